// Where a running Autocode program has got to, found from what its resident code keeps in core.
#pragma once

#include "autocode/translate/program.hpp"
#include "emu/machine.hpp"

namespace mercury::autocode {

const Load& current_load(const Program& program, const Core& core);

/// The chapter that begins at this sector of the drum, or null.
const Chapter* chapter_at(const Load& load, Sector sector);
/// The chapter in core. Null before chapter 0 has arrived.
const Chapter* current_chapter(const Program& program, const Core& core);

/// The statement to which the order at `address` belongs. For an order of the resident code it is
/// the calling statement, and for an address outside the chapter it is the jump that led there. The
/// line is 0 during the bootstrap.
Position locate(const Program& program, const Machine& machine, MediumAddress address);

/// Whether the order at control is the one that ends a program.
bool is_at_end(const Machine& machine);

/// The downs that are waiting for an up, outermost first.
std::vector<Position> callers(const Program& program, const Core& core);

} // namespace mercury::autocode
