// What an operator did at the console while the machine ran: tap numbers on the hand switches, and
// know a normal end from a breakdown. It is a value, and acts on machine time alone, so a run that
// it attends can be repeated exactly.
#pragma once

#include "emu/probe.hpp"
#include "ui/shared/running/switch_tapper.hpp"

namespace mercury::running {

class ConsoleOperator {
public:
    /// As mercury::run, but it may pause before the budget is spent.
    ///
    /// With `period_stops`, a loop that the program can never leave is an `end`, and an overflow or
    /// an unassigned function is a `halt` after that order. Each has its cause and a message.
    Stop run(Machine& machine, Budget budget, const Traps* traps, Observer* observer,
             Probe* probe = nullptr);

    void serialise(Archive& archive) { archive(tapper, heard_); }

    SwitchTapper tapper;
    bool period_stops = false;
    /// Set this if nobody can move the switches while the machine runs, to the moment when they
    /// last could. A loop that waits for them is then an `end` too, in any language.
    std::optional<Duration> switches_left_at;

private:
    /// The stop, if the machine is in a loop that should end the run.
    std::optional<Stop> end_of_waiting(const Machine& machine, const Traps* traps,
                                       Duration patience) const;

    bool heard_ = false; ///< Whether the loudspeaker has sounded since the last time of listening.
};

/// A halt at an overflow or an unassigned function is told to the user as the fault that it is.
Stop as_told(Stop stop);

} // namespace mercury::running
