// What the checks remember of a run. It lies beside the machine and not in it, and is a value, so
// that it goes backwards with the machine. Its size is bounded by the store's and the program's.
#pragma once

#include "autocode/runtime/storage/code_word.hpp"

#include <map>
#include <set>

namespace mercury::autocode {

/// Words of one sector that have changed in the store since a window read it.
struct StaleWords {
    AuxiliarySector sector;
    std::uint32_t words = 0; ///< Bit n for word n.
    Position changed{};      ///< The statement that wrote the sector,
    Position other_window{}; ///< and the φ1 of the window that it wrote from, if any.
};

/// One of the program's own windows. It stays on record after φ5, since it can still be used.
struct WindowState {
    LongAddress variable; ///< That holds the code word.
    CodeWord code;
    int level = 0; ///< How many downs were waiting when it was opened.
    bool open = true;
    Position opened{};          ///< The line is 0 if it was before the record began.
    Position altered{};         ///< The last φ3 or φ4.
    AuxiliaryRange unwritten{}; ///< The rows of φ3 and φ4 that have yet to be written back.
    /// What lay in the last row of φ4 when it was given out, to tell whether it has been filled.
    std::vector<Short> blank_row{};
    std::vector<StaleWords> stale{};
};

/// Auxiliary words, from the address that is its key, that φ25 or φ28 has used as work space.
struct DestroyedWords {
    AuxiliaryAddress last;
    int routine = 0;
    Position position{};
};

/// A main variable's place, which chapters may know by different names.
struct SharedPlace {
    std::uint32_t spoilt_for = 0; ///< Bit n: the chapter in slot n has lost the value of its name.
    int writer = 0;               ///< The slot of the chapter that last changed it.
};

struct SharedState {
    int load = -1;
    int chapter = 0;           ///< The slot of the one in core.
    std::uint32_t entered = 0; ///< Bit n: the chapter in slot n has been in core.
    /// These are empty unless two chapters of the load differ over a place's name.
    std::vector<SharedPlace> places{};
    std::vector<Short> contents{}; ///< Of the main variables, when the chapter came into core.
};

/// Which windows are open, which words are spoilt, and what spoilt them.
struct StoreState {
    std::vector<WindowState> windows;
    std::map<AuxiliaryAddress, DestroyedWords> destroyed; ///< None overlap.
    SharedState shared;

    /// The words have been given new values, and are no longer spoilt.
    void renew(AuxiliaryRange words);
};

struct CheckRecord {
    StoreState store;
    std::set<Position> warned; ///< The lines that have had their warning, with a column of 0.
    /// The core or control has been set from outside since the chapter was entered, so what was
    /// proved of its indices on translation may be false.
    bool edited = false;
};

} // namespace mercury::autocode
