// Legal Autocode that is nearly always a mistake: it keeps its meaning, and gets a warning.

#include "tests/autocode/language/helpers.hpp"

#include <cstring>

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
    CHECK(transcribe(job::Job(lines(counter)), {}, {10'000}).outcome.kind ==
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

TEST_CASE("a test of order is warned of where rounding changes the number of turns") {
    // With ≈ these counts are exact, so that run shows what was meant.
    for (const char* count : {"x = 5|1) x % x - 1", "1) x % x + 1", "x = 1|1) x % x + 2",
                              "h = 0.25|1) x % h + x", "x = 12|1) y % x - 2|x = y"}) {
        const bool down = std::string_view(count).find('-') != std::string_view::npos;
        for (const char* limit : {"2", "3", "2.6"}) {
            for (const char* sign : {">", "≥"}) {
                const auto program = [&](const char* equals) {
                    std::string text = fmt::format("{}|k = k + 1|jump 1, {} {} {}", count,
                                                   down ? "x" : limit, sign, down ? limit : "x");
                    return text.replace(text.find('%'), 1, equals);
                };
                INFO(program("="));
                CHECK(translation_messages(program("≈")).empty());
                CHECK(translation_messages(program("=")).empty() ==
                      (result_in("k", program("=")) == result_in("k", program("≈"))));
            }
        }
    }
    check_messages({
        {"x = 5|y = 1|1) y = yx|x = x - 1|jump 1, x > 0",
         ":5:9: warning: this test can go the wrong way when its sides should be equal, since one "
         "comes from rounded arithmetic on line 4"},
        {"read (x)|1) x = x - 1|jump 1, 0 < x", "on line 2"},
        {"read (b)|1) x = x + 1|jump 2, x > b|jump 1|2) end", "on line 2"},
        {"read (n)|1) x = x + 1|jump 1, x ≤ n", "on line 2"},
        {"x = 1|1) x = 2x|jump 1, 1024 ≥ x", "on line 2"},
        {"x → 1|1) x1 = x1 + 1|jump 1, 5 - x1 ≥ 0", "on line 2"},
    });
}

TEST_CASE("a count in fractions that binary cannot hold is warned of, even with ≈") {
    for (const char* program :
         {"1) x ≈ x + 0.1|jump 1, x ≠ 1", "1) x = x + 0.1|jump 1, x ≠ 1",
          "1) x ≈ x + 0.1|jump 1, 1 > x", "1) x ≈ x + 0.00001|jump 1, x ≠ 1",
          "h = 1/3|1) x ≈ x + h|jump 1, x ≠ 2", "n = 10|h ≈ π/n|1) x ≈ x + h|jump 1, x ≠ π",
          "read (n)|h = 1/n|1) x ≈ x + h|jump 1, x ≠ 1",
          "i = 1(1)10|x ≈ 0.1i|jump 1, x = 0.3|1) repeat"}) {
        check_messages({{program, "a fraction that the machine cannot hold exactly"}});
    }
    check_quiet({"1) x ≈ x + 0.125|jump 1, x ≠ 1", "x = 0.1|1) jump 1, x = 0.1",
                 "read (x)|y = x/3|z = φ intpt(y)|1) jump 1, y = z"});
    // The remedies.
    const char* const short_limit = "1) k = k + 1|x = x + 0.1|jump 1, 0.95 > x";
    const char* const close_enough =
        "1) k = k + 1|x = x + 0.1|check (x, 1, 0.00001, 7)|jump 1|7) end";
    check_quiet({short_limit, close_enough});
    CHECK(result_in("k", short_limit) == 10);
    CHECK(result_in("k", close_enough) == 10);
}

TEST_CASE("a count by a step that the text does not give is warned of, even with ≈") {
    for (const char* start : {"read (h)", "read (g)|h ≈ 0.5g", "h = φ sqrt(2)", "φ6 (0) h, 1"}) {
        for (const char* loop : {"1) x ≈ x + h|jump 1, x ≠ 1", "1) x = x + h|jump 1, x ≠ 1",
                                 "x = 1|1) x ≈ x - h|jump 2, x = 0|jump 1|2) end",
                                 "1) x ≈ h + x|y ≈ x - 1|jump 1, y ≠ 0"}) {
            CHECK_THAT(translation_messages(fmt::format("{}|{}", start, loop)),
                       has("steps that may be a fraction that the machine cannot hold"));
        }
    }
    check_quiet({"read (h)|1) x = x + h|jump 1, 1 > x",
                 "read (b)|i = 1(1)9|read (x)|y ≈ y + x|repeat|1) jump 1, y ≠ b",
                 "x → 9|φ6 (0) x0, 10|i = 0(1)9|y ≈ y + xi|repeat|1) jump 1, y ≠ 45",
                 "read (x)|1) x ≈ x - 1|jump 1, x ≠ 0",
                 ("read (a)|read (b)|1) jump 3, a = b|jump 2, b > a|a ≈ a - b|jump 1|2) b ≈ b - "
                  "a|jump 1|3) end")});
}

TEST_CASE("a count whose steps miss its limit") {
    check_messages({{"1) x ≈ x + 2|jump 1, x ≠ 5", "the steps of the count miss the limit"},
                    {"x = 7|1) x = x - 3|jump 1, x ≠ 0", "the steps of the count miss the limit"}});
    check_quiet({"x = 1|1) x ≈ x + 2|jump 1, x ≠ 5", "read (x)|1) x ≈ x + 2|jump 1, x ≠ 5"});
}

/// Chapters of tangled cycles, and then a chapter 0 that calls them all and does `rest`.
static std::string after_tangles(int chapters, const std::string& rest) {
    std::string text;
    std::string calls;
    for (int chapter = 1; chapter <= chapters; ++chapter) {
        text += fmt::format("chapter {}|variables 0|1) n = 5|", chapter);
        for (int label = 2; label < 8; ++label) {
            text += fmt::format("i = 1(1)n|j = 1(1)n|x(i+j) = x(i+j) + xj y(i+1)|"
                                "jump {0}, x(i+j) > yj|yj = x(i+j)|{0}) repeat|repeat|",
                                label);
        }
        text += "up|close|";
        calls += fmt::format("down 1/{}|", chapter);
    }
    return text + "chapter 0|x → 99|y → 99|" + calls + rest + "|close";
}

TEST_CASE("a large program keeps its warnings, and is told what could not be checked") {
    const std::string mistakes =
        "a = 0|9) a = a + 1|jump 9, a ≠ 10|k = 1(1)2|k = 1(1)3|repeat|repeat";
    for (const int chapters : {5, 20}) {
        const std::string messages = translation_messages(after_tangles(chapters, mistakes));
        CHECK_THAT(messages, has("comes from rounded arithmetic"));
        CHECK_THAT(messages, has("spoils the count"));
        CHECK((messages.find("note: the program is too large") != std::string::npos) ==
              (chapters == 20));
    }
}

TEST_CASE("a chapter that a programme has taken in is named as such") {
    const std::string start = "programme -501|chapter 1|1) up|close|";
    for (const char* use : {"down 1/2", "across 1/2", "variables 2"}) {
        CHECK_THAT(
            translation_messages(start + "chapter 2|1) up|close|chapter 0|" + use + "|close"),
            has("there is no chapter 2: the line programme -501 has taken in"));
    }
    CHECK_THAT(translation_messages(start + "chapter 1|1) up|close|chapter 0|down 1/1|close"),
               has("already a chapter 1 of programme -501"));
    CHECK_THAT(translation_messages("chapter 2|1) up|close|programme -501|chapter 1|1) down "
                                    "1/2|close|chapter 0|close"),
               has("no chapter 2 of programme -501, though there is a chapter 2"));
    CHECK_THAT(translation_messages(start + "chapter 0|down 1/2|close"),
               !has("programme -501 has"));
}

TEST_CASE("tests of convergence and of data are quiet") {
    check_quiet({
        "a = 2|x = 1|1) y = x|x = 0.5x + 0.5a/x|d = φ mod(x - y)|jump 1, d > 0.000001",
        "a = 2|x = 2|1) y = x|x = 0.5x + 0.5a/x|jump 1, y > x",
        "x = 1|1) y = x|x ≈ 0.1x + 1|jump 1, x ≠ y",
        "u = 1|1) v = v + 1|u = u/v|e = e + u|jump 1, u > 0.00000001",
        "1) y = x|i = i + 1|x ≈ x + 1/i|jump 1, x ≠ y",
        "h = 1|1) h = 0.5h|jump 1, h > 0.001",
        "h = 1|1) h = 0.1h|jump 1, h ≥ 0.001",
        ("a = 1|b = 2|1) c = 0.5a + 0.5b|jump 2, cc > 2|a = c|jump 3|2) b = c|3) jump 1, b - a > "
         "0.0001"),
        "1) read (x)|y = y + x|jump 1, 100 ≥ y",
        "read (a)|read (b)|d = bb - 4a|1) jump 1, d > 0",
        "i = 1(1)9|read (x)|jump 1, x > 0|c = c + 1|1) repeat|jump 2, c > 0|2) end",
    });
}

TEST_CASE("a member of a group is doubted only if it can have been changed before its test") {
    check_quiet({
        "x → 9|i = 0(1)9|jump 1, xi = 0|xi = 1 + xi|1) repeat",
        "x → 9|i = 9(-1)0|jump 1, xi > 0|xi = xi - 1|1) repeat",
        "x → 9|i = 0(1)8|jump 1, x(i+1) = 0|xi = 1 + xi|1) repeat",
        "x → 9|2) jump 1, xi = 0|xi = 1 + xi|1) i = i + 1|jump 2, 9 > i",
        "x → 8|i = 0(1)2|j = 0(1)2|jump 1, x(3i+j) = 0|x(3i+j) = 1 + x(3i+j)|1) repeat|repeat",
    });
    check_messages({
        {"x → 9|j = 1(1)2|i = 0(1)9|jump 1, xi = 1|xi = 1 + xi|1) repeat|repeat", "on line 5"},
        {"x → 9|i = 1(1)9|jump 1, x(i-1) = 1|xi = 1 + xi|1) repeat", "on line 4"},
        {"x → 9|j = 1(1)9|jump 1, xi = 1|xi = 1 + xi|1) repeat", "on line 4"},
    });
}

TEST_CASE("a function's name without its φ leads to the statement that was meant") {
    for (const std::string name :
         {"sqrt", "sin", "cos", "tan", "log", "exp", "mod", "sign", "intpt", "frpt", "parity"}) {
        for (const std::string argument : {" y", "(y)", " (y)"}) {
            for (const std::string groups : {"", "a → 1|c → 1|d → 1|f → 1|g → 1|x → 1|"}) {
                const std::string messages =
                    translation_messages(groups + "x = " + name + argument);
                CHECK_THAT(messages, has("x = φ " + name + "(y)"));
                CHECK_THAT(messages, !has("reserve"));
            }
        }
    }
    check_messages({{"x = ln y", "x = φ log(y)"},
                    {"x = abs y", "x = φ mod(y)"},
                    {"x = 2logy", "φ log(x)"},
                    {"x = a sin y", "φ sin(y)"},
                    {"cos y", "φ cos(y)"},
                    {"x = F cos y", "φ cos(x)"},
                    {"print (log y) 1, 2", "without φ, log"},
                    {"1) jump 1, sin y > 0", "without φ, sin"},
                    {"x = radius(a, b)", "x = φ radius(a, b)"},
                    {"i = max(x0, 1, n)", "φ max(x0, p, q)"},
                    {"x = 2|u = x cos(a)", "x stands for φ"}});
    check_quiet({"x = ln - 1", "x = lnk", "k = min", "x = l*n*y", "x = F log(y)", "x = phi sin(y)",
                 "x = 2|u = X cos(a)", "i = Fintpt(x)"});
}

TEST_CASE("the remedy for a function that Autocode lacks gives its value") {
    const double x = 0.6;
    const std::pair<std::string, double> cases[] = {
        {"asin", std::asin(x)}, {"acos", std::acos(x)}, {"sinh", std::sinh(x)},
        {"cosh", std::cosh(x)}, {"tanh", std::tanh(x)}, {"log10", std::log10(x)}};
    for (const auto& [name, value] : cases) {
        std::string remedy = job::Job("y = " + name + "(x)\n").diagnostics().at(0).remedy;
        remedy = remedy.substr(std::strlen("Write "), remedy.size() - std::strlen("Write ."));
        remedy.replace(remedy.find(", then "), std::strlen(", then "), "|");
        CHECK(result_in("z", "x = 0.6|" + remedy) == Approx(value).epsilon(1e-7));
    }
}

TEST_CASE("a cycle within a cycle on the same index") {
    check_messages({
        {"i = 1(1)3|j = 1(1)3|i = 1(1)5|repeat|repeat|repeat",
         ":3:1: warning: this cycle spoils the count of the cycle on line 1"},
        {"i = 1(1)3|n) = 2)|jump 1|2) repeat|end|1) i = 1(1)5|repeat|jump (n)", ":6:4: warning"},
        {"chapter 1|1) i = 1(1)5|repeat|up|close|chapter 0|i = 1(1)3|down 1/1|repeat|close",
         ":2:4: warning"},
        {"f → 2|g → 2|h → 2|y → 2|i = 1(1)9|int step (1)|repeat|end|1) i = 1(1)2|fi = "
         "yi|repeat|592, 0",
         ":9:4: warning"},
    });
    check_quiet({
        "i = 1(1)3|repeat|i = 1(1)3|j = 1(1)3|repeat|j = 1(1)3|repeat|repeat",
        "i = 1(1)3|j = i|i = 1(1)5|repeat|i = j|repeat",
        "chapter 1|1) i = 1(1)5|repeat|up|close|chapter 0|i = 1(1)3|preserve|down "
        "1/1|restore|repeat|close",
        "i = 1(1)3|jump 1, i = 2|repeat|1) i = 1(1)5|repeat",
    });
}

TEST_CASE("equations that do not return to their int step") {
    const std::string start = "f → 1|g → 1|h → 1|y → 1|n = 1|int step (1)|";
    for (const char* rest : {"end|1) f1 = y1", "end|1) f1 = y1|end", "1) f1 = y1|print (y1) 1, 1",
                             "end|1) jump 2, x > 1|f1 = 0|592, 0|2) f1 = 1",
                             "int step (2)|end|1) f1 = 1|2) f1 = 2|592, 0"}) {
        CHECK_THAT(translation_messages(start + rest),
                   has(":6:1: warning: the equations at label 1"));
    }
    for (const char* rest : {"end|1) f1 = y1|592, 0", "2) end|1) jump 2, x > 1|f1 = 1|592, 0",
                             "int step (2)|end|1) a = 1|2) f1 = a|592, 0"}) {
        CHECK(translation_messages(start + rest).empty());
    }
}

TEST_CASE("the subroutines of later Autocodes are named as such") {
    check_messages({{"ROUTINE 3", ":1:1: error: routine belongs to a later dialect"},
                    {"jumpdown (R3)", ":1:1: error: jumpdown belongs to a later dialect"},
                    {"2) jump down 7", ":1:4: error: jumpdown belongs to a later dialect"},
                    {"return", ":1:1: error: return belongs to a later dialect"}});
}
