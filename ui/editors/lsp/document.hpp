// An editor's text as the translator sees it, and the way between the places in one and the other.
#pragma once

#include "emu/diagnostic.hpp"
#include "ui/editors/lsp/colourer.hpp"

#include <optional>
#include <span>

namespace mercury::editors::lsp {

/// A place as the protocol counts: lines from 0, and UTF-16 code units from 0.
struct Point {
    int line = 0;
    int character = 0;

    auto operator<=>(const Point&) const = default;
};

/// The byte at which a point lies. One beyond the end of its line, or of the text, is that end.
std::size_t byte_offset(std::string_view text, Point point);

/// A stretch of one line, as the translator counts.
struct Span {
    Position start;
    int end = 0; ///< The column after the last.

    auto operator<=>(const Span&) const = default;
};

struct Line {
    std::u32string text;
    Tokens tokens;
    bool is_program = false;

    /// The tokens after any label at the start, and before any comment at the end.
    std::span<const Token> statement() const;
    std::string statement_text() const;
    /// The column after the last.
    int end() const { return static_cast<int>(text.size()) + 1; }
    /// The token that has this column, or else the one that ends just before it, or null.
    const Token* token_at(int column) const;
    std::string between(int first, int end) const;
};

/// It has the lines that a file with this text would have: a byte-order mark, CR CR LF, Unicode's
/// line separators and a last Ctrl-Z are dealt with as decode_source() does.
class Document {
public:
    /// A text is cut short at either of these. Only a long data tape comes near them.
    static constexpr std::size_t most_bytes = std::size_t{2} << 20;
    static constexpr std::size_t most_lines = 200'000;

    Document(std::string_view text, Language language);

    Language language() const { return language_; }
    /// With each line ended by a line feed alone.
    const std::string& source() const { return source_; }
    /// What a new line should end with.
    std::string_view line_end() const { return line_end_; }
    bool cut_short() const { return cut_short_; }

    /// At least 1, since an editor has a line after the last line end.
    int line_count() const { return static_cast<int>(lines_.size()); }
    /// From 1. A number out of range gives the nearest line.
    const Line& line(int number) const { return lines_[index_of(number)]; }

    Point point(Position position) const;
    /// Its file is 0.
    Position position(Point point) const;

private:
    std::size_t index_of(int number) const;

    Language language_;
    std::string source_;
    std::string_view line_end_ = "\n";
    bool cut_short_ = false;
    std::vector<Line> lines_;
    std::vector<Point> starts_;
    /// For each line, whether any character takes two code units.
    std::vector<bool> wide_;
};

} // namespace mercury::editors::lsp
