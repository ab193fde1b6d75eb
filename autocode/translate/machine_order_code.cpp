#include "autocode/translate/machine_order_code.hpp"

#include "autocode/translate/expression_code.hpp"

#include <cmath>
#include <fmt/format.h>

namespace mercury::autocode {
namespace {

constexpr int suffix_register = 4;

bool works_on_short(const Function& function) {
    return function.operand == Operand::half || function.operand == Operand::low_half;
}

[[noreturn]] void wrong_operand(const Function& function, Position position) {
    const std::string_view wanted = function.operand == Operand::word   ? "a variable or a number"
                                    : function.operand == Operand::jump ? "a label"
                                    : works_on_short(function) ? "an index or a whole number"
                                                               : "a whole number";
    throw SourceError(
        position, fmt::format("order {:02} ({}) takes {}", function.code, function.effect, wanted));
}

void order_on_number(ChapterCode& code, int digits, const Function& function, Number number) {
    if (function.operand == Operand::word) {
        code.emit(digits, ExpressionCode::constant(number.value));
        return;
    }
    if (number.value != std::floor(number.value) || std::abs(number.value) > short_mask ||
        function.operand == Operand::low_half) {
        wrong_operand(function, number.position);
    }
    const int whole = static_cast<int>(number.value);
    if (function.operand == Operand::jump) {
        code.emit(digits, Label{whole, number.position});
    } else if (function.operand == Operand::half) {
        code.emit(digits, LongOperand{{}, 0, Word{0, to_signed(to_short(whole))}});
    } else {
        code.emit(digits, whole);
    }
}

void order_on_variable(ChapterCode& code, int digits, const Function& function,
                       const Variable& variable) {
    // An order that takes a plain n is given the variable's address.
    if (function.operand != Operand::word && function.operand != Operand::number) {
        wrong_operand(function, variable.position);
    }
    ExpressionCode expressions(code);
    const Guard::Use use = function.operand != Operand::word || digits % 10 != 0
                               ? Guard::Use::address
                           : function.code == 41 ? Guard::Use::write
                                                 : Guard::Use::read;
    if (!variable.suffix || variable.suffix->is_constant()) {
        code.emit(digits, expressions.operand(variable, use));
        return;
    }
    const std::optional<char> index = IndexExpression{variable.suffix->terms}.lone_index();
    if (!index || digits % 10 != 0 || b_is_named(function.code)) {
        throw SourceError(variable.position,
                          "an order has only one modifier, which this cannot use",
                          "Use a suffix such as xi or x(i+1) with 0 as the third digit, or x0 with "
                          "a B register.");
    }
    expressions.guard_suffix(variable, use);
    code.emit(suffix_register, index_address(*index));
    code.emit(digits + suffix_register,
              to_short(expressions.group_of(variable).first.value + variable.suffix->constant));
}

} // namespace

void translate_machine_order(ChapterCode& code, const MachineOrder& order) {
    const Function& function = written_function(order.digits);
    if (const auto* address = std::get_if<WrittenAddress>(&order.operand)) {
        code.emit(written_order(order.digits, *address));
        return;
    }
    const auto& factor = std::get<Factor>(order.operand);
    if (const auto* number = std::get_if<Number>(&factor)) {
        order_on_number(code, order.digits, function, *number);
    } else if (const auto* variable = std::get_if<Variable>(&factor)) {
        order_on_variable(code, order.digits, function, *variable);
    } else if (works_on_short(function)) {
        code.emit(order.digits, index_address(std::get<Index>(factor).letter));
    } else {
        wrong_operand(function, position_of(factor));
    }
}

} // namespace mercury::autocode
