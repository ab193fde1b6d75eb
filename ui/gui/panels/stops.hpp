// The list of breakpoints and watches.
#pragma once

#include "ui/gui/screen/widgets.hpp"
#include "ui/gui/session.hpp"

namespace mercury::gui {

class StopsPanel {
public:
    void draw(Rect area, Session& session, Prompt& prompt);

private:
    Scroller scroller_;
};

} // namespace mercury::gui
