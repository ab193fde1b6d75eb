// Why a run's time went where it did, and what would win it back. docs/tuning.md has each kind.
#pragma once

#include "ui/shared/running/transfer_record.hpp"

namespace mercury::running {

class Profile;

struct Finding {
    FindingKind kind = FindingKind::missed_turn;
    Position position; ///< Its line is 0 if the transfers belong to none.
    Duration saving{};
    bool bound = false; ///< The remedy is a rewrite, and none could save more.
    Duration late{};    ///< For a missed turn.
    std::string text{}; ///< Whole sentences, which name the line.
};

/// As in the statistics: "missed-turn".
std::string_view name_of(FindingKind kind);

/// At most five, the greatest saving first. The profile has followed the machine up to now.
std::vector<Finding> find_savings(const job::Job& job, const Profile& profile,
                                  const Machine& machine);

} // namespace mercury::running
