// What a program finds in page 0: two constants, the chapter change, and the error exit.
//
// The places are Ferranti's; the traps behind them are ours. Save states hold the traps' numbers,
// the chapter map and the links sector, so none can change without a migration.
#pragma once

#include "emu/bus.hpp"
#include "emu/languages/ferranti/program.hpp"

namespace mercury::ferranti {

inline constexpr MediumAddress chapter_change{4};
inline constexpr MediumAddress error_exit{9};
/// The shorts that say which sector each page came from, and so which chapters are in core.
inline constexpr ShortAddress chapter_map{10};
inline constexpr int chapter_map_size = 18;

/// Holds the cue of the present chapter, and those of the downs that wait for an up.
inline constexpr Sector links_sector{478};
/// Holds page 0 while a chapter is changed.
inline constexpr Sector page_zero_sector{479};

/// Library routine q is this trap plus q.
inline constexpr int library_traps = 200;
inline constexpr int change_trap = 240;
inline constexpr int error_trap = 241;
/// Fills the room that a library routine took.
inline constexpr int stray_trap = 242;

constexpr Order trap(int number) {
    return {trap_bits, 0, to_short(number)};
}

/// In S, asks the chapter change for an up. Otherwise S is the medium after a cue.
inline constexpr int up_signal = 1;

/// A long that says which pages to bring from the drum, and where to enter them.
struct Cue {
    Sector first_sector;
    Page first_page;
    Page last_page;
    MediumAddress entry;
    bool down = false;

    std::array<Short, 4> shorts() const;
    static Cue from_shorts(const std::array<Short, 4>& shorts);
};

Cue cue_for(const Chapter& chapter, MediumAddress entry, bool down = false);

/// Page 0 and the links sector, for a program that has been entered by this cue.
void set_up_page_zero(Machine& machine, const Cue& cue);

/// Across, down or up, as S says. It keeps A and B1 to B6, and leaves the entry in S.
void change_chapter(Bus& bus);

/// The sector that the chapter change last brought to a page.
std::optional<Sector> sector_in(const Core& core, Page page);

/// Where each waiting down will come back to, outermost first.
std::vector<Cue> waiting_downs(const Drum& drum);

} // namespace mercury::ferranti
