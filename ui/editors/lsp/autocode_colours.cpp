// The colourer's way with a line of Autocode.
#include "autocode/syntax/parse_call.hpp"
#include "autocode/syntax/parse_expression.hpp"
#include "emu/order_code.hpp"
#include "emu/support/unicode.hpp"
#include "ui/editors/lsp/glossary.hpp"
#include "ui/editors/lsp/token_cutter.hpp"

#include <algorithm>

namespace mercury::editors::lsp {
namespace {

class StatementCutter : public TokenCutter {
public:
    using TokenCutter::TokenCutter;
    using Kind = Token::Kind;

    /// Returns the word that the statement starts with, if it has one.
    std::string cut_statement() {
        if (digits() != 0 && peek(digits()) == U')') {
            cut_digits(Kind::label, true);
            cut(Kind::label).spelling.clear();
        }
        cut_sign(U'?');
        std::string word;
        if (const std::size_t length = statement_word_length(rest()); length != 0) {
            word = cut(Kind::keyword, length).spelling;
            cut_after(word);
        } else if (digits() == 3 && peek(3) != U'=' && peek(3) != U'≈') {
            const Function* function = find_function(std::stoi(cut(Kind::order, 3).spelling) / 10);
            if (function != nullptr && function->operand == Operand::jump && cut_sign(U'(')) {
                cut_digits(Kind::label);
            }
        } else if (autocode::is_index_letter(peek()) && peek(1) == U')') {
            cut(Kind::index);
            cut(Kind::sign);
            cut_sign(U'=');
            cut_digits(Kind::label);
        } else if (rest().find_first_of(U"=≈→") == std::u32string_view::npos) {
            cut_function();
        }
        cut_expressions();
        return word;
    }

private:
    void cut_after(const std::string& word) {
        if (word == "jump") {
            cut_digits(Kind::label);
        } else if (word == "intstep" && cut_sign(U'(')) {
            cut_digits(Kind::label);
        } else if (word == "check") {
            if (cut_argument() && cut_argument() && cut_argument()) {
                cut_digits(Kind::label);
            }
        } else if (word == "across" || word == "down") {
            cut_digits(Kind::label);
            cut_sign(U'/');
            cut_digits(Kind::chapter);
            cut_sign(U'-');
            cut_digits(Kind::routine);
        } else if (word == "chapter" || word == "variables") {
            cut_digits(Kind::chapter, word == "chapter");
        } else if (word.starts_with("program")) {
            cut_sign(U'-');
            cut_digits(Kind::routine, true);
        } else if (word == "onnode") {
            cut_names(U')', Kind::number);
            cut_sign(U')');
            if (rest().starts_with(U"jump") || rest().starts_with(U"goto")) {
                cut(Kind::keyword, 4);
            }
            cut_names(0, Kind::label);
        } else if (word == "refine") {
            do {
                cut_names(U'=', Kind::number);
            } while (cut_argument());
        } else if (word == "xform" || word == "moveh" || word == "template") {
            cut_names(word == "xform" ? U'(' : 0, Kind::number);
        } else if (word == "contents" && !done()) {
            cut(Kind::data, rest().size()).spelling.clear();
        }
    }

    void cut_names(char32_t until, Kind of_numbers) {
        while (!done() && peek() != until) {
            if (is_letter(peek())) {
                cut(Kind::name, run(U"abcdefghijklmnopqrstuvwxyz0123456789-"));
            } else {
                cut(is_digit(peek()) ? of_numbers : Kind::sign, std::max<std::size_t>(digits(), 1));
            }
        }
    }

    /// Up to and with the next comma, if there is one.
    bool cut_argument() {
        cut_expressions(U',');
        return cut_sign(U',');
    }

    void cut_expressions(char32_t until = 0) {
        while (!done() && (until == 0 || peek() != until)) {
            if (autocode::at_function(*this)) {
                cut_function();
            } else if (const std::size_t length = run(U"0123456789."); length != 0) {
                cut(Kind::number, length);
            } else if (autocode::at_variable(*this)) {
                cut_variable();
            } else {
                cut(autocode::is_index_letter(peek()) ? Kind::index : Kind::sign);
            }
        }
    }

    /// Does nothing unless there is a φ, or a function's name after what can stand for one.
    void cut_function() {
        const std::size_t phi = autocode::phi_length(rest());
        const auto* signature = phi != 0 ? autocode::find_signature(rest().substr(phi)) : nullptr;
        if (signature != nullptr) {
            cut(Kind::function, phi + signature->name.size()).spelling = signature->name;
        } else if (peek() == U'φ') {
            cut(Kind::function, 1 + run(name_characters, 1)).spelling.clear();
        }
    }

    void cut_variable() {
        const char32_t next = peek(1);
        const bool suffixed =
            is_digit(next) || autocode::is_index_letter(next) || next == U'(' || next == U'_';
        if (next == U'→' || (suffixed && (peek() != U'π' || pi_reserved))) {
            pi_reserved = pi_reserved || peek() == U'π';
            cut(Kind::group).defines = next == U'→';
        } else {
            cut(Kind::variable, next == U'\'' ? 2 : 1);
        }
    }
};

} // namespace

Tokens Colourer::autocode_line(std::u32string_view line) {
    StatementCutter cutter(line);
    cutter.pi_reserved = pi_reserved_;
    const std::string word = cutter.cut_statement();
    pi_reserved_ = cutter.pi_reserved;
    more_program_ = more_program_ || word == "rmp";
    part_ = word == "title" || word == "caption" ? Part::text : Part::program;
    add_stretch(cutter.tokens, Token::Kind::comment, line, line.find(U"//"));
    return std::move(cutter.tokens);
}

} // namespace mercury::editors::lsp
