#include "ui/cli/expect/printed_text.hpp"

#include "emu/support/ranges.hpp"
#include "emu/support/real_text.hpp"
#include "emu/support/unicode.hpp"
#include "ui/cli/expect/alignment.hpp"

#include <cmath>
#include <fmt/format.h>

namespace mercury::cli::expect {
namespace {

constexpr std::size_t most_rows_shown = 20;
constexpr std::size_t widest_row_shown = 200;

/// A number, or one byte of anything else, with the spaces before it.
struct PrintedItem {
    std::string spelling; ///< Floating form is spelt as 2.5e-5.
    std::optional<double> value;
    std::size_t spaces = 0;
    /// From the start of the spaces to the end of a number's whole part. This stays the same when
    /// 9.99 becomes 10.00, or 0.00 becomes -0.00.
    std::size_t whole_width = 0;
};

PrintedItem take_item(std::string_view& text, std::size_t spaces) {
    const auto at = [&](std::size_t place) { return place < text.size() ? text[place] : ' '; };
    const auto past = [&](std::string_view set, std::size_t from) {
        return std::min(text.find_first_not_of(set, from), text.size());
    };
    const auto past_sign = [&](std::size_t from) {
        return at(from) == '-' || at(from) == '+' ? from + 1 : from;
    };
    const auto past_digits = [&](std::size_t from) { return past("0123456789", from); };
    const auto past_decimals = [&](std::size_t from) {
        return at(from) == '.' && past_digits(from + 1) > from + 1 ? past_digits(from + 1) : from;
    };
    const std::size_t point = past_digits(past_sign(0));
    const bool is_number = past_decimals(point) > past_sign(0);
    std::size_t end = is_number ? past_decimals(point) : 1;
    std::string spelling(text.substr(0, end));
    if (is_number && at(end) == ',') {
        // A power of ten is whole, and is printed in three places. So "1, 2" is two numbers.
        const std::size_t power = past(" ", end + 1);
        const std::size_t last = past_digits(past_sign(power));
        if (last > past_sign(power) && past_decimals(last) == last &&
            (end > point || last > end + 3)) {
            spelling.append("e").append(text.substr(power, last - power));
            end = last;
        }
    }
    text.remove_prefix(end);
    const std::optional<double> value =
        number_in<double>(std::string_view(spelling).substr(spelling.starts_with('+') ? 1 : 0));
    return {std::move(spelling), value, spaces, spaces + point};
}

std::vector<PrintedItem> items_in(std::string_view text, const Leniency& leniency) {
    const std::string_view blanks = leniency.any_spacing ? " \t\n" : " ";
    std::vector<PrintedItem> items;
    for (std::size_t spaces = 0; (spaces = text.find_first_not_of(blanks)) != text.npos;) {
        text.remove_prefix(spaces);
        items.push_back(take_item(text, spaces));
    }
    return items;
}

bool items_agree(const std::vector<PrintedItem>& expected, const std::vector<PrintedItem>& printed,
                 const Leniency& leniency) {
    return ranges::equal(
        expected, printed, [&](const PrintedItem& right, const PrintedItem& other) {
            const bool spaced_alike = leniency.any_spacing || right.spaces == other.spaces;
            if (!leniency.numbers || !right.value || !other.value) {
                return spaced_alike && right.spelling == other.spelling;
            }
            // The decimals were rounded to binary, which must not put 1.005 beyond 1 ± 0.005.
            const double leeway = leniency.numbers->of(*right.value) +
                                  1e-15 * std::max(std::abs(*right.value), std::abs(*other.value));
            return (spaced_alike || right.whole_width == other.whole_width) &&
                   std::abs(*right.value - *other.value) <= leeway;
        });
}

struct PrintedRow {
    std::size_t number;
    std::string text;                 ///< As in the file.
    std::vector<PrintedItem> items{}; ///< Only if there is any leniency.
};

/// Where spacing does not count, the rows that hold nothing else are left out.
std::vector<PrintedRow> rows_in(std::string_view text, const Leniency& leniency) {
    std::vector<PrintedRow> rows;
    std::size_t number = 0;
    for (std::string& row : printed_rows(text)) {
        ++number;
        if (!leniency.any_spacing ||
            (row.starts_with('|') && row.find_first_not_of("| \t") != row.npos)) {
            std::vector<PrintedItem> items = items_in(
                leniency.any_spacing || leniency.numbers ? std::string_view(row) : "", leniency);
            rows.push_back({number, std::move(row), std::move(items)});
        }
    }
    return rows;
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

} // namespace

std::string printed_differences(std::string_view expected, std::string_view printed,
                                const Leniency& leniency) {
    if (expected == printed ||
        (leniency.any_spacing &&
         items_agree(items_in(expected, leniency), items_in(printed, leniency), leniency))) {
        return "";
    }
    const std::vector<PrintedRow> old_rows = rows_in(expected, leniency);
    const std::vector<PrintedRow> new_rows = rows_in(printed, leniency);
    const auto likeness = [&](std::size_t a, std::size_t b) {
        const bool same = old_rows[a].items.empty()
                              ? old_rows[a].text == new_rows[b].text
                              : items_agree(old_rows[a].items, new_rows[b].items, leniency);
        return same ? Likeness::same : Likeness::none;
    };
    std::string text = "the printed text differs (- expected, + printed)\n";
    std::size_t count = 0;
    for (const Match& match : align(old_rows.size(), new_rows.size(), likeness)) {
        if ((match.old_item && match.new_item) || ++count > most_rows_shown) {
            continue;
        }
        const std::size_t at = match.old_item ? *match.old_item : *match.new_item;
        const PrintedRow& row = (match.old_item ? old_rows : new_rows)[at];
        const std::vector<PrintedRow>& others = match.old_item ? new_rows : old_rows;
        text += fmt::format("  {} {:>4} {}\n", match.old_item ? '-' : '+', row.number,
                            excerpt(row.text, at < others.size() ? others[at].text : ""));
    }
    if (count > most_rows_shown) {
        text += fmt::format("  and {} more\n", count - most_rows_shown);
    }
    return count > 0 || leniency.any_spacing ? text : "";
}

} // namespace mercury::cli::expect
