// The checks' record goes backwards with a run, and into a save state.
#include "tests/ui/shared/debugger/samples.hpp"
#include "ui/shared/scenes/windows.hpp"

using namespace mercury;
using namespace mercury::debugger;
using namespace mercury::testing;

namespace {

constexpr std::string_view three_mistakes = R"(a → 31
b → 3
b0 = 2
b3 = 2
φ7 (64) b0, 4
x = φ25(64, 2)
φ1(0, a, 16)
φ4(a, i, 1)
ai = 1
j = 2(1)6
y = bj
repeat
φ6 (1) b0, 1
φ5(a)
φ6 (64) b0, 1
end
)";

std::vector<int> lines_warned_of(Debugger& run) {
    run.take_fresh();
    std::vector<int> found;
    for (const Diagnostic& warning : run.warnings()) {
        found.push_back(warning.position.line);
    }
    return found;
}

} // namespace

TEST_CASE("A warning is given once, however the run is moved through") {
    const std::vector all{11, 13, 15};
    Debugger run(job_of(three_mistakes), {});
    for (int pass = 0; pass < 2; ++pass) {
        run.perform(Motion::run);
        REQUIRE(lines_warned_of(run) == all);
        run.perform(Motion::run, Way::backwards);
        REQUIRE(lines_warned_of(run) == all);
    }
    run.restart();
    while (run.perform(Motion::order).kind != Event::Kind::end) {
    }
    REQUIRE(lines_warned_of(run) == all);

    Debugger travelled(job_of(three_mistakes), {});
    travelled.travel(run.furthest());
    REQUIRE(lines_warned_of(travelled) == all);
}

TEST_CASE("An index that is set by hand is checked, whatever was proved of it") {
    Debugger run(job_of("a → 9\ni = 0(1)9\nx = 1\ny = ai\nrepeat\nend\n"), {});
    break_at(run, 3);
    run.perform(Motion::run);
    run.breakpoints().remove(1);
    run.set(parse_place("i", run.job(), run.machine()), 10.0);
    run.perform(Motion::run);
    REQUIRE(lines_warned_of(run) == std::vector{4, 2});
}

TEST_CASE("A window is open from φ1 until φ5, in either direction") {
    Debugger run(job_of(three_mistakes), {});
    REQUIRE(scenes::open_windows(run).empty());
    break_at(run, 15);
    run.perform(Motion::run);
    REQUIRE(scenes::open_windows(run).empty());
    run.perform(Motion::line, Way::backwards);
    REQUIRE(scenes::open_windows(run).size() == 1);
}

TEST_CASE("A save state of version 3 keeps the open windows and the spoilt words") {
    Debugger run(job_of(three_mistakes), {});
    break_at(run, 13);
    run.perform(Motion::run);
    // The fixture was saved at the same line of the same program.
    for (const Bytes& saved :
         {run.save(), host::read_file("tests/fixtures/save-v3.state", largest_save_state)}) {
        Debugger loaded(saved);
        REQUIRE(scenes::open_windows(loaded).size() == 1);
        REQUIRE(loaded.perform(Motion::run).kind == Event::Kind::end);
        REQUIRE(lines_warned_of(loaded) == std::vector{13, 15});
        CHECK_THAT(loaded.warnings().back().message, has("φ25 on line 6"));
    }
}

TEST_CASE("The windows of an older save state are found from their code words") {
    // The same again, in version 2.
    Debugger loaded(host::read_file("tests/fixtures/save-v2-window.state", largest_save_state));
    REQUIRE(scenes::open_windows(loaded).size() == 1);
    REQUIRE(loaded.perform(Motion::run).kind == Event::Kind::end);
    REQUIRE(scenes::open_windows(loaded).empty());
}
