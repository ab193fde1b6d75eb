// Changes to a few columns of a source, which leave the rest of it as it was.
#pragma once

#include "emu/diagnostic.hpp"

namespace mercury::autocode {

struct Edit {
    Position position;
    int end_column = 0; ///< The first column after those that are replaced.
    std::string text;
};

/// The edits must not overlap. A comment that was set off by spaces keeps its column if it can.
std::vector<Source> rewrite(std::span<const Source> sources, std::vector<Edit> edits);

} // namespace mercury::autocode
