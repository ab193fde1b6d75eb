// Where the machine's time went, by source line. It is a value, so each of the debugger's snapshots
// has a copy. As a listener to a run, it is kept up to date by the run's LineProbe.
#pragma once

#include "ui/shared/running/findings.hpp"
#include "ui/shared/running/runner.hpp"
#include "ui/shared/running/transfer_locator.hpp"

namespace mercury::running {

class Profile final : public Listener {
public:
    /// The columns of its table, which every front end shows.
    static constexpr std::array<std::string_view, 7> headings{
        "count", "computing", "transfers", "waiting", "moving", "tape", "share"};
    using Cells = std::array<std::string, headings.size()>;

    struct Line {
        std::uint64_t count = 0; ///< How often its statement was begun.
        Clock spent;
        std::uint64_t reads = 0;
        std::uint64_t writes = 0;
        /// The part of its wait for the stores that went in waiting for sectors.
        Duration latency{};

        /// Under the headings, with "-" for nothing. `whole` is the time of the run.
        Cells cells(Duration whole) const;
    };

    struct Row {
        Position position;
        std::string_view text;
        Line line;
    };

    /// The job must outlive this.
    explicit Profile(const job::Job& job);

    /// The time that the machine has spent already is put down to no line.
    Profile* profile(const Machine& at_start) override;
    void transferred(const Machine& machine, const Transfer& transfer) override;
    void used(const Machine& machine, Peripheral peripheral, Duration asked) override {
        transfers_.add(machine, peripheral, asked);
    }

    /// Line 0 of the first file has the time that belongs to no line.
    Line line(Position position) const;
    /// The lines that ran, after the time that belongs to no line, if there is any.
    std::vector<Row> rows() const;
    /// So many of those, the longest time first.
    std::vector<Row> costliest_rows(std::size_t most) const;
    /// The name of the line's chapter. Empty if it is in none.
    std::string chapter_of(Position position) const;
    /// The totals of the chapters that ran, by name, in the order of their lines.
    std::vector<std::pair<std::string, Line>> chapters() const;
    const TransferRecord& transfers() const { return transfers_; }
    /// At most five, the greatest saving first. The machine is the one that has been followed.
    std::vector<Finding> findings(const Machine& machine) const {
        return find_savings(*job_, *this, machine);
    }

    /// A table of the lines and chapters, a line of summary, and the findings. With `costliest`,
    /// it has only so many lines, in order of time.
    std::string report(const Machine& machine, std::size_t costliest = 0) const;
    /// The text of running::statistics_json, with the lines, chapters and findings added.
    std::string add_to_statistics(std::string_view statistics, const Machine& machine) const;

    /// In bytes, without the models of cards.
    std::size_t memory_used() const {
        return accounts.size() * sizeof(TimeAccount) + transfers_.memory_used();
    }

    /// One file's accounts, by line number.
    std::span<const TimeAccount> lines(int file) const;
    /// Where a line's account is in `accounts`. Whatever belongs to no line goes to the first.
    std::uint32_t account_of(const Position& position) const {
        const auto file = static_cast<std::size_t>(position.file);
        const auto line = static_cast<std::size_t>(position.line);
        const bool known = file < first_.size() - 1 && line < first_[file + 1] - first_[file];
        return static_cast<std::uint32_t>(known ? first_[file] + line : 0);
    }

    std::vector<TimeAccount> accounts;

private:
    void add(const Machine& machine, const Transfer& transfer);
    TimeAccount& count(const Transfer& transfer);
    std::map<Position, std::string> chapters_by_line() const;

    const job::Job* job_;
    TransferLocator locator_{*job_};
    TransferRecord transfers_{*job_};
    std::optional<std::uint32_t> latest_account_; ///< That of the latest transfer.
    std::vector<std::size_t> first_{0}; ///< Where each file's accounts start, and then their end.
};

} // namespace mercury::running
