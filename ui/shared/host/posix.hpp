// Wrappers for the system calls that files.hpp needs. Only this folder includes it.
#pragma once

#include "emu/archive.hpp"

#include <cerrno>
#include <optional>
#include <string>
#include <sys/stat.h>

namespace mercury::host {

using FileStatus = struct stat;

inline constexpr mode_t everyone_may_write = 0666;

/// Throws BadInput: "PATH: cannot ACTION: cause".
[[noreturn]] void fail_on(const std::string& path, std::string_view action, int error = errno);

std::optional<FileStatus> status_of(const std::string& path);
bool same_inode(const FileStatus& a, const FileStatus& b);
bool is_open_as(int descriptor, const std::string& path);
std::string folder_of(const std::string& path);
/// Standard output or error, if that is what the path leads to: they must be added to, not
/// replaced.
std::optional<int> standard_stream(const std::string& path);

/// Waits for a stream to be ready, looking up now and then to see whether to give up.
bool await(int descriptor, short event, bool (*give_up)());
Bytes read_all(int descriptor, const std::string& name, std::size_t limit);
/// Returns false with errno set. A stream is given only what it has room for, so that no write can
/// block beyond the reach of a signal.
bool try_to_write(int descriptor, std::span<const std::uint8_t> bytes);

} // namespace mercury::host
