// The drum turning under its heads, and a map of the traffic to each of its sectors.
#include "emu/support/duration_text.hpp"
#include "ui/shared/describe/stores.hpp"
#include "ui/shared/scenes/scenes.hpp"

#include <cmath>
#include <fmt/format.h>

namespace mercury::scenes {

using namespace drawing;

namespace {

constexpr int drum_tracks = Drum::sectors / 2;
/// The part of a turn that a sector covers.
constexpr float sector_span = real(Drum::transfer_time.count()) / real(Drum::revolution.count());

using Traffic = std::span<const debugger::SectorTraffic>;

/// The drum lies on its side, with the heads along its top and its right end towards us.
/// Angles are in turns from the heads, over the near side.
struct Cylinder {
    float left;
    float right;
    float axis;
    float radius;
    float turn;

    Point surface(float across, float angle, float reach = 1) const {
        const Point round = on_circle({}, radius * reach, angle);
        return {across - 0.3F * round.x, axis + round.y};
    }
    float track(int number) const {
        return std::lerp(left + 8, right - 8, real(number) / (drum_tracks - 1));
    }
    /// Where the end of a sector now is. The rest of it has gone before.
    float tail(int sector) const {
        const float angle = turn - 0.5F * real(sector % 2) - sector_span;
        return angle - std::floor(angle + sector_span);
    }
    std::vector<Point> curve(float across, float from, float to, float reach = 1) const {
        std::vector<Point> points;
        const int steps = 2 + static_cast<int>(std::abs(to - from) * 48);
        for (int step = 0; step <= steps; ++step) {
            points.push_back(surface(across, std::lerp(from, to, real(step) / real(steps)), reach));
        }
        return points;
    }
    std::vector<Point> ellipse(float across, float reach) const {
        std::vector<Point> points = curve(across, 1, 0, reach);
        points.pop_back();
        return points;
    }
};

Colour traffic_colour(const Palette& palette, debugger::SectorTraffic traffic, float busiest) {
    const float all = real(traffic.reads) + real(traffic.writes);
    const Colour hue = traffic.writes == 0  ? palette.reading
                       : traffic.reads == 0 ? palette.writing
                                            : palette.active;
    return faded(hue, 0.5F + 0.5F * std::log1p(all) / std::log1p(busiest));
}

float busiest_of(Traffic traffic) {
    float most = 1;
    for (const debugger::SectorTraffic& each : traffic) {
        most = std::max(most, real(each.reads) + real(each.writes));
    }
    return most;
}

void draw_barrel(Scene& scene, const Cylinder& drum) {
    // Bands of whole pixels, so that no seam shows between them.
    const float band = scene.whole_pixels(drum.radius / 60);
    for (float down = 0; down + band <= 2 * drum.radius; down += band) {
        const float angle = std::acos(1 - (down + band / 2) / drum.radius) / 6.2832F;
        const float facing = std::max(0.0F, -on_circle({}, 1, angle - 0.16F).y);
        const Colour lit = mixed(mixed(black, oxide, 0.3F), oxide, facing);
        scene.fill(Rect::at({drum.surface(drum.left, angle).x, drum.axis - drum.radius + down},
                            {drum.right - drum.left, band}),
                   mixed(lit, sheen, 0.5F * std::pow(facing, 24.0F)));
    }
    for (int track = 0; track < drum_tracks; track += 8) {
        scene.path(drum.curve(drum.track(track), 0, 0.5F), faded(black, 0.13F));
    }
    // The gaps between the sectors, by which the turning can be seen.
    for (const int parity : {0, 1}) {
        if (const float angle = drum.tail(parity) - (0.5F - sector_span) / 2;
            angle > 0.01F && angle < 0.49F) {
            scene.line(drum.surface(drum.left, angle), drum.surface(drum.right, angle),
                       faded(black, 0.3F), 1 + 0.34F * drum.radius * on_circle({}, 1, angle).x);
        }
    }
    scene.path(drum.curve(drum.left, 0, 0.5F),
               mixed(scene.palette.metal, scene.palette.panel, 0.4F), 3);
}

void draw_sector_band(Scene& scene, const Cylinder& drum, int sector, Colour colour,
                      float thickness) {
    const float from = std::max(drum.tail(sector), 0.0F);
    const float to = std::min(drum.tail(sector) + sector_span, 0.5F);
    if (to - from > 0.005F) {
        scene.path(drum.curve(drum.track(sector / 2), from, to), colour, thickness);
    }
}

void draw_drum_end(Scene& scene, const Cylinder& drum, const Transfer* transfer) {
    const Palette& palette = scene.palette;
    scene.put(Path{drum.ellipse(drum.right, 1.02F), mixed(palette.metal, palette.panel, 0.25F)});
    scene.put(Path{drum.ellipse(drum.right, 0.92F), mixed(palette.metal, palette.panel, 0.72F)});
    for (int spoke = 0; spoke < 6; ++spoke) {
        scene.line({drum.right, drum.axis},
                   drum.surface(drum.right, drum.turn + real(spoke) / 6, 0.66F),
                   mixed(palette.metal, palette.panel, 0.45F), 2);
    }
    for (const int parity : {0, 1}) {
        const bool wanted = transfer != nullptr && transfer->sector.value % 2 == parity;
        scene.path(
            drum.curve(drum.right, drum.tail(parity), drum.tail(parity) + sector_span, 0.76F),
            wanted ? scene.colour_of(transfer->direction) : palette.faint, 2.5F);
    }
    scene.put(Path{drum.ellipse(drum.right, 0.2F), palette.metal});
}

void draw_heads(Scene& scene, const Cylinder& drum, const Transfer* transfer, bool moving_words) {
    const Palette& palette = scene.palette;
    const float top = drum.axis - drum.radius;
    const Colour metal = mixed(palette.metal, palette.panel, 0.45F);
    for (int track = 0; track < drum_tracks; track += 8) {
        scene.fill(Rect::at({std::round(drum.track(track)) + 1, top - 9}, {4, 7}),
                   mixed(metal, palette.panel, 0.3F));
    }
    scene.fill({drum.left - 6, top - 15, drum.right + 6, top - 8}, metal, 2);
    if (transfer != nullptr) {
        const Point head{drum.track(transfer->sector.value / 2), top - 1};
        const Colour colour = moving_words ? scene.colour_of(transfer->direction) : palette.waiting;
        scene.triangle(head, head + Point{-5, -10}, head + Point{5, -10}, colour);
        scene.glow(head + Point{0, -12}, 3.5F, colour);
    }
}

void draw_cylinder(Scene& scene, Rect area, Traffic traffic, const Transfer* transfer,
                   bool moving_words, Duration now) {
    const Palette& palette = scene.palette;
    const float radius = std::floor(std::min((area.height() - 32) / 2, area.width() * 0.22F));
    const float margin = 0.3F * radius + 22;
    const Cylinder drum{area.left + margin, area.right - margin, std::floor(area.centre().y + 4),
                        radius, turn_at(now, Drum::revolution)};
    const float floor = drum.axis + radius + 6;
    const Colour casting = mixed(palette.metal, palette.panel, 0.75F);
    const auto bearing = [&](float across, float towards) {
        scene.fill(
            {std::min(across, towards), drum.axis - 3, std::max(across, towards), drum.axis + 3},
            mixed(palette.metal, palette.panel, 0.2F));
        scene.fill({across - 6, drum.axis - 11, across + 6, floor + 2}, casting, 4);
    };
    scene.fill({area.left + 2, floor, area.right - 2, floor + 5}, casting, 2);
    bearing(area.left + 11, drum.left);
    draw_barrel(scene, drum);
    const float busiest = busiest_of(traffic);
    const float thickness = std::max(1.0F, (drum.track(1) - drum.track(0)) * 0.8F);
    for (int sector = 0; const debugger::SectorTraffic& each : traffic) {
        if (each != debugger::SectorTraffic{}) {
            // The oxide is dark in any light.
            draw_sector_band(scene, drum, sector, faded(traffic_colour(dark, each, busiest), 0.8F),
                             thickness);
        }
        ++sector;
    }
    if (transfer != nullptr) {
        draw_sector_band(scene, drum, transfer->sector.value, white, thickness + 1.5F);
    }
    draw_drum_end(scene, drum, transfer);
    bearing(area.right - 11, drum.right);
    draw_heads(scene, drum, transfer, moving_words);
}

void draw_traffic_map(Scene& scene, Rect area, Traffic traffic, const Transfer* transfer,
                      const debugger::Debugger& engine) {
    const Palette& palette = scene.palette;
    constexpr int columns = 32;
    constexpr int rows = Drum::sectors / columns;
    Rect legend = area.cut_bottom(16, 3);
    scene.key(legend, palette.reading, "read");
    scene.key(legend, palette.writing, "written");
    scene.key(legend, palette.active, "both");
    const Rect names = area.cut_left(62);
    const float across = scene.whole_pixels(area.width() / columns);
    const Point pitch{across, scene.whole_pixels(std::min(area.height() / rows, 2 * across))};
    const Point corner{area.right - columns * pitch.x, area.top};
    const bool autocode = engine.job().autocode() != nullptr;
    for (const auto& [row, name] : {std::pair{0, "system"}, {4, "auxiliary"}, {14, "chapters"}}) {
        const float top = area.top + pitch.y * real(row);
        scene.text(
            {names.left, top, corner.x, std::min({top + 12, top + 4 * pitch.y, area.bottom + 3})},
            autocode ? name : std::to_string(row * columns), palette.faint, Face::small);
    }
    const float busiest = busiest_of(traffic);
    const auto uses = describe::drum_uses(engine.job(), engine.machine());
    for (int sector = 0; sector < Drum::sectors; ++sector) {
        const int row = sector / columns;
        const Rect cell =
            Rect::at(corner + Point{pitch.x * real(sector % columns), pitch.y * real(row)},
                     pitch - Point{1, 1} * scene.whole_pixels(1));
        const auto each = sector < std::ssize(traffic) ? traffic[static_cast<std::size_t>(sector)]
                                                       : debugger::SectorTraffic{};
        const bool outer = autocode && (row < 4 || row >= 14);
        scene.fill(cell, mixed(palette.raised, palette.panel, outer ? 0.45F : 0));
        if (each != debugger::SectorTraffic{}) {
            scene.fill(cell, transfer != nullptr && transfer->sector.value == sector
                                 ? palette.highlight
                                 : traffic_colour(scene.palette, each, busiest));
        }
        scene.hint(cell.inset(-0.5F),
                   fmt::format("Sector {}{}\n{}, {}", sector, describe::sector_use(sector, uses),
                               counted(each.reads, "read"), counted(each.writes, "write")));
    }
}

} // namespace

void draw_drum(Scene& scene, const Run& run) {
    const auto& [machine, now, transfer, uses] = run.subject("drum");
    const Traffic traffic = run.engine.traffic("drum");
    const bool moving_words = transfer != nullptr && transfer->end - now <= Drum::transfer_time;
    const std::string counts = counted(machine.drum.traffic().reads, "read") + ", " +
                               counted(machine.drum.traffic().writes, "write");
    scene.description = fmt::format("The magnetic drum, after {}.", counts);

    Rect area = scene.frame.bounds.inset(10, 6);
    const bool wide = area.width() > 1.6F * area.height();
    const bool mapped = wide ? area.width() >= 400 : area.height() >= 200;
    if (wide && mapped) {
        area = area.inset(10, std::max(std::floor(area.height() / 2 - area.width() * 0.19F), 0.0F));
    }
    Rect picture = !mapped ? area
                   : wide  ? area.cut_left(area.width() * 0.56F, 24)
                           : area.cut_top(area.height() * 0.52F, 2);
    const Rect caption = picture.cut_bottom(22);
    draw_cylinder(scene, picture, traffic, transfer, moving_words, now);
    if (transfer == nullptr) {
        scene.caption(caption, "Turning once in " + format_duration(Drum::revolution),
                      scene.palette.muted);
    } else if (moving_words) {
        scene.caption(caption, *transfer, "sector");
    } else {
        scene.caption(caption,
                      fmt::format("Waiting for sector {} to come round", transfer->sector.value),
                      scene.palette.waiting);
    }
    if (mapped) {
        scene.section(area, "Sector traffic", counts);
        draw_traffic_map(scene, area, traffic, transfer, run.engine);
    }
}

} // namespace mercury::scenes
