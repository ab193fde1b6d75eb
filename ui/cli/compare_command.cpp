// mercury compare: runs a program on each store, or with each value of an option, and compares the
// times.
#include "emu/fault.hpp"
#include "ui/cli/commands.hpp"
#include "ui/cli/sweep.hpp"
#include "ui/shared/host/files.hpp"
#include "ui/shared/host/outputs.hpp"

#include <fmt/format.h>

namespace mercury::cli {
namespace {

struct CompareOptions {
    RunOptions common;
    std::vector<std::string> vary;
    bool json = false;
    std::string csv;
};

/// The runs' warnings and faults: once if they all say the same, and otherwise by run.
std::string run_messages(const compare::Comparison& comparison) {
    const std::string& first = comparison.trials.front().transcript.messages;
    bool alike = true;
    std::string by_run;
    for (const compare::Trial& trial : comparison.trials) {
        const std::string& messages = trial.transcript.messages;
        alike = alike && messages == first;
        if (!messages.empty()) {
            by_run += fmt::format("{} {}:\n{}", comparison.varied.empty() ? "On the" : "With",
                                  trial.name, messages);
        }
    }
    return alike ? first : by_run;
}

std::optional<compare::Comparison> compare_stores(const RunOptions& options) {
    if (!options.setup.backing.empty()) {
        throw BadInput("--backing needs --vary, since otherwise it is the store that is varied");
    }
    const std::unique_ptr<job::Job> job = options::load_job(options.job);
    return job ? std::optional(compare::compare_stores(*job, options.setup, options.control))
               : std::nullopt;
}

int compare_program(CompareOptions options) {
    options.common.control.taps = options.common.tapped_numbers();
    const Sweep sweep(options.common, options.vary);
    host::require_safe_output({options.csv}, sweep.input_paths());
    const bool csv_alone = host::is_standard_output(options.csv);
    if (csv_alone && options.json) {
        throw BadInput("--csv and --json cannot share standard output");
    }
    const std::optional<compare::Comparison> comparison =
        options.vary.empty() ? compare_stores(options.common) : sweep.run();
    if (!comparison) {
        return options::bad_input_status;
    }
    host::write_message(run_messages(*comparison));
    if (!comparison->uses_auxiliary_store()) {
        host::write_message(
            "mercury: note: the program never used the auxiliary store (φ1 to φ28)\n");
    }
    if (!options.csv.empty()) {
        host::write_file(options.csv, compare::comparison_csv(*comparison));
    }
    if (!csv_alone) {
        host::write_output(options.json ? compare::comparison_json(*comparison)
                                        : compare::comparison_text(*comparison));
    }
    return comparison->exit_status();
}

} // namespace

void add_compare_command(options::Command& mercury) {
    options::Command command = mercury.subcommand(
        "compare", "Run a program on each store, or with each value of an option, "
                   "and compare the times");
    auto& options = command.keep<CompareOptions>();
    command
        .list("--vary", options.vary,
              "A run for each value of an option below, as in data=a.txt,b.txt; no,yes for a flag")
        .value_name("OPTION=A,B");
    command.flag("--json", options.json, "As JSON");
    command.file("--csv", options.csv, "Write a row for each run");
    options.common.setup.backing.clear();
    add_variable_options(command, options.common);
    command.footer("Each run has its own copy of any image, and none is changed.\n"
                   "Exit status: 0 all ended, 1 a fault, or the stores' outputs differ,\n"
                   "2 bad usage or translation error, 4 --max-orders reached.");
    command.action([&options] { return compare_program(options); });
}

} // namespace mercury::cli
