#include "ui/gui/panels/stops.hpp"

namespace mercury::gui {

void StopsPanel::draw(Rect area, Session& session, Prompt& prompt) {
    area = area.inset(10, 4);
    debugger::Breakpoints& breakpoints = session.engine().breakpoints();
    if (button(area.cut_top(24, 5), "Watch a value…")) {
        prompt.ask("Stop when this changes (such as x3, i or aux(100)):", "",
                   [&session](const std::string& text) {
                       session.toggle_watch(
                           debugger::parse_place(text, session.engine().job(), session.machine()));
                   });
    }
    if (button(area.cut_top(24, 8), "Stop at any transfer")) {
        breakpoints.add(debugger::OnTransfer{});
    }
    pen.section(area, "Stops");
    if (breakpoints.all().empty()) {
        draw::paragraph(
            area,
            "None is set. Click beside a line for a breakpoint, or right-click a value to "
            "watch it. They work backwards too.",
            palette::muted, Face::small);
    }
    int unwanted = 0;
    area.right += Scroller::bar_width;
    scroller_.draw("stops bar", area, static_cast<int>(breakpoints.all().size()), 22,
                   [&](int row, Rect box) {
                       const debugger::Breakpoint& breakpoint =
                           breakpoints.all()[static_cast<std::size_t>(row)];
                       ImGui::PushID(breakpoint.number);
                       if (button(box.cut_right(18, 4).inset(0, 2), "×")) {
                           unwanted = breakpoint.number;
                       }
                       ImGui::PopID();
                       const std::string words =
                           describe::describe_trigger(session.engine().job(), breakpoint);
                       pen.disc(box.cut_left(10, 5).centre(), 4, palette::red);
                       pen.text(box, words, palette::text, Face::small);
                       hint(box, words + "\nMet " +
                                     counted(static_cast<std::int64_t>(breakpoint.hits), "time"));
                   });
    if (unwanted != 0) {
        session.remove_breakpoint(unwanted);
    }
}

} // namespace mercury::gui
