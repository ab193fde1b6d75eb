#include "ui/debugger/debugger.hpp"

#include "ui/debugger/cursor.hpp"
#include "ui/debugger/save_state.hpp"
#include "ui/debugger/search.hpp"

#include <utility>

namespace mercury::debugger {
namespace {

void prepare_profile(State& state, const host::Job& job, const Options& options) {
    for (const Source& source : job.input().program) {
        if (options.profile) {
            state.lines.emplace_back(split_lines(source.text).size() + 2);
        }
    }
}

/// The bootstrap is no part of the user's program, so history begins after it.
State after_bootstrap(const host::Job& job, Journal& journal, const Machine& machine) {
    constexpr std::uint64_t longer_than_any_bootstrap = 1'000;
    Player player(job, &journal, State{machine});
    while (job.autocode() != nullptr && player.state.machine.orders < longer_than_any_bootstrap &&
           player.state.machine.registers.control < autocode::chapter_start) {
        player.play({1});
    }
    return std::move(player.state);
}

Event finish_motion(Debugger& debugger) {
    for (;;) {
        if (std::optional<Event> event = debugger.advance()) {
            return *event;
        }
    }
}

} // namespace

struct Debugger::Parts {
    enum class Phase { resting, forward, travelling, searching, returning };

    Parts(std::shared_ptr<const host::Job> running, Options chosen)
        : job(std::move(running)), options(chosen), breakpoints(*job) {}

    Duration clock() const { return cursor->shown().machine.clock.now; }
    Stop::Reason standing() const {
        const Stop::Reason reason = cursor->shown().standing;
        return reason == Stop::Reason::halt && released ? Stop::Reason::paused : reason;
    }
    bool ended() const { return cursor->whole().standing == Stop::Reason::end; }

    void begin(State state) {
        prepare_profile(state, *job, options);
        origin = std::move(state);
        journal.note_clock(origin.machine.clock);
        const Output output = journal.output(origin, Duration::max());
        first_rows.assign(output.rows.begin(), output.rows.end());
        first_points.assign(output.points.begin(), output.points.end());
        begin_again();
    }

    void begin_again() {
        rest();
        journal.forget_after(origin);
        journal.restore(origin, {first_rows, first_points});
        cursor.emplace(*job, journal, origin, options.memory, options.between_snapshots);
        now = clock();
        awaited.reset();
        unexamined = true;
        released = false;
    }

    void rest() {
        phase = Phase::resting;
        search.reset();
    }

    void begin_silent_motion(Phase first) {
        journal.stop_listening();
        awaited.reset();
        unexamined = false;
        phase = first;
    }

    /// An event is held back until the paced time has caught up with it.
    std::optional<Event> go_forward(Lookout& lookout, Slice slice) {
        if (std::exchange(unexamined, false) && goal.motion == Motion::run && !awaited) {
            awaited = lookout.before_order(cursor->whole().machine);
        }
        if (!awaited && standing() == Stop::Reason::halt) {
            press_prepulse(lookout);
        }
        if (!awaited && ended()) {
            awaited = Event{Event::Kind::end};
        }
        if (!awaited && clock() < slice.until) {
            const Duration reach = reach_for(slice);
            const bool was_within = cursor->moment().transfers != 0;
            const Stopwatch stopwatch;
            released = false;
            awaited = cursor->forward(lookout, reach);
            replay_cost = was_within ? stopwatch.elapsed() : Effort::zero();
        }
        now = std::max(now, std::min(clock(), slice.until));
        return now == clock() ? std::exchange(awaited, std::nullopt) : std::nullopt;
    }

    /// The line after a halt has not been reached until now, so it may end the motion at once.
    void press_prepulse(const Lookout& lookout) {
        released = true;
        awaited = lookout.before_order(cursor->whole().machine);
        if (awaited && awaited->kind == Event::Kind::arrived && goal.motion == Motion::order) {
            awaited.reset();
        }
    }

    /// Each new view of a routine replays it from its start. When that takes longer than a slice,
    /// the view is taken some slices ahead, and so is needed less often.
    Duration reach_for(Slice slice) const {
        if (slice.until == Duration::max() || cursor->moment().transfers == 0) {
            return slice.until;
        }
        const std::int64_t slices = replay_cost / std::max<Effort>(slice.effort, 1ms);
        return slice.until + 4 * slices * std::min<Duration>(slice.until - now, 1h);
    }

    std::optional<Event> go_travelling(Lookout& lookout) {
        std::optional<Event> event;
        if (ended() && clock() < destination) {
            event = Event{Event::Kind::end};
        } else if (clock() < destination) {
            event = cursor->forward(lookout, destination);
        }
        // A halt that the run has been past before had its prepulse then.
        if (event && event->kind == Event::Kind::halt && clock() < explored) {
            event.reset();
        }
        now = std::clamp(destination, std::min(clock(), earliest()), clock());
        if (!event && clock() == destination) {
            cursor->finish_if_instant();
        }
        return event || clock() < destination ? event : Event{};
    }

    std::optional<Event> go_back(Lookout& lookout) {
        if (phase == Phase::searching) {
            if (std::optional<Finding> found = search->go_on(lookout)) {
                finding = std::move(*found);
                search.reset();
                phase = Phase::returning;
            }
            return std::nullopt;
        }
        const bool there = cursor->approach(finding.moment);
        released = true;
        now = clock();
        return there ? std::optional(finding.event) : std::nullopt;
    }

    Duration earliest() const { return cursor->history().first().machine.clock.now; }

    void edit(std::optional<Place> place, Contents contents) {
        if (phase != Phase::forward) {
            rest();
        }
        const bool was_within = cursor->moment().transfers != 0;
        const Stop::Reason before = standing();
        journal.listen_from(cursor->shown());
        released = released || is_failure(before);
        cursor->edit(place, contents);
        if (was_within || standing() != before || !place) {
            awaited.reset();
            unexamined = true;
        }
        now = was_within || phase == Phase::resting ? clock() : std::min(now, clock());
        journal.listen_from(cursor->shown());
    }

    std::shared_ptr<const host::Job> job;
    Options options;
    Breakpoints breakpoints;
    std::optional<host::Installation> installation;
    Journal journal;
    std::optional<Cursor> cursor;

    // The beginning, untouched by edits.
    State origin;
    std::vector<Punched> first_rows;
    std::vector<Signal> first_points;

    Duration now{};
    Phase phase = Phase::resting;
    Goal goal;
    std::optional<Event> awaited;
    bool unexamined = true; ///< No motion came here, so a breakpoint here has yet to stop one.
    bool released = false;  ///< If the last order was a halt, the prepulse has been given.
    Effort replay_cost{};
    Duration destination{};
    Duration explored{}; ///< The furthest time when the journey began.
    std::optional<Search> search;
    Finding finding;
};

Debugger::Debugger(std::shared_ptr<const host::Job> job, const host::Setup& setup, Options options)
    : parts_(std::make_unique<Parts>(std::move(job), options)) {
    const host::Installation& installation = parts_->installation.emplace(*parts_->job, setup);
    parts_->begin(after_bootstrap(*parts_->job, parts_->journal, installation.machine));
}

Debugger::Debugger(std::span<const std::uint8_t> saved, Options options) {
    SaveState loaded = decode_save_state(saved);
    parts_ = std::make_unique<Parts>(loaded.job, options);
    parts_->journal.restore(loaded.state, {loaded.rows, loaded.points});
    parts_->begin(std::move(loaded.state));
    parts_->begin_silent_motion(Parts::Phase::resting);
    if (loaded.failed) {
        perform(Motion::order);
        parts_->journal.stop_listening();
    } else {
        parts_->cursor->approach({moment().orders, loaded.transfers});
    }
    parts_->now = parts_->clock();
}

Debugger::~Debugger() = default;

void Debugger::start(Motion motion, Way way) {
    Parts& parts = *parts_;
    parts.rest();
    const Machine& whole = parts.cursor->whole().machine;
    parts.goal = {motion, level_of(job(), whole)};
    if (way == Way::forwards) {
        parts.journal.listen_from(parts.cursor->shown());
        parts.phase = Parts::Phase::forward;
        if (parts.awaited && parts.awaited->kind == Event::Kind::arrived) {
            parts.awaited.reset();
        }
        return;
    }
    const Moment origin = is_failure(standing()) ? Moment{whole.orders, never} : moment();
    parts.begin_silent_motion(Parts::Phase::searching);
    parts.search.emplace(job(), parts.cursor->history(), whole, origin);
}

void Debugger::start_travel(Duration time) {
    Parts& parts = *parts_;
    parts.rest();
    parts.begin_silent_motion(Parts::Phase::travelling);
    parts.goal = {};
    parts.released = false;
    parts.destination = time;
    parts.explored = furthest();
    parts.cursor->prepare_for(time);
    parts.now = parts.clock();
}

std::optional<Event> Debugger::advance(Slice slice) {
    using Phase = Parts::Phase;
    Parts& parts = *parts_;
    if (parts.phase == Phase::resting) {
        return std::nullopt;
    }
    const Stopwatch stopwatch;
    parts.journal.thin_fresh();
    const std::span<const Breakpoint> all = parts.breakpoints.all();
    Lookout lookout(job(), parts.phase == Phase::travelling ? all.first(0) : all, parts.goal);
    do {
        std::optional<Event> event =
            parts.phase == Phase::forward      ? parts.go_forward(lookout, slice)
            : parts.phase == Phase::travelling ? parts.go_travelling(lookout)
                                               : parts.go_back(lookout);
        if (event) {
            parts.breakpoints.count_hit(event->breakpoint);
            parts.rest();
            return event;
        }
    } while (stopwatch.elapsed() < slice.effort && !parts.journal.crowded() &&
             (parts.phase != Phase::forward || parts.now < slice.until));
    return std::nullopt;
}

void Debugger::pause() {
    parts_->rest();
}

bool Debugger::moving() const {
    return parts_->phase != Parts::Phase::resting;
}

Event Debugger::perform(Motion motion, Way way) {
    start(motion, way);
    return finish_motion(*this);
}

Event Debugger::travel(Duration time) {
    start_travel(time);
    return finish_motion(*this);
}

void Debugger::restart() {
    parts_->journal.stop_listening();
    parts_->begin_again();
}

void Debugger::set(Place place, double number) {
    set(place, to_contents(place, number));
}

void Debugger::set(Place place, Contents contents) {
    // Tried on a copy, so that an edit which is refused forgets nothing.
    Machine trial = machine();
    poke(trial, place, contents);
    parts_->edit(place, contents);
}

void Debugger::initial_transfer() {
    parts_->edit(std::nullopt, {});
}

Breakpoints& Debugger::breakpoints() {
    return parts_->breakpoints;
}

const Breakpoints& Debugger::breakpoints() const {
    return parts_->breakpoints;
}

const host::Job& Debugger::job() const {
    return *parts_->job;
}

const Machine& Debugger::machine() const {
    return parts_->cursor->shown().machine;
}

Moment Debugger::moment() const {
    return parts_->cursor->moment();
}

MediumAddress Debugger::address() const {
    const MediumAddress control = parts_->cursor->whole().machine.registers.control;
    return standing() == Stop::Reason::halt ? MediumAddress{to_short(control.value - 1)} : control;
}

Position Debugger::position() const {
    return job().locate(parts_->cursor->whole().machine, address());
}

Stop::Reason Debugger::standing() const {
    return parts_->standing();
}

Duration Debugger::now() const {
    return parts_->now;
}

Duration Debugger::earliest() const {
    return parts_->earliest();
}

Duration Debugger::furthest() const {
    return parts_->journal.furthest();
}

Output Debugger::output() const {
    return parts_->journal.output(parts_->cursor->shown(), now());
}

Fresh Debugger::take_fresh() {
    Fresh fresh{parts_->journal.take_signals(now()), {}};
    for (const Notice& notice : parts_->journal.take_notices()) {
        fresh.warnings.push_back(job().explain(notice));
    }
    return fresh;
}

std::span<const Transfer> Debugger::recent_transfers() const {
    return parts_->cursor->shown().recent;
}

std::span<const SectorTraffic> Debugger::traffic(std::string_view device) const {
    const std::vector<DeviceTraffic>& all = parts_->cursor->shown().traffic;
    const auto found = std::ranges::find(all, device, &DeviceTraffic::device);
    return found != all.end() ? found->sectors : std::span<const SectorTraffic>{};
}

std::vector<Clock> Debugger::timeline(Duration from, Duration to, int count) const {
    return parts_->journal.timeline(from, to, count);
}

std::span<const LineTime> Debugger::line_times(int file) const {
    const std::vector<std::vector<LineTime>>& files = parts_->cursor->shown().lines;
    return file >= 0 && file < std::ssize(files) ? files[static_cast<std::size_t>(file)]
                                                 : std::span<const LineTime>{};
}

std::size_t Debugger::memory_used() const {
    return parts_->cursor->history().memory_used();
}

Bytes Debugger::save() const {
    State whole = parts_->cursor->whole();
    if (whole.standing == Stop::Reason::halt && standing() != Stop::Reason::halt) {
        whole.standing = Stop::Reason::paused;
    }
    const Output output = parts_->journal.output(whole, Duration::max());
    return encode_save_state({parts_->job,
                              whole,
                              moment().transfers,
                              is_failure(standing()),
                              {output.rows.begin(), output.rows.end()},
                              {output.points.begin(), output.points.end()}});
}

void Debugger::flush() {
    if (parts_->installation) {
        parts_->installation->flush(parts_->cursor->whole().machine);
    }
}

} // namespace mercury::debugger
