#include "emu/languages/ferranti/cursor.hpp"

#include "emu/languages/ferranti/tape_text.hpp"
#include "emu/support/unicode.hpp"

#include <algorithm>

namespace mercury::ferranti {

bool Cursor::next_line() {
    if (unread_.empty()) {
        return false;
    }
    from_line_ = unread_;
    line_ = keyed(take_line(unread_));
    ++line_number_;
    column_ = end_ = 0;
    return true;
}

std::string_view Cursor::rest() const {
    std::string_view text = from_line_;
    for (std::size_t passed = 0; passed < column_; ++passed) {
        take_character(text);
    }
    return text;
}

char32_t Cursor::peek() {
    while (column_ < line_.size() && (line_[column_] == U' ' || line_[column_] == invisible)) {
        ++column_;
    }
    return column_ < line_.size() ? line_[column_] : end_of_line;
}

bool Cursor::take(char32_t character) {
    const bool found = peek() == character;
    if (found) {
        advance();
    }
    return found;
}

void Cursor::take_word() {
    while (column_ < line_.size() && line_[column_] >= U'A' && line_[column_] <= U'Z') {
        advance();
    }
}

int Cursor::take_number() {
    constexpr int huge = 999'999;
    int value = 0;
    for (; is_digit(peek()); advance()) {
        value = std::min(value * 10 + static_cast<int>(peek() - U'0'), huge);
    }
    return value;
}

std::optional<std::u32string> Cursor::take_until(std::u32string_view delimiter) {
    std::u32string text;
    do {
        const std::size_t found = line_.find(delimiter, column_);
        text.append(line_, column_, found - std::min(found, column_));
        if (found != std::u32string::npos) {
            end_ = column_ = found + delimiter.size();
            return text;
        }
        text += end_of_line;
        skip_line();
    } while (next_line());
    return std::nullopt;
}

Position Cursor::position() {
    peek();
    return {file_, line_number_, static_cast<int>(column_) + 1};
}

Mention Cursor::since(Position start) const {
    return {start, std::max(static_cast<int>(end_) + 1 - start.column, 1)};
}

} // namespace mercury::ferranti
