// Runs the orders that stay within the processor and its core, which is nearly all that are obeyed.
#pragma once

#include "emu/datapath.hpp"

namespace mercury {

/// Obeys up to `count` orders. Control is left at the first that it did not obey.
Exit run_inner_loop(Machine& machine, std::uint64_t count);
/// The caller has asked the probe about the first order.
Exit run_inner_loop(Machine& machine, std::uint64_t count, Probe& probe);

/// The obey() of orders.hpp, for a code that is not known until the order comes.
void obey(int code, Datapath& cpu);

} // namespace mercury
