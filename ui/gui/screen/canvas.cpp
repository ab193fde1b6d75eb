#include "ui/gui/screen/canvas.hpp"

#include "emu/support/ranges.hpp"
#include "ui/gui/screen/theme.hpp"

#include <bit>
#include <cmath>
#include <utility>

#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STB_IMAGE_WRITE_STATIC
#define STBI_WRITE_NO_STDIO
#include <stb/stb_image_write.h>

namespace mercury::gui {
namespace {

constexpr int tile_side = 64;

/// The first pixel whose centre is not before `edge`.
int pixel_from(float edge) {
    return static_cast<int>(std::ceil(std::clamp(edge, -1e6F, 1e6F) - 0.5F));
}

/// `alpha` is 0 to 255. Red and blue are worked on together.
ImU32 blend(ImU32 under, ImU32 over, ImU32 alpha) {
    const ImU32 share = alpha + (alpha >> 7);
    const auto part = [&](ImU32 mask) {
        return ((over & mask) * share + (under & mask) * (256 - share)) >> 8 & mask;
    };
    return part(0xFF00FF) | part(0x00FF00);
}

void fill_span(ImU32* pixels, int from, int to, ImU32 colour) {
    const ImU32 alpha = colour >> 24;
    if (alpha == 255) {
        std::fill(pixels + from, pixels + to, colour);
        return;
    }
    for (int x = from; x < to; ++x) {
        pixels[x] = blend(pixels[x], colour, alpha);
    }
}

/// Whether six indices make a rectangle of one colour, in the way that Dear ImGui lays one out.
bool is_upright(const ImDrawVert* vertices, const ImDrawIdx* indices) {
    const ImDrawVert& a = vertices[indices[0]];
    const ImDrawVert& b = vertices[indices[1]];
    const ImDrawVert& c = vertices[indices[2]];
    const ImDrawVert& d = vertices[indices[5]];
    return indices[3] == indices[0] && indices[4] == indices[2] && a.pos.y == b.pos.y &&
           b.pos.x == c.pos.x && c.pos.y == d.pos.y && d.pos.x == a.pos.x && a.pos.x <= c.pos.x &&
           a.pos.y <= c.pos.y && a.col == b.col && a.col == c.col && a.col == d.col;
}

std::uint64_t stir(std::uint64_t hash, std::uint64_t value) {
    return (std::rotl(hash, 23) ^ value) * 0x9E3779B97F4A7C15;
}

} // namespace

PixelBox PixelBox::within(const PixelBox& other) const {
    return {std::max(left, other.left), std::max(top, other.top), std::min(right, other.right),
            std::min(bottom, other.bottom)};
}

void Canvas::resize(int width, int height) {
    width_ = width;
    height_ = height;
    columns_ = (width + tile_side - 1) / tile_side;
    pixels_.assign(static_cast<std::size_t>(width) * static_cast<std::size_t>(height), 0);
    const int tiles = columns_ * ((height + tile_side - 1) / tile_side);
    tiles_.assign(static_cast<std::size_t>(tiles), {});
}

void Canvas::set_glyphs(ImFontAtlas& atlas) {
    unsigned char* coverage = nullptr;
    atlas.GetTexDataAsAlpha8(&coverage, &glyphs_width_, &glyphs_height_);
    // Blending without regard to gamma thins light type on a dark ground; this makes it up.
    std::array<std::uint8_t, 256> weight{};
    for (std::size_t level = 0; level < weight.size(); ++level) {
        weight[level] = static_cast<std::uint8_t>(255 * std::pow(real(level) / 255, 0.8F));
    }
    glyphs_.assign(coverage, coverage + std::ptrdiff_t{glyphs_width_} * glyphs_height_);
    for (std::uint8_t& level : glyphs_) {
        level = weight[level];
    }
    resize(width_, height_);
}

std::vector<PixelBox> Canvas::paint(const ImDrawData& frame) {
    shapes_.clear();
    for (int list = 0; list < frame.CmdListsCount; ++list) {
        for (const ImDrawCmd& command : frame.CmdLists[list]->CmdBuffer) {
            collect(*frame.CmdLists[list], command, frame.FramebufferScale.x);
        }
    }
    std::vector<PixelBox> changed;
    int place = 0;
    for (Tile& tile : tiles_) {
        const int left = place % columns_ * tile_side;
        const int top = place++ / columns_ * tile_side;
        if (tile.hash != tile.painted) {
            const PixelBox box = PixelBox{left, top, left + tile_side, top + tile_side}.within(
                {0, 0, width_, height_});
            for (const std::uint32_t number : tile.shapes) {
                paint(shapes_[number], shapes_[number].bounds.within(box));
            }
            if (!changed.empty() && changed.back().top == top && changed.back().right == left) {
                changed.back().right = box.right;
            } else {
                changed.push_back(box);
            }
        }
        tile.painted = std::exchange(tile.hash, 0);
        tile.shapes.clear();
    }
    return changed;
}

void Canvas::collect(const ImDrawList& list, const ImDrawCmd& command, float scale) {
    const ImVec4 edges = command.ClipRect;
    const PixelBox clip = PixelBox{pixel_from(edges.x * scale), pixel_from(edges.y * scale),
                                   pixel_from(edges.z * scale), pixel_from(edges.w * scale)}
                              .within({0, 0, width_, height_});
    const ImDrawVert* vertices = list.VtxBuffer.Data + command.VtxOffset;
    const ImDrawIdx* next = list.IdxBuffer.Data + command.IdxOffset;
    for (const ImDrawIdx* end = next + command.ElemCount; next < end;) {
        if (end - next >= 6 && is_upright(vertices, next)) {
            add(upright(vertices[next[0]], vertices[next[2]], scale), clip);
            next += 6;
        } else {
            add(triangle({&vertices[next[0]], &vertices[next[1]], &vertices[next[2]]}, scale),
                clip);
            next += 3;
        }
    }
}

Canvas::Shape Canvas::upright(const ImDrawVert& first, const ImDrawVert& opposite,
                              float scale) const {
    // The nudge keeps glyphs that lie on a half pixel from being rounded different ways.
    const auto pixel = [scale](float edge) { return pixel_from(edge * scale + 0.05F); };
    Shape shape{
        Shape::Kind::box,
        {pixel(first.pos.x), pixel(first.pos.y), pixel(opposite.pos.x), pixel(opposite.pos.y)},
        {Corner{0, 0, first.col}}};
    if (first.uv.x != opposite.uv.x) {
        const PixelBox source{pixel_from(first.uv.x * real(glyphs_width_)),
                              pixel_from(first.uv.y * real(glyphs_height_)),
                              pixel_from(opposite.uv.x * real(glyphs_width_)),
                              pixel_from(opposite.uv.y * real(glyphs_height_))};
        shape.kind = Shape::Kind::glyph;
        shape.bounds.right = shape.bounds.left + source.right - source.left;
        shape.bounds.bottom = shape.bounds.top + source.bottom - source.top;
        shape.corners[0].x = real(source.left - shape.bounds.left);
        shape.corners[0].y = real(source.top - shape.bounds.top);
    }
    return shape;
}

Canvas::Shape Canvas::triangle(const std::array<const ImDrawVert*, 3>& vertices, float scale) {
    std::array<Corner, 3> corners;
    ranges::transform(vertices, corners.begin(), [scale](const ImDrawVert* vertex) {
        return Corner{vertex->pos.x * scale, vertex->pos.y * scale, vertex->col};
    });
    ranges::sort(corners, {}, &Corner::y);
    const auto [left, right] = std::minmax({corners[0].x, corners[1].x, corners[2].x});
    return {
        Shape::Kind::triangle,
        {pixel_from(left), pixel_from(corners[0].y), pixel_from(right), pixel_from(corners[2].y)},
        corners};
}

void Canvas::add(Shape shape, const PixelBox& clip) {
    shape.bounds = shape.bounds.within(clip);
    if (shape.bounds.empty()) {
        return;
    }
    std::uint64_t hash = 0;
    for (const std::uint64_t part : std::bit_cast<std::array<std::uint64_t, 7>>(shape)) {
        hash = stir(hash, part);
    }
    for (int y = shape.bounds.top / tile_side; y * tile_side < shape.bounds.bottom; ++y) {
        for (int x = shape.bounds.left / tile_side; x * tile_side < shape.bounds.right; ++x) {
            Tile& tile = *(tiles_.begin() + y * columns_ + x);
            tile.shapes.push_back(static_cast<std::uint32_t>(shapes_.size()));
            tile.hash = stir(tile.hash, hash);
        }
    }
    shapes_.push_back(shape);
}

void Canvas::paint(const Shape& shape, const PixelBox& box) {
    if (shape.kind == Shape::Kind::triangle) {
        paint_triangle(shape.corners, box);
        return;
    }
    const Corner& first = shape.corners[0];
    for (int y = box.top; y < box.bottom; ++y) {
        ImU32* pixels = row(y);
        if (shape.kind == Shape::Kind::box) {
            fill_span(pixels, box.left, box.right, first.colour);
            continue;
        }
        auto coverage = glyphs_.begin() + (y + static_cast<int>(first.y)) * glyphs_width_ +
                        (box.left + static_cast<int>(first.x));
        for (int x = box.left; x < box.right; ++x) {
            pixels[x] = blend(pixels[x], first.colour, *coverage++ * (first.colour >> 24) / 255);
        }
    }
}

void Canvas::paint_triangle(const std::array<Corner, 3>& corners, const PixelBox& box) {
    const auto& [a, b, c] = corners;
    const float area = (b.x - a.x) * (c.y - a.y) - (c.x - a.x) * (b.y - a.y);
    if (std::abs(area) < 1e-4F) {
        return;
    }
    const bool flat = a.colour == b.colour && a.colour == c.colour;
    const auto share = [area](float twice) {
        return static_cast<int>(std::clamp(twice / area, 0.0F, 1.0F) * 256);
    };
    for (int y = box.top; y < box.bottom; ++y) {
        const float down = real(y) + 0.5F;
        // Two triangles with an edge in common find the same crossing, and so leave no seam.
        const auto crossing = [down](const Corner& from, const Corner& to) {
            return pixel_from(from.x + (to.x - from.x) * (down - from.y) / (to.y - from.y));
        };
        const int one = crossing(a, c);
        const int other = down < b.y || b.y == c.y ? crossing(a, b) : crossing(b, c);
        const int from = std::max(std::min(one, other), box.left);
        const int to = std::min(std::max(one, other), box.right);
        ImU32* pixels = row(y);
        if (flat && from < to) {
            fill_span(pixels, from, to, a.colour);
        }
        for (int x = from; x < to && !flat; ++x) {
            const Point place{real(x) + 0.5F - a.x, down - a.y};
            const auto of_b =
                static_cast<ImU32>(share(place.x * (c.y - a.y) - place.y * (c.x - a.x)));
            const auto of_c =
                std::min(static_cast<ImU32>(share(place.y * (b.x - a.x) - place.x * (b.y - a.y))),
                         256 - of_b);
            const auto pair = [&](int shift) {
                constexpr ImU32 mask = 0xFF00FF;
                return ((corners[0].colour >> shift & mask) * (256 - of_b - of_c) +
                        (corners[1].colour >> shift & mask) * of_b +
                        (corners[2].colour >> shift & mask) * of_c) >>
                           8 &
                       mask;
            };
            const ImU32 colour = pair(0) | pair(8) << 8;
            pixels[x] = blend(pixels[x], colour, colour >> 24);
        }
    }
}

Bytes Canvas::png() const {
    Bytes channels;
    channels.reserve(pixels_.size() * 3);
    for (const ImU32 pixel : pixels_) {
        for (const int shift : {IM_COL32_R_SHIFT, IM_COL32_G_SHIFT, IM_COL32_B_SHIFT}) {
            channels.push_back(static_cast<std::uint8_t>(pixel >> shift));
        }
    }
    Bytes file;
    const auto append = [](void* to, void* data, int size) {
        Bytes& bytes = *static_cast<Bytes*>(to);
        const auto* first = static_cast<const std::uint8_t*>(data);
        bytes.insert(bytes.end(), first, first + size);
    };
    stbi_write_png_to_func(append, &file, width_, height_, 3, channels.data(), width_ * 3);
    return file;
}

} // namespace mercury::gui
