// Five-hole tape: the data going through the reader, and the output coming from the punch.
#pragma once

#include "ui/gui/screen/widgets.hpp"
#include "ui/gui/session.hpp"

namespace mercury::gui {

/// The tape that has come from the punch, without lettering.
void draw_punched_strip(Rect strip, const Session& session);

class TapePanel {
public:
    void draw(Rect area, const Session& session);

private:
    int wound_back_ = 0; ///< Rows of the punched tape, by the mouse wheel.
};

} // namespace mercury::gui
