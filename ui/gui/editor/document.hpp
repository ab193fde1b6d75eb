// A program or a data tape in the editor, and the file that it belongs to.
#pragma once

#include "ui/gui/editor/text_buffer.hpp"
#include "ui/shared/job/language.hpp"

namespace mercury::gui {

struct Document {
    /// Text that has no file yet, such as an example.
    static Document loose(const Source& source);
    /// Text that was read from the file that `source` names.
    static Document of_file(const Source& source);

    /// Without its folder.
    std::string name;
    /// Empty if there is no file.
    std::string path;
    TextBuffer buffer;
    std::uint64_t saved_version = 0;
    /// As the file stood when it was read or written.
    std::string saved_text;
    /// Whether the file has bytes that are not UTF-8, which the buffer has lost.
    bool lost_bytes = false;

    bool modified() const { return buffer.version() != saved_version; }
    job::Language language() const;
    Source source() const;
    /// Whether another program has written the file since, so that saving would lose its work.
    bool changed_on_disk() const;
    /// In UTF-8. Throws BadInput.
    void save_as(const std::string& new_path);
};

} // namespace mercury::gui
