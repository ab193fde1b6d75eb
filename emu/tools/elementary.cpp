// Each function brings its argument near to zero, and then sums a Taylor series.

#include "emu/tools/elementary.hpp"

#include "emu/tools/wide.hpp"
#include "emu/word.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

namespace mercury::elementary {
namespace {

constexpr Wide half_pi{0x1.921fb54442d18p+0, 0x1.1a62633145c07p-54};
/// The first part is short, so that its multiples are exact.
constexpr std::array ln2_parts{0x1.62e42fefa4p-1, -0x1.8432a1b0e2634p-43};

/// 1/first!, 1/(first + step)!, and so on.
template <std::size_t Count>
constexpr std::array<double, Count> inverse_factorials(int first, int step) {
    std::array<double, Count> terms{};
    double factorial = 1;
    int reached = 1;
    for (double& term : terms) {
        while (reached < first) {
            factorial *= ++reached;
        }
        term = 1 / factorial;
        first += step;
    }
    return terms;
}

/// 1/3, 1/5, and so on.
template <std::size_t Count>
constexpr std::array<double, Count> inverse_odds() {
    std::array<double, Count> terms{};
    for (std::size_t index = 0; index < Count; ++index) {
        terms[index] = 1 / static_cast<double>(2 * index + 3);
    }
    return terms;
}

/// terms[0] + terms[1] x + ..., by pairs and then pairs of pairs, which the host can overlap.
template <std::size_t Count>
[[gnu::always_inline]] inline double series(const std::array<double, Count>& terms, double x) {
    if constexpr (Count == 1) {
        return terms[0];
    } else {
        std::array<double, (Count + 1) / 2> pairs{};
#pragma GCC unroll 16
        for (std::size_t at = 0; at < Count; at += 2) {
            pairs[at / 2] = at + 1 < Count ? terms[at] + terms[at + 1] * x : terms[at];
        }
        return series(pairs, x * x);
    }
}

/// For |x| below 2^51.
double nearest_whole(double x) {
    return x + 0x1.8p52 - 0x1.8p52;
}

/// An angle as a number of right angles, and a remainder of at most about half of one.
struct Angle {
    int quarters = 0;
    Wide rest;
};

/// Multiplies by 2/π, 24 bits at a time, and drops the whole turns from each exact product.
Angle large_angle(double x) {
    static constexpr std::array two_over_pi{
        0xA2F983, 0x6E4E44, 0x1529FC, 0x2757D1, 0xF534DD, 0xC0DB62, 0x95993C, 0x439041, 0xFE5163,
        0xABDEBB, 0xC561B7, 0x246E3A, 0x424DD2, 0xE00649, 0x2EEA09, 0xD1921C, 0xFE1DEB, 0x1CB129,
        0xA73EE8, 0x8235F5, 0x2EBB44, 0x84E99C, 0x7026B4, 0x5F7E41, 0x3991D6, 0x398353, 0x39F49C};
    Wide quarters;
    for (double part : {halves(x).high, halves(x).low}) {
        for (std::size_t at = 0; at < two_over_pi.size() && std::abs(part) > 0x1p-110; ++at) {
            part *= 0x1p-24;
            const double term = part * two_over_pi[at];
            if (std::abs(term) < 0x1p52) {
                quarters = quarters + Wide{term - 4 * nearest_whole(term / 4)};
            }
        }
    }
    const double whole = nearest_whole(quarters.high);
    return {static_cast<int>(whole), (quarters - Wide{whole}) * half_pi};
}

Angle to_angle(double x) {
    if (std::abs(x) > 0x1p20) {
        return large_angle(x);
    }
    // π/2 in three parts, of which the first two have exact multiples.
    const double whole = nearest_whole(x * (1 / half_pi.high));
    const Wide rest = exact_sum(x - whole * 0x1.921fb544p+0, -whole * 0x1.0b4611a6p-34);
    return {static_cast<int>(whole), {rest.high, rest.low - whole * 0x1.3198a2e037073p-69}};
}

/// The sine of the angle, when it has been turned through `further` right angles.
double sine(const Angle& angle, int further) {
    static constexpr auto odd_terms = inverse_factorials<8>(3, 2);
    static constexpr auto even_terms = inverse_factorials<8>(4, 2);
    const auto [x, low] = angle.rest;
    const double square = x * x;
    const double first = 1 - square / 2;
    const int quarters = angle.quarters + further;
    const double size = (quarters & 1) == 0
                            ? x + (low * first - x * square * series(odd_terms, -square))
                            : first + ((1 - first - square / 2 - x * low) +
                                       square * square * series(even_terms, -square));
    return (quarters & 2) == 0 ? size : -size;
}

/// The arctangent of rise/run, which is from 0 to 1, by way of the nearest eighth.
Wide small_arctangent(double rise, double run) {
    static constexpr std::array<Wide, 9> of_eighths{
        {{0, 0},
         {0x1.fd5ba9aac2f6ep-4, -0x1.cd37686760c17p-59},
         {0x1.f5b75f92c80ddp-3, 0x1.8ab6e3cf7afbdp-57},
         {0x1.6f61941e4def1p-2, -0x1.c63aae6f6e918p-56},
         {0x1.dac670561bb4fp-2, 0x1.a2b7f222f65e2p-56},
         {0x1.1e00babdefeb4p-1, -0x1.928df287a668fp-58},
         {0x1.4978fa3269ee1p-1, 0x1.2419a87f2a458p-56},
         {0x1.700a7c5784634p-1, -0x1.8c34d25aadef6p-56},
         {0x1.921fb54442d18p-1, 0x1.1a62633145c07p-55}}};
    static constexpr auto terms = inverse_odds<6>();
    const double eighths = nearest_whole(8 * rise / run);
    const double x = (8 * rise - eighths * run) / (8 * run + eighths * rise);
    const Wide known = of_eighths[static_cast<std::size_t>(eighths)];
    return exact_sum(known.high, x + (known.low - x * x * x * series(terms, -x * x)));
}

Wide sum_of_squares(double x, double y) {
    return exact_product(x, x) + exact_product(y, y);
}

} // namespace

double sin(double x) {
    return sine(to_angle(x), 0);
}

double cos(double x) {
    return sine(to_angle(x), 1);
}

double tan(double x) {
    const Angle angle = to_angle(x);
    return sine(angle, 0) / sine(angle, 1);
}

double exp(double x) {
    if (std::abs(x) > 700) {
        return x > 0 ? std::numeric_limits<double>::infinity() : 0;
    }
    static constexpr auto terms = inverse_factorials<12>(2, 1);
    const double doublings = nearest_whole(x * std::numbers::log2e);
    const double high = x - doublings * ln2_parts[0];
    const double low = -doublings * ln2_parts[1];
    const double rest = high + low;
    const Wide first = exact_sum(1, high);
    return (first.high + (first.low + low + rest * rest * series(terms, rest))) *
           detail::bit_cast<double>(detail::power_of_two_bits(static_cast<int>(doublings)));
}

double log(double x) {
    // x = 2^doublings (1 + f), where 1 + f is from √½ to √2.
    const auto bits = detail::bit_cast<std::int64_t>(x);
    const std::int64_t shift = (bits - detail::bit_cast<std::int64_t>(std::numbers::sqrt2 / 2)) >>
                               detail::double_fraction_bits;
    const double f = detail::bit_cast<double>(bits - (shift << detail::double_fraction_bits)) - 1;
    const auto doublings = static_cast<double>(shift);
    // log(1 + f) = 2(s + s³/3 + ...), and 2s = f - sf.
    static constexpr auto terms = inverse_odds<10>();
    const double s = f / (2 + f);
    const Wide first = exact_sum(doublings * ln2_parts[0], f);
    return first.high +
           (first.low + doublings * ln2_parts[1] - s * (f - 2 * s * s * series(terms, s * s)));
}

double atan2(double y, double x) {
    const double rise = std::abs(y);
    const double run = std::abs(x);
    Wide angle = rise > run ? half_pi - small_arctangent(run, rise)
                 : run > 0  ? small_arctangent(rise, run)
                            : Wide{};
    if (x < 0) {
        angle = Wide{2 * half_pi.high, 2 * half_pi.low} - angle;
    }
    return y < 0 ? -angle.high : angle.high;
}

double asin(double x) {
    return atan2(x, std::sqrt((1 - x) * (1 + x)));
}

double hypot(double x, double y) {
    const double larger = std::max(std::abs(x), std::abs(y));
    if (larger == 0) {
        return 0;
    }
    const double scale = larger > 0x1p400 ? 0x1p-300 : larger < 0x1p-400 ? 0x1p300 : 1;
    const Wide square = sum_of_squares(x * scale, y * scale);
    // One of Newton's steps, so that an exact root is found exactly.
    const double root = std::sqrt(square.high);
    const Wide back = exact_product(root, root);
    return (root + (square.high - back.high + (square.low - back.low)) / (2 * root)) / scale;
}

double log_hypot(double x, double y) {
    if (const double size = hypot(x, y); size < 0.5 || size > 2) {
        return log(size);
    }
    const Wide square = sum_of_squares(x, y);
    return (log(square.high) + square.low / square.high) / 2;
}

} // namespace mercury::elementary
