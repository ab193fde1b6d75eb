#include "ui/shared/debugger/playhead.hpp"

namespace mercury::debugger {
namespace {

/// A step back is usually followed by more, so a snapshot is left this many orders short of it.
constexpr std::uint64_t snapshot_lead = 2'000;

} // namespace

Playhead::Playhead(const job::Job& job, OutputLog& log, State start, std::size_t memory,
                   Effort spacing)
    : job_(job), log_(log), executor_(job, &log, std::move(start)),
      history_(executor_.state, memory, spacing) {}

/// A batch ends at the next snapshot or edit, if that comes first.
Budget Playhead::next_batch() const {
    const std::uint64_t orders = between_orders().machine.orders;
    Budget budget = batch(between_orders().machine);
    budget.orders = std::min({budget.orders, history_.next_snapshot(orders) - orders,
                              history_.next_edit(orders) - orders});
    return budget;
}

void Playhead::leave_part_way() {
    part_way_.reset();
    transfers_ = 0;
}

std::optional<Event> Playhead::forward(StopProbe& probe, Duration until) {
    const std::uint64_t passed = transfers_;
    leave_part_way();
    const Stopwatch stopwatch;
    std::optional<Event> event = run_watched(probe, until, passed);
    if (!part_way_) {
        history_.reached(between_orders(), stopwatch.elapsed());
    }
    return event;
}

void Playhead::run_one_order() {
    StopProbe one_order(job_, nullptr, {Motion::order});
    forward(one_order, Duration::max());
}

/// The processor runs at full speed until the probe pauses it at an order that may end the motion,
/// and the tests here decide whether it does. A routine that is being run again has already made
/// `passed` transfers, which cannot end the motion a second time.
std::optional<Event> Playhead::run_watched(StopProbe& probe, Duration until, std::uint64_t passed) {
    const Machine& machine = between_orders().machine;
    std::optional<Event> event;
    std::uint64_t transfers = 0;
    TransferTest test;
    if (probe.wants_transfers() || until != Duration::max()) {
        test = [&](const Machine& part_way, const Transfer& transfer, std::uint64_t number) {
            transfers = number;
            if (number <= passed) {
                return false;
            }
            event = probe.after_transfer(part_way, transfer);
            return event || part_way.clock.now >= until;
        };
    }

    probe.remember(machine);
    const Budget budget = next_batch();
    const std::uint64_t last = machine.orders + budget.orders;
    const Duration latest = std::min(budget.until, until);
    while (!event && machine.orders < last && machine.clock.now < latest) {
        if (std::optional<Diagnostic> broken = executor_.check_order()) {
            part_way_ = between_orders();
            part_way_->standing = Stop::Reason::fault;
            return Event{.kind = Event::Kind::fault, .messages = {std::move(*broken)}};
        }
        const std::optional<Stop> stop =
            probe.wants_every_order() || passed != 0
                ? executor_.run_one(test)
                : executor_.run({last - machine.orders, latest}, probe, test);
        if (!stop) {
            show_unfinished_order(transfers);
            return event;
        }
        if (is_failure(stop->reason)) {
            return event_for(*stop);
        }
        passed = 0;
        if (std::optional<Event> change = probe.changed(machine)) {
            event = std::move(change);
        }
        if (machine.orders == last) {
            apply_edits();
        }
        if (between_orders().standing != Stop::Reason::paused) {
            return event_for(*stop);
        }
        if (std::optional<Event> here = probe.before_order(machine);
            here && (!event || event->kind == Event::Kind::arrived)) {
            event = std::move(here);
        }
    }
    return event;
}

std::optional<Event> Playhead::event_for(const Stop& stop) {
    switch (between_orders().standing) {
    case Stop::Reason::paused:
        return std::nullopt;
    case Stop::Reason::halt:
        if (stop.cause != Stop::Cause::other) {
            return Event{.kind = Event::Kind::fault,
                         .messages =
                             job_.explain(running::as_told(stop), between_orders().machine)};
        }
        return Event{Event::Kind::halt};
    case Stop::Reason::end:
        return Event{.kind = Event::Kind::end,
                     .messages = job_.explain(stop, between_orders().machine)};
    default:
        show_unfinished_order(0);
        return Event{.kind = stop.reason == Stop::Reason::fault ? Event::Kind::fault
                                                                : Event::Kind::tape_out,
                     .messages = job_.explain(stop, shown().machine)};
    }
}

/// The executor's state has been left part of the way through an order. It becomes the one shown,
/// and the executor is taken back to just before that order.
void Playhead::show_unfinished_order(std::uint64_t transfers) {
    State unfinished = std::move(executor_.state);
    const std::uint64_t orders = unfinished.machine.orders;
    jump(history_.at_or_before(orders));
    while (between_orders().machine.orders < orders) {
        replay_batch(orders);
    }
    history_.keep(between_orders());
    part_way_ = std::move(unfinished);
    transfers_ = transfers;
}

void Playhead::jump(const State& snapshot) {
    leave_part_way();
    executor_.restore(snapshot);
    history_.jumped();
}

void Playhead::replay_batch(std::uint64_t orders) {
    const Stopwatch stopwatch;
    Budget budget = next_batch();
    budget.orders = std::min(budget.orders, orders - between_orders().machine.orders);
    if (is_failure(executor_.run(budget).reason)) {
        throw std::logic_error("a replay has failed where the run itself went on");
    }
    apply_edits();
    history_.reached(between_orders(), stopwatch.elapsed());
}

bool Playhead::seek(Moment moment) {
    leave_part_way();
    const State& nearest = history_.at_or_before(moment.orders);
    const bool far = moment.orders - nearest.machine.orders > 2 * snapshot_lead;
    if (const std::uint64_t here = between_orders().machine.orders;
        here > moment.orders || here < nearest.machine.orders) {
        jump(nearest);
    }
    if (const std::uint64_t lead_point = moment.orders - snapshot_lead;
        far && between_orders().machine.orders < lead_point) {
        replay_batch(lead_point);
        if (between_orders().machine.orders == lead_point) {
            history_.keep(between_orders());
        }
        return false;
    }
    if (between_orders().machine.orders < moment.orders) {
        replay_batch(moment.orders);
        return false;
    }
    if (moment.transfers != 0) {
        executor_.run_one([&](const Machine&, const Transfer&, std::uint64_t number) {
            return number == moment.transfers;
        });
        // Only a save state can name a transfer that the routine does not make.
        const bool within = between_orders().machine.orders == moment.orders &&
                            between_orders().standing == Stop::Reason::paused;
        if (between_orders().machine.orders == moment.orders) {
            show_unfinished_order(within ? moment.transfers : 0);
        }
    }
    return true;
}

void Playhead::seek_before(Duration time) {
    const State& nearest = history_.at_or_before(time);
    if (between_orders().machine.clock.now > time ||
        between_orders().machine.orders < nearest.machine.orders) {
        jump(nearest);
    }
    leave_part_way();
}

void Playhead::finish_if_instant() {
    if (transfers_ == 0) {
        return;
    }
    const Duration time = shown().machine.clock.now;
    Executor trial(job_, nullptr, between_orders());
    const std::optional<Stop> stop =
        trial.run_one([time](const Machine& machine, const Transfer&, std::uint64_t) {
            return machine.clock.now > time;
        });
    if (stop && stop->paused() && trial.state.machine.clock.now == time) {
        leave_part_way();
        replay_batch(between_orders().machine.orders + 1);
    }
}

void Playhead::edit(Change change) {
    if (transfers_ != 0) {
        run_one_order();
    }
    leave_part_way();
    const Edit edit{between_orders().machine.orders, std::move(change)};
    log_.forget_after(between_orders());
    executor_.apply({&edit, 1});
    history_.add(edit, between_orders());
}

} // namespace mercury::debugger
