// The look of the window: its colours and its type.
#pragma once

#include "ui/shared/drawing/pen.hpp"

#include <imgui.h>

namespace mercury::gui {

using drawing::Align, drawing::Colour, drawing::Face, drawing::Point, drawing::Rect;
using drawing::counted, drawing::faded, drawing::grouped, drawing::mixed, drawing::on_circle,
    drawing::real, drawing::rgb;

static_assert(rgb(0x010203) == IM_COL32(1, 2, 3, 255));

/// The dark palette by the look of each colour, and a few more for the desktop's own furniture.
namespace palette {
using drawing::black, drawing::dark, drawing::white;
inline constexpr Colour panel = dark.panel, well = dark.well, raised = dark.raised,
                        rule = dark.rule;
inline constexpr Colour text = dark.text, muted = dark.muted, faint = dark.faint,
                        steel = dark.metal;
inline constexpr Colour amber = dark.active, teal = dark.reading, coral = dark.writing;
inline constexpr Colour blue = dark.waiting, violet = dark.system, green = dark.variables;
inline constexpr Colour backdrop = rgb(0x0E1217);
inline constexpr Colour red = rgb(0xF0606A);
inline constexpr Colour paper = rgb(0xF1E9D4);
inline constexpr Colour ink = rgb(0x2A2622);
inline constexpr Colour phosphor = rgb(0x8CFFA8);
} // namespace palette

ImFont* font(Face face);

/// Sets Dear ImGui's style, and fills its atlas with type for `scale` pixels to the unit.
/// Returns false if DejaVu was not found and the built-in face stands in.
bool apply_theme(float scale);

} // namespace mercury::gui
