// Carries out motions a slice at a time, and keeps the time that a paced run shows.
// The public functions are Debugger's, and are described there.
#pragma once

#include "ui/shared/debugger/cursor.hpp"
#include "ui/shared/debugger/save_state.hpp"
#include "ui/shared/debugger/search.hpp"

namespace mercury::debugger {

class Driver {
public:
    /// The job and the breakpoints must outlive this. Then call one of the next two.
    Driver(const job::Job& job, Breakpoints& breakpoints, Options options)
        : job_(job), breakpoints_(breakpoints), options_(options) {}
    void boot(const Machine& installed);
    void resume(SaveState saved);

    void start(Motion motion, Way way);
    void start_travel(Duration time);
    std::optional<Event> advance(Slice slice);
    /// Advances until the motion ends.
    Event finish();
    void pause();
    bool moving() const { return phase_ != Phase::resting; }
    void restart();
    void start_again();
    void replay(const std::function<void(std::span<const Signal>)>& take) const;
    void edit(Change change);

    const Cursor& cursor() const { return *cursor_; }
    Journal& journal() { return journal_; }
    Stop::Reason standing() const;
    Duration now() const { return now_; }
    Duration earliest() const { return cursor_->history().first().machine.clock.now; }

private:
    enum class Phase { resting, forward, travelling, searching, returning };

    Duration clock() const { return cursor_->shown().machine.clock.now; }
    bool ended() const { return cursor_->whole().standing == Stop::Reason::end; }

    void begin(State state);
    void return_to_origin();
    void begin_silent_motion(Phase first);
    std::optional<Event> go_forward(Lookout& lookout, Slice slice);
    void press_prepulse(Lookout& lookout);
    Duration reach_for(Slice slice) const;
    std::optional<Event> go_travelling(Lookout& lookout);
    std::optional<Event> go_back(Lookout& lookout);

    const job::Job& job_;
    Breakpoints& breakpoints_;
    Options options_;
    Journal journal_;
    std::optional<Cursor> cursor_;

    // The beginning, untouched by edits.
    State origin_;
    std::vector<Punched> first_rows_;
    std::vector<Signal> first_points_;

    Duration now_{};
    Phase phase_ = Phase::resting;
    Goal goal_;
    bool unexamined_ = true; ///< No motion came here, so a breakpoint here has yet to stop one.
    bool released_ = false;  ///< If the last order was a halt, the prepulse has been given.

    std::optional<Event> awaited_; ///< Held back until the paced time has caught up with it.
    Effort replay_cost_{};

    Duration destination_{};
    Duration explored_{}; ///< The furthest time when the journey began.

    std::optional<Search> search_;
    Finding finding_;
};

} // namespace mercury::debugger
