#include "ui/shared/describe/stops.hpp"

#include "emu/disassembler.hpp"
#include "emu/support/duration_text.hpp"
#include "emu/support/ranges.hpp"
#include "ui/shared/describe/stores.hpp"
#include "ui/shared/running/reports.hpp"

#include <fmt/format.h>

namespace mercury::describe {
namespace {

using debugger::Event;
using debugger::format_number;

/// Null if it has been removed since it was met.
const debugger::Breakpoint* breakpoint_met(const debugger::Debugger& engine, const Event& event) {
    const std::vector<debugger::Breakpoint>& all = engine.breakpoints().all();
    const auto found = ranges::find(all, event.breakpoint, &debugger::Breakpoint::number);
    return event.kind == Event::Kind::breakpoint && found != all.end() ? &*found : nullptr;
}

std::string describe_catch(const debugger::OnTransfer& wanted) {
    return fmt::format("{}{}{}", wanted.device.empty() ? "" : wanted.device + " ",
                       !wanted.direction                     ? "transfer"
                       : wanted.direction == Direction::read ? "read"
                                                             : "write",
                       wanted.sector ? fmt::format(" of sector {}", wanted.sector->value) : "");
}

std::string report_breakpoint(const debugger::Debugger& engine, const debugger::Breakpoint& met,
                              const Event& event, debugger::Way way) {
    const std::string name = breakpoint_name(met);
    if (const auto* change = std::get_if<debugger::OnChange>(&met.trigger)) {
        // As in gdb, the new value is the one that the variable has now, whichever way we came.
        const bool forwards = way == debugger::Way::forwards;
        return fmt::format("{}: {}\nOld value = {}\nNew value = {}", name, change->name,
                           format_number(forwards ? event.before : event.after),
                           format_number(forwards ? event.after : event.before));
    }
    if (std::holds_alternative<debugger::OnTransfer>(met.trigger)) {
        return name + ", " + running::transfer_line(engine.recent_transfers().back());
    }
    const Position position = engine.position();
    return position.line == 0 ? name : name + ", " + cite_line(engine.job(), position);
}

} // namespace

Stop::Reason told_standing(const debugger::Debugger& engine) {
    const std::optional<Event>& event = engine.last_event();
    return engine.standing() == Stop::Reason::halt && event && event->kind == Event::Kind::fault
               ? Stop::Reason::fault
               : engine.standing();
}

Status status_of(const debugger::Debugger& engine) {
    using Tone = Status::Tone;
    if (engine.waits_for_switches()) {
        return {Tone::moving, "Waiting for the hand switches"};
    }
    if (engine.moving()) {
        return {Tone::moving, engine.travelling()                        ? "Travelling"
                              : engine.way() == debugger::Way::backwards ? "Going back"
                              : engine.motion() == debugger::Motion::run ? "Running"
                                                                         : "Stepping"};
    }
    const std::optional<Event>& event = engine.last_event();
    const Position position = engine.position();
    const std::string where = position.line == 0 ? "" : fmt::format(" at line {}", position.line);
    switch (told_standing(engine)) {
    case Stop::Reason::halt:
        return {Tone::attention, "Halted" + where};
    case Stop::Reason::end:
        return {Tone::resting, "Ended"};
    case Stop::Reason::fault:
        return {Tone::trouble, "Fault" + where};
    case Stop::Reason::tape_out:
        return {Tone::resting, "Out of data" + where};
    default:
        break;
    }
    const debugger::Breakpoint* met = event ? breakpoint_met(engine, *event) : nullptr;
    const bool caught =
        met != nullptr && std::holds_alternative<debugger::OnTransfer>(met->trigger);
    if (caught || transfer_stepped(engine) != nullptr) {
        return {caught ? Tone::attention : Tone::resting,
                "After " + running::transfer_line(engine.recent_transfers().back())};
    }
    if (met == nullptr) {
        return {Tone::resting, (engine.now() == engine.earliest() ? "Ready" : "Paused") + where};
    }
    if (const auto* watch = std::get_if<debugger::OnChange>(&met->trigger)) {
        return {Tone::attention,
                fmt::format("{}: {} → {}{}", watch->name, format_number(event->before),
                            format_number(event->after), where)};
    }
    return {Tone::attention, "Breakpoint" + where};
}

Status status_of(const job::Job& job) {
    const auto errors = ranges::count(job.diagnostics(), Severity::error, &Diagnostic::severity);
    return {Status::Tone::trouble,
            fmt::format("{} error{} in the {}", errors, errors == 1 ? "" : "s",
                        job.refuses_data() ? "data" : "program")};
}

Diagnostics messages_of(const debugger::Debugger& engine) {
    Diagnostics messages = engine.last_event() ? engine.last_event()->messages : Diagnostics{};
    for (const Diagnostics* more : {&engine.warnings(), &engine.job().diagnostics()}) {
        messages.insert(messages.end(), more->begin(), more->end());
    }
    return messages;
}

std::string_view stop_name(Stop::Reason standing) {
    switch (standing) {
    case Stop::Reason::paused:
        return "";
    case Stop::Reason::fault:
        return "fault";
    case Stop::Reason::tape_out:
        return "tape-out";
    default:
        return "end";
    }
}

std::string report_of(const debugger::Debugger& engine, const Event& event, debugger::Way way) {
    const std::string time = format_duration(engine.machine().clock.now, Figures::seconds);
    switch (event.kind) {
    case Event::Kind::beginning:
        return "No more reverse-execution history.";
    case Event::Kind::halt:
        return fmt::format("Program halted at {}. To go on is to press the prepulse button.", time);
    case Event::Kind::end:
        return fmt::format("{}Program ended at {}.", engine.job().render(event.messages), time);
    case Event::Kind::fault:
    case Event::Kind::tape_out:
        return fmt::format("{}Program stopped {} at {}.", engine.job().render(event.messages),
                           event.kind == Event::Kind::fault ? "by a fault" : "for want of data",
                           time);
    default:
        if (const Transfer* transfer = transfer_stepped(engine)) {
            return "After " + transfer_report(engine, *transfer);
        }
        const debugger::Breakpoint* met = breakpoint_met(engine, event);
        return met != nullptr ? report_breakpoint(engine, *met, event, way) : "";
    }
}

std::string breakpoint_name(const debugger::Breakpoint& breakpoint) {
    if (breakpoint.temporary) {
        return fmt::format("Temporary breakpoint {}", breakpoint.number);
    }
    return fmt::format("{} {}",
                       std::holds_alternative<debugger::OnChange>(breakpoint.trigger) ? "Watchpoint"
                       : std::holds_alternative<debugger::OnTransfer>(breakpoint.trigger)
                           ? "Catchpoint"
                           : "Breakpoint",
                       breakpoint.number);
}

std::string describe_trigger(const job::Job& job, const debugger::Breakpoint& breakpoint) {
    std::string text = breakpoint_name(breakpoint);
    if (const auto* line = std::get_if<debugger::AtLine>(&breakpoint.trigger)) {
        text += " at " + cite_line(job, line->position);
    } else if (const auto* order = std::get_if<debugger::AtOrder>(&breakpoint.trigger)) {
        text += " at address " + to_string(order->address);
    } else if (const auto* change = std::get_if<debugger::OnChange>(&breakpoint.trigger)) {
        text += ": " + change->name;
    } else {
        text += ": " + describe_catch(std::get<debugger::OnTransfer>(breakpoint.trigger));
    }
    const std::string& condition = breakpoint.condition.text();
    text += condition.empty() ? "" : " if " + condition;
    return breakpoint.ignore == 0
               ? text
               : fmt::format("{}, ignoring the next {} hit{}", text, breakpoint.ignore,
                             breakpoint.ignore == 1 ? "" : "s");
}

std::string cite_line(const job::Job& job, Position position) {
    const std::vector<Source>& files = job.input().program;
    return fmt::format(
        "line {}{}", position.line,
        files.size() > 1 ? " of " + files[static_cast<std::size_t>(position.file)].name : "");
}

} // namespace mercury::describe
