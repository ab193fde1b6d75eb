// mercury debug: its options, and the loop that reads commands.
#include "emu/fault.hpp"
#include "emu/support/ranges.hpp"
#include "ui/cli/commands.hpp"
#include "ui/cli/debug_session.hpp"
#include "ui/cli/line_reader.hpp"
#include "ui/shared/host/outputs.hpp"
#include "ui/shared/host/state_file.hpp"
#include "ui/shared/job/file_kind.hpp"
#include "ui/shared/options/job_options.hpp"

#include <fmt/format.h>

namespace mercury::cli {
namespace {

struct DebugOptions {
    options::JobOptions job;
    running::Setup setup;
    std::string punch;
    std::string wav;
    std::size_t megabytes = debugger::Options{}.memory >> 20;
};

void require_sound_recordings(const DebugOptions& options) {
    const std::array<host::Output, 2> outputs{
        {{options.punch, host::FileContents::tape}, {options.wav}}};
    host::require_safe_outputs(outputs, options::input_paths(options.job, options.setup));
    if (ranges::any_of(outputs, host::is_standard_output, &host::Output::path)) {
        throw BadInput("the debugger replies on standard output, so a recording needs a file");
    }
}

/// Null after translation errors.
std::unique_ptr<debugger::Debugger> open_engine(const DebugOptions& options,
                                                debugger::Options engine) {
    const std::vector<std::string>& program = options.job.program;
    if (options.job.data == "-" || ranges::find(program, "-") != program.end()) {
        throw BadInput("debug reads its commands from standard input, so the program and its data "
                       "must be in files");
    }
    const job::FileKind kind = program.size() == 1
                                   ? job::kind_of(host::read_start(program.front(), 8))
                                   : job::FileKind::other;
    if (kind == job::FileKind::save_state) {
        std::unique_ptr<debugger::Debugger> loaded = host::load_state(program.front(), engine);
        if (!options.job.data.empty()) {
            loaded->change_tape(
                host::read_tape(options.job.data, loaded->job().input().period_data),
                options.job.data);
        }
        return loaded;
    }
    std::shared_ptr<const job::Job> job = kind == job::FileKind::drum_image
                                              ? options::load_drum(program.front(), options.job)
                                              : options::load_job(options.job);
    return job ? std::make_unique<debugger::Debugger>(std::move(job), options.setup, engine)
               : nullptr;
}

void take_commands(DebugSession& session) {
    const bool terminal = input_is_terminal();
    if (terminal) {
        host::write_message("Mercury debugger. Type help for the commands.\n");
    }
    show_position(session);
    std::uint64_t number = 0;
    while (!session.leaving && !session.interruption.must_leave()) {
        session.interruption.clear();
        const std::optional<std::string> line = read_line("(mercury) ");
        if (session.interruption.raised() && line.value_or("").empty()) {
            continue;
        }
        if (!line) {
            return;
        }
        ++number;
        try {
            session.obey(terminal && line->empty() ? std::string(session.again) : *line);
        } catch (const OutputLost&) {
            throw;
        } catch (const BadInput& error) {
            host::write_message(fmt::format("{}error: {}\n",
                                            terminal ? "" : fmt::format("<stdin>:{}: ", number),
                                            error.what()));
        }
    }
}

int debug(const DebugOptions& options) {
    require_sound_recordings(options);
    const debugger::Options chosen{.memory = options.megabytes << 20};
    std::unique_ptr<debugger::Debugger> engine = open_engine(options, chosen);
    if (!engine) {
        return options::bad_input_status;
    }
    DebugSession session(std::move(engine), chosen);
    session.punch_path = options.punch;
    session.wav_path = options.wav;
    session.files_in_use = options.setup.paths();
    session.files_in_use.insert(session.files_in_use.end(), {options.punch, options.wav});
    try {
        take_commands(session);
    } catch (const BadInput&) {
        session.flush();
        throw;
    }
    session.flush();
    return session.interruption.must_leave() ? host::interrupted_status : 0;
}

} // namespace

void add_debug_command(options::Command& parent) {
    options::Command command =
        parent.subcommand("debug", "Step through a program, forwards and backwards");
    auto& options = command.keep<DebugOptions>();
    options::add_job_options(command, options.job);
    options::add_setup_options(command, options.setup);
    command.integer("--memory", options.megabytes, 1, 1 << 20,
                    "Megabytes of snapshots to keep for going back (default 256)");
    command.file("--punch", options.punch, "On leaving, write the output so far as a tape image");
    command.file("--wav", options.wav, "On leaving, write the loudspeaker's sound so far");
    command.footer("Commands come from standard input; help lists them. PROGRAM may also be a drum "
                   "image to boot,\nor a save state, which brings its own data and cards.");
    command.action([&options] { return debug(options); });
}

} // namespace mercury::cli
