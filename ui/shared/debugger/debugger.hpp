// The debugger's engine: one run of one job, which can be driven forwards and backwards.
//
// A front end starts a motion and then calls advance() until it gives an event, doing its own work
// between the slices. What it shows comes from machine() and the records, at any time.
#pragma once

#include "ui/shared/debugger/breakpoints.hpp"
#include "ui/shared/debugger/motion.hpp"
#include "ui/shared/debugger/records.hpp"
#include "ui/shared/running/installation.hpp"

#include <functional>

namespace mercury::debugger {

/// Signals and warnings that forward motions have produced, each given once.
struct Fresh {
    std::vector<Signal> signals;
    Diagnostics warnings;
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
    ~Debugger();

    // Moving. A new motion takes the place of one in progress.
    void start(Motion motion, Way way = Way::forwards);
    /// Towards a machine time, silently and past every breakpoint. It may lie beyond furthest().
    void start_travel(Duration time);
    /// Nothing, if the motion has further to go or there is none.
    std::optional<Event> advance(Slice slice = {});
    void pause();
    bool moving() const;
    /// A whole motion at once.
    Event perform(Motion motion, Way way = Way::forwards);
    Event travel(Duration time);
    /// Back to the beginning, forgetting every edit. Breakpoints stay.
    void restart();
    /// Starts a run from the beginning, which a breakpoint there stops. It restarts first, unless
    /// history goes no further than that: values set before the first run are meant for it.
    void start_again();

    // Changing. An edit becomes part of history, and whatever lay ahead of it is forgotten. A
    // native routine in progress is finished first. A forward motion goes on afterwards.
    /// Throws BadInput if the place cannot hold the number.
    void set(Place place, double number);
    void set(Place place, Contents contents);
    void set_hand_switches(Short switches) {
        set(Place::of(Register::hand_switches), Contents{switches});
    }
    void initial_transfer();
    /// Puts another tape in the reader. If the last had run out, going on tries that order again.
    /// The name is for messages.
    void change_tape(TapeRows rows, std::string name = "the new tape");
    /// The digits are given as the machine runs on. Throws BadInput unless it is from 0 to 999.
    void tap(int number);
    Breakpoints& breakpoints();
    const Breakpoints& breakpoints() const;

    // Looking.
    const job::Job& job() const;
    /// The machine to show, which may be part of the way through a native routine.
    const Machine& machine() const;
    Moment moment() const;
    bool within_routine() const { return moment().transfers != 0; }
    /// The order that is next, or in progress, or that stopped the machine; and its line.
    MediumAddress address() const;
    Position position() const;
    /// halt, end, fault or tape_out if the machine stands at one, and otherwise paused.
    Stop::Reason standing() const;

    /// No later than machine().clock.now, and earlier only after pacing or travel.
    Duration now() const;
    /// The ends of history.
    Duration earliest() const;
    Duration furthest() const;

    Output output() const;
    /// Call it after each advance(), or some of what is waiting may be dropped.
    Fresh take_fresh();
    /// The latest 64 or more, oldest first. The last may still be in progress at now().
    std::span<const Transfer> recent_transfers() const;
    /// By sector, as far as the highest that has been used. `device` is BackingStore::name().
    std::span<const SectorTraffic> traffic(std::string_view device) const;
    /// How each of `count` equal parts of a stretch of history was spent: `now` is its length.
    std::vector<Clock> timeline(Duration from, Duration to, int count) const;
    /// By line number, so that element 0 is unused. Empty without Options::profile.
    std::span<const LineTime> line_times(int file) const;
    /// What the snapshots are reckoned to take, in bytes.
    std::size_t memory_used() const;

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
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

/// For reading a save state from a file.
inline constexpr std::size_t largest_save_state = std::size_t{1} << 30;

} // namespace mercury::debugger
