// The drum and the paper tape.
#include "tests/emu/support.hpp"

namespace mercury::testing {
namespace {

std::int64_t transfer_ends(Duration start, int sector, DrumTiming timing = DrumTiming::rotating) {
    Drum drum;
    drum.timing = timing;
    Clock clock{start};
    drum.read(clock, Sector{sector});
    return clock.now.count();
}

std::vector<std::pair<std::int64_t, int>> punched(const Machine& machine) {
    std::vector<std::pair<std::int64_t, int>> rows;
    for (const Signal& signal : machine.outbox.signals) {
        rows.emplace_back(signal.time.count(), signal.a);
    }
    return rows;
}

std::string printed(const TapeRows& rows) {
    return Teleprinter().print(rows);
}

} // namespace

TEST_CASE("a page goes to the drum and comes back to another") {
    const Machine machine = after("101 500\n671 11\n690 16\n680 63\n990\n@16.0\n+1\n@16.62\n+2");
    CHECK(machine.core.get(Page{31}) == machine.core.get(Page{16}));
    CHECK(to_double(machine.drum.peek(Sector{511}).word(31)) == 2);
    CHECK(machine.drum.traffic().reads == 1);
    CHECK(machine.drum.traffic().writes == 1);
    CHECK(machine.drum.traffic().wait.count() == 8'640 - 120 + 17'280 + 7'680);
    CHECK(machine.clock.store_wait == machine.drum.traffic().wait);
    CHECK(machine.clock.computing().count() == 180);
}

TEST_CASE("a transfer waits for its sector to come round") {
    CHECK(transfer_ends(0us, 0) == 7'680);
    CHECK(transfer_ends(1us, 510) == 17'280 + 7'680);
    CHECK(transfer_ends(0us, 1) == 8'640 + 7'680);
    CHECK(transfer_ends(8'640us, 3) == 8'640 + 7'680);
    CHECK(transfer_ends(8'641us, 3) == 17'280 + 8'640 + 7'680);
    CHECK(transfer_ends(17'280s - 1us, 2) == 17'280'000'000 + 7'680);
}

TEST_CASE("sixteen short orders fit between consecutive sectors, and seventeen do not") {
    const auto time_with = [](int orders) {
        std::string between = "670 1\n";
        for (int count = 1; count < orders; ++count) {
            between += "570\n";
        }
        return after("680 16\n" + between + "680 17\n990").clock.now.count() - 60;
    };
    CHECK(time_with(16) == 8'640 + 7'680);
    CHECK(time_with(17) == 17'280 + 8'640 + 7'680);
}

TEST_CASE("the flat drum takes the same time whenever it is asked") {
    CHECK(transfer_ends(0us, 0, DrumTiming::flat) == 17'250);
    CHECK(transfer_ends(5us, 7, DrumTiming::flat) == 17'255);
    Machine machine = machine_with("690 3\n680 4\n990");
    machine.drum.timing = DrumTiming::flat;
    run(machine, {});
    CHECK(machine.clock.now.count() == 34'560);
}

TEST_CASE("initial transfer enters sector 0") {
    Machine machine = machine_with("990");
    machine.drum.poke(Sector{0}, machine_with("@0\n101 9\n990").core.get(Page{0}));
    machine.initial_transfer();
    CHECK(run(machine, {}).at.value == 1);
    CHECK(machine.registers.b[1] == 9);
    CHECK(machine.clock.now.count() == 7'680 + 120);
}

TEST_CASE("an observer is told of transfers, and can put in a fresh tape") {
    struct Operator final : Observer {
        std::vector<Transfer> seen;
        TapeRows spare{7};

        void transferred(const Machine& /*machine*/, const Transfer& transfer) override {
            seen.push_back(transfer);
        }
        bool reload(Machine& machine) override {
            machine.reader.load(std::exchange(spare, {}));
            return !machine.reader.exhausted();
        }
    } console_operator;

    Machine machine = machine_with("670 5\n690 2\n901 0\n901 0");
    CHECK(run(machine, {}, nullptr, &console_operator).at.value == 67);
    CHECK(machine.registers.b[7] == 7);
    REQUIRE(console_operator.seen.size() == 1);
    const Transfer& seen = console_operator.seen[0];
    CHECK((seen.device == "drum" && seen.direction == Direction::write));
    CHECK((seen.sector == Sector{5} && seen.page == Page{2}));
    CHECK((seen.start == 60us && seen.end == 16'320us));
}

TEST_CASE("the reader gives a row every 5 ms, and holds the processor only if it is busy") {
    const Machine hasty = after("600 10\n600 9.0+\n902 100\n990", {21, 22, 23});
    CHECK(hasty.core.get(ShortAddress{20}) == 21);
    CHECK(hasty.core.get(ShortAddress{1153}) == 22);
    CHECK(hasty.registers.b[7] == 123);
    CHECK(hasty.clock.now.count() == 10'000 + 120 + 60);
    CHECK(hasty.clock.tape_wait.count() == 2 * 4'880);
    CHECK(after("600 10\n101 -99\n181 v1 (1\n600 10\n990", {1, 2}).clock.tape_wait.count() == 0);
}

TEST_CASE("when the tape runs out, another lets the order be obeyed again") {
    Machine machine = machine_with("901 0\n990");
    CHECK(run(machine, {}).reason == Stop::Reason::tape_out);
    CHECK(machine.orders == 0);
    machine.reader.load({9});
    CHECK(run(machine, {}).reason == Stop::Reason::halt);
    CHECK(machine.registers.b[7] == 9);
}

TEST_CASE("the punch takes five bits every 30 ms") {
    const Machine machine = after("101 2\n621 33\n630 v1+\n300 4\n913 1\n990\n=0 =1023 (1");
    CHECK(punched(machine) ==
          std::vector<std::pair<std::int64_t, int>>{{60, 3}, {30'060, 31}, {60'060, 5}});
    CHECK(machine.clock.now.count() == 60'060 + 120 + 60);
    CHECK(machine.punch.rows == 3);
}

TEST_CASE("the five-hole code") {
    TapeRows rows;
    for (TapeRow row = 1; row < 32; ++row) {
        if (row != 27) {
            rows.push_back(row);
        }
    }
    CHECK(printed(rows) == "12*4()78≠=-v\n ,0>≥3→56/×9+.n");
    rows.insert(rows.begin(), 27);
    CHECK(printed(rows) == "ABCDEFGHIJKLMNOPQRSTUVWXYZ.?π");
    CHECK(printed({27, 1, 31, 2, 0, 1}) == "AB1");
}

TEST_CASE("text is punched with the shifts that it needs") {
    CHECK(punch_data("a.b 1") == TapeRows{27, 1, 28, 2, 0, 14, 1, 30, 13});
    CHECK(printed(punch_data("Sum = −1.5,+3\t£ ≥ 2×n?")) == "SUM = -1.5,+3 π ≥ 2×N?\n");
    CHECK(printed(punch_data("1 // one\n2%_")) == "1 \n2??\n");

    Keyboard keyboard;
    CHECK_FALSE(keyboard.type(U'%'));
    CHECK(keyboard.type(U'z'));
    CHECK(keyboard.finish() == TapeRows{27, 26, 0});
}

TEST_CASE("a row of a data tape can be traced to its line and column") {
    const std::string text = "12 // twelve\n≥ x";
    CHECK(locate_data_row(text, 1) == Position{0, 1, 2});
    CHECK(locate_data_row(text, 5) == Position{0, 2, 1});
    CHECK(locate_data_row(text, 8) == Position{0, 2, 3});
}

} // namespace mercury::testing
