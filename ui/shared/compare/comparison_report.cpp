#include "emu/support/duration_text.hpp"
#include "emu/support/ranges.hpp"
#include "ui/shared/compare/comparison.hpp"
#include "ui/shared/job/csv_writer.hpp"
#include "ui/shared/running/reports.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

namespace mercury::compare {
namespace {

const Clock& clock_of(const Trial& trial) {
    return trial.transcript.machine.clock;
}

/// One of the ways in which machine time is spent. Together they are all of it.
struct TimeShare {
    std::string_view name;
    std::string_view column; ///< In CSV.
    std::string_view shade;
    Duration (*of)(const Trial&);
};

constexpr std::array<TimeShare, 4> time_accounts{{
    {"computing", "computing_us", "█",
     [](const Trial& trial) { return clock_of(trial).computing(); }},
    {"drum", "drum_wait_us", "▓",
     [](const Trial& trial) { return trial.transcript.machine.drum.traffic().wait; }},
    {"card", "card_wait_us", "▒", [](const Trial& trial) { return trial.card_wait(); }},
    {"tape", "tape_wait_us", "░", [](const Trial& trial) { return clock_of(trial).tape_wait; }},
}};

/// `cell` gives the text for a trial, or none. A row with no text at all is left out.
template <class Cell>
std::string comparison_row(std::string_view heading, const Comparison& comparison, Cell cell) {
    constexpr std::size_t least_width = 11;
    std::string row = fmt::format("{:<22}", heading);
    bool has_text = false;
    for (const Trial& trial : comparison.trials) {
        const std::string text = cell(trial);
        has_text = has_text || !text.empty();
        std::size_t width = least_width;
        for (const std::string& value : trial.values) {
            width = std::max(width, value.size());
        }
        row += fmt::format("  {:>{}}", text.empty() ? "-" : text, width);
    }
    return has_text ? row + '\n' : "";
}

std::string time_or_none(Duration span) {
    return span > 0us ? format_duration(span) : "";
}

bool was_cut_short(const Trial& trial, const Comparison& comparison) {
    return !comparison.agreed() && trial.transcript.outcome.kind == running::Outcome::Kind::fault;
}

std::string comparison_times(const Comparison& comparison) {
    const Trial& first = comparison.trials.front();
    const bool by_store = comparison.varied.empty();
    std::string text;
    for (std::size_t which = 0; which < first.values.size(); ++which) {
        text += comparison_row(by_store ? "" : "--" + comparison.varied[which], comparison,
                               [which](const Trial& each) { return each.values[which]; });
    }
    text += comparison_row("Machine time", comparison,
                           [](const Trial& each) { return format_duration(clock_of(each).now); });
    for (const TimeShare& account : time_accounts) {
        const std::string_view waiting = &account == time_accounts.data() ? "" : "waiting for ";
        text += comparison_row(fmt::format("  {}{}", waiting, account.name), comparison,
                               [&](const Trial& each) { return time_or_none(account.of(each)); });
    }
    text += comparison_row(
        by_store ? "Against the drum" : "Against the first", comparison, [&](const Trial& each) {
            // Runs that did different work have no ratio, unless they were asked to.
            const bool alike = by_store
                                   ? each.agrees_with(first)
                                   : each.transcript.outcome.kind == first.transcript.outcome.kind;
            if (was_cut_short(first, comparison) || !alike || clock_of(first).now == 0us) {
                return std::string();
            }
            return fmt::format("{:.2f}×", std::chrono::duration<double>(clock_of(each).now) /
                                              clock_of(first).now);
        });
    return text + comparison_row("Left to write back", comparison,
                                 [](const Trial& each) { return time_or_none(each.write_back); });
}

constexpr std::array<std::pair<std::string_view, std::string_view>, 6> card_rows{{
    {"Card reads", "reads"},
    {"Card writes", "writes"},
    {"Cache hits", "hits"},
    {"Cache misses", "misses"},
    {"Evictions", "evictions"},
    {"Seeks", "seeks"},
}};

std::string card_count_text(const Trial& trial, std::string_view name) {
    const std::optional<std::int64_t> count = trial.card_count(name);
    return count ? std::to_string(*count) : "";
}

std::string comparison_traffic(const Comparison& comparison) {
    std::string text = comparison_row("Drum transfers", comparison, [](const Trial& each) {
        return std::to_string(each.drum_transfers());
    });
    for (const auto& row : card_rows) {
        text += comparison_row(row.first, comparison, [&](const Trial& each) {
            return card_count_text(each, row.second);
        });
    }
    return text;
}

std::string comparison_bars(const Comparison& comparison) {
    constexpr int full_width = 48;
    Duration longest = 1us;
    std::size_t name_width = 15;
    for (const Trial& trial : comparison.trials) {
        longest = std::max(longest, clock_of(trial).now);
        name_width = std::max(name_width, trial.name.size());
    }
    std::string text;
    for (const Trial& trial : comparison.trials) {
        text += fmt::format("{:<{}}  ", trial.name, name_width);
        // Rounding the running total, not each part, keeps the whole bar to scale.
        Duration total{};
        std::int64_t drawn = 0;
        for (const TimeShare& account : time_accounts) {
            total += account.of(trial);
            for (; drawn < (total * full_width + longest / 2) / longest; ++drawn) {
                text += account.shade;
            }
        }
        text += fmt::format("{} {}{}\n", drawn == 0 ? "▏" : "", format_duration(total),
                            was_cut_short(trial, comparison) ? ", then a fault" : "");
    }
    text += fmt::format("{:<{}}", "", name_width);
    for (const TimeShare& account : time_accounts) {
        text += fmt::format("  {} {}", account.shade, account.name);
    }
    return text + '\n';
}

std::string how_it_stopped(const running::Outcome& outcome) {
    switch (outcome.kind) {
    case running::Outcome::Kind::end:
        return "ended";
    case running::Outcome::Kind::tape_out:
        return "ran out of data";
    case running::Outcome::Kind::fault:
        return "stopped at a fault";
    default:
        return "stopped early";
    }
}

std::string what_it_did(const Trial& trial) {
    const std::uint64_t lines = trial.printed.lines;
    return fmt::format("printed {} {} and {}", lines, lines == 1 ? "line" : "lines",
                       how_it_stopped(trial.transcript.outcome));
}

std::vector<std::string_view> whole_lines(const Trial& trial) {
    std::vector<std::string_view> lines = split_lines(trial.transcript.output);
    if (trial.transcript.output.size() < trial.printed.bytes) {
        lines.pop_back();
    }
    return lines;
}

std::string first_difference(const Trial& trial, const Trial& other) {
    const std::vector<std::string_view> ours = whole_lines(trial);
    const std::vector<std::string_view> theirs = whole_lines(other);
    const auto [a, b] = std::mismatch(ours.begin(), ours.end(), theirs.begin(), theirs.end());
    if (a == ours.end() || b == theirs.end()) {
        return "";
    }
    return fmt::format("; line {} is \"{}\" where {} has \"{}\"", a - ours.begin() + 1, *a,
                       other.name, *b);
}

std::string why_nothing_to_compare(const Comparison& comparison) {
    std::string text = "This program makes no use of the auxiliary store, so it does not matter "
                       "where that lies.\n";
    if (!comparison.cards_driven.empty()) {
        text += fmt::format("It drives the {} itself, in every run.\n",
                            fmt::join(comparison.cards_driven, " and the "));
    }
    return text;
}

} // namespace

std::string comparison_verdict(const Comparison& comparison) {
    const std::vector<Trial>& trials = comparison.trials;
    if (comparison.agreed()) {
        return fmt::format("{}The output is the same {}: each {}.\n",
                           comparison.uses_auxiliary_store() ? ""
                                                             : why_nothing_to_compare(comparison),
                           comparison.varied.empty() ? "on every store" : "in every run",
                           what_it_did(trials.front()));
    }
    std::string text = "The runs differ.\n";
    for (const Trial& trial : trials) {
        const Trial& first_like_it =
            *std::find_if(trials.begin(), trials.end(),
                          [&](const Trial& each) { return each.agrees_with(trial); });
        text += &first_like_it != &trial
                    ? fmt::format("  {}: as {}\n", trial.name, first_like_it.name)
                    : fmt::format("  {}: {}{}\n", trial.name, what_it_did(trial),
                                  first_difference(trial, trials.front()));
    }
    return text;
}

std::string comparison_text(const Comparison& comparison) {
    // Equal bars, each with the name of a store, would say that the stores are equally fast.
    const std::string bars =
        comparison.uses_auxiliary_store() ? comparison_bars(comparison) + '\n' : "";
    return fmt::format("{}\n{}\n{}{}", comparison_times(comparison), comparison_traffic(comparison),
                       bars, comparison_verdict(comparison));
}

std::string comparison_json(const Comparison& comparison) {
    using Json = nlohmann::ordered_json;
    Json json{{"same_output", comparison.agreed()},
              {"uses_auxiliary_store", comparison.uses_auxiliary_store()},
              {"output", comparison.trials.front().transcript.output}};
    for (const Trial& trial : comparison.trials) {
        const running::Transcript& transcript = trial.transcript;
        Json run{{"store", trial.store}};
        for (std::size_t which = 0; which < comparison.varied.size(); ++which) {
            run["options"][comparison.varied[which]] = trial.values[which];
        }
        run.update(Json::parse(running::statistics_json(transcript.machine, transcript.outcome)));
        run["card_wait_us"] = trial.card_wait().count();
        run["write_back_us"] = trial.write_back.count();
        run["output_bytes"] = trial.printed.bytes;
        if (trial.printed != comparison.trials.front().printed) {
            run["output"] = transcript.output;
        }
        json["runs"].push_back(std::move(run));
    }
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

std::string comparison_csv(const Comparison& comparison) {
    std::vector<std::string> cells = comparison.varied;
    cells.insert(cells.end(), {"store", "stop", "same_output", "machine_time_us"});
    for (const TimeShare& account : time_accounts) {
        cells.emplace_back(account.column);
    }
    cells.insert(cells.end(), {"write_back_us", "drum_transfers"});
    for (const auto& row : card_rows) {
        cells.push_back(fmt::format("card_{}", row.second));
    }
    std::string rows = job::csv_row(cells);
    for (const Trial& trial : comparison.trials) {
        cells.resize(comparison.varied.size());
        ranges::transform(std::span(trial.values).first(cells.size()), cells.begin(),
                          job::csv_text);
        cells.insert(cells.end(), {trial.store, std::string(trial.transcript.outcome.name()),
                                   trial.agrees_with(comparison.trials.front()) ? "yes" : "no",
                                   std::to_string(clock_of(trial).now.count())});
        for (const TimeShare& account : time_accounts) {
            cells.push_back(std::to_string(account.of(trial).count()));
        }
        cells.insert(cells.end(), {std::to_string(trial.write_back.count()),
                                   std::to_string(trial.drum_transfers())});
        for (const auto& row : card_rows) {
            cells.push_back(card_count_text(trial, row.second));
        }
        rows += job::csv_row(cells);
    }
    return job::csv_file(std::move(rows));
}

} // namespace mercury::compare
