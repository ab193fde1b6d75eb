// Our columns count characters, and an editor's count UTF-16 code units.
#pragma once

#include <string_view>

namespace mercury::editors {

/// How many code units come before a Position's column, which counts characters from 1. A column
/// past the end of the line is its end.
int utf16_offset(std::u32string_view line, int column);
int utf16_offset(std::string_view line, int column);

/// The other way. An offset in the middle of a character is its start.
int column_at(std::u32string_view line, int utf16_offset);

} // namespace mercury::editors
