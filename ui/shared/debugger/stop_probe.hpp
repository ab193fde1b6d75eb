// Decides where a motion ends: at a breakpoint, or at the goal of a step.
//
// The public functions make the decision, for one order or transfer. Asking them at every order
// would be slow, so this is also a Probe, which pauses the processor only where they may say yes.
#pragma once

#include "ui/shared/debugger/breakpoints.hpp"
#include "ui/shared/debugger/motion.hpp"
#include "ui/shared/running/line_probe.hpp"

namespace mercury::debugger {

struct Goal {
    Motion motion = Motion::run;
    int level = 0; ///< How many downs were waiting when the motion began.
    Way way = Way::forwards;
    bool order_by_order = false; ///< As in Options.
};

/// How many downs are waiting for an up.
int level_of(const job::Job& job, const Machine& machine);

class StopProbe final : public running::LineProbe {
public:
    /// While this exists, no one else may change the breakpoints. They may be null.
    StopProbe(const job::Job& job, Breakpoints* breakpoints, Goal goal);

    /// Whether nothing at all can end the motion.
    bool idle() const { return idle_; }
    bool stepping() const { return goal_.motion != Motion::run; }
    bool wants_every_order() const { return goal_.order_by_order || goal_.motion == Motion::order; }
    bool wants_transfers() const { return goal_.motion == Motion::transfer || !catches_.empty(); }

    // Going forwards, each of these takes one from the hits that a breakpoint is to ignore.
    /// For the machine as it stands between two orders.
    std::optional<Event> before_order(const Machine& machine);
    std::optional<Event> after_transfer(const Machine& machine, const Transfer& transfer);
    /// For a watched value that has changed since it was last read.
    std::optional<Event> changed(const Machine& machine);

    /// Reads the watched values afresh.
    void remember(const Machine& machine);

private:
    struct Watch {
        const Breakpoint* breakpoint;
        Place place;
        Contents contents{};
    };

    bool has_interests() const override { return !idle_; }
    std::uint16_t interest_in(MediumAddress address, const running::Origin& origin) const override;
    bool stops_at(std::uint16_t interest, const Machine& machine) override;
    bool is_disturbed(const Machine& machine) override;

    void watch_place(Place place);
    bool heeds_level() const { return goal_.motion == Motion::over || goal_.motion == Motion::out; }
    bool is_too_deep(const Machine& machine) const;
    bool at_goal(const Machine& machine) const;
    bool stands_at(const Trigger& trigger, const Machine& machine) const;
    bool fires(const Breakpoint& breakpoint, const Machine& machine);
    bool differs(const Watch& watch, const Machine& machine) const;

    Breakpoints* breakpoints_;
    Goal goal_;
    bool idle_;
    std::vector<const Breakpoint*> stops_;
    std::vector<const Breakpoint*> catches_;
    std::vector<Watch> watches_;
    Duration store_wait_{}; ///< When the watched values were last read.
    bool too_deep_ = false; ///< A down that is being stepped over has yet to go up.
    bool caught_ = false;   ///< The order in progress has made a transfer that ends the motion.
};

} // namespace mercury::debugger
