#include "ui/debugger/lookout.hpp"

#include <utility>

namespace mercury::debugger {

int level_of(const host::Job& job, const Machine& machine) {
    return job.autocode() != nullptr ? machine.core.get(autocode::resident::level) : 0;
}

Lookout::Lookout(const host::Job& job, std::span<const Breakpoint> breakpoints, Goal goal)
    : job_(job), goal_(goal), idle_(goal.motion == Motion::run) {
    std::vector<Position> lines;
    for (const Breakpoint& each : breakpoints) {
        if (!each.enabled) {
            continue;
        }
        idle_ = false;
        if (const auto* change = std::get_if<OnChange>(&each.trigger)) {
            watches_.push_back({&each, change->place});
        } else if (const auto* line = std::get_if<AtLine>(&each.trigger)) {
            stops_.push_back(&each);
            lines.push_back(line->position);
        } else if (const auto* order = std::get_if<AtOrder>(&each.trigger)) {
            stops_.push_back(&each);
            marked_.set(static_cast<std::size_t>(order->address.value));
        } else {
            catches_.push_back(&each);
        }
    }
    if (goal.motion != Motion::run && goal.motion != Motion::transfer) {
        marked_.set();
    } else if (!lines.empty()) {
        for (const LineStart& start : line_starts(job)) {
            if (std::ranges::find(lines, start.position) != lines.end()) {
                marked_.set(static_cast<std::size_t>(start.address.value));
            }
        }
    }
}

bool Lookout::stands_at(const Trigger& trigger, const Machine& machine) const {
    if (const auto* order = std::get_if<AtOrder>(&trigger)) {
        return order->address == machine.registers.control;
    }
    const Position wanted = std::get<AtLine>(trigger).position;
    const Position here = job_.locate(machine, machine.registers.control);
    return here.line == wanted.line && here.file == wanted.file && job_.starts_statement(machine);
}

bool Lookout::at_goal(const Machine& machine) const {
    switch (goal_.motion) {
    case Motion::order:
        return true;
    case Motion::line:
        return job_.starts_statement(machine);
    case Motion::over:
        return level_of(job_, machine) <= goal_.level && job_.starts_statement(machine);
    case Motion::out:
        return level_of(job_, machine) < goal_.level && job_.starts_statement(machine);
    default:
        return false;
    }
}

std::optional<Event> Lookout::at_mark(const Machine& machine) const {
    for (const Breakpoint* each : stops_) {
        if (stands_at(each->trigger, machine) && each->condition.holds(job_, machine)) {
            return Event{Event::Kind::breakpoint, each->number};
        }
    }
    return at_goal(machine) ? std::optional(Event{}) : std::nullopt;
}

std::optional<Event> Lookout::after_transfer(const Machine& machine,
                                             const Transfer& transfer) const {
    for (const Breakpoint* each : catches_) {
        const auto& wanted = std::get<OnTransfer>(each->trigger);
        if ((wanted.device.empty() || wanted.device == transfer.device) &&
            wanted.direction.value_or(transfer.direction) == transfer.direction &&
            wanted.sector.value_or(transfer.sector) == transfer.sector &&
            each->condition.holds(job_, machine)) {
            return Event{Event::Kind::breakpoint, each->number};
        }
    }
    return goal_.motion == Motion::transfer ? std::optional(Event{}) : std::nullopt;
}

void Lookout::remember(const Machine& machine) {
    std::erase_if(watches_, [&](const Watch& each) { return !exists(machine, each.place); });
    for (Watch& watch : watches_) {
        watch.contents = peek(machine, watch.place);
    }
    store_wait_ = machine.clock.store_wait;
}

std::optional<Event> Lookout::compare(const Machine& machine) {
    // A backing store is slow to look into, and cannot be written without holding the processor.
    const bool store_used =
        std::exchange(store_wait_, machine.clock.store_wait) != machine.clock.store_wait;
    std::optional<Event> event;
    for (Watch& watch : watches_) {
        if (watch.place.kind == Place::Kind::auxiliary && !store_used) {
            continue;
        }
        const Contents contents = peek(machine, watch.place);
        if (contents == watch.contents) {
            continue;
        }
        const double before = to_number(watch.place, std::exchange(watch.contents, contents));
        const double after = to_number(watch.place, contents);
        // Machine code may use a long's bits for anything, but a variable is only its value.
        if (!event && (before != after || job_.autocode() == nullptr) &&
            watch.breakpoint->condition.holds(job_, machine)) {
            event = Event{Event::Kind::breakpoint, watch.breakpoint->number, before, after};
        }
    }
    return event;
}

} // namespace mercury::debugger
