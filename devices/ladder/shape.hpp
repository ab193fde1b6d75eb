// The size of a uniform ladder, and the unit of its time.
//
// Everything in this folder follows "Storage Management Operations in Linked Uniform
// Shift-Register Loops" (IBM Research, San Jose, 1975), called "the paper" in the comments.
#pragma once

#include <compare>
#include <cstdint>

namespace mercury::ladder {

/// A span or a moment in bit times: the time that a bit takes to move on by one cell.
struct BitTime {
    std::int64_t value = 0;

    constexpr BitTime operator+(BitTime other) const { return {value + other.value}; }
    constexpr BitTime operator-(BitTime other) const { return {value - other.value}; }
    constexpr BitTime operator*(std::int64_t times) const { return {value * times}; }
    constexpr auto operator<=>(const BitTime&) const = default;
};

inline constexpr int max_loops = 4096;

/// N loops of 2m cells. Loop 0 is the top one; switch i lies above loop i.
struct Shape {
    int loops = 512; ///< N
    int half = 16;   ///< m

    constexpr int cells() const { return 2 * half; }
    constexpr BitTime period() const { return {cells()}; }
    constexpr BitTime half_periods(std::int64_t count) const { return {count * half}; }
    constexpr double in_periods(BitTime span) const {
        return static_cast<double>(span.value) / cells();
    }
    constexpr bool operator==(const Shape&) const = default;
};

/// Returns `shape`, or throws BadInput if no ladder can have it.
Shape checked(Shape shape);

} // namespace mercury::ladder
