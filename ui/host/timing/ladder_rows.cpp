#include "ui/host/timing/table.hpp"

namespace mercury::host {

std::vector<TimingRow> ladder_timing_rows() {
    return {};
}

} // namespace mercury::host
