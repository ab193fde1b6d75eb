// Complex and double-length arithmetic. Each result is worked out to more bits than a pair holds,
// and is charged as the orders of the usual formulas (ours).

#include "autocode/runtime/functions.hpp"
#include "autocode/runtime/routines.hpp"
#include "emu/fault.hpp"
#include "emu/tools/elementary.hpp"
#include "emu/tools/wide.hpp"

#include <cmath>

namespace mercury::autocode {
namespace {

using Pair = std::array<Word, 2>;

constexpr Duration pair_copy_time = 2 * time_of(40, 41);
constexpr Duration complex_product_time = 2 * time_of(40, 50, 41, 40, 50, 42, 41);
constexpr Duration double_sum_time =
    time_of(40, 44, 41, 45, 45, 41, 40, 45, 44, 44, 41, 44, 41, 45, 45);
constexpr Duration double_product_time =
    time_of(40, 52, 41, 40, 54, 41, 40, 52, 44, 41, 40, 52, 44) + double_sum_time;

Pair take_pair(NativeCall& call) {
    return {call.value(), call.value()};
}

std::array<double, 2> values_of(const Pair& pair) {
    return {to_double(pair[0]), to_double(pair[1])};
}

Pair nearest_pair(double first, double second) {
    return {to_word(first), to_word(second)};
}

/// The square root, exponential or logarithm of a + ib.
Pair complex_function(NativeCall& call, Routine routine, double a, double b) {
    const auto charge = [&call](std::initializer_list<Routine> functions) {
        for (const Routine function : functions) {
            charge_function(call, function, false);
        }
    };
    if (routine == Routine::complex_sqrt) {
        charge({Routine::radius, Routine::sqrt});
        call.charge(division_time + time_of(42, 52, 52));
        const double larger = std::sqrt((elementary::hypot(a, b) + std::abs(a)) / 2);
        const double smaller = a == 0 ? larger : std::abs(b) / larger / 2;
        return a > 0 ? nearest_pair(larger, std::copysign(smaller, b))
                     : nearest_pair(smaller, std::copysign(larger, b));
    }
    if (routine == Routine::complex_exp) {
        charge({Routine::exp, Routine::cos, Routine::sin});
        call.charge(time_of(50, 50));
        const double size = elementary::exp(a);
        return nearest_pair(size * elementary::cos(b), size * elementary::sin(b));
    }
    if (a == 0 && b == 0) {
        throw Fault("the logarithm of zero");
    }
    charge({Routine::radius, Routine::log, Routine::arctan});
    return nearest_pair(elementary::log_hypot(a, b), elementary::atan2(b, a));
}

/// (a + ib) / (c + id), where |c| ≥ |d|, by Smith's method.
Pair complex_quotient(double a, double b, double c, double d) {
    const double ratio = d / c;
    const double divisor = d * ratio + c;
    return nearest_pair((b * ratio + a) / divisor, (b - a * ratio) / divisor);
}

Pair complex_result(NativeCall& call, Routine routine, const Pair& left) {
    const auto [a, b] = values_of(left);
    if (routine >= Routine::complex_sqrt) {
        return complex_function(call, routine, a, b);
    }
    const auto [c, d] = values_of(take_pair(call));
    if (routine <= Routine::complex_subtract) {
        call.charge(time_of(42, 42));
        return routine == Routine::complex_add ? nearest_pair(a + c, b + d)
                                               : nearest_pair(a - c, b - d);
    }
    call.charge(complex_product_time);
    if (routine == Routine::complex_multiply) {
        return nearest_pair(a * c - b * d, a * d + b * c);
    }
    if (c == 0 && d == 0) {
        throw Fault("division by zero");
    }
    call.charge(complex_product_time / 2 + 2 * division_time);
    return std::abs(c) >= std::abs(d) ? complex_quotient(a, b, c, d)
                                      : complex_quotient(b, -a, d, -c);
}

/// Double length is defined as arithmetic in 64 bits, to nearest or even (ours). A pair holds 58.
Wide to_64_bits(Wide value) {
    int exponent = 0;
    const double fraction = std::frexp(value.high, &exponent);
    const bool just_below_power = std::abs(fraction) == 0.5 && fraction * value.low < 0;
    // Adding this and taking it away again rounds the value at its 64th bit.
    const double rounder = std::ldexp(0x1.8p52, exponent - (just_below_power ? 65 : 64));
    return {value.high, value.low + rounder - rounder};
}

Wide double_length_result(NativeCall& call, Routine routine, const Pair& left) {
    const auto sum = [](double x, double y) { return to_64_bits(exact_sum(x, y)); };
    const auto [a, b] = values_of(left);
    const auto [c, d] = values_of(take_pair(call));
    if (routine <= Routine::double_subtract) {
        call.charge(double_sum_time);
        return routine == Routine::double_add ? sum(a, c) + sum(b, d) : sum(a, -c) + sum(b, -d);
    }
    call.charge(double_product_time);
    if (routine == Routine::double_multiply) {
        return sum(a, b) * sum(c, d);
    }
    if (c == -d) {
        throw Fault("division by zero");
    }
    call.charge(double_sum_time + 2 * division_time);
    return sum(a, b) / sum(c, d);
}

Pair pair_result(NativeCall& call, Routine routine) {
    const Pair left = take_pair(call);
    call.charge(pair_copy_time);
    if (routine == Routine::complex_copy || routine == Routine::double_copy) {
        return left;
    }
    if (routine < Routine::double_copy) {
        return complex_result(call, routine, left);
    }
    const Wide value = to_64_bits(double_length_result(call, routine, left));
    const Word high = to_word(value.high + value.low);
    return {high, to_word(value.high - to_double(high) + value.low)};
}

} // namespace

void obey_pair_routine(NativeCall& call, Routine routine) {
    const LongAddress first = call.variable();
    const LongAddress second = call.variable();
    const Pair result = pair_result(call, routine);
    call.check_variables(Direction::write, first, 1);
    call.check_variables(Direction::write, second, 1);
    call.core.set(first, result[0]);
    call.core.set(second, result[1]);
}

} // namespace mercury::autocode
