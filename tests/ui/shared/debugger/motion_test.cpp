// Where each motion stops, and what the debugger has to show there.
#include "emu/fault.hpp"
#include "tests/ui/shared/debugger/samples.hpp"
#include "ui/shared/debugger/pace.hpp"
#include "ui/shared/debugger/place_names.hpp"
#include "ui/shared/running/profile.hpp"

#include <numeric>

using namespace mercury;
using namespace mercury::debugger;
using namespace mercury::testing;

namespace {

std::vector<int> lines_visited(Debugger& run, Motion motion, Way way, int count) {
    std::vector<int> lines;
    while (std::ssize(lines) < count) {
        run.perform(motion, way);
        lines.push_back(run.position().line);
    }
    return lines;
}

struct TransferList : running::Listener {
    void transferred(const Machine& /*machine*/, const Transfer& transfer) override {
        all.push_back(transfer);
    }
    std::vector<Transfer> all;
};

} // namespace

TEST_CASE("Steps go into a down, over it and out of it, both ways") {
    Debugger run(job_of(chapters), {});
    REQUIRE(run.position().line == 7);
    REQUIRE(lines_visited(run, Motion::line, Way::forwards, 5) == std::vector{8, 2, 3, 4, 9});
    REQUIRE(lines_visited(run, Motion::line, Way::backwards, 5) == std::vector{4, 3, 2, 8, 7});
    REQUIRE(run.perform(Motion::line, Way::backwards).kind == Event::Kind::beginning);
    REQUIRE(lines_visited(run, Motion::over, Way::forwards, 2) == std::vector{8, 9});
    REQUIRE(value_in(run, "z") == 8);
    REQUIRE(lines_visited(run, Motion::over, Way::backwards, 1) == std::vector{8});
    REQUIRE(value_in(run, "z") == 3);

    break_at(run, 3);
    REQUIRE(run.perform(Motion::over).kind == Event::Kind::breakpoint);
    REQUIRE(lines_visited(run, Motion::out, Way::backwards, 1) == std::vector{8});
    run.perform(Motion::run);
    REQUIRE(lines_visited(run, Motion::out, Way::forwards, 1) == std::vector{9});
}

TEST_CASE("In slow motion a step shows just its transfer, forwards and in reverse") {
    Debugger run(job_of("a → 31\nφ7(0) a0, 32\ni = 1(1)500\nrepeat\nφ6(640) a0, 32\nend\n"),
                 {.backing = GENERATE("drum", "ladder", "floppy")});
    run.perform(Motion::transfer);
    const Duration first_end = run.now();
    Pace pace;
    pace.speed = 1.0 / 1024;
    const auto times_shown = [&](Way way) {
        std::vector<Duration> times;
        for (run.start(Motion::transfer, way); run.moving(); times.push_back(run.now())) {
            pace.advance(run, 102'400us, {});
        }
        return times;
    };

    const std::vector<Duration> forwards = times_shown(Way::forwards);
    const Transfer second = run.recent_transfers().back();
    const auto frames = static_cast<double>((second.end - second.start) / 100us);
    CHECK(forwards.front() == second.start);
    CHECK(forwards.back() == second.end);
    CHECK(static_cast<double>(forwards.size()) == Approx(frames).margin(2));

    const std::vector<Duration> backwards = times_shown(Way::backwards);
    CHECK(std::is_sorted(backwards.rbegin(), backwards.rend()));
    CHECK(backwards.back() == first_end);
    CHECK(static_cast<double>(backwards.size()) == Approx(frames).margin(2));

    // From the middle of a transfer, a step finishes it.
    run.travel(second.start + (second.end - second.start) / 2);
    run.perform(Motion::transfer);
    CHECK(run.now() == second.end);
}

TEST_CASE("A run is over at a fault or the end of the tape until something is changed") {
    Debugger run(job_of("halt\nread (x)\ny = 1/x\nend\n"), {});
    const auto over_at = [&run](Event::Kind kind) {
        REQUIRE(run.perform(Motion::run).kind == kind);
        return run.is_over();
    };
    CHECK_FALSE(over_at(Event::Kind::halt));
    CHECK(over_at(Event::Kind::tape_out));
    run.change_tape(punch_data("0\n"));
    CHECK_FALSE(run.is_over());
    CHECK(over_at(Event::Kind::fault));
    run.perform(Motion::line, Way::backwards);
    CHECK_FALSE(run.is_over());
    run.set(place_in(run, "x"), 2);
    CHECK(over_at(Event::Kind::end));
}

TEST_CASE("A breakpoint stops when its condition holds, and the first line can have one") {
    Debugger run(job_of(squares), {});
    break_at(run, 1);
    REQUIRE(std::get<AtLine>(run.breakpoints().get(1).trigger).position.line == 2);
    break_at(run, 5, "i > 2 and xi # 16 && i <= 5");
    REQUIRE(run.perform(Motion::run).breakpoint == 1);
    for (const double sum : {5, 30}) {
        REQUIRE(run.perform(Motion::run).breakpoint == 2);
        REQUIRE(value_in(run, "y") == sum);
    }
    REQUIRE(run.perform(Motion::run).kind == Event::Kind::end);
    REQUIRE(run.perform(Motion::run).kind == Event::Kind::end);
    REQUIRE(run.perform(Motion::run, Way::backwards).breakpoint == 2);
    REQUIRE(value_in(run, "i") == 5);
    run.breakpoints().enable(2, false);
    REQUIRE(run.perform(Motion::run, Way::backwards).breakpoint == 1);

    REQUIRE_THROWS_AS(break_at(run, 9), BadInput);
    REQUIRE_THROWS_AS(break_at(run, 5, "z3 = 1"), BadInput);
    REQUIRE_THROWS_AS(break_at(run, 5, "i"), BadInput);
}

TEST_CASE("The line after a halt is a place to stop, once the prepulse is given") {
    Debugger run(job_of("halt\ny = 1\nend\n"), {});
    REQUIRE(lines_visited(run, Motion::line, Way::forwards, 3) == std::vector{1, 2, 3});
    REQUIRE(lines_visited(run, Motion::line, Way::backwards, 2) == std::vector{2, 1});
    break_at(run, 2);
    REQUIRE(run.perform(Motion::run).kind == Event::Kind::halt);
    REQUIRE(run.perform(Motion::run).kind == Event::Kind::breakpoint);
    REQUIRE(run.perform(Motion::run).kind == Event::Kind::end);
}

TEST_CASE("A condition allows for the last bit that rounding forces") {
    Debugger run(job_of("1) y = y + 1\njump 1, 20 > y\nend\n"), {});
    break_at(run, 2, "y = 10");
    REQUIRE(run.perform(Motion::run).kind == Event::Kind::breakpoint);
    REQUIRE(value_in(run, "y") != 10);
    REQUIRE(format_number(value_in(run, "y")) == "10.00000003");
}

TEST_CASE("A watchpoint stops after a write, and going back, just before it") {
    Debugger run(job_of(squares), {}, {.between_snapshots = GENERATE(0ms, 1000ms)});
    watch(run, "y");
    run.perform(Motion::run);
    const Event second = run.perform(Motion::run);
    REQUIRE((second.before == 1 && second.after == 5));
    const Moment after_write = run.moment();

    const Event back = run.perform(Motion::run, Way::backwards);
    REQUIRE((back.before == 1 && back.after == 5));
    REQUIRE(run.moment().orders == after_write.orders - 1);
    REQUIRE(run.position().line == 5);
    REQUIRE(value_in(run, "y") == 1);
    REQUIRE(run.perform(Motion::run, Way::backwards).after == 1);
    REQUIRE(run.perform(Motion::run, Way::backwards).kind == Event::Kind::beginning);
}

TEST_CASE("An auxiliary address is watched on every store, and parking disturbs no watch") {
    const auto backing = GENERATE(as<std::string>{}, "drum", "ladder", "floppy");
    Debugger run(job_of(product), {.backing = backing});
    watch(run, "aux(400)");
    watch(run, "y");
    REQUIRE(run.perform(Motion::run).after == 1);
    // 1² + 2² + ... + 14²
    REQUIRE(run.perform(Motion::run).after == Approx(1015));
    REQUIRE(run.perform(Motion::run).after == 7);
    run.perform(Motion::run, Way::backwards);
    REQUIRE(run.perform(Motion::run, Way::backwards).breakpoint == 1);
    REQUIRE(run.position().line == 10);
    REQUIRE(value_in(run, "aux(400)") == 0);
}

TEST_CASE("Stepping by transfers meets each transfer of a plain run, both ways") {
    Debugger run(job_of(product), {});
    TransferList plain;
    transcribe(run.job(), {}, {}, std::array<running::Listener*, 1>{&plain});
    std::erase_if(plain.all, [&](const Transfer& each) { return each.end <= run.now(); });
    REQUIRE(plain.all.size() > 100);

    for (const Transfer& transfer : plain.all) {
        REQUIRE(run.perform(Motion::transfer).kind == Event::Kind::arrived);
        REQUIRE(run.recent_transfers().back().sector == transfer.sector);
        REQUIRE(run.now() == transfer.end);
    }
    REQUIRE(run.perform(Motion::transfer).kind == Event::Kind::end);
    const auto writes_of_140 = std::ranges::count_if(plain.all, [](const Transfer& each) {
        return each.sector == Sector{140} && each.direction == Direction::write;
    });
    REQUIRE(run.traffic("drum")[140].writes == writes_of_140);
    for (auto transfer = plain.all.rbegin(); transfer != plain.all.rend(); ++transfer) {
        run.perform(Motion::transfer, Way::backwards);
        REQUIRE(run.now() == transfer->end);
    }
    REQUIRE(run.traffic("drum")[140].writes == 0);
}

TEST_CASE("Going back meets the same breakpoints as going forward, wherever the snapshots fall") {
    Debugger run(
        job_of(GENERATE(product, chapters)), {},
        {GENERATE(std::size_t{1}, std::size_t{1} << 20, std::size_t{1} << 28), false, 0ns});
    break_at(run, 4);
    break_at(run, 9, "z > 0");
    run.breakpoints().add(OnTransfer{.direction = Direction::read});
    std::vector<Moment> forwards;
    while (run.perform(Motion::run).kind == Event::Kind::breakpoint) {
        forwards.push_back(run.moment());
    }
    std::vector<Moment> backwards;
    while (run.perform(Motion::run, Way::backwards).kind == Event::Kind::breakpoint) {
        backwards.insert(backwards.begin(), run.moment());
    }
    REQUIRE(forwards.size() > 25);
    REQUIRE((backwards == forwards));
}

TEST_CASE("A caught transfer stops within its routine, which an edit finishes") {
    Debugger run(job_of(product), {});
    run.breakpoints().add(OnTransfer{"drum", Direction::write, Sector{141}});
    REQUIRE(run.perform(Motion::run).kind == Event::Kind::breakpoint);
    REQUIRE(run.within_routine());
    REQUIRE(run.position().line == 10);
    const Moment caught = run.moment();
    run.perform(Motion::line);
    REQUIRE(run.perform(Motion::run, Way::backwards).kind == Event::Kind::breakpoint);
    REQUIRE(run.moment() == caught);
    run.set(place_in(run, "aux(400)"), 12.0);
    REQUIRE(run.moment() == Moment{caught.orders + 1});
    run.perform(Motion::run);
    REQUIRE(numbers_in(run.output().text()).front() == 12);
}

TEST_CASE("A paced run keeps to its time, shows routines at work, and says everything once") {
    Debugger run(job_of(product), {}, {.profile = true});
    running::Profile profile(run.job());
    const running::Transcript plain =
        transcribe(run.job(), {}, {}, std::array<running::Listener*, 1>{&profile});
    Teleprinter teleprinter;
    std::string heard;
    int frames_within = 0;
    run.start(Motion::run);
    for (std::optional<Event> event; !event;) {
        const Duration until = run.now() + 23ms;
        event = run.advance({.until = until});
        REQUIRE((event || run.now() == until));
        heard += running::print_signals(teleprinter, run.take_fresh().signals);
        REQUIRE(heard == run.output().text());
        frames_within += run.within_routine() && run.position().line == 10 ? 1 : 0;
    }
    REQUIRE(frames_within > 50);
    REQUIRE(heard == plain.output);
    REQUIRE(identical(run.machine(), plain.machine));
    for (int line = 3; line <= 14; ++line) {
        const LineTime spent = run.line_times(0)[static_cast<std::size_t>(line)];
        REQUIRE(spent.time == profile.line({0, line}).spent.now);
        REQUIRE(spent.count == profile.line({0, line}).count);
    }

    const std::vector<Clock> parts = run.timeline(0us, run.furthest(), 7);
    const auto total = [&parts](Duration Clock::*account) {
        return std::accumulate(
            parts.begin(), parts.end(), 0us,
            [&](Duration sum, const Clock& part) { return sum + part.*account; });
    };
    REQUIRE(Clock{total(&Clock::now), total(&Clock::store_wait), total(&Clock::tape_wait)} ==
            plain.machine.clock);
}

TEST_CASE("A paced run that is paused on its way to a breakpoint still stops there") {
    Debugger run(job_of("hoot\ny = 1\nend\n"), {});
    break_at(run, 2);
    run.start(Motion::run);
    REQUIRE(!run.advance({.until = run.now() + 500ms}));
    const std::size_t first_half = run.take_fresh().signals.size();
    run.pause();
    REQUIRE(run.perform(Motion::run).kind == Event::Kind::breakpoint);
    REQUIRE(static_cast<double>(run.take_fresh().signals.size()) ==
            Approx(static_cast<double>(first_half)).epsilon(0.1));
    REQUIRE(first_half > 100);
}

TEST_CASE("An endless run gives way after each slice, and so does a search through it") {
    Debugger run(job_of("1) y = y + 1\njump 1\n"), {});
    run.start(Motion::run);
    for (int slice = 0; slice < 20; ++slice) {
        REQUIRE(!run.advance({0ns}));
    }
    const Moment reached = run.moment();
    break_at(run, 1, "y < 0");
    run.start(Motion::run, Way::backwards);
    REQUIRE(!run.advance({0ns}));
    run.pause();
    REQUIRE(run.moment() == reached);
}

TEST_CASE("After a fault the cause can be mended, and the run goes on") {
    Debugger run(job_of("y = 6\nz = y/x\nprint (z) 1, 0\nend\n"), {});
    const Event fault = run.perform(Motion::run);
    REQUIRE(fault.kind == Event::Kind::fault);
    REQUIRE(fault.messages.at(0).position.line == 2);
    REQUIRE(Debugger(run.save()).standing() == Stop::Reason::fault);
    REQUIRE(run.perform(Motion::run).kind == Event::Kind::fault);
    run.perform(Motion::line, Way::backwards);
    REQUIRE(run.position().line == 2);
    run.set(place_in(run, "x"), 2.0);
    REQUIRE(run.perform(Motion::run).kind == Event::Kind::end);
    REQUIRE(numbers_in(run.output().text()) == std::vector<double>{3});
}

TEST_CASE("The end of the tape and a broken bound are stops like any other") {
    Debugger reading(job_of("1) read (x)\njump 1\n→\n4 5\n"), {});
    REQUIRE(reading.perform(Motion::run).kind == Event::Kind::tape_out);
    watch(reading, "x");
    REQUIRE(reading.perform(Motion::run, Way::backwards).after == 5);
    REQUIRE(reading.perform(Motion::run).after == 5);

    Debugger checked(std::make_shared<const job::Job>(
                         job::JobInput{.program = {{"p.mer", "x → 2\ni = 0(1)5\nxi = 1\nrepeat\n"}},
                                       .checking = autocode::Checking::fault}),
                     {});
    REQUIRE(checked.perform(Motion::run).kind == Event::Kind::fault);
    REQUIRE(value_in(checked, "i") == 3);
    REQUIRE(checked.standing() == Stop::Reason::fault);
}

TEST_CASE("Every name that is given to a place leads back to it") {
    Debugger run(job_of(squares), {});
    for (const std::string name :
         {"x3", "a'", "π", "t", "aux(-5)", "$b3", "$a", "$switches", "long(2.2)", "short(0.57+)"}) {
        REQUIRE(name_of(place_in(run, name), run.job(), run.machine()) == name);
    }
    run.set(place_in(run, "i"), -2.0);
    REQUIRE(place_in(run, "X(i + 5)") == place_in(run, "x3"));
    REQUIRE(value_in(run, "2.5e-3") == 0.0025);
    REQUIRE(value_in(run, "3ii - 1/2") == 11.5);
    for (const char* bad : {"", "x + y", "3", "aux(99999)", "long(2.1)", "$q", "x(600)", "("}) {
        REQUIRE_THROWS_AS(place_in(run, bad), BadInput);
    }
    REQUIRE(format_number(536'870'911) == "536870911");
    REQUIRE(format_number(-0.000012345678) == "-0.000012345678");
    REQUIRE(format_number(10 + 0x1p-25) == "10.00000003");
    REQUIRE(format_number(10 - 0x1p-25) == "9.99999997");
    REQUIRE(format_number(-2.5 - 0x1p-27) == "-2.50000001");
    REQUIRE(format_number(1e8 + 0.25) == "100000000.2");
    REQUIRE(format_number(to_double(to_word(0.1))) == "0.1");
    REQUIRE(format_number(to_double(to_word(1e-20))) == "1e-20");
    REQUIRE(format_number(to_double(to_word(1.0 / 3))) == "0.33333333");
    REQUIRE(format_number(1.5e40) == "1.5e+40");
}
