// The native φ1 to φ5 and φ26 against real orders.
#include "tests/autocode/storage/rig.hpp"
#include "ui/shared/timing/window_code.hpp"

namespace mercury::testing {
namespace {

using timing::WindowCode;

/// Two machines with the same words in their stores. One runs the program, and the other the ROM.
struct WindowPair {
    WindowPair(const std::string& program, int pages, DrumTiming drum = DrumTiming::rotating)
        : native(program, {.drum = drum}), coded(program, {.drum = drum}),
          code(started(coded), pages, &coded) {
        started(native);
    }

    static Machine& started(Rig& rig) {
        rig.go();
        rig.put(-100, Dice(1).numbers(stored));
        rig.transfers.clear();
        return rig.machine;
    }

    void check_transfers() {
        CHECK(native.traffic() == coded.traffic());
        coded.transfers.clear();
    }
    void check_store() const { CHECK((native.get(-100, stored) == coded.get(-100, stored))); }

    static constexpr int stored = 3'000;
    Rig native;
    Rig coded;
    WindowCode code;
};

TEST_CASE("The native windows move the words and the sectors that the Mercury code does") {
    const int pages = GENERATE(1, 2, 3, 5, 9);
    WindowPair pair(fmt::format("c → 31\nx → {}\nhalt\n1) φ1(u, a, 17)\nhalt\n"
                                "2) φ2(a, i, v)\nw ≈ i\nhalt\n3) φ3(a, i, v)\nw ≈ i\nhalt\n"
                                "4) φ4(a, i, v)\nw ≈ i\nhalt\n5) φ5(a)\nhalt",
                                32 * pages - 1),
                    pages);
    Core& native = pair.native.machine.core;
    Core& coded = pair.coded.machine.core;
    Dice dice(static_cast<unsigned>(pages));
    for (int trial = 0; trial < 60; ++trial) {
        const int routine = 2 + trial % 3;
        const int address = dice.between(-60, 200);
        CAPTURE(pages, trial, routine, address);
        pair.native.set('u', address);
        pair.native.go(1);
        pair.code.open(address, Page{17});
        pair.check_transfers();

        const int longest = 32 * (pages - 1) + 1;
        for (int rows = dice.between(0, pages == 1 ? 70 : 9); rows > 0; --rows) {
            const int words = dice.between(0, 3) == 0 ? longest : dice.between(1, longest);
            pair.native.set('v', words);
            pair.native.go(routine);
            pair.code.row(routine, words);
            pair.check_transfers();
            REQUIRE(to_double(native.get(autocode::special_address('w'))) == pair.code.index());

            bool same = true;
            for (int j = 0; j < words; ++j) {
                const LongAddress word = first_long(Page{17}) + (pair.code.index() + j);
                same = same && (routine == 4 || native.get(word) == coded.get(word));
                if (routine != 2) {
                    native.set(word, dice.bits());
                    coded.set(word, native.get(word));
                }
            }
            CHECK(same);
        }
        if (routine != 2) {
            pair.native.go(5);
            pair.code.close();
            pair.check_transfers();
        }
    }
    pair.check_store();
}

TEST_CASE("The native φ26 gives the bits of the Mercury code, by the same transfers") {
    WindowPair pair("halt\n1) a' = φ26(b, c, u, v, w)\nhalt", 5, DrumTiming::flat);
    Dice dice(3);
    // Either side of the size at which C stays in core, and the longest rows.
    std::vector<std::array<int, 3>> shapes{{1, 1, 1},   {2, 53, 3},  {2, 16, 10},
                                           {3, 129, 2}, {3, 2, 129}, {129, 1, 1}};
    while (shapes.size() < 30) {
        shapes.push_back({dice.between(1, 24), dice.between(1, 24), dice.between(1, 24)});
    }
    for (const auto& shape : shapes) {
        const WindowCode::Product product{
            0, dice.between(600, 700), dice.between(1'400, 1'500), shape[0], shape[1], shape[2]};
        CAPTURE(product.b, product.c, product.rows, product.columns, product.inner);
        pair.native.set('b', product.b);
        pair.native.set('c', product.c);
        pair.native.set('u', product.rows);
        pair.native.set('v', product.columns);
        pair.native.set('w', product.inner);
        pair.native.go(1);
        pair.code.multiply(product);
        pair.check_transfers();
        pair.check_store();
    }
}

TEST_CASE("The times of the Mercury code are those of its orders, counted by hand") {
    Machine machine;
    WindowCode five(machine, 5);
    five.open(0, Page{16});
    // The calling sequence has four orders on A and four short ones.
    CHECK(five.row(2, 20) == 4 * 120us + (4 + 14) * 60us);
    CHECK(five.row(4, 5) == 4 * 120us + (4 + 9) * 60us);
    CHECK(five.term() == 120us + 300us + 180us + 120us + 60us);

    WindowCode one(machine, 1);
    one.open(0, Page{16});
    CHECK(one.row(2, 1) == 3 * 60us);
}

} // namespace
} // namespace mercury::testing
