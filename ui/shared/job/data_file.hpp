// A file of data, as the tape that goes in the reader. Every front end gets its tapes from here.
#pragma once

#include "emu/archive.hpp"
#include "emu/tape_code.hpp"

namespace mercury::job {

/// Whether it is a spreadsheet's file: a .csv or .tsv that is more than numbers and spaces.
bool is_read_by_rows(const Source& file, bool period_data);

/// A spreadsheet's numbers are punched, a .pig file as a program, and any other as it was typed.
TapeRows punch_data_file(const Source& file, bool period_data);
/// What the user should know before that tape is read. The positions call the file 0.
Diagnostics check_data_file(const Source& file, bool period_data);

/// Puts a message at the place in the file from which that row of tape came, and names a
/// spreadsheet's cell in it.
void place_in_data_file(Diagnostic& message, const Source& file, bool period_data, std::size_t row);

/// A tape to change for the one in the reader.
struct SpareTape {
    TapeRows rows;
    std::string messages; ///< Any notes and warnings, as the user should see them.
};
/// From text, or a tape image. Throws BadInput, which names the file.
SpareTape tape_from_file(std::string name, Bytes bytes, bool period_data);

} // namespace mercury::job
