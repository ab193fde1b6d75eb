// The 32 pages of core, named by their use, with the open windows and their code words.
#include "autocode/runtime/source_map.hpp"
#include "emu/languages/ferranti/source_map.hpp"
#include "ui/shared/describe/stores.hpp"
#include "ui/shared/scenes/scenes.hpp"
#include "ui/shared/scenes/windows.hpp"

#include <cmath>
#include <fmt/format.h>
#include <utility>

namespace mercury::scenes {

using namespace drawing;

namespace {

struct PageUse {
    std::string name; ///< A few letters.
    std::string meaning;
    Colour Palette::*role = &Palette::faint;
};

PageUse use_by_variables(Page page, std::span<const autocode::Group> groups) {
    PageUse use{"", "main variables", &Palette::variables};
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
        return loaded ? PageUse{"asm", "the program", &Palette::orders}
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
                             fmt::format("chapter {}", chapter->number), &Palette::orders}
                   : PageUse{"", "not filled by a chapter"};
    }
    if (page < autocode::first_chapter_page) {
        return {"sys", "the resident code, work space and indices", &Palette::system};
    }
    if (page < autocode::buffer_page) {
        const autocode::Chapter* chapter = autocode::current_chapter(*job.autocode(), machine.core);
        if (chapter == nullptr ||
            chapter->cell(MediumAddress{page.value * mediums_in_page}) == nullptr) {
            return {"", "free for the chapter"};
        }
        return {fmt::format("ch{}", chapter->number), chapter->name(), &Palette::orders};
    }
    if (page == autocode::buffer_page) {
        return {"buf", "the buffer for transfers and functions", &Palette::system};
    }
    return page == autocode::special_page
               ? PageUse{"a–z", "the special variables", &Palette::variables}
               : use_by_variables(page, debugger::groups_in_force(job, machine));
}

PageUse use_by_routine(Page page, int routine, std::span<const OpenWindow> windows) {
    for (const OpenWindow& window : windows) {
        if (page >= window.code.first_page && page < window.code.first_page + window.pages) {
            return {std::string(1, window.name), fmt::format("a window of φ{}", routine),
                    &Palette::reading};
        }
    }
    return {"φ", fmt::format("lent to φ{}, while the variables are parked on the drum", routine),
            &Palette::system};
}

/// A speck for each long that holds something.
void draw_words(Scene& scene, Rect box, Page page, Colour colour, const Run& run) {
    const Point pitch{scene.whole_pixels(box.width() / 8), scene.whole_pixels(box.height() / 4)};
    const Point corner{std::round(box.centre().x - 4 * pitch.x + 0.5F), box.bottom - 4 * pitch.y};
    const float gap = scene.whole_pixels(std::min(pitch.x, pitch.y) > 9 ? 3 : 1);
    for (int place = 0; place < longs_in_page; ++place) {
        const Word word = run.engine.machine().core.get(first_long(page) + place);
        const bool changed = word != run.earlier.get(first_long(page) + place);
        const Point at{pitch.x * real(place % 8), pitch.y * real(place >> 3)};
        scene.fill(Rect::at(corner + at, pitch - Point{gap, gap}),
                   changed ? scene.palette.active : faded(colour, word.x != 0 ? 0.85F : 0.16F));
    }
}

void draw_page(Scene& scene, Rect box, Page page, const PageUse& use, const Run& run) {
    const Palette& palette = scene.palette;
    const Colour colour = palette.*use.role;
    scene.fill(box, mixed(palette.well, colour, use.name.empty() ? 0.04F : 0.15F), 3);
    const Transfer* transfer = describe::transfer_in_progress(run.engine);
    if (transfer != nullptr && transfer->page == page) {
        scene.outline(box, scene.colour_of(transfer->direction), 3, 2);
    } else if (run.engine.address().value / mediums_in_page == page.value) {
        scene.outline(box, palette.active, 3);
    }
    scene.hint(box, fmt::format("Page {}: {}", page.value, use.meaning), first_long(page).value);
    Rect inside = box.inset(box.width() > 40 ? 3 : 2, 1);
    Rect heading = inside.cut_top(14);
    heading.cut_left(
        scene.text(heading, std::to_string(page.value), palette.muted, Face::tiny_code), 1);
    scene.text(heading, use.name, mixed(colour, palette.text, 0.3F), Face::small, Align::right);
    if (inside.height() >= 8 && inside.width() >= 16) {
        draw_words(scene, inside.inset(0, 1), page, colour, run);
    }
}

void list_windows(Scene& scene, Rect area, std::span<const OpenWindow> windows) {
    std::string all;
    const Rect whole = area;
    for (const OpenWindow& window : windows) {
        const autocode::CodeWord& code = window.code;
        const std::string shorts =
            fmt::format("{} = P {}, S {}, p {}, T {}", window.variable, code.last_page.value,
                        code.sector.value, code.first_page.value, code.place);
        all += fmt::format("{}Window {}: {}; the next row starts at {}", all.empty() ? "" : ".\n",
                           window.name, shorts, code.next_address().value);
        if (Rect row = area.cut_top(15); row.height() >= 15) {
            scene.fill(Rect::around(row.cut_left(10, 4).centre(), {10, 2}), scene.palette.reading);
            row.cut_left(scene.text(row, fmt::format("Window {}", window.name),
                                    scene.palette.reading, Face::small),
                         8);
            scene.text(row, shorts, scene.palette.text, Face::small);
        }
    }
    if (!all.empty()) {
        scene.hint(whole, all);
        scene.description += ' ' + all + '.';
    }
}

} // namespace

void draw_core(Scene& scene, const Run& run) {
    const Palette& palette = scene.palette;
    const job::Job& job = run.engine.job();
    const std::vector<OpenWindow> windows = open_windows(run.engine);
    Rect area = scene.frame.bounds.inset(7, 0);
    area.cut_bottom(6);
    Rect footer = area.cut_bottom(15 * real(std::clamp<std::size_t>(windows.size(), 1,
                                                                    area.height() > 300 ? 8 : 3)),
                                  3)
                      .inset(3, 0);
    if (windows.empty()) {
        scene.key(footer, palette.orders, "orders");
        if (job.autocode() != nullptr) {
            scene.key(footer, palette.variables, "variables");
            scene.key(footer, palette.system, "system");
        }
        scene.key(footer, palette.active, "changed");
    }

    const int columns = area.height() > area.width() ? 4 : 8;
    const auto cell = [area, columns](Page page) {
        return area.cell(page.value % columns, columns, page.value / columns,
                         pages_in_core / columns);
    };
    const std::optional<int> lent_to = describe::borrowing_routine(run.engine);
    scene.description = "The 32 pages of core.";
    std::string previous;
    for (Page page{0}; page.value < pages_in_core; page = page + 1) {
        const PageUse use = lent_to && page >= autocode::first_variable_page
                                ? use_by_routine(page, *lent_to, windows)
                                : use_of(page, job, run.engine.machine());
        draw_page(scene, cell(page).inset(1, 2), page, use, run);
        if (std::exchange(previous, use.meaning) != use.meaning) {
            scene.description += fmt::format(" From page {}: {}.", page.value, use.meaning);
        }
    }
    list_windows(scene, footer, windows);
    for (const OpenWindow& window : windows) {
        for (int place = 0; place < window.pages; ++place) {
            Rect bar = cell(window.code.first_page + place).cut_bottom(2);
            bar.left += place == 0 ? 3 : 0;
            bar.right -= place == window.pages - 1 ? 3 : 0;
            scene.fill(bar, palette.reading);
        }
    }
}

} // namespace mercury::scenes
