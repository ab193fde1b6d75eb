#pragma once

#include "autocode/translate/chapter_code.hpp"

namespace mercury::autocode {

/// Translates a chapter's statements, all but `close`, and adds its last order at `close_position`.
/// Errors go to the program's diagnostics, and the cards that are called for to its channels.
/// Returns what remains to be filled in.
std::vector<FarReference> translate_chapter(Chapter& chapter,
                                            std::span<const Statement* const> statements,
                                            Position close_position, Program& program);

} // namespace mercury::autocode
