// The rows of the editor: long lines are folded, and each message stands under its line.
#pragma once

#include "emu/diagnostic.hpp"
#include "ui/gui/editor/text_buffer.hpp"

#include <optional>

namespace mercury::gui {

class Rows {
public:
    struct Message {
        Severity severity = Severity::error;
        std::string words;
        bool remedy = false;
    };
    struct Row {
        int line = 0;
        int from = 0; ///< The columns of the line that it shows.
        int to = 0;
        std::optional<Message> message{}; ///< Shown instead of them.
    };

    /// Does nothing if all is as it was. `file` picks the messages, and the widths are in
    /// characters.
    void arrange(const TextBuffer& buffer, const Diagnostics& diagnostics, int file, int width,
                 int message_width);

    int count() const { return static_cast<int>(rows_.size()); }
    const Row& operator[](int row) const { return rows_[static_cast<std::size_t>(row)]; }

    int row_of(Place place) const;
    /// The last row of a line, messages included.
    int last_row_of(int line) const;
    /// The place nearest to so many characters along a row, which need not exist.
    Place place_at(int row, int across) const;
    /// The next row of text above (-1) or below (+1), or the same one if there is none.
    int next_text_row(int row, int direction) const;

    /// How far the later rows of a folded line are set in, in characters.
    static int indent(const Row& row) { return row.from == 0 ? 0 : fold_indent; }

private:
    static constexpr int fold_indent = 3;

    void add_message(int line, const Diagnostic& diagnostic, int width);

    std::vector<Row> rows_;
    Diagnostics diagnostics_;
    std::uint64_t version_ = 0;
    int width_ = 0;
};

} // namespace mercury::gui
