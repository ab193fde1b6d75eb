#include "emu/fault.hpp"
#include "emu/support/duration_text.hpp"
#include "emu/support/unicode.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/running.hpp"
#include "ui/shared/host/files.hpp"
#include "ui/shared/host/real_files.hpp"
#include "ui/shared/job/text_decoding.hpp"
#include "ui/shared/running/drum_image.hpp"
#include "ui/shared/running/profile.hpp"
#include "ui/shared/running/reports.hpp"

#include <sys/stat.h>
#include <unistd.h>

using namespace mercury;
using namespace mercury::testing;
using namespace std::string_literals;

namespace {

std::string decoded(const std::string& bytes) {
    return job::decode_source("file", job::as_bytes(bytes)).text;
}

std::string in_utf16(std::u16string_view text, bool big_endian = false) {
    std::string bytes = big_endian ? "\xFE\xFF" : "\xFF\xFE";
    for (const char16_t unit : text) {
        bytes += static_cast<char>(big_endian ? unit >> 8 : unit);
        bytes += static_cast<char>(big_endian ? unit : unit >> 8);
    }
    return bytes;
}

running::Setup with_drum_image(const std::string& path) {
    running::Setup setup;
    setup.drum_image = path;
    setup.files = host::real_files();
    return setup;
}

} // namespace

TEST_CASE("a file gives the same text however it was saved") {
    const std::string clean = "x → 3\ny = φ sqrt(π)\n";
    CHECK(decoded(clean) == clean);
    CHECK(decoded("\xEF\xBB\xBF" + clean) == clean);
    CHECK(decoded("x → 3\r\ny = φ sqrt(π)\r\n\x1A") == clean);
    CHECK(decoded("x → 3\ry = φ sqrt(π)") == clean);
    for (const bool big_endian : {false, true}) {
        CHECK(decoded(in_utf16(u"x → 3\r\ny = φ sqrt(π)\r\n", big_endian)) == clean);
        CHECK(decoded(in_utf16(u"𝜑", big_endian)) == "𝜑\n");
    }
    CHECK(decoded("").empty());
}

TEST_CASE("bad bytes are replaced, and take no line's end with them") {
    CHECK(decoded("// caf\xE9\nx \xAE 3\xF0\n") == "// caf\uFFFD\nx \uFFFD 3\uFFFD\n");
    const std::u16string halves{0xD835, u'\n', 0xDF11, u'\n', 0xD835};
    CHECK(decoded(in_utf16(halves)) == "\uFFFD\n\uFFFD\n\uFFFD\n");
    CHECK(decoded(in_utf16(u"1") + "x") == "1\uFFFD\n");
}

TEST_CASE("what is not plain text is refused by name") {
    CHECK_THROWS_WITH(decoded("{\\rtf1 x = 1}"), has("file: this is a rich-text document"));
    CHECK_THROWS_WITH(decoded("x = 1\ny = 2 and so on\0 and on\n"s),
                      has("file:2: this is not text"));
    CHECK_THROWS_WITH(decoded("\x1B[1mx = 1"), has("colour codes"));
    CHECK_THROWS_WITH(decoded("x\0=\0y\0"s), has("file:1:") && has("save it as UTF-8"));
    CHECK_THROWS_WITH(decoded("PK\x03\x04"), has("save it as CSV"));
    CHECK_THROWS_WITH(decoded("\x1B\x01\x02"), has("five-hole tape"));
}

TEST_CASE("a file is replaced whole, through a link, or not at all") {
    const Scratch scratch;
    const std::string path = scratch.write("real", "old");
    REQUIRE(::symlink(path.c_str(), scratch.path("link").c_str()) == 0);
    host::write_file(scratch.path("link"), "new");
    CHECK(scratch.read("real") == "new");
    CHECK_THROWS_WITH(host::write_file(scratch.path("no/file"), "x"),
                      has("no/file: cannot write it"));
    CHECK_THROWS_WITH(host::read_file(path, 2), has("the limit is 2 bytes"));
    CHECK_THROWS_WITH(host::read_file(scratch.path(""), 2), has("directory"));
}

TEST_CASE("a file is made at the end of a dangling link") {
    const Scratch scratch;
    REQUIRE(::symlink("second", scratch.path("first").c_str()) == 0);
    REQUIRE(::symlink("real", scratch.path("second").c_str()) == 0);
    host::KeptFile(scratch.path("first")).replace(job::as_bytes("new"));
    CHECK(scratch.read("real") == "new");
    REQUIRE(::symlink("loop", scratch.path("loop").c_str()) == 0);
    CHECK_THROWS_WITH(host::write_file(scratch.path("loop"), "x"), has("loop: cannot write it"));
}

TEST_CASE("a replaced file keeps its owner, group and permissions") {
    const Scratch scratch;
    const std::string path = scratch.write("image", "older");
    REQUIRE(::chmod(path.c_str(), 0606) == 0);
    // Only root can give a file away, or act as another.
    const bool given = ::chown(path.c_str(), 4321, 8765) == 0;
    const auto rights = [&path] {
        struct stat status {};
        ::stat(path.c_str(), &status);
        return std::tuple{status.st_uid, status.st_gid, status.st_mode};
    };
    const auto before = rights();
    host::KeptFile(path).replace(job::as_bytes("newer"));
    CHECK(rights() == before);
    if (given) {
        REQUIRE(::chmod(scratch.path("").c_str(), 0777) == 0);
        REQUIRE(::seteuid(1234) == 0);
        CHECK_NOTHROW(host::KeptFile(path).replace(job::as_bytes("new")));
        REQUIRE(::seteuid(0) == 0);
        CHECK(rights() == before);
        CHECK(scratch.read("image") == "new");
    }
}

TEST_CASE("a source's language is that of its name, or else of its directives") {
    const auto language = [](const char* name, const char* text) {
        return job::language_of({name, text});
    };
    CHECK(language("a.PIG", "") == job::Language::ferranti);
    CHECK(language("a.mer", "C1\n") == job::Language::autocode);
    CHECK(language("a", "C1P2-3\n") == job::Language::ferranti);
    CHECK(language("a", "CHAPTER 1\n990\nENTER v/1\n") == job::Language::ferranti);
    CHECK(language("a", "caption\nC1\nr1 = 2\ne = v/2\n->\nR2\n") == job::Language::autocode);
}

TEST_CASE("a kept file refuses a second writer, even after it has been replaced") {
    const Scratch scratch;
    const std::string path = scratch.path("image");
    host::KeptFile late(path);
    {
        host::KeptFile first(path);
        for (const char* contents : {"one", "two"}) {
            first.replace(job::as_bytes(contents));
            CHECK_THROWS_WITH(host::KeptFile(path), has("in use"));
        }
        CHECK_THROWS_AS(late.replace(job::as_bytes("three")), BadInput);
    }
    CHECK(host::KeptFile(path).read(10) == Bytes{'t', 'w', 'o'});
}

TEST_CASE("a drum image keeps the auxiliary store between runs") {
    const Scratch scratch;
    const running::Setup setup = with_drum_image(scratch.path("drum"));
    // Sector 463 is the last of the auxiliary store, and sector 448 is where chapter 1 lies.
    const std::string writer = "x -> 31\nx5 = 42\n670, 463\n690, 16\n670, 448\n690, 16\ny = 1/z\n";
    const std::string reader =
        "x -> 63\n670, 463\n680, 16\n670, 448\n680, 17\nprint(x5 + x37) 1, 0\n";
    CHECK(run_text(reader, setup).output == " 0  ");
    CHECK(run_text(writer, setup).outcome.kind == running::Outcome::Kind::fault);
    CHECK(run_text("chapter 1\n1) 620, 1\nup\nclose\nchapter 0\ndown 1/1\nclose\n", setup).output ==
          "1");
    CHECK(run_text(reader, setup).output == " 84  ");

    std::string damaged = scratch.read("drum");
    damaged[5000] ^= 1;
    scratch.write("drum", damaged);
    CHECK_THROWS_WITH(run_text(writer, setup), has("drum: damaged: its checksum"));
    CHECK(scratch.read("drum") == damaged);
    scratch.write("drum", "my thesis");
    CHECK_THROWS_WITH(run_text(writer, setup), has("not a Mercury drum image"));
}

TEST_CASE("a drum image of version 1 opens whole") {
    const running::DrumImage image =
        running::decode_drum_image(host::read_file("tests/fixtures/drum-v1.img", 1 << 20));
    // Auxiliary address a holds a - 5000, and the rest is proper zeros.
    int wrong = 0;
    for (int sector = 0; sector < 512; ++sector) {
        for (int word = 0; word < 32; ++word) {
            const int expected =
                sector >= 128 && sector < 464 ? (sector - 128) * 32 + word - 5000 : 0;
            wrong +=
                image[static_cast<std::size_t>(sector)].word(word) == to_word(expected) ? 0 : 1;
        }
    }
    CHECK(wrong == 0);
}

TEST_CASE("the profile counts each line and accounts for every microsecond") {
    const job::Job job("i = 1(1)10\nx = ab\ny = F sin(x)\nrepeat\nspace\nspace\n");
    running::Profile profile(job);
    running::Listener* const listeners[] = {&profile};
    const running::Transcript result = transcribe(job, {DrumTiming::flat}, {}, listeners);

    CHECK(profile.line({0, 1}).count == 1);
    CHECK(profile.line({0, 2}).count == 10);
    CHECK(profile.line({0, 2}).spent.now == 10 * (120us + 300us + 120us));
    CHECK(profile.line({0, 3}).spent.store_wait == 10 * 17'250us);
    CHECK(profile.line({0, 6}).spent.tape_wait == 30ms - 120us);
    Duration total{};
    for (int line = 0; line <= 6; ++line) {
        total += profile.line({0, line}).spent.now;
    }
    CHECK(total == result.machine.clock.now);
    CHECK(result.machine == transcribe(job, {DrumTiming::flat}).machine);
}

TEST_CASE("a long native routine's output is handed on as it is punched") {
    struct : running::Listener {
        void signalled(std::span<const Signal> signals) override {
            largest = std::max(largest, signals.size());
        }
        std::size_t largest = 0;
    } listener;
    running::Listener* const listeners[] = {&listener};
    const std::string output =
        transcribe(job::Job("F8(0, 100, 100, 1, 0)\n"), {}, {}, listeners).output;
    CHECK(output.size() == 100 * (100 * std::string_view(" 0  \n").size() + 1));
    CHECK(listener.largest <= outbox_limit);
}

TEST_CASE("times are put in words") {
    CHECK(running::summarise_time({252s, 154s, 0s}, "drum") ==
          "4 min 12 s on the Mercury, 61% waiting for the drum");
    CHECK(format_duration(180us) == "180 µs");
    CHECK(format_duration(17'280us) == "17.3 ms");
    CHECK(format_duration(59'999ms) == "1 min 0 s");
    CHECK(format_duration(125min) == "2 h 5 min");
}
