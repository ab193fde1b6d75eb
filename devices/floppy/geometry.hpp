// The two sizes of disk: where each sector lies, and when it passes the head.
#pragma once

#include "emu/address.hpp"
#include "emu/clock.hpp"

#include <array>
#include <span>
#include <string_view>

namespace mercury::floppy {

inline constexpr std::size_t bytes_in_sector = 256;
using SectorData = std::array<std::uint8_t, bytes_in_sector>;

/// Counted in the order of the image: along side 0 of a cylinder, along side 1, then inwards.
using DiskSector = Address<struct DiskSectorTag>;

constexpr std::size_t index_of(DiskSector sector) {
    return static_cast<std::size_t>(sector.value);
}

enum class DiskSize : std::uint8_t { eight_inch, five_inch };

struct Geometry {
    static constexpr int sides = 2;

    std::string_view name;
    int most_drives; ///< How many drives of this size the card controls.
    int cylinders;
    int sectors_in_track;
    Duration revolution;
    Duration sector_time; ///< From a sector's identifier to the end of its data.
    Duration step;        ///< For each cylinder crossed.
    Duration settling;    ///< After the last step.
    std::span<const std::size_t> block_sizes; ///< The buddy table, up to one cylinder.

    int sectors_in_cylinder() const { return sides * sectors_in_track; }
    int sector_count() const { return cylinders * sectors_in_cylinder(); }
    std::size_t image_size() const {
        return index_of(DiskSector{sector_count()}) * bytes_in_sector;
    }
    bool holds(DiskSector sector) const {
        return sector.value >= 0 && sector.value < sector_count();
    }
    int cylinder_of(DiskSector sector) const { return sector.value / sectors_in_cylinder(); }
    int side_of(DiskSector sector) const { return sector.value / sectors_in_track % sides; }

    /// The sector's place round its track, counted from the index hole.
    int place_of(DiskSector sector) const;
    /// The first moment, not before `moment`, at which the sector reaches the head. Every disk is
    /// at its index hole at time 0.
    Duration next_pass(DiskSector sector, Duration moment) const;
    Duration seek_time(int from_cylinder, int to_cylinder) const;
};

const Geometry& geometry_of(DiskSize size);

} // namespace mercury::floppy
