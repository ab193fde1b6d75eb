// The registers, the indices and the variables; for machine code, the labelled words.
#pragma once

#include "ui/gui/panels/values.hpp"

namespace mercury::gui {

class VariablesPanel {
public:
    void draw(Rect area, Session& session, Prompt& prompt);

private:
    Scroller scroller_;
};

} // namespace mercury::gui
