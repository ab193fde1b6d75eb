// The words for where a run stands and why, which every front end shows.
#pragma once

#include "ui/shared/debugger/debugger.hpp"

namespace mercury::describe {

/// The state of a run in a few words: "Halted at line 12".
struct Status {
    enum class Tone { resting, moving, attention, trouble };

    Tone tone = Tone::resting;
    std::string words;
};

/// As engine.standing(), but a fault from which the prepulse button goes on is still a fault.
Stop::Reason told_standing(const debugger::Debugger& engine);

Status status_of(const debugger::Debugger& engine);
/// For a job that has errors. Its data is examined only if its program has none.
Status status_of(const job::Job& job);

/// All that now apply: about the stop, the run's warnings, and the translator's.
Diagnostics messages_of(const debugger::Debugger& engine);

/// For a front end that has no hand switches to move while the machine runs.
inline constexpr std::string_view waiting_note =
    "The program is going round a loop that only the hand switches can end.";

/// As in --stats, where a halt is an end. Empty if the machine has not stopped itself.
std::string_view stop_name(Stop::Reason standing);

/// The end of a motion in sentences, with any messages, and no last line feed. Empty for a step
/// that has simply arrived, unless it went by transfers.
std::string report_of(const debugger::Debugger& engine, const debugger::Event& event,
                      debugger::Way way);

/// "Breakpoint", "Watchpoint" or "Catchpoint", and the number.
std::string breakpoint_name(const debugger::Breakpoint& breakpoint);
/// "Breakpoint 1 at line 12 if i = 3"
std::string describe_trigger(const job::Job& job, const debugger::Breakpoint& breakpoint);

/// "line 12", with the file's name if the program has several.
std::string cite_line(const job::Job& job, Position position);

} // namespace mercury::describe
