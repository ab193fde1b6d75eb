#include "ui/gui/panels/matrix.hpp"

#include "autocode/runtime/storage/auxiliary_store.hpp"
#include "autocode/runtime/whereabouts.hpp"

#include <cmath>

namespace mercury::gui {
namespace {

constexpr int most_columns = 512;
constexpr int highest_start = 999'999;

/// One more than the last address.
int end_of_auxiliary_store(const job::Job& job, const Machine& machine) {
    const autocode::Load no_chapters;
    const autocode::Load& load = job.autocode() != nullptr
                                     ? autocode::current_load(*job.autocode(), machine.core)
                                     : no_chapters;
    return autocode::auxiliary_range(machine, load).last().value + 1;
}

/// Blue for negative numbers and green for positive, deeper as they grow, to show up the pattern.
void tint(Rect cell, double number) {
    if (number != 0) {
        const float depth =
            std::clamp(0.13F + 0.03F * real(std::log10(std::abs(number))), 0.04F, 0.26F);
        draw::fill(cell.inset(1), faded(number < 0 ? palette::blue : palette::green, depth), 2);
    }
}

} // namespace

void MatrixPanel::show(Page page) {
    in_core_ = true;
    start_ = first_long(page).value;
    scroller_.reveal(0);
}

void MatrixPanel::draw_controls(Rect row) {
    const Rect choice = row.cut_left(100, 10);
    hint(choice, "Click to change between the auxiliary store and core");
    if (button(choice, in_core_ ? "Core" : "Auxiliary store")) {
        in_core_ = !in_core_;
        start_ = in_core_ ? first_long(autocode::first_variable_page).value : 0;
    }
    row.cut_left(draw::text(row, "from", palette::muted, Face::small), 6);
    if (number_field("##start", row.cut_left(62, 10), start_,
                     in_core_ ? 0 : autocode::lowest_auxiliary_address.value, highest_start)) {
        scroller_.reveal(0);
    }
    row.cut_left(draw::text(row, "columns", palette::muted, Face::small), 6);
    number_field("##columns", row.cut_left(42), columns_, 1, most_columns);
}

debugger::Place MatrixPanel::place_at(int address) const {
    return in_core_ ? debugger::Place::of(LongAddress{address})
                    : debugger::Place::auxiliary(address);
}

float MatrixPanel::column_width(const Machine& machine, int end) const {
    constexpr std::size_t most_characters = 10;
    std::size_t characters = std::max<std::size_t>(std::to_string(columns_ - 1).size() + 1, 3);
    const int first = start_ + scroller_.first() * columns_;
    for (int address = first; address < std::min(end, first + scroller_.in_sight() * columns_) &&
                              characters < most_characters;
         ++address) {
        if (const debugger::Place place = place_at(address); debugger::exists(machine, place)) {
            characters =
                std::max(characters,
                         fitted_number(debugger::to_number(place, debugger::peek(machine, place)),
                                       most_characters)
                             .size());
        }
    }
    return real(characters) * draw::width("0", Face::small_code) + 9;
}

int MatrixPanel::pan(Rect& area, int in_sight) {
    const int hidden = columns_ - in_sight;
    if (hidden <= 0) {
        return first_column_ = 0;
    }
    const ImGuiIO& io = ImGui::GetIO();
    if (hovered(area)) {
        first_column_ -= static_cast<int>(io.MouseWheelH + (io.KeyShift ? io.MouseWheel : 0));
    }
    const Rect track = area.cut_bottom(10);
    const float length = std::max(24.0F, track.width() * real(in_sight) / real(columns_));
    const float travel = track.width() - length;
    if (touch("matrix pan", track).held) {
        first_column_ = static_cast<int>(
            std::lround((pointer().x - track.left - length / 2) / travel * real(hidden)));
    }
    first_column_ = std::clamp(first_column_, 0, hidden);
    draw::fill(Rect::at({track.left + travel * real(first_column_) / real(hidden), track.top + 3},
                        {length, 5}),
               faded(palette::faint, 0.55F), 2.5F);
    return first_column_;
}

void MatrixPanel::draw(Rect area, Session& session, Prompt& prompt) {
    constexpr float address_width = 46;
    area = {area.left + 10, area.top + 2, area.right - 2, area.bottom - 6};
    draw_controls(area.cut_top(21, 6));
    const int end = in_core_ ? longs_in_core
                             : end_of_auxiliary_store(session.engine().job(), session.machine());
    if (start_ >= end) {
        placard(area, "Beyond the end", "The last address is " + grouped(end - 1) + ".");
        return;
    }
    const float room = area.width() - address_width - Scroller::bar_width;
    const int in_sight =
        std::clamp(static_cast<int>(room / column_width(session.machine(), end)), 1, columns_);
    const float width = std::min(std::floor(room / real(in_sight)), 120.0F);
    const int first = pan(area, in_sight);

    Rect heading = area.cut_top(16);
    heading.cut_left(address_width);
    for (int column = first; column < first + in_sight; ++column) {
        draw::text(heading.cut_left(width).inset(4, 0), "+" + std::to_string(column),
                   palette::faint, Face::small_code, draw::Align::right);
    }
    scroller_.draw(
        "matrix bar", area, (end - start_ + columns_ - 1) / columns_, 19, [&](int row, Rect box) {
            const int row_start = start_ + row * columns_;
            draw::text(box.cut_left(address_width - 4, 4), std::to_string(row_start),
                       palette::faint, Face::small_code, draw::Align::right);
            for (int address = row_start + first;
                 address < std::min(end, row_start + first + in_sight); ++address) {
                const debugger::Place place = place_at(address);
                const Rect cell = box.cut_left(width);
                if (debugger::exists(session.machine(), place)) {
                    tint(cell,
                         debugger::to_number(place, debugger::peek(session.machine(), place)));
                    draw_value(cell, {}, place, session, prompt);
                }
            }
        });
}

} // namespace mercury::gui
