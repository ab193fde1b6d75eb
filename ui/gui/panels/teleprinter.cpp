#include "ui/gui/panels/teleprinter.hpp"

#include "emu/support/unicode.hpp"
#include "ui/gui/panels/tape.hpp"

namespace mercury::gui {
namespace {

struct Type {
    Face face;
    float height;
};

constexpr Type types[] = {
    {Face::tiny_code, 10}, {Face::small_code, 14}, {Face::code, 17}, {Face::figures, 25}};

} // namespace

void TeleprinterPanel::follow(std::span<const debugger::Punched> rows, const Session& session,
                              int columns) {
    const std::tuple basis{session.histories(), session.engine().output().rows_forgotten, columns};
    if (basis != basis_ || rows.size() < followed_) {
        line_starts_ = {0};
        followed_ = 0;
        column_ = length_ = longest_ = 0;
        basis_ = basis;
    }
    for (; followed_ < rows.size(); ++followed_) {
        const char32_t printed = rows[followed_].printed;
        if (printed == U'\n') {
            line_starts_.push_back(followed_ + 1);
            column_ = length_ = 0;
        } else if (printed != 0) {
            if (column_ >= columns && printed != U' ') {
                line_starts_.push_back(followed_);
                column_ = 0;
            }
            ++column_;
            ++length_;
            longest_ = printed == U' ' ? longest_ : std::max(longest_, length_);
        }
    }
}

void TeleprinterPanel::draw(Rect area, const Session& session) {
    area = {area.left + 8, area.top, area.right - 8, area.bottom - 8};
    draw_punched_strip(area.cut_bottom(28, 7), session);
    pen.fill(area, palette::paper, 3);
    const Rect page{area.left + 10, area.top + 5, area.right - 1, area.bottom - 3};
    const auto columns_in = [&](Face face) {
        return static_cast<int>((page.width() - Scroller::bar_width) / pen.width("0", face));
    };
    const std::span<const debugger::Punched> rows = session.engine().output().rows;
    const std::size_t lines = line_starts_.size();
    follow(rows, session, columns_in(Face::tiny_code));
    // The largest type in which no line need be folded.
    Type type = types[0];
    for (const Type& larger : types) {
        if (longest_ <= columns_in(larger.face) &&
            (larger.face != Face::figures || page.height() > 400)) {
            type = larger;
        }
    }
    const Face face = type.face;
    if (scroller_.at_end() &&
        (line_starts_.size() != lines ||
         static_cast<int>(page.height() / type.height) != scroller_.in_sight())) {
        scroller_.reveal(static_cast<int>(line_starts_.size()) - 1);
    }
    if (rows.empty()) {
        pen.label(area.centre(), "Nothing has been printed yet",
                  mixed(palette::ink, palette::paper, 0.45F), Face::plain);
    }
    scroller_.draw("paper bar", page, static_cast<int>(line_starts_.size()), type.height,
                   [&](int row, Rect box) {
                       const auto line = static_cast<std::size_t>(row);
                       const bool last = line + 1 == line_starts_.size();
                       std::u32string text;
                       for (std::size_t place = line_starts_[line];
                            place < (last ? rows.size() : line_starts_[line + 1]); ++place) {
                           if (rows[place].printed >= U' ' && text.size() < 1000) {
                               text += rows[place].printed;
                           }
                       }
                       box.right += 10'000; // Spaces may run off the paper, and need no ellipsis.
                       box.cut_left(pen.text(box, encode_utf8(text), palette::ink, face));
                       if (last) {
                           pen.fill(box.cut_left(pen.width("0", face)).cut_bottom(2),
                                    rgb(0xB8422E));
                       }
                   });
    draw::shade_down(area.cut_top(10), faded(palette::ink, 0.22F), faded(palette::ink, 0));
}

} // namespace mercury::gui
