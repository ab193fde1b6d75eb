#include "devices/ladder/bit_ladder.hpp"
#include "devices/ladder/chart.hpp"
#include "devices/ladder/operation.hpp"
#include "emu/fault.hpp"
#include "tests/support/catch.hpp"

#include <algorithm>
#include <numeric>
#include <random>

using namespace mercury;
using namespace mercury::ladder;

namespace {

constexpr Shape eight{8, 4};

Records after(const Schedule& schedule, Shape shape = eight, BitTime start = {}) {
    BitLadder ladder = BitLadder::filed(shape);
    ladder.advance(start);
    ladder.run(schedule);
    return ladder.order();
}

bool any_torn(const Records& order) {
    return std::find(order.begin(), order.end(), std::nullopt) != order.end();
}

Demonstration shown(int loops, const std::vector<std::string>& steps) {
    return demonstrate(Shape{loops}, steps);
}

/// The ladder as the paper draws it: every bit moves on by a cell in every bit time.
struct ShiftRegisters {
    std::vector<std::deque<Cell>> down, up;

    explicit ShiftRegisters(const BitLadder& ladder) {
        for (int loop = 0; loop < ladder.shape().loops; ++loop) {
            down.emplace_back();
            up.emplace_back();
            for (int place = 0; place < ladder.shape().half; ++place) {
                down.back().push_back(ladder.cell(loop, place));
                up.back().push_back(ladder.cell(loop, place + ladder.shape().half));
            }
        }
    }
    void shift(const std::vector<bool>& on) {
        const ShiftRegisters was = *this;
        for (std::size_t i = 0; i < down.size(); ++i) {
            const Cell from_above = i > 0 ? was.down[i - 1].back() : Cell{};
            down[i].push_front(on[i] ? from_above : was.up[i].back());
            up[i].push_front(i + 1 < up.size() && on[i + 1] ? was.up[i + 1].back()
                                                            : was.down[i].back());
            down[i].pop_back();
            up[i].pop_back();
        }
    }
    bool operator==(const ShiftRegisters&) const = default;
};

} // namespace

TEST_CASE("The bit-level ladder moves as plain shift registers do, under any switching") {
    std::mt19937 random(1975);
    for (const Shape shape : {Shape{1, 1}, Shape{4, 3}, Shape{5, 4}}) {
        BitLadder ladder = BitLadder::filed(shape);
        ShiftRegisters plain(ladder);
        for (int tick = 0; tick < 200; ++tick) {
            std::vector<bool> on;
            for (int number = 0; number < shape.loops; ++number) {
                on.push_back(random() % (number == 0 ? 20 : 2) == 0);
                ladder.set_switch(number, on.back());
            }
            ladder.advance(BitTime{1});
            plain.shift(on);
            REQUIRE(plain == ShiftRegisters(ladder));
        }
    }
}

TEST_CASE("Schedules are the paper's") {
    const auto pulse = [](int number, int from, int to) {
        return Pulse{number, eight.half_periods(from), eight.half_periods(to)};
    };
    CHECK(schedule_of(Operation::exchange(3), eight) == Schedule({pulse(3, 0, 2)}));
    CHECK(schedule_of(Operation::top(3), eight) ==
          Schedule({pulse(3, 0, 2), pulse(2, 1, 3), pulse(1, 2, 4)}));
    CHECK(schedule_of(Operation::load(4), eight) ==
          Schedule({pulse(0, 0, 8), pulse(1, 1, 7), pulse(2, 2, 6), pulse(3, 3, 5)}));
    CHECK(schedule_of(Operation::block(5, 3, 0), eight) == Schedule{});

    const Schedule top = schedule_of(Operation::top(3), eight);
    const auto is_on = [&top](int number, BitTime time) {
        return std::any_of(top.pulses().begin(), top.pulses().end(), [&](const Pulse& each) {
            return each.number == number && each.from <= time && time < each.to;
        });
    };
    CHECK_FALSE(is_on(2, BitTime{3}));
    CHECK(is_on(2, BitTime{4}));
    CHECK(is_on(2, BitTime{11}));
    CHECK_FALSE(is_on(2, BitTime{12}));
    CHECK_FALSE(is_on(0, BitTime{8}));
}

TEST_CASE("Every block climb, from any bit time, files the records and breaks no rule") {
    for (int loop = 0; loop < eight.loops; ++loop) {
        for (int count = 1; loop + count <= eight.loops; ++count) {
            for (int distance = 0; distance <= loop; ++distance) {
                Records expected(8);
                for (int record = 0; record < eight.loops; ++record) {
                    const bool rises = record >= loop && record < loop + count;
                    const bool sinks = record < loop && record >= loop - distance;
                    const int place = record + (rises ? -distance : sinks ? count : 0);
                    expected[static_cast<std::size_t>(place)] = record;
                }
                const Schedule climb = schedule_of(Operation::block(loop, count, distance), eight);
                CAPTURE(loop, count, distance);
                REQUIRE(after(climb, eight, BitTime{loop + 3 * count + distance}) == expected);
                REQUIRE_FALSE(first_violation(climb, eight));
            }
        }
    }
}

TEST_CASE("A load leaves the arrangement of the paper's figure 4, and unloads serially") {
    BitLadder ladder(eight);
    for (int record = 7; record >= 0; --record) {
        ladder.feed(record);
    }
    ladder.run(schedule_of(Operation::load(8), eight));
    CHECK(ShiftRegisters(ladder) == ShiftRegisters(BitLadder::filed(eight)));
    CHECK(ladder.at_top(2).bit == 0);
    CHECK(ladder.at_top(3).bit == eight.half);

    const int offset = GENERATE(0, 3, 4);
    ladder.advance(BitTime{offset});
    ladder.run(schedule_of(Operation::load(8), eight));
    for (int place = 0; place < 64; ++place) {
        REQUIRE(ladder.output().at(static_cast<std::size_t>(64 + place)) ==
                Cell{place / 8, (place + offset) % 8, Word{}});
    }
}

TEST_CASE("Partial loads, and inner blocks climbing out of the top") {
    const Demonstration upper = shown(6, {"load:2"});
    CHECK(upper.order == Records{7, 6, 2, 3, 4, 5});
    CHECK(upper.output == Records{0, 1});

    const Demonstration inner = shown(6, {"out:3:2"});
    CHECK(inner.order == Records{7, 6, 0, 1, 2, 5});
    CHECK(inner.output == Records{3, 4});
    CHECK_FALSE(inner.violation);
}

TEST_CASE("Subladders work independently, and one can pause while another goes on") {
    const Schedule upper = schedule_of(Operation::top(3), eight);
    const Schedule lower = schedule_of(Operation::block(6, 2, 2), eight);
    for (int lag = 0; lag < 20; ++lag) {
        const Schedule both = upper.interrupted(BitTime{5}, eight.period())
                                  .with(Schedule::idle(BitTime{lag}).then(lower));
        REQUIRE(after(both) == Records{3, 0, 1, 2, 6, 7, 4, 5});
        REQUIRE_FALSE(first_violation(both, eight));
    }
}

TEST_CASE("An interruption is harmless just when it lasts whole periods") {
    const Schedule climb = schedule_of(Operation::block(4, 3, 4), eight);
    for (BitTime time{1}; time < climb.length(); ++time.value) {
        CAPTURE(time.value);
        const Schedule whole = climb.interrupted(time, eight.period() * 2);
        REQUIRE(after(whole) == Records{4, 5, 6, 0, 1, 2, 3, 7});
        REQUIRE_FALSE(first_violation(whole, eight));

        const Schedule odd = climb.interrupted(time, BitTime{3});
        REQUIRE(any_torn(after(odd)));
        REQUIRE(first_violation(odd, eight).value().rule == Rule::nondiversion);
    }
}

TEST_CASE("The checker names the rule, and the record really is torn") {
    SECTION("both switches of a loop at once") {
        const Demonstration run = shown(5, {"exchange:2+exchange:3"});
        CHECK(run.violation == Violation{Rule::nontearing, BitTime{0}, 3, 2});
        CHECK(run.order == Records{0, std::nullopt, std::nullopt, std::nullopt, 4});
        CHECK_THAT(describe(*run.violation, run.shape), has("rule 3") && has("S2 and S3"));
    }
    SECTION("a switch goes off too soon") {
        const Demonstration run = shown(4, {"on:2:0:0.75"});
        CHECK(run.violation == Violation{Rule::nondiversion, BitTime{24}, 2, 1});
        CHECK(run.order == Records{0, std::nullopt, std::nullopt, 3});
        CHECK_THAT(describe(*run.violation, run.shape), has("rule 4") && has("time 0.75"));
    }
    SECTION("a switch behind goes on before the tail has passed it") {
        const Demonstration run = shown(4, {"exchange:3+on:2:0.25:1.25"});
        CHECK(run.violation == Violation{Rule::nondiversion, BitTime{8}, 2, 2});
        CHECK(any_torn(run.order));
    }
    SECTION("a rule is broken even if the pieces happen to meet again") {
        const Demonstration run = shown(4, {"exchange:3+on:2:0.75:1.75"});
        CHECK(run.violation == Violation{Rule::nondiversion, BitTime{24}, 2, 3});
        CHECK(run.order == Records{0, 3, 1, 2});
    }
    SECTION("a record comes out of the top in pieces") {
        const Demonstration run = shown(3, {"load:2+pause:0.25:0.25"});
        CHECK(run.violation.value().rule == Rule::nondiversion);
        CHECK(run.output.front() == std::nullopt);
    }
    SECTION("a straddling record may turn back after half a period, by rule 2") {
        const Demonstration run = shown(2, {"on:1:0:0.5+on:1:1:1.5"});
        CHECK_FALSE(run.violation);
        CHECK(run.order == Records{0, 1});
    }
}

TEST_CASE("No schedule tears a record without the checker's saying so") {
    std::mt19937 random(3);
    const Shape shape{4, 2};
    int passed = 0;
    int torn = 0;
    for (int trial = 0; trial < 3000; ++trial) {
        std::vector<Pulse> pulses;
        for (auto count = 1 + random() % 4; count > 0; --count) {
            const BitTime from{static_cast<std::int64_t>(random() % 12)};
            const BitTime span{random() % 4 == 0 ? static_cast<std::int64_t>(random() % 9) : 4};
            pulses.push_back({static_cast<int>(1 + random() % 3), from, from + span});
        }
        const Schedule schedule(pulses);
        const bool is_torn = any_torn(after(schedule, shape));
        const bool accused = first_violation(schedule, shape).has_value();
        REQUIRE((accused || !is_torn));
        passed += accused ? 0 : 1;
        torn += is_torn ? 1 : 0;
    }
    CHECK(passed > 500);
    CHECK(torn > 500);
}

TEST_CASE("The stack gives records back in reverse, on odd and even ladders") {
    const int loops = GENERATE(1, 4, 5);
    std::vector<std::string> steps(static_cast<std::size_t>(loops), "push");
    Records reversed;
    for (int record = loops - 1; record >= 0; --record) {
        reversed.emplace_back(record);
    }
    CHECK(shown(loops, steps).stack == reversed);
    steps.resize(2 * steps.size(), "pop");
    const Demonstration run = shown(loops, steps);
    CHECK(run.output == reversed);
    CHECK(run.shape.in_periods(run.schedule.length()) == 2 * loops + 0.5);
}

TEST_CASE("The switch chart") {
    CHECK(chart(shown(4, {"top:3", "exchange:2"})) == "top:3           from 0 to 2\n"
                                                      "exchange:2      from 2 to 3\n"
                                                      "\n"
                                                      "time    0   1   2   3\n"
                                                      "S0      ............\n"
                                                      "S1      ....####....\n"
                                                      "S2      ..####..####\n"
                                                      "S3      ####........\n"
                                                      "\n"
                                                      "periods 3\n"
                                                      "order   3 1 0 2\n");
    CHECK_THAT(chart(shown(2, {"on:1:0.125:1.125"})), has("S1      +###+\n"));
    CHECK_THAT(chart(shown(512, {"top:40"})), has("time    16  17") && has("40 0..39 41..511"));
    CHECK_THAT(chart(shown(20, {"load:20"})), has("order   39..20\nout     0..19\n"));
    CHECK_THAT(chart(shown(1, {"idle:5000"})),
               has("cut short at time 4096") && has("periods 5000"));
}

TEST_CASE("A bad step is named, with the cause") {
    CHECK_THROWS_WITH(shown(8, {"top:1", "top:8"}), has("operation 2, 'top:8'") && has("0 to 7"));
    CHECK_THROWS_WITH(shown(8, {"exchange:0"}), has("beyond the top"));
    CHECK_THROWS_WITH(shown(8, {"climb:3:4"}), has("beyond the top"));
    CHECK_THROWS_WITH(shown(8, {"block:6:3:1"}), has("beyond the ladder"));
    CHECK_THROWS_WITH(shown(8, {"block:6:2147483647:1"}), has("beyond the ladder"));
    CHECK_THROWS_WITH(shown(8, {"block:6:0:1"}), has("at least 1"));
    CHECK_THROWS_WITH(shown(8, {"climb:3"}), has("the form is climb:I:D"));
    CHECK_THROWS_WITH(shown(8, {"top:x"}), has("'x' is not a whole number"));
    CHECK_THROWS_WITH(shown(8, {"top:-1"}), has("'-1' is not a whole number"));
    CHECK_THROWS_WITH(shown(8, {"idle:nan"}), has("not a number of periods"));
    CHECK_THROWS_WITH(shown(8, {"on:8:0:1"}), has("beyond the ladder"));
    CHECK_THROWS_WITH(shown(8, {"on:0:0:999999"}), has("more than one run can take"));
    CHECK_THROWS_WITH(shown(8, {""}), has("no such operation"));
    CHECK_THROWS_WITH(shown(8, {"pop"}), has("empty"));
    CHECK_THROWS_WITH(shown(1, {"push", "push"}), has("full"));
    CHECK_THROWS_WITH(shown(8, {"push", "top:1"}), has("do not mix"));
    CHECK_THROWS_AS(shown(0, {}), BadInput);
    CHECK_THROWS_AS(shown(max_loops + 1, {}), BadInput);
}
