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

/// What a file that holds this text must start with. Excel takes a file for UTF-8 only if it has a
/// byte-order mark, so it is that unless the text is all ASCII.
std::string_view csv_start(std::string_view text);
/// Rows as a whole file.
std::string csv_file(std::string rows);

} // namespace mercury::job
