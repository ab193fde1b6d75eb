// `mercury debug`, as a script would use it.
#include "tests/ui/debugger/samples.hpp"

using namespace mercury;
using namespace mercury::testing;
using Catch::Matchers::Contains;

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
    REQUIRE_THAT(run.out, Contains("Program ended at ") &&
                              Contains("Watchpoint 1: y\nOld value = 385\nNew value = 285\n"
                                       "5\ty ≈ y + xi\n=> "));
    REQUIRE_THAT(run.out, Contains("\n285\nWatchpoint 1") && Catch::Matchers::EndsWith("\n385\n"));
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
                 Contains("#0  line 2: 1) z ≈ z + 1\n#1  line 8: down 1/1\n9\tprint (z) 1, 0\n"));
    const Process run = debug_text(product, "catch write 141\nc\ninfo windows\nn\nx/2 aux(400)\n");
    REQUIRE_THAT(run.out, Contains("Catchpoint 1, drum write sector 141 from page 17\n") &&
                              Contains("Within the routine") && Contains("p = 16") &&
                              Contains("aux(401)      1120 "));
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
    REQUIRE_THAT(run.out, Contains("Breakpoint 1, line 2\n2\t400 sum (loop\n2\n") &&
                              Contains("\n7\nProgram halted") &&
                              Catch::Matchers::EndsWith("4\t410 sum\n2\n"));
}

TEST_CASE("A state saved by one command is taken up by another") {
    const Scratch scratch;
    scratch.write("p.mer", squares);
    const std::string debug = "cd " + scratch.path("") + " && mercury debug ";
    const Process first = shell(debug + "p.mer", "b 5 if i >= 4\nc\nsave a.state\nc\np y\n"
                                                 "load a.state\np y\nc\np y\n");
    REQUIRE_THAT(first.out, Contains("\n30\nLoaded a.state.\n5\ty ≈ y + xi\n14\n") &&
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
    REQUIRE_THAT(run.out, Contains("Interrupted.\n"));
    REQUIRE(run.out.ends_with("\n42\n") == (signal == "INT"));
    REQUIRE(run.status == (signal == "INT" ? 0 : 130));
}
