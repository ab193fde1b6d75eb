#include "ui/cli/debug_session.hpp"

#include "emu/fault.hpp"
#include "emu/support/unicode.hpp"
#include "ui/shared/host/outputs.hpp"
#include "ui/shared/host/recorders.hpp"
#include "ui/shared/host/state_file.hpp"
#include "ui/shared/job/file_kind.hpp"
#include "ui/shared/running/runner.hpp"

#include <fmt/format.h>

namespace mercury::cli {
namespace {

constexpr std::string_view values_help =
    R"(WHERE is a line, 12 or lib.mer:12; a label, 7) or 7/1 or v3/7; or an address, *2.10.
A PLACE is a variable or an index (x, a', x3, xi, x(i+1), i), an auxiliary address (aux(100)),
a register ($a, $b1, $s, $bt, $st, $t, $control, $switches), long(16.0), short(0.58+), or a label
of machine code (v3, v3/7). A VALUE is a place, or an Autocode expression or function. A CONDITION
compares two values with = ≠ > ≥ < ≤ (or == != >= <=), and may go on with `and`.)";

void write_reply(std::string_view text) {
    try {
        host::write_output(text);
    } catch (const BadInput& error) {
        throw OutputLost(error.what());
    }
}

void obey_save(DebugSession& session, std::string_view arguments) {
    const std::string path = parse_path(arguments, "run.state");
    if (const Bytes old = host::read_start(path, 8);
        !old.empty() && job::kind_of(old) != job::FileKind::save_state) {
        throw BadInput(path + " is not a save state, so it has not been replaced");
    }
    host::require_safe_output({path, host::FileContents::state}, session.files_in_use);
    host::write_file(path, session.engine->save());
    session.say(fmt::format("Saved {}.", path));
}

void obey_load(DebugSession& session, std::string_view arguments) {
    const std::string path = parse_path(arguments, "run.state");
    std::unique_ptr<debugger::Debugger> loaded = host::load_state(path, session.options);
    session.flush();
    const bool same_program = loaded->job().input().program == session.job().input().program;
    if (same_program) {
        loaded->breakpoints().adopt(session.engine->breakpoints());
    } else {
        session.displays.clear();
    }
    session.engine = std::move(loaded);
    session.follow_teleprinter();
    session.say(same_program ? fmt::format("Loaded {}.", path)
                             : fmt::format("Loaded {}, with its own program, {}.", path,
                                           session.job().source(0).name));
    show_position(session);
    show_displays(session);
}

void obey_help(DebugSession& session, std::string_view arguments);

constexpr DebugCommand session_commands[] = {
    {"save", "", "FILE", "Write a save state", obey_save},
    {"load", "", "FILE", "Go on from a save state; history begins there", obey_load},
    {"flush", "", "", "Write the images and recordings now, as is done on leaving",
     [](DebugSession& session, std::string_view) { session.flush(); }},
    {"help", "h ?", "[COMMAND]", "Show this, or one command", obey_help},
    {"quit", "q exit", "", "Leave",
     [](DebugSession& session, std::string_view) { session.leaving = true; }},
};

std::array<std::span<const DebugCommand>, 4> command_groups() {
    return {execution_commands(), breakpoint_commands(), inspect_commands(), session_commands};
}

bool has_alias(const DebugCommand& command, std::string_view word) {
    for (std::string_view rest = command.aliases; !rest.empty();) {
        if (take_word(rest) == word) {
            return true;
        }
    }
    return false;
}

/// Finds a command by its name, an alias, or a beginning that no other name has.
const DebugCommand& find_command(std::string_view word) {
    std::vector<const DebugCommand*> begun;
    for (const std::span<const DebugCommand> group : command_groups()) {
        for (const DebugCommand& command : group) {
            if (command.name == word || has_alias(command, word)) {
                return command;
            }
            if (!word.empty() && command.name.starts_with(word)) {
                begun.push_back(&command);
            }
        }
    }
    if (begun.size() == 1) {
        return *begun.front();
    }
    std::string names;
    for (const DebugCommand* command : begun) {
        names += fmt::format("{}{}", names.empty() ? "" : ", ", command->name);
    }
    throw BadInput(begun.empty() ? fmt::format("there is no command '{}'; help lists them", word)
                                 : fmt::format("'{}' could be {}", word, names));
}

std::string help_line(const DebugCommand& command) {
    return fmt::format("  {:<32}{}{}", fmt::format("{} {}", command.name, command.arguments),
                       command.summary,
                       command.aliases.empty() ? "" : fmt::format(" ({})", command.aliases));
}

void obey_help(DebugSession& session, std::string_view arguments) {
    if (!arguments.empty()) {
        session.say(help_line(find_command(arguments)));
        return;
    }
    for (const std::span<const DebugCommand> group : command_groups()) {
        for (const DebugCommand& command : group) {
            session.say(help_line(command));
        }
        session.say("");
    }
    session.say(values_help);
}

} // namespace

DebugSession::DebugSession(std::unique_ptr<debugger::Debugger> opened, debugger::Options chosen)
    : options(chosen), engine(std::move(opened)) {
    print_fresh();
    follow_teleprinter();
}

void DebugSession::obey(std::string_view line) {
    line = trimmed(line.substr(0, line.find(" //")));
    if (line.empty() || line.starts_with('#') || line.starts_with("//")) {
        return;
    }
    again.clear();
    const std::size_t length = std::min(line.find_first_of(" \t/*$", 1), line.size());
    const DebugCommand& command = find_command(lower_case(line.substr(0, length)));
    const std::string_view arguments = trimmed(line.substr(length));
    if (command.arguments.empty() && !arguments.empty()) {
        throw BadInput(fmt::format("{} takes nothing after it", command.name));
    }
    if (arguments.empty() && !command.arguments.empty() && !command.arguments.starts_with('[')) {
        throw BadInput(fmt::format("the form is: {} {}", command.name, command.arguments));
    }
    command.obey(*this, arguments);
    if (command.repeats) {
        again = command.name == "list" ? "list" : line;
    }
}

void DebugSession::say(std::string_view text) {
    write_reply(fmt::format("{}{}\n", mid_line_ ? "\n" : "", text));
    mid_line_ = false;
}

void DebugSession::print_fresh() {
    const debugger::NewOutput fresh = engine->take_fresh();
    if (const std::string text = running::print_signals(teleprinter_, fresh.signals);
        !text.empty()) {
        write_reply(text);
        mid_line_ = text.back() != '\n';
    }
    host::write_message(job().render(fresh.warnings));
}

void DebugSession::flush() {
    engine->flush();
    std::vector<std::unique_ptr<running::Listener>> recorders;
    if (!punch_path.empty()) {
        recorders.push_back(host::record_tape(punch_path));
    }
    if (!wav_path.empty()) {
        recorders.push_back(host::record_sound(wav_path));
    }
    if (recorders.empty()) {
        return;
    }
    engine->replay([&recorders](std::span<const Signal> signals) {
        for (const std::unique_ptr<running::Listener>& recorder : recorders) {
            recorder->signalled(signals);
        }
    });
    for (const std::unique_ptr<running::Listener>& recorder : recorders) {
        recorder->finished(machine());
    }
}

void DebugSession::follow_teleprinter() {
    const std::span<const debugger::Punched> rows = engine->output().rows;
    const auto shift = std::find_if(rows.rbegin(), rows.rend(), [](const debugger::Punched& each) {
        return each.row == tape_code::figure_shift || each.row == tape_code::letter_shift;
    });
    teleprinter_.letters = shift != rows.rend() && shift->row == tape_code::letter_shift;
}

} // namespace mercury::cli
