#include "ui/shared/scenes/windows.hpp"

#include "autocode/runtime/storage/workspace.hpp"
#include "emu/support/ranges.hpp"

namespace mercury::scenes {
namespace {

using autocode::CodeWord;

int window_pages_of(int routine) {
    return routine <= 10                    ? autocode::tape_window_pages
           : routine == 25 || routine == 28 ? autocode::reduction_pages
                                            : autocode::standard_window_pages;
}

/// A matrix routine keeps its code words in a, b and c, once it has parked the program's.
std::vector<OpenWindow> routine_windows(const Machine& machine, int routine) {
    std::vector<OpenWindow> windows;
    for (const char letter : {'a', 'b', 'c'}) {
        const LongAddress address = autocode::special_address(letter);
        const CodeWord code = CodeWord::unpacked(machine.core.get(address));
        if (machine.core.get(address) != describe::parked_word(machine, address) &&
            code.first_page >= autocode::first_variable_page &&
            code.first_page < autocode::special_page) {
            windows.push_back(
                {std::string(1, letter), static_cast<char>(letter - 'a' + 'A'),
                 std::min(window_pages_of(routine), autocode::special_page - code.first_page),
                 code});
        }
    }
    return windows;
}

} // namespace

std::vector<OpenWindow> open_windows(const debugger::Debugger& engine) {
    const Machine& machine = engine.machine();
    if (const std::optional<int> routine = describe::borrowing_routine(engine)) {
        return routine_windows(machine, *routine);
    }
    const std::span<const autocode::Group> groups =
        debugger::groups_in_force(engine.job(), machine);
    std::vector<OpenWindow> windows;
    for (const autocode::WindowState& window : engine.store_state().windows) {
        const auto group =
            ranges::find(groups, first_long(window.code.first_page), &autocode::Group::first);
        // A window that only reads is seldom closed: its code word is put to some other use.
        if (window.open && group != groups.end() &&
            machine.core.get(window.variable) == window.code.packed()) {
            windows.push_back({autocode::name_of(window.variable, groups), group->letter,
                               group->count / longs_in_page, window.code});
        }
    }
    return windows;
}

} // namespace mercury::scenes
