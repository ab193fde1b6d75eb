// Where a running program has got to, in terms of its source.
#pragma once

#include "emu/languages/ferranti/program.hpp"
#include "emu/machine.hpp"

namespace mercury::ferranti {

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
