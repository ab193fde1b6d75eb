// Quick fixes, applied as an editor would apply them.
#include "tests/support/running.hpp"
#include "tests/ui/editors/lsp/editor.hpp"

#include <cmath>
#include <fmt/format.h>
#include <random>

using namespace mercury::testing;

namespace {

/// The text after taking the first fix for as long as there is one.
std::string mended(std::string_view text, const std::string& name = "test.mer") {
    Editor editor(text, name);
    for (int count = 0; count < 20 && !editor.fixes().empty(); ++count) {
        editor.apply(editor.fixes()[0]["edit"]["changes"][editor.uri]);
    }
    return editor.text();
}

/// Written on one line, with | between statements.
std::string on_lines(std::string text) {
    std::replace(text.begin(), text.end(), '|', '\n');
    return text;
}

/// What is printed once the fixes have been taken, which must leave no message.
std::vector<double> printed_when_mended(const std::string& text) {
    const std::string program = mended(on_lines(text));
    INFO(text << " became\n" << program);
    REQUIRE(Editor(program).diagnostics() == Json::array());
    const mercury::running::Transcript run = run_text(program);
    REQUIRE(run.outcome.kind == mercury::running::Outcome::Kind::end);
    return numbers_in(run.output);
}

/// A formula in the notation of later languages, with its value by the host's arithmetic.
struct Formula {
    std::string text;
    double value = 0;
    int binding = 4; ///< 1 for a sum, 2 for a product, 3 for a power.

    std::string within(int least) const { return binding < least ? "(" + text + ")" : text; }
};

Formula random_formula(std::mt19937& random, int depth) {
    if (depth == 0) {
        const Formula leaves[] = {{"a", 1.5},      {"b", -2.25}, {"i", 3},    {"2", 2},
                                  {"2.5e-1", .25}, {"pi", M_PI}, {"w[2]", 7}, {"u'", 5}};
        return leaves[random() % std::size(leaves)];
    }
    const Formula p = random_formula(random, depth - 1);
    const Formula q = random_formula(random, static_cast<int>(random() % 2) * (depth - 1));
    switch (random() % 9) {
    case 0:
        return {p.text + " + " + q.within(2), p.value + q.value, 1};
    case 1:
        return {p.text + " - " + q.within(2), p.value - q.value, 1};
    case 2:
        return {p.within(2) + "*" + q.within(3), p.value * q.value, 2};
    case 3:
        return std::abs(q.value) < 0.1
                   ? p
                   : Formula{p.within(2) + "/" + q.within(3), p.value / q.value, 2};
    case 4:
        return {p.within(4) + "^2", p.value * p.value, 3};
    case 5:
        return {p.within(4) + "**3", p.value * p.value * p.value, 3};
    case 6:
        return {"-" + p.within(2), -p.value, 1};
    case 7:
        return {"abs(" + p.text + ")", std::abs(p.value)};
    default:
        return {"atan(" + p.text + ")", std::atan(p.value)};
    }
}

} // namespace

TEST_CASE("a habit from later languages is rewritten") {
    const std::pair<std::string, std::string> cases[] = {
        {"y = sqrt(x)", "y = φ sqrt(x)"},
        {"3) y = SIN (2x) // wave", "3) y = φ sin(2x) // wave"},
        {"y = sin x", "y = φ sin(x)"},
        {"y = log(i)", "y = φ log(i)"},
        {"y = √2", "y = φ sqrt(2)"},
        {"i = floor(x)", "i = φ intpt(x)"},
        {"y = atan(x)", "y = φ arctan(1, x)"},
        {"y = 2pi", "y = 2π"},
        {"y = 2x^2 - z³", "y = 2x*x - z*z*z"},
        {"y = x**2 i", "y = x*x*i"},
        {"y = 1.5e-3", "y = 0.0015"},
        {"y = 2.5E3 + 1", "y = 2500 + 1"},
        {"let y := 1;", "y = 1"},
        {"y += 2", "y = y + 2"},
        {"1) if a <> b then goto 1", "1) jump 1, a ≠ b"},
        {"1) if (a >= b) goto 1", "1) jump 1, a >= b"},
        {"for i = 9 to 1 step -2\nnext i", "i = 9(-2)1\nrepeat"},
        {"dim x(5)\ninput x[2]\nstop", "x → 5\nread (x(2))\nend"},
        {"read x\nprint 2x", "read (x)\nprint (2x) 0, 6"},
        {"print (x)", "print (x) 0, 6"},
        {"print \"A + B\"", "caption\nA + B"},
        {"# A remark", "// A remark"},
        {"  y = 1 + sqrt(x)", "  u' = φ sqrt(x)\n  y = 1 + u'"},
        {"1) y ≈ 2(a + u')", "1) v' ≈ a + u'\n   y ≈ 2v'"},
    };
    for (const auto& [before, after] : cases) {
        CHECK(mended(before) == after);
    }
}

TEST_CASE("a rewritten formula has the value that was meant") {
    const std::string program =
        mended("a = 3\nb = 4\ny = (a + b)^2/(b - 2) - 2sqrt(a^2 + b^2) + abs(a - b)\n"
               "print (sqrt(y + 0.5)) 1, 4\n");
    INFO(program);
    // 49/2 − 10 + 1 is 15.5.
    CHECK(numbers_in(run_text(program).output) == std::vector<double>{4});
}

TEST_CASE("any formula that is rewritten keeps its value") {
    std::mt19937 random(1957);
    for (int count = 0; count < 150; ++count) {
        const Formula formula = random_formula(random, 3);
        INFO(formula.text);
        CHECK(printed_when_mended("w → 2|w2 = 7|a = 1.5|b = -2.25|i = 3|u' = 5|y = " +
                                  formula.text + "|print (y) 0, 8")
                  .at(0) == Approx(formula.value).epsilon(1e-5).margin(1e-5));
    }
}

TEST_CASE("a for loop becomes a cycle that is obeyed for the same values") {
    for (const int last : {-4, 0, 1, 2, 9, 10}) {
        for (const int step : {-3, -1, 1, 2, 4}) {
            std::vector<double> values;
            for (int i = 1; step > 0 ? i <= last : i >= last; i += step) {
                values.push_back(i);
            }
            for (const std::string& limit : {std::to_string(last), std::string("n")}) {
                const std::string text =
                    fmt::format("n = {}|for i = 1 to {} step {}|  print (i) 2, 0|next i|end", last,
                                limit, step);
                if (limit == "n" ? std::abs(step) == 1 : !values.empty()) {
                    CHECK(printed_when_mended(text) == values);
                } else {
                    CHECK_THAT(mended(on_lines(text)), has("for i"));
                }
            }
        }
    }
}

TEST_CASE("a mended program prints what its writer meant") {
    const std::pair<std::string, std::vector<double>> cases[] = {
        {"y = 1|x = log y|z = cos x|print (x) 1, 3|print (z) 1, 3", {0, 1}},
        {"x = 2|a = 0|u = x cos(a)|print (u) 1, 3", {2}},
        {"a = 5|b = 2|y = floor(a - (b + 1))|print (y) 1, 0", {2}},
        {"x = 8|y = x/2e-1|print (y) 2, 0", {40}},
        {"x = 3|i = 2|y = xi|print (y) 1, 0", {6}},
        {"1) x += 1|if (x <> 5) then goto 1|print x", {5}},
        {"1) x = x + 1|if x == 3 goto 2|goto 1|2) print x", {3}},
        {"x = 5|y = 1|1) y = yx|x = x - 1|jump 1, x > 0|print (y) 3, 0", {120}},
        {"1) y ≈ y + 1|x = x + 1|jump 1, 5 ≥ x|print (y) 1, 0", {6}},
        {"print \"7\" // 8", {7}},
        {"n = 3|for i = 1 to n|for j = i + 1 to n|k += 1|next j|next i|print k", {3}},
        // Groups that were too small would overlap.
        {"n = 30|i = 1(1)n|xi = i|yi = 0|repeat|j = 2n - 45|print (xj) 2, 0", {15}},
        {"read (n)|i = 1(1)n|xi = i|yi = 0|repeat|print (x15 + y1) 2, 0|→|40", {15}},
    };
    for (const auto& [text, numbers] : cases) {
        CHECK(printed_when_mended(text) == numbers);
    }
}

TEST_CASE("nothing is offered where the meaning would be a guess") {
    for (const std::string text : {"y = x^7",
                                   "y = x^2.5",
                                   "y = x^2^3",
                                   "? y = 1 + sqrt(x)",
                                   "x = 3|y = x2",
                                   "y = x**2**2",
                                   "y = x²³",
                                   "y = x^2n",
                                   "y = e^2",
                                   "y = a/2x^2",
                                   "y = rate^2",
                                   "y = sin(wt)",
                                   "y = sin^2(x)",
                                   "y = sinh(x + 1)",
                                   "y = asin(x)",
                                   "y = log10(x)",
                                   "y = a mod (b)",
                                   "y = sin x + 1",
                                   "y = cos 2y",
                                   "y = f(x + 1)",
                                   "y = p(x)",
                                   "x → 9|y = x[a + 1]",
                                   "i = max(j, k, l)",
                                   "y = 1e2.5",
                                   "i = 1e3",
                                   "i = 1(1)n^2",
                                   "x = 0(0.1)1",
                                   "x = a(-h)b",
                                   "if a > b then x = 1",
                                   "1) if not a > b goto 1",
                                   "1) if a > 1 and y goto 1",
                                   "goto (n)",
                                   "jump 7",
                                   "x == 1",
                                   "print total",
                                   "print \"a\" + \"b\"",
                                   "remove x",
                                   "next = 5",
                                   "title = 3",
                                   "while x > 0",
                                   "repeat until x > 3",
                                   "next i, j",
                                   "for i = 1 to 1000|repeat",
                                   "for i = 1 to 9 step j|repeat",
                                   "for i = 1 to n|n = n - 1|repeat",
                                   "for i = 1 to 9|i = i + 1|repeat",
                                   "i = 1(1)5|x = i",
                                   "i = 1(1)5|  x = i|1) end",
                                   "1) x = x + 0.1|jump 1, x ≠ 1",
                                   "read (h)|1) x = x + h|jump 1, x ≠ 1",
                                   "read (h)|1) i = i + 1|x = ih|jump 1, x ≠ 1",
                                   "1) x = x + 2|jump 1, x ≠ 5",
                                   "x = 7|1) x = x + 1|jump 1, x ≠ 5",
                                   "1) x = x + 1|jump 1, x ≠ 5000000000",
                                   "x = 1|z = φ sqrt(2)|y = zz|1) jump 1, y ≠ 2",
                                   "y = φ25(0, 3)|1) jump 1, y = 0",
                                   "chapter 1|a → 2|1) up|close|chapter 0|y3 = 1|close"}) {
        INFO(text);
        Editor editor(on_lines(text));
        CHECK_FALSE(editor.diagnostics().empty());
        CHECK(editor.fixes() == Json::array());
    }
    CHECK_THAT(mended("x → 1\ny = x1e3"), has("x1e3"));
}

TEST_CASE("a missing reservation is as large as its suffixes, and goes in its own chapter") {
    CHECK(mended("x3 = x25") == "x → 25\nx3 = x25");
    CHECK(mended("read (xn)") == "x → 10\nread (xn)");
    CHECK(mended("i = 1(1)30\n x(2i+1) = yi\nrepeat") ==
          "y → 30\nx → 61\ni = 1(1)30\n x(2i+1) = yi\nrepeat");
    CHECK(
        mended("chapter 1\na → 2\n1) b4 = 0\nclose\nchapter 0\nvariables 1\nc1 = b4\nclose") ==
        "chapter 1\na → 2\nb → 4\n1) b4 = 0\nclose\nchapter 0\nvariables 1\nc → 1\nc1 = b4\nclose");

    CHECK(mended("y → 2\nint step (1)\nend\n1) f1 = y2\nf2 = -y1\n592, 0")
              .starts_with("y → 2\nf → 2\ng → 2\nh → 2\nint step"));

    Editor editor("y = xi");
    editor.apply(editor.fixes().at(1)["edit"]["changes"][editor.uri]);
    CHECK(editor.text() == "y = x*i");
}

TEST_CASE("a count that would never end is made exact") {
    const std::string program = mended("z = 2x\n1) x = x + 1\njump 1, x ≠ 10\nprint (x) 2, 0\n");
    CHECK(program == "z = 2x\n1) x ≈ x + 1\njump 1, x ≠ 10\nprint (x) 2, 0\n");
    CHECK(numbers_in(run_text(program).output) == std::vector<double>{10});

    // One fix must reach every statement that feeds the test.
    Editor euclid("a = 1071\nb = 462\n1) c = φ intpt(a/b)\nd = a - bc\na = b\nb = d + 0\n"
                  "jump 1, b ≠ 0\nprint (a) 2, 0\n");
    euclid.apply(euclid.fixes().at(0)["edit"]["changes"][euclid.uri]);
    CHECK(euclid.diagnostics() == Json::array());
    CHECK(numbers_in(run_text(euclid.text()).output) == std::vector<double>{21});
}

TEST_CASE("a missing line is put in") {
    CHECK(mended("chapter 1\n1) up\n\n// Main\nchapter 0\nclose") ==
          "chapter 1\n1) up\nclose\n\n// Main\nchapter 0\nclose");
    CHECK(mended("i = 1(1)5\n  x = i\n  y = x\nend") == "i = 1(1)5\n  x = i\n  y = x\nrepeat\nend");
    CHECK(mended("((a, b)) = ((1, 0))") == "double length\n((a, b)) = ((1, 0))");
}

TEST_CASE("slips in machine code are mended") {
    CHECK(mended("59 64\n990 // Stop", "test.asm") == "590 64\n990 ; Stop");
    CHECK(mended("10 64\n40 7 64", "test.asm") == "10 64\n40 7 64");
    CHECK(mended("C1P2\nR1\n; Start\n200 v1+\n590 v1+2 (1\n990 ; Stop\nE v/1", "test.pig") ==
          "C1P2\nR1\n(Start)\n200 0+v1\n590 2v1 (1\n990 , (Stop)\nE v/1");
}
