// The colourer's way with a line of a .asm file.
#include "emu/support/unicode.hpp"
#include "ui/editors/lsp/token_cutter.hpp"

#include <algorithm>

namespace mercury::editors::lsp {
namespace {

/// Takes the bracketed comments that open a line, and gives it back with spaces in their place.
std::u32string take_bracketed(std::u32string_view line, int& open_brackets, Tokens& tokens) {
    std::size_t at = 0;
    for (; at < line.size(); ++at) {
        const char32_t character = plain(line[at]);
        if (open_brackets > 0 || character == U'(') {
            open_brackets += character == U'(' ? 1 : character == U')' ? -1 : 0;
        } else if (character != U' ' && character != invisible) {
            break;
        }
    }
    add_stretch(tokens, Token::Kind::comment, line, 0, at);
    return std::u32string(at, U' ').append(line.substr(at));
}

} // namespace

Tokens Colourer::assembly_line(std::u32string_view line) {
    Tokens tokens;
    std::u32string item = take_bracketed(line, open_brackets_, tokens);
    const std::size_t comment = item.find(U';');
    item.resize(std::min(comment, item.size()));

    TokenCutter cutter(item);
    if (cutter.digits() >= 3) {
        cutter.cut(Token::Kind::order, 3);
    } else if (cutter.peek() == U'+' || cutter.peek() == U'-') {
        cutter.cut(Token::Kind::number, std::min(cutter.rest().find(U'('), cutter.rest().size()));
    } else if (cutter.peek() == U'@' || cutter.peek() == U'!') {
        cutter.cut(Token::Kind::keyword);
    } else if (cutter.rest().starts_with(U"trap")) {
        cutter.cut(Token::Kind::keyword, 4);
    }
    while (!cutter.done()) {
        if (cutter.peek() == U'(') {
            cutter.cut(Token::Kind::label).spelling.clear();
            if (const std::size_t length = cutter.run(name_characters); length != 0) {
                cutter.cut(Token::Kind::label, length).defines = true;
            }
        } else if (is_letter(cutter.peek())) {
            cutter.cut(Token::Kind::label, cutter.run(name_characters));
        } else if (is_digit(cutter.peek())) {
            cutter.cut(Token::Kind::number, cutter.run(U"0123456789."));
        } else {
            cutter.cut(Token::Kind::sign);
        }
    }
    tokens.insert(tokens.end(), cutter.tokens.begin(), cutter.tokens.end());
    add_stretch(tokens, Token::Kind::comment, line, comment);
    return tokens;
}

} // namespace mercury::editors::lsp
