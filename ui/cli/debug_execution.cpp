// The debugger's commands that move the run.
#include "emu/fault.hpp"
#include "emu/support/duration_text.hpp"
#include "emu/support/unicode.hpp"
#include "ui/cli/debug_session.hpp"
#include "ui/shared/host/files.hpp"
#include "ui/shared/running/console_operator.hpp"

#include <fmt/format.h>

namespace mercury::cli {
namespace {

using debugger::Event;
using debugger::Motion;
using debugger::Way;

/// Runs the motion that has been started to its end, printing as it goes. Gives nothing if Ctrl-C
/// came first, or if the program is waiting for the hand switches.
std::optional<Event> see_through(DebugSession& session) {
    constexpr debugger::Slice slice{20ms};
    while (!session.interruption.raised()) {
        std::optional<Event> event = session.engine->advance(slice);
        session.print_fresh();
        if (event) {
            return event;
        }
        if (session.engine->waits_for_switches()) {
            session.say(
                fmt::format("{} Set $switches or tap, and continue.", describe::waiting_note));
            break;
        }
    }
    session.engine->pause();
    return std::nullopt;
}

void report(DebugSession& session, const std::optional<Event>& event, Way way, bool with_order) {
    const std::string words =
        event ? describe::report_of(*session.engine, *event, way) : "Interrupted.";
    if (!words.empty()) {
        session.say(words);
    }
    session.engine->breakpoints().remove_spent();
    show_position(session, with_order);
    show_displays(session);
}

void move(DebugSession& session, Motion motion, Way way, int count) {
    debugger::Debugger& engine = *session.engine;
    if (motion == Motion::out && session.job().callers(session.machine()).empty()) {
        throw BadInput("no down is waiting for an up, so there is nothing to finish");
    }
    // `continue 3` runs to the third breakpoint, but `step 3` stops early at any breakpoint.
    const Event::Kind usual =
        motion == Motion::run ? Event::Kind::breakpoint : Event::Kind::arrived;
    std::optional<Event> event;
    do {
        engine.start(motion, way);
        event = see_through(session);
    } while (--count > 0 && event && event->kind == usual);

    if (way == Way::backwards) {
        session.follow_teleprinter();
    }
    report(session, event, way, motion == Motion::order);
}

template <Motion How, Way Which>
void obey_motion(DebugSession& session, std::string_view arguments) {
    move(session, How, Which, arguments.empty() ? 1 : parse_whole(arguments, 1, 1'000'000'000));
}

void obey_until(DebugSession& session, std::string_view arguments) {
    debugger::Breakpoints& breakpoints = session.engine->breakpoints();
    const int goal = breakpoints.add(debugger::AtLine{parse_line(session, arguments)}).number;
    session.engine->start(Motion::run);
    std::optional<Event> event = see_through(session);
    breakpoints.withdraw_last();
    if (event && event->breakpoint == goal) {
        event = Event{};
    }
    report(session, event, Way::forwards, false);
}

Duration parse_span(std::string_view text) {
    for (const std::string_view unit : {"", " s"}) {
        if (const std::optional<Duration> span = parse_duration(fmt::format("{}{}", text, unit))) {
            return *span;
        }
    }
    throw BadInput("a time is start, end, or a number of us, ms, s, min or h, as in goto 1.5 s; "
                   "with + or - it is counted from now");
}

Duration parse_time(const debugger::Debugger& engine, std::string_view text) {
    if (text == "start" || text == "end") {
        return text == "start" ? engine.earliest() : engine.furthest();
    }
    if (text.starts_with('+') || text.starts_with('-')) {
        return engine.now() + (text.front() == '+' ? 1 : -1) * parse_span(trimmed(text.substr(1)));
    }
    return parse_span(text);
}

void obey_goto(DebugSession& session, std::string_view arguments) {
    debugger::Debugger& engine = *session.engine;
    engine.start_travel(parse_time(engine, arguments));
    const std::optional<Event> event = see_through(session);
    // Finish the order: a time part way through one is of use only in an animation.
    if (engine.now() < engine.machine().clock.now) {
        engine.travel(engine.machine().clock.now);
    }
    session.follow_teleprinter();
    if (event && event->kind == Event::Kind::arrived) {
        session.say(fmt::format("At {}.", format_duration(engine.now(), Figures::seconds)));
    }
    report(session, event, Way::forwards, false);
}

void obey_start(DebugSession& session, std::string_view /*arguments*/) {
    session.engine->restart();
    session.follow_teleprinter();
    report(session, Event{}, Way::forwards, false);
}

void obey_run(DebugSession& session, std::string_view /*arguments*/) {
    session.engine->start_again();
    session.follow_teleprinter();
    report(session, see_through(session), Way::forwards, false);
}

void obey_tape(DebugSession& session, std::string_view arguments) {
    const std::string path = parse_path(arguments, "data.txt");
    TapeRows rows = host::read_tape(path, session.engine->job().input().period_data);
    const std::size_t count = rows.size();
    session.engine->change_tape(std::move(rows), path);
    session.print_fresh();
    session.say(fmt::format("The reader has {}, of {} row{}.", path, count, count == 1 ? "" : "s"));
}

void obey_tap(DebugSession& session, std::string_view arguments) {
    std::vector<int> numbers;
    while (!arguments.empty()) {
        numbers.push_back(parse_whole(take_word(arguments), 0, running::largest_tap));
    }
    for (const int number : numbers) {
        session.engine->tap(number);
        session.print_fresh();
        session.say(fmt::format("{:03} will be tapped as the machine runs.", number));
    }
}

void obey_initial_transfer(DebugSession& session, std::string_view /*arguments*/) {
    session.engine->initial_transfer();
    session.print_fresh();
    report(session, Event{}, Way::forwards, true);
}

constexpr DebugCommand execution_table[] = {
    {"continue", "c cont prepulse", "[N]", "Run to a breakpoint, or to the Nth",
     obey_motion<Motion::run, Way::forwards>, true},
    {"step", "s", "[N]", "Obey a line", obey_motion<Motion::line, Way::forwards>, true},
    {"next", "n", "[N]", "Obey a line, and the whole of a down",
     obey_motion<Motion::over, Way::forwards>, true},
    {"stepi", "si nexti ni", "[N]", "Obey an order", obey_motion<Motion::order, Way::forwards>,
     true},
    {"stept", "st", "[N]", "Run to the next transfer, even within a routine",
     obey_motion<Motion::transfer, Way::forwards>, true},
    {"finish", "", "", "Run until this chapter goes up", obey_motion<Motion::out, Way::forwards>,
     true},
    {"until", "u advance", "LINE", "Run to a line", obey_until},
    {"reverse-continue", "rc", "[N]", "Run back to a breakpoint, or to just before a watched write",
     obey_motion<Motion::run, Way::backwards>, true},
    {"reverse-step", "rs", "[N]", "Take back a line", obey_motion<Motion::line, Way::backwards>,
     true},
    {"reverse-next", "rn", "[N]", "Take back a line, and the whole of a down",
     obey_motion<Motion::over, Way::backwards>, true},
    {"reverse-stepi", "rsi", "[N]", "Take back an order",
     obey_motion<Motion::order, Way::backwards>, true},
    {"reverse-stept", "rst", "[N]", "Run back to the transfer before",
     obey_motion<Motion::transfer, Way::backwards>, true},
    {"reverse-finish", "", "", "Run back to the down that led here",
     obey_motion<Motion::out, Way::backwards>, true},
    {"goto", "", "TIME", "Go to a machine time: 1.5 s, +20 ms, -1 min, start or end", obey_goto},
    {"start", "restart", "", "Go to the beginning, and forget every edit", obey_start},
    {"run", "r", "", "Start, and continue", obey_run},
    {"initial-transfer", "", "", "Press that key: read sector 0 and enter it",
     obey_initial_transfer},
    {"tape", "", "FILE", "Put another tape in the reader: text, or an image", obey_tape},
    {"tap", "", "N...", "Tap three digits on the hand switches, as the machine runs on", obey_tap},
};

} // namespace

std::span<const DebugCommand> execution_commands() {
    return execution_table;
}

} // namespace mercury::cli
