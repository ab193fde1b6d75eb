// Ferranti's five-hole code, to and from text.
#pragma once

#include "emu/diagnostic.hpp"

#include <cstdint>
#include <optional>

namespace mercury {

/// One row of tape: five bits.
using TapeRow = std::uint8_t;
using TapeRows = std::vector<TapeRow>;

namespace tape_code {
inline constexpr TapeRow figure_shift = 0;
inline constexpr TapeRow line_feed = 13;
inline constexpr TapeRow space = 14;
inline constexpr TapeRow letter_shift = 27;
inline constexpr TapeRow carriage_return = 30;
inline constexpr TapeRow erase = 31;
inline constexpr TapeRow mask = 31;
} // namespace tape_code

/// Follows the shifts along a tape, starting in figures.
struct Teleprinter {
    bool letters = false;

    /// What the row prints. Shifts, erase and carriage return print nothing.
    std::optional<char32_t> print(TapeRow row);
    std::string print(std::span<const TapeRow> rows);

    bool operator==(const Teleprinter&) const = default;
};

/// Punches text, with the shifts that it needs, starting in figures.
class Keyboard {
public:
    /// Small letters become capitals, and a new line is a carriage return and a line feed.
    /// Returns false, and punches nothing, if the code has no such character.
    bool type(char32_t character);
    /// A row of figure case, whatever it prints.
    void type_figure(TapeRow row);
    /// Leaves the tape in figures.
    TapeRows finish();

    std::size_t size() const { return rows_.size(); }

private:
    void shift(bool letters);

    TapeRows rows_;
    bool letters_ = false;
};

/// A data tape from text. Comments are left out, and a character that the code lacks becomes `?`.
TapeRows punch_data(std::string_view text);

/// The line and column of `text` from which punch_data made the given row.
Position locate_data_row(std::string_view text, std::size_t row);

} // namespace mercury
