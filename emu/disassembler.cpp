#include "emu/disassembler.hpp"

#include <fmt/format.h>

namespace mercury {
namespace {

std::string written_operand(const Function& function, Order order) {
    switch (function.operand) {
    case Operand::number:
        return std::to_string(to_signed(order.n));
    case Operand::jump:
        return to_string(MediumAddress{order.n});
    case Operand::word:
        return to_string(MediumAddress{order.n * 2});
    default:
        const int address = order.n + (order.bits == function.bits ? 0 : 1024);
        return to_string(MediumAddress{address / 2}) + (address % 2 != 0 ? "+" : "");
    }
}

} // namespace

std::string disassemble(Order order) {
    if (const Function* function = decode_function(order.bits)) {
        return fmt::format("{:02}{} {}", function->code, order.b,
                           written_operand(*function, order));
    }
    if (order.bits == trap_bits && order.b == 0) {
        return fmt::format("trap {}", order.n);
    }
    return fmt::format("={} ={}", order.high(), order.n);
}

std::string_view effect_of(Order order) {
    const Function* function = decode_function(order.bits);
    return function != nullptr ? function->effect : "unassigned";
}

std::string to_string(MediumAddress address) {
    return fmt::format("{}.{}", address.value / mediums_in_page, address.value % mediums_in_page);
}

} // namespace mercury
