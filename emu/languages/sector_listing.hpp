// Sectors of the drum as text: a line number and an item on each line.
// docs/ferranti-form.md describes the form.
#pragma once

#include "emu/backing_store.hpp"
#include "emu/diagnostic.hpp"

#include <map>
#include <string>

namespace mercury {

struct SectorListings {
    /// Whole sectors, ready to be put on the drum.
    std::map<Sector, PageData> sectors;
    Diagnostics diagnostics;
};

/// A listing's sector is the number that ends its name, or follows a line such as `sector 5`.
/// A line that is not listed stays as it is on `drum`, or is all-zero bits if there is none, and a
/// later listing overrides an earlier. So a few corrections make a listing too.
SectorListings read_sector_listings(std::span<const Source> listings,
                                    const BackingStore* drum = nullptr);

/// Starts with a `sector` line, and reads back to the same bits.
std::string list_sector(Sector sector, const PageData& data);

} // namespace mercury
