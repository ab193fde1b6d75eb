// The window on the host's display. It shows a canvas, and gathers events.
#pragma once

#include "ui/gui/screen/canvas.hpp"
#include "ui/gui/screen/input.hpp"

#include <chrono>
#include <memory>

struct SDL_Cursor;

namespace mercury::gui {

struct PixelSize {
    int width = 0;
    int height = 0;

    bool operator==(const PixelSize&) const = default;
};

inline constexpr PixelSize smallest_window{800, 500};

class Window {
public:
    /// Without a size, it takes most of the screen. Throws BadInput if there is no display.
    explicit Window(std::optional<PixelSize> size);
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;
    ~Window();

    PixelSize size() const;
    /// Pixels to one unit of the pointer's position: 2 on some dense screens.
    float density() const;
    /// Waits for an event, but no longer than `patience`, and hands over all that have come.
    /// Returns whether there were any.
    bool gather(Input& input, std::chrono::milliseconds patience);
    void show(const Canvas& canvas, std::vector<PixelBox> changed);

    void set_title(const std::string& title);
    void set_full_screen(bool wanted);
    void set_pointer(ImGuiMouseCursor shape);

private:
    SDL_Window* window_ = nullptr;
    std::array<SDL_Cursor*, ImGuiMouseCursor_COUNT> pointers_{};
    ImGuiMouseCursor pointer_ = ImGuiMouseCursor_Arrow;
    std::string title_;
    std::string clipboard_;
    bool full_screen_ = false;
    bool exposed_ = true;
};

} // namespace mercury::gui
