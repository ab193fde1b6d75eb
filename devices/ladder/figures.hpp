// Measures the paper's timings on the bit-level ladder, for `mercury timing`.
#pragma once

#include "devices/ladder/operation.hpp"
#include "emu/tools/timing_row.hpp"

#include <vector>

namespace mercury::ladder {

/// Tests put faulty schedules here, to see the rows fail.
using Planner = Schedule (*)(const Operation& operation, Shape shape);

std::vector<TimingRow> timing_rows_of(Planner plan);
std::vector<TimingRow> timing_rows();

} // namespace mercury::ladder
