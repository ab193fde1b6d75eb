// --console: at each stop, asks at the terminal what the operator should do at the control desk.
#pragma once

#include "ui/cli/console.hpp"

namespace mercury::cli {

/// Says why the machine has stopped, and asks for the switches, a number to tap, a new tape or an
/// initial transfer. Returns whether to go on.
bool ask_operator(const job::Job& job, Console& console, Machine& machine,
                  running::ConsoleOperator& console_operator, const Stop& stop);

} // namespace mercury::cli
