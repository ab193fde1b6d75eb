// Text in UTF-8: its characters and lines, and the look-alikes pasted from a web page or a PDF.
#pragma once

#include <string>
#include <string_view>

namespace mercury {

inline constexpr char32_t replacement_character = 0xFFFD;
inline constexpr std::string_view byte_order_mark = "\uFEFF";

/// In UTF-8, from UTF-8 or the UTF-16 that a byte-order mark declares. Bad bytes are replaced.
std::string decode_text(std::string_view bytes);
constexpr bool has_replaced_bytes(std::string_view text) {
    return text.find("\uFFFD") != std::string_view::npos;
}
/// Each byte that is not part of a character becomes the replacement character.
std::u32string decode_utf8(std::string_view text);
/// Removes the first character from a text that is not empty, and decodes it likewise.
char32_t take_character(std::string_view& text);
std::string encode_utf8(std::u32string_view text);
std::string encode_utf8(char32_t character);

/// Removes the first line and its line feed from a text, and gives the line alone.
std::string_view take_line(std::string_view& text);
struct SavedLine {
    std::string_view text;
    std::string_view end; ///< A constant. Empty if the last line has no end.
};
/// Likewise, for a text from outside, whose lines may end in any system's way.
SavedLine take_saved_line(std::string_view& text);
std::string with_line_feeds(std::string_view text);

/// A paragraph as lines of at most `width` bytes, broken at spaces. A longer word ends the
/// breaking.
std::string word_wrapped(std::string text, std::size_t width);

/// Without the spaces, tabs and carriage returns at its ends.
std::string_view trimmed(std::string_view text);
/// For A to Z only.
std::string lower_case(std::string_view text);

/// What plain() gives for a character that has no width and no meaning.
inline constexpr char32_t invisible = 0x200B;

/// The plain form of a typographic character: any space is ' ', any dash '-', any prime '\'', and
/// a subscript or full-width character is the ordinary one. Others are returned as they are.
char32_t plain(char32_t character);

constexpr bool is_control(char32_t character) {
    return character < 0x20 || (character >= 0x7F && character < 0xA0);
}
constexpr bool is_digit(char32_t character) {
    return character >= U'0' && character <= U'9';
}
/// For A to Z only.
constexpr char32_t to_lower(char32_t character) {
    return character >= U'A' && character <= U'Z' ? character + (U'a' - U'A') : character;
}
constexpr bool is_letter(char32_t character) {
    return to_lower(character) >= U'a' && to_lower(character) <= U'z';
}

} // namespace mercury
