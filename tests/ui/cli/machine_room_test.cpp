// Ferranti's form at the command line, programs on tape, booting a drum, and the console.

#include "tests/support/catch.hpp"
#include "tests/ui/cli/folder.hpp"

#include <algorithm>
#include <fmt/format.h>

using namespace mercury::testing;
using namespace std::string_literals;

namespace {

/// Prints a title, and then the integer that follows the E line, plus 1.
constexpr const char* adding_pig = "T\nSUM\n~~\nC1\nR1\nQ18\n320 1\nQ11\n990\nE v/1\n41\n";

/// Prints the switches at each stop.
constexpr const char* showing_pig = "C1\nR1\n990\n610 40\n200 40\nQ11\n590 v\nE v/1\n";

/// Brings sector 5 to page 1 and enters it.
constexpr const char* bootstrap = "0 670 5\n1 680 1\n2 590 1.0 ; enter it\n";

} // namespace

TEST_CASE("every command that takes a program takes Ferranti's form") {
    const Folder folder;
    folder.write("p.pig", adding_pig);
    folder.write("d.txt", "6\n");
    CHECK_THAT(folder.run("mercury run p.pig").out, has("SUM\n") && has("\n42  "));
    CHECK_THAT(folder.run("mercury run p.pig --data d.txt").out, has("\n7  "));
    CHECK_THAT(folder.run("mercury run -", adding_pig).out, has("\n42  "));
    CHECK(folder.run("mercury check p.pig && mercury compare p.pig").status == 0);
    CHECK_THAT(folder.run("mercury list p.pig").out, has("chapter 1: pages 1") && has("7  320 1"));
    CHECK_THAT(folder.run("mercury run p.pig --profile --trace").err, has("Q18") && has("320 1"));

    folder.write("root.pig", "C1\nR1\n400 2\nQ12\n990\nE v/1\n");
    const Process fault = folder.run("mercury run root.pig");
    CHECK(fault.status == 1);
    CHECK_THAT(fault.err, has("root.pig:4:1: error"));
    folder.write("q.mer", "x = 1\n");
    CHECK_THAT(folder.run("mercury run p.pig q.mer").err, has("cannot share a tape"));
}

TEST_CASE("a drum image does not overlay the chapters of a .pig program") {
    const Folder folder;
    folder.write("p.pig", "C1\nR1\nD v/2\n620 2\n990\nC2\nR2\n620 1\nU\nE v/1\n");
    CHECK(folder.run("mercury run p.pig --drum-image d; mercury run p.pig --drum-image d").out ==
          "1212");
    CHECK(folder.run("mercury drum list d").out.empty());
}

TEST_CASE("each keyboard punches its own signs in rows 24, 12 and 29") {
    const Folder folder;
    const auto punched = [&](const std::string& name, const std::string& text) {
        folder.write(name, text);
        return folder.run("mercury tape punch " + name).out;
    };
    CHECK(punched("a.pig", "×1v2n3x") == "\x18\x01\x0C\x02\x1D\x13\x18\x1E\x0D");
    CHECK(punched("a.mer", "φ1≈2′~'×->// note") == "\x18\x01\x0C\x02\x1D\x0C\x1D\x03\x14\x1E\x0D");
    CHECK(punched("a.txt", "×v") == "\x18\x1B\x16\0\x1E\x0D"s);
    CHECK(folder.run("mercury tape punch --as ferranti -", "v").out == "\x0C\x1E\x0D");
    CHECK_THAT(folder.run("mercury tape punch --as autocode -", "x = 1\ny = 5%").err,
               has("<stdin>:2:6: error"));

    folder.write("copy.asm", "600 0 (1\n630 0\n590 v1\n");
    CHECK(folder.run("mercury run copy.asm --data a.pig").out == "×1v2n3×\n");
    CHECK(folder.run("mercury run copy.asm --data a.txt").out == "×V\n");
}

TEST_CASE("a program runs from tape as from its text, and is printed so that it runs again") {
    const Folder folder;
    folder.write("p.pig", adding_pig);
    folder.write("p.mer", "caption\n2×3\nread(a)\na' ~ a + 7 // nine\ny = φ sqrt(a′)\n"
                          "print(y) 1, 0\n->\n2 // two\n");
    for (const std::string name : {"p.pig", "p.mer"}) {
        INFO(name);
        const Process text = folder.run("mercury run --stats text.json " + name);
        REQUIRE(folder.run("mercury tape punch " + name + " t").status == 0);
        const Process tape = folder.run("mercury run --stats tape.json t");
        CHECK(tape.status == 0);
        CHECK(tape.out == text.out);
        CHECK(folder.json("tape.json")["machine_time_us"] ==
              folder.json("text.json")["machine_time_us"]);
        CHECK(folder.run("mercury tape print t | mercury run -").out == text.out);
    }
    CHECK(folder.run("mercury run t").out == "2×3\n 3  ");
    CHECK_THAT(folder.run("mercury tape print t").out,
               has("2×3\n") && has("A′ ≈ A + 7\nY = φ SQRT(A′)\n"));
    CHECK_THAT(folder.run("mercury tape print --as text t").out, has("An v A + 7"));
}

TEST_CASE("a character that cannot be punched in Ferranti's form is pointed out") {
    const Folder folder;
    folder.write("sound.pig", adding_pig);
    folder.write("p.pig", "C1\nR1\n(What? 50%)\n990\nE v/1\n");
    CHECK(folder.run("mercury tape punch sound.pig t").err.empty());
    CHECK_THAT(folder.run("mercury tape punch p.pig t").err, has("p.pig:3:10: warning"));
}

TEST_CASE("a tape may have a leader, erasures and bare carriage returns") {
    const Folder folder;
    // C1, R1, 620 7 with an erasure in it, 990, E v/1.
    folder.write("old.mer",
                 "\0\0\0\0\x1B\x03\0\x01\x1E\x1B\x12\0\x01\x1E\x1E\x0D\x16\x1F\x02\x10\x07"
                 "\x1E\0\0\x19\x19\x10\x1E\x1B\x05\0\x0C\x17\x01\x1E\0\0"s);
    CHECK(folder.run("mercury run old.mer").out == "7");
}

TEST_CASE("an error in a program on tape names the tape and the line") {
    const Folder folder;
    folder.write("p.pig", "C1\nR1\n590 v7\nE v/1\n");
    folder.write("p.mer", "chapter 0\nx = 1\njump 7\nclose\n");
    for (const std::string name : {"p.pig", "p.mer"}) {
        const Process result = folder.run("mercury tape punch " + name + " t; mercury run t");
        CHECK(result.status == 2);
        CHECK(result.err.starts_with("t:3:"));
    }
}

TEST_CASE("listings go on a drum, come off it the same, and boot") {
    const Folder folder;
    folder.write("sector00.txt", bootstrap);
    folder.write("more", "sector 5\n0 620 7\n1 670 9\n2 690 1\n3 990 0\n");
    REQUIRE(folder.run("mercury drum put d sector00.txt more").status == 0);
    const std::string image = folder.read("d");
    CHECK(folder.run("mercury drum list d >all; mercury drum put e all; cmp d e").status == 0);
    CHECK_THAT(folder.run("mercury drum list d 5").out, has("620 7") && !has("680 1"));

    CHECK(folder.run("mercury boot d --stats s.json").out == "7");
    CHECK(folder.json("s.json")["orders"] == 7);
    CHECK(folder.read("d") == image);
    CHECK(folder.run("mercury boot d --save").status == 0);
    CHECK_THAT(folder.run("mercury drum list d 9 9").out, has("620 7"));

    SECTION("a correction leaves the rest of its sector") {
        CHECK(folder.run("mercury drum put d - && mercury boot d", "sector 5\n0 620 8\n").out ==
              "8");
    }
    SECTION("a slip loses nothing") {
        const std::string saved = folder.read("d");
        folder.write("bad7", "0 620 1\n64 620 1\n");
        for (const auto& [command, message] :
             {std::pair{"drum put d more bad7", "bad7:2:1: error"},
              {"drum put more sector00.txt", "more: not a Mercury drum image"},
              {"drum list d 9 5", "comes before"},
              {"boot absent", "absent: cannot read it"},
              {"boot d --stats d", "would write over it"},
              {"boot d --drum-image e", "--save"},
              {"run d", "try mercury boot d"}}) {
            INFO(command);
            const Process result = folder.run("mercury "s + command);
            CHECK(result.status == 2);
            CHECK_THAT(result.err, has(message));
        }
        CHECK(folder.read("d") == saved);
    }
}

TEST_CASE("a booted drum ends calmly at a loop stop, and reads what is tapped") {
    const Folder folder;
    // Waits for a switch, punches the low five, waits for none, and stops after three digits.
    folder.write("s0", "0 101 -2\n1 610 30\n2 200 30\n3 280 5\n4 590 1\n5 627 0\n"
                       "6 610 30\n7 200 30\n8 280 6\n9 181 1\n10 590 10\n");
    const Process result = folder.run("mercury drum put d s0; mercury boot d --tap 201");
    CHECK(result.out == "412");
    CHECK(result.status == 0);
    CHECK_THAT(result.err, has("d: note:"));
}

TEST_CASE("--console asks at each stop for the switches") {
    const Folder folder;
    folder.write("p.pig", showing_pig);
    const Process result = folder.run("mercury run p.pig --console",
                                      "5\n\n1000000001\nonly 1 3\nswitches 7\nquit\n9\n");
    CHECK(numbers_in(result.out) == std::vector<double>{5, 5, 513, 10, 7});
    CHECK(result.status == 0);
    CHECK(folder.run("mercury run p.pig --console", "5").status == 0);
    const Process wrong = folder.run("mercury run p.pig --console", "1024\n5\n");
    CHECK(wrong.status == 2);
    CHECK_THAT(wrong.err, has("from 0 to 1023"));
}

TEST_CASE("--console changes the tape, and an error names the new one") {
    const Folder folder;
    folder.write("p.mer", "1) read(x)\nprint(2x) 1, 0\njump 1\n->\n1\n");
    folder.write("two and three", "2\n3\n");
    folder.write("bad", "four\n");
    const Process result =
        folder.run("mercury run p.mer --console", "tape two and three\n\ntype 4\n");
    CHECK(numbers_in(result.out) == std::vector<double>{2, 4, 6, 8});
    CHECK(result.status == 3);
    CHECK_THAT(folder.run("mercury run p.mer --console", "tape bad\n").err,
               has("of bad)") && !has("p.mer:5"));
}

TEST_CASE("a loop that can only wait for the operator ends the run, or asks") {
    const Folder folder;
    // Each waits for any switch: silently, hooting, counting, slowly, and with the drum or Q12.
    const std::string body =
        GENERATE("", "580|300 -20|380 *|", "121 1|", "640 0|",
                 "101 -99|300 -999|380 *|171 0|181 -3*|", "670 9|690 9|", "400 0|Q12|");
    std::string program = "C1|R1|" + body + "610 40|200 40|280 v1|590 v|Q11 (1|990|E v/1|";
    std::ranges::replace(program, '|', '\n');
    folder.write("p.pig", program);
    INFO(program);
    const Process alone = folder.run("mercury run p.pig --max-orders 200000000");
    CHECK(alone.status == 0);
    CHECK_THAT(alone.err, has("note: stopped in an endless") && has("hand switches"));
    CHECK(numbers_in(folder.run("mercury run p.pig --console", "\n5\n").out) == std::vector{5.0});
    if (!body.starts_with("101")) { // The slow one would miss a tap.
        CHECK(numbers_in(folder.run("mercury run p.pig --tap 300").out) == std::vector{8.0});
    }
}

TEST_CASE("a loop that is doing something is left to run") {
    const Folder folder;
    const std::string note = "101 -50|580|300 -{}|380 *|171 0|181 -4*|";
    const std::string tune = fmt::format(fmt::runtime(note + note), 20, 30);
    const std::string body = GENERATE_COPY(as<std::string>{}, tune,
                                           tune + fmt::format(fmt::runtime(note), 40) + "610 40|",
                                           "610 40|400 44|430 2|410 44|", "610 40|620 0|");
    std::string program = "C1|R1|" + body + "590 v|E v/1|";
    std::ranges::replace(program, '|', '\n');
    folder.write("p.pig", program);
    INFO(program);
    CHECK(folder.run("mercury run p.pig --max-orders 300000").status == 4);
}

TEST_CASE("a program is not ended while it is still on its way to an endless loop") {
    const Folder folder;
    // Counts for about 3 s, and only then stores 7 and hoots.
    folder.write("p.pig", "C1\nR1\n101 -49\n300 -999 (1\n380 *\n171 0\n181 v1\n300 7\n210 40\n"
                          "580 (2\n590 v2\nE v/1\n");
    CHECK(folder.run("mercury run p.pig --dump d.json").status == 0);
    CHECK(folder.json("d.json")["core"][80] == 7);
    folder.write("p.asm", "610 40 (a\n590 a\n");
    CHECK_THAT(folder.run("mercury run p.asm").err, has("reads the hand switches"));
}

TEST_CASE("the console's initial transfer keeps core") {
    const Folder folder;
    // With no switch set, stores 7 in page 2 and hoots. With one, punches what is there.
    folder.write("s0", "0 610 30\n1 200 30\n2 280 7\n3 300 7\n4 210 2.0\n5 580 0\n6 590 5\n"
                       "7 630 2.0\n8 590 8\n");
    REQUIRE(folder.run("mercury drum put d s0").status == 0);
    const Process result = folder.run("mercury boot d --console", "only 5; initial-transfer\n");
    CHECK(result.out == "7");
    CHECK(result.status == 0);
}

TEST_CASE("data runs from a tape as from its text") {
    const Folder folder;
    folder.write("p.pig", "C1\nR1\nQ18\nQ8\n590 v\nE v/1,1 // one\n// then\n2\n");
    folder.write("d.txt", "// data\n1\n2\n");
    folder.write("d.csv", "a,b\n1,2\n");
    for (const std::string command :
         {"run p.pig", "tape punch p.pig t; mercury run t", "run p.pig --data d.csv",
          "tape punch d.txt u; mercury run p.pig --data u",
          "tape punch d.csv v; mercury run p.pig --data v"}) {
        INFO(command);
        CHECK(folder.run("mercury " + command).out == "\n 1  \n 2  ");
    }
    CHECK_THAT(folder.run("mercury run p.pig d.csv").err, has("with --data d.csv"));
}

TEST_CASE("every command that takes data takes a spreadsheet") {
    const Folder folder;
    folder.write("p.mer", "read(i)\nread(j)\nprint(i + j) 1, 0\n");
    folder.write("good.csv", "i;j\n300;21\n");
    folder.write("bad.tsv", "1\t\t3\n");
    folder.write("late.csv", "i,j\n\n1,2.5\n");
    for (const auto& [command, before, after] : {std::tuple{"run p.mer --data $F", "", ""},
                                                 {"run p.mer --console", "tape $F", ""},
                                                 {"debug p.mer --data $F", "continue", ""},
                                                 {"debug p.mer", "tape $F", "continue"},
                                                 {"repl --data $F", "read(i)\nread(j)", "i + j"}}) {
        const auto with = [&, line = fmt::format("printf \"{}\n{}\n\" | mercury {} 2>&1", before,
                                                 after, command)](const std::string& file) {
            return folder.run("F=" + file + "; " + line).out;
        };
        INFO(command);
        CHECK_THAT(with("good.csv"), has("321") && has("good.csv:1:1: note"));
        CHECK_THAT(with("bad.tsv"), has("row 1, column 2 is empty"));
        CHECK_THAT(with("late.csv"), has("late.csv:3:3") || has("line 3 of late.csv"));
    }
    CHECK_THAT(folder.run("mercury repl", "read(x)\n0.5,12\nread(x)\n1.5,14\n").err,
               has("looks like a table"));
    CHECK(folder.run("mercury compare p.mer --data good.csv").status == 0);
    CHECK(folder.run("mercury compare p.mer --data bad.tsv").status == 2);
}
