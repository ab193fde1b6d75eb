// What a run has printed and plotted, and samples of its clock, as far as it has ever gone. A State
// holds only counts of these, so snapshots do not grow with the output. When a stretch is replayed,
// the entries that are already here are not made twice.
#pragma once

#include "ui/shared/debugger/state.hpp"

#include <limits>

namespace mercury::debugger {

/// The latest items of a long numbered sequence.
template <class Item>
class Latest {
public:
    /// At least this many are kept, and fewer than twice as many.
    static constexpr std::size_t kept = std::size_t{1} << 19;

    void put(std::uint64_t number, const Item& item) {
        if (!reaches(number)) {
            items_.clear();
            first_ = number;
        }
        if (number == first_ + items_.size()) {
            items_.push_back(item);
        }
        if (items_.size() == 2 * kept) {
            items_.erase(items_.begin(), items_.begin() + kept);
            first_ += kept;
        }
    }
    /// Those that lead up to `number`.
    std::span<const Item> before(std::uint64_t number) const {
        return std::span(items_).first(reaches(number) ? number - first_ : 0);
    }
    void forget_from(std::uint64_t number) {
        items_.resize(std::min<std::uint64_t>(items_.size(), number - std::min(number, first_)));
    }

private:
    bool reaches(std::uint64_t number) const {
        return number >= first_ && number <= first_ + items_.size();
    }

    std::uint64_t first_ = 0;
    std::vector<Item> items_;
};

class OutputLog {
public:
    /// Empties the machine's outbox.
    void collect(State& state);
    void note_clock(const Clock& clock) {
        if (clock.now > furthest_.now) {
            extend(clock);
        }
    }
    /// The same, but only if the timeline is due for a sample.
    void sample(const Clock& clock) {
        if (clock.now >= samples_.back().now + spacing_) {
            note_clock(clock);
        }
    }
    /// The time after `now` at which the timeline next wants note_clock(), for a picture a
    /// thousand parts wide.
    Duration next_sample(Duration now) const {
        return std::max(samples_.back().now + spacing_, now + now / 1024 + 1us);
    }
    /// History has been changed here.
    void forget_after(const State& state);
    /// The output that a save state brought. It ends at the state's counts.
    void restore(const State& state, const Output& output);

    Output output(const State& state, Duration now) const;
    Duration furthest() const { return furthest_.now; }
    std::vector<Clock> timeline(Duration from, Duration to, int count) const;

    // Signals and notices also wait here for a front end to take, and are then called fresh.
    /// From now on, whatever follows this state is fresh.
    void listen_from(const State& state) { heard_ = state.outputs; }
    /// Drops what is waiting, and takes nothing more as fresh.
    void stop_listening();
    /// Whether enough is waiting for a run to pause.
    bool crowded() const { return fresh_.size() > most_fresh; }
    /// If so, no one is taking them, and the older ones are dropped.
    void thin_fresh();
    std::vector<Signal> take_signals(Duration now);
    std::vector<Notice> take_notices();

private:
    static constexpr std::size_t most_fresh = std::size_t{1} << 16;

    bool is_fresh(State& state);
    void extend(const Clock& clock);
    Clock clock_at(Duration time) const;

    Latest<Punched> rows_;
    Latest<Signal> points_;

    std::vector<Clock> samples_{Clock{}};
    Duration spacing_ = 1ms;
    Clock furthest_;

    std::uint64_t heard_ = 0;
    std::vector<Signal> fresh_;
    std::vector<Notice> notices_;
};

} // namespace mercury::debugger
