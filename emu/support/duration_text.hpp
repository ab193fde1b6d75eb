// A span of time in words.
#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>

namespace mercury {

enum class Figures {
    rounded,      ///< "180 µs", "17.3 ms", "5.20 s", "4 min 12 s", "2 h 5 min".
    milliseconds, ///< Exact, for the time of an order or a routine: "180 µs", "17.28 ms".
    seconds,      ///< Exact, for a reading of the clock: "0.017280 s".
};

std::string format_duration(std::chrono::microseconds span, Figures figures = Figures::rounded);
/// "5.2 s", "17.28ms" or "4 min 12 s". Nothing for any other text, or for over three thousand
/// years.
std::optional<std::chrono::microseconds> parse_duration(std::string_view text);

} // namespace mercury
