#include "ui/gui/dialogs.hpp"

#include "ui/gui/actions.hpp"

namespace mercury::gui {

std::optional<Rect> begin_dialog(std::string_view heading, Point size) {
    if (!ImGui::IsPopupOpen("dialog")) {
        ImGui::OpenPopup("dialog");
    }
    Rect room = Rect::around(Point(ImGui::GetIO().DisplaySize) * 0.5F, size);
    ImGui::SetNextWindowPos(room.min());
    ImGui::SetNextWindowSize(size);
    if (!ImGui::BeginPopupModal("dialog", nullptr,
                                ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove |
                                    ImGuiWindowFlags_NoScrollWithMouse)) {
        return std::nullopt;
    }
    draw::sharpen();
    room = Rect::at(ImGui::GetWindowPos(), size).inset(20, 16);
    pen.text(room.cut_top(22, 8), heading, palette::amber, Face::bold);
    return room;
}

std::optional<Answer> draw_question(const Question& question, const Typing& typing) {
    constexpr float width = 500;
    const float height = draw::paragraph({0, 0, width, 0}, question.words, 0);
    std::optional<Rect> room =
        begin_dialog(question.heading, {width + 40, std::min(height, 500.0F) + 108});
    if (!room) {
        return std::nullopt;
    }
    Rect buttons = room->cut_bottom(28);
    draw::paragraph(*room, question.words, palette::text);
    std::optional<Answer> given;
    for (auto answer = question.answers.rbegin(); answer != question.answers.rend(); ++answer) {
        const Rect box = buttons.cut_right(104, 8);
        const bool first = &*answer == &question.answers.front();
        if (button(box, answer->words) ||
            (answer->key != SDLK_UNKNOWN && typing.pressed(answer->key)) ||
            (first && typing.pressed(SDLK_RETURN)) ||
            (answer == question.answers.rbegin() && typing.pressed(SDLK_ESCAPE))) {
            given = *answer;
            ImGui::CloseCurrentPopup();
        }
        if (first) {
            pen.outline(box, palette::amber, 4);
        }
    }
    ImGui::EndPopup();
    return given;
}

bool draw_help(const Typing& typing) {
    constexpr std::pair<const char*, const char*> clicks[] = {
        {"Beside a line", "A breakpoint; with the right button, one with a condition"},
        {"On a value", "Change it; with the right button, stop when it changes"},
        {"On a page", "See its words"},
        {"On the timeline", "Travel to that moment, or drag through the run"},
        {"On a pane's corner", "Fill the window with it; Escape brings the rest back"},
        {"Between panes", "Drag to share out the room"}};
    std::optional<Rect> room = begin_dialog("Keys and clicks", {640, 462});
    if (!room) {
        return true;
    }
    const bool dismissed = button(room->cut_bottom(28).cut_right(104), "Close") ||
                           typing.pressed(SDLK_ESCAPE) || typing.pressed(SDLK_RETURN);
    pen.section(*room, "Keys");
    const Rect keys = room->cut_top(8 * 22, 8);
    int place = 0;
    for (const ActionEntry& entry : action_table()) {
        if (entry.menu == "Run") {
            Rect row = keys.cell(place / 8, 2, place % 8, 8);
            pen.text(row.cut_left(90), spelt(entry.stroke), palette::teal, Face::code);
            pen.text(row, entry.words, palette::text);
            ++place;
        }
    }
    pen.section(*room, "Clicks");
    for (const auto& [where, what] : clicks) {
        Rect row = room->cut_top(22);
        pen.text(row.cut_left(150), where, palette::teal);
        pen.text(row, what, palette::text);
    }
    if (dismissed) {
        ImGui::CloseCurrentPopup();
    }
    ImGui::EndPopup();
    return !dismissed;
}

} // namespace mercury::gui
