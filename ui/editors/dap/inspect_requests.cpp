// The requests that show the stack, the values and the orders, and that change a value.
#include "emu/disassembler.hpp"
#include "emu/support/duration_text.hpp"
#include "emu/support/ranges.hpp"
#include "ui/editors/columns.hpp"
#include "ui/editors/dap/requests.hpp"
#include "ui/shared/describe/frames.hpp"
#include "ui/shared/describe/hover.hpp"
#include "ui/shared/describe/stores.hpp"
#include "ui/shared/describe/values.hpp"
#include "ui/shared/running/reports.hpp"

#include <algorithm>
#include <fmt/format.h>
#include <limits>

namespace mercury::editors::dap {
namespace {

using debugger::Debugger;
using debugger::Place;

/// The protocol's variablesReference. The groups of main variables follow the last of these.
enum Reference { variables_scope = 1, indices_scope, registers_scope, time_scope, first_group };

constexpr int any_count = std::numeric_limits<int>::max();

Json source_json(Session& session, Position position) {
    const std::string& path = describe::source_at(session.engine().job(), position)->name;
    return {{"name", base_name(path)},
            {"path", session.paths.for_client(path)},
            {"sourceReference", session.on_disk() ? 0 : position.file + 1}};
}

/// The part of a list that a request's `first` and `count` ask for.
Json page_of_list(Json list, const Arguments& arguments, const char* first, const char* count) {
    const int size = static_cast<int>(list.size());
    const int from = std::min(arguments.number(first, 0, any_count, 0), size);
    if (const int wanted = arguments.number(count, 0, any_count, 0);
        wanted != 0 && wanted < size - from) {
        list.erase(list.begin() + from + wanted, list.end());
    }
    list.erase(list.begin(), list.begin() + from);
    return list;
}

Json list_threads(Session& /*session*/, const Arguments& /*arguments*/) {
    return {{"threads", Json::array({{{"id", thread_id}, {"name", "Mercury"}}})}};
}

Json stack_trace(Session& session, const Arguments& arguments) {
    const Debugger& engine = session.engine();
    Json frames = Json::array();
    for (const describe::Frame& frame : describe::call_stack(engine)) {
        Json shown{{"id", frames.size() + 1}, {"name", frame.name}, {"line", 0}, {"column", 0}};
        if (frame.position.line != 0) {
            shown["source"] = source_json(session, frame.position);
            shown["line"] = frame.position.line - 1 + session.first_line;
            shown["column"] = session.first_column +
                              utf16_offset(describe::line_text(engine.job(), frame.position),
                                           frame.position.column);
        }
        // A caller's chapter is on the drum, and has no address in core.
        if (frames.empty()) {
            shown["instructionPointerReference"] = reference_to(engine.address().value);
        }
        frames.push_back(std::move(shown));
    }
    return {{"totalFrames", frames.size()},
            {"stackFrames", page_of_list(frames, arguments, "startFrame", "levels")}};
}

Json source_text(Session& session, const Arguments& arguments) {
    const std::vector<Source>& files = session.engine().job().input().program;
    const int reference = arguments.number("sourceReference", 1, static_cast<int>(files.size()));
    return {{"content", files[static_cast<std::size_t>(reference - 1)].text}};
}

Json list_scopes(Session& session, const Arguments& /*arguments*/) {
    Json scopes = Json::array();
    const auto add = [&scopes](const char* name, Reference reference, const char* hint) {
        scopes.push_back({{"name", name},
                          {"variablesReference", reference},
                          {"presentationHint", hint},
                          {"expensive", false}});
    };
    if (session.engine().job().autocode() != nullptr) {
        add("Variables", variables_scope, "locals");
        add("Indices", indices_scope, "locals");
    }
    add("Registers", registers_scope, "registers");
    if (session.engine().job().autocode() == nullptr &&
        !describe::single_variables(session.engine()).empty()) {
        add("Labelled words", variables_scope, "locals");
    }
    add("Machine time", time_scope, "time");
    return {{"scopes", std::move(scopes)}};
}

std::vector<describe::Variable> variables_under(const Debugger& engine, int reference) {
    switch (reference) {
    case variables_scope:
        return describe::single_variables(engine);
    case indices_scope:
        return describe::indices();
    case registers_scope:
        return describe::registers();
    case time_scope:
        return {};
    default:
        std::vector<describe::VariableGroup> groups = describe::main_variables(engine);
        if (reference < first_group || reference - first_group >= std::ssize(groups)) {
            throw BadInput("there are no such variables now");
        }
        return std::move(groups[static_cast<std::size_t>(reference - first_group)].variables);
    }
}

/// Nothing, unless the text is one name.
std::optional<Place> lone_place(const Debugger& engine, std::string_view text) {
    try {
        return debugger::parse_place(text, engine.job(), describe::as_program_sees_it(engine));
    } catch (const BadInput&) {
        return std::nullopt;
    }
}

/// What can be typed for a variable: the name on show if that means it, as a label's does.
std::string expression_for(const Debugger& engine, const describe::Variable& variable) {
    const bool labelled = engine.job().autocode() == nullptr &&
                          variable.place.kind != Place::Kind::processor &&
                          lone_place(engine, variable.name) == variable.place;
    return labelled ? variable.name
                    : debugger::name_of(variable.place, engine.job(), engine.machine());
}

Json value_json(Session& session, Place place, const char* key = "value") {
    const debugger::Contents contents = describe::contents_of(session.engine(), place);
    Json shown{{key, describe::value_text(place, contents)}, {"variablesReference", 0}};
    if (session.takes_variable_types) {
        shown["type"] = describe::bits_text(contents);
    }
    return shown;
}

/// "1, 2, 3, 4, …"
std::string group_preview(const Debugger& engine, std::span<const describe::Variable> variables) {
    constexpr std::size_t shown = 4;
    std::string text;
    for (const describe::Variable& each : variables.first(std::min(shown, variables.size()))) {
        text += (text.empty() ? "" : ", ") +
                describe::value_text(each.place, describe::contents_of(engine, each.place));
    }
    return variables.size() > shown ? text + ", …" : text;
}

Json time_variables(const Debugger& engine) {
    const Machine& machine = engine.machine();
    Json list = Json::array();
    const auto add = [&list](const std::string& name, std::string value) {
        list.push_back({{"name", name},
                        {"value", std::move(value)},
                        {"variablesReference", 0},
                        {"presentationHint", {{"attributes", {"readOnly"}}}}});
    };
    add("Time", format_duration(engine.now(), Figures::seconds));
    add("Computing", format_duration(machine.clock.computing(), Figures::seconds));
    add("Waiting for the " + running::store_names(machine),
        format_duration(machine.clock.store_wait, Figures::seconds));
    add("Waiting for tape", format_duration(machine.clock.tape_wait, Figures::seconds));
    add("Orders", std::to_string(machine.orders));
    if (!engine.recent_transfers().empty()) {
        add("Last transfer", running::transfer_line(engine.recent_transfers().back()));
    }
    return list;
}

Json list_variables(Session& session, const Arguments& arguments) {
    const Debugger& engine = session.engine();
    const int reference = arguments.number("variablesReference", 1, any_count);
    Json list = reference == time_scope ? time_variables(engine) : Json::array();
    for (const describe::Variable& variable : variables_under(engine, reference)) {
        list.push_back(value_json(session, variable.place));
        list.back()["name"] = variable.name;
        list.back()["evaluateName"] = expression_for(engine, variable);
    }
    if (reference == variables_scope) {
        // A group's letter may be a special variable's too, so it is named by its extent.
        int next = first_group;
        for (const describe::VariableGroup& group : describe::main_variables(engine)) {
            list.push_back(
                {{"name", fmt::format("{} → {}", group.name, group.variables.size() - 1)},
                 {"value", group_preview(engine, group.variables)},
                 {"variablesReference", next++},
                 {"presentationHint", {{"attributes", {"readOnly"}}}}});
        }
    }
    return {{"variables", page_of_list(std::move(list), arguments, "start", "count")}};
}

/// By its name in a list of variables, or else as an expression.
describe::Variable variable_named(const Debugger& engine, const Arguments& arguments) {
    const std::string name = arguments.text("name");
    if (const int reference = arguments.number("variablesReference", 0, any_count, 0)) {
        const std::vector<describe::Variable> all = variables_under(engine, reference);
        if (const auto found = ranges::find(all, name, &describe::Variable::name);
            found != all.end()) {
            return *found;
        }
    }
    const Place place = debugger::parse_place(name, engine.job(), engine.machine());
    return {debugger::name_of(place, engine.job(), engine.machine()), place};
}

Json assign(Session& session, Place place, const std::string& value) {
    describe::assign(session.engine(), place, value);
    session.edited();
    return value_json(session, place);
}

Json set_variable(Session& session, const Arguments& arguments) {
    return assign(session, variable_named(session.engine(), arguments).place,
                  arguments.text("value"));
}

Json set_expression(Session& session, const Arguments& arguments) {
    const Debugger& engine = session.engine();
    return assign(
        session,
        debugger::parse_place(arguments.text("expression"), engine.job(), engine.machine()),
        arguments.text("value"));
}

/// Only the debug console may assign. Anywhere else, `x = 3` is a comparison.
Json evaluate_expression(Session& session, const Arguments& arguments) {
    const Debugger& engine = session.engine();
    const std::string text = arguments.text("expression");
    const std::string context = arguments.text("context", "");
    if (context == "hover" && describe::is_mere_word(text, engine.job())) {
        throw BadInput(fmt::format("{} is a word, and has no value", text));
    }
    if (debugger::compact(text) == "$time") {
        return {{"result", format_duration(engine.now(), Figures::seconds)},
                {"variablesReference", 0}};
    }
    const std::size_t equals = text.find('=');
    const bool assigns = context == "repl" && equals != std::string::npos &&
                         text[equals + 1] != '=' &&
                         !debugger::is_condition(text.substr(equals + 1));
    const std::string name = assigns ? text.substr(0, equals) : text;
    if (const std::optional<Place> place = lone_place(engine, name)) {
        debugger::require_in_core(name, engine.job(), engine.machine());
        if (assigns) {
            assign(session, *place, text.substr(equals + 1));
        }
        return value_json(session, *place, "result");
    }
    debugger::Answer answer = describe::evaluate(engine, text);
    for (const Diagnostic& warning : answer.warnings) {
        answer.text += fmt::format(" ({})", warning.message);
    }
    return {{"result", answer.text}, {"variablesReference", 0}};
}

Json data_breakpoint_info(Session& session, const Arguments& arguments) {
    const Debugger& engine = session.engine();
    try {
        const std::string name = expression_for(engine, variable_named(engine, arguments));
        return {{"dataId", name},
                {"description", name},
                {"accessTypes", {"write"}},
                {"canPersist", true}};
    } catch (const BadInput& error) {
        return {{"dataId", nullptr}, {"description", error.what()}};
    }
}

Json exception_info(Session& session, const Arguments& /*arguments*/) {
    if (session.stop_messages().empty()) {
        throw BadInput("the machine has not stopped at a fault");
    }
    const Diagnostic& first = session.stop_messages().front();
    return {{"exceptionId", "fault"},
            {"description", first.message + (first.remedy.empty() ? "" : "\n" + first.remedy)},
            {"breakMode", "always"}};
}

/// The protocol wants as many as were asked for, even beyond the ends of the store.
Json disassemble_orders(Session& session, const Arguments& arguments) {
    constexpr int reach = 10'000;
    const Debugger& engine = session.engine();
    const int first = parse_reference(arguments.text("memoryReference")) +
                      arguments.number("offset", -reach, reach, 0) +
                      arguments.number("instructionOffset", -reach, reach, 0);
    const int count = arguments.number("instructionCount", 0, reach);
    Json list = Json::array();
    for (MediumAddress at{first}; at.value < first + count; at = at + 1) {
        Json& shown = list.emplace_back(Json{{"address", reference_to(at.value)}});
        if (at.value < 0 || at.value > short_mask) {
            shown["instruction"] = "";
            shown["presentationHint"] = "invalid";
            continue;
        }
        const autocode::ListedMedium order = engine.job().describe(engine.machine(), at);
        shown["instructionBytes"] = to_string(at);
        shown["instruction"] = order.meaning.empty()
                                   ? order.written
                                   : fmt::format("{:<11} {}", order.written, order.meaning);
        if (const Position origin = describe::origin_of(engine, at); origin.line != 0) {
            shown["location"] = source_json(session, origin);
            shown["line"] = origin.line - 1 + session.first_line;
        }
    }
    return {{"instructions", std::move(list)}};
}

constexpr Request inspect_table[] = {
    {"threads", list_threads},
    {"stackTrace", stack_trace},
    {"source", source_text},
    {"scopes", list_scopes},
    {"variables", list_variables},
    {"setVariable", set_variable},
    {"setExpression", set_expression},
    {"evaluate", evaluate_expression},
    {"dataBreakpointInfo", data_breakpoint_info},
    {"exceptionInfo", exception_info},
    {"disassemble", disassemble_orders},
};

} // namespace

std::span<const Request> inspect_requests() {
    return inspect_table;
}

} // namespace mercury::editors::dap
