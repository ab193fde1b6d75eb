// The switch chart: a row for each switch, with time running to the right, as plain text.
#pragma once

#include "devices/ladder/demonstration.hpp"

namespace mercury::ladder {

/// The steps with their times, the chart in bands that fit a terminal, and where the records are.
std::string chart(const Demonstration& demonstration);

} // namespace mercury::ladder
