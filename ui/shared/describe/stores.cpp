#include "ui/shared/describe/stores.hpp"

#include "autocode/runtime/source_map.hpp"
#include "emu/support/duration_text.hpp"
#include "emu/support/ranges.hpp"
#include "ui/shared/running/reports.hpp"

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

std::string sector_use(int sector, std::span<const SectorUse> uses) {
    for (const SectorUse& use : uses) {
        if (sector < use.first.value || sector > use.last.value) {
            continue;
        }
        if (use.first != autocode::first_auxiliary_sector) {
            return ": " + use.name;
        }
        const int address = (sector - use.first.value) * longs_in_page;
        return fmt::format(": auxiliary addresses {} to {}", address, address + longs_in_page - 1);
    }
    return "";
}

std::string transfer_report(const debugger::Debugger& engine, const Transfer& transfer) {
    const auto exact = [](Duration span) { return format_duration(span, Figures::milliseconds); };
    const Latency& latency = transfer.latency;
    const bool on_drum = transfer.device == engine.machine().drum.name();
    return fmt::format(
        "{}{}.\nWaited {}{}, and moved in {}.", running::transfer_line(transfer),
        on_drum ? sector_use(transfer.sector.value, drum_uses(engine.job(), engine.machine())) : "",
        exact(latency.total),
        latency.just_missed() ? ", having missed the sector by " + exact(latency.late()) : "",
        exact(transfer.end - transfer.start - latency.total));
}

const Transfer* transfer_stepped(const debugger::Debugger& engine) {
    const std::optional<debugger::Event>& event = engine.last_event();
    return event && event->kind == debugger::Event::Kind::arrived &&
                   engine.motion() == debugger::Motion::transfer &&
                   !engine.recent_transfers().empty()
               ? &engine.recent_transfers().back()
               : nullptr;
}

} // namespace mercury::describe
