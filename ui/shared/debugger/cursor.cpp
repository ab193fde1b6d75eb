#include "ui/shared/debugger/cursor.hpp"

namespace mercury::debugger {
namespace {

/// A step back is usually followed by more, so a snapshot is left this many orders short of it.
constexpr std::uint64_t foothold_distance = 2'000;

} // namespace

Cursor::Cursor(const job::Job& job, Journal& journal, State start, std::size_t memory,
               Effort spacing)
    : job_(job), journal_(journal), player_(job, &journal, std::move(start)),
      history_(player_.state, memory, spacing) {}

/// A batch ends at the next snapshot or edit, if that comes first.
Budget Cursor::next_batch() const {
    const std::uint64_t orders = whole().machine.orders;
    Budget budget = batch(whole().machine);
    budget.orders = std::min({budget.orders, history_.next_snapshot(orders) - orders,
                              history_.next_edit(orders) - orders});
    return budget;
}

void Cursor::leave_part_way() {
    part_way_.reset();
    transfers_ = 0;
}

std::optional<Event> Cursor::forward(Lookout& lookout, Duration until) {
    const std::uint64_t passed = transfers_;
    leave_part_way();
    const Stopwatch stopwatch;
    std::optional<Event> event = run_watched(lookout, until, passed);
    if (!part_way_) {
        history_.reached(whole(), stopwatch.elapsed());
    }
    return event;
}

/// Each stride ends at the first order after which the tests here could have anything to say.
std::optional<Event> Cursor::run_watched(Lookout& lookout, Duration until, std::uint64_t passed) {
    const Machine& machine = whole().machine;
    std::optional<Event> event;
    std::uint64_t transfers = 0;
    TransferTest test;
    if (lookout.wants_transfers() || until != Duration::max()) {
        test = [&](const Machine& part_way, const Transfer& transfer, std::uint64_t number) {
            transfers = number;
            if (number <= passed) {
                return false;
            }
            event = lookout.after_transfer(part_way, transfer);
            return event || part_way.clock.now >= until;
        };
    }

    lookout.remember(machine);
    const Budget budget = next_batch();
    const std::uint64_t last = machine.orders + budget.orders;
    const Duration latest = std::min(budget.until, until);
    while (!event && machine.orders < last && machine.clock.now < latest) {
        if (std::optional<Diagnostic> broken = job_.broken_guard(machine)) {
            part_way_ = whole();
            part_way_->standing = Stop::Reason::fault;
            return Event{.kind = Event::Kind::fault, .messages = {std::move(*broken)}};
        }
        const std::optional<Stop> stop =
            lookout.wants_every_order() || passed != 0
                ? player_.play_one(test)
                : player_.play({last - machine.orders, latest}, lookout, test);
        if (!stop) {
            set_aside(transfers);
            return event;
        }
        if (is_failure(stop->reason)) {
            return judge(*stop);
        }
        passed = 0;
        if (std::optional<Event> change = lookout.changed(machine)) {
            event = std::move(change);
        }
        if (machine.orders == last) {
            apply_edits();
        }
        if (whole().standing != Stop::Reason::paused) {
            return judge(*stop);
        }
        if (std::optional<Event> here = lookout.before_order(machine);
            here && (!event || event->kind == Event::Kind::arrived)) {
            event = std::move(here);
        }
    }
    return event;
}

std::optional<Event> Cursor::judge(const Stop& stop) {
    switch (whole().standing) {
    case Stop::Reason::paused:
        return std::nullopt;
    case Stop::Reason::halt:
        if (stop.cause != Stop::Cause::other) {
            return Event{.kind = Event::Kind::fault,
                         .messages = job_.explain(running::as_told(stop), whole().machine)};
        }
        return Event{Event::Kind::halt};
    case Stop::Reason::end:
        return Event{.kind = Event::Kind::end, .messages = job_.explain(stop, whole().machine)};
    default:
        set_aside(0);
        return Event{.kind = stop.reason == Stop::Reason::fault ? Event::Kind::fault
                                                                : Event::Kind::tape_out,
                     .messages = job_.explain(stop, shown().machine)};
    }
}

/// The player's state has been left part of the way through an order. It becomes the one shown,
/// and the player is taken back to just before that order.
void Cursor::set_aside(std::uint64_t transfers) {
    State wreck = std::move(player_.state);
    const std::uint64_t orders = wreck.machine.orders;
    jump(history_.at_or_before(orders));
    while (whole().machine.orders < orders) {
        replay_batch(orders);
    }
    history_.keep(whole());
    part_way_ = std::move(wreck);
    transfers_ = transfers;
}

void Cursor::jump(const State& snapshot) {
    leave_part_way();
    player_.state = snapshot;
    history_.jumped();
}

void Cursor::replay_batch(std::uint64_t orders) {
    const Stopwatch stopwatch;
    Budget budget = next_batch();
    budget.orders = std::min(budget.orders, orders - whole().machine.orders);
    if (is_failure(player_.play(budget).reason)) {
        throw std::logic_error("a replay has failed where the run itself went on");
    }
    apply_edits();
    history_.reached(whole(), stopwatch.elapsed());
}

bool Cursor::approach(Moment moment) {
    leave_part_way();
    const State& nearest = history_.at_or_before(moment.orders);
    const bool far = moment.orders - nearest.machine.orders > 2 * foothold_distance;
    if (const std::uint64_t here = whole().machine.orders;
        here > moment.orders || here < nearest.machine.orders) {
        jump(nearest);
    }
    if (const std::uint64_t foothold = moment.orders - foothold_distance;
        far && whole().machine.orders < foothold) {
        replay_batch(foothold);
        if (whole().machine.orders == foothold) {
            history_.keep(whole());
        }
        return false;
    }
    if (whole().machine.orders < moment.orders) {
        replay_batch(moment.orders);
        return false;
    }
    if (moment.transfers != 0) {
        player_.play_one([&](const Machine&, const Transfer&, std::uint64_t number) {
            return number == moment.transfers;
        });
        // Only a save state can name a transfer that the routine does not make.
        const bool within =
            whole().machine.orders == moment.orders && whole().standing == Stop::Reason::paused;
        if (whole().machine.orders == moment.orders) {
            set_aside(within ? moment.transfers : 0);
        }
    }
    return true;
}

void Cursor::prepare_for(Duration time) {
    const State& nearest = history_.at_or_before(time);
    if (whole().machine.clock.now > time || whole().machine.orders < nearest.machine.orders) {
        jump(nearest);
    }
    leave_part_way();
}

void Cursor::finish_if_instant() {
    if (transfers_ == 0) {
        return;
    }
    const Duration time = shown().machine.clock.now;
    Player trial(job_, nullptr, whole());
    const std::optional<Stop> stop =
        trial.play_one([time](const Machine& machine, const Transfer&, std::uint64_t) {
            return machine.clock.now > time;
        });
    if (stop && stop->paused() && trial.state.machine.clock.now == time) {
        leave_part_way();
        replay_batch(whole().machine.orders + 1);
    }
}

void Cursor::edit(Change change) {
    if (transfers_ != 0) {
        Lookout one_order(job_, nullptr, {Motion::order});
        forward(one_order, Duration::max());
    }
    leave_part_way();
    const Edit edit{whole().machine.orders, std::move(change)};
    journal_.forget_after(whole());
    player_.apply({&edit, 1});
    history_.add(edit, whole());
}

} // namespace mercury::debugger
