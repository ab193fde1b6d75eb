// The sectors of one disk. Copies share every track that neither has changed, so a copy is cheap.
#pragma once

#include "devices/floppy/geometry.hpp"
#include "emu/archive.hpp"

#include <memory>

namespace mercury::floppy {

bool all_zero(std::span<const std::uint8_t> bytes);

class Disk {
public:
    /// All zero, which is also a sound disk with no files.
    explicit Disk(DiskSize size = DiskSize::eight_inch);

    DiskSize size() const { return size_; }
    const Geometry& geometry() const { return geometry_of(size_); }

    /// The sector must be on the disk.
    const SectorData& get(DiskSector sector) const;
    void set(DiskSector sector, const SectorData& data);

    void serialise(Archive& archive);
    /// Holds only the tracks that differ from those of `base`, whose size this disk has.
    void serialise_against(Archive& archive, const Disk& base);
    bool operator==(const Disk& other) const;

private:
    using Track = std::shared_ptr<std::vector<SectorData>>; ///< Null while never written.

    static bool same(const Track& a, const Track& b);
    std::size_t track_length() const;

    DiskSize size_;
    std::vector<Track> tracks_;
};

} // namespace mercury::floppy
