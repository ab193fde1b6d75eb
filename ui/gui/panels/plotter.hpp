// The plotter's tube, with every point that order 56 has put on it.
#pragma once

#include "ui/gui/screen/widgets.hpp"
#include "ui/gui/session.hpp"

namespace mercury::gui {

void draw_plotter_panel(Rect area, const Session& session);

} // namespace mercury::gui
