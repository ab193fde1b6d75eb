#include "ui/shared/job/data_file.hpp"

#include "autocode/runtime/data_advice.hpp"
#include "emu/fault.hpp"
#include "emu/languages/ferranti/program.hpp"
#include "ui/shared/job/job_input.hpp"
#include "ui/shared/job/spreadsheet.hpp"

#include <fmt/format.h>

namespace mercury::job {

bool is_read_by_rows(const Source& file, bool period_data) {
    return !period_data && is_spreadsheet_name(file.name) &&
           !autocode::is_numbers_and_spaces(file.text);
}

TapeRows punch_data_file(const Source& file, bool period_data) {
    if (is_read_by_rows(file, period_data)) {
        // An old save state may hold a sheet that is refused today. It keeps the tape that it had.
        if (const SheetNumbers numbers = read_spreadsheet(file); !has_errors(numbers.messages)) {
            return punch_data(numbers.text);
        }
    }
    return language_named(file.name) == Language::ferranti ? ferranti::punch_text(file.text)
                                                           : punch_data(file.text);
}

Diagnostics check_data_file(const Source& file, bool period_data) {
    // A lone column is punched as it was typed, but is held to a spreadsheet's rules.
    const bool sheet = !period_data && is_spreadsheet_name(file.name) &&
                       (is_read_by_rows(file, false) || is_one_column(file));
    return language_named(file.name) == Language::ferranti ? ferranti::warnings_for_tape(file.text)
           : sheet                                         ? read_spreadsheet(file).messages
                                                           : Diagnostics{};
}

void place_in_data_file(Diagnostic& message, const Source& file, bool period_data,
                        std::size_t row) {
    if (language_named(file.name) == Language::ferranti) {
        message.position = ferranti::locate_row(file.text, row);
    } else if (!is_read_by_rows(file, period_data) || has_errors(check_data_file(file, false))) {
        message.position = locate_data_row(file.text, row);
    } else {
        const SheetNumbers numbers = read_spreadsheet(file);
        const CellPlace cell = find_cell(file, numbers, locate_data_row(numbers.text, row));
        message.position = cell.position;
        message.message += fmt::format(" ({})", cell.name);
    }
}

SpareTape tape_from_file(std::string name, Bytes bytes, bool period_data) {
    JobInput input;
    set_data_file(input, std::move(name), std::move(bytes));
    if (input.data_rows) {
        return {std::move(*input.data_rows), {}};
    }
    const Diagnostics found = check_data_file(*input.data, period_data);
    std::string messages;
    for (const Diagnostic& each : found) {
        messages += render(each, {&*input.data, 1});
    }
    if (has_errors(found)) {
        messages.pop_back();
        throw BadInput(messages);
    }
    return {punch_data_file(*input.data, period_data), std::move(messages)};
}

} // namespace mercury::job
