#include "ui/gui/editor/document.hpp"

#include "emu/fault.hpp"
#include "emu/support/unicode.hpp"
#include "ui/shared/host/files.hpp"
#include "ui/shared/job/file_kind.hpp"

#include <filesystem>

namespace mercury::gui {

Document Document::loose(const Source& source) {
    return {std::filesystem::path(source.name).filename(), {}, TextBuffer(source.text), 0, {}};
}

Document Document::of_file(const Source& source) {
    Document document = loose(source);
    // A program that came from a tape image must not be saved over it as text.
    if (host::file_exists(source.name) &&
        job::kind_of(host::read_start(source.name, 256)) != job::FileKind::tape_image) {
        document.path = source.name;
        document.saved_text = source.text;
        document.lost_bytes = has_replaced_bytes(source.text);
    }
    return document;
}

job::Language Document::language() const {
    const std::optional<job::Language> named = job::language_named(name);
    return named ? *named : job::language_of(source());
}

Source Document::source() const {
    std::string text = buffer.text();
    if (!text.empty() && text.back() != '\n') {
        text += '\n';
    }
    return {name, std::move(text)};
}

bool Document::changed_on_disk() const {
    try {
        return host::file_exists(path) && host::read_source(path).text != saved_text;
    } catch (const BadInput&) {
        return true;
    }
}

void Document::save_as(const std::string& new_path) {
    std::string text = source().text;
    host::write_file(new_path, text);
    path = new_path;
    name = std::filesystem::path(new_path).filename();
    saved_text = std::move(text);
    lost_bytes = false;
    saved_version = buffer.version();
}

} // namespace mercury::gui
