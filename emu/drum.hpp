// The magnetic drum: 512 sectors of one page each, two to a track.
//
// Even sectors start at angle 0 and odd ones half a turn later. A transfer waits for its sector and
// ends a little before the next begins, which leaves time for a few orders between transfers of
// opposite parity. The processor is held throughout. Not emulated: parity checks, write-inhibit
// switches, and drift in the drum's speed.
#pragma once

#include "emu/archive.hpp"
#include "emu/backing_store.hpp"

#include <memory>

namespace mercury {

enum class DrumTiming : std::uint8_t {
    rotating,
    flat, ///< Every transfer takes the average that Brooker's formulas assume.
};

class Drum final : public BackingStore {
public:
    static constexpr int sectors = 512;
    static constexpr Duration revolution = 17'280us;
    static constexpr Duration transfer_time = 7'680us;
    static constexpr Duration flat_time = 17'250us;

    struct Traffic {
        std::int64_t reads = 0;
        std::int64_t writes = 0;
        Duration wait{}; ///< All the time for which the processor was held, transfers included.

        bool operator==(const Traffic&) const = default;
    };

    std::string_view name() const override { return "drum"; }
    int sector_count() const override { return sectors; }
    PageData read(Clock& clock, Sector sector) override;
    void write(Clock& clock, Sector sector, const PageData& data) override;
    void read_page(Clock& clock, Sector sector, Core& core, Page page) override;
    void write_page(Clock& clock, Sector sector, const Core& core, Page page) override;
    Latency latency(Duration span) const override {
        const Duration wait = span - transfer_time;
        return timing == DrumTiming::rotating ? Latency{wait, revolution, wait} : Latency{wait};
    }
    PageData peek(Sector sector) const override;
    void poke(Sector sector, const PageData& data) override;

    const Traffic& traffic() const { return traffic_; }
    void serialise(Archive& archive);

    DrumTiming timing = DrumTiming::rotating;

private:
    /// Copies of a drum share a band until one of them writes to it, so a snapshot is small.
    static constexpr std::size_t band_size = 32;
    using Band = std::array<PageData, band_size>;

    const PageData& at(Sector sector) const;
    PageData& to_write(Sector sector);
    /// Holds the processor for a transfer, and counts it.
    void transfer(Clock& clock, Sector sector, std::int64_t& count);

    std::vector<std::shared_ptr<Band>> bands_{sectors / band_size, std::make_shared<Band>()};
    Traffic traffic_;
};

} // namespace mercury
