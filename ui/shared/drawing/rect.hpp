// Points and rectangles, in the layout's own units. One unit is one pixel at a scale of 100%.
#pragma once

#include <algorithm>

namespace mercury::drawing {

/// Another library's point, which converts to and from ours.
template <class Vector>
concept PairOfFloats = sizeof(Vector) == 2 * sizeof(float) && requires(Vector its) {
    its.x + its.y;
};

struct Point {
    float x = 0;
    float y = 0;

    constexpr Point() = default;
    constexpr Point(float across, float down) : x(across), y(down) {}
    template <PairOfFloats Vector>
    Point(const Vector& vector) : x(vector.x), y(vector.y) {}
    template <PairOfFloats Vector>
    operator Vector() const {
        return {x, y};
    }

    constexpr Point operator+(Point other) const { return {x + other.x, y + other.y}; }
    constexpr Point operator-(Point other) const { return {x - other.x, y - other.y}; }
    constexpr Point operator*(float factor) const { return {x * factor, y * factor}; }
};

/// Counts are whole numbers and places are not; this is the way from one to the other.
template <class Number>
constexpr float real(Number number) {
    return static_cast<float>(number);
}

struct Rect {
    float left = 0;
    float top = 0;
    float right = 0;
    float bottom = 0;

    static constexpr Rect at(Point corner, Point size) {
        return {corner.x, corner.y, corner.x + size.x, corner.y + size.y};
    }
    static constexpr Rect around(Point middle, Point size) {
        return at(middle - size * 0.5F, size);
    }

    constexpr float width() const { return right - left; }
    constexpr float height() const { return bottom - top; }
    constexpr Point size() const { return {width(), height()}; }
    constexpr Point min() const { return {left, top}; }
    constexpr Point max() const { return {right, bottom}; }
    constexpr Point centre() const { return point(0.5F, 0.5F); }
    /// By fractions of the width and the height.
    constexpr Point point(float across, float down) const {
        return {left + across * width(), top + down * height()};
    }
    constexpr bool contains(Point place) const {
        return place.x >= left && place.x < right && place.y >= top && place.y < bottom;
    }

    constexpr Rect inset(float across, float down) const {
        return {left + across, top + down, right - across, bottom - down};
    }
    constexpr Rect inset(float margin) const { return inset(margin, margin); }

    /// One cell of an even grid, with its edges on whole units.
    constexpr Rect cell(int column, int columns, int row = 0, int rows = 1) const {
        const auto edge = [](float from, float span, int part, int parts) {
            return whole(from + span * real(part) / real(parts));
        };
        return {edge(left, width(), column, columns), edge(top, height(), row, rows),
                edge(left, width(), column + 1, columns), edge(top, height(), row + 1, rows)};
    }

    /// These remove a strip, and a gap after it, and return the strip.
    constexpr Rect cut_top(float span, float gap = 0) {
        const Rect strip{left, top, right, std::min(top + whole(span), bottom)};
        top = std::min(strip.bottom + gap, bottom);
        return strip;
    }
    constexpr Rect cut_bottom(float span, float gap = 0) {
        const Rect strip{left, std::max(bottom - whole(span), top), right, bottom};
        bottom = std::max(strip.top - gap, top);
        return strip;
    }
    constexpr Rect cut_left(float span, float gap = 0) {
        const Rect strip{left, top, std::min(left + whole(span), right), bottom};
        left = std::min(strip.right + gap, right);
        return strip;
    }
    constexpr Rect cut_right(float span, float gap = 0) {
        const Rect strip{std::max(right - whole(span), left), top, right, bottom};
        right = std::max(strip.left - gap, left);
        return strip;
    }

private:
    // NOLINTNEXTLINE(bugprone-incorrect-roundings): std::lround is not constexpr.
    static constexpr float whole(float span) { return real(static_cast<int>(span + 0.5F)); }
};

} // namespace mercury::drawing
