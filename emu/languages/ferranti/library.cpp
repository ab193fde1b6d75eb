#include "emu/languages/ferranti/library.hpp"

#include "emu/arithmetic.hpp"
#include "emu/fault.hpp"
#include "emu/support/ranges.hpp"
#include "emu/tools/elementary.hpp"

#include <cmath>
#include <fmt/format.h>
#include <numbers>

namespace mercury::ferranti {
namespace {

double argument(const Bus& bus) {
    return to_double(bus.machine.registers.a);
}

void give(Bus& bus, double value, Duration time) {
    bus.machine.registers.a = to_word(value);
    bus.machine.clock.compute(time);
}

/// The square roots spend one more order on an odd exponent.
Duration for_odd_exponent(const Bus& bus) {
    return bus.machine.registers.a.y % 2 != 0 ? 60us : 0us;
}

/// The original first counted its argument in some `unit`, with a rounded multiplication. That was
/// most of its error, so it is kept.
double argument_in(const Bus& bus, double unit) {
    const Word a = bus.machine.registers.a;
    return a.x == 0 ? 0 : to_double(multiply(a, to_word(1 / unit), true));
}

double angle_argument(const Bus& bus) {
    constexpr double right_angle = std::numbers::pi / 2;
    return std::fmod(argument_in(bus, right_angle), 4) * right_angle;
}

void reciprocal(Bus& bus) {
    const double a = argument(bus);
    if (a == 0 || !nearest_word(1 / a)) {
        throw ErrorExit(1, fmt::format("{:.8g} has no reciprocal that the machine can hold", a));
    }
    give(bus, 1 / a, a < 0 ? 3900us : 3840us);
}

void reciprocal_root(Bus& bus) {
    const double a = argument(bus);
    if (a <= 0) {
        throw ErrorExit(2, fmt::format("1/√A needs A above 0, and it is {:.8g}", a));
    }
    give(bus, 1 / std::sqrt(a), 5040us + for_odd_exponent(bus));
}

void square_root(Bus& bus) {
    const double a = argument(bus);
    if (a < 0) {
        throw ErrorExit(12, fmt::format("{:.8g} is negative, and has no square root", a));
    }
    give(bus, std::sqrt(a), a == 0 ? 900us : 5460us + for_odd_exponent(bus));
}

void exponential(Bus& bus) {
    const double a = argument(bus);
    const double value = elementary::exp(argument_in(bus, std::numbers::ln2) * std::numbers::ln2);
    const std::optional<Word> word = nearest_word(value);
    if (!word) {
        throw ErrorExit(4, fmt::format("the exponential of {:.8g} is too large to hold", a));
    }
    give(bus, value, word->x == 0 ? 1500us : 6240us);
}

void logarithm(Bus& bus) {
    const double a = argument(bus);
    if (a <= 0) {
        throw ErrorExit(14, fmt::format("a logarithm needs A above 0, and it is {:.8g}", a));
    }
    give(bus, elementary::log(a), 6300us);
}

void tangent(Bus& bus) {
    const double value = elementary::tan(angle_argument(bus));
    give(bus, value, std::abs(value) <= 1 ? 6420us : 9840us);
}

void sine(Bus& bus) {
    give(bus, elementary::sin(angle_argument(bus)), 4920us);
}

void cosine(Bus& bus) {
    give(bus, elementary::cos(angle_argument(bus)), 4920us);
}

void angle(Bus& bus) {
    const double y = to_double(bus.machine.core.get(LongAddress{16}));
    const double x = to_double(bus.machine.core.get(LongAddress{17}));
    if (x == 0 && y == 0) {
        throw ErrorExit(15, "the point (0, 0) has no angle");
    }
    const Duration time = y >= 0 ? (x >= 0 ? 10620us : 11400us) : (x >= 0 ? 11640us : 10860us);
    give(bus, elementary::atan2(y, x) + (y < 0 ? 2 * std::numbers::pi : 0), time);
}

void arcsine(Bus& bus) {
    const double a = argument(bus);
    if (std::abs(a) > 1) {
        throw ErrorExit(16, fmt::format("{:.9g} is beyond 1, and has no arcsine", a));
    }
    const double value = elementary::asin(a);
    Duration time = (std::abs(a) == 1 ? 1020us : 5040us) + (a < 0 ? 660us : 0us);
    // The original doubled the angle that was short of a right angle, until it was over 60°.
    if (std::abs(a) < 1) {
        for (double rest = std::numbers::pi / 2 - std::abs(value);
             rest <= std::numbers::pi / 3 + 1e-12; rest *= 2) {
            time += 1080us;
        }
    }
    give(bus, value, time);
}

constexpr std::array<LibraryRoutine, 16> all_library_routines{{
    {1, 24, 3840us, "A = 1/A", reciprocal, BtAfter::rubbish},
    {2, 33, 5040us, "A = 1/√A", reciprocal_root, BtAfter::rubbish},
    {4, 47, 6240us, "A = exp A", exponential},
    {5, 60, 6420us, "A = tan A", tangent},
    {6, 39, 4920us, "A = sin A", sine},
    {7, 37, 4920us, "A = cos A", cosine},
    {8, 32, 0us, "print S, signed", print_signed_short, BtAfter::b6},
    {9, 80, 0us, "print A in fixed point", print_fixed_point},
    {10, 102, 0us, "print A to S figures", print_floating_point, BtAfter::b6},
    {11, 34, 0us, "print S, unsigned", print_unsigned_short, BtAfter::b6},
    {12, 35, 5460us, "A = √A", square_root, BtAfter::rubbish},
    {14, 43, 6300us, "A = log A", logarithm},
    {15, 74, 10620us, "A = the angle of the point with y at 32 and x at 34", angle,
     BtAfter::rubbish},
    {16, 47, 5040us, "A = arcsin A", arcsine, BtAfter::rubbish},
    {18, 38, 0us, "read an integer to S", read_short, BtAfter::b6},
    {19, 120, 0us, "read a number to A", read_long, BtAfter::b6},
}};

} // namespace

ErrorExit::ErrorExit(int routine, std::string_view cause, std::string advice)
    : Fault(fmt::format("Q{} took the error exit: {}", routine, cause), std::move(advice)) {}

std::span<const LibraryRoutine> library_routines() {
    return all_library_routines;
}

const LibraryRoutine* find_library_routine(int number) {
    const auto found = ranges::find(all_library_routines, number, &LibraryRoutine::number);
    return found != all_library_routines.end() ? &*found : nullptr;
}

} // namespace mercury::ferranti
