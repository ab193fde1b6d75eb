#include "ui/shared/debugger/driver.hpp"

#include <utility>

namespace mercury::debugger {

/// The bootstrap is no part of the user's program, so history begins after it.
void Driver::boot(const Machine& installed) {
    constexpr std::uint64_t longer_than_any_bootstrap = 1'000;
    Player player(job_, &journal_, State{installed});
    player.state.attendant.period_stops = job_.period_stops();
    const Machine& machine = player.state.machine;
    while (job_.autocode() != nullptr && machine.orders < longer_than_any_bootstrap &&
           machine.registers.control < autocode::chapter_start) {
        player.play({1});
    }
    begin(std::move(player.state));
}

void Driver::resume(SaveState saved) {
    journal_.restore(saved.state, {saved.rows, saved.points});
    begin(std::move(saved.state));
    if (saved.failed) {
        Lookout one_order(job_, nullptr, {Motion::order});
        cursor_->forward(one_order, Duration::max());
    } else {
        cursor_->approach({cursor_->moment().orders, saved.transfers});
    }
    begin_silent_motion(Phase::resting);
    now_ = clock();
}

void Driver::begin(State state) {
    origin_ = std::move(state);
    if (options_.profile) {
        origin_.ledger = running::Ledger(job_);
    }
    journal_.note_clock(origin_.machine.clock);
    const Output output = journal_.output(origin_, Duration::max());
    first_rows_.assign(output.rows.begin(), output.rows.end());
    first_points_.assign(output.points.begin(), output.points.end());
    return_to_origin();
}

void Driver::return_to_origin() {
    cursor_.emplace(job_, journal_, origin_, options_.memory, options_.between_snapshots);
    now_ = clock();
    unexamined_ = true;
    released_ = false;
}

void Driver::restart() {
    begin_silent_motion(Phase::resting);
    journal_.forget_after(origin_);
    journal_.restore(origin_, {first_rows_, first_points_});
    return_to_origin();
}

void Driver::start_again() {
    if (journal_.furthest() != earliest()) {
        restart();
    }
    begin_silent_motion(Phase::resting);
    cursor_->prepare_for(earliest());
    unexamined_ = true;
    start(Motion::run, Way::forwards);
}

void Driver::replay(const std::function<void(std::span<const Signal>)>& take) const {
    std::vector<Signal> first;
    for (const Punched& punched : first_rows_) {
        first.push_back({punched.time, Signal::Kind::punch, punched.row});
    }
    take(first);

    const History& history = cursor_->history();
    Journal journal;
    Player player(job_, &journal, history.first());
    player.state.ledger = {};
    const Machine& machine = player.state.machine;
    for (const std::uint64_t last = cursor_->moment().orders; machine.orders < last;) {
        player.play({std::min(last, history.next_edit(machine.orders)) - machine.orders});
        player.apply(history.edits_at(machine.orders));
        take(journal.take_signals(Duration::max()));
    }
    // A routine that is in progress, or has failed, may have printed something.
    if (cursor_->shown().news != player.state.news) {
        player.play_one(nullptr);
        take(journal.take_signals(clock()));
    }
}

Stop::Reason Driver::standing() const {
    const Stop::Reason reason = cursor_->shown().standing;
    return reason == Stop::Reason::halt && released_ ? Stop::Reason::paused : reason;
}

void Driver::pause() {
    phase_ = Phase::resting;
    search_.reset();
}

void Driver::begin_silent_motion(Phase first) {
    pause();
    journal_.stop_listening();
    awaited_.reset();
    unexamined_ = false;
    phase_ = first;
}

void Driver::start(Motion motion, Way way) {
    const Machine& whole = cursor_->whole().machine;
    breakpoints_.remove_spent();
    goal_ = {motion, level_of(job_, whole), way, options_.order_by_order};
    if (way == Way::backwards) {
        // A failure lies after all that its order did.
        const Moment origin =
            is_failure(standing()) ? Moment{whole.orders, never} : cursor_->moment();
        begin_silent_motion(Phase::searching);
        search_.emplace(job_, cursor_->history(), whole, origin);
        return;
    }
    pause();
    phase_ = Phase::forward;
    journal_.listen_from(cursor_->shown());
    if (awaited_ && awaited_->kind == Event::Kind::arrived) {
        awaited_.reset();
    }
}

void Driver::start_travel(Duration time) {
    begin_silent_motion(Phase::travelling);
    goal_ = {.order_by_order = options_.order_by_order};
    released_ = false;
    destination_ = time;
    explored_ = journal_.furthest();
    cursor_->prepare_for(time);
    now_ = clock();
}

std::optional<Event> Driver::advance(Slice slice) {
    if (!moving()) {
        return std::nullopt;
    }
    const Stopwatch stopwatch;
    journal_.thin_fresh();
    Lookout lookout(job_, phase_ == Phase::travelling ? nullptr : &breakpoints_, goal_);
    do {
        std::optional<Event> event = phase_ == Phase::forward      ? go_forward(lookout, slice)
                                     : phase_ == Phase::travelling ? go_travelling(lookout)
                                                                   : go_back(lookout);
        if (event) {
            breakpoints_.count_hit(event->breakpoint);
            pause();
            return event;
        }
    } while (stopwatch.elapsed() < slice.effort && !journal_.crowded() &&
             (phase_ != Phase::forward || now_ < slice.until));
    return std::nullopt;
}

Event Driver::finish() {
    for (;;) {
        if (std::optional<Event> event = advance({})) {
            return *event;
        }
    }
}

std::optional<Event> Driver::go_forward(Lookout& lookout, Slice slice) {
    if (std::exchange(unexamined_, false) && goal_.motion == Motion::run && !awaited_ &&
        standing() == Stop::Reason::paused) {
        awaited_ = lookout.before_order(cursor_->whole().machine);
    }
    if (!awaited_ && standing() == Stop::Reason::halt) {
        press_prepulse(lookout);
    }
    if (!awaited_ && ended()) {
        awaited_ = Event{Event::Kind::end};
    }
    if (!awaited_ && clock() < slice.until) {
        const Duration reach = reach_for(slice);
        const bool was_within = cursor_->moment().transfers != 0;
        const Stopwatch stopwatch;
        released_ = false;
        awaited_ = cursor_->forward(lookout, reach);
        replay_cost_ = was_within ? stopwatch.elapsed() : Effort::zero();
    }
    now_ = std::min(clock(), std::max(now_, slice.until));
    return now_ == clock() ? std::exchange(awaited_, std::nullopt) : std::nullopt;
}

/// The line after a halt has not been reached until now, so it may end the motion at once.
void Driver::press_prepulse(Lookout& lookout) {
    released_ = true;
    awaited_ = lookout.before_order(cursor_->whole().machine);
    if (awaited_ && awaited_->kind == Event::Kind::arrived && goal_.motion == Motion::order) {
        awaited_.reset();
    }
}

/// Each new view of a routine replays it from its start. When that takes longer than a slice, the
/// view is taken some slices ahead, and so is needed less often.
Duration Driver::reach_for(Slice slice) const {
    if (slice.until == Duration::max() || cursor_->moment().transfers == 0) {
        return slice.until;
    }
    const std::int64_t slices = replay_cost_ / std::max<Effort>(slice.effort, 1ms);
    return slice.until + 4 * slices * std::min<Duration>(slice.until - now_, 1h);
}

std::optional<Event> Driver::go_travelling(Lookout& lookout) {
    std::optional<Event> event;
    if (clock() < destination_) {
        event = ended() ? Event{Event::Kind::end} : cursor_->forward(lookout, destination_);
    }
    // A halt that the run has been past before had its prepulse then.
    if (event && standing() == Stop::Reason::halt && clock() < explored_) {
        event.reset();
    }
    now_ = std::clamp(destination_, earliest(), clock());
    if (!event && clock() == destination_) {
        cursor_->finish_if_instant();
    }
    return event || clock() < destination_ ? event : Event{};
}

std::optional<Event> Driver::go_back(Lookout& lookout) {
    if (phase_ == Phase::searching) {
        if (std::optional<Finding> found = search_->go_on(lookout)) {
            finding_ = std::move(*found);
            search_.reset();
            phase_ = Phase::returning;
        }
        return std::nullopt;
    }
    const bool there = cursor_->approach(finding_.moment);
    released_ = true;
    now_ = clock();
    return there ? std::optional(finding_.event) : std::nullopt;
}

void Driver::edit(Change change) {
    const bool restarts = std::holds_alternative<InitialTransfer>(change);
    if (phase_ != Phase::forward) {
        pause();
    }
    const bool was_within = cursor_->moment().transfers != 0;
    const Stop::Reason before = standing();
    released_ = released_ || was_within || is_failure(before);
    journal_.listen_from(cursor_->shown());
    cursor_->edit(std::move(change));
    journal_.listen_from(cursor_->shown());
    if (was_within || standing() != before || restarts) {
        awaited_.reset();
        unexamined_ = !is_failure(before);
    }
    now_ = was_within || !moving() ? clock() : std::min(now_, clock());
}

} // namespace mercury::debugger
