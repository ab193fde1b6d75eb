// What a program calls the places in the machine.
#pragma once

#include "ui/shared/debugger/place.hpp"

namespace mercury::debugger {

/// The main variables of the chapter in core. Empty for machine code.
std::span<const autocode::Group> groups_in_force(const job::Job& job, const Machine& machine);
/// Those, and then what other chapters have reserved under other letters.
std::vector<autocode::Group> groups_in_view(const job::Job& job, const Machine& machine);
/// Whether an order of an Autocode program names this special variable or index.
bool program_names(const job::Job& job, Place place);
/// "x3", "i", "aux(100)", "$b1" or "long(16.0)": a name that parse_place accepts.
std::string name_of(Place place, const job::Job& job, const Machine& machine);

} // namespace mercury::debugger
