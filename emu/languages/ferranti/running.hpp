// A translated program on a machine: putting it there, and telling where it has got to.
//
// All that a run depends on is in the Machine, so a save state needs only that and the sources.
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

/// The shorts of page 0 that say which sector each page came from. chapter_at and item_at depend on
/// nothing else in the machine.
inline constexpr ShortAddress chapter_map{10};
inline constexpr int chapter_map_size = 18;

/// The chapter whose page is in core at this address, or null. Several may be in core at once.
const Chapter* chapter_at(const Program& program, const Core& core, MediumAddress address);
/// That chapter's item at this address, or null.
const Item* item_at(const Program& program, const Core& core, MediumAddress address);

/// The item to which the order at `address` belongs. An order of page 0 belongs to the item that
/// called it, and one that is nowhere to the jump that led there. The line is 0 if there is none.
Position locate(const Program& program, const Machine& machine, MediumAddress address);

/// Whether the order at control is the first of an item that is meant to be obeyed.
bool starts_item(const Program& program, const Machine& machine);

/// The downs that are waiting for an up, outermost first.
std::vector<Position> callers(const Program& program, const Machine& machine);
/// How many they are.
int depth(const Machine& machine);

/// A medium in words, for a listing or a trace.
struct Description {
    std::string text;   ///< `400 2.6`, `+1.5`, `=3 =4`, `Q12`.
    std::string effect; ///< `A = L`, `square root`. Empty for a constant.
};
/// `chapter` may be null. `core` is the machine's, or the chapter's image.
Description describe(const Chapter* chapter, const Core& core, MediumAddress address);

} // namespace mercury::ferranti
