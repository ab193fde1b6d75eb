#include "ui/gui/panels/console.hpp"

#include <fmt/format.h>

namespace mercury::gui {
namespace {

constexpr Colour enamel = rgb(0x2F3D3F);
constexpr Colour engraving = rgb(0xC5CEC8);
constexpr Colour neon = rgb(0xFF9A45);

bool bit_of(unsigned value, int column, int columns) {
    return (value >> (columns - 1 - column) & 1) != 0;
}

void draw_lamp(Point centre, float radius, bool lit, Colour colour = neon) {
    pen.disc(centre, radius + 1, faded(palette::black, 0.5F));
    if (lit) {
        pen.glow(centre, radius, colour);
    } else {
        pen.disc(centre, radius, mixed(enamel, colour, 0.13F));
    }
}

void draw_lamp_row(Rect row, std::string_view name, Short value) {
    pen.text(row.cut_left(58), name, engraving, Face::small);
    const float radius = std::min(row.width() / 10, row.height()) * 0.27F;
    for (int column = 0; column < 10; ++column) {
        draw_lamp(row.cell(column, 10).centre(), radius, bit_of(value, column, 10));
    }
}

/// A long is four lines of ten spots, bright for a one: the exponent, then the fraction from its
/// high end.
void draw_long_on_tube(Rect box, std::string_view name, Word word) {
    pen.text(box.cut_top(14), name, faded(palette::phosphor, 0.6F), Face::small, Align::centre);
    const std::array<Short, 4> shorts = word.shorts();
    const float radius = std::min(box.width() / 10, box.height() / 4) * 0.3F;
    for (int line = 0; line < 4; ++line) {
        for (int column = 0; column < 10; ++column) {
            const bool one = bit_of(shorts[static_cast<std::size_t>((4 - line) % 4)], column, 10);
            pen.disc(box.point((real(column) + 0.5F) / 10, (real(line) + 0.5F) / 4),
                     one ? radius : radius * 0.55F, faded(palette::phosphor, one ? 1 : 0.22F));
        }
    }
}

void draw_monitor(Rect tube, const Machine& machine) {
    pen.fill(tube, rgb(0x0B1510), 10);
    pen.outline(tube, faded(palette::steel, 0.35F), 10, 2);
    hint(tube, "The accumulator, and the long that order 64 last showed.\nThe top line of each is "
               "its exponent.");
    const Rect face = tube.inset(10, 4);
    draw_long_on_tube(face.cell(0, 1, 0, 2), "accumulator", machine.registers.a);
    draw_long_on_tube(face.cell(0, 1, 1, 2), "monitor", machine.console.monitor);
}

void draw_hand_switches(Rect area, Session& session) {
    const Short switches = session.machine().console.hand_switches;
    pen.text(area.cut_bottom(16), fmt::format("Hand switches: {}", switches), engraving,
             Face::small, Align::centre);
    for (int column = 0; column < 10; ++column) {
        const Rect cell = area.cell(column, 10);
        const int weight = 512 >> column;
        const bool up = bit_of(switches, column, 10);
        const float size = std::min(area.width() * 0.036F, cell.height() * 0.2F);
        const Point tip = cell.centre() + Point{0, (up ? -1.7F : 1.7F) * size};
        pen.disc(cell.centre(), size + 1, faded(palette::black, 0.4F));
        pen.disc(cell.centre(), size, mixed(palette::steel, enamel, 0.45F));
        pen.disc(cell.centre(), size * 0.55F, palette::well);
        pen.line(cell.centre(), tip, palette::steel, size * 0.6F);
        pen.disc(tip, size * 0.62F,
                 up              ? palette::amber
                 : hovered(cell) ? palette::white
                                 : palette::paper);
        hint(cell, fmt::format("Worth {} to order 61", weight));
        if (clicked(cell)) {
            session.set_hand_switches(to_short(switches ^ weight));
        }
    }
}

/// Returns the round part, above the name.
Rect name_control(Rect cell, std::string_view first, std::string_view second) {
    pen.text(cell.cut_bottom(13).inset(-6, 0), second, engraving, Face::small, Align::centre);
    pen.text(cell.cut_bottom(13).inset(-6, 0), first, engraving, Face::small, Align::centre);
    const float side = std::min(cell.width(), cell.height()) * 0.82F;
    return Rect::around(cell.centre(), {side, side});
}

bool push_button(const char* id, Rect box, Colour colour, bool lit, const std::string& help) {
    hint(box, help);
    const Interaction state = interact(id, box);
    const float radius = box.width() / 2;
    if (lit) {
        pen.glow(box.centre(), radius * 0.8F, colour);
    }
    pen.disc(box.centre(), radius, mixed(palette::steel, enamel, 0.35F));
    pen.disc(box.centre(), radius * 0.84F, palette::well);
    pen.disc(box.centre(), radius * (state.held ? 0.66F : 0.74F),
             mixed(colour, enamel, lit || state.hovered ? 0 : 0.35F));
    pen.arc(box.centre(), radius * 0.5F, 0.8F, 1, faded(palette::white, 0.35F), radius * 0.12F);
    return state.clicked;
}

void draw_grille(Rect cell, Speaker& speaker) {
    const Rect box = name_control(cell, "Sound",
                                  speaker.absent() ? "absent"
                                  : speaker.muted  ? "off"
                                                   : "on");
    hint(box, speaker.absent() ? "This computer has no sound device"
                               : "The loudspeaker. Click to turn it on or off.");
    if (interact("loudspeaker", box).clicked) {
        speaker.muted = !speaker.muted;
        speaker.hush();
    }
    const float radius = box.width() / 2;
    pen.disc(box.centre(), radius, mixed(palette::steel, enamel, speaker.muted ? 0.8F : 0.55F));
    for (int circle = 0; circle < 3; ++circle) {
        const int holes = std::max(6 * circle, 1);
        for (int hole = 0; hole < holes; ++hole) {
            pen.disc(
                on_circle(box.centre(), radius * 0.35F * real(circle), real(hole) / real(holes)),
                radius * 0.11F, speaker.sounding() ? palette::amber : palette::well);
        }
    }
}

} // namespace

void draw_console_panel(Rect area, Session& session, Speaker& speaker) {
    area = {area.left + 8, area.top, area.right - 8, area.bottom - 8};
    pen.fill(area, enamel, 6);
    pen.outline(area, mixed(enamel, palette::steel, 0.18F), 6);
    area = area.inset(area.height() * 0.045F);
    Rect lamps = area.cut_top(area.height() * 0.6F, 4);

    const Machine& machine = session.machine();
    const MediumAddress control = session.engine().address();
    const Order order = order_at(machine.core, control);
    draw_monitor(lamps.cut_right(lamps.width() * 0.32F, 8), machine);
    draw_lamp_row(lamps.cell(0, 1, 0, 5), "Control", to_short(control.value));
    draw_lamp_row(lamps.cell(0, 1, 1, 5), "Function", order.high());
    draw_lamp_row(lamps.cell(0, 1, 2, 5), "Address", order.n);
    draw_lamp_row(lamps.cell(0, 1, 3, 5), "Sac", machine.registers.b[sac]);
    draw_lamp_row(lamps.cell(0, 1, 4, 5), "Sector", machine.registers.t);

    const Rect controls = area.cut_right(area.width() * 0.44F, 6);
    draw_hand_switches(area, session);
    const bool halted = session.engine().standing() == Stop::Reason::halt;
    if (push_button("prepulse", name_control(controls.cell(0, 3), "Pre-", "pulse"), palette::green,
                    halted, "Goes on after a halt; at any other time, obeys one order")) {
        session.start(halted ? debugger::Motion::run : debugger::Motion::order);
    }
    if (push_button("initial transfer", name_control(controls.cell(1, 3), "Initial", "transfer"),
                    palette::red, false,
                    "Copies sector 0 of the drum to page 0, and sets control to 0")) {
        session.initial_transfer();
    }
    draw_grille(controls.cell(2, 3), speaker);
}

} // namespace mercury::gui
