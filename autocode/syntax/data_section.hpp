#pragma once

#include "emu/diagnostic.hpp"

namespace mercury::autocode {

/// Whole lines of a source that are data and not program.
struct DataSection {
    Position start;
    std::string text;
};

} // namespace mercury::autocode
