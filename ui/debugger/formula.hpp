// What a user types to name a place, work out a value or state a condition: Autocode's own names
// and expressions, with registers ($a, $b1), aux(N), long(P.L), short(P.L) and assembler labels.
// Text that cannot be used is a BadInput.
#pragma once

#include "ui/debugger/place.hpp"

namespace mercury::debugger {

/// A suffix is worked out now: `xi` is the variable that i picks in this machine.
Place parse_place(std::string_view text, const host::Job& job, const Machine& machine);

/// `27`, `15.10` or an assembler label. A trailing + picks the second short.
ShortAddress parse_address(std::string_view text, const host::Job& job);

/// A value that can be worked out again and again, as the machine changes.
class Formula {
public:
    Formula(std::string_view text, const host::Job& job);

    double value(const host::Job& job, const Machine& machine) const;
    /// Nothing, unless the formula is one name and nothing else.
    std::optional<Place> place(const host::Job& job, const Machine& machine) const;

private:
    autocode::Expression expression_;
    std::optional<Place> fixed_;   ///< In place of the expression.
    std::optional<double> number_; ///< Likewise.
    bool auxiliary_ = false;       ///< The expression is an auxiliary address.
};

/// Comparisons joined by `and`: `i = 3 and x > 0.5`. An empty one always holds.
class Condition {
public:
    Condition() = default;
    Condition(std::string_view text, const host::Job& job);

    /// One that cannot be worked out holds, so that the run stops where the user can see why.
    bool holds(const host::Job& job, const Machine& machine) const;
    const std::string& text() const { return text_; }

private:
    struct Comparison {
        Formula left;
        Formula right;
        std::array<bool, 3> accepts; ///< Less, equal and greater.
    };

    std::string text_;
    std::vector<Comparison> comparisons_;
};

} // namespace mercury::debugger
