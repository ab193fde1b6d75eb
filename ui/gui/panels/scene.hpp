// Paints one of the scenes that the desktop shares with the page, and works its controls.
#pragma once

#include "ui/gui/screen/widgets.hpp"
#include "ui/gui/session.hpp"
#include "ui/shared/scenes/scenes.hpp"

namespace mercury::gui {

/// `choices` lasts from one frame to the next. The hints are returned, for the caller to show.
std::vector<drawing::Hint> draw_scene(Rect area, const scenes::SceneKind& kind,
                                      drawing::Choices& choices, Session& session);

} // namespace mercury::gui
