// The whole run from left to right, showing computing against waiting. Dragging travels in time.
#pragma once

#include "ui/gui/screen/widgets.hpp"
#include "ui/gui/session.hpp"

namespace mercury::gui {

class TimelinePanel {
public:
    void draw(Rect area, Session& session);

private:
    std::optional<Duration> asked_for_; ///< During a drag.
};

} // namespace mercury::gui
