// Shapes and lettering, drawn in the current Dear ImGui window.
#pragma once

#include "ui/gui/screen/rect.hpp"
#include "ui/gui/screen/theme.hpp"

#include <span>
#include <string>
#include <string_view>

namespace mercury::gui::draw {

enum class Align { left, centre, right };

/// Keeps the soft edges of the current window's shapes one pixel wide at any scale.
void sharpen();
/// Rounds a span down to whole pixels, but not to none, so that the cells of a fine grid are alike.
float whole_pixels(float span);

void fill(Rect box, Colour colour, float rounding = 0);
void outline(Rect box, Colour colour, float rounding = 0, float thickness = 1);
void shade_down(Rect box, Colour top, Colour bottom);
void shade_across(Rect box, Colour left, Colour right);
void line(Point from, Point to, Colour colour, float thickness = 1);
void path(std::span<const Point> points, Colour colour, float thickness = 1, bool closed = false);
/// Convex, and clockwise.
void polygon(std::span<const Point> points, Colour colour);
void triangle(Point a, Point b, Point c, Colour colour);
void disc(Point centre, float radius, Colour colour);
void ring(Point centre, float radius, Colour colour, float thickness = 1);
/// Angles are in turns, clockwise from the top.
Point on_circle(Point centre, float radius, float angle);
void arc(Point centre, float radius, float from, float to, Colour colour, float thickness = 1);
/// A disc with a halo.
void glow(Point centre, float radius, Colour colour);

float width(std::string_view words, Face face);
/// One line, in the middle of the box's height, cut short with an ellipsis if it is too long.
/// Returns its width.
float text(Rect box, std::string_view words, Colour colour, Face face = Face::plain,
           Align align = Align::left);
/// One line, centred on a point.
void label(Point centre, std::string_view words, Colour colour, Face face = Face::small);
/// As many lines as it takes, from the top of the box. Returns their height.
float paragraph(Rect box, std::string_view words, Colour colour, Face face = Face::plain);
/// A swatch and its meaning, which are cut from the left of `row`.
void key(Rect& row, Colour colour, std::string_view words);

/// While this exists, nothing is drawn outside the box.
class Clip {
public:
    explicit Clip(Rect box);
    Clip(const Clip&) = delete;
    Clip& operator=(const Clip&) = delete;
    ~Clip();
};

} // namespace mercury::gui::draw
