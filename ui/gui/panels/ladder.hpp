// The bubble ladder: its loops, its switches and every bit on the move, with the switch chart of
// the latest operation.
#pragma once

#include "devices/ladder/bit_ladder.hpp"
#include "devices/ladder/ladder_card.hpp"
#include "ui/gui/screen/widgets.hpp"
#include "ui/gui/session.hpp"

namespace mercury::gui {

/// The card keeps whole records. For the picture, its latest operation is played again on the
/// bit-level model, as far as a given moment.
struct LadderScene {
    /// At least `loops` loops are modelled below the deepest that the operation touches.
    LadderScene(const ladder::LadderCard& card, Duration now, int loops);

    ladder::BitLadder
        bits; ///< Its cells are labelled with the card's record numbers, by way of `records`.
    std::vector<int> records;
    ladder::Schedule schedule;
    ladder::BitTime elapsed; ///< Of the schedule; negative while it waits for the right moment.
    bool busy = false;

    /// The card's number for the record of a cell, or Cell::blank.
    int record_of(const ladder::Cell& cell) const;
};

void draw_ladder_panel(Rect area, Session& session);

} // namespace mercury::gui
