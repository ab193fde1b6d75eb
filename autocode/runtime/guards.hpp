// --check: suffixes outside their groups, and values that wrap in an index.
#pragma once

#include "autocode/translate/program.hpp"
#include "emu/machine.hpp"

namespace mercury::autocode {

/// What is wrong, if the order at control is about to break a guard.
std::optional<Diagnostic> broken_guard(const Program& program, const Machine& machine);

} // namespace mercury::autocode
