#include "ui/gui/panes.hpp"

#include "emu/support/ranges.hpp"
#include "ui/gui/panels/console.hpp"
#include "ui/gui/panels/plotter.hpp"
#include "ui/gui/panels/values.hpp"

#include <utility>

namespace mercury::gui {
namespace {

std::vector<PanelEntry> list_panels() {
    std::vector<PanelEntry> entries{{Panel::source, Pane::source, "Source", "source"},
                                    {Panel::data, Pane::source, "Data", "data"},
                                    {Panel::orders, Pane::orders, "Orders", "orders"},
                                    {Panel::values, Pane::variables, "Values", "values"},
                                    {Panel::stops, Pane::variables, "Stops", "stops"}};
    for (const scenes::SceneKind& kind : scenes::scene_kinds()) {
        entries.push_back({scene_panel(kind.name), kind.name == "core" ? Pane::core : Pane::store,
                           kind.title, kind.name});
    }
    entries.insert(entries.end(), {{Panel::teleprinter, Pane::output, "Teleprinter", "teleprinter"},
                                   {Panel::tape, Pane::output, "Tape", "tape"},
                                   {Panel::plotter, Pane::output, "Plotter", "plotter"},
                                   {Panel::time, Pane::output, "Time", "time"},
                                   {Panel::console, Pane::console, "Console", "console"}});
    return entries;
}

std::size_t pane_of(Panel panel) {
    const std::span<const PanelEntry> table = panel_table();
    return static_cast<std::size_t>(ranges::find(table, panel, &PanelEntry::panel)->pane);
}

/// Cuts a tab from the left of the row, and returns whether it was clicked.
bool draw_tab(Rect& row, std::string_view name, bool in_front, bool alone, float widest) {
    const Rect tab = row.cut_left(std::min(pen.width(name, Face::bold), widest) + 16);
    pen.text(tab.inset(8, 0), name,
             in_front || hovered(tab) ? palette::text : mixed(palette::faint, palette::muted, 0.4F),
             Face::bold);
    if (in_front && !alone) {
        pen.fill(tab.inset(8, 3).cut_bottom(2), palette::amber);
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
        pen.path(points, colour);
    }
    hint(box, enlarged ? "Show every pane  (Escape)" : "Fill the window");
}

} // namespace

std::span<const PanelEntry> panel_table() {
    static const std::vector<PanelEntry> table = list_panels();
    return table;
}

Panel scene_panel(std::string_view name) {
    const auto number = &scenes::scene_named(name) - scenes::scene_kinds().data();
    return static_cast<Panel>(static_cast<int>(Panel::first_scene) + number);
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
    const scenes::SceneKind* used = scenes::scene_in_use(session_.engine());
    const Panel store = scene_panel(used != nullptr && used->card != nullptr ? used->name : "drum");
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

/// A word of the matrix can be changed, and a page of core opens in the matrix.
void Panes::draw_scene_panel(Rect area, const scenes::SceneKind& kind) {
    drawing::Choices& matrix = choices_["matrix"];
    for (const auto& [box, words, address] :
         draw_scene(area, kind, choices_[kind.name], session_)) {
        if (!address) {
            hint(box, words);
        } else if (kind.name == "matrix") {
            const debugger::Place place = matrix["store"] == 1
                                              ? debugger::Place::of(LongAddress{*address})
                                              : debugger::Place::auxiliary(*address);
            if (debugger::exists(session_.machine(), place)) {
                offer_value(box, place, debugger::peek(session_.machine(), place), session_,
                            prompt_);
            }
        } else if (clicked(box)) {
            matrix["store"] = 1;
            matrix["first long"] = *address;
            matrix["row"] = 0;
            show(scene_panel("matrix"));
            enlarged.reset();
        } else {
            hint(box, words + "\nClick to see its words.");
        }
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
    case Panel::teleprinter:
        return teleprinter_.draw(area, session_);
    case Panel::tape:
        return tape_.draw(area, session_);
    case Panel::plotter:
        return draw_plotter_panel(area, session_);
    case Panel::time:
        if (const std::optional<Position> chosen = time_.draw(area, session_)) {
            document_ = static_cast<std::size_t>(chosen->file);
            editor().show_line(chosen->line);
            enlarged.reset();
        }
        return;
    case Panel::console:
        return draw_console_panel(area, session_, speaker);
    default:
        return draw_scene_panel(
            area, scenes::scene_kinds()[static_cast<std::size_t>(panel) -
                                        static_cast<std::size_t>(Panel::first_scene)]);
    }
}

void Panes::draw(const Layout& layout, const Typing& typing, Speaker& speaker) {
    for (int number = 0; number < pane_count; ++number) {
        const auto pane = static_cast<Pane>(number);
        if (Rect area = layout[pane]; area.width() > 0) {
            pen.fill(area, palette::panel, 6);
            const draw::Clip clip(area);
            draw_heading(area.cut_top(heading_height), pane);
            draw_panel(area, front_[static_cast<std::size_t>(number)], typing, speaker);
        }
    }
    prompt_.draw();
}

} // namespace mercury::gui
