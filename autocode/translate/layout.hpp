// Where things lie in core and on the drum under Autocode.
#pragma once

#include "autocode/syntax/expression.hpp"
#include "emu/address.hpp"
#include "roms/resident.hpp"

namespace mercury::autocode {

namespace resident = roms::resident;

inline constexpr Page first_chapter_page{2};
inline constexpr int chapter_pages = 13;
inline constexpr Page buffer_page{15};
inline constexpr Page first_variable_page{16};
inline constexpr Page special_page{31};

inline constexpr MediumAddress chapter_start{first_chapter_page.value * mediums_in_page};
inline constexpr int chapter_size = chapter_pages * mediums_in_page;
inline constexpr int main_variable_count = 480;

/// Each function that can be a quickie has a sector, from here on.
inline constexpr Sector first_function_sector{2};
/// Sixteen sectors in which the matrix routines keep the user's variables while they work.
inline constexpr Sector parking_sector{32};
/// Holds auxiliary address 0.
inline constexpr Sector first_auxiliary_sector{128};

inline constexpr int last_slot = 21;
/// A chapter takes thirteen sectors from here, and a fourteenth for its table of labels.
constexpr Sector slot_sector(int slot) {
    return Sector{464 - 16 * slot};
}

constexpr LongAddress as_long(ShortAddress address) {
    return LongAddress{address.value / 4};
}
constexpr MediumAddress as_medium(ShortAddress address) {
    return MediumAddress{address.value / 2};
}

/// The order of the resident code that reads each sector of a chapter.
inline constexpr MediumAddress chapter_read = as_medium(resident::across) + 2;

constexpr ShortAddress index_address(char letter) {
    return resident::indices + (letter - 'i');
}

/// a to h, u to z, π, and then a' to z'.
constexpr LongAddress special_address(char letter, bool primed = false) {
    const int place = letter == pi_letter ? 14 : letter <= 'h' ? letter - 'a' : letter - 'u' + 8;
    return first_long(special_page) + place + (primed ? 15 : 0);
}

/// Main variables reserved under one letter.
struct Group {
    char letter = 'a';
    LongAddress first;
    int count = 0;
};

/// The group with that letter, or null.
const Group* find_group(std::span<const Group> groups, char letter);

/// "x3", "a'" or "π"; empty if no variable lies there.
std::string name_of(LongAddress address, std::span<const Group> groups);

/// A native routine's arguments follow its trap as dummy orders (57), which are never obeyed.
/// Their b says what their n is.
enum class Parameter : int {
    variable = 0,    ///< The address of a long.
    indirect = 1,    ///< The address of a short that holds the address of a long.
    index = 2,       ///< The address of an index.
    literal = 3,     ///< A whole number, -512 to 511.
    accumulator = 4, ///< Nothing: the value is in A.
    modified = 7,    ///< The address of a long, less S.
};

/// Added to a trap's n when its routine is to work in unrounded orders.
inline constexpr int unrounded_flag = 256;
/// Added to a trap's n when its function is kept in the chapter.
inline constexpr int quickie_flag = 512;

} // namespace mercury::autocode
