#include "ui/shared/drawing/pen.hpp"

#include <cmath>
#include <fmt/format.h>
#include <numbers>

namespace mercury::drawing {

Point on_circle(Point centre, float radius, float angle) {
    const float radians = 2 * std::numbers::pi_v<float> * angle;
    return centre + Point{std::sin(radians), -std::cos(radians)} * radius;
}

std::string grouped(std::int64_t number) {
    std::string digits = std::to_string(number);
    for (auto place = std::ssize(digits) - 3; place > (number < 0 ? 1 : 0); place -= 3) {
        digits.insert(static_cast<std::size_t>(place), ",");
    }
    return digits;
}

std::string counted(std::int64_t number, std::string_view thing) {
    return fmt::format("{} {}{}", grouped(number), thing, number == 1 ? "" : "s");
}

void Pen::outline(Rect box, Colour colour, float rounding, float thickness) {
    if (box.width() > 0 && box.height() > 0) {
        put(Box{box, colour, thickness, rounding});
    }
}

void Pen::ring(Point centre, float radius, Colour colour, float thickness) {
    put(Disc{centre, radius, colour, thickness});
}

void Pen::glow(Point centre, float radius, Colour colour) {
    disc(centre, radius * 1.9F, faded(colour, 0.1F));
    disc(centre, radius * 1.4F, faded(colour, 0.2F));
    disc(centre, radius, colour);
    disc(centre, radius * 0.5F, mixed(colour, white, 0.6F));
}

void Pen::line(Point from, Point to, Colour colour, float thickness) {
    put(Path{{from, to}, colour, thickness});
}

void Pen::path(std::span<const Point> points, Colour colour, float thickness) {
    put(Path{{points.begin(), points.end()}, colour, thickness});
}

void Pen::arc(Point centre, float radius, float from, float to, Colour colour, float thickness) {
    std::vector<Point> points;
    const int steps = 2 + static_cast<int>(std::abs(to - from) * 64);
    for (int step = 0; step <= steps; ++step) {
        points.push_back(on_circle(centre, radius, std::lerp(from, to, real(step) / real(steps))));
    }
    path(points, colour, thickness);
}

void Pen::triangle(Point a, Point b, Point c, Colour colour) {
    const bool clockwise = (b.x - a.x) * (c.y - a.y) > (c.x - a.x) * (b.y - a.y);
    put(Path{{a, clockwise ? b : c, clockwise ? c : b}, colour});
}

float Pen::text(Rect box, std::string_view words, Colour colour, Face face, Align align) {
    if (words.empty() || box.width() <= 0) {
        return 0;
    }
    put(Words{box, std::string(words), colour, face, align});
    return std::min(width(words, face), box.width());
}

void Pen::label(Point centre, std::string_view words, Colour colour, Face face) {
    text(Rect::around(centre, {width(words, face), 0}), words, colour, face);
}

void Pen::key(Rect& row, Colour colour, std::string_view words) {
    if (row.width() > 13 + width(words, Face::small)) {
        fill(Rect::around(row.cut_left(8, 5).centre(), {8, 8}), colour, 2);
        row.cut_left(text(row, words, palette.muted, Face::small), 12);
    }
}

void Pen::section(Rect& area, std::string_view heading, std::string_view aside) {
    Rect row = area.cut_top(18, 2);
    row.cut_left(text(row, heading, palette.muted, Face::small), 8);
    row.cut_right(text(row, aside, palette.muted, Face::small, Align::right),
                  aside.empty() ? 0 : 8);
    fill(Rect::around(row.centre() + Point{0, 0.5F}, {row.width(), 1}), palette.rule);
}

} // namespace mercury::drawing
