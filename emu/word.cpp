#include "emu/word.hpp"

#include "emu/arithmetic.hpp"

#include <bit>
#include <cmath>

namespace mercury {

double to_double(Word word) {
    constexpr int double_bias = 1023;
    const auto scale = static_cast<std::uint64_t>(word.y - fraction_bits + double_bias) << 52;
    return word.x * std::bit_cast<double>(scale);
}

std::optional<Word> nearest_word(double value) {
    if (!std::isfinite(value)) {
        return std::nullopt;
    }
    int exponent = 0;
    const double fraction = std::frexp(value, &exponent);
    // The exponent is added afterwards, since standardising would hold it at its least.
    Word word = standardise(std::llrint(fraction * (1 << fraction_bits)), 0, false);
    word.y += exponent;
    if (overflowed(word)) {
        return std::nullopt;
    }
    return word.y < min_exponent ? Word{} : word;
}

Word to_word(double value) {
    if (const std::optional<Word> word = nearest_word(value)) {
        return *word;
    }
    throw_overflow();
}

} // namespace mercury
