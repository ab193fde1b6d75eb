// Anything that holds sectors and takes machine time to move them: the drum, or a card.
#pragma once

#include "emu/clock.hpp"
#include "emu/core.hpp"

#include <string_view>

namespace mercury {

/// What a transfer waited for before its words could move.
struct Latency {
    Duration total{}; ///< The rest of the transfer's time is spent in moving them.
    /// Of the drum or disk, if the transfer had to wait for one to turn. Otherwise 0.
    Duration revolution{};
    /// How long the sector took to come round, once the head was free and in place.
    Duration turning{};

    /// How much sooner the transfer would have had to start, to catch the turn before.
    Duration late() const { return revolution - turning; }
    /// Whether that is less than a quarter of a turn.
    bool just_missed() const { return late() * 4 < revolution; }
    bool operator==(const Latency&) const = default;
};

class BackingStore {
public:
    virtual ~BackingStore() = default;

    /// "drum", or the card's own name.
    virtual std::string_view name() const = 0;
    /// Sectors are numbered from 0.
    virtual int sector_count() const = 0;

    /// These hold the processor with Clock::wait_for_store, and throw a Fault if they cannot.
    virtual PageData read(Clock& clock, Sector sector) = 0;
    virtual void write(Clock& clock, Sector sector, const PageData& data) = 0;

    /// The same, to and from a page of core. A store that can may save itself a copy.
    virtual void read_page(Clock& clock, Sector sector, Core& core, Page page) {
        core.set(page, read(clock, sector));
    }
    virtual void write_page(Clock& clock, Sector sector, const Core& core, Page page) {
        write(clock, sector, core.get(page));
    }

    /// Of the transfer that has just ended, which held the processor for `span`. By default, none.
    virtual Latency latency(Duration /*span*/) const { return {}; }

    /// For debuggers and loaders: these take no time and leave the statistics alone.
    virtual PageData peek(Sector sector) const = 0;
    virtual void poke(Sector sector, const PageData& data) = 0;
};

} // namespace mercury
