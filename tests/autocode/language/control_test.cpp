#include "tests/autocode/language/helpers.hpp"

using namespace mercury;
using namespace mercury::testing;

TEST_CASE("conditional jumps agree with the host's comparisons, at the ends of the range too") {
    const std::array values{-512, -300, -1, 0, 1, 300, 511};
    for (const int a : values) {
        for (const int b : values) {
            const std::array<std::pair<const char*, bool>, 6> relations{{{"=", a == b},
                                                                         {"≠", a != b},
                                                                         {">", a > b},
                                                                         {"≥", a >= b},
                                                                         {"<", a < b},
                                                                         {"≤", a <= b}}};
            std::string program = fmt::format("i = {0}|j = {1}|x = {0}|y = {1}|", a, b);
            std::string expected;
            int label = 0;
            for (const auto& [sign, holds] : relations) {
                for (const auto& [left, right] :
                     std::vector<std::pair<std::string, std::string>>{{"i", "j"},
                                                                      {"i", std::to_string(b)},
                                                                      {std::to_string(a), "j"},
                                                                      {"x", "y"},
                                                                      {"x", std::to_string(b)},
                                                                      {"i", "y"},
                                                                      {"2i", "j + j"}}) {
                    program += fmt::format("jump {0}, {1} {2} {3}|620, 1|{0}) 620, 2|", ++label,
                                           left, sign, right);
                    expected += holds ? "2" : "12";
                }
            }
            INFO(a << " and " << b);
            CHECK(printed(program) == expected);
        }
    }
}

TEST_CASE("a number that is compared with an index wraps as the index does") {
    const auto holds = [](const std::string& start, const std::string& condition) {
        INFO(start << ": " << condition);
        return printed(start + "|jump 1, " + condition + "|620, 1|1) end").empty();
    };
    for (const char* condition : {"j = 700", "700 = j", "j ≥ 700", "j ≤ 700", "j > 699", "701 > j",
                                  "j = 1724", "j = -1348", "j - 700 = 0", "j + 1 = 701"}) {
        CHECK(holds("j = 700", condition));
    }
    for (const char* condition : {"j ≠ 955", "j > 955", "955 > j", "j = 956", "j ≥ 1024"}) {
        CHECK_FALSE(holds("j = -69", condition));
    }
    // Nothing here is held in an index.
    CHECK(holds("j = 400", "2j > 700"));
    CHECK(holds("j = 400|k = 300", "j + k = 700"));
    CHECK(holds("x = 700", "x = 700"));
    CHECK_FALSE(holds("x = 0", "700 = -324"));
    CHECK_THAT(translation_messages("i = 955(1)5|repeat"),
               has("wraps round to -69") && !has("miss"));
}

TEST_CASE("cycles") {
    const auto visited = [](const std::string& header) {
        return numbers_in(printed("p = 2|q = 3|" + header + "|print(i) 1, 0|repeat"));
    };
    using Values = std::vector<double>;
    CHECK(visited("i = 1(1)3") == Values{1, 2, 3});
    CHECK(visited("i = 5(-2)-1") == Values{5, 3, 1, -1});
    CHECK(visited("i = p(q)8") == Values{2, 5, 8});
    CHECK(visited("i = 8(-q)p") == Values{8, 5, 2});
    CHECK(visited("i = 4(1)4") == Values{4});
    CHECK(visited("i = p - 2(pq)2pq") == Values{0, 6, 12});
    CHECK(result_in("i", "i = 1(1)10|repeat") == 10);
    CHECK(result_in("y", "i = 1(1)1000|y ≈ y + 1|repeat") == 1000);

    std::string eight;
    for (const char index : std::string("ijklmnop")) {
        eight = fmt::format("{} = 1(1)2|{}repeat|", index, eight.empty() ? "t = t + 1|" : eight);
    }
    CHECK(result_in("t", eight) == 256);
    CHECK_THAT(translation_messages("q = 1(1)2|" + eight + "repeat"), has("8 deep"));
}

TEST_CASE("a program may jump out of a cycle and back in") {
    CHECK(printed("i = 1(1)3|jump 1|2) repeat|end|1) j = 1(1)2|print(ij) 1, 0|repeat|jump 2") ==
          " 1   2   2   4   3   6  ");
    CHECK(printed("i = 8|jump 1|i = 1(1)9|1) print(i) 1, 0|repeat") == " 8   9  ");
}

TEST_CASE("computed jumps") {
    CHECK(printed("n) = 2)|jump 7|2) n) = 3)|jump 7|3) end|7) 620, 7|jump (n)") == "77");
    CHECK(printed("m = 1(1)2|n) = m)|jump (n)|2) 620, 2|1) 620, 1|repeat") == "121");
    CHECK_THAT(fault_in("m = 5|n) = m)|1) end"), has(":2:1: error: label 5 is not set"));
    CHECK_THAT(fault_in("n = 5|jump (n)"), has(":2:1: error: n holds 5"));
}

TEST_CASE("check jumps when the difference is under the tolerance") {
    for (const auto& [y, jumps] :
         {std::pair{1.125, true}, {0.875, true}, {1.25, false}, {0.5, false}}) {
        CHECK(printed(fmt::format("x = 1|y = {}|e = 0.25|check(x, y, e, 7)|620, 1|7) end", y)) ==
              (jumps ? "" : "1"));
    }
}

TEST_CASE("int step is one step of the fourth-order Runge-Kutta rule") {
    const std::string groups = "f → 2|g → 2|h → 2|y → 2|";
    // For y' = y the rule gives the Taylor series up to h^4, and for y' = 4x^3 it is exact.
    const Machine machine =
        obeyed(groups + "n = 2|h = 0.5|x = 1|y1 = 1|y2 = 1|int step(10)|u = y1|v = y2|end|"
                        "10) f1 = y1|f2 = 4xxx|592, 0")
            .machine;
    CHECK(value_of(machine, "x") == 1.5);
    CHECK(value_of(machine, "u") == near(1 + 0.5 + 0.25 / 2 + 0.125 / 6 + 0.0625 / 24));
    CHECK(value_of(machine, "v") == near(5.0625));

    SECTION("whatever the equations call on the way") {
        CHECK(result_in("u", "chapter 1|" + groups +
                                 "1) f1 = φ cos(x)|print(x) 1, 1|up|close|chapter 0|variables 1|"
                                 "n = 1|h = 0.125|i = 1(1)8|int step(10)|repeat|u = y1|end|"
                                 "10) preserve|restore|j = 10in|down 1/1|592, 0|close") ==
              Approx(std::sin(1.0)).margin(1e-6));
    }
    CHECK_THAT(fault_in(groups + "n = 3|int step(1)|1) 592, 0"), has("n = 3"));
    CHECK_THAT(fault_in("x = 1|592, 0"), has(":2:1: error: a jump to address 0"));
    CHECK_THAT(fault_in(groups + "n = 1|int step(1)|1) f1 = 1|592, 0"), has("none is under way"));
    CHECK_THAT(translation_messages("f → 2|int step(1)|1) end"), has("reserved for g"));
}

TEST_CASE("machine orders mix with Autocode") {
    CHECK(result_in("y", "x = 4|400 (x)|440 (2.5)|410 (y)") == 6.5);
    CHECK(result_in("j", "i = 5|200 (i)|220 (7)|320 (1)|320, 2|210 (j)") == 15);
    CHECK(printed("300, -1|290 (8)|620, 27|620, 1|8) 590 (9)|620, 2|9) end") == "A");
    CHECK(result_in("y", "i = 29|j = 955|k = 202|l = 140|400, 58|410 (y)") ==
          43.0 * 43 * 43 * 43 * 43);
    CHECK(result_in("j", "300, 9|210, 15.10+|300, 0|200, 15.10+|210 (j)") == 9);
    CHECK(result_in("y", "x → 3|x2 = 8|x3 = 1|i = 2|105, 3|400 (xi)|445 (x0)|410 (y)") == 9);
    CHECK(result_in("y", "400 (3)|410, 32|z = 2ab + cd - ij/7|400, 32|410 (y)") == 3);

    SECTION("translated code leaves B5 and B6 alone, and index statements leave A") {
        const Machine machine = obeyed("chapter 1|x → 20|1) up|close|chapter 0|variables 1|105, "
                                       "55|106, 66|i = 1(1)3|x(ii) = φ sqrt(2i)|"
                                       "print(xi) 1, 1|down 1/1|repeat|preserve|restore|400 (7)|j "
                                       "= 1(1)4|k = 2j - i|repeat|410 (y)|close")
                                    .machine;
        CHECK(machine.registers.b[5] == 55);
        CHECK(machine.registers.b[6] == 66);
        CHECK(value_of(machine, "y") == 7);
    }
}

TEST_CASE("chapters") {
    CHECK(printed("chapter 2|1) 620, 2|up|close|chapter 1|1) 620, 1|down 1/2|620, 1|up|5) 620, "
                  "21|end|close|"
                  "chapter 0|i = 1(1)2|down 1/1|620, 14|repeat|across 5/1|close") == "121 121 5");
    CHECK(result_in("y", "chapter 21|a → 2|b → 2|3) b1 = 6|π = 1|up|close|chapter 0|variables 21|c "
                         "→ 1|c0 = 1|down 3/21|"
                         "y = b1 + c0 + π|close") == near(10.14159265));

    SECTION("a change is thirteen consecutive reads from sector 464 - 16c") {
        struct : running::Listener {
            void transferred(const Machine&, const Transfer& transfer) override {
                seen.push_back(transfer);
            }
            std::vector<Transfer> seen;
        } listener;
        running::Listener* const listeners[] = {&listener};
        transcribe(job::Job(lines("chapter 3|1) end|close|chapter 0|across 1/3|close")), {}, {},
                   listeners);
        const std::span<const Transfer> change = std::span(listener.seen).last(13);
        for (int page = 0; page < 13; ++page) {
            const Transfer& transfer = change[static_cast<std::size_t>(page)];
            CHECK(transfer.sector == Sector{416 + page});
            CHECK(transfer.page == Page{2 + page});
        }
        CHECK(change.back().end - change.front().end == 12 * 8'640us);
    }
    SECTION("faults name the line") {
        CHECK_THAT(fault_in("x = 1|up"), has(":2:1: error: up has no down"));
        CHECK_THAT(fault_in("chapter 1|1) x = 1|down 1/1|close|chapter 0|down 1/1|close"),
                   has(":3:1: error: down goes only two deep") &&
                       has(":6:1: note: reached by this down"));
        CHECK_THAT(fault_in("chapter 1|1) x = 1|close|chapter 0|down 1/1|close"),
                   has(":3:1: error: the program has run into"));
    }
}

TEST_CASE("preserve and restore keep a dump for each level") {
    const Machine machine =
        obeyed(
            "chapter 1|x → 479|1) x479 = 2|i = 2|t = 2|preserve|x479 = 3|t = 3|restore|print(x479 "
            "+ t) 1, 0|"
            "z' = 9|up|close|chapter 0|variables 1|x479 = 1|z' = 5|i = -7|t = 1|preserve|down 1/1|"
            "restore|y = x479|close")
            .machine;
    CHECK(value_of(machine, "y") == 1);
    CHECK(value_of(machine, "z'") == 5);
    CHECK(value_of(machine, "i") == -7);
    CHECK(value_of(machine, "t") == 1);
    CHECK(to_double(machine.drum.peek(Sector{48 + 14}).word(31)) == 1);
    CHECK(to_double(machine.drum.peek(Sector{64 + 14}).word(31)) == 2);
    CHECK_THAT(fault_in("chapter 2|1) preserve|up|close|chapter 1|1) down 1/2|up|close|chapter "
                        "0|preserve|down 1/1|restore|close"),
               has(":12:1: error: restore finds"));
}

TEST_CASE("a numbered programme has its own chapters, and may be in its own file") {
    const Source library{"library.mer",
                         lines("programme -501|chapter 1|variables 0|7) down 1/2|up|close|"
                               "chapter 2|variables 1|1) x1 ≈ 2x1|up|close")};
    const Source user{
        "user.mer",
        lines("chapter 1|7) 620, 1|up|close|chapter 0|x → 1|read(x1)|down 7/1 - 501|down 7/1|"
              "print(x1) 1, 0|close|→|21")};
    CHECK(transcribe(job::Job(job::JobInput{{library, user}})).output == "1 42  ");
    CHECK(transcribe(job::Job(job::JobInput{{user, library}})).output == "1 42  ");
    CHECK_THAT(translation_messages("down 7/1 - 501"),
               has("there is no chapter 1 of programme -501"));
}

TEST_CASE("rmp goes on to the next chapter 0, keeping all numbers") {
    CHECK(
        printed("title|one|chapter 1|1) print(x) 1, 0|up|close|chapter 0|read(x)|i = 4|down "
                "1/1|rmp|close|→|3|→|"
                "title|two|chapter 0|read(y)|x = x + y + i|down 1/1|rmp|caption|never|close|→|1") ==
        "ONE\n 3  TWO\n 8  ");
}

TEST_CASE("variables is bound once, to the first chapter that it can mean") {
    const std::string shower = "chapter 1|variables 0|1) print (w2) 1, 0|up|close|";
    const std::string first = "chapter 0|w → 3|w2 = 5|rmp|close|";
    CHECK(printed(first + "chapter 0|variables 0|print (w2) 1, 0|close") == " 5  ");
    CHECK(printed(first + "chapter 0|variables 0|x → 1|x1 = 6|rmp|close|"
                          "chapter 0|variables 0|print (w2) 1, 0|print (x1) 1, 0|close") ==
          " 5   6  ");

    SECTION("a chapter that stays on the drum keeps its variables where they were") {
        CHECK(printed(shower + first + "chapter 0|a → 9|w → 3|w2 = 7|down 1/1|close") == " 5  ");
        CHECK(printed(shower + first + "chapter 0|down 1/1|close") == " 5  ");
        CHECK(printed("programme -1|" + shower + first + "chapter 0|a → 1|down 1/1 - 1|close") ==
              " 5  ");
        CHECK(printed("chapter 2|w → 3|close|chapter 1|variables 2|1) print (w2) 1, 0|up|close|" +
                      first + "chapter 2|a → 9|w → 3|close|chapter 0|down 1/1|close") == " 5  ");
    }
    SECTION("one between two chapter 0s takes the second's, unless that has none of its own") {
        CHECK(printed(first + shower + "chapter 0|a → 9|w → 3|w2 = 7|down 1/1|close") == " 7  ");
        CHECK(printed(first + shower + "chapter 0|variables 0|down 1/1|close") == " 5  ");
        CHECK(printed(first + shower + "chapter 0|variables 1|down 1/1|close") == " 5  ");
        CHECK(printed(first + shower + "chapter 0|down 1/1|close") == " 5  ");
    }
    CHECK(printed(shower + "chapter 0|rmp|close|chapter 0|w → 3|w2 = 7|down 1/1|close") == " 7  ");
    CHECK(printed("chapter 1|w → 3|close|" + first +
                  "chapter 1|variables 1|1) print (w2) 1, 0|up|close|chapter 0|down 1/1|close") ==
          " 5  ");
    CHECK_THAT(translation_messages("chapter 0|variables 0|close"), has("from itself"));
}

TEST_CASE("end, halt and hoot") {
    CHECK(printed("620, 1|end|620, 2") == "1");
    CHECK(printed("620, 1|halt|620, 2") == "1");
    CHECK(transcribe(job::Job(lines("620, 1|halt|620, 2|end|620, 4")), {}, {1000, 0, 5}).output ==
          "12");

    const job::Job job("hoot\n");
    Machine machine;
    job.install(machine);
    run(machine, {}, job.traps());
    const std::vector<Signal>& pulses = machine.outbox.signals;
    REQUIRE(pulses.size() == 1000);
    CHECK(pulses.back().time - pulses.front().time == 999ms);
}

TEST_CASE("--check faults on a stray suffix or a wrapped index, and changes nothing else") {
    CHECK_THAT(fault_in("x → 3|y → 3|i = 0(1)4|a = xi|repeat", true),
               has(":4:5: error: the suffix is 4, and only x0 to x3"));
    CHECK_THAT(fault_in("x → 3|x(i-1) = 1", true), has("the suffix is -1"));
    CHECK_THAT(fault_in("x → 3|x4 = 1", true), has("the suffix is 4"));
    CHECK_THAT(fault_in("x → 3|y = φ poly(1) x0, 4", true), has("run past x3"));
    CHECK_THAT(fault_in("i = 300|j = 2i", true), has(":2:5: error: 600 does not fit"));
    CHECK_THAT(fault_in("q = 2|i = 1(q)10|repeat", true), has("missed its limit"));
    CHECK_THAT(fault_in("i = φ intpt(512)", true), has("512 does not fit"));
    CHECK_THAT(fault_in("read(i)|→|-513", true), has("-513 does not fit"));

    const std::string sound = lines("x → 11|i = 500(1)511|x(i-500) = i|j = 2i - 600|repeat");
    const running::Transcript checked =
        transcribe(job::Job(job::JobInput{{{"p", sound}}, {}, {}, autocode::Checking::fault}));
    CHECK(checked.outcome.kind == running::Outcome::Kind::end);
    CHECK(checked.machine == run_text(sound).machine);
}

TEST_CASE("arithmetic faults name the line") {
    CHECK_THAT(fault_in("x = 1|y = x/z"), has(":2:1: error: division by zero"));
    CHECK_THAT(fault_in("y = φ sqrt(-4)"),
               has(":1:1: error: the square root of a negative number, -4"));
    CHECK_THAT(fault_in("y = φ log(0)"), has("logarithm"));
    CHECK_THAT(fault_in("y = φ exp(200)"), has("overflow"));
    CHECK_THAT(fault_in("x = 10|1) x = xx|jump 1"), has(":2:4: error: overflow"));
    CHECK_THAT(fault_in("(a, b) = (1, 1)/(c, d)"), has("division by zero"));
    CHECK_THAT(fault_in("x = 1|1) jump 1"), has(":2:4: error: a jump to itself"));
}
