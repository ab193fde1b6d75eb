#include "ui/cli/expect/differences.hpp"

#include "emu/support/duration_text.hpp"
#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"
#include "ui/cli/expect/alignment.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <utility>

namespace mercury::cli::expect {
namespace {

constexpr std::size_t most_rows_shown = 20;
constexpr std::size_t most_lines_shown = 5;
constexpr std::size_t widest_row_shown = 200;

std::string signed_time(Duration change) {
    return (change < 0us ? "-" : "+") + format_duration(std::chrono::abs(change));
}

/// A long row is cut down to the part around its first difference from `other`.
std::string excerpt(std::string_view row, std::string_view other) {
    const std::u32string whole = decode_utf8(row);
    if (whole.size() <= widest_row_shown) {
        return std::string(row);
    }
    const std::u32string rival = decode_utf8(other);
    const auto same = static_cast<std::size_t>(ranges::mismatch(whole, rival).in1 - whole.begin());
    const std::size_t start = same - std::min(same, widest_row_shown / 2);
    return (start > 0 ? "…" : "") + encode_utf8(whole.substr(start, widest_row_shown)) +
           (start + widest_row_shown < whole.size() ? "…" : "");
}

std::string printed_differences(std::string_view expected, std::string_view printed) {
    const std::vector<std::string> old_rows = printed_rows(expected);
    const std::vector<std::string> new_rows = printed_rows(printed);
    std::string text = "the printed text differs (- expected, + printed)\n";
    std::size_t count = 0;
    for (const Match& match :
         align(old_rows.size(), new_rows.size(), [&](std::size_t a, std::size_t b) {
             return old_rows[a] == new_rows[b] ? Likeness::same : Likeness::none;
         })) {
        if ((match.old_item && match.new_item) || ++count > most_rows_shown) {
            continue;
        }
        const std::size_t at = match.old_item ? *match.old_item : *match.new_item;
        const std::vector<std::string>& rows = match.old_item ? old_rows : new_rows;
        const std::vector<std::string>& others = match.old_item ? new_rows : old_rows;
        text += fmt::format("  {} {:>4} {}\n", match.old_item ? '-' : '+', at + 1,
                            excerpt(rows[at], at < others.size() ? others[at] : ""));
    }
    return count > most_rows_shown ? fmt::format("{}  and {} more\n", text, count - most_rows_shown)
                                   : text;
}

/// The bound on the total time, or on one of its parts. A part with no tolerance of its own takes
/// that of the total, and is not tested at all if the total has only an upper limit.
std::optional<TimeBound> bound_in_force(const Expectation& expected, std::size_t part,
                                        Allowance allowance) {
    std::optional<TimeBound> bound = expected.times[part];
    const std::optional<TimeBound>& whole = expected.times.front();
    if (bound && allowance == Allowance::none) {
        return bound->upper_limit ? std::nullopt : std::optional(TimeBound{bound->time});
    }
    if (bound && bound->exact() && whole) {
        bound->leeway = whole->leeway;
        return whole->upper_limit ? std::nullopt : bound;
    }
    return bound;
}

std::string time_differences(const Expectation& expected, const Clock& spent, Allowance allowance) {
    std::string text;
    for (std::size_t part = 0; part < time_parts.size(); ++part) {
        const std::optional<TimeBound> bound = bound_in_force(expected, part, allowance);
        const Duration measured = time_parts[part].of(spent);
        if (bound && !bound->allows(measured)) {
            text += fmt::format("{}: {}, expected {} ({})\n", time_parts[part].name,
                                write_time(measured), write_time_bound(*bound),
                                signed_time(measured - bound->time));
        }
    }
    return text;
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

/// Pairs each removed line with the first added line for which `belongs` is true.
void pair_up(std::vector<LineChange>& changes,
             const std::function<bool(std::size_t gone, std::size_t come)>& belongs) {
    for (std::size_t gone = 0; gone < changes.size(); ++gone) {
        for (std::size_t come = 0; !changes[gone].after && come < changes.size(); ++come) {
            if (!changes[come].before && changes[come].after && changes[gone].before &&
                belongs(gone, come)) {
                changes[gone].after = std::exchange(changes[come].after, nullptr);
            }
        }
    }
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
    pair_up(changes, [&](std::size_t gone, std::size_t come) {
        return likeness(static_cast<std::size_t>(changes[gone].before - before.data()),
                        static_cast<std::size_t>(changes[come].after - after.data())) !=
               Likeness::none;
    });
    pair_up(changes, [&](std::size_t gone, std::size_t come) {
        return come == gone + 1 && settled(gone - 1) && settled(come + 1);
    });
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

std::string count_difference(std::string_view name, const std::optional<Counts>& expected,
                             const Counts& counted) {
    return expected && *expected != counted
               ? fmt::format("{}: {}, expected {}\n", name, write_counts(counted),
                             write_counts(*expected))
               : "";
}

} // namespace

std::string differences(const Expectation& expected, const Record& run, Allowance allowance) {
    if (run.endless) {
        return fmt::format("it had not stopped after {} of machine time\n{}{}",
                           format_duration(run.time.now), indented(run.messages),
                           changed_lines({}, run.lines));
    }
    std::string text;
    if (expected.stop && *expected.stop != run.stop) {
        text += fmt::format("stop: {}, expected {}\n{}", run.stop, *expected.stop,
                            indented(run.messages));
    }
    if (expected.printed && *expected.printed != run.printed) {
        text += printed_differences(*expected.printed, run.printed);
    }
    const std::string cost = time_differences(expected, run.time, allowance) +
                             count_difference("reads", expected.reads, run.reads) +
                             count_difference("writes", expected.writes, run.writes);
    return cost.empty() ? text : text + cost + changed_lines(expected.lines, run.lines);
}

} // namespace mercury::cli::expect
