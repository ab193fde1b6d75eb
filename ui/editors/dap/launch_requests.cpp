// The requests that begin and end a run.
#include "ui/editors/dap/file_requests.hpp"
#include "ui/editors/dap/requests.hpp"

namespace mercury::editors::dap {
namespace {

Json initialize(Session& session, const Arguments& arguments) {
    session.paths.uses_uris = arguments.text("pathFormat", "path") == "uri";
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

Json launch_run(Session& session, const Arguments& arguments) {
    session.launch(arguments);
    const debugger::Debugger& engine = session.engine();
    const job::JobInput& input = engine.job().input();
    Json body{{"program", Json::array()}, {"backing", engine.machine().backing_store().name()}};
    if (!session.on_disk()) {
        for (const Source& source : input.program) {
            body["program"].push_back(program_json(source, input));
        }
        if (Json data = data_json(input); !data.is_null()) {
            body["data"] = std::move(data);
        }
    }
    return body;
}

Json finish_configuration(Session& session, const Arguments& /*arguments*/) {
    session.configure();
    return {};
}

Json restart_run(Session& session, const Arguments& arguments) {
    session.restart(arguments);
    return {};
}

Json terminate_run(Session& session, const Arguments& /*arguments*/) {
    session.abandon();
    return {};
}

Json disconnect(Session& session, const Arguments& /*arguments*/) {
    session.disconnected = true;
    return {};
}

constexpr Request launch_table[] = {
    {"initialize", initialize},
    {"launch", launch_run},
    {"configurationDone", finish_configuration},
    {"restart", restart_run},
    {"terminate", terminate_run},
    {"disconnect", disconnect},
};

} // namespace

std::span<const Request> launch_requests() {
    return launch_table;
}

} // namespace mercury::editors::dap
