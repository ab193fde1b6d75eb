#include "ui/gui/panels/values.hpp"

#include "emu/disassembler.hpp"
#include "ui/shared/describe/values.hpp"

#include <fmt/format.h>

namespace mercury::gui {
namespace {

using debugger::Register;
using PlaceKind = debugger::Place::Kind;

bool register_differs(Register which, const Registers& now, const Registers& then) {
    switch (which) {
    case Register::accumulator:
        return now.a != then.a;
    case Register::b_test:
        return now.bt != then.bt;
    case Register::sac_test:
        return now.st != then.st;
    case Register::sector:
        return now.t != then.t;
    case Register::control:
    case Register::hand_switches:
        return false;
    default:
        return now.b[static_cast<std::size_t>(which)] != then.b[static_cast<std::size_t>(which)];
    }
}

bool has_changed(debugger::Place place, const Machine& now, const Earlier& then) {
    switch (place.kind) {
    case PlaceKind::long_word:
        return now.core.get(LongAddress{place.address}) !=
               then.core.get(LongAddress{place.address});
    case PlaceKind::processor:
        return register_differs(static_cast<Register>(place.address), now.registers,
                                then.registers);
    case PlaceKind::auxiliary:
        return false;
    default:
        return now.core.get(ShortAddress{place.address}) !=
               then.core.get(ShortAddress{place.address});
    }
}

} // namespace

void offer_value(Rect box, debugger::Place place, debugger::Contents contents, Session& session,
                 Prompt& prompt) {
    if (session.watched(place)) {
        pen.outline(box, palette::red, 3);
    }
    if (!hovered(box)) {
        return;
    }
    const std::string name = debugger::name_of(place, session.engine().job(), session.machine());
    const std::string number = debugger::format_number(debugger::to_number(place, contents));
    const std::string words =
        fmt::format("{} = {}\n{}", name, number, describe::bits_text(contents));
    pen.outline(box, palette::faint, 3);
    hint(box, words + "\nClick to change it, or right-click to stop when it changes.");
    if (clicked(box)) {
        prompt.ask("New value of " + name + ":", number,
                   [&session, place](const std::string& text) { session.set(place, text); });
    } else if (clicked(box, ImGuiMouseButton_Right)) {
        session.attempt([&] { session.toggle_watch(place); });
    }
}

void draw_value(Rect box, std::string_view name, debugger::Place place, Session& session,
                Prompt& prompt, std::optional<Word> parked) {
    const debugger::Contents contents = parked ? *parked : debugger::peek(session.machine(), place);
    const double number = debugger::to_number(place, contents);
    const bool changed = !parked && has_changed(place, session.machine(), session.earlier());
    if (changed) {
        pen.fill(box.inset(0, 1), faded(palette::amber, 0.16F), 3);
    }
    offer_value(box, place, contents, session, prompt);
    box = box.inset(4, 0);
    box.cut_left(pen.text(box, name, palette::muted, Face::small_code), name.empty() ? 0 : 4);
    const std::string text =
        place == debugger::Place::of(Register::control)
            ? to_string(session.machine().registers.control)
            : describe::fitted_number(
                  number, static_cast<int>(box.width() / pen.width("0", Face::small_code)));
    pen.text(box, text,
             changed       ? palette::amber
             : number == 0 ? palette::faint
                           : palette::text,
             Face::small_code, Align::right);
}

} // namespace mercury::gui
