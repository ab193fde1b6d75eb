// Telling that a .asm file is really in Ferranti's form, which looks much the same.
#pragma once

#include "emu/diagnostic.hpp"

namespace mercury::ferranti {

/// Rewords the first of the assembler's errors that is about something which only Ferranti's form
/// has, and drops those that follow from it.
void explain_lookalike(Diagnostics& errors, std::span<const Source> sources);

} // namespace mercury::ferranti
