#include "ui/gui/actions.hpp"

#include "emu/support/ranges.hpp"

#include <SDL_keyboard.h>

namespace mercury::gui {
namespace {

constexpr Keystroke with_control(SDL_Keycode key, bool shift = false) {
    return {key, true, shift};
}
constexpr Keystroke with_shift(SDL_Keycode key) {
    return {key, false, true};
}

constexpr ActionEntry action_entries[] = {
    {Action::new_autocode, "File", "New Autocode program", with_control(SDLK_n)},
    {Action::new_machine_code, "File", "New machine code program"},
    {Action::open, "File", "Open…", with_control(SDLK_o)},
    {Action::save, "File", "Save", with_control(SDLK_s)},
    {Action::save_as, "File", "Save as…", with_control(SDLK_s, true)},
    {Action::open_data, "File", "Load a data tape…", with_control(SDLK_d), true},
    {Action::remove_data, "File", "Remove the data tape"},
    {Action::save_state, "File", "Save the machine's state…", with_control(SDLK_m), true},
    {Action::load_state, "File", "Load a saved state…", with_control(SDLK_l)},
    {Action::save_printout, "File", "Save the printout…", with_control(SDLK_p), true},
    {Action::save_tape, "File", "Save the punched tape…"},
    {Action::quit, "File", "Quit", with_control(SDLK_q), true},

    {Action::undo, "Edit", "Undo", with_control(SDLK_z)},
    {Action::redo, "Edit", "Redo", with_control(SDLK_y)},
    {Action::cut, "Edit", "Cut", with_control(SDLK_x), true},
    {Action::copy, "Edit", "Copy", with_control(SDLK_c)},
    {Action::paste, "Edit", "Paste", with_control(SDLK_v)},
    {Action::select_all, "Edit", "Select all", with_control(SDLK_a)},
    {Action::find, "Edit", "Find…", with_control(SDLK_f), true},

    {Action::run, "Run", "Run or pause", {SDLK_F5}},
    {Action::rewind, "Run", "Run backwards", with_shift(SDLK_F5)},
    {Action::restart, "Run", "Start again", with_control(SDLK_r)},
    {Action::line, "Run", "Step a line", {SDLK_F11}, true},
    {Action::over, "Run", "Step a line, over a down", {SDLK_F10}},
    {Action::out, "Run", "Step out of the chapter", with_shift(SDLK_F11)},
    {Action::order, "Run", "Step an order", {SDLK_F8}},
    {Action::transfer, "Run", "Step a transfer", {SDLK_F7}},
    {Action::back_line, "Run", "Back a line", with_shift(SDLK_F10), true},
    {Action::back_order, "Run", "Back an order", with_shift(SDLK_F8)},
    {Action::back_transfer, "Run", "Back a transfer", with_shift(SDLK_F7)},
    {Action::breakpoint, "Run", "Breakpoint at the caret", {SDLK_F9}, true},
    {Action::slower, "Run", "Slower", {SDLK_F3}, true},
    {Action::faster, "Run", "Faster", {SDLK_F4}},

    {Action::larger, "View", "Larger", with_control(SDLK_EQUALS), true},
    {Action::smaller, "View", "Smaller", with_control(SDLK_MINUS)},
    {Action::fit, "View", "Grow with the window", with_control(SDLK_0)},
    {Action::full_screen, "View", "Full screen", {SDLK_RETURN, false, false, true}, true},
    {Action::reset_layout, "View", "Reset the layout"},

    {Action::help, "Help", "Keys and clicks", {SDLK_F1}},
};

} // namespace

std::span<const ActionEntry> action_table() {
    return action_entries;
}

const ActionEntry& entry_of(Action action) {
    return *ranges::find(action_entries, action, &ActionEntry::action);
}

std::optional<Action> action_of(const Keystroke& stroke) {
    if (stroke == with_control(SDLK_z, true)) {
        return Action::redo;
    }
    if (stroke == with_control(SDLK_PLUS) || stroke == with_control(SDLK_EQUALS, true)) {
        return Action::larger;
    }
    const ActionEntry* found = ranges::find(action_entries, stroke, &ActionEntry::stroke);
    return found == std::end(action_entries) || stroke.key == SDLK_UNKNOWN
               ? std::nullopt
               : std::optional(found->action);
}

std::string spelt(const Keystroke& stroke) {
    return std::string(stroke.control ? "Ctrl+" : "") + (stroke.alt ? "Alt+" : "") +
           (stroke.shift ? "Shift+" : "") + SDL_GetKeyName(stroke.key);
}

} // namespace mercury::gui
