// The console: lamps, the monitor tube, hand switches, prepulse, initial transfer and loudspeaker.
// The controls are the Mercury's; their arrangement is ours.
#pragma once

#include "ui/gui/screen/widgets.hpp"
#include "ui/gui/session.hpp"
#include "ui/gui/speaker.hpp"

namespace mercury::gui {

void draw_console_panel(Rect area, Session& session, Speaker& speaker);

} // namespace mercury::gui
