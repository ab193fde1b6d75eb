// Questions that must be answered before anything else is done.
#pragma once

#include "ui/gui/screen/input.hpp"
#include "ui/gui/screen/widgets.hpp"

namespace mercury::gui {

struct Answer {
    std::string words;
    std::function<void()> callback{};
    SDL_Keycode key = SDLK_UNKNOWN; ///< A letter that gives this answer.
};

/// Enter gives the first answer, and Escape the last.
struct Question {
    std::string heading;
    std::string words;
    std::vector<Answer> answers;
};

/// Returns the answer, once there is one.
std::optional<Answer> draw_question(const Question& question, const Typing& typing);
/// Returns false once it has been dismissed.
bool draw_help(const Typing& typing);

class FileDialog {
public:
    enum class Purpose { read, write };

    /// `start` is a folder, or a path whose name is offered.
    FileDialog(std::string heading, Purpose purpose, const std::string& start);

    const std::string& heading() const { return heading_; }
    const std::string& folder() const { return folder_; }
    /// Once it is over: the path chosen, which is empty if none was.
    std::optional<std::string> draw(const Typing& typing);

private:
    struct Entry {
        bool is_file = false;
        std::string name;

        auto operator<=>(const Entry&) const = default;
    };

    void enter(const std::string& folder);
    std::optional<std::string> choose(const std::string& name);

    std::string heading_;
    Purpose purpose_;
    std::string folder_;
    std::string name_;
    std::string objection_;
    std::vector<Entry> entries_;
    Scroller scroller_;
    bool focusing_ = true;
};

/// Starts the one modal window, and gives the room in it. ImGui::EndPopup() ends it.
std::optional<Rect> begin_dialog(std::string_view heading, Point size);

} // namespace mercury::gui
