#include "ui/gui/editor/rows.hpp"

#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"

#include <algorithm>

namespace mercury::gui {
namespace {

/// How much of the text goes on a row: as far as a space, if there is one near the end.
std::size_t fold_length(std::u32string_view text, int width) {
    const auto room = static_cast<std::size_t>(std::max(width, 8));
    if (text.size() <= room) {
        return text.size();
    }
    const std::size_t space = text.substr(0, room).rfind(U' ');
    return space != std::u32string_view::npos && space > room / 2 ? space + 1 : room;
}

/// A line that must be folded is folded first where its comment starts, if it has orders too.
std::size_t first_fold_length(std::u32string_view line, int width) {
    const std::size_t length = fold_length(line, width);
    const std::size_t comment =
        std::min(line.substr(0, length).find(U"//"), line.substr(0, length).find(U';'));
    return length < line.size() && comment < length && comment > line.find_first_not_of(U" \t")
               ? comment
               : length;
}

} // namespace

void Rows::arrange(const TextBuffer& buffer, const Diagnostics& diagnostics, int file, int width,
                   int message_width) {
    if (!rows_.empty() && version_ == buffer.version() && width_ == width &&
        diagnostics_ == diagnostics) {
        return;
    }
    version_ = buffer.version();
    width_ = width;
    diagnostics_ = diagnostics;
    rows_.clear();

    std::multimap<int, const Diagnostic*> by_line;
    for (const Diagnostic& diagnostic : diagnostics) {
        if (diagnostic.position.file == file) {
            by_line.emplace(std::clamp(diagnostic.position.line, 1, buffer.line_count()) - 1,
                            &diagnostic);
        }
    }
    auto next = by_line.begin();
    for (int line = 0; line < buffer.line_count(); ++line) {
        std::u32string_view rest = buffer.line(line);
        int from = 0;
        do {
            const std::size_t length =
                from == 0 ? first_fold_length(rest, width) : fold_length(rest, width - fold_indent);
            rows_.push_back({line, from, from + static_cast<int>(length)});
            from = rows_.back().to;
            rest.remove_prefix(length);
        } while (!rest.empty());
        for (; next != by_line.end() && next->first == line; ++next) {
            add_message(line, *next->second, message_width);
        }
    }
}

void Rows::add_message(int line, const Diagnostic& diagnostic, int width) {
    const int end = rows_.back().to;
    for (const bool remedy : {false, true}) {
        for (const std::string_view words :
             split_lines(remedy ? diagnostic.remedy : diagnostic.message)) {
            const std::u32string text = decode_utf8(words);
            for (std::u32string_view rest = text; !rest.empty();) {
                const std::size_t length = fold_length(rest, width);
                const std::string part = encode_utf8(rest.substr(0, length));
                rows_.push_back({line, end, end, Message{diagnostic.severity, part, remedy}});
                rest.remove_prefix(length);
            }
        }
    }
}

int Rows::row_of(Place place) const {
    const auto after = ranges::partition_point(rows_, [place](const Row& row) {
        return row.line < place.line ||
               (row.line == place.line && !row.message && row.from <= place.column);
    });
    return std::max(static_cast<int>(after - rows_.begin()) - 1, 0);
}

int Rows::last_row_of(int line) const {
    return std::max(
        static_cast<int>(ranges::upper_bound(rows_, line, {}, &Row::line) - rows_.begin()) - 1, 0);
}

Place Rows::place_at(int row, int across) const {
    row = std::clamp(row, 0, count() - 1);
    const Row& here = (*this)[row];
    // The end of a folded row is the start of the next.
    const bool folded =
        row + 1 < count() && (*this)[row + 1].line == here.line && !(*this)[row + 1].message;
    return {here.line,
            std::clamp(here.from + across - indent(here), here.from, here.to - (folded ? 1 : 0))};
}

int Rows::next_text_row(int row, int direction) const {
    for (int next = row + direction; next >= 0 && next < count(); next += direction) {
        if (!(*this)[next].message) {
            return next;
        }
    }
    return row;
}

} // namespace mercury::gui
