// A disk in a drive, with the buddy system's account of its space.
#pragma once

#include "devices/floppy/buddy.hpp"
#include "devices/floppy/survey.hpp"

namespace mercury::floppy {

/// What is known of a disk without reading it.
struct VolumeLabel {
    std::uint32_t serial = 0; ///< Tells the front end which image file this is.
    bool write_protected = false;

    void serialise(Archive& archive) { archive(serial, write_protected); }
};

struct Volume {
    /// The sectors that `found` gives a role are in use, and the rest are free.
    Volume(const Disk& inserted, const Survey& found);

    /// A sector for the first of `run` new ones in a row: the one after `previous` if that is free,
    /// or else the head of a block with room for the rest. Nothing if the disk is full.
    std::optional<DiskSector> take_sector(DiskSector previous, std::size_t run);

    Disk disk;    ///< Lacks what is still in the cache, so its pointers may not make sense.
    Disk flushed; ///< As at the last flush, or as inserted: always sound.
    BuddyAllocator space;
    VolumeLabel jacket;
};

} // namespace mercury::floppy
