// Controls that are placed by rectangle, in the current Dear ImGui window.
#pragma once

#include "ui/gui/screen/draw.hpp"

#include <functional>
#include <vector>

namespace mercury::gui {

struct Interaction {
    bool hovered = false;
    bool held = false;
    bool clicked = false;
};

/// Makes the box something that can be pressed or dragged. It draws nothing.
Interaction interact(std::string_view id, Rect box);
/// For parts of a picture, which need no name.
bool hovered(Rect box);
bool clicked(Rect box, ImGuiMouseButton which = ImGuiMouseButton_Left);
Point pointer();

/// Words beside the pointer, if it is in the box.
void hint(Rect box, const std::string& words);
bool button(Rect box, std::string_view words, bool enabled = true);
/// A field for a whole number. Returns whether it has changed.
bool number_field(const char* id, Rect box, int& value, int least, int most);
/// What a panel says when it has nothing to show. Returns the room for a button below the words.
Rect placard(Rect box, std::string_view heading, std::string_view words);

/// A list of rows of one height, of which only those in sight are drawn.
class Scroller {
public:
    using DrawRow = std::function<void(int row, Rect box)>;

    void draw(const char* id, Rect area, int rows, float row_height, const DrawRow& draw_row);
    /// At the next draw(), scrolls until the row is in sight with `margin` rows to either side.
    void reveal(int row, int margin = 0);
    int first() const { return first_; }
    int in_sight() const { return in_sight_; }
    /// Whether the last row was in sight.
    bool at_end() const { return at_end_; }

    static constexpr float bar_width = 9;

private:
    void drag_bar(const char* id, Rect track, int rows);

    int first_ = 0;
    int in_sight_ = 1;
    int wanted_ = -1;
    int margin_ = 0;
    bool at_end_ = true;
};

/// A line of text that is asked for beside the pointer.
class Prompt {
public:
    /// `take` may throw BadInput, whose message is shown while the question stands.
    void ask(std::string question, std::string answer,
             std::function<void(const std::string&)> take);
    void draw();

private:
    std::string question_;
    std::string answer_;
    std::string objection_;
    std::function<void(const std::string&)> take_;
    bool opening_ = false;
    bool focusing_ = false;
};

} // namespace mercury::gui
