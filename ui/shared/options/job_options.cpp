#include "ui/shared/options/job_options.hpp"

#include "ui/shared/host/files.hpp"
#include "ui/shared/host/real_files.hpp"
#include "ui/shared/running/drum_image.hpp"

#include <fmt/format.h>

namespace mercury::options {
namespace {

void add_card_option(Command& command, const cards::CardOption& option, cards::CardOptions& given) {
    using ValueKind = cards::CardOption::ValueKind;
    const std::string name = fmt::format("--{}", option.name);
    std::vector<std::string>& values = given[std::string(option.name)];
    const auto take = [&option, &values](const std::string& text) {
        if (option.value_kind == ValueKind::word) {
            Command::parse_choice(text, option.words);
        } else if (text.empty() && option.value_kind != ValueKind::number) {
            throw BadInput("the name is empty");
        }
        values = {option.value_kind == ValueKind::number
                      ? std::to_string(Command::parse_integer(text, option.least, option.most))
                      : text};
    };
    const std::array<std::string, 5> usual{"N", Command::alternatives(option.words), "NAME", "FILE",
                                           "FILE"};
    Option added = option.value_kind == ValueKind::files ? command.list(name, values, option.help)
                                                         : command.option(name, option.help, take);
    added.value_name(option.value_name.empty() ? usual[static_cast<std::size_t>(option.value_kind)]
                                               : std::string(option.value_name));
    if (option.value_kind == ValueKind::name) { // Of something built in, or of a file.
        added.path([](const std::string& text) { return text.find_first_of("/.") != text.npos; });
    } else if (option.value_kind >= ValueKind::file) {
        added.path();
    }
}

} // namespace

void add_program_argument(Command& command, JobOptions& options) {
    command
        .list("PROGRAM", options.program,
              "Autocode, machine code (.pig or .asm), or a tape image of either; several are read "
              "as one tape")
        .path()
        .required();
}

void add_check_options(Command& command, autocode::Checking& checking) {
    const auto choose = [&checking](autocode::Checking wanted) {
        return [&checking, wanted] {
            if (checking != autocode::Checking::warn && checking != wanted) {
                throw BadInput("give --check or --unchecked, but not both");
            }
            checking = wanted;
        };
    };
    command.flag("--check",
                 "Make a fault of any check that fails as the program runs, in place of a warning",
                 choose(autocode::Checking::fault));
    command.flag("--unchecked",
                 "Make no checks of suffixes, indices, cycles, the store or the data",
                 choose(autocode::Checking::off));
}

void add_period_data_option(Command& command, bool& period_data) {
    command.flag("--period-data", period_data,
                 "Read data by the 1961 rule: a number ends at two spaces or a new line");
}

void add_job_options(Command& command, JobOptions& options) {
    add_program_argument(command, options);
    command.file("--data", options.data,
                 "Data, as text, .csv, .tsv or five-hole image (- is standard input); else what "
                 "follows the program");
    add_period_data_option(command, options.period_data);
    add_check_options(command, options.checking);
}

std::vector<std::string> input_paths(const JobOptions& options, const running::Setup& setup) {
    std::vector<std::string> paths = setup.paths();
    paths.insert(paths.end(), options.program.begin(), options.program.end());
    paths.push_back(options.data);
    return paths;
}

job::JobInput read_job(const JobOptions& options) {
    job::JobInput input = host::read_job(options.program, options.data);
    input.checking = options.checking;
    input.period_data = options.period_data;
    return input;
}

std::unique_ptr<job::Job> load_job(const JobOptions& options) {
    job::JobInput input = read_job(options);
    for (const Source& source : input.program) {
        if (source.text.find_first_not_of(" \t\n") == std::string::npos) {
            host::write_message(source.name + ": warning: the file is empty\n");
        }
    }
    return make_job(std::move(input));
}

std::unique_ptr<job::Job> load_drum(const std::string& path, JobOptions options) {
    options.program.clear();
    job::JobInput input = read_job(options);
    input.program = {{path, {}}};
    input.drum = running::read_drum_image(*host::real_files(), path);
    return make_job(std::move(input));
}

std::unique_ptr<job::Job> make_job(job::JobInput input) {
    auto job = std::make_unique<job::Job>(std::move(input));
    host::write_message(job->render(job->diagnostics()));
    return job->runnable() ? std::move(job) : nullptr;
}

void add_machine_options(Command& command, running::Setup& setup) {
    command.choice("--drum", setup.drum, {"rotating", "flat"},
                   "Timing model of the drum (default rotating)");
    command.integer("--switches", setup.hand_switches, 0, short_mask,
                    "The ten hand switches, as a number");
    setup.files = host::real_files();
    for (const cards::CardKind& kind : cards::card_kinds()) {
        for (const cards::CardOption& option : kind.options) {
            add_card_option(command, option, setup.cards);
        }
    }
}

void add_setup_options(Command& command, running::Setup& setup) {
    const std::vector<std::string> stores = cards::backing_names();
    command
        .option("--backing", "Where the auxiliary store lies (default drum)",
                [&setup, stores](const std::string& text) {
                    Command::parse_choice(text, stores);
                    setup.backing = text;
                })
        .value_name(Command::alternatives(stores));
    command.file("--drum-image", setup.drum_image,
                 "Keep the auxiliary store in this file between runs");
    add_machine_options(command, setup);
}

void add_limit_options(Command& command, running::RunControl& control) {
    constexpr std::int64_t any_count = std::numeric_limits<std::int64_t>::max();
    command.integer("--max-orders", control.max_orders, 0, any_count,
                    "Stop a run after this many orders");
    command.integer("--prepulse", control.prepulses, 0, any_count,
                    "Go on after a halt, up to this many times in a run");
}

void add_speed_option(Command& command, double& speed, double flat_out) {
    const std::string usual = speed == flat_out ? "max" : fmt::format("{}", speed);
    command
        .option(
            "--speed", fmt::format("Times the Mercury's own speed (default {})", usual),
            [&speed, flat_out](const std::string& text) {
                try {
                    speed = text == "max" ? flat_out : Command::parse_real(text, 1e-6, 1e12);
                } catch (const BadInput&) {
                    throw BadInput(fmt::format(
                        "'{}' is neither max nor a number above 0; 1 is the Mercury's own speed",
                        text));
                }
            })
        .value_name("X|max");
}

} // namespace mercury::options
