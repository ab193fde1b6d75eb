// Whole Autocode programs, translation included, against the same algorithms in C++.
#include "tests/bench/bench.hpp"
#include "tests/support/running.hpp"

#include <cmath>

namespace mercury::bench {
namespace {

constexpr std::string_view relaxation = R"(a → 399
i = 0(1)19
  ai = 1
repeat
r = 1(1)400
  j = 20(20)360
    k = 1(1)18
      i = j + k
      x = a(i-20) + a(i+20) + a(i-1) + a(i+1)
      ai = 0.25x
    repeat
  repeat
repeat
x = a210
)";

double relax() {
    std::vector<double> grid(400);
    std::fill_n(grid.begin(), 20, 1);
    for (int sweep = 0; sweep < 400; ++sweep) {
        for (std::size_t row = 20; row <= 360; row += 20) {
            for (std::size_t i = row + 1; i <= row + 18; ++i) {
                grid[i] = 0.25 * (grid[i - 20] + grid[i + 20] + grid[i - 1] + grid[i + 1]);
            }
        }
    }
    return grid[210];
}

constexpr std::string_view digits_of_e = R"(a → 460
i = 2(1)460
  ai = 1
repeat
r = 1(1)200
  y ≈ 0
  i = 460(-1)2
    x ≈ 100000ai + y
    y = φintpt(x/i)
    ai ≈ x - iy
  repeat
repeat
x ≈ y
)";

double last_digits_of_e() {
    std::vector<unsigned> places(461, 1);
    unsigned carry = 0;
    for (int group = 0; group < 200; ++group) {
        carry = 0;
        for (unsigned base = 460; base >= 2; --base) {
            const unsigned value = 100'000 * places[base] + carry;
            carry = value / base;
            places[base] = value % base;
        }
    }
    return carry;
}

constexpr std::string_view quadrature = R"(i = 0(1)199
  j = 0(1)249
    z = 0.05i + 0.0002j
    u = φexp(-z)
    v = φsin(z)
    w = φsqrt(1 + zz)
    x = x + 0.0002uv/w
  repeat
repeat
)";

double integrate() {
    double sum = 0;
    for (int step = 0; step < 50'000; ++step) {
        const double z = 0.0002 * step;
        sum += 0.0002 * std::exp(-z) * std::sin(z) / std::sqrt(1 + z * z);
    }
    return sum;
}

constexpr std::string_view oscillator = R"(f → 2
g → 2
h → 2
y → 2
n = 2
h = 0.001
y1 = 2
i = 1(1)100
  j = 1(1)200
    int step(1)
  repeat
repeat
jump 2
1) f1 = y2
f2 = y2 - y1y1y2 - y1
592, 0
2) x = y1
)";

double oscillate() {
    constexpr double h = 0.001;
    const auto force = [](double y, double v) { return v - y * y * v - y; };
    double y = 2;
    double v = 0;
    for (int step = 0; step < 20'000; ++step) {
        const double a1 = force(y, v);
        const double v2 = v + h / 2 * a1;
        const double a2 = force(y + h / 2 * v, v2);
        const double v3 = v + h / 2 * a2;
        const double a3 = force(y + h / 2 * v2, v3);
        const double v4 = v + h * a3;
        const double a4 = force(y + h * v3, v4);
        y += h / 6 * (v + 2 * v2 + 2 * v3 + v4);
        v += h / 6 * (a1 + 2 * a2 + 2 * a3 + a4);
    }
    return y;
}

/// The Autocode leaves its answer in x.
void compare(const std::string& name, std::string_view autocode, double (*in_cpp)()) {
    running::Transcript transcript;
    const double ours = least_time([&] { transcript = testing::run_text(autocode); });
    double expected = 0;
    const double plain = least_time([&] { expected = in_cpp(); });
    require_agreement(name, testing::value_of(transcript.machine, "x"), expected, 1e-4);
    print_comparison(name, ours, plain, transcript.machine.clock.now);
}

} // namespace

void measure_programs() {
    print_comparison_heading("Autocode programs");
    compare("Laplace's equation by relaxation", relaxation, relax);
    compare("1,000 decimals of e", digits_of_e, last_digits_of_e);
    compare("an integral of exp, sin and sqrt", quadrature, integrate);
    compare("van der Pol's equation, int step", oscillator, oscillate);
}

} // namespace mercury::bench
