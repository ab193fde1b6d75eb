// One read or write as the firmware carries it out, a sector at a time. Private to the Controller.
#pragma once

#include "devices/floppy/controller.hpp"

namespace mercury::floppy {

/// The part of a transfer that lies in one data sector.
struct Piece {
    Role role;
    std::size_t offset = 0; ///< In the sector.
    std::size_t size = 0;
    std::size_t done = 0; ///< Bytes of the transfer that come before it.
};

/// Calls `visit` with each Piece of a transfer in turn.
template <class Visit>
void for_each_piece(FileId file, std::size_t address, std::size_t count, Visit visit) {
    for (std::size_t done = 0; done < count;) {
        const std::size_t offset = (address + done) % bytes_in_sector;
        const std::size_t size = std::min(bytes_in_sector - offset, count - done);
        const auto index = static_cast<int>((address + done) / bytes_in_sector);
        visit(Piece{{Level::data, file.number, index}, offset, size, done});
        done += size;
    }
}

class Controller::Transfer {
public:
    Transfer(Controller& card, FileId file, Duration start);

    void read(const Piece& piece, std::span<std::uint8_t> bytes);
    /// `run` is the number of sectors in the rest of the transfer, this one included.
    void write(const Piece& piece, std::span<const std::uint8_t> bytes, std::size_t run);
    /// When the host has its last byte, and may go on.
    Duration end() const { return std::max(now_, host_free_); }

private:
    using Slot = PageTree::Slot;
    enum class Fill { from_disk, not_needed };

    void begin_piece();
    void move_for_host(std::size_t size);
    void end_piece(std::optional<Slot> data, std::size_t size);

    Slot disk_page(const Role& file);
    /// The page of a child of `parent`, unless its pointer is null.
    std::optional<Slot> follow(Slot parent, const Role& role, Fill fill = Fill::from_disk);
    Slot fetch(Slot parent, DiskSector sector, const Role& role, Fill fill);
    Slot load(Slot parent, DiskSector sector, const Role& role, Fill fill);
    std::optional<CachePage> make_room();
    void write_behind(const CachePage& page);
    /// Before starting a job that the host must wait for.
    void note_turning(DiskSector sector);
    void wait_for_drives(Direction direction);

    Slot header_for_writing(const Piece& piece);
    Slot grow(Slot parent, const Role& role, std::size_t run);
    void prune(Slot parent, Slot child);

    Controller& card_;
    PageTree& pages_;
    std::size_t drive_;
    Volume& volume_;
    Duration now_;       ///< How far the firmware has got.
    Duration host_free_; ///< When the host's DMA channel has finished what it was given.
    bool missed_ = false;
};

} // namespace mercury::floppy
