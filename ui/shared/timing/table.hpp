// Published times against measured ones. `mercury timing` prints this table, and the tests hold
// every row to its tolerance.
#pragma once

#include "emu/processor.hpp"
#include "emu/tools/timing_row.hpp"

#include <functional>
#include <vector>

namespace mercury::timing {

/// Runs a machine to its next halt. Tests put a faulty model here, to see the rows fail.
using TrialRunner = std::function<Stop(Machine& machine, const Traps& traps)>;

inline Stop run_trial(Machine& machine, const Traps& traps) {
    return run(machine, {}, &traps);
}

/// The Mercury's own rows. Each runs a few lines of Autocode, and reads the emulated clock.
std::vector<TimingRow> machine_timing_rows(const TrialRunner& runner = run_trial);

/// The routines of roms/windows.asm, against the charges of the native ones.
std::vector<TimingRow> window_code_rows();

/// The Mercury's rows, each card's, and last those that are only compared.
std::vector<TimingRow> timing_table();

} // namespace mercury::timing
