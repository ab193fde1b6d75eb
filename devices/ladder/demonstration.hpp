// Operations written as text, such as "top:5", run one after another on the bit-level ladder.
#pragma once

#include "devices/ladder/checker.hpp"

#include <span>
#include <string_view>

namespace mercury::ladder {

inline constexpr int max_steps = 10'000;
inline constexpr int max_periods = 1'000'000;

/// The forms that a step can take, a line for each, for a help text.
extern const std::string_view step_forms;

struct Step {
    std::string text;
    BitTime start;
    BitTime end;
};

/// A record's number; nothing for a blank, or for pieces of torn records.
using Records = std::vector<std::optional<int>>;

struct Demonstration {
    Shape shape;
    std::vector<Step> steps;
    Schedule schedule;
    Records order;  ///< In each loop at the end.
    Records output; ///< What left through switch 0.
    /// From the last pushed, if the steps were pushes and pops.
    std::optional<Records> stack;
    std::optional<Violation> violation;
};

/// Starts from records 0 to N - 1 in order, and numbers those that come in from N. A stack starts
/// empty, and its records are numbered from 0. Throws BadInput, naming the step at fault.
Demonstration demonstrate(Shape shape, std::span<const std::string> steps);

} // namespace mercury::ladder
