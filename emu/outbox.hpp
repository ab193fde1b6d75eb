// What the machine has sent to the outside world and the host has yet to collect. Keeping only
// that, and not the whole output, is what lets a machine stay one size however long it runs.
#pragma once

#include "emu/clock.hpp"
#include "emu/diagnostic.hpp"

#include <optional>
#include <string>
#include <vector>

namespace mercury {

struct Signal {
    enum class Kind : std::uint8_t {
        punch, ///< `a` is the row of tape.
        pulse, ///< The loudspeaker.
        point, ///< The plotter: `a` across and `b` up, 0 to 255.
    };

    Duration time{};
    Kind kind = Kind::punch;
    std::uint8_t a = 0;
    std::uint8_t b = 0;

    bool operator==(const Signal&) const = default;
};

/// A warning from a native routine, which does not stop the run.
struct Notice {
    std::string message;
    std::string remedy;
    std::optional<std::size_t> tape_row{}; ///< Set when it is about the data tape.
    Position position{};                   ///< Otherwise, the statement that it is about, if any.
};

/// A run pauses once this many more signals are waiting, which bounds the memory that they take.
inline constexpr std::size_t outbox_limit = 4096;

struct Outbox {
    std::vector<Signal> signals;
    std::vector<Notice> notices;
};

} // namespace mercury
