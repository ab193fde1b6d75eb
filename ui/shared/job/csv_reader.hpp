// The rows and cells of a .csv or .tsv file: RFC 4180, with any separator, and with the comments
// that `//` starts on every data tape.
#pragma once

#include <cstddef>
#include <string_view>

namespace mercury::job {

/// A view into the file, without the quotes and spaces around it.
using Cell = std::string_view;

/// A row's cells are found one by one, since it may have millions.
struct Cells {
    std::string_view rest;
    char separator = ','; ///< If it is a space, several count as one.
    bool more = true;

    /// Beyond the last, it gives an empty one that lies at the row's end.
    Cell take();
};

struct Row {
    int number = 0; ///< From 1, as the spreadsheet counts.
    int line = 0;   ///< Where it starts. A quoted cell may take several lines.
    Cells cells;
    std::size_t count = 0;
    std::size_t first = 0; ///< The first column that is not empty.
    std::size_t end = 0;   ///< The one after the last that is not.

    /// The first column from `from` on whose cell passes the test, or else `count`.
    template <class Test>
    std::size_t find(Test test, std::size_t from = 0) const {
        std::size_t column = 0;
        for (Cells left = cells; column < count; ++column) {
            if (const Cell cell = left.take(); column >= from && test(cell)) {
                break;
            }
        }
        return column;
    }
    /// As if it had no separators.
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
    std::string_view rest_;
    char separator_;
    int line_ = 1;
    Row row_;
};

} // namespace mercury::job
