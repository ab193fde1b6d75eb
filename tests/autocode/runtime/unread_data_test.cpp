// Data that is still on the tape when the program ends.
#include "tests/support/catch.hpp"
#include "tests/support/running.hpp"

#include <algorithm>

namespace mercury::testing {
namespace {

/// The program has | between its statements.
running::Transcript run_on_data(std::string program, const std::string& data,
                                autocode::Checking checking = autocode::Checking::warn) {
    std::replace(program.begin(), program.end(), '|', '\n');
    job::JobInput input{{{"p.mer", program + "\n"}}, Source{"d.txt", data}};
    input.checking = checking;
    return transcribe(job::Job(std::move(input)));
}

TEST_CASE("Data that is left unread is pointed out") {
    const auto [program, data, place] = GENERATE(table<std::string, std::string, std::string>({
        {"read (x)|end", "1 234", "1:3"},
        {"read (x)", "1\n\n // none\n  -2", "4:3"},
        {"x = 1", "7", "1:1"},
        {"read (x)|rmp", "1 2", "1:3"},
        {"φ10(0, 2)", "1 2 3", "1:5"},
        {"read (n)|jump 1, n = 0|i = 1(1)n|read (x)|repeat|1) end", "2 5 6 7", "1:7"},
        {"read (n)|1) read (x)|n = n - 1|jump 1, n > 0", "2 5 6 7", "1:7"},
        {"i = 1(1)2|read (x)|jump 1, x > 0|y = y + 1|1) repeat", "5 6 7", "1:5"},
        {"1) read (x)|jump 1, x ≠ -1|read (y)", "5 -1 6 7", "1:8"},
    }));
    CAPTURE(program, data);
    const running::Transcript warned = run_on_data(program, data);
    CHECK(warned.outcome.kind == running::Outcome::Kind::end);
    CHECK_THAT(warned.messages, has("d.txt:" + place + ": warning: data was left unread"));

    const running::Transcript unchecked = run_on_data(program, data, autocode::Checking::off);
    CHECK(unchecked.messages.empty());
    CHECK(unchecked.machine.clock.now == warned.machine.clock.now);
    CHECK_THAT(run_on_data(program, data, autocode::Checking::fault).messages,
               has("error: data was left unread"));
}

TEST_CASE("Data is left unread at a last halt too, but not at one with more to follow") {
    CHECK_THAT(run_on_data("read (x)|halt|end", "1 234").messages,
               has("d.txt:1:3: warning: data was left unread"));
    CHECK_THAT(run_on_data("read (x)|halt|read (y)|end", "1 234").messages, !has("unread"));
}

TEST_CASE("A sentinel, a closing mark, a comment or a fault leaves no data to speak of") {
    const auto [program, data] = GENERATE(table<std::string, std::string>({
        {"read (x)", "1  \n\n// 2 3\n"},
        {"read (x)", "1\n* END"},
        {"1) read (x)|jump 1, x ≠ -1", "5 -1 6 7"},
        {"1) read (n)|jump 2, n = 0|i = 1(1)n|read (x)|repeat|jump 1|2) end", "1 5 0 7"},
        {"1) read (x)|y = y + x|jump 1, 10.5 > y", "5 6 7"},
        {"i = 1(1)3|read (x)|check (x, 6, 0.01, 2)|repeat|2) end", "5 6 7"},
        {"600 (i)", "12 3"},
        {"read (x)|y = 1/x", "0 1"},
    }));
    CAPTURE(program, data);
    CHECK_THAT(run_on_data(program, data).messages, !has("unread"));
}

} // namespace
} // namespace mercury::testing
