// The rows and cells of a .csv or .tsv file: RFC 4180, with any separator, and with the comments
// that `//` starts on every data tape.
#pragma once

#include <string_view>
#include <vector>

namespace mercury::job {

/// A view into the file, without the quotes and spaces around it.
using Cell = std::string_view;

struct Row {
    int number = 0; ///< From 1, as the spreadsheet counts.
    int line = 0;   ///< Where it starts. A quoted cell may take several lines.
    std::string_view text;
    std::vector<Cell> cells;

    /// How many cells there are up to the last that is not empty.
    std::size_t width() const;
    /// From its start to the end of its last cell, as if it had no separators.
    Cell as_one_cell() const;
};

class CsvReader {
public:
    /// `text` must outlive the reader and its rows.
    CsvReader(std::string_view text, char separator) : rest_(text), separator_(separator) {}

    /// Moves to the next row that has anything in it. Returns false at the end of the text.
    bool next();
    const Row& row() const { return row_; }

private:
    void take_row();
    Cell take_cell();

    std::string_view rest_;
    char separator_;
    int line_ = 1;
    Row row_;
};

} // namespace mercury::job
