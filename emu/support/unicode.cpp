#include "emu/support/unicode.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace mercury {

std::string_view take_line(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    return line;
}

char32_t take_character(std::string_view& text) {
    constexpr std::array<char32_t, 5> smallest{0, 0, 0x80, 0x800, 0x10000};
    const auto lead = static_cast<unsigned char>(text.front());
    const auto length = static_cast<std::size_t>(std::countl_one(lead));
    const std::string_view bytes = text.substr(0, length);
    text.remove_prefix(1);
    if (length == 0) {
        return lead;
    }
    if (length == 1 || length > 4 || bytes.size() < length) {
        return replacement_character;
    }
    char32_t character = lead & (0x7FU >> length);
    for (const char byte : bytes.substr(1)) {
        if ((byte & 0xC0) != 0x80) {
            return replacement_character;
        }
        character = character << 6 | static_cast<char32_t>(byte & 0x3F);
    }
    const bool surrogate = character >= 0xD800 && character <= 0xDFFF;
    if (character < smallest[length] || character > 0x10FFFF || surrogate) {
        return replacement_character;
    }
    text.remove_prefix(length - 1);
    return character;
}

std::u32string decode_utf8(std::string_view text) {
    std::u32string characters;
    characters.reserve(text.size());
    while (!text.empty()) {
        characters += take_character(text);
    }
    return characters;
}

std::string encode_utf8(char32_t character) {
    if (character < 0x80) {
        return std::string(1, static_cast<char>(character));
    }
    const unsigned following = character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
    std::string bytes(1, static_cast<char>(0xFF80U >> following | character >> (6 * following)));
    for (unsigned left = following; left-- > 0;) {
        bytes += static_cast<char>(0x80U | (character >> (6 * left) & 0x3FU));
    }
    return bytes;
}

std::string encode_utf8(std::u32string_view text) {
    std::string bytes;
    for (const char32_t character : text) {
        bytes += encode_utf8(character);
    }
    return bytes;
}

std::string_view trimmed(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t\r"), text.size()));
    return text.substr(0, text.find_last_not_of(" \t\r") + 1);
}

std::string lower_case(std::string_view text) {
    std::string lowered(text);
    for (char& byte : lowered) {
        byte = static_cast<char>(to_lower(static_cast<unsigned char>(byte)));
    }
    return lowered;
}

char32_t plain(char32_t character) {
    if (character > U' ' && character < 0x7F && character != U'`') {
        return character;
    }
    const auto among = [character](std::u32string_view set) {
        return set.find(character) != std::u32string_view::npos;
    };
    if (among(U" \t\f\v\u00A0\u202F\u205F\u3000") || (character >= 0x2000 && character <= 0x200A)) {
        return U' ';
    }
    if (among(U"\u00AD\u200C\u200D\u200E\u200F\u2060\uFEFF")) {
        return invisible;
    }
    if (among(U"−–—‐‑‒₋")) {
        return U'-';
    }
    if (among(U"′’‘ʹʼ´`")) {
        return U'\'';
    }
    if (character >= U'₀' && character <= U'₉') {
        return U'0' + (character - U'₀');
    }
    if (character >= U'！' && character <= U'～') {
        return U'!' + (character - U'！');
    }
    constexpr std::u32string_view subscripts = U"ᵢⱼₖₗₘₙₒₚᵣₛₜ₊₍₎";
    const std::size_t found = subscripts.find(character);
    return found == std::u32string_view::npos ? character : U"ijklmnoprst+()"[found];
}

} // namespace mercury
