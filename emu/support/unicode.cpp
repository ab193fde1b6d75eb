#include "emu/support/unicode.hpp"

#include <algorithm>
#include <iterator>
#include <utf8/checked.h>
#include <utf8/unchecked.h>
#include <utility>

namespace mercury {

std::string_view take_line(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    return line;
}

SavedLine take_saved_line(std::string_view& text) {
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] != '\n' && text[at] != '\r' && text[at] != '\xE2') {
            continue;
        }
        for (const std::string_view end : {"\n", "\r\r\n", "\r\n", "\r", "\u2028", "\u2029"}) {
            if (text.substr(at).starts_with(end)) {
                return {std::exchange(text, text.substr(at + end.size())).substr(0, at), end};
            }
        }
    }
    return {std::exchange(text, {}), {}};
}

std::string with_line_feeds(std::string_view text) {
    std::string result;
    result.reserve(text.size() + 1);
    while (!text.empty()) {
        const SavedLine line = take_saved_line(text);
        result.append(line.text).append(line.end.empty() ? 0 : 1, '\n');
    }
    return result;
}

std::string decode_text(std::string_view bytes) {
    std::string converted;
    if (const bool big_endian = bytes.starts_with("\xFE\xFF");
        big_endian || bytes.starts_with("\xFF\xFE")) {
        // A last odd byte, and the first half of a pair that lacks its second, are replaced.
        std::u16string units((bytes.size() + 1) / 2, replacement_character);
        for (std::size_t at = bytes.size() / 2, next = 0; at-- > 0; next = units[at]) {
            const auto high = static_cast<unsigned char>(bytes[2 * at + (big_endian ? 0 : 1)]);
            const auto low = static_cast<unsigned char>(bytes[2 * at + (big_endian ? 1 : 0)]);
            if (high >> 2 != 0xD8 >> 2 || next >> 10 == 0xDC >> 2) {
                units[at] = static_cast<char16_t>(high << 8 | low);
            }
        }
        utf8::unchecked::utf16to8(units.begin(), units.end(), std::back_inserter(converted));
        bytes = converted;
    }
    bytes.remove_prefix(bytes.starts_with(byte_order_mark) ? byte_order_mark.size() : 0);
    std::string text;
    text.reserve(bytes.size());
    utf8::replace_invalid(bytes.begin(), bytes.end(), std::back_inserter(text));
    return text;
}

char32_t take_character(std::string_view& text) {
    const char* next = text.data();
    if ((*next & 0x80) != 0 && utf8::find_invalid(next, next + text.substr(0, 4).size()) == next) {
        text.remove_prefix(1);
        return replacement_character;
    }
    const char32_t character = utf8::unchecked::next(next);
    text.remove_prefix(static_cast<std::size_t>(next - text.data()));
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
    return encode_utf8({&character, 1});
}

std::string encode_utf8(std::u32string_view text) {
    std::string bytes;
    utf8::unchecked::utf32to8(text.begin(), text.end(), std::back_inserter(bytes));
    return bytes;
}

std::string word_wrapped(std::string text, std::size_t width) {
    for (std::size_t start = 0; text.size() - start > width;) {
        const std::size_t space = text.rfind(' ', start + width);
        if (space == std::string::npos || space < start) {
            break;
        }
        text[space] = '\n';
        start = space + 1;
    }
    return text;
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
