// Putting a translated program on a machine, and obeying its traps. All that a run depends on is in
// the Machine, so a save state needs only that and the sources.
#pragma once

#include "emu/bus.hpp"
#include "emu/languages/ferranti/program.hpp"

namespace mercury::ferranti {

/// Leaves a fresh machine as the Input Routine would on entering the program, which has no errors:
/// the chapters on the drum, page 0 and the first chapter in core, and the heading in the outbox.
/// The clock stays at 0. The reader is not touched.
void install(Machine& machine, const Program& program);

/// The library and the error exit, for run(). It serves any number of programs and machines.
const Traps& traps();

} // namespace mercury::ferranti
