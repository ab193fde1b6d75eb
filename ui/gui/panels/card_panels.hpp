// The pictures of the cards. A card that has one is a line in the list here.
#pragma once

#include "ui/gui/screen/widgets.hpp"
#include "ui/gui/session.hpp"

namespace mercury::gui {

struct CardPanel {
    std::string_view card; ///< As in cards::card_kinds().
    std::string_view name; ///< On its tab.
    std::function<void(Rect, Session&)> draw;
};

/// Each call gives panels with a fresh state of their own.
std::vector<CardPanel> card_panels();

} // namespace mercury::gui
