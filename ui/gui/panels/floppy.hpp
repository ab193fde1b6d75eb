// The floppy cache card: the disk under its head, the tree of cached pages, and the buddy blocks.
#pragma once

#include "ui/gui/screen/widgets.hpp"
#include "ui/gui/session.hpp"

namespace mercury::gui {

class FloppyPanel {
public:
    void draw(Rect area, Session& session);

private:
    std::size_t drive_ = 0;
};

} // namespace mercury::gui
