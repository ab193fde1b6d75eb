#include "ui/shared/cards/ladder_replay.hpp"

#include <algorithm>

namespace mercury::cards {
namespace {

using ladder::BitLadder;
using ladder::BitTime;
using ladder::Operation;

BitTime bit_time_at(Duration time, int bit_rate) {
    return {time / 1s * bit_rate + time % 1s * bit_rate / 1s};
}

void play_until(BitLadder& bits, const ladder::Schedule& schedule, BitTime elapsed) {
    const BitTime start = bits.now();
    for (const ladder::Edge& edge : schedule.edges()) {
        if (edge.time > elapsed) {
            break;
        }
        bits.advance(start + edge.time - bits.now());
        bits.set_switch(edge.number, edge.on);
    }
    bits.advance(start + elapsed - bits.now());
}

/// The stack as it was before the operation, or as much of its top as there is room for.
void stack_up(LadderReplay& replay, const ladder::LadderCard& card, const Operation& operation) {
    const ladder::Shape shape = replay.bits.shape();
    const bool pushing = operation.kind == Operation::Kind::push;
    const int height = card.records().stack_height() + (pushing ? -1 : 1);
    replay.bits = BitLadder(shape);
    replay.records.clear();
    const auto feed = [&](int record) {
        replay.bits.feed(static_cast<int>(replay.records.size()));
        replay.records.push_back(record);
    };
    // A stack turns at the foot of the ladder and comes up again, which it must not do at a false
    // foot.
    const int room = shape == card.shape() ? shape.loops : shape.loops / 2;
    for (int record = std::max(0, height - room + (pushing ? 1 : 0)); record < height; ++record) {
        feed(record);
        replay.bits.run(schedule_of(Operation::push(), shape));
    }
    if (pushing) {
        feed(height);
    }
}

void undo_climb(LadderReplay& replay, const Operation& operation) {
    const auto top = replay.records.begin() + operation.loop - operation.distance;
    std::rotate(top, top + operation.count, top + operation.count + operation.distance);
    for (int place = operation.count - 1; operation.kind == Operation::Kind::replace && place >= 0;
         --place) {
        replay.bits.feed(operation.loop + place);
    }
}

ladder::Shape modelled_shape(const ladder::LadderCard& card, int loops) {
    const int deepest =
        card.latest() ? card.latest()->operation.loop + card.latest()->operation.count : 0;
    return {std::min(card.shape().loops, deepest + loops), card.shape().half};
}

} // namespace

LadderReplay::LadderReplay(const ladder::LadderCard& card, Duration now, int loops)
    : bits(BitLadder::filed(modelled_shape(card, loops))),
      records(card.records().order().begin(), card.records().order().end()) {
    const BitTime time = bit_time_at(now, card.bit_rate());
    if (!card.latest()) {
        bits.advance(time);
        return;
    }
    const ladder::Activity& activity = *card.latest();
    const ladder::Shape shape = bits.shape();
    if (activity.operation.on_stack()) {
        stack_up(*this, card, activity.operation);
    } else {
        undo_climb(*this, activity.operation);
    }
    schedule = schedule_of(activity.operation, shape);
    // The card's times are rounded up to a microsecond.
    const BitTime start = earliest_start(
        activity.operation, shape,
        activity.start == 0us ? BitTime{}
                              : bit_time_at(activity.start - 1us, card.bit_rate()) + BitTime{1});
    elapsed = time - start;
    busy = now < activity.end;
    // The loops come back to the same state every period, so only the phase matters.
    const auto phase = [shape](BitTime moment) {
        return BitTime{(moment.value % shape.cells() + shape.cells()) % shape.cells()};
    };
    bits.advance(phase(std::min(start, time)));
    if (elapsed >= BitTime{}) {
        play_until(bits, schedule, elapsed);
    }
}

int LadderReplay::record_of(const ladder::Cell& cell) const {
    return cell.record == ladder::Cell::blank ? cell.record
                                              : records[static_cast<std::size_t>(cell.record)];
}

} // namespace mercury::cards
