// Everything in the window, drawn a frame at a time on a canvas. It needs no display.
#pragma once

#include "ui/gui/file_actions.hpp"
#include "ui/gui/panels/timeline.hpp"
#include "ui/gui/panes.hpp"
#include "ui/gui/screen/window.hpp"

namespace mercury::gui {

class Desktop {
public:
    /// Only one can exist at a time, since Dear ImGui has one current context.
    explicit Desktop(RunSettings settings = {});
    Desktop(const Desktop&) = delete;
    Desktop& operator=(const Desktop&) = delete;
    ~Desktop();

    /// Takes the next input, moves the machine on and draws. Returns the parts of the canvas that
    /// have changed. `density` is as Window::density().
    std::vector<PixelBox> frame(PixelSize size, Seconds elapsed, float density = 1);
    const Canvas& canvas() const { return canvas_; }
    /// The program's name and the state of the run, or the question that stands.
    std::string title() const;
    /// Whether another frame would look the same, until there is input.
    bool at_rest() const;

    Session session;
    FileActions files{session};
    Panes panes{session};
    Speaker speaker;

    Input& input() { return *input_; }

    std::optional<float> wanted_scale;
    bool full_screen = false;
    /// For an exhibit: a program that has finished is run again after a pause.
    bool repeating = false;

private:
    void fit_canvas(PixelSize size);
    void drive(Seconds elapsed);
    void draw(Typing typing);
    void take_shortcut(Typing& typing);
    void perform(Action action);
    std::optional<Action> draw_menus(bool closing);
    void draw_machine_menu();
    void draw_examples_menu();
    void draw_panels_menu();

    std::optional<Input> input_; ///< Made once there is a context.
    Canvas canvas_;
    Dividers dividers_;
    TimelinePanel timeline_;
    float scale_ = 0;
    Seconds finished_for_{};
    bool helping_ = false;
};

} // namespace mercury::gui
