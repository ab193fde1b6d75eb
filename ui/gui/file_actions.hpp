// Opening and saving, with the questions that keep anything from being lost.
#pragma once

#include "ui/gui/actions.hpp"
#include "ui/gui/dialogs.hpp"
#include "ui/gui/examples.hpp"
#include "ui/gui/session.hpp"

namespace mercury::gui {

/// The drum's, which has no option, and then the cards'.
std::vector<cards::CardImage> image_kinds();

class FileActions {
public:
    explicit FileActions(Session& session) : session_(session) {}

    /// One of the File menu's. `shown` is the number of the document in sight.
    void perform(Action action, std::size_t shown);
    void open(const Example& example);
    /// A file is taken for what it holds: a program, a saved state, a data tape or an image.
    void drop(const std::string& path);
    /// At once, with no questions. A saved state or a drum may stand for the program. Throws
    /// BadInput.
    void open_now(std::span<const std::string> paths);
    void choose_image(const cards::CardImage& image);
    /// With no path, takes them out. Throws BadInput.
    void fit_images(std::span<const cards::CardImage> images, const std::string& path);

    /// Draws the question that stands, if one does.
    void draw(const Typing& typing);
    /// The heading of that question; empty if there is none.
    std::string asking() const;
    bool quitting() const { return quitting_; }

private:
    using Callback = std::function<void()>;
    using PathCallback = std::function<void(const std::string&)>;

    /// Calls back once each edited document, from `first` on, is saved or given up.
    void guard(const Callback& callback, std::size_t first = 0);
    void save(std::size_t document, const Callback& next);
    void save_as(std::size_t document, const Callback& next);
    void save_to(const std::string& path, std::size_t document, const Callback& next);
    void choose(std::string heading, FileDialog::Purpose purpose, const std::string& name,
                PathCallback callback);
    /// Asks before a file that exists is replaced.
    void choose_output(std::string heading, const std::string& name, const PathCallback& callback);
    void open_text(const Source& source);
    void open_data(const std::string& path);
    /// The program's name with another ending.
    std::string named(std::string_view ending) const;

    Session& session_;
    std::optional<Question> question_;
    std::optional<FileDialog> dialog_;
    PathCallback chosen_;
    std::string folder_ = ".";
    bool quitting_ = false;
};

} // namespace mercury::gui
