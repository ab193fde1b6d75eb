#include "devices/floppy/geometry.hpp"

#include <cstdlib>

namespace mercury::floppy {
namespace {

// In double density, 62 bytes of marks, identifier, gap and checks go with a sector's data.
constexpr int recorded_bytes = 318;

constexpr std::array<std::size_t, 8> eight_inch_blocks{1, 2, 3, 5, 8, 13, 26, 52};
constexpr std::array<std::size_t, 6> five_inch_blocks{1, 2, 4, 8, 16, 32};

// Goldman gives no seek times. These are ours, of the order usual in drives of his day.
constexpr Geometry eight_inch{
    .name = "8-inch",
    .most_drives = 4,
    .cylinders = 77,
    .sectors_in_track = 26,
    .revolution = 166'667us,              // 360 rpm
    .sector_time = recorded_bytes * 16us, // 500 kbit/s
    .step = 3ms,
    .settling = 15ms,
    .block_sizes = eight_inch_blocks,
};
constexpr Geometry five_inch{
    .name = "5¼-inch",
    .most_drives = 3,
    .cylinders = 80,
    .sectors_in_track = 16,
    .revolution = 200ms,                  // 300 rpm
    .sector_time = recorded_bytes * 32us, // 250 kbit/s
    .step = 6ms,
    .settling = 15ms,
    .block_sizes = five_inch_blocks,
};

} // namespace

int Geometry::place_of(DiskSector sector) const {
    // Interleaved 2:1: the first half of a track's sectors take the even places.
    const int number = sector.value % sectors_in_track;
    const int half = sectors_in_track / 2;
    const int interleaved = number < half ? 2 * number : 2 * (number - half) + 1;
    // Each track starts a place later than the last, and each cylinder a seek later again, so that
    // a run of sectors does not lose a revolution where it changes track.
    const auto seek_places = static_cast<int>(seek_time(0, 1) * sectors_in_track / revolution) + 1;
    const int skew = sector.value / sectors_in_track + cylinder_of(sector) * seek_places;
    return (interleaved + skew) % sectors_in_track;
}

Duration Geometry::next_pass(DiskSector sector, Duration moment) const {
    const Duration angle = revolution * place_of(sector) / sectors_in_track;
    return moment + (angle - moment % revolution + revolution) % revolution;
}

Duration Geometry::seek_time(int from_cylinder, int to_cylinder) const {
    const int steps = std::abs(to_cylinder - from_cylinder);
    return steps == 0 ? Duration{} : steps * step + settling;
}

const Geometry& geometry_of(DiskSize size) {
    return size == DiskSize::eight_inch ? eight_inch : five_inch;
}

} // namespace mercury::floppy
