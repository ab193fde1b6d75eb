#include "autocode/translate/layout.hpp"

#include "autocode/syntax/routine.hpp"
#include "emu/order_code.hpp"

namespace mercury::autocode {

static_assert(index_address('i') == ShortAddress{116} && index_address('t') == ShortAddress{127});
static_assert(resident::shorts.size() <= 2 * shorts_in_page);
static_assert(resident::shorts[resident::stray_jump.value + 1] ==
              static_cast<int>(Routine::stray_jump));

const Group* find_group(std::span<const Group> groups, char letter) {
    for (const Group& group : groups) {
        if (group.letter == letter) {
            return &group;
        }
    }
    return nullptr;
}

std::string name_of(LongAddress address, std::span<const Group> groups) {
    for (const Group& group : groups) {
        if (address >= group.first && address < group.first + group.count) {
            return letter_name(group.letter) + std::to_string(address - group.first);
        }
    }
    for (const char letter : std::string_view("abcdefghuvwxyz")) {
        for (const bool primed : {false, true}) {
            if (special_address(letter, primed) == address) {
                return letter_name(letter, primed);
            }
        }
    }
    return address == special_address(pi_letter) ? letter_name(pi_letter) : "";
}

} // namespace mercury::autocode
