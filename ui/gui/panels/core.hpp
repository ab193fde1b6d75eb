// The 32 pages of core, named by their use, with the open windows and their code words.
#pragma once

#include "ui/gui/screen/widgets.hpp"
#include "ui/gui/session.hpp"

namespace mercury::gui {

/// Returns the page that was clicked, if one was.
std::optional<Page> draw_core_panel(Rect area, const Session& session);

} // namespace mercury::gui
