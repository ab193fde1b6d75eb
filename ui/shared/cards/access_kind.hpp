// Finds a template of the moving-head file, for the card and for the commands that look at one.
#pragma once

#include "devices/access/library.hpp"
#include "ui/shared/job/files.hpp"

namespace mercury::cards {

/// A template as it is named on a command line: `NAME`, `FILE.template` for the last in that file
/// or `FILE.template:NAME`, and then any `,PARAMETER=VALUE`. Throws BadInput.
access::Family find_template(const std::string& name, const job::Files& files);

} // namespace mercury::cards
