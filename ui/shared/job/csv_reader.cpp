#include "ui/shared/job/csv_reader.hpp"

#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"

#include <algorithm>

namespace mercury::job {
namespace {

/// Without spaces of any kind at its ends. A text of nothing else becomes empty where it starts.
std::string_view without_padding(std::string_view text) {
    if (!text.empty() && text.front() > ' ' && text.back() > ' ') {
        return text;
    }
    std::size_t first = text.size();
    std::size_t end = 0;
    for (std::string_view rest = text; !rest.empty();) {
        const std::size_t at = text.size() - rest.size();
        if (const char32_t each = plain(take_character(rest)); each != U' ' && each != invisible) {
            first = std::min(first, at);
            end = text.size() - rest.size();
        }
    }
    return text.substr(0, end).substr(std::min(first, end));
}

/// For a text that starts with a quote. Within a cell, two quotes stand for one.
std::size_t find_closing_quote(std::string_view text) {
    std::size_t quote = text.find('"', 1);
    while (quote != std::string_view::npos && text.substr(quote).starts_with("\"\"")) {
        quote = text.find('"', quote + 2);
    }
    return quote;
}

} // namespace

Cell Row::as_one_cell() const {
    return without_padding(cells.rest);
}

bool CsvReader::next() {
    while (!rest_.empty()) {
        row_ = {row_.number + 1, line_, {rest_, separator_}};
        Cells cells = row_.cells;
        for (; cells.more; ++row_.count) {
            if (!cells.take().empty()) {
                row_.first = row_.end == 0 ? row_.count : row_.first;
                row_.end = row_.count + 1;
            }
        }
        row_.cells.rest.remove_suffix(cells.rest.size());
        line_ += static_cast<int>(ranges::count(row_.cells.rest, '\n')) + 1;
        rest_ = cells.rest;
        take_line(rest_); // Any comment, and the line's end.
        if (row_.end > 0) {
            return true;
        }
    }
    return false;
}

Cell Cells::take() {
    while (separator == ' ' && rest.starts_with(' ')) {
        rest.remove_prefix(1);
    }
    const auto end_from = [this](std::size_t at) {
        while (at < rest.size() && rest[at] != separator && rest[at] != '\n' &&
               (rest[at] != '/' || !rest.substr(at).starts_with("//"))) {
            ++at;
        }
        return at;
    };
    std::size_t end = end_from(0);
    Cell cell = without_padding(rest.substr(0, end));
    if (cell.starts_with('"')) {
        // A quote that does not enclose the whole cell is an ordinary character.
        const auto open = static_cast<std::size_t>(cell.data() - rest.data());
        if (const std::size_t length = find_closing_quote(rest.substr(open));
            length != std::string_view::npos) {
            const std::size_t after = open + length + 1;
            if (without_padding(rest.substr(after, end_from(after) - after)).empty()) {
                cell = without_padding(rest.substr(open + 1, length - 1));
                end = end_from(after);
            }
        }
    }
    more = end < rest.size() && rest[end] == separator;
    rest.remove_prefix(more ? end + 1 : end);
    return cell;
}

} // namespace mercury::job
