// The library and the chapter change. Texts and times that exact arithmetic does not give were read
// from Ferranti's routines, running on this emulator.

#include "emu/languages/ferranti/library.hpp"
#include "tests/emu/languages/ferranti/support.hpp"

#include <cmath>
#include <fmt/format.h>
#include <numbers>

namespace mercury::testing {
namespace {

/// Routine q, about to be obeyed on line 3.
Entered library_call(int q, double a, const std::string& data = {}) {
    Entered entered(in_routine(fmt::format("Q{}|990", q), data));
    entered.machine.registers.a = to_word(a);
    return entered;
}

double result_of(int q, double a) {
    return to_double(library_call(q, a).go().machine.registers.a);
}

std::string to_figures(double a, int figures) {
    Entered entered = library_call(10, a);
    entered.machine.registers.b[sac] = to_short(figures);
    return entered.go().printed();
}

std::string in_fixed_point(double a, int before, int after) {
    Entered entered(
        in_routine(fmt::format("101 *|590 v/9|={},={}|990|R9|Q9|591 3", before, after)));
    entered.machine.registers.a = to_word(a);
    CHECK(entered.go().stop_line() == 6);
    return entered.printed();
}

double number_read(const std::string& data) {
    Entered entered = library_call(19, 7, data);
    REQUIRE(entered.go().stop.reason == Stop::Reason::halt);
    return to_double(entered.machine.registers.a);
}

} // namespace

TEST_CASE("each routine takes the original's room, and leaves B1 to B6 alone") {
    const std::vector<std::pair<int, int>> sizes{
        {1, 24},   {2, 33},  {4, 47},  {5, 60},  {6, 39},  {7, 37},  {8, 32},  {9, 80},
        {10, 102}, {11, 34}, {12, 35}, {14, 43}, {15, 74}, {16, 47}, {18, 38}, {19, 120}};
    CHECK(ferranti::library_routines().size() == sizes.size());
    for (const auto& [q, mediums] : sizes) {
        INFO(q);
        Entered entered = library_call(q, 0.25, "5");
        Registers& registers = entered.machine.registers;
        registers.b = {0, 40, 2, 3, 4, 5, 6, 7};
        entered.machine.core.set(LongAddress{16}, to_word(1));
        CHECK(entered.go().stop.at == MediumAddress{128 + mediums});
        registers.b[sac] = 7;
        CHECK(registers.b == std::array<Short, 8>{0, 40, 2, 3, 4, 5, 6, 7});
        if (q == 8 || q == 11 || q == 18) {
            CHECK(registers.a == to_word(0.25));
        }
        if (const Duration usual = ferranti::find_library_routine(q)->usual_time; usual > 0us) {
            CHECK(std::chrono::abs(entered.machine.clock.now - time_of(99) - usual) <= 60us);
        }
    }
}

TEST_CASE("the functions are right to eight figures") {
    Dice dice(3);
    for (int count = 0; count < 40; ++count) {
        const double a = to_double(to_word(dice.between(1, 999) / 1000.0));
        const auto near = [](double value) { return Approx(value).epsilon(1e-8).margin(1e-8); };
        CHECK(result_of(1, -a) == near(-1 / a));
        CHECK(result_of(2, a) == near(1 / std::sqrt(a)));
        CHECK(result_of(4, a) == near(std::exp(a)));
        CHECK(result_of(5, a) == near(std::tan(a)));
        CHECK(result_of(6, -a) == near(std::sin(-a)));
        CHECK(result_of(7, a) == near(std::cos(a)));
        CHECK(result_of(12, a) == near(std::sqrt(a)));
        CHECK(result_of(14, a) == near(std::log(a)));
        CHECK(result_of(16, -a) == near(std::asin(-a)));
    }
    CHECK(result_of(4, -1e70) == 0);
    CHECK(result_of(6, 0) == 0);
    CHECK(result_of(12, 0) == 0);
    // The true sine is -0.50636564: the original lost places in reducing its argument.
    CHECK(result_of(6, 100) == Approx(-0.50636589).epsilon(2e-8));

    Entered entered(in_routine("400 2|410 32|400 0|410 34|Q15|990"));
    CHECK(to_double(entered.go().machine.registers.a) == Approx(1.5 * std::numbers::pi));
}

TEST_CASE("a routine's time depends on its argument as the original's did") {
    const auto time = [](int q, double a) {
        return library_call(q, a).go().machine.clock.now - time_of(99);
    };
    CHECK(time(1, -2) == 3900us);
    CHECK(time(5, 1) == 9840us);
    CHECK(time(12, 4) == 5520us);
    CHECK(time(16, 0.5) == 6120us);
    CHECK(time(16, -0.999) == 11'100us);
}

TEST_CASE("an error exit is a fault at its line") {
    const std::vector<std::pair<int, double>> calls{
        {1, 0}, {2, 0}, {2, -1}, {4, 176.8}, {4, 1e70}, {12, -1}, {14, 0}, {15, 1}, {16, -1.001}};
    for (const auto& [q, a] : calls) {
        Entered entered = library_call(q, a);
        CHECK(entered.go().stop.reason == Stop::Reason::fault);
        CHECK_THAT(entered.stop.message, has(fmt::format("Q{} took the error exit", q)));
        CHECK(entered.stop_line() == 3);
    }
    Entered own(in_routine("300 5|590 9"));
    CHECK(own.go().stop.message == "the program took the error exit, with 5 in S");
    CHECK(own.stop_line() == 4);
    CHECK_THAT(Entered(in_routine("590 3v1|Q12 (1")).go().stop.message, has("middle"));
    CHECK_THAT(Entered(in_routine("210 3v1|Q8 (1")).go().stop.message, has("medium 3 of Q8"));
}

TEST_CASE("an error exit goes to the order that the program has planted in medium 9") {
    const std::string planting = "200 v2|210 9|200 0+v2|210 9+|400 2|";
    for (const int q : {2, 12, 14, 15, 18, 19}) {
        const std::string items = fmt::format("Q{}|990|Q11 (1|990|590 v1 (2", q);
        CHECK(Entered(in_routine(planting + items, "?")).go().printed() == fmt::format("{}  ", q));
    }
}

TEST_CASE("printing and reading leave Bt equal to B6, except by Q9") {
    for (const int q : {4, 5, 6, 7, 8, 9, 10, 11, 14, 18, 19}) {
        Entered entered = library_call(q, 0.5, "1");
        Registers& registers = entered.machine.registers;
        registers.b = {0, 40, 2, 3, 4, 5, 66, 7};
        registers.bt = 1;
        REQUIRE(entered.go().stop.reason == Stop::Reason::halt);
        CHECK(registers.bt == (q == 8 || q == 10 || q == 11 || q >= 18 ? 66 : 1));
    }
}

TEST_CASE("Q8 and Q11 print every short") {
    Entered entered(in_routine("101 -1023|301 0 (1|Q8|301 0|Q11|171 0|181 v1|990"));
    std::string expected;
    for (int count = 1; count <= 1024; ++count) {
        expected += fmt::format("\n{: }  \n{}  ", to_signed(to_short(count)), count % 1024);
    }
    while (entered.go().stop.paused()) {
    }
    CHECK(entered.printed() == expected.substr(1));
    CHECK(Entered(in_routine("300 -1|Q8|990")).go().rows() ==
          TapeRows{0, 30, 13, 30, 11, 1, 14, 14});
}

TEST_CASE("Q9 prints in fixed point") {
    CHECK(in_fixed_point(-123.456, 5, 2) == "  -123.46  ");
    CHECK(in_fixed_point(2.5, 1, 0) == " 3  ");
    CHECK(in_fixed_point(99.96, 2, 1) == " 100.0  ");
    CHECK(in_fixed_point(-0.25, 0, 3) == "-0.250  ");
    CHECK(in_fixed_point(-0.005, 1, 2) == " 0.00  ");
    CHECK(in_fixed_point(-0.0051, 1, 2) == "-0.01  ");
    CHECK(in_fixed_point(0.125, 1, 2) == " 0.12  ");
    CHECK(in_fixed_point(1e20, 2, 2) == " 100000001649267464968.89  ");
}

TEST_CASE("Q10 prints to so many figures") {
    CHECK(to_figures(std::sqrt(2.0), 9) == " 1.41421 356, +0  ");
    CHECK(to_figures(-9.99, 2) == "-1.0, +1  ");
    CHECK(to_figures(1e-10, 3) == " 1.00,-10  ");
    CHECK(to_figures(5e76, 3) == " 5.00,+76  ");
    CHECK(to_figures(0, 8) == " 0.00000 00, +0  ");
    CHECK(to_figures(6.96, 1) == " 6, +0  ");
    CHECK(to_figures(6.98, 1) == " 7, +0  ");
    CHECK_THAT(Entered(in_routine("300 0|Q10")).go().stop.message, has("0 figures"));
}

TEST_CASE("Q18 and Q19 read numbers") {
    CHECK(Entered(in_routine("Q18|Q8|Q18|Q8|Q18|Q8|990", "| -12 +5|~~1023")).go().printed() ==
          "-12  \n 5  \n-1  ");
    CHECK(library_call(18, 0, "1030").go().machine.outbox.notices.size() == 1);
    CHECK(number_read("1 2 5  7") == 125);
    CHECK(number_read("||  - 1 . 5|7") == Approx(-1.5).epsilon(1e-8));
    CHECK(number_read("3,  +2") == 300);
    CHECK(number_read("7.25,-40") == Approx(7.25e-40).epsilon(2e-8));
    CHECK(number_read("1,76") == Approx(9.999999917e75).epsilon(1e-10));
    CHECK(library_call(19, 0).go().stop.reason == Stop::Reason::tape_out);
    CHECK_THAT(library_call(19, 0, "1,77").go().stop.message, has("overflow"));

    const std::vector<std::tuple<int, std::string, int>> bad{
        {18, "1.5", 2}, {18, "+-1", 2}, {18, " A", 2},    {19, "1.2.3", 4},
        {19, ",2", 1},  {19, "1-", 2},  {19, "1,2.5", 4}, {19, "1~2", 2}};
    for (const auto& [q, data, column] : bad) {
        Entered entered = library_call(q, 0, data);
        REQUIRE(entered.go().stop.tape_row);
        CHECK(ferranti::locate_row(entered.program.data, *entered.stop.tape_row) ==
              Position{0, 6, column});
    }
}

TEST_CASE("downs nest, and an up goes back to the last of them") {
    Entered entered("C1|R1|620 1|D v/2|620 21|990|"
                    "C2|R2|620 2|A v/3|C3|R3|D v/4|620 4|U|C4|R4|620 19|990|U|E v/1");
    CHECK(entered.go().stop_line() == 19);
    const std::vector<Position> callers = ferranti::callers(entered.program, entered.machine);
    CHECK(callers == std::vector<Position>{{0, 4, 1}, {0, 13, 1}});
    CHECK(ferranti::depth(entered.machine) == 2);
    CHECK(ferranti::starts_item(entered.program, entered.machine));
    CHECK(entered.go().stop_line() == 6);
    CHECK(entered.printed() == "12345");

    Entered stray(in_routine("570|U"));
    CHECK_THAT(stray.go().stop.message, has("no down"));
    CHECK(stray.stop_line() == 4);
    CHECK_THAT(Entered(in_routine("D v")).go().stop.message, has("more than 30 downs"));
    CHECK_THAT(Entered(in_routine("300 500|590 4")).go().stop.message, has("cue"));
}

TEST_CASE("a chapter replaces only its own pages, and comes fresh from the drum") {
    Entered entered("C1P1-3|R1|101 7|400 2|410 40|410 v1|A v/2|L3.0|+5 (1|"
                    "C2P2|R2|990|A v/3|C3P9|R3|990|E v/1");
    const auto chapter_in = [&](int page) {
        const ferranti::Chapter* chapter =
            ferranti::chapter_at(entered.program, entered.machine.core, MediumAddress{page * 64});
        return chapter != nullptr ? chapter->number : 0;
    };
    entered.go();
    CHECK(Shorts{chapter_in(1), chapter_in(2), chapter_in(3), chapter_in(9)} == Shorts{1, 2, 1, 0});
    CHECK(to_double(entered.machine.core.get(LongAddress{96})) == -1);
    CHECK(to_double(entered.machine.drum.peek(Sector{131}).word(0)) == 5);
    entered.go();
    CHECK(chapter_in(9) == 3);
    CHECK(to_double(entered.machine.core.get(LongAddress{20})) == -1);
    CHECK(to_double(entered.machine.registers.a) == -1);
    CHECK(entered.machine.registers.b[1] == 7);
}

TEST_CASE("a chapter change takes the time of its drum transfers") {
    // Sectors 479, 478, 130 to 133, 478 and 479. The first is odd, and is met at half a turn. The
    // next starts at 1 turn, the chapter's at 2, 2½, 3 and 3½, and the last two at 4 and 4½.
    Entered entered("C1|R1|A v/2|C2P3-6|R2|990|E v/1");
    entered.go();
    CHECK(entered.machine.drum.traffic().reads == 6);
    CHECK(entered.machine.drum.traffic().writes == 2);
    CHECK(entered.machine.clock.now ==
          Drum::revolution * 9 / 2 + Drum::transfer_time + time_of(59, 99));
}

TEST_CASE("the numbers that a save state holds do not change") {
    const Entered entered("C1P7-8|R1|Q12|E 1v/1");
    constexpr int trap = 0177 * 8;
    CHECK(entered.shorts(8, 13) == Shorts{trap, 240, 0, 0, 0, 0, 0, 0, 0, 130, trap, 241, 131});
    CHECK(entered.shorts(7 * 128, 4) == Shorts{trap, 212, trap, 242});
    CHECK(entered.machine.drum.peek(Sector{478}).word(1).shorts() ==
          std::array<Short, 4>{122, 7, 8, 449});
}

} // namespace mercury::testing
