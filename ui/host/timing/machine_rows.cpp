#include "ui/host/timing/table.hpp"

namespace mercury::host {

std::vector<TimingRow> machine_timing_rows() {
    return {};
}

} // namespace mercury::host
