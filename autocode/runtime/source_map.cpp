#include "autocode/runtime/source_map.hpp"

#include "autocode/syntax/routine.hpp"

namespace mercury::autocode {
namespace {

Position position_in(const Chapter* chapter, MediumAddress address) {
    const Cell* cell = chapter != nullptr ? chapter->cell(address) : nullptr;
    return cell != nullptr ? cell->position : Position{};
}

} // namespace

const Load& current_load(const Program& program, const Core& core) {
    return program.loads[std::min<std::size_t>(core.get(resident::load), program.loads.size() - 1)];
}

const Chapter* chapter_at(const Load& load, Sector sector) {
    for (const Chapter& chapter : load.chapters) {
        if (slot_sector(chapter.slot) == sector) {
            return &chapter;
        }
    }
    return nullptr;
}

const Chapter* current_chapter(const Program& program, const Core& core) {
    return chapter_at(current_load(program, core), Sector{core.get(resident::chapter)});
}

Position locate(const Program& program, const Machine& machine, MediumAddress address) {
    const Registers& registers = machine.registers;
    const Chapter* chapter = current_chapter(program, machine.core);
    if (address == as_medium(resident::entering)) {
        return position_in(chapter, MediumAddress{registers.b[1]});
    }
    if (address > as_medium(resident::stray_jump) && address < chapter_start) {
        return position_in(chapter, MediumAddress{registers.b[4] - 1});
    }
    const Position position = position_in(chapter, address);
    return position.line != 0 ? position : position_in(chapter, registers.jumped_from);
}

bool is_at_end(const Machine& machine) {
    return order_at(machine.core, machine.registers.control) ==
           Order{trap_bits, 0, static_cast<Short>(Routine::end)};
}

std::vector<Position> callers(const Program& program, const Core& core) {
    constexpr int deepest = 2;
    std::vector<Position> positions;
    for (int level = 0; level < std::min<int>(core.get(resident::level), deepest); ++level) {
        const Sector sector{core.get(resident::callers + level)};
        positions.push_back(position_in(chapter_at(current_load(program, core), sector),
                                        MediumAddress{core.get(resident::returns + level) - 1}));
    }
    return positions;
}

} // namespace mercury::autocode
