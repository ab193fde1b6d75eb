// φ40 to φ42 (ours): words between the variables and any file on the floppy card.
#include "autocode/runtime/card_routines.hpp"
#include "devices/floppy/floppy_card.hpp"
#include "devices/floppy/word_code.hpp"
#include "emu/fault.hpp"

#include <fmt/format.h>

namespace mercury::autocode {
namespace {

constexpr Routine floppy_read = numbered_routine(40);
constexpr Routine floppy_flush = numbered_routine(42);

/// File 7 of the disk in drive 2 is written 2007.
constexpr int files_to_a_drive = 1000;
constexpr int last_floppy_drive = 6;

/// Fetching a number and sending it to the card. The words themselves go by the card's DMA.
constexpr Duration floppy_setting_time = time_of(20, 91);
constexpr int settings_for_a_transfer = 8;

floppy::FloppyCard& fitted_floppy(Machine& machine) {
    auto* card = machine.find_card<floppy::FloppyCard>();
    if (card == nullptr) {
        throw Fault("the floppy card is not fitted");
    }
    return *card;
}

void transfer_floppy_words(NativeCall& call, Direction direction) {
    const int code = call.whole("the file's number", 1,
                                last_floppy_drive * files_to_a_drive + floppy::last_file);
    const int address = call.whole("the address in the file", 0, floppy::words_in_file - 1);
    const LongAddress first = call.variable();
    const int count = call.whole("the number of words", 0, longs_in_core);
    if (first < first_long(first_variable_page)) {
        throw Fault("the suffix puts these words before the variables, among the program's orders");
    }
    if (count > longs_in_core - first.value) {
        throw Fault(fmt::format("{} words from this variable go past the end of core: there is "
                                "room for {}",
                                count, longs_in_core - first.value));
    }
    call.check_variables(opposite(direction), first, count);
    call.charge(settings_for_a_transfer * floppy_setting_time);
    if (count == 0) {
        return;
    }

    floppy::FloppyCard& card = fitted_floppy(call.machine);
    const floppy::FileId file{code / files_to_a_drive, code % files_to_a_drive};
    const std::span<Short> shorts =
        std::span(call.core.shorts())
            .subspan(static_cast<std::size_t>(first_short(first).value),
                     static_cast<std::size_t>(count) * floppy::shorts_in_word);
    Clock& clock = call.machine.clock;
    const Duration start = clock.now;
    if (direction == Direction::read) {
        card.read_words(clock, file, static_cast<std::size_t>(address), shorts);
    } else {
        card.write_words(clock, file, static_cast<std::size_t>(address), shorts);
    }
    call.bus.report({.device = card.name(),
                     .direction = direction,
                     .sector = Sector{address / longs_in_page},
                     .page = std::nullopt,
                     .start = start,
                     .end = clock.now,
                     .words = count});
}

} // namespace

void obey_floppy_routine(NativeCall& call, Routine routine) {
    if (routine == floppy_flush) {
        call.charge(floppy_setting_time);
        const Duration asked = call.machine.clock.now;
        fitted_floppy(call.machine).flush(call.machine.clock);
        call.bus.report(Peripheral::card, asked);
    } else {
        transfer_floppy_words(call, routine == floppy_read ? Direction::read : Direction::write);
    }
}

} // namespace mercury::autocode
