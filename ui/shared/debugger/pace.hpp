// Runs the debugger against the host's clock, for the desktop and the debug adapter alike.
#pragma once

#include "ui/shared/debugger/debugger.hpp"

#include <algorithm>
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

    /// Advances the motion by a slice, `elapsed` after the last.
    void advance(Debugger& engine, Seconds elapsed, Slice slice) {
        if (since_forgetting_ += elapsed; since_forgetting_ > afterglow) {
            since_forgetting_ = {};
            engine.forget_changes();
        }
        if (governs(engine)) {
            owed_ += std::min(elapsed, longest_lag) * speed;
            const auto step = std::chrono::duration_cast<Duration>(owed_);
            owed_ -= step;
            slice.until = engine.now() + (engine.way() == Way::forwards ? step : -step);
            slice.hurry_to_transfer = engine.motion() == Motion::transfer;
        }
        engine.advance(slice);
    }

private:
    /// How long a changed value stays marked while the machine runs.
    static constexpr Seconds afterglow{0.5};
    /// A host that has been asleep for longer does not hurry to catch up.
    static constexpr Seconds longest_lag{1};

    Seconds since_forgetting_{};
    Seconds owed_{}; ///< Machine time, under a microsecond, that is carried to the next slice.
};

} // namespace mercury::debugger
