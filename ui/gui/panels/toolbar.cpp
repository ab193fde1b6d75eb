#include "ui/gui/panels/toolbar.hpp"

#include "ui/gui/screen/widgets.hpp"
#include "ui/shared/running/reports.hpp"

#include <cmath>
#include <fmt/format.h>

namespace mercury::gui {
namespace {

constexpr float name_width = 138;
constexpr std::array speed_stops{1e-4, 1e-3, 1e-2, 0.1, 1.0, 10.0, 100.0, 1000.0, flat_out};
constexpr int last_stop = speed_stops.size() - 1;

struct Tool {
    Action action;
    const char* name;
    float gap_before = 2;
};

constexpr Tool tools[] = {{Action::restart, "Restart"}, {Action::rewind, "Rewind"},
                          {Action::back_line, "Back"},  {Action::run, "Run", 8},
                          {Action::line, "Line", 8},    {Action::over, "Over"},
                          {Action::order, "Order"},     {Action::transfer, "Transfer"}};

void draw_icon(Action action, Point centre, Colour colour, bool moving) {
    const auto arrow = [&](float from, float to, float half = 6) {
        pen.triangle(centre + Point{from, -half}, centre + Point{to, 0}, centre + Point{from, half},
                     colour);
    };
    const auto bar = [&](float across, float width = 2) {
        pen.fill(Rect::around(centre + Point{across, 0}, {width, 12}), colour);
    };
    switch (action) {
    case Action::restart:
        pen.arc(centre, 6, -0.08F, 0.74F, colour, 2);
        return pen.triangle(centre + Point{-8, -8}, centre + Point{-1, -2}, centre + Point{-8, -1},
                            colour);
    case Action::rewind:
        arrow(0, -8);
        return arrow(8, 0);
    case Action::back_line:
        bar(-5);
        return arrow(6, -4);
    case Action::line:
        bar(5);
        return arrow(-6, 4);
    case Action::over:
        pen.arc(centre + Point{0, 2}, 7, -0.25F, 0.2F, colour, 2);
        pen.disc(centre + Point{-1, 4}, 2.2F, colour);
        return pen.triangle(centre + Point{3, 0}, centre + Point{11, -1}, centre + Point{8, 6},
                            colour);
    case Action::order:
        pen.disc(centre + Point{5, 0}, 2.2F, colour);
        return arrow(-6, 2, 5);
    case Action::transfer:
        pen.ring(centre + Point{4, 0}, 5, colour, 2);
        return arrow(-10, -3, 5);
    default:
        if (!moving) {
            return arrow(-5, 8, 7.5F);
        }
        bar(-4, 4);
        return bar(4, 4);
    }
}

bool draw_tool(Rect box, const Tool& tool, const Session& session) {
    const bool backwards = tool.action == Action::rewind || tool.action == Action::back_line;
    const bool enabled = !backwards || session.engine().now() > session.engine().earliest();
    const bool chief = tool.action == Action::run;
    const ActionEntry& entry = entry_of(tool.action);
    hint(box, fmt::format("{}  ({})", entry.words, spelt(entry.stroke)));
    const Interaction state = enabled ? interact(tool.name, box) : Interaction{};
    const Colour ground = chief ? palette::amber : palette::panel;
    pen.fill(box, mixed(ground, palette::white, state.held ? 0.2F : state.hovered ? 0.1F : 0), 6);
    const Colour colour = chief ? palette::ink : enabled ? palette::text : palette::faint;
    draw_icon(tool.action, {box.centre().x, box.top + 15}, colour, session.moving());
    pen.text(box.inset(0, 3).cut_bottom(14), chief && session.moving() ? "Pause" : tool.name,
             enabled && !chief ? palette::muted : colour, Face::small, Align::centre);
    return state.clicked;
}

int nearest_stop(double speed) {
    return speed == flat_out
               ? last_stop
               : std::clamp(static_cast<int>(std::lround(std::log10(speed))) + 4, 0, last_stop - 1);
}

std::string speed_words(double speed) {
    if (speed == flat_out || speed == 1) {
        return speed == 1 ? "True speed" : "Flat out";
    }
    const double factor = std::max(speed, 1 / speed);
    return fmt::format("{} times {}",
                       factor < 100 ? fmt::format("{:.3g}", factor) : grouped(std::llround(factor)),
                       speed < 1 ? "slower" : "faster");
}

void draw_speed(Rect box, double& speed) {
    pen.fill(box, palette::panel, 6);
    hint(box, "The speed of a run, against the Mercury's own  (F3, F4)");
    const Rect track{box.left + 16, box.top + 14, box.right - 16, box.top + 16};
    if (interact("speed", box).held) {
        const float share = std::clamp((pointer().x - track.left) / track.width(), 0.0F, 1.0F);
        speed = speed_stops[static_cast<std::size_t>(std::lround(share * last_stop))];
    }
    pen.fill(track, palette::rule);
    for (int stop = 0; stop <= last_stop; ++stop) {
        const bool true_speed = stop == nearest_stop(1);
        pen.fill(
            Rect::around(track.point(real(stop) / last_stop, 0.5F), {2, true_speed ? 12.0F : 6.0F}),
            true_speed ? palette::muted : palette::faint);
    }
    pen.disc(track.point(real(nearest_stop(speed)) / last_stop, 0.5F), 6, palette::amber);
    pen.text(box.inset(0, 3).cut_bottom(14), speed_words(speed), palette::muted, Face::small,
             Align::centre);
}

std::string clock_face(Duration time) {
    return fmt::format("{}:{:02}:{:02}.{:03} {:03}", time / 1h, time / 1min % 60, time / 1s % 60,
                       time / 1ms % 1000, time.count() % 1000);
}

void draw_state(Rect box, const Session& session) {
    constexpr std::array tones{palette::steel, palette::green, palette::amber, palette::red};
    pen.fill(box, palette::panel, 6);
    box = box.inset(14, 3);
    const std::string time = clock_face(session.engine().now());
    const Rect clock = box.cut_right(pen.width(time, Face::figures), 12);
    pen.text(clock, time, palette::amber, Face::figures);
    hint(clock, "Time on the Mercury, to the microsecond");

    const describe::Status status = session.status();
    const Colour colour = tones[static_cast<std::size_t>(status.tone)];
    pen.glow(box.cut_left(10, 12).centre(), 4.5F, colour);
    hint(box, status.words);
    pen.text(box.cut_bottom(14),
             counted(static_cast<std::int64_t>(session.engine().moment().orders), "order") +
                 " obeyed",
             palette::muted, Face::small);
    pen.text(box, status.words, mixed(colour, palette::text, 0.6F), Face::bold);
}

} // namespace

Rect toolbar_button(Rect area, Action action) {
    area = area.inset(0, 4);
    area.cut_left(name_width);
    for (const Tool& tool : tools) {
        area.cut_left(tool.gap_before);
        if (const Rect box = area.cut_left(tool.action == Action::run ? 66 : 54);
            tool.action == action) {
            return box;
        }
    }
    return {};
}

double next_speed(double speed, int direction) {
    return speed_stops[static_cast<std::size_t>(
        std::clamp(nearest_stop(speed) + direction, 0, last_stop))];
}

std::optional<Action> draw_toolbar(Rect area, Session& session) {
    Rect name = area.inset(6, 4).cut_left(name_width - 6);
    pen.text(name.cut_bottom(18), "Ferranti, 1957", palette::muted, Face::small);
    pen.text(name, "MERCURY", palette::text, Face::title);
    std::optional<Action> asked;
    for (const Tool& tool : tools) {
        if (draw_tool(toolbar_button(area, tool.action), tool, session)) {
            asked = tool.action;
        }
    }
    Rect rest = area.inset(0, 4);
    rest.left = toolbar_button(area, Action::transfer).right + 8;
    draw_speed(rest.cut_left(168, 8), session.speed);
    draw_state(rest, session);
    return asked;
}

} // namespace mercury::gui
