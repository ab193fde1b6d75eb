#include "ui/cli/expect/marks.hpp"

#include "emu/support/duration_text.hpp"
#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"
#include "ui/shared/job/csv_writer.hpp"

#include <fmt/format.h>

namespace mercury::cli::expect {

std::string marks_grid(std::span<const std::string> tests, std::span<const Pupil> pupils) {
    std::vector<std::vector<std::string>> rows{{""}};
    rows.front().insert(rows.front().end(), tests.begin(), tests.end());
    rows.front().emplace_back("total");
    for (const Pupil& pupil : pupils) {
        rows.push_back({pupil.name});
        for (const Result& result : pupil.results) {
            rows.back().push_back(fmt::format("{} {}", describe(result.verdict),
                                              result.time ? format_duration(*result.time) : ""));
        }
        rows.back().push_back(
            fmt::format("{} of {}", ranges::count_if(pupil.results, &Result::held), tests.size()));
    }
    std::vector<std::size_t> widths(tests.size() + 1);
    for (const std::vector<std::string>& row : rows) {
        for (std::size_t column = 0; column < widths.size(); ++column) {
            widths[column] = std::max(widths[column], decode_utf8(row[column]).size());
        }
    }
    std::string text;
    for (const std::vector<std::string>& row : rows) {
        for (std::size_t column = 0; column < widths.size(); ++column) {
            text += fmt::format("{:<{}}", printable(row[column]), widths[column] + 3);
        }
        text += row.back() + '\n';
    }
    return text;
}

std::string marks_csv(std::span<const std::string> tests, std::span<const Pupil> pupils) {
    const auto cell = [](const std::string& text) { return job::csv_text(printable(text)); };
    std::vector<std::string> row{"pupil"};
    for (const std::string& test : tests) {
        row.insert(row.end(), {cell(test), cell(test + " time_us")});
    }
    row.emplace_back("total");
    std::string text = job::csv_row(row);
    for (const Pupil& pupil : pupils) {
        row = {cell(pupil.name)};
        for (const Result& result : pupil.results) {
            row.emplace_back(describe(result.verdict));
            row.push_back(result.time ? std::to_string(result.time->count()) : "");
        }
        row.push_back(std::to_string(ranges::count_if(pupil.results, &Result::held)));
        text += job::csv_row(row);
    }
    return job::csv_file(std::move(text));
}

} // namespace mercury::cli::expect
