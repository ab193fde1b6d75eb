// The past of a run: snapshots, and the user's edits. The machine always runs the same way, so any
// moment can be had again by replaying from the snapshot before it.
//
// Snapshots are spaced by the host time that it took to get from one to the next, and not by
// orders, since one native routine may cost as much as a million orders. When memory is full they
// are thinned, so that the gaps grow in proportion to their distance from the present.
#pragma once

#include "ui/shared/debugger/motion.hpp"
#include "ui/shared/debugger/place.hpp"
#include "ui/shared/debugger/state.hpp"

#include <limits>

namespace mercury::debugger {

class Stopwatch {
public:
    Effort elapsed() const { return std::chrono::steady_clock::now() - started_; }

private:
    std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
};

inline constexpr std::uint64_t never = std::numeric_limits<std::uint64_t>::max();

/// What a user can do to a run.
struct Poke {
    Place place;
    Contents contents;
};
struct InitialTransfer {};
struct NewTape {
    TapeRows rows;
    std::string name;
};
struct Tap {
    int number = 0;
};
using Change = std::variant<Poke, InitialTransfer, NewTape, Tap>;

/// A change, and how many orders had been obeyed when it was made. A replay makes it again at the
/// same count, and a snapshot at that count already has it.
struct Edit {
    std::uint64_t orders = 0;
    Change change;
};

class History {
public:
    History(const State& first, std::size_t memory, Effort spacing);

    const State& first() const { return *snapshots_.front().state; }
    /// The last snapshot at or before a count of orders, which is not before the first.
    const State& at_or_before(std::uint64_t orders) const;
    /// The same by the clock, or else the first.
    const State& at_or_before(Duration time) const;
    /// The count at the first snapshot after this one, or `never`.
    std::uint64_t next_snapshot(std::uint64_t orders) const;
    std::size_t memory_used() const { return used_; }

    /// The run has jumped to a snapshot.
    void jumped() { unsaved_ = Effort::zero(); }
    /// The run has come to `state`, passing no snapshot on the way. It is kept if one is due.
    void reached(const State& state, Effort effort);
    void keep(const State& state);

    /// `state` has had the edit. All that lay ahead is forgotten.
    void add(const Edit& edit, const State& state);
    std::span<const Edit> edits_at(std::uint64_t orders) const;
    /// The count at the first edit after this one, or `never`.
    std::uint64_t next_edit(std::uint64_t orders) const;

private:
    struct Snapshot {
        std::uint64_t orders = 0;
        Effort effort{}; ///< To get here from the one before.
        std::size_t bytes = 0;
        std::unique_ptr<State> state;
    };

    std::size_t count_up_to(std::uint64_t orders) const;
    std::size_t estimate_size(const State& state);
    std::size_t least_missed(std::size_t present) const;
    void drop(std::size_t which);

    std::size_t memory_;
    Effort spacing_;
    std::vector<Snapshot> snapshots_;
    std::vector<Edit> edits_;
    std::size_t used_ = 0;
    Effort unsaved_{};   ///< Spent since the run was last at a snapshot.
    Effort copy_cost_{}; ///< The least that a snapshot has taken to make.

    std::size_t card_bytes_ = 0;
    Effort until_measuring_{};
};

} // namespace mercury::debugger
