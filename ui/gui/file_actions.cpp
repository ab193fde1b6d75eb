#include "ui/gui/file_actions.hpp"

#include "emu/support/ranges.hpp"
#include "ui/shared/host/files.hpp"
#include "ui/shared/host/outputs.hpp"
#include "ui/shared/job/file_kind.hpp"
#include "ui/shared/running/drum_image.hpp"

#include <fmt/format.h>
#include <utility>

namespace mercury::gui {
namespace {

using Purpose = FileDialog::Purpose;

constexpr std::string_view blank_autocode =
    "// Type a program here, and press F5 to run it.\n\nend\n";
constexpr std::string_view blank_machine_code =
    "; Type orders here, and press F5 to run them.\n\n990 0\n";

bool named_as_data(const std::string& path) {
    const job::FileUse use = job::ending_of(path).use;
    return use == job::FileUse::data || use == job::FileUse::spreadsheet;
}

std::optional<Question> note_on_lost_rows(const Session& session) {
    const auto lost = static_cast<std::int64_t>(session.engine().output().rows_forgotten);
    if (lost == 0) {
        return std::nullopt;
    }
    return Question{"Only the latest output was saved",
                    fmt::format("The first {} of tape are no longer held. To keep all of a long "
                                "output, use mercury run.",
                                counted(lost, "row")),
                    {{"Close"}}};
}

} // namespace

std::vector<cards::CardImage> image_kinds() {
    std::vector<cards::CardImage> images{{job::drum_format.magic, "", "Keep the drum in a file"}};
    for (const cards::CardKind& kind : cards::card_kinds()) {
        if (!kind.image.magic.empty()) {
            images.push_back(kind.image);
        }
    }
    return images;
}

std::string FileActions::named(std::string_view ending) const {
    const std::string& name = session_.documents().front().name;
    return name.substr(0, name.rfind('.')).append(ending);
}

void FileActions::guard(const Callback& callback, std::size_t first) {
    for (std::size_t number = first; number < session_.documents().size(); ++number) {
        if (const Document& document = session_.documents()[number]; document.modified()) {
            const Callback next = [=, this] { guard(callback, number + 1); };
            question_ = {
                "Save your changes?",
                fmt::format("{} has been edited. Unless it is saved, the changes will be lost.",
                            document.name),
                {{"Save", [=, this] { save(number, next); }, SDLK_s},
                 {"Discard", next, SDLK_d},
                 {"Cancel"}}};
            return;
        }
    }
    callback();
}

void FileActions::save(std::size_t document, const Callback& next) {
    const std::string path = session_.documents()[document].path;
    path.empty() ? save_as(document, next) : save_to(path, document, next);
}

void FileActions::save_as(std::size_t document, const Callback& next) {
    const Document& text = session_.documents()[document];
    const bool loose_data = &text == &session_.data() && text.path.empty();
    choose_output("Save as", loose_data ? named(".dat") : text.name,
                  [=, this](const std::string& path) { save_to(path, document, next); });
}

void FileActions::save_to(const std::string& path, std::size_t document, const Callback& next) {
    const Callback write = [=, this] {
        session_.documents()[document].save_as(path);
        next();
    };
    const Document& text = session_.documents()[document];
    const bool changed = text.changed_on_disk();
    if (!host::same_file(path, text.path) || !(changed || text.lost_bytes)) {
        return write();
    }
    question_ = {changed ? "Replace the file?" : "Lose some characters?",
                 path + (changed
                             ? " has been changed by something else since it was opened here."
                             : " is not in UTF-8. Saving loses the characters shown as \uFFFD."),
                 {{"Save as…", [=, this] { save_as(document, next); }},
                  {"Replace", write, SDLK_r},
                  {"Cancel"}}};
}

void FileActions::choose(std::string heading, Purpose purpose, const std::string& name,
                         PathCallback callback) {
    dialog_.emplace(std::move(heading), purpose, folder_ + "/" + name);
    chosen_ = std::move(callback);
}

void FileActions::choose_output(std::string heading, const std::string& name,
                                const PathCallback& callback) {
    choose(std::move(heading), Purpose::write, name, [=, this](const std::string& path) {
        if (host::file_exists(path)) {
            question_ = {"Replace the file?",
                         path + " exists already.",
                         {{"Replace", [=] { callback(path); }, SDLK_r}, {"Cancel"}}};
        } else {
            callback(path);
        }
    });
}

void FileActions::open_text(const Source& source) {
    guard([=, this] { session_.open({Document::loose(source)}); });
}

void FileActions::open(const Example& example) {
    session_.attempt([&] { open_text({std::string(example.name), std::string(example.text)}); });
}

void FileActions::open_now(std::span<const std::string> paths) {
    const std::string& first = paths.front();
    // A pipe can be read only once, and so is never looked into.
    const job::FileKind kind =
        paths.size() == 1 ? job::kind_of(host::read_start(first, 256)) : job::FileKind::other;
    if (kind == job::FileKind::save_state) {
        session_.load_state(first);
    } else if (kind == job::FileKind::drum_image) {
        session_.open({Document::loose({first, ""})},
                      running::read_drum_image(*host::real_files(), first));
    } else {
        std::vector<Document> program;
        ranges::transform(host::read_job(paths).program, std::back_inserter(program),
                          Document::of_file);
        session_.open(std::move(program));
    }
    if (const std::size_t slash = first.rfind('/'); slash != std::string::npos) {
        folder_ = first.substr(0, slash);
    }
}

void FileActions::open_data(const std::string& path) {
    guard([=, this] { session_.load_data(path); }, session_.documents().size() - 1);
}

void FileActions::choose_image(const cards::CardImage& image) {
    choose(std::string(image.offer), image.made_if_missing ? Purpose::write : Purpose::read, "",
           [=, this](const std::string& path) {
               fit_images({&image, 1}, path);
           });
}

void FileActions::fit_images(std::span<const cards::CardImage> images, const std::string& path) {
    RunSettings settings = session_.settings();
    for (const cards::CardImage& image : images) {
        if (image.option.empty()) {
            settings.setup.drum_image = path;
        } else {
            settings.setup.cards[std::string(image.option)].assign(path.empty() ? 0 : 1, path);
        }
    }
    session_.apply_settings(settings);
}

void FileActions::drop(const std::string& path) {
    session_.attempt([&] {
        const Bytes bytes = host::read_file(path, debugger::largest_save_state);
        const std::vector<cards::CardImage> kinds = image_kinds();
        const auto image = ranges::find(kinds, job::magic_of(bytes), &cards::CardImage::magic);
        if (image != kinds.end()) {
            fit_images({&*image, 1}, path);
        } else if (named_as_data(path) || job::kind_of(bytes) == job::FileKind::tape_image) {
            open_data(path);
        } else {
            guard([=, this] { open_now({&path, 1}); });
        }
    });
}

void FileActions::perform(Action action, std::size_t shown) {
    const std::string words(entry_of(action).words);
    const std::string heading = words.substr(0, words.find("…"));
    switch (action) {
    case Action::new_autocode:
        return open_text({"untitled.mer", std::string(blank_autocode)});
    case Action::new_machine_code:
        return open_text({"untitled.asm", std::string(blank_machine_code)});
    case Action::open:
    case Action::load_state:
        return choose(heading, Purpose::read, "", [=, this](const std::string& path) {
            guard([=, this] {
                action == Action::open ? open_now({&path, 1}) : session_.load_state(path);
            });
        });
    case Action::save:
        return save(shown, [] {});
    case Action::save_as:
        return save_as(shown, [] {});
    case Action::open_data:
        return choose(heading, Purpose::read, "",
                      [this](const std::string& path) { open_data(path); });
    case Action::remove_data:
        return open_data({});
    case Action::save_state:
        return choose_output(heading, named(".state"), [this](const std::string& path) {
            host::require_safe_output({path, host::FileContents::state});
            host::write_file(path, session_.engine().save());
        });
    case Action::save_printout:
        return choose_output(heading, named(".txt"), [this](const std::string& path) {
            host::require_safe_output({path});
            host::write_file(path, session_.engine().output().text());
            question_ = note_on_lost_rows(session_);
        });
    case Action::save_tape:
        return choose_output(heading, named(".tape"), [this](const std::string& path) {
            host::require_safe_output({path, host::FileContents::tape});
            TapeRows rows;
            ranges::transform(session_.engine().output().rows, std::back_inserter(rows),
                              &debugger::Punched::row);
            host::write_file(path, rows);
            question_ = note_on_lost_rows(session_);
        });
    case Action::quit:
        return guard([this] {
            session_.keep_images();
            quitting_ = true;
        });
    default:
        return;
    }
}

std::string FileActions::asking() const {
    return question_ ? question_->heading : dialog_ ? dialog_->heading() : "";
}

void FileActions::draw(const Typing& typing) {
    if (question_) {
        if (const std::optional<Answer> answer = draw_question(*question_, typing)) {
            question_.reset();
            session_.attempt(answer->callback ? answer->callback : [] {});
        }
    } else if (dialog_) {
        if (const std::optional<std::string> path = dialog_->draw(typing)) {
            folder_ = path->empty() ? dialog_->folder() : path->substr(0, path->rfind('/'));
            dialog_.reset();
            if (!path->empty()) {
                session_.attempt([callback = std::move(chosen_), &path] { callback(*path); });
            }
        }
    } else if (!session_.complaint.empty()) {
        question_ = {"That could not be done", std::exchange(session_.complaint, {}), {{"Close"}}};
    }
}

} // namespace mercury::gui
