// Puts a translated program into a machine, as the translator left it when the tape had been read.
#pragma once

#include "autocode/translate/program.hpp"
#include "emu/machine.hpp"

namespace mercury::autocode {

/// Lays the resident code and the chapters on the drum, makes the variables and the auxiliary store
/// proper zeros, prints the titles, and presses initial transfer. The program has no errors.
void install(Machine& machine, const Program& program);

/// Lays a load's chapters on the drum and prints its titles. This is the translator's work, not the
/// program's, so it takes no machine time.
void lay_chapters(Machine& machine, const Load& load);

/// Puts chapter 0 straight into the core of a machine that has already been started, and sets
/// control to its first order. Takes no machine time, and keeps every variable.
void enter_chapter_zero(Machine& machine, const Load& load);

} // namespace mercury::autocode
