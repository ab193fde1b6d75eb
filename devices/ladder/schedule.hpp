// Which switches are on, and when. A schedule is all that ever drives the bit-level ladder.
#pragma once

#include "devices/ladder/shape.hpp"

#include <vector>

namespace mercury::ladder {

/// Switch `number` is on during (from, to], counted from the start of the schedule.
struct Pulse {
    int number = 0;
    BitTime from;
    BitTime to;

    auto operator<=>(const Pulse&) const = default;
};

/// A switch changes.
struct Edge {
    BitTime time;
    int number = 0;
    bool on = false;

    auto operator<=>(const Edge&) const = default;
};

class Schedule {
public:
    Schedule() = default;
    /// Pulses of one switch that touch become one, and empty ones are dropped. The schedule lasts
    /// until the last pulse ends, or for `at_least`.
    explicit Schedule(std::vector<Pulse> pulses, BitTime at_least = {});

    static Schedule idle(BitTime span) { return Schedule({}, span); }

    /// By switch, then by time.
    const std::vector<Pulse>& pulses() const { return pulses_; }
    BitTime length() const { return length_; }
    /// By time.
    std::vector<Edge> edges() const;

    /// This schedule, followed by `next`.
    Schedule then(const Schedule& next) const;
    /// Both schedules at once, as for parts of the ladder that work independently.
    Schedule with(const Schedule& other) const;
    /// All switches go off at `time` and the rest follows `pause` later. Whole periods do no harm.
    Schedule interrupted(BitTime time, BitTime pause) const;

    bool operator==(const Schedule&) const = default;

private:
    std::vector<Pulse> pulses_;
    BitTime length_;
};

} // namespace mercury::ladder
