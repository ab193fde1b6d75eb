// What the cards' scenes work out for the moments within a transfer.
#include "devices/floppy/drives.hpp"
#include "tests/support/catch.hpp"
#include "ui/shared/cards/ladder_replay.hpp"

using namespace mercury;
using cards::LadderReplay;

TEST_CASE("the ladder's picture starts and ends with the records where the card has them") {
    ladder::LadderCard card({.loops = 12, .bit_rate = GENERATE(100'000, 77'777)});
    Clock clock;
    const auto shown = [&](Duration now) {
        const LadderReplay replay(card, now, 12);
        std::vector<std::uint16_t> order;
        for (int loop = 0; loop < 12; ++loop) {
            REQUIRE(replay.bits.record_in(loop));
            order.push_back(
                static_cast<std::uint16_t>(replay.record_of(replay.bits.cell(loop, 0))));
        }
        return order;
    };
    for (int turn = 0; turn < 18; ++turn) {
        clock.compute(Duration{137 * turn + 20});
        const Duration asked = clock.now;
        const std::vector<std::uint16_t> before = card.records().order();
        if (turn % 3 == 0) {
            card.read(clock, Sector{turn * 5 % 12});
        } else if (turn % 3 == 1) {
            card.write(clock, Sector{turn * 7 % 12}, {});
        } else {
            card.lift(clock, turn % 7 + 1, 3);
        }
        CHECK(shown(asked) == before);
        CHECK(shown(clock.now) == card.records().order());
        CHECK(shown(clock.now + 1234us) == card.records().order());
    }
}

TEST_CASE("the ladder's picture of a stack has the last record pushed at the top") {
    ladder::LadderCard card({.loops = 40});
    Clock clock;
    for (int turn = 0; turn < 30; ++turn) {
        clock.compute(Duration{90 * turn});
        turn % 4 == 3 ? static_cast<void>(card.pop(clock)) : card.push(clock, {});
        const LadderReplay replay(card, clock.now, 6);
        const std::optional<int> top = replay.bits.record_at_level(0);
        REQUIRE(top);
        CHECK(replay.record_of({*top, 0, {}}) == card.records().stack_height() - 1);
    }
}

TEST_CASE("the floppy's arm is shown crossing a cylinder at each step, and then reading") {
    const floppy::Geometry& disk = floppy::geometry_of(floppy::DiskSize::eight_inch);
    floppy::Drives drives;
    drives.add(floppy::DiskSize::eight_inch);
    drives.start(1s, 0, floppy::DiskSector{40 * disk.sectors_in_cylinder()},
                 floppy::Direction::read);
    const Duration end = drives.finish(1s, floppy::Direction::read);
    const auto shown = [&](Duration now) {
        const floppy::Head head = drives.head_in_motion(0, now);
        return std::pair{head.cylinder, head.activity};
    };
    CHECK(shown(1s - 1us) == std::pair{0, floppy::Activity::idle});
    CHECK(shown(1s + 15 * disk.step) == std::pair{15, floppy::Activity::seeking});
    CHECK(shown(end - 1us) == std::pair{40, floppy::Activity::reading});
    CHECK(shown(end) == std::pair{40, floppy::Activity::idle});
}
