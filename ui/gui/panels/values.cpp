#include "ui/gui/panels/values.hpp"

#include "emu/languages/disassembler.hpp"
#include "emu/support/unicode.hpp"
#include "ui/shared/describe/values.hpp"

#include <cmath>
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

void offer_value(Rect box, debugger::Place place, debugger::Contents contents, Session& session,
                 Prompt& prompt) {
    const std::string name = debugger::name_of(place, session.engine().job(), session.machine());
    const std::string number = debugger::format_number(debugger::to_number(place, contents));
    const std::string words =
        fmt::format("{} = {}\n{}", name, number, describe::bits_text(contents));
    draw::outline(box, palette::faint, 3);
    hint(box, words + "\nClick to change it, or right-click to stop when it changes.");
    if (clicked(box)) {
        prompt.ask(
            "New value of " + name + ":", number, [&session, place](const std::string& text) {
                const job::Job& job = session.engine().job();
                session.set(place, debugger::Formula(text, job).value(job, session.machine()));
            });
    } else if (clicked(box, ImGuiMouseButton_Right)) {
        session.attempt([&] { session.toggle_watch(place); });
    }
}

} // namespace

std::string fitted_number(double number, int characters) {
    std::string text = debugger::format_number(number);
    for (int figures = 8; figures > 0 && std::ssize(decode_utf8(text)) > characters; --figures) {
        text = fmt::format("{:.{}g}", number, figures);
        // A number that is not whole must never look so.
        if (number != std::floor(number) && text.find_first_of(".e") == std::string::npos) {
            text.insert(0, "≈");
        }
    }
    return text;
}

void draw_value(Rect box, std::string_view name, debugger::Place place, Session& session,
                Prompt& prompt, std::optional<Word> parked) {
    const debugger::Contents contents = parked ? *parked : debugger::peek(session.machine(), place);
    const double number = debugger::to_number(place, contents);
    const bool changed = !parked && has_changed(place, session.machine(), session.earlier());
    if (changed) {
        draw::fill(box.inset(0, 1), faded(palette::amber, 0.16F), 3);
    }
    if (session.watched(place)) {
        draw::outline(box, palette::red, 3);
    }
    if (hovered(box)) {
        offer_value(box, place, contents, session, prompt);
    }
    box = box.inset(4, 0);
    box.cut_left(draw::text(box, name, palette::muted, Face::small_code), name.empty() ? 0 : 4);
    const std::string text =
        place == debugger::Place::of(Register::control)
            ? to_string(session.machine().registers.control)
            : fitted_number(number,
                            static_cast<int>(box.width() / draw::width("0", Face::small_code)));
    draw::text(box, text,
               changed       ? palette::amber
               : number == 0 ? palette::faint
                             : palette::text,
               Face::small_code, draw::Align::right);
}

} // namespace mercury::gui
