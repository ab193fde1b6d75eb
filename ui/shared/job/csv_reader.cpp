#include "ui/shared/job/csv_reader.hpp"

#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"

namespace mercury::job {
namespace {

std::string_view between(const char* first, const char* last) {
    return {first, static_cast<std::size_t>(last - first)};
}

/// Without spaces of any kind at its ends. A text of nothing else becomes empty where it starts.
std::string_view without_padding(std::string_view text) {
    const char* first = nullptr;
    const char* last = nullptr;
    for (std::string_view rest = text; !rest.empty();) {
        const char* at = rest.data();
        if (const char32_t character = plain(take_character(rest));
            character != U' ' && character != invisible) {
            first = first != nullptr ? first : at;
            last = rest.data();
        }
    }
    return first != nullptr ? between(first, last) : text.substr(0, 0);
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

std::size_t Row::width() const {
    std::size_t count = cells.size();
    while (count > 0 && cells[count - 1].empty()) {
        --count;
    }
    return count;
}

Cell Row::as_one_cell() const {
    return without_padding(between(text.data(), cells.back().data() + cells.back().size()));
}

bool CsvReader::next() {
    while (!rest_.empty()) {
        take_row();
        if (row_.width() > 0) {
            return true;
        }
    }
    return false;
}

void CsvReader::take_row() {
    const char* start = rest_.data();
    row_.cells.assign(1, take_cell());
    while (rest_.starts_with(separator_)) {
        rest_.remove_prefix(1);
        row_.cells.push_back(take_cell());
    }
    take_line(rest_); // Any comment, and the line's end.
    row_.text = between(start, rest_.data());
    ++row_.number;
    row_.line = line_;
    line_ += static_cast<int>(ranges::count(row_.text, '\n'));
}

Cell CsvReader::take_cell() {
    const auto end_from = [this](std::size_t at) {
        while (at < rest_.size() && rest_[at] != separator_ && rest_[at] != '\n' &&
               !rest_.substr(at).starts_with("//")) {
            ++at;
        }
        return at;
    };
    std::size_t end = end_from(0);
    Cell cell = without_padding(rest_.substr(0, end));
    if (cell.starts_with('"')) {
        // A quote that does not enclose the whole cell is an ordinary character.
        const auto open = static_cast<std::size_t>(cell.data() - rest_.data());
        if (const std::size_t length = find_closing_quote(rest_.substr(open));
            length != std::string_view::npos) {
            const std::size_t after = open + length + 1;
            if (without_padding(rest_.substr(after, end_from(after) - after)).empty()) {
                cell = without_padding(rest_.substr(open + 1, length - 1));
                end = end_from(after);
            }
        }
    }
    rest_.remove_prefix(end);
    return cell;
}

} // namespace mercury::job
