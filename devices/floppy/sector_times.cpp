#include "devices/floppy/sector_times.hpp"

#include "devices/floppy/controller.hpp"
#include "devices/floppy/files.hpp"

#include <fmt/format.h>
#include <random>

namespace mercury::floppy {
namespace {

/// A card whose file 1 is one bin of data, and a stopwatch.
struct TimedCard {
    TimedCard(DiskSize size, int cache_kib)
        : card(std::array{with_file(Disk(size), 1, Bytes(pointers_in_sector * bytes_in_sector, 1))},
               {.cache_kib = cache_kib}) {}

    Duration read(std::size_t first_sector, std::size_t count) {
        const Duration start = clock.now;
        for (std::size_t sector = first_sector; sector < first_sector + count; ++sector) {
            SectorData data;
            card.read(clock, {}, sector * bytes_in_sector, data);
        }
        return (clock.now - start) / static_cast<Duration::rep>(count);
    }

    Controller card;
    Clock clock;
};

/// The least and the greatest time a sector, over starting angles half a degree apart.
std::pair<Duration, Duration> uncached_range(DiskSize size, std::size_t count) {
    constexpr int angles = 720;
    const Duration revolution = geometry_of(size).revolution;
    TimedCard timed(size, 0);
    timed.read(0, 1); // Brings in the pointers, and the arm to the track.
    std::pair range{Duration::max(), Duration::min()};
    for (int angle = 0; angle < angles; ++angle) {
        timed.clock.compute(revolution - timed.clock.now % revolution +
                            revolution * angle / angles);
        const Duration time = timed.read(0, count);
        range = {std::min(range.first, time), std::max(range.second, time)};
    }
    return range;
}

/// How many times quicker the cache makes reads among `count` sectors, once it holds them all.
double cache_speed_up(std::size_t count, bool in_order) {
    const auto time = [&](int cache_kib) {
        TimedCard timed(DiskSize::eight_inch, cache_kib);
        timed.read(0, count);
        std::minstd_rand random;
        Duration total{};
        for (std::size_t read = 0; read < 960; ++read) {
            total += timed.read((in_order ? read : random()) % count, 1);
        }
        return in_milliseconds(total);
    };
    return time(0) / time(largest_cache_kib);
}

} // namespace

Duration cycling_time(DiskSize size, int cache_kib, std::size_t count) {
    TimedCard timed(size, cache_kib);
    timed.read(0, count);
    return timed.read(0, count);
}

SectorTimes measure_sector_times(DiskSize size, int cache_kib) {
    constexpr std::size_t pointer_pages = 3;
    constexpr std::size_t data_pages = largest_cache_kib * 1024 / bytes_in_sector - pointer_pages;
    const auto track = static_cast<std::size_t>(geometry_of(size).sectors_in_track);
    return {uncached_range(size, track).first, uncached_range(size, 1).second,
            cycling_time(size, cache_kib, 4), cycling_time(size, cache_kib, data_pages)};
}

std::vector<TimingRow> timing_rows_of(const SectorTimes& times) {
    const auto row = [](const char* name, Basis basis, double published, Duration time) {
        constexpr double tolerance = 0.02;
        return TimingRow{
            .group = "Floppy cache card, one 256-byte sector",
            .name = name,
            .basis = basis,
            .unit = "ms",
            .published = published,
            .measured = {in_milliseconds(time), tolerance},
            .reason = basis == Basis::derived
                          ? "Follows from the rotation; the card's own time comes on top."
                          : "Calibrated: these two fix the cost of a sector and of a link. The "
                            "typical figure holds for a few sectors only: cycling through 30 KiB "
                            "takes nearly the worst."};
    };
    return {
        row("no cache, in sequence", Basis::derived, 12.8, times.in_sequence),
        row("no cache, at worst", Basis::derived, 172, times.worst),
        row("cached, typical (calibrated)", Basis::input, 2.2, times.cached),
        row("cached, at worst (calibrated)", Basis::input, 19, times.cached_worst),
    };
}

std::vector<TimingRow> timing_rows() {
    std::vector<TimingRow> rows = timing_rows_of(measure_sector_times(DiskSize::eight_inch));
    for (const bool in_order : {true, false}) {
        for (const std::size_t count : {8U, 32U, 120U}) {
            rows.push_back(
                {"Floppy cache card, speed-up",
                 fmt::format("{} sectors, {}", count, in_order ? "in order" : "at random"),
                 Basis::compared, "times", 6, Measurement{cache_speed_up(count, in_order)},
                 std::nullopt,
                 "Goldman gives at least six times as typical, for data in the cache. Reading in "
                 "order falls short beyond a few sectors, since each is then last in its chain."});
        }
    }
    return rows;
}

} // namespace mercury::floppy
