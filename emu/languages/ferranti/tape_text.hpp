// Typed text as the characters of Ferranti's keyboard, which had v, n and × among its figures.
#pragma once

#include "emu/tape_code.hpp"

#include <optional>
#include <string>

namespace mercury::ferranti {

inline constexpr char32_t blank_row = U'~';

/// One character for each of the line's, so that columns stay. Letters become capitals, but v, n
/// and x are figures unless their word has some other small letter, as `Enter` has and `Ev` has
/// not.
std::u32string keyed(std::string_view line);

/// The rows for characters that have been keyed. The tape starts and ends in figures.
TapeRows punch_keyed(std::u32string_view characters);

/// The first of the keyed characters that would be punched as `?`, if they start at `place`.
std::optional<Position> find_unpunchable(std::u32string_view characters, Position place);
inline constexpr std::string_view no_such_character = "the five-hole code has no such character";

} // namespace mercury::ferranti
