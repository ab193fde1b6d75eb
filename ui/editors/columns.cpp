#include "ui/editors/columns.hpp"

#include "emu/support/unicode.hpp"

#include <algorithm>

namespace mercury::editors {
namespace {

int code_units(char32_t character) {
    return character > 0xFFFF ? 2 : 1;
}

} // namespace

int utf16_offset(std::u32string_view line, int column) {
    int offset = 0;
    for (const char32_t each : line.substr(0, static_cast<std::size_t>(std::max(column, 1) - 1))) {
        offset += code_units(each);
    }
    return offset;
}

int utf16_offset(std::string_view line, int column) {
    return utf16_offset(decode_utf8(line), column);
}

int column_at(std::u32string_view line, int utf16_offset) {
    int column = 1;
    for (const char32_t each : line) {
        if (utf16_offset < code_units(each)) {
            break;
        }
        utf16_offset -= code_units(each);
        ++column;
    }
    return column;
}

} // namespace mercury::editors
