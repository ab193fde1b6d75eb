// The debugger's engine: one run of one job, which can be driven forwards and backwards.
// docs/architecture.md introduces its parts, and follows a backward step through them.
//
// A front end starts a motion and then calls advance() until it gives an event, doing its own work
// between the slices. It may look at machine() and the records at any time.
#pragma once

#include "ui/shared/debugger/backward_search.hpp"
#include "ui/shared/debugger/playhead.hpp"
#include "ui/shared/running/installation.hpp"

#include <functional>

namespace mercury::debugger {

struct SaveState;

/// Signals and warnings that forward motions have produced, each given once.
struct NewOutput {
    std::vector<Signal> signals;
    Diagnostics warnings;
};

/// What the values on show are compared with, to mark those that have changed.
struct Earlier {
    Core core;
    Registers registers;
};

class Debugger {
public:
    /// Stands before the first statement of `job`, which is runnable. Throws BadInput if one of
    /// the setup's files is unusable.
    Debugger(std::shared_ptr<const job::Job> job, const running::Setup& setup,
             Options options = {});
    /// From a save state, which carries its own program. Throws BadInput.
    explicit Debugger(std::span<const std::uint8_t> saved, Options options = {});
    Debugger(const Debugger&) = delete;
    Debugger& operator=(const Debugger&) = delete;

    // Moving. A new motion takes the place of one in progress.
    void start(Motion motion, Way way = Way::forwards);
    /// Towards a machine time, silently and past every breakpoint. It may lie beyond furthest().
    void start_travel(Duration time);
    /// Nothing, if the motion has further to go or there is none.
    std::optional<Event> advance(Slice slice = {});
    void pause();
    /// A whole motion at once.
    Event perform(Motion motion, Way way = Way::forwards);
    Event travel(Duration time);
    /// Back to the beginning, forgetting every edit. Breakpoints stay.
    void restart();
    /// Restarts and runs, stopping even at a breakpoint on the first line. If nothing has been run
    /// yet, the edits are kept: values that are set before the first run are meant for it.
    void start_again();

    bool moving() const { return phase_ != Phase::resting; }
    /// These describe the motion in progress, or else the last.
    Motion motion() const { return goal_.motion; }
    Way way() const { return goal_.way; }
    bool travelling() const { return destination_.has_value(); }
    /// What ended the last motion, unless it was paused or an edit has made that out of date.
    const std::optional<Event>& last_event() const { return last_event_; }
    /// halt, end, fault or tape_out if the machine stands at one, and otherwise paused.
    Stop::Reason standing() const;
    /// Whether going forwards would get nowhere: the program has ended, or it has met a fault or
    /// the end of the tape and nothing has been changed since. A halt only waits for the prepulse.
    bool is_over() const;
    /// Whether the motion has gone into a loop that only the hand switches can end. The motion goes
    /// on, since a front end may let them be moved meanwhile.
    bool waits_for_switches() const { return moving() && waiting_; }

    // Changing. An edit becomes part of history, and whatever lay ahead of it is forgotten. A
    // native routine in progress is finished first. A forward motion goes on afterwards.
    /// Throws BadInput if the place cannot hold the number.
    void set(Place place, double number) { set(place, to_contents(place, number)); }
    void set(Place place, Contents contents);
    void set_hand_switches(Short switches) {
        set(Place::of(Register::hand_switches), Contents{switches});
    }
    void initial_transfer() { edit(InitialTransfer{}); }
    /// Puts another tape in the reader. If the last had run out, going on tries that order again.
    /// The name is for messages.
    void change_tape(TapeRows rows, std::string name = "the new tape") {
        edit(NewTape{std::move(rows), std::move(name)});
    }
    /// The digits are given as the machine runs on. Throws BadInput unless it is from 0 to 999.
    void tap(int number);
    Breakpoints& breakpoints() { return breakpoints_; }
    const Breakpoints& breakpoints() const { return breakpoints_; }

    // Looking.
    const job::Job& job() const { return *job_; }
    /// The machine to show, which may be part of the way through a native routine.
    const Machine& machine() const { return playhead_->shown().machine; }
    Moment moment() const { return playhead_->moment(); }
    bool within_routine() const { return moment().transfers != 0; }
    /// At rest, the values from before the last motion. During one, those from when it began or
    /// from the last forget_changes().
    const Earlier& earlier() const { return moving() ? lately_ : before_motion_; }
    void forget_changes() { lately_ = {machine().core, machine().registers}; }
    /// The order that is next, or in progress, or that stopped the machine; and its line.
    MediumAddress address() const;
    Position position() const { return job_->locate(between_orders(), address()); }

    /// The time to show. The machine runs by whole orders and transfers, so after pacing or travel
    /// its own clock may be a little ahead of this.
    Duration now() const { return now_; }
    /// The ends of history.
    Duration earliest() const { return playhead_->history().first().machine.clock.now; }
    Duration furthest() const { return log_.furthest(); }

    Output output() const { return log_.output(playhead_->shown(), now_); }
    /// Call it after each advance(), or some of what is waiting may be dropped.
    NewOutput take_fresh();
    /// All that take_fresh() has given since the run began.
    const Diagnostics& warnings() const { return warnings_; }
    /// The windows that the program has opened, and the words that are spoilt.
    const autocode::StoreState& store_state() const { return playhead_->shown().checks.store; }
    /// The latest 64 or more, oldest first. The last may still be in progress at now().
    std::span<const RecentTransfer> recent_transfers() const { return playhead_->shown().recent; }
    /// By sector, as far as the highest that has been used. `device` is BackingStore::name().
    std::span<const SectorTraffic> traffic(std::string_view device) const;
    /// How each of `count` equal parts of a stretch of history was spent: `now` is its length.
    std::vector<Clock> timeline(Duration from, Duration to, int count) const {
        return log_.timeline(from, to, count);
    }
    /// By line number, so that element 0 is unused. Empty without Options::profile.
    std::span<const LineTime> line_times(int file) const;
    /// What would have made the run so far shorter. Empty without Options::profile.
    std::vector<running::Finding> findings() const;
    /// Null without Options::profile.
    const running::Profile* profile() const;
    /// Profile::report() for the orders obeyed so far. It runs them again on a copy of the machine,
    /// and so needs no Options::profile.
    std::string profile_report(std::size_t costliest) const;
    /// What the snapshots are reckoned to take, in bytes.
    std::size_t memory_used() const { return playhead_->history().memory_used(); }

    // Keeping.
    Bytes save() const;
    /// Runs the whole of history up to the present again, and gives out its signals in batches.
    /// Of what came before a save state, it gives the rows of tape that the state holds.
    void replay(const std::function<void(std::span<const Signal>)>& take) const;
    /// Writes the setup's images as the machine now stands. Moving never writes them, since a run
    /// may yet be taken back. A debugger made from a save state has none. Throws BadInput.
    void flush();
    /// The same, but only what the program itself has asked to have written.
    void poll();

private:
    /// A backward motion first searches for where it ends, and then returns there. A step
    /// back in slow motion begins by showing the last transfer in reverse.
    enum class Phase { resting, forward, travelling, rewinding, searching, returning };

    Debugger(SaveState saved, Options options);
    Duration clock() const { return machine().clock.now; }
    const Machine& between_orders() const { return playhead_->between_orders().machine; }
    bool ended() const { return playhead_->between_orders().standing == Stop::Reason::end; }
    /// The transfer that the machine has just finished, if it has done nothing since.
    const Transfer* latest_transfer() const;

    /// The executor stands at the beginning of history.
    void run_to_present(Executor& executor, const std::function<void()>& after_batch) const;
    void set_origin(State state);
    void return_to_origin();
    void edit(Change change);
    void note_intervention();
    void begin_motion(Phase first);
    void begin_silent_motion(Phase first);
    Event finish_motion();
    bool has_time_left(Slice slice) const;
    std::optional<Event> go_forward(StopProbe& probe, Slice slice);
    bool finds_waiting_loop();
    void press_prepulse(StopProbe& probe);
    Duration reach_for(Slice slice) const;
    std::optional<Event> go_travelling(StopProbe& probe);
    std::optional<Event> go_back(StopProbe& probe, Slice slice);

    std::shared_ptr<const job::Job> job_;
    Options options_;
    std::optional<running::Installation> installation_;
    Breakpoints breakpoints_{*job_};
    OutputLog log_;
    std::optional<Playhead> playhead_;
    Diagnostics warnings_;

    // The beginning, untouched by edits, and the output that came before it.
    State origin_;
    std::vector<Punched> first_rows_;
    std::vector<Signal> first_points_;

    Duration now_{};
    Phase phase_ = Phase::resting;
    Goal goal_;
    std::optional<Event> last_event_;
    Earlier before_motion_;
    Earlier lately_;
    /// No motion ended here, so a breakpoint on this very order should still stop a run.
    bool stop_here_ = true;
    bool prepulse_given_ = false; ///< It matters only if the last order was a halt.

    // Going forwards.
    std::optional<Event> held_event_; ///< It is given out when now() has caught up with the clock.
    Effort replay_cost_{};            ///< Of the last view into a native routine.
    Duration left_alone_at_{};        ///< The last time that the user moved or changed the run.
    Duration next_look_{};            ///< For a waiting loop, counted from that time.
    bool waiting_ = false;

    // Travelling.
    std::optional<Duration> destination_;
    Duration explored_{}; ///< The furthest time when the journey began.

    // Going backwards.
    std::optional<BackwardSearch> search_;
    SearchHit finding_;
};

/// For reading a save state from a file.
inline constexpr std::size_t largest_save_state = std::size_t{1} << 30;

} // namespace mercury::debugger
