// Save states as files.
#pragma once

#include "ui/shared/debugger/debugger.hpp"
#include "ui/shared/host/files.hpp"

namespace mercury::host {

/// Throws BadInput, which names the file.
inline std::unique_ptr<debugger::Debugger> load_state(const std::string& path,
                                                      debugger::Options options) {
    const Bytes bytes = read_file(path, debugger::largest_save_state);
    return job::naming_file(path,
                            [&] { return std::make_unique<debugger::Debugger>(bytes, options); });
}

} // namespace mercury::host
