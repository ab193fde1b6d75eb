// The requests that say where a run is to stop.
#include "ui/editors/dap/requests.hpp"

#include <limits>

namespace mercury::editors::dap {
namespace {

Json replace_breakpoints(Session& session, ClientBreakpoint::Kind kind,
                         std::vector<ClientBreakpoint> breakpoints, const std::string& path = {}) {
    return {{"breakpoints", session.breakpoints.replace(kind, path, std::move(breakpoints),
                                                        session.engine_for_breakpoints(),
                                                        session.paths, session.first_line)}};
}

Json set_breakpoints(Session& session, const Arguments& arguments) {
    constexpr int last_line = std::numeric_limits<int>::max() - 1;
    const Arguments source = arguments.object("source");
    const std::string path =
        source.text(!source.has("path") && source.has("name") ? "name" : "path");
    std::vector<ClientBreakpoint> breakpoints;
    const auto add = [&](const Json& each) {
        const Arguments wanted(each);
        breakpoints.push_back({ClientBreakpoint::Kind::line, path,
                               wanted.number("line", 0, last_line) + 1 - session.first_line,
                               wanted.text("condition", "")});
    };
    for (const Json& each : arguments.list("breakpoints")) {
        add(each);
    }
    if (!arguments.has("breakpoints")) {
        for (const Json& line : arguments.list("lines")) {
            add({{"line", line}});
        }
    }
    return replace_breakpoints(session, ClientBreakpoint::Kind::line, std::move(breakpoints), path);
}

Json set_instruction_breakpoints(Session& session, const Arguments& arguments) {
    std::vector<ClientBreakpoint> breakpoints;
    for (const Json& each : arguments.list("breakpoints")) {
        const Arguments wanted(each);
        breakpoints.push_back({ClientBreakpoint::Kind::order, wanted.text("instructionReference"),
                               wanted.number("offset", -shorts_in_core, shorts_in_core, 0),
                               wanted.text("condition", "")});
    }
    return replace_breakpoints(session, ClientBreakpoint::Kind::order, std::move(breakpoints));
}

Json set_data_breakpoints(Session& session, const Arguments& arguments) {
    std::vector<ClientBreakpoint> breakpoints;
    for (const Json& each : arguments.list("breakpoints")) {
        const Arguments wanted(each);
        breakpoints.push_back({ClientBreakpoint::Kind::value, wanted.text("dataId"), 0,
                               wanted.text("condition", "")});
    }
    return replace_breakpoints(session, ClientBreakpoint::Kind::value, std::move(breakpoints));
}

/// A fault always stops a run. Our one filter is for transfers.
Json set_exception_breakpoints(Session& session, const Arguments& arguments) {
    std::vector<ClientBreakpoint> breakpoints;
    for (const Json& filter : arguments.list("filters")) {
        if (filter == "transfer") {
            breakpoints.push_back({ClientBreakpoint::Kind::transfer, ""});
        }
    }
    replace_breakpoints(session, ClientBreakpoint::Kind::transfer, std::move(breakpoints));
    return {};
}

constexpr Request breakpoint_table[] = {
    {"setBreakpoints", set_breakpoints},
    {"setInstructionBreakpoints", set_instruction_breakpoints},
    {"setDataBreakpoints", set_data_breakpoints},
    {"setExceptionBreakpoints", set_exception_breakpoints},
};

} // namespace

std::span<const Request> breakpoint_requests() {
    return breakpoint_table;
}

} // namespace mercury::editors::dap
