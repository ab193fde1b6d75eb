#include "ui/shared/describe/stores.hpp"

#include "autocode/runtime/source_map.hpp"
#include "emu/support/ranges.hpp"

#include <fmt/format.h>

namespace mercury::describe {

const Transfer* transfer_in_progress(const debugger::Debugger& engine) {
    for (const Transfer& transfer : engine.recent_transfers()) {
        if (transfer.start <= engine.now() && engine.now() < transfer.end) {
            return &transfer;
        }
    }
    return nullptr;
}

std::vector<SectorUse> drum_uses(const job::Job& job, const Machine& machine) {
    if (job.ferranti() != nullptr) {
        std::vector<SectorUse> uses;
        for (const ferranti::Chapter& chapter : job.ferranti()->chapters) {
            uses.push_back({chapter.first_sector,
                            chapter.first_sector + (chapter.last_page() - chapter.first_page),
                            fmt::format("chapter {}", chapter.number)});
        }
        ranges::sort(uses, {}, &SectorUse::first);
        return uses;
    }
    if (job.autocode() == nullptr) {
        return {};
    }
    using autocode::first_auxiliary_sector;
    using autocode::parking_sector;
    std::vector<SectorUse> uses{
        {Sector{0}, parking_sector - 1, "the system"},
        {parking_sector, parking_sector + 15, "variables parked by the matrix routines"},
        {parking_sector + 16, parking_sector + 47, "preserve's dumps"}};
    const autocode::Load& load = autocode::current_load(*job.autocode(), machine.core);
    if (const int sectors = load.auxiliary_size() / longs_in_page; !machine.backing) {
        uses.push_back(
            {first_auxiliary_sector, first_auxiliary_sector + (sectors - 1), "auxiliary store"});
    }
    for (const autocode::Chapter& chapter : load.chapters) {
        const Sector first = autocode::slot_sector(chapter.slot);
        uses.push_back({first, first + autocode::chapter_pages, chapter.name()});
    }
    ranges::sort(uses, {}, &SectorUse::first);
    return uses;
}

} // namespace mercury::describe
