#include "ui/gui/editor/colouring.hpp"

#include "emu/unicode.hpp"

#include <algorithm>

namespace mercury::gui {
namespace {

constexpr std::u32string_view statement_words[] = {
    U"across",  U"caption", U"chapter",  U"check",     U"close",     U"double", U"down",
    U"end",     U"halt",    U"hoot",     U"int",       U"jump",      U"length", U"moveh",
    U"newline", U"node",    U"preserve", U"print",     U"programme", U"psa",    U"read",
    U"readw",   U"refine",  U"repeat",   U"restore",   U"rmp",       U"space",  U"step",
    U"title",   U"trap",    U"up",       U"variables", U"writew",    U"xform"};

bool is_statement_word(std::u32string_view word) {
    return std::ranges::any_of(statement_words, [word](std::u32string_view known) {
        return std::ranges::equal(word, known, {}, to_lower);
    });
}

bool in_name(char32_t character) {
    return is_letter(character) || is_digit(character);
}

struct Token {
    std::size_t length = 1;
    Colour colour = palette::text;
};

Token next_token(std::u32string_view rest, bool first, bool machine_code) {
    const auto run = [rest](std::size_t from, auto belongs) {
        return static_cast<std::size_t>(
            std::find_if_not(rest.begin() + static_cast<std::ptrdiff_t>(from), rest.end(),
                             belongs) -
            rest.begin());
    };
    if (rest.starts_with(U"//") ||
        (machine_code && (rest[0] == U';' || (first && rest[0] == U'(')))) {
        return {rest.size(), mixed(palette::faint, palette::muted, 0.45F)};
    }
    if (machine_code && rest[0] == U'(') {
        return {run(1, [](char32_t next) { return next != U' '; }), palette::amber};
    }
    if (rest[0] == U'φ' || rest[0] == U'ϕ' || rest[0] == U'Φ') {
        const std::size_t name = run(1, [](char32_t next) { return next == U' '; });
        const bool numbered = name < rest.size() && is_digit(rest[name]);
        return {run(name, numbered ? is_digit : is_letter), palette::teal};
    }
    if (is_letter(rest[0])) {
        const std::size_t letters = run(0, is_letter);
        return is_statement_word(rest.substr(0, letters))
                   ? Token{letters, mixed(palette::blue, palette::text, 0.25F)}
                   : Token{run(0, in_name)};
    }
    if (is_digit(rest[0])) {
        const std::size_t length =
            run(0, [](char32_t next) { return is_digit(next) || next == U'.'; });
        if (first && rest.substr(length).starts_with(U')')) {
            return {length + 1, palette::amber};
        }
        return {length,
                first && machine_code ? palette::blue : mixed(palette::green, palette::text, 0.3F)};
    }
    return {1, rest[0] == U'π' || rest[0] == U'\'' ? palette::text
                                                   : mixed(palette::muted, palette::text, 0.4F)};
}

} // namespace

std::vector<Colour> colour_line(std::u32string_view line, bool machine_code) {
    std::vector<Colour> colours;
    const std::size_t indent = line.find_first_not_of(U" \t");
    while (colours.size() < line.size()) {
        const Token token =
            next_token(line.substr(colours.size()), colours.size() == indent, machine_code);
        colours.insert(colours.end(), token.length, token.colour);
    }
    return colours;
}

} // namespace mercury::gui
