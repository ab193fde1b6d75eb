#include "ui/shared/host/posix.hpp"

#include "emu/fault.hpp"
#include "ui/shared/host/interruption.hpp"

#include <algorithm>
#include <array>
#include <climits>
#include <cstring>
#include <fmt/format.h>
#include <poll.h>
#include <unistd.h>

namespace mercury::host {

void fail_on(const std::string& path, std::string_view action, int error) {
    throw BadInput(fmt::format("{}: cannot {}: {}", path, action, std::strerror(error)));
}

std::optional<FileStatus> status_of(const std::string& path) {
    FileStatus status{};
    return ::stat(path.c_str(), &status) == 0 ? std::optional(status) : std::nullopt;
}

bool same_inode(const FileStatus& a, const FileStatus& b) {
    return a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

bool is_open_as(int descriptor, const std::string& path) {
    FileStatus opened{};
    const std::optional<FileStatus> named = status_of(path);
    return named && ::fstat(descriptor, &opened) == 0 && same_inode(opened, *named);
}

std::string folder_of(const std::string& path) {
    const std::size_t slash = path.rfind('/');
    return slash == std::string::npos ? "." : path.substr(0, slash + 1);
}

bool await(int descriptor, short event, bool (*give_up)()) {
    constexpr int milliseconds = 50;
    pollfd stream{descriptor, event, 0};
    for (int wait = 0; ::poll(&stream, 1, wait) <= 0; wait = milliseconds) {
        if (give_up()) {
            return false;
        }
    }
    return true;
}

Bytes read_all(int descriptor, const std::string& name, std::size_t limit) {
    FileStatus status{};
    const bool sized = ::fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode);
    bool too_large = sized && static_cast<std::size_t>(status.st_size) > limit;
    Bytes bytes;
    bytes.reserve(sized && !too_large ? static_cast<std::size_t>(status.st_size) : 0);
    std::array<std::uint8_t, 1 << 16> block;
    while (!too_large) {
        const ssize_t count = ::read(descriptor, block.data(), block.size());
        if (count == 0) {
            return bytes;
        }
        if (count < 0 && errno == EAGAIN && await(descriptor, POLLIN, stop_requested)) {
            continue;
        }
        if (count < 0) {
            fail_on(name, "read it");
        }
        bytes.insert(bytes.end(), block.begin(), block.begin() + count);
        too_large = bytes.size() > limit;
    }
    throw BadInput(fmt::format("{}: too large: the limit is {} bytes", name, limit));
}

bool try_to_write(int descriptor, std::span<const std::uint8_t> bytes) {
    FileStatus status{};
    const bool stream =
        !bytes.empty() && ::fstat(descriptor, &status) == 0 && !S_ISREG(status.st_mode);
    while (!bytes.empty() && (!stream || await(descriptor, POLLOUT, out_of_patience))) {
        const std::size_t size = std::min<std::size_t>(bytes.size(), stream ? PIPE_BUF : SSIZE_MAX);
        const ssize_t count = ::write(descriptor, bytes.data(), size);
        if (count < 0 && errno != EINTR && errno != EAGAIN) {
            // The same signal may have ended the reader.
            return stream && stop_requested();
        }
        bytes = bytes.subspan(static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
    }
    return true;
}

std::optional<int> standard_stream(const std::string& path) {
    if (path == "-" || is_open_as(STDOUT_FILENO, path)) {
        return STDOUT_FILENO;
    }
    return is_open_as(STDERR_FILENO, path) ? std::optional(STDERR_FILENO) : std::nullopt;
}

} // namespace mercury::host
