// What a spreadsheet's cell holds: a number in any country's spelling, a heading, or something
// else.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace mercury::job {

/// A number in the spelling of a data tape, such as `-2.5,+3`, if the cell is one when
/// `decimal_separator` is '.' or ','. The other of those may set off thousands, and so may a space
/// or an apostrophe.
std::optional<std::string> cell_as_number(std::string_view cell, char decimal_separator);
/// Whether it is a number with either decimal mark.
bool is_number_cell(std::string_view cell);

/// How much a cell is like a heading, from least to most.
enum class Wording {
    value,    ///< `12%`, `n/a`, `Jan-25`, `about 2`
    quantity, ///< `10 cm`, `2020 Q1`, `roughly 1.75`
    numbered, ///< `Run 1`
    words,    ///< `Height`, `x1`, `m/s^2`
};
Wording wording_of(std::string_view cell);

/// For a cell that is no number: what it is instead, to follow "row 2, column 3".
struct CellFault {
    std::string_view cause;
    std::string_view remedy;
};
CellFault diagnose_cell(std::string_view cell);

} // namespace mercury::job
