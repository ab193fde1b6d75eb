// The figures that φ25 and φ28 say they have lost, against solutions worked to about 30 figures.
// test_storage "[.survey]" tries many more matrices, and prints how close the estimates were.
#include "tests/autocode/storage/rig.hpp"

#include <cmath>
#include <functional>
#include <map>

namespace mercury::testing {
namespace {

/// The sum of two doubles.
struct Precise {
    double high = 0;
    double low = 0;

    Precise operator+(Precise other) const {
        const double sum = high + other.high;
        const double part = sum - high;
        const double rest = (high - (sum - part)) + (other.high - part) + low + other.low;
        return {sum + rest, rest - (sum + rest - sum)};
    }
    Precise operator-(Precise other) const { return *this + Precise{-other.high, -other.low}; }
    Precise operator*(Precise other) const {
        const double product = high * other.high;
        return Precise{product} +
               Precise{std::fma(high, other.high, -product) + high * other.low + low * other.high};
    }
    Precise operator/(Precise other) const {
        const Precise first{high / other.high};
        return first + Precise{(*this - first * other).high / other.high};
    }
};

using Element = std::function<double(int, int)>;
using Table = std::vector<std::vector<Precise>>;

Words tabulate(int rows, int columns, const Element& element) {
    Words words;
    for (int place = 0; place < rows * columns; ++place) {
        words.push_back(to_word(element(place / columns, place % columns)));
    }
    return words;
}

/// Gauss-Jordan. Leaves the answers beside the matrix, and returns the size of its determinant.
double solve_precisely(Table& rows) {
    Precise determinant{1};
    for (std::size_t k = 0; k < rows.size(); ++k) {
        for (std::size_t i = k; i < rows.size(); ++i) {
            if (std::abs(rows[i][k].high) > std::abs(rows[k][k].high)) {
                std::swap(rows[i], rows[k]);
            }
        }
        const Precise pivot = rows[k][k];
        determinant = determinant * pivot;
        for (Precise& element : rows[k]) {
            element = element / pivot;
        }
        for (std::size_t i = 0; i < rows.size(); ++i) {
            const Precise factor = rows[i][k];
            for (std::size_t j = k; i != k && j < rows[i].size(); ++j) {
                rows[i][j] = rows[i][j] - factor * rows[k][j];
            }
        }
    }
    return std::abs(determinant.high);
}

struct Loss {
    int said = 0;    ///< 0 if there was no warning.
    double real = 0; ///< Of the worst column, beside its largest element.
};

/// φ25 if `columns` is 0. Nothing if the matrix is refused as singular.
std::optional<Loss> loss_of(const Words& matrix, const Words& sides, int order, int columns) {
    const auto n = static_cast<std::size_t>(order);
    const auto m = static_cast<std::size_t>(columns);
    Rig rig(m > 0 ? fmt::format("a = 0\na = φ28(3000, {}, {})", n, m)
                  : fmt::format("x = φ25(3000, {})", n));
    rig.put(0, sides);
    rig.put(3'000, matrix);
    if (rig.go().reason != Stop::Reason::end) {
        return std::nullopt;
    }
    Table rows(n);
    for (std::size_t i = 0; i < n; ++i) {
        for (std::size_t j = 0; j < n + m; ++j) {
            rows[i].push_back({to_double(j < n ? matrix[i * n + j] : sides[i * m + j - n])});
        }
    }
    const double determinant = solve_precisely(rows);
    const double found = to_double(rig.machine.core.get(autocode::special_address('x')));
    double worst = m > 0 ? 0 : std::abs(std::abs(found) / determinant - 1);
    const Words answers = rig.get(0, order * columns);
    for (std::size_t j = 0; j < m; ++j) {
        double error = 0;
        double size = 0;
        for (std::size_t i = 0; i < n; ++i) {
            error = std::max(error, std::abs(to_double(answers[i * m + j]) - rows[i][n + j].high));
            size = std::max(size, std::abs(rows[i][n + j].high));
        }
        worst = std::max(worst, error / size);
    }
    Loss loss{0, std::clamp(9 + std::log10(worst), 0.0, 9.0)};
    for (const Notice& notice : rig.machine.outbox.notices) {
        const std::size_t about = notice.message.find("about ");
        loss.said = about == std::string::npos ? 9 : std::stoi(notice.message.substr(about + 6));
    }
    return loss;
}

struct Family {
    const char* name;
    bool harmless;
    int largest_order;
    std::function<Words(Dice&, int)> make;
};

double random_number(Dice& dice) {
    return to_double(dice.numbers(1)[0]);
}

/// Each row and each column is multiplied by a power of ten, of up to that size.
Words scaled(Dice& dice, int n, int rows, int columns, const Element& element) {
    std::map<int, double> scales;
    for (int k = 0; k < 2 * n; ++k) {
        scales[k] = std::pow(10, random_number(dice) * (k < n ? rows : columns));
    }
    return tabulate(n, n, [&](int i, int j) { return element(i, j) * scales[i] * scales[n + j]; });
}

Element dominant(Dice& dice, int n) {
    return [&dice, n](int i, int j) { return random_number(dice) + (i == j ? n : 0); };
}

Element cauchy(Dice& dice) {
    return [shift = 1.5 + random_number(dice)](int i, int j) { return 1 / (i + j + shift); };
}

const Family families[] = {
    {"dominant diagonal", true, 50,
     [](Dice& dice, int n) { return tabulate(n, n, dominant(dice, n)); }},
    {"second differences", true, 50,
     [](Dice&, int n) {
         return tabulate(n, n, [](int i, int j) { return i == j ? 2 : -(std::abs(i - j) == 1); });
     }},
    {"columns in different units", true, 20,
     [](Dice& dice, int n) { return scaled(dice, n, 0, 6, dominant(dice, n)); }},
    {"rows in different units", false, 20,
     [](Dice& dice, int n) { return scaled(dice, n, 6, 0, dominant(dice, n)); }},
    {"rows and columns in different units", false, 12,
     [](Dice& dice, int n) { return scaled(dice, n, 6, 6, dominant(dice, n)); }},
    {"random", false, 50, [](Dice& dice, int n) { return dice.numbers(n * n); }},
    {"Hilbert and its like", false, 8,
     [](Dice& dice, int n) { return tabulate(n, n, cauchy(dice)); }},
    {"the same, in different units", false, 8,
     [](Dice& dice, int n) { return scaled(dice, n, 3, 3, cauchy(dice)); }},
    {"Vandermonde", false, 12,
     [](Dice& dice, int n) {
         const double step = 1.1 + random_number(dice);
         return tabulate(n, n, [&](int i, int j) { return std::pow(step * (i + 1) / n, j); });
     }},
    {"normal equations of a polynomial", false, 8,
     [](Dice& dice, int n) {
         const int points = dice.between(10, 40);
         return tabulate(n, n, [&](int i, int j) {
             double sum = 0;
             for (int t = 0; t < points; ++t) {
                 sum += std::pow(t, i + j);
             }
             return sum;
         });
     }},
    {"two rows nearly alike", false, 30, [](Dice& dice, int n) {
         Words words = dice.numbers(n * n);
         const double gap = std::pow(10, -dice.between(1, 7));
         for (std::size_t j = 0, width = static_cast<std::size_t>(n); j < width; ++j) {
             words[j] = to_word(to_double(words[width + j]) + gap * random_number(dice));
         }
         return words;
     }}};

/// The right-hand sides are random, in the units of their rows; or else they make an inverse.
std::optional<Loss> try_one(const Family& family, Dice& dice, int largest_order, bool determinant) {
    const int n = dice.between(2, std::min(largest_order, family.largest_order));
    const int columns =
        determinant ? 0 : std::array{1, 3, n}[static_cast<std::size_t>(dice.between(0, 2))];
    const Words matrix = family.make(dice, n);
    const Words sides = tabulate(n, columns, [&](int i, int j) {
        return columns == n
                   ? i == j
                   : random_number(dice) * to_double(matrix[static_cast<std::size_t>(i) * (n + 1)]);
    });
    return loss_of(matrix, sides, n, columns);
}

TEST_CASE("φ28 says how many figures it has lost, when that is five or more") {
    int warned = 0;
    for (const Family& family : families) {
        Dice dice(1957);
        for (int trial = 0; trial < 12; ++trial) {
            const Loss loss = try_one(family, dice, 9, false).value_or(Loss{});
            CAPTURE(family.name, trial, loss.said, loss.real);
            CHECK((loss.said == 0 ? loss.real < 5.5 : std::abs(loss.said - loss.real) < 1.5));
            CHECK_FALSE((family.harmless && loss.said > 0));
            warned += loss.said > 0 ? 1 : 0;
        }
    }
    CHECK(warned > 10);
}

TEST_CASE("an answer of zero, or with zeros in it, is no loss of figures") {
    const Words matrix = tabulate(3, 3, [](int i, int j) { return i == j ? 4 : 1; });
    for (const double size : {0, 1}) {
        const Words sides = tabulate(3, 1, [&](int i, int) { return size * (i == 0 ? 4 : 1); });
        CHECK(loss_of(matrix, sides, 3, 1).value().said == 0);
    }
}

TEST_CASE("φ25 says what it has lost, unless its result is rightly near zero") {
    for (int n = 2; n <= 10; ++n) {
        const Words hilbert = tabulate(n, n, [](int i, int j) { return 1.0 / (i + j + 1); });
        const Loss loss = loss_of(hilbert, {}, n, 0).value();
        CAPTURE(n, loss.said, loss.real);
        CHECK((loss.said == 0 ? n < 6 : std::abs(loss.said - loss.real) < 1));
    }
    // Ever closer to a latent root of the second differences, 2 − √2.
    for (double gap = 1; gap > 1e-11; gap /= 10) {
        const Words shifted = tabulate(3, 3, [&](int i, int j) {
            return i == j ? std::sqrt(2) + gap : -(std::abs(i - j) == 1);
        });
        CHECK(loss_of(shifted, {}, 3, 0).value().said == 0);
    }
    CHECK(loss_of(tabulate(4, 4, [](int i, int j) { return 4 * i + j + 1; }), {}, 4, 0)->said == 0);
}

TEST_CASE("a survey of the estimates", "[.survey]") {
    for (const bool determinant : {false, true}) {
        fmt::print(
            "φ{}: refused, warned, of those within one figure, worst gap; unwarned, worst loss\n",
            determinant ? 25 : 28);
        for (const Family& family : families) {
            Dice dice(1961);
            int refused = 0;
            int warned = 0;
            int close = 0;
            int quiet = 0;
            double gap = 0;
            double missed = 0;
            for (int trial = 0; trial < 200; ++trial) {
                const std::optional<Loss> loss = try_one(family, dice, 50, determinant);
                ++(!loss ? refused : loss->said > 0 ? warned : quiet);
                if (loss && loss->said > 0) {
                    close += std::abs(loss->said - loss->real) <= 1 ? 1 : 0;
                    gap = std::max(gap, std::abs(loss->said - loss->real));
                } else if (loss) {
                    missed = std::max(missed, loss->real);
                }
            }
            fmt::print("{:36} {:4} {:4} {:4} {:4.1f} {:6} {:4.1f}\n", family.name, refused, warned,
                       close, gap, quiet, missed);
            CHECK_FALSE((family.harmless && warned > 0));
        }
    }
}

} // namespace
} // namespace mercury::testing
