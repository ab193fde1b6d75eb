// What the keys, the pointer and the Edit menu do to the text. source.cpp draws it.
#include "emu/fault.hpp"
#include "ui/gui/panels/source.hpp"

#include <cmath>

namespace mercury::gui {

void SourcePanel::perform(Action action, Session& session, Prompt& prompt) {
    TextBuffer& buffer = document(session).buffer;
    caret_moved_ = true;
    if ((action == Action::copy || action == Action::cut) && buffer.has_selection()) {
        ImGui::SetClipboardText(buffer.selected().c_str());
    }
    switch (action) {
    case Action::undo:
        return buffer.undo();
    case Action::redo:
        return buffer.redo();
    case Action::cut:
        return buffer.insert({});
    case Action::paste:
        if (const char* text = ImGui::GetClipboardText(); text != nullptr && *text != 0) {
            buffer.insert(text);
        }
        return;
    case Action::select_all:
        focused = true;
        buffer.move_to({});
        return buffer.move_to(buffer.end(), true);
    case Action::find:
        return prompt.ask("Find the next:", sought_, [this, &session](const std::string& text) {
            if (!document(session).buffer.find(sought_ = text)) {
                throw BadInput("That is nowhere in the text.");
            }
            caret_moved_ = focused = true;
        });
    case Action::breakpoint:
        return session.toggle_breakpoint(file_, buffer.caret().line + 1);
    default:
        return;
    }
}

void SourcePanel::move_by_rows(int rows, bool selecting, TextBuffer& buffer) {
    int row = rows_.row_of(buffer.caret());
    const int across =
        wanted_across_.value_or(buffer.caret().column - rows_[row].from + Rows::indent(rows_[row]));
    for (int step = 0; step < std::abs(rows); ++step) {
        row = rows_.next_text_row(row, rows < 0 ? -1 : 1);
    }
    buffer.move_to(rows_.place_at(row, across), selecting);
    wanted_across_ = across;
}

void SourcePanel::press(const Keystroke& stroke, TextBuffer& buffer) {
    const SDL_Keycode key = stroke.key;
    const int line = buffer.caret().line;
    const int way =
        key == SDLK_LEFT || key == SDLK_UP || key == SDLK_PAGEUP || key == SDLK_BACKSPACE ? -1 : 1;
    switch (key) {
    case SDLK_UP:
    case SDLK_DOWN:
    case SDLK_PAGEUP:
    case SDLK_PAGEDOWN:
        move_by_rows(key == SDLK_UP || key == SDLK_DOWN ? way : way * scroller_.in_sight(),
                     stroke.shift, buffer);
        caret_moved_ = true;
        return;
    case SDLK_LEFT:
    case SDLK_RIGHT:
        buffer.move_to(!buffer.has_selection() || stroke.shift
                           ? buffer.neighbour(way, stroke.control)
                       : way < 0 ? buffer.selection_start()
                                 : buffer.selection_end(),
                       stroke.shift);
        break;
    case SDLK_HOME:
        buffer.move_to({stroke.control ? 0 : line, 0}, stroke.shift);
        break;
    case SDLK_END:
        buffer.move_to(stroke.control ? buffer.end() : Place{line, buffer.length(line)},
                       stroke.shift);
        break;
    case SDLK_BACKSPACE:
    case SDLK_DELETE:
        buffer.erase(way, stroke.control);
        break;
    case SDLK_RETURN:
        buffer.insert("\n");
        break;
    case SDLK_TAB:
        buffer.insert(
            std::string(static_cast<std::size_t>(4 - buffer.selection_start().column % 4), ' '));
        break;
    default:
        return;
    }
    wanted_across_.reset();
    caret_moved_ = true;
}

void SourcePanel::type(const Typing& typing, TextBuffer& buffer) {
    if (typing.stroke && !typing.stroke->alt) {
        press(*typing.stroke, buffer);
    }
    if (!typing.text.empty()) {
        buffer.insert(typing.text);
        wanted_across_.reset();
        caret_moved_ = true;
    }
}

void SourcePanel::point(Rect text, const Page& page) {
    const Interaction state = interact("text", text);
    const bool fresh = ImGui::IsMouseClicked(ImGuiMouseButton_Left);
    if (state.hovered) {
        ImGui::SetMouseCursor(ImGuiMouseCursor_TextInput);
    }
    if (!state.held || !(fresh || ImGui::IsMouseDragging(ImGuiMouseButton_Left, 3))) {
        return;
    }
    const Point offset = pointer() - Point{page.text_left, text.top};
    TextBuffer& buffer = page.document.buffer;
    buffer.move_to(
        rows_.place_at(scroller_.first() + static_cast<int>(std::floor(offset.y / row_height)),
                       static_cast<int>(std::lround(offset.x / page.pitch))),
        !fresh || ImGui::GetIO().KeyShift);
    if (ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) {
        buffer.select_word();
    }
    wanted_across_.reset();
    caret_moved_ = focused = true;
}

} // namespace mercury::gui
