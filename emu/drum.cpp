#include "emu/drum.hpp"

#include "emu/fault.hpp"

#include <fmt/core.h>

namespace mercury {
namespace {

[[noreturn]] void throw_no_sector(Sector sector) {
    throw Fault(fmt::format("there is no sector {}: the drum has sectors 0 to {}", sector.value,
                            Drum::sectors - 1));
}

std::size_t drum_index(Sector sector) {
    if (sector.value < 0 || sector.value >= Drum::sectors) {
        throw_no_sector(sector);
    }
    return static_cast<std::size_t>(sector.value);
}

} // namespace

PageData Drum::read(Clock& clock, Sector sector) {
    const PageData data = peek(sector);
    hold(clock, sector);
    ++traffic_.reads;
    return data;
}

void Drum::write(Clock& clock, Sector sector, const PageData& data) {
    poke(sector, data);
    hold(clock, sector);
    ++traffic_.writes;
}

PageData Drum::peek(Sector sector) const {
    return sectors_[drum_index(sector)];
}

void Drum::poke(Sector sector, const PageData& data) {
    sectors_[drum_index(sector)] = data;
}

void Drum::hold(Clock& clock, Sector sector) {
    Duration span = flat_time;
    if (timing == DrumTiming::rotating) {
        const Duration start = sector.value % 2 * revolution / 2;
        const Duration angle = clock.now % revolution;
        span = start - angle + (angle > start ? revolution : 0us) + transfer_time;
    }
    traffic_.wait += span;
    clock.wait_for_store(clock.now + span);
}

void Drum::serialise(Archive& archive) {
    archive(timing, traffic_.reads, traffic_.writes, traffic_.wait);
    archive.require(timing <= DrumTiming::flat, "the drum's timing model is unknown");
    for (PageData& sector : sectors_) {
        archive(sector);
    }
}

} // namespace mercury
