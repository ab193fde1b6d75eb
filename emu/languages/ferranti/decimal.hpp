// Decimal numbers into longs, by the machine's own arithmetic, and so with the errors that
// Ferranti's routines had in the last few places.
#pragma once

#include "emu/word.hpp"

#include <optional>

namespace mercury::ferranti {

inline constexpr Word one{1 << 28, 1};
inline constexpr Word minus_one{-(1 << 29), 0};
inline constexpr Word ten{10 << 25, 4};
inline constexpr Word tenth{429'496'730, -3};

/// 10 × `digits` + `digit`, which is −9 to 9. Once too large, it stays too large.
Word with_digit(Word digits, int digit);

/// `digits` × 10^`power` as the Input Routine formed it, one ten at a time. Nothing on overflow.
std::optional<Word> scaled_in_translation(Word digits, int power);

/// The same as Q19 formed it, from the powers 10^64, 10^32 and so on.
std::optional<Word> scaled_in_reading(Word digits, int power);

} // namespace mercury::ferranti
