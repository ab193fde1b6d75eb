// A number held as the sum of two doubles, good to about 104 bits (Dekker, "A floating-point
// technique for extending the available precision", Numerische Mathematik, 1971).
//
// It uses only operations that IEEE 754 defines to the last bit, so every host agrees, provided
// that the compiler does not fuse a product with a sum: we build with -ffp-contract=off.
#pragma once

namespace mercury {

struct Wide {
    double high = 0;
    double low = 0; ///< At most half of the last place of `high`.
};

constexpr Wide exact_sum(double a, double b) {
    const double sum = a + b;
    const double b_part = sum - a;
    return {sum, (a - (sum - b_part)) + (b - b_part)};
}

/// Two parts of 26 bits, whose products are exact.
constexpr Wide halves(double a) {
    const double spread = a * (0x1p27 + 1);
    const double high = spread - (spread - a);
    return {high, a - high};
}

constexpr Wide exact_product(double a, double b) {
    const double product = a * b;
    const Wide x = halves(a);
    const Wide y = halves(b);
    return {product, x.high * y.high - product + x.high * y.low + x.low * y.high + x.low * y.low};
}

constexpr Wide operator-(Wide a) {
    return {-a.high, -a.low};
}

constexpr Wide operator+(Wide a, Wide b) {
    const Wide highs = exact_sum(a.high, b.high);
    const Wide lows = exact_sum(a.low, b.low);
    const Wide most = exact_sum(highs.high, highs.low + lows.high);
    return exact_sum(most.high, most.low + lows.low);
}

constexpr Wide operator-(Wide a, Wide b) {
    return a + -b;
}

constexpr Wide operator*(Wide a, Wide b) {
    const Wide most = exact_product(a.high, b.high);
    return exact_sum(most.high, most.low + (a.high * b.low + a.low * b.high + a.low * b.low));
}

/// Long division, with a double for each digit.
constexpr Wide operator/(Wide a, Wide b) {
    Wide quotient;
    for (int place = 0; place < 3; ++place) {
        const Wide digit{a.high / b.high};
        quotient = quotient + digit;
        a = a - digit * b;
    }
    return quotient;
}

} // namespace mercury
