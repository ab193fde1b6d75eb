#include "ui/shared/job/spreadsheet.hpp"

#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"
#include "ui/shared/job/cell_number.hpp"
#include "ui/shared/job/csv_reader.hpp"
#include "ui/shared/job/file_kind.hpp"

#include <algorithm>
#include <fmt/format.h>
#include <utility>
#include <vector>

namespace mercury::job {
namespace {

/// What a first line such as `sep=;` names, as Excel has it.
std::optional<char> declared_separator(std::string_view text) {
    std::string_view line = take_line(text);
    line.remove_prefix(line.starts_with('"') ? 1 : 0);
    const bool declared = line.size() > 4 && has_ending(line.substr(0, 4), "sep=");
    return declared ? std::optional(line[4]) : std::nullopt;
}

/// The one that parts most of the first rows into numbers, or failing that, parts most rows at all.
char separator_of(const Source& file) {
    const bool tabbed = has_ending(file.name, ".tsv");
    const std::string_view start =
        std::string_view(file.text).substr(0, file.text.find_first_of("\n\t;|, ", 1 << 16));
    char best = tabbed ? '\t' : ',';
    std::pair<int, int> best_score{0, 0};
    for (const char separator : std::string_view("\t;|, ")) {
        std::pair<int, int> score{0, 0};
        for (CsvReader reader(start, separator); reader.next();) {
            const Row& row = reader.row();
            // Words have spaces in them, and in a .tsv a comma that could be a number's own is.
            const bool unlikely = separator == ' ' || (tabbed && separator == ',');
            if (row.count > 1 &&
                !(tabbed && separator == ',' && is_number_cell(row.as_one_cell()))) {
                const auto misfits = [](Cell cell) {
                    return !cell.empty() && !is_number_cell(cell);
                };
                score.first += row.find(misfits) == row.count ? 1 : 0;
                score.second += unlikely ? 0 : 1;
            }
        }
        best = score > best_score ? separator : best;
        best_score = std::max(score, best_score);
    }
    return declared_separator(file.text).value_or(best);
}

Cell cell_at(const Row& row, std::size_t column) {
    Cells cells = row.cells;
    for (; column > 0; --column) {
        cells.take();
    }
    return cells.take();
}

CellPlace place_of(const Row& row, std::size_t column) {
    std::string_view before = row.cells.rest;
    before =
        before.substr(0, static_cast<std::size_t>(cell_at(row, column).data() - before.data()));
    Position place{0, row.line + static_cast<int>(ranges::count(before, '\n')), 1};
    for (before.remove_prefix(before.rfind('\n') + 1); !before.empty(); ++place.column) {
        take_character(before);
    }
    return {place, fmt::format("row {}, column {}", row.number, column + 1)};
}

/// The first row of several cells, or else an empty row. Nothing if one such cannot be one number.
std::optional<Row> first_parted_row(CsvReader reader) {
    Row parted;
    while (reader.next()) {
        if (reader.row().count > 1 && !is_number_cell(reader.row().as_one_cell())) {
            return std::nullopt;
        }
        parted = parted.end == 0 && reader.row().end > 1 ? reader.row() : parted;
    }
    return parted;
}

class SheetReader {
public:
    explicit SheetReader(const Source& file) : body_(file.text, separator_of(file)) {
        declared_ = declared_separator(file.text) && body_.next();
    }

    SheetNumbers read() {
        pass_headings();
        if (CsvReader reader = body_; reader.next() && !may_be_one_column(reader.row())) {
            find_columns(reader);
            find_decimal_separator();
            for (reader = body_; errors_ < most_errors && reader.next();) {
                copy(reader.row());
            }
        }
        return std::move(numbers_);
    }

private:
    static constexpr int most_errors = 10;

    void say(Severity severity, const Row& row, std::size_t column, std::string_view what,
             std::string_view remedy = {}) {
        if (severity != Severity::error || errors_++ < most_errors) {
            const CellPlace place = place_of(row, column);
            numbers_.messages.push_back({severity, place.position,
                                         fmt::format("{} {}", place.name, what),
                                         std::string(remedy)});
        }
    }

    /// Headings end at the last row with words that comes before any number.
    void pass_headings() {
        int first = 0;
        Row above;
        CsvReader reader = body_;
        while (reader.next() && reader.row().find(is_number_cell) == reader.row().count) {
            const Row& row = reader.row();
            if (row.find([](Cell cell) { return wording_of(cell) != Wording::value; }) <
                row.count) {
                first = first != 0 ? first : row.number;
                above = std::exchange(header_, row).value_or(Row{});
                last_row_ = row.number;
                body_ = reader;
            }
        }
        if (!header_) {
            return;
        }
        // Below another header, or at the head of a lone column, a figure may be the first number.
        const std::size_t lone = reader.row().end - reader.row().first == 1 ? 1 : 0;
        const bool second = above.end - above.first + lone > 1;
        const std::size_t doubted = header_->find([&](Cell cell) {
            const Wording wording = wording_of(cell);
            return wording == Wording::quantity ? second || lone == 1
                                                : second && wording == Wording::numbered;
        });
        if (!CsvReader(body_).next()) {
            say(Severity::error, *header_, header_->first,
                "is not a number, and nor is any other cell",
                "Save the numbers with commas, semicolons or tabs between them.");
        } else if (doubted < header_->count) {
            say(Severity::error, *header_, doubted, "may be a heading, or a number with words",
                "If it is a heading, start its row with //. If not, leave only the number.");
        } else {
            numbers_.messages.push_back(
                {Severity::note, place_of(*header_, 0).position,
                 first == header_->number
                     ? fmt::format("row {} is taken for a title or header, and passed over", first)
                     : fmt::format(
                           "rows {} to {} are taken for a title and header, and passed over", first,
                           header_->number)});
        }
    }

    /// Refuses rows such as `1,5`, `1,234,567` and `1 234`, unless the header shows columns: `x,y`
    /// does, and `Height, m` does not.
    bool may_be_one_column(const Row& first) {
        const char separator = first.cells.separator;
        const auto close = [](Cell cell) {
            const bool in_brackets = cell.find(')') < cell.find('(');
            return !cell.empty() && !in_brackets &&
                   (cell.data()[-1] == ',' || cell.data()[-1] == '"');
        };
        if (declared_ || (separator != ',' && separator != ' ') ||
            (header_ && header_->find(close, 1) < header_->count)) {
            return false;
        }
        const Row row = first_parted_row(body_).value_or(Row{});
        if (row.end > 0) {
            const auto grouped = cell_as_number(row.as_one_cell(), '.');
            const auto decimal = cell_as_number(row.as_one_cell(), ',');
            say(Severity::error, row, 1,
                fmt::format("may be the number {}, or part of the number {}{}", cell_at(row, 1),
                            decimal ? *decimal : *grouped,
                            decimal && grouped && decimal != grouped ? " or " + *grouped : ""),
                separator == ' ' ? "Put two spaces between numbers, and none between thousands."
                                 : "Make the first line sep=, for columns, or sep=; for decimal "
                                   "commas. Put nothing between thousands.");
        }
        return row.end > 0;
    }

    /// Finds which columns every row must fill. `reader` is at the first row of numbers.
    void find_columns(CsvReader reader) {
        model_ = reader.row();
        if (header_ && header_->count > 1 && model_.cells.separator != ' ') {
            model_ = *header_;
            first_column_ = std::min(model_.first, reader.row().first);
            if (first_column_ < model_.first) {
                say(Severity::warning, model_, first_column_,
                    "has no heading, but its column is read like the rest",
                    "If it only numbers the rows, delete it.");
            }
        } else if (!header_ && reader.next() && reader.row().end > model_.count) {
            // A program often reads the size of its table first.
            say(Severity::warning, model_, model_.count,
                "is missing, so the next row's numbers follow at once",
                "That is right if this row gives the size of the table.");
            short_row_ = std::exchange(model_, reader.row()).number;
        }
        // Separators that end every row make no column.
        end_column_ = model_.end;
        for (reader = body_; end_column_ < model_.count && reader.next();) {
            end_column_ = std::max(end_column_, std::min(reader.row().end, model_.count));
        }
    }

    /// Looks for the cells that are numbers with only one of the decimal separators, as `1.5` and
    /// `1,234.5` are, and for the columns that have whole numbers.
    void find_decimal_separator() {
        decimal_ = model_.cells.separator == ';' ? ',' : '.';
        has_whole_.resize(end_column_);
        int rows = 0;
        for (CsvReader reader = body_; reader.next(); ++rows) {
            Cells cells = reader.row().cells;
            for (std::size_t column = 0; column < end_column_ && cells.more; ++column) {
                const Cell cell = cells.take();
                const bool point = cell.find('.') != cell.npos;
                const bool comma = cell.find(',') != cell.npos;
                if (!point && !comma) {
                    has_whole_[column] =
                        has_whole_[column] || (!cell.empty() && reader.row().number != short_row_);
                } else if (!shown_ || (decimal_ == '.' ? comma : point)) {
                    const bool by_point = cell_as_number(cell, '.').has_value();
                    if (by_point != cell_as_number(cell, ',').has_value()) {
                        decimal_ = std::exchange(shown_, true) ? decimal_ : by_point ? '.' : ',';
                        grouped_ = grouped_ || (by_point ? comma : point);
                    }
                }
            }
        }
        if (rows == 1 && std::count(has_whole_.begin(), has_whole_.end(), true) > 0) {
            has_whole_.assign(end_column_, true);
        }
    }

    void copy(const Row& row) {
        // In a table of one column, an empty row may be a missing number.
        const int before = std::exchange(last_row_, row.number);
        if (end_column_ - first_column_ == 1 && before != 0 && row.number > before + 1 &&
            !std::exchange(gap_noted_, true)) {
            say(Severity::note, row, first_column_,
                fmt::format("follows row {}, since empty rows are passed over", before));
        }
        numbers_.text.append(
            static_cast<std::size_t>(row.line - std::exchange(line_, row.line + 1)), '\n');
        const std::size_t end = row.number == short_row_ ? row.count : end_column_;
        if (row.end > end || row.first < first_column_) {
            return say(
                Severity::error, row, row.end > end ? row.end - 1 : row.first,
                fmt::format("lies outside the columns that row {} has", model_.number),
                "Every row needs the same columns. If commas part them, a number with a comma in "
                "it needs quotes.");
        }
        Cells cells = row.cells;
        for (std::size_t column = 0; column < end && errors_ < most_errors; ++column) {
            if (const Cell cell = cells.take(); column >= first_column_) {
                numbers_.text += number_in(cell, row, column);
                numbers_.text += column + 1 < end ? "  " : "\n";
            }
        }
    }

    std::string number_in(Cell cell, const Row& row, std::size_t column) {
        const char mark = decimal_ == '.' ? ',' : '.';
        const bool marked = cell.find(mark) != cell.npos;
        const bool doubtful =
            marked ? !grouped_ : !shown_ && has_whole_[column] && cell.find(decimal_) != cell.npos;
        std::optional<std::string> number = cell_as_number(cell, decimal_);
        const auto other = !number || doubtful ? cell_as_number(cell, mark) : std::nullopt;
        if (number && !other) {
            return std::move(*number);
        }
        if (number) {
            say(Severity::error, row, column, fmt::format("may be {} or {}", *number, *other),
                "Put nothing between thousands. If these are decimals, write one with four "
                "places.");
        } else if (other) {
            say(Severity::error, row, column,
                fmt::format("has a decimal {}, and other cells do not",
                            mark == ',' ? "comma" : "point"),
                "Save every number with the same decimal mark, and none for thousands.");
        } else {
            const CellFault fault = diagnose_cell(cell);
            say(Severity::error, row, column, fault.cause, fault.remedy);
        }
        return {};
    }

    CsvReader body_; ///< Stands just before the first row of numbers.
    bool declared_ = false;
    std::optional<Row> header_;
    Row model_;         ///< The row that sets the columns: the header, if it names several.
    int short_row_ = 0; ///< The first row's number, if it is let off having them all.
    std::size_t first_column_ = 0;
    std::size_t end_column_ = 0;
    char decimal_ = '.';
    bool shown_ = false;          ///< Whether a cell has shown the decimal separator.
    bool grouped_ = false;        ///< Whether one has shown that the other sets off thousands.
    std::vector<bool> has_whole_; ///< For each column. A lone row counts as one column.
    SheetNumbers numbers_;
    int line_ = 1; ///< The one that the numbers have reached.
    int last_row_ = 0;
    bool gap_noted_ = false;
    int errors_ = 0;
};

} // namespace

bool is_spreadsheet_name(std::string_view file_name) {
    return ending_of(file_name).use == FileUse::spreadsheet;
}

bool is_one_column(const Source& file) {
    return first_parted_row({file.text, ' '}).has_value();
}

SheetNumbers read_spreadsheet(const Source& file) {
    return SheetReader(file).read();
}

CellPlace find_cell(const Source& file, const SheetNumbers& numbers, Position place) {
    CsvReader reader(file.text, separator_of(file));
    while (reader.row().line < place.line && reader.next()) {
    }
    std::string_view rest = numbers.text;
    for (int line = 1; line < place.line; ++line) {
        take_line(rest);
    }
    const auto spaces =
        ranges::count(rest.substr(0, static_cast<std::size_t>(place.column - 1)), ' ');
    return place_of(reader.row(), reader.row().first + static_cast<std::size_t>(spaces / 2));
}

} // namespace mercury::job
