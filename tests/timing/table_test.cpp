// The table that `mercury timing` prints: every row holds, and every group fails on a broken model.
#include "devices/floppy/sector_times.hpp"
#include "devices/ladder/figures.hpp"
#include "emu/bus.hpp"
#include "emu/support/ranges.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/running.hpp"
#include "ui/shared/timing/angles.hpp"
#include "ui/shared/timing/table.hpp"

#include <nlohmann/json.hpp>

namespace mercury::testing {
namespace {

using Table = std::vector<TimingRow>;

/// "7 of 9", for the rows of the groups that start so.
std::string failing(const Table& table, std::string_view group) {
    int rows = 0;
    int failed = 0;
    for (const TimingRow& row : table) {
        rows += row.group.starts_with(group);
        failed += row.group.starts_with(group) && !row.holds();
    }
    return std::to_string(failed) + " of " + std::to_string(rows);
}

TEST_CASE("Every published time is met, within a tolerance that has a reason") {
    const Table table = timing::timing_table();
    REQUIRE(table.size() > 60);
    for (const TimingRow& row : table) {
        if (row.basis == Basis::compared) {
            continue;
        }
        CAPTURE(row.group, row.name);
        for (const Measurement& each : {row.measured, row.rotating.value_or(row.measured)}) {
            const double figure = each.calculated.value_or(row.published);
            CHECK(std::abs(each.value - figure) <= each.tolerance * figure + 1e-9);
            CHECK((each.tolerance == 0 || !row.reason.empty()));
        }
        CHECK((!row.rotating || (row.rotating->calculated && row.rotating->tolerance <= 0.01)));
    }
}

TEST_CASE("The calculation of angles agrees with cases done on paper") {
    using timing::AngleSum;
    // Half a turn and a sector; then the gap and a sector; or a whole turn more.
    CHECK(AngleSum().transfer(4).milliseconds() == 16.32);
    CHECK(AngleSum().transfer(4).work(960).transfer(5).milliseconds() == 24.96);
    CHECK(AngleSum().transfer(4).work(961).transfer(5).milliseconds() == 42.24);
    CHECK(AngleSum().transfer(5).transfer(5).milliseconds() == 33.6);
    CHECK(AngleSum().transfer(5).work(11'520).transfer(3).milliseconds() == 50.88);
}

TEST_CASE("A drum that does not turn fails the rotating rows") {
    const Table table = timing::machine_timing_rows([](Machine& machine, const Traps& traps) {
        machine.drum.timing = DrumTiming::flat;
        return timing::run_trial(machine, traps);
    });
    CHECK(failing(table, "Single") == "3 of 3");
    CHECK(failing(table, "Consecutive") == "3 of 3");
    CHECK(failing(table, "φ6") == "9 of 9");
    CHECK(failing(table, "φ7") == "9 of 9");
    CHECK(failing(table, "Functions") == "2 of 4"); // Quickies leave the drum alone.
    CHECK(failing(table, "Subprograms") == "1 of 1");
    CHECK(failing(table, "Orders") == "0 of 6");
}

TEST_CASE("Orders that are a beat too slow fail their rows") {
    const Table table = timing::machine_timing_rows([](Machine& machine, const Traps& traps) {
        Stop stop;
        while ((stop = run(machine, {.orders = 1}, &traps)).paused()) {
            machine.clock.compute(60us);
        }
        return stop;
    });
    CHECK(failing(table, "Orders") == "6 of 6");
    CHECK(failing(table, "Window") == "3 of 3");
}

TEST_CASE("Native routines that are charged nothing fail their rows") {
    struct Uncharged : Traps {
        const Traps* real = nullptr;
        Next obey(Bus& bus, Short routine) const override {
            Clock& clock = bus.machine.clock;
            const Duration before = clock.computing();
            const Next next = real->obey(bus, routine);
            clock.now -= clock.computing() - before;
            return next;
        }
    };
    const Table table = timing::machine_timing_rows([](Machine& machine, const Traps& traps) {
        Uncharged uncharged;
        uncharged.real = &traps;
        return timing::run_trial(machine, uncharged);
    });
    CHECK(failing(table, "φ6") == "9 of 9");
    CHECK(failing(table, "φ7") == "9 of 9");
    CHECK(failing(table, "Window") == "3 of 3");
    CHECK(failing(table, "Functions") == "4 of 4");
    CHECK(failing(table, "Subprograms") == "1 of 1");
}

TEST_CASE("A ladder whose switches are half a period late fails its rows") {
    const Table table = ladder::timing_rows_of([](const ladder::Operation& operation,
                                                  ladder::Shape shape) {
        return ladder::Schedule::idle(shape.half_periods(1)).then(schedule_of(operation, shape));
    });
    CHECK(failing(table, "Bubble") == "21 of 24");
}

TEST_CASE("A slower disk, or no cache, fails the floppy's rows") {
    using namespace floppy;
    CHECK(failing(timing_rows_of(measure_sector_times(DiskSize::five_inch)), "Floppy") == "2 of 4");
    CHECK(failing(timing_rows_of(measure_sector_times(DiskSize::eight_inch, 0)), "Floppy") ==
          "2 of 4");
}

TEST_CASE("The floppy's typical time holds for a few sectors only") {
    // Each further page in the cycle is a further link to search, at 139 µs.
    CHECK(cycling_time(floppy::DiskSize::eight_inch, 32, 120) == 2'200us + (120 - 4) * 139us);
}

TEST_CASE("The cache's speed-up is what the rotation and the links give") {
    const Table table = floppy::timing_rows();
    const auto measured = [&](const char* name) {
        return ranges::find(table, name, &TimingRow::name)->measured.value;
    };
    // Eight sectors in order take a revolution. At random, each waits about half of one.
    CHECK(measured("8 sectors, in order") == Approx(166.67 / 8 / (2.2 + 4 * 0.139)).epsilon(0.01));
    CHECK(measured("120 sectors, in order") < 1);
    CHECK(measured("120 sectors, at random") ==
          Approx((166.67 / 2 + 15) / (2.2 + 56 * 0.139)).epsilon(0.1));
}

TEST_CASE("mercury timing prints the table, as text and as JSON") {
    const Process text = shell("mercury timing");
    CHECK(text.status == 0);
    CHECK_THAT(text.out, has("rotating") && has("read a random sector") && has("-5.4%") &&
                             has("calculated") && has("14 input") && has("10 derived") &&
                             has("42 predicted") && has("are within their tolerances"));

    CHECK_THAT(text.out, has("25 compared") && has("All 66 figures"));

    const auto json = nlohmann::json::parse(shell("mercury timing --json").out);
    const auto& rows = json.at("rows");
    CHECK(rows.size() == 66);
    const auto& load = rows.at(0);
    CHECK(load.at("basis") == "input");
    CHECK(load.at("unit") == "µs");
    CHECK(load.at("published") == 120);
    CHECK(load.at("measured").at("value").get<double>() == Approx(120));
    CHECK(load.at("measured").at("calculated").is_null());
    CHECK(load.at("measured").at("within") == true);
    CHECK(load.at("rotating").is_null());
    const auto& sector = rows.at(6).at("rotating");
    CHECK(sector.at("difference").get<double>() == Approx(16.32 / 17.25 - 1));
    CHECK(sector.at("calculated") == 16.32);
    const auto& term = json.at("comparisons").at(15);
    CHECK(term.at("against") == "charged");
    CHECK(term.at("measured") == 0.78);
}

} // namespace
} // namespace mercury::testing
