#include "ui/gui/screen/window.hpp"

#include "emu/fault.hpp"

#include <SDL.h>
#include <utility>

namespace mercury::gui {
namespace {

/// SDL falls back on drivers that show nothing, and then a program would seem to hang.
void open_display() {
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
#ifdef __linux__
    if (SDL_getenv("DISPLAY") == nullptr && SDL_getenv("WAYLAND_DISPLAY") == nullptr) {
        // Only the bare console is left. Trying Wayland would print a message of its own.
        SDL_SetHint("SDL_VIDEODRIVER", "kmsdrm");
    }
#endif
    const bool opened = SDL_InitSubSystem(SDL_INIT_VIDEO) == 0;
    const std::string driver = opened ? SDL_GetCurrentVideoDriver() : "";
    if (!opened || driver == "offscreen" || driver == "dummy" || driver == "evdev") {
        SDL_Quit();
        throw BadInput(
            "there is no display to open a window on\n"
            "Without one, use `mercury run` or `mercury debug`, or --screenshot FILE.png.");
    }
    if (driver == "x11") {
        SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0"); // X11 takes pixels without OpenGL.
    }
}

PixelSize most_of_screen() {
    SDL_Rect screen{0, 0, 1280, 800};
    SDL_GetDisplayUsableBounds(0, &screen);
    return {std::max(screen.w * 7 / 8, std::min(screen.w, 1280)),
            std::max(screen.h * 7 / 8, std::min(screen.h, 800))};
}

void share_clipboard(std::string& kept) {
#if IMGUI_VERSION_NUM < 19110
    ImGuiIO& io = ImGui::GetIO();
    io.ClipboardUserData = &kept;
    io.SetClipboardTextFn = [](void*, const char* text) { SDL_SetClipboardText(text); };
    io.GetClipboardTextFn = [](void* place) {
#else
    ImGuiPlatformIO& io = ImGui::GetPlatformIO();
    io.Platform_ClipboardUserData = &kept;
    io.Platform_SetClipboardTextFn = [](ImGuiContext*, const char* text) {
        SDL_SetClipboardText(text);
    };
    io.Platform_GetClipboardTextFn = [](ImGuiContext*) {
        void* place = ImGui::GetPlatformIO().Platform_ClipboardUserData;
#endif
        const std::unique_ptr<char, void (*)(void*)> text(SDL_GetClipboardText(), SDL_free);
        return static_cast<std::string*>(place)->assign(text ? text.get() : "").c_str();
    };
}

} // namespace

Window::Window(std::optional<PixelSize> size) {
    open_display();
    const auto [width, height] = size ? *size : most_of_screen();
    window_ = SDL_CreateWindow("Mercury", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, width,
                               height, SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    if (window_ == nullptr || SDL_GetWindowSurface(window_) == nullptr) {
        const std::string cause = SDL_GetError();
        SDL_Quit();
        throw BadInput("cannot open a window: " + cause);
    }
    SDL_SetWindowMinimumSize(window_, smallest_window.width, smallest_window.height);
    pointers_[ImGuiMouseCursor_TextInput] = SDL_CreateSystemCursor(SDL_SYSTEM_CURSOR_IBEAM);
    pointers_[ImGuiMouseCursor_ResizeEW] = SDL_CreateSystemCursor(SDL_SYSTEM_CURSOR_SIZEWE);
    pointers_[ImGuiMouseCursor_ResizeNS] = SDL_CreateSystemCursor(SDL_SYSTEM_CURSOR_SIZENS);
    pointers_[ImGuiMouseCursor_Hand] = SDL_CreateSystemCursor(SDL_SYSTEM_CURSOR_HAND);
    share_clipboard(clipboard_);
}

Window::~Window() {
    SDL_DestroyWindow(window_);
    SDL_Quit();
}

PixelSize Window::size() const {
    const SDL_Surface* surface = SDL_GetWindowSurface(window_);
    return surface != nullptr ? PixelSize{surface->w, surface->h} : smallest_window;
}

float Window::density() const {
    int width = 0;
    SDL_GetWindowSize(window_, &width, nullptr);
    return real(size().width) / real(std::max(width, 1));
}

bool Window::gather(Input& input, std::chrono::milliseconds patience) {
    SDL_Event event;
    if (SDL_WaitEventTimeout(&event, static_cast<int>(std::max<long>(patience.count(), 0))) == 0) {
        return false;
    }
    do {
        exposed_ = exposed_ || event.type == SDL_WINDOWEVENT;
        input.add(event);
    } while (SDL_PollEvent(&event) != 0);
    return true;
}

void Window::show(const Canvas& canvas, std::vector<PixelBox> changed) {
    SDL_Surface* surface = SDL_GetWindowSurface(window_);
    if (surface == nullptr) {
        return;
    }
    if (std::exchange(exposed_, false)) {
        changed = {{0, 0, canvas.width(), canvas.height()}};
    }
    std::vector<SDL_Rect> parts;
    for (const PixelBox& whole : changed) {
        const PixelBox box = whole.within({0, 0, surface->w, surface->h});
        if (box.empty()) {
            continue;
        }
        const SDL_Rect part{box.left, box.top, box.right - box.left, box.bottom - box.top};
        SDL_ConvertPixels(part.w, part.h, SDL_PIXELFORMAT_BGR888,
                          canvas.pixels().data() + std::ptrdiff_t{part.y} * canvas.width() + part.x,
                          canvas.width() * 4, surface->format->format,
                          static_cast<char*>(surface->pixels) +
                              std::ptrdiff_t{part.y} * surface->pitch +
                              std::ptrdiff_t{part.x} * surface->format->BytesPerPixel,
                          surface->pitch);
        parts.push_back(part);
    }
    if (!parts.empty()) {
        SDL_UpdateWindowSurfaceRects(window_, parts.data(), static_cast<int>(parts.size()));
    }
}

void Window::set_title(const std::string& title) {
    if (title != title_) {
        title_ = title;
        SDL_SetWindowTitle(window_, title.c_str());
    }
}

void Window::set_full_screen(bool wanted) {
    if (std::exchange(full_screen_, wanted) != wanted) {
        SDL_SetWindowFullscreen(window_, wanted ? SDL_WINDOW_FULLSCREEN_DESKTOP : 0);
    }
}

void Window::set_pointer(ImGuiMouseCursor shape) {
    if (shape >= 0 && std::exchange(pointer_, shape) != shape) {
        SDL_Cursor* pointer = pointers_[static_cast<std::size_t>(shape)];
        SDL_SetCursor(pointer != nullptr ? pointer : SDL_GetDefaultCursor());
    }
}

} // namespace mercury::gui
