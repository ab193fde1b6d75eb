#include "tests/support/catch.hpp"
#include "tests/support/running.hpp"

namespace mercury::testing {
namespace {

struct Example {
    std::string name;
    std::vector<double> numbers; ///< Worked out from the contents, without the emulator.
    std::vector<std::string> associates;
};

// clang-format off
const std::vector<Example> access_examples{
    {"tape-reader", {3, 1, 4, 1, 5, 14,  9, 2, 6, 17,  5, 3, 5, 8, 9, 7, 37},
     {"drum", "ladder", "floppy"}},
    {"variable-records", {3, 10, 20, 30,  1, 40,  5, 50, 60, 70, 80, 90,  2, 100, 110},
     {"os360-v-reflex"}},
    {"backwards", {100, 81, 64, 49, 36, 25, 16, 9, 4, 1,  9}, {"drum", "ladder", "floppy"}},
    // 1 to 6 as percentages of 21, and 7 to 12 of 57.
    {"update", {4.8, 9.5, 14.3,  19.0, 23.8, 28.6,  12.3, 14.0, 15.8,  17.5, 19.3, 21.1},
     {"os360-f-doubly"}},
    // A block holds three more words than data for each record.
    {"os360-put", {9, 1, 2,  13, 3, 4,  17, 5, 6}, {"os360-v-reflex"}},
    {"unformatted", {10,  20, 20,  30, 30, 30}, {"os360-u-reflex"}},
    {"scope", {1, 2,  3, 4, 5, 6, 7, 8,  9, 10, 11, 12, 13, 14, 15, 16, 17, 18}, {"scope-disc"}},
    {"gefrc", {1, 11,  1, 21, 22,  2, 31, 32, 33,  3, 41, 42, 43, 44}, {"gefrc-disc"}},
    {"directory", {317, 7, 8, 9,  150,  101, 1, 2, 3, 4}, {"os360-partitioned-drum"}},
    {"indexed", {50, 5.5,  30, 3.5,  15,  10, 1.5}, {"os360-indexed-drum"}},
};
// clang-format on

} // namespace

TEST_CASE("Each access example prints the right numbers, and the same after a port") {
    for (const Example& example : access_examples) {
        const std::string path = "examples/access/" + example.name + ".mer";
        INFO(path);
        const running::Transcript run = run_file(path);
        CHECK(run.messages.empty());
        CHECK(numbers_in(run.output) == example.numbers);
        for (const std::string& associate : example.associates) {
            const Process port = shell("mercury port " + path + " --to " + associate);
            INFO(associate << "\n" << port.err);
            REQUIRE(port.status == 0);
            const running::Transcript there = run_text(port.out);
            CHECK(there.output == run.output);
            CHECK(there.machine.clock.store_wait != run.machine.clock.store_wait);
            CHECK(there.machine.clock.now != run.machine.clock.now);
        }
    }
}

TEST_CASE("mercury port reports the cost of each replacement") {
    const Process port = shell("mercury port examples/access/tape-reader.mer --to floppy");
    CHECK_THAT(port.out, has("   moveh [OPEN (BT); ON (DATA, RG)]  // two words pass"));
    CHECK_THAT(port.err, has("12    F     BT        100 µs  OPEN     95.151 ms\n"));
}

TEST_CASE("A program is ported to a template of the user's own, and runs there") {
    const std::string own = " examples/access/cartridge.template";
    const Process run =
        shell("mercury port examples/access/tape-reader.mer --to" + own + " | mercury run -" + own);
    CHECK(run.out == run_file("examples/access/tape-reader.mer").output);

    const Process refused = shell("mercury port examples/access/backwards.mer --to" + own);
    CHECK(refused.status == 2);
    CHECK(refused.out.empty());
    CHECK_THAT(refused.err, has("no one path on cartridge does what B does from every DATA node"));
}

TEST_CASE("mercury access lists, shows and draws templates") {
    const Process list = shell("mercury access list");
    CHECK(list.out.starts_with("tape "));
    CHECK_THAT(list.out, has("\ngefrc "));
    CHECK(shell("mercury access show drum").out.starts_with("template drum\nabout"));
    CHECK_THAT(shell("mercury access graph tape,words=2").out,
               has("labels      0 F; 1 B; 2 R") && has("     3  ET"));
    CHECK(shell("mercury access graph os360-v --dot").out.starts_with("digraph \"os360-v\" {"));
    CHECK_THAT(shell("mercury access graph os360-v").out, has("     6  D "));
    CHECK_THAT(shell("mercury access graph tape --file -", "BT RG ET").out, has("     1  RG"));
    CHECK(shell("mercury access graph tape,words=x").status == 2);
    CHECK(shell("mercury access graph nothing").status == 2);
}

TEST_CASE("mercury access check shows contexts, and refuses what cannot succeed") {
    const Process sound = shell("mercury access check -", "template tape\nmoveh F\nwritew (1)");
    CHECK(sound.status == 0);
    CHECK_THAT(sound.out, has("3     writew (1)  ET, DATA, RG"));
    CHECK_THAT(sound.err, has(":3:1: warning: this fails if the head is at ET"));
    CHECK(shell("mercury access check -", "template tape\nwritew (1)").status == 2);

    const Scratch scratch;
    const std::string bad =
        scratch.write("bad.template", "template bad\nnodes of tape\narc F from * to next cost 1\n");
    for (const std::string& command :
         {"access check " + bad, "access graph " + bad, "run - " + bad}) {
        const Process refused = shell("mercury " + command, "template bad");
        CHECK(refused.status == 2);
        CHECK_THAT(refused.err, has("bad.template:1:1: error:") && has("not strongly connected"));
    }
}

TEST_CASE("A file's contents are kept between runs, and can be given to another program") {
    const Scratch scratch;
    const std::string rows = scratch.path("rows.txt");
    REQUIRE(shell("mercury run examples/access/os360-put.mer --keep-file " + rows).status == 0);
    const std::vector<double> read =
        numbers_in(shell("mercury run examples/access/variable-records.mer --file " + rows).out);
    CHECK(std::vector(read.end() - 7, read.end()) == std::vector<double>{6, 1, 5, 10, 10, 5, 1});

    const std::string count = "template tape, words = 1\nmoveh F\nreadw (x)\nwritew (x + 1)\n";
    const std::string keep = "mercury run - --keep-file " + scratch.path("count.txt");
    shell(keep, count);
    CHECK(shell(keep, count + "x = 1/y").status == 1); // A fault loses nothing.
    CHECK_THAT(scratch.read("count.txt"), has("\nBT 2 ET\n"));

    const std::string notes = scratch.write("notes.txt", "not a file's contents");
    CHECK(shell("mercury run - --keep-file " + notes, count).status == 2);
    CHECK(scratch.read("notes.txt") == "not a file's contents");
}

TEST_CASE("At the prompt, the head stays where each entry leaves it") {
    const Process typed = shell("mercury repl", "template tape\ncontents BT 5 6 ET\nmoveh F\n"
                                                "writew (7)\nmoveh F\nreadw (x)\nmoveh B\n"
                                                "readw (y)\nprint (10x + y) 2, 0\n");
    CHECK(typed.err.empty());
    CHECK(numbers_in(typed.out) == std::vector{67.0});
}

TEST_CASE("Machine code drives a file named by --template") {
    const Scratch scratch;
    // Move F, read, and punch the low five bits of the word's exponent, which is 4 for 8.
    const std::string code = scratch.write("p.asm", "300 0\n916 0\n916 1\n906 4\n627 0\n990 0\n");
    const Process run = shell("mercury run " + code + " --template tape --file -", "BT 8 ET");
    CHECK(run.out.starts_with("4"));
    CHECK(shell("mercury run " + code).status == 1);
}

} // namespace mercury::testing
