// Fits the access card.
#pragma once

#include "ui/host/attachment.hpp"
#include "ui/host/job.hpp"

namespace mercury::host {

struct AccessOptions {};

/// Fits the card if the program or the options call for it, and returns the file
/// that keeps its contents, if there is one.
std::unique_ptr<Attachment> fit_access(Machine& machine, const Job& job,
                                       const AccessOptions& options);

/// A card for a save state to fill, if `name` is this card's.
std::unique_ptr<Card> blank_access_card(std::string_view name);

} // namespace mercury::host
