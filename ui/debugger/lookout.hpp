// Decides where a motion ends: the breakpoints and the goal of a step, made quick to test.
#pragma once

#include "ui/debugger/breakpoints.hpp"
#include "ui/debugger/motion.hpp"

#include <bitset>

namespace mercury::debugger {

struct Goal {
    Motion motion = Motion::run;
    int level = 0; ///< How many downs were waiting when the motion began.
};

int level_of(const host::Job& job, const Machine& machine);

class Lookout {
public:
    /// The breakpoints must not change while this exists.
    Lookout(const host::Job& job, std::span<const Breakpoint> breakpoints, Goal goal);

    /// Whether nothing at all can end the motion.
    bool idle() const { return idle_; }
    bool wants_transfers() const { return goal_.motion == Motion::transfer || !catches_.empty(); }

    /// For the machine as it stands between two orders.
    std::optional<Event> before_order(const Machine& machine) const {
        if (!marked_[static_cast<std::size_t>(machine.registers.control.value)]) {
            return std::nullopt;
        }
        return at_mark(machine);
    }
    std::optional<Event> after_transfer(const Machine& machine, const Transfer& transfer) const;

    /// Reads the watched values afresh.
    void remember(const Machine& machine);
    /// For a watched value that has changed since it was last read.
    std::optional<Event> changed(const Machine& machine) {
        return watches_.empty() ? std::nullopt : compare(machine);
    }

private:
    struct Watch {
        const Breakpoint* breakpoint;
        Place place;
        Contents contents{};
    };

    std::optional<Event> at_mark(const Machine& machine) const;
    bool at_goal(const Machine& machine) const;
    bool stands_at(const Trigger& trigger, const Machine& machine) const;
    std::optional<Event> compare(const Machine& machine);

    const host::Job& job_;
    Goal goal_;
    bool idle_;
    std::bitset<short_mask + 1> marked_; ///< The addresses that need a closer look.
    std::vector<const Breakpoint*> stops_;
    std::vector<const Breakpoint*> catches_;
    std::vector<Watch> watches_;
    Duration store_wait_{}; ///< When the watched values were last read.
};

} // namespace mercury::debugger
