#include "ui/editors/dap/scene_json.hpp"

#include <cmath>
#include <fmt/format.h>

namespace mercury::editors::dap {
namespace {

/// To two places, which is finer than a pixel and keeps the message short.
double length_json(float length) {
    return std::round(100.0 * length) / 100;
}

Json rect_json(drawing::Rect box) {
    return {length_json(box.left), length_json(box.top), length_json(box.right),
            length_json(box.bottom)};
}

std::string colour_json(drawing::Colour colour) {
    return fmt::format("#{:02x}{:02x}{:02x}{:02x}", colour & 255, colour >> 8 & 255,
                       colour >> 16 & 255, colour >> 24);
}

Json shape_json(const drawing::Box& box) {
    return {"box", colour_json(box.colour), length_json(box.thickness), rect_json(box.box),
            length_json(box.rounding)};
}

Json shape_json(const drawing::Disc& disc) {
    return {"disc",
            colour_json(disc.colour),
            length_json(disc.thickness),
            length_json(disc.centre.x),
            length_json(disc.centre.y),
            length_json(disc.radius)};
}

Json shape_json(const drawing::Path& path) {
    Json points = Json::array();
    for (const drawing::Point point : path.points) {
        points.push_back({length_json(point.x), length_json(point.y)});
    }
    return {"path", colour_json(path.colour), length_json(path.thickness), std::move(points)};
}

Json shape_json(const drawing::Words& words) {
    constexpr std::array alignments{"left", "center", "right"};
    const char* face = words.face == drawing::Face::bold  ? "bold"
                       : words.face > drawing::Face::bold ? "code"
                                                          : "plain";
    return {"words",
            colour_json(words.colour),
            words.text,
            rect_json(words.box),
            alignments.at(static_cast<std::size_t>(words.align)),
            face,
            height_of(words.face)};
}

Json shape_json(const drawing::Clip& clip) {
    return Json::array({"clip", rect_json(clip.box)});
}

} // namespace

Json scene_json(const drawing::Scene& scene) {
    constexpr std::array kinds{"button", "bar", "number"};
    Json json{{"description", scene.description},
              {"ground", colour_json(scene.palette.panel)},
              {"shapes", Json::array()},
              {"hints", Json::array()},
              {"controls", Json::array()}};
    for (Json& shapes = json["shapes"]; const drawing::Shape& shape : scene.shapes) {
        shapes.push_back(std::visit([](const auto& each) { return shape_json(each); }, shape));
    }
    for (const drawing::Hint& hint : scene.hints) {
        json["hints"].push_back({{"box", rect_json(hint.box)}, {"words", hint.words}});
    }
    for (const auto& [kind, name, box, least, most, value] : scene.controls) {
        json["controls"].push_back({{"kind", kinds.at(static_cast<std::size_t>(kind))},
                                    {"name", name},
                                    {"box", rect_json(box)},
                                    {"least", least},
                                    {"most", most},
                                    {"value", value}});
    }
    return json;
}

} // namespace mercury::editors::dap
