#include "autocode/port/rewrite.hpp"

#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"

#include <algorithm>
#include <utility>

namespace mercury::autocode {
namespace {

std::string rewrite_line(std::string_view line, std::span<const Edit> edits) {
    std::u32string text = decode_utf8(line);
    const std::size_t column = text.find(U"//");
    for (auto edit = edits.rbegin(); edit != edits.rend(); ++edit) {
        text.replace(static_cast<std::size_t>(edit->position.column - 1),
                     static_cast<std::size_t>(edit->end_column - edit->position.column),
                     decode_utf8(edit->text));
    }
    constexpr std::size_t least_gap = 2;
    if (const std::size_t comment = text.find(U"//"); comment != std::u32string::npos) {
        const std::size_t end = text.find_last_not_of(U' ', comment - 1) + 1;
        if (comment - end >= least_gap) {
            text.replace(end, comment - end, std::max(column, end + least_gap) - end, U' ');
        }
    }
    return encode_utf8(text);
}

} // namespace

std::vector<Source> rewrite(std::span<const Source> sources, std::vector<Edit> edits) {
    ranges::stable_sort(edits, {}, &Edit::position);
    std::vector<Source> rewritten;
    auto next = edits.begin();
    for (const Source& source : sources) {
        Position at{static_cast<int>(rewritten.size()), 0, 0};
        std::string text;
        for (const std::string_view line : split_lines(source.text)) {
            ++at.line;
            const auto first = std::exchange(next, std::find_if(next, edits.end(), [&](auto& edit) {
                                                 return edit.position.file != at.file ||
                                                        edit.position.line != at.line;
                                             }));
            text += first == next
                        ? std::string(line)
                        : rewrite_line(line, {std::to_address(first), std::to_address(next)});
            text += '\n';
        }
        rewritten.push_back({source.name, std::move(text)});
    }
    return rewritten;
}

} // namespace mercury::autocode
