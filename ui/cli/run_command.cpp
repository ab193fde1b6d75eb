// mercury run and mercury boot.

#include "emu/fault.hpp"
#include "emu/support/ranges.hpp"
#include "ui/cli/commands.hpp"
#include "ui/cli/console.hpp"
#include "ui/cli/control_desk.hpp"
#include "ui/cli/line_reader.hpp"
#include "ui/cli/run_options.hpp"
#include "ui/shared/host/files.hpp"
#include "ui/shared/host/interruption.hpp"
#include "ui/shared/host/outputs.hpp"
#include "ui/shared/host/recorders.hpp"
#include "ui/shared/running/profile.hpp"
#include "ui/shared/running/reports.hpp"
#include "ui/shared/running/trace.hpp"

#include <algorithm>
#include <array>
#include <thread>

namespace mercury::cli {
namespace {

bool records_to_standard_output(const RunOptions& options) {
    return ranges::any_of(std::array{options.punch, options.wav, options.plot, options.transfers},
                          host::is_standard_output);
}

/// Checks the output files first, so that a slip in an option wastes no run and replaces no input.
void require_safe_outputs(const RunOptions& options) {
    std::vector<std::string> inputs = options::input_paths(options.job, options.setup);
    inputs.push_back(options.booted);
    const std::array<host::Output, 6> outputs{{{options.statistics},
                                               {options.dump},
                                               {options.punch, host::FileContents::tape},
                                               {options.wav},
                                               {options.plot},
                                               {options.transfers}}};
    host::require_safe_outputs(outputs, inputs);
    const auto takers = ranges::count_if(outputs, host::is_standard_output, &host::Output::path);
    if (takers > 1 && records_to_standard_output(options)) {
        throw BadInput("--punch, --wav, --plot and --transfers cannot share standard output with "
                       "another output");
    }
}

std::vector<std::unique_ptr<running::Listener>>
chosen_listeners(const RunOptions& options, const job::Job& job, const Machine& machine) {
    std::vector<std::unique_ptr<running::Listener>> listeners;
    if (options.trace) {
        listeners.push_back(std::make_unique<running::Trace>(job, host::write_message));
    }
    if (!options.punch.empty()) {
        listeners.push_back(host::record_tape(options.punch));
    }
    if (!options.wav.empty()) {
        listeners.push_back(host::record_sound(options.wav));
    }
    if (!options.plot.empty()) {
        listeners.push_back(host::record_plot(options.plot));
    }
    if (!options.transfers.empty()) {
        listeners.push_back(host::record_transfers(options.transfers, job, machine));
    }
    return listeners;
}

int run_program(RunOptions options) {
    require_safe_outputs(options);
    const bool typed_data = options.job.data == "-" && input_is_terminal();
    if (typed_data) {
        options.job.data.clear();
    }
    if (options.console && !input_is_terminal() &&
        (options.job.data == "-" || ranges::count(options.job.program, "-") != 0)) {
        throw BadInput("--console reads standard input, so nothing else can");
    }
    options.control.taps = options.tapped_numbers();
    const std::unique_ptr<job::Job> job = options.booted.empty()
                                              ? options::load_job(options.job)
                                              : options::load_drum(options.booted, options.job);
    if (!job) {
        return options::bad_input_status;
    }
    running::Installation installation(*job, options.setup);
    Machine& machine = installation.machine;
    if (typed_data) {
        machine.reader.load({});
    }

    Console console(*job);
    console.asks_for_data = typed_data;
    console.prints_to_standard_error = records_to_standard_output(options);
    running::Profile profile(*job);
    const std::vector<std::unique_ptr<running::Listener>> chosen =
        chosen_listeners(options, *job, machine);
    std::vector<running::Listener*> listeners;
    for (const std::unique_ptr<running::Listener>& listener : chosen) {
        listeners.push_back(listener.get());
    }
    listeners.push_back(&console);
    const bool profiled = options.profile || options.costliest != 0;
    if (profiled) {
        listeners.push_back(&profile);
    }

    const host::Interruption interruption;
    options.control.interrupted = [&interruption] { return interruption.raised(); };
    options.control.sleep = [](auto span) { std::this_thread::sleep_for(span); };
    if (options.console) {
        options.control.at_stop = [&](Machine& stopped, running::ConsoleOperator& console_operator,
                                      const Stop& stop) {
            return ask_operator(*job, console, stopped, console_operator, stop);
        };
    }
    const running::Outcome outcome =
        running::run_job(*job, installation, options.control, listeners);

    console.say(job->render(outcome.messages) +
                (profiled ? profile.report(machine, options.costliest) : ""));
    if (!options.statistics.empty()) {
        const std::string statistics = running::statistics_json(machine, outcome);
        host::write_file(options.statistics,
                         profiled ? profile.add_to_statistics(statistics, machine) : statistics);
    }
    if (!options.dump.empty()) {
        host::write_file(options.dump, running::dump_json(machine));
    }
    // The signal may have come after the last order, and cut the output short.
    return interruption.raised() ? host::interrupted_status : outcome.exit_status();
}

int boot_drum(RunOptions options) {
    if (!options.setup.drum_image.empty()) {
        throw BadInput("--drum-image: the drum is IMAGE already, and --save keeps it");
    }
    options.setup.drum_image = options.save ? options.booted : "";
    return run_program(std::move(options));
}

} // namespace

void add_run_command(options::Command& mercury) {
    options::Command command = mercury.subcommand("run", "Run a program");
    auto& options = command.keep<RunOptions>();
    options::add_job_options(command, options.job);
    add_run_options(command, options);
    command.action([&options] { return run_program(options); });
}

void add_boot_command(options::Command& mercury) {
    options::Command command =
        mercury.subcommand("boot", "Make an initial transfer from a drum image");
    auto& options = command.keep<RunOptions>();
    command.file("IMAGE", options.booted, "The drum image; see mercury drum put").required();
    command.flag("--save", options.save, "Keep what the run writes to the drum");
    command.file("--data", options.job.data,
                 "The tape in the reader, as text or five-hole image (- is standard input)");
    options::add_check_options(command, options.job.checking);
    options::add_period_data_option(command, options.job.period_data);
    add_run_options(command, options);
    command.action([&options] { return boot_drum(options); });
}

} // namespace mercury::cli
