// The rules of the written form, and what is said when they are broken.

#include "tests/emu/languages/ferranti/support.hpp"

#include <fmt/format.h>

namespace mercury::testing {
namespace {

constexpr int dummy_order = 0141 * 8;

Shorts laid(const std::string& items, int count) {
    return Entered(in_routine(items)).shorts(256, count);
}

int first_n(const std::string& items) {
    return laid(items, 2)[1];
}

/// Every message, as `line:column message`.
std::string messages_for(const std::string& text) {
    std::string all;
    for (const Diagnostic& each : ferranti::translate(tape_of(text)).diagnostics) {
        all += fmt::format("{}{}:{} {}", all.empty() ? "" : "|", each.position.line,
                           each.position.column, each.message);
    }
    return all;
}

/// Where the only error is, and Ferranti's number for it.
std::string fault_in(const std::string& text) {
    const Diagnostics all = ferranti::translate(tape_of(text)).diagnostics;
    INFO(messages_for(text));
    REQUIRE(all.size() == 1);
    CHECK(all[0].severity == Severity::error);
    CHECK(!all[0].remedy.empty());
    const std::size_t fault = all[0].message.find(" (fault");
    return fmt::format("{}:{}{}", all[0].position.line, all[0].position.column,
                       fault == std::string::npos ? "" : all[0].message.substr(fault));
}

} // namespace

TEST_CASE("the fixed part of an address") {
    CHECK(first_n("590 2.2") == 130);
    CHECK(first_n("400 130") == 65);
    CHECK(first_n("200 130+") == 261);
    CHECK(first_n("630 -0+") == 1023);
    CHECK(first_n("630 -1+") == 1021);
    CHECK(first_n("300") == 0);
    CHECK(first_n("3 0 0 1 2") == 12);
    CHECK(laid("200 8.0+", 2) == Shorts{0171 * 8, 1});
    CHECK(laid("=2,>1,≠4,#4,=-1", 5) == Shorts{2, 2, 2, 2, 1023});
    CHECK(first_n("300 ≠4") == 2);
    CHECK(first_n("590 >4+") == 9);
    CHECK(first_n("860 4") == 2);
}

TEST_CASE("groups 1 and 3 count a label in the unit of its item, and the rest in their own") {
    CHECK(first_n("300 v1|570|=0 (1") == 260);
    CHECK(first_n("300 v1|570|570 (1") == 130);
    CHECK(first_n("300 v1|570|+0 (1") == 65);
    CHECK(first_n("101 3v1|570|+0 (1") == 68);
    CHECK(first_n("300 =v1|570|+0 (1") == 130);
    CHECK(first_n("700 v1|570|+0 (1") == 130);
    CHECK(first_n("180 v1|570|+0 (1") == 130);
    CHECK(first_n("200 0+v1|570|+0 (1") == 261);
    CHECK(first_n("400 -2v1|570|+0 (1") == 64);
}

TEST_CASE("labels are local to their routine, and may be added and subtracted") {
    CHECK(first_n("590 v1|570 (1|R2|570 (1") == 129);
    CHECK(first_n("590 v1/2|570 (1|R2|570|570 (1") == 131);
    CHECK(first_n("590 v/2|R2") == 130);
    CHECK(first_n("590 2v") == 130);
    CHECK(first_n("300 v2n1|570 (1|570|570 (2") == 2);
    CHECK(first_n("300 v/2n|R2") == 2);
    CHECK(first_n("590 1000v") == 1128 - 1024);
    CHECK(first_n("590 -1*") == 127);
    CHECK(laid(">*,>*,=*", 3) == Shorts{256, 257, 129});
    CHECK(laid("=1(1(2,=2(3|>v1,>v2,>v3", 5) == Shorts{1, 2, 256, 256, 257});
    CHECK(first_n("400 v3|v3=16.0") == 512);
}

TEST_CASE("parameters take the value that they have at the time") {
    CHECK(laid("×1=3|=2×1|x1=4|x2=1x1x1|=x1,=x2", 3) == Shorts{5, 4, 9});
    CHECK(laid("L2.63|570|x1=P|570|x2=P|L2.0|=x1,=x2", 2) == Shorts{2, 3});
    CHECK(laid("x0=3+|>x,=x0", 2) == Shorts{7, 3});
    CHECK(laid("570|x1=L|x2=P|x3=1S|=x1,=x2,=x3", 5) == Shorts{dummy_order, 0, 129, 2, 130});
}

TEST_CASE("longs, routines, cues and +) start at an even medium") {
    CHECK(laid("990|+1.5", 8) == Shorts{0, 0, dummy_order, 0, 1, 0, 0, 384});
    CHECK(laid("=1|+)=2", 5) == Shorts{1, 0, dummy_order, 0, 2});
    CHECK(laid("=1,=2,=3|R2|=4", 5) == Shorts{1, 2, 3, 0, 4});
    CHECK(laid("570|A v/1", 12) ==
          Shorts{dummy_order, 0, dummy_order, 0, 031 * 8, 134, 8, 4, 127, 2, 2, 128});
    CHECK(laid("570|U", 6) == Shorts{dummy_order, 0, 031 * 8, 1, 8, 4});
}

TEST_CASE("a number is converted with the Input Routine's errors") {
    const auto value = [](const std::string& text) {
        return Entered(in_routine(text)).machine.core.get(LongAddress{64});
    };
    CHECK(value("-2.5,3") == to_word(-2500));
    CHECK(value("+0") == Word{});
    CHECK(value("-1") == Word{-(1 << 29), 0});
    // Read from the original: 5.7e76 is 58 last places below the nearest number.
    CHECK(value("+5.7,76") == Word::from_shorts({255, 666, 77, 504}));
    CHECK(value("+1,-2") == Word::from_shorts({1018, 328, 696, 327}));
    Dice dice(1);
    for (int count = 0; count < 200; ++count) {
        const int digits = dice.between(1, 99'999'999);
        CHECK(to_double(value(fmt::format("+.{:08}", digits))) ==
              Approx(digits * 1e-8).epsilon(3e-8));
    }
}

TEST_CASE("chapters lie one after another on the drum") {
    Entered entered("F200|*|C1P2|R1|990|R7|L3.5|=1|C2P4-9|R2|C3|R3|=5|C4S20P3|E v/1");
    CHECK(entered.printed() == "C1 201 2 \nR1 128 \nR7 130 \n\nC2 203 4 \nR2 256 \n\nC3 209 1 \nR3 "
                               "64 \n\nC4 220 3 ");
    CHECK(entered.machine.drum.peek(Sector{202}).shorts[10] == 1);
    CHECK(entered.machine.drum.peek(Sector{209}).shorts[0] == 5);
    CHECK(entered.shorts(0, 8) == Shorts{768, 0, 0, 0, 0, 0, 0, 512});
    CHECK(entered.machine.clock.now == 0us);
    CHECK(ferranti::translate("C1\nR1\nL1.63\n570\nE v/1").chapters[0].pages.size() == 1);
}

TEST_CASE("a correction replaces what it covers") {
    CHECK(laid("=1,=2,=3 (1,=4|M v1/1|=7", 4) == Shorts{1, 2, 7, 4});
    CHECK(laid("=1,=2,=3,=4|M 129.0+|=7", 4) == Shorts{1, 7, 3, 4});
    CHECK(laid("590 v/2|R2|M v/1|570 3", 2) == Shorts{dummy_order, 3});
    CHECK(Entered(in_routine("990|M 300.1|=9")).machine.drum.peek(Sector{300}).shorts[2] == 9);

    const Entered entered(in_routine("+1|M 0+v/1|=7"));
    const ferranti::Chapter& chapter = entered.program.chapters[0];
    CHECK(chapter.item_at(ShortAddress{256})->position.line == 3);
    CHECK(chapter.item_at(ShortAddress{257})->position.line == 5);
    CHECK(chapter.item_at(ShortAddress{258})->position.line == 3);
}

TEST_CASE("comments, names, titles and words") {
    CHECK(laid("(one|two) =1, (three)|N anything (|~~=2", 2) == Shorts{1, 2});
    CHECK(Entered("T|Ab 1~~|C1|R1|E v/1").rows() == TapeRows{30, 13, 27, 1, 2, 0, 14, 1, 0});
    CHECK(Entered("Chapter 1 Pages 2-3\r|Routine 1|\t620\u00a01|Down v/2|990|R2|Up|Enter v/1")
              .go()
              .printed() == "1");
    CHECK(Entered("C1|R1|570|570|E1v").machine.registers.control == MediumAddress{65});
}

TEST_CASE("several files are one tape, and data follows the E line") {
    const std::vector<Source> sources{{"a", "C1\nR1\n"}, {"b", "E v/1\n1 // one\n"}, {"c", "vX\n"}};
    const ferranti::Program program = ferranti::translate(sources);
    CHECK(program.diagnostics.empty());
    CHECK(ferranti::data_tape(program.data) == TapeRows{13, 1, 14, 30, 13, 12, 27, 24, 0, 30, 13});
    CHECK(ferranti::locate_row(program.data, 1) == Position{1, 2, 1});
    CHECK(ferranti::locate_row(program.data, 7) == Position{2, 1, 2});
    CHECK(ferranti::punch_text("Evnx#~") == TapeRows{27, 5, 0, 12, 29, 24, 9, 0, 30, 13});
    CHECK(ferranti::punch_text("an~") == TapeRows{27, 1, 14, 0, 30, 13});
}

TEST_CASE("a comma ends the E item, and data may follow it") {
    Entered entered("C1|R1|Q18|Q8|Q18|Q8|Q18|E v/1,7 // seven|8 x");
    CHECK(entered.go().printed() == " 7  \n 8  ");
    CHECK(ferranti::locate_row(entered.program.data, 0) == Position{0, 8, 7});
    CHECK(ferranti::locate_row(entered.program.data, entered.stop.tape_row.value()) ==
          Position{0, 9, 3});
}

TEST_CASE("comments are left out of a tape's data, and only there") {
    const auto punched = [](const std::string& text) {
        return Teleprinter().print(ferranti::punch_text(tape_of(text)));
    };
    CHECK(punched("T A//B~~|(//)|C1|R1|E v/1,1//a|//b|2") ==
          "T A//B\n(//)\nC1\nR1\nE v/1,1\n\n2\n");
    CHECK(punched("(//)|R2|990") == "(//)\nR2\n990\n");
    CHECK(punched("1.5//a|2") == "1.5\n2\n");
    CHECK(ferranti::warnings_for_tape(tape_of("C1|R1|E v/1|1 // 50%")).empty());
}

TEST_CASE("what the Input Routine would have refused or spoilt draws a warning") {
    const auto forward = [](int count, int label) {
        std::string items;
        for (int each = 0; each < count; ++each) {
            items += fmt::format("570 v{}|", label);
        }
        return items + fmt::format("990 ({}|", label);
    };
    const auto titled = [](std::size_t letters) {
        return "T|" + std::string(letters, 'A') + "~~|C1|R1|E v/1";
    };
    CHECK_THAT(messages_for(in_routine(forward(279, 1))), has("281:5 ") && has("(fault 7)"));
    CHECK_THAT(messages_for(titled(240)), has("1:1 ") && has("(fault 10)"));
    CHECK_THAT(messages_for(in_routine("990|T|A~~")), has("4:1 ") && has("a title after"));
    CHECK_THAT(messages_for("C1|R1|990|C2|990 (1|E v/1"), has("5:5 ") && has("never set a label"));
    CHECK_THAT(messages_for("C1|v1=64|R1|E v/1"), has("2:1 ") && has("never set a label"));
    CHECK_THAT(messages_for("T|BOB'S~~|C1|R1|E v/1"), has("2:4 ") && has("no such character"));
    CHECK_THAT(messages_for("T BOB'S~~|C1|R1|E v/1"), has("1:6 "));
    CHECK_THAT(messages_for(in_routine("Q12 (1|410 40|181 v1")), has("5:1 ") && has("Q12 left"));

    for (const std::string& sound :
         {in_routine(forward(278, 1) + forward(278, 2)), titled(200), in_routine("T|A~~|990"),
          in_routine("Q12 (1|171 0|181 v1"), in_routine("Q12 (1|Q8|181 v1"),
          in_routine("990|M v/1|990 (1")}) {
        CHECK(messages_for(sound).empty());
    }
}

TEST_CASE("each error has its place, a remedy and Ferranti's number") {
    CHECK(fault_in(in_routine("400 3")) == "3:5 (fault 1)");
    CHECK(fault_in(in_routine("590 1+")) == "3:5 (fault 1)");
    CHECK(fault_in(in_routine("300 1024")) == "3:5 (fault 2)");
    CHECK(fault_in(in_routine(">512")) == "3:2 (fault 2)");
    CHECK(fault_in(in_routine("400 99999999999999999999998")) == "3:5 (fault 1)");
    CHECK(fault_in(in_routine("200 v1+ (1|590 v1")) == "3:7 (fault 3)");
    CHECK(fault_in(in_routine("990 ; stop")) == "3:5 (fault 3)");
    CHECK(fault_in(in_routine("590 V1")) == "3:5 (fault 3)");
    CHECK(fault_in(in_routine("x1=v")) == "3:4 (fault 3)");
    CHECK(fault_in("R1|990|990|E v/1") == "1:1 (fault 3)");
    CHECK(fault_in(in_routine("570 (1|570 (1")) == "4:5 (fault 4)");
    CHECK(fault_in(in_routine("570 (1|R1|570 (1")) == "4:1 (fault 4)");
    CHECK(fault_in(in_routine("L2v1|570 (1")) == "3:2 (fault 5)");
    CHECK(fault_in(in_routine("300 x1|x1=2")) == "3:5 (fault 6)");
    CHECK(fault_in(in_routine("L15.63|570|570|570")) == "5:1 (fault 8)");
    CHECK(fault_in("C1P3-3|R1|Q9|Q9|E v/1") == "3:1 (fault 9)");
    CHECK(fault_in(in_routine("Q3 (1|590 v1")) == "3:1 (fault 11)");
    CHECK(fault_in(in_routine("570 (101")) == "3:5 (fault 13)");
    CHECK(fault_in("C101|R1|E v/1") == "1:1 (fault 13)");
}

TEST_CASE("what the Input Routine let pass, and then got wrong, is an error too") {
    CHECK(messages_for(in_routine("590 v7|590 v7")) == "3:5 label v7/1 is not set");
    CHECK(fault_in(in_routine("A v/2")) == "3:3");
    CHECK(fault_in(in_routine("A 130")) == "3:3");
    CHECK(fault_in(in_routine("308 1")) == "3:1");
    CHECK(fault_in(in_routine("+1,77")) == "3:1");
    CHECK(fault_in(in_routine("+100,-78")) == "3:1");
    CHECK(fault_in(in_routine("x1=2|x1=1x1")) == "4:5");
    CHECK(fault_in("F477|C1|R1|990|E v/1") == "2:1");
    CHECK(fault_in("v1=64|E v1") == "2:1");
    CHECK(fault_in("C1|R1|990") == "3:1");
    CHECK(fault_in("T|NO END|C1|R1|E v/1") == "1:1");
    CHECK(fault_in("C1|R1|(1|E v/1") == "3:1");
}

TEST_CASE("directives that are not worked out are refused by name") {
    CHECK_THAT(messages_for(in_routine("?3")), has("? (diagnostic printing)"));
    CHECK_THAT(messages_for(in_routine("I")), has("I (an interlude)"));
    CHECK_THAT(messages_for(in_routine("J")), has("J (the end of an interlude)"));
    CHECK_THAT(messages_for(in_routine("W")), has("W (wait for the operator)"));
    CHECK_THAT(messages_for(in_routine("→")), has("→ (wait for the operator)"));
}

TEST_CASE("likely slips keep the original's bits, and draw a warning") {
    for (const std::string items : {"560 4", "110 4", "59 64", "400 v1|570 (1"}) {
        const Diagnostics all = Entered(in_routine(items)).program.diagnostics;
        REQUIRE(all.size() == 1);
        CHECK(all[0].position.line == 3);
    }
    CHECK(laid("562 4", 2) == Shorts{0100 * 8 + 2, 4});
    CHECK(first_n("400 v1|570 (1") == 64);
}

TEST_CASE("symbols know where they are set and used") {
    const ferranti::Program program =
        ferranti::translate(tape_of("x1=4|C1|R1|590 2v3/7x1|R7|570 (3|590 v3|E v/1"));
    const auto find = [&](const std::string& name) {
        const auto found = std::ranges::find(program.symbols, name, &ferranti::Symbol::name);
        REQUIRE(found != program.symbols.end());
        return *found;
    };
    using ferranti::Mention;
    CHECK(find("v3/7").definition == Mention{{0, 6, 5}, 2});
    CHECK(find("v3/7").references == std::vector<Mention>{{{0, 4, 6}, 4}, {{0, 7, 5}, 2}});
    CHECK(find("v3/7").address == ShortAddress{132});
    CHECK(find("R1").references == std::vector<Mention>{{{0, 8, 3}, 3}});
    CHECK(find("×1").references.size() == 1);
    CHECK(find("C1").address == ShortAddress{128});
}

TEST_CASE("any text at all gives a bounded list of messages, or a program that can be entered") {
    const std::vector<std::string> pieces{"|", "|", "|", "C",  "R", "P", "S", "L",   "M",   "A",
                                          "D", "U", "Q", "F",  "v", "n", "x", "*",   "/",   "(",
                                          ")", "+", "-", ".",  ",", "=", ">", "≠",   "~~",  "T",
                                          "1", "2", "9", "15", "0", " ", "|", "400", "590", "v/1"};
    Dice dice(2);
    int entered = 0;
    for (int count = 0; count < 3000; ++count) {
        std::string items;
        for (int length = dice.between(1, 8); length > 0; --length) {
            items += pieces[static_cast<std::size_t>(dice.between(0, 39))];
        }
        const ferranti::Program program = ferranti::translate(tape_of(in_routine(items)));
        if (!has_errors(program.diagnostics)) {
            Machine machine;
            ferranti::install(machine, program);
            CHECK(ferranti::chapter_at(program, machine.core, program.entry) != nullptr);
            ++entered;
        }
    }
    CHECK(entered > 100);
    std::string flood;
    for (int count = 0; count < 1000; ++count) {
        flood += "K\n";
    }
    CHECK(ferranti::translate(flood).diagnostics.size() == 100);
    CHECK_THAT(messages_for(in_routine("300 " + std::string(1000, 'v'))), has("32 terms"));
    flood.clear();
    for (int count = 0; count < 120'000; ++count) {
        flood += "U,";
    }
    CHECK_THAT(messages_for(flood), has("more items than the drum"));
}

} // namespace mercury::testing
