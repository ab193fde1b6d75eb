// Files, as far as a job and its machine need them. A front end says where they really lie: on the
// host's disks, or in a browser's memory. Every failure is a BadInput that names the file.
#pragma once

#include "emu/archive.hpp"
#include "emu/diagnostic.hpp"
#include "emu/fault.hpp"

#include <map>
#include <memory>

namespace mercury::job {

/// For a program or a data tape: some three million numbers, and days of reading on the Mercury.
inline constexpr std::size_t largest_text = std::size_t{64} << 20;

/// An image that a run reads and then replaces. While this exists, a second writer is refused.
class KeptImage {
public:
    virtual ~KeptImage() = default;

    virtual bool exists() const = 0;
    virtual Bytes read(std::size_t limit) const = 0;
    /// Fails now if replace() is bound to, so that a long run is not wasted.
    virtual void require_writable() const = 0;
    /// In one step, so that a failure leaves the old contents whole.
    virtual void replace(std::span<const std::uint8_t> bytes) = 0;
};

class Files {
public:
    virtual ~Files() = default;

    virtual bool exists(const std::string& path) const = 0;
    /// A file of more than `limit` bytes is refused.
    virtual Bytes read(const std::string& path, std::size_t limit) const = 0;
    /// Whether two paths lead to one file, as a link and its target do. False if that is not known.
    virtual bool same_file(const std::string& /*one*/, const std::string& /*other*/) const {
        return false;
    }
    /// The file need not exist yet. The result must not outlive this.
    virtual std::unique_ptr<KeptImage> keep(const std::string& path) = 0;
    /// For a line about a file that stops nothing.
    virtual void warn(std::string_view message) = 0;

    /// A text file, as decode_source() gives it.
    Source read_text(const std::string& path) const;
};

class MemoryFiles final : public Files {
public:
    /// A file that is not in `contents` is read from `beneath`, which is never changed.
    explicit MemoryFiles(std::shared_ptr<const Files> beneath = {})
        : beneath_(std::move(beneath)) {}

    bool exists(const std::string& path) const override;
    Bytes read(const std::string& path, std::size_t limit) const override;
    std::unique_ptr<KeptImage> keep(const std::string& path) override;
    void warn(std::string_view message) override { warnings += message; }

    std::map<std::string, Bytes> contents;
    std::string warnings;

private:
    std::shared_ptr<const Files> beneath_;
};

/// What messages call the file at a path, which may be `-`.
std::string source_name(const std::string& path);
std::span<const std::uint8_t> as_bytes(std::string_view text);

/// Calls `decode`, which knows only bytes, and puts the file's name before any BadInput from it.
template <class Decode>
auto naming_file(const std::string& path, Decode decode) -> decltype(decode()) {
    try {
        return decode();
    } catch (const BadInput& error) {
        throw BadInput(path + ": " + error.what());
    }
}

} // namespace mercury::job
