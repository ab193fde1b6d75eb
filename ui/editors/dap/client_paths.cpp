#include "ui/editors/dap/client_paths.hpp"

#include "emu/support/unicode.hpp"
#include "ui/editors/dap/arguments.hpp"

#include <algorithm>
#include <charconv>
#include <fmt/format.h>

namespace mercury::editors::dap {
namespace {

bool has_drive(std::string_view path) {
    return path.size() > 2 && is_letter(static_cast<unsigned char>(path[0])) && path[1] == ':' &&
           (path[2] == '/' || path[2] == '\\');
}

bool is_windows_path(std::string_view path) {
    return has_drive(path) || path.starts_with("\\\\");
}

std::string with_forward_slashes(std::string path) {
    if (is_windows_path(path)) {
        std::replace(path.begin(), path.end(), '\\', '/');
    }
    return path;
}

/// `rest` follows "file:". It is /a/b, ///a/b, ///c%3A/a or //host/share/a.
std::string path_in_uri(std::string_view rest) {
    std::string path;
    for (; !rest.empty(); rest.remove_prefix(1)) {
        unsigned char byte = 0;
        const bool escaped = rest.size() > 2 && rest[0] == '%' &&
                             std::from_chars(&rest[1], &rest[2] + 1, byte, 16).ptr == &rest[2] + 1;
        path += escaped ? static_cast<char>(byte) : rest[0];
        rest.remove_prefix(escaped ? 2 : 0);
    }
    if (path.starts_with("///") || path.starts_with("//localhost/")) {
        path.erase(0, path.find('/', 2));
    } else if (path.starts_with("//")) {
        std::replace(path.begin(), path.end(), '/', '\\');
    }
    return path.starts_with('/') && has_drive(path.substr(1)) ? path.substr(1) : path;
}

/// The folders and the name, with each `.` left out. Windows also ignores case, and takes `..` to
/// cancel the part before it. Elsewhere that part may be a link, and only Files can tell.
std::vector<std::u32string> parts_of(const std::string& path) {
    const bool windows = is_windows_path(path);
    std::vector<std::u32string> parts(1);
    for (const char32_t letter : decode_utf8(with_forward_slashes(path) + '/')) {
        if (letter != '/') {
            parts.back() += windows ? to_lower(letter) : letter;
            continue;
        }
        if (windows && parts.back() == U".." && parts.size() > 2) {
            parts.resize(parts.size() - 2);
        } else if (parts.back() == U"." || (parts.back().empty() && parts.size() > 1)) {
            parts.pop_back();
        }
        parts.emplace_back();
    }
    return parts;
}

} // namespace

std::string ClientPaths::path_of(const std::string& given) const {
    if (given.starts_with("file:/")) {
        return path_in_uri(std::string_view(given).substr(5));
    }
    if (folder.empty() || given.starts_with('/') || is_windows_path(given)) {
        return given;
    }
    const char slash = is_windows_path(folder) && folder.find('\\') != folder.npos ? '\\' : '/';
    return (folder.ends_with(slash) ? folder : folder + slash) +
           given.substr(given.starts_with("./") ? 2 : 0);
}

std::string ClientPaths::for_client(const std::string& path) const {
    if (!uses_uris || !(path.starts_with('/') || is_windows_path(path))) {
        return path;
    }
    std::string uri = has_drive(path) ? "file:///" : is_windows_path(path) ? "file:" : "file://";
    for (const char each : with_forward_slashes(path)) {
        const auto byte = static_cast<unsigned char>(each);
        const bool plain = is_letter(byte) || is_digit(byte) ||
                           std::string_view("/:-._~").find(each) != std::string_view::npos;
        uri += plain ? std::string(1, each) : fmt::format("%{:02X}", byte);
    }
    return uri;
}

bool ClientPaths::same_path(const std::string& one, const std::string& other) const {
    return one == other || parts_of(path_of(one)) == parts_of(path_of(other));
}

bool ClientPaths::same_file(const std::string& one, const std::string& other) const {
    return same_path(one, other) ||
           (files != nullptr && files->same_file(path_of(one), path_of(other)));
}

File ClientPaths::open(const Json& file) const {
    if (file.is_string()) {
        const std::string path = path_of(file.get<std::string>());
        return {path, job::MemoryFiles(files).read(path, job::largest_text), true};
    }
    if (!file.is_object()) {
        throw BadInput("a file is a path, {name, text} or {name, bytes}");
    }
    const Arguments parts(file);
    if (parts.has("bytes")) {
        return {parts.text("name"), parts.bytes("bytes")};
    }
    const std::string text = parts.text("text");
    return {parts.text("name"), Bytes(text.begin(), text.end())};
}

std::string base_name(const std::string& path) {
    return path.substr(with_forward_slashes(path).rfind('/') + 1);
}

} // namespace mercury::editors::dap
