#include "tests/support/catch.hpp"
#include "tests/ui/cli/folder.hpp"

using namespace mercury::testing;
using namespace std::string_literals;

TEST_CASE("each way of stopping has its exit status and its word in the statistics") {
    struct Case {
        const char* program;
        int status;
        const char* stop;
        const char* message;
    };
    const Folder folder;
    for (const Case& each : {Case{"end", 0, "end", ""},
                             {"halt\nx = 1", 0, "end", "p.mer:2:1: note: halted"},
                             {"y = 1/x", 1, "fault", "p.mer:2:1: error: division by zero"},
                             {"read(x)", 3, "tape-out", "p.mer:2:1: note: the data has run out"},
                             {"1) i = 1\njump 1", 4, "limit", "limit of 500 orders"}}) {
        folder.write("p.mer", "print(1) 1, 0\n"s + each.program);
        const Process result = folder.run("mercury run p.mer --max-orders 500 --stats s.json");
        INFO(each.program);
        CHECK(result.status == each.status);
        CHECK(result.out == " 1  ");
        CHECK_THAT(result.err, has(each.message));
        CHECK(folder.json("s.json")["stop"] == each.stop);
    }
    CHECK(folder.json("s.json")["orders"] == 500);
}

TEST_CASE("machine code starts at time 0, and its statistics and dump are exact") {
    const Folder folder;
    folder.write("p.asm", "103 -2\n300 5\n670 1\n690 1\n680 2\n610 2.0+\n990 0\n");
    REQUIRE(folder.run("mercury run p.asm --switches 9 --stats s.json --dump d.json").status == 0);
    const nlohmann::json statistics = folder.json("s.json");
    CHECK(statistics["orders"] == 7);
    CHECK(statistics["machine_time_us"] == 8640 + 17280 + 7680 + 120);
    CHECK(statistics["drum"] ==
          nlohmann::json{{"reads", 1}, {"writes", 1}, {"wait_us", 8640 + 17280 + 7680 - 180}});
    CHECK(statistics["host_seconds"].is_number());
    const nlohmann::json dump = folder.json("d.json");
    CHECK(dump["core"].size() == 4096);
    CHECK(dump["core"][257] == 9);
    CHECK(dump["b"] == nlohmann::json{0, 0, 0, 1022, 0, 0, 0, 5});
    CHECK(dump["bt"] == 1022);
    CHECK(dump["st"] == 5);

    folder.run("mercury run p.asm --drum flat --stats s.json");
    CHECK(folder.json("s.json")["machine_time_us"] == 2 * 17250 + 300);
    CHECK_THAT(folder.run("mercury run p.asm --trace").err,
               has("690 1") && has("drum write sector 1 from page 1"));
    CHECK_THAT(folder.run("mercury run p.asm --profile").err, has("99% waiting for the drum"));
}

TEST_CASE("bad usage is status 2, with the cause, and nothing is printed or lost") {
    const Folder folder;
    folder.write("p.mer", "print(1) 1, 0\n");
    folder.write("bad.mer", "title\nhello\ny = x^2\n");
    const std::pair<const char*, const char*> cases[] = {
        {"", "mercury [OPTIONS] [SUBCOMMAND]"},
        {"run", "PROGRAM"},
        {"run absent.mer", "absent.mer: cannot read it"},
        {"run p.mer --drum square", "--drum: 'square' is not one of rotating|flat"},
        {"run p.mer --max-orders -1", "--max-orders"},
        {"run p.mer --speed 0", "--speed"},
        {"run p.mer --stats no/s.json", "no/s.json: cannot write it"},
        {"run p.mer --dump p.mer", "would write over it"},
        {"run bad.mer", "bad.mer:3:6: error:"},
        {"check bad.mer", "bad.mer:3:6: error:"},
        {"list bad.mer", "bad.mer:3:6: error:"},
    };
    for (const auto& [arguments, message] : cases) {
        const Process result = folder.run("mercury "s + arguments);
        INFO(arguments);
        CHECK(result.status == 2);
        CHECK(result.out.empty());
        CHECK_THAT(result.err, has(message));
    }
    CHECK(folder.read("p.mer") == "print(1) 1, 0\n");
}

TEST_CASE("help, version, check and list") {
    const Folder folder;
    folder.write("p.mer", "y = a + b\n");
    CHECK_THAT(folder.run("mercury --help").out, has("repl"));
    CHECK_THAT(folder.run("mercury run --help").out,
               has("mercury run [OPTIONS] PROGRAM") && has("--max-orders"));
    CHECK(folder.run("mercury --version").out.starts_with("mercury 1."));
    const Process check = folder.run("mercury check p.mer");
    CHECK(check.status == 0);
    CHECK((check.out + check.err).empty());
    CHECK_THAT(folder.run("mercury list p.mer").out,
               has("400 31.0") && has("A = A + b") && has("1  y = a + b"));
}

TEST_CASE("data comes from a file, from standard input, or from a tape image") {
    const Folder folder;
    folder.write("p.mer", "read(x)\nprint(2x) 1, 0\n->\n1\n");
    folder.write("d.txt", "\xFF\xFE\x34\0\r\0\n\0"s);
    folder.write("d.tape", "\0\0\x01\x02\x1E\x0D"s);
    folder.write("bad.txt", "\n  four\n");
    CHECK(folder.run("mercury run p.mer").out == " 2  ");
    CHECK(folder.run("mercury run p.mer --data d.txt").out == " 8  ");
    CHECK(folder.run("mercury run p.mer --data -", "3").out == " 6  ");
    CHECK(folder.run("mercury run p.mer --data d.tape --punch o.tape").out == " 24  ");
    CHECK(folder.read("o.tape") == "\0\x0E\x02\x04\x0E\x0E"s);
    CHECK_THAT(folder.run("mercury run p.mer --data bad.txt").err, has("bad.txt:2:3: error:"));

    folder.write("echo.asm", "600 0 (1\n630 0\n590 v1\n->\nabc 12\n");
    const Process echo = folder.run("mercury run echo.asm");
    CHECK(echo.out == "ABC 12\n");
    CHECK(echo.status == 3);
}

TEST_CASE("mercury tape converts both ways") {
    const Folder folder;
    CHECK(folder.run("mercury tape punch - t", "Ab 1\n").status == 0);
    CHECK(folder.read("t") == "\x1B\x01\x02\0\x0E\x01\x1E\x0D"s);
    CHECK(folder.run("mercury tape print t").out == "AB 1\n");
    CHECK(folder.run("mercury tape draw t")
              .out.starts_with("|oo. oo| 27  letter shift\n|  .  o|  1  A\n"));
    CHECK_THAT(folder.run("mercury tape punch -", "a\nb%").err, has(":2:2: error:"));
    CHECK_THAT(folder.run("mercury tape print -", "\x01z").err, has("byte 2 is 122"));
}

TEST_CASE("--wav records a hoot at a kilohertz, and --plot the plotter") {
    const Folder folder;
    folder.write("p.mer", "hoot\nk = 10\nl = 250\n560, 58\n");
    REQUIRE(folder.run("mercury run p.mer --wav s.wav --plot p.svg --stats s.json").status == 0);
    const std::string wav = folder.read("s.wav");
    const auto byte = [&wav](std::size_t at) {
        return std::size_t{static_cast<unsigned char>(wav[at])};
    };
    CHECK(wav.substr(8, 8) == "WAVEfmt ");
    CHECK(byte(40) + (byte(41) << 8) + (byte(42) << 16) + 44 == wav.size());
    CHECK((wav.size() - 44) / 2 ==
          folder.json("s.json")["machine_time_us"].get<std::size_t>() * 44100 / 1'000'000);
    int falls = 0;
    for (std::size_t at = 47; at < wav.size(); at += 2) {
        falls += byte(at) >= 128 && byte(at - 2) < 128 ? 1 : 0;
    }
    CHECK(falls == Approx(1000).margin(5));
    CHECK_THAT(folder.read("p.svg"), has(R"(cx="10" cy="5")"));
}

TEST_CASE("output appears as it is punched, and Ctrl-C says where the program was") {
    const Folder folder;
    folder.write("p.mer", "print(7) 1, 0\n1) i = i + 1\njump 1\n");
    const Process result =
        folder.run("mercury run p.mer --stats s.json >out & "
                   "while [ ! -s out ] && kill -0 $!; do sleep 0.02; done; kill -INT $!; wait $!");
    CHECK(result.status == 130);
    CHECK(folder.read("out") == " 7  ");
    CHECK_THAT(result.err, (has("p.mer:2:") || has("p.mer:3:")) && has("interrupted"));
    CHECK(folder.json("s.json")["stop"] == "interrupted");
}

TEST_CASE("a full disk or a closed pipe is reported, and the drum image is still saved") {
    const Folder folder;
    folder.write("p.mer", "x -> 31\nx0 = 5\n670, 128\n690, 16\n1) print(1) 1, 0\njump 1\n");
    folder.write("q.mer", "x -> 31\n670, 128\n680, 16\nprint(x0) 1, 0\n");
    const Process full = folder.run("mercury run p.mer --drum-image d >/dev/full");
    CHECK(full.status == 2);
    CHECK_THAT(full.err, has("standard output: cannot write it: No space"));
    CHECK(folder.run("mercury run q.mer --drum-image d").out == " 5  ");
    CHECK_THAT(folder.run("mercury run p.mer | true").err, has("Broken pipe"));
}

TEST_CASE("the prompt obeys each entry on one live machine") {
    const auto typed = [](const std::string& lines) { return shell("mercury repl", lines); };
    CHECK(typed("x -> 3\ni = 1(1)3\nxi = 2i\nrepeat\nprint(x2 + i) 1, 0\nend\nspace\n").out ==
          " 7  ");
    CHECK(typed("1) a ~ a + 1\nspace\njump 1, 3 > a\nprint(a) 1, 0\n").out == "    3  ");
    CHECK(typed("caption\nend\nread(a)\n4 5\nread(b)\nprint(ab) 1, 0\n").out == "END\n 20  ");
    CHECK(typed("->\n6\n->\nread(a)\nprint(a) 1, 0\n").out == " 6  ");
    CHECK(typed("chapter 0\njump 2\n620, 1\n2) 620, 2\nclose\n").out == "2");
    CHECK(typed("x -> 1\nchapter 1\nvariables 0\n1) x1 = 8\nup\nclose\ndown 1/1\nprint(x1) 1, 0\n"
                "chapter 1\n1) 620, 7\nup\nclose\ndown 1/1\n")
              .out == " 8  7");
    CHECK(typed("x -> 31\nx3 = 9\n670, 200\n690, 16\nx3 = 0\n680, 16\nprint(x3) 1, 0\n").out ==
          " 9  ");

    SECTION("an error loses nothing") {
        const Process result =
            typed("a = 2\ni = 1(1)2\ny = x^2\na ~ 3a\nz = b1\nrepeat\ny = a/0\nprint(a) 1, 0\n");
        CHECK(result.out == " 18  ");
        CHECK_THAT(result.err, has("<stdin>:3:6: error") && has("<stdin>:5:5: error") &&
                                   has("<stdin>:7:1: error: division"));
        CHECK(result.status == 0);
    }
    SECTION("time, variables and unfinished entries") {
        CHECK_THAT(typed(":time\ny = ab\n").err, has("600 µs on the Mercury"));
        CHECK_THAT(typed("x -> 2\nx2 = 1.5\nk = 3\n:vars\n").err, has("k = 3\nx2 = 1.5\n"));
        CHECK(typed("i = 1(1)2\nspace\n:cancel\n620, 1\n").out == "1");
        CHECK_THAT(typed("i = 1(1)2\n").err, has("no repeat"));
    }
}
