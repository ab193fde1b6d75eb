// The debugger's info command.
#include "autocode/runtime/storage/code_word.hpp"
#include "emu/fault.hpp"
#include "emu/support/duration_text.hpp"
#include "ui/cli/debug_session.hpp"
#include "ui/shared/running/reports.hpp"
#include "ui/shared/scenes/windows.hpp"

#include <fmt/format.h>

namespace mercury::cli {
namespace {

using debugger::Place;

void show_value(DebugSession& session, Place place) {
    session.say(
        fmt::format("{} = {}", debugger::name_of(place, session.job(), session.machine()),
                    describe::value_text(place, describe::contents_of(*session.engine, place))));
}

void require_autocode(const DebugSession& session) {
    if (session.job().autocode() == nullptr) {
        throw BadInput("machine code has none; try info registers, or x");
    }
}

/// The special variables, and then the main ones that any chapter has a name for.
std::vector<LongAddress> named_variables(const DebugSession& session) {
    require_autocode(session);
    std::vector<LongAddress> addresses;
    for (LongAddress at = autocode::special_address('a');
         at <= autocode::special_address('z', true); at = at + 1) {
        if (at != autocode::special_address(autocode::pi_letter)) {
            addresses.push_back(at);
        }
    }
    const std::vector<autocode::Group> groups =
        debugger::groups_in_view(session.job(), session.machine());
    for (LongAddress at = first_long(autocode::first_variable_page);
         page_of(at) < autocode::special_page; at = at + 1) {
        if (!autocode::name_of(at, groups).empty()) {
            addresses.push_back(at);
        }
    }
    return addresses;
}

void info_time(DebugSession& session) {
    const debugger::Debugger& engine = *session.engine;
    const Machine& machine = engine.machine();
    session.say(fmt::format("At {}, after {} orders: {}.",
                            format_duration(engine.now(), Figures::seconds), machine.orders,
                            running::summarise_time(machine.clock, running::store_names(machine))));
    session.say(fmt::format("History runs from {} to {}.",
                            format_duration(engine.earliest(), Figures::seconds),
                            format_duration(engine.furthest(), Figures::seconds)));
}

void info_line(DebugSession& session) {
    show_position(session, true);
}

void info_variables(DebugSession& session) {
    if (session.job().autocode() == nullptr) {
        const std::vector<describe::Variable> labelled =
            describe::single_variables(*session.engine);
        for (const auto& [name, place] : labelled) {
            session.say(fmt::format("{} = {}", name,
                                    describe::value_text(place, peek(session.machine(), place))));
        }
        if (labelled.empty()) {
            session.say("No labelled word is in use; try info registers, or x.");
        }
        return;
    }
    for (const LongAddress at : named_variables(session)) {
        if (std::get<Word>(describe::contents_of(*session.engine, Place::of(at))).x != 0) {
            show_value(session, Place::of(at));
        }
    }
    session.say("Every other variable is 0.");
}

void info_indices(DebugSession& session) {
    require_autocode(session);
    for (char letter = 'i'; letter <= 't'; ++letter) {
        show_value(session, Place::index(letter));
    }
}

void info_locals(DebugSession& session) {
    if (session.job().autocode() != nullptr) {
        info_indices(session);
    }
    info_variables(session);
}

void info_registers(DebugSession& session) {
    for (std::size_t which = 1; which < debugger::register_names.size(); ++which) {
        show_value(session, Place::of(static_cast<debugger::Register>(which)));
    }
}

void info_windows(DebugSession& session) {
    const std::vector<scenes::OpenWindow> windows = scenes::open_windows(*session.engine);
    for (const scenes::OpenWindow& window : windows) {
        const autocode::CodeWord& code = window.code;
        session.say(fmt::format("{}: P = {}, S = {}, p = {}, T = {}; next row at aux({})",
                                window.variable, code.last_page.value, code.sector.value,
                                code.first_page.value, code.place, code.next_address().value));
    }
    if (windows.empty()) {
        session.say("No window is open.");
    }
}

void info_transfers(DebugSession& session) {
    constexpr std::size_t shown = 16;
    const std::span recent = session.engine->recent_transfers();
    for (const Transfer& transfer : recent.last(std::min(shown, recent.size()))) {
        session.say(fmt::format("{:>14}  {}, {}", format_duration(transfer.start, Figures::seconds),
                                running::transfer_line(transfer),
                                format_duration(transfer.end - transfer.start)));
    }
    if (recent.empty()) {
        session.say("No transfers yet.");
    }
}

void info_profile(DebugSession& session) {
    constexpr std::size_t shown = 10;
    std::string report = session.engine->profile_report(shown);
    report.pop_back();
    session.say(report);
}

void info_output(DebugSession& session) {
    const debugger::Output output = session.engine->output();
    if (output.rows_forgotten != 0) {
        session.say(
            fmt::format("(The first {} rows of tape are not kept.)", output.rows_forgotten));
    }
    const std::string text = output.text();
    session.say(text.empty() ? "Nothing has been printed."
                             : text.substr(0, text.size() - (text.ends_with('\n') ? 1 : 0)));
}

void info_breakpoints(DebugSession& session) {
    const std::vector<debugger::Breakpoint>& all = session.engine->breakpoints().all();
    for (const debugger::Breakpoint& each : all) {
        session.say(
            fmt::format("{}{}, hit {} time{}", describe::describe_trigger(session.job(), each),
                        each.enabled ? "" : ", disabled", each.hits, each.hits == 1 ? "" : "s"));
    }
    if (all.empty()) {
        session.say("No breakpoints or watchpoints.");
    }
}

struct Topic {
    std::string_view name;
    void (*show)(DebugSession&);
};

constexpr Topic topics[] = {
    {"time", info_time},
    {"line", info_line},
    {"variables", info_variables},
    {"indices", info_indices},
    {"locals", info_locals},
    {"registers", info_registers},
    {"windows", info_windows},
    {"transfers", info_transfers},
    {"profile", info_profile},
    {"output", info_output},
    {"breakpoints", info_breakpoints},
    {"watchpoints", info_breakpoints},
};

} // namespace

void obey_info(DebugSession& session, std::string_view arguments) {
    std::string names;
    for (const Topic& topic : topics) {
        if (!arguments.empty() && topic.name.starts_with(arguments)) {
            topic.show(session);
            return;
        }
        names += fmt::format("{}{}", names.empty() ? "" : ", ", topic.name);
    }
    if (!arguments.empty()) {
        throw BadInput(fmt::format("there is no topic '{}': they are {}", arguments, names));
    }
    info_time(session);
    info_line(session);
    session.say(fmt::format("The topics are {}.", names));
}

} // namespace mercury::cli
