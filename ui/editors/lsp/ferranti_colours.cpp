// The colourer's way with a line in Ferranti's form.
#include "emu/languages/ferranti/cursor.hpp"
#include "emu/languages/ferranti/tape_text.hpp"
#include "emu/support/unicode.hpp"
#include "ui/editors/lsp/token_cutter.hpp"

namespace mercury::editors::lsp {
namespace {

class ItemCutter {
public:
    using Kind = Token::Kind;

    explicit ItemCutter(std::u32string_view line)
        : line_(line), bytes_(encode_utf8(line) + '\n'), keyed_(ferranti::keyed(encode_utf8(line))),
          text_(bytes_, 0) {
        text_.next_line();
    }

    bool done() { return text_.peek() == ferranti::Cursor::end_of_line; }

    /// Up to and with `delimiter`, or else all the rest of the line, and then false.
    bool cut_through(std::u32string_view delimiter, Kind kind) {
        const auto first = static_cast<std::size_t>(text_.position().column - 1);
        const bool found = text_.take_until(delimiter).has_value();
        add_stretch(tokens, kind, line_, first,
                    found ? static_cast<std::size_t>(text_.position().column - 1) : line_.size());
        return found;
    }

    /// Returns the item's first character. A comment, and a title's words, are left to the caller.
    char32_t cut_item() {
        const char32_t first = text_.peek();
        if (first == U',' || first == ferranti::blank_row) {
            cut(Kind::sign, [this] { text_.advance(); });
        } else if (first == U'T' || first == U'N') {
            cut_directive(first);
        } else if (first != U'(') {
            cut_opening(first);
            cut_address(first == U'v' || first == U'×');
        }
        return first;
    }

    Tokens tokens;

private:
    /// `take` moves over at least one character.
    template <class Take>
    Token& cut(Kind kind, Take take) {
        const Position start = text_.position();
        take();
        Token token{kind, start.column, start.column + text_.since(start).length};
        for (int column = token.first; column < token.end; ++column) {
            const char32_t character = keyed_[static_cast<std::size_t>(column - 1)];
            token.spelling +=
                character == U' ' || character == invisible ? "" : encode_utf8(to_lower(character));
        }
        return tokens.emplace_back(std::move(token));
    }

    void take_decimal() {
        do {
            text_.take_number();
        } while (text_.take(U'.'));
    }

    void cut_directive(char32_t letter) {
        cut(Kind::keyword, [this] { text_.take_word(); }).spelling = encode_utf8(to_lower(letter));
        if ((letter == U'C' || letter == U'R') && is_digit(text_.peek())) {
            cut(letter == U'C' ? Kind::chapter : Kind::routine, [this] {
                text_.take_number();
            }).defines = true;
        }
    }

    void cut_opening(char32_t first) {
        if (is_digit(first)) {
            Token& order = cut(Kind::order, [this] {
                for (int count = 0; count < 3 && is_digit(text_.peek()); ++count) {
                    text_.advance();
                }
            });
            order.kind = order.spelling.size() == 3 ? Kind::order : Kind::number;
        } else if (first == U'+' || first == U'-') {
            Token& number = cut(Kind::number, [this] {
                text_.advance();
                if (!text_.take(U')')) {
                    take_decimal();
                    if (text_.take(U',') && (text_.take(U'-') || text_.take(U'+') || !done())) {
                        text_.take_number();
                    }
                }
            });
            number.kind = number.spelling == "+)" ? Kind::keyword : Kind::number;
        } else if (first == U'*') {
            cut(Kind::keyword, [this] { text_.advance(); });
        } else if (first == U'Q') {
            Token& routine = cut(Kind::function, [this] {
                text_.take_word();
                text_.take_number();
            });
            routine.spelling.erase(0, routine.spelling.find_first_of("0123456789"));
        } else if (first >= U'A' && first <= U'Z') {
            cut_directive(first);
        }
    }

    /// All up to the next item.
    void cut_address(bool sets_first) {
        for (; !done() && text_.peek() != U','; sets_first = false) {
            const char32_t next = text_.peek();
            if (next == U'(' || next == U'v' || next == U'n' || next == U'×') {
                cut(next == U'×' ? Kind::parameter : Kind::label, [this] {
                    text_.advance();
                    text_.take_number();
                    if (text_.take(U'/')) {
                        text_.take_number();
                    }
                }).defines = sets_first || next == U'(';
            } else if (is_digit(next)) {
                cut(Kind::number, [this] { take_decimal(); });
            } else if (next >= U'A' && next <= U'Z') {
                cut(Kind::keyword, [this] { text_.take_word(); });
            } else {
                cut(Kind::sign, [this] { text_.advance(); });
            }
        }
    }

    std::u32string_view line_;
    std::string bytes_;
    std::u32string keyed_;
    ferranti::Cursor text_;
};

} // namespace

Tokens Colourer::ferranti_line(std::u32string_view line) {
    ItemCutter cutter(line);
    while (!cutter.done()) {
        if (open_brackets_ != 0) {
            open_brackets_ = cutter.cut_through(U")", Token::Kind::comment) ? 0 : 1;
        } else if (part_ == Part::text) {
            part_ = cutter.cut_through(U"~~", Token::Kind::text) ? Part::program : Part::text;
        } else if (const char32_t first = cutter.cut_item(); first == U'N') {
            cutter.cut_through(U"\n", Token::Kind::comment);
        } else {
            open_brackets_ = first == U'(' ? 1 : 0;
            part_ = first == U'T' ? Part::text : first == U'E' ? Part::data : part_;
        }
    }
    return std::move(cutter.tokens);
}

} // namespace mercury::editors::lsp
