// What the floppy card offers the profile: the same requests, made of a card with another cache.
#include "devices/floppy/floppy_card.hpp"
#include "ui/shared/cards/card_kind.hpp"

#include <fmt/format.h>
#include <utility>

namespace mercury::cards {
namespace {

const floppy::Controller& controller_in(const Machine& machine) {
    return machine.find_card<floppy::FloppyCard>()->controller();
}

/// The same disks, behind an empty cache of another size.
CardReplay replay_with_cache(const floppy::Controller& fitted, int cache_kib) {
    std::vector<floppy::Disk> disks;
    disks.reserve(fitted.volumes().size());
    for (std::size_t drive = 0; drive < fitted.volumes().size(); ++drive) {
        disks.push_back(fitted.contents(drive));
    }
    auto repeat = [model = floppy::Controller(disks, {cache_kib, fitted.settings().policy}),
                   serial = fitted.latest().serial](Clock& clock, const Machine& machine) mutable {
        const floppy::Controller& real = controller_in(machine);
        const floppy::Request& request = real.latest();
        if (std::exchange(serial, request.serial) == request.serial) {
            return false;
        }
        Bytes bytes(request.count);
        if (bytes.empty()) {
            model.flush(clock);
        } else if (request.direction == floppy::Direction::read) {
            model.read(clock, request.file, request.address, bytes);
        } else {
            real.peek(request.file, request.address, bytes); // Zeros take no room on a disk.
            model.write(clock, request.file, request.address, bytes);
        }
        return true;
    };
    return {std::move(repeat), [cache_kib](const Machine& machine) {
                const floppy::Controller& real = controller_in(machine);
                return fmt::format(
                    "The sectors that it goes back to have outgrown the cache of {} KiB{}. With "
                    "--floppy-cache {},",
                    real.settings().cache_kib,
                    cache_kib == 0 ? ", and searching it costs more than it saves" : "", cache_kib);
            }};
}

std::string advise_floppy_rewrite(const Machine& machine) {
    const floppy::Controller& real = controller_in(machine);
    std::size_t in_use = 0;
    for (const floppy::Volume& volume : real.volumes()) {
        in_use += static_cast<std::size_t>(volume.disk.geometry().sector_count()) -
                  volume.space.free_units();
    }
    // Writing a sector once and reading it once are misses in any order.
    if (real.counts().misses <= 5 * in_use / 2 || in_use <= real.pages().capacity()) {
        return {};
    }
    return fmt::format("The {} KiB that it goes back to have outgrown the cache of {} KiB, which "
                       "missed {} times. If it finished with each part of its data while that "
                       "part was in the cache,",
                       in_use * floppy::bytes_in_sector / 1024, real.settings().cache_kib,
                       real.counts().misses);
}

/// Nothing is quicker than reading as many bytes of an empty file, which needs no disk.
CardReplay replay_without_misses(const floppy::Controller& fitted) {
    floppy::Controller empty(std::array{floppy::Disk()});
    Clock unseen;
    std::array<std::uint8_t, 1> byte{};
    empty.read(unseen, {}, 0, byte); // Brings in the disk's header.
    auto repeat = [model = std::move(empty),
                   serial = fitted.latest().serial](Clock& clock, const Machine& machine) mutable {
        const floppy::Request& request = controller_in(machine).latest();
        if (std::exchange(serial, request.serial) == request.serial || request.count == 0) {
            return false;
        }
        Bytes bytes(request.count);
        model.read(clock, {}, request.address, bytes);
        return true;
    };
    return {std::move(repeat), advise_floppy_rewrite, true};
}

} // namespace

std::vector<CardReplay> floppy_replays(const Machine& machine) {
    const floppy::Controller& fitted = controller_in(machine);
    const bool largest = fitted.settings().cache_kib == floppy::largest_cache_kib;
    return {replay_with_cache(fitted, largest ? 0 : floppy::largest_cache_kib),
            replay_without_misses(fitted)};
}

} // namespace mercury::cards
