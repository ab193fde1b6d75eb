// Any stretch of the auxiliary store, or of core, laid out as a matrix.
#include "autocode/runtime/source_map.hpp"
#include "autocode/runtime/storage/auxiliary_store.hpp"
#include "ui/shared/describe/values.hpp"
#include "ui/shared/scenes/scenes.hpp"

#include <cmath>
#include <fmt/format.h>

namespace mercury::scenes {

using namespace drawing;

namespace {

/// The words that the viewer has asked for.
struct Stretch {
    bool in_core = false;
    int start = 0;
    int end = 0; ///< One more than the last address of the store.
    int columns = 0;

    int rows() const { return (end - start + columns - 1) / columns; }
    debugger::Place place(int address) const {
        return in_core ? debugger::Place::of(LongAddress{address})
                       : debugger::Place::auxiliary(address);
    }
    double number(int address, const Machine& machine) const {
        return debugger::to_number(place(address), debugger::peek(machine, place(address)));
    }
};

int end_of_auxiliary_store(const job::Job& job, const Machine& machine) {
    const autocode::Load no_chapters;
    const autocode::Load& load = job.autocode() != nullptr
                                     ? autocode::current_load(*job.autocode(), machine.core)
                                     : no_chapters;
    return autocode::auxiliary_range(machine, load).last().value + 1;
}

Stretch choose_stretch(Scene& scene, Rect row, const debugger::Debugger& engine) {
    const float unit = std::min(row.width() / 320, 1.0F);
    const auto field = [&](const char* label, const char* name, float width, int least, int most,
                           int usual) {
        const Rect before = row.cut_left(unit * scene.width(label, Face::small) + 2, 4);
        scene.text(before, label, scene.palette.muted, Face::small);
        return scene.offer(
            {Control::Kind::number, name, row.cut_left(unit * width, 10), least, most, usual});
    };
    const std::string stores[] = {"Auxiliary store", "Core"};
    Stretch stretch{scene.button("store", row.cut_left(unit * 100, 10), stores) == 1};
    stretch.end =
        stretch.in_core ? longs_in_core : end_of_auxiliary_store(engine.job(), engine.machine());
    stretch.start = stretch.in_core
                        ? field("from", "first long", 62, 0, stretch.end - 1,
                                first_long(autocode::first_variable_page).value)
                        : field("from", "first address", 62,
                                autocode::lowest_auxiliary_address.value, stretch.end - 1, 0);
    stretch.columns = field("columns", "columns", 42, 1, 512, 8);
    return stretch;
}

/// Enough for the longest number from `first` up to `end`, within reason.
std::size_t characters_needed(const Stretch& stretch, int first, int end, const Machine& machine) {
    constexpr std::size_t most = 10;
    std::size_t needed = stretch.columns > 100 ? 4 : 3;
    for (int address = first; address < std::min(end, stretch.end) && needed < most; ++address) {
        needed = std::max(needed,
                          describe::fitted_number(stretch.number(address, machine), most).size());
    }
    return needed;
}

/// Blue for negative numbers and green for positive, deeper as they grow, to show up the pattern.
void draw_element(Scene& scene, Rect cell, const Stretch& stretch, int address, const Run& run) {
    const Palette& palette = scene.palette;
    const Machine& machine = run.engine.machine();
    const double number = stretch.number(address, machine);
    const bool changed = stretch.in_core && machine.core.get(LongAddress{address}) !=
                                                run.earlier.get(LongAddress{address});
    if (number != 0) {
        const float depth =
            std::clamp(0.13F + 0.03F * real(std::log10(std::abs(number))), 0.04F, 0.26F);
        scene.fill(cell.inset(1), faded(number < 0 ? palette.orders : palette.variables, depth), 2);
    }
    const Rect inside = cell.inset(4, 0);
    scene.text(inside,
               describe::fitted_number(
                   number, static_cast<int>(inside.width() / scene.width("0", Face::small_code))),
               changed       ? palette.active
               : number == 0 ? palette.faint
                             : palette.text,
               Face::small_code, Align::right);
    scene.hint(cell,
               fmt::format("{} = {}",
                           debugger::name_of(stretch.place(address), run.engine.job(), machine),
                           debugger::format_number(number)),
               address);
}

} // namespace

void draw_matrix(Scene& scene, const Run& run) {
    constexpr float row_height = 19;
    constexpr float address_width = 46;
    const Machine& machine = run.engine.machine();
    const auto heading = [&scene](Rect box, const std::string& words) {
        scene.text(box, words, scene.palette.faint, Face::small_code, Align::right);
    };
    Rect area = scene.frame.bounds.inset(2, 0);
    area.cut_left(8);
    area.cut_top(2);
    const Stretch stretch = choose_stretch(scene, area.cut_top(21, 6), run.engine);

    const Rect foot = area.cut_bottom(8);
    Rect head = area.cut_top(16);
    const int rows = static_cast<int>(area.height() / row_height);
    const int first =
        stretch.start + stretch.columns * scene.bar("row", area.cut_right(9), rows, stretch.rows());
    const int end = std::min(first + rows * stretch.columns, stretch.end);
    const float room = area.width() - address_width;
    const float wanted =
        real(characters_needed(stretch, first, end, machine)) * scene.width("0", Face::small_code);
    const int columns = std::clamp(static_cast<int>(room / (wanted + 9)), 1, stretch.columns);
    const float width = std::min(std::floor(room / real(columns)), 120.0F);
    const int left = scene.bar("column", foot, columns, stretch.columns);

    head.cut_left(address_width);
    for (int column = left; column < left + columns; ++column) {
        heading(head.cut_left(width).inset(4, 0), fmt::format("+{}", column));
    }
    scene.description =
        fmt::format("{} from address {}, in rows of {}. It begins:",
                    stretch.in_core ? "Core" : "The auxiliary store", first, stretch.columns);
    for (int start = first; start < end; start += stretch.columns) {
        Rect row = area.cut_top(row_height);
        heading(row.cut_left(address_width - 4, 4), std::to_string(start));
        for (int address = start + left; address < std::min(end, start + left + columns);
             ++address) {
            draw_element(scene, row.cut_left(width), stretch, address, run);
            scene.description += start == first ? ' ' + scene.hints.back().words + ';' : "";
        }
    }
    scene.description.back() = '.';
}

} // namespace mercury::scenes
