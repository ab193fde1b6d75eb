// The way from the processor, or a native routine, to the devices. It exists only during a run, so
// that whoever is watching need not be part of the machine.
#pragma once

#include "emu/machine.hpp"

namespace mercury {

enum class Direction : std::uint8_t { read, write };

struct Transfer {
    std::string_view device; ///< Valid for as long as the program runs.
    Direction direction = Direction::read;
    Sector sector;
    std::optional<Page> page; ///< Absent when the words do not fill one page.
    Duration start{};
    Duration end{};
    bool in_routine = false;   ///< Made by a native routine, which may have more to do.
    Short routine = 0;         ///< The n of its trap, if so.
    MediumAddress at{};        ///< The order or trap that made it.
    int words = longs_in_page; ///< That were wanted. 0 for a sector read only to be written back.
    Latency latency{};
};

/// What can hold the processor, apart from a transfer.
enum class Peripheral : std::uint8_t { reader, punch, card };

class Observer {
public:
    virtual ~Observer() = default;

    /// Asked once in each run(). Saying no spares the cost of the next two.
    virtual bool watches_transfers() const { return true; }

    /// After each transfer, even within a native routine. An exception of the observer's own passes
    /// out through run(), and leaves the machine as it is at that moment, fit only to be looked at.
    virtual void transferred(const Machine& /*machine*/, const Transfer& /*transfer*/) {}
    /// After each row of tape, and each command to a card. `asked` is the time before any wait.
    virtual void used(const Machine& /*machine*/, Peripheral /*peripheral*/, Duration /*asked*/) {}

    /// The outbox has filled, perhaps within a long native routine, and may be emptied now.
    virtual void collect(Machine& /*machine*/) {}

    /// The reader is empty. To go on, load another tape and return true.
    virtual bool reload(Machine& /*machine*/) { return false; }
};

class Bus {
public:
    Bus(Machine& connected, Observer* observer)
        : machine(connected), observer_(observer),
          transfers_watched_(observer != nullptr && observer->watches_transfers()) {}

    /// `words` is for Transfer::words.
    void read(BackingStore& store, Sector sector, Page page, int words = longs_in_page);
    void write(BackingStore& store, Sector sector, Page page, int words = longs_in_page);
    /// For a transfer that a routine has made on a card by other means.
    void report(const Transfer& transfer);
    /// For any other use of a peripheral, which began at `asked`.
    void report(Peripheral peripheral, Duration asked);

    /// Whether there is a row to read, after offering the observer the chance to supply one.
    bool tape_ready();
    /// Throws TapeOut.
    TapeRow read_row();
    void punch(TapeRow row);
    void signal(Signal::Kind kind, std::uint8_t a = 0, std::uint8_t b = 0);

    Machine& machine;
    // Kept by the processor, for Transfer.
    bool in_routine = false;
    Short routine = 0;
    MediumAddress at;

private:
    void report(const BackingStore& store, Direction direction, Sector sector, Page page,
                Duration start, int words);

    Observer* observer_;
    bool transfers_watched_;
};

/// Native routines, reached through a function code that the hardware left unassigned.
class Traps {
public:
    virtual ~Traps() = default;

    enum class Next { go_on, end };

    /// Control is already past the trap. The routine charges the clock for all of its time, at
    /// least that of one order, and may throw a Fault or TapeOut.
    virtual Next obey(Bus& bus, Short routine) const = 0;
};

} // namespace mercury
