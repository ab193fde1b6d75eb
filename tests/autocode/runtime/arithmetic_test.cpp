// The native routines' arithmetic: right, and the same to the last bit on every host.
#include "autocode/runtime/number_text.hpp"
#include "emu/tools/elementary.hpp"
#include "tests/autocode/storage/rig.hpp"

#include <cmath>
#include <cstdio>

namespace mercury::testing {
namespace {

std::array<double, 2> u_and_v(const std::string& statements) {
    const Machine machine = run_text("double length\n" + statements + "\n").machine;
    return {value_of(machine, "u"), value_of(machine, "v")};
}

Word word_within(Dice& dice, int exponent) {
    return to_word(to_double(Word{dice.bits().x, dice.between(-exponent, exponent)}));
}

TEST_CASE("A function gives the nearest Mercury number") {
    // Worked out to 900 bits by mpmath, and rounded to 29.
    const auto [call, x, nearest] = GENERATE(table<std::string, double, double>({
        {"sin(x)", 0x1.000000000p+0, 0x1.aed548f00p-1},
        {"sin(x)", 0x1.630000000p+8, -0x1.f9bd03000p-16},
        {"sin(x)", 0x1.800000000p+201, -0x1.fea6b9f00p-1},
        {"cos(x)", 0x1.600000000p+3, 0x1.220ae4200p-8},
        {"cos(x)", 0x1.979c00000p+15, 0x1.719a47d00p-18},
        {"cos(x)", 0x1.000000000p+80, 0x1.06bc5e000p-1},
        {"tan(x)", 0x1.000000000p-1, 0x1.17b4f5c00p-1},
        {"tan(x)", 0x1.600000000p+3, -0x1.c3e6d5600p+7},
        {"tan(x)", 0x1.400000000p+242, 0x1.1455a9600p+2},
        {"exp(x)", 0x1.000000000p+0, 0x1.5bf0a8b00p+1},
        {"exp(x)", -0x1.540000000p+7, 0x1.ac1c90800p-246},
        {"exp(x)", 0x1.600000000p+7, 0x1.e27b0a300p+253},
        {"log(x)", 0x1.400000000p+3, 0x1.26bb1bc00p+1},
        {"log(x)", 0x1.000000100p+0, 0x1.fffffff00p-29},
        {"log(x)", 0x1.800000000p-249, -0x1.586059800p+7},
        {"arctan(x, 3)", -4, 0x1.3fc176b00p+1},
        {"radius(x, 3)", 7, 0x1.e768d3a00p+2},
    }));
    Rig rig("halt\ny = φ " + call);
    rig.go();
    rig.set('x', x);
    rig.run_to_end();
    CAPTURE(call, x);
    CHECK(value_of(rig.machine, "y") == nearest);
}

TEST_CASE("The elementary functions stay within a few last places of the host's") {
    Dice dice(13);
    double worst = 0;
    const auto compare = [&worst](double ours, double hosts) {
        worst = std::max(worst, ours == hosts ? 0 : std::abs(ours / hosts - 1));
        REQUIRE(std::isfinite(ours));
    };
    for (int trial = 0; trial < 3'000; ++trial) {
        const int exponent = std::array{2, 9, 30, 250}[static_cast<std::size_t>(trial % 4)];
        const double x = to_double(word_within(dice, exponent));
        const double y = to_double(word_within(dice, exponent));
        compare(elementary::sin(x), std::sin(x));
        compare(elementary::cos(x), std::cos(x));
        compare(elementary::tan(x), std::tan(x));
        compare(elementary::exp(std::fmod(x, 600)), std::exp(std::fmod(x, 600)));
        compare(elementary::log(std::abs(x) + 0x1p-300), std::log(std::abs(x) + 0x1p-300));
        compare(elementary::asin(std::fmod(x, 1)), std::asin(std::fmod(x, 1)));
        compare(elementary::atan2(y, x), std::atan2(y, x));
        compare(elementary::hypot(x, y), std::hypot(x, y));
    }
    CHECK(worst < 5 * 0x1p-52);
}

TEST_CASE("Functions and pairs give the bits that the first release gave on x86-64") {
    // Each result is printed in full. The digest is of that release's output.
    std::string program = "double length\ni = 1(1)200\nread (a)\nread (b)\nread (c)\nread (d)\n"
                          "e = φ mod(a)\ng = b/1000000000\nh = d/1000000000\n";
    for (const char* statement :
         {"u = φ sin(a)\nv = φ cos(1000000 b)", "u = φ tan(a)\nv = φ exp(b)",
          "u = φ log(e)\nv = φ sqrt(e)", "u = φ arctan(a, b)\nv = φ radius(a, b)",
          "(u, v) = (a, b) * (c, d)", "(u, v) = (a, b) / (c, d)", "(u, v) = φ sqrt(a, b)",
          "(u, v) = φ exp(a, b)", "(u, v) = φ log(a, b)", "((u, v)) = ((a, g)) + ((c, h))",
          "((u, v)) = ((a, g)) - ((c, h))", "((u, v)) = ((a, g)) * ((c, h))",
          "((u, v)) = ((a, g)) / ((c, h))"}) {
        program += std::string(statement) + "\nprint (u) 0, 10\nprint (v) 0, 10\n";
    }
    program += "repeat\nend\n→\n";
    Dice dice(1957);
    for (int count = 0; count < 800; ++count) {
        program += fmt::format("{}e-8\n", dice.between(-1'000'000'000, 1'000'000'000));
    }
    std::uint32_t digest = 0;
    for (const char character : run_text(program).output) {
        digest = digest * 31 + static_cast<unsigned char>(character);
    }
    CHECK(digest == 2529036418);
}

TEST_CASE("Pairs are exact where they can be") {
    using Pair = std::array<double, 2>;
    CHECK(u_and_v("((u, v)) = ((2, 3))") == Pair{2, 3});
    CHECK(u_and_v("u = 2\nv = 3\n((u, v)) = ((v, u))") == Pair{3, 2});
    CHECK(u_and_v("(u, v) = (2, 3)") == Pair{2, 3});
    CHECK(u_and_v("(u, v) = (-5, 10) / (3, 4)") == Pair{1, 2});
    CHECK(u_and_v("(u, v) = (-5, 10) / (4, 3)") ==
          Pair{to_double(to_word(0.4)), to_double(to_word(2.2))});
    CHECK(u_and_v("(u, v) = φ sqrt(-3, -4)") == Pair{1, -2});
    CHECK(u_and_v("(u, v) = φ sqrt(-4, 0)") == Pair{0, 2});
    CHECK(u_and_v("(u, v) = φ sqrt(0, 0)") == Pair{0, 0});
    // (2^29 - 1)² = 2^58 - 2^30 + 1, which is more than a double holds.
    CHECK(u_and_v("a = 536870911\n((u, v)) = ((a, 0)) * ((a, 0))") == Pair{0x1p58 - 0x1p30, 1});
    CHECK(
        u_and_v("a = 536870911\n((u, v)) = ((a, 0)) * ((a, 0))\n((u, v)) = ((u, v)) / ((a, 0))") ==
        Pair{536'870'911, 0});
}

TEST_CASE("Every digit of a number is printed truly") {
    Dice dice(3);
    for (int trial = 0; trial < 300; ++trial) {
        const Word word{dice.bits().x | 1, dice.between(-512, 511)};
        std::array<char, 600> exact{};
        std::snprintf(exact.data(), exact.size(), "% .500e", to_double(word));
        const std::string printed = autocode::format_number(word, 0, 500);
        CHECK(printed.substr(0, 503) == std::string(exact.data(), 503));
        CHECK(std::stoi(printed.substr(504)) == std::stoi(exact.data() + 504));
    }
}

TEST_CASE("After ≈, φ poly is exact for whole numbers") {
    const std::string start = "c → 2\nc0 = 6\nc1 = -5\nc2 = 1\n";
    CHECK(u_and_v(start + "u ≈ φ poly(2) c0, 2\nv ≈ φ poly(10) c0, 2") == std::array{0.0, 56.0});
    // With =, it has the bits of the rounded orders.
    const auto [poly, orders] = u_and_v(start + "u = φ poly(2) c0, 2\nv = 2c2 + c1\nv = 2v + c0");
    CHECK(poly == orders);
    CHECK(poly != 0);
}

TEST_CASE("After ≈, the matrix routines are exact for whole numbers") {
    // B is (2 4; 1 6) at 0, and C is (2 2; 5 7) at 4.
    using Four = std::array<double, 4>;
    const auto [call, expected] = GENERATE(table<std::string, Four>({
        {"a' ≈ φ11(0, 4, 4)", {4, 6, 6, 13}},
        {"a' ≈ φ12(0, 4, 4)", {0, 2, -4, -1}},
        {"a' ≈ φ13(0, 3, 4, 4)", {8, 10, 16, 27}},
        {"a' ≈ φ18(0, 2)", {1, 4, 1, 5}},
        {"a' ≈ φ23(0, 3, 4, 2)", {8, 4, 1, 12}},
        {"x ≈ φ25(0, 2)\nφ7(8) x, 1", {8, 0, 0, 0}},
        {"a' ≈ φ26(0, 4, 2, 2, 2)", {24, 32, 32, 44}},
        {"a' ≈ φ27(0, 4, 2, 2, 2)", {12, 38, 14, 47}},
        {"a' = φ15(4, 4)\na' ≈ φ28(0, 2, 2)", {-1, -2, 1, 1.5}},
    }));
    Rig rig("φ10(0, 8)\na' = 8\n" + call + "\nend\n→\n2 4 1 6  2 2 5 7");
    rig.run_to_end();
    Four found{};
    std::ranges::transform(rig.get(8, 4), found.begin(), to_double);
    CAPTURE(call);
    CHECK(found == expected);
}

} // namespace
} // namespace mercury::testing
