#include "ui/shared/running/profile.hpp"

#include "emu/support/duration_text.hpp"
#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"
#include "ui/shared/running/reports.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>
#include <utility>

namespace mercury::running {
namespace {

constexpr std::size_t finding_width = 96;

std::string profile_row(std::string_view number, const auto& cells, std::string_view text) {
    return fmt::format("{:>5} {:>10} {:>11} {:>9} {:>11} {:>11} {:>11} {:>6}{}{}\n", number,
                       number.empty() ? "" : std::string_view(cells[0]), cells[1], cells[2],
                       cells[3], cells[4], cells[5], cells[6], text.empty() ? "" : "  ", text);
}

void put_times(nlohmann::ordered_json& json, const Profile::Line& line) {
    json["computing_us"] = line.spent.computing().count();
    json["store_wait_us"] = line.spent.store_wait.count();
    json["tape_wait_us"] = line.spent.tape_wait.count();
    json["reads"] = line.reads;
    json["writes"] = line.writes;
    json["latency_us"] = line.latency.count();
}

} // namespace

Profile::Cells Profile::Line::cells(Duration whole) const {
    const auto cell = [](Duration span) { return span == 0us ? "-" : format_duration(span); };
    const double share = 100 * static_cast<double>(spent.now.count()) /
                         static_cast<double>(std::max(whole, 1us).count());
    return {std::to_string(count),
            cell(spent.computing()),
            reads + writes == 0 ? "-" : std::to_string(reads + writes),
            cell(latency),
            cell(spent.store_wait - latency),
            cell(spent.tape_wait),
            fmt::format("{:.1f}%", share)};
}

Profile::Profile(const job::Job& job) : job_(&job) {
    for (const Source& source : job.input().program) {
        // Line 0 is nowhere, and a chapter with no close is closed on the line after its last.
        first_.push_back(first_.back() + split_lines(source.text).size() + 2);
    }
    accounts.resize(std::max<std::size_t>(first_.back(), 1));
}

Profile* Profile::profile(const Machine& at_start) {
    accounts.assign(accounts.size(), {});
    TimeAccount& before = accounts.front();
    const Drum::Traffic& drum = at_start.drum.traffic();
    before.charge({}, at_start.clock);
    before.reads = static_cast<std::uint64_t>(drum.reads);
    before.writes = static_cast<std::uint64_t>(drum.writes);
    before.latency = drum.wait - (drum.reads + drum.writes) * Drum::transfer_time;
    latest_account_.reset();
    transfers_ = TransferRecord(*job_);
    transfers_.model_cards(at_start);
    return this;
}

[[gnu::flatten]] void Profile::transferred(const Machine& machine, const Transfer& transfer) {
    if (latest_account_ && transfers_.continue_chapter(machine, transfer)) {
        count(transfer);
    } else {
        add(machine, transfer);
    }
}

[[gnu::noinline, gnu::flatten]] void Profile::add(const Machine& machine,
                                                  const Transfer& transfer) {
    TransferLocator::Answer& line = locator_.locate(machine, transfer);
    if (!line.account) [[unlikely]] {
        line.account = account_of(line.position);
    }
    latest_account_ = *line.account;
    transfers_.add(machine, transfer, line.position, *line.account, count(transfer));
}

TimeAccount& Profile::count(const Transfer& transfer) {
    TimeAccount& account = accounts[*latest_account_];
    ++(transfer.direction == Direction::read ? account.reads : account.writes);
    account.latency += transfer.latency.total;
    return account;
}

std::span<const TimeAccount> Profile::lines(int file) const {
    const auto which = static_cast<std::size_t>(file);
    return which < first_.size() - 1
               ? std::span(accounts).subspan(first_[which], first_[which + 1] - first_[which])
               : std::span<const TimeAccount>{};
}

Profile::Line Profile::line(Position position) const {
    const std::uint32_t number = account_of(position);
    if (number == 0 && (position.line != 0 || position.file != 0)) {
        return {};
    }
    const TimeAccount& account = accounts[number];
    return {account.count,
            {account.time, account.store_wait, account.tape_wait},
            account.reads,
            account.writes,
            account.latency};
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

std::vector<Profile::Row> Profile::costliest_rows(std::size_t most) const {
    std::vector<Row> sorted = rows();
    ranges::stable_sort(sorted, std::greater{}, [](const Row& row) { return row.line.spent.now; });
    sorted.resize(std::min(sorted.size(), most));
    return sorted;
}

std::map<Position, std::string> Profile::chapters_by_line() const {
    std::map<Position, std::string> names;
    const auto name_lines = [&names](const auto& items, const std::string& name) {
        for (const auto& item : items) {
            if (item.position.line != 0) {
                names.try_emplace({item.position.file, item.position.line}, name);
            }
        }
    };
    if (const autocode::Program* program = job_->autocode()) {
        for (const autocode::Load& load : program->loads) {
            for (const autocode::Chapter& chapter : load.chapters) {
                name_lines(chapter.cells, chapter.name());
            }
        }
    } else if (job_->ferranti() != nullptr) {
        for (const ferranti::Chapter& chapter : job_->ferranti()->chapters) {
            name_lines(chapter.items, fmt::format("chapter {}", chapter.number));
        }
    }
    return names;
}

std::string Profile::chapter_of(Position position) const {
    return chapters_by_line()[{position.file, position.line}];
}

std::vector<std::pair<std::string, Profile::Line>> Profile::chapters() const {
    std::vector<std::pair<std::string, Line>> totals;
    for (const auto& [position, name] : chapters_by_line()) {
        const Line ran = line(position);
        if (ran.spent.now == 0us) {
            continue;
        }
        auto found = ranges::find(totals, name, &std::pair<std::string, Line>::first);
        Line& total = (found != totals.end() ? *found : totals.emplace_back(name, Line{})).second;
        total.spent.now += ran.spent.now;
        total.spent.store_wait += ran.spent.store_wait;
        total.spent.tape_wait += ran.spent.tape_wait;
        total.reads += ran.reads;
        total.writes += ran.writes;
        total.latency += ran.latency;
    }
    return totals;
}

std::string Profile::report(const Machine& machine, std::size_t costliest) const {
    std::string text = profile_row("line", headings, "");
    const std::vector<Row> shown = costliest != 0 ? costliest_rows(costliest) : rows();
    int named = job_->input().program.size() > 1 ? -1 : 0;
    for (const Row& row : shown) {
        const Position at = row.position;
        if (at.line != 0 && std::exchange(named, at.file) != at.file) {
            text += job_->source(at.file).name + ":\n";
        }
        text += profile_row(at.line == 0 ? "" : std::to_string(at.line),
                            row.line.cells(machine.clock.now), row.text);
    }
    if (const auto totals = chapters(); totals.size() > 1) {
        for (const auto& [name, total] : totals) {
            text += profile_row("", total.cells(machine.clock.now), "(all of " + name + ")");
        }
    }
    text += summarise_time(machine.clock, store_names(machine)) + '\n';
    for (const Finding& finding : findings(machine)) {
        text += '\n' + word_wrapped(finding.text, finding_width) + '\n';
    }
    return text;
}

std::string Profile::add_to_statistics(std::string_view statistics, const Machine& machine) const {
    using Json = nlohmann::ordered_json;
    const auto place = [this](Position at) {
        return Json{{"file", at.line != 0 ? job_->source(at.file).name : ""}, {"line", at.line}};
    };
    Json json = Json::parse(statistics);
    json["lines"] = json["chapters"] = json["findings"] = Json::array();
    for (const Row& row : rows()) {
        Json& entry = json["lines"].emplace_back(place(row.position));
        entry["count"] = row.line.count;
        put_times(entry, row.line);
    }
    for (const auto& [name, total] : chapters()) {
        put_times(json["chapters"].emplace_back(Json{{"name", name}}), total);
    }
    for (const Finding& finding : findings(machine)) {
        Json& entry = json["findings"].emplace_back(Json{{"kind", name_of(finding.kind)}});
        entry.update(place(finding.position));
        entry["saving_us"] = finding.saving.count();
        entry["bound"] = finding.bound;
        if (finding.kind == FindingKind::missed_turn) {
            entry["late_us"] = finding.late.count();
        }
        entry["text"] = finding.text;
    }
    // A file's name need not be UTF-8.
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

} // namespace mercury::running
