// The debugger's motions, each carried out a slice at a time.
#include "ui/shared/debugger/debugger.hpp"

#include "ui/shared/running/waiting_loop.hpp"

#include <utility>

namespace mercury::debugger {

void Debugger::start_again() {
    if (furthest() != earliest()) {
        restart();
    }
    begin_silent_motion(Phase::resting);
    playhead_->seek_before(earliest());
    stop_here_ = true;
    start(Motion::run, Way::forwards);
}

void Debugger::pause() {
    phase_ = Phase::resting;
    search_.reset();
}

void Debugger::note_intervention() {
    left_alone_at_ = clock();
    next_look_ = 2s;
    waiting_ = false;
}

void Debugger::begin_motion(Phase first) {
    note_intervention();
    search_.reset();
    destination_.reset();
    last_event_.reset();
    forget_changes();
    before_motion_ = lately_;
    phase_ = first;
}

/// What such a motion prints is logged, but take_fresh() does not give it out.
void Debugger::begin_silent_motion(Phase first) {
    begin_motion(first);
    log_.stop_listening();
    held_event_.reset();
    stop_here_ = false;
}

void Debugger::start(Motion motion, Way way) {
    const Machine& present = between_orders();
    breakpoints_.remove_spent();
    goal_ = {motion, level_of(*job_, present), way, options_.order_by_order};
    if (way == Way::backwards) {
        // A failure lies after all that its order did.
        const Moment origin = is_failure(standing()) ? Moment{present.orders, never} : moment();
        begin_silent_motion(motion == Motion::transfer ? Phase::rewinding : Phase::searching);
        search_.emplace(*job_, playhead_->history(), present, origin);
        return;
    }
    begin_motion(Phase::forward);
    log_.listen_from(playhead_->shown());
    if (held_event_ && held_event_->kind == Event::Kind::arrived) {
        held_event_.reset();
    }
    // If a transfer is being shown part of the way through, its end is the next.
    if (motion == Motion::transfer && !held_event_ && now_ < clock() &&
        latest_transfer() != nullptr) {
        held_event_ = Event{};
    }
}

const Transfer* Debugger::latest_transfer() const {
    const std::span recent = recent_transfers();
    return !recent.empty() && recent.back().end == clock() ? &recent.back() : nullptr;
}

void Debugger::start_travel(Duration time) {
    begin_silent_motion(Phase::travelling);
    goal_ = {.order_by_order = options_.order_by_order};
    prepulse_given_ = false;
    destination_ = time;
    explored_ = furthest();
    playhead_->seek_before(time);
    now_ = clock();
}

std::optional<Event> Debugger::advance(Slice slice) {
    if (!moving()) {
        return std::nullopt;
    }
    const Stopwatch stopwatch;
    const std::uint64_t first_row = playhead_->shown().rows;
    log_.thin_fresh();
    StopProbe probe(*job_, phase_ == Phase::travelling ? nullptr : &breakpoints_, goal_);
    do {
        std::optional<Event> event = phase_ == Phase::forward      ? go_forward(probe, slice)
                                     : phase_ == Phase::travelling ? go_travelling(probe)
                                                                   : go_back(probe, slice);
        if (event) {
            breakpoints_.count_hit(event->breakpoint);
            pause();
            return last_event_ = event;
        }
    } while (!finds_waiting_loop() && stopwatch.elapsed() < slice.effort && !log_.crowded() &&
             has_time_left(slice) &&
             (phase_ != Phase::forward || playhead_->shown().rows - first_row < slice.rows));
    return std::nullopt;
}

/// True just once. Each look costs a trial run, so the gap between looks keeps doubling.
bool Debugger::finds_waiting_loop() {
    const Duration alone = clock() - left_alone_at_;
    if (phase_ != Phase::forward || waiting_ || alone < next_look_) {
        return false;
    }
    next_look_ = 2 * alone;
    const State& state = playhead_->between_orders();
    if (!state.console_operator.tapper.tapping() &&
        running::may_read_switches(state.machine.core)) {
        const std::optional<running::WaitingLoop> loop = running::find_waiting_loop(
            state.machine, job_->period_stops() ? job_->traps() : nullptr, 4s + alone / 256);
        waiting_ = loop && loop->reads_switches;
    }
    return waiting_;
}

/// Whether the pace lets the motion go further in this slice.
bool Debugger::has_time_left(Slice slice) const {
    return phase_ == Phase::forward
               ? now_ < slice.until || (slice.hurry_to_transfer && !held_event_)
               : phase_ != Phase::rewinding;
}

Event Debugger::perform(Motion motion, Way way) {
    start(motion, way);
    return finish_motion();
}

Event Debugger::travel(Duration time) {
    start_travel(time);
    return finish_motion();
}

Event Debugger::finish_motion() {
    while (!advance()) {
    }
    return *last_event_;
}

std::optional<Event> Debugger::go_forward(StopProbe& probe, Slice slice) {
    if (std::exchange(stop_here_, false) && goal_.motion == Motion::run && !held_event_ &&
        standing() == Stop::Reason::paused) {
        held_event_ = probe.before_order(between_orders());
    }
    if (!held_event_ && standing() == Stop::Reason::halt) {
        press_prepulse(probe);
    }
    if (!held_event_ && ended()) {
        held_event_ = Event{Event::Kind::end};
    }
    if (!held_event_ && slice.hurry_to_transfer) {
        prepulse_given_ = false;
        held_event_ = playhead_->forward(probe, Duration::max());
        now_ = latest_transfer() != nullptr ? std::max(now_, latest_transfer()->start) : clock();
    } else if (!held_event_ && clock() < slice.until) {
        const Duration reach = reach_for(slice);
        const bool was_within = within_routine();
        const Stopwatch stopwatch;
        prepulse_given_ = false;
        held_event_ = playhead_->forward(probe, reach);
        replay_cost_ = was_within ? stopwatch.elapsed() : Effort::zero();
    }
    now_ = std::min(clock(), std::max(now_, slice.until));
    return now_ == clock() ? std::exchange(held_event_, std::nullopt) : std::nullopt;
}

/// The line after a halt has not been reached until now, so it may end the motion at once.
void Debugger::press_prepulse(StopProbe& probe) {
    prepulse_given_ = true;
    held_event_ = probe.before_order(between_orders());
    if (held_event_ && held_event_->kind == Event::Kind::arrived && goal_.motion == Motion::order) {
        held_event_.reset();
    }
}

/// The machine time to run to. To show a native routine a little further on, it must be run again
/// from its start. When that takes longer than a slice, the machine is run some slices ahead of the
/// pace, so that it need not be done so often.
Duration Debugger::reach_for(Slice slice) const {
    if (slice.until == Duration::max() || !within_routine()) {
        return slice.until;
    }
    const std::int64_t slices = replay_cost_ / std::max<Effort>(slice.effort, 1ms);
    return slice.until + 4 * slices * std::min<Duration>(slice.until - now_, 1h);
}

std::optional<Event> Debugger::go_travelling(StopProbe& probe) {
    std::optional<Event> event;
    if (clock() < *destination_) {
        event = ended() ? Event{Event::Kind::end} : playhead_->forward(probe, *destination_);
    }
    // A halt that the run has been past before had its prepulse then.
    if (event && standing() == Stop::Reason::halt && clock() < explored_) {
        event.reset();
    }
    now_ = std::clamp(*destination_, earliest(), clock());
    if (!event && clock() == destination_) {
        playhead_->finish_if_instant();
    }
    return event || clock() < *destination_ ? event : Event{};
}

std::optional<Event> Debugger::go_back(StopProbe& probe, Slice slice) {
    if (phase_ == Phase::rewinding) {
        if (const Transfer* transfer = latest_transfer();
            transfer != nullptr && transfer->start < slice.until && slice.until <= now_) {
            now_ = slice.until;
            return std::nullopt;
        }
        phase_ = Phase::searching;
    }
    if (phase_ == Phase::searching) {
        if (std::optional<SearchHit> found = search_->go_on(probe)) {
            finding_ = std::move(*found);
            search_.reset();
            phase_ = Phase::returning;
        }
        return std::nullopt;
    }
    const bool there = playhead_->seek(finding_.moment);
    prepulse_given_ = true;
    now_ = clock();
    return there ? std::optional(finding_.event) : std::nullopt;
}

} // namespace mercury::debugger
