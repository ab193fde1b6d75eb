// Autocode to Mercury orders.
#pragma once

#include "autocode/translate/program.hpp"

namespace mercury::autocode {

/// Reads the sources as one tape. Look for errors among the result's diagnostics.
Program translate(std::span<const Source> sources);
Program translate(std::string_view text);

/// For a program that is still being typed: the errors of single statements, and none of those that
/// later lines could mend, such as a cycle without its repeat or a label that is not set.
Diagnostics check_unfinished(std::span<const Source> sources);

} // namespace mercury::autocode
