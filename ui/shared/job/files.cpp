#include "ui/shared/job/files.hpp"

#include "ui/shared/job/text_decoding.hpp"

#include <fmt/format.h>

namespace mercury::job {
namespace {

class ImageInMemory final : public KeptImage {
public:
    ImageInMemory(MemoryFiles& files, std::string path) : files_(files), path_(std::move(path)) {}

    bool exists() const override { return files_.exists(path_); }
    Bytes read(std::size_t limit) const override { return files_.read(path_, limit); }
    void require_writable() const override {}
    void replace(std::span<const std::uint8_t> bytes) override {
        files_.contents[path_].assign(bytes.begin(), bytes.end());
    }

private:
    MemoryFiles& files_;
    std::string path_;
};

} // namespace

Source Files::read_text(const std::string& path) const {
    return decode_source(source_name(path), read(path, largest_text));
}

bool MemoryFiles::exists(const std::string& path) const {
    return contents.contains(path) || (beneath_ && beneath_->exists(path));
}

Bytes MemoryFiles::read(const std::string& path, std::size_t limit) const {
    const auto found = contents.find(path);
    if (found == contents.end()) {
        return beneath_ ? beneath_->read(path, limit)
                        : throw BadInput(path + ": there is no such file");
    }
    if (found->second.size() > limit) {
        throw BadInput(fmt::format("{}: too large: the limit is {} bytes", path, limit));
    }
    return found->second;
}

std::unique_ptr<KeptImage> MemoryFiles::keep(const std::string& path) {
    return std::make_unique<ImageInMemory>(*this, path);
}

std::string source_name(const std::string& path) {
    return path == "-" ? "<stdin>" : path;
}

std::span<const std::uint8_t> as_bytes(std::string_view text) {
    return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

} // namespace mercury::job
