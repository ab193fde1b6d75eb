#include "autocode/runtime/storage/auxiliary_store.hpp"

#include "autocode/runtime/checks/store_watch.hpp"
#include "emu/fault.hpp"

#include <cstring>
#include <fmt/format.h>

namespace mercury::autocode {
namespace {

bool lies_on_drum(const Machine& machine, AuxiliarySector sector) {
    return !machine.backing || sector.value < 0;
}

Sector device_sector(const Machine& machine, AuxiliarySector sector) {
    return (lies_on_drum(machine, sector) ? first_auxiliary_sector : Sector{0}) + sector.value;
}

/// The part of a run that lies on one sector.
AuxiliaryRange part_on(AuxiliarySector sector, AuxiliaryRange run) {
    const AuxiliaryAddress first = std::max(run.first, first_word(sector));
    return {first, std::min(run.last() + 1, first_word(sector + 1)) - first};
}

LongAddress place_in_buffer(AuxiliaryAddress address) {
    return first_long(buffer_page) + word_in_sector(address);
}

} // namespace

AuxiliaryRange auxiliary_range(const Machine& machine, const Load& load) {
    const int size = machine.backing ? machine.backing_store().sector_count() * longs_in_page
                                     : load.auxiliary_size();
    return {lowest_auxiliary_address, size - lowest_auxiliary_address.value};
}

Word peek_auxiliary(const Machine& machine, AuxiliaryAddress address) {
    return peek_auxiliary(machine, sector_of(address)).word(word_in_sector(address));
}

PageData peek_auxiliary(const Machine& machine, AuxiliarySector sector) {
    const BackingStore& store =
        lies_on_drum(machine, sector) ? machine.drum : machine.backing_store();
    return store.peek(device_sector(machine, sector));
}

void poke_auxiliary(Machine& machine, AuxiliaryAddress address, Word value) {
    const AuxiliarySector sector = sector_of(address);
    BackingStore& store = lies_on_drum(machine, sector) ? machine.drum : machine.backing_store();
    PageData data = store.peek(device_sector(machine, sector));
    data.set_word(word_in_sector(address), value);
    store.poke(device_sector(machine, sector), data);
}

void copy_longs(Core& core, LongAddress from, LongAddress to, int count) {
    Short* const shorts = core.shorts().data();
    std::memmove(shorts + first_short(to).value, shorts + first_short(from).value,
                 static_cast<std::size_t>(count) * 4 * sizeof(Short));
}

AuxiliaryStore::AuxiliaryStore(Bus& connected, const Load& load, StoreWatch& watching)
    : core(connected.machine.core), watch(watching), bus_(connected),
      backing_(connected.machine.backing_store()),
      range_(auxiliary_range(connected.machine, load)) {}

void AuxiliaryStore::throw_outside(std::string_view what, AuxiliaryAddress first,
                                   std::int64_t count) const {
    const bool past_drum = !bus_.machine.backing && first >= range_.first;
    throw Fault(fmt::format("{} would lie at {} to {}, and the auxiliary store is {} to {}", what,
                            first.value, first.value + count - 1, range_.first.value,
                            range_.last().value),
                past_drum ? "Each chapter above 0 takes 512 words of the drum. --backing floppy "
                            "gives 400,000 words."
                          : "");
}

void AuxiliaryStore::read(AuxiliarySector sector, Page page, int words) {
    Machine& machine = bus_.machine;
    watch.before_read(sector, page);
    bus_.read(lies_on_drum(machine, sector) ? machine.drum : backing_,
              device_sector(machine, sector), page, words);
}

void AuxiliaryStore::write(AuxiliarySector sector, Page page, int words) {
    Machine& machine = bus_.machine;
    watch.before_write(sector, page);
    bus_.write(lies_on_drum(machine, sector) ? machine.drum : backing_,
               device_sector(machine, sector), page, words);
}

void AuxiliaryStore::fetch(AuxiliaryRange from, LongAddress to) {
    charge(storage_call_time);
    const AuxiliarySector last = sector_of(from.last());
    for (auto sector = sector_of(from.first); from.count > 0 && sector <= last;
         sector = sector + 1) {
        const AuxiliaryRange part = part_on(sector, from);
        read(sector, buffer_page, part.count);
        copy_longs(core, place_in_buffer(part.first), to + (part.first - from.first), part.count);
        charge(part.count * word_copy_time);
    }
}

void AuxiliaryStore::put(AuxiliaryRange to, LongAddress from) {
    charge(storage_call_time);
    const AuxiliarySector first = sector_of(to.first);
    const AuxiliarySector last = sector_of(to.last());
    for (AuxiliarySector sector = first; to.count > 0 && sector <= last; sector = sector + 1) {
        const AuxiliaryRange part = part_on(sector, to);
        // Brooker's routine read these for their flanking words even when there were none.
        if (sector == first || sector == last) {
            read(sector, buffer_page, 0);
        }
        copy_longs(core, from + (part.first - to.first), place_in_buffer(part.first), part.count);
        charge(part.count * word_copy_time);
        write(sector, buffer_page, part.count);
    }
}

} // namespace mercury::autocode
