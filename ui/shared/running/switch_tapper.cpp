#include "ui/shared/running/switch_tapper.hpp"

#include "emu/fault.hpp"
#include "emu/support/ranges.hpp"

#include <fmt/format.h>

namespace mercury::running {
namespace {

/// Ferranti's Input Routine wants the switches clear for about 0.15 s before each digit.
constexpr Duration tap_time = 500ms;
/// In place of a setting, between two numbers: wait for the punch to fall silent.
constexpr Short await_punch = short_mask;

} // namespace

void SwitchTapper::tap(int number, Duration now) {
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

void SwitchTapper::move_switches(Machine& machine) {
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

void SwitchTapper::serialise(Archive& archive) {
    archive(settings_, next_setting_);
    archive.require(ranges::all_of(settings_, [](Short setting) { return setting <= short_mask; }),
                    "there are only ten hand switches");
}

} // namespace mercury::running
