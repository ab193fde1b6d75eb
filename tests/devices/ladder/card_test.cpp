#include "devices/ladder/bit_ladder.hpp"
#include "devices/ladder/image.hpp"
#include "devices/ladder/ladder_card.hpp"
#include "emu/fault.hpp"
#include "emu/tools/envelope.hpp"
#include "tests/support/catch.hpp"

#include <fstream>
#include <random>

using namespace mercury;
using namespace mercury::ladder;

namespace {

PageData numbered(int first) {
    PageData data;
    for (int index = 0; index < longs_in_page; ++index) {
        data.set_word(index, to_word(first + index));
    }
    return data;
}

Bytes state_of(Card& card) {
    Archive archive;
    card.serialise(archive);
    return archive.take();
}

template <class T>
T statistic(const Card& card, std::string_view name) {
    const std::vector<Statistic> all = card.statistics();
    const auto found = std::find_if(all.begin(), all.end(),
                                    [&](const Statistic& each) { return each.name == name; });
    REQUIRE(found != all.end());
    return std::get<T>(found->value);
}

/// A controller for the bit-level ladder that finds everything out by looking at the bits.
/// Its ladder runs at 100 kHz.
struct BitCard {
    BitLadder ladder;

    Duration now() const { return ladder.now().value * 10us; }
    void catch_up(Duration moment) {
        ladder.advance(BitTime{(moment + 9us) / 10us} - ladder.now());
    }
    void feed(int record, const PageData& data) {
        std::vector<Word> words;
        for (int index = 0; index < longs_in_page; ++index) {
            words.push_back(data.word(index));
        }
        ladder.feed(record, words);
    }
    /// Tops the record at once, and from when its head reaches the top, copies or replaces it.
    PageData transfer(int record, const std::optional<PageData>& replacement) {
        int depth = 0;
        while (ladder.record_in(depth) != record) {
            ++depth;
        }
        const BitTime start = ladder.now();
        Schedule schedule = schedule_of(Operation::top(depth), ladder.shape());
        while (ladder.at_top(0).record != record || ladder.at_top(0).bit != 0) {
            ladder.step(schedule, start);
        }
        if (replacement) {
            feed(record, *replacement);
            const BitTime from = ladder.now() - start;
            schedule = schedule.with(Schedule({{0, from, from + ladder.shape().period()}}));
        }
        PageData data;
        for (int index = 0; index < longs_in_page; ++index) {
            data.set_word(index, ladder.at_top(0).word);
            ladder.step(schedule, start);
        }
        return data;
    }
    /// Returns what left through the top.
    PageData shift_stack(int phase, int record, const PageData& incoming) {
        while (ladder.now().value % longs_in_page != phase) {
            ladder.advance(BitTime{1});
        }
        feed(record, incoming);
        ladder.run(schedule_of(Operation::push(), ladder.shape()));
        PageData data;
        for (const Cell& cell : std::span(ladder.output()).last(longs_in_page)) {
            data.set_word(cell.bit, cell.word);
        }
        return data;
    }
};

bool same_order(const BitLadder& bits, const RecordLadder& records) {
    const std::vector<std::optional<int>> order = bits.order();
    return std::equal(order.begin(), order.end(), records.order().begin(), records.order().end());
}

/// What tests/fixtures/ladder-v1.img holds.
RecordLadder sample_ladder() {
    LadderCard card(Settings{20});
    Clock clock;
    card.write(clock, Sector{17}, numbered(100));
    card.write(clock, Sector{3}, numbered(-7));
    card.lift(clock, 10, 2);
    return card.records();
}

} // namespace

TEST_CASE("The card agrees with the bit-level ladder in contents, order and time") {
    const int loops = GENERATE(1, 2, 7, 24);
    std::mt19937 random(static_cast<unsigned>(loops));
    const auto below = [&](int limit) { return static_cast<int>(random() % 100'000) % limit; };
    LadderCard card(Settings{loops});
    BitCard bits{BitLadder::filed(card.shape())};
    Clock clock;
    for (int turn = 0; turn < 400; ++turn) {
        clock.compute(below(3) == 0 ? 0us
                                    : Duration{below(2000) + (turn % 50 == 0 ? 9'000'000 : 0)});
        bits.catch_up(clock.now);
        const int record = below(loops);
        const int choice = below(5);
        CAPTURE(loops, turn, record, choice);
        if (choice < 2) {
            REQUIRE(card.read(clock, Sector{record}) == bits.transfer(record, std::nullopt));
        } else if (choice < 4) {
            const PageData old = card.peek(Sector{record});
            card.write(clock, Sector{record}, numbered(turn));
            REQUIRE(bits.transfer(record, numbered(turn)) == old);
        } else if (record > 0) {
            const int count = 1 + below(loops - record);
            card.lift(clock, record, count);
            bits.ladder.run(schedule_of(Operation::block(record, count, record), card.shape()));
        } else {
            continue;
        }
        REQUIRE(clock.now == bits.now());
        REQUIRE(same_order(bits.ladder, card.records()));
        REQUIRE(card.latest()->start + card.duration_of(card.latest_schedule().length()) ==
                clock.now);
    }
}

TEST_CASE("The record-level ladder agrees with the bit-level one on every kind of move") {
    std::mt19937 random(5);
    const auto below = [&](int limit) { return static_cast<int>(random() % 100'000) % limit; };
    RecordLadder records(13);
    BitLadder bits = BitLadder::filed(records.shape());
    for (int turn = 0; turn < 500; ++turn) {
        const int loop = below(13);
        const int count = 1 + below(13 - loop);
        const bool replace = below(2) == 0;
        const Operation operation = replace ? Operation::replace(loop, count)
                                            : Operation::block(loop, count, below(loop + 1));
        for (int place = loop + count - 1; replace && place >= loop; --place) {
            bits.feed(records.order()[static_cast<std::size_t>(place)]);
        }
        const Interval interval = records.perform(operation, bits.now() + BitTime{below(40)});
        bits.advance(interval.start - bits.now());
        bits.run(schedule_of(operation, bits.shape()));
        CAPTURE(describe(operation));
        REQUIRE(bits.now() == interval.end);
        REQUIRE(same_order(bits, records));
        REQUIRE((!replace || bits.output().back().bit == longs_in_page - 1));
    }
}

TEST_CASE("The card's stack agrees with the bit-level one") {
    const int loops = GENERATE(1, 4, 5);
    std::mt19937 random(7);
    LadderCard card(Settings{loops});
    BitCard bits{BitLadder(card.shape())};
    Clock clock;
    for (int turn = 0; turn < 300; ++turn) {
        clock.compute(Duration{random() % 2 * (random() % 700)});
        bits.catch_up(clock.now);
        const int height = card.records().stack_height();
        if (height == 0 || (height < loops && random() % 2 == 0)) {
            card.push(clock, numbered(turn));
            bits.shift_stack(0, turn, numbered(turn));
        } else {
            REQUIRE(card.pop(clock) == bits.shift_stack(16, Cell::blank, page_of_zeros()));
        }
        REQUIRE(clock.now == bits.now());
    }
}

TEST_CASE("Times follow the bit rate") {
    Clock clock;
    LadderCard card;
    CHECK(card.read(clock, Sector{0}) == page_of_zeros());
    CHECK(clock.now == 320us);
    card.read(clock, Sector{510});
    CHECK(clock.now == 320us + 256 * 320us);
    CHECK(clock.store_wait == clock.now);

    // A period that is no whole number of microseconds neither drifts nor is missed.
    const int rate = GENERATE(7, 300'000, max_bit_rate);
    LadderCard other(Settings{4, rate});
    clock = {};
    for (int turn = 0; turn < 2100; ++turn) {
        other.read(clock, Sector{0});
    }
    CHECK(clock.now.count() == 2100 * 32 * std::int64_t{1'000'000} / rate);

    clock.compute(1us);
    const Clock before = clock;
    other.lift(clock, 0, 2);
    CHECK(clock == before);
}

TEST_CASE("Statistics give the mean depth and its distribution") {
    LadderCard card(Settings{8});
    Clock clock;
    CHECK(statistic<double>(card, "mean_depth") == 0);
    card.read(clock, Sector{3});
    card.write(clock, Sector{3}, numbered(1));
    card.read(clock, Sector{0});
    card.read(clock, Sector{3});
    card.poke(Sector{7}, card.peek(Sector{3}));
    CHECK(statistic<std::int64_t>(card, "reads") == 3);
    CHECK(statistic<std::int64_t>(card, "writes") == 1);
    CHECK(statistic<std::int64_t>(card, "wait_us") == clock.now.count());
    CHECK(statistic<double>(card, "mean_depth") == 1.25);
    CHECK(statistic<std::vector<std::int64_t>>(card, "depths") ==
          std::vector<std::int64_t>{1, 2, 0, 1});
}

TEST_CASE("A fault of the ladder changes nothing") {
    LadderCard card(Settings{2});
    Clock clock;
    const auto refused = [&](const std::string& message, auto action) {
        const Bytes state = state_of(card);
        const Clock time = clock;
        CHECK_THROWS_WITH(action(), has(message));
        CHECK(state_of(card) == state);
        CHECK(clock == time);
    };
    refused("stack is empty", [&] { card.pop(clock); });
    refused("record 2 is beyond", [&] { card.read(clock, Sector{2}); });
    refused("record -1 is beyond", [&] { card.write(clock, Sector{-1}, numbered(0)); });
    refused("depth 2 is beyond", [&] { card.lift(clock, 2, 1); });
    refused("reaches beyond", [&] { card.lift(clock, 1, 2); });
    refused("no device 9", [&] { card.output(clock, 9, 0); });
    refused("no device 2", [&] { card.input(clock, 2); });
    SECTION("as a stack") {
        card.push(clock, numbered(1));
        card.push(clock, numbered(2));
        refused("stack is full", [&] { card.push(clock, numbered(3)); });
        refused("do not mix", [&] { card.read(clock, Sector{0}); });
        refused("do not mix", [&] { card.lift(clock, 1, 1); });
        CHECK(card.pop(clock) == numbered(2));
    }
    SECTION("filed") {
        card.write(clock, Sector{1}, numbered(1));
        refused("do not mix", [&] { card.push(clock, numbered(3)); });
        refused("do not mix", [&] { card.pop(clock); });
    }
    CHECK_THROWS_AS(LadderCard(Settings{0}), BadInput);
    CHECK_THROWS_AS(LadderCard(Settings{8, 0}), BadInput);
}

TEST_CASE("The ladder's channel") {
    LadderCard card(Settings{2000});
    Clock clock;
    const auto send = [&](Device device, int value) {
        card.output(clock, static_cast<Short>(device), to_short(value));
    };
    const auto take = [&](Device device) { return card.input(clock, static_cast<Short>(device)); };
    const PageData data = numbered(5);
    for (const Short value : data.shorts) {
        send(Device::data, value);
    }
    SECTION("filed") {
        send(Device::bank, 1);
        send(Device::write, 6);
        CHECK(card.peek(Sector{1030}) == data);
        send(Device::bank, 0);
        send(Device::count, 2);
        send(Device::lift, 4);
        CHECK(take(Device::read) == 3);
        CHECK(card.records().depth_of(1030) == 2);

        card.poke(Sector{9}, numbered(70));
        take(Device::data);
        send(Device::read, 9);
        CHECK(take(Device::pointer) == 0);
        send(Device::pointer, 7);
        CHECK(take(Device::data) == numbered(70).shorts[7]);
    }
    SECTION("as a stack") {
        send(Device::push, 0);
        CHECK(take(Device::push) == 1);
        send(Device::data, 999);
        send(Device::pop, 0);
        PageData back;
        for (Short& value : back.shorts) {
            value = take(Device::data);
        }
        CHECK(back == data);
    }
}

TEST_CASE("The ladder card is a value") {
    LadderCard card(Settings{20, 250'000});
    Clock clock;
    card.write(clock, Sector{5}, numbered(1));
    card.output(clock, 0, 77);
    const Bytes state = state_of(card);
    const std::unique_ptr<Card> copy = card.clone();
    card.write(clock, Sector{5}, numbered(2));
    CHECK(state_of(*copy) == state);
    CHECK(copy->backing_store()->peek(Sector{5}) == numbered(1));

    LadderCard loaded;
    Archive archive(state);
    loaded.serialise(archive);
    archive.finish();
    CHECK(state_of(loaded) == state);
    CHECK(loaded.bit_rate() == 250'000);

    // Whichever byte is damaged, the state is refused, or is that of a card that works.
    int refusals = 0;
    for (std::size_t place = 0; place < state.size(); ++place) {
        Bytes damaged = state;
        damaged[place] ^= 0xC1;
        try {
            Archive input(damaged);
            loaded.serialise(input);
        } catch (const BadInput&) {
            ++refusals;
            continue;
        }
        loaded.latest_schedule();
        loaded.input(clock, 0);
        loaded.read(clock, Sector{19});
        REQUIRE(loaded.records().order().front() == 19);
    }
    CHECK(refusals > 300);
}

TEST_CASE("Ladder images") {
    SECTION("version 1 opens whole") {
        std::ifstream file("tests/fixtures/ladder-v1.img", std::ios::binary);
        const Bytes bytes{std::istreambuf_iterator<char>(file), {}};
        const RecordLadder ladder = load_image(bytes);
        CHECK(ladder.order() == std::vector<std::uint16_t>{9, 10, 3,  17, 0,  1,  2,  4,  5,  6,
                                                           7, 8,  11, 12, 13, 14, 15, 16, 18, 19});
        CHECK(ladder.contents(17) == numbered(100));
        CHECK(ladder.contents(3) == numbered(-7));
        CHECK(ladder.contents(4) == page_of_zeros());
        CHECK(save_image(ladder) == save_image(sample_ladder()));
    }
    SECTION("a stack is kept, and an emptied one leaves the ladder free") {
        LadderCard card(Settings{3});
        Clock clock;
        card.push(clock, numbered(1));
        LadderCard next(load_image(save_image(card.records())), 100'000);
        CHECK(next.pop(clock) == numbered(1));
        CHECK(load_image(save_image(next.records())).use() == Use::none);
    }
    SECTION("damage is refused") {
        Bytes bytes = save_image(sample_ladder());
        const Format format{"MERCLADR", "ladder image", 1};
        const std::span<const std::uint8_t> inside = unseal(format, bytes).payload;
        Bytes payload(inside.begin(), inside.end());
        payload[9] = payload[11];
        CHECK_THROWS_WITH(load_image(seal(format, payload)), has("each record once"));
        bytes[40] ^= 1;
        CHECK_THROWS_WITH(load_image(bytes), has("checksum"));
        CHECK_THROWS_WITH(load_image({}), has("not a Mercury ladder image"));
    }
}
