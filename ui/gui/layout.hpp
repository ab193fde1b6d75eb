// Where each pane lies in the window.
#pragma once

#include "ui/gui/screen/theme.hpp"

#include <array>
#include <optional>

namespace mercury::gui {

enum class Pane { source, orders, variables, store, output, core, console };
inline constexpr int pane_count = 7;

inline constexpr float menu_height = 23;
inline constexpr float heading_height = 28;

/// The places of the dividers, as fractions of the room for the panes.
struct Dividers {
    float orders = 0.365F;
    float variables = 0.552F;
    float store = 0.700F;
    float core = 0.290F;
    float lower = 0.635F;
};

struct Layout {
    /// With a pane enlarged, the others have no size.
    Layout(Point window, const Dividers& dividers = {}, std::optional<Pane> enlarged = {});

    Rect operator[](Pane pane) const { return panes[static_cast<std::size_t>(pane)]; }

    Rect toolbar;
    Rect workspace; ///< All of the panes.
    Rect timeline;
    std::array<Rect, pane_count> panes{};
};

/// Lets the user drag the gaps between the panes.
void drag_dividers(const Layout& layout, Dividers& dividers);

/// Pixels to the unit. `wanted` is held to what leaves room for every pane; without it the picture
/// grows with the window, since dense screens seldom report their density truly.
float scale_for(Point pixels, std::optional<float> wanted);

} // namespace mercury::gui
