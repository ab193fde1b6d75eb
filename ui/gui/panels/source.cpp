#include "ui/gui/panels/source.hpp"

#include "emu/support/duration_text.hpp"
#include "emu/support/unicode.hpp"

#include <cmath>
#include <fmt/format.h>
#include <utility>

namespace mercury::gui {
namespace {

constexpr float gutter_width = 18;
constexpr float heat_width = 22;

Colour colour_of(Severity severity) {
    return severity == Severity::error     ? palette::red
           : severity == Severity::warning ? palette::amber
                                           : palette::blue;
}

/// One character of the same width, whatever it is.
std::string shown(char32_t character) {
    return encode_utf8(is_control(character) ? U' '
                       : character > 0xFFFF  ? replacement_character
                                             : character);
}

void draw_heat(Rect bar, const debugger::LineTime& spent, Duration hottest, Duration all) {
    if (spent.time <= 0us) {
        return;
    }
    const float heat = real(spent.time.count()) / real(hottest.count());
    hint(bar, fmt::format("{} in all, {:.1f}% of the run; begun {}", format_duration(spent.time),
                          100 * real(spent.time.count()) / real(all.count()),
                          counted(static_cast<std::int64_t>(spent.count), "time")));
    bar = bar.inset(0, 4);
    pen.fill(bar.cut_left(2 + (bar.width() - 2) * std::sqrt(heat)),
             mixed(mixed(palette::panel, palette::amber, 0.45F), palette::coral, std::sqrt(heat)),
             1.5F);
}

} // namespace

Document& SourcePanel::document(Session& session) const {
    return session.documents().at(static_cast<std::size_t>(file_));
}

void SourcePanel::draw_footer(Rect row, Session& session) {
    TextBuffer& buffer = document(session).buffer;
    pen.fill({row.left, row.top, row.right, row.top + 1}, palette::raised);
    row = row.inset(8, 3);
    const bool is_data = &document(session) == &session.data();
    if (!is_data && job::language_named(document(session).name).value_or(job::Language::autocode) ==
                        job::Language::autocode) {
        for (const char* sign : {"φ", "π", "→", "≈", "≠", "≥"}) {
            const Rect key = row.cut_left(24, 3);
            hint(key, fmt::format("Type {}", sign));
            if (button(key, sign)) {
                buffer.insert(sign);
                caret_moved_ = focused = true;
            }
        }
    }
    row.cut_right(pen.text(row,
                           fmt::format("Line {}, column {}", buffer.caret().line + 1,
                                       buffer.caret().column + 1),
                           palette::faint, Face::small, Align::right),
                  8);
    if (is_data) {
        pen.text(row, "Read in place of the program's own data", palette::faint, Face::small);
    }
}

void SourcePanel::draw_margin(Rect box, int line, const Page& page) const {
    const TextBuffer::Breakpoints& breakpoints = page.document.buffer.breakpoints;
    const auto breakpoint = breakpoints.find(line - 1);
    const Rect heat = box.cut_right(heat_width + 6, 4).inset(3, 0);
    if (line < std::ssize(page.times)) {
        draw_heat(heat, page.times[static_cast<std::size_t>(line)], page.hottest,
                  page.session.machine().clock.now);
    }
    const Point dot{box.left + gutter_width / 2 + 2, box.centre().y};
    if (breakpoint != breakpoints.end()) {
        pen.disc(dot, 5.5F, palette::red);
        if (!breakpoint->second.empty()) {
            pen.disc(dot, 2.5F, palette::panel);
            hint(box, "Stops here if " + breakpoint->second);
        }
    }
    if (line == page.current_line) {
        pen.triangle(dot + Point{-3, -5}, dot + Point{6, 0}, dot + Point{-3, 5}, palette::amber);
    }
    pen.text(box, std::to_string(line), line == page.current_line ? palette::amber : palette::faint,
             Face::small_code, Align::right);
    if (&page.document == &page.session.data()) {
        return;
    }
    if (hovered(box) && breakpoint == breakpoints.end()) {
        pen.disc(dot, 5.5F, faded(palette::red, 0.35F));
    }
    if (clicked(box)) {
        page.session.toggle_breakpoint(file_, line);
    } else if (clicked(box, ImGuiMouseButton_Right)) {
        page.prompt.ask(
            fmt::format("Stop at line {} only if (such as i = 3):", line),
            breakpoint == breakpoints.end() ? "" : breakpoint->second,
            [&session = page.session, file = file_, line](const std::string& condition) {
                session.set_breakpoint(file, line, condition);
            });
    }
}

void SourcePanel::draw_text(Rect box, int row, const Page& page) {
    const Rows::Row& part = rows_[row];
    const TextBuffer& buffer = page.document.buffer;
    const auto cells = [&](int from, int to) {
        const float start = page.text_left + page.pitch * real(Rows::indent(part) - part.from);
        return Rect{start + page.pitch * real(from), box.top, start + page.pitch * real(to),
                    box.bottom};
    };
    const Place from = std::max(buffer.selection_start(), Place{part.line, part.from});
    const Place to =
        std::min(buffer.selection_end(),
                 Place{part.line, part.to + (part.to == buffer.length(part.line) ? 1 : 0)});
    if (from < to) {
        pen.fill(cells(from.column, to.column), faded(palette::blue, focused ? 0.4F : 0.2F));
    }
    const std::u32string& text = buffer.line(part.line);
    const std::vector<Colour> colours = &page.document == &page.session.data()
                                            ? std::vector{palette::text}
                                            : colouring_.of_line(page.document, part.line);
    for (int column = part.from; column < part.to; ++column) {
        const auto place = static_cast<std::size_t>(column);
        pen.text(cells(column, column + 2), shown(text[place]),
                 colours[std::min(place, colours.size() - 1)], Face::code);
    }
    for (const Diagnostic& message : page.session.messages()) {
        const Place at{message.position.line - 1,
                       std::min(message.position.column - 1, buffer.length(part.line))};
        if (message.position.file == file_ && at.line == part.line && at.column >= 0 &&
            rows_.row_of(at) == row) {
            pen.fill(cells(at.column, at.column + 1).cut_bottom(2), colour_of(message.severity));
        }
    }
    if (focused && rows_.row_of(buffer.caret()) == row) {
        pen.fill(cells(buffer.caret().column, buffer.caret().column + 1).inset(-1, 1).cut_left(2),
                 palette::text);
    }
}

void SourcePanel::draw_message(Rect box, const Rows::Message& message, const Page& page) const {
    const Colour colour = colour_of(message.severity);
    box.left = page.text_left;
    pen.fill(box, faded(colour, 0.13F));
    pen.fill(box.cut_left(2, 6), colour);
    pen.text(box, message.words, mixed(colour, palette::text, message.remedy ? 0.85F : 0.3F),
             Face::small_code);
}

void SourcePanel::draw(Rect area, Session& session, const Typing& typing, Prompt& prompt) {
    Document& shown_document = document(session);
    TextBuffer& buffer = shown_document.buffer;
    if (ImGui::IsMouseClicked(ImGuiMouseButton_Left) && ImGui::IsWindowHovered() &&
        !area.contains(pointer())) {
        focused = false;
    }
    draw_footer(area.cut_bottom(26), session);

    const Position position = session.current() ? session.engine().position() : Position{};
    const float small_pitch = pen.width("0", Face::small_code);
    const float digits = real(std::max<std::size_t>(std::to_string(buffer.line_count()).size(), 2));
    Page page{session,
              prompt,
              shown_document,
              std::round(area.left + gutter_width + digits * small_pitch + heat_width + 12),
              pen.width("0", Face::code),
              position.file == file_ ? position.line : 0,
              {},
              1us};
    if (session.current() && &shown_document != &session.data()) {
        page.times = session.engine().line_times(file_);
    }
    for (const debugger::LineTime& spent : page.times.subspan(page.times.empty() ? 0 : 1)) {
        page.hottest = std::max(page.hottest, spent.time);
    }
    const Rect text{page.text_left - 2, area.top, area.right - Scroller::bar_width, area.bottom};
    const auto arrange = [&] {
        rows_.arrange(buffer, session.messages(), file_,
                      static_cast<int>((text.width() - 4) / page.pitch),
                      static_cast<int>((text.width() - 12) / small_pitch));
    };
    arrange();
    point(text, page);
    if (focused) {
        type(typing, buffer);
        arrange();
    }
    // A run does not pull the page from under someone who is reading or writing it.
    const bool in_use = session.moving() && (focused || hovered(area));
    if (const int line = std::exchange(wanted_line_, 0); line > 0 && !in_use) {
        const int first = rows_.row_of({line - 1, 0});
        const int half = (rows_.last_row_of(line - 1) - first + 1) / 2;
        scroller_.reveal(first + half, half + 3);
    } else if (caret_moved_) {
        scroller_.reveal(rows_.row_of(buffer.caret()));
    }
    caret_moved_ = false;

    scroller_.draw("source bar", area, rows_.count(), row_height, [&](int row, Rect box) {
        const Rows::Row& part = rows_[row];
        if (part.message) {
            return draw_message(box, *part.message, page);
        }
        if (part.line + 1 == page.current_line) {
            pen.fill(box, faded(palette::amber, 0.14F));
        }
        if (part.from == 0) {
            draw_margin({box.left, box.top, text.left, box.bottom}, part.line + 1, page);
        }
        draw_text(box, row, page);
    });
}

} // namespace mercury::gui
