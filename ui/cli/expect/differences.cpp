#include "ui/cli/expect/differences.hpp"

#include "emu/support/duration_text.hpp"
#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"
#include "ui/cli/expect/alignment.hpp"
#include "ui/cli/expect/printed_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <map>
#include <utility>

namespace mercury::cli::expect {
namespace {

constexpr std::size_t most_lines_shown = 5;

std::string signed_time(Duration change) {
    return (change < 0us ? "-" : "+") + format_duration(std::chrono::abs(change));
}

/// The bound on the total time, or on one of its parts. A part with no tolerance of its own takes
/// that of the total, and is not tested at all if the total has only an upper limit.
std::optional<TimeBound> bound_in_force(const Expectation& expected, std::size_t part,
                                        Allowance allowance) {
    std::optional<TimeBound> bound = expected.times[part];
    const std::optional<TimeBound>& whole = expected.times.front();
    if (bound && allowance == Allowance::none) {
        return bound->upper_limit ? std::nullopt : std::optional(TimeBound{bound->value});
    }
    if (bound && bound->exact() && whole) {
        bound->leeway = whole->leeway;
        return whole->upper_limit ? std::nullopt : bound;
    }
    return bound;
}

/// The times and counts that are not as expected.
struct Costs {
    std::string differences;
    bool too_high = false; ///< Whether any is.
};

void compare_times(const Expectation& expected, const Clock& spent, Allowance allowance,
                   Costs& costs) {
    for (std::size_t part = 0; part < time_parts.size(); ++part) {
        const std::optional<TimeBound> bound = bound_in_force(expected, part, allowance);
        const Duration measured = time_parts[part].of(spent);
        if (bound && !bound->allows(measured)) {
            costs.too_high = costs.too_high || bound->is_exceeded_by(measured);
            costs.differences += fmt::format("{}: {}, expected {} ({})\n", time_parts[part].name,
                                             write_time(measured), bound->text(),
                                             signed_time(measured - bound->value));
        }
    }
}

void compare_counts(std::string_view name, const std::optional<CountBounds>& expected,
                    Counts counted, Allowance allowance, Costs& costs) {
    if (!expected) {
        return;
    }
    bool allowed = true;
    for (const auto& [device, recorded] : recorded_counts(*expected, counted)) {
        const CountBound bound = expected->contains(device) ? expected->at(device) : CountBound{};
        allowed = allowed && (allowance == Allowance::none ? recorded.value == bound.value
                                                           : bound.allows(counted[device]));
        costs.too_high = costs.too_high || bound.is_exceeded_by(counted[device]);
    }
    if (!allowed) {
        costs.differences +=
            fmt::format("{}: {}, expected {}\n", name, write_counts(recorded_counts({}, counted)),
                        write_counts(*expected));
    }
}

/// One line of the program, then and now. Either may be null.
struct LineChange {
    const LineTime* before = nullptr;
    const LineTime* after = nullptr;

    Duration in(const TimePart& part) const {
        return (after ? part.of(after->spent) : 0us) - (before ? part.of(before->spent) : 0us);
    }
    /// A line that now waits where it computed has changed, even if its total has not.
    Duration size() const {
        Duration sum{};
        for (const TimePart& part : std::span(time_parts).subspan(1)) {
            sum += std::chrono::abs(in(part));
        }
        return sum;
    }
};

/// What each line is known by: its text without spaces, capitals or label, which change no order.
std::vector<std::u32string> statements_of(std::span<const LineTime> lines) {
    std::vector<std::u32string> statements;
    for (const LineTime& line : lines) {
        std::u32string text = decode_utf8(line.text);
        std::erase(text, U' ');
        ranges::transform(text, text.begin(), to_lower);
        // Autocode writes a label as "7)" in front, and machine code as "(7" behind.
        const std::size_t first = text.find_first_not_of(U"0123456789");
        const std::size_t last = text.find_last_not_of(U"0123456789");
        if (first != text.npos && text[first] == U')') {
            text.erase(0, first + 1);
        } else if (last != text.npos && text[last] == U'(') {
            text.erase(last);
        }
        statements.push_back(std::move(text));
    }
    return statements;
}

/// Lines are matched by their text, in order. Of those left over, one with the same text elsewhere
/// has moved, and one that alone takes the place of another has been edited.
std::vector<LineChange> match_lines(std::span<const LineTime> before,
                                    std::span<const LineTime> after) {
    const std::vector<std::u32string> old_statements = statements_of(before);
    const std::vector<std::u32string> new_statements = statements_of(after);
    const auto likeness = [&](std::size_t a, std::size_t b) {
        return old_statements[a] != new_statements[b] ? Likeness::none
               : before[a].spent == after[b].spent    ? Likeness::same
                                                      : Likeness::similar;
    };
    std::vector<LineChange> changes;
    for (const Match& match : align(before.size(), after.size(), likeness)) {
        changes.push_back({match.old_item ? &before[*match.old_item] : nullptr,
                           match.new_item ? &after[*match.new_item] : nullptr});
    }
    const auto settled = [&](std::size_t at) { // Beyond either end counts as settled.
        return at >= changes.size() || !changes[at].before == !changes[at].after;
    };
    std::multimap<std::u32string_view, LineChange*> added;
    for (LineChange& change : changes) {
        if (!change.before) {
            added.emplace(new_statements[static_cast<std::size_t>(change.after - after.data())],
                          &change);
        }
    }
    for (LineChange& change : changes) {
        if (change.before && !change.after) {
            const std::u32string& statement =
                old_statements[static_cast<std::size_t>(change.before - before.data())];
            if (const auto moved = added.lower_bound(statement);
                moved != added.end() && moved->first == statement) {
                change.after = std::exchange(moved->second->after, nullptr);
                added.erase(moved);
            }
        }
    }
    for (std::size_t gone = 0, come = 1; come < changes.size(); gone = come++) {
        if (changes[gone].before && !changes[gone].after && !changes[come].before &&
            settled(gone - 1) && settled(come + 1)) {
            changes[gone].after = std::exchange(changes[come].after, nullptr);
        }
    }
    return changes;
}

std::string describe_change(const LineChange& change) {
    constexpr std::array<std::string_view, time_parts.size()> doing{
        "", "computing", "waiting for the store", "waiting for tape"};
    std::vector<std::string> causes;
    for (std::size_t part = 1; part < time_parts.size(); ++part) {
        if (const Duration moved = change.in(time_parts[part]); moved != 0us) {
            causes.push_back(fmt::format("{} {}", signed_time(moved), doing[part]));
        }
    }
    const auto [before, after] = change;
    if (!after) {
        causes.emplace_back("no longer run");
    } else if (!before && after->count > 0) {
        causes.push_back(fmt::format("count {}", after->count));
    } else if (before && before->count != after->count) {
        causes.push_back(fmt::format("count {}, was {}", after->count, before->count));
    }
    if (before && after && before->text != after->text) {
        causes.push_back("was " + before->text);
    }
    return fmt::format("  {}{}\n      {}\n",
                       after && !after->place.empty() ? after->place + ": " : "",
                       (after ? after : before)->text, fmt::join(causes, "; "));
}

std::string changed_lines(std::span<const LineTime> before, std::span<const LineTime> after) {
    std::vector<LineChange> changes = match_lines(before, after);
    std::erase_if(changes, [](const LineChange& each) { return each.size() == 0us; });
    ranges::stable_sort(changes, std::greater{}, &LineChange::size);
    changes.resize(std::min(changes.size(), most_lines_shown));
    std::string text = changes.empty()  ? ""
                       : before.empty() ? "the lines that took longest:\n"
                                        : "the lines whose time changed most:\n";
    for (const LineChange& change : changes) {
        text += describe_change(change);
    }
    return text;
}

/// Why the run did not stop as it should, if it did not.
std::string stop_difference(const Expectation& expected, const Record& run, Allowance allowance) {
    // Many a program reads until its data runs out. Only what it printed can show that it finished.
    const bool proper = run.stop == "end" || (run.stop != "fault" && expected.printed);
    if (expected.stop ? *expected.stop == run.stop : proper || allowance == Allowance::none) {
        return "";
    }
    return fmt::format("stop: {}, expected {}\n{}", run.stop,
                       expected.stop.value_or("end, as the file has no 'stop'"),
                       indented(run.messages));
}

} // namespace

std::string_view describe(Verdict verdict) {
    constexpr std::array<std::string_view, 8> names{"right",   "wrong",     "slow",
                                                    "fault",   "endless",   "does not translate",
                                                    "missing", "not tested"};
    return names[static_cast<std::size_t>(verdict)];
}

Judgement judge(const Expectation& expected, const Record& run, Allowance allowance) {
    if (expected.tests_nothing() && allowance == Allowance::as_written) {
        return {Verdict::not_tested, "the file expects nothing; record it with --update\n"};
    }
    if (run.cut_off) {
        return {Verdict::endless, fmt::format("it had not stopped after {} of machine time\n{}{}",
                                              format_duration(*run.cut_off), indented(run.messages),
                                              changed_lines({}, run.lines))};
    }
    std::string text = stop_difference(expected, run, allowance);
    Verdict verdict = text.empty() || run.stop == "end" ? Verdict::wrong
                      : run.stop == "limit"             ? Verdict::endless
                                                        : Verdict::fault;
    if (expected.printed) {
        text += printed_differences(*expected.printed, run.printed,
                                    allowance == Allowance::none ? Leniency{} : expected.leniency);
    }
    Costs costs;
    compare_times(expected, run.time, allowance, costs);
    compare_counts("reads", expected.reads, run.reads, allowance, costs);
    compare_counts("writes", expected.writes, run.writes, allowance, costs);
    if (costs.differences.empty()) {
        return {text.empty() ? Verdict::right : verdict, text};
    }
    const std::optional<TimeBound>& whole = expected.times.front();
    const bool too_quick = whole && !whole->allows(run.time.now) && run.time.now < whole->value;
    if (text.empty() && costs.too_high && !too_quick) {
        verdict = Verdict::slow;
    }
    return {verdict, text + costs.differences + changed_lines(expected.lines, run.lines),
            text.empty() && verdict == Verdict::wrong};
}

} // namespace mercury::cli::expect
