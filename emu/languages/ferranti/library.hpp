// The library, Q1 to Q19. The routines are native and ours; their room, their conventions and their
// times are the original's. The times are calibrated against it.
#pragma once

#include "emu/bus.hpp"
#include "emu/fault.hpp"

#include <span>
#include <string_view>

namespace mercury::ferranti {

/// What the original routine left in Bt. Where that was rubbish, ours leaves Bt alone.
enum class BtAfter : std::uint8_t { kept, b6, rubbish };

/// Thrown where the original jumped to medium 9. It is an ordinary fault unless the program has
/// planted its own order there.
struct ErrorExit : Fault {
    ErrorExit(int routine, std::string_view cause, std::string advice = {});
};

struct LibraryRoutine {
    int number;
    int mediums;
    /// For an ordinary argument. 0 where it is the tape that takes the time.
    Duration usual_time;
    /// Such as "A = √A".
    std::string_view effect;
    /// Charges the clock, and may throw ErrorExit.
    void (*obey)(Bus& bus);
    BtAfter bt = BtAfter::kept;
};

std::span<const LibraryRoutine> library_routines();
const LibraryRoutine* find_library_routine(int number);

void print_signed_short(Bus& bus);
void print_unsigned_short(Bus& bus);
void print_fixed_point(Bus& bus);
void print_floating_point(Bus& bus);
void read_short(Bus& bus);
void read_long(Bus& bus);

} // namespace mercury::ferranti
