#include "autocode/runtime/functions.hpp"

#include "autocode/runtime/routines.hpp"
#include "emu/fault.hpp"
#include "emu/tools/elementary.hpp"
#include "emu/tools/wide.hpp"

#include <cmath>
#include <fmt/format.h>

namespace mercury::autocode {
namespace {

double elementary_value(NativeCall& call, Routine routine) {
    const double x = to_double(call.value());
    switch (routine) {
    case Routine::sqrt:
        if (x < 0) {
            throw Fault(fmt::format("the square root of a negative number, {:.9g}", x));
        }
        return std::sqrt(x);
    case Routine::sin:
        return elementary::sin(x);
    case Routine::cos:
        return elementary::cos(x);
    case Routine::tan:
        return elementary::tan(x);
    case Routine::log:
        if (x <= 0) {
            throw Fault(fmt::format("the logarithm of {:.9g}, which is not above zero", x));
        }
        return elementary::log(x);
    case Routine::exp:
        return elementary::exp(x);
    case Routine::radius:
        return elementary::hypot(x, to_double(call.value()));
    default:
        return elementary::atan2(to_double(call.value()), x);
    }
}

/// Horner's rule.
Word polynomial(NativeCall& call) {
    const Word x = call.value();
    const LongAddress first = call.variable();
    const int degree = call.whole("the degree", 0, longs_in_core - 1 - first.value);
    call.check_variables(Direction::read, first, degree + 1);
    Word sum = call.core.get(first + degree);
    for (int power = degree - 1; power >= 0; --power) {
        sum = call.sum(call.product(sum, x), call.core.get(first + power));
    }
    call.charge(time_of(0, 40) + degree * time_of(50, 42, 13, 9));
    return sum;
}

int extreme_suffix(NativeCall& call, bool largest) {
    const LongAddress base = call.variable();
    const int highest = longs_in_core - 1 - base.value;
    const int first = call.whole("the first suffix", -base.value, highest);
    const int last = call.whole("the last suffix", first, highest);
    call.check_variables(Direction::read, base, last - first + 1, first);
    int best = first;
    for (int suffix = first + 1; suffix <= last; ++suffix) {
        const double gain =
            to_double(call.core.get(base + suffix)) - to_double(call.core.get(base + best));
        best = (largest ? gain > 0 : gain < 0) ? suffix : best;
    }
    call.charge(time_of(0, 20) + (last - first + 1) * time_of(40, 45, 49, 7, 18));
    return best;
}

/// The φ functions that are a few orders long, and always in core. The orders charged are ours.
Word short_function(NativeCall& call, Routine routine) {
    const Word word = call.value();
    const double x = to_double(word);
    switch (routine) {
    case Routine::mod:
        call.charge(time_of(40, 49, 52));
        return to_word(std::abs(x));
    case Routine::intpt:
        call.charge(time_of(40, 78, 44));
        return to_word(std::floor(x));
    case Routine::frpt: {
        call.charge(time_of(40, 78, 45, 52));
        // A tiny negative x would otherwise round up to 1.
        constexpr double below_one = 1 - 1.0 / (1 << fraction_bits);
        return to_word(std::min(x - std::floor(x), below_one));
    }
    case Routine::sign:
        call.charge(time_of(40, 49, 40));
        return to_word(x < 0 ? -1 : 1);
    default:
        call.charge(time_of(20, 35, 28, 40));
        return to_word(std::fmod(whole_part(word), 2) == 0 ? 1 : -1);
    }
}

} // namespace

Word quotient(Word a, Word b) {
    if (b.x == 0) {
        throw Fault("division by zero");
    }
    // A double's quotient could be rounded twice only if it fell within 2^-53 of a tie, where
    // the remainder, which is exact, says on which side the true one lies.
    const double top = a.x;
    const double bottom = b.x;
    double ratio = top / bottom;
    constexpr std::uint64_t dropped_bits = (std::uint64_t{1} << (53 - fraction_bits)) - 1;
    if ((detail::bit_cast<std::uint64_t>(ratio) & dropped_bits) == dropped_bits / 2 + 1) {
        const double rest = (Wide{top} - exact_product(ratio, bottom)).high;
        ratio = std::nextafter(ratio, ratio + rest / bottom * 0x1p40);
    }
    // Beyond this the result is zero or an overflow anyway, and the scale would not fit a double.
    constexpr int furthest = 2 * max_exponent;
    const int scale = std::clamp(a.y - b.y, -furthest, furthest);
    return to_word(ratio * to_double(Word{1, fraction_bits + scale}));
}

void charge_function(NativeCall& call, Routine function, bool quickie) {
    if (!quickie) {
        const int place = static_cast<int>(function) - static_cast<int>(Routine::sqrt);
        call.bus.read(call.machine.drum, first_function_sector + place, buffer_page);
    }
    call.charge(function_time);
}

int to_index(const NativeCall& call, double whole, std::optional<std::size_t> tape_row) {
    if ((whole < -512 || whole > 511) && call.checking()) {
        const Diagnostic wrap = wrapped_index(whole);
        call.fail_check({wrap.message, wrap.remedy, tape_row});
    }
    return std::abs(whole) < 1e9 ? static_cast<int>(whole) % 1024
                                 : static_cast<int>(std::fmod(whole, 1024));
}

void obey_function(NativeCall& call, Routine routine, bool quickie) {
    if (routine <= Routine::arctan) {
        const Word result = to_word(elementary_value(call, routine));
        charge_function(call, routine, quickie);
        call.give(result);
    } else if (routine <= Routine::parity) {
        call.give(short_function(call, routine));
    } else if (routine == Routine::poly) {
        call.give(polynomial(call));
    } else if (routine == Routine::index_intpt) {
        call.give_index(to_index(call, std::floor(to_double(call.value()))));
        call.charge(time_of(40, 78, 41, 20));
    } else if (routine >= Routine::max) {
        call.give_index(extreme_suffix(call, routine == Routine::max));
    } else {
        const Word top = routine == Routine::divide ? call.value() : call.machine.registers.a;
        call.give(quotient(top, call.value()));
        call.charge(division_time);
    }
}

} // namespace mercury::autocode
