#include "ui/gui/panels/plotter.hpp"

#include <bitset>
#include <fmt/format.h>

namespace mercury::gui {

void draw_plotter_panel(Rect area, const Session& session) {
    constexpr std::size_t side = 256;
    area = area.inset(8, 0);
    area.bottom -= 8;
    const float size = std::min(area.height(), area.width() - 130);
    area = area.inset(std::max((area.width() - size - 200) / 2, 0.0F), 0);
    const Rect tube = area.cut_left(size, 14).cut_top(size);
    pen.fill(tube, rgb(0x0B1510), 12);
    pen.outline(tube, palette::rule, 12, 2);
    const Rect face = tube.inset(size * 0.04F);
    for (const float share : {0.25F, 0.5F, 0.75F}) {
        pen.line(face.point(share, 0), face.point(share, 1), faded(palette::phosphor, 0.07F));
        pen.line(face.point(0, share), face.point(1, share), faded(palette::phosphor, 0.07F));
    }

    const std::span<const Signal> points = session.engine().output().points;
    const auto place_of = [face](const Signal& point) {
        return face.point(real(point.a) / (side - 1), 1 - real(point.b) / (side - 1));
    };
    const float dot = std::max(face.width() / side, 1.0F);
    std::bitset<side * side> lit;
    for (const Signal& point : points) {
        if (!lit[point.a * side + point.b]) {
            lit.set(point.a * side + point.b);
            pen.fill(Rect::around(place_of(point), {dot + 2, dot + 2}),
                     faded(palette::phosphor, 0.07F));
            pen.fill(Rect::around(place_of(point), {dot, dot}), palette::phosphor);
        }
    }
    area.cut_top(6);
    pen.text(area.cut_top(20, 2), counted(std::ssize(points), "point"), palette::text, Face::bold);
    std::string words = fmt::format("The shutter is {}.\n\n",
                                    session.machine().console.shutter_open ? "open" : "closed");
    if (points.empty()) {
        words += "Order 56 plots a point, on a grid of 256 by 256.";
    } else {
        pen.glow(place_of(points.back()), 2, palette::phosphor);
        words += fmt::format("The last point was {} across and {} up.", points.back().a,
                             points.back().b);
    }
    draw::paragraph(area, words, palette::muted, Face::small);
}

} // namespace mercury::gui
