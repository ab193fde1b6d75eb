// The desktop's painter, which puts shapes and lettering in the current Dear ImGui window.
#pragma once

#include "ui/gui/screen/theme.hpp"

namespace mercury::gui {

/// A pen that paints at once, and so keeps nothing.
class Painter final : public drawing::Pen {
public:
    Painter() : Pen(drawing::dark) {}

    /// A drawing::Clip takes the place of the innermost draw::Clip.
    void put(const drawing::Shape& shape) override;
    float width(std::string_view words, Face face) const override;
};
inline Painter pen;

/// What only the desktop draws.
namespace draw {

/// Keeps the soft edges of the current window's shapes one pixel wide at any scale.
void sharpen();
void shade_down(Rect box, Colour top, Colour bottom);
void shade_across(Rect box, Colour left, Colour right);
/// The lines that the words make in that width.
std::vector<std::string_view> wrap(std::string_view words, float width, Face face);
/// As many lines as it takes, from the top of the box. Returns their height.
float paragraph(Rect box, std::string_view words, Colour colour, Face face = Face::plain);

/// While this exists, nothing is drawn outside the box.
class Clip {
public:
    explicit Clip(Rect box) { ImGui::PushClipRect(box.min(), box.max(), true); }
    Clip(const Clip&) = delete;
    Clip& operator=(const Clip&) = delete;
    ~Clip() { ImGui::PopClipRect(); }
};

} // namespace draw
} // namespace mercury::gui
