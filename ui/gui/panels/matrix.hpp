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
    debugger::Place place_at(int address) const;
    /// Enough for the longest number in the rows that are in sight, within reason.
    float column_width(const Machine& machine, int end) const;
    /// Returns the first column in sight.
    int pan(Rect& area, int in_sight);

    Scroller scroller_;
    bool in_core_ = false;
    int start_ = 0;
    int columns_ = 8;
    int first_column_ = 0;
};

} // namespace mercury::gui
