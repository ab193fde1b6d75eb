#include "ui/shared/running/waiting_loop.hpp"

#include "emu/inner_loop.hpp"
#include "emu/processor.hpp"

#include <set>

namespace mercury::running {
namespace {

bool reads_switches(Order order) {
    constexpr Function read_switches = *find_function(61);
    return read_switches.has_bits(order.bits);
}

/// It has no tape and no cards, so an order that wants either stops it. Its clock starts at 0.
Machine trial_copy(const Machine& machine) {
    Machine trial;
    trial.core = machine.core;
    trial.registers = machine.registers;
    trial.console = machine.console;
    trial.drum = machine.drum;
    return trial;
}

/// In all that decides what the program does next.
bool same_state(const Machine& one, const Machine& other) {
    bool same = one.registers == other.registers && one.core == other.core;
    const bool written = one.drum.traffic().writes != other.drum.traffic().writes;
    for (Sector sector; same && written && sector.value < Drum::sectors; ++sector.value) {
        same = one.drum.peek(sector) == other.drum.peek(sector);
    }
    return same;
}

/// Counts the notes that the loudspeaker plays. A note is one gap between pulses, kept up.
class NoteCounter {
public:
    /// Empties the outbox. Returns false if it held anything but pulses.
    bool listen(Outbox& outbox) {
        constexpr int pulses_in_note = 4;
        for (const Signal& signal : outbox.signals) {
            if (signal.kind != Signal::Kind::pulse) {
                return false;
            }
            const Duration gap = signal.time - last_pulse_.value_or(signal.time);
            held_ = gap == gap_ ? held_ + 1 : 1;
            if (held_ == pulses_in_note) {
                notes_.insert(gap);
            }
            gap_ = gap;
            last_pulse_ = signal.time;
        }
        outbox.signals.clear();
        return true;
    }

    bool heard() const { return last_pulse_.has_value(); }
    std::size_t notes() const { return notes_.size(); }

private:
    std::optional<Duration> last_pulse_;
    Duration gap_{};
    int held_ = 0;
    std::set<Duration> notes_;
};

/// A number of orders after which some state comes round again, or 0 if none is seen to.
///
/// States are compared at each order that goes outside the processor. Until there is one they are
/// compared after each 1,024 orders, in which a counter in a B register goes round too.
std::uint64_t find_period(const Machine& machine, const Traps* traps, Duration patience,
                          WaitingLoop& loop) {
    constexpr std::uint64_t stride = 1024;
    Machine trial = trial_copy(machine);
    Machine earlier = trial;
    bool been_outside = false;
    for (NoteCounter notes_heard; trial.clock.now < patience;) {
        const bool outside = run_inner_loop(trial, stride) != Exit::done;
        if (outside && !been_outside) {
            been_outside = true;
            earlier = trial;
        } else if (outside == been_outside && same_state(trial, earlier)) {
            return trial.orders - earlier.orders;
        }
        if (outside) {
            loop.reads_switches |= reads_switches(order_at(trial.core, trial.registers.control));
            if (!run(trial, {1}, traps).paused() || !notes_heard.listen(trial.outbox)) {
                break;
            }
        }
    }
    return 0;
}

} // namespace

std::optional<WaitingLoop> find_waiting_loop(const Machine& machine, const Traps* traps,
                                             Duration patience) {
    WaitingLoop loop;
    const std::uint64_t period = find_period(machine, traps, patience, loop);
    if (period == 0) {
        return std::nullopt;
    }
    // The program may still have work to do before it gets to that loop, so go round from here.
    Machine trial = trial_copy(machine);
    NoteCounter notes_heard;
    while (trial.orders < period && run(trial, {period - trial.orders}, traps).paused()) {
        notes_heard.listen(trial.outbox);
    }
    loop.hoots = notes_heard.heard();
    // A call for the operator may have two tones, but then it also looks for an answer.
    const bool tune = notes_heard.notes() > (loop.reads_switches ? 2U : 1U);
    return same_state(trial, machine) && !tune ? std::optional(loop) : std::nullopt;
}

bool may_read_switches(const Core& core) {
    for (MediumAddress at; at.value <= short_mask; at = at + 1) {
        if (reads_switches(order_at(core, at))) {
            return true;
        }
    }
    return false;
}

} // namespace mercury::running
