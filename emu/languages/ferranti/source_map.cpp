#include "emu/languages/ferranti/source_map.hpp"

#include "emu/disassembler.hpp"
#include "emu/languages/ferranti/library.hpp"
#include "emu/languages/ferranti/page_zero.hpp"
#include "emu/support/ranges.hpp"

#include <fmt/format.h>

namespace mercury::ferranti {
namespace {

std::optional<Description> describe_trap(Order order) {
    if (order == trap(change_trap)) {
        return Description{"trap", "change chapter"};
    }
    if (order == trap(error_trap)) {
        return Description{"trap", "the error exit"};
    }
    if (order == trap(stray_trap)) {
        return Description{"", "the library routine's room"};
    }
    const LibraryRoutine* routine = find_library_routine(order.n - library_traps);
    if (routine != nullptr && order == trap(order.n)) {
        return Description{fmt::format("Q{}", routine->number), std::string(routine->effect)};
    }
    return std::nullopt;
}

} // namespace

const Chapter* chapter_at(const Program& program, const Core& core, MediumAddress address) {
    const Page page{address.value / mediums_in_page};
    const std::optional<Sector> sector = sector_in(core, page);
    const auto found = ranges::find_if(program.chapters, [&](const Chapter& chapter) {
        return chapter.holds(page) && sector == chapter.first_sector + (page - chapter.first_page);
    });
    return found != program.chapters.end() ? &*found : nullptr;
}

const Item* item_at(const Program& program, const Core& core, MediumAddress address) {
    const Chapter* chapter = chapter_at(program, core, address);
    if (chapter == nullptr) {
        return nullptr;
    }
    const Item* item = chapter->item_at(first_short(address));
    return item != nullptr ? item : chapter->item_at(first_short(address) + 1);
}

Position locate(const Program& program, const Machine& machine, MediumAddress address) {
    const Item* item = item_at(program, machine.core, address);
    if (item == nullptr && address == machine.registers.control) {
        item = item_at(program, machine.core, machine.registers.jumped_from);
    }
    return item != nullptr ? item->position : Position{};
}

bool starts_item(const Program& program, const Machine& machine) {
    const MediumAddress control = machine.registers.control;
    const Item* item = item_at(program, machine.core, control);
    return item != nullptr && item->is_obeyed() && item->address == first_short(control);
}

std::vector<Position> callers(const Program& program, const Machine& machine) {
    std::vector<Position> positions;
    for (const Cue& cue : waiting_downs(machine.drum)) {
        const auto chapter =
            ranges::find(program.chapters, cue.first_sector, &Chapter::first_sector);
        const Item* down = chapter != program.chapters.end()
                               ? chapter->item_at(first_short(cue.entry) - 1)
                               : nullptr;
        if (down != nullptr) {
            positions.push_back(down->position);
        }
    }
    return positions;
}

int depth(const Machine& machine) {
    return static_cast<int>(waiting_downs(machine.drum).size());
}

Description describe(const Chapter* chapter, const Core& core, MediumAddress address) {
    const ShortAddress first = first_short(address);
    const Item* item = chapter != nullptr ? chapter->item_at(first) : nullptr;
    const Order order = order_at(core, address);
    const std::string shorts = fmt::format("={},={}", order.high(), order.n);
    if (item != nullptr && item->kind == Item::Kind::number) {
        const double value = to_double(core.get(LongAddress{address.value / 2}));
        return {address.value % 2 == 0 ? fmt::format("{:+.9g}", value) : "", ""};
    }
    if (item != nullptr && item->kind == Item::Kind::address) {
        return {shorts, ""};
    }
    if (item != nullptr && item->kind == Item::Kind::change && first - item->address >= 4) {
        return {shorts, "cue"};
    }
    return describe_trap(order).value_or(
        Description{decode_function(order.bits) != nullptr ? disassemble(order) : shorts,
                    std::string(effect_of(order))});
}

} // namespace mercury::ferranti
