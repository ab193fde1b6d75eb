#include "ui/shared/host/real_files.hpp"

#include "ui/shared/host/files.hpp"

namespace mercury::host {
namespace {

class ImageOnDisk final : public job::KeptImage {
public:
    explicit ImageOnDisk(const std::string& path) : file_(path) {}

    bool exists() const override { return file_.exists(); }
    Bytes read(std::size_t limit) const override { return file_.read(limit); }
    void require_writable() const override { host::require_writable(file_.path()); }
    void replace(std::span<const std::uint8_t> bytes) override { file_.replace(bytes); }

private:
    KeptFile file_;
};

class RealFiles final : public job::Files {
public:
    bool exists(const std::string& path) const override { return path == "-" || file_exists(path); }
    Bytes read(const std::string& path, std::size_t limit) const override {
        return read_file(path, limit);
    }
    bool same_file(const std::string& one, const std::string& other) const override {
        return host::same_file(one, other);
    }
    std::unique_ptr<job::KeptImage> keep(const std::string& path) override {
        return std::make_unique<ImageOnDisk>(path);
    }
    void warn(std::string_view message) override { write_message(message); }
};

} // namespace

std::shared_ptr<job::Files> real_files() {
    return std::make_shared<RealFiles>();
}

} // namespace mercury::host
