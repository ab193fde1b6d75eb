#include "devices/floppy/volume.hpp"

namespace mercury::floppy {

Volume::Volume(const Disk& inserted, const Survey& found)
    : disk(inserted), flushed(inserted),
      space(disk.geometry().block_sizes, static_cast<std::size_t>(disk.geometry().cylinders)) {
    for (std::size_t sector = 0; sector < found.roles.size(); ++sector) {
        if (sector < reserved_sectors || found.roles[sector]) {
            space.claim(sector);
        }
    }
}

std::optional<DiskSector> Volume::take_sector(DiskSector previous, std::size_t run) {
    if (previous != null_sector) {
        if (space.claim(index_of(previous + 1))) {
            return previous + 1;
        }
        // A file that grows in sequence is likely to go on, so it moves to a track of its own.
        run = std::max(run, static_cast<std::size_t>(disk.geometry().sectors_in_track));
    }
    const std::optional<Block> block = space.allocate(std::min(run, space.largest_free()));
    if (!block) {
        return std::nullopt;
    }
    // Sectors are held singly, since any of them may turn to zeros and be freed by itself.
    space.release(block->address);
    space.claim(block->address);
    return DiskSector{static_cast<int>(block->address)};
}

} // namespace mercury::floppy
