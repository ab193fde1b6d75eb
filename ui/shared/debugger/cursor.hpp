// The present point of a run, and the ways of moving it through history.
//
// A native routine cannot be suspended. To stand within one, the cursor keeps the machine as it
// was before the routine, and shows a copy on which the routine was abandoned after a transfer.
// A fault is shown in the same way.
#pragma once

#include "ui/shared/debugger/lookout.hpp"
#include "ui/shared/debugger/player.hpp"

namespace mercury::debugger {

class Cursor {
public:
    /// History begins at `start`. The journal must outlive this.
    Cursor(const job::Job& job, Journal& journal, State start, std::size_t memory, Effort spacing);

    /// Between two orders, and so fit to run and to keep.
    const State& whole() const { return player_.state; }
    const State& shown() const { return part_way_ ? *part_way_ : player_.state; }
    Moment moment() const { return {whole().machine.orders, transfers_}; }
    const History& history() const { return history_; }

    /// Runs a batch, stopping at what the lookout sees, or with the order or transfer that reaches
    /// `until`. The cursor must not stand at the end of the program.
    std::optional<Event> forward(Lookout& lookout, Duration until);
    /// Replays a batch on the way to a moment of history. True once it is there.
    bool approach(Moment moment);
    /// Goes to the best snapshot from which to run forward to a time, unless it is better placed.
    void prepare_for(Duration time);
    /// If the routine in progress takes no more machine time, goes to its end.
    void finish_if_instant();
    void edit(Change change);

private:
    std::optional<Event> run_watched(Lookout& lookout, Duration until, std::uint64_t passed);
    std::optional<Event> judge(const Stop& stop);
    Budget next_batch() const;
    void apply_edits() { player_.apply(history_.edits_at(whole().machine.orders)); }
    void jump(const State& snapshot);
    void replay_batch(std::uint64_t orders);
    void set_aside(std::uint64_t transfers);
    void leave_part_way();

    const job::Job& job_;
    Journal& journal_;
    Player player_;
    History history_;
    std::optional<State> part_way_;
    std::uint64_t transfers_ = 0;
};

} // namespace mercury::debugger
