// The client's files, and its names for them. The adapter may be serving Windows from within
// WebAssembly, so it knows both kinds of path whatever it was compiled for.
#pragma once

#include "ui/editors/json.hpp"
#include "ui/shared/job/files.hpp"

namespace mercury::editors::dap {

struct File {
    std::string name;
    Bytes bytes;
    bool on_disk = false;
};

struct ClientPaths {
    std::shared_ptr<const job::Files> files;
    std::string folder;     ///< Where a relative path starts.
    bool uses_uris = false; ///< Whether the client has asked for URIs in place of paths.

    /// Where a path or a `file:` URI leads.
    std::string path_of(const std::string& given) const;
    /// A path in the form that the client has asked for.
    std::string for_client(const std::string& path) const;
    /// Whether two paths or URIs are only different spellings, as c:\a\b and C:/a/./b are.
    bool same_path(const std::string& one, const std::string& other) const;
    /// The same, or one is a link to the other.
    bool same_file(const std::string& one, const std::string& other) const;

    /// From a path, {name, text} or {name, bytes}. Throws BadInput.
    File open(const Json& file) const;
};

/// The last part of a path.
std::string base_name(const std::string& path);

} // namespace mercury::editors::dap
