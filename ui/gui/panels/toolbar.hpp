// The buttons that drive the machine, its speed, its state and its clock.
#pragma once

#include "ui/gui/actions.hpp"
#include "ui/gui/session.hpp"

namespace mercury::gui {

/// Returns what was asked for, if anything was.
std::optional<Action> draw_toolbar(Rect area, Session& session);
/// Where the button for an action lies. It has no size if there is none.
Rect toolbar_button(Rect area, Action action);
/// The next of the speed control's stops, slower (-1) or faster (+1).
double next_speed(double speed, int direction);

} // namespace mercury::gui
