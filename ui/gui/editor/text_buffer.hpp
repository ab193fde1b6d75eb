// Text being edited: its lines, the caret and selection, marks in the margin, and undo.
#pragma once

#include <compare>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace mercury::gui {

/// Both count from 0, and the column is in characters.
struct Place {
    int line = 0;
    int column = 0;

    auto operator<=>(const Place&) const = default;
};

class TextBuffer {
public:
    /// Breakpoints by line, each with its condition. They move with their lines.
    using Breakpoints = std::map<int, std::string>;

    explicit TextBuffer(std::string_view text = {});

    std::string text() const;
    int line_count() const { return static_cast<int>(lines_.size()); }
    const std::u32string& line(int number) const {
        return lines_[static_cast<std::size_t>(number)];
    }
    int length(int number) const { return static_cast<int>(line(number).size()); }
    Place end() const { return {line_count() - 1, length(line_count() - 1)}; }
    /// Names the text as it now stands. Undoing a change brings back the number from before it.
    std::uint64_t version() const { return done_.empty() ? 0 : done_.back().version; }

    Place caret() const { return caret_; }
    Place selection_start() const { return std::min(caret_, anchor_); }
    Place selection_end() const { return std::max(caret_, anchor_); }
    bool has_selection() const { return caret_ != anchor_; }
    std::string selected() const;
    /// To the nearest place that exists.
    void move_to(Place place, bool selecting = false);
    void select_word();
    /// The next place to the left (-1) or the right (+1) of the caret.
    Place neighbour(int direction, bool by_word) const;
    /// Selects the next match after the caret, in either case, going round at the end.
    bool find(std::string_view wanted);

    /// In place of the selection.
    void insert(std::string_view text);
    /// The selection, or else as far as neighbour().
    void erase(int direction, bool by_word);
    void undo();
    void redo();
    bool can_undo() const { return !done_.empty(); }
    bool can_redo() const { return !undone_.empty(); }

    Breakpoints breakpoints;

private:
    struct Change {
        Place at;
        std::u32string removed;
        std::u32string inserted;
        std::uint64_t version = 0;
    };

    std::u32string between(Place from, Place to) const;
    void replace(Place at, const std::u32string& removed, const std::u32string& inserted);
    void move_breakpoints(Place from, Place to, Place new_end);

    std::vector<std::u32string> lines_{1};
    Place caret_;
    Place anchor_;
    std::vector<Change> done_;
    std::vector<Change> undone_;
    std::uint64_t versions_ = 0;
    bool typing_ = false; ///< Whether the next letter joins the last change.
};

} // namespace mercury::gui
