#include "emu/tape_code.hpp"

#include "emu/unicode.hpp"

#include <utility>

namespace mercury {
namespace {

// Indexed by the row. An underscore marks a row that prints nothing.
constexpr std::u32string_view letter_case = U"_ABCDEFGHIJKLMNOPQRSTUVWXYZ_.?π_";
constexpr std::u32string_view figure_case = U"_12*4()78≠=-v\n ,0>≥3→56/×9+_.n__";
constexpr std::size_t absent = std::u32string_view::npos;

/// Types `text` until `wanted` rows are exceeded, and returns where it had got to.
Position type_data(Keyboard& keyboard, std::string_view text, std::size_t wanted) {
    Position position;
    for (const std::string_view line : split_lines(text)) {
        position = {0, position.line + 1, 0};
        for (const char32_t character : decode_utf8(line.substr(0, line.find("//"))) + U'\n') {
            ++position.column;
            if (!keyboard.type(character)) {
                keyboard.type(U'?');
            }
            if (keyboard.size() > wanted) {
                return position;
            }
        }
    }
    return position;
}

} // namespace

std::optional<char32_t> Teleprinter::print(TapeRow row) {
    row &= tape_code::mask;
    if (row == tape_code::figure_shift || row == tape_code::letter_shift) {
        letters = row == tape_code::letter_shift;
    }
    const char32_t character = (letters ? letter_case : figure_case)[row];
    return character == U'_' ? std::nullopt : std::optional(character);
}

std::string Teleprinter::print(std::span<const TapeRow> rows) {
    std::string text;
    for (const TapeRow row : rows) {
        if (const std::optional<char32_t> character = print(row)) {
            text += encode_utf8(*character);
        }
    }
    return text;
}

bool Keyboard::type(char32_t character) {
    character = plain(character);
    if (character == invisible) {
        return true;
    }
    if (is_letter(character)) {
        character = to_lower(character) - U'a' + U'A';
    } else if (character == U'£' || character == U'$' || character == U'Π') {
        character = U'π';
    }
    const std::size_t figure = figure_case.find(character);
    const std::size_t letter = letter_case.find(character);
    if (character == U'_' || (figure == absent && letter == absent)) {
        return false;
    }
    shift(figure == absent || (letters_ && letter != absent));
    if (character == U'\n') {
        rows_.push_back(tape_code::carriage_return);
    }
    rows_.push_back(static_cast<TapeRow>(letters_ ? letter : figure));
    return true;
}

void Keyboard::shift(bool letters) {
    if (letters != letters_) {
        rows_.push_back(letters ? tape_code::letter_shift : tape_code::figure_shift);
        letters_ = letters;
    }
}

TapeRows Keyboard::finish() {
    shift(false);
    return std::exchange(rows_, {});
}

TapeRows punch_data(std::string_view text) {
    Keyboard keyboard;
    type_data(keyboard, text, absent);
    return keyboard.finish();
}

Position locate_data_row(std::string_view text, std::size_t row) {
    Keyboard keyboard;
    return type_data(keyboard, text, row);
}

} // namespace mercury
