// The words for the backing stores: what their sectors hold, and the transfers to and from them.
#pragma once

#include "ui/shared/debugger/debugger.hpp"

namespace mercury::describe {

/// The transfer that is going on at engine.now(), or null.
const Transfer* transfer_in_progress(const debugger::Debugger& engine);
/// The one that a step by transfers has just come to the end of, or null.
const Transfer* transfer_stepped(const debugger::Debugger& engine);
/// What it moved, and on a second line where its time went.
std::string transfer_report(const debugger::Debugger& engine, const Transfer& transfer);

struct SectorUse {
    Sector first;
    Sector last;
    std::string name; ///< "the system", "auxiliary store", "chapter 1".
};

/// How the translator has laid out the drum, in order.
std::vector<SectorUse> drum_uses(const job::Job& job, const Machine& machine);
/// ": chapter 1" or ": auxiliary addresses 0 to 31". Empty if the sector has no use.
std::string sector_use(int sector, std::span<const SectorUse> uses);

} // namespace mercury::describe
