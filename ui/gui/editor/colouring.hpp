// Colours a line of a program. It goes by the look of the line, so it works on one with errors.
#pragma once

#include "ui/gui/screen/theme.hpp"

#include <string_view>
#include <vector>

namespace mercury::gui {

/// One colour for each character.
std::vector<Colour> colour_line(std::u32string_view line, bool machine_code);

} // namespace mercury::gui
