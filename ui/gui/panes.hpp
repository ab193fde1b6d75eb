// The panes of the window, and which panel each is showing.
#pragma once

#include "ui/gui/layout.hpp"
#include "ui/gui/panels/orders.hpp"
#include "ui/gui/panels/scene.hpp"
#include "ui/gui/panels/source.hpp"
#include "ui/gui/panels/stops.hpp"
#include "ui/gui/panels/tape.hpp"
#include "ui/gui/panels/teleprinter.hpp"
#include "ui/gui/panels/time.hpp"
#include "ui/gui/panels/variables.hpp"
#include "ui/gui/speaker.hpp"

namespace mercury::gui {

enum class Panel {
    source,
    data,
    orders,
    values,
    stops,
    teleprinter,
    tape,
    plotter,
    time,
    console,
    first_scene ///< The others follow, as in scenes::scene_kinds().
};

struct PanelEntry {
    Panel panel;
    Pane pane;
    std::string_view name;
    std::string_view option_name; ///< For --show.
};

/// In the order of the tabs.
std::span<const PanelEntry> panel_table();
/// The panel of one of scenes::scene_kinds().
Panel scene_panel(std::string_view name);

class Panes {
public:
    explicit Panes(Session& session) : session_(session) {}

    /// Brings forward the panels that have something new to show. Call it before each frame.
    void follow();
    void draw(const Layout& layout, const Typing& typing, Speaker& speaker);
    void show(Panel panel);
    bool showing(Panel panel) const;
    /// One of the Edit menu's, for the document in sight.
    void edit(Action action);

    std::size_t document() const { return document_; }
    SourcePanel& editor() { return editors_[document_]; }

    std::optional<Pane> enlarged;

private:
    void draw_heading(Rect row, Pane pane);
    void draw_document(Rect area, const Typing& typing);
    void draw_scene_panel(Rect area, const scenes::SceneKind& kind);
    void draw_panel(Rect area, Panel panel, const Typing& typing, Speaker& speaker);

    Session& session_;
    std::array<Panel, pane_count> front_{
        Panel::source,      Panel::orders,       Panel::values, scene_panel("drum"),
        Panel::teleprinter, scene_panel("core"), Panel::console};
    std::size_t document_ = 0;
    int openings_ = -1;
    int arrivals_ = -1;
    Panel store_in_use_ = scene_panel("drum");
    bool plotted_ = false;

    Prompt prompt_;
    std::vector<SourcePanel> editors_;
    OrdersPanel orders_;
    VariablesPanel variables_;
    StopsPanel stops_;
    std::map<std::string_view, drawing::Choices> choices_; ///< For each scene.
    TeleprinterPanel teleprinter_;
    TapePanel tape_;
    TimePanel time_;
};

} // namespace mercury::gui
