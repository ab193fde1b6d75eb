// Autocode to Mercury orders.
#pragma once

#include "autocode/translate/program.hpp"

namespace mercury::autocode {

/// Reads the sources as one tape. Look for errors among the result's diagnostics.
Program translate(std::span<const Source> sources);
Program translate(std::string_view text);

} // namespace mercury::autocode
