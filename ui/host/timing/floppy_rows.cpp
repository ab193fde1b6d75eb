#include "ui/host/timing/table.hpp"

namespace mercury::host {

std::vector<TimingRow> floppy_timing_rows() {
    return {};
}

} // namespace mercury::host
