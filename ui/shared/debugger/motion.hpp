// The ways in which a run can be moved, and the reasons for which it comes to rest.
#pragma once

#include "emu/clock.hpp"
#include "emu/diagnostic.hpp"

#include <limits>

namespace mercury::debugger {

using Effort = std::chrono::nanoseconds; ///< Host time.

struct Options {
    std::size_t memory = std::size_t{256} << 20; ///< For snapshots, in bytes.
    bool profile = false;                        ///< Keep line_times().
    Effort between_snapshots = 2ms;
    /// Look at every order, which is far slower. The tests hold the quick way to it.
    bool order_by_order = false;
};

enum class Motion : std::uint8_t {
    run,      ///< To a breakpoint. Every other motion stops at one too.
    line,     ///< To the start of a statement.
    over,     ///< The same, but a down and its chapter are one step.
    out,      ///< To the statement after the down that led here; backwards, to the down.
    order,    ///< A native routine is one order.
    transfer, ///< To the end of a transfer, even within a native routine.
};

enum class Way : std::uint8_t { forwards, backwards };

/// advance() returns when any of these is reached.
struct Slice {
    Effort effort = Effort::max();
    /// Set by Pace. However small the step, now() reaches exactly this time, and machine() shows
    /// the order or transfer that is then in progress.
    Duration until = Duration::max();
    /// For a step by transfers: only the transfer keeps to `until`. At a speed that shows a bubble
    /// move, the computing before it could take hours.
    bool hurry_to_transfer = false;
    /// Of tape, going forwards. It may be passed by one batch of orders, or one native routine.
    std::uint64_t rows = std::numeric_limits<std::uint64_t>::max();
};

/// Why a motion has ended.
struct Event {
    enum class Kind : std::uint8_t {
        arrived,    ///< The step or the journey is complete.
        breakpoint, ///< Of any sort.
        beginning,  ///< There is no earlier history.
        halt,       ///< Going on is pressing the prepulse button.
        end,
        fault, ///< Going on, or changing a value, starts from just before the order that failed.
        tape_out,
    };

    Kind kind = Kind::arrived;
    int breakpoint = 0; ///< Its number.
    double before = 0;  ///< A watched value, before and after the change in the program's own time.
    double after = 0;
    Diagnostics messages{}; ///< For a fault, the end of the tape, or a loop stop.
};

/// A point in the run.
struct Moment {
    std::uint64_t orders = 0;    ///< How many have been obeyed.
    std::uint64_t transfers = 0; ///< Made so far by the native routine in progress, if one is.

    auto operator<=>(const Moment&) const = default;
};

} // namespace mercury::debugger
