// Data that came from a spreadsheet. The tape has no semicolon, quote or no-break space, and no
// file name, so these look at the text as it was typed.
#pragma once

#include "emu/support/diagnostic.hpp"

namespace mercury::autocode {

/// Warns of numbers that will be read without complaint, but hardly as they were meant: the first
/// of each kind. `text` is whole lines, from `start` in the file called `name`.
Diagnostics doubts_about_data(std::string_view text, Position start, std::string_view name,
                              bool period_data);

/// For an error in reading a number: names the cause, if the text at its position shows one.
void advise_on_data(Diagnostic& error, std::span<const Source> sources);

} // namespace mercury::autocode
