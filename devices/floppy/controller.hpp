// The floppy card's firmware, after that of the PM-3001 controller, which Goldman describes (see
// page_tree.hpp): sparse files of 2 MiB, reached through a write-back cache, with the disk's and
// the host's DMA overlapped.
//
// Not emulated: the 8085 and its program (its time is two calibrated constants), the time to find
// the free space when a disk is inserted, and changing disks.
#pragma once

#include "devices/floppy/drives.hpp"
#include "devices/floppy/page_tree.hpp"
#include "devices/floppy/volume.hpp"
#include "emu/backing_store.hpp"

namespace mercury::floppy {

inline constexpr std::size_t longest_transfer = 65'536;
inline constexpr int largest_cache_kib = 32;

struct Settings {
    /// 0 to 32. With none, the card keeps only the pointers that led to the last sector, and every
    /// data sector goes to or from the disk while the processor waits.
    int cache_kib = largest_cache_kib;
    Policy policy = Policy::tree;

    bool operator==(const Settings&) const = default;
};

struct FileId {
    int drive = 0;
    int number = 1; ///< 1 to 255.
};

/// Each 256-byte sector that a transfer touches is a hit, a miss or a blank.
struct CacheCounts {
    std::uint64_t hits = 0;   ///< Its page was in the cache, and the disk was not read.
    std::uint64_t misses = 0; ///< It needed a new page, or pointers from the disk.
    std::uint64_t blanks = 0; ///< Pointers in the cache showed it to be all zero, and it stayed so.
    std::uint64_t evictions = 0;
    std::uint64_t links = 0; ///< Pages looked at in searches.
    std::uint64_t flushes = 0;

    void serialise(Archive& archive) { archive(hits, misses, blanks, evictions, links, flushes); }
};

/// Something that the host has had the card do. It is only for showing, and is not saved.
struct Request {
    std::uint64_t serial = 0; ///< One more than that of the request before.
    Direction direction = Direction::read;
    FileId file{};
    std::size_t address = 0;
    std::size_t count = 0; ///< 0 for a flush.
    Latency latency{};
};

class Controller {
public:
    /// The disks go in drives 0, 1 and so on. Throws BadInput for a damaged disk, too many of one
    /// size, or impossible settings.
    explicit Controller(std::span<const Disk> disks, Settings settings = {});

    void set_jacket(std::size_t drive, VolumeLabel jacket) { volumes_.at(drive).jacket = jacket; }

    /// These move 1 byte to 64 KiB and hold the processor meanwhile. A Fault, such as a full disk,
    /// leaves everything as it was. A file is all zeros until it is written.
    void read(Clock& clock, FileId file, std::size_t address, std::span<std::uint8_t> bytes);
    void write(Clock& clock, FileId file, std::size_t address, std::span<const std::uint8_t> bytes);
    /// Holds the processor until every changed page is on its disk.
    void flush(Clock& clock);

    /// For the debugger: these take no time and are not counted. A poke does go through the cache.
    void peek(FileId file, std::size_t address, std::span<std::uint8_t> bytes) const;
    void poke(FileId file, std::size_t address, std::span<const std::uint8_t> bytes);
    /// Throws the Fault that a transfer of these bytes would meet before it began.
    void require_transfer(FileId file, std::size_t address, std::size_t count) const;

    /// The disk as a flush would leave it now.
    Disk contents(std::size_t drive) const;

    const std::vector<Volume>& volumes() const { return volumes_; }
    const Drives& drives() const { return drives_; }
    const PageTree& pages() const { return pages_; }
    const CacheCounts& counts() const { return counts_; }
    const Settings& settings() const { return settings_; }
    const Request& latest() const { return latest_; }

    void serialise(Archive& archive);

private:
    class Transfer;

    const SectorData* peek_sector(std::size_t drive, const Role& role) const;
    void restore_space(const Archive& archive);

    Settings settings_;
    std::vector<Volume> volumes_;
    Drives drives_;
    PageTree pages_;
    CacheCounts counts_;
    Request latest_;
};

} // namespace mercury::floppy
