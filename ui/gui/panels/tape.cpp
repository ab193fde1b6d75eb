#include "ui/gui/panels/tape.hpp"

#include "emu/support/unicode.hpp"

#include <cmath>
#include <fmt/format.h>

namespace mercury::gui {
namespace {

constexpr Colour punch_paper = rgb(0xE8D59B);
constexpr Colour reader_paper = rgb(0xB9D3DC);

/// Rows are a tenth of an inch apart, on tape that is eleven sixteenths wide.
float row_pitch(Rect strip) {
    return strip.height() / 6.875F;
}

void draw_holes(Rect strip, float across, TapeRow row) {
    const float pitch = row_pitch(strip);
    const auto at = [&](int track) {
        return Point{across, strip.centre().y + (real(track) - 2.5F) * pitch};
    };
    pen.disc(at(2), pitch * 0.21F, palette::well);
    for (int bit = 0; bit < 5; ++bit) {
        if ((row >> bit & 1) != 0) {
            pen.disc(at(bit < 2 ? bit : bit + 1), pitch * 0.37F, palette::well);
        }
    }
}

void draw_meaning(Rect strip, float across, TapeRow row, char32_t printed) {
    const Face face = row_pitch(strip) > 18 ? Face::figures : Face::small_code;
    const Point place{across, strip.bottom + (face == Face::figures ? 16.0F : 9.0F)};
    if (printed == U'\n') {
        pen.label(place, "¶", palette::faint, face);
    } else if (printed != 0) {
        pen.label(place, encode_utf8(printed), palette::text, face);
    } else if (row == tape_code::letter_shift || row == tape_code::figure_shift) {
        pen.label(place, row == tape_code::letter_shift ? "↑" : "↓", palette::faint, face);
    }
}

void draw_punch(Rect strip, std::span<const debugger::Punched> rows, bool lettered) {
    const Rect block = strip.cut_right(14);
    const draw::Clip clip({strip.left, strip.top - 3, block.right, strip.bottom + 30});
    pen.fill(strip, punch_paper);
    auto next = rows.rbegin();
    const float pitch = row_pitch(strip);
    for (int place = 1; real(place - 1) * pitch < strip.width(); ++place) {
        const float across = strip.right - real(place) * pitch;
        draw_holes(strip, across, next == rows.rend() ? 0 : next->row);
        if (next != rows.rend() && lettered) {
            draw_meaning(strip, across, next->row, next->printed);
        }
        next += next == rows.rend() ? 0 : 1;
    }
    draw::shade_across(Rect(strip).cut_left(24), palette::panel, faded(palette::panel, 0));
    pen.fill(block.inset(0, -3), mixed(palette::steel, palette::panel, 0.45F), 3);
}

void draw_reader(Rect strip, const TapeReader& reader) {
    const TapeRows& rows = reader.rows();
    const float pitch = row_pitch(strip);
    const float head = std::round(strip.point(0.35F, 0).x);
    const auto position = static_cast<std::ptrdiff_t>(reader.position());
    const auto across = [&](std::ptrdiff_t row) { return head + real(row - position) * pitch; };
    const std::ptrdiff_t first =
        position - static_cast<std::ptrdiff_t>((head - strip.left) / pitch) - 1;
    const draw::Clip clip({strip.left, strip.top - 3, strip.right, strip.bottom + 30});
    constexpr std::ptrdiff_t trailer = 4;
    pen.fill(strip, palette::well, 3);
    pen.fill({strip.left, strip.top, std::min(across(std::ssize(rows) + trailer), strip.right),
              strip.bottom},
             reader_paper);

    // The shift in force at the left is found a little way back along the tape.
    Teleprinter printer;
    for (std::ptrdiff_t row = first - 200;
         row < std::ssize(rows) + trailer && across(row - 1) < strip.right; ++row) {
        const bool exists = row >= 0 && row < std::ssize(rows);
        const TapeRow holes = exists ? rows[static_cast<std::size_t>(row)] : 0;
        const char32_t printed = printer.print(holes).value_or(0);
        if (row >= first) {
            draw_holes(strip, across(row), holes);
        }
        if (row >= first && exists) {
            draw_meaning(strip, across(row), holes, printed);
        }
    }
    pen.fill({strip.left, strip.top, head - pitch / 2, strip.bottom}, faded(palette::panel, 0.4F));
    draw::shade_across(Rect(strip).cut_left(24), palette::panel, faded(palette::panel, 0));
    pen.outline({head - pitch / 2 - 1, strip.top - 2, head + pitch / 2 + 1, strip.bottom + 2},
                palette::amber, 2, 2);
}

} // namespace

void draw_punched_strip(Rect strip, const Session& session) {
    draw_punch(strip, session.engine().output().rows, false);
}

void TapePanel::draw(Rect area, const Session& session) {
    area = area.inset(10, 2);
    const auto strip_in = [](Rect half) {
        half.cut_top(3);
        return half.cut_top(std::min(half.height() - 20, 200.0F));
    };
    const TapeReader& reader = session.machine().reader;
    Rect upper = area.cut_top(area.height() / 2);
    pen.section(upper, "Reader",
                reader.rows().empty()
                    ? "no data tape"
                    : fmt::format("{} of {} read",
                                  grouped(static_cast<std::int64_t>(reader.position())),
                                  counted(std::ssize(reader.rows()), "row")));
    draw_reader(strip_in(upper), reader);

    const std::span<const debugger::Punched> rows = session.engine().output().rows;
    if (hovered(area)) {
        wound_back_ += static_cast<int>(ImGui::GetIO().MouseWheel * 8);
    }
    wound_back_ = session.moving() ? 0 : std::clamp(wound_back_, 0, static_cast<int>(rows.size()));
    const auto total =
        static_cast<std::int64_t>(session.engine().output().rows_forgotten + rows.size());
    pen.section(area, "Punch",
                counted(total, "row") +
                    (wound_back_ == 0 ? "" : ", wound back " + grouped(wound_back_)));
    draw_punch(strip_in(area), rows.first(rows.size() - static_cast<std::size_t>(wound_back_)),
               true);
}

} // namespace mercury::gui
