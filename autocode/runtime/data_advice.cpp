#include "autocode/runtime/data_advice.hpp"

#include "autocode/runtime/number_text.hpp"
#include "autocode/syntax/data_section.hpp"
#include "emu/fault.hpp"
#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"

#include <algorithm>
#include <fmt/format.h>

namespace mercury::autocode {
namespace {

using Line = std::u32string_view;

/// Removes the first line, and returns it without its comment.
std::string_view take_data_line(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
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
std::size_t field_end(Line line, std::size_t at) {
    return std::min(line.find(U' ', at), line.size());
}

bool is_csv_name(std::string_view name) {
    std::u32string ending = decode_utf8(name.substr(std::min(name.rfind('.'), name.size())));
    ranges::transform(ending, ending.begin(), to_lower);
    return ending == U".csv";
}

Diagnostic doubt_at(std::size_t place, std::string message, std::string remedy) {
    return {Severity::warning,
            {0, 0, static_cast<int>(place) + 1},
            std::move(message),
            std::move(remedy)};
}

/// Two columns that make one good number. Throws the Fault that `read` would.
std::optional<Diagnostic> joined_columns(Line typed) {
    const std::u32string line = plain_line(typed);
    for (std::size_t comma = line.find(U','); comma != Line::npos;
         comma = line.find(U',', comma + 1)) {
        const std::size_t start = field_start(line, comma);
        const std::size_t end = field_end(line, line.find_first_not_of(U' ', comma + 1));
        const std::string text = encode_utf8(Line(line).substr(start, end - start));
        const DataNumber number = parse_data_number(text);
        // `read` has its own warning for the doubtful, and `print` leaves two spaces.
        if (!number.doubtful && !(end - comma == 4 && line.substr(end, 2) == U"  ")) {
            return doubt_at(start, comma_warning(text, number.value),
                            "Commas cannot separate the columns of a .csv file here. Save it with "
                            "tabs or spaces between them.");
        }
    }
    return std::nullopt;
}

/// Thousands set off by a no-break or thin space. A web page's tables may use those between
/// numbers too, so the digits must fall into threes.
std::optional<Diagnostic> split_thousands(Line typed) {
    const std::u32string line = plain_line(typed);
    const auto digits_end = [&line](std::size_t from) {
        return std::min(line.find_first_not_of(U"0123456789", from), line.size());
    };
    for (std::size_t gap = 1; gap < line.size(); ++gap) {
        if (line[gap] != U' ' || typed[gap] < 0x80 || !is_digit(line[gap - 1])) {
            continue;
        }
        const std::size_t start = field_start(line, gap - 1);
        const std::size_t first = line.find_first_not_of(U"+-", start);
        if (digits_end(first) == gap && gap - first <= 3 && digits_end(gap + 1) == gap + 4) {
            return doubt_at(
                start,
                fmt::format("a no-break or thin space ends a number like any other, so {} is read "
                            "as more than one",
                            encode_utf8(line.substr(start, field_end(line, gap + 1) - start))),
                "Save the numbers without a separator for thousands.");
        }
    }
    return std::nullopt;
}

std::optional<Diagnostic> lone_tab(Line typed) {
    const std::u32string line = plain_line(typed);
    for (std::size_t gap = 1; gap + 1 < line.size(); ++gap) {
        if (typed[gap] == U'\t' && line[gap - 1] != U' ' && line[gap + 1] != U' ') {
            return doubt_at(gap, "a tab is punched as one space, which does not end a number here",
                            "Put two spaces between numbers, or leave out --period-data.");
        }
    }
    return std::nullopt;
}

/// What is wrong with a field that is not a number, and the remedy. Empty if it cannot be told.
std::pair<std::string_view, std::string_view> diagnose_field(Line field, bool first_line) {
    const auto has = [field](Line any) { return field.find_first_of(any) != Line::npos; };
    const char32_t first = field[std::min(field.find_first_not_of(U"\"“'"), field.size() - 1)];
    if (first_line && (is_letter(first) || (first >= U'À' && first < U'\u2000'))) {
        return {"it looks like a header row", "Delete the row, or put // before it."};
    }
    if (has(U";")) {
        return {"semicolons cannot separate numbers",
                "Save the data with tabs or spaces between numbers, and a point for decimals."};
    }
    if (has(U"\"“”") || field.starts_with(U'\'')) {
        return {"it is in quotes", "Save the numbers without quotes, with tabs or spaces between."};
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

Diagnostics doubts_about_data(std::string_view text, Position start, std::string_view name,
                              bool period_data) {
    Diagnostics doubts;
    // Only a line that has one of the bytes `marks` is looked at.
    const auto find_first = [&](std::string_view marks, std::optional<Diagnostic> (*test)(Line)) {
        std::string_view rest = text;
        for (int number = start.line; !rest.empty(); ++number) {
            const std::string_view line = take_data_line(rest);
            if (ranges::none_of(marks, [line](char m) { return line.find(m) != line.npos; })) {
                continue;
            }
            if (std::optional<Diagnostic> doubt = test(decode_utf8(line))) {
                doubt->position = {start.file, number, doubt->position.column};
                return doubts.push_back(std::move(*doubt));
            }
        }
    };
    if (period_data) {
        find_first("\t", lone_tab);
        return doubts;
    }
    find_first("\xC2\xE2", split_thousands);
    try {
        if (is_csv_name(name)) {
            find_first(",", joined_columns);
        }
    } catch (const Fault&) {
        return doubts; // The run will stop there, and say why.
    }
    return doubts;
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
}

} // namespace mercury::autocode
