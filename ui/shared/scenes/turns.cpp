// The drum's latest revolutions, one to a row, with what the processor did along each.
#include "emu/support/duration_text.hpp"
#include "emu/support/ranges.hpp"
#include "ui/shared/describe/stops.hpp"
#include "ui/shared/describe/stores.hpp"
#include "ui/shared/scenes/scenes.hpp"

#include <fmt/format.h>

namespace mercury::scenes {

using namespace drawing;

namespace {

constexpr float turn_height = 18;

/// A stretch of time: one revolution, or many in which the drum was not used.
struct TurnRow {
    Duration start;
    Duration end;
    Rect box{};

    bool folded() const { return end - start > Drum::revolution; }
};

Duration start_of_turn(Duration time) {
    return time - time % Drum::revolution;
}

std::string clock_label(Duration time) {
    return fmt::format("{:.3f} s", std::chrono::duration<double>(time).count());
}

/// The last `most` rows up to `until`, oldest first. What came before the transfers is not known.
std::vector<TurnRow> turn_rows(std::span<const debugger::RecentTransfer> transfers, Duration until,
                               std::size_t most) {
    std::vector<TurnRow> rows;
    Duration next = start_of_turn(transfers.empty() ? until : transfers.front().start);
    const auto cover = [&](Duration start, Duration end) {
        if (start_of_turn(start) - next > 2 * Drum::revolution) {
            rows.push_back({next, start_of_turn(start)});
            next = rows.back().end;
        }
        for (; next < end; next += Drum::revolution) {
            rows.push_back({next, next + Drum::revolution});
        }
    };
    for (const Transfer& transfer : transfers) {
        cover(transfer.start, transfer.end);
    }
    cover(until - 1us, std::max(until, 1us));
    rows.erase(rows.begin(), rows.end() - static_cast<int>(std::min(rows.size(), most)));
    return rows;
}

/// The boxes of a stretch of time, one for each unfolded row that it touches.
std::vector<Rect> boxes_of(std::span<const TurnRow> rows, Duration from, Duration to) {
    std::vector<Rect> boxes;
    for (const TurnRow& row : rows) {
        const auto across = [&row](Duration time) {
            const Duration angle = std::clamp(time, row.start, row.end) - row.start;
            return row.box.point(real(angle.count()) / real(Drum::revolution.count()), 0).x;
        };
        if (!row.folded() && across(from) < across(to)) {
            boxes.push_back({across(from), row.box.top, across(to), row.box.bottom});
        }
    }
    return boxes;
}

/// Writes in the widest of the boxes, if the words fit there.
void write_along(Scene& scene, std::span<const Rect> boxes, const std::string& words,
                 Colour colour) {
    const auto widest = ranges::max_element(boxes, {}, &Rect::width);
    if (widest != boxes.end() && scene.width(words, Face::small) + 2 < widest->width()) {
        scene.text(*widest, words, colour, Face::small, Align::centre);
    }
}

/// The time between two transfers. Where in it the processor waited for other devices is not known.
void draw_interval(Scene& scene, std::span<const TurnRow> rows, const Clock& from, const Clock& to,
                   Duration now, const std::string& next) {
    const Duration computing = to.computing() - from.computing();
    const Duration other = to.now - from.now - computing;
    const std::string words = fmt::format(
        "Computing for {}{}{}", format_duration(computing),
        other > 0us ? ", and waiting " + format_duration(other) + " for tape or a card" : "", next);
    for (const Rect& box : boxes_of(rows, from.now, std::min(to.now, now))) {
        scene.fill(box.inset(0, 3), other > 0us ? scene.palette.system : scene.palette.active);
        scene.hint(box, words);
    }
    for (const TurnRow& row : rows) {
        if (row.folded() && from.now <= row.start && row.end <= to.now) {
            scene.hint(row.box, words);
        }
    }
}

void draw_transfer(Scene& scene, std::span<const TurnRow> rows, const Transfer& transfer,
                   Duration now, const std::string& words) {
    const Palette& palette = scene.palette;
    const Duration arrival = transfer.start + transfer.latency.total;
    const bool missed = transfer.latency.just_missed();
    for (const Rect& box : boxes_of(rows, transfer.start, std::min(arrival, now))) {
        scene.fill(box.inset(0, missed ? 0 : 6), missed ? palette.trouble : palette.waiting);
    }
    for (const Rect& box : boxes_of(rows, arrival, std::min(transfer.end, now))) {
        scene.fill(box, scene.colour_of(transfer.direction));
    }
    // The wanted sector is outlined where it is to come, and where it has just gone by.
    const auto mark = [&](Duration start) {
        for (const Rect& box : boxes_of(rows, start, start + Drum::transfer_time)) {
            scene.outline(box, palette.highlight, 0, 1.5F);
        }
    };
    if (now < transfer.end) {
        mark(arrival);
    }
    write_along(scene, boxes_of(rows, arrival, transfer.end),
                fmt::format("sector {}", transfer.sector.value),
                now < transfer.end ? palette.highlight : palette.panel);
    if (missed) {
        const Duration passed = transfer.end - Drum::revolution;
        mark(passed - Drum::transfer_time);
        write_along(scene, boxes_of(rows, transfer.start, std::min(passed, now)),
                    format_duration(transfer.latency.late()) + " late", palette.panel);
    }
    for (const Rect& box : boxes_of(rows, transfer.start, transfer.end)) {
        scene.hint(box, words);
    }
}

void draw_turn_key(Scene& scene, Rect& area) {
    const Palette& palette = scene.palette;
    const std::pair<Colour, const char*> keys[] = {
        {palette.active, "computing"}, {palette.system, "tape or card"},
        {palette.waiting, "waiting"},  {palette.trouble, "missed"},
        {palette.reading, "reading"},  {palette.writing, "writing"}};
    const int lines = area.width() < 480 ? 2 : 1;
    const Rect all = area.cut_bottom(15 * real(lines), 2);
    for (int number = 0; number < 6; ++number) {
        Rect cell = all.cell(number % (6 / lines), 6 / lines, number / (6 / lines), lines);
        scene.key(cell, keys[number].first, keys[number].second);
    }
}

} // namespace

void draw_turns(Scene& scene, const Run& run) {
    const debugger::Debugger& engine = run.engine;
    const Machine& machine = engine.machine();
    if (machine.drum.timing == DrumTiming::flat) {
        scene.description = "The flat drum has no turns: every transfer takes the same time.";
        return;
    }
    const Duration now = engine.now();
    std::vector<debugger::RecentTransfer> transfers;
    ranges::copy_if(engine.recent_transfers(), std::back_inserter(transfers),
                    [&](const Transfer& each) {
                        return each.device == machine.drum.name() && each.start <= now;
                    });

    const Palette& palette = scene.palette;
    Rect area = scene.frame.bounds.inset(10, 4);
    const Rect caption = area.cut_bottom(18);
    if (area.height() > 120) {
        draw_turn_key(scene, area);
    }
    const Rect times = area.cut_left(scene.width(clock_label(now), Face::small) + 2, 6);
    const TurnRow heading{0us, Drum::revolution, area.cut_top(15)};
    for (const int parity : {0, 1}) {
        const Duration start = parity * Drum::revolution / 2;
        const Rect box = boxes_of({&heading, 1}, start, start + Drum::transfer_time).front();
        scene.fill({box.left, box.top, box.right, area.bottom}, palette.well);
        scene.text(box, parity == 0 ? "even sectors" : "odd sectors", palette.muted, Face::small,
                   Align::centre);
    }

    std::vector<TurnRow> rows =
        turn_rows(transfers, now, static_cast<std::size_t>(area.height() / turn_height));
    for (TurnRow& row : rows) {
        row.box = area.cut_top(turn_height - 3, 3);
        scene.text({times.left, row.box.top, times.right, row.box.bottom}, clock_label(row.start),
                   palette.muted, Face::small, Align::right);
        if (row.folded()) {
            scene.text(row.box,
                       counted((row.end - row.start) / Drum::revolution, "turn") +
                           " with no transfer",
                       palette.muted, Face::small, Align::centre);
        }
    }

    std::optional<Clock> last;
    int shown = 0;
    int missed = 0;
    for (const debugger::RecentTransfer& transfer : transfers) {
        const std::string line = transfer.position.line == 0
                                     ? "no line of the program"
                                     : describe::cite_line(engine.job(), transfer.position);
        if (!rows.empty() && transfer.end > rows.front().start) {
            const Duration span = transfer.end - transfer.start;
            const Clock asked{transfer.start, transfer.clock.store_wait - span,
                              transfer.clock.tape_wait};
            draw_interval(scene, rows, last.value_or(asked), asked, now,
                          ", before a transfer for " + line);
            draw_transfer(
                scene, rows, transfer, now,
                fmt::format("For {}: {}", line, describe::transfer_report(engine, transfer)));
            ++shown;
            missed += transfer.latency.just_missed() ? 1 : 0;
        }
        last = transfer.clock;
    }
    if (last && last->now < now) {
        draw_interval(scene, rows, *last, machine.clock, now, "");
    }
    scene.description = "The drum's latest revolutions, one to a row.";
    scene.caption(caption,
                  shown == 0 ? "No recent transfer on the drum"
                             : fmt::format("{} of {} just missed a turn",
                                           missed == 0 ? "None" : std::to_string(missed),
                                           counted(shown, "transfer")),
                  missed == 0 ? palette.muted : palette.trouble);
}

} // namespace mercury::scenes
