#include "ui/gui/core_use.hpp"

#include "autocode/runtime/storage/workspace.hpp"

namespace mercury::gui {
namespace {

using autocode::CodeWord;

constexpr int first_matrix_routine = 8;
constexpr int last_matrix_routine = 28;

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
        if (machine.core.get(address) != parked_word(machine, address) &&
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

std::optional<int> borrowing_routine(const debugger::Debugger& engine) {
    constexpr auto parking_transfers = pages_in_core - autocode::first_variable_page.value;
    const Order order = order_at(engine.machine().core, engine.address());
    const bool borrowing = engine.moment().transfers >= parking_transfers &&
                           order.bits == trap_bits && order.n >= first_matrix_routine &&
                           order.n <= last_matrix_routine;
    return borrowing ? std::optional<int>(order.n) : std::nullopt;
}

Word parked_word(const Machine& machine, LongAddress address) {
    return machine.drum
        .peek(autocode::parking_sector + (page_of(address) - autocode::first_variable_page))
        .word(address.value % longs_in_page);
}

std::vector<OpenWindow> open_windows(const debugger::Debugger& engine) {
    const Machine& machine = engine.machine();
    if (const std::optional<int> routine = borrowing_routine(engine)) {
        return routine_windows(machine, *routine);
    }
    const std::span<const autocode::Group> groups =
        debugger::groups_in_force(engine.job(), machine);
    std::vector<OpenWindow> windows;
    for (LongAddress address = first_long(autocode::first_variable_page);
         address.value < longs_in_core; address = address + 1) {
        const std::optional<CodeWord> code =
            autocode::as_code_word(machine.core.get(address), groups);
        std::string name = code ? autocode::name_of(address, groups) : "";
        if (!name.empty()) {
            const auto group =
                std::ranges::find(groups, first_long(code->first_page), &autocode::Group::first);
            windows.push_back(
                {std::move(name), group->letter, group->count / longs_in_page, *code});
        }
    }
    return windows;
}

} // namespace mercury::gui
