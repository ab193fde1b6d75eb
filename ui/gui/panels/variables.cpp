#include "ui/gui/panels/variables.hpp"

#include "ui/shared/describe/values.hpp"

namespace mercury::gui {
namespace {

constexpr float value_height = 18;

void draw_value_grid(Rect& area, std::span<const describe::Variable> values, int columns,
                     Session& session, Prompt& prompt) {
    Rect row;
    int place = 0;
    for (const describe::Variable& value : values) {
        if (place % columns == 0) {
            row = area.cut_top(value_height).inset(-4, 0);
        }
        const Rect cell = row.cell(place++ % columns, columns).inset(1, 0);
        pen.fill(cell.inset(0, 1), palette::well, 3);
        draw_value(cell, value.name, value.place, session, prompt);
    }
}

} // namespace

void VariablesPanel::draw(Rect area, Session& session, Prompt& prompt) {
    const job::Job& job = session.engine().job();
    area = {area.left + 10, area.top, area.right - 10, area.bottom - 6};
    const int columns = std::max(static_cast<int>(area.width() / 150), 1);
    pen.section(area, "Registers");
    const std::vector<describe::Variable> registers = describe::registers();
    draw_value_grid(area, std::span(registers).first(2), columns, session, prompt);
    // The hand switches, which come last, are on the console.
    draw_value_grid(area, std::span(registers).subspan(2, registers.size() - 3), 2 * columns,
                    session, prompt);
    area.cut_top(6);
    if (job.autocode() != nullptr) {
        pen.section(area, "Indices");
        draw_value_grid(area, describe::indices(), 3 * columns, session, prompt);
        area.cut_top(6);
    }
    const bool parked = describe::borrowing_routine(session.engine()).has_value();
    pen.section(area, job.autocode() != nullptr ? "Variables" : "Labelled words",
                parked ? "parked" : "");
    std::vector<describe::Variable> values = describe::single_variables(session.engine());
    for (const describe::VariableGroup& group : describe::main_variables(session.engine())) {
        values.insert(values.end(), group.variables.begin(), group.variables.end());
    }
    if (values.empty()) {
        draw::paragraph(area, "This program has none.", palette::faint, Face::small);
    }
    area.right += Scroller::bar_width;
    const int count = static_cast<int>(values.size());
    scroller_.draw(
        "variables bar", {area.left - 4, area.top, area.right, area.bottom},
        (count + columns - 1) / columns, value_height, [&](int row, Rect box) {
            for (int place = row * columns; place < std::min(count, (row + 1) * columns); ++place) {
                const describe::Variable& value = values[static_cast<std::size_t>(place)];
                draw_value(box.cell(place % columns, columns), value.name, value.place, session,
                           prompt,
                           parked ? std::optional(describe::parked_word(
                                        session.machine(), LongAddress{value.place.address}))
                                  : std::nullopt);
            }
        });
}

} // namespace mercury::gui
