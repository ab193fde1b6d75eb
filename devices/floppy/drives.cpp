#include "devices/floppy/drives.hpp"

#include <algorithm>

namespace mercury::floppy {

void Drives::add(DiskSize size) {
    drives_.push_back({&geometry_of(size), {}, {}});
}

void Drives::start(Duration now, std::size_t drive, DiskSector sector, Direction direction) {
    catch_up(now);
    drives_.at(drive).jobs.push_back({sector, direction});
    ++(direction == Direction::read ? counts_.reads : counts_.writes);
    dispatch(now);
}

Duration Drives::finish(Duration now, Direction direction) {
    catch_up(now);
    while (waiting(direction)) {
        now = events_.entries().front().time;
        catch_up(now);
    }
    return now;
}

Duration Drives::turning_time(Duration now, std::size_t drive, DiskSector sector) {
    catch_up(now);
    const auto& [geometry, head, jobs, moves] = drives_.at(drive);
    const Duration ready = now + geometry->seek_time(head.cylinder, geometry->cylinder_of(sector));
    const Duration turning = geometry->next_pass(sector, ready) - ready;
    const bool was_free = now - (geometry->revolution - turning) >= moves.front().end;
    return jobs.empty() && was_free ? turning : 0us;
}

bool Drives::busy(Duration now) const {
    return !as_at(now).events_.empty();
}

Head Drives::head_in_motion(std::size_t drive, Duration now) const {
    const Drive later = as_at(now).drives_.at(drive);
    Head head = later.head;
    for (const Move& move : later.moves) {
        if (now < move.start) {
            head = {move.from_cylinder, head.side};
        } else if (now < move.end) {
            const auto steps = static_cast<int>((now - move.start) / later.geometry->step);
            head = move.head;
            head.cylinder =
                std::clamp(head.cylinder, move.from_cylinder - steps, move.from_cylinder + steps);
        }
    }
    return head;
}

Drives Drives::as_at(Duration now) const {
    Drives later = *this;
    later.catch_up(now);
    return later;
}

void Drives::catch_up(Duration now) {
    while (const auto due = events_.pop_due(now)) {
        Drive& drive = drives_[due->event];
        if (drive.head.activity != Activity::seeking) {
            drive.jobs.erase(drive.jobs.begin());
        }
        drive.head.activity = Activity::idle;
        dispatch(due->time);
    }
}

void Drives::dispatch(Duration now) {
    for (std::size_t number = 0; number < drives_.size(); ++number) {
        const Drive& drive = drives_[number];
        if (drive.jobs.empty() || drive.head.activity != Activity::idle) {
            continue;
        }
        if (drive.head.cylinder != drive.geometry->cylinder_of(drive.jobs.front().sector)) {
            begin_seek(now, number);
        } else if (!channel_taken()) {
            begin_transfer(now, number);
        }
    }
}

void Drives::begin_seek(Duration now, std::size_t number) {
    Drive& drive = drives_[number];
    const int cylinder = drive.geometry->cylinder_of(drive.jobs.front().sector);
    const Duration span = drive.geometry->seek_time(drive.head.cylinder, cylinder);
    ++counts_.seeks;
    counts_.seeking += span;
    begin_move(
        number,
        {now, now + span, drive.head.cylinder, {cylinder, drive.head.side, Activity::seeking}});
}

void Drives::begin_transfer(Duration now, std::size_t number) {
    Drive& drive = drives_[number];
    const Job& job = drive.jobs.front();
    const Duration arrival = drive.geometry->next_pass(job.sector, now);
    const Head head{drive.head.cylinder, drive.geometry->side_of(job.sector),
                    job.direction == Direction::read ? Activity::reading : Activity::writing};
    counts_.turning += arrival - now;
    counts_.moving += drive.geometry->sector_time;
    begin_move(number, {now, arrival + drive.geometry->sector_time, head.cylinder, head});
}

void Drives::begin_move(std::size_t number, const Move& move) {
    Drive& drive = drives_[number];
    drive.head = move.head;
    std::copy_backward(drive.moves.begin(), drive.moves.end() - 1, drive.moves.end());
    drive.moves.front() = move;
    events_.schedule(move.end, static_cast<std::uint8_t>(number));
}

bool Drives::channel_taken() const {
    return std::any_of(drives_.begin(), drives_.end(), [](const Drive& drive) {
        return drive.head.activity == Activity::reading || drive.head.activity == Activity::writing;
    });
}

bool Drives::waiting(Direction direction) const {
    return std::any_of(drives_.begin(), drives_.end(), [&](const Drive& drive) {
        return std::any_of(drive.jobs.begin(), drive.jobs.end(),
                           [&](const Job& job) { return job.direction == direction; });
    });
}

void Drives::serialise(Archive& archive) {
    for (Drive& drive : drives_) {
        archive(drive.head.cylinder, drive.head.side, drive.head.activity, drive.jobs);
    }
    archive(events_, counts_);
    for (const auto& entry : events_.entries()) {
        archive.require(entry.event < drives_.size() && entry.time >= 0us,
                        "a floppy event is for no drive or no time");
    }
    for (std::size_t number = 0; number < drives_.size(); ++number) {
        archive.require(consistent(number), "a floppy drive is in an impossible state");
    }
}

bool Drives::consistent(std::size_t number) const {
    // The processor is let go only when every job is done, but for one write from the cache.
    constexpr std::size_t most_jobs = 1;
    const auto& [geometry, head, jobs, moves] = drives_[number];
    const auto events = std::count_if(events_.entries().begin(), events_.entries().end(),
                                      [&](const auto& entry) { return entry.event == number; });
    if (head.cylinder < 0 || head.cylinder >= geometry->cylinders || head.side < 0 ||
        head.side >= Geometry::sides || head.activity > Activity::writing) {
        return false;
    }
    if (head.activity == Activity::idle) {
        return events == 0 && jobs.empty();
    }
    return events == 1 && jobs.size() == most_jobs && geometry->holds(jobs.front().sector) &&
           jobs.front().direction <= Direction::write;
}

} // namespace mercury::floppy
