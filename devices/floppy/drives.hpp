// The timing of the drives, and of the one DMA channel between them and the cache. This says when
// sectors move, and knows nothing of what they hold. Each drive takes its jobs in order. Arms seek
// at the same time, but one sector moves at a time. The drives work while the processor computes:
// their events are queued, and are played up to the present whenever the card is next used.
//
// Not emulated: motors starting, head loading, read errors and retries.
#pragma once

#include "devices/floppy/geometry.hpp"
#include "emu/event_queue.hpp"

namespace mercury::floppy {

enum class Direction : std::uint8_t { read, write };
enum class Activity : std::uint8_t { idle, seeking, reading, writing };

struct Head {
    int cylinder = 0; ///< While seeking, the one sought.
    int side = 0;
    Activity activity = Activity::idle; ///< Reading and writing include the wait for the sector.
};

struct DriveCounts {
    std::uint64_t reads = 0;
    std::uint64_t writes = 0;
    std::uint64_t seeks = 0;
    Duration seeking{};
    Duration turning{}; ///< Waiting for sectors to come round.
    Duration moving{};  ///< Reading and writing them.

    void serialise(Archive& archive) { archive(reads, writes, seeks, seeking, turning, moving); }
};

class Drives {
public:
    /// Adds a drive, with its arm at cylinder 0.
    void add(DiskSize size);

    /// Queues a job, and returns at once.
    void start(Duration now, std::size_t drive, DiskSector sector, Direction direction);
    /// The moment, not before `now`, at which no job in this direction is left.
    [[nodiscard]] Duration finish(Duration now, Direction direction);

    /// How long a job that was queued now would wait for its sector to come round, after any seek.
    /// It is 0 if another job would have kept it from the turn before, however soon it had come.
    Duration turning_time(Duration now, std::size_t drive, DiskSector sector);

    bool busy(Duration now) const;
    /// Where the head is at `now`. In slow motion that may be within a seek or a transfer that the
    /// card has already finished. During a seek, the cylinder is the one that the arm is passing.
    Head head_in_motion(std::size_t drive, Duration now) const;
    const DriveCounts& counts() const { return counts_; }

    /// When loading, the drives must have been added already.
    void serialise(Archive& archive);

private:
    struct Job {
        DiskSector sector;
        Direction direction = Direction::read;

        void serialise(Archive& archive) { archive(sector, direction); }
    };
    /// A seek or a transfer that has been begun. It is only for showing, and is not saved.
    struct Move {
        Duration start{};
        Duration end{};
        int from_cylinder = 0;
        Head head;
    };
    struct Drive {
        const Geometry* geometry = nullptr;
        Head head;
        std::vector<Job> jobs;
        std::array<Move, 8> moves{}; ///< The latest first.
    };

    Drives as_at(Duration now) const;
    void catch_up(Duration now);
    void dispatch(Duration now);
    void begin_seek(Duration now, std::size_t number);
    void begin_transfer(Duration now, std::size_t number);
    void begin_move(std::size_t number, const Move& move);
    bool channel_taken() const;
    bool waiting(Direction direction) const;
    bool consistent(std::size_t number) const;

    std::vector<Drive> drives_;
    EventQueue<std::uint8_t> events_; ///< The drive whose seek or transfer then ends.
    DriveCounts counts_;
};

} // namespace mercury::floppy
