// Data that was meant one way and would be read in another, as when a table is pasted into a data
// tape. The tape has no tab, semicolon, quote or no-break space, so these look at the text.
#pragma once

#include "emu/support/diagnostic.hpp"

namespace mercury::autocode {

enum class NumberRule {
    usual,  ///< One space ends a number.
    period, ///< With --period-data: it takes two, and commas are never doubted.
    q19,    ///< In Ferranti's form: it takes two.
};

/// Warns of numbers that will be read without complaint, but hardly as they were meant: the first
/// of each kind. `text` runs from `start` to the end of a line. `in_csv` makes every comma
/// doubtful.
Diagnostics doubts_about_data(std::string_view text, Position start, NumberRule rule, bool in_csv);

/// Whether a text is a plain data tape, whatever its name. A number may have a comma in it only
/// if `print` set it out so, or if spaces part it from another on its line.
bool is_numbers_and_spaces(std::string_view text);

/// For an error in reading a number: names the cause, if the text at its position shows one.
void advise_on_data(Diagnostic& error, std::span<const Source> sources);

} // namespace mercury::autocode
