// The ladder card keeps whole records. For its scene, the latest operation is played again on the
// bit-level model, as far as a given moment.
#pragma once

#include "devices/ladder/bit_ladder.hpp"
#include "devices/ladder/ladder_card.hpp"

namespace mercury::cards {

struct LadderReplay {
    /// At least `loops` loops are modelled below the deepest that the operation touches.
    LadderReplay(const ladder::LadderCard& card, Duration now, int loops);

    /// Its cells are labelled with places in `records`, which has the card's record numbers.
    ladder::BitLadder bits;
    std::vector<int> records;
    ladder::Schedule schedule;
    ladder::BitTime elapsed; ///< Of the schedule; negative while it waits for the right moment.
    bool busy = false;

    /// The card's number for the record of a cell, or Cell::blank.
    int record_of(const ladder::Cell& cell) const;
};

} // namespace mercury::cards
