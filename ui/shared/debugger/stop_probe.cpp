#include "ui/shared/debugger/stop_probe.hpp"

#include "emu/languages/ferranti/source_map.hpp"
#include "emu/support/ranges.hpp"

#include <algorithm>
#include <utility>

namespace mercury::debugger {
namespace {

// Why an address is of interest: it may end the step; or there are several reasons. Any lower
// number is the place in `stops_`, from 1, of the only breakpoint at the address.
constexpr std::uint16_t goal_alone = 0xFFFE;
constexpr std::uint16_t several_reasons = 0xFFFF;

bool same_line(Position one, Position other) {
    return one.line == other.line && one.file == other.file;
}

} // namespace

int level_of(const job::Job& job, const Machine& machine) {
    return job.autocode() != nullptr   ? machine.core.get(autocode::resident::level)
           : job.ferranti() != nullptr ? ferranti::depth(machine)
                                       : 0;
}

StopProbe::StopProbe(const job::Job& job, Breakpoints* breakpoints, Goal goal)
    : LineProbe(job), breakpoints_(breakpoints), goal_(goal), idle_(goal.motion == Motion::run) {
    if (heeds_level()) {
        watch_place(Place::of(autocode::resident::level));
    }
    if (breakpoints == nullptr) {
        return;
    }
    for (const Breakpoint& each : breakpoints->all()) {
        if (!each.enabled) {
            continue;
        }
        idle_ = false;
        if (const auto* change = std::get_if<OnChange>(&each.trigger)) {
            watches_.push_back({&each, change->place});
            watch_place(change->place);
        } else {
            (std::holds_alternative<OnTransfer>(each.trigger) ? catches_ : stops_).push_back(&each);
        }
    }
}

/// A place that is left unmarked can be changed only by a device's order or a routine.
void StopProbe::watch_place(Place place) {
    if (place.kind == Place::Kind::processor) {
        const auto which = static_cast<Register>(place.address);
        registers |= which <= Register::b7            ? 1U << static_cast<unsigned>(which)
                     : which == Register::accumulator ? accumulator
                     : which == Register::b_test      ? b_test
                     : which == Register::sac_test    ? sac_test
                     : which == Register::sector      ? sector
                     : which == Register::control     ? control
                                                      : 0;
    } else if (place.kind != Place::Kind::auxiliary) {
        const std::size_t size = place.holds_long() ? 4 : 1;
        std::fill_n(&watched[static_cast<std::size_t>(place.address) * size % shorts_in_core], size,
                    true);
    }
}

std::uint16_t StopProbe::interest_in(MediumAddress address, const running::Origin& origin) const {
    const bool goal = stepping() && goal_.motion != Motion::transfer && origin.starts_statement;
    std::uint16_t interest = goal ? goal_alone : 0;
    for (std::size_t which = 0; which < stops_.size(); ++which) {
        const Trigger& trigger = stops_[which]->trigger;
        const auto* line = std::get_if<AtLine>(&trigger);
        if (line == nullptr
                ? std::get<AtOrder>(trigger).address == address
                : origin.starts_statement &&
                      (!origin.position || same_line(*origin.position, line->position))) {
            interest = interest == 0 && which + 1 < goal_alone
                           ? static_cast<std::uint16_t>(which + 1)
                           : several_reasons;
        }
    }
    return interest;
}

bool StopProbe::stops_at(std::uint16_t interest, const Machine& machine) {
    if (interest < goal_alone) {
        return stops_[interest - 1U]->condition.holds(job_, machine);
    }
    return (!too_deep_ && at_goal(machine)) ||
           (interest == several_reasons && ranges::any_of(stops_, [&](const Breakpoint* each) {
                return stands_at(each->trigger, machine) && each->condition.holds(job_, machine);
            }));
}

inline bool StopProbe::differs(const Watch& watch, const Machine& machine) const {
    const Place place = watch.place;
    if (place.kind == Place::Kind::long_word) {
        return machine.core.get(LongAddress{place.address}) != std::get<Word>(watch.contents);
    }
    if (in_core(place)) {
        return machine.core.get(ShortAddress{place.address}) != std::get<Short>(watch.contents);
    }
    if (place.kind == Place::Kind::processor && place.address <= sac) {
        return machine.registers.b[static_cast<std::size_t>(place.address)] !=
               std::get<Short>(watch.contents);
    }
    // A backing store is slow to look into, and cannot be written without holding the processor.
    return (place.kind != Place::Kind::auxiliary || store_wait_ != machine.clock.store_wait) &&
           peek(machine, place) != watch.contents;
}

bool StopProbe::is_disturbed(const Machine& machine) {
    too_deep_ = is_too_deep(machine);
    for (const Watch& watch : watches_) {
        if (differs(watch, machine)) {
            return true;
        }
    }
    store_wait_ = machine.clock.store_wait;
    return std::exchange(caught_, false);
}

bool StopProbe::stands_at(const Trigger& trigger, const Machine& machine) const {
    if (const auto* order = std::get_if<AtOrder>(&trigger)) {
        return order->address == machine.registers.control;
    }
    return job_.starts_statement(machine) &&
           same_line(job_.locate(machine, machine.registers.control),
                     std::get<AtLine>(trigger).position);
}

bool StopProbe::is_too_deep(const Machine& machine) const {
    return heeds_level() &&
           level_of(job_, machine) > goal_.level - (goal_.motion == Motion::out ? 1 : 0);
}

bool StopProbe::at_goal(const Machine& machine) const {
    return goal_.motion == Motion::order ||
           (stepping() && goal_.motion != Motion::transfer && job_.starts_statement(machine) &&
            !is_too_deep(machine));
}

bool StopProbe::fires(const Breakpoint& breakpoint, const Machine& machine) {
    return breakpoint.condition.holds(job_, machine) &&
           !(goal_.way == Way::forwards && breakpoints_->ignore_hit(breakpoint.number));
}

std::optional<Event> StopProbe::before_order(const Machine& machine) {
    for (const Breakpoint* each : stops_) {
        if (stands_at(each->trigger, machine) && fires(*each, machine)) {
            return Event{Event::Kind::breakpoint, each->number};
        }
    }
    return at_goal(machine) ? std::optional(Event{}) : std::nullopt;
}

std::optional<Event> StopProbe::after_transfer(const Machine& machine, const Transfer& transfer) {
    for (const Breakpoint* each : catches_) {
        const auto& wanted = std::get<OnTransfer>(each->trigger);
        if (wanted.sector.value_or(transfer.sector) == transfer.sector &&
            wanted.direction.value_or(transfer.direction) == transfer.direction &&
            (wanted.device.empty() || wanted.device == transfer.device) && fires(*each, machine)) {
            caught_ = true;
            return Event{Event::Kind::breakpoint, each->number};
        }
    }
    caught_ = goal_.motion == Motion::transfer;
    return caught_ ? std::optional(Event{}) : std::nullopt;
}

void StopProbe::remember(const Machine& machine) {
    too_deep_ = is_too_deep(machine);
    std::erase_if(watches_, [&](const Watch& each) { return !exists(machine, each.place); });
    for (Watch& watch : watches_) {
        watch.contents = peek(machine, watch.place);
    }
    store_wait_ = machine.clock.store_wait;
}

std::optional<Event> StopProbe::changed(const Machine& machine) {
    std::optional<Event> event;
    for (Watch& watch : watches_) {
        if (!differs(watch, machine)) {
            continue;
        }
        const double before = to_number(watch.place, watch.contents);
        watch.contents = peek(machine, watch.place);
        const double after = to_number(watch.place, watch.contents);
        // Machine code may use a long's bits for several_reasons, but a variable is only its value.
        if (!event && (before != after || job_.autocode() == nullptr) &&
            fires(*watch.breakpoint, machine)) {
            event = Event{Event::Kind::breakpoint, watch.breakpoint->number, before, after};
        }
    }
    store_wait_ = machine.clock.store_wait;
    too_deep_ = is_too_deep(machine);
    return event;
}

} // namespace mercury::debugger
