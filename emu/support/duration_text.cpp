#include "emu/support/duration_text.hpp"

#include "emu/support/ranges.hpp"
#include "emu/support/real_text.hpp"
#include "emu/support/unicode.hpp"

#include <array>
#include <cmath>
#include <fmt/format.h>

namespace mercury {

std::string format_duration(std::chrono::microseconds span, Figures figures) {
    using namespace std::chrono_literals;
    const auto microseconds = static_cast<double>(span.count());
    if (figures == Figures::seconds) {
        return fmt::format("{}.{:06} s", span / 1s, (span % 1s).count());
    }
    if (span < 1ms) {
        return fmt::format("{} µs", span.count());
    }
    if (figures == Figures::milliseconds) {
        return fmt::format("{} ms", microseconds / 1e3);
    }
    if (span < 999'950us) {
        return fmt::format("{:.1f} ms", microseconds / 1e3);
    }
    if (span < 59'995ms) {
        return fmt::format("{:.2f} s", microseconds / 1e6);
    }
    if (const std::int64_t seconds = (span + 500ms) / 1s; seconds < 3600) {
        return fmt::format("{} min {} s", seconds / 60, seconds % 60);
    }
    const std::int64_t minutes = (span + 30s) / 1min;
    return fmt::format("{} h {} min", minutes / 60, minutes % 60);
}

std::optional<std::chrono::microseconds> parse_duration(std::string_view text) {
    using Unit = std::pair<std::string_view, double>;
    // Micro is written with the micro sign, a Greek mu or a u.
    constexpr std::array<Unit, 7> units{
        {{"µs", 1}, {"μs", 1}, {"us", 1}, {"ms", 1e3}, {"s", 1e6}, {"min", 60e6}, {"h", 3600e6}}};
    double total = 0;
    do {
        double number = 0;
        const auto [end, error] = real_from_chars(text.data(), text.data() + text.size(), number);
        text = trimmed(text.substr(static_cast<std::size_t>(end - text.data())));
        const auto unit =
            ranges::find_if(units, [&](const Unit& each) { return text.starts_with(each.first); });
        if (error != std::errc{} || number < 0 || unit == units.end()) {
            return std::nullopt;
        }
        total += number * unit->second;
        text = trimmed(text.substr(unit->first.size()));
    } while (!text.empty());
    return total <= 1e17 ? std::optional(std::chrono::microseconds(std::llround(total)))
                         : std::nullopt;
}

} // namespace mercury
