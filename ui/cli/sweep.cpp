#include "ui/cli/sweep.hpp"

#include "emu/fault.hpp"
#include "emu/support/ranges.hpp"
#include "ui/shared/host/files.hpp"

#include <fmt/format.h>
#include <map>
#include <set>
#include <tuple>
#include <utility>

namespace mercury::cli {
namespace {

/// Each keeps its whole machine until the report is made.
constexpr std::size_t most_sweep_runs = 256;

/// Reads and translates each file once, however many runs share it: standard input serves only
/// once.
class JobCache {
public:
    explicit JobCache(const std::vector<std::string>& program)
        : program_(host::read_job(program, "")) {}

    /// Puts any message that is new on standard error.
    const job::Job& of(const options::JobOptions& options) {
        const auto [files, unread] = inputs_.try_emplace(options.data, program_);
        if (unread && !options.data.empty()) {
            job::set_data_file(files->second, job::source_name(options.data),
                               host::read_file(options.data, job::largest_text));
        }
        std::unique_ptr<job::Job>& job =
            jobs_[{options.data, options.checking, options.period_data}];
        if (!job) {
            job::JobInput input = files->second;
            input.checking = options.checking;
            input.period_data = options.period_data;
            job = std::make_unique<job::Job>(std::move(input));
            for (const Diagnostic& diagnostic : job->diagnostics()) {
                if (const std::string text = job->render({diagnostic}); said_.insert(text).second) {
                    host::write_message(text);
                }
            }
        }
        return *job;
    }

private:
    job::JobInput program_;
    std::map<std::string, job::JobInput> inputs_;
    std::map<std::tuple<std::string, autocode::Checking, bool>, std::unique_ptr<job::Job>> jobs_;
    std::set<std::string> said_;
};

void set_option(RunOptions& options, const std::string& name, const std::string& value) {
    // A flag's "no" leaves it as it was.
    options.job.period_data = options.job.period_data && name != "period-data";
    options.job.checking =
        name == "check" || name == "unchecked" ? autocode::Checking::warn : options.job.checking;
    const auto declare = [&](options::Command& command) {
        add_variable_options(command, options);
        if (!command.has_option("--" + name)) {
            throw BadInput(fmt::format("'{}' is not an option that changes a run; mercury compare "
                                       "--help lists those",
                                       name));
        }
    };
    const std::vector<std::string> program = options.job.program;
    options::Command::read({fmt::format("--{}={}", name, value), "program"}, declare);
    options.job.program = program;
    options.control.taps = options.tapped_numbers();
}

} // namespace

void add_variable_options(options::Command& command, RunOptions& options) {
    options::add_job_options(command, options.job);
    options::add_limit_options(command, options.control);
    command.list("--tap", options.taps, "Tap this number as each run starts").value_name("N");
    options::add_setup_options(command, options.setup);
}

Sweep::Sweep(const RunOptions& common, std::span<const std::string> lists) : runs_{{{}, common}} {
    for (const std::string& list : lists) {
        job::naming_file("--vary", [&] { vary(list); });
    }
}

void Sweep::vary(const std::string& list) {
    const std::size_t start = list.starts_with("--") ? 2 : 0;
    const std::size_t sign = list.find('=');
    if (sign == std::string::npos || sign <= start) {
        throw BadInput(
            fmt::format("'{}' is not an option with its values, as in data=a.txt,b.txt", list));
    }
    const std::string name = list.substr(start, sign - start);
    if (ranges::count(varied_, name) > 0) {
        throw BadInput(fmt::format("{} is varied twice; give all its values in one list", name));
    }
    varied_.push_back(name);
    for (const Run& earlier : std::exchange(runs_, {})) {
        for (std::size_t at = sign; at != std::string::npos;) {
            const std::size_t first = at + 1;
            at = list.find(',', first);
            const std::string value = list.substr(first, at - first);
            if (value.empty()) {
                throw BadInput(fmt::format("'{}' has an empty value", list));
            }
            if (runs_.size() == most_sweep_runs) {
                throw BadInput(fmt::format("that makes more than {} runs", most_sweep_runs));
            }
            Run& run = runs_.emplace_back(earlier);
            run.values.push_back(value);
            set_option(run.options, name, value);
        }
    }
}

std::vector<std::string> Sweep::input_paths() const {
    std::vector<std::string> paths;
    for (const Run& run : runs_) {
        ranges::move(options::input_paths(run.options.job, run.options.setup),
                     std::back_inserter(paths));
    }
    return paths;
}

/// A card's option would make no difference to a program that never meets the card.
std::string Sweep::default_store(const job::Job& job) const {
    for (const cards::CardKind& kind : cards::card_kinds()) {
        for (const cards::CardOption& option : kind.options) {
            if (kind.holds_auxiliary_store && !job.uses_channel(kind.channel) &&
                ranges::count(varied_, option.name) > 0) {
                host::write_message(fmt::format(
                    "mercury: note: the auxiliary store is on the {}, since --{} is varied and "
                    "there is no --backing\n",
                    kind.title, option.name));
                return std::string(kind.name);
            }
        }
    }
    return running::Setup{}.backing;
}

std::optional<compare::Comparison> Sweep::run() const {
    JobCache jobs(runs_.front().options.job.program);
    std::vector<compare::Variant> variants;
    for (const auto& [values, options] : runs_) {
        variants.push_back({values, "", &jobs.of(options.job), options.setup, options.control});
    }
    if (!ranges::all_of(variants, [](const auto& each) { return each.job->runnable(); })) {
        return std::nullopt;
    }
    if (variants.front().setup.backing.empty()) {
        const std::string store = default_store(*variants.front().job);
        for (compare::Variant& variant : variants) {
            variant.setup.backing = store;
        }
    }
    return compare::compare_variants(varied_, variants);
}

} // namespace mercury::cli
