#include "emu/languages/ferranti/decimal.hpp"

#include "emu/arithmetic.hpp"

#include <cstdlib>

namespace mercury::ferranti {

Word with_digit(Word digits, int digit) {
    // A digit came from a short, and was added without being standardised.
    constexpr int short_exponent = 9;
    const Word addend{digit * (1 << (fraction_bits - short_exponent)), short_exponent};
    return overflowed(digits) ? digits : add(multiply(digits, ten, false), addend, false);
}

std::optional<Word> scaled_in_translation(Word digits, int power) {
    if (power != 0 && !overflowed(digits)) {
        const Word step = power > 0 ? ten : tenth;
        Word scale = step;
        for (int count = std::abs(power); count > 1 && scale.y > min_exponent; --count) {
            scale = multiply(scale, step, power < 0);
            if (overflowed(scale)) {
                return std::nullopt;
            }
        }
        digits = multiply(scale, digits, false);
    }
    return overflowed(digits) ? std::nullopt : std::optional(digits);
}

std::optional<Word> scaled_in_reading(Word digits, int power) {
    constexpr std::array<double, 7> raising{1e64, 1e32, 1e16, 1e8, 1e4, 1e2, 1e1};
    constexpr std::array<double, 7> lowering{1e-64, 1e-32, 1e-16, 1e-8, 1e-4, 1e-2, 1e-1};
    int remaining = std::abs(power);
    for (std::size_t which = 0; which < raising.size(); ++which) {
        const int step = 64 >> which;
        for (; remaining >= step && !overflowed(digits); remaining -= step) {
            digits = multiply(digits, to_word((power > 0 ? raising : lowering)[which]), false);
        }
    }
    return overflowed(digits) ? std::nullopt : std::optional(digits);
}

} // namespace mercury::ferranti
