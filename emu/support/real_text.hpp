// Reading a number from text, the same on every host and in every locale.
#pragma once

#include <charconv>
#include <optional>
#include <string_view>
#include <type_traits>

namespace mercury {

/// As std::from_chars for a double, which libc++ lacks before version 20.
std::from_chars_result real_from_chars(const char* first, const char* last, double& value);

/// The number that the whole of `text` spells, if it fits in a Number. `base` is for integers.
template <class Number>
std::optional<Number> number_in(std::string_view text, [[maybe_unused]] int base = 10) {
    Number value{};
    const char* last = text.data() + text.size();
    std::from_chars_result read{};
    if constexpr (std::is_floating_point_v<Number>) {
        read = real_from_chars(text.data(), last, value);
    } else {
        read = std::from_chars(text.data(), last, value, base);
    }
    return read.ec == std::errc{} && read.ptr == last ? std::optional(value) : std::nullopt;
}

} // namespace mercury
