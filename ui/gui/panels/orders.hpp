// The orders in core, with those of the current line picked out.
#pragma once

#include "ui/gui/screen/widgets.hpp"
#include "ui/gui/session.hpp"

namespace mercury::gui {

class OrdersPanel {
public:
    void draw(Rect area, Session& session);

private:
    Scroller scroller_;
    int arrivals_ = 0;
    int chapter_ = 0;
};

} // namespace mercury::gui
