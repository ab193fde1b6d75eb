// Warnings about where control goes: a cycle within a cycle on the same index, and the equations of
// an int step that never return to it.
#pragma once

#include "autocode/translate/flow.hpp"

namespace mercury::autocode {

Diagnostics warnings_of_control(const ParsedTape& tape, const Flow& flow);

} // namespace mercury::autocode
