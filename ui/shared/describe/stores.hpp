// The words for the backing stores: what their sectors hold, and the transfers to and from them.
#pragma once

#include "ui/shared/debugger/debugger.hpp"

namespace mercury::describe {

/// The transfer that is going on at engine.now(), or null.
const Transfer* transfer_in_progress(const debugger::Debugger& engine);

struct SectorUse {
    Sector first;
    Sector last;
    std::string name; ///< "the system", "auxiliary store", "chapter 1".
};

/// How the translator has laid out the drum, in order.
std::vector<SectorUse> drum_uses(const job::Job& job, const Machine& machine);

} // namespace mercury::describe
