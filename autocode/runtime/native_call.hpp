// One call of a native routine: its arguments, the machine, and the clock to charge.
//
// A routine works on the emulated core, moves sectors over the bus, and keeps nothing of its own
// between calls. It takes all of its arguments, in order, since that is what moves control past
// them.
#pragma once

#include "autocode/syntax/routine.hpp"
#include "autocode/translate/program.hpp"
#include "emu/bus.hpp"

namespace mercury::autocode {

class NativeCall {
public:
    NativeCall(Bus& connected, const Program& running, bool check)
        : bus(connected), machine(connected.machine), core(connected.machine.core),
          program(running), checking(check) {}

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
    /// The medium at control, as it is.
    Order next_medium();

    /// For the orders that the Mercury would have obeyed: charge(time_of(40, 50, 41)).
    void charge(Duration time) { machine.clock.compute(time); }

    /// Results. A Word that has overflowed is a Fault.
    void give(Word value);
    void give_index(int value);

    /// The chapters that are on the drum.
    const Load& load() const;

    Bus& bus;
    Machine& machine;
    Core& core;
    const Program& program;
    const bool checking; ///< --check was given.

private:
    LongAddress long_address(Order parameter) const;
};

/// Floors as NativeCall::whole does.
double whole_part(Word value);

} // namespace mercury::autocode
