#include "autocode/runtime/loader.hpp"

namespace mercury::autocode {

void install(Machine& machine, const Program& program) {
    Core system;
    std::copy(resident::shorts.begin(), resident::shorts.end(), system.shorts().begin());
    for (int page = 0; page < first_chapter_page.value; ++page) {
        machine.drum.poke(Sector{page}, system.get(Page{page}));
    }
    constexpr PageData zeros = page_of_zeros();
    for (Sector sector = parking_sector; sector.value < Drum::sectors; sector = sector + 1) {
        machine.drum.poke(sector, zeros);
    }
    for (Page page = first_variable_page; page <= special_page; page = page + 1) {
        machine.core.set(page, zeros);
    }
    machine.registers.a = Word{};
    lay_chapters(machine, program.loads.front());
    machine.initial_transfer();
}

void lay_chapters(Machine& machine, const Load& load) {
    for (const Chapter& chapter : load.chapters) {
        for (int page = 0; page <= chapter_pages; ++page) {
            machine.drum.poke(slot_sector(chapter.slot) + page,
                              chapter.image.get(first_chapter_page + page));
        }
    }
    for (const TapeRow row : load.titles) {
        machine.outbox.signals.push_back({machine.clock.now, Signal::Kind::punch, row});
        ++machine.punch.rows;
    }
}

void enter_chapter_zero(Machine& machine, const Load& load) {
    lay_chapters(machine, load);
    for (int page = 0; page < chapter_pages; ++page) {
        machine.core.set(first_chapter_page + page, machine.drum.peek(slot_sector(0) + page));
    }
    machine.core.set(resident::chapter, to_short(slot_sector(0).value));
    machine.core.set(resident::level, 0);
    machine.core.set(resident::load, 0);
    machine.registers.control = chapter_start;
}

} // namespace mercury::autocode
