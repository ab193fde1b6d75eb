#include "ui/gui/dialogs.hpp"

#include <cstdlib>
#include <filesystem>
#include <imgui_stdlib.h>
#include <utility>

namespace mercury::gui {

namespace fs = std::filesystem;

FileDialog::FileDialog(std::string heading, Purpose purpose, const std::string& start)
    : heading_(std::move(heading)), purpose_(purpose) {
    std::error_code ignored;
    const fs::path path = fs::absolute(start, ignored);
    const bool is_folder = fs::is_directory(path, ignored);
    enter(is_folder ? path : path.parent_path());
    name_ = is_folder ? "" : path.filename();
}

void FileDialog::enter(const std::string& folder) {
    std::error_code error;
    std::vector<Entry> entries{{false, ".."}};
    for (fs::directory_iterator next(folder, error); !error && next != fs::directory_iterator();
         next.increment(error)) {
        std::error_code ignored;
        if (std::string name = next->path().filename(); name[0] != '.') {
            entries.push_back({!next->is_directory(ignored), std::move(name)});
        }
    }
    objection_ = error ? folder + ": " + error.message() : "";
    if (!error || folder_.empty()) {
        std::sort(entries.begin() + 1, entries.end());
        entries_ = std::move(entries);
        folder_ = fs::weakly_canonical(folder, error);
        scroller_.reveal(0);
    }
}

std::optional<std::string> FileDialog::choose(const std::string& name) {
    const char* home = std::getenv("HOME");
    const fs::path path =
        fs::path(folder_) /
        (name.starts_with("~/") && home != nullptr ? home + name.substr(1) : name);
    std::error_code ignored;
    focusing_ = true;
    if (fs::is_directory(path, ignored)) {
        name_ = name == name_ ? "" : name_;
        enter(path);
    } else if (purpose_ == Purpose::read && !fs::is_regular_file(path, ignored)) {
        objection_ = "There is no file called " + name;
    } else {
        return path;
    }
    return std::nullopt;
}

std::optional<std::string> FileDialog::draw(const Typing& typing) {
    std::optional<Rect> room = begin_dialog(heading_, {620, 470});
    if (!room) {
        return std::nullopt;
    }
    std::optional<std::string> wanted;
    Rect buttons = room->cut_bottom(28, 10);
    const bool cancelled =
        button(buttons.cut_right(104, 8), "Cancel") || typing.pressed(SDLK_ESCAPE);
    const bool accepted = button(buttons.cut_right(104, 8),
                                 purpose_ == Purpose::read ? "Open" : "Save", !name_.empty());
    pen.text(buttons, objection_, palette::red, Face::small);

    Rect field = room->cut_bottom(23, 10);
    pen.text(field.cut_left(50), "Name", palette::muted);
    ImGui::SetCursorScreenPos(field.min());
    ImGui::SetNextItemWidth(field.width());
    if (std::exchange(focusing_, false)) {
        ImGui::SetKeyboardFocusHere();
    }
    if (ImGui::InputText("##name", &name_,
                         ImGuiInputTextFlags_EnterReturnsTrue |
                             ImGuiInputTextFlags_AutoSelectAll) ||
        accepted) {
        wanted = name_;
    }

    pen.text(room->cut_top(18, 6), folder_, palette::muted, Face::small_code);
    pen.fill(*room, palette::well, 4);
    scroller_.draw("files bar", room->inset(4), static_cast<int>(entries_.size()), 22,
                   [&](int row, Rect box) {
                       const Entry& entry = entries_[static_cast<std::size_t>(row)];
                       ImGui::PushID(row);
                       const Interaction state = interact("entry", box);
                       ImGui::PopID();
                       if (state.hovered || entry.name == name_) {
                           pen.fill(box, entry.name == name_ ? palette::rule : palette::raised, 3);
                       }
                       pen.text(box.inset(8, 0), entry.name + (entry.is_file ? "" : "/"),
                                entry.is_file ? palette::text : palette::blue);
                       if (entry.is_file ? state.hovered &&
                                               ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left) &&
                                               entry.name == name_
                                         : state.clicked) {
                           wanted = entry.name;
                       } else if (state.clicked) {
                           name_ = entry.name;
                       }
                   });
    const std::optional<std::string> chosen = cancelled ? ""
                                              : wanted  ? choose(*wanted)
                                                        : std::nullopt;
    if (chosen) {
        ImGui::CloseCurrentPopup();
    }
    ImGui::EndPopup();
    return chosen;
}

} // namespace mercury::gui
