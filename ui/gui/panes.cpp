#include "ui/gui/panes.hpp"

#include "emu/support/ranges.hpp"
#include "ui/gui/panels/console.hpp"
#include "ui/gui/panels/core.hpp"
#include "ui/gui/panels/drum.hpp"
#include "ui/gui/panels/plotter.hpp"

#include <utility>

namespace mercury::gui {
namespace {

Panel card_panel(std::size_t number) {
    return static_cast<Panel>(static_cast<std::size_t>(Panel::first_card) + number);
}

std::vector<PanelEntry> list_panels() {
    std::vector<PanelEntry> entries{
        {Panel::source, Pane::source, "Source"},  {Panel::data, Pane::source, "Data"},
        {Panel::orders, Pane::orders, "Orders"},  {Panel::values, Pane::variables, "Values"},
        {Panel::stops, Pane::variables, "Stops"}, {Panel::drum, Pane::store, "Drum"}};
    for (std::size_t number = 0; const CardPanel& card : card_panels()) {
        entries.push_back({card_panel(number++), Pane::store, card.name});
    }
    entries.insert(entries.end(), {{Panel::matrix, Pane::store, "Matrix"},
                                   {Panel::teleprinter, Pane::output, "Teleprinter"},
                                   {Panel::tape, Pane::output, "Tape"},
                                   {Panel::plotter, Pane::output, "Plotter"},
                                   {Panel::core, Pane::core, "Core"},
                                   {Panel::console, Pane::console, "Console"}});
    return entries;
}

std::size_t pane_of(Panel panel) {
    const std::span<const PanelEntry> table = panel_table();
    return static_cast<std::size_t>(ranges::find(table, panel, &PanelEntry::panel)->pane);
}

/// Cuts a tab from the left of the row, and returns whether it was clicked.
bool draw_tab(Rect& row, std::string_view name, bool in_front, bool alone, float widest) {
    const Rect tab = row.cut_left(std::min(draw::width(name, Face::bold), widest) + 16);
    draw::text(tab.inset(8, 0), name,
               in_front || hovered(tab) ? palette::text
                                        : mixed(palette::faint, palette::muted, 0.4F),
               Face::bold);
    if (in_front && !alone) {
        draw::fill(tab.inset(8, 3).cut_bottom(2), palette::amber);
    }
    return clicked(tab);
}

/// Four corners, pointing out or in.
void draw_enlarger(Rect box, bool enlarged) {
    const Colour colour = hovered(box) ? palette::text : palette::faint;
    for (const Point way : {Point{1, 1}, Point{1, -1}, Point{-1, 1}, Point{-1, -1}}) {
        const Point corner = box.centre() + way * (enlarged ? 1.5F : 4.5F);
        const float arm = enlarged ? 3.5F : -3;
        const Point points[] = {corner + Point{way.x * arm, 0}, corner,
                                corner + Point{0, way.y * arm}};
        draw::path(points, colour);
    }
    hint(box, enlarged ? "Show every pane  (Escape)" : "Fill the window");
}

} // namespace

std::span<const PanelEntry> panel_table() {
    static const std::vector<PanelEntry> table = list_panels();
    return table;
}

void Panes::show(Panel panel) {
    const std::size_t data = session_.documents().size() - 1;
    if (panel == Panel::data || (panel == Panel::source && document_ == data)) {
        document_ = panel == Panel::data ? data : 0;
    }
    front_[pane_of(panel)] = panel;
}

bool Panes::showing(Panel panel) const {
    return pane_of(panel) == static_cast<std::size_t>(Pane::source)
               ? (panel == Panel::data) == (document_ + 1 == editors_.size())
               : front_[pane_of(panel)] == panel;
}

void Panes::follow() {
    if (std::exchange(openings_, session_.openings()) != openings_) {
        editors_.clear();
        for (int file = 0; file < std::ssize(session_.documents()); ++file) {
            editors_.emplace_back(file);
        }
        document_ = 0;
        plotted_ = false;
        show(Panel::teleprinter);
    }
    const Position focus = session_.focus();
    if (std::exchange(arrivals_, session_.arrivals()) != arrivals_ && focus.line != 0 &&
        focus.file < std::ssize(editors_) &&
        (!session_.moving() || focus.file == static_cast<int>(document_))) {
        document_ = static_cast<std::size_t>(focus.file);
        editor().show_line(focus.line);
    }
    const auto fitted = ranges::find_if(cards_, [this](const CardPanel& each) {
        return session_.machine().card(cards::find_card_kind(each.card)->channel) != nullptr;
    });
    const Panel store = fitted == cards_.end()
                            ? Panel::drum
                            : card_panel(static_cast<std::size_t>(fitted - cards_.begin()));
    if (std::exchange(store_in_use_, store) != store) {
        show(store);
    }
    if (!plotted_ && !session_.engine().output().points.empty()) {
        plotted_ = true;
        show(Panel::plotter);
    }
}

void Panes::edit(Action action) {
    if (showing(Panel::data) ? !session_.data_is_image() : !session_.boots()) {
        editor().perform(action, session_, prompt_);
    }
}

void Panes::draw_heading(Rect row, Pane pane) {
    const Rect corner = row.cut_right(heading_height);
    draw_enlarger(corner, enlarged.has_value());
    if (clicked(corner)) {
        enlarged = enlarged ? std::nullopt : std::optional(pane);
    }
    row.cut_left(2);
    if (pane == Pane::source) {
        const float widest = (row.width() - 90) / real(editors_.size() - 1) - 16;
        for (std::size_t number = 0; const Document& each : session_.documents()) {
            if (draw_tab(row, each.name + (each.modified() ? " •" : ""), number == document_, false,
                         widest)) {
                document_ = number;
            }
            ++number;
        }
        return;
    }
    const bool alone = ranges::count(panel_table(), pane, &PanelEntry::pane) == 1;
    for (const PanelEntry& entry : panel_table()) {
        if (entry.pane == pane &&
            draw_tab(row, entry.name, showing(entry.panel), alone, row.width())) {
            show(entry.panel);
        }
    }
}

void Panes::draw_document(Rect area, const Typing& typing) {
    if (showing(Panel::data) && session_.data_is_image()) {
        placard(area, "A five-hole tape is in the reader",
                "It is not text, and cannot be edited here. The Tape panel shows its rows.");
        return;
    }
    if (!showing(Panel::data) && session_.boots()) {
        placard(area, "A drum, with no program",
                "Run starts it by an initial transfer. The Orders panel shows what is in core, and "
                "the Data tab holds the tape that it will read.");
        return;
    }
    editor().draw(area, session_, typing, prompt_);
    if (showing(Panel::data) && session_.data().buffer.end() == Place{} && !editor().focused) {
        placard(area, "No separate data tape",
                "The program reads what follows its line that holds only →. To use other numbers, "
                "click "
                "here and type them, or load a tape from the File menu.");
    }
}

void Panes::draw_panel(Rect area, Panel panel, const Typing& typing, Speaker& speaker) {
    switch (panel) {
    case Panel::source:
    case Panel::data:
        return draw_document(area, typing);
    case Panel::orders:
        return orders_.draw(area, session_,
                            editor().focused && session_.current()
                                ? Position{static_cast<int>(document_),
                                           session_.documents()[document_].buffer.caret().line + 1,
                                           0}
                                : Position{});
    case Panel::values:
        return variables_.draw(area, session_, prompt_);
    case Panel::stops:
        return stops_.draw(area, session_, prompt_);
    case Panel::drum:
        return draw_drum_panel(area, session_);
    case Panel::matrix:
        return matrix_.draw(area, session_, prompt_);
    case Panel::teleprinter:
        return teleprinter_.draw(area, session_);
    case Panel::tape:
        return tape_.draw(area, session_);
    case Panel::plotter:
        return draw_plotter_panel(area, session_);
    case Panel::core:
        if (const std::optional<Page> page = draw_core_panel(area, session_)) {
            matrix_.show(*page);
            show(Panel::matrix);
            enlarged.reset();
        }
        return;
    case Panel::console:
        return draw_console_panel(area, session_, speaker);
    default:
        return cards_[static_cast<std::size_t>(panel) - static_cast<std::size_t>(Panel::first_card)]
            .draw(area, session_);
    }
}

void Panes::draw(const Layout& layout, const Typing& typing, Speaker& speaker) {
    for (int number = 0; number < pane_count; ++number) {
        const auto pane = static_cast<Pane>(number);
        if (Rect area = layout[pane]; area.width() > 0) {
            draw::fill(area, palette::panel, 6);
            const draw::Clip clip(area);
            draw_heading(area.cut_top(heading_height), pane);
            draw_panel(area, front_[static_cast<std::size_t>(number)], typing, speaker);
        }
    }
    prompt_.draw();
}

} // namespace mercury::gui
