// Finds where a backward motion ends. Each stretch between two snapshots is replayed on a spare
// machine, the latest stretch first, until one of them holds a place to stop.
#pragma once

#include "ui/shared/debugger/lookout.hpp"
#include "ui/shared/debugger/player.hpp"

namespace mercury::debugger {

struct Finding {
    Moment moment;
    Event event;
};

class Search {
public:
    /// Looks before `origin`. `present` is the machine between orders at or just before it.
    /// Neither that nor the history may change while this exists.
    Search(const job::Job& job, const History& history, const Machine& present, Moment origin);

    /// Does a batch of the work. Nothing, if there is more to do.
    std::optional<Finding> go_on(Lookout& lookout);

private:
    void examine_stride(Lookout& lookout, Budget budget);
    void offer(Moment moment, const std::optional<Event>& event);

    const job::Job& job_;
    const History& history_;
    Moment origin_;
    std::uint64_t end_;            ///< Of the stretch, in orders.
    const Machine* at_end_;        ///< Null if the origin lies within the stretch's last order.
    const State* start_ = nullptr; ///< Null between stretches.
    bool stretch_done_ = false;
    /// A step seldom goes far, so at first only the end of the stretch is examined.
    bool hasty_ = true;
    std::optional<Player> player_;
    std::optional<Finding> latest_;
};

} // namespace mercury::debugger
