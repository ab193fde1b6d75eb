// Warnings about data that will not be read as it was meant, such as a table pasted into a data
// tape. Five-hole tape has no tab, semicolon, quote or no-break space, so these work on the text.
#pragma once

#include "emu/diagnostic.hpp"

namespace mercury::autocode {

enum class NumberRule {
    usual,  ///< One space ends a number.
    period, ///< With --period-data: two spaces end it, and a comma draws no warning.
    q19,    ///< In Ferranti's form, whose routine Q19 reads numbers: two spaces end it.
};

/// Warns of the first mistake of each kind that would be read without a fault, but wrongly. `text`
/// begins at `start`, and ends with a whole line. `in_csv` makes every comma suspect.
Diagnostics doubts_about_data(std::string_view text, Position start, NumberRule rule, bool in_csv);

/// Whether a text is a plain data tape, whatever its name. A number may have a comma in it only
/// if `print` set it out so, or if spaces part it from another on its line.
bool is_numbers_and_spaces(std::string_view text);

/// For an error in reading a number: names the cause, if the text at its position shows one.
void advise_on_data(Diagnostic& error, std::span<const Source> sources);

} // namespace mercury::autocode
