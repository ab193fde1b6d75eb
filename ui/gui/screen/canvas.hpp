// Turns Dear ImGui's triangles into pixels, without a graphics card or a display.
//
// The picture is kept in tiles, and only those whose shapes differ from the last frame's are
// painted again, so a large screen costs little more than a small one. SDL's own software renderer
// would not serve: it moves each corner to a whole pixel, which spoils every curve.
#pragma once

#include "emu/archive.hpp"

#include <array>
#include <imgui.h>

namespace mercury::gui {

/// In pixels. The right and bottom edges are not included.
struct PixelBox {
    int left = 0;
    int top = 0;
    int right = 0;
    int bottom = 0;

    PixelBox within(const PixelBox& other) const;
    bool empty() const { return left >= right || top >= bottom; }
};

class Canvas {
public:
    void resize(int width, int height);
    /// Takes the glyphs from the atlas, which has been built.
    void set_glyphs(ImFontAtlas& atlas);
    /// Returns the parts that have changed.
    std::vector<PixelBox> paint(const ImDrawData& frame);

    int width() const { return width_; }
    int height() const { return height_; }
    /// By rows, as IM_COL32 packs them. The alpha means nothing.
    const std::vector<ImU32>& pixels() const { return pixels_; }
    Bytes png() const;

private:
    struct Corner {
        float x = 0;
        float y = 0;
        ImU32 colour = 0;
    };
    struct Shape {
        enum class Kind : int { box, glyph, triangle };

        Kind kind = Kind::box;
        PixelBox bounds;
        /// A box has only a colour. A glyph has that, and the way from its pixels to the atlas.
        std::array<Corner, 3> corners;
    };
    struct Tile {
        std::vector<std::uint32_t> shapes;
        std::uint64_t hash = 0;
        std::uint64_t painted = 1;
    };

    void collect(const ImDrawList& list, const ImDrawCmd& command, float scale);
    Shape upright(const ImDrawVert& first, const ImDrawVert& opposite, float scale) const;
    static Shape triangle(const std::array<const ImDrawVert*, 3>& vertices, float scale);
    void add(Shape shape, const PixelBox& clip);
    void paint(const Shape& shape, const PixelBox& box);
    void paint_triangle(const std::array<Corner, 3>& corners, const PixelBox& box);
    ImU32* row(int y) { return pixels_.data() + std::ptrdiff_t{y} * width_; }

    int width_ = 0;
    int height_ = 0;
    int columns_ = 0;
    std::vector<ImU32> pixels_;
    std::vector<Shape> shapes_;
    std::vector<Tile> tiles_;
    Bytes glyphs_;
    int glyphs_width_ = 0;
    int glyphs_height_ = 0;
};

} // namespace mercury::gui
