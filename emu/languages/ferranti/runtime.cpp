#include "emu/languages/ferranti/runtime.hpp"

#include "emu/fault.hpp"
#include "emu/languages/ferranti/library.hpp"
#include "emu/languages/ferranti/page_zero.hpp"

#include <fmt/format.h>

namespace mercury::ferranti {
namespace {

/// A program that patches the original's orders would be served wrongly, and never know.
void require_unaltered(const Machine& machine, const LibraryRoutine& routine) {
    for (int medium = 0; medium < routine.mediums - 1; ++medium) {
        if (order_at(machine.core, machine.registers.control + medium) != trap(stray_trap)) {
            throw Fault(
                fmt::format("medium {} of Q{} has been overwritten", medium + 1, routine.number),
                "The library here has the original's room but not its orders, so it "
                "cannot be patched.");
        }
    }
}

void obey_routine(Bus& bus, const LibraryRoutine& routine) {
    Machine& machine = bus.machine;
    Registers& registers = machine.registers;
    require_unaltered(machine, routine);
    try {
        routine.obey(bus);
    } catch (const ErrorExit&) {
        if (order_at(machine.core, error_exit) == trap(error_trap)) {
            throw;
        }
        machine.clock.compute(time_of(30, 59));
        registers.st = registers.b[sac] = to_short(routine.number);
        registers.jumped_from = MediumAddress{to_short(registers.control.value - 1)};
        registers.control = error_exit;
        return;
    }
    registers.bt = routine.bt == BtAfter::b6 ? registers.b[6] : registers.bt;
    registers.control = MediumAddress{to_short(registers.control.value + routine.mediums - 1)};
}

class LibraryTraps final : public Traps {
public:
    Next obey(Bus& bus, Short number) const override {
        if (const LibraryRoutine* routine = find_library_routine(number - library_traps)) {
            obey_routine(bus, *routine);
        } else if (number == change_trap) {
            change_chapter(bus);
        } else if (number == error_trap) {
            throw Fault(fmt::format("the program took the error exit, with {} in S",
                                    to_signed(bus.machine.registers.b[sac])));
        } else if (number == stray_trap) {
            throw Fault("control has come into the middle of a library routine",
                        "Label its Q line, and jump to the label.");
        } else {
            throw Fault("no order has the function bits 177 (octal): the code is unassigned",
                        "Control may have run on into numbers.");
        }
        return Next::go_on;
    }
};

} // namespace

void install(Machine& machine, const Program& program) {
    for (const auto& [sector, data] : program.loose_sectors) {
        machine.drum.poke(sector, data);
    }
    for (const Chapter& chapter : program.chapters) {
        for (std::size_t page = 0; page < chapter.pages.size(); ++page) {
            machine.drum.poke(chapter.first_sector + static_cast<int>(page), chapter.pages[page]);
        }
    }
    const Chapter& first = program.chapters.at(program.entry_chapter);
    machine.core = first.image();
    set_up_page_zero(machine, cue_for(first, program.entry));

    Registers& registers = machine.registers;
    registers.control = program.entry;
    registers.st = registers.b[sac] = to_short(program.entry.value);
    registers.t = to_short(page_zero_sector.value);
    for (const TapeRow row : program.heading) {
        machine.outbox.signals.push_back({machine.clock.now, Signal::Kind::punch, row});
        ++machine.punch.rows;
    }
}

const Traps& traps() {
    static const LibraryTraps library;
    return library;
}

} // namespace mercury::ferranti
