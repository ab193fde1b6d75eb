#include "emu/word.hpp"

#include "emu/arithmetic.hpp"

namespace mercury {
namespace {

/// The exponent is above the largest if `value` is too large, infinite or not a number.
Word rounded_to_word(double value) {
    using namespace detail;
    constexpr std::uint64_t double_exponent_field = std::uint64_t{0x7FF} << double_fraction_bits;
    const auto bits = detail::bit_cast<std::uint64_t>(value);
    const auto scaled = detail::bit_cast<double>((bits & ~double_exponent_field) |
                                                 power_of_two_bits(fraction_bits - 1));
    // Adding this leaves the nearest whole number, or the even one of two, in the low bits.
    constexpr double rounder = 0x1.8p52;
    Word word{static_cast<std::int32_t>(detail::bit_cast<std::uint64_t>(scaled + rounder)),
              static_cast<int>((bits & double_exponent_field) >> double_fraction_bits) -
                  double_bias + 1};

    constexpr int one = 1 << fraction_bits;
    if (word.x == one) [[unlikely]] {
        word = {one / 2, word.y + 1};
    } else if (word.x == -one / 2) [[unlikely]] {
        word = {-one, word.y - 1};
    }
    return word.y < min_exponent ? Word{} : word;
}

} // namespace

std::optional<Word> nearest_word(double value) {
    const Word word = rounded_to_word(value);
    return overflowed(word) ? std::nullopt : std::optional(word);
}

Word to_word(double value) {
    return checked(rounded_to_word(value));
}

} // namespace mercury
