#include "devices/floppy/controller.hpp"

#include "devices/floppy/transfer.hpp"
#include "emu/fault.hpp"

#include <fmt/format.h>

namespace mercury::floppy {
namespace {

constexpr std::size_t pages_in_kib = 1024 / bytes_in_sector;
constexpr std::size_t pages_in_branch = 4;

PageTree empty_cache(const Settings& settings) {
    if (settings.cache_kib < 0 || settings.cache_kib > largest_cache_kib) {
        throw BadInput(fmt::format("the floppy cache holds 0 to {} KiB, not {}", largest_cache_kib,
                                   settings.cache_kib));
    }
    if (settings.policy > Policy::lru) {
        throw BadInput("the floppy cache is neither a tree nor a list");
    }
    const std::size_t pages = static_cast<std::size_t>(settings.cache_kib) * pages_in_kib;
    return {std::max(pages, pages_in_branch), settings.policy};
}

void require_drives_for(std::span<const Disk> disks) {
    for (const DiskSize size : {DiskSize::eight_inch, DiskSize::five_inch}) {
        const Geometry& geometry = geometry_of(size);
        const auto count = std::count_if(disks.begin(), disks.end(),
                                         [&](const Disk& disk) { return disk.size() == size; });
        if (count > geometry.most_drives) {
            throw BadInput(fmt::format("the floppy card takes up to {} {} disks, not {}",
                                       geometry.most_drives, geometry.name, count));
        }
    }
}

Survey sound_survey(const Disk& disk) {
    Survey found = survey(disk);
    if (!all_zero(disk.get(null_sector))) {
        found.problems.emplace_back("the label's sector is in use");
    }
    found.require_sound();
    return found;
}

} // namespace

Controller::Controller(std::span<const Disk> disks, Settings settings)
    : settings_(settings), pages_(empty_cache(settings)) {
    require_drives_for(disks);
    for (const Disk& disk : disks) {
        volumes_.emplace_back(disk, sound_survey(disk));
        drives_.add(disk.size());
    }
}

void Controller::require_transfer(FileId file, std::size_t address, std::size_t count) const {
    if (file.drive < 0 || static_cast<std::size_t>(file.drive) >= volumes_.size()) {
        throw Fault(fmt::format("there is no disk in drive {}", file.drive));
    }
    if (file.number < 1 || file.number > last_file) {
        throw Fault(
            fmt::format("there is no file {}: files are numbered 1 to {}", file.number, last_file));
    }
    if (count < 1 || count > longest_transfer) {
        throw Fault(
            fmt::format("a floppy transfer is 1 to {} bytes, not {}", longest_transfer, count));
    }
    if (address > bytes_in_file - count) {
        throw Fault(fmt::format("{} bytes from byte {} go past the end of a file, which holds {}",
                                count, address, bytes_in_file));
    }
}

void Controller::read(Clock& clock, FileId file, std::size_t address,
                      std::span<std::uint8_t> bytes) {
    require_transfer(file, address, bytes.size());
    latest_ = {latest_.serial + 1, Direction::read, file, address, bytes.size()};
    Transfer transfer(*this, file, clock.now);
    for_each_piece(file, address, bytes.size(), [&](const Piece& piece) {
        transfer.read(piece, bytes.subspan(piece.done, piece.size));
    });
    clock.wait_for_store(transfer.end());
}

void Controller::write(Clock& clock, FileId file, std::size_t address,
                       std::span<const std::uint8_t> bytes) {
    require_transfer(file, address, bytes.size());
    const Volume& volume = volumes_[static_cast<std::size_t>(file.drive)];
    if (volume.jacket.write_protected) {
        throw Fault(fmt::format("the disk in drive {} is write-protected", file.drive),
                    "its image, or the folder that holds it, may not be written");
    }
    const auto write_to = [&](Controller& card) {
        card.latest_ = {latest_.serial + 1, Direction::write, file, address, bytes.size()};
        Transfer transfer(card, file, clock.now);
        for_each_piece(file, address, bytes.size(), [&](const Piece& piece) {
            const std::size_t rest = piece.offset + bytes.size() - piece.done;
            transfer.write(piece, bytes.subspan(piece.done, piece.size),
                           (rest + bytes_in_sector - 1) / bytes_in_sector);
        });
        clock.wait_for_store(transfer.end());
    };
    // Beyond its whole sectors, a transfer may need one at each end, three bins and a header.
    const std::size_t most_needed = bytes.size() / bytes_in_sector + 6;
    if (volume.space.free_units() >= most_needed) {
        write_to(*this);
        return;
    }
    // The disk may fill part way, so try it on a copy.
    Controller trial = *this;
    write_to(trial);
    *this = std::move(trial);
}

void Controller::flush(Clock& clock) {
    std::vector<PageTree::Slot> slots = pages_.walk();
    std::erase_if(slots, [&](PageTree::Slot slot) { return !pages_[slot].dirty; });
    // In the disk's own order, the arm sweeps once and the interleave is kept.
    std::sort(slots.begin(), slots.end(), [&](PageTree::Slot a, PageTree::Slot b) {
        return std::tie(pages_[a].drive, pages_[a].sector) <
               std::tie(pages_[b].drive, pages_[b].sector);
    });
    for (const PageTree::Slot slot : slots) {
        CachePage& page = pages_[slot];
        volumes_[page.drive].disk.set(page.sector, page.data);
        drives_.start(clock.now, page.drive, page.sector, Direction::write);
        page.dirty = false;
    }
    clock.wait_for_store(drives_.finish(clock.now, Direction::write));
    for (Volume& volume : volumes_) {
        volume.flushed = volume.disk;
    }
    ++counts_.flushes;
    latest_ = {latest_.serial + 1, Direction::write};
}

void Controller::peek(FileId file, std::size_t address, std::span<std::uint8_t> bytes) const {
    require_transfer(file, address, bytes.size());
    std::fill(bytes.begin(), bytes.end(), 0);
    for_each_piece(file, address, bytes.size(), [&](const Piece& piece) {
        if (const auto* data = peek_sector(static_cast<std::size_t>(file.drive), piece.role)) {
            std::copy_n(&(*data)[piece.offset], piece.size, &bytes[piece.done]);
        }
    });
}

const SectorData* Controller::peek_sector(std::size_t drive, const Role& role) const {
    DiskSector sector = null_sector;
    if (role.level == Level::disk) {
        sector = disk_header_sector(role.index);
    } else if (const SectorData* parent = peek_sector(drive, role.parent())) {
        sector = pointer(*parent, role.place_in_parent());
    }
    if (sector == null_sector) {
        return nullptr;
    }
    const CachePage* page = pages_.find(drive, sector);
    return page != nullptr ? &page->data : &volumes_[drive].disk.get(sector);
}

void Controller::poke(FileId file, std::size_t address, std::span<const std::uint8_t> bytes) {
    const Drives drives = drives_;
    const CacheCounts counts = counts_;
    const Request latest = latest_;
    Clock unseen;
    write(unseen, file, address, bytes);
    drives_ = drives;
    counts_ = counts;
    latest_ = latest;
}

Disk Controller::contents(std::size_t drive) const {
    Disk disk = volumes_.at(drive).disk;
    for (const PageTree::Slot slot : pages_.walk()) {
        if (pages_[slot].dirty && pages_[slot].drive == drive) {
            disk.set(pages_[slot].sector, pages_[slot].data);
        }
    }
    return disk;
}

void Controller::serialise(Archive& archive) {
    Settings settings = settings_;
    auto count = static_cast<std::uint8_t>(volumes_.size());
    archive(settings.cache_kib, settings.policy, count);
    std::vector<Disk> flushed(count);
    for (std::size_t drive = 0; drive < count; ++drive) {
        archive(archive.loading() ? flushed[drive] : volumes_[drive].flushed);
    }
    if (archive.loading()) {
        *this = Controller(flushed, settings);
    }
    for (Volume& volume : volumes_) {
        volume.disk.serialise_against(archive, volume.flushed);
        archive(volume.jacket);
    }
    archive(drives_, pages_, counts_);
    if (archive.loading()) {
        restore_space(archive);
    }
}

/// The free blocks follow from the files, so they are not saved. Working them out again is also the
/// proof that the loaded disks and pages make sense together.
void Controller::restore_space(const Archive& archive) {
    const std::vector<PageTree::Slot> slots = pages_.walk();
    for (const PageTree::Slot slot : slots) {
        const CachePage& page = pages_[slot];
        archive.require(page.drive < volumes_.size() &&
                            volumes_[page.drive].disk.geometry().holds(page.sector),
                        "a cached page is of no disk");
        archive.require(page.dirty || page.data == volumes_[page.drive].disk.get(page.sector),
                        "an unchanged page differs from its sector");
    }
    for (std::size_t drive = 0; drive < volumes_.size(); ++drive) {
        const Disk disk = contents(drive);
        const Survey found = sound_survey(disk);
        for (const PageTree::Slot slot : slots) {
            const CachePage& page = pages_[slot];
            archive.require(page.drive != drive || found.roles[index_of(page.sector)] == page.role,
                            "a cached page is not what its disk says it is");
        }
        volumes_[drive].space = Volume(disk, found).space;
    }
}

} // namespace mercury::floppy
