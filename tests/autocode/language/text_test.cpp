#include "tests/autocode/language/helpers.hpp"

#include <random>

using namespace mercury;
using namespace mercury::testing;

TEST_CASE("print lays numbers out as the manual does") {
    const std::pair<const char*, const char*> cases[] = {
        {"(3.14159) 2, 3", "  3.142  "},
        {"(-0.08208) 1, 5", "-0.08208  "},
        {"(12345) 2, 0", " 12345  "},
        {"(0.000025) 0, 4", " 2.5000, -5  "},
        {"(-7, 4, 1)", "   -7.0  "},
        {"(0) 3, 0", "   0  "},
        {"(0) 0, 2", " 0.00,-128  "},
        {"(2.5) 1, 0", " 3  "},
        {"(-0.125) 1, 2", "-0.13  "},
        {"(0.5) 1, 0", " 1  "},
        {"(0.0004) 1, 2", " 0.00  "},
        {"(0.006) 1, 2", " 0.01  "},
        {"(9.996) 1, 2", " 10.00  "},
        {"(9.996) 0, 2", " 1.00,  1  "},
        {"(-300) 0, 0", "-3,  2  "},
        {"(8589934592) 2, 0", " 8589934592  "},
        {"(20000000000) 2, 3", " 2.000, 10  "},
        {"(0.0009765625) 1, 14", " 0.00097656250000  "},
    };
    for (const auto& [statement, expected] : cases) {
        CHECK(printed(std::string("print ") + statement) == expected);
    }
    CHECK(printed("m = 3|n = 1|print(m + n) m, n|space|newline") == "   4.0   \n");
    CHECK(printed("620, 27|print(1) 1, 0") == " 1  ");
    CHECK_THAT(fault_in("n = -1|print(1) 1, n"), has("the number of decimals is -1"));
}

TEST_CASE("? prints what is assigned") {
    CHECK(printed("?x = 0.25|i = -12?") == "\n 2.5000000000, -1  \n-12  ");
    CHECK(printed("x → 2|i = 2|xi = φ sqrt(4) ?") == "\n 2.0000000000,  0  ");
}

TEST_CASE("a title is printed on translation, and a caption when it is reached") {
    CHECK(printed("i = 1(1)2|caption|  x = 2.5 (about)?|repeat|title|first") ==
          "FIRST\n  X = 2.5 (ABOUT)?\n  X = 2.5 (ABOUT)?\n");
    CHECK(printed("caption|end|print(1) 1, 0") == "END\n 1  ");
    CHECK_THAT(translation_messages("caption|año: 1961"),
               has(":2:2: warning: the teleprinter has no 'ñ'"));
}

TEST_CASE("read takes every form of number") {
    const std::pair<const char*, double> cases[] = {
        {"12", 12},           {"-3.5", -3.5},
        {"+.5", 0.5},         {"7.", 7},
        {"2.5,-3", 0.0025},   {"2.5e-3", 0.0025},
        {"2.5E+2", 250},      {" 2.5000, -5  ", 0.000025},
        {"\t−4 // four", -4}, {"// nothing||  8 ", 8},
        {" 0.0000,-128", 0},  {"-3,  2", -300},
    };
    for (const auto& [data, value] : cases) {
        const running::Transcript result = obeyed(std::string("read(x)|→|") + data);
        CHECK(value_of(result.machine, "x") == near(value));
        CHECK(result.messages.empty());
    }
    CHECK(result_in("x", "read(x)|→|536870911") == 536870911);
    CHECK(result_in("i", "read(i)|→|-512") == -512);
}

TEST_CASE("bad data is a fault that names its place") {
    CHECK_THAT(fault_in("read(x)|read(x)|→|1|  2x3"),
               has(":5:3: error: the data has something") && has(":2:1: note:"));
    CHECK_THAT(fault_in("read(x)|→|1,2,3"), has("a comma in the data always starts an exponent"));
    CHECK_THAT(fault_in("read(x)|→|1.5, 2.5"), has("a comma"));
    CHECK_THAT(fault_in("read(x)|→|1;2"), has("not a number"));
    CHECK_THAT(fault_in("read(x)|→|1e99"), has("beyond the largest"));
    CHECK_THAT(fault_in("read(i)|→|2.5"), has("whole number"));

    const running::Transcript doubtful = obeyed("read(x)|→|1,5");
    CHECK(value_of(doubtful.machine, "x") == 1e5);
    CHECK_THAT(doubtful.messages, has(":3:1: warning: a comma starts an exponent"));
    CHECK(run_text(lines("read(x)|read(y)|→|1")).outcome.kind == running::Outcome::Kind::tape_out);
}

TEST_CASE("what is printed to ten places reads back as the same number") {
    std::mt19937 random(1961);
    std::string data;
    for (int count = 0; count < 300; ++count) {
        data += fmt::format("{}e{}|", static_cast<int>(random() % 2'000'001) - 1'000'000,
                            static_cast<int>(random() % 120) - 60);
    }
    const std::string copier = "i = 1(1)300|read(x)|print(x) 0, 10|repeat|→|";
    const std::string once = printed(copier + data);
    const running::Transcript twice = obeyed(copier + once);
    CHECK(twice.output == once);
    CHECK(twice.messages.empty());
}

TEST_CASE("newcomers are told what Autocode wants") {
    const std::pair<const char*, const char*> cases[] = {
        {"y = 2(a+b)", ":1:6: error: Autocode has no algebraic brackets"},
        {"y = (a+b)/2", "no algebraic brackets"},
        {"y = c(a+b)", "no algebraic brackets"},
        {"y = φ sqrt(2(a+b))", "no algebraic brackets"},
        {"y = sqrt(x)", ":1:5: error: a function needs φ"},
        {"y = log(n)", "Write z = φ log(x)"},
        {"y = abs(x)", "φ mod(x)"},
        {"y = sqrt x", "warning: without φ, sqrt is a product"},
        {"y = 2pi", "warning: pi is the product"},
        {"y = 1 + φ sin(x)", "the whole of the right-hand side"},
        {"y = F sin(x) + 1", "the whole of the right-hand side"},
        {"y = x^2", ":1:6: error: Autocode has no powers"},
        {"if x > 1 then y = 2", "jump 7, a > b"},
        {"for i = 1 to 10", "i = 1(1)10"},
        {"y = ai", "For a times i, write ia"},
        {"y = 1e5", "no power of ten"},
        {"i = 600", "warning: an index holds -512 to 511, so 600 wraps round to -424"},
        {"i = 1(1)2000|repeat", "warning: an index holds"},
        {"1) jump 1, i > 600", ":1:16: warning: an index holds -512 to 511, so 600 wraps"},
        {"i = 1(2)10|repeat", "warning: steps of 2 miss"},
        {"i = 10(1)1|repeat", "i = 10(-1)1"},
        {"x = 0(0.1)1", "counts with an index"},
        {"i = x", "φ intpt"},
        {"i = j/2", "without division"},
        {"y = a/bc", "one divisor"},
        {"sum = 0", "single letters"},
        {"print(x)", "how many digits"},
        {"print \"hello\"", "caption"},
        {"((a, b)) = ((c, d))", "double length"},
    };
    for (const auto& [program, message] : cases) {
        INFO(program);
        CHECK_THAT(translation_messages(program), has(message));
    }
}

TEST_CASE("mistakes of structure are reported in their place") {
    const std::pair<const char*, const char*> cases[] = {
        {"jump 7", ":1:6: error: label 7 is not set"},
        {"1) end|1) end", ":2:1: error: label 1 is set twice"},
        {"128) end", "from 1 to 127"},
        {"repeat", "no cycle to close"},
        {"i = 1(1)2", "has no repeat"},
        {"x → 400|y → 79", ":2:1: error: this makes 481 main variables"},
        {"x → 4|x → 5", "already reserved"},
        {"chapter 22", "from 0 to 21"},
        {"chapter 1|1) up|chapter 0|close", "chapter 1 has no close"},
        {"chapter 1|1) up|close", "no chapter 0"},
        {"x → 1|chapter 1|close|chapter 0|close",
         ":1:1: error: this statement is outside any chapter"},
        {"chapter 1|close|chapter 0|across 3/1|close", "label 3 is not set in chapter 1"},
        {"chapter 1|variables 0|close|chapter 0|variables 1|close", "themselves taken from here"},
        {"110, 5", "there is no order 11"},
        {"400 (i)", "takes a variable or a number"},
        {"400, 33", "odd address"},
        {"y = φ cube(x)", "no such function"},
        {"x \uFFFD 10", "1:3: error: this character was not saved as UTF-8"},
        {"y = x @ 2", ":1:7: error: expected the end of the statement, but found '@'"},
    };
    for (const auto& [program, message] : cases) {
        INFO(program);
        CHECK_THAT(translation_messages(program), has(message));
    }
}

TEST_CASE("one pass reports every error, once, with a caret under characters and not bytes") {
    const job::Job job(lines("y ≈ π + ^|jump 9|i = 1(x)3|z = a1|repeat"));
    std::vector<int> reported;
    for (const Diagnostic& diagnostic : job.diagnostics()) {
        reported.push_back(diagnostic.position.line);
    }
    CHECK(reported == std::vector{1, 2, 3, 4});
    CHECK_THAT(job.render(job.diagnostics()), has("    y ≈ π + ^\n            ^\n"));
}

TEST_CASE("a chapter holds 832 registers, and one that does not fit says by how much") {
    std::string program;
    for (int count = 0; count < 831; ++count) {
        program += "space|";
    }
    CHECK(printed(program) == std::string(831, ' '));
    CHECK_THAT(translation_messages(program + "newline|newline"),
               has(":832:1: error: chapter 0 does not fit") && has("4 more than the 832") &&
                   has("across"));
}

TEST_CASE("messages are limited in number, and warnings never crowd out an error") {
    std::string program;
    std::string data;
    for (int count = 0; count < 600; ++count) {
        program += "φ mod|";
        data += "1,5 ";
    }
    CHECK(job::Job(lines(program)).runnable());
    const job::Job job(lines(program + "jump 1"));
    CHECK(job.diagnostics().size() == 501);
    CHECK_THAT(job.render(job.diagnostics()), has(":601:6: error:") && has("only 500 messages"));

    const std::string warnings = run_text(lines("1) read(x)|jump 1|→|" + data)).messages;
    CHECK_THAT(warnings, has(":4:37: warning") && !has(":4:41:") && has("further warnings"));
}
