#include "ui/gui/screen/input.hpp"

#include <array>
#include <cfloat>

namespace mercury::gui {
namespace {

/// The keys that Dear ImGui's own fields use.
constexpr std::array<std::pair<SDL_Keycode, int>, 18> field_keys{{
    {SDLK_TAB, ImGuiKey_Tab},
    {SDLK_LEFT, ImGuiKey_LeftArrow},
    {SDLK_RIGHT, ImGuiKey_RightArrow},
    {SDLK_UP, ImGuiKey_UpArrow},
    {SDLK_DOWN, ImGuiKey_DownArrow},
    {SDLK_HOME, ImGuiKey_Home},
    {SDLK_END, ImGuiKey_End},
    {SDLK_INSERT, ImGuiKey_Insert},
    {SDLK_DELETE, ImGuiKey_Delete},
    {SDLK_BACKSPACE, ImGuiKey_Backspace},
    {SDLK_RETURN, ImGuiKey_Enter},
    {SDLK_ESCAPE, ImGuiKey_Escape},
    {SDLK_a, ImGuiKey_A},
    {SDLK_c, ImGuiKey_C},
    {SDLK_v, ImGuiKey_V},
    {SDLK_x, ImGuiKey_X},
    {SDLK_y, ImGuiKey_Y},
    {SDLK_z, ImGuiKey_Z},
}};

void set_key(const Keystroke& stroke, bool down) {
    ImGuiIO& io = ImGui::GetIO();
    io.KeyCtrl = stroke.control;
    io.KeyShift = stroke.shift;
    io.KeyAlt = stroke.alt;
    for (const auto& [code, key] : field_keys) {
        if (code == stroke.key) {
#if IMGUI_VERSION_NUM < 18700
            io.KeysDown[key] = down;
#else
            io.AddKeyEvent(static_cast<ImGuiKey>(key), down);
#endif
        }
    }
#if IMGUI_VERSION_NUM >= 18900
    io.AddKeyEvent(ImGuiMod_Ctrl, stroke.control);
    io.AddKeyEvent(ImGuiMod_Shift, stroke.shift);
#endif
}

Keystroke stroke_of(const SDL_Keysym& symbol) {
    return {symbol.sym == SDLK_KP_ENTER ? SDLK_RETURN : symbol.sym,
            (symbol.mod & (KMOD_CTRL | KMOD_GUI)) != 0, (symbol.mod & KMOD_SHIFT) != 0,
            (symbol.mod & KMOD_LALT) != 0};
}

} // namespace

Input::Input() {
#if IMGUI_VERSION_NUM < 18700
    for (const auto& [code, key] : field_keys) {
        ImGui::GetIO().KeyMap[key] = key;
    }
#endif
}

void Input::add(const SDL_Event& event) {
    events_.push_back({event, {}});
    if ((event.type == SDL_DROPFILE || event.type == SDL_DROPTEXT) && event.drop.file != nullptr) {
        events_.back().file = event.drop.file;
        SDL_free(event.drop.file);
    }
}

Typing Input::next_frame(float units) {
    Typing typing;
    bool moved = false;
    for (bool more = true; more && !events_.empty(); events_.pop_front()) {
        const Uint32 type = events_.front().event.type;
        // What lies under the pointer must be known for a frame before it can be pressed.
        if (moved && type == SDL_MOUSEBUTTONDOWN) {
            break;
        }
        moved = moved || type == SDL_MOUSEMOTION;
        more = deliver(events_.front(), units, typing);
    }
    return typing;
}

bool Input::deliver(const Queued& queued, float units, Typing& typing) {
    ImGuiIO& io = ImGui::GetIO();
    const SDL_Event& event = queued.event;
    switch (event.type) {
    case SDL_MOUSEMOTION:
        io.MousePos = Point{real(event.motion.x), real(event.motion.y)} * units;
        return true;
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP:
        io.MousePos = Point{real(event.button.x), real(event.button.y)} * units;
        if (event.button.button == SDL_BUTTON_LEFT || event.button.button == SDL_BUTTON_RIGHT) {
            io.MouseDown[event.button.button == SDL_BUTTON_LEFT ? 0 : 1] =
                event.type == SDL_MOUSEBUTTONDOWN;
        }
        return false;
    case SDL_MOUSEWHEEL:
        io.MouseWheel += real(event.wheel.y);
        io.MouseWheelH -= real(event.wheel.x);
        return true;
    case SDL_KEYDOWN:
        typing.stroke = stroke_of(event.key.keysym);
        set_key(*typing.stroke, true);
        return false;
    case SDL_KEYUP:
        set_key(stroke_of(event.key.keysym), false);
        return false;
    case SDL_TEXTINPUT:
        // X11 sends the character of a shortcut such as Ctrl+0 as well.
        if (!io.KeyCtrl || io.KeyAlt) {
            typing.text = event.text.text;
            io.AddInputCharactersUTF8(event.text.text);
        }
        return false;
    case SDL_DROPFILE:
        typing.dropped_file = queued.file;
        return false;
    case SDL_QUIT:
        typing.close = true;
        return false;
    case SDL_WINDOWEVENT:
        if (event.window.event == SDL_WINDOWEVENT_LEAVE && !io.MouseDown[0]) {
            io.MousePos = {-FLT_MAX, -FLT_MAX};
        }
        return true;
    default:
        return true;
    }
}

} // namespace mercury::gui
