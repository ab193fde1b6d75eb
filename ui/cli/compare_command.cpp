// mercury compare: runs a program on the drum and on each card, and compares the times.
#include "ui/cli/commands.hpp"
#include "ui/shared/compare/comparison.hpp"
#include "ui/shared/host/files.hpp"
#include "ui/shared/options/job_options.hpp"

#include <fmt/format.h>

namespace mercury::cli {
namespace {

struct CompareOptions {
    options::JobOptions job;
    running::Setup setup;
    running::RunControl control;
    bool json = false;
};

/// Why the runs stopped: once if they all say the same, and otherwise by store.
std::string stop_messages(const job::Job& job, const compare::Comparison& comparison) {
    const Diagnostics& first = comparison.trials.front().transcript.outcome.messages;
    bool alike = true;
    std::string by_store;
    for (const compare::Trial& trial : comparison.trials) {
        const Diagnostics& messages = trial.transcript.outcome.messages;
        alike = alike && messages == first;
        if (!messages.empty()) {
            by_store += fmt::format("On the {}:\n{}", trial.store, job.render(messages));
        }
    }
    return alike ? job.render(first) : by_store;
}

int compare_program(const CompareOptions& options) {
    const std::unique_ptr<job::Job> job = options::load_job(options.job);
    if (!job) {
        return options::bad_input_status;
    }
    const compare::Comparison comparison =
        compare::compare_stores(*job, options.setup, options.control);
    host::write_message(stop_messages(*job, comparison));
    if (!comparison.uses_auxiliary_store()) {
        host::write_message(
            "mercury: note: the program never used the auxiliary store (φ1 to φ28)\n");
    }
    host::write_output(options.json ? compare::comparison_json(comparison)
                                    : compare::comparison_text(comparison));
    return comparison.exit_status();
}

} // namespace

void add_compare_command(options::Command& mercury) {
    options::Command command =
        mercury.subcommand("compare", "Run a program with its auxiliary store on the "
                                      "drum and on each card, and compare the times");
    auto& options = command.keep<CompareOptions>();
    options::add_job_options(command, options.job);
    command.flag("--json", options.json, "As JSON");
    options::add_limit_options(command, options.control);
    options::add_machine_options(command, options.setup);
    command.footer("Each run has its own copy of any image, and none is changed.\n"
                   "Exit status: 0 the output is the same, 1 it differs or there was a fault,\n"
                   "2 bad usage or translation error, 4 --max-orders reached.");
    command.action([&options] { return compare_program(options); });
}

} // namespace mercury::cli
