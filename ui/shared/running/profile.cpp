#include "ui/shared/running/profile.hpp"

#include "ui/shared/running/reports.hpp"

#include <fmt/format.h>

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

Ledger* Profile::ledger(const Machine& at_start) {
    ledger_ = Ledger(job_);
    ledger_.accounts.front().charge({}, at_start.clock);
    return &ledger_;
}

Profile::Line Profile::line(Position position) const {
    const std::uint32_t number = ledger_.number_of(position);
    if (!ledger_.kept() || (number == 0 && (position.line != 0 || position.file != 0))) {
        return {};
    }
    const TimeAccount& account = ledger_.accounts[number];
    return {account.count, {account.time, account.store_wait, account.tape_wait}};
}

std::string Profile::report(const Machine& machine) const {
    const Duration whole = machine.clock.now;
    std::string text = fmt::format("{:>5} {:>10} {:>12} {:>12} {:>12} {:>6}\n", "line", "count",
                                   "computing", "store", "tape", "share");
    if (line({}).spent.now > 0us) {
        text += profile_row("", line({}), whole,
                            job_.autocode() != nullptr ? "(loading)" : "(outside the source)");
    }
    const std::vector<Source>& sources = job_.input().program;
    for (std::size_t file = 0; file < sources.size(); ++file) {
        text += sources.size() > 1 ? sources[file].name + ":\n" : "";
        const std::vector<std::string_view> lines = split_lines(sources[file].text);
        for (std::size_t number = 1; number <= lines.size() + 1; ++number) {
            const Line spent = line({static_cast<int>(file), static_cast<int>(number)});
            if (spent.count != 0 || spent.spent.now > 0us) {
                text += profile_row(std::to_string(number), spent, whole,
                                    number <= lines.size() ? lines[number - 1] : "");
            }
        }
    }
    return text + summarise_time(machine.clock, store_names(machine)) + '\n';
}

} // namespace mercury::running
