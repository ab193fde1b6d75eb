// The ways to move records about a ladder, from the paper that shape.hpp cites, and the schedule of
// switch settings for each. To "top" a record is to bring it to loop 0.
#pragma once

#include "devices/ladder/schedule.hpp"

#include <string>

namespace mercury::ladder {

struct Operation {
    enum class Kind : std::uint8_t {
        climb,   ///< A block rises, and the records that it passes sink.
        read,    ///< A record is topped, then copied as it passes the top of loop 0.
        replace, ///< A block climbs out of the top; as many new records come in at the top.
        push,
        pop,
    };

    Kind kind = Kind::climb;
    int loop = 0;     ///< i: where the block begins.
    int count = 1;    ///< p: the records in it.
    int distance = 0; ///< D: how far it rises within the ladder.

    static Operation block(int loop, int count, int distance) {
        return {Kind::climb, loop, count, distance};
    }
    static Operation climb(int loop, int distance) { return block(loop, 1, distance); }
    static Operation top(int depth) { return climb(depth, depth); }
    /// Exchanges the records in `loop` and in the loop above.
    static Operation exchange(int loop) { return climb(loop, 1); }
    static Operation read(int depth) { return {Kind::read, depth, 1, depth}; }
    /// The block leaves top first. The first record to come in sinks deepest.
    static Operation replace(int loop, int count) { return {Kind::replace, loop, count, loop}; }
    /// Loading and unloading the top `count` loops are one and the same operation.
    static Operation load(int count) { return replace(0, count); }
    static Operation push() { return {Kind::push}; }
    static Operation pop() { return {Kind::pop}; }

    bool on_stack() const { return kind == Kind::push || kind == Kind::pop; }
    bool operator==(const Operation&) const = default;
};

/// Throws a Fault if the operation reaches beyond the ladder.
void require_fit(const Operation& operation, Shape shape);

/// Throws a Fault unless a stack of `height` records has room for a push, or a record for a pop.
void require_stack_allows(const Operation& operation, Shape shape, int height);

/// Throws as require_fit does.
Schedule schedule_of(const Operation& operation, Shape shape);

/// The first moment from `now` on at which the operation may start. A climb can start at any bit
/// time. Records pass the top switch head first only on a whole period, and a pop needs a half.
BitTime earliest_start(const Operation& operation, Shape shape, BitTime now);

/// In words: "top from depth 5".
std::string describe(const Operation& operation);

} // namespace mercury::ladder
