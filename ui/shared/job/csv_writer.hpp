// Writing .csv files that both a spreadsheet and a script read rightly.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace mercury::job {

/// Text as a cell, quoted if need be. Whatever a spreadsheet would obey as a formula gets an
/// apostrophe before it. A number needs none of this, and is its own cell.
std::string csv_text(std::string_view text);

/// Cells as a row, with its line end.
std::string csv_row(std::span<const std::string> cells);

/// Rows as a whole file. Excel takes a file for UTF-8 only if it starts with a byte-order mark, so
/// it has one if it is not all ASCII.
std::string csv_file(std::string rows);

} // namespace mercury::job
