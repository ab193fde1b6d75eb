// The requests that begin and end a run, and that take files in and out.
#include "ui/editors/dap/requests.hpp"
#include "ui/shared/job/file_kind.hpp"
#include "ui/shared/running/drum_image.hpp"

namespace mercury::editors::dap {
namespace {

Json initialize(Session& session, const Arguments& arguments) {
    if (arguments.text("pathFormat", "path") != "path") {
        throw BadInput("the adapter takes paths, and not URIs");
    }
    session.first_line = arguments.flag("linesStartAt1", true) ? 1 : 0;
    session.first_column = arguments.flag("columnsStartAt1", true) ? 1 : 0;
    session.takes_invalidated = arguments.flag("supportsInvalidatedEvent");
    session.takes_variable_types = arguments.flag("supportsVariableType");
    session.send("initialized");
    Json capabilities{
        {"exceptionBreakpointFilters",
         Json::array({{{"filter", "transfer"},
                       {"label", "Transfers"},
                       {"description", "Stop after each transfer to or from a backing store"}}})}};
    for (const char* each :
         {"supportsConfigurationDoneRequest", "supportsConditionalBreakpoints",
          "supportsDataBreakpoints", "supportsInstructionBreakpoints", "supportsStepBack",
          "supportsSteppingGranularity", "supportsSetVariable", "supportsSetExpression",
          "supportsEvaluateForHovers", "supportsDisassembleRequest", "supportsExceptionInfoRequest",
          "supportsRestartRequest"}) {
        capabilities[each] = true;
    }
    return capabilities;
}

Json file_json(const Source& source) {
    return {{"name", source.name}, {"text", source.text}};
}

/// A client knows a language by the ending of a name.
Json program_json(Source source, const job::JobInput& input) {
    if (!job::language_named(source.name)) {
        source.name += input.language() == job::Language::ferranti ? ".pig" : ".mer";
    }
    return file_json(source);
}

Json launch_run(Session& session, const Arguments& arguments) {
    session.launch(arguments);
    const debugger::Debugger& engine = session.engine();
    const job::JobInput& input = engine.job().input();
    Json body{{"program", Json::array()}, {"backing", engine.machine().backing_store().name()}};
    if (!session.on_disk()) {
        for (const Source& source : input.program) {
            body["program"].push_back(program_json(source, input));
        }
        if (input.data_rows) {
            body["data"] = {{"name", input.data ? input.data->name : "data"},
                            {"bytes", to_base64(*input.data_rows)}};
        } else if (input.data) {
            body["data"] = file_json(*input.data);
        }
    }
    return body;
}

Json finish_configuration(Session& session, const Arguments& /*arguments*/) {
    session.configure();
    return {};
}

Json restart_run(Session& session, const Arguments& arguments) {
    if (arguments.has("arguments")) {
        session.launch(arguments.object("arguments"));
    } else {
        session.relaunch();
    }
    if (session.running()) {
        session.send("continued", {{"threadId", thread_id}, {"allThreadsContinued", true}});
    }
    return {};
}

Json terminate_run(Session& session, const Arguments& /*arguments*/) {
    session.engine().pause();
    session.send("terminated");
    return {};
}

Json disconnect(Session& session, const Arguments& /*arguments*/) {
    session.disconnected = true;
    return {};
}

Json save_file(Session& session, const Arguments& arguments) {
    const std::string what = arguments.text("what");
    if (what == "state") {
        return {{"bytes", to_base64(session.engine().save())}};
    }
    if (what != "drum") {
        throw BadInput("'what' must be state or drum");
    }
    running::DrumImage image;
    for (Sector sector; sector.value < Drum::sectors; sector = sector + 1) {
        image.push_back(session.engine().machine().drum.peek(sector));
    }
    return {{"bytes", to_base64(running::encode_drum_image(std::move(image)))}};
}

Json open_file(Session& session, const Arguments& arguments) {
    File file = session.shelf.open(arguments["file"]);
    const job::FileKind kind = job::kind_of(file.bytes);
    if (kind == job::FileKind::save_state) {
        job::naming_file(file.name, [&] { const debugger::Debugger sound(file.bytes); });
        return {{"kind", "state"}};
    }
    if (kind == job::FileKind::drum_image) {
        job::naming_file(file.name, [&] { running::decode_drum_image(file.bytes); });
        return {{"kind", "drum"}};
    }
    job::JobInput input;
    job::add_program_file(input, std::move(file.name), file.bytes);
    Json body = program_json(input.program.front(), input);
    body["kind"] = kind == job::FileKind::tape_image ? "tape" : "text";
    return body;
}

constexpr Request launching_table[] = {
    {"initialize", initialize},
    {"launch", launch_run},
    {"configurationDone", finish_configuration},
    {"restart", restart_run},
    {"terminate", terminate_run},
    {"disconnect", disconnect},
    {"mercury/save", save_file},
    {"mercury/open", open_file},
};

} // namespace

std::span<const Request> launching_requests() {
    return launching_table;
}

} // namespace mercury::editors::dap
