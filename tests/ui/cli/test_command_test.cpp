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
          "time at most 1 s\ncomputing 1 ms", "reads none", "stop end # as it should"}) {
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

TEST_CASE("recording again keeps the data, the options and the program's other files") {
    const Folder folder;
    folder.write("p.mer", "read(x)\n");
    folder.write("rest.mer", "print(x) 2, 0\nend\n");
    folder.write("d.txt", "21\n");
    folder.write("e.txt", "34\n");
    REQUIRE(folder.run("mercury test --update p.mer -- rest.mer --data d.txt --drum flat").status ==
            0);
    const std::string text = folder.read("p.expect");
    CHECK(folder.run("mercury test --update ./p.mer").out ==
          "ok     ./p.expect\n1 passed, 0 failed\n");
    CHECK(folder.read("p.expect") == text);
    CHECK(folder.run("mercury test --update p.mer -- --data e.txt --switches 3").status == 0);
    CHECK_THAT(folder.read("p.expect"),
               has("p.mer rest.mer\ndata      e.txt\noptions   --drum flat --switches 3\n") &&
                   has("| 34  |"));

    const std::string last = folder.read("p.expect");
    CHECK_THAT(folder.run("echo >e.txt; mercury test --update .").out,
               has("Nothing was recorded") && has("1 failed"));
    CHECK(folder.read("p.expect") == last);
}

TEST_CASE("one program's test is not recorded over another's") {
    const Folder folder;
    folder.write("a.mer", squares);
    folder.write("a.asm", counting);
    CHECK(folder.run("mercury test --update a.mer a.asm").status == 2);
    CHECK(folder.run("ls").out == "a.asm\na.mer\n");
    REQUIRE(folder.run("mercury test --update a.mer").status == 0);
    CHECK_THAT(folder.run("mercury test --update a.asm").err, has("the test of a.mer"));
    CHECK_THAT(folder.read("a.expect"), has("a.mer"));
    CHECK(folder.run("mercury test --update a.asm --as a.expect").status == 0);
    CHECK_THAT(folder.read("a.expect"), has("a.asm"));
}

TEST_CASE("--update shows warnings, keeps line ends, and goes on past a bad program") {
    const Folder folder;
    folder.write("a.mer", "prnt (\n");
    folder.write("b.mer", "caption\n50%\nread(x)\n" + fetching + "→\n1,5\n");
    folder.write("b.expect", "\uFEFFmercury-expect 1\r\nwrites\r\nreads # All.\r\n");
    const std::string warnings = folder.run("mercury run b.mer").err;
    REQUIRE_THAT(warnings, has("b.mer:2:3: warning") && has("b.mer:10:"));
    const Process process = folder.run("mercury test --update a.mer b.mer");
    CHECK(process.status == 1);
    CHECK_THAT(process.out, has("does not translate") && has("wrote  b.expect") &&
                                has("b.mer:2:3: warning") && has("b.mer:10:"));
    CHECK_THAT(folder.read("b.expect"),
               Catch::Matchers::StartsWith(
                   "\uFEFFmercury-expect 1\r\nwrites    drum 2\r\nreads     drum ") &&
                   has(" # All.\r\n"));
    CHECK(folder.run("mercury test b.expect").out == "ok     b.expect\n1 passed, 0 failed\n");
}

TEST_CASE("a test that passes still shows a failed check") {
    const Folder folder;
    folder.write("p.mer", "i = 30\nj = ii\nprint (j) 3, 0\n");
    folder.run("mercury test --update p.mer");
    const Process process = folder.run("mercury test p.expect");
    CHECK(process.status == 0);
    CHECK_THAT(process.out, has("ok     p.expect") && has("p.mer:2:5: warning: 900 does not fit"));
}

TEST_CASE("nothing passes untested") {
    const auto passes = [](const std::string& program, const std::string& items) {
        const Folder folder;
        folder.write("p.mer", program);
        folder.write("p.expect", "mercury-expect 1\n" + items);
        return folder.run("mercury test p.expect").status == 0;
    };
    CHECK(!passes(squares, ""));
    CHECK(!passes(squares, "spacing any\nlines\n1 0 0 0 | end\n"));
    CHECK(!passes(squares, "stop end\nlimit 1 ms\n"));
    CHECK(!passes("x = 1/y\n", "printed\n"));
    CHECK(passes("x = 1/y\n", "stop fault\n"));
    CHECK(!passes("read(x)\n", "time at most 1 s\n"));
    CHECK(passes("1) read(i)\nprint(i) 1, 0\nnewline\njump 1\n→\n7\n", "printed\n| 7  |\n"));
}

TEST_CASE("transfers may have an upper limit or a tolerance") {
    const Folder folder;
    folder.write("p.mer", fetching); // Its 40 words lie on two sectors.
    const auto status = [&](const std::string& bounds) {
        folder.write("p.expect", "mercury-expect 1\nwrites " + bounds + "\n");
        return folder.run("mercury test p.expect").status;
    };
    for (const char* holds :
         {"drum 2", "drum at most 2", "drum 3 ± 1", "drum 4 +- 50%", "ladder ≤ 5, drum <= 9"}) {
        INFO(holds);
        CHECK(status(holds) == 0);
    }
    for (const char* fails : {"drum at most 1", "drum 4 ± 1", "drum 3 ± 33%", "ladder at most 9",
                              "drum 2, ladder 2 ± 1"}) {
        INFO(fails);
        CHECK(status(fails) == 1);
    }
}

TEST_CASE("printed text may differ in its last figures or its spacing, if the file says so") {
    const Folder folder;
    folder.write("p.mer", "caption\nx=\nprint(10) 2, 2\nnewline\nprint(0.000025) 0, 4\nprint(-0.1) "
                          "1, 3\nnewline\nend\n");
    const std::string exact = "|X=|\n| 10.00  |\n| 2.5000, -5  -0.100  |\n";
    const auto holds = [&](const std::string& items, std::string_view from, std::string_view to) {
        folder.write("p.expect",
                     "mercury-expect 1\n" + items + "\nprinted\n" + with(exact, from, to));
        const Process process = folder.run("mercury test p.expect");
        REQUIRE_THAT(process.out, has("1 passed") || has("text differs"));
        return process.status == 0;
    };
    CHECK(holds("", "X", "X"));
    CHECK(!holds("", "10.00", "10.01"));
    CHECK(holds("numbers ± 0.01", " 10.00", "  9.99"));
    CHECK(!holds("numbers ± 0.01", " 10.00", "  9.98"));
    CHECK(holds("numbers ± 0.01%", "2.5000, -5", "2.5002, -5"));
    CHECK(!holds("numbers ± 0.01%", "2.5000, -5", "2.5003, -5"));
    CHECK(!holds("numbers ± 50%", "2.5000, -5", "2.5000, -6"));
    CHECK(!holds("numbers ± 50%", "2.5000, -5", "0.0000,-128"));
    CHECK(holds("numbers ± 50% or 0.0001", "2.5000, -5", "0.0000,-128"));
    CHECK(!holds("numbers ± 50%", "-0.100", " 0.100"));
    CHECK(holds("numbers ± 0.2", "-0.100", " 0.100"));
    CHECK(!holds("numbers ± 1", " 10.00", "  10.00"));
    CHECK(!holds("numbers ± 1", "X", "Y"));
    CHECK(!holds("numbers ± 1", "| 10.00  |\n", ""));

    CHECK(holds("spacing any", "X=|\n| 10.00  |", "|\n|X = 10.00|"));
    CHECK(holds("spacing any", ", -5  -0.100  |\n", ",-5 -0.100|\n(no new line at the end)\n"));
    CHECK(!holds("spacing any", "10.00", "1 0.00"));
    CHECK(!holds("spacing any", "10.00", "10.0"));
    CHECK(!holds("spacing any", "-0.100", ""));
    CHECK(holds("spacing any\nnumbers ± 0", "2.5000, -5", "0.000025"));
}

TEST_CASE("a recording can ask for tolerances and limits, and take them away again") {
    const Folder folder;
    folder.write("p.asm", counting);
    folder.write("q.mer", fetching);
    REQUIRE(folder.run("mercury test --update p.asm q.mer").status == 0);
    const std::string exact = folder.read("q.expect");
    REQUIRE(folder
                .run("mercury test --update . --numbers 0.01% --spacing any --time +50% --writes "
                     "+3 --reads 10%")
                .status == 0);
    CHECK_THAT(folder.read("p.expect"),
               has("numbers   ± 0.01%\nspacing   any\n") && has("time      at most 0.005580 s\n"));
    const std::string lenient = folder.read("q.expect");
    CHECK_THAT(lenient, has(" ± 10%\nwrites    drum at most 5\n"));
    CHECK(folder.run("mercury test --update .").status == 0);
    CHECK(folder.read("q.expect") == lenient);
    folder.run("mercury test --update . --numbers exact --spacing exact --time exact --writes "
               "exact --reads exact");
    CHECK(folder.read("q.expect") == exact);
    folder.run("mercury test --update . --time any --reads any");
    CHECK_THAT(folder.read("q.expect"), has("limit     1 h\n\nstop      end\nwrites    drum 2\n"));
}

TEST_CASE("a line added at each end of a long output is shown as just that") {
    const Folder folder;
    const std::string rows =
        "j = 1(1)7\ni = 1(1)300\nx ≈ x + 1\nprint(x) 4, 0\nnewline\nrepeat\nrepeat\n";
    folder.write("p.mer", rows + "end\n");
    REQUIRE(folder.run("mercury test --update p.mer --time any").status == 0);
    folder.write("p.mer", "caption\nfirst\n" + rows + "caption\nlast\nend\n");
    CHECK_THAT(folder.run("mercury test .").out,
               has("printed)\n         +    1 |FIRST|\n         + 2102 |LAST|\n0 passed"));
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
          {"reads drum 99, drum 0", "p.expect:2: 'drum' is given twice"},
          {"reads at most 20", "p.expect:2: 'at most 20' is not a list"},
          {"numbers ± 0,5%", "p.expect:2: '± 0,5%' is not a tolerance"},
          {"numbers ± -1", "p.expect:2: '± -1' is not a tolerance"},
          {"spacing some", "p.expect:2: 'some' is not one of"},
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
          "--update gone.mer", "--update p.asm --as p.txt", "--update p.asm --time soon",
          "--update p.asm --reads 1ms", "--update p.asm --marks m.csv"}) {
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
    CHECK(shell("mercury test tests/fixtures/expect-v1.lenient.expect").status == 0);
    const Folder folder;
    folder.write("p.mer", squares);
    REQUIRE(folder.run("mercury test --update p.mer").status == 0);
    CHECK(folder
              .run("sed 's/$/ \\r/' p.expect | iconv -f UTF-8 -t UTF-16 >p.windows.expect && "
                   "mercury test p.windows.expect")
              .status == 0);
}
