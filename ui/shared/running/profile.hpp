// Where the machine's time went, by source line. It is a value, so each of the debugger's snapshots
// has a copy. As a listener to a run, it is kept up to date by the run's LineProbe.
#pragma once

#include "ui/shared/running/runner.hpp"

namespace mercury::running {

class Profile final : public Listener {
public:
    struct Line {
        std::uint64_t count = 0; ///< How often its statement was begun.
        Clock spent;
    };

    struct Row {
        Position position;
        std::string_view text;
        Line line;
    };

    /// The job must outlive this.
    explicit Profile(const job::Job& job);

    bool watches_transfers() const override { return false; }
    /// The time that the machine has spent already is put down to no line.
    Profile* profile(const Machine& at_start) override;

    /// Line 0 of the first file has the time that belongs to no line.
    Line line(Position position) const;
    /// The lines that ran, after the time that belongs to no line, if there is any.
    std::vector<Row> rows() const;
    /// A table of those, and a line of summary.
    std::string report(const Machine& machine) const;

    /// One file's accounts, by line number.
    std::span<const TimeAccount> lines(int file) const;
    /// Where a line's account is in `accounts`. Whatever belongs to no line goes to the first.
    std::uint32_t account_of(Position position) const;

    std::vector<TimeAccount> accounts;

private:
    const job::Job* job_;
    std::vector<std::size_t> first_{0}; ///< Where each file's accounts start, and then their end.
};

} // namespace mercury::running
