// What the translator notes for the checks of a run, and the words for a bound that is broken.
// The orders are the same with and without these, and so is the machine time.
#pragma once

#include "autocode/translate/layout.hpp"

namespace mercury::autocode {

/// A bound that must hold just before the order at `at`.
struct Guard {
    /// What the statement does with the variable whose suffix this is.
    enum class Use : std::uint8_t {
        address, ///< Gives its place to a routine or a register.
        read,
        write,
        end_of_run, ///< It is the last of several that a routine takes, and checks for itself.
    };

    MediumAddress at;
    IndexExpression value;
    Position position;
    std::optional<Group> group{}; ///< The value is a suffix of this; otherwise it is for an index.
    bool if_cycle_goes_on = false;
    Use use = Use::address;
    char target = 0;   ///< The index that is about to take the value, if any.
    bool told = false; ///< The translator has warned of it.
};

/// Where a cycle's orders lie.
struct CycleOrders {
    MediumAddress start;
    MediumAddress body;   ///< The first order of the statements that are repeated.
    MediumAddress repeat; ///< The jump back.
    char index = 'i';
    IndexExpression first;
    IndexExpression step;
    IndexExpression last;
};

/// Warnings with no position: for a suffix outside its group; for a run of variables whose end is;
/// and for a number too large for an index.
Diagnostic stray_suffix(const Group& group, double suffix, std::span<const Group> groups);
Diagnostic stray_run(const Group& group, double suffix, std::span<const Group> groups);
Diagnostic wrapped_index(double value);

} // namespace mercury::autocode
