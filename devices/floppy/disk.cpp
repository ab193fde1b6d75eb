#include "devices/floppy/disk.hpp"

#include <cstring>

namespace mercury::floppy {

bool all_zero(std::span<const std::uint8_t> bytes) {
    // The first byte is zero and each equals the next; memcmp is far quicker than a loop.
    return bytes.empty() ||
           (bytes[0] == 0 && std::memcmp(bytes.data(), bytes.data() + 1, bytes.size() - 1) == 0);
}

Disk::Disk(DiskSize size)
    : size_(size), tracks_(static_cast<std::size_t>(geometry().cylinders * Geometry::sides)) {}

const SectorData& Disk::get(DiskSector sector) const {
    static constexpr SectorData blank{};
    const Track& track = tracks_.at(index_of(sector) / track_length());
    return track ? (*track)[index_of(sector) % track_length()] : blank;
}

void Disk::set(DiskSector sector, const SectorData& data) {
    if (get(sector) == data) {
        return;
    }
    Track& track = tracks_[index_of(sector) / track_length()];
    if (!track) {
        track = std::make_shared<Track::element_type>(track_length());
    } else if (track.use_count() > 1) {
        track = std::make_shared<Track::element_type>(*track);
    }
    (*track)[index_of(sector) % track_length()] = data;
}

void Disk::serialise(Archive& archive) {
    DiskSize size = size_;
    archive(size);
    archive.require(size <= DiskSize::five_inch, "a floppy disk is of no known size");
    serialise_against(archive, Disk(size));
}

void Disk::serialise_against(Archive& archive, const Disk& base) {
    if (archive.loading()) {
        *this = base;
    }
    for (std::size_t number = 0; number < tracks_.size(); ++number) {
        bool differs = !same(tracks_[number], base.tracks_[number]);
        archive(differs);
        if (!differs) {
            continue;
        }
        Track track = tracks_[number];
        if (archive.loading() || !track) {
            track = std::make_shared<Track::element_type>(track_length());
        }
        for (SectorData& sector : *track) {
            archive(sector);
        }
        tracks_[number] = std::move(track);
    }
}

bool Disk::operator==(const Disk& other) const {
    return size_ == other.size_ &&
           std::equal(tracks_.begin(), tracks_.end(), other.tracks_.begin(), same);
}

bool Disk::same(const Track& a, const Track& b) {
    if (a == b) {
        return true;
    }
    if (a && b) {
        return *a == *b;
    }
    const Track& written = a ? a : b;
    return std::all_of(written->begin(), written->end(), all_zero);
}

std::size_t Disk::track_length() const {
    return static_cast<std::size_t>(geometry().sectors_in_track);
}

} // namespace mercury::floppy
