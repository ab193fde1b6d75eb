// mercury timing: the published times, beside those of the emulated machine.

#include "emu/diagnostic.hpp"
#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"
#include "ui/cli/commands.hpp"
#include "ui/shared/host/files.hpp"
#include "ui/shared/timing/table.hpp"

#include <algorithm>
#include <array>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>
#include <span>
#include <utility>

namespace mercury::cli {
namespace {

constexpr std::size_t timing_page_width = 96;
constexpr std::size_t least_name_width = 27;

std::string_view basis_name(Basis basis) {
    constexpr std::array names{"input", "derived", "predicted", "compared"};
    return names.at(static_cast<std::size_t>(basis));
}

std::string measurement_text(const TimingRow& row, const Measurement& measurement) {
    // Rounded first, so that a difference too small to show has no minus sign.
    const double percent =
        std::round(measurement.difference_from(row.published) * 1'000) / 10 + 0.0;
    return fmt::format("{:>9.5g} {:>+6.1f}%{}", measurement.value, percent,
                       row.holds(measurement) ? " " : "!") +
           (measurement.calculated ? fmt::format("{:>11.5g}", *measurement.calculated) : "");
}

std::string trimmed_line(std::string line) {
    line.erase(line.find_last_not_of(' ') + 1);
    return line + '\n';
}

std::string reason_text(const std::string& reason) {
    const std::string paragraph = word_wrapped(reason, timing_page_width - 4);
    return fmt::format("  * {}\n", fmt::join(split_lines(paragraph), "\n    "));
}

std::string timing_group_text(std::span<const TimingRow> rows) {
    const TimingRow& first = rows.front();
    std::size_t width = std::max(first.group.size() - 1, least_name_width);
    bool calculated = false;
    for (const TimingRow& row : rows) {
        width = std::max(width, row.name.size() + 1);
        calculated = calculated || row.rotating.value_or(row.measured).calculated;
    }
    const std::size_t unit_width = decode_utf8(first.unit).size();
    std::string text = trimmed_line(
        fmt::format("{:<{}}{:<9}{:>{}}{:>17} {}{}", first.group, width + 2, "basis", first.against,
                    9 + unit_width, first.rotating ? "flat" : "measured",
                    first.rotating ? "         rotating " : "", calculated ? " calculated" : ""));
    std::vector<std::string> reasons;
    for (const TimingRow& row : rows) {
        text += trimmed_line(fmt::format("  {:<{}}{:<9}{:>8.5g} {:<{}}{}{}", row.name, width,
                                         basis_name(row.basis), row.published, row.unit, unit_width,
                                         measurement_text(row, row.measured),
                                         row.rotating ? measurement_text(row, *row.rotating) : ""));
        if (!row.reason.empty() && ranges::find(reasons, row.reason) == reasons.end()) {
            reasons.push_back(row.reason);
        }
    }
    for (const std::string& reason : reasons) {
        text += reason_text(reason);
    }
    return text + '\n';
}

std::string timing_text(const std::vector<TimingRow>& table) {
    std::string text;
    for (auto first = table.begin(); first != table.end();) {
        const auto last = std::find_if(
            first, table.end(), [&](const TimingRow& row) { return row.group != first->group; });
        text += timing_group_text({&*first, static_cast<std::size_t>(last - first)});
        first = last;
    }
    const auto count = [&table](Basis basis) {
        return ranges::count(table, basis, &TimingRow::basis);
    };
    text += fmt::format("{:>3} input:     the model was given the figure, or calibrated to it.\n"
                        "{:>3} derived:   it follows directly from inputs.\n"
                        "{:>3} predicted: it comes out of the simulation.\n"
                        "{:>3} compared:  it shows how far the two differ, and has no tolerance.\n"
                        "Percentages are from the published figure. A figure beside one calculated "
                        "from the drum's\n"
                        "angles is held to 1% of that.\n\n",
                        count(Basis::input), count(Basis::derived), count(Basis::predicted),
                        count(Basis::compared));
    const auto held = std::ssize(table) - count(Basis::compared);
    const auto outside = ranges::count_if(table, [](const TimingRow& row) { return !row.holds(); });
    return text +
           (outside == 0
                ? fmt::format("All {} figures that are tested are within their tolerances.\n", held)
                : fmt::format("{} of {} figures are outside their tolerances, and marked !\n",
                              outside, held));
}

nlohmann::ordered_json measurement_json(const TimingRow& row, const Measurement& measurement) {
    return {{"value", measurement.value},
            {"difference", measurement.difference_from(row.published)},
            {"calculated",
             measurement.calculated ? nlohmann::ordered_json(*measurement.calculated) : nullptr},
            {"tolerance", measurement.tolerance},
            {"within", row.holds(measurement)}};
}

std::string timing_json(const std::vector<TimingRow>& table) {
    auto rows = nlohmann::ordered_json::array();
    auto comparisons = rows;
    for (const TimingRow& row : table) {
        if (row.basis == Basis::compared) {
            comparisons.push_back({{"group", row.group},
                                   {"name", row.name},
                                   {"unit", row.unit},
                                   {"against", row.against},
                                   {"figure", row.published},
                                   {"measured", row.measured.value},
                                   {"difference", row.measured.difference_from(row.published)},
                                   {"reason", row.reason}});
            continue;
        }
        rows.push_back({{"group", row.group},
                        {"name", row.name},
                        {"basis", basis_name(row.basis)},
                        {"unit", row.unit},
                        {"published", row.published},
                        {"measured", measurement_json(row, row.measured)},
                        {"rotating", row.rotating ? measurement_json(row, *row.rotating) : nullptr},
                        {"reason", row.reason}});
    }
    return nlohmann::ordered_json{{"rows", rows}, {"comparisons", comparisons}}.dump(2) + '\n';
}

} // namespace

void add_timing_command(options::Command& mercury) {
    options::Command command =
        mercury.subcommand("timing", "Measure the emulated machine against the published times");
    bool& json = command.keep<bool>();
    command.flag("--json", json, "Print the table as JSON, with each tolerance");
    command.action([&json] {
        const std::vector<TimingRow> table = timing::timing_table();
        host::write_output(json ? timing_json(table) : timing_text(table));
        return 0;
    });
}

} // namespace mercury::cli
