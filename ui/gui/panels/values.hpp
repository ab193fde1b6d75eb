// A value of the machine's, wherever it is shown: it is marked when it has changed, a click alters
// it, and a right click watches it.
#pragma once

#include "ui/gui/screen/widgets.hpp"
#include "ui/gui/session.hpp"

namespace mercury::gui {

/// Lets a value that has been drawn in the box be changed or watched.
void offer_value(Rect box, debugger::Place place, debugger::Contents contents, Session& session,
                 Prompt& prompt);

/// The name goes at the left of the box, and the value at its right. `parked` is shown in place of
/// what core holds.
void draw_value(Rect box, std::string_view name, debugger::Place place, Session& session,
                Prompt& prompt, std::optional<Word> parked = {});

} // namespace mercury::gui
