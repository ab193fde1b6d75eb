#include "autocode/translate/text_code.hpp"

#include "emu/support/unicode.hpp"

#include <fmt/format.h>
#include <utility>

namespace mercury::autocode {
namespace {

constexpr std::size_t longest_caption = 500;

/// The nearest thing that the teleprinter has.
char32_t stand_in(char32_t character) {
    constexpr std::u32string_view lacking = U"áàâäãåÁÀÂÄçÇéèêëÉÈíìîïÍñÑóòôöõÓÖúùûüÚÜ[{<]}:;!_#";
    constexpr std::u32string_view nearest = U"aaaaaaaaaacceeeeeeiiiiinnooooooouuuuuu((()).,.-≠";
    static_assert(lacking.size() == nearest.size());
    const std::size_t found = lacking.find(character);
    return found == std::u32string_view::npos ? U' ' : nearest[found];
}

} // namespace

TapeRows punch_text(const Text& text, Diagnostics& diagnostics) {
    std::u32string words = decode_utf8(text.text);
    while (!words.empty() && plain(words.back()) == U' ') {
        words.pop_back();
    }
    Keyboard keyboard;
    bool warned = false;
    for (std::size_t index = 0; index < words.size(); ++index) {
        if (keyboard.type(words[index])) {
            continue;
        }
        const char32_t substitute = stand_in(words[index]);
        keyboard.type(substitute);
        if (!std::exchange(warned, true)) {
            diagnostics.push_back(
                {Severity::warning,
                 {text.position.file, text.position.line, static_cast<int>(index) + 1},
                 fmt::format(
                     "the teleprinter has no '{}', and will print '{}'",
                     encode_utf8(is_control(words[index]) ? replacement_character : words[index]),
                     encode_utf8(substitute)),
                 words[index] == replacement_character
                     ? "Save the file as UTF-8."
                     : "It has capitals, figures and . , + - * / × = ≠ > ≥ → ( ) ? π."});
        }
    }
    keyboard.type(U'\n');
    TapeRows rows = keyboard.finish();
    if (!text.title && rows.size() > longest_caption) {
        throw SourceError(text.position,
                          fmt::format("a caption holds at most {} rows of tape, shifts included",
                                      longest_caption));
    }
    return rows;
}

void translate_caption(ChapterCode& code, const TapeRows& rows) {
    code.trap(Routine::caption);
    code.parameter(Parameter::literal, static_cast<int>(rows.size()));
    const auto pair = [&](std::size_t first) {
        return to_short((first < rows.size() ? rows[first] << 5 : 0) |
                        (first + 1 < rows.size() ? rows[first + 1] : 0));
    };
    for (std::size_t first = 0; first < rows.size(); first += 4) {
        code.emit(Order::from_shorts(pair(first), pair(first + 2)), Cell::Role::text);
    }
}

} // namespace mercury::autocode
