// How files lie on a disk. The three levels of a file are Goldman's; the bytes are ours.
//
//   sector 0       the image's label (image.hpp)
//   sectors 1, 2   the disk header: a pointer to the header of each file, 128 to a sector
//   file header    the length in its first four bytes; 64 pointers to bins in its second half
//   bin            128 pointers to data sectors
//
// A pointer is a sector number in two bytes, low first, and 0 is null. Whatever no pointer reaches
// is free, so there is no map of free space that could disagree with the files.
#pragma once

#include "devices/floppy/disk.hpp"

namespace mercury::floppy {

inline constexpr int last_file = 255;
inline constexpr int pointers_in_sector = 128;
inline constexpr int bins_in_file = 64;
inline constexpr std::size_t bytes_in_file = bins_in_file * pointers_in_sector * bytes_in_sector;
inline constexpr int disk_header_sectors = 2;
inline constexpr int reserved_sectors = 1 + disk_header_sectors;
inline constexpr DiskSector null_sector{0};

/// The five levels of the page tree. All but the root are kinds of sector too.
enum class Level : std::uint8_t { root, disk, file, bin, data };

/// What a sector is to the files of its disk.
struct Role {
    Level level = Level::root;
    int file = 0;  ///< 0 in the disk header.
    int index = 0; ///< Which sector of the disk header, or which bin or data sector of the file.

    /// The sector that points to this one.
    Role parent() const;
    /// Which of the parent's pointers does so.
    std::size_t place_in_parent() const;

    void serialise(Archive& archive) { archive(level, file, index); }
    bool operator==(const Role&) const = default;
};

/// "disk header", "file 3", "bin 0 of file 3" or "data sector 17 of file 3".
std::string describe(const Role& role);

constexpr DiskSector disk_header_sector(int index) {
    return DiskSector{1 + index};
}

DiskSector pointer(const SectorData& sector, std::size_t place);
void set_pointer(SectorData& sector, std::size_t place, DiskSector target);

/// One more than the highest byte address ever written.
std::size_t file_length(const SectorData& header);
void set_file_length(SectorData& header, std::size_t length);

} // namespace mercury::floppy
