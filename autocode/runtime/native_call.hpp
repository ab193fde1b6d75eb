// One call of a native routine: a part of Autocode's library that is written in C++, reached by a
// trap, and charged the machine time that Mercury code would have taken.
//
// A routine works on the emulated core, moves sectors over the bus, and keeps nothing of its own
// between calls. Its arguments follow the trap, and it must take them all in order, since taking
// each moves control past it.
#pragma once

#include "autocode/runtime/runtime.hpp"
#include "autocode/syntax/routine.hpp"
#include "emu/arithmetic.hpp"

namespace mercury::autocode {

class NativeCall {
public:
    NativeCall(Bus& connected, const Program& running, RunRules asked, Checker* checks,
               bool rounding)
        : bus(connected), machine(connected.machine), core(connected.machine.core),
          program(running), rules(asked), checker(checks), rounded(rounding),
          after_trap_(machine.registers.control) {}

    /// The next argument: any expression.
    Word value();
    /// The next argument, floored. A value under 2^-10 below a whole number counts as that number
    /// (ours), so that the machine's rounding cannot move an address or a dimension by one.
    /// Outside `least` to `most` it is a Fault, in which `what` names it: "the number of words".
    int whole(std::string_view what, int least, int most);
    /// The next argument, which was written as a variable.
    LongAddress variable();
    /// The next argument, which was written as an index.
    ShortAddress index();
    /// The next medium after the trap, not decoded as an argument.
    Order next_medium();

    /// Adds the time of the orders that the Mercury would have obeyed: charge(time_of(40, 50, 41)).
    void charge(Duration time) { machine.clock.compute(time); }

    /// In the rounded or unrounded orders that the statement asks for. Overflow is a Fault.
    Word sum(Word a, Word b) const { return checked(add(a, b, rounded)); }
    Word product(Word a, Word b) const { return checked(multiply(a, b, rounded)); }

    /// Leaves a result in the accumulator, or an index in the sac. An overflow is a Fault.
    void give(Word value);
    void give_index(int value);

    /// The statement that has made the call.
    Position position() const;
    /// Whether a failed check would be told. Ask before any work that serves only a check.
    bool checking() const;
    /// Reports a failed check as the rules ask: by a warning, once for this line; by a Fault; or
    /// not at all. With a `tape_row` it is shown at that place in the data.
    void fail_check(Notice notice) const;
    /// Checks `count` variables that are about to be read or written. They start `offset` after
    /// one that was an argument.
    void check_variables(Direction direction, LongAddress named, int count, int offset = 0) const;

    /// The chapters that are on the drum.
    const Load& load() const;

    Bus& bus;
    Machine& machine;
    Core& core;
    const Program& program;
    const RunRules rules;
    Checker* const checker; ///< Null if the run keeps no record.
    const bool rounded;     ///< The statement has =, and not ≈.

private:
    LongAddress long_address(Order parameter) const;

    MediumAddress after_trap_;
};

/// A transfer that reads a store writes variables, and the other way round.
constexpr Direction opposite(Direction direction) {
    return direction == Direction::read ? Direction::write : Direction::read;
}

/// Floors as NativeCall::whole does.
double whole_part(Word value);

} // namespace mercury::autocode
