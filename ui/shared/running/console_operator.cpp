#include "ui/shared/running/console_operator.hpp"

#include "emu/support/ranges.hpp"
#include "ui/shared/running/waiting_loop.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace mercury::running {
namespace {

/// How often the operator listens for a hoot, and the least time between two looks for a loop.
constexpr Duration look_interval = 2s;

/// The first of the looks for a silent loop that comes after `elapsed`. Each costs a trial run, so
/// they thin out, to four each time that the run doubles in length.
Duration next_look(Duration elapsed) {
    const auto passed = static_cast<std::uint64_t>(elapsed / look_interval);
    const Duration gap =
        look_interval *
        static_cast<Duration::rep>(std::max<std::uint64_t>(std::bit_floor(passed) / 4, 1));
    return (elapsed / gap + 1) * gap;
}

Stop calm_end(MediumAddress at, std::string message) {
    return {Stop::Reason::end, at, std::move(message), {}, {}, Stop::Cause::loop_stop};
}

/// Turns those of our faults that were ordinary stops on the real machine into such stops.
Stop as_in_period(Machine& machine, Stop stop, Probe* probe) {
    const Clock stopped = machine.clock;
    if (stop.cause == Stop::Cause::loop_stop) {
        machine.clock.compute(time_of(59));
        ++machine.orders;
        stop = calm_end(stop.at, "stopped at a jump to itself");
    } else if (stop.cause != Stop::Cause::other) {
        pass_failed_order(machine);
        stop.reason = Stop::Reason::halt;
    }
    if (TimeAccount* account = probe != nullptr ? probe->account_at(stop.at) : nullptr) {
        account->charge(stopped, machine.clock);
    }
    return stop;
}

} // namespace

Stop ConsoleOperator::run(Machine& machine, Budget budget, const Traps* traps, Observer* observer,
                          Probe* probe) {
    const Duration now = machine.clock.now;
    const Duration origin = switches_left_at.value_or(0us);
    const Duration look_at =
        period_stops || switches_left_at ? origin + next_look(now - origin) : Duration::max();
    const Duration listen_at =
        period_stops ? now + look_interval - (now - origin) % look_interval : Duration::max();
    budget.until =
        std::min({budget.until, look_at, listen_at, std::max(tapper.next_move(), now + 1us)});
    Stop stop = mercury::run(machine, budget, traps, observer, probe);
    tapper.move_switches(machine);
    if (period_stops) {
        stop = as_in_period(machine, std::move(stop), probe);
        heard_ = heard_ ||
                 ranges::count(machine.outbox.signals, Signal::Kind::pulse, &Signal::kind) != 0;
    }

    const bool hooting = machine.clock.now >= listen_at && std::exchange(heard_, false);
    const bool looking = machine.clock.now >= look_at;
    if (!stop.paused() || !(hooting || looking)) {
        return stop;
    }
    // The longer a run has been, the longer a loop it can afford to look for.
    const Duration patience = 2 * look_interval + (looking ? (look_at - origin) / 256 : 0us);
    return end_of_waiting(machine, traps, patience).value_or(std::move(stop));
}

std::optional<Stop> ConsoleOperator::end_of_waiting(const Machine& machine, const Traps* traps,
                                                    Duration patience) const {
    if (!period_stops && !may_read_switches(machine.core)) {
        return std::nullopt;
    }
    const std::optional<WaitingLoop> loop =
        find_waiting_loop(machine, period_stops ? traps : nullptr, patience);
    const bool switches_may_move = !switches_left_at || tapper.tapping();
    if (!loop || (loop->reads_switches ? switches_may_move : !period_stops)) {
        return std::nullopt;
    }
    Stop stop = calm_end(machine.registers.control,
                         loop->hoots ? "stopped in an endless hoot" : "stopped in an endless loop");
    stop.message += loop->reads_switches ? ", which reads the hand switches" : "";
    return stop;
}

Stop as_told(Stop stop) {
    if (stop.reason == Stop::Reason::halt && stop.cause != Stop::Cause::other) {
        stop.reason = Stop::Reason::fault;
        stop.remedy += stop.remedy.empty() ? "" : " ";
        stop.remedy += "The prepulse button goes on from the next order.";
    }
    return stop;
}

} // namespace mercury::running
