// mercury floppy, φ40-φ42, and the promise that nothing is lost.
#include "tests/support/catch.hpp"
#include "tests/support/running.hpp"
#include "ui/shared/host/real_files.hpp"

namespace mercury::testing {
namespace {

using Numbers = std::vector<double>;

/// A folder with a blank disk, d.img.
struct Workspace : Scratch {
    Workspace() { REQUIRE(run("mercury floppy format d.img").status == 0); }

    Process run(const std::string& command, std::string_view input = {}) const {
        return shell("cd '" + path("") + "' || exit 99\n" + command, input);
    }
    Process run_program(std::string_view program, const std::string& options = {}) const {
        write("p.mer", program);
        return run("mercury run p.mer --floppy d.img " + options);
    }
    /// Runs a program until it has printed something, and then sends it a signal.
    Process signal_program(std::string_view program, const std::string& signal,
                           const std::string& meanwhile = "true") const {
        write("p.mer", program);
        return run("rm -f out; mercury run p.mer --floppy d.img --max-orders 2e10 >out & job=$!\n"
                   "while [ ! -s out ] && kill -0 $job; do sleep 0.01; done\n" +
                   meanwhile + "; kill -" + signal + " $job; wait $job");
    }
    /// Words 0 and 100,000 of file 3.
    Numbers stored() const {
        return numbers_in(run_program("x→1\nφ40(3,0)x0,1\nφ40(3,100000)x1,1\n"
                                      "print(x0)8,0\nprint(x1)8,0\nend\n")
                              .out);
    }
    running::Setup setup() const {
        return {.cards = {{"floppy", {path("d.img")}}}, .files = host::real_files()};
    }
};

constexpr std::string_view write_both = "x→0\nx0=5\nφ41(3,0)x0,1\nφ41(3,100000)x0,1\n";

std::string fault_of(const std::string& statement) {
    const running::Transcript transcript = run_text("x→9\n" + statement + "\nend\n");
    CHECK(transcript.outcome.exit_status() == 1);
    return transcript.messages;
}

} // namespace

TEST_CASE("files go on and off a disk unchanged") {
    const Workspace workspace;
    const std::string bytes = std::string("one\0two", 7) + std::string(70'000, '\0');
    workspace.write("in", bytes);
    CHECK(workspace.read("d.img").size() == 1'025'024);
    CHECK(workspace.run("mercury floppy put d.img 255 in && mercury floppy get d.img 255 out")
              .status == 0);
    CHECK((workspace.read("out") == bytes));
    CHECK(workspace.run("mercury floppy put d.img 4 - && mercury floppy get d.img 4 -", "piped")
              .out == "piped");
    CHECK(workspace.run("mercury floppy ls d.img").out ==
          "File    Bytes  Sectors\n"
          "   4        5        3\n"
          " 255    70007        3\n"
          "8-inch disk, 2 files, 3995 of 4004 sectors free\n");
    CHECK_THAT(workspace.run("mercury floppy rm d.img 4 && mercury floppy check d.img").out,
               has("sound: 8-inch disk, 1 file, 3998"));
    CHECK_THAT(workspace.run("mercury floppy ls d.img --json").out, has("\"bytes\": 70007"));
    CHECK_THAT(workspace.run("mercury floppy get d.img 4 out").err, has("d.img: it has no file 4"));
    CHECK_THAT(workspace.run("mercury floppy rm d.img 4").err, has("d.img: it has no file 4"));
    CHECK((workspace.read("out") == bytes));
}

TEST_CASE("a command that is refused leaves the image as it was") {
    const Workspace workspace;
    workspace.write("large", std::string(1'100'000, 'x'));
    workspace.write("huge", std::string(2'097'153, '\0'));
    REQUIRE(workspace.run("mercury floppy put d.img 1 -", "precious").status == 0);
    const std::string before = workspace.read("d.img");
    const auto [command, reason] = GENERATE(table<std::string, std::string>({
        {"put d.img 1 large", "too full"},
        {"put d.img 1 huge", "too large"},
        {"put d.img 1 absent", "absent: cannot read"},
        {"put d.img 256 large", "1 to 255"},
        {"get d.img 1 ./d.img", "the command reads this file"},
        {"format d.img", "--force"},
        {"put e.img 1 large", "mercury floppy format e.img"},
    }));
    const Process refused = workspace.run("mercury floppy " + command);
    CHECK(refused.status == 2);
    CHECK_THAT(refused.err, has(reason));
    CHECK((workspace.read("d.img") == before));
}

TEST_CASE("format erases a disk when it is told to") {
    CHECK_THAT(Workspace()
                   .run("mercury floppy format d.img --force --size 5.25; mercury floppy ls d.img")
                   .out,
               has("5¼-inch disk, 0 files, 2557 of 2560"));
}

TEST_CASE("a damaged image is reported, never written, and can be salvaged") {
    const Workspace workspace;
    workspace.write("text", std::string(20'000, 'a'));
    workspace.run("mercury floppy put d.img 2 -; mercury floppy put d.img 1 text", "safe");
    std::string image = workspace.read("d.img");
    image[image.rfind("aaaa")] = 'b';
    workspace.write("d.img", image);
    workspace.write("short.img", image.substr(0, 600'000));
    workspace.write("p.mer", "end\n");
    for (const std::string verb : {"floppy check", "floppy ls", "run p.mer --floppy"}) {
        CHECK_THAT(workspace.run("mercury " + verb + " short.img").err, has("it has 600000 bytes"));
        const Process damaged = workspace.run("mercury " + verb + " d.img");
        CHECK(damaged.status == 2);
        CHECK_THAT(damaged.err, has("d.img") && has("fails its check"));
    }
    CHECK(workspace.run("mercury floppy rm d.img 2").status == 2);
    CHECK(workspace.run("mercury floppy get d.img 2 -").out == "safe");
    CHECK_THAT(workspace.run("mercury floppy get d.img 1 -").err, has("--salvage"));
    CHECK(workspace.run("mercury floppy get d.img 1 - --salvage").out.size() == 20'000);
    CHECK((workspace.read("d.img") == image));
}

TEST_CASE("the image is flushed however the machine stops") {
    const auto [ending, status] = GENERATE(table<std::string, int>(
        {{"end", 0}, {"y=φ sqrt(-1)\nend", 1}, {"read(y)\nend", 3}, {"1) y=y+1\njump 1", 4}}));
    const Workspace workspace;
    CHECK(workspace.run_program(std::string(write_both) + ending, "--max-orders 1000").status ==
          status);
    CHECK(workspace.stored() == Numbers{5, 5});
}

TEST_CASE("Ctrl-C flushes the image, and until then a second writer is refused") {
    const Workspace workspace;
    const Process run = workspace.signal_program(
        std::string(write_both) + "φ42\nx0=6\nφ41(3,0)x0,1\nprint(1)1,0\n1) y=y+1\njump 1\n", "INT",
        "mercury floppy rm d.img 3 2>rm; mercury floppy format d.img --force 2>format;"
        "mercury run p.mer --floppy d.img --max-orders 9 2>run");
    CHECK(run.status == 130);
    for (const std::string writer : {"rm", "format", "run"}) {
        CHECK_THAT(workspace.read(writer), has("in use by another writer"));
    }
    CHECK(workspace.stored() == Numbers{6, 5});
}

TEST_CASE("a kill leaves a sound image that holds a flushed state") {
    // The two words agree only at each φ42, and between them goes more than the cache can hold.
    constexpr std::string_view generations = "x→399\n1) x0≈x0+1\nφ41(3,0)x0,1\n"
                                             "i=0(1)399\nxi≈x0\nrepeat\n"
                                             "i=1(1)20\nφ41(3,400i)x0,400\nrepeat\n"
                                             "φ41(3,100000)x0,1\nφ42\nprint(x0)8,0\njump 1\n";
    const Workspace workspace;
    const std::string delay = GENERATE("0", "0.013", "0.04");
    CHECK(workspace.signal_program(generations, "KILL", "sleep " + delay).status == 137);
    CHECK(workspace.run("mercury floppy check d.img").status == 0);
    const Numbers words = workspace.stored();
    CHECK(words.at(0) == words.at(1));
    // The kill may cut the last number short, which can only make it smaller.
    CHECK(words.at(0) >= numbers_in(workspace.read("out")).back());
}

TEST_CASE("a full disk is a fault, and what was written before it is kept") {
    const Workspace workspace;
    const Process run =
        workspace.run_program(std::string(write_both) + "y→399\ni=0(1)399\nyi=1\nrepeat\n"
                                                        "1) φ41(9,z)y0,400\nz≈z+400\njump 1\n");
    CHECK(run.status == 1);
    CHECK_THAT(run.err, has("p.mer:9:") && has("the disk in drive 0 is full"));
    CHECK(workspace.stored() == Numbers{5, 5});
}

TEST_CASE("each --floppy fills another drive") {
    const Workspace workspace;
    workspace.run("mercury floppy format e.img --size 5.25");
    CHECK(workspace.run_program("x→0\nx0=1\nφ41(1009,0)x0,1\nend\n", "--floppy e.img").status == 0);
    CHECK(workspace.run("mercury floppy get e.img 9 -").out.size() == 5);
    CHECK_THAT(workspace.run("mercury floppy ls d.img").out, has("0 files"));
}

TEST_CASE("a save state's disk does not replace the image") {
    const Workspace workspace;
    const Machine other = run_text(std::string(write_both) + "end\n").machine;
    running::Installation(job::Job("end\n"), workspace.setup())
        .flush(Machine::load(other.save(), cards::blank_card));
    CHECK(workspace.stored() == Numbers{0, 0});
}

TEST_CASE("φ40 and φ41 refuse what cannot be done") {
    CHECK_THAT(fault_of("φ40(0,0)x0,1"), has("program.mer:2:") && has("file's number is 0"));
    CHECK_THAT(fault_of("φ41(256,0)x0,1"), has("files are numbered 1 to 255"));
    CHECK_THAT(fault_of("φ40(1001,0)x0,1"), has("no disk in drive 1"));
    CHECK_THAT(fault_of("φ40(1,-1)x0,1"), has("address in the file is -1"));
    CHECK_THAT(fault_of("φ41(1,419429)x0,2"), has("words are 0 to 419429"));
    CHECK_THAT(fault_of("i=-5\nφ40(1,0)xi,9"), has("before the variables"));
    CHECK_THAT(fault_of("φ40(1,0)x0,513"), has("past the end of core"));
}

TEST_CASE("tally.mer goes on from one run to the next") {
    const Workspace workspace;
    Numbers printed;
    for (int run = 0; run < 7; ++run) {
        printed = numbers_in(run_file("examples/floppy/tally.mer", workspace.setup()).output);
    }
    CHECK(printed == Numbers{7, 13});
}

TEST_CASE("channel.asm reads back what it wrote") {
    const Workspace workspace;
    CHECK(run_file("examples/floppy/channel.asm", workspace.setup()).output == "FLOPPY\n");
    CHECK((workspace.run("mercury floppy get d.img 2 -").out ==
           std::string(5120, '\0') + "\x1b\x06\x0c\x0f\x10\x10\x19"));
}

} // namespace mercury::testing
