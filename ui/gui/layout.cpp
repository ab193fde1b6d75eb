#include "ui/gui/layout.hpp"

#include "ui/gui/screen/widgets.hpp"

#include <cmath>

namespace mercury::gui {
namespace {

constexpr float pane_gap = 6;
constexpr Point designed_size{1280, 800};
constexpr Point least_size{1200, 690};

} // namespace

Layout::Layout(Point window, const Dividers& dividers, std::optional<Pane> enlarged) {
    workspace = {8, menu_height, std::floor(window.x) - 8, std::floor(window.y) - 8};
    toolbar = workspace.cut_top(54, 2);
    timeline = workspace.cut_bottom(62, pane_gap);
    if (enlarged) {
        panes[static_cast<std::size_t>(*enlarged)] = workspace;
        return;
    }
    Rect upper = workspace;
    Rect store = upper.cut_right(workspace.width() * (1 - dividers.store), pane_gap);
    const Rect variables =
        upper.cut_right(upper.width() - workspace.width() * dividers.variables, pane_gap);
    const float lower_height = workspace.height() * (1 - dividers.lower);
    const Rect console = store.cut_bottom(lower_height, pane_gap);
    Rect lower = upper.cut_bottom(lower_height, pane_gap);
    const Rect source = upper.cut_left(workspace.width() * dividers.orders, pane_gap);
    const Rect output = lower.cut_left(workspace.width() * dividers.core, pane_gap);
    panes = {source, upper, variables, store, output, lower, console};
}

void drag_dividers(const Layout& layout, Dividers& dividers) {
    const Point share = pointer() - layout.workspace.min();
    const auto drag = [&](const char* id, Rect gap, float& divider, float least, float most) {
        const bool upright = gap.height() > gap.width();
        const Interaction state = interact(id, gap);
        if (state.hovered || state.held) {
            ImGui::SetMouseCursor(upright ? ImGuiMouseCursor_ResizeEW : ImGuiMouseCursor_ResizeNS);
            pen.fill(gap.inset(2), palette::faint);
        }
        if (state.held) {
            const float wanted =
                upright ? share.x / layout.workspace.width() : share.y / layout.workspace.height();
            divider = std::max(least, std::min(wanted, most));
        }
    };
    const auto beside = [&](Pane pane) {
        return Rect{layout[pane].left - pane_gap, layout[pane].top, layout[pane].left,
                    layout[pane].bottom};
    };
    const auto above = [&](Pane first, Pane last) {
        return Rect{layout[first].left, layout[first].top - pane_gap, layout[last].right,
                    layout[first].top};
    };
    drag("divide orders", beside(Pane::orders), dividers.orders, 0.2F, dividers.variables - 0.1F);
    drag("divide core", beside(Pane::core), dividers.core, 0.2F, dividers.variables - 0.2F);
    drag("divide variables", beside(Pane::variables), dividers.variables,
         std::max(dividers.orders + 0.1F, dividers.core + 0.2F), dividers.store - 0.14F);
    for (const Pane pane : {Pane::store, Pane::console}) {
        drag(pane == Pane::store ? "divide store" : "divide console", beside(pane), dividers.store,
             dividers.variables + 0.14F, 0.73F);
    }
    drag("divide output", above(Pane::output, Pane::core), dividers.lower, 0.5F, 0.7F);
    drag("divide drum", above(Pane::console, Pane::console), dividers.lower, 0.5F, 0.7F);
}

float scale_for(Point pixels, std::optional<float> wanted) {
    const auto fit = [pixels](Point size, float steps) {
        return std::floor(std::min(pixels.x / size.x, pixels.y / size.y) * steps) / steps;
    };
    return std::max(0.5F, std::min(wanted.value_or(std::max(fit(designed_size, 4), 1.0F)),
                                   fit(least_size, 20)));
}

} // namespace mercury::gui
