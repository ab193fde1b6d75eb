#include "ui/gui/panels/core.hpp"

#include "autocode/runtime/whereabouts.hpp"
#include "emu/languages/ferranti/running.hpp"
#include "ui/gui/core_use.hpp"

#include <cmath>
#include <fmt/format.h>

namespace mercury::gui {
namespace {

struct PageUse {
    std::string name; ///< A few letters.
    std::string meaning;
    Colour colour = palette::faint;
};

PageUse use_by_variables(Page page, std::span<const autocode::Group> groups) {
    PageUse use{"", "main variables", palette::green};
    for (const autocode::Group& group : groups) {
        const LongAddress first = std::max(group.first, first_long(page));
        const LongAddress last = std::min(group.first + group.count, first_long(page + 1)) - 1;
        if (first <= last) {
            use.name += group.letter == autocode::pi_letter ? "π" : std::string(1, group.letter);
            use.meaning += fmt::format(", {} to {}", autocode::name_of(first, groups),
                                       autocode::name_of(last, groups));
        }
    }
    return use.name.empty() ? PageUse{"", "free for main variables"} : use;
}

PageUse use_of(Page page, const job::Job& job, const Machine& machine) {
    if (const Assembly* assembly = job.assembly()) {
        const auto first = assembly->origins.begin() + page.value * shorts_in_page;
        const bool loaded =
            std::any_of(first, first + shorts_in_page, [](Position at) { return at.line != 0; });
        return loaded ? PageUse{"asm", "the program", palette::blue}
                      : PageUse{"", "not filled by the program"};
    }
    if (job.autocode() == nullptr) {
        const ferranti::Chapter* chapter =
            job.ferranti() != nullptr
                ? ferranti::chapter_at(*job.ferranti(), machine.core,
                                       MediumAddress{page.value * mediums_in_page})
                : nullptr;
        return chapter != nullptr
                   ? PageUse{fmt::format("ch{}", chapter->number),
                             fmt::format("chapter {}", chapter->number), palette::blue}
                   : PageUse{"", "not filled by a chapter"};
    }
    if (page < autocode::first_chapter_page) {
        return {"sys", "the resident code, work space and indices", palette::violet};
    }
    if (page < autocode::buffer_page) {
        const autocode::Chapter* chapter = autocode::current_chapter(*job.autocode(), machine.core);
        if (chapter == nullptr ||
            chapter->cell(MediumAddress{page.value * mediums_in_page}) == nullptr) {
            return {"", "free for the chapter"};
        }
        return {fmt::format("ch{}", chapter->number), chapter->name(), palette::blue};
    }
    if (page == autocode::buffer_page) {
        return {"buf", "the buffer for transfers and functions", palette::violet};
    }
    return page == autocode::special_page
               ? PageUse{"a–z", "the special variables", palette::green}
               : use_by_variables(page, debugger::groups_in_force(job, machine));
}

PageUse use_by_routine(Page page, int routine, std::span<const OpenWindow> windows) {
    for (const OpenWindow& window : windows) {
        if (page >= window.code.first_page && page < window.code.first_page + window.pages) {
            return {std::string(1, window.name), fmt::format("a window of φ{}", routine),
                    palette::teal};
        }
    }
    return {"φ", fmt::format("lent to φ{}, while the variables are parked on the drum", routine),
            palette::violet};
}

/// A speck for each long that holds something.
void draw_words(Rect box, Page page, Colour colour, const Session& session) {
    const Point pitch{draw::whole_pixels(box.width() / 8), draw::whole_pixels(box.height() / 4)};
    const Point corner{std::round(box.centre().x - 4 * pitch.x + 0.5F), box.bottom - 4 * pitch.y};
    const float gap = draw::whole_pixels(pitch.x > 9 ? 3 : 1);
    for (int place = 0; place < longs_in_page; ++place) {
        const Word word = session.machine().core.get(first_long(page) + place);
        const bool changed = word != session.earlier().core.get(first_long(page) + place);
        const Point at{pitch.x * real(place % 8), pitch.y * real(place >> 3)};
        draw::fill(Rect::at(corner + at, pitch - Point{gap, gap}),
                   changed ? palette::amber : faded(colour, word.x != 0 ? 0.85F : 0.16F));
    }
}

void draw_page(Rect box, Page page, const PageUse& use, const Session& session) {
    draw::fill(box, mixed(palette::well, use.colour, use.name.empty() ? 0.04F : 0.15F), 3);
    const Transfer* transfer = describe::transfer_in_progress(session.engine());
    if (transfer != nullptr && transfer->page == page) {
        draw::outline(box, transfer->direction == Direction::read ? palette::teal : palette::coral,
                      3, 2);
    } else if (session.engine().address().value / mediums_in_page == page.value) {
        draw::outline(box, palette::amber, 3);
    }
    hint(box, fmt::format("Page {}: {}\nClick to see its words.", page.value, use.meaning));
    Rect inside = box.inset(box.width() > 40 ? 3 : 2, 1);
    Rect heading = inside.cut_top(14);
    heading.cut_left(
        draw::text(heading, std::to_string(page.value), palette::muted, Face::tiny_code), 1);
    draw::text(heading, use.name, mixed(use.colour, palette::text, 0.3F), Face::small,
               draw::Align::right);
    if (inside.height() >= 8) {
        draw_words(inside.inset(0, 1), page, use.colour, session);
    }
}

void list_windows(Rect area, std::span<const OpenWindow> windows) {
    std::string all;
    const Rect whole = area;
    for (const OpenWindow& window : windows) {
        const autocode::CodeWord& code = window.code;
        const std::string shorts =
            fmt::format("{} = P {}, S {}, p {}, T {}", window.variable, code.last_page.value,
                        code.sector.value, code.first_page.value, code.place);
        all += fmt::format("{}Window {}: {}; the next row starts at {}", all.empty() ? "" : "\n",
                           window.name, shorts, code.next_address().value);
        if (Rect row = area.cut_top(15); row.height() >= 15) {
            draw::fill(Rect::around(row.cut_left(10, 4).centre(), {10, 2}), palette::teal);
            row.cut_left(
                draw::text(row, fmt::format("Window {}", window.name), palette::teal, Face::small),
                8);
            draw::text(row, shorts, palette::text, Face::small);
        }
    }
    hint(whole, all);
}

} // namespace

std::optional<Page> draw_core_panel(Rect area, const Session& session) {
    const job::Job& job = session.engine().job();
    const std::vector<OpenWindow> windows = open_windows(session.engine());
    area = {area.left + 7, area.top, area.right - 7, area.bottom - 6};
    Rect footer = area.cut_bottom(15 * real(std::clamp<std::size_t>(windows.size(), 1,
                                                                    area.height() > 300 ? 8 : 3)),
                                  3)
                      .inset(3, 0);
    if (windows.empty()) {
        draw::key(footer, palette::blue, "orders");
        if (job.autocode() != nullptr) {
            draw::key(footer, palette::green, "variables");
            draw::key(footer, palette::violet, "system");
        }
        draw::key(footer, palette::amber, "changed");
    }
    list_windows(footer, windows);

    const auto cell = [area](Page page) { return area.cell(page.value % 8, 8, page.value / 8, 4); };
    const std::optional<int> lent_to = describe::borrowing_routine(session.engine());
    std::optional<Page> chosen;
    for (Page page{0}; page.value < pages_in_core; page = page + 1) {
        draw_page(cell(page).inset(1, 2), page,
                  lent_to && page >= autocode::first_variable_page
                      ? use_by_routine(page, *lent_to, windows)
                      : use_of(page, job, session.machine()),
                  session);
        chosen = clicked(cell(page)) ? page : chosen;
    }
    for (const OpenWindow& window : windows) {
        for (int place = 0; place < window.pages; ++place) {
            Rect bar = cell(window.code.first_page + place).cut_bottom(2);
            bar.left += place == 0 ? 3 : 0;
            bar.right -= place == window.pages - 1 ? 3 : 0;
            draw::fill(bar, palette::teal);
        }
    }
    return chosen;
}

} // namespace mercury::gui
