#include "ui/shared/running/profile.hpp"

#include "emu/support/duration_text.hpp"
#include "ui/shared/running/reports.hpp"

#include <fmt/format.h>
#include <utility>

namespace mercury::running {
namespace {

std::string profile_row(std::string_view number, const Profile::Line& line, Duration whole,
                        std::string_view text) {
    const auto cell = [](Duration span) { return span == 0us ? "-" : format_duration(span); };
    const Clock& spent = line.spent;
    return fmt::format("{:>5} {:>10} {:>12} {:>12} {:>12} {:>5.1f}%  {}\n", number,
                       number.empty() ? "" : std::to_string(line.count), cell(spent.computing()),
                       cell(spent.store_wait), cell(spent.tape_wait),
                       100 * static_cast<double>(spent.now.count()) /
                           static_cast<double>(std::max(whole, 1us).count()),
                       text);
}

} // namespace

Profile::Profile(const job::Job& job) : job_(&job) {
    for (const Source& source : job.input().program) {
        // Line 0 is nowhere, and a chapter with no close is closed on the line after its last.
        first_.push_back(first_.back() + split_lines(source.text).size() + 2);
    }
    accounts.resize(std::max<std::size_t>(first_.back(), 1));
}

Profile* Profile::profile(const Machine& at_start) {
    accounts.assign(accounts.size(), {});
    accounts.front().charge({}, at_start.clock);
    return this;
}

std::span<const TimeAccount> Profile::lines(int file) const {
    const auto which = static_cast<std::size_t>(file);
    return which < first_.size() - 1
               ? std::span(accounts).subspan(first_[which], first_[which + 1] - first_[which])
               : std::span<const TimeAccount>{};
}

std::uint32_t Profile::account_of(Position position) const {
    const auto number = static_cast<std::size_t>(position.line);
    return static_cast<std::uint32_t>(number < lines(position.file).size()
                                          ? first_[static_cast<std::size_t>(position.file)] + number
                                          : 0);
}

Profile::Line Profile::line(Position position) const {
    const std::uint32_t number = account_of(position);
    if (number == 0 && (position.line != 0 || position.file != 0)) {
        return {};
    }
    const TimeAccount& account = accounts[number];
    return {account.count, {account.time, account.store_wait, account.tape_wait}};
}

std::vector<Profile::Row> Profile::rows() const {
    std::vector<Row> rows;
    if (line({}).spent.now > 0us) {
        rows.push_back(
            {{}, job_->autocode() != nullptr ? "(loading)" : "(outside the source)", line({})});
    }
    const std::vector<Source>& sources = job_->input().program;
    for (std::size_t file = 0; file < sources.size(); ++file) {
        const std::vector<std::string_view> texts = split_lines(sources[file].text);
        for (std::size_t number = 1; number <= texts.size() + 1; ++number) {
            const Position position{static_cast<int>(file), static_cast<int>(number)};
            if (const Line ran = line(position); ran.count != 0 || ran.spent.now > 0us) {
                rows.push_back({position, number <= texts.size() ? texts[number - 1] : "", ran});
            }
        }
    }
    return rows;
}

std::string Profile::report(const Machine& machine) const {
    std::string text = fmt::format("{:>5} {:>10} {:>12} {:>12} {:>12} {:>6}\n", "line", "count",
                                   "computing", "store", "tape", "share");
    int named = job_->input().program.size() > 1 ? -1 : 0;
    for (const Row& row : rows()) {
        const Position at = row.position;
        if (at.line != 0 && std::exchange(named, at.file) != at.file) {
            text += job_->source(at.file).name + ":\n";
        }
        text += profile_row(at.line == 0 ? "" : std::to_string(at.line), row.line,
                            machine.clock.now, row.text);
    }
    return text + summarise_time(machine.clock, store_names(machine)) + '\n';
}

} // namespace mercury::running
