// `mercury debug`: one run under the debugger, and the commands that work on it.
#pragma once

#include "emu/fault.hpp"
#include "ui/shared/describe/frames.hpp"
#include "ui/shared/describe/stops.hpp"
#include "ui/shared/describe/stores.hpp"
#include "ui/shared/describe/values.hpp"
#include "ui/shared/host/interruption.hpp"

namespace mercury::cli {

/// Standard output cannot be written, so there is no point in taking more commands.
struct OutputLost : BadInput {
    using BadInput::BadInput;
};

class DebugSession {
public:
    DebugSession(std::unique_ptr<debugger::Debugger> opened, debugger::Options chosen);

    /// Obeys one line. A command that cannot be obeyed throws BadInput.
    void obey(std::string_view line);

    /// A reply, on a line of its own.
    void say(std::string_view text);
    /// Prints what the program has sent to the teleprinter, and its warnings.
    void print_fresh();
    /// After going back or loading, sets the teleprinter to the last shift punched on the tape.
    void follow_teleprinter();

    /// Writes the images and the recordings, as the run now stands.
    void flush();

    const job::Job& job() const { return engine->job(); }
    const Machine& machine() const { return engine->machine(); }

    const debugger::Options options;
    std::unique_ptr<debugger::Debugger> engine;
    host::Interruption interruption;
    std::string punch_path;
    std::string wav_path;
    std::vector<std::string> files_in_use; ///< The images and recordings, which `save` must spare.
    std::vector<std::string> displays;
    std::optional<Position> listed; ///< Where a bare `list` goes on from.
    std::string again;              ///< What an empty line means at a terminal.
    bool leaving = false;

private:
    Teleprinter teleprinter_;
    bool mid_line_ = false;
};

struct DebugCommand {
    std::string_view name;
    std::string_view aliases; ///< Separated by spaces.
    std::string_view arguments;
    std::string_view summary;
    void (*obey)(DebugSession& session, std::string_view arguments);
    bool repeats = false; ///< An empty line at a terminal gives it again.
};

// Each of these is in a file of its own.
std::span<const DebugCommand> execution_commands();
std::span<const DebugCommand> breakpoint_commands();
std::span<const DebugCommand> inspect_commands();
void obey_info(DebugSession& session, std::string_view arguments);

// Reading arguments.
/// Takes the first word off `text`.
std::string_view take_word(std::string_view& text);
int parse_whole(std::string_view text, int least, int most);
/// Throws BadInput for a booted drum.
void require_source(const DebugSession& session);
/// `12`, or `lib.mer:12`.
Position parse_line(const DebugSession& session, std::string_view text);
/// Without any quotes, and with ~ for the home folder. `example` is for the message if it is empty.
std::string parse_path(std::string_view text, std::string_view example);

// Replies that only this debugger gives. Those of every front end are in ui/shared/describe.
/// The line's number, a tab and its text.
std::string source_line(const job::Job& job, Position position);
std::string order_line(const DebugSession& session, MediumAddress address);
/// The line, and the order too if asked or if the run stands part of the way through the line.
void show_position(DebugSession& session, bool with_order = false);
void show_displays(DebugSession& session);

} // namespace mercury::cli
