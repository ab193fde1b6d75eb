// What is noted about a run, beside the machine itself. Going back takes all of it back.
#pragma once

#include "emu/diagnostic.hpp"
#include "emu/probe.hpp"

namespace mercury::debugger {

struct Punched {
    Duration time{};
    char32_t printed = 0; ///< What the teleprinter made of it; 0 for nothing.
    TapeRow row = 0;

    bool operator==(const Punched&) const = default;
};

/// What has come out so far, or the latest part of it. Valid until the debugger next moves.
struct Output {
    std::span<const Punched> rows;
    std::span<const Signal> points;
    std::uint64_t rows_forgotten = 0; ///< How many came before `rows`.

    std::uint64_t row_count() const { return rows_forgotten + rows.size(); }
    /// The rows from that number on, or from the first that is still kept.
    Output from(std::uint64_t row) const;
    /// The teleprinter's page, in UTF-8.
    std::string text() const;
};

struct RecentTransfer : Transfer {
    Position position{}; ///< The line that made it, or line 0.
    Clock clock{};       ///< At its end.
};

struct SectorTraffic {
    std::uint32_t reads = 0;
    std::uint32_t writes = 0;

    bool operator==(const SectorTraffic&) const = default;
};

/// Its count is of how often its statement was begun.
using LineTime = TimeAccount;

} // namespace mercury::debugger
