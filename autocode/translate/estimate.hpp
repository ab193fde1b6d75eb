// What can be told of a number without running the program: the values that exact arithmetic might
// give it, and how the machine's arithmetic may have moved it from them.
#pragma once

#include "autocode/syntax/statement.hpp"

#include <limits>
#include <map>
#include <optional>

namespace mercury::autocode {

/// The numbers offset + k × step, for whole k, from `least` to `most`. One number has a step of 0.
struct Grid {
    static constexpr double endless = std::numeric_limits<double>::infinity();

    double offset = 0;
    double step = 1;
    double least = -endless;
    double most = endless;

    bool holds_zero() const;
    bool steps_over_zero() const { return least < 0 && most > 0 && !holds_zero(); }
    bool operator==(const Grid&) const = default;
};

struct Estimate {
    /// Absent once the values are too finely spread for two to be equal by design, as with the
    /// results of a function or the terms of a series.
    std::optional<Grid> grid{};
    bool high = false;     ///< Rounding may have left it above its exact value,
    bool low = false;      ///< or below.
    bool inexact = false;  ///< It was worked out from a fraction that binary cannot hold.
    bool read = false;     ///< It depends on data, which the grid supposes to be whole numbers.
    bool counted = false;  ///< It depends on a variable that goes up or down by a fixed step.
    bool is_share = false; ///< It is a quotient such as 1/n, whose divisor is whole but not known.
    bool drifts = false;   ///< It is a running total of steps that may be inexact.

    static Estimate of(double number) { return {Grid{number, 0, number, number}}; }
    bool is_constant() const { return grid && grid->step == 0; }
    bool operator==(const Estimate&) const = default;
};

Estimate operator-(Estimate a);
Estimate operator+(const Estimate& a, const Estimate& b);
Estimate operator*(const Estimate& a, const Estimate& b);
Estimate operator/(const Estimate& a, const Estimate& b);

/// For a value that may be either of two.
Estimate either(const Estimate& a, const Estimate& b);

/// An index is not followed through the program: it may have any value that it is ever given.
class IndexEstimates {
public:
    /// `unset` is for an index that no statement sets.
    IndexEstimates(std::span<const Statement> statements, Grid unset);

    Estimate of(const IndexExpression& expression);

private:
    Estimate of(char letter);

    Grid unset_;
    std::map<char, std::vector<IndexExpression>> values_;
    std::map<char, Estimate> known_;
};

} // namespace mercury::autocode
