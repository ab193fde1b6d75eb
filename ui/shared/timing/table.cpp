#include "ui/shared/timing/table.hpp"

#include "emu/support/ranges.hpp"
#include "ui/shared/cards/card_kind.hpp"

#include <algorithm>

namespace mercury::timing {

std::vector<TimingRow> timing_table() {
    std::vector<TimingRow> table = machine_timing_rows();
    ranges::copy(window_code_rows(), std::back_inserter(table));
    for (const cards::CardKind& kind : cards::card_kinds()) {
        if (kind.timing_rows != nullptr) {
            ranges::copy(kind.timing_rows(), std::back_inserter(table));
        }
    }
    std::stable_partition(table.begin(), table.end(),
                          [](const TimingRow& row) { return row.basis != Basis::compared; });
    return table;
}

} // namespace mercury::timing
