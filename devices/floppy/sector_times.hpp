// Measures on the emulated card the four times that Goldman published, for `mercury timing`.
#pragma once

#include "devices/floppy/geometry.hpp"
#include "emu/tools/timing_row.hpp"

#include <vector>

namespace mercury::floppy {

/// Each is the time for which one 256-byte sector holds the host.
struct SectorTimes {
    Duration in_sequence;  ///< No cache: a track read in order, from the best starting angle.
    Duration worst;        ///< No cache: one sector under the arm, from the worst starting angle.
    Duration cached;       ///< Four cached sectors, read in turn.
    Duration cached_worst; ///< The least recently used page of a full cache.
};

SectorTimes measure_sector_times(DiskSize size, int cache_kib = 32);
/// The time for each sector, when `count` of them are read in turn, again and again.
Duration cycling_time(DiskSize size, int cache_kib, std::size_t count);

/// The measured times beside Goldman's.
std::vector<TimingRow> timing_rows_of(const SectorTimes& times);
/// Those rows, measured with the disk and the cache that Goldman used; and the speed-up that he
/// claimed.
std::vector<TimingRow> timing_rows();

} // namespace mercury::floppy
