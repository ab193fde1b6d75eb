// Knowing when a program has gone into a loop that only the operator could get it out of.
#pragma once

#include "emu/bus.hpp"

namespace mercury::running {

struct WaitingLoop {
    bool reads_switches = false;
    bool hoots = false;
};

/// Runs a copy of the machine for up to `patience` of its time, to see whether it comes back to
/// the very state that it is in, and so would go round for ever. A loop that prints, plots, reads
/// tape, uses a card or plays a tune is doing something, and does not count.
std::optional<WaitingLoop> find_waiting_loop(const Machine& machine, const Traps* traps,
                                             Duration patience);

/// Whether any medium of core could be obeyed as the order that reads the hand switches.
bool may_read_switches(const Core& core);

} // namespace mercury::running
