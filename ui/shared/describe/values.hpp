// The values that a program has names for, by group, and how each is shown.
#pragma once

#include "ui/shared/debugger/debugger.hpp"
#include "ui/shared/debugger/place_names.hpp"

namespace mercury::describe {

struct Variable {
    std::string name;
    debugger::Place place;
};

struct VariableGroup {
    std::string name;
    std::vector<Variable> variables;
};

/// Control and A come first, and the hand switches last.
std::vector<Variable> registers();
/// i to t.
std::vector<Variable> indices();
/// Under Autocode, the special variables that the program names or that hold something; for
/// machine code, the labelled words that its orders use.
std::vector<Variable> single_variables(const debugger::Debugger& engine);
/// A group to each letter: those of the chapter in core, and then those of other chapters.
std::vector<VariableGroup> main_variables(const debugger::Debugger& engine);

/// The number of the matrix routine that has parked the variables and taken their pages, if one
/// has.
std::optional<int> borrowing_routine(const debugger::Debugger& engine);
/// A variable's value meanwhile.
Word parked_word(const Machine& machine, LongAddress address);
/// What the program has in a place, even while it is parked. Throws BadInput if there is none.
debugger::Contents contents_of(const debugger::Debugger& engine, debugger::Place place);
/// A copy of the machine, with any parked variables back in their places.
Machine as_program_sees_it(const debugger::Debugger& engine);
/// What a formula or a condition comes to in that machine.
debugger::Answer evaluate(const debugger::Debugger& engine, std::string_view text);
/// Gives a place the value of a formula in that machine, or gives control an address.
void assign(debugger::Debugger& engine, debugger::Place place, std::string_view value);

/// In decimal, or for control as page.line.
std::string value_text(debugger::Place place, debugger::Contents contents);
/// As many figures as will go in so many characters.
std::string fitted_number(double number, int characters);
/// "shorts 1 0 0 256", or "bits 0000000101".
std::string bits_text(debugger::Contents contents);

} // namespace mercury::describe
