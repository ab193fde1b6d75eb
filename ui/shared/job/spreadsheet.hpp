// A spreadsheet's file as data: its numbers, row by row. Nothing is guessed in silence. What is
// passed over gets a note, and a cell that could be read in two ways is an error.
#pragma once

#include "emu/diagnostic.hpp"

namespace mercury::job {

/// Whether it ends in .csv or .tsv, in either case.
bool is_spreadsheet_name(std::string_view file_name);

/// For a file of numbers and spaces: whether each row could be a single number.
bool is_one_column(const Source& file);

struct SheetNumbers {
    /// The text of a data tape. Each row's numbers are on the line that the row has in the file,
    /// two spaces apart, which suits `read`, Q18 and Q19 alike.
    std::string text;
    Diagnostics messages;
};
SheetNumbers read_spreadsheet(const Source& file);

struct CellPlace {
    Position position; ///< In the file.
    std::string name;  ///< "row 3, column 2".
};
/// The cell from which the character at `place` in `numbers` came.
CellPlace find_cell(const Source& file, const SheetNumbers& numbers, Position place);

} // namespace mercury::job
