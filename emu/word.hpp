// The Mercury's words: the 10-bit short, and the 40-bit long that holds a floating-point number.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <optional>

namespace mercury {

/// Ten bits, in the low end.
using Short = std::uint16_t;
inline constexpr int short_mask = 1023;

constexpr Short to_short(std::int64_t value) {
    return static_cast<Short>(value & short_mask);
}
/// A short read as two's complement: -512 to 511.
constexpr int to_signed(Short value) {
    return (value ^ 512) - 512;
}

inline constexpr int fraction_bits = 29;
inline constexpr int min_exponent = -256;
inline constexpr int max_exponent = 255;

/// The number (x / 2^29) * 2^y. Any 40 bits make a Word; the default is the proper zero.
struct Word {
    std::int32_t x = 0;            ///< 30 bits, two's complement.
    std::int32_t y = min_exponent; ///< 10 bits, two's complement.

    /// As stored: y, then the low, middle and high ten bits of x.
    constexpr std::array<Short, 4> shorts() const {
        return {to_short(y), to_short(x), to_short(x >> 10), to_short(x >> 20)};
    }
    static constexpr Word from_shorts(const std::array<Short, 4>& shorts) {
        return {to_signed(shorts[3]) * (1 << 20) + (shorts[2] << 10) + shorts[1],
                to_signed(shorts[0])};
    }

    constexpr bool operator==(const Word&) const = default;
};

namespace detail {

/// std::bit_cast, which libc++ lacks before version 14.
template <class To, class From>
constexpr To bit_cast(const From& from) {
    return __builtin_bit_cast(To, from);
}
// The fields of an IEEE double. Working on them is several times quicker than frexp and ldexp.
inline constexpr int double_bias = 1023;
inline constexpr int double_fraction_bits = 52;

constexpr std::uint64_t power_of_two_bits(int exponent) {
    return static_cast<std::uint64_t>(exponent + double_bias) << double_fraction_bits;
}
} // namespace detail

/// Exact: a double holds every Word.
constexpr double to_double(Word word) {
    return word.x * detail::bit_cast<double>(detail::power_of_two_bits(word.y - fraction_bits));
}

/// The nearest standard number, or nothing if `value` is too large or not a number.
/// A value too small to hold becomes zero.
std::optional<Word> nearest_word(double value);

/// As nearest_word, but throws a Fault where there is no such number.
Word to_word(double value);

} // namespace mercury
