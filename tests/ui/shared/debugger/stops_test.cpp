// How a run ends: the period's own ways under Ferranti's form, and a cycle that never would.
#include "tests/ui/shared/debugger/samples.hpp"

using namespace mercury;
using namespace mercury::debugger;
using namespace mercury::testing;

namespace {

std::shared_ptr<const job::Job> routine_of(const std::string& items) {
    return job_of("C1\nR1\n" + items + "E v/1\n", "p.pig");
}

constexpr std::uint64_t patience = 200'000;

} // namespace

TEST_CASE("A loop stop or an endless hoot is a calm end, at the same moment in the debugger") {
    const auto job = routine_of(GENERATE("590 *\n", "121 1\n570\n590 v\n", "580\n590 -1*\n",
                                         "580 (1\n300 -20\n380 *\n121 1\n590 v1\n",
                                         "101 1\n580 (1\n080 v1\n990\n"));
    const running::Transcript plain = transcribe(*job, {}, {.max_orders = patience});
    REQUIRE(plain.outcome.exit_status() == 0);
    Debugger run(job, {}, {.profile = true});
    for (int twice = 0; twice < 2; ++twice) {
        REQUIRE(run.perform(Motion::run).kind == Event::Kind::end);
        REQUIRE(identical(run.machine(), plain.machine));
        run.perform(Motion::order, Way::backwards);
        REQUIRE(run.standing() == Stop::Reason::paused);
    }
}

TEST_CASE("A hoot is no end if it will stop, waits for switches that can move, or is in our form") {
    const auto kind = [](const std::shared_ptr<const job::Job>& job) {
        return transcribe(*job, {}, {.max_orders = patience}).outcome.kind;
    };
    Debugger polling(routine_of("580 (1\n610 32\n590 v1\n"), {});
    polling.travel(10s);
    REQUIRE(polling.now() >= 10s);
    REQUIRE(kind(job_of("580 (a\n590 a\n", "p.asm")) == running::Outcome::Kind::limit);
    REQUIRE(kind(job_of("590 a (a\n", "p.asm")) == running::Outcome::Kind::fault);
    const auto tune = routine_of("101 -200\n580 (1\n300 -500\n380 *\n171 0\n181 v1\n620 1\n990\n");
    REQUIRE(transcribe(*tune).output == "1");
}

TEST_CASE("Prepulse goes on after an overflow or an unassigned function") {
    const auto job =
        routine_of(GENERATE("400 v1\n500 v1\n620 1\n990\n+1,60 (1\n", "570\n560\n620 1\n990\n"));
    const running::Transcript stopped = transcribe(*job);
    REQUIRE(stopped.outcome.kind == running::Outcome::Kind::fault);
    REQUIRE_THAT(stopped.messages, has("p.pig:4:") && has("prepulse"));
    const running::Transcript pressed = transcribe(*job, {}, {.prepulses = 1});
    REQUIRE(pressed.outcome.exit_status() == 0);
    REQUIRE(pressed.output == "1");

    Debugger run(job, {});
    REQUIRE(run.perform(Motion::run).kind == Event::Kind::fault);
    REQUIRE(run.position().line == 4);
    REQUIRE(run.perform(Motion::run).kind == Event::Kind::halt);
    REQUIRE(identical(run.machine(), pressed.machine));
    run.travel(0us);
    run.travel(run.furthest());
    REQUIRE(identical(run.machine(), pressed.machine));
}

TEST_CASE("A cycle that misses its limit is told in numbers") {
    const auto messages = [](const std::string& body, bool check) {
        const Source source{"p.mer", "x → 20\nn = 10\nk = 2\nj = 1(k)n\n" + body + "repeat\nend\n"};
        return transcribe(job::Job({.program = {source},
                                    .checking = check ? autocode::Checking::fault
                                                      : autocode::Checking::off}),
                          {}, {.max_orders = patience})
            .messages;
    };
    REQUIRE_THAT(messages("i = 1(1)3\nrepeat\n", true),
                 has("j is 9, the step is 2 and the limit is 10"));
    REQUIRE_THAT(messages("xj = 1\n", true), has("missed its limit") && !has("the suffix"));
    REQUIRE_THAT(messages("x(5j) = 1\n", true), has("the suffix is 25") && !has("limit"));
    REQUIRE_THAT(messages("", false), has("--unchecked"));
}

TEST_CASE("A second number is not tapped while the punch is at work") {
    // Punches for 15 s, as the first number is tapped, and then waits for a switch and keeps it.
    const auto job = routine_of("101 -500\n620 1 (1\n171 0\n181 v1\n"
                                "610 32 (2\n200 32\n280 v3\n590 v2\n990 (3\n");
    const running::Transcript run =
        transcribe(*job, {}, {.max_orders = patience, .taps = {1, 700}});
    REQUIRE(run.outcome.kind == running::Outcome::Kind::end);
    REQUIRE(run.machine.registers.b[sac] == 1 << 7);
}
