// Any stretch of the auxiliary store, or of core, laid out as a matrix.
#pragma once

#include "ui/gui/panels/values.hpp"

namespace mercury::gui {

class MatrixPanel {
public:
    void draw(Rect area, Session& session, Prompt& prompt);
    void show(Page page);

private:
    void draw_controls(Rect row);
    /// Returns the first column in sight.
    int pan(Rect& area, int in_sight);

    Scroller scroller_;
    bool in_core_ = false;
    int start_ = 0;
    int columns_ = 4;
    int first_column_ = 0;
};

} // namespace mercury::gui
