// The drum turning under its heads, and a map of the traffic to each of its sectors.
#pragma once

#include "ui/gui/screen/widgets.hpp"
#include "ui/gui/session.hpp"

namespace mercury::gui {

void draw_drum_panel(Rect area, const Session& session);

} // namespace mercury::gui
