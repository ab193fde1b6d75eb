#include "ui/editors/lsp/colourer.hpp"

#include "autocode/syntax/data_section.hpp"
#include "emu/support/unicode.hpp"
#include "ui/editors/lsp/token_cutter.hpp"

namespace mercury::editors::lsp {

Tokens Colourer::next_line(std::u32string_view line) {
    constexpr std::size_t longest = 4'000;
    Tokens tokens;
    if (line.size() > longest) {
        part_ = part_ == Part::text && language_ == Language::autocode ? Part::program : part_;
    } else if (part_ == Part::unread) {
        add_stretch(tokens, Token::Kind::comment, line, 0);
    } else if (language_ == Language::ferranti && part_ != Part::data) {
        tokens = ferranti_line(line);
    } else if (part_ == Part::text) {
        add_stretch(tokens, Token::Kind::text, line, 0);
        part_ = Part::program;
    } else if (language_ != Language::ferranti && autocode::is_arrow_line(encode_utf8(line))) {
        TokenCutter cutter(line);
        cutter.cut(Token::Kind::keyword);
        tokens = std::move(cutter.tokens);
        add_stretch(tokens, Token::Kind::comment, line, line.find(U"//"));
        part_ = part_ == Part::program ? Part::data : more_program_ ? Part::program : Part::unread;
    } else if (part_ == Part::data) {
        const std::size_t comment = line.find(U"//");
        add_stretch(tokens, Token::Kind::data, line, 0, comment);
        add_stretch(tokens, Token::Kind::comment, line, comment);
    } else {
        tokens = language_ == Language::autocode ? autocode_line(line) : assembly_line(line);
    }
    return tokens;
}

} // namespace mercury::editors::lsp
