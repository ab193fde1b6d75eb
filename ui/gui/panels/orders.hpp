// The orders in core, with those of the current line picked out.
#pragma once

#include "ui/gui/screen/widgets.hpp"
#include "ui/gui/session.hpp"

namespace mercury::gui {

class OrdersPanel {
public:
    /// The orders of the line at `caret` are brought into sight and picked out too.
    void draw(Rect area, Session& session, Position caret);

private:
    Scroller scroller_;
    int arrivals_ = 0;
    int count_ = 0;
    Position caret_;
};

} // namespace mercury::gui
