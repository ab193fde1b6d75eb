// mercury ladder: runs operations on a bubble ladder, and charts its switches.
#include "devices/ladder/chart.hpp"
#include "devices/ladder/ladder_card.hpp"
#include "ui/cli/commands.hpp"
#include "ui/shared/host/files.hpp"
#include "ui/shared/options/job_options.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace mercury::cli {
namespace {

struct LadderRequest {
    ladder::Shape shape;
    bool json = false;
    std::vector<std::string> steps;
};

nlohmann::ordered_json records_json(const ladder::Records& records) {
    auto list = nlohmann::ordered_json::array();
    for (const std::optional<int>& record : records) {
        list.push_back(record ? nlohmann::ordered_json(*record) : nullptr);
    }
    return list;
}

std::string ladder_json(const ladder::Demonstration& run) {
    nlohmann::ordered_json json;
    json["periods"] = run.shape.in_periods(run.schedule.length());
    json["order"] = records_json(run.order);
    if (run.stack) {
        json["stack"] = records_json(*run.stack);
    }
    if (!run.output.empty()) {
        json["out"] = records_json(run.output);
    }
    if (run.violation) {
        json["violation"] = {{"rule", static_cast<int>(run.violation->rule)},
                             {"time", run.shape.in_periods(run.violation->time)},
                             {"switch", run.violation->number},
                             {"record", run.violation->record}};
    }
    return json.dump() + '\n';
}

int show_ladder(const LadderRequest& request) {
    const ladder::Demonstration run = ladder::demonstrate(request.shape, request.steps);
    host::write_output(request.json ? ladder_json(run) : ladder::chart(run));
    if (run.violation) {
        host::write_message(
            fmt::format("mercury: error: {}\n", ladder::describe(*run.violation, run.shape)));
    }
    return run.violation ? 1 : 0;
}

} // namespace

void add_ladder_command(options::Command& mercury) {
    options::Command command =
        mercury.subcommand("ladder", "Run operations on a bubble ladder, and chart its switches");
    auto& request = command.keep<LadderRequest>();
    command.integer(
        "--loops", request.shape.loops, 1, ladder::max_loops,
        fmt::format("Loops; record i starts in loop i (default {})", request.shape.loops));
    command.flag("--json", request.json, "Give the periods taken and the order as JSON");
    command.list("OP", request.steps, "Operations, which run one after another");
    command.footer(
        fmt::format("Operations:\n{}\n"
                    "In the chart # is on, . is off, and + is on for part of a quarter period.\n"
                    "Exit status: 0 done, 1 the switches broke rule 3 or 4, 2 bad usage.",
                    ladder::step_forms));
    command.action([&request] { return show_ladder(request); });
}

} // namespace mercury::cli
