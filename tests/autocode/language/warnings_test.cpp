// Legal Autocode that is nearly always a mistake: it keeps its meaning, and gets a warning.

#include "tests/autocode/language/helpers.hpp"

using namespace mercury;
using namespace mercury::testing;

namespace {

void check_messages(std::initializer_list<std::pair<const char*, const char*>> cases) {
    for (const auto& [program, message] : cases) {
        INFO(program);
        CHECK_THAT(translation_messages(program), has(message));
    }
}

void check_quiet(std::initializer_list<const char*> programs) {
    for (const char* program : programs) {
        INFO(program);
        CHECK(translation_messages(program).empty());
    }
}

} // namespace

TEST_CASE("a number written with a power of ten is a product and a sum, with a warning") {
    CHECK(result_in("x", "e = 10|x ≈ 1e-3") == 7);
    check_messages({
        {"x = 1e-3",
         ":1:5: warning: a number in a program has no power of ten: 1e-3 means 1*e - 3"},
        {"x = 1e-3", "as 0.001."},
        {"X = 2.5E+4", "as 25000."},
        {"x = a + .5e−10b", "as 0.00000000005."},
        {"x = 1234.5e-02", "as 12.345."},
        {"x = 0e+0", "as 0."},
        {"x = 1.0d-6", "as 0.000001."},
        {"e → 5|x = 1e3", "as 1000."},
        {"check (x, y, 1e-6, 1)|1) end", ":1:14: warning"},
        {"1) jump 1, x > 5e-7", ":1:16: warning"},
        {"y = φ sqrt(2e-3)", "as 0.002."},
        {"(u, v) = (1e-3, 0)", "as 0.001."},
    });
    check_quiet({"x = 2e - 3", "x = 2e -3", "x = 2 e-3", "x = 2*e-3", "x = 2e-3.5", "x = 2e-a",
                 "x = e-3", "x = 2d-3", "x → 1|y = x1e-3", "e → 5|x = 2e3", "x = 1 // 1e-3",
                 "read (x)|→|1e-3"});
}

TEST_CASE("= and ≠ on a value that rounded arithmetic has set") {
    const char* const counter = "1) x = x + 1|jump 1, x ≠ 10";
    CHECK(running::transcribe(job::Job(lines(counter)), {}, {10'000}).outcome.kind ==
          running::Outcome::Kind::limit);
    check_messages({
        {counter, ":2:9: warning: this is tested for exact equality, but comes from rounded "
                  "arithmetic on line 1"},
        {"1) jump 2, 10 = x|x = x + 1|jump 1|2) end", "on line 2"},
        // Euclid's algorithm, by remainders and by subtraction.
        {"a = 1071|b = 462|1) c = φ intpt(a/b)|d = a - cb|a = b|b = d|jump 1, b ≠ 0", "on line 4"},
        {"1) jump 3, a = b|jump 2, b > a|a = a - b|jump 1|2) b = b - a|jump 1|3) end", "on line 3"},
        {"a = 2b|c ≈ a + 1|d = φ mod(c)|1) jump 1, d - 3 = 0", "on line 1"},
        {"y = φ frpt(0.5x)|1) jump 1, y = 0", "on line 1"},
        {"c → 2|y = φ poly(x) c0, 2|1) jump 1, y = 0", "on line 2"},
        {"y = φ25(0, 3)|1) jump 1, y = 0", "on line 1"},
        {"(u, v) = (a + 1, b)|1) jump 1, u = i", "on line 1"},
        {"x → 9|i = 0(1)9|xi = 2i|repeat|1) jump 1, x3 = 6", "on line 3"},
        {"i = 1(1)9|jump 1, x = 5|x = x + 1|1) repeat", "on line 3"},
        {"chapter 1|1) x = xx|up|close|chapter 0|down 1/1|1) jump 1, x = 4|close", "on line 2"},
    });
    check_quiet({
        "1) x ≈ x + 1|jump 1, x ≠ 10",
        "1) x = x + 1|jump 1, 10 > x",
        "1) i = i + 1|jump 1, i ≠ 10",
        "x = 2|y = -x|z = y/2|u = i|1) jump 1, z = u",
        "x = 2a|read (x)|1) jump 1, x = -1",
        "x = 2a|x = 0|1) jump 1, x = 0",
        "jump 1, x = 0|x = 2a|1) end",
        "x = 2a|y = φ intpt(x + 0.5)|z = φ sign(x)|1) jump 1, y = z",
        "x' = 2a|x → 2|x1 = 2a|1) jump 1, x = x2",
        "x → 9|xi = 2a|xi = φ intpt(xi)|1) jump 1, xi = 3",
        "x → 9|x3 = 2a|φ6 (0) x0, 10|1) jump 1, x3 = 3",
        "a → 31|a3 = 2x|φ1(0, c, 16)|φ2(c, i, 1)|1) jump 1, a3 = 3",
        "x = 2a|400 (3)|410 (x)|1) jump 1, x = 3",
        "c → 2|y ≈ φ poly(x) c0, 2|1) jump 1, y = 0",
    });
}

TEST_CASE("the subroutines of later Autocodes are named as such") {
    check_messages({{"ROUTINE 3", ":1:1: error: routine belongs to a later dialect"},
                    {"jumpdown (R3)", ":1:1: error: jumpdown belongs to a later dialect"},
                    {"2) jump down 7", ":1:4: error: jumpdown belongs to a later dialect"},
                    {"return", ":1:1: error: return belongs to a later dialect"}});
}
