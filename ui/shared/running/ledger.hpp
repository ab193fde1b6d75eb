// An account of machine time for each line of a program.
#pragma once

#include "emu/probe.hpp"
#include "ui/shared/job/job.hpp"

#include <span>
#include <vector>

namespace mercury::running {

class Ledger {
public:
    /// One that keeps nothing.
    Ledger() = default;
    explicit Ledger(const job::Job& job) {
        for (const Source& source : job.input().program) {
            // Line 0 is nowhere, and a chapter with no close is closed on the line after its last.
            first_.push_back(first_.back() + split_lines(source.text).size() + 2);
        }
        accounts.resize(std::max<std::size_t>(first_.back(), 1));
    }

    bool kept() const { return !accounts.empty(); }

    /// Into `accounts`. Whatever belongs to no line goes to the first.
    std::uint32_t number_of(Position position) const {
        const auto line = static_cast<std::size_t>(position.line);
        return line < lines(position.file).size()
                   ? static_cast<std::uint32_t>(first_[static_cast<std::size_t>(position.file)] +
                                                line)
                   : 0;
    }

    /// By line number.
    std::span<const TimeAccount> lines(int file) const {
        const auto which = static_cast<std::size_t>(file);
        return which < first_.size() - 1
                   ? std::span(accounts).subspan(first_[which], first_[which + 1] - first_[which])
                   : std::span<const TimeAccount>{};
    }

    std::vector<TimeAccount> accounts;

private:
    std::vector<std::size_t> first_{0}; ///< Of each file, and then the end.
};

} // namespace mercury::running
