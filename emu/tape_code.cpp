#include "emu/tape_code.hpp"

#include "emu/support/unicode.hpp"

#include <array>
#include <utility>

namespace mercury {
namespace {

// Indexed by the row. An underscore marks a row that prints nothing.
constexpr std::u32string_view letter_case = U"_ABCDEFGHIJKLMNOPQRSTUVWXYZ_.?π_";
constexpr std::u32string_view figure_case = U"_12*4()78≠=-v\n ,0>≥3→56/×9+_.n__";
constexpr std::size_t absent = std::u32string_view::npos;

/// Indexed by the row, plus 32 in letters.
constexpr auto printed_by_row = [] {
    std::array<std::optional<char32_t>, 64> printed{};
    for (std::size_t index = 0; index < printed.size(); ++index) {
        const char32_t character = (index < 32 ? figure_case : letter_case)[index % 32];
        printed[index] = character == U'_' ? std::nullopt : std::optional(character);
    }
    return printed;
}();

/// The rows that print a character, in each case.
struct Key {
    std::size_t figure = absent;
    std::size_t letter = absent;
};

constexpr Key find_key(char32_t character) {
    if (is_letter(character)) {
        character = to_lower(character) - U'a' + U'A';
    } else if (character == U'£' || character == U'$' || character == U'Π') {
        character = U'π';
    }
    return character == U'_' ? Key{}
                             : Key{figure_case.find(character), letter_case.find(character)};
}

constexpr auto ascii_keys = [] {
    std::array<Key, 128> keys{};
    for (char32_t character = 0; character < keys.size(); ++character) {
        keys[character] = find_key(character);
    }
    return keys;
}();

/// Types `text` until `wanted` rows are exceeded, and returns where it had got to.
Position type_data(Keyboard& keyboard, std::string_view text, std::size_t wanted) {
    Position position;
    const auto type = [&](char32_t character) {
        ++position.column;
        if (!keyboard.type(character)) {
            keyboard.type(U'?');
        }
        return keyboard.size() <= wanted;
    };
    for (bool more = true; more && !text.empty();) {
        std::string_view line = take_line(text);
        position = {0, position.line + 1, 0};
        for (line = line.substr(0, line.find("//")); more && !line.empty();) {
            more = type(take_character(line));
        }
        more = more && type(U'\n');
    }
    return position;
}

} // namespace

std::optional<char32_t> Teleprinter::print(TapeRow row) {
    row &= tape_code::mask;
    if (row == tape_code::figure_shift || row == tape_code::letter_shift) {
        letters = row == tape_code::letter_shift;
    }
    return printed_by_row[row + (letters ? 32U : 0U)];
}

std::string Teleprinter::print(std::span<const TapeRow> rows) {
    std::string text;
    for (const TapeRow row : rows) {
        const std::optional<char32_t> character = print(row);
        if (character && *character < 0x80) {
            text += static_cast<char>(*character);
        } else if (character) {
            text += encode_utf8(*character);
        }
    }
    return text;
}

bool Keyboard::type(char32_t character) {
    if (character != U' ' && character != U'\n') {
        character = plain(character);
    }
    if (character == invisible) {
        return true;
    }
    const auto [figure, letter] =
        character < ascii_keys.size() ? ascii_keys[character] : find_key(character);
    if (figure == absent && letter == absent) {
        return false;
    }
    shift(figure == absent || (letters_ && letter != absent));
    if (character == U'\n') {
        rows_.push_back(tape_code::carriage_return);
    }
    rows_.push_back(static_cast<TapeRow>(letters_ ? letter : figure));
    return true;
}

void Keyboard::type_figure(TapeRow row) {
    shift(false);
    rows_.push_back(row);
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
