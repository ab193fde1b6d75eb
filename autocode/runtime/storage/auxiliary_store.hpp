// The auxiliary store: a row of words laid over the sectors of the drum, or of a card.
//
// Address a is word a mod 32 of auxiliary sector ⌊a/32⌋. On the drum that is sector 128 + ⌊a/32⌋;
// on a card it is sector ⌊a/32⌋. Negative addresses reach the system's dumps, which stay on the
// drum.
#pragma once

#include "autocode/translate/program.hpp"
#include "emu/bus.hpp"

namespace mercury::autocode {

using AuxiliaryAddress = Address<struct AuxiliaryTag>;
using AuxiliarySector = Address<struct AuxiliarySectorTag>;

constexpr int word_in_sector(AuxiliaryAddress address) {
    return address.value & (longs_in_page - 1);
}
constexpr AuxiliarySector sector_of(AuxiliaryAddress address) {
    return AuxiliarySector{(address.value - word_in_sector(address)) / longs_in_page};
}
constexpr AuxiliaryAddress first_word(AuxiliarySector sector) {
    return AuxiliaryAddress{sector.value * longs_in_page};
}

inline constexpr AuxiliaryAddress lowest_auxiliary_address =
    first_word(AuxiliarySector{parking_sector - first_auxiliary_sector});

/// Consecutive words.
struct AuxiliaryRange {
    AuxiliaryAddress first;
    int count = 0;

    constexpr AuxiliaryAddress last() const { return first + (count - 1); }
    constexpr bool overlaps(AuxiliaryRange other) const {
        return first <= other.last() && other.first <= last();
    }
};

/// Every address that a program may use. On the drum, chapters above 0 shorten it.
AuxiliaryRange auxiliary_range(const Machine& machine, const Load& load);

/// For debuggers: these take no time. The address is within auxiliary_range().
Word peek_auxiliary(const Machine& machine, AuxiliaryAddress address);
PageData peek_auxiliary(const Machine& machine, AuxiliarySector sector);
void poke_auxiliary(Machine& machine, AuxiliaryAddress address, Word value);

/// Brooker's time in the window routine and its calling sequence. He gives none for φ6 and φ7,
/// which are charged the same (ours); roms/transfers.asm bears that out.
inline constexpr Duration storage_call_time = 1'800us;
/// The loop that copies one word: Brooker's 0.36 ms.
inline constexpr Duration word_copy_time = time_of(40, 41, 12, 38);

/// Takes no time. The runs are within the core, and may overlap.
void copy_longs(Core& core, LongAddress from, LongAddress to, int count);

class StoreWatch;

/// The store as a running routine sees it: everything here moves sectors and takes machine time.
class AuxiliaryStore {
public:
    AuxiliaryStore(Bus& connected, const Load& load, StoreWatch& watching);

    AuxiliaryRange range() const { return range_; }
    /// A Fault unless all of the words exist. `what` names them: "the row".
    void require(std::string_view what, AuxiliaryAddress first, std::int64_t count) const {
        if (first < range_.first || count > range_.last() - first + 1) [[unlikely]] {
            throw_outside(what, first, count);
        }
    }

    /// `words` is how many of the sector's are wanted.
    void read(AuxiliarySector sector, Page page, int words = longs_in_page);
    void write(AuxiliarySector sector, Page page, int words = longs_in_page);

    /// φ6 and φ7, through the buffer page. The caller has checked both ranges.
    void fetch(AuxiliaryRange from, LongAddress to);
    void put(AuxiliaryRange to, LongAddress from);

    void charge(Duration time) { bus_.machine.clock.compute(time); }

    Core& core;
    StoreWatch& watch;

private:
    [[noreturn]] void throw_outside(std::string_view what, AuxiliaryAddress first,
                                    std::int64_t count) const;

    Bus& bus_;
    BackingStore& backing_;
    AuxiliaryRange range_;
};

} // namespace mercury::autocode
