#include "autocode/runtime/runtime.hpp"

#include "autocode/runtime/card_routines.hpp"
#include "autocode/runtime/checks/checker.hpp"
#include "autocode/runtime/input_output.hpp"
#include "autocode/runtime/routines.hpp"
#include "emu/fault.hpp"

#include <fmt/format.h>

namespace mercury::autocode {

void throw_no_routine(int number) {
    throw Fault(fmt::format("trap {} is not a native routine", number),
                "Control may have run on into numbers.");
}

Traps::Next Runtime::obey(Bus& bus, Short n) const {
    NativeCall call(bus, program_, rules_, checker_, (n & unrounded_flag) == 0);
    const int number = n % unrounded_flag;
    const auto routine = static_cast<Routine>(number);
    const auto within = [routine](Routine first, Routine last) {
        return routine >= first && routine <= last;
    };

    if (within(Routine::sqrt, Routine::min)) {
        obey_function(call, routine, n >= quickie_flag);
    } else if (number >= 1 && number <= 28) {
        obey_storage_routine(call, number);
    } else if (within(Routine::print, Routine::hoot)) {
        obey_input_output(call, routine);
    } else if (within(Routine::complex_copy, Routine::double_divide)) {
        obey_pair_routine(call, routine);
    } else {
        for (const CardRoutines& card : card_routines) {
            if (within(card.first, card.last)) {
                card.obey(call, routine);
                return Next::go_on;
            }
        }
        const Next next = obey_control_routine(call, routine);
        if (next == Next::end) {
            if (checker_ != nullptr) {
                checker_->check_end(call);
            }
            if (const auto unread = unread_data(program_, rules_, bus.machine.reader)) {
                call.fail_check(*unread);
            }
        }
        return next;
    }
    return Next::go_on;
}

} // namespace mercury::autocode
