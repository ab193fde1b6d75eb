// Runs the debugger against the host's clock. The desktop and the debug adapter both call
// `engine.advance(pace.next_slice(engine, elapsed, effort))` for as long as the engine is moving.
#pragma once

#include "ui/shared/debugger/debugger.hpp"

#include <limits>

namespace mercury::debugger {

using Seconds = std::chrono::duration<double>;

inline constexpr double flat_out = std::numeric_limits<double>::infinity();

class Pace {
public:
    /// Machine seconds to a host second.
    double speed = flat_out;

    /// A run forwards is paced, and so is a step by transfers in slow motion. The rest go flat out.
    bool governs(const Debugger& engine) const {
        return engine.motion() == Motion::transfer
                   ? speed < 1
                   : engine.motion() == Motion::run && engine.way() == Way::forwards &&
                         !engine.travelling() && speed != flat_out;
    }

    /// How far the motion may go, `elapsed` after its last slice.
    Slice next_slice(const Debugger& engine, Seconds elapsed, Effort effort) {
        // A host that has been asleep does not hurry to catch up.
        constexpr Seconds longest_lag{1};
        if (!governs(engine)) {
            return {effort};
        }
        owed_ += std::min(elapsed, longest_lag) * speed;
        const auto step = std::chrono::duration_cast<Duration>(owed_);
        owed_ -= step;
        return {effort, engine.now() + (engine.way() == Way::forwards ? step : -step)};
    }

private:
    Seconds owed_{}; ///< Machine time, under a microsecond, that is carried to the next slice.
};

} // namespace mercury::debugger
