// Complex and double-length arithmetic. Each result is the nearest pair to the exact one, and is
// charged as the orders of the usual formulas (ours).

#include "autocode/runtime/functions.hpp"
#include "autocode/runtime/routines.hpp"
#include "emu/fault.hpp"

#include <complex>

namespace mercury::autocode {
namespace {

using Complex = std::complex<double>;
using Pair = std::array<Word, 2>;

constexpr Duration pair_copy_time = 2 * time_of(40, 41);
constexpr Duration complex_product_time = 2 * time_of(40, 50, 41, 40, 50, 42, 41);

Complex take_pair(NativeCall& call) {
    const double first = to_double(call.value());
    return {first, to_double(call.value())};
}

Complex complex_function(NativeCall& call, Routine routine, Complex z) {
    const auto charge = [&call](std::initializer_list<Routine> functions) {
        for (const Routine function : functions) {
            charge_function(call, function, false);
        }
    };
    if (routine == Routine::complex_sqrt) {
        charge({Routine::radius, Routine::sqrt});
        call.charge(division_time + time_of(42, 52, 52));
        return std::sqrt(z);
    }
    if (routine == Routine::complex_exp) {
        charge({Routine::exp, Routine::cos, Routine::sin});
        call.charge(time_of(50, 50));
        return std::exp(z);
    }
    if (z == 0.0) {
        throw Fault("the logarithm of zero");
    }
    charge({Routine::radius, Routine::log, Routine::arctan});
    return std::log(z);
}

Complex complex_result(NativeCall& call, Routine routine) {
    const Complex a = take_pair(call);
    call.charge(pair_copy_time);
    if (routine == Routine::complex_copy) {
        return a;
    }
    if (routine >= Routine::complex_sqrt) {
        return complex_function(call, routine, a);
    }
    const Complex b = take_pair(call);
    if (routine <= Routine::complex_subtract) {
        call.charge(time_of(42, 42));
        return routine == Routine::complex_add ? a + b : a - b;
    }
    call.charge(complex_product_time);
    if (routine == Routine::complex_multiply) {
        return a * b;
    }
    if (b == 0.0) {
        throw Fault("division by zero");
    }
    call.charge(complex_product_time / 2 + 2 * division_time);
    return a / b;
}

/// The pairs are (high, low), and a long double holds more than the 58 bits of one.
long double double_length_result(NativeCall& call, Routine routine) {
    constexpr Duration sum_time =
        time_of(40, 44, 41, 45, 45, 41, 40, 45, 44, 44, 41, 44, 41, 45, 45);
    constexpr Duration product_time =
        time_of(40, 52, 41, 40, 54, 41, 40, 52, 44, 41, 40, 52, 44) + sum_time;
    using Wide = long double;

    const Complex a = take_pair(call);
    const Wide left = Wide{a.real()} + a.imag();
    call.charge(pair_copy_time);
    if (routine == Routine::double_copy) {
        return left;
    }
    Complex b = take_pair(call);
    if (routine <= Routine::double_subtract) {
        call.charge(sum_time);
        b = routine == Routine::double_add ? b : -b;
        return (Wide{a.real()} + b.real()) + (Wide{a.imag()} + b.imag());
    }
    const Wide right = Wide{b.real()} + b.imag();
    call.charge(product_time);
    if (routine == Routine::double_multiply) {
        return left * right;
    }
    if (right == 0) {
        throw Fault("division by zero");
    }
    call.charge(sum_time + 2 * division_time);
    return left / right;
}

Pair pair_result(NativeCall& call, Routine routine) {
    if (routine < Routine::double_copy) {
        const Complex z = complex_result(call, routine);
        return {to_word(z.real()), to_word(z.imag())};
    }
    const long double value = double_length_result(call, routine);
    const Word high = to_word(static_cast<double>(value));
    return {high, to_word(static_cast<double>(value - to_double(high)))};
}

} // namespace

void obey_pair_routine(NativeCall& call, Routine routine) {
    const LongAddress first = call.variable();
    const LongAddress second = call.variable();
    const Pair result = pair_result(call, routine);
    call.core.set(first, result[0]);
    call.core.set(second, result[1]);
}

} // namespace mercury::autocode
