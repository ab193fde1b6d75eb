// What would make the run shorter, and the lines that its time has gone to.
#pragma once

#include "ui/gui/screen/widgets.hpp"
#include "ui/gui/session.hpp"

namespace mercury::gui {

class TimePanel {
public:
    /// Returns the line that has been clicked, if one has.
    std::optional<Position> draw(Rect area, const Session& session);

private:
    Scroller scroller_;
};

} // namespace mercury::gui
