#include "autocode/runtime/native_call.hpp"

#include "autocode/runtime/checks/checker.hpp"
#include "autocode/runtime/source_map.hpp"

#include <cmath>
#include <fmt/format.h>

namespace mercury::autocode {
namespace {

/// Inlined, since returning an Order through memory stalls the host for longer than a division
/// takes.
[[gnu::always_inline]] inline Order take_medium(Machine& machine) {
    MediumAddress& control = machine.registers.control;
    const ShortAddress first = first_short(control);
    control = MediumAddress{to_short(control.value + 1)};
    return Order::from_shorts(machine.core.get(first), machine.core.get(first + 1));
}

} // namespace

double whole_part(Word value) {
    constexpr double allowance = 1.0 / 1024;
    const double number = to_double(value);
    const double above = std::ceil(number);
    return above - number < allowance ? above : above - 1;
}

Order NativeCall::next_medium() {
    return take_medium(machine);
}

inline LongAddress NativeCall::long_address(Order parameter) const {
    switch (static_cast<Parameter>(parameter.b)) {
    case Parameter::indirect:
        return LongAddress{core.get(ShortAddress{parameter.n})};
    case Parameter::modified:
        return LongAddress{to_short(parameter.n + machine.registers.b[sac])};
    default:
        return LongAddress{parameter.n};
    }
}

Word NativeCall::value() {
    const Order parameter = take_medium(machine);
    switch (static_cast<Parameter>(parameter.b)) {
    case Parameter::index:
        return standardise(to_signed(core.get(ShortAddress{parameter.n})), fraction_bits, false);
    case Parameter::literal:
        return standardise(to_signed(parameter.n), fraction_bits, false);
    case Parameter::accumulator:
        return machine.registers.a;
    default:
        return core.get(long_address(parameter));
    }
}

int NativeCall::whole(std::string_view what, int least, int most) {
    const double number = whole_part(value());
    if (number < least || number > most) {
        throw Fault(fmt::format("{} is {:.10g}, and must be from {} to {}", what, number + 0.0,
                                least, most));
    }
    return static_cast<int>(number);
}

LongAddress NativeCall::variable() {
    return long_address(take_medium(machine));
}

ShortAddress NativeCall::index() {
    return ShortAddress{take_medium(machine).n};
}

void NativeCall::give(Word value) {
    machine.registers.a = checked(value);
}

void NativeCall::give_index(int value) {
    machine.registers.st = machine.registers.b[sac] = to_short(value);
}

Position NativeCall::position() const {
    return locate(program, machine, MediumAddress{to_short(after_trap_.value - 1)});
}

bool NativeCall::checking() const {
    return checker != nullptr ? checker->wants(position()) : rules.checking != Checking::off;
}

void NativeCall::check_variables(Direction direction, LongAddress named, int count,
                                 int offset) const {
    if (checker != nullptr && rules.checking != Checking::off && count > 0) {
        checker->check_variables(*this, direction, named, count, offset);
    }
}

void NativeCall::fail_check(Notice notice) const {
    if (rules.checking == Checking::fault) {
        Fault fault(notice.message, notice.remedy);
        fault.tape_row = notice.tape_row;
        throw Fault(fault);
    }
    notice.position = position();
    if (checker != nullptr) {
        checker->warn(machine, std::move(notice));
    } else if (checking()) {
        machine.outbox.notices.push_back(std::move(notice));
    }
}

const Load& NativeCall::load() const {
    return current_load(program, core);
}

} // namespace mercury::autocode
