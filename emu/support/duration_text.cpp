#include "emu/support/duration_text.hpp"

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

} // namespace mercury
