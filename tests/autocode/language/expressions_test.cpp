#include "tests/autocode/language/helpers.hpp"

#include <random>

using namespace mercury;
using namespace mercury::testing;

namespace {

struct Written {
    std::string text;
    double value = 0;
    double size = 0; ///< The sum of the terms' magnitudes, which bounds the rounding.
};

/// Writes random expressions and works them out in doubles as it goes.
class ExpressionMaker {
public:
    explicit ExpressionMaker(unsigned seed) : random_(seed) {
        preamble = "x → 40|";
        for (int& value : indices_) {
            value = pick(1, 4) * (pick(0, 1) * 2 - 1);
        }
        for (std::size_t which = 0; which < indices_.size(); ++which) {
            preamble += fmt::format("{} = {}|", "ijk"[which], indices_[which]);
        }
        for (int suffix = 0; suffix <= 40; ++suffix) {
            preamble += fmt::format("x{} = {}|", suffix, element(suffix));
        }
        preamble += "a = 1.625|b' = -0.375|";
    }

    Written expression() {
        Written sum;
        for (int count = pick(1, 4); count > 0; --count) {
            const bool negative = pick(0, 1) == 1;
            Written term = factor();
            for (int more = pick(0, 3); more > 0; --more) {
                const Written next = factor();
                term = {term.text + "*" + next.text, term.value * next.value};
            }
            if (pick(0, 2) == 0) {
                const Written divisor = factor();
                term = {term.text + "/" + divisor.text, term.value / divisor.value};
            }
            sum.text += (negative ? " - " : " + ") + term.text;
            sum.value += negative ? -term.value : term.value;
            sum.size += std::abs(term.value);
        }
        return sum;
    }

    Written index_expression() {
        Written sum;
        for (int count = pick(1, 4); count > 0; --count) {
            const int coefficient = pick(0, 1) == 0 ? pick(-3, 3) : pick(-300, 300);
            double value = coefficient;
            sum.text += fmt::format("{:+}", coefficient);
            for (int more = pick(0, 3); more > 0; --more) {
                const Written next = index();
                sum.text += next.text;
                value *= next.value;
            }
            sum.value += value;
        }
        return sum;
    }

    std::string preamble;

private:
    static double element(int suffix) { return (suffix * 37 % 23 - 11.5) / 4; }
    int pick(int least, int most) {
        return least + static_cast<int>(random_() % static_cast<unsigned>(most - least + 1));
    }

    Written index() {
        const auto which = static_cast<std::size_t>(pick(0, 2));
        return {std::string(1, "ijk"[which]), static_cast<double>(indices_[which])};
    }

    Written factor() {
        const Written first = index();
        const Written second = index();
        const int number = pick(1, 40);
        switch (pick(0, 6)) {
        case 0:
            return {fmt::format("{}", number / 8.0), number / 8.0};
        case 1:
            return {"a", 1.625};
        case 2:
            return {"b'", -0.375};
        case 3:
            return {fmt::format("x{}", number), element(number)};
        case 4:
            return {fmt::format("x(20 - {})", first.text),
                    element(20 - static_cast<int>(first.value))};
        case 5:
            return {fmt::format("x({}{} + 20)", first.text, second.text),
                    element(static_cast<int>(first.value * second.value) + 20)};
        default:
            return first;
        }
    }

    std::mt19937 random_;
    std::array<int, 3> indices_{};
};

} // namespace

TEST_CASE("random expressions agree with a reference evaluator") {
    for (unsigned seed = 1; seed <= 300; ++seed) {
        ExpressionMaker maker(seed);
        const Written rounded = maker.expression();
        const Written unrounded = maker.expression();
        const Written whole = maker.index_expression();
        const std::string statements =
            fmt::format("y = {}|z ≈ {}|n = {}", rounded.text, unrounded.text, whole.text);
        INFO("seed " << seed << ": " << statements);
        const Machine machine = obeyed(maker.preamble + statements).machine;
        // At most eight orders touch a term, and each is out by under 2^-26 of the whole.
        CHECK(std::abs(value_of(machine, "y") - rounded.value) <= rounded.size * 0x1p-23);
        CHECK(std::abs(value_of(machine, "z") - unrounded.value) <= unrounded.size * 0x1p-23);
        CHECK(std::fmod(value_of(machine, "n") - whole.value, 1024) == 0);
    }
}

TEST_CASE("= rounds by forcing the last bit, and ≈ is exact for whole numbers") {
    CHECK(result_in("y", "a = 1|y = a + a") == 2 + 0x1p-27);
    CHECK(result_in("y", "a = 1|y ≈ a + a") == 2);
    CHECK(result_in("y", "i = 511|j = -512|y ≈ 300ij - i + 7") == 300.0 * 511 * -512 - 511 + 7);
    CHECK(result_in("y", "a = 21|y = a/7") == 3);
}

TEST_CASE("every form that takes ≈ is exact for whole numbers") {
    const std::string quadratic = "c → 2|c0 = 6|c1 = -5|c2 = 1|";
    CHECK(result_in("y", quadratic + "y ≈ φ poly(2) c0, 2") == 0);
    CHECK(result_in("y", quadratic + "x = 99|y ≈ φ poly(x + 1) c0, 2") == 9506);
    CHECK(result_in("y", quadratic + "y = φ poly(2) c0, 2") != 0);
    CHECK_THAT(fault_in(quadratic + "y ≈ φ poly(2) c0, 3", true), has("run past c2"));

    for (const char* statement :
         {"y ≈ 3ab/b - a", "y ≈ φ mod(-a - a)", "y ≈ φ sqrt(aa + 3aa)", "y ≈ φ divide(2ab, b)",
          "y ≈ φ radius(a - a, a + a)", "(y, z) ≈ (a + a, b)", "(z, y) ≈ (a, b + 1) - (a, b - 13)",
          "double length|((y, z)) ≈ ((a + a, 0))"}) {
        INFO(statement);
        CHECK(result_in("y", std::string("a = 7|b = 11|") + statement) == 14);
    }
    const std::string matrix = "x → 3|x0 = 2|x1 = 1|x2 = 1|x3 = 4|φ7 (0) x0, 4|";
    CHECK(result_in("y", matrix + "a ≈ φ11(0, 0, 4)|φ6 (3) y, 1") == 8);
    CHECK(result_in("y", matrix + "8 ≈ φ26(0, 0, 2, 2, 2)|φ6 (11) y, 1") == 17);
    CHECK(result_in("y", matrix + "y ≈ φ25(0, 2)") == 7);
    CHECK(result_in("y", "y ≈ φ frpt(1 + 1)") == 0);
    CHECK(result_in("i", "i ≈ φ intpt(100000000 + 100000000 - 199999993)") == 7);
}

TEST_CASE("a whole number may name any matrix, the result too") {
    const std::string start = "x → 3|x0 = 1|x1 = 2|x2 = 3|x3 = 4|φ7 (0) x0, 4|φ7 (10) x0, 4|";
    const auto left_at = [&](const std::string& address, const std::string& statement) {
        INFO(statement);
        return numbers_in(printed(start + statement + "|φ6 (" + address +
                                  ") x0, 4|i = 0(1)3|print (xi) 1, 3|repeat"));
    };
    using Values = std::vector<double>;
    CHECK(left_at("20", "20 = φ11(0, 10, 2)") == Values{2, 4, 0, 0});
    CHECK(left_at("400", "7) 400 = F16(0, 2, 2)") == Values{1, 3, 2, 4});
    CHECK(left_at("5000", "5000 = φ26(0, 10, 2, 2, 2)") == Values{7, 10, 15, 22});
    CHECK(left_at("-64", "-64 = φ15(0, 4)") == Values{1, 2, 3, 4});
    CHECK(left_at("0", "0 = φ28(10, 2, 2)") == Values{1, 0, 0, 1});
    CHECK(left_at("30", "n = 30|n = φ17(0, 2)") == Values{2, 2, 3, 5});
    CHECK_THAT(translation_messages("20 = φ25(0, 2)"), has("needs a variable"));
    CHECK_THAT(translation_messages("20 = φ max(x0, 0, 2)"), has("needs an index"));
}

TEST_CASE("a letter or digits after a variable are its suffix") {
    const std::string start = "a → 9|a = 100|a2 = 5|a3 = 7|m = 2|n = 3|";
    CHECK(result_in("y", start + "y ≈ amn") == 15);
    CHECK(result_in("y", start + "y ≈ man") == 14);
    CHECK(result_in("y", start + "y ≈ mna") == 600);
    CHECK(result_in("y", start + "y ≈ a*m") == 200);
    CHECK(result_in("y", start + "y ≈ a_n + a 2 + a(mn - 4)") == 17);
    CHECK(result_in("y", "a' = 4|n = 3|y ≈ a'n") == 12);
    CHECK(result_in("y", "r = 3|y = 2πr") == near(18.84955592));
    CHECK(result_in("y", "π → 3|r = 3|π3 = 5|y ≈ 2πr") == 10);
}

TEST_CASE("groups lie end to end from page 16, and a suffix may run into the next") {
    const Machine machine = obeyed("a → 2|b → 4|b0 = 8|i = 3|y = ai").machine;
    CHECK(value_of(machine, "y") == 8);
    CHECK(to_double(machine.core.get(LongAddress{515})) == 8);
}

TEST_CASE("variables start as proper zeros, and indices wrap") {
    CHECK(result_in("y", "x → 479|y = x479 + z' + 0.000000000001") == near(1e-12));
    CHECK(result_in("i", "i = 511|i = i + 1") == -512);
}

TEST_CASE("every spelling means the same") {
    for (const char* phi : {"φ", "ϕ", "Φ", "ψ", "Æ", "phi", "PHI", "F", "f", "X", "x"}) {
        CHECK(result_in("y", fmt::format("y = {0}sqrt(16)|{0} sqrt", phi)) == 4);
    }
    for (const char* pi : {"π", "$", "£"}) {
        CHECK(result_in("y", fmt::format("y = {}", pi)) == near(3.14159265359));
    }
    for (const char* arrow : {"→", "->", "®"}) {
        CHECK(result_in("y", fmt::format("x {0} 1|read(x1)|y = x1|{0}|6|{0}|junk", arrow)) == 6);
    }
    for (const char* nearly : {"≈", "~", "»"}) {
        CHECK(result_in("y", fmt::format("y {} 1 + 1", nearly)) == 2);
    }
    for (const char* relation : {"≠", "#", "!=", "≥", ">="}) {
        CHECK(result_in("y", fmt::format("jump 1, 2 {} 1|y = 1|1) end", relation)) == 0);
    }
    CHECK(result_in("y", "X→3|A′=2|B’=5|X₂=1|I=2|Y≈A'−B'–Xᵢ\u00A0// a comment") == -4);
    CHECK(result_in("y", "f→7|x→9|h→3|f6=2|x8=3|p=2|i=3|h3=5|y≈f6+x8+phi") == 15);
    CHECK(result_in("y", "u→3|p=2|up=9|y=u2") == 9);
}

TEST_CASE("a program needs no spaces at all") {
    CHECK(printed("x→3|i=1(1)3|xi≈ii|jump7,i≠2|print(xi)1,1|7)repeat|end") == " 4.0  ");
}

TEST_CASE("each function is within one last place over its range") {
    struct Case {
        const char* call;
        long double (*exact)(long double, long double);
        int least_power; ///< The arguments' magnitudes lie between these powers of two.
        int most_power;
        bool signs;
    };
    const Case cases[] = {
        {"sqrt(a)", [](long double a, long double) { return std::sqrt(a); }, -250, 250, false},
        {"log(a)", [](long double a, long double) { return std::log(a); }, -250, 250, false},
        {"log(a)", [](long double a, long double) { return std::log(a); }, -1, 1, false},
        {"sin(a)", [](long double a, long double) { return std::sin(a); }, -40, 60, true},
        {"cos(a)", [](long double a, long double) { return std::cos(a); }, -40, 60, true},
        {"tan(a)", [](long double a, long double) { return std::tan(a); }, -40, 60, true},
        {"exp(a)", [](long double a, long double) { return std::exp(a); }, -30, 7, true},
        {"radius(a, b)", [](long double a, long double b) { return std::sqrt(a * a + b * b); },
         -200, 250, true},
        {"arctan(a, b)", [](long double a, long double b) { return std::atan2(b, a); }, -20, 20,
         true},
        {"divide(a, b)", [](long double a, long double b) { return a / b; }, -120, 120, true},
        {"mod(a)", [](long double a, long double) { return std::abs(a); }, -250, 250, true},
        {"intpt(a)", [](long double a, long double) { return std::floor(a); }, -40, 40, true},
        {"frpt(a)", [](long double a, long double) { return a - std::floor(a); }, -40, 40, true},
    };
    std::mt19937 random(1957);
    for (const Case& each : cases) {
        const job::Job job(fmt::format("y = φ {}\n", each.call));
        Machine machine;
        job.install(machine);
        run(machine, {}, job.traps());
        const auto argument = [&] {
            const auto fraction =
                static_cast<std::int32_t>(random() % (1U << 28) + (1U << 28) + 1) - 1;
            const auto span = static_cast<unsigned>(each.most_power - each.least_power + 1);
            return Word{each.signs && random() % 2 == 0 ? -fraction - 1 : fraction,
                        each.least_power + static_cast<int>(random() % span)};
        };
        long double worst = 0;
        for (int trial = 0; trial < 2000; ++trial) {
            const Word a = argument();
            const Word b = argument();
            machine.core.set(autocode::special_address('a'), a);
            machine.core.set(autocode::special_address('b'), b);
            machine.registers.control = autocode::chapter_start;
            REQUIRE(run(machine, {}, job.traps()).reason == Stop::Reason::end);
            const Word y = machine.core.get(autocode::special_address('y'));
            const long double error =
                std::abs(to_double(y) - each.exact(to_double(a), to_double(b)));
            worst = std::max(worst, error / std::ldexp(1.0L, y.y - 29));
        }
        INFO(each.call);
        CHECK(worst <= 1);
    }
}

TEST_CASE("functions give their known values") {
    CHECK(result_in("y", "y = φ exp(1)") == near(2.718281828459));
    CHECK(result_in("y", "y = φ log(10)") == near(2.302585092994));
    CHECK(result_in("y", "y = φ sin(π/6)") == near(0.5));
    CHECK(result_in("y", "y = φ arctan(-1, 0)") == near(3.14159265359));
    CHECK(result_in("y", "y = φ arctan(0, -2)") == near(-1.570796326795));
    CHECK(result_in("y", "y = φ radius(3, 4)") == 5);
    CHECK(result_in("y", "y = φ intpt(-2.5)") == -3);
    CHECK(result_in("y", "y = φ frpt(-2.25)") == 0.75);
    CHECK(result_in("y", "y = φ sign(0)") == 1);
    CHECK(result_in("y", "y = φ sign(-0.001)") == -1);
    CHECK(result_in("y", "n = -3|y = φ parity(n)") == -1);
    CHECK(result_in("y", "n = -3|y = φ parity(n + 1)") == 1);
    CHECK(result_in("i", "i = φ intpt(-0.001)") == -1);
    CHECK(result_in("i", "x = 7.9|i = φ intpt(2x)") == 15);
    CHECK(result_in("y", "a → 4|a1 = 1|a2 = -2|a3 = 3|n = 2|y = φ poly(2.5) a1, n") == near(14.75));
    const std::string table = "x → 5|x0 = 99|x1 = 4|x2 = -7|x3 = 4|x4 = -7|x5 = 99|";
    CHECK(result_in("i", table + "i = φ max(x0, 1, 4)") == 1);
    CHECK(result_in("i", table + "p = 1|i = φ min(x0, p, p + 3)") == 2);
}

TEST_CASE("a function takes 6 ms as a quickie, and a sector's time more otherwise") {
    const auto time = [](const std::string& program) {
        return run_text(lines(program), {DrumTiming::flat}).machine.clock.now;
    };
    const Duration store = time("y = 0") - time("end") - 120us;
    CHECK(time("y = φ cos(x)|φ cos") - time("end") - store == 6ms);
    CHECK(time("y = φ cos(x)|φ sin") - time("end") - store == 23'250us);
    CHECK(time("y = x/3") - time("y = x") == 3'600us);
}

TEST_CASE("quickies take their registers in the order listed, while there is room") {
    CHECK_THAT(translation_messages("psa|φ sqrt|φ sin|φ cos|φ tan|φ log|φ exp|φ radius|φ arctan"),
               has(fmt::format("has {} of", 832 - 1 - 48 - 36 - 36 - 42 - 42 - 50 - 48 - 58)));
    std::string nearly_full;
    for (int count = 0; count < 780; ++count) {
        nearly_full += "space|";
    }
    const std::string messages = translation_messages(nearly_full + "φ arctan|φ sin|psa");
    CHECK_THAT(messages, has("no room for φ arctan") && has("has 15 of"));
}

TEST_CASE("complex pairs") {
    const auto pair = [](const std::string& statement) {
        const Machine machine = obeyed("a = 3|b = 4|c = 1|d = -2|" + statement).machine;
        return std::pair(value_of(machine, "a"), value_of(machine, "b"));
    };
    CHECK(pair("(a, b) = (b, a)") == std::pair(4.0, 3.0));
    CHECK(pair("(a, b) = (a, b) + (c, d)") == std::pair(4.0, 2.0));
    CHECK(pair("(a, b) = (a, b) - (c, d)") == std::pair(2.0, 6.0));
    CHECK(pair("(a, b) = (a, b) * (c, d)") == std::pair(11.0, -2.0));
    CHECK(pair("(a, b) = (a, b) / (c, d)") == std::pair(-1.0, 2.0));
    CHECK(pair("(a, b) = φ sqrt(a, b)") == std::pair(2.0, 1.0));
    CHECK(pair("(a, b) = φ sqrt(-4, 0)") == std::pair(0.0, 2.0));
    CHECK(pair("(a, b) = φ exp(0, 1)").first == near(0.5403023058681));
    CHECK(pair("(a, b) = φ exp(0, 1)").second == near(0.8414709848079));
    CHECK(pair("(a, b) = φ log(a, b)").first == near(1.6094379124341));
    CHECK(pair("(a, b) = φ log(a, b)").second == near(0.9272952180016));
    CHECK(pair("x → 9|i = 2|x2 = 2|x3 = 1|(x(i+2), x(i+3)) = (xi, x(i+1)) * (xi, x(2i-1))|(a, b) = "
               "(x4, x5)") == std::pair(3.0, 4.0));
}

TEST_CASE("a copy of a pair changes no bit") {
    CHECK(printed("double length|((a, b)) = ((2, 3))|print (a) 1, 0|print (b) 1, 0") == " 2   3  ");
    // Four indices make a word that is not standardised.
    const std::string odd = "double length|i = 5|j = 3|400, 58|410 (c)|d = 0.1|";
    for (const char* copy : {"((a, b)) = ((c, d))", "(a, b) = (c, d)"}) {
        const Core core = obeyed(odd + copy).machine.core;
        CHECK(core.get(autocode::special_address('a')) == Word{3, 5});
        CHECK(core.get(autocode::special_address('b')) == core.get(autocode::special_address('d')));
    }
}

TEST_CASE("double length is good to about sixteen digits") {
    const auto error = [](const std::string& statements, long double exact) {
        const Machine machine =
            obeyed("double length|((a, b)) = 1/((3, 0))|((c, d)) = ((22, 0))/((7, 0))|" +
                   statements)
                .machine;
        return std::abs(
            (static_cast<long double>(value_of(machine, "u")) + value_of(machine, "v")) / exact -
            1);
    };
    CHECK(error("((u, v)) = ((a, b))", 1.0L / 3) < 1e-16L);
    CHECK(error("((u, v)) = ((a, b)) + ((c, d))", 73.0L / 21) < 1e-16L);
    CHECK(error("((u, v)) = ((a, b)) - ((c, d))", -59.0L / 21) < 1e-16L);
    CHECK(error("((u, v)) = ((a, b)) * ((c, d))", 22.0L / 21) < 1e-16L);
    CHECK(error("((u, v)) = ((a, b))|((u, v)) = ((u, v)) / ((c, d))", 7.0L / 66) < 1e-16L);
}
