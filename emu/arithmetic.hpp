// The accumulator's arithmetic, bit for bit, in integers.
//
// The machine rounds by forcing the last bit to 1, so a rounded 1 + 1 is one bit above 2.
// A result may have an exponent above 255: test it with overflowed(), or pass it to checked().
#pragma once

#include "emu/fault.hpp"
#include "emu/word.hpp"

#include <algorithm>
#include <bit>

namespace mercury {

/// An operand whose exponent is this much below the other's takes no part in a sum.
inline constexpr int alignment_limit = 32;

constexpr bool overflowed(Word word) {
    return word.y > max_exponent;
}

[[noreturn]] inline void throw_overflow() {
    throw Fault("overflow: the result is beyond the largest number, about 5.8e76");
}

constexpr Word checked(Word word) {
    if (overflowed(word)) {
        throw_overflow();
    }
    return word;
}

namespace detail {
/// How far left a fraction must go, counting from one place to the right. That covers the shift
/// either way without a branch. `magnitude` is the fraction, with its bits changed if negative.
constexpr int places_to_shift(std::uint64_t magnitude) {
    return std::countl_zero(magnitude * 2 + 1) - (62 - fraction_bits);
}

/// The same, by the top eight bits. Few results cancel more than that, and looking is quicker than
/// counting zeros.
inline constexpr int below_top_byte = fraction_bits + 1 - 8;
inline constexpr auto places_by_top_byte = [] {
    std::array<std::uint8_t, 256> table{};
    for (std::size_t top = 0; top < table.size(); ++top) {
        table[top] = static_cast<std::uint8_t>(places_to_shift(top << below_top_byte));
    }
    return table;
}();
} // namespace detail

/// Shifts x, which may have outgrown 30 bits by one, until its top two bits differ.
[[gnu::always_inline]] constexpr Word standardise(std::int64_t x, int y, bool rounded) {
    const auto magnitude = static_cast<std::uint64_t>(x ^ (x >> 63));
    const auto top = static_cast<std::uint8_t>(magnitude >> detail::below_top_byte);
    int places = detail::places_by_top_byte[top];
    if (top == 0) [[unlikely]] {
        if (x == 0) {
            return {};
        }
        places = detail::places_to_shift(magnitude);
    }
    const std::int64_t shifted = ((x << places) >> 1) | std::int64_t{rounded && places == 0};
    return {static_cast<std::int32_t>(shifted), std::max(y + 1 - places, min_exponent)};
}

constexpr bool can_align(Word a, Word b) {
    return static_cast<unsigned>(a.y - b.y + alignment_limit - 1) < 2 * alignment_limit - 1;
}

/// The operand of a subtraction. Its x may be +1, which only the sums below accept.
constexpr Word negated(Word word) {
    return {-word.x, word.y};
}

namespace detail {
constexpr std::int64_t aligned_sum(Word a, Word b, int y) {
    return (std::int64_t{a.x} >> (y - a.y)) + (std::int64_t{b.x} >> (y - b.y));
}
} // namespace detail

/// Orders 42 (rounded) and 44.
[[gnu::always_inline]] constexpr Word add(Word a, Word b, bool rounded) {
    const int y = std::max(a.y, b.y);
    if (!can_align(a, b)) [[unlikely]] {
        return standardise(a.y > b.y ? a.x : b.x, y, false);
    }
    return standardise(detail::aligned_sum(a, b, y) | std::int64_t{rounded}, y, rounded);
}

/// Orders 43 (rounded) and 45.
[[gnu::always_inline]] constexpr Word subtract(Word a, Word b, bool rounded) {
    return add(a, negated(b), rounded);
}

/// Orders 46 and 78, and 47 with b negated.
constexpr Word add_unstandardised(Word a, Word b) {
    const int y = std::max(a.y, b.y);
    std::int64_t x = a.y > b.y ? a.x : b.x;
    if (can_align(a, b)) {
        x = detail::aligned_sum(a, b, y);
    } else if (x != 1 << fraction_bits) {
        return {static_cast<std::int32_t>(x), std::max(y, min_exponent)};
    }
    return {static_cast<std::int32_t>(x >> 1), std::max(y + 1, min_exponent)};
}

/// Orders 50 (rounded) and 52, and 51 and 53 with b negated.
[[gnu::always_inline]] constexpr Word multiply(Word a, Word b, bool rounded) {
    const std::int64_t product = std::int64_t{a.x} * b.x;
    return standardise((product >> fraction_bits) | std::int64_t{rounded}, a.y + b.y, rounded);
}

/// Order 54, and 55 with b negated: what multiply() drops, as a positive fraction.
constexpr Word multiply_low(Word a, Word b) {
    const std::int64_t product = std::int64_t{a.x} * b.x;
    return {static_cast<std::int32_t>(product & ((1 << fraction_bits) - 1)),
            std::max(a.y + b.y - fraction_bits, min_exponent)};
}

} // namespace mercury
