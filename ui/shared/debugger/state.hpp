// All that a snapshot keeps: the machine, and the running totals that go back with it.
#pragma once

#include "ui/shared/debugger/records.hpp"
#include "ui/shared/running/console_operator.hpp"
#include "ui/shared/running/profile.hpp"

namespace mercury::debugger {

struct DeviceTraffic {
    std::string_view device;
    std::vector<SectorTraffic> sectors;
};

struct State {
    Machine machine; ///< Its outbox is empty.
    Stop::Reason standing = Stop::Reason::paused;
    running::ConsoleOperator console_operator{};
    autocode::CheckRecord checks{};

    // How much has come out. The output itself is in the OutputLog.
    std::uint64_t rows = 0;
    std::uint64_t points = 0;
    std::uint64_t outputs = 0; ///< Signals and notices of every kind.
    Teleprinter teleprinter{};

    std::vector<RecentTransfer> recent{};
    std::vector<DeviceTraffic> traffic{};
    std::optional<running::Profile> profile{};
};

} // namespace mercury::debugger
