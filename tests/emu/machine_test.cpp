// The machine as a whole: against the model on random programs, and as a value.
#include "emu/event_queue.hpp"
#include "emu/tools/envelope.hpp"
#include "tests/emu/model.hpp"
#include "tests/emu/support.hpp"

namespace mercury::testing {
namespace {

/// Random bits; or, if `tame`, orders that mostly go on, loop, and write over one another.
Machine random_machine(Dice& dice, bool tame) {
    Machine machine;
    for (Short& each : machine.core.shorts()) {
        each = dice.bits();
    }
    for (int address = 0; tame && address < 2048; address += 2) {
        int code = 11;
        while (model::function_bits(code) < 0) {
            code = dice.between(0, dice.one_in(10) ? 97 : 55);
        }
        machine.core.set(ShortAddress{address},
                         to_short(model::function_bits(code) * 8 + dice.between(0, 7)));
        machine.core.set(ShortAddress{2048 + address / 4 * 4}, to_short(dice.between(-20, 20)));
    }
    TapeRows tape(20);
    for (TapeRow& row : tape) {
        row = dice.bits() % 32;
    }
    machine.reader.load(tape);
    machine.console.hand_switches = dice.bits();
    return machine;
}

model::Mercury model_of(const Machine& machine) {
    model::Mercury copy;
    std::ranges::copy(machine.core.shorts(), copy.core.begin());
    copy.tape.assign(machine.reader.rows().begin(), machine.reader.rows().end());
    copy.switches = machine.console.hand_switches;
    return copy;
}

std::vector<std::int64_t> state_of(const Machine& machine) {
    const Registers& r = machine.registers;
    std::vector<std::int64_t> state{r.a.x,
                                    r.a.y,
                                    r.bt,
                                    r.st,
                                    r.t,
                                    r.control.value,
                                    r.aligned,
                                    r.jumped_from.value,
                                    machine.clock.now.count(),
                                    machine.console.monitor.x,
                                    machine.console.shutter_open};
    state.insert(state.end(), r.b.begin(), r.b.end());
    return state;
}

std::vector<std::int64_t> state_of(const model::Mercury& m) {
    std::vector<std::int64_t> state{m.a.x, m.a.y,       m.bt,      m.st,
                                    m.t,   m.control,   m.aligned, m.jumped_from,
                                    m.now, m.monitor.x, m.shutter};
    state.insert(state.end(), m.b.begin(), m.b.end());
    return state;
}

std::vector<model::Output> output_of(const Machine& machine) {
    constexpr std::array codes{62, 58, 56};
    std::vector<model::Output> output;
    for (const Signal& each : machine.outbox.signals) {
        output.push_back(
            {each.time.count(), codes[static_cast<std::size_t>(each.kind)], each.a, each.b});
    }
    return output;
}

/// Runs both for a while, and requires that they stop alike. Returns whether they stopped early.
bool run_both(Machine& machine, model::Mercury& plain, int orders) {
    model::Result expected = model::Result::went_on;
    for (int count = 0; count < orders && expected == model::Result::went_on; ++count) {
        expected = plain.step();
    }
    constexpr std::array reasons{Stop::Reason::paused, Stop::Reason::halt, Stop::Reason::fault,
                                 Stop::Reason::tape_out};
    const Stop stop = run(machine, {static_cast<std::uint64_t>(orders)});
    if (stop.reason != reasons[static_cast<std::size_t>(expected)] ||
        state_of(machine) != state_of(plain)) {
        CAPTURE(state_of(machine), state_of(plain));
        FAIL("they differ at order " << machine.orders << ": " << stop.message);
    }
    return !stop.paused();
}

std::unique_ptr<Card> make_latch(std::string_view name) {
    return name == "latch" ? std::make_unique<Latch>() : nullptr;
}

/// Uses every part of the machine, for as long as its tape lasts.
Machine busy_machine() {
    Machine machine = machine_with("901 0 (1\n914 0\n911 0\n677 0\n690 1\n400 v2\n500 v2\n420 v2\n"
                                   "410 16.0\n640 16.0\n924 1\n590 v1\n+1.1 (2");
    machine.fit(Channel{4}, std::make_unique<Latch>());
    machine.reader.load({1, 2, 3, 4, 5, 6, 7, 8, 9});
    return machine;
}

constexpr Format sample_format{"MERCTEST", "sample", 2};

} // namespace

TEST_CASE("random programs run exactly as they do on the model") {
    std::uint64_t obeyed = 0;
    for (unsigned seed = 0; seed < 600; ++seed) {
        CAPTURE(seed);
        Dice dice(seed);
        Machine machine = random_machine(dice, seed % 4 != 0);
        model::Mercury plain = model_of(machine);
        for (int burst = 0; burst < 60; ++burst) {
            if (run_both(machine, plain, dice.between(1, dice.one_in(2) ? 5 : 300)) ||
                dice.one_in(3)) {
                plain.control = machine.registers.control.value = dice.bits();
            }
        }
        REQUIRE(std::ranges::equal(machine.core.shorts(), plain.core));
        REQUIRE(output_of(machine) == plain.output);
        REQUIRE(std::ranges::all_of(plain.drum, [&](const auto& sector) {
            return std::ranges::equal(machine.drum.peek(Sector{sector.first}).shorts,
                                      sector.second);
        }));
        obeyed += machine.orders;
    }
    CHECK(obeyed > 100'000);
}

TEST_CASE("random bits, run for long, leave a machine that can still be saved and loaded") {
    Dice dice(99);
    for (int trial = 0; trial < 10; ++trial) {
        Machine machine = random_machine(dice, false);
        machine.fit(Channel{4 + trial % 4}, std::make_unique<Latch>());
        for (int burst = 0; burst < 1'000; ++burst) {
            machine.registers.control = MediumAddress{dice.bits()};
            machine.core.set(ShortAddress{dice.between(0, 4095)}, dice.bits());
            run(machine, {1'000});
        }
        REQUIRE(Machine::load(machine.save(), make_latch) == machine);
    }
}

TEST_CASE("a copy of a machine shares nothing with it, and has the same future") {
    Machine machine = busy_machine();
    run(machine, {30});
    const Bytes saved = machine.save();
    Machine copy = machine;
    Machine loaded = Machine::load(saved, make_latch);

    CHECK(run(machine, {}).reason == Stop::Reason::tape_out);
    CHECK(machine != copy);
    CHECK((copy.save() == saved));
    while (run(copy, {1}).paused()) {
    }
    while (run(loaded, {.until = loaded.clock.now + 777us}).paused()) {
    }
    CHECK(copy == machine);
    CHECK(loaded == machine);
    CHECK(copy.outbox.signals == machine.outbox.signals);
}

TEST_CASE("machines that differ in any part are unequal") {
    using Change = void (*)(Machine&);
    const Machine original = busy_machine();
    for (const Change change : std::initializer_list<Change>{
             [](Machine& m) { m.core.set(ShortAddress{4095}, 1); },
             [](Machine& m) { m.registers.a.y = 1; },
             [](Machine& m) { m.registers.b[7] = 1; },
             [](Machine& m) { m.registers.aligned = true; },
             [](Machine& m) { m.clock.compute(1us); },
             [](Machine& m) { m.drum.poke(Sector{511}, page_of_zeros()); },
             [](Machine& m) { m.drum.timing = DrumTiming::flat; },
             [](Machine& m) { m.reader.load({1}); },
             [](Machine& m) { m.reader.shift.letters = true; },
             [](Machine& m) { m.punch.ready = 1us; },
             [](Machine& m) { m.console.hand_switches = 1; },
             [](Machine& m) { m.find_card<Latch>()->held = 1; },
         }) {
        Machine changed = original;
        change(changed);
        CHECK(changed != original);
    }
}

TEST_CASE("bytes that are not a machine are refused") {
    const Bytes saved = busy_machine().save();
    const auto with = [&saved](std::size_t place, std::uint8_t value) {
        Bytes bytes = saved;
        bytes.resize(std::max(bytes.size(), place + 1));
        bytes[place] = value;
        return bytes;
    };
    for (const std::size_t size : {std::size_t{0}, std::size_t{9'000}, saved.size() - 1}) {
        CHECK_THROWS_WITH(Machine::load(std::span(saved).first(size), make_latch), has("too soon"));
    }
    CHECK_THROWS_WITH(Machine::load(with(saved.size(), 0), make_latch), has("after its end"));
    CHECK_THROWS_WITH(Machine::load(with(1, 4), make_latch), has("more than ten bits"));
    CHECK_THROWS_WITH(Machine::load(with(8'200, 1), make_latch), has("impossible value"));
    CHECK_THROWS_WITH(Machine::load(saved, nullptr), has("unknown kind"));

    Machine backed = busy_machine();
    backed.backing = Channel{4};
    CHECK_THROWS_WITH(Machine::load(backed.save(), make_latch), has("not fitted"));
    CHECK_THROWS_AS(backed.backing_store(), Fault);
}

TEST_CASE("an archive's bytes are as its header promises") {
    std::uint16_t small = 0x0102;
    std::int32_t negative = -2;
    bool flag = true;
    std::string text = "ab";
    std::optional<Duration> span = 3us;
    std::vector<Word> words{{1, 2}};
    Archive saving;
    saving(small, negative, flag, text, span, words);
    const Bytes bytes = saving.take();
    CHECK(bytes == Bytes{2, 1, 254, 255, 255, 255, 1, 2, 0, 0, 0, 'a', 'b', 1, 3, 0, 0,
                         0, 0, 0,   0,   0,   1,   0, 0, 0, 2, 0, 1,   0,   0, 0, 0, 0});

    small = 0, negative = 0, flag = false, text = {}, span = {}, words = {};
    Archive loading(bytes);
    loading(small, negative, flag, text, span, words);
    loading.finish();
    CHECK((small == 0x0102 && negative == -2 && flag && text == "ab" && span == 3us));
    CHECK(words == std::vector<Word>{{1, 2}});

    const Bytes huge_count{255, 255, 255, 255, 0};
    CHECK_THROWS_AS(Archive(huge_count)(words), BadInput);
}

TEST_CASE("an envelope has a mark, a version, a length and a checksum") {
    const Bytes digits{'1', '2', '3', '4', '5', '6', '7', '8', '9'};
    CHECK(checksum(digits) == 0xCBF43926); // The check value of CRC-32.

    const Bytes sealed = seal(sample_format, digits);
    REQUIRE(sealed.size() == 29);
    CHECK(Bytes(sealed.begin(), sealed.begin() + 17) ==
          Bytes{'M', 'E', 'R', 'C', 'T', 'E', 'S', 'T', 2, 0, 0, 0, 9, 0, 0, 0, '1'});
    const Unsealed opened = unseal({"MERCTEST", "sample", 3}, sealed);
    CHECK(opened.version == 2);
    CHECK(std::ranges::equal(opened.payload, digits));

    CHECK_THROWS_WITH(unseal({"MERCTEST", "sample", 1}, sealed), has("version 2"));
    CHECK_THROWS_WITH(unseal({"MERCDRUM", "drum image", 2}, sealed), "not a Mercury drum image");
    for (std::size_t place = 0; place < sealed.size(); ++place) {
        Bytes damaged = sealed;
        damaged[place] ^= 1;
        CHECK_THROWS_AS(unseal(sample_format, damaged), BadInput);
        CHECK_THROWS_AS(unseal(sample_format, std::span(sealed).first(place)), BadInput);
    }
}

TEST_CASE("what is compressed expands to the same bytes") {
    Dice dice(1951);
    for (int trial = 0; trial < 40; ++trial) {
        // Random bytes, and repeats of every length, some from further back than deflate can reach.
        Bytes plain;
        while (std::ssize(plain) < (trial < 36 ? trial * trial : 100'000)) {
            plain.push_back(static_cast<std::uint8_t>(dice.bits()));
            const int reach = std::min(static_cast<int>(plain.size()), 1 << dice.between(0, 16));
            const auto distance = static_cast<std::size_t>(dice.between(1, reach));
            for (int left = dice.between(0, 1) * dice.between(0, 300); left > 0; --left) {
                plain.push_back(plain[plain.size() - distance]);
            }
        }
        CAPTURE(trial);
        CHECK((expand_bytes(compress_bytes(plain), plain.size()) == plain));
    }
    const Bytes empty_machine = Machine().save();
    CHECK(compress_bytes(empty_machine).size() < empty_machine.size() / 20);
}

TEST_CASE("events come out by time, and simultaneous ones in the order they were scheduled") {
    Dice dice(1976);
    EventQueue<int> queue;
    std::multimap<Duration, int> expected; // Keeps equal keys in order of insertion.
    for (int event = 0; event < 500; ++event) {
        const Duration time{dice.between(10, 40)};
        queue.schedule(time, event);
        expected.emplace(time, event);
    }
    Archive saving;
    saving(queue);
    const Bytes bytes = saving.take();
    EventQueue<int> loaded;
    Archive loading(bytes);
    loading(loaded);
    CHECK(loaded == queue);

    for (const auto& [time, event] : expected) {
        REQUIRE_FALSE(loaded.pop_due(time - 1us));
        REQUIRE(loaded.pop_due(time).value().event == event);
    }
    CHECK(loaded.empty());
}

} // namespace mercury::testing
