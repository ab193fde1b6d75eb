#include "autocode/runtime/data_advice.hpp"

#include "autocode/runtime/number_text.hpp"
#include "autocode/syntax/data_section.hpp"
#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"

#include <algorithm>
#include <fmt/format.h>

namespace mercury::autocode {
namespace {

using Line = std::u32string_view;

/// Removes the first line, and returns it without its comment.
std::string_view take_data_line(std::string_view& text) {
    const std::string_view line = take_line(text);
    return line.substr(0, line.find("//"));
}

std::u32string plain_line(Line line) {
    std::u32string text(line);
    ranges::transform(text, text.begin(), plain);
    return text;
}

/// Where the field that holds the place `at` starts, and where it ends.
std::size_t field_start(Line line, std::size_t at) {
    return line.rfind(U' ', at) + 1;
}
std::size_t field_end(const auto& line, std::size_t at) {
    return std::min(line.find(' ', at), line.size());
}

constexpr const char* csv_remedy =
    "Save the table as a .csv file, and give that as the data: it is read by rows.";

Diagnostic doubt_at(std::size_t place, std::string message, std::string remedy) {
    return {Severity::warning,
            {0, 0, static_cast<int>(place) + 1},
            std::move(message),
            std::move(remedy)};
}

/// How many numbers `read` would find on a line, or nothing if it would refuse one.
std::optional<int> count_numbers(std::string_view line) {
    int count = 0;
    for (std::size_t start = line.find_first_not_of(' '); start != line.npos; ++count) {
        std::size_t end = field_end(line, start);
        if (line[end - 1] == ',') {
            end = field_end(line, line.find_first_not_of(' ', end));
        }
        if (!is_data_number(line.substr(start, end - start))) {
            return std::nullopt;
        }
        start = line.find_first_not_of(' ', end);
    }
    return count;
}

/// Whether the line's first comma is set out as by `print`: three places, and then two spaces.
bool is_printed(std::string_view line) {
    const std::size_t comma = line.find(',');
    return field_end(line, line.find_first_not_of(' ', comma + 1)) == comma + 4 &&
           line.substr(comma + 4, 2) == "  ";
}

std::optional<Diagnostic> any_comma(Line typed, Line /*before*/) {
    if (is_printed(encode_utf8(plain_line(typed)))) {
        return std::nullopt;
    }
    return doubt_at(typed.find(U','), "a comma starts an exponent, since spaces part these numbers",
                    "Part every number by a comma, or none. Write a point for decimals.");
}

/// Finds two successive rows such as `0.5,12`, unless a sign after both commas shows an exponent.
std::optional<Diagnostic> pasted_table(Line line, Line before) {
    const auto is_unsigned = [](Line row) {
        const std::size_t after = row.find_first_not_of(U' ', row.find(U',') + 1);
        return after != Line::npos && is_digit(row[after]);
    };
    const auto is_row = [](Line typed) {
        return ranges::count(typed, U',') == 1 && !is_printed(encode_utf8(typed)) &&
               count_numbers(encode_utf8(plain_line(typed))) == 1;
    };
    if (!(is_unsigned(line) || is_unsigned(before)) || !is_row(before) || !is_row(line)) {
        return std::nullopt;
    }
    return doubt_at(line.find(U','),
                    "this looks like a table, but a comma starts an exponent here, so each row is "
                    "read as one number",
                    "Put two spaces in place of each comma, or give the table as a .csv file. To "
                    "mean an exponent, give it a sign: 1.5,+14.");
}

/// A spreadsheet's cells are pasted with tabs between them, so an empty one leaves a tab to spare.
std::optional<Diagnostic> empty_cell(Line typed, Line before) {
    const std::size_t first = typed.find_first_not_of(U" \t");
    if (first == Line::npos) {
        return std::nullopt;
    }
    const std::size_t last = typed.find_last_not_of(U" \t");
    std::size_t gap = typed.substr(0, last).find(U"\t\t", first);
    // At a line's ends a tab may be only layout, unless the row above has a number there.
    const bool same_columns = ranges::count(typed, U'\t') == ranges::count(before, U'\t');
    if (gap == Line::npos && same_columns) {
        gap = typed.starts_with(U'\t') != before.starts_with(U'\t') ? 0
              : typed.ends_with(U'\t') != before.ends_with(U'\t')   ? typed.size() - 1
                                                                    : Line::npos;
    }
    if (gap == Line::npos) {
        return std::nullopt;
    }
    return doubt_at(gap,
                    "this looks like a table with an empty cell, which is passed over, so that "
                    "every later number moves up",
                    "Fill in the cell. If the tabs are only layout, use spaces.");
}

/// Thousands set off by a no-break or thin space. A web page's tables may use those between
/// numbers too, so the digits must fall into threes. After a plain space they must also start with
/// a 0, as in 12 050, since 1 234 may well be two numbers.
std::optional<Diagnostic> split_thousands(Line typed, Line /*before*/) {
    const std::u32string line = plain_line(typed);
    const auto digits_end = [&line](std::size_t from) {
        return std::min(line.find_first_not_of(U"0123456789", from), line.size());
    };
    for (std::size_t gap = 1; gap < line.size(); ++gap) {
        if (line[gap] != U' ' || typed[gap] == U'\t' || !is_digit(line[gap - 1])) {
            continue;
        }
        const std::size_t start = field_start(line, gap - 1);
        const std::size_t first = line.find_first_not_of(U"+-", start);
        if (digits_end(first) != gap || gap - first > 3 || digits_end(gap + 1) != gap + 4) {
            continue;
        }
        const bool typed_space = typed[gap] == U' ';
        // 123 045 may be a row of a table that is padded with zeros.
        if (!typed_space ||
            (line[first] != U'0' &&
             line.substr(gap + 1, 3).starts_with(gap - first < 3 ? U"0" : U"000"))) {
            return doubt_at(
                start,
                fmt::format("{}, so {} is read as more than one",
                            typed_space ? "one space ends a number"
                                        : "a no-break or thin space ends a number like any other",
                            encode_utf8(line.substr(start, field_end(line, gap + 1) - start))),
                typed_space
                    ? "Leave out the space, or use --period-data, which passes over it as in 1961."
                    : "Save the numbers without a separator for thousands.");
        }
    }
    return std::nullopt;
}

/// A quick test of the bytes, which spares most lines from being decoded for split_thousands.
bool may_split_thousands(std::string_view line) {
    for (std::size_t at = 0; at + 2 < line.size(); ++at) {
        if ((line[at] & 0x80) != 0 || (line[at] == ' ' && line[at + 1] == '0' &&
                                       is_digit(static_cast<char32_t>(line[at + 2])))) {
            return true;
        }
    }
    return false;
}

std::optional<Diagnostic> lone_tab(Line typed, Line /*before*/) {
    const std::u32string line = plain_line(typed);
    for (std::size_t gap = 1; gap + 1 < line.size(); ++gap) {
        if (typed[gap] == U'\t' && line[gap - 1] != U' ' && line[gap + 1] != U' ') {
            return doubt_at(gap, "a tab is punched as one space, which does not end a number here",
                            "With Q19 or --period-data, put two spaces between numbers.");
        }
    }
    return std::nullopt;
}

/// What is wrong with a field that is not a number, and the remedy. Empty if it cannot be told.
std::pair<std::string_view, std::string_view> diagnose_field(Line field, bool first_line) {
    const auto has = [field](Line any) { return field.find_first_of(any) != Line::npos; };
    const char32_t first = field[std::min(field.find_first_not_of(U"\"“'"), field.size() - 1)];
    if (first_line && (is_letter(first) || (first >= U'À' && first < U'\u2000'))) {
        return {"it looks like a header row",
                "Put // before it, or give the table as a .csv file, whose header is passed over."};
    }
    if (has(U";")) {
        return {"semicolons cannot separate numbers", csv_remedy};
    }
    if (has(U"\"“”") || field.starts_with(U'\'')) {
        return {"it is in quotes", csv_remedy};
    }
    if (has(U"%$£€¥")) {
        return {"it has a per cent or currency sign", "Save the cells as plain numbers."};
    }
    if (first == U'#') {
        return {"it looks like a spreadsheet's error or a comment",
                "Mend the cell. A comment starts with //."};
    }
    const Line before_comma = field.substr(0, field.find(U','));
    if (!is_letter(first) && (has(U"'") || ranges::count(before_comma, U'.') > 1)) {
        return {"it looks like a date, or has its thousands marked",
                "Save the cells as plain numbers, without a separator for thousands."};
    }
    return {};
}

} // namespace

Diagnostics doubts_about_data(std::string_view text, Position start, NumberRule rule, bool in_csv) {
    Diagnostics doubts;
    // Runs `test` on each line that is `wanted`, until it finds a mistake.
    // `test` is also given the last line above that is not empty, if that was wanted too.
    using Test = std::optional<Diagnostic> (*)(Line, Line);
    const auto find_first = [&](const auto& wanted, Test test) {
        std::string_view rest = text;
        std::u32string before;
        for (int number = start.line; !rest.empty(); ++number) {
            const std::string_view line = take_data_line(rest);
            if (!wanted(line)) {
                before.resize(line.empty() ? before.size() : 0);
                continue;
            }
            std::u32string typed = decode_utf8(line);
            if (std::optional<Diagnostic> doubt = test(typed, before)) {
                const int margin = number == start.line ? start.column - 1 : 0;
                doubt->position = {start.file, number, margin + doubt->position.column};
                return doubts.push_back(std::move(*doubt));
            }
            before = std::move(typed);
        }
    };
    const auto has = [](char byte) {
        return [byte](std::string_view line) { return line.find(byte) != line.npos; };
    };
    if (rule == NumberRule::usual) {
        find_first(may_split_thousands, split_thousands);
        find_first(has('\t'), empty_cell);
    } else {
        find_first(has('\t'), lone_tab);
    }
    if (rule != NumberRule::period) {
        find_first(has(','), in_csv ? any_comma : pasted_table);
    }
    return doubts;
}

bool is_numbers_and_spaces(std::string_view text) {
    while (!text.empty()) {
        const std::string_view line = take_data_line(text);
        const std::optional<int> numbers = count_numbers(line);
        if (!numbers || (numbers == 1 && line.find(',') != line.npos && !is_printed(line))) {
            return false;
        }
    }
    return true;
}

void advise_on_data(Diagnostic& error, std::span<const Source> sources) {
    const auto [file, number, column] = error.position;
    if (number == 0) {
        return;
    }
    std::string_view rest = sources[static_cast<std::size_t>(file)].text;
    bool first_line = true;
    for (int passed = 1; passed < number; ++passed) {
        const std::string_view line = take_data_line(rest);
        if (line.find_first_not_of(" \t") != std::string_view::npos) {
            first_line = is_arrow_line(line);
        }
    }
    const std::u32string line = plain_line(decode_utf8(take_data_line(rest)));
    const auto start = std::min(static_cast<std::size_t>(column - 1), line.size());
    const Line field = Line(line).substr(start, field_end(line, start) - start);
    if (field.empty()) {
        return;
    }
    if (const auto [cause, remedy] = diagnose_field(field, first_line); !cause.empty()) {
        error.message = fmt::format("{}: {}", not_a_number, cause);
        error.remedy = remedy;
    }
    error = blame_replaced_bytes({error}, sources).front();
}

} // namespace mercury::autocode
