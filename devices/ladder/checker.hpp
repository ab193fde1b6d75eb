// Finds where a schedule tears a record, and names the rule of the paper's appendix that it breaks.
//
// A filed record is a closed ring of bits, a flowing one has one break, and one with two is torn.
// Rules 1 and 2 let a record lie in pieces while the switches round it are off, provided that it
// is whole when it moves again; so pauses of whole periods pass.
#pragma once

#include "devices/ladder/schedule.hpp"

#include <optional>
#include <string>

namespace mercury::ladder {

enum class Rule {
    nontearing = 3,   ///< Both switches of a loop with a filed record were fired together.
    nondiversion = 4, ///< A switch changed before the tail of a flowing record had passed it.
};

struct Violation {
    Rule rule = Rule::nontearing;
    BitTime time;
    int number = 0; ///< The switch; for rule 3 the lower of the two.
    int record = 0;

    bool operator==(const Violation&) const = default;
};

/// The ladder starts with record i filed in loop i, and records N, N + 1 and so on wait outside.
/// Throws a Fault if the schedule sets a switch that the ladder lacks.
std::optional<Violation> first_violation(const Schedule& schedule, Shape shape);

/// A sentence that names the rule, the time, the switch and the record.
std::string describe(const Violation& violation, Shape shape);

} // namespace mercury::ladder
