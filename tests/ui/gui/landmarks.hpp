// Where things lie in a window of 1280 by 800, for tests that click on them.
#pragma once

#include "ui/gui/layout.hpp"
#include "ui/gui/panels/source.hpp"
#include "ui/gui/panels/toolbar.hpp"

namespace mercury::testing {

inline const gui::Layout usual_layout({1280, 800});

inline gui::Point button_for(gui::Action action) {
    return gui::toolbar_button(usual_layout.toolbar, action).centre();
}

/// For a program that is short enough not to be scrolled or folded.
inline gui::Point margin_of_line(int line) {
    return usual_layout[gui::Pane::source].min() +
           gui::Point{12, gui::heading_height +
                              (gui::real(line) - 0.5F) * gui::SourcePanel::row_height};
}

inline gui::Point end_of_line(int line) {
    return margin_of_line(line) + gui::Point{400, 0};
}

/// Adds up the squares of 1 to 5, which come to 55.
inline constexpr std::string_view sum_of_squares = "y = 0\n"
                                                   "i = 1(1)5\n"
                                                   "y ≈ y + ii\n"
                                                   "repeat\n"
                                                   "print(y) 2, 0\n"
                                                   "end\n";

} // namespace mercury::testing
