// A published time beside a measured one: a row of the table that `mercury timing` prints.
#pragma once

#include "emu/clock.hpp"

#include <cmath>
#include <optional>
#include <string>

namespace mercury {

/// Where the measured value comes from, and so how much its agreement with the published one
/// proves.
enum class Basis {
    input,     ///< The model was given the figure, or calibrated to it.
    derived,   ///< It follows from inputs by a line of arithmetic.
    predicted, ///< It comes out of the simulation, and nothing was set to make it so.
    compared,  ///< It is measured to show how far the two differ, and is held to nothing.
};

inline double in_milliseconds(Duration time) {
    return std::chrono::duration<double, std::milli>(time).count();
}

struct Measurement {
    double value = 0;
    /// The difference allowed, as a fraction of the figure that it is held to.
    double tolerance = 0;
    /// Where the published figure is only an average: what the case should take, worked out apart
    /// from the model. The value is then held to this.
    std::optional<double> calculated{};

    /// As a fraction of `figure`; absolute where that is zero.
    double difference_from(double figure) const {
        return (value - figure) / (figure != 0 ? figure : 1);
    }
};

struct TimingRow {
    std::string group; ///< The heading that it stands under.
    std::string name;
    Basis basis = Basis::input;
    std::string unit; ///< "µs", "ms", "s", "periods" or "times".
    double published = 0;
    /// On the flat drum, or the only measurement where the drum plays no part.
    Measurement measured;
    std::optional<Measurement> rotating{};
    std::string reason{}; ///< Why the tolerances are what they are.
    /// What the figure in `published` is: "charged", for one of our own.
    std::string against = "published";

    bool holds(const Measurement& measurement) const {
        constexpr double host_rounding = 1e-9;
        return basis == Basis::compared ||
               std::abs(measurement.difference_from(measurement.calculated.value_or(published))) <=
                   measurement.tolerance + host_rounding;
    }
    bool holds() const { return holds(measured) && (!rotating || holds(*rotating)); }
};

} // namespace mercury
