// Questions at the prompt, enlarging a reservation, and starting afresh.
#include "tests/support/catch.hpp"
#include "tests/support/running.hpp"

#include <algorithm>

using namespace mercury::testing;

namespace {

Process at_prompt(std::string lines, const std::string& options = "") {
    std::replace(lines.begin(), lines.end(), '|', '\n');
    return shell("timeout 60 mercury repl " + options, lines + '\n');
}

/// The matrix 1 2, 3 4, at auxiliary address 0.
const std::string matrix = "x → 3|x0 = 1|x1 = 2|x2 = 3|x3 = 4|φ7 (0) x0, 4|";
const std::string read_back = "φ6 (0) x0, 4|x0 + 10x1 + 100x2 + 1000x3";

} // namespace

TEST_CASE("a question leaves the auxiliary store as it was, on every store") {
    for (const std::string store : {"drum", "ladder", "floppy"}) {
        INFO(store);
        const Process result =
            at_prompt(matrix + "φ25(0, 2)?|φ25(0, 2)|" + read_back, "--backing " + store);
        const std::vector<double> answers = numbers_in(result.out);
        REQUIRE(answers.size() == 3);
        CHECK(answers[0] == Approx(-2));
        CHECK(answers[1] == answers[0]);
        CHECK(answers[2] == 4321);
    }
    for (const char* routine : {"φ26(0, 0, 2, 2, 2)", "F11(0, 0, 4)?", "?φ15(1, 2)"}) {
        const Process result = at_prompt(matrix + routine + '|' + read_back);
        CHECK(result.out == "4321\n");
        CHECK_THAT(result.err, has("<stdin>:7:") && has("no value") && has("a' = φ"));
    }
}

TEST_CASE("a question takes no machine time") {
    // The wait for the drum depends on where it has turned to.
    const std::string timed = ":time|φ6 (0) x0, 4";
    CHECK(at_prompt(matrix + "φ sqrt(2)|1/3|φ25(0, 2)|" + timed).err ==
          at_prompt(matrix + timed).err);
}

TEST_CASE("a question is plain Autocode, and may be a comparison or give an index") {
    CHECK(at_prompt(matrix + "φ max(x0, 0, 3)|x3 > x2|i = 0 AND x0 = 2|= 1 + 1|$a").out ==
          "3\ntrue\nfalse\n2.00000001\n0\n");
    CHECK_THAT(at_prompt("2e3").err, has("no variables are reserved"));
    CHECK_THAT(at_prompt("1 > 2^3").err, has("<stdin>:1:6: error: Autocode has no powers"));
    CHECK_THAT(at_prompt("x → 3|x4?", "--check").err, has("outside its reservation"));
}

TEST_CASE("a reservation may be enlarged, and every value is kept") {
    const std::string start = "x → 1|y → 1|x1 = 5|y0 = 6|y1 = 7|";
    const Process result = at_prompt(start + "x → 4|x4 = 8|x → 2|x → 4|:vars");
    CHECK_THAT(result.err,
               has("y moved") && has("x1 = 5\nx4 = 8\ny0 = 6\ny1 = 7\n") && !has("error"));
    CHECK(at_prompt(start + "chapter 0|x → 9|x9 = 1|close|x9 + y1").out == "8\n");

    const Process too_many = at_prompt(start + "x → 479|y1?");
    CHECK_THAT(too_many.err, has("<stdin>:6:1: error: this makes 482 main variables"));
    CHECK(too_many.out == "7\n");
}

TEST_CASE("reset starts afresh") {
    const Process result = at_prompt(matrix +
                                     "a = 1|i = 2|1) space|chapter 1|1) up|close|:reset|"
                                     "a + i|x1?|down 1/1|x → 3|" +
                                     read_back);
    CHECK(result.out == " 0\n0\n");
    CHECK_THAT(result.err, has("no variables are reserved") && has("chapter 1"));
    CHECK(at_prompt("a = 1|read (x)|reset|a").out == "0\n");
    CHECK(at_prompt("a = 1|i = 1(1)2|reset|a").out == "0\n");
}
