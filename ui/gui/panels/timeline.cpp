#include "ui/gui/panels/timeline.hpp"

#include "emu/support/duration_text.hpp"
#include "emu/support/ranges.hpp"

#include <cmath>
#include <fmt/format.h>

namespace mercury::gui {
namespace {

float share_of(Duration part, Duration whole) {
    return whole > 0us ? real(part.count()) / real(whole.count()) : 0;
}

void draw_shares(Rect area, const Clock& clock) {
    const auto row = [&](int number, Colour colour, std::string_view name, Duration part) {
        Rect box = area.cell(0, 1, number, 3);
        pen.text(box, fmt::format("{:.0f}%", 100 * share_of(part, clock.now)), palette::text,
                 Face::small, Align::right);
        hint(box, format_duration(part) + " so far");
        pen.key(box, colour, name);
    };
    row(0, palette::violet, "Waiting for tape", clock.tape_wait);
    row(1, palette::blue, "Waiting for store", clock.store_wait);
    row(2, palette::amber, "Computing", clock.computing());
}

void draw_history(Rect track, std::span<const Clock> parts) {
    const int count = static_cast<int>(parts.size());
    for (int place = 0; const Clock& part : parts) {
        Rect column = track.cell(place++, count);
        if (part.now > 0us) {
            pen.fill(column.cut_bottom(track.height() * share_of(part.computing(), part.now)),
                     mixed(palette::amber, palette::panel, 0.15F));
            pen.fill(column.cut_top(track.height() * share_of(part.tape_wait, part.now)),
                     mixed(palette::violet, palette::panel, 0.3F));
            pen.fill(column, mixed(palette::blue, palette::panel, 0.2F));
        }
    }
}

/// In the largest unit that needs no more than one decimal.
std::string tick_label(Duration tick, Duration step) {
    constexpr std::pair<Duration, const char*> units[] = {
        {1h, "h"}, {1min, "min"}, {1s, "s"}, {1ms, "ms"}, {1us, "µs"}};
    const auto* unit = ranges::find_if(units, [step](const auto& each) {
        return (each.first > 1s ? step : 10 * step) % each.first == 0us;
    });
    return fmt::format("{:.10g} {}", Seconds(tick) / unit->first, unit->second);
}

/// Marks at a round interval: 1, 2 or 5 of some power of ten of microseconds, minutes or hours.
void draw_time_scale(Rect row, Duration from, Duration to) {
    const auto least = (to - from) / std::max(static_cast<int>(row.width() / 70), 1);
    Duration step = least > 30min ? 1h : least > 20s ? 1min : 1us;
    for (int turn = 0; step < least; ++turn) {
        step = turn % 3 == 1 ? step / 2 * 5 : step * 2;
    }
    for (Duration tick = (from + step - 1us) / step * step; tick <= to; tick += step) {
        const float across = std::round(row.point(share_of(tick - from, to - from), 0).x);
        const std::string words = tick_label(tick, step);
        pen.fill({across, row.top, across + 1, row.top + 5}, palette::faint);
        if (across + pen.width(words, Face::small) + 4 < row.right) {
            pen.text({across + 4, row.top + 3, row.right, row.bottom}, words, palette::faint,
                     Face::small);
        }
    }
}

} // namespace

void TimelinePanel::draw(Rect area, Session& session) {
    const debugger::Debugger& engine = session.engine();
    pen.fill(area, palette::panel, 6);
    area = area.inset(10, 6);
    draw_shares(area.cut_left(178, 16), session.machine().clock);
    const Rect whole = area;
    const Rect scale = area.cut_bottom(15);
    const Rect track{area.left, area.top + 2, area.right, area.bottom};
    pen.fill(track, palette::well);
    const Duration from = engine.earliest();
    const Duration to = engine.furthest();
    if (to <= from) {
        pen.label(track.centre(), "The run will be drawn here. Drag along it to travel in time.",
                  palette::muted, Face::plain);
        return;
    }
    // No column is shorter than an order.
    const auto columns = std::min<std::int64_t>(std::lround(track.width() / 2), (to - from) / 60us);
    draw_history(track, engine.timeline(from, to, std::max(static_cast<int>(columns), 1)));
    draw_time_scale(scale, from, to);

    const double share = std::clamp((pointer().x - track.left) / track.width(), 0.0F, 1.0F);
    const Duration pointed = from + std::chrono::duration_cast<Duration>((to - from) * share);
    hint(whole, format_duration(pointed));
    const Interaction state = interact("timeline", whole.inset(-8, 0));
    if (state.hovered || state.held) {
        ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeEW);
    }
    if (!state.held) {
        asked_for_.reset();
    } else if (!asked_for_ || ImGui::GetIO().MouseDelta.x != 0) {
        asked_for_ = pointed;
        session.travel(pointed);
    }
    const float across = std::round(
        track
            .point(std::min(share_of(asked_for_.value_or(engine.now()) - from, to - from), 1.0F), 0)
            .x);
    pen.fill({across, track.top, track.right, track.bottom}, faded(palette::panel, 0.6F));
    pen.fill({across - 1, track.top, across + 1, track.bottom + 3}, palette::white);
    pen.triangle({across - 6, track.top - 4}, {across + 6, track.top - 4}, {across, track.top + 4},
                 palette::white);
}

} // namespace mercury::gui
