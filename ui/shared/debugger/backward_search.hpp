// Finds where a backward motion ends. The machine cannot run backwards, so the stretch since the
// last snapshot is run again on a spare machine, and the last place in it at which the StopProbe
// would stop is the answer. If there is none, the stretch before it is tried, and so on.
#pragma once

#include "ui/shared/debugger/executor.hpp"
#include "ui/shared/debugger/stop_probe.hpp"

namespace mercury::debugger {

struct SearchHit {
    Moment moment;
    Event event;
};

class BackwardSearch {
public:
    /// Looks before `origin`. `present` is the machine between orders at or just before it.
    /// Neither that nor the history may change while this exists.
    BackwardSearch(const job::Job& job, const History& history, const Machine& present,
                   Moment origin);

    /// Does a batch of the work. Nothing, if there is more to do.
    std::optional<SearchHit> go_on(StopProbe& probe);

private:
    void examine_stride(StopProbe& probe, Budget budget);
    void offer(Moment moment, const std::optional<Event>& event);

    const job::Job& job_;
    const History& history_;
    Moment origin_;
    std::uint64_t end_;            ///< Of the stretch, in orders.
    const Machine* at_end_;        ///< Null if the origin lies within the stretch's last order.
    const State* start_ = nullptr; ///< Null between stretches.
    bool stretch_done_ = false;
    /// A step seldom goes far, so at first only the end of the stretch is examined.
    bool tail_only_ = true;
    std::optional<Executor> executor_;
    std::optional<SearchHit> latest_;
};

} // namespace mercury::debugger
