// The teleprinter's page, over the tape that it is printed from.
#pragma once

#include "ui/gui/screen/widgets.hpp"
#include "ui/gui/session.hpp"

namespace mercury::gui {

class TeleprinterPanel {
public:
    void draw(Rect area, const Session& session);

private:
    /// Brings the lines up to date. Those that are too long for the paper are folded.
    void follow(std::span<const debugger::Punched> rows, const Session& session, int columns);

    Scroller scroller_;
    std::vector<std::size_t> line_starts_{0};
    std::size_t followed_ = 0;
    int column_ = 0;
    int longest_ = 0; ///< Of the lines as printed.
    int length_ = 0;
    std::tuple<int, std::uint64_t, int> basis_{}; ///< History, rows forgotten and columns.
};

} // namespace mercury::gui
