#include "emu/languages/ferranti/tape_text.hpp"

#include "emu/languages/ferranti/statement.hpp"
#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"

#include <algorithm>

namespace mercury::ferranti {
namespace {

/// Gives a text's characters one at a time, as keyed() has them.
class KeyDecoder {
public:
    explicit KeyDecoder(std::string_view text) : rest_(text) {}

    bool done() const { return rest_.empty(); }

    char32_t next() {
        const std::string_view from = rest_;
        const char32_t written = take_character(rest_);
        const char32_t character = written == U'\r' ? invisible : plain(written);
        if (is_letter(character) && !in_word_) {
            spelled_ = starts_spelled_word(from);
        }
        in_word_ = is_letter(character);
        if (in_word_ && spelled_) {
            return to_lower(character) - U'a' + U'A';
        }
        return character == U'x' ? U'×' : character == U'#' ? U'≠' : character;
    }

private:
    static bool starts_spelled_word(std::string_view text) {
        constexpr std::u32string_view figures = U"vnx";
        while (!text.empty()) {
            const char32_t character = plain(take_character(text));
            if (!is_letter(character)) {
                break;
            }
            if (character >= U'a' && figures.find(character) == std::u32string_view::npos) {
                return true;
            }
        }
        return false;
    }

    std::string_view rest_;
    bool in_word_ = false;
    bool spelled_ = false;
};

/// The common keyboard, with the keys that it would take for letters, and one for blank tape.
class FigureKeyboard {
public:
    void type(char32_t character) {
        if (character == blank_row) {
            // A figure shift is itself a blank row.
            const std::size_t before = size();
            flush();
            rows_.resize(before + 1, tape_code::figure_shift);
        } else if (character == U'v' || character == U'n') {
            keyboard_.type_figure(character == U'v' ? 12 : 29);
        } else if (!keyboard_.type(character)) {
            keyboard_.type(U'?');
        }
    }

    std::size_t size() const { return rows_.size() + keyboard_.size(); }

    TapeRows finish() {
        flush();
        return std::move(rows_);
    }

private:
    void flush() {
        if (TapeRows typed = keyboard_.finish(); rows_.empty()) {
            rows_ = std::move(typed);
        } else {
            rows_.insert(rows_.end(), typed.begin(), typed.end());
        }
    }

    Keyboard keyboard_;
    TapeRows rows_;
};

constexpr std::size_t no_row = std::string_view::npos;

/// The line that starts at `place`, without a comment if that is in the data.
std::string_view without_comment(std::string_view line, Position place, Position data_start) {
    std::string_view rest = line;
    for (; place < data_start && !rest.empty(); ++place.column) {
        take_character(rest);
    }
    const std::size_t comment = rest.find("//");
    return comment == std::string_view::npos ? line
                                             : line.substr(0, line.size() - rest.size() + comment);
}

/// Types `text` until there are more than `wanted` rows, and returns the place if there are.
std::optional<Position> type_lines(FigureKeyboard& keyboard, std::string_view text, Position place,
                                   Position data_start, std::size_t wanted) {
    for (; !text.empty(); ++place.line, place.column = 1) {
        KeyDecoder decoder(without_comment(take_line(text), place, data_start));
        for (bool more = true; more; ++place.column) {
            more = !decoder.done();
            keyboard.type(more ? decoder.next() : U'\n');
            if (keyboard.size() > wanted) {
                return place;
            }
        }
    }
    return std::nullopt;
}

constexpr Position top_of_text{0, 1, 1};

/// After the E item. A text that has none is all data, unless it reads as part of a program.
Position start_of_data(std::string_view text) {
    constexpr Position nowhere{1};
    if (text.find("//") == std::string_view::npos) {
        return nowhere;
    }
    const Source source{"", std::string(text)};
    Messages messages;
    const Reading reading = read_statements({&source, 1}, messages);
    return !reading.data.empty()                   ? reading.data.front().start
           : !reading.entered && messages.failed() ? top_of_text
                                                   : nowhere;
}

bool starts_with_line_feed(std::span<const Data> data) {
    return !data.empty() && data.front().follows_entry;
}

} // namespace

std::u32string keyed(std::string_view line) {
    std::u32string text;
    for (KeyDecoder decoder(line); !decoder.done();) {
        text += decoder.next();
    }
    return text;
}

TapeRows punch_keyed(std::u32string_view characters) {
    FigureKeyboard keyboard;
    for (const char32_t character : characters) {
        keyboard.type(character);
    }
    return keyboard.finish();
}

std::optional<Position> find_unpunchable(std::u32string_view characters, Position place) {
    Keyboard keyboard;
    for (const char32_t character : characters) {
        if (character != blank_row && !keyboard.type(character)) {
            return place;
        }
        place.line += character == U'\n' ? 1 : 0;
        place.column = character == U'\n' ? 1 : place.column + 1;
    }
    return std::nullopt;
}

TapeRows punch_text(std::string_view text) {
    FigureKeyboard keyboard;
    type_lines(keyboard, text, top_of_text, start_of_data(text), no_row);
    return keyboard.finish();
}

Diagnostics warnings_for_tape(std::string_view text) {
    Diagnostics warnings = translate(text).diagnostics;
    if (has_errors(warnings)) {
        warnings.clear(); // It may be data, or only part of a program.
    }
    const Position data_start = start_of_data(text);
    for (Position place = top_of_text; !text.empty(); ++place.line) {
        const std::u32string line = keyed(without_comment(take_line(text), place, data_start));
        if (const std::optional<Position> found = find_unpunchable(line, place)) {
            if (ranges::count(warnings, *found, &Diagnostic::position) == 0) {
                warnings.push_back({Severity::warning, *found, std::string(no_such_character),
                                    "It is punched as ?, and so is any other such. In a comment "
                                    "that does no harm."});
            }
            break;
        }
    }
    return warnings;
}

Position locate_row(std::string_view text, std::size_t row) {
    FigureKeyboard keyboard;
    return type_lines(keyboard, text, top_of_text, start_of_data(text), row).value_or(Position{});
}

TapeRows data_tape(std::span<const Data> data) {
    FigureKeyboard keyboard;
    for (const Data& part : data) {
        type_lines(keyboard, part.text, part.start, part.start, no_row);
    }
    TapeRows rows = keyboard.finish();
    if (starts_with_line_feed(data)) {
        rows.insert(rows.begin(), tape_code::line_feed);
    }
    return rows;
}

Position locate_row(std::span<const Data> data, std::size_t row) {
    if (starts_with_line_feed(data) && row > 0) {
        --row;
    }
    FigureKeyboard keyboard;
    for (const Data& part : data) {
        if (const auto found = type_lines(keyboard, part.text, part.start, part.start, row)) {
            return *found;
        }
    }
    return {};
}

} // namespace mercury::ferranti
