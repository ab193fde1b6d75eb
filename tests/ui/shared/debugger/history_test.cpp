// Going back, going forward again, saving and loading, held against a machine that only ever ran
// forwards and that no debugger touched.
#include "emu/fault.hpp"
#include "emu/tools/envelope.hpp"
#include "tests/ui/shared/debugger/samples.hpp"
#include "ui/shared/host/files.hpp"

#include <random>

using namespace mercury;
using namespace mercury::debugger;
using namespace mercury::testing;

namespace {

constexpr std::string_view ladder_stack = R"(x → 31
n = 1(1)8
xn ≈ nn
φ33 x0
repeat
n = 1(1)8
φ34 x0
print (x5) 2, 0
repeat
end
)";

constexpr std::string_view floppy_files = R"(x → 99
n = 1(1)6
xn ≈ nn
φ41 (n, 1000n) x0, 100
repeat
φ42
n = 1(1)6
φ40 (n, 1000n) x0, 100
print (xn) 2, 0
repeat
end
)";

constexpr std::string_view moving_head = R"(template tape
refine words = 8
i = 1(1)8
moveh F
writew (ii)
repeat
i = 1(1)8
readw (x)
print (x) 2, 0
moveh B
repeat
end
)";

struct StoreCase {
    std::string_view program;
    std::string backing;
    std::size_t cards;
};

const std::vector<StoreCase> store_cases{
    {product, "drum", 0},      {product, "ladder", 1},      {product, "floppy", 1},
    {ladder_stack, "drum", 1}, {floppy_files, "ladder", 2}, {moving_head, "drum", 1},
};

struct Plain {
    Machine machine;
    std::string output;
};

Plain plain_run(const job::Job& job, const running::Setup& setup, std::uint64_t orders) {
    Plain plain{running::Installation(job, setup).machine, ""};
    while (plain.machine.orders < orders) {
        run(plain.machine, {orders - plain.machine.orders}, job.traps());
    }
    Teleprinter teleprinter;
    plain.output = running::print_signals(teleprinter, plain.machine.outbox.signals);
    return plain;
}

void require_as_plain(const Debugger& debugged, const running::Setup& setup) {
    const Plain plain = plain_run(debugged.job(), setup, debugged.moment().orders);
    REQUIRE(identical(debugged.machine(), plain.machine));
    REQUIRE(debugged.output().text() == plain.output);
}

/// Keeps the machine as it is after one transfer of a plain run.
struct Peeper : Observer {
    explicit Peeper(std::uint64_t wanted) : left(wanted) {}
    void transferred(const Machine& machine, const Transfer& /*transfer*/) override {
        if (--left == 0) {
            seen = machine;
        }
    }
    std::uint64_t left;
    Machine seen;
};

void require_within_as_plain(const Debugger& debugged, const running::Setup& setup) {
    Machine machine = plain_run(debugged.job(), setup, debugged.moment().orders).machine;
    Peeper peeper(debugged.moment().transfers);
    run(machine, {1}, debugged.job().traps(), &peeper);
    REQUIRE(identical(debugged.machine(), peeper.seen));
}

} // namespace

TEST_CASE("Any walk through history gives the machine that a plain run gives, with each card") {
    const StoreCase store_case = GENERATE(from_range(store_cases));
    const running::Setup setup{.backing = store_case.backing};
    // Room for only a few snapshots, taken as often as can be, so that they are thinned.
    Debugger run(job_of(store_case.program), setup, {std::size_t{4} << 20, true, 0ns});
    REQUIRE(std::ranges::count_if(run.machine().cards, [](const CardSlot& slot) {
                return slot.get() != nullptr;
            }) == static_cast<std::ptrdiff_t>(store_case.cards));
    REQUIRE(run.perform(Motion::run).kind == Event::Kind::end);
    const Machine last = run.machine();

    std::mt19937 random(1957);
    for (int move = 0; move < 30; ++move) {
        if (move % 3 == 0) {
            run.travel(Duration{static_cast<std::int64_t>(random()) % run.furthest().count()});
            run.travel(run.machine().clock.now);
        } else {
            constexpr std::array motions{Motion::line, Motion::order, Motion::transfer};
            run.perform(motions[random() % 3], random() % 2 == 0 ? Way::forwards : Way::backwards);
        }
        INFO("move " << move << ", at order " << run.moment().orders);
        if (run.within_routine()) {
            require_within_as_plain(run, setup);
        } else {
            require_as_plain(run, setup);
        }
        REQUIRE(run.memory_used() <= std::size_t{4} << 20);
    }
    REQUIRE(run.perform(Motion::run, Way::backwards).kind == Event::Kind::beginning);
    require_as_plain(run, setup);
    REQUIRE(run.perform(Motion::run).kind == Event::Kind::end);
    REQUIRE(identical(run.machine(), last));
}

TEST_CASE("A loaded state is the saved one, and goes on to the same end, with each card") {
    const StoreCase store_case = GENERATE(from_range(store_cases));
    const running::Setup setup{.backing = store_case.backing};
    Debugger run(job_of(store_case.program), setup);
    run.perform(Motion::run);
    const Machine last = run.machine();
    const std::string page = run.output().text();

    for (const int quarter : {1, 2, 4}) {
        run.travel(run.furthest() * quarter / 4);
        run.travel(run.machine().clock.now);
        const Bytes saved = run.save();
        Debugger loaded(saved);
        REQUIRE(identical(loaded.machine(), run.machine()));
        REQUIRE(loaded.moment() == run.moment());
        REQUIRE(loaded.standing() == run.standing());
        REQUIRE(loaded.output().text() == run.output().text());
        REQUIRE((loaded.save() == saved));
        REQUIRE(loaded.perform(Motion::run).kind == Event::Kind::end);
        REQUIRE(identical(loaded.machine(), last));
        REQUIRE(loaded.output().text() == page);
    }
}

TEST_CASE("An edit is part of history, and forgets what lay ahead") {
    Debugger run(job_of(squares), {}, {.between_snapshots = GENERATE(0ms, 1000ms)});
    run.perform(Motion::run);
    REQUIRE(value_in(run, "y") == 385);
    const Duration first_end = run.furthest();

    break_at(run, 5, "i = 4");
    run.perform(Motion::run, Way::backwards);
    run.set(place_in(run, "y"), 1000.0);
    REQUIRE(run.furthest() == run.now());
    REQUIRE(run.furthest() < first_end);
    run.breakpoints().remove(1);
    run.perform(Motion::run);
    REQUIRE(value_in(run, "y") == 1000 + 385 - 14);
    const Machine edited = run.machine();
    const std::string page = run.output().text();
    REQUIRE(numbers_in(page) ==
            std::vector<double>{1, 5, 14, 1016, 1041, 1077, 1126, 1190, 1271, 1371});

    SECTION("going back past it and forward again makes it again") {
        run.perform(Motion::run, Way::backwards);
        run.perform(Motion::run);
        REQUIRE(identical(run.machine(), edited));
        REQUIRE(run.output().text() == page);
    }
    SECTION("a backward search sees it") {
        break_at(run, 5, "y = 1000");
        REQUIRE(run.perform(Motion::run, Way::backwards).kind == Event::Kind::breakpoint);
        REQUIRE(value_in(run, "i") == 4);
        run.perform(Motion::order, Way::backwards);
        REQUIRE(value_in(run, "y") == 14);
    }
    SECTION("an earlier edit forgets it") {
        run.perform(Motion::run, Way::backwards);
        run.set(place_in(run, "z"), 1.0);
        run.perform(Motion::run);
        REQUIRE(value_in(run, "y") == 385);
        run.restart();
        REQUIRE(value_in(run, "z") == 0);
    }
    SECTION("one that is refused forgets nothing") {
        run.perform(Motion::run, Way::backwards);
        REQUIRE_THROWS_AS(run.set(place_in(run, "i"), 512.0), BadInput);
        REQUIRE_THROWS_AS(run.set(Place::of(Register::b0), 1.0), BadInput);
        REQUIRE(run.furthest() == edited.clock.now);
    }
}

TEST_CASE("The console's keys are edits too") {
    Debugger run(job_of("610 4.0\n990\n610 4.1\n990\n", "keys.asm"), {});
    run.set_hand_switches(5);
    REQUIRE(run.perform(Motion::run).kind == Event::Kind::halt);
    REQUIRE(run.position().line == 2);
    run.set_hand_switches(6);
    REQUIRE(run.perform(Motion::run).kind == Event::Kind::halt);
    const Machine last = run.machine();
    REQUIRE(value_in(run, "short(4.0)") == 5);
    REQUIRE(value_in(run, "short(4.1)") == 6);
    run.travel(0us);
    REQUIRE(run.travel(run.furthest()).kind == Event::Kind::halt);
    REQUIRE(identical(run.machine(), last));

    Debugger twice(job_of("y ≈ y + 1\nend\n"), {});
    twice.perform(Motion::run);
    twice.initial_transfer();
    REQUIRE(twice.perform(Motion::run).kind == Event::Kind::end);
    REQUIRE(value_in(twice, "y") == 2);
    const Machine after_both = twice.machine();
    twice.perform(Motion::run, Way::backwards);
    twice.perform(Motion::run);
    REQUIRE(identical(twice.machine(), after_both));
}

TEST_CASE("A long run keeps within its memory, and every part of it can be reached") {
    constexpr std::size_t memory = std::size_t{3} << 20;
    const running::Setup setup{.backing = "ladder"};
    Debugger run(job_of("j = 1(1)400\ni = 1(1)400\ny ≈ y + 1\nrepeat\nrepeat\nend\n"), setup,
                 {memory, false, 0ns});
    run.perform(Motion::run);
    REQUIRE(run.memory_used() <= memory);
    REQUIRE(run.memory_used() > memory / 2);
    break_at(run, 3, "y = 1234");
    REQUIRE(run.perform(Motion::run, Way::backwards).kind == Event::Kind::breakpoint);
    REQUIRE(value_in(run, "400j + i") == 400 + 1235);
    require_as_plain(run, setup);
    REQUIRE(run.memory_used() <= memory);
}

TEST_CASE("Only the latest output is kept, and it is the right output") {
    // Punches 3 × 2^19 rows, counting from 0 to 31 over and over.
    Debugger run(job_of("103 -2\n102 -511 (a\n101 0 (b\n621 0 (c\n121 1\n080 c\n172 0\n182 b\n"
                        "173 0\n183 a\n990\n",
                        "rows.asm"),
                 {});
    REQUIRE(run.perform(Motion::run).kind == Event::Kind::halt);
    for (const Duration time : {run.furthest(), run.furthest() / 100}) {
        run.travel(time);
        run.travel(run.machine().clock.now);
        const Output output = run.output();
        REQUIRE(output.rows_forgotten + output.rows.size() == run.machine().punch.rows);
        REQUIRE(output.rows.size() < 1U << 20);
        REQUIRE(!output.rows.empty());
        REQUIRE(output.rows.front().row == output.rows_forgotten % 32);
        REQUIRE(output.rows.back().row == (run.machine().punch.rows - 1) % 32);
    }
}

TEST_CASE("A save state keeps the orders of the translator that made it") {
    // Stands in for an earlier translator, which took more orders over the first line.
    const auto earlier = job_of("y ≈ 1 + 2 + 3\nz = 5\nend\n");
    const auto today = job_of("y ≈ 6\nz = 5\nend\n");
    const Debugger made(
        std::make_shared<const job::Job>(today->input(), earlier->autocode()->loads), {});
    Debugger loaded(made.save());
    break_at(loaded, 2);
    REQUIRE(loaded.perform(Motion::run).kind == Event::Kind::breakpoint);
    REQUIRE(loaded.address() == line_starts(*earlier).at(1).address);
    REQUIRE(loaded.address() != line_starts(*today).at(1).address);
    REQUIRE(value_in(loaded, "y") == 6);
}

TEST_CASE("A save state of version 1 opens whole, and runs to its end") {
    Debugger run(host::read_file("tests/fixtures/save-v1.state", largest_save_state));
    REQUIRE(run.job().source(0).text == host::read_source("tests/fixtures/save-v1.mer").text);
    REQUIRE(run.job().input().checking == autocode::Checking::fault);
    REQUIRE(run.position().line == 24);
    REQUIRE(run.moment().transfers == 20);
    REQUIRE(run.output().text() == "KEPT FOR EVER\n");

    break_at(run, 31, "xi = 99");
    REQUIRE(run.perform(Motion::run).kind == Event::Kind::breakpoint);
    REQUIRE(run.perform(Motion::run).kind == Event::Kind::end);
    // The square of (1 2; 3 4), and then what the floppy, the file, the tape and the ladder held.
    REQUIRE(numbers_in(run.output().text()) ==
            std::vector<double>{7, 10, 15, 22, 1, 2, 3, 4, 3, 99, 2});
}

TEST_CASE("A save state of version 2 opens whole, and runs to its end") {
    // A booted drum, saved half-way through tapping 137 and with its tape changed to hold 5. It
    // adds up the three settings of the switches in short 41, and reads a row into short 42.
    Debugger run(host::read_file("tests/fixtures/save-v2.state", largest_save_state));
    REQUIRE(run.job().input().boots());
    REQUIRE(run.machine().reader.name() == "five");
    REQUIRE(value_in(run, "short(41)") == 2);
    REQUIRE(run.perform(Motion::run).kind == Event::Kind::end);
    REQUIRE(value_in(run, "short(41)") == 2 + 8 + 128);
    REQUIRE(value_in(run, "short(42)") == punch_data("5").front());
}

TEST_CASE("A save state keeps the rule for reading data, and Ferranti's form") {
    const auto job = std::make_shared<const job::Job>(job::JobInput{
        .program = {Source{"p.mer", "read (x)\nend\n→\n1 2  3\n"}}, .period_data = true});
    Debugger loaded(Debugger(job, {}).save());
    loaded.perform(Motion::run);
    REQUIRE(value_in(loaded, "x") == 12);

    Debugger first(job_of(two_chapters_in_ferranti_form, "p.pig"), {});
    break_at(first, 18);
    first.perform(Motion::run);
    Debugger second(first.save());
    REQUIRE(second.position().line == 18);
    first.breakpoints().remove(1);
    for (Debugger* run : {&first, &second}) {
        REQUIRE(run->perform(Motion::run).kind == Event::Kind::halt);
        REQUIRE(run->perform(Motion::run).kind == Event::Kind::end);
    }
    REQUIRE(identical(first.machine(), second.machine()));
}

TEST_CASE("A damaged save state is refused") {
    Debugger run(job_of(squares), {});
    const Bytes saved = run.save();
    Bytes flipped = saved;
    flipped[flipped.size() / 2] ^= 1;
    REQUIRE_THROWS_WITH(Debugger(flipped), "damaged: its checksum is wrong");
    REQUIRE_THROWS_AS(Debugger(std::span(saved).first(saved.size() - 1)), BadInput);
    REQUIRE_THROWS_WITH(Debugger(job::as_bytes(squares)), "not a Mercury save state");
    const Format later{"MERCSAVE", "save state", 4};
    const Bytes newer = seal(later, unseal(later, saved).payload);
    REQUIRE_THROWS_WITH(Debugger(newer),
                        "this save state is of version 4, and this Mercury reads up to 3");
}
