// Sector listings, and .asm files that are really in Ferranti's form.

#include "emu/languages/sector_listing.hpp"
#include "tests/emu/languages/ferranti/support.hpp"

namespace mercury::testing {
namespace {

SectorListings listing(const std::string& name, const std::string& text,
                       const Drum* drum = nullptr) {
    const Source source{name, tape_of(text)};
    return read_sector_listings({&source, 1}, drum);
}

Shorts listed_shorts(const std::string& text, int count) {
    const SectorListings read = listing("v2/sector05.txt", text);
    CHECK(read.diagnostics.empty());
    const Short* first = read.sectors.at(Sector{5}).shorts.data();
    return {first, first + count};
}

} // namespace

TEST_CASE("a listing has a line number and an item on each line") {
    CHECK(listed_shorts("; head||0  610 2+ ; note|1+ =-2|2 -1", 8) ==
          Shorts{022 * 8, 5, 0, 1022, 0, 0, 0, 512});
    CHECK(listed_shorts("0 >1.0+,≠4 =3", 3) == Shorts{129, 2, 3});
    CHECK(listed_shorts("0 300 1030|1 630 -1+|2 200 8.0", 6) ==
          Shorts{031 * 8, 6, 025 * 8, 1021, 0171 * 8, 0});
}

TEST_CASE("a listing changes only its own lines, of the sectors that it names") {
    Drum drum;
    drum.poke(Sector{2}, page_of_zeros());
    const SectorListings read =
        listing("fixes", "sector 2|1 =7|Sector 9|0 =1|sector 9|0 =2", &drum);
    CHECK(read.diagnostics.empty());
    CHECK(read.sectors.size() == 2);
    CHECK(read.sectors.at(Sector{2}).word(0).shorts() == std::array<Short, 4>{768, 0, 7, 0});
    CHECK(read.sectors.at(Sector{9}).shorts[0] == 2);
}

TEST_CASE("a bad listing is refused at its place") {
    const auto place = [](const std::string& name, const std::string& text) {
        const Diagnostics errors = listing(name, text).diagnostics;
        REQUIRE(errors.size() == 1);
        return Shorts{errors[0].position.line, errors[0].position.column};
    };
    CHECK(place("notes.txt", "|0 990|1 990") == Shorts{2, 1});
    CHECK(place("s512.txt", "0 990") == Shorts{1, 1});
    CHECK(place("s1", "64 990") == Shorts{1, 1});
    CHECK(place("s1", "0 990|0+ =1") == Shorts{2, 1});
    CHECK(place("s1", "1 +1") == Shorts{1, 1});
    CHECK(place("s1", "0+ 990") == Shorts{1, 1});
    CHECK(place("s1", "63+ =1,=2") == Shorts{1, 1});
    CHECK(place("s1", "0  400 3") == Shorts{1, 4});
    CHECK(place("s1", "0  590 v1") == Shorts{1, 4});
    CHECK(place("s1", "0") == Shorts{1, 1});
}

TEST_CASE("any sector lists to text that reads back to the same bits") {
    Dice dice(4);
    for (int sector = 0; sector < 32; ++sector) {
        PageData data;
        for (std::size_t line = 0; line < 64; ++line) {
            data.shorts[2 * line] = to_short(sector * 64 + static_cast<int>(line));
            data.shorts[2 * line + 1] = dice.bits();
        }
        Drum drum;
        drum.poke(Sector{sector}, page_of_zeros());
        const SectorListings read = listing("any", list_sector(Sector{sector}, data), &drum);
        CHECK(read.diagnostics.empty());
        CHECK(read.sectors.at(Sector{sector}) == data);
    }
}

TEST_CASE("a .asm file that is refused for being in Ferranti's form is told so, once") {
    for (const std::string text : {"C1|R1|Q19|990|E v/1|1.5", "990|R2|Q12", "590 0+v1|990 (1",
                                   "101 *", "=1,=2", "x1=3|300 x1", "T|TITLE~~|C1|R1|E v/1"}) {
        const Diagnostics errors = assemble(tape_of(text)).diagnostics;
        INFO(text);
        REQUIRE(!errors.empty());
        CHECK(errors[0].severity == Severity::error);
        CHECK_THAT(errors[0].remedy, has(".pig"));
        CHECK(errors.size() == 1);
    }
    for (const std::string text :
         {"load 5", "400 n", "590 v7", "400 3", "nonsense", "+1,99", "a"}) {
        INFO(text);
        CHECK_THAT(assemble(text).diagnostics.at(0).remedy, !has(".pig"));
    }
}

TEST_CASE("a .asm file keeps its bits where Ferranti's would differ, with a warning") {
    for (const auto& [text, n] : {std::pair{"300 v1|570|=0 (1", 66}, std::pair{"630 -1+", 1023},
                                  std::pair{"101 v1|+0 (1", 66}}) {
        const Assembly assembly = assemble(tape_of(std::string(text)));
        REQUIRE(assembly.diagnostics.size() == 1);
        CHECK(assembly.diagnostics[0].severity == Severity::warning);
        CHECK(assembly.core.get(ShortAddress{129}) == n);
        CHECK(assemble(tape_of("@64|" + std::string(text))).diagnostics.empty());
    }
    CHECK(assemble("300 v1\n570 (1\n200 v2\n=0 (2").diagnostics.empty());
    for (const std::string path : {"examples/sqrt.asm", "examples/tune.asm", "roms/resident.asm"}) {
        REQUIRE(!contents_of(path).empty());
        CHECK(assemble(contents_of(path)).diagnostics.empty());
    }
}

} // namespace mercury::testing
