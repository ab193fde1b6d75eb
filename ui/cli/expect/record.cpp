#include "ui/cli/expect/record.hpp"

#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"
#include "ui/cli/expect/notation.hpp"
#include "ui/shared/running/profile.hpp"
#include "ui/shared/running/reports.hpp"

#include <fmt/format.h>

namespace mercury::cli::expect {
namespace {

class PrintoutAndWarnings final : public running::Printout {
public:
    explicit PrintoutAndWarnings(const job::Job& job) : job_(job) {}
    void noticed(const Notice& notice) override {
        const std::string text = job_.render({job_.explain(notice)});
        warnings += text;
        failed_checks += notice.position.line != 0 ? text : "";
    }

    std::string warnings;
    std::string failed_checks;

private:
    const job::Job& job_;
};

/// `which` is "reads" or "writes", as each card's statistics name them.
Counts count_transfers(const Machine& machine, std::string_view which, std::uint64_t on_drum) {
    Counts counts{{"drum", static_cast<std::int64_t>(on_drum)}};
    for (const CardSlot& slot : machine.cards) {
        if (const Card* card = slot.get()) {
            counts[std::string(card->name())] = running::card_count(*card, which).value_or(0);
        }
    }
    return counts;
}

std::vector<LineTime> line_times(const job::Job& job, const running::Profile& profile) {
    const std::string_view comment = job.assembly() != nullptr ? ";" : "//";
    std::vector<LineTime> lines;
    for (const running::Profile::Row& row : profile.rows()) {
        const Position at = row.position;
        lines.push_back(
            {printable(trimmed(row.text.substr(0, row.text.find(comment)))), row.line.count,
             row.line.spent,
             at.line == 0 ? "" : fmt::format("{}:{}", job.source(at.file).name, at.line)});
    }
    return lines;
}

} // namespace

Record record_run(RunOptions options, Duration limit) {
    if (ranges::count(options::input_paths(options.job, options.setup), "-") != 0) {
        throw BadInput("a test cannot read standard input; put what it needs in a file");
    }
    const job::Job job(options::read_job(options.job));
    if (!job.runnable()) {
        const std::string errors = job.render(job.diagnostics());
        if (job.refuses_data()) {
            throw BadInput("the data is refused\n" + errors);
        }
        throw NotTranslated("the program does not translate\n" + errors);
    }

    const auto files = std::make_shared<job::MemoryFiles>(options.setup.files);
    options.setup.files = files;
    running::Installation installation(job, options.setup);
    const Machine& machine = installation.machine;
    options.control.speed = 0;
    options.control.taps = options.tapped_numbers();
    options.control.interrupted = [&] { return machine.clock.now > limit; };
    PrintoutAndWarnings printout(job);
    running::Profile profile(job);
    running::Outcome outcome = running::run_job(
        job, installation, options.control, std::array<running::Listener*, 2>{&printout, &profile});

    if (outcome.kind == running::Outcome::Kind::interrupted) {
        outcome.messages.front().message = "it was here when it was cut off";
    }
    return {.stop = std::string(outcome.name()),
            .cut_off = machine.clock.now > limit ? std::optional(limit) : std::nullopt,
            .messages = job.render(outcome.messages),
            .warnings = job.render(job.diagnostics()) + files->warnings + printout.warnings,
            .failed_checks = std::move(printout.failed_checks),
            .time = machine.clock,
            .reads = count_transfers(machine, "reads", machine.drum.traffic().reads),
            .writes = count_transfers(machine, "writes", machine.drum.traffic().writes),
            .printed = std::move(printout.text),
            .lines = line_times(job, profile)};
}

} // namespace mercury::cli::expect
