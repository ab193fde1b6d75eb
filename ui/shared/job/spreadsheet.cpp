#include "ui/shared/job/spreadsheet.hpp"

#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"
#include "ui/shared/job/cell_number.hpp"
#include "ui/shared/job/csv_reader.hpp"
#include "ui/shared/job/file_kind.hpp"

#include <fmt/format.h>
#include <utility>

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
char likely_separator(const Source& file) {
    constexpr int enough_rows = 1000;
    const bool tabbed = has_ending(file.name, ".tsv");
    char best = tabbed ? '\t' : ',';
    std::pair<int, int> best_score{0, 0};
    for (const char separator : std::string_view("\t;|,")) {
        std::pair<int, int> score{0, 0};
        CsvReader reader(file.text, separator);
        for (int count = 0; count < enough_rows && reader.next(); ++count) {
            const Row& row = reader.row();
            const auto fits = [](Cell cell) { return cell.empty() || is_number_cell(cell); };
            // In a .tsv, a comma that could be a decimal one is taken to be.
            const bool doubted = tabbed && separator == ',';
            if (row.cells.size() > 1 && !(doubted && is_number_cell(row.as_one_cell()))) {
                score.first += ranges::all_of(row.cells, fits) ? 1 : 0;
                score.second += doubted ? 0 : 1;
            }
        }
        if (score > best_score) {
            best = separator;
            best_score = score;
        }
    }
    return best;
}

char separator_of(const Source& file) {
    const std::optional<char> declared = declared_separator(file.text);
    return declared ? *declared : likely_separator(file);
}

/// A cell that the row lacks is placed at the row's end.
CellPlace place_of(const Row& row, std::size_t column) {
    const std::string_view last = row.cells.back();
    const char* start =
        column < row.cells.size() ? row.cells[column].data() : last.data() + last.size();
    std::string_view before = row.text.substr(0, static_cast<std::size_t>(start - row.text.data()));
    const int line = row.line + static_cast<int>(ranges::count(before, '\n'));
    before.remove_prefix(before.rfind('\n') + 1);
    return {{0, line, static_cast<int>(decode_utf8(before).size()) + 1},
            fmt::format("row {}, column {}", row.number, column + 1)};
}

std::size_t first_filled(const Row& row) {
    const auto filled = ranges::find_if(row.cells, [](Cell cell) { return !cell.empty(); });
    return static_cast<std::size_t>(filled - row.cells.begin());
}

class SheetReader {
public:
    explicit SheetReader(const Source& file)
        : separator_(separator_of(file)), declared_(declared_separator(file.text).has_value()),
          body_(file.text, separator_) {}

    SheetNumbers read() {
        if (declared_) {
            body_.next();
        }
        pass_headings();
        measure();
        find_decimal_separator();
        doubt_two_columns();
        for (CsvReader reader = body_; reader.next() && errors_ < most_errors;) {
            copy(reader.row());
        }
        return std::move(numbers_);
    }

private:
    static constexpr int most_errors = 10;

    void say(Severity severity, const Row& row, std::size_t column, std::string_view what,
             std::string_view remedy) {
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
        for (CsvReader reader = body_; reader.next();) {
            const Row& row = reader.row();
            if (ranges::any_of(row.cells, is_number_cell)) {
                return note_headings(first);
            }
            first = first != 0 ? first : row.number;
            if (ranges::any_of(row.cells, is_heading_cell)) {
                header_ = row;
                last_row_ = row.number;
                body_ = reader;
            }
        }
        if (header_ && !CsvReader(body_).next()) {
            say(Severity::error, *header_, first_filled(*header_),
                "is not a number, and nor is any other cell",
                "Save the numbers with commas, semicolons or tabs between them.");
        }
    }

    void note_headings(int first) {
        if (header_) {
            numbers_.messages.push_back(
                {Severity::note, place_of(*header_, 0).position,
                 first == header_->number
                     ? fmt::format("row {} is taken for a title or header, and passed over", first)
                     : fmt::format(
                           "rows {} to {} are taken for a title and header, and passed over", first,
                           header_->number)});
        }
    }

    /// Finds which columns every row must fill. Separators that end every row make no column.
    void measure() {
        CsvReader reader = body_;
        if (!reader.next()) {
            return;
        }
        model_ = reader.row();
        const bool headed = header_ && header_->cells.size() > 1;
        if (headed) {
            model_ = *header_;
            first_column_ = std::min(first_filled(model_), first_filled(reader.row()));
        } else if (!header_ && reader.next() && reader.row().width() > model_.cells.size()) {
            // A program often reads the size of its table first.
            say(Severity::warning, model_, model_.cells.size(),
                "is missing, so the next row's numbers follow at once",
                "That is right if this row gives the size of the table.");
            short_row_ = std::exchange(model_, reader.row()).number;
        }
        end_column_ = model_.width();
        for (reader = body_; reader.next();) {
            end_column_ =
                std::max(end_column_, std::min(reader.row().width(), model_.cells.size()));
        }
        if (headed && first_column_ < first_filled(model_)) {
            say(Severity::warning, model_, first_column_,
                "has no heading, but its column is read like the rest",
                "If it only numbers the rows, delete it.");
        }
    }

    /// By the first cell that is a number with only one of the marks.
    void find_decimal_separator() {
        decimal_separator_ = separator_ == ';' ? ',' : '.';
        for (CsvReader reader = body_; reader.next();) {
            for (const Cell cell : reader.row().cells) {
                if (cell.find_first_of(".,") == std::string_view::npos) {
                    continue;
                }
                const bool by_point = cell_as_number(cell, '.').has_value();
                if (by_point != cell_as_number(cell, ',').has_value()) {
                    decimal_separator_ = by_point ? '.' : ',';
                    return find_thousands(reader);
                }
            }
        }
    }

    /// Looks on for a cell, such as 1,234.5, which shows that the other mark sets off thousands.
    void find_thousands(CsvReader reader) {
        const auto shows = [this](const Cell cell) {
            return cell.find(other_separator()) != std::string_view::npos &&
                   cell_as_number(cell, decimal_separator_) &&
                   !cell_as_number(cell, other_separator());
        };
        do {
            groups_thousands_ = ranges::any_of(reader.row().cells, shows);
        } while (!groups_thousands_ && reader.next());
    }

    char other_separator() const { return decimal_separator_ == '.' ? ',' : '.'; }

    /// Rows such as `1,5` are either two columns, or one that was saved with decimal commas.
    void doubt_two_columns() {
        if (separator_ != ',' || declared_ || (header_ && header_->cells.size() > 1)) {
            return;
        }
        std::optional<Row> example;
        bool likely_one = header_.has_value();
        for (CsvReader reader = body_; reader.next();) {
            const Row& row = reader.row();
            const std::string_view last = row.cells.back();
            if (last.empty() || !cell_as_number(row.as_one_cell(), ',')) {
                return;
            }
            const bool pair = row.cells.size() == 2;
            likely_one = likely_one || !pair || (last.size() > 1 && last.starts_with('0'));
            if (pair && !example) {
                example = row;
            }
        }
        if (example) {
            std::erase_if(numbers_.messages, [](const Diagnostic& each) {
                return each.severity == Severity::warning;
            });
            say(likely_one ? Severity::error : Severity::note, *example, 1,
                likely_one ? "may be a number of its own, or the decimals of column 1"
                           : "is read as a number of its own, not as the decimals of column 1",
                "Make the first line sep=; for one column with decimal commas, or sep=, for two "
                "columns.");
            errors_ = likely_one ? most_errors : errors_;
        }
    }

    /// In a table of one column, an empty row may be a missing number.
    void note_gap(const Row& row) {
        const int before = std::exchange(last_row_, row.number);
        if (end_column_ - first_column_ == 1 && before != 0 && row.number > before + 1 &&
            !std::exchange(gap_noted_, true)) {
            say(Severity::note, row, first_column_,
                fmt::format("follows row {}, since empty rows are passed over", before), "");
        }
    }

    void copy(const Row& row) {
        note_gap(row);
        numbers_.text.append(static_cast<std::size_t>(row.line - line_), '\n');
        const std::size_t end = row.number == short_row_ ? row.cells.size() : end_column_;
        if (row.width() > end || first_filled(row) < first_column_) {
            say(Severity::error, row, row.width() > end ? row.width() - 1 : first_filled(row),
                fmt::format("lies outside the columns that row {} has", model_.number),
                "Every row needs the same columns. If commas part them, a number with a comma in "
                "it needs quotes.");
        } else {
            for (std::size_t column = first_column_; column < end; ++column) {
                numbers_.text += column > first_column_ ? "  " : "";
                numbers_.text += number_in(row, column);
            }
        }
        numbers_.text += '\n';
        line_ = row.line + 1;
    }

    std::string number_in(const Row& row, std::size_t column) {
        const std::string_view cell = column < row.cells.size() ? row.cells[column] : "";
        const std::optional<std::string> number = cell_as_number(cell, decimal_separator_);
        const bool other = cell.find(other_separator()) != std::string_view::npos &&
                           cell_as_number(cell, other_separator());
        const bool spaced = end_column_ - first_column_ == 1 && cell.find(' ') != cell.npos;
        if (number && (!other || groups_thousands_) && !spaced) {
            return *number;
        }
        const std::string_view separator = other_separator() == ',' ? "comma" : "point";
        if (number && spaced) {
            say(Severity::error, row, column, "has a space that may part numbers or mark thousands",
                "Put commas between numbers, and nothing between thousands.");
        } else if (other) {
            say(Severity::error, row, column,
                number ? fmt::format("has a {} that may mark decimals or thousands", separator)
                       : fmt::format("has a decimal {}, and other cells do not", separator),
                "Save every number with the same decimal mark, and none for thousands.");
        } else {
            const CellFault fault = diagnose_cell(cell);
            say(Severity::error, row, column, fault.cause, fault.remedy);
        }
        return {};
    }

    char separator_;
    bool declared_;
    CsvReader body_; ///< Stands just before the first row of numbers.
    std::optional<Row> header_;
    Row model_;         ///< The row that sets the columns: the header, if it names several.
    int short_row_ = 0; ///< The first row's number, if it is let off having them all.
    std::size_t first_column_ = 0;
    std::size_t end_column_ = 0;
    char decimal_separator_ = '.';
    bool groups_thousands_ = false;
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
    return place_of(reader.row(),
                    first_filled(reader.row()) + static_cast<std::size_t>(spaces / 2));
}

} // namespace mercury::job
