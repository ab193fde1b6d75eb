#include "ui/shared/debugger/output_log.hpp"

#include "emu/support/unicode.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace mercury::debugger {
namespace {

/// Enough for a timeline across the widest screen, even after they have been halved.
constexpr std::size_t most_samples = 16'384;
constexpr std::size_t most_waiting_notices = 100;

template <class Item>
std::span<const Item> up_to(std::span<const Item> items, Duration now) {
    return {items.begin(),
            std::partition_point(items.begin(), items.end(),
                                 [now](const Item& item) { return item.time <= now; })};
}

Clock interpolate(const Clock& from, const Clock& to, Duration time) {
    const double share = static_cast<double>((time - from.now).count()) /
                         static_cast<double>((to.now - from.now).count());
    const auto part = [share](Duration span) {
        return Duration{std::llround(share * static_cast<double>(span.count()))};
    };
    return {time, from.store_wait + part(to.store_wait - from.store_wait),
            from.tape_wait + part(to.tape_wait - from.tape_wait)};
}

} // namespace

Output Output::from(std::uint64_t row) const {
    const std::uint64_t first = std::clamp(row, rows_forgotten, row_count());
    return {rows.subspan(static_cast<std::size_t>(first - rows_forgotten)), points, first};
}

std::string Output::text() const {
    std::u32string page;
    for (const Punched& each : rows) {
        if (each.printed != 0) {
            page += each.printed;
        }
    }
    return encode_utf8(page);
}

bool OutputLog::is_fresh(State& state) {
    if (state.outputs++ < heard_) {
        return false;
    }
    heard_ = state.outputs;
    return true;
}

void OutputLog::collect(State& state) {
    Outbox& outbox = state.machine.outbox;
    for (const Signal& signal : outbox.signals) {
        if (signal.kind == Signal::Kind::punch) {
            rows_.put(state.rows++,
                      {signal.time, state.teleprinter.print(signal.a).value_or(0), signal.a});
        } else if (signal.kind == Signal::Kind::point) {
            points_.put(state.points++, signal);
        }
        if (is_fresh(state)) {
            fresh_.push_back(signal);
        }
    }
    for (Notice& notice : outbox.notices) {
        // A silent journey into new time gives its warnings, or they would never be given.
        if ((is_fresh(state) || state.machine.clock.now >= furthest_.now) &&
            notices_.size() < most_waiting_notices) {
            notices_.push_back(std::move(notice));
        }
    }
    outbox.signals.clear();
    outbox.notices.clear();
}

void OutputLog::extend(const Clock& clock) {
    furthest_ = clock;
    if (clock.now < samples_.back().now + spacing_) {
        return;
    }
    if (samples_.size() == most_samples) {
        for (std::size_t which = 1; which < most_samples / 2; ++which) {
            samples_[which] = samples_[2 * which];
        }
        samples_.resize(most_samples / 2);
        spacing_ = (clock.now - samples_[1].now) / std::ssize(samples_);
    }
    samples_.push_back(clock);
}

void OutputLog::forget_after(const State& state) {
    rows_.forget_from(state.rows);
    points_.forget_from(state.points);
    furthest_ = state.machine.clock;
    std::erase_if(samples_, [this](const Clock& sample) { return sample.now > furthest_.now; });
}

void OutputLog::restore(const State& state, const Output& output) {
    for (std::size_t which = 0; which < output.rows.size(); ++which) {
        rows_.put(state.rows - output.rows.size() + which, output.rows[which]);
    }
    for (std::size_t which = 0; which < output.points.size(); ++which) {
        points_.put(state.points - output.points.size() + which, output.points[which]);
    }
}

Output OutputLog::output(const State& state, Duration now) const {
    const std::span<const Punched> rows = rows_.before(state.rows);
    return {up_to(rows, now), up_to(points_.before(state.points), now), state.rows - rows.size()};
}

Clock OutputLog::clock_at(Duration time) const {
    if (time >= furthest_.now || time <= 0us) {
        return time <= 0us ? Clock{} : furthest_;
    }
    const auto later = std::partition_point(samples_.begin(), samples_.end(),
                                            [time](const Clock& each) { return each.now <= time; });
    return interpolate(*(later - 1), later != samples_.end() ? *later : furthest_, time);
}

std::vector<Clock> OutputLog::timeline(Duration from, Duration to, int count) const {
    std::vector<Clock> parts;
    const Duration span = std::max(to - from, 0us);
    Clock start = clock_at(from);
    for (int part = 1; part <= count; ++part) {
        const Clock end = clock_at(from + span / count * part + span % count * part / count);
        const Duration length = end.now - start.now;
        const Duration store = std::clamp(end.store_wait - start.store_wait, 0us, length);
        parts.push_back(
            {length, store, std::clamp(end.tape_wait - start.tape_wait, 0us, length - store)});
        start = end;
    }
    return parts;
}

void OutputLog::stop_listening() {
    heard_ = std::numeric_limits<std::uint64_t>::max();
    fresh_.clear();
    notices_.clear();
}

void OutputLog::thin_fresh() {
    if (crowded()) {
        fresh_.erase(fresh_.begin(), fresh_.end() - most_fresh / 2);
    }
}

std::vector<Signal> OutputLog::take_signals(Duration now) {
    const std::span<const Signal> due = up_to<Signal>(fresh_, now);
    std::vector<Signal> signals(due.begin(), due.end());
    fresh_.erase(fresh_.begin(), fresh_.begin() + std::ssize(signals));
    return signals;
}

std::vector<Notice> OutputLog::take_notices() {
    return std::exchange(notices_, {});
}

} // namespace mercury::debugger
