// Where the machine's time went, by source line.
#pragma once

#include "ui/shared/running/runner.hpp"

namespace mercury::running {

class Profile final : public Listener {
public:
    struct Line {
        std::uint64_t count = 0; ///< How often its statement was begun.
        Clock spent;
    };

    explicit Profile(const job::Job& job) : job_(job) {}

    bool watches_transfers() const override { return false; }
    /// What the machine has spent already goes down to starting up.
    Ledger* ledger(const Machine& at_start) override;

    /// Line 0 of the first file has the time that belongs to no line.
    Line line(Position position) const;
    /// A table of the lines that ran, and a line of summary.
    std::string report(const Machine& machine) const;

private:
    const job::Job& job_;
    Ledger ledger_;
};

} // namespace mercury::running
