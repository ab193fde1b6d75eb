// What is said of a machine once it has stopped.
#pragma once

#include "ui/shared/running/runner.hpp"

namespace mercury::running {

/// "4 min 12 s on the Mercury, 61% waiting for the drum"
std::string summarise_time(const Clock& spent, std::string_view store);
/// "drum", and then " and " before each card that is fitted.
std::string store_names(const Machine& machine);

/// One of the card's statistics, if it has a count of that name.
std::optional<std::int64_t> card_count(const Card& card, std::string_view name);

/// For --stats and --dump. docs/command-line.md lists the keys.
std::string statistics_json(const Machine& machine, const Outcome& outcome);
std::string dump_json(const Machine& machine);

/// The initial transfer that the machine has just made, which began at `start`. No run reports it.
Transfer initial_transfer_of(const Machine& machine, Duration start);

/// "drum read sector 130 to page 16"
std::string transfer_line(const Transfer& transfer);

} // namespace mercury::running
