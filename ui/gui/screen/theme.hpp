// The look of the window: its colours and its type.
#pragma once

#include <cstdint>
#include <imgui.h>

namespace mercury::gui {

using Colour = ImU32;

constexpr Colour rgb(std::uint32_t hex) {
    return IM_COL32(hex >> 16 & 255, hex >> 8 & 255, hex & 255, 255);
}
/// The colour with its opacity multiplied by `share`.
Colour faded(Colour colour, float share);
/// `share` of the way from one colour to the other.
Colour mixed(Colour from, Colour to, float share);

/// Each bright colour has one meaning throughout: amber is the processor and what it has just done,
/// teal is reading, coral is writing, blue is waiting for a store and violet is tape.
namespace palette {
inline constexpr Colour desk = rgb(0x0E1217);
inline constexpr Colour panel = rgb(0x181E26);
inline constexpr Colour well = rgb(0x12171D);
inline constexpr Colour raised = rgb(0x242C37);
inline constexpr Colour rule = rgb(0x323C49);
inline constexpr Colour text = rgb(0xE6E2D8);
inline constexpr Colour muted = rgb(0x9AA5B1);
inline constexpr Colour faint = rgb(0x66727F);
inline constexpr Colour amber = rgb(0xF4B350);
inline constexpr Colour teal = rgb(0x4FD1C0);
inline constexpr Colour coral = rgb(0xF58468);
inline constexpr Colour blue = rgb(0x5E9BE0);
inline constexpr Colour violet = rgb(0xB59BEB);
inline constexpr Colour green = rgb(0x9BD68A);
inline constexpr Colour red = rgb(0xF0606A);
inline constexpr Colour paper = rgb(0xF1E9D4);
inline constexpr Colour ink = rgb(0x2A2622);
inline constexpr Colour steel = rgb(0xB4BDC6);
inline constexpr Colour oxide = rgb(0x7A4B2E);
inline constexpr Colour phosphor = rgb(0x8CFFA8);
inline constexpr Colour black = rgb(0x000000);
inline constexpr Colour white = rgb(0xFFFFFF);
} // namespace palette

enum class Face { plain, small, bold, code, small_code, tiny_code, figures, title };

ImFont* font(Face face);

/// Sets Dear ImGui's style, and fills its atlas with type for `scale` pixels to the unit.
/// Returns false if DejaVu was not found and the built-in face stands in.
bool apply_theme(float scale);

} // namespace mercury::gui
