// A place in a program's text, which passes over what the Input Routine ignored.
#pragma once

#include "emu/languages/ferranti/program.hpp"

#include <string>

namespace mercury::ferranti {

class Cursor {
public:
    static constexpr char32_t end_of_line = U'\n';

    /// Starts before the first line. `text` must outlive it.
    Cursor(std::string_view text, int file) : unread_(text), file_(file) {}

    /// Returns false at the end of the text.
    bool next_line();
    std::string_view later_lines() const { return unread_; }
    /// The text from where the cursor stands, as it was typed.
    std::string_view rest() const;

    /// The next character that is not a space.
    char32_t peek();
    void advance() { end_ = ++column_; }
    bool take(char32_t character);
    /// A directive's letter, and the rest of its word.
    void take_word();
    /// Digits, with any spaces among them. No digits make 0, and a huge number stays huge.
    int take_number();
    /// The text before `delimiter`, from as many lines as it takes, and the mark. Nothing if none
    /// comes.
    std::optional<std::u32string> take_until(std::u32string_view delimiter);
    void skip_line() { column_ = line_.size(); }

    /// Whether a space comes next.
    bool at_space() const { return column_ < line_.size() && line_[column_] == U' '; }
    /// Of the character that peek() gives.
    Position position();
    /// From `start` to the end of what was last taken.
    Mention since(Position start) const;

private:
    std::string_view from_line_; ///< The text from the start of this line.
    std::string_view unread_;
    int file_;
    int line_number_ = 0;
    std::u32string line_;
    std::size_t column_ = 0;
    std::size_t end_ = 0;
};

} // namespace mercury::ferranti
