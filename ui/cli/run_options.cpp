#include "ui/cli/run_options.hpp"

namespace mercury::cli {

std::vector<int> RunOptions::tapped_numbers() const {
    std::vector<int> numbers;
    for (const std::string& tap : taps) {
        numbers.push_back(job::naming_file("--tap", [&] {
            return static_cast<int>(options::Command::parse_integer(tap, 0, running::largest_tap));
        }));
    }
    return numbers;
}

void add_run_options(options::Command& command, RunOptions& options) {
    options::add_limit_options(command, options.control);
    options::add_speed_option(command, options.control.speed, 0);
    command.flag("--console", options.console,
                 "At each stop, ask for the switches, a number to tap or a new tape");
    command.list("--tap", options.taps, "Tap this number on the switches as the run starts")
        .value_name("N");
    command.flag("--trace", options.trace, "List orders and transfers on standard error");
    command.flag("--profile", options.profile,
                 "Show where the machine time went, and what would win it back, on standard error");
    command.integer("--costliest", options.costliest, 1, 1'000'000,
                    "As --profile, with only the N lines that took longest");
    command.file("--transfers", options.transfers, "Write a row for each transfer, as CSV");
    command.file("--stats", options.statistics, "Write statistics as JSON");
    command.file("--dump", options.dump, "Write core and registers as JSON");
    command.file("--punch", options.punch, "Write the output as a five-hole tape image too");
    command.file("--wav", options.wav, "Record the loudspeaker");
    command.file("--plot", options.plot, "Draw the plotter's points as SVG");
    options::add_setup_options(command, options.setup);
    command.footer("Exit status: 0 ended, 1 fault, 2 bad usage or translation error,\n"
                   "3 the data ran out, 4 --max-orders reached, 130 interrupted.");
}

std::vector<options::GivenOption> read_run_options(std::vector<std::string> words, RunOptions& into,
                                                   options::PathChange change) {
    const auto declare = [&into](options::Command& command) {
        options::add_job_options(command, into.job);
        add_run_options(command, into);
    };
    return options::Command::read(std::move(words), declare, std::move(change));
}

} // namespace mercury::cli
