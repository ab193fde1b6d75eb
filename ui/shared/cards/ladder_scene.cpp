// The bubble ladder: its loops, its switches and every bit on the move, with the switch chart of
// the latest operation.
#include "ui/shared/cards/ladder_replay.hpp"
#include "ui/shared/drawing/scene.hpp"

#include <cmath>
#include <fmt/format.h>
#include <fmt/ranges.h>

namespace mercury::cards {

using namespace drawing;

namespace {

/// Neighbours get different hues, and the record on the move is the only one in amber.
Colour record_colour(const Palette& palette, int record, bool on_the_move) {
    const std::array hues{palette.orders, palette.reading, palette.system, palette.variables,
                          palette.metal};
    if (record == ladder::Cell::blank) {
        return palette.rule;
    }
    return on_the_move
               ? palette.active
               : mixed(hues[static_cast<std::size_t>(record) % hues.size()], palette.panel, 0.2F);
}

bool is_moving(const ladder::Cell& cell, const LadderReplay& replay,
               const ladder::LadderCard& card) {
    if (!card.latest()) {
        return false;
    }
    const ladder::Operation& operation = card.latest()->operation;
    if (operation.on_stack()) {
        const bool pushed = operation.kind == ladder::Operation::Kind::push;
        return replay.record_of(cell) == card.records().stack_height() - (pushed ? 1 : 0);
    }
    return cell.record >= operation.loop && cell.record < operation.loop + operation.count;
}

/// `share` of the way round an oblong with round ends, clockwise from the middle of its top.
Point round_loop(Rect loop, float share) {
    const float radius = loop.height() / 2;
    const float straight = std::max(loop.width() / 2 - radius, 0.0F);
    const float bend = 3.1416F * radius;
    const float along = std::fmod(share, 0.5F) * 2 * (2 * straight + bend);
    const float beyond = std::max(along - straight - bend, 0.0F);
    const Point offset = on_circle({std::min(along, straight) - beyond, 0}, radius,
                                   std::clamp((along - straight) / bend, 0.0F, 1.0F) / 2);
    return share < 0.5F ? loop.centre() + offset : loop.centre() - offset;
}

void draw_switch(Scene& scene, Point centre, bool on) {
    const Palette& palette = scene.palette;
    const Rect box = Rect::around(centre, {16, 12});
    scene.fill(box, on ? palette.text : palette.rule, 3);
    const Rect cross = box.inset(4, 3);
    if (on) {
        scene.line(cross.min(), cross.max(), palette.panel, 1.5F);
        scene.line(cross.point(1, 0), cross.point(0, 1), palette.panel, 1.5F);
    } else {
        scene.line(cross.point(0, 0.15F), cross.point(1, 0.15F), palette.muted);
        scene.line(cross.point(0, 0.85F), cross.point(1, 0.85F), palette.muted);
    }
}

/// A bit of the one record that is in a loop, if all of it is there or, on a stack at rest, half.
std::optional<ladder::Cell> sole_record(const LadderReplay& replay, int loop) {
    std::optional<ladder::Cell> found;
    for (int place = 0; place < replay.bits.shape().cells(); ++place) {
        if (const ladder::Cell& cell = replay.bits.cell(loop, place);
            cell.record != ladder::Cell::blank) {
            if (found && found->record != cell.record) {
                return std::nullopt;
            }
            found = cell;
        }
    }
    return replay.bits.record_in(loop) || !replay.busy ? found : std::nullopt;
}

void draw_loop(Scene& scene, Rect row, int number, const LadderReplay& replay,
               const ladder::LadderCard& card) {
    const Palette& palette = scene.palette;
    scene.text(row.cut_left(28, 8), std::to_string(number), palette.faint, Face::small_code,
               Align::right);
    const Rect loop = row.inset(6, 7);
    scene.outline(loop, palette.raised, loop.height() / 2, 3);
    const int cells = replay.bits.shape().cells();
    const float size = std::min(loop.width() / 42, 5.0F);
    for (int place = 0; place < cells; ++place) {
        const ladder::Cell& cell = replay.bits.cell(number, place);
        const Colour colour =
            record_colour(palette, replay.record_of(cell), is_moving(cell, replay, card));
        const bool head = cell.bit == 0 && cell.record != ladder::Cell::blank;
        scene.disc(round_loop(loop, (real(place) + 0.5F) / real(cells)),
                   head ? 1.4F * size : 0.8F * size,
                   head ? mixed(colour, palette.highlight, 0.45F) : colour);
    }
    if (const std::optional<ladder::Cell> cell = sole_record(replay, number)) {
        scene.text(
            loop,
            fmt::format("{}record {}", replay.bits.record_in(number) ? "" : "half of ",
                        replay.record_of(*cell)),
            mixed(record_colour(palette, replay.record_of(*cell), is_moving(*cell, replay, card)),
                  palette.text, 0.3F),
            Face::small, Align::centre);
    }
    draw_switch(scene, {loop.centre().x, row.top}, replay.bits.is_on(number));
}

/// The view rises with the climbing record.
float top_loop_in_view(const LadderReplay& replay, const ladder::LadderCard& card, int rows) {
    if (!replay.busy || card.latest()->operation.on_stack()) {
        return 0;
    }
    const ladder::Operation& operation = card.latest()->operation;
    const float risen = std::clamp(real(replay.elapsed.value) / real(card.shape().half), 0.0F,
                                   real(operation.distance));
    return std::max(std::min(real(operation.loop) - risen - real(rows) / 2 + 1,
                             real(card.shape().loops - rows)),
                    0.0F);
}

void draw_switch_chart(Scene& scene, Rect area, const ladder::Schedule& schedule,
                       const LadderReplay& replay) {
    const Palette& palette = scene.palette;
    const double periods = replay.bits.shape().in_periods(schedule.length());
    const std::vector<ladder::Pulse>& pulses = schedule.pulses();
    const float length = real(std::max<std::int64_t>(schedule.length().value, 1));
    scene.section(area, "Switches",
                  pulses.empty() ? ""
                                 : fmt::format("{:g} period{}", periods, periods == 1 ? "" : "s"));
    scene.fill(area, palette.well, 4);
    if (pulses.empty()) {
        scene.text(area, "All stay off", palette.faint, Face::small, Align::centre);
        return;
    }
    const int first = pulses.front().number;
    const int count = std::max(pulses.back().number - first + 1, 6);
    Rect plot = area.inset(6);
    const Rect names = plot.cut_left(32);
    const auto name = [&](int number) {
        const float down = std::clamp(plot.point(0, (real(number - first) + 0.5F) / real(count)).y,
                                      plot.top + 5, plot.bottom - 5);
        scene.text({names.left, down - 6, names.right, down + 6}, fmt::format("S{}", number),
                   palette.faint, Face::small_code);
    };
    name(first);
    if (pulses.back().number != first) {
        name(pulses.back().number);
    }
    const float thickness = std::max(0.6F * plot.height() / real(count), 1.5F);
    for (const ladder::Pulse& pulse : pulses) {
        const Point start = plot.point(real(pulse.from.value) / length,
                                       (real(pulse.number - first) + 0.5F) / real(count));
        const float span =
            std::max(plot.width() * real((pulse.to - pulse.from).value) / length, 1.5F);
        scene.fill(Rect::at(start - Point{0, thickness / 2}, {span, thickness}),
                   pulse.from <= replay.elapsed && replay.elapsed < pulse.to ? palette.text
                                                                             : palette.waiting);
    }
    if (replay.busy) {
        const float across =
            plot.point(std::clamp(real(replay.elapsed.value) / length, 0.0F, 1.0F), 0).x;
        scene.fill({across, area.top + 2, across + 1, area.bottom - 2}, palette.active);
    }
}

/// Every loop of the ladder, marked by how often the record that now lies in it has been used.
void draw_record_order(Scene& scene, Rect area, const ladder::LadderCard& card,
                       std::span<const std::int64_t> traffic) {
    const bool stack = card.records().use() == ladder::Use::stack;
    const int loops = card.shape().loops;
    scene.section(area, stack ? "Stack" : "Records used",
                  stack ? counted(card.records().stack_height(), "record") : "");
    const int columns = static_cast<int>(
        std::ceil(std::sqrt(real(loops) * area.width() / std::max(area.height(), 1.0F))));
    const int rows = (loops + columns - 1) / columns;
    for (int loop = 0; loop < loops; ++loop) {
        const std::size_t record = card.records().order()[static_cast<std::size_t>(loop)];
        const std::int64_t uses = record < traffic.size() ? traffic[record] : 0;
        Rect cell = area.cell(loop % columns, columns, loop / columns, rows);
        if (!stack) {
            scene.hint(cell, fmt::format("Record {} is at depth {}, and has been used {}", record,
                                         loop, counted(uses, "time")));
        }
        cell.right -= cell.width() > 2 ? 1.0F : 0.0F;
        cell.bottom -= cell.height() > 2 ? 1.0F : 0.0F;
        const bool used = stack ? loop < card.records().stack_height() : uses > 0;
        scene.fill(cell, used ? mixed(scene.palette.raised, scene.palette.reading,
                                      stack ? 1 : 0.4F + 0.15F * std::log(real(uses)))
                              : scene.palette.raised);
    }
}

void draw_loops(Scene& scene, Rect area, const LadderReplay& replay, const ladder::LadderCard& card,
                float pitch) {
    const int rows = static_cast<int>(area.height() / pitch);
    const float top = top_loop_in_view(replay, card, rows);
    const int first = static_cast<int>(top);
    scene.put(Clip{area});
    for (int number = std::min(first + rows + 1, replay.bits.shape().loops - 1); number >= first;
         --number) {
        draw_loop(scene,
                  Rect::at({area.left, std::round(area.top + 7 + (real(number) - top) * pitch)},
                           {area.width(), pitch}),
                  number, replay, card);
    }
    scene.put(Clip{scene.frame.bounds});
    // The ladder goes on below, so it fades out.
    for (int band = 14; band > 0; --band) {
        scene.fill(area.cut_bottom(2), faded(scene.palette.panel, real(band) / 14));
    }
}

} // namespace

void draw_ladder(Scene& scene, const Subject& subject) {
    const auto& card = *subject.machine.find_card<ladder::LadderCard>();
    const std::vector<std::uint16_t>& order = card.records().order();
    scene.description =
        fmt::format("The bubble ladder, of {}. ", counted(card.shape().loops, "loop")) +
        (card.records().use() == ladder::Use::stack
             ? fmt::format("It is a stack of {}.", counted(card.records().stack_height(), "record"))
             : fmt::format("From the top, its records are {}.",
                           fmt::join(std::span(order).first(std::min<std::size_t>(order.size(), 8)),
                                     ", ")));

    Rect area = scene.frame.bounds.inset(10, 6);
    const Rect caption = area.cut_bottom(22, 4);
    const float pitch = std::round(
        std::clamp(std::min(area.width() * 0.54F / 4.2F, area.height() / 5.2F), 42.0F, 74.0F));
    const Rect loops = area.cut_left(std::min(area.width() * 0.54F, pitch * 5.68F), 12);
    const LadderReplay replay(card, subject.now, static_cast<int>(loops.height() / pitch) + 3);
    draw_loops(scene, loops, replay, card, pitch);
    if (area.height() >= 120 || area.width() >= 200) {
        const bool side_by_side = area.height() < 120 || area.width() > 2 * area.height();
        draw_switch_chart(scene,
                          side_by_side ? area.cut_left(area.width() / 2, 12)
                                       : area.cut_top(area.height() / 2, 8),
                          card.latest_schedule(), replay);
    }
    draw_record_order(scene, area, card, subject.uses);

    if (!card.latest()) {
        scene.caption(caption, counted(card.shape().loops, "loop") + ", all turning",
                      scene.palette.muted);
    } else if (const ladder::Operation& latest = card.latest()->operation;
               subject.transfer != nullptr && !latest.on_stack()) {
        scene.caption(caption, *subject.transfer, "record",
                      fmt::format(", at depth {}", latest.loop));
    } else {
        scene.caption(caption, (replay.busy ? "Now: " : "Last: ") + ladder::describe(latest),
                      replay.busy ? scene.palette.active : scene.palette.muted);
    }
}

} // namespace mercury::cards
