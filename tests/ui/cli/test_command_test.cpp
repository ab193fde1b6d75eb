// mercury test. The times here are sums of the manual's: 60 µs for a count, 120 for a load, 180 for
// an addition and 300 for a multiplication.

#include "tests/support/catch.hpp"
#include "tests/ui/cli/folder.hpp"

using namespace mercury;
using namespace mercury::testing;

namespace {

// 60 + 10 × (120 + 180 + 60) + 60 µs.
const std::string counting = "101 -9\n400 v2 (1\n420 v2\n181 v1\n990 0\n+1.5 (2\n";
const std::string squares = "n = 1(1)3\nprint(nn) 2, 0\nnewline\nrepeat\nend\n";
const std::string fetching = "x -> 40\nφ6(0) x0, 40\nφ7(0) x0, 40\nprint(x1) 1, 0\nend\n";

std::string with(std::string text, std::string_view old_part, std::string_view new_part) {
    const std::size_t at = text.find(old_part);
    INFO(text << " should have " << old_part);
    REQUIRE(at != std::string::npos);
    return text.replace(at, old_part.size(), new_part);
}

/// Tests p.asm by a file of these items.
Process tried(const std::string& items, const std::string& program = counting) {
    const Folder folder;
    folder.write("p.asm", program);
    folder.write("p.expect", "mercury-expect 1\n" + items + "\n");
    return folder.run("mercury test p.expect");
}

} // namespace

TEST_CASE("a recorded run holds, from any folder, and has the figures of --stats") {
    const Folder folder;
    folder.run("mkdir 'my work' 'my work/tapes' elsewhere");
    folder.write("my work/p.mer", "read(x)\nprint(2x) 2, 1\n" + fetching);
    folder.write("my work/tapes/a \"#1\".txt", "21\n");
    const std::string options = " --data 'my work/tapes/a \"#1\".txt' --backing ladder --check";
    REQUIRE(folder.run("mercury test --update 'my work/p.mer' --" + options).status == 0);
    folder.run("mercury run 'my work/p.mer' --stats s.json" + options);
    const nlohmann::json stats = folder.json("s.json");

    const std::string text = folder.read("my work/p.expect");
    CHECK_THAT(text, has("program   p.mer\n") && has("| 42.0   0  |") &&
                         has("data      \"tapes/a \"\"#1\"\".txt\"\n"));
    CHECK_THAT(text, has("time      " +
                         std::to_string(stats["machine_time_us"].get<double>() / 1e6) + " s"));
    CHECK_THAT(text, has("ladder " + stats["ladder"]["writes"].dump() + "\n"));
    CHECK(folder.run("mv 'my work' moved; cd elsewhere; mercury test ../moved").status == 0);
    CHECK(folder.run("mercury test moved/p.mer").out ==
          "ok     moved/p.expect\n1 passed, 0 failed\n");
}

TEST_CASE("every option that takes a path is recorded from the file's own folder") {
    const Folder folder;
    folder.run("mkdir tests; mercury floppy format a.img; mercury floppy format b.img");
    folder.write("p.mer", squares);
    REQUIRE(folder
                .run("mercury test --update p.mer --as tests/p.expect -- --floppy a.img "
                     "--floppy b.img --ladder-image c.img --template tape")
                .status == 0);
    CHECK_THAT(folder.read("tests/p.expect"), has("--floppy ../a.img --floppy ../b.img") &&
                                                  has("--ladder-image ../c.img") &&
                                                  has("--template tape"));
}

TEST_CASE("time is exact unless the file gives a tolerance or an upper limit") {
    for (const char* holds :
         {"time 3720 µs", "time 3.72 ms", "time\u00A03.72\u202Fms", "time 0.003720 s",
          "time 3 ms 720 us", "time 3.6 ms ± 4%", "time 3.8 ms +- 80 us", "time at most 3.72 ms",
          "computing 3720us\nstore 0 s\ntape 0 s", "time 3.7 ms ± 1%\ncomputing 3.7 ms",
          "time at most 1 s\ncomputing 1 ms", "reads none", "stop end # as it should", ""}) {
        INFO(holds);
        CHECK(tried(holds).status == 0);
    }
    for (const char* fails :
         {"time 3721 µs", "time 3719 µs", "time 3.6 ms ± 3%", "time 3.8 ms +- 79 us",
          "time at most 3719 us", "store 1 µs", "time 3.72 ms ± 1%\ncomputing 3.6 ms",
          "time at most 1 s\ncomputing at most 1 ms", "writes drum 1", "stop fault",
          "printed\n|1|"}) {
        INFO(fails);
        const Process process = tried(fails);
        CHECK(process.status == 1);
        CHECK_THAT(process.out, has("expected"));
    }
}

TEST_CASE("a failure names the lines whose time changed, though others are put in above them") {
    const Folder folder;
    folder.write("p.asm", counting);
    REQUIRE(folder.run("mercury test --update p.asm").status == 0);

    folder.write("p.asm", "; A comment.\n\n570 0\n" + with(counting, "420 v2", "500 v2"));
    const Process edited = folder.run("mercury test .");
    CHECK(edited.status == 1);
    CHECK_THAT(edited.out, has("time: 0.004980 s, expected 0.003720 s"));
    CHECK_THAT(edited.out, has("changed most:\n         ./p.asm:6: 500 v2\n"
                               "             +1.2 ms computing; was 420 v2\n"
                               "         ./p.asm:3: 570 0\n             +60 µs computing"));
    CHECK_THAT(edited.out, !has("400 v2") && !has("181 v1"));

    // The load is taken out of the loop.
    folder.write("p.asm", "400 v2\n101 -9\n420 v2 (1\n181 v1\n990 0\n+1.5 (2\n");
    CHECK_THAT(folder.run("mercury test .").out,
               has("p.asm:1: 400 v2\n             -1.1 ms computing; count 1, was 10") &&
                   !has("420"));
}

TEST_CASE("a failure tells waiting from computing, and shows the text that differs") {
    const Folder folder;
    folder.write("p.mer", fetching);
    folder.write("q.mer", squares);
    REQUIRE(folder.run("mercury test --update p.mer q.mer").status == 0);
    folder.write("p.mer", with(fetching, "φ6(0)", "φ6(30)"));
    folder.write("q.mer", with(squares, "1(1)3", "2(1)4"));
    const std::string out = folder.run("mercury test .").out;
    CHECK_THAT(out, has("p.mer:2: φ6(30) x0, 40\n") && has("waiting for the store"));
    CHECK_THAT(out, has("-    1 |  1  |\n         +    3 | 16  |\n") && !has("|  4  |"));
}

TEST_CASE("a class is tried against one file, and no program stops the rest") {
    const Folder folder;
    folder.run("mkdir class");
    folder.write("task.expect", "mercury-expect 1\ntime at most 2 s\nstop end\nprinted\n"
                                "|  1  |\n|  4  |\n|  9  |\n");
    folder.write("class/a-endless.mer", "1) x = x + 1\nx = x - 1\njump 1\n");
    folder.write("class/b-printing.mer", "1) print(1) 1, 0\njump 1\n");
    folder.write("class/c-matrices.mer", "1) 4000 = φ26(0, 0, 40, 40, 40)\njump 1\n");
    folder.write("class/d-mistyped.mer", "print <b>&\x01]]>\"\n");
    folder.write("class/e-fault.MER", "x = 1/y\n");
    folder.write("class/f right & good.mer", squares);
    folder.write("class/notes.txt", "Not a program.");
    for (const std::string programs : {"class", "class/*.[mM]*"}) {
        const Process process =
            folder.run("mercury test task.expect --junit r.xml --programs " + programs);
        CHECK(process.status == 1);
        CHECK_THAT(process.out, has("1 passed, 5 failed") && has("stop: fault") &&
                                    has("ok     class/f right & good.mer against task.expect"));
        for (const std::string name : {"a-endless", "b-printing", "c-matrices"}) {
            CHECK_THAT(process.out,
                       has(name + ".mer against task.expect\n       it had not stopped"));
        }
    }
    CHECK_THAT(folder.read("r.xml"), has(R"(tests="6" failures="5")") && has("right &amp; good") &&
                                         has("&lt;b&gt;&amp;") && !has("]]>") && !has("\x01"));
}

TEST_CASE("a test writes no file and changes no image, whatever its options say") {
    const Folder folder;
    folder.write("p.mer", "x -> 1\nφ6(0) x0, 1\nx0 ≈ x0 + 1\nφ7(0) x0, 1\nprint(x0) 1, 0\nend\n");
    REQUIRE(folder.run("mercury run p.mer --drum-image d.img").out == " 1  ");
    const std::string image = folder.read("d.img");
    REQUIRE(folder
                .run("mercury test --update p.mer -- --drum-image d.img --stats s --dump d "
                     "--wav w --plot l --punch t --speed 0.001 --console --ladder-image new.img")
                .status == 0);
    CHECK_THAT(folder.read("p.expect"), has("| 2  |"));
    CHECK(folder.run("mercury test p.expect").status == 0);
    CHECK(folder.run("ls").out == "d.img\np.expect\np.mer\n");
    CHECK(folder.read("d.img") == image);
    CHECK(folder.run("mercury test --junit p.expect .").status == 2);
    CHECK(folder.run("mercury test p.expect").status == 0);
}

TEST_CASE("--update keeps comments, tolerances and omissions, and says what it changed") {
    const Folder folder;
    folder.write("p.asm", counting);
    const std::string text = "# Mine.\nmercury-expect 1\n\ntime  3 ms ± 5%  # Loose.\n"
                             "computing at most 1 s\nprinted\n# None.\n|old|\n# The end.\n";
    folder.write("p.expect", text);
    const Process first = folder.run("mercury test --update .");
    CHECK(first.status == 0);
    CHECK_THAT(first.out, has("time: 0.003720 s, expected 0.003000 s") && has("|old|"));
    CHECK(folder.read("p.expect") == with(with(text, "3 ms", "0.003720 s"), "|old|\n", ""));
    CHECK(folder.run("mercury test --update p.expect").out ==
          "ok     p.expect\n1 passed, 0 failed\n");

    CHECK_THAT(folder.run("mercury test --update p.asm -- --drum flat").out, has("--drum flat"));
    CHECK_THAT(folder.read("p.expect"), has("± 5%  # Loose.") && has("options   --drum flat"));

    folder.write("p.expect", "mercury-expect 1\ntime at most 1 ms\n");
    CHECK(folder.run("mercury test --update p.expect").status == 1);
    CHECK_THAT(folder.read("p.expect"), has("at most 1 ms"));
}

TEST_CASE("an endless program is recorded only as far as --max-orders") {
    const Folder folder;
    folder.write("p.mer", "1) y = φ sin(y)\njump 1\n");
    folder.write("p.expect", "mercury-expect 1\nlimit 5 min\n");
    CHECK(folder.run("mercury test --update p.mer").status == 1);
    CHECK(folder.read("p.expect") == "mercury-expect 1\nlimit 5 min\n");
    CHECK(folder.run("mercury test --update p.mer --as p.part.expect -- --max-orders 500").status ==
          0);
    CHECK_THAT(folder.read("p.part.expect"), has("stop      limit"));
    CHECK(folder.run("mercury test p.part.expect").status == 0);
}

TEST_CASE("a mistake in a file is named with its line, and bad usage has status 2") {
    for (const auto& [items, cause] :
         {std::pair{"tyme 1 s", "p.expect:2: 'tyme' is not an item"},
          {"time 5", "p.expect:2: '5' is not a time"},
          {"time 1e99 h", "p.expect:2: '1e99 h' is not a time"},
          {"time 1 s\n\ntime 2 s", "p.expect:4: 'time' is given twice"},
          {"printed\n|1", "p.expect:3: a printed line has a | at each end"},
          {"|1|", "p.expect:2: a row belongs"},
          {"reads 13", "p.expect:2: '13' is not a list"},
          {"program \"p.asm", "p.expect:2: a quotation mark"},
          {"options --backing moon", "p.expect: --backing"},
          {"data -", "standard input"},
          {"program gone.mer", "gone.mer"}}) {
        const Process process = tried(items);
        CHECK(process.status == 1);
        CHECK_THAT(process.out, has(cause));
    }
    const Folder folder;
    folder.write("p.asm", counting);
    for (const char* usage :
         {"", ".", "gone", "p.asm", "--update .", "--update p.asm -- --nonsense",
          "--update gone.mer", "--update p.asm --as p.txt"}) {
        INFO(usage);
        CHECK(folder.run(std::string("mercury test ") + usage).status == 2);
    }
    folder.write("p.expect", "mercury-expect 2\n");
    CHECK_THAT(folder.run("mercury test .").out, has("version '2'"));
    CHECK(folder.run("mercury test --update p.asm").status == 2);
    CHECK(folder.read("p.expect") == "mercury-expect 2\n");
}

TEST_CASE("a file of version 1 holds, however an editor has saved it") {
    CHECK(shell("mercury test tests/fixtures/expect-v1.expect").status == 0);
    const Folder folder;
    folder.write("p.mer", squares);
    REQUIRE(folder.run("mercury test --update p.mer").status == 0);
    CHECK(folder
              .run("sed 's/$/ \\r/' p.expect | iconv -f UTF-8 -t UTF-16 >p.windows.expect && "
                   "mercury test p.windows.expect")
              .status == 0);
}
