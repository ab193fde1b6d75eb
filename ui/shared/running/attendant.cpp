#include "ui/shared/running/attendant.hpp"

#include "emu/fault.hpp"
#include "emu/inner_loop.hpp"

#include <algorithm>
#include <fmt/format.h>
#include <utility>

namespace mercury::running {
namespace {

/// Ferranti's Input Routine wants the switches clear for about 0.15 s before each digit.
constexpr Duration tap_time = 500ms;
/// In place of a setting, between two numbers: wait for the punch to fall silent.
constexpr Short await_punch = short_mask;
constexpr Duration hoot_interval = 2s;

/// Whether the processor comes back to a state that it has been in, having done nothing outside
/// itself but sound the loudspeaker. The states at the pulses are compared by Brent's method.
bool hoots_for_ever(const Machine& machine) {
    constexpr int longest_search = 1 << 16;
    constexpr int hoot_bits = find_function(58)->bits;
    Machine trial;
    trial.core = machine.core;
    trial.registers = machine.registers;
    Core core;
    std::optional<Registers> registers;
    unsigned pulses = 0;
    for (int count = 0; count < longest_search; ++count) {
        const int bits = order_at(trial.core, trial.registers.control).bits;
        if (bits == hoot_bits) {
            if (registers == trial.registers && core == trial.core) {
                return true;
            }
            if (++pulses; (pulses & (pulses - 1)) == 0) {
                registers = trial.registers;
                core = trial.core;
            }
            run(trial, {1});
        } else if (run_inner_loop(trial, 1) != Exit::done) {
            return false;
        }
    }
    return false;
}

Stop calm_end(MediumAddress at, std::string message) {
    return {Stop::Reason::end, at, std::move(message), {}, {}, Stop::Cause::loop_stop};
}

} // namespace

Stop Attendant::run(Machine& machine, Budget budget, const Traps* traps, Observer* observer,
                    Probe* probe) {
    const Duration listen_at = (machine.clock.now / hoot_interval + 1) * hoot_interval;
    budget.until =
        std::min({budget.until, period_stops ? listen_at : Duration::max(),
                  tapping() ? std::max(next_setting_, machine.clock.now + 1us) : Duration::max()});
    Stop stop = mercury::run(machine, budget, traps, observer, probe);
    move_switches(machine);
    if (!period_stops) {
        return stop;
    }

    const Clock stopped = machine.clock;
    if (stop.cause == Stop::Cause::loop_stop) {
        machine.clock.compute(time_of(59));
        ++machine.orders;
        stop = calm_end(stop.at, "stopped at a jump to itself");
    } else if (stop.cause != Stop::Cause::other) {
        pass_failed_order(machine);
        stop.reason = Stop::Reason::halt;
    }
    if (probe != nullptr && probe->accounts != nullptr) {
        probe->accounts[probe->site(stop.at).account].charge(stopped, machine.clock);
    }
    const std::vector<Signal>& signals = machine.outbox.signals;
    heard_ = heard_ || std::any_of(signals.begin(), signals.end(), [](const Signal& signal) {
                 return signal.kind == Signal::Kind::pulse;
             });
    if (machine.clock.now >= listen_at && std::exchange(heard_, false) && stop.paused() &&
        hoots_for_ever(machine)) {
        stop = calm_end(stop.at, "stopped in an endless hoot");
    }
    return stop;
}

void Attendant::tap(int number, Duration now) {
    if (number < 0 || number > largest_tap) {
        throw BadInput(fmt::format("a tapped number has three digits, so {} cannot be", number));
    }
    if (!tapping()) {
        next_setting_ = now + tap_time;
    }
    settings_.push_back(tapping() ? await_punch : Short{0});
    for (const int unit : {100, 10, 1}) {
        settings_.insert(settings_.end(), {to_short(1 << (number / unit % 10)), Short{0}});
    }
}

void Attendant::move_switches(Machine& machine) {
    if (!tapping() || machine.clock.now < next_setting_) {
        return;
    }
    const bool awaiting = settings_.front() == await_punch;
    if (awaiting && machine.clock.now < machine.punch.ready + tap_time) {
        next_setting_ = machine.punch.ready + tap_time;
        return;
    }
    machine.console.hand_switches = awaiting ? Short{0} : settings_.front();
    settings_.erase(settings_.begin());
    next_setting_ = machine.clock.now + tap_time;
}

Stop as_told(Stop stop) {
    if (stop.reason == Stop::Reason::halt && stop.cause != Stop::Cause::other) {
        stop.reason = Stop::Reason::fault;
        stop.remedy += stop.remedy.empty() ? "" : " ";
        stop.remedy += "The prepulse button goes on from the next order.";
    }
    return stop;
}

void Attendant::serialise(Archive& archive) {
    archive(settings_, next_setting_, heard_);
    archive.require(std::all_of(settings_.begin(), settings_.end(),
                                [](Short setting) { return setting <= short_mask; }),
                    "there are only ten hand switches");
}

} // namespace mercury::running
