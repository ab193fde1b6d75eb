// `mercury debug`, as a script would use it.
#include "tests/ui/shared/debugger/samples.hpp"

using namespace mercury;
using namespace mercury::testing;

namespace {

Process debug_text(std::string_view program, std::string_view commands,
                   const std::string& options = "") {
    const Scratch scratch;
    scratch.write("p.mer", program);
    return shell("cd " + scratch.path("") + " && mercury debug p.mer " + options, commands);
}

} // namespace

TEST_CASE("Piped commands get plain replies, with the teleprinter's output among them") {
    const Process run = debug_text(squares, "break 5 if i = 3\ncontinue\nprint y\nstep\np y\n"
                                            "reverse-step\nprint y\nset y = 100\ndelete\nuntil 7\n"
                                            "info output\nlist 2,3\nquit\nprint y\n");
    REQUIRE(run.err.empty());
    REQUIRE(run.status == 0);
    REQUIRE(run.out == "2\ty = 0\n"
                       "Breakpoint 1 at line 5 if i = 3\n"
                       "   1     5  \n"
                       "Breakpoint 1, line 5\n5\ty ≈ y + xi\n"
                       "5\n"
                       "6\tprint (y) 3, 0\n"
                       "14\n"
                       "Breakpoint 1, line 5\n5\ty ≈ y + xi\n"
                       "5\n"
                       " 109  \n7\trepeat\n"
                       "   1     5   109  \n"
                       "2\ty = 0\n3\ti = 1(1)10\n");
}

TEST_CASE("reverse-continue to a watchpoint stops just before the write") {
    const Process run = debug_text(squares, "c\nwatch y\nrc\nprint y\nstepi\nprint y\n");
    REQUIRE_THAT(run.out, has("Program ended at ") &&
                              has("Watchpoint 1: y\nOld value = 385\nNew value = 285\n"
                                  "5\ty ≈ y + xi\n=> "));
    REQUIRE_THAT(run.out, has("\n285\nWatchpoint 1") && Catch::Matchers::EndsWith("\n385\n"));
}

TEST_CASE("A script is not left in a loop that waits for the hand switches") {
    const Scratch scratch;
    const Process run =
        shell("mercury debug " +
                  scratch.write("p.asm", "610 9.0 (1\n200 9.0\n280 v2\n590 v1\n990 0 (2\n"),
              "continue\nset $switches = 1\ncontinue\n");
    REQUIRE_THAT(run.out, has("only the hand switches can end") && has("Program halted"));
}

TEST_CASE("A mistake names its line, and the next command is still obeyed") {
    const std::string mistakes =
        "frobnicate\nbreak 99\nbreak 5 if\nprint z3\nset i = 0.5\nwatch 3\n"
        "load p.mer\nsave p.mer\ndelete 4\ngoto soon\nfinish\nx/3q x0\n"
        "info nothing\nstep -1\nre\ncatch floppy\nprint\n";
    const Process run = debug_text(squares, mistakes + "print 1 + 1\n");
    REQUIRE(run.out == "2\ty = 0\n2\n");
    const std::vector<std::string_view> errors = split_lines(run.err);
    REQUIRE(errors.size() == split_lines(mistakes).size());
    REQUIRE(errors[1] == "<stdin>:2: error: there is no line 99: p.mer has lines 1 to 8");
    REQUIRE(errors[7] ==
            "<stdin>:8: error: p.mer is not a save state, so it has not been replaced");
    REQUIRE(debug_text("y = (", "").status == 2);
    REQUIRE(debug_text(squares, "", "--data -").status == 2);
}

TEST_CASE("Labels, chapters and a routine's windows can be seen") {
    REQUIRE_THAT(debug_text(chapters, "break 1/1\nc\nbt\nfinish\n").out,
                 has("#0  line 2: 1) z ≈ z + 1\n#1  line 8: down 1/1\n9\tprint (z) 1, 0\n"));
    const Process run = debug_text(product, "catch write 141\nc\ninfo windows\nn\nx/2 aux(400)\n");
    REQUIRE_THAT(run.out, has("Catchpoint 1, drum write sector 141 from page 17\n") &&
                              has("Within the routine") && has("p = 16") &&
                              has("aux(401)      1120.00000"));
}

TEST_CASE("A step by transfers says what moved, and info profile what to change") {
    const std::string program = "x → 31\nφ6(64) x0, 32\nk = 1(1)50\ny = φsqrt(2)\nrepeat\nend\n";
    const std::string moved =
        "After drum read sector 130 to page 15: auxiliary addresses 64 to 95.\nWaited ";
    REQUIRE_THAT(debug_text(program, "stept\n").out, has(moved) && has("moved in 7.68 ms"));
    REQUIRE_THAT(debug_text(program, "stept 2\nreverse-stept\n").out, has(moved));
    REQUIRE_THAT(debug_text(program, "step\n").out, !has("After"));
    REQUIRE_THAT(debug_text(program, "c\ninfo profile\n").out,
                 has("transfers") && has("384.0 ms") && has("quickie"));
    REQUIRE_THAT(debug_text(program, "c\nreverse-continue\ninfo profile\n").out, !has("quickie"));
}

TEST_CASE("Machine code is debugged by its lines, labels and registers") {
    const Scratch scratch;
    const std::string path =
        scratch.write("p.asm", "101 -2\n400 sum (loop\n440 one\n410 sum\n181 loop\n990\n"
                               "+0 (sum\n+1 (one\n");
    const Process run = shell("mercury debug " + path,
                              "break loop if b1 = 0\nc\np sum\nset one = 5\nsi 2\np $a\nc\n"
                              "watch sum\nrc\np sum\n");
    REQUIRE(run.err.empty());
    REQUIRE_THAT(run.out, has("Breakpoint 1, line 2\n2\t400 sum (loop\n2\n") &&
                              has("\n7\nProgram halted") &&
                              Catch::Matchers::EndsWith("4\t410 sum\n2\n"));
}

TEST_CASE("A state saved by one command is taken up by another") {
    const Scratch scratch;
    scratch.write("p.mer", squares);
    const std::string debug = "cd " + scratch.path("") + " && mercury debug ";
    const Process first = shell(debug + "p.mer", "b 5 if i >= 4\nc\nsave a.state\nc\np y\n"
                                                 "load a.state\np y\nc\np y\n");
    REQUIRE_THAT(first.out, has("\n30\nLoaded a.state.\n5\ty ≈ y + xi\n14\n") &&
                                Catch::Matchers::EndsWith("\n30\n"));
    scratch.write("p.mer", "end\n");
    REQUIRE_THAT(shell(debug + "a.state", "c\np y\n").out, Catch::Matchers::EndsWith("\n385\n"));
}

TEST_CASE("An image gets the machine as it stands on leaving, and nothing that was taken back") {
    const Scratch scratch;
    scratch.write("p.mer", "x → 0\nx0 = 1\nφ7 (5) x0, 1\nx0 = 2\nφ7 (5) x0, 1\nend\n");
    const std::string debug =
        "cd " + scratch.path("") + " && mercury debug p.mer " +
        GENERATE("--drum-image d.img", "--backing ladder --ladder-image d.img");
    REQUIRE(shell(debug, "c\nbreak 4\nrc\n").status == 0);
    REQUIRE_THAT(shell(debug, "p aux(5)\n").out, Catch::Matchers::EndsWith("\n1\n"));
}

TEST_CASE("Ctrl-C ends a continue, and a request to stop ends the debugger") {
    const Scratch scratch;
    scratch.write("p.mer", "print (77) 2, 0\n1) y = y + 1\njump 1\n");
    scratch.write("commands", "continue\nprint 6*7\n");
    const std::string signal = GENERATE("INT", "TERM");
    // The signal is sent once the program's own output shows that it is running.
    const Process run = shell("cd " + scratch.path("") + "; signal=" + signal + R"(
        touch out; mercury debug p.mer < commands > out &
        for try in $(seq 1000); do grep -q '^ 77' out && break; sleep 0.01; done
        kill -$signal $!; wait $!; status=$?; cat out; exit $status)");
    REQUIRE_THAT(run.out, has("Interrupted.\n"));
    REQUIRE(run.out.ends_with("\n42\n") == (signal == "INT"));
    REQUIRE(run.status == (signal == "INT" ? 0 : 130));
}

TEST_CASE("run stops at a breakpoint on the first line every time") {
    const std::string between =
        GENERATE("", "step\n", "step\nreverse-step\n", "set z = 1\n", "goto start\n", "c\nrc\n");
    const Process run = debug_text(squares, "break 2\nrun\n" + between + "print 77\nrun\nrun\n");
    REQUIRE_THAT(run.out, Catch::Matchers::EndsWith("\n77\nBreakpoint 1, line 2\n2\ty = 0\n"
                                                    "Breakpoint 1, line 2\n2\ty = 0\n"));
    REQUIRE_THAT(debug_text(squares, "set z = 5\nbreak 3\nrun\nprint z\n").out,
                 Catch::Matchers::EndsWith("\n5\n"));
}

TEST_CASE("goto takes a time in each of its spellings") {
    const std::string expected = debug_text(squares, "goto 0.3 s\n").out;
    REQUIRE_THAT(expected, has("At 0."));
    const std::string time = GENERATE("0.3", "300000 µs", "300000μs", "0.1 s 200 ms");
    CHECK(debug_text(squares, "goto " + time + "\n").out == expected);
}

TEST_CASE("tbreak stops once, ignore passes hits over, and clear removes") {
    const Process once = debug_text(squares, "tbreak 5\nc\np i\ninfo breakpoints\nc\n");
    REQUIRE_THAT(once.out, has("reakpoint 1, line 5\n5\ty ≈ y + xi\n1\nNo breakpoints") &&
                               has("Program ended"));
    const Process ignored = debug_text(squares, "b 5\nignore 1 3\nc\np i\ninfo b\nc\np i\n");
    REQUIRE_THAT(ignored.out, has("\n4\nBreakpoint 1 at line 5, hit 4 times\n") &&
                                  Catch::Matchers::EndsWith("\n5\n"));
    // A hit that is passed over does not lengthen a step, nor hide a second breakpoint.
    REQUIRE_THAT(debug_text(squares, "b 3\nignore 1 5\nstep\n").out,
                 Catch::Matchers::EndsWith("\n3\ti = 1(1)10\n"));
    REQUIRE_THAT(debug_text(squares, "b 5\nb 5\nignore 1 5\nc\n").out, has("Breakpoint 2, line 5"));
    const Process cleared = debug_text(squares, "b 4\nb 5\nb 5\nclear 5\nc\nclear\nclear 6\nc\n");
    REQUIRE_THAT(cleared.out, has("Deleted breakpoint 2.\nDeleted breakpoint 3.\n") &&
                                  has("Deleted breakpoint 1.\n") && has("Program ended"));
    REQUIRE(cleared.err == "<stdin>:7: error: there is no breakpoint at 6\n");
}

TEST_CASE("A value that is nearly 10 is not shown as 10, and a comparison says so too") {
    // Each of the ten rounded sums forces a last bit, which is 2^-25 between 8 and 16.
    const Process run =
        debug_text("i = 1(1)10\nx = x + 1\ny ≈ y + 1\nrepeat\nz = 0.1\nend\n",
                   "c\np x\np y\np x = 10\np y == 10\np z = 0.1\np x > 3 and i ≠ 10\n"
                   "info variables\n");
    REQUIRE_THAT(run.out, has("\n10.0000000") && has("\nx = 10.0000000") &&
                              has("\n10\nfalse (the two sides differ only by rounding)\n"
                                  "true\ntrue\nfalse\n"));
}

TEST_CASE("A state is known by its mark, and ~ is the home folder") {
    const Scratch scratch;
    const std::string program = scratch.write("p.mer", squares);
    const std::string home = "HOME=" + scratch.path("") + " mercury debug ";
    REQUIRE(shell(home + program, "until 7\nsave ~/a.sav\nload ~/a.sav\n").err.empty());
    REQUIRE_THAT(shell(home + scratch.path("a.sav"), "p y\n").out,
                 Catch::Matchers::EndsWith("\n1\n"));
}

TEST_CASE("Another tape can be put in the reader, and the recordings hold no step taken back") {
    const Scratch scratch;
    scratch.write("p.mer", "1) read (x)\nprint (x) 2, 0\nhoot\njump 1\n→\n1 2\n");
    scratch.write("more", "3 4\n");
    scratch.write("all", "1 2\n3 4\n");
    const std::string here = "cd " + scratch.path("") + " && mercury ";
    const Process run = shell(here + "debug p.mer --punch a.tape --wav a.wav",
                              "c\ntape more\nc\nrc\nc\nsave a.state\n");
    REQUIRE(run.err.empty());
    REQUIRE_THAT(run.out, has("for want of data") && has("  3    4"));
    REQUIRE(shell(here + "run p.mer --data all --punch b.tape --wav b.wav").status == 3);
    REQUIRE(scratch.read("a.tape") == scratch.read("b.tape"));
    REQUIRE((scratch.read("a.wav") == scratch.read("b.wav")));
    REQUIRE(shell(here + "debug p.mer --punch p.mer").status == 2);
    REQUIRE(shell(here + "debug p.mer --wav -").status == 2);
}

TEST_CASE("Ferranti's form is debugged by its lines, labels and chapters") {
    const Scratch scratch;
    const std::string path = scratch.write("p.pig", two_chapters_in_ferranti_form);
    const Process run =
        shell("mercury debug " + path, "p v2/2\nbreak v1/2\nc\nbt\np v2/2\ndelete\nfinish\np v2/1\n"
                                       "next 7\np $b1\nc\nc\n");
    REQUIRE(run.err == "<stdin>:1: error: v2/2 is in chapter 2, which is not in core\n");
    REQUIRE_THAT(run.out, has("Breakpoint 1, line 18\n") &&
                              has("#0  line 18: 300 1 (1\n#1  line 8: D v/2\n0\n9\t171 0\n1\n") &&
                              has("9\t171 0\n1020\nProgram halted") && has("Program ended"));
}

TEST_CASE("A drum with no program is booted, and a number can be tapped") {
    const Scratch scratch;
    // Adds up each setting of the switches until three have been given, and then stops in a loop.
    scratch.write("sector0.txt", "0 101 -2\n1 610 40\n2 200 40\n3 280 5\n4 590 1\n5 220 41\n"
                                 "6 210 41\n7 610 40\n8 200 40\n9 280 7\n10 171 0\n11 181 1\n"
                                 "12 590 12\n");
    const std::string here = "cd " + scratch.path("") + " && mercury ";
    REQUIRE(shell(here + "drum put d.img sector0.txt").status == 0);
    const Process run = shell(here + "debug d.img", "list\ntap 137\nstep\nbreak *0.5\nc\np $s\n"
                                                    "save a.state\n");
    REQUIRE_THAT(run.err, has("a drum has no source lines"));
    REQUIRE_THAT(run.out, has("\n2\nSaved"));
    REQUIRE_THAT(shell(here + "debug a.state", "c\np short(41)\nrc\nc\np short(41)\n").out,
                 has("Program ended") && Catch::Matchers::EndsWith("\n138\n"));
}
