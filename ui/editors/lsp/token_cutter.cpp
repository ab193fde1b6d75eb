#include "ui/editors/lsp/token_cutter.hpp"

#include "emu/support/unicode.hpp"

#include <algorithm>

namespace mercury::editors::lsp {

TokenCutter::TokenCutter(std::u32string_view line) : Scanner(encode_utf8(line), {}), line_(line) {}

std::size_t TokenCutter::run(std::u32string_view set, std::size_t ahead) const {
    const std::u32string_view text = rest().substr(std::min(ahead, rest().size()));
    return std::min(text.find_first_not_of(set), text.size());
}

Token& TokenCutter::cut(Token::Kind kind, std::size_t length) {
    Token token{kind, position().column, 0, encode_utf8(rest().substr(0, length))};
    skip(std::min(length, rest().size()));
    // Back from the next token, since a sign such as -> takes more than one column.
    token.end = position().column;
    for (; token.end > token.first + 1; --token.end) {
        const char32_t last = plain(line_[static_cast<std::size_t>(token.end - 2)]);
        if (last != U' ' && last != invisible) {
            break;
        }
    }
    tokens.push_back(std::move(token));
    return tokens.back();
}

void TokenCutter::cut_digits(Token::Kind kind, bool defines) {
    if (digits() != 0) {
        cut(kind, digits()).defines = defines;
    }
}

bool TokenCutter::cut_sign(char32_t sign) {
    const bool found = peek() == sign;
    if (found) {
        cut(Token::Kind::sign);
    }
    return found;
}

void add_stretch(Tokens& tokens, Token::Kind kind, std::u32string_view line, std::size_t first,
                 std::size_t end) {
    line = line.substr(0, end);
    first = line.find_first_not_of(U" \t", first);
    if (first != std::u32string_view::npos) {
        tokens.push_back({kind, static_cast<int>(first) + 1,
                          static_cast<int>(line.find_last_not_of(U" \t")) + 2});
    }
}

} // namespace mercury::editors::lsp
