#include "emu/languages/ferranti/operand.hpp"

#include <fmt/format.h>

namespace mercury::ferranti {
namespace {

/// Rounds down, even below 0.
std::int64_t in_units(std::int64_t shorts, Unit unit) {
    return shorts >> (static_cast<int>(unit) / 2);
}

} // namespace

const Function* translated_function(int code) {
    return code == 56 || code == 65 || code == 66 ? nullptr : find_function(code);
}

Counting counting_of(int code) {
    const Function* function = translated_function(code);
    if (function == nullptr) {
        return {};
    }
    if (function->operand == Operand::word || code == 86) {
        return {Unit::longs};
    }
    if (function->operand == Operand::half || function->operand == Operand::low_half) {
        return {Unit::shorts, function->operand == Operand::half ? 2048 : 1024};
    }
    return {Unit::mediums, 1024, function->operand == Operand::number && code < 40};
}

void require_fit(const Sum& sum, Counting counting) {
    const int size = static_cast<int>(counting.unit);
    if (sum.fixed % 2 != 0 && size > 1) {
        throw Refusal(FaultNumber::odd_address, sum.position,
                      "a + picks the second short, but no short is meant here",
                      "Leave out the +, or write > before the address to count it in shorts.");
    }
    if (sum.fixed % size != 0) {
        throw Refusal(FaultNumber::odd_address, sum.position,
                      fmt::format("no long starts at the odd address {}", sum.fixed / 2),
                      "Addresses are written in mediums, and a long takes two.");
    }
    const int limit = counting.reach * size;
    if (sum.fixed < -limit || sum.fixed >= limit) {
        throw Refusal(
            FaultNumber::out_of_range, sum.position, "this address is out of range",
            fmt::format("Here it must lie between {} and {}.", -limit / 2, (limit - size) / 2));
    }
}

int count(const Sum& sum, Counting counting, const SymbolTable& symbols) {
    std::int64_t total =
        in_units(sum.fixed, counting.unit) + sum.heres * in_units(sum.here.value, counting.unit);
    for (const Sum::Part& part : sum.parts) {
        const Unit unit = counting.labels_in_own_unit ? symbols.unit(part.symbol) : counting.unit;
        const std::int64_t value = in_units(symbols[part.symbol].address.value, unit);
        total += part.subtracted ? -value : value;
    }
    return static_cast<int>(total & (counting.reach - 1));
}

Order translated_order(int digits, int n) {
    constexpr int unassigned_bits = 0100;
    return translated_function(digits / 10) != nullptr
               ? Order::make(digits / 10, digits % 10, n)
               : Order{unassigned_bits, digits % 10, to_short(n)};
}

} // namespace mercury::ferranti
