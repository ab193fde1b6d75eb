// The five plain shapes that a front end must paint, and the pen that makes all else from them.
#pragma once

#include "ui/shared/drawing/palette.hpp"
#include "ui/shared/drawing/rect.hpp"

#include <array>
#include <span>
#include <string>
#include <variant>
#include <vector>

namespace mercury::drawing {

enum class Align { left, centre, right };
enum class Face { plain, small, bold, code, small_code, tiny_code, figures, title };

/// From the top of a line of type to its bottom.
constexpr float height_of(Face face) {
    return std::array<float, 8>{15, 13, 14, 15, 13, 10, 22, 25}[static_cast<std::size_t>(face)];
}

// A shape is filled if its thickness is 0, and otherwise drawn as a line.
struct Box {
    Rect box;
    Colour colour = 0;
    float thickness = 0;
    float rounding = 0;
};
struct Disc {
    Point centre;
    float radius = 0;
    Colour colour = 0;
    float thickness = 0;
};
struct Path {
    std::vector<Point> points; ///< To be filled, they go clockwise round something convex.
    Colour colour = 0;
    float thickness = 0;
};
/// One line, in the middle of the box's height, cut short with an ellipsis if it is too long.
struct Words {
    Rect box;
    std::string text;
    Colour colour = 0;
    Face face = Face::plain;
    Align align = Align::left;
};
/// The shapes that follow, until the next of these, show only within the box.
struct Clip {
    Rect box;
};
using Shape = std::variant<Box, Disc, Path, Words, Clip>;

/// Angles are in turns, clockwise from the top.
Point on_circle(Point centre, float radius, float angle);
/// "12,345"
std::string grouped(std::int64_t number);
/// "1 read", "2,000 reads"
std::string counted(std::int64_t number, std::string_view thing);

class Pen {
public:
    explicit Pen(const Palette& colours) : palette(colours) {}
    virtual ~Pen() = default;

    virtual void put(const Shape& shape) = 0;
    virtual float width(std::string_view words, Face face) const = 0;

    void fill(Rect box, Colour colour, float rounding = 0) { outline(box, colour, rounding, 0); }
    void outline(Rect box, Colour colour, float rounding = 0, float thickness = 1);
    void disc(Point centre, float radius, Colour colour) { put(Disc{centre, radius, colour}); }
    void ring(Point centre, float radius, Colour colour, float thickness = 1);
    /// A disc with a halo.
    void glow(Point centre, float radius, Colour colour);
    void line(Point from, Point to, Colour colour, float thickness = 1);
    void path(std::span<const Point> points, Colour colour, float thickness = 1);
    void arc(Point centre, float radius, float from, float to, Colour colour, float thickness = 1);
    void triangle(Point a, Point b, Point c, Colour colour);

    /// Returns the width that the words take.
    float text(Rect box, std::string_view words, Colour colour, Face face = Face::plain,
               Align align = Align::left);
    /// One line, centred on a point.
    void label(Point centre, std::string_view words, Colour colour, Face face = Face::small);
    /// A swatch and its meaning, which are cut from the left of `row`.
    void key(Rect& row, Colour colour, std::string_view words);
    /// A small heading with a rule after it, cut from the top of `area`.
    void section(Rect& area, std::string_view heading, std::string_view aside = {});

    const Palette& palette;
};

} // namespace mercury::drawing
