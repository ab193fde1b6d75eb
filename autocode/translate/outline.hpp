// The shape of a tape: which statements make each chapter, and which chapters make each load.
#pragma once

#include "autocode/syntax/statement.hpp"

namespace mercury::autocode {

struct ChapterText {
    int number = 0;
    int programme = 0;
    Position opening;
    Position closing;
    bool headed = true; ///< Whether it has a chapter line.
    std::vector<const Statement*> statements{};
};

struct LoadText {
    /// Includes those of earlier loads that have not been replaced.
    std::vector<ChapterText> chapters;
    std::vector<const Text*> titles;

    /// Within a programme, a chapter number other than 0 means one of its own. Null if none.
    const ChapterText* find(int number, int programme) const;
    /// For when find() fails.
    SourceError no_such_chapter(int number, int programme, Position position) const;
};

/// The result points into `statements`.
std::vector<LoadText> outline(std::span<const Statement> statements, Diagnostics& diagnostics);

} // namespace mercury::autocode
