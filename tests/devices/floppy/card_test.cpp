// The cache, its timing, and the card as the Mercury sees it.
#include "devices/floppy/sector_times.hpp"
#include "devices/floppy/word_code.hpp"
#include "tests/devices/floppy/samples.hpp"

namespace mercury::floppy {
namespace {

double in_ms(Duration span) {
    return static_cast<double>(span.count()) / 1000;
}

/// Judged from the pages themselves, not from the links that are meant to ensure it.
bool every_page_has_its_parent(const PageTree& pages) {
    const std::vector<PageTree::Slot> slots = pages.walk();
    return std::all_of(slots.begin(), slots.end(), [&](PageTree::Slot slot) {
        const CachePage& page = pages[slot];
        return page.role.level == Level::disk ||
               std::any_of(slots.begin(), slots.end(), [&](PageTree::Slot other) {
                   return pages[other].drive == page.drive &&
                          pointer(pages[other].data, page.role.place_in_parent()) == page.sector &&
                          pages[other].role == page.role.parent();
               });
    });
}

std::vector<std::string> resident(const Controller& card) {
    std::vector<std::string> names;
    for (const PageTree::Slot slot : card.pages().walk()) {
        names.push_back(describe(card.pages()[slot].role));
    }
    return names;
}

/// A controller, a clock, and short ways to use them.
struct Bench {
    explicit Bench(Settings settings = {}, const std::vector<Disk>& disks = {Disk()})
        : card(disks, settings) {}

    Bytes read(FileId file, std::size_t address, std::size_t count) {
        Bytes bytes(count, 0xff);
        card.read(clock, file, address, bytes);
        return bytes;
    }
    void write(FileId file, std::size_t address, const Bytes& bytes) {
        card.write(clock, file, address, bytes);
    }
    std::size_t free_sectors() const { return card.volumes()[0].space.free_units(); }

    Controller card;
    Clock clock;
};

/// Random transfers on two drives, beside plain byte arrays.
class RandomUse {
public:
    explicit RandomUse(Settings settings) : bench(settings, {Disk(), Disk(DiskSize::five_inch)}) {}

    void step() {
        const std::size_t which = dice_.below(files_.size());
        const std::size_t count = 1 + dice_.below(dice_.below(20) == 0 ? 20'000 : 700);
        // Near the start, across the ends of bins, and at the very end.
        const std::array<std::size_t, 4> regions{0, 30'000, 1'046'000, bytes_in_file - 4000};
        const std::size_t address =
            std::min(regions[dice_.below(4)] + dice_.below(5000), bytes_in_file - count);
        std::uint8_t* const model = &models_[which][address];
        const std::size_t action = dice_.below(10);
        if (action < 4) {
            REQUIRE((bench.read(files_[which], address, count) == Bytes(model, model + count)));
        } else if (action == 4) {
            Bytes seen(count);
            bench.card.peek(files_[which], address, seen);
            REQUIRE((seen == Bytes(model, model + count)));
        } else {
            const Bytes bytes = action < 7 ? Bytes(count) : pattern(count, dice_.below(251));
            bench.write(files_[which], address, bytes);
            std::copy(bytes.begin(), bytes.end(), model);
        }
        bench.clock.compute(Duration{dice_.below(50'000)});
        if (dice_.below(200) == 0) {
            bench.card.flush(bench.clock);
        }
    }

    void check_disks() {
        bench.card.flush(bench.clock);
        for (std::size_t which = 0; which < files_.size(); ++which) {
            const Volume& volume = bench.card.volumes()[which / 3];
            Bytes stored = file_on(volume.flushed, files_[which].number);
            stored.resize(bytes_in_file);
            CHECK((stored == models_[which]));
            CHECK(static_cast<int>(volume.space.free_units()) ==
                  survey(volume.disk).free_sectors());
        }
    }

    Bench bench;

private:
    std::array<FileId, 4> files_{{{0, 1}, {0, 2}, {0, 255}, {1, 1}}};
    std::vector<Bytes> models_{4, Bytes(bytes_in_file)};
    Dice dice_{std::mt19937(3001)};
};

struct Machine {
    void send(Device device, int value) {
        card.output(clock, static_cast<Short>(device), to_short(value));
    }
    void send(Command command) { send(Device::control, static_cast<int>(command)); }
    Short take(Device device) { return card.input(clock, static_cast<Short>(device)); }
    std::int64_t statistic(std::string_view name) const {
        const std::vector<Statistic> all = card.statistics();
        const auto found = std::find_if(all.begin(), all.end(),
                                        [&](const Statistic& each) { return each.name == name; });
        return std::get<std::int64_t>(found->value);
    }

    FloppyCard card;
    Clock clock;
};

PageData page_holding(double value) {
    PageData page = page_of_zeros();
    page.set_word(3, to_word(value));
    return page;
}

} // namespace

TEST_CASE("files match byte arrays at every cache size, and no page lacks its parent") {
    const Settings settings = GENERATE(Settings{0}, Settings{1}, Settings{3}, Settings{32},
                                       Settings{1, Policy::lru}, Settings{8, Policy::lru});
    CAPTURE(settings.cache_kib, settings.policy);
    RandomUse use(settings);
    for (int step = 0; step < 1200; ++step) {
        use.step();
        const PageTree& pages = use.bench.card.pages();
        REQUIRE((settings.policy == Policy::lru || every_page_has_its_parent(pages)));
    }
    CHECK(use.bench.card.counts().evictions > 0);
    use.check_disks();
}

TEST_CASE("a card that is saved and loaded goes on as if it had not been") {
    const Settings settings = GENERATE(Settings{0}, Settings{4}, Settings{4, Policy::lru});
    RandomUse straight(settings);
    RandomUse interrupted(settings);
    for (int step = 0; step < 300; ++step) {
        straight.step();
        interrupted.step();
        if (step % 20 == 0) {
            const Bytes state = saved(interrupted.bench.card);
            interrupted.bench.card = Bench().card;
            load(interrupted.bench.card, state);
        }
    }
    CHECK(interrupted.bench.clock == straight.bench.clock);
    CHECK((saved(interrupted.bench.card) == saved(straight.bench.card)));
}

TEST_CASE("a damaged state is refused, or else is a card that works") {
    Machine machine{FloppyCard(Settings{2}), {}};
    for (int sector = 0; sector < 20; ++sector) {
        machine.card.write(machine.clock, Sector{sector * 3}, page_holding(sector + 1));
    }
    const Bytes state = saved(machine.card);
    Dice dice{std::mt19937(8085)};
    int refused = 0;
    for (int trial = 0; trial < 600; ++trial) {
        Bytes damaged = state;
        // The drives and the pages are at the end.
        const std::size_t reach = trial % 4 == 0 ? state.size() : 2500;
        damaged[state.size() - 1 - dice.below(reach)] ^= static_cast<std::uint8_t>(1 << trial % 8);
        Machine other;
        try {
            load(other.card, damaged);
        } catch (const BadInput&) {
            ++refused;
            continue;
        }
        for (int sector = 0; sector < 60; sector += 2) {
            other.card.write(other.clock, Sector{sector}, page_holding(sector % 4));
        }
        REQUIRE(survey(other.card.controller().contents(0)).problems.empty());
    }
    CHECK(refused > 100);
}

TEST_CASE("the victim is the deepest page of the least recently used branch") {
    // Eight pages: the disk header, and two files with a bin each and three data sectors in all.
    const auto use = [](Policy policy) {
        Bench bench({2, policy});
        bench.write({0, 1}, 0, pattern(1));
        bench.write({0, 2}, 0, pattern(1));
        bench.write({0, 1}, 256, pattern(1));
        bench.write({0, 1}, 512, pattern(1));
        return resident(bench.card);
    };
    // File 1 took its oldest sector forward with it, so the newer sector of file 2 went.
    CHECK(use(Policy::tree) ==
          std::vector<std::string>{"disk header", "file 1", "bin 0 of file 1",
                                   "data sector 2 of file 1", "data sector 1 of file 1",
                                   "data sector 0 of file 1", "file 2", "bin 0 of file 2"});
    CHECK(use(Policy::lru) ==
          std::vector<std::string>{"data sector 2 of file 1", "bin 0 of file 1", "file 1",
                                   "disk header", "data sector 1 of file 1",
                                   "data sector 0 of file 2", "bin 0 of file 2", "file 2"});
}

TEST_CASE("a sector of zeros is freed, and so is an empty bin") {
    Bench bench;
    bench.write({}, 100'000, pattern(300));
    CHECK(bench.free_sectors() == 4001 - 4);
    bench.write({}, 100'000, Bytes(299));
    CHECK(bench.free_sectors() == 4001 - 3);
    bench.write({}, 100'299, Bytes(1));
    CHECK(bench.free_sectors() == 4001 - 1);
    CHECK(resident(bench.card) == std::vector<std::string>{"disk header", "file 1"});
}

TEST_CASE("writes stay in the cache until a flush, and the flushed disk until the next") {
    Bench bench({.cache_kib = 2});
    bench.write({}, 0, pattern(600));
    CHECK(bench.card.drives().counts().writes == 0);
    CHECK((file_on(bench.card.contents(0), 1) == pattern(600)));
    bench.card.flush(bench.clock);
    CHECK(bench.card.drives().counts().writes == 6);
    bench.write({}, 0, pattern(20'000, 9));
    CHECK(bench.card.drives().counts().writes > 6);
    CHECK((file_on(bench.card.volumes()[0].flushed, 1) == pattern(600)));
}

TEST_CASE("a write that does not fit changes nothing") {
    Bench bench({}, {with_file(Disk(), 2, pattern(3900 * 256))});
    bench.write({}, 0, pattern(1000));
    const Bytes before = saved(bench.card);
    CHECK_THROWS_WITH(bench.write({}, 0, pattern(65'536, 3)), has("disk in drive 0 is full"));
    CHECK((saved(bench.card) == before));
    bench.write({}, 0, pattern(67 * 256));
    CHECK(bench.free_sectors() == 0);
}

TEST_CASE("impossible transfers and settings are refused") {
    Bench bench;
    CHECK_THROWS_WITH(bench.read({1, 1}, 0, 1), has("no disk in drive 1"));
    CHECK_THROWS_WITH(bench.read({0, 0}, 0, 1), has("no file 0"));
    CHECK_THROWS_WITH(bench.read({}, 0, 65'537), has("1 to 65536 bytes"));
    CHECK_THROWS_WITH(bench.read({}, 2'097'151, 2), has("past the end"));
    bench.card.set_jacket(0, {.write_protected = true});
    CHECK_THROWS_WITH(bench.write({}, 0, pattern(1)), has("drive 0 is write-protected"));
    CHECK(bench.read({}, 0, 1) == Bytes{0});
    CHECK_THROWS_WITH(Bench({33}), has("0 to 32 KiB"));
    CHECK_THROWS_WITH(Bench({}, std::vector<Disk>(5)), has("up to 4 8-inch"));
    CHECK_THROWS_WITH(Bench({}, std::vector(4, Disk(DiskSize::five_inch))), has("up to 3"));
}

TEST_CASE("a sector takes the times that Goldman published") {
    const SectorTimes times = measure_sector_times(DiskSize::eight_inch);
    CHECK(in_ms(times.in_sequence) == Approx(12.8).epsilon(0.02));
    CHECK(in_ms(times.worst) == Approx(172).epsilon(0.02));
    CHECK(in_ms(times.cached) == Approx(2.2).epsilon(0.02));
    CHECK(in_ms(times.cached_worst) == Approx(19).epsilon(0.02));
    // At 300 rpm, 16 sectors in two revolutions.
    CHECK(in_ms(measure_sector_times(DiskSize::five_inch).in_sequence) == Approx(25).epsilon(0.02));
}

TEST_CASE("a long file is laid out so that it is read at nearly the rate of one track") {
    Bench bench({}, {with_file(Disk(), 1, pattern(65'536))});
    bench.read({}, 0, 65'536);
    CHECK(in_ms(bench.clock.now) / 256 < 12.8 * 1.25);
}

TEST_CASE("a seek takes its steps and settling, and arms move at the same time") {
    Drives drives;
    drives.add(DiskSize::eight_inch);
    drives.add(DiskSize::eight_inch);
    drives.start(0us, 0, DiskSector{76 * 52}, Direction::read);
    drives.start(0us, 1, DiskSector{76 * 52 + 1}, Direction::read);
    CHECK(drives.head_in_motion(1, 242ms).activity == Activity::seeking);
    CHECK(drives.head_in_motion(0, 243ms).activity == Activity::reading); // 76 * 3 + 15
    CHECK(drives.head_in_motion(1, 243ms).activity == Activity::idle); // One channel serves both.
    CHECK(drives.finish(0us, Direction::read) < 243ms + 172ms + 13ms);
    CHECK(drives.counts().seeks == 2);
}

TEST_CASE("the disk works while the host does") {
    Bench eager({.cache_kib = 1});
    eager.write({}, 0, pattern(512));
    CHECK(eager.card.drives().busy(eager.clock.now));
    Bench patient = eager;
    patient.clock.compute(1s);
    CHECK_FALSE(patient.card.drives().busy(patient.clock.now));

    const Duration waited = eager.clock.store_wait;
    eager.write({}, 512, pattern(256));
    patient.write({}, 512, pattern(256));
    CHECK(patient.clock.store_wait - waited < 2200us);
    CHECK(eager.clock.store_wait - waited > 5ms);
}

TEST_CASE("zero is five zero bytes, and every word comes back") {
    std::array<std::uint8_t, 5> bytes{};
    encode(Word{}.shorts(), bytes);
    CHECK(bytes == std::array<std::uint8_t, 5>{});
    encode(to_word(1).shorts(), bytes); // x = 2^28 and y = 1.
    CHECK(bytes == std::array<std::uint8_t, 5>{0x01, 0x03, 0, 0, 0x40});
    Dice dice{std::mt19937(40)};
    for (int trial = 0; trial < 200; ++trial) {
        std::array<Short, 4> word{};
        std::generate(word.begin(), word.end(), [&] { return Short(dice.below(1024)); });
        std::array<Short, 4> back{};
        encode(word, bytes);
        decode(bytes, back);
        REQUIRE(back == word);
    }
}

TEST_CASE("the backing store is file 1, and reaches word 400,000") {
    Machine machine;
    auto& [card, clock] = machine;
    CHECK(card.read(clock, Sector{77}) == page_of_zeros());
    card.write(clock, Sector{12'500}, page_holding(2.5));
    std::array<Short, 4> word{};
    card.read_words(clock, {0, 1}, 400'003, word);
    CHECK(word == to_word(2.5).shorts());
    CHECK(machine.statistic("reads") == 2);
    CHECK(machine.statistic("writes") == 1);
    CHECK(machine.statistic("misses") == 2);
    CHECK(machine.statistic("hits") == 1);
    CHECK(clock.store_wait == clock.now);
    CHECK_THROWS_WITH(card.read(clock, Sector{12'501}), has("no sector 12501"));
    CHECK_THROWS_WITH(card.read_words(clock, {}, 419'430, word), has("0 to 419429"));
}

TEST_CASE("a poke is not counted, and does not reach a clone") {
    Machine machine{FloppyCard(Settings{0}), {}};
    machine.card.poke(Sector{5}, page_holding(1));
    const std::unique_ptr<Card> clone = machine.card.clone();
    machine.card.poke(Sector{5}, page_holding(2));
    CHECK(machine.card.peek(Sector{5}) == page_holding(2));
    CHECK(clone->backing_store()->peek(Sector{5}) == page_holding(1));
    for (const Statistic& statistic : machine.card.statistics()) {
        CHECK(std::get<std::int64_t>(statistic.value) == 0);
    }
}

TEST_CASE("machine code writes words and reads their bytes on the channel") {
    Machine machine;
    machine.send(Device::file, 7);
    machine.send(Device::address_middle, 1);
    machine.send(Device::count_low, 1);
    machine.send(Command::write_words);
    for (const Short part : to_word(1).shorts()) {
        load(machine.card, saved(machine.card));
        machine.send(Device::data, part);
    }
    machine.send(Device::address_middle, 5);
    machine.send(Device::count_low, 2);
    machine.send(Command::read_bytes);
    CHECK(machine.take(Device::data) == 1);
    CHECK(machine.take(Device::data) == 3);
    CHECK_THROWS_WITH(machine.take(Device::data), has("no data to give"));
    CHECK(machine.take(Device::file) == 7);
    machine.send(Command::flush);
    CHECK(machine.take(Device::control) == 0);
    CHECK(file_on(machine.card.controller().volumes()[0].flushed, 7).size() == 1025 * 5);
}

TEST_CASE("misuse of the channel is a fault") {
    Machine machine;
    CHECK_THROWS_WITH(machine.send(Command::read_bytes), has("no file 0"));
    CHECK_THROWS_WITH(machine.send(Device::data, 1), has("not writing"));
    CHECK_THROWS_WITH(machine.send(Device::control, 6), has("no command 6"));
    CHECK_THROWS_WITH(machine.take(Device{9}), has("no device 9"));
    machine.send(Device::file, 1);
    machine.send(Device::count_low, 2);
    machine.send(Command::write_bytes);
    CHECK_THROWS_WITH(machine.send(Device::data, 256), has("256 is not one"));
    machine.send(Device::data, 255);
    CHECK_THROWS_WITH(machine.send(Command::flush), has("1 of the 2 items"));
}

} // namespace mercury::floppy
