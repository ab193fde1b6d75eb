#include "ui/gui/screen/draw.hpp"

#include <cfloat>
#include <cmath>

namespace mercury::gui {
namespace {

ImDrawList& list() {
    return *ImGui::GetWindowDrawList();
}

float size_of(Face face) {
#if IMGUI_VERSION_NUM < 19200
    return font(face)->FontSize * ImGui::GetIO().FontGlobalScale;
#else
    return font(face)->LegacySize * ImGui::GetIO().FontGlobalScale;
#endif
}

void letter(Point corner, std::string_view words, Colour colour, Face face) {
    if (!words.empty()) {
        list().AddText(font(face), size_of(face), {std::round(corner.x), std::round(corner.y)},
                       colour, words.data(), words.data() + words.size());
    }
}

std::string shortened(std::string_view words, Face face, float room) {
    constexpr std::string_view ellipsis = "…";
    room -= pen.width(ellipsis, face);
    if (room <= 0) {
        return {};
    }
    const char* rest = nullptr;
    font(face)->CalcTextSizeA(size_of(face), room, 0, words.data(), words.data() + words.size(),
                              &rest);
    return std::string(words.data(), rest).append(ellipsis);
}

void paint(const drawing::Box& shape) {
    const auto& [box, colour, thickness, rounding] = shape;
    thickness == 0 ? list().AddRectFilled(box.min(), box.max(), colour, rounding)
                   : list().AddRect(box.min(), box.max(), colour, rounding, 0, thickness);
}

void paint(const drawing::Disc& disc) {
    disc.thickness == 0
        ? list().AddCircleFilled(disc.centre, disc.radius, disc.colour)
        : list().AddCircle(disc.centre, disc.radius, disc.colour, 0, disc.thickness);
}

void paint(const drawing::Path& path) {
    for (const Point point : path.points) {
        list().PathLineTo(point);
    }
    path.thickness == 0 ? list().PathFillConvex(path.colour)
                        : list().PathStroke(path.colour, ImDrawFlags_None, path.thickness);
}

void paint(const drawing::Words& words) {
    const auto& [box, text, colour, face, align] = words;
    const std::string shown =
        pen.width(text, face) > box.width() + 1 ? shortened(text, face, box.width()) : text;
    const float before = (box.width() - pen.width(shown, face)) * real(static_cast<int>(align)) / 2;
    letter({box.left + before, box.centre().y - size_of(face) / 2 - 0.25F}, shown, colour, face);
}

void paint(const drawing::Clip& clip) {
    ImGui::PopClipRect();
    ImGui::PushClipRect(clip.box.min(), clip.box.max(), true);
}

} // namespace

void Painter::put(const drawing::Shape& shape) {
    std::visit([](const auto& each) { paint(each); }, shape);
}

float Painter::width(std::string_view words, Face face) const {
    const char* end = words.data() + words.size();
    return words.empty()
               ? 0
               : font(face)->CalcTextSizeA(size_of(face), FLT_MAX, 0, words.data(), end).x;
}

void draw::sharpen() {
    list()._FringeScale = ImGui::GetIO().FontGlobalScale;
}

void draw::shade_down(Rect box, Colour top, Colour bottom) {
    list().AddRectFilledMultiColor(box.min(), box.max(), top, top, bottom, bottom);
}

void draw::shade_across(Rect box, Colour left, Colour right) {
    list().AddRectFilledMultiColor(box.min(), box.max(), left, right, right, left);
}

std::vector<std::string_view> draw::wrap(std::string_view words, float width, Face face) {
    std::vector<std::string_view> lines;
    while (!words.empty()) {
        const std::string_view rest = words.substr(0, words.find('\n'));
        const char* end = font(face)->CalcWordWrapPositionA(
            ImGui::GetIO().FontGlobalScale, rest.data(), rest.data() + rest.size(), width);
        const auto length = std::max(static_cast<std::size_t>(end - rest.data()),
                                     std::min<std::size_t>(rest.size(), 1));
        lines.push_back(words.substr(0, length));
        words.remove_prefix(length);
        words.remove_prefix(!words.empty() && (words[0] == ' ' || words[0] == '\n') ? 1 : 0);
    }
    return lines;
}

float draw::paragraph(Rect box, std::string_view words, Colour colour, Face face) {
    float top = box.top;
    for (const std::string_view line : wrap(words, box.width(), face)) {
        letter({box.left, top}, line, colour, face);
        top += std::round(size_of(face) * 1.25F);
    }
    return top - box.top;
}

} // namespace mercury::gui
