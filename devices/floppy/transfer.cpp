#include "devices/floppy/transfer.hpp"

#include "emu/fault.hpp"

#include <fmt/format.h>
#include <utility>

namespace mercury::floppy {
namespace {

// Assumed: a DMA channel of the period moved about half a megabyte a second.
constexpr Duration host_byte_time = 2us;

// Calibrated, not published. They make a cached sector take Goldman's typical 2.2 ms when it is the
// fourth of its chain (7 links from the root), and his worst 19 ms when it is the last of all
// (128).
constexpr Duration firmware_sector_time = 715us;
constexpr Duration firmware_link_time = 139us;

} // namespace

Controller::Transfer::Transfer(Controller& card, FileId file, Duration start)
    : card_(card), pages_(card.pages_), drive_(static_cast<std::size_t>(file.drive)),
      volume_(card.volumes_[drive_]), now_(start), host_free_(start) {}

void Controller::Transfer::read(const Piece& piece, std::span<std::uint8_t> bytes) {
    begin_piece();
    const Role bin = piece.role.parent();
    std::optional<Slot> page = disk_page(bin.parent());
    for (const Role& role : {bin.parent(), bin, piece.role}) {
        page = page ? follow(*page, role) : std::nullopt;
    }
    if (page) {
        std::copy_n(&pages_[*page].data[piece.offset], piece.size, bytes.begin());
    } else {
        std::fill(bytes.begin(), bytes.end(), 0);
    }
    end_piece(page, piece.size);
}

void Controller::Transfer::write(const Piece& piece, std::span<const std::uint8_t> bytes,
                                 std::size_t run) {
    begin_piece();
    const Slot header = header_for_writing(piece);
    const Fill fill = piece.size == bytes_in_sector ? Fill::not_needed : Fill::from_disk;
    std::optional<Slot> bin = follow(header, piece.role.parent());
    std::optional<Slot> data = bin ? follow(*bin, piece.role, fill) : std::nullopt;
    if (!data && all_zero(bytes)) {
        end_piece(std::nullopt, piece.size);
        return;
    }
    if (!bin) {
        bin = grow(header, piece.role.parent(), 1);
    }
    if (!data) {
        data = grow(*bin, piece.role, run);
    }
    CachePage& page = pages_[*data];
    std::copy(bytes.begin(), bytes.end(), &page.data[piece.offset]);
    page.dirty = true;
    if (all_zero(page.data)) {
        ++(missed_ ? card_.counts_.misses : card_.counts_.hits);
        move_for_host(piece.size);
        prune(*bin, *data);
        if (all_zero(pages_[*bin].data)) {
            prune(header, *bin);
        }
        return;
    }
    end_piece(data, piece.size);
}

void Controller::Transfer::begin_piece() {
    now_ += firmware_sector_time;
    missed_ = false;
}

void Controller::Transfer::move_for_host(std::size_t size) {
    // The firmware does not wait for this: it goes on to the next sector, and so may the disk.
    host_free_ = end() + static_cast<Duration::rep>(size) * host_byte_time;
}

void Controller::Transfer::end_piece(std::optional<Slot> data, std::size_t size) {
    CacheCounts& counts = card_.counts_;
    ++(missed_ ? counts.misses : data ? counts.hits : counts.blanks);
    move_for_host(size);
    if (!data || card_.settings_.cache_kib > 0) {
        return;
    }
    if (pages_[*data].dirty) {
        now_ = end();
        wait_for_drives(Direction::write);
        note_turning(pages_[*data].sector);
        write_behind(pages_[*data]);
        wait_for_drives(Direction::write);
    }
    pages_.remove(*data);
}

PageTree::Slot Controller::Transfer::disk_page(const Role& file) {
    const Role role = file.parent();
    return fetch(PageTree::root, disk_header_sector(role.index), role, Fill::from_disk);
}

std::optional<PageTree::Slot> Controller::Transfer::follow(Slot parent, const Role& role,
                                                           Fill fill) {
    const DiskSector sector = pointer(pages_[parent].data, role.place_in_parent());
    if (sector == null_sector) {
        return std::nullopt;
    }
    return fetch(parent, sector, role, fill);
}

PageTree::Slot Controller::Transfer::fetch(Slot parent, DiskSector sector, const Role& role,
                                           Fill fill) {
    const PageTree::Search search = pages_.use(parent, drive_, sector);
    // Goldman says that a miss costs about what it does on any controller, which a vain search of a
    // long chain would not. So we suppose that a parent marks which of its children are resident.
    // The list cannot do that, since there a parent may leave before its children.
    if (search.slot || card_.settings_.policy == Policy::lru) {
        card_.counts_.links += static_cast<std::uint64_t>(search.links);
        now_ += search.links * firmware_link_time;
    }
    return search.slot ? *search.slot : load(parent, sector, role, fill);
}

PageTree::Slot Controller::Transfer::load(Slot parent, DiskSector sector, const Role& role,
                                          Fill fill) {
    missed_ = true;
    const std::optional<CachePage> displaced = make_room();
    const Slot slot = pages_.insert(parent, {static_cast<std::uint8_t>(drive_), sector, role});
    if (fill == Fill::from_disk) {
        pages_[slot].data = volume_.disk.get(sector);
        note_turning(sector);
        card_.drives_.start(now_, drive_, sector, Direction::read);
    }
    if (displaced) {
        write_behind(*displaced);
    }
    wait_for_drives(Direction::read);
    return slot;
}

/// A changed victim moves to the root page, Goldman's general-purpose buffer, and is written from
/// there after the read that displaced it. Only the next such victim has to wait for that.
std::optional<CachePage> Controller::Transfer::make_room() {
    if (!pages_.full()) {
        return std::nullopt;
    }
    const Slot victim = pages_.victim();
    std::optional<CachePage> displaced;
    if (pages_[victim].dirty) {
        wait_for_drives(Direction::write);
        displaced = pages_[victim];
    }
    pages_.remove(victim);
    ++card_.counts_.evictions;
    return displaced;
}

void Controller::Transfer::write_behind(const CachePage& page) {
    card_.volumes_[page.drive].disk.set(page.sector, page.data);
    card_.drives_.start(now_, page.drive, page.sector, Direction::write);
}

void Controller::Transfer::note_turning(DiskSector sector) {
    if (Latency& latency = card_.latest_.latency; latency.revolution == 0us) {
        latency.revolution = volume_.disk.geometry().revolution;
        latency.turning = card_.drives_.turning_time(now_, drive_, sector);
    }
}

void Controller::Transfer::wait_for_drives(Direction direction) {
    const Duration start = std::exchange(now_, card_.drives_.finish(now_, direction));
    card_.latest_.latency.total +=
        std::max(now_ - start - volume_.disk.geometry().sector_time, 0us);
}

PageTree::Slot Controller::Transfer::header_for_writing(const Piece& piece) {
    const Role role = piece.role.parent().parent();
    const Slot disk = disk_page(role);
    const std::optional<Slot> existing = follow(disk, role);
    const Slot slot = existing ? *existing : grow(disk, role, 1);
    const std::size_t end =
        static_cast<std::size_t>(piece.role.index) * bytes_in_sector + piece.offset + piece.size;
    if (end > file_length(pages_[slot].data)) {
        set_file_length(pages_[slot].data, end);
        pages_[slot].dirty = true;
    }
    return slot;
}

PageTree::Slot Controller::Transfer::grow(Slot parent, const Role& role, std::size_t run) {
    const std::size_t place = role.place_in_parent();
    const bool in_sequence = role.level == Level::data && place > 0;
    const DiskSector previous = in_sequence ? pointer(pages_[parent].data, place - 1) : null_sector;
    const std::optional<DiskSector> sector = volume_.take_sector(previous, run);
    if (!sector) {
        throw Fault(fmt::format("the disk in drive {} is full: there is no room for {}", drive_,
                                describe(role)),
                    "only sectors that are all zero take no space; clear or remove something");
    }
    set_pointer(pages_[parent].data, place, *sector);
    pages_[parent].dirty = true;
    const Slot slot = load(parent, *sector, role, Fill::not_needed);
    pages_[slot].dirty = true;
    return slot;
}

void Controller::Transfer::prune(Slot parent, Slot child) {
    set_pointer(pages_[parent].data, pages_[child].role.place_in_parent(), null_sector);
    pages_[parent].dirty = true;
    volume_.space.release(index_of(pages_[child].sector));
    pages_.remove(child);
}

} // namespace mercury::floppy
