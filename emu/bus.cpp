#include "emu/bus.hpp"

namespace mercury {

inline void Bus::report(const BackingStore& store, Direction direction, Sector sector, Page page,
                        Duration start, int words) {
    const Duration end = machine.clock.now;
    const auto tell = [&](const auto& known) {
        observer_->transferred(machine,
                               {known.name(), direction, sector, page, start, end, in_routine,
                                routine, at, words, known.latency(end - start)});
    };
    // Nearly every transfer is the drum's, which then needs no virtual calls.
    &store == &machine.drum ? tell(machine.drum) : tell(store);
}

void Bus::read(BackingStore& store, Sector sector, Page page, int words) {
    const Duration start = machine.clock.now;
    store.read_page(machine.clock, sector, machine.core, page);
    if (transfers_watched_) {
        report(store, Direction::read, sector, page, start, words);
    }
}

void Bus::write(BackingStore& store, Sector sector, Page page, int words) {
    const Duration start = machine.clock.now;
    store.write_page(machine.clock, sector, machine.core, page);
    if (transfers_watched_) {
        report(store, Direction::write, sector, page, start, words);
    }
}

void Bus::report(const Transfer& transfer) {
    if (transfers_watched_) {
        Transfer told = transfer;
        told.in_routine = in_routine;
        told.routine = routine;
        told.at = at;
        for (CardSlot& slot : machine.cards) {
            if (Card* card = slot.get(); card != nullptr && card->name() == told.device &&
                                         card->backing_store() != nullptr) {
                told.latency = card->backing_store()->latency(told.end - told.start);
            }
        }
        observer_->transferred(machine, told);
    }
}

void Bus::report(Peripheral peripheral, Duration asked) {
    if (transfers_watched_) {
        observer_->used(machine, peripheral, asked);
    }
}

bool Bus::tape_ready() {
    while (machine.reader.exhausted()) {
        if (observer_ == nullptr || !observer_->reload(machine)) {
            return false;
        }
    }
    return true;
}

TapeRow Bus::read_row() {
    tape_ready();
    const Duration asked = machine.clock.now;
    const TapeRow row = machine.reader.read(machine.clock);
    report(Peripheral::reader, asked);
    return row;
}

void Bus::punch(TapeRow row) {
    const Duration asked = machine.clock.now;
    machine.punch.start_row(machine.clock);
    report(Peripheral::punch, asked);
    signal(Signal::Kind::punch, row & tape_code::mask);
}

void Bus::signal(Signal::Kind kind, std::uint8_t a, std::uint8_t b) {
    machine.outbox.signals.push_back({machine.clock.now, kind, a, b});
    if (machine.outbox.signals.size() % outbox_limit == 0 && observer_ != nullptr) {
        observer_->collect(machine);
    }
}

} // namespace mercury
