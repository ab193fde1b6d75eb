// The buddy system, images, the checker and whole files.
#include "tests/devices/floppy/samples.hpp"

#include <fstream>
#include <map>
#include <set>

namespace mercury::floppy {
namespace {

using Sizes = std::vector<std::size_t>;

const Sizes burton_table_1{16, 32, 48, 80, 128, 256, 384, 640, 1024, 2048, 4096, 6144, 10240};
const Sizes burton_table_2{22,  28,  50,   78,   106,  128,  150,  256,
                           384, 640, 1024, 2048, 4096, 6144, 10240};

bool straddles(const Block& block, const Sizes& physical_sizes) {
    return std::any_of(physical_sizes.begin(), physical_sizes.end(), [&](std::size_t physical) {
        return block.size <= physical &&
               block.address / physical != (block.address + block.size - 1) / physical;
    });
}

void exercise_buddies(const Sizes& table, const Sizes& physical_sizes) {
    constexpr std::size_t cylinders = 4;
    BuddyAllocator space(table, cylinders);
    const std::vector<Block> whole = space.blocks();
    std::map<std::size_t, std::size_t> held; // From address to end.
    std::size_t used = 0;
    Dice dice{std::mt19937(1976)};
    for (int step = 0; step < 4000; ++step) {
        if (!held.empty() && dice.below(5) < 2) {
            const auto gone = std::next(held.begin(), static_cast<long>(dice.below(held.size())));
            space.release(gone->first);
            used -= gone->second - gone->first;
            held.erase(gone);
            continue;
        }
        const std::size_t wanted = 1 + dice.below(table[dice.below(table.size())]);
        const std::optional<Block> block = space.allocate(wanted);
        if (!block) {
            REQUIRE(space.largest_free() < wanted);
            continue;
        }
        const auto [placed, fresh] = held.emplace(block->address, block->address + block->size);
        REQUIRE((fresh && block->size >= wanted && placed->second <= cylinders * table.back()));
        REQUIRE((placed == held.begin() || std::prev(placed)->second <= placed->first));
        REQUIRE((std::next(placed) == held.end() || placed->second <= std::next(placed)->first));
        REQUIRE_FALSE(straddles(*block, physical_sizes));
        used += block->size;
        REQUIRE(space.free_units() == cylinders * table.back() - used);
    }
    for (const auto& [address, end] : held) {
        space.release(address);
    }
    CHECK(space.blocks() == whole);
}

DiskSector sector_of(const Disk& disk, const Role& role) {
    const auto roles = survey(disk).roles;
    return DiskSector{
        static_cast<int>(std::find(roles.begin(), roles.end(), role) - roles.begin())};
}

/// Points the pointer for `role` somewhere else.
Disk redirected(Disk disk, const Role& role, DiskSector target) {
    const DiskSector parent = sector_of(disk, role.parent());
    SectorData pointers = disk.get(parent);
    set_pointer(pointers, role.place_in_parent(), target);
    disk.set(parent, pointers);
    return disk;
}

Disk two_files() {
    return with_file(with_file(Disk(), 1, pattern(1000)), 200, pattern(40'000, 7));
}

} // namespace

TEST_CASE("buddy blocks never overlap or straddle, and all merge back") {
    SECTION("Burton's table I") {
        exercise_buddies(burton_table_1, {128, 1024, 10240});
    }
    SECTION("Burton's table II") {
        exercise_buddies(burton_table_2, {128, 1024, 10240});
    }
    SECTION("the 8-inch disk") {
        exercise_buddies({1, 2, 3, 5, 8, 13, 26, 52}, {26, 52});
    }
}

TEST_CASE("every size in Burton's tables can be had exactly") {
    for (const Sizes& table : {burton_table_1, burton_table_2}) {
        for (const std::size_t size : table) {
            CHECK(BuddyAllocator(table, 1).allocate(size)->size == size);
        }
    }
}

TEST_CASE("the I-field tells a right block of 2048 whether its buddy is 2048 or 4096") {
    // 10240 = 6144 + 4096, 6144 = 4096 + 2048, and 4096 = 2048 + 2048.
    BuddyAllocator space(burton_table_1, 1);
    std::set<std::size_t> addresses;
    while (const auto block = space.allocate(2048)) {
        addresses.insert(block->address);
    }
    REQUIRE(addresses == std::set<std::size_t>{0, 2048, 4096, 6144, 8192});
    space.release(2048);
    space.release(4096);
    CHECK(space.largest_free() == 2048);
    space.release(0);
    CHECK(space.blocks().front() == Block{0, 6144, true});
}

TEST_CASE("the buddy system refuses bad tables and bad releases") {
    CHECK_THROWS_WITH(BuddyAllocator(Sizes{1, 2, 7}, 1), has("7 is not 2 plus an earlier size"));
    CHECK_THROWS_AS(BuddyAllocator(Sizes{2, 2}, 1), BadInput);
    CHECK_THROWS_AS(BuddyAllocator(Sizes{}, 1), BadInput);
    CHECK_THROWS_AS(BuddyAllocator(Sizes{1, 2}, std::size_t{1} << 63), BadInput);
    BuddyAllocator space(Sizes{1, 2, 4}, 1);
    CHECK(space.claim(2) == Block{2, 1, false});
    CHECK_FALSE(space.claim(2));
    space.release(2);
    CHECK_THROWS_AS(space.release(2), std::invalid_argument);
}

TEST_CASE("every sector of a track has its own place, two from the last") {
    for (const DiskSize size : {DiskSize::eight_inch, DiskSize::five_inch}) {
        const Geometry& geometry = geometry_of(size);
        std::set<int> places;
        const DiskSector first{7 * geometry.sectors_in_track};
        for (int number = 0; number < geometry.sectors_in_track; ++number) {
            places.insert(geometry.place_of(first + number));
        }
        CHECK(static_cast<int>(places.size()) == geometry.sectors_in_track);
        CHECK(geometry.place_of(DiskSector{5}) == 10);
    }
}

TEST_CASE("an image is the raw sectors, and comes back whole") {
    const Bytes image = to_image(two_files());
    CHECK(image.size() == 1'025'024);
    CHECK(from_image(image) == two_files());
    CHECK((file_on(from_image(image), 200) == pattern(40'000, 7)));
    CHECK(to_image(Disk(DiskSize::five_inch)).size() == 80 * 2 * 16 * 256);
    CHECK(from_image(to_image(Disk(DiskSize::five_inch))).size() == DiskSize::five_inch);
}

TEST_CASE("an image of version 1 opens") {
    // The fixture is the first cylinder of the image. The rest is zeros.
    std::ifstream file("tests/fixtures/floppy-v1.cylinder", std::ios::binary);
    Bytes image(std::istreambuf_iterator<char>(file), {});
    image.resize(1'025'024);
    const Disk disk = from_image(image);
    CHECK((file_on(disk, 1) == pattern(600)));
    Bytes sparse(2'097'152);
    sparse.back() = 42;
    CHECK((file_on(disk, 255) == sparse));
}

TEST_CASE("only bytes that are not zero take space, and the length is kept") {
    Bytes bytes(2'097'152);
    bytes[1'000'000] = 1;
    const Disk disk = with_file(Disk(), 9, bytes);
    CHECK(survey(disk).find(9)->sectors == 3);
    CHECK((file_on(disk, 9) == bytes));
    CHECK(file_on(with_file(disk, 9, {}), 9).empty());
    CHECK(survey(without_file(disk, 9)).free_sectors() == 4001);
}

TEST_CASE("a file may fill the disk to the last sector, and no further") {
    // Of 4,001 sectors, this takes a header, 31 bins and their 3,968 data sectors.
    const Disk full = with_file(Disk(), 1, pattern(3968 * 256));
    CHECK(survey(full).free_sectors() == 1);
    CHECK(survey(with_file(full, 2, {})).free_sectors() == 0);
    CHECK_THROWS_WITH(with_file(full, 1, pattern(3968 * 256 + 1)),
                      has("needs 4002 sectors, and there is room for 4001"));
    CHECK((file_on(with_file(full, 1, pattern(900'000, 5)), 1) == pattern(900'000, 5)));
    CHECK_THROWS_WITH(with_file(Disk(), 1, Bytes(2'097'153)), has("holds 2097152 bytes"));
    CHECK_THROWS_WITH(with_file(Disk(), 256, {}), has("1 to 255"));
}

TEST_CASE("the checker names bad pointers, loops and shared sectors") {
    const Disk disk = two_files();
    const Role bin{Level::bin, 1, 0};
    const Role data{Level::data, 1, 2};
    const auto refusal = [](const Disk& damaged) { return from_image(to_image(damaged)); };
    CHECK_THROWS_WITH(refusal(redirected(disk, data, DiskSector{4004})),
                      has("data sector 2 of file 1 is at sector 4004, and the disk ends at 4003"));
    CHECK_THROWS_WITH(refusal(redirected(disk, bin, sector_of(disk, bin.parent()))),
                      has("already used for file 1"));
    CHECK_THROWS_WITH(refusal(redirected(disk, bin, DiskSector{1})),
                      has("already used for disk header"));
    CHECK_THROWS_WITH(refusal(redirected(disk, {Level::data, 200, 0}, sector_of(disk, data))),
                      has("already used for data sector 2 of file 1"));
    CHECK_THROWS_WITH(refusal(redirected(disk, data, DiskSector{4000})), has("all zero"));
    CHECK_THROWS_WITH(
        refusal(redirected(disk, {Level::data, 1, 9}, sector_of(disk, {Level::data, 200, 0}))),
        has("beyond the end of the file"));
    CHECK_THROWS_AS(Controller(std::array{redirected(disk, data, DiskSector{4004})}), BadInput);
}

TEST_CASE("a changed byte is traced to its cylinder, and spares the other files") {
    const Disk disk = two_files();
    Bytes image = to_image(disk);
    image[index_of(sector_of(disk, {Level::data, 200, 100})) * 256] ^= 1;
    const Survey found = inspect_image(image).survey;
    REQUIRE(found.problems.size() == 1);
    CHECK_THAT(found.problems.front(), has("fails its check"));
    CHECK(found.find(200)->damaged);
    CHECK_FALSE(found.find(1)->damaged);
}

TEST_CASE("what is not an image is refused with the reason") {
    Bytes image = to_image(Disk());
    CHECK_THROWS_WITH(from_image(std::span(image).first(500'000)), has("it has 500000 bytes"));
    CHECK_THROWS_WITH(from_image(std::span(image).first(100)), has("damaged"));
    CHECK_THROWS_WITH(from_image({}), has("not a Mercury floppy image"));
    CHECK_THROWS_WITH(from_image(Bytes(1'025'024)), has("not a Mercury floppy image"));
    image[8] = 2;
    CHECK_THROWS_WITH(from_image(image), has("version 2"));
}

TEST_CASE("a disk of random pointers is surveyed without harm") {
    Dice dice{std::mt19937(1983)};
    Disk disk;
    for (DiskSector sector{1}; disk.geometry().holds(sector); ++sector.value) {
        SectorData data;
        for (std::size_t place = 0; place < 128; ++place) {
            set_pointer(data, place, DiskSector{static_cast<int>(dice.below(4100))});
        }
        disk.set(sector, data);
    }
    const Survey found = survey(disk);
    CHECK_THROWS_WITH(found.require_sound(), has("problems"));
    CHECK(extract(disk, found, found.files.front()).size() <= 2'097'152);
}

} // namespace mercury::floppy
