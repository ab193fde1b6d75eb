// The present point of a run. It moves forwards by running the machine, taking snapshots for the
// History as it goes. It reaches an earlier moment by running on from the snapshot before that.
//
// A native routine cannot be suspended. To stand within one, the playhead keeps the state from
// before the routine, and shows a copy on which the routine was abandoned after a transfer.
// An order that has failed is shown in the same way.
#pragma once

#include "ui/shared/debugger/executor.hpp"
#include "ui/shared/debugger/stop_probe.hpp"

namespace mercury::debugger {

class Playhead {
public:
    /// History begins at `start`. The job and the log must outlive this.
    Playhead(const job::Job& job, OutputLog& log, State start, std::size_t memory, Effort spacing);

    /// The state from which the run goes on, and which is saved.
    const State& between_orders() const { return executor_.state; }
    /// The same, unless an order has been left unfinished.
    const State& shown() const { return part_way_ ? *part_way_ : executor_.state; }
    Moment moment() const { return {between_orders().machine.orders, transfers_}; }
    const History& history() const { return history_; }

    /// Runs a batch, stopping at what the probe sees, or with the order or transfer that reaches
    /// `until`. The playhead must not stand at the end of the program.
    std::optional<Event> forward(StopProbe& probe, Duration until);
    /// Runs to the end of the next order, or of the one in progress.
    void run_one_order();
    /// Replays a batch on the way to a moment of history. True once it is there.
    bool seek(Moment moment);
    /// Goes to the last snapshot before a time, unless the playhead is already between the two.
    void seek_before(Duration time);
    /// If the routine in progress takes no more machine time, goes to its end.
    void finish_if_instant();
    void edit(Change change);

private:
    std::optional<Event> run_watched(StopProbe& probe, Duration until, std::uint64_t passed);
    std::optional<Event> event_for(const Stop& stop);
    Budget next_batch() const;
    void apply_edits() { executor_.apply(history_.edits_at(between_orders().machine.orders)); }
    void jump(const State& snapshot);
    void replay_batch(std::uint64_t orders);
    void show_unfinished_order(std::uint64_t transfers);
    void leave_part_way();

    const job::Job& job_;
    OutputLog& log_;
    Executor executor_;
    History history_;
    std::optional<State> part_way_;
    std::uint64_t transfers_ = 0; ///< How many the routine in `part_way_` has made.
};

} // namespace mercury::debugger
