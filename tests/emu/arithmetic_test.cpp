#include "emu/arithmetic.hpp"
#include "tests/emu/model.hpp"
#include "tests/emu/support.hpp"

#include <cmath>

namespace mercury::testing {
namespace {

constexpr int unit = 1 << 29;
constexpr int half = unit / 2;
constexpr std::array arithmetic_codes{42, 43, 44, 45, 46, 47, 50, 51, 52, 53, 54, 55};

/// One order on the real processor.
class Accumulator {
public:
    std::optional<Word> obey(int code, Word a, Word l) {
        machine_.core.set(ShortAddress{0}, to_short(model::function_bits(code) * 8));
        machine_.core.set(ShortAddress{1}, 600);
        machine_.core.set(LongAddress{600}, l);
        machine_.registers.a = a;
        machine_.registers.control = MediumAddress{0};
        return run(machine_, {1}).paused() ? std::optional(machine_.registers.a) : std::nullopt;
    }

    void compare_with_model(int code, Word a, Word l) {
        const model::Number expected = model::arithmetic(code, {a.x, a.y}, {l.x, l.y});
        const std::optional<Word> got = obey(code, a, l);
        if (got ? model::Number{got->x, got->y} != expected : expected.y <= 255) {
            FAIL("order " << code << " on " << a.x << ", " << a.y << " and " << l.x << ", " << l.y
                          << " should give " << expected.x << ", " << expected.y);
        }
        ++compared;
    }

    int compared = 0;

private:
    Machine machine_;
};

Word any_word(Dice& dice) {
    const int x = dice.between(-unit, unit - 1) >> (dice.one_in(3) ? dice.between(0, 29) : 0);
    return {x, dice.one_in(4) ? dice.between(-512, 511) : dice.between(-20, 20)};
}

Word standard_word(Dice& dice) {
    const int x = dice.between(half, unit - 1);
    return {dice.one_in(2) ? x : ~x, dice.between(-12, 12)};
}

bool is_standard(Word word) {
    return word == Word{} || word.x >= half || word.x < -half;
}

/// `word` in units of 2^(y - 29), where y is low enough for that to be whole.
std::int64_t scaled_to(Word word, int y) {
    return word.x == 0   ? 0
           : word.y >= y ? word.x * (std::int64_t{1} << (word.y - y))
                         : word.x / (std::int64_t{1} << (y - word.y));
}

} // namespace

TEST_CASE("a long is its exponent and then the fraction from the low end") {
    CHECK(Word{(3 << 20) + (2 << 10) + 1, 5}.shorts() == std::array<Short, 4>{5, 1, 2, 3});
    CHECK(Word{-unit, -1}.shorts() == std::array<Short, 4>{1023, 0, 0, 512});
    CHECK(Word{}.shorts() == std::array<Short, 4>{768, 0, 0, 0});
    // 43^5, a whole number that needs all three shorts of the fraction.
    CHECK(to_double(Word::from_shorts({29, 955, 202, 140})) == 147'008'443);
}

TEST_CASE("sums and products worked out on paper") {
    struct Case {
        int code;
        Word a, l, result;
    };
    constexpr Word one{half, 1};
    Accumulator accumulator;
    for (const auto& [code, a, l, result] : std::initializer_list<Case>{
             {42, one, one, {half + 1, 2}},                  // Rounding forces the last bit,
             {44, one, one, {half, 2}},                      // so only unrounded orders are exact.
             {43, one, one, {half, -27}},                    // Even x - x is not zero when rounded.
             {45, one, one, {0, -256}},                      // Zero has the least exponent.
             {45, {0, -256}, one, {-unit, 0}},               // -1/2 becomes -1.
             {45, {0, 0}, {-unit, 0}, one},                  // -(-1) outgrows the fraction.
             {44, {-unit, 0}, {-unit, 0}, {-unit, 1}},       //
             {46, one, {-half, 1}, {0, 2}},                  // Not standardised.
             {47, {6, 3}, {4, 2}, {2, 4}},                   //
             {42, {half, 32}, one, {half + 1, 32}},          // 31 apart: rounded.
             {42, {half, 33}, one, {half, 33}},              // 32 apart: not.
             {44, {half, 32}, {-unit, 1}, {unit - 2, 31}},   // A shift right floors.
             {46, {5, 40}, one, {5, 40}},                    //
             {50, one, one, {half + 2, 1}},                  // The forced bit is shifted up.
             {52, one, one, one},                            //
             {53, one, one, {-unit, 0}},                     //
             {52, {-unit, 0}, {-unit, 0}, one},              //
             {54, {6, 29}, {7, 29}, {42, 29}},               // How indices are multiplied.
             {55, {6, 29}, {7, 29}, {unit - 42, 29}},        //
             {52, {half, -200}, {half, -200}, {half, -256}}, // Underflow keeps the fraction.
             {52, {half, 128}, {half, 128}, {half, 255}},
         }) {
        CAPTURE(code, a.x, a.y, l.x, l.y);
        CHECK(accumulator.obey(code, a, l) == result);
    }
    CHECK_FALSE(accumulator.obey(52, {half, 128}, {half, 129}));
    CHECK_FALSE(accumulator.obey(44, {half, 255}, {half, 255}));
    CHECK_FALSE(accumulator.obey(46, {1, 255}, {1, 255}));
}

TEST_CASE("every arithmetic order agrees with the model at the edges") {
    constexpr std::array fractions{0,        1,     -1,        2,        half - 1, half,
                                   half + 1, -half, -half - 1, unit - 1, -unit,    1 - unit};
    constexpr std::array exponents{-512, -257, -256, -255, -31, 0, 1, 30, 32, 224, 255, 256, 511};
    Accumulator accumulator;
    for (const int code : arithmetic_codes) {
        for (const int ax : fractions) {
            for (const int lx : fractions) {
                for (const int ay : exponents) {
                    for (const int ly : exponents) {
                        accumulator.compare_with_model(code, {ax, ay}, {lx, ly});
                    }
                }
            }
        }
    }
    CHECK(accumulator.compared == 12 * 144 * 169);
}

TEST_CASE("every arithmetic order agrees with the model on random words") {
    Dice dice(1957);
    Accumulator accumulator;
    for (int trial = 0; trial < 20'000; ++trial) {
        const Word a = any_word(dice);
        // Nearly equal operands cancel, which is where standardising has most to do.
        const Word l = dice.one_in(4) ? Word{a.x ^ dice.between(0, 7), a.y} : any_word(dice);
        for (const int code : arithmetic_codes) {
            accumulator.compare_with_model(code, a, l);
        }
    }
    CHECK(accumulator.compared == 240'000);
}

TEST_CASE("a sum is standard, and within a last place of the exact one") {
    Dice dice(42);
    double worst = 0;
    for (int trial = 0; trial < 50'000; ++trial) {
        const Word a = standard_word(dice);
        const Word b = standard_word(dice);
        const bool rounded = trial % 2 == 0;
        const Word sum = add(a, b, rounded);
        const int low = std::min(a.y, b.y);
        const std::int64_t error = scaled_to(sum, low) - scaled_to(a, low) - scaled_to(b, low);
        if (!is_standard(sum) || sum != add(b, a, rounded) || (!rounded && error > 0)) {
            FAIL("trial " << trial);
        }
        worst = std::max(worst, std::ldexp(static_cast<double>(std::abs(error)),
                                           low - std::max({a.y, b.y, sum.y})));
    }
    CHECK(worst == 1);
}

TEST_CASE("the two halves of a product make up the exact product") {
    Dice dice(54);
    int exact = 0;
    for (int trial = 0; trial < 50'000; ++trial) {
        const Word a = standard_word(dice);
        const Word b = standard_word(dice);
        const Word high = multiply(a, b, false);
        const Word low = multiply_low(a, b);
        exact += is_standard(high) && low.y == a.y + b.y - 29 &&
                 scaled_to(high, low.y) + low.x == std::int64_t{a.x} * b.x;
    }
    CHECK(exact == 50'000);
}

TEST_CASE("rounding by forcing the last bit has no bias, and chopping has") {
    Dice dice(50);
    constexpr int trials = 50'000;
    std::array<double, 2> drift{};
    for (int trial = 0; trial < trials; ++trial) {
        const Word a = standard_word(dice);
        const Word b = standard_word(dice);
        for (const bool rounded : {false, true}) {
            const std::int64_t got = scaled_to(multiply(a, b, rounded), a.y + b.y - 29);
            drift[rounded] += static_cast<double>(got - std::int64_t{a.x} * b.x) / unit / trials;
        }
    }
    CHECK(drift[0] == Approx(-0.5).margin(0.01));
    CHECK(drift[1] == Approx(0).margin(0.01));
}

TEST_CASE("a host number becomes the nearest word") {
    Dice dice(7);
    int sound = 0;
    for (int trial = 0; trial < 20'000; ++trial) {
        const Word word{standard_word(dice).x, dice.between(-256, 255)};
        const double nudge = dice.between(-24, 24) / 100.0;
        sound += to_double(word) == std::ldexp(word.x, word.y - 29) &&
                 nearest_word(std::ldexp(word.x + nudge, word.y - 29)) == word;
    }
    CHECK(sound == 20'000);

    CHECK(to_word(0.0) == Word{0, -256});
    CHECK(to_word(-0.0) == Word{0, -256});
    CHECK(to_word(-0.5) == Word{-unit, -1});
    CHECK(to_word(1 - 1e-12) == Word{half, 1});
    CHECK(to_word(unit + 1) == Word{half, 30}); // A tie goes to the even neighbour.
    CHECK(to_word(unit + 3) == Word{half + 2, 30});
    CHECK(to_word(-0x1p255) == Word{-unit, 255});
    CHECK(to_word(0x1p-257) == Word{half, -256});
    CHECK(to_word(-0x1p-257) == Word{}); // Its standard form would need y = -257.
    CHECK(to_word(1e-80) == Word{});
    CHECK(to_word(5e-324) == Word{});
    CHECK_FALSE(nearest_word(0x1p255));
    CHECK_FALSE(nearest_word(INFINITY));
    CHECK_FALSE(nearest_word(NAN));
    CHECK_THROWS_WITH(to_word(1e77), has("overflow"));
}

} // namespace mercury::testing
