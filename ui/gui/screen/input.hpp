// The keyboard and the mouse, from SDL's events to Dear ImGui and the panels.
//
// Dear ImGui 1.86 sees only the state at the start of a frame, and would lose a click that began
// and ended within a slow one. Here events wait their turn, and a frame takes one press or release.
#pragma once

#include "ui/gui/screen/theme.hpp"

#include <SDL_events.h>
#include <deque>
#include <optional>
#include <string>

namespace mercury::gui {

struct Keystroke {
    SDL_Keycode key = SDLK_UNKNOWN;
    bool control = false;
    bool shift = false;
    bool alt = false;

    bool operator==(const Keystroke&) const = default;
};

/// What arrived for one frame.
struct Typing {
    std::optional<Keystroke> stroke;
    std::string text;
    std::string dropped_file;
    bool close = false;

    bool pressed(SDL_Keycode key) const { return stroke == Keystroke{key}; }
};

class Input {
public:
    /// For the current Dear ImGui context.
    Input();

    /// Takes over whatever the event owns.
    void add(const SDL_Event& event);
    bool waiting() const { return !events_.empty(); }
    /// `units` is how many of the layout's there are to one of SDL's.
    Typing next_frame(float units);

private:
    struct Queued {
        SDL_Event event;
        std::string file;
    };

    /// Returns whether the frame can take another.
    static bool deliver(const Queued& queued, float units, Typing& typing);

    std::deque<Queued> events_;
};

} // namespace mercury::gui
