#include "ui/gui/screen/widgets.hpp"

#include "emu/fault.hpp"

#include <cmath>
#include <imgui_stdlib.h>
#include <utility>

namespace mercury::gui {

Interaction interact(std::string_view id, Rect box) {
    if (box.width() <= 0 || box.height() <= 0) {
        return {};
    }
    ImGui::SetCursorScreenPos(box.min());
    const bool pressed = ImGui::InvisibleButton(std::string(id).c_str(), box.size());
    return {ImGui::IsItemHovered(), ImGui::IsItemActive(), pressed};
}

Point pointer() {
    return ImGui::GetMousePos();
}

bool hovered(Rect box) {
    return ImGui::IsMouseHoveringRect(box.min(), box.max()) && ImGui::IsWindowHovered();
}

bool clicked(Rect box, ImGuiMouseButton which) {
    return ImGui::IsMouseClicked(which) && hovered(box);
}

void hint(Rect box, const std::string& words) {
    if (hovered(box) && !words.empty()) {
        ImGui::BeginTooltip();
        ImGui::PushTextWrapPos(420);
        ImGui::TextUnformatted(words.c_str());
        ImGui::PopTextWrapPos();
        ImGui::EndTooltip();
    }
}

bool button(Rect box, std::string_view words, bool enabled) {
    const Interaction state = enabled ? interact(words, box) : Interaction{};
    pen.fill(box, state.hovered ? mixed(palette::rule, palette::faint, 0.4F) : palette::rule, 4);
    pen.text(box, words, enabled ? palette::text : palette::faint, Face::small, Align::centre);
    return state.clicked;
}

bool number_field(const char* id, Rect box, int& value, int least, int most) {
    ImGui::PushFont(font(Face::small_code));
    ImGui::SetCursorScreenPos(box.min());
    ImGui::SetNextItemWidth(box.width());
    const bool changed = ImGui::InputInt(id, &value, 0);
    ImGui::PopFont();
    value = std::clamp(value, least, most);
    return changed;
}

Rect placard(Rect box, std::string_view heading, std::string_view words) {
    Rect area = Rect::around(box.centre(), {std::min(box.width() - 24, 290.0F), 110});
    pen.text(area.cut_top(20, 4), heading, palette::muted, Face::bold);
    area.cut_top(draw::paragraph(area, words, palette::muted, Face::small), 10);
    return Rect::at(area.min(), {std::min(area.width(), 230.0F), 26});
}

void Scroller::reveal(int row, int margin) {
    wanted_ = std::max(row, 0);
    margin_ = margin;
}

void Scroller::drag_bar(const char* id, Rect track, int rows) {
    const float length = std::max(24.0F, track.height() * real(in_sight_) / real(rows));
    const float travel = std::max(track.height() - length, 1.0F);
    const int last = rows - in_sight_;
    const Interaction state = interact(id, track);
    if (state.held) {
        const float share = std::clamp((pointer().y - track.top - length / 2) / travel, 0.0F, 1.0F);
        first_ = static_cast<int>(std::lround(share * real(last)));
    }
    const float top = track.top + travel * real(first_) / real(last);
    pen.fill({track.right - 6, top, track.right - 1, top + length},
             faded(palette::faint, state.hovered || state.held ? 1 : 0.55F), 2.5F);
}

void Scroller::draw(const char* id, Rect area, int rows, float row_height,
                    const DrawRow& draw_row) {
    in_sight_ = std::max(static_cast<int>(area.height() / row_height), 1);
    if (wanted_ >= 0) {
        const int margin = std::min(margin_, (in_sight_ - 1) / 2);
        first_ = std::clamp(first_, wanted_ + margin + 1 - in_sight_, wanted_ - margin);
        wanted_ = -1;
    }
    if (hovered(area) && !ImGui::GetIO().KeyShift) {
        first_ -= static_cast<int>(ImGui::GetIO().MouseWheel * 3);
    }
    first_ = std::clamp(first_, 0, std::max(rows - in_sight_, 0));
    const draw::Clip clip(area);
    const Rect track = area.cut_right(bar_width);
    if (rows > in_sight_) {
        drag_bar(id, track, rows);
    }
    at_end_ = first_ + in_sight_ >= rows;
    for (int row = first_; row < std::min(rows, first_ + in_sight_); ++row) {
        draw_row(row, area.cut_top(row_height));
    }
}

void Prompt::ask(std::string question, std::string answer,
                 std::function<void(const std::string&)> take) {
    question_ = std::move(question);
    answer_ = std::move(answer);
    take_ = std::move(take);
    objection_.clear();
    opening_ = focusing_ = true;
}

void Prompt::draw() {
    if (std::exchange(opening_, false)) {
        ImGui::OpenPopup("prompt");
    }
    if (!ImGui::BeginPopup("prompt")) {
        return;
    }
    constexpr float width = 300;
    ImGui::PushTextWrapPos(width);
    ImGui::TextUnformatted(question_.c_str());
    if (std::exchange(focusing_, false)) {
        ImGui::SetKeyboardFocusHere();
    }
    ImGui::SetNextItemWidth(width);
    if (ImGui::InputText("##answer", &answer_,
                         ImGuiInputTextFlags_EnterReturnsTrue |
                             ImGuiInputTextFlags_AutoSelectAll)) {
        try {
            take_(answer_);
            ImGui::CloseCurrentPopup();
        } catch (const BadInput& error) {
            objection_ = error.what();
            focusing_ = true;
        }
    } else if (ImGui::IsItemDeactivated()) {
        ImGui::CloseCurrentPopup();
    }
    if (!objection_.empty()) {
        ImGui::TextColored(ImGui::ColorConvertU32ToFloat4(palette::red), "%s", objection_.c_str());
    }
    ImGui::PopTextWrapPos();
    ImGui::EndPopup();
}

} // namespace mercury::gui
