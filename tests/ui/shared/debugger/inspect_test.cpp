// Looking changes nothing, and gives what the program would get.
#include "autocode/translate/translator.hpp"
#include "tests/ui/shared/debugger/samples.hpp"
#include "ui/shared/debugger/condition.hpp"

#include <fmt/format.h>
#include <random>

using namespace mercury;
using namespace mercury::testing;

namespace {

/// A program that has been run to its end.
struct Finished {
    explicit Finished(const std::string& text, const std::string& name = "program.mer")
        : job(job_of(text, name)), run(transcribe(*job)) {}

    std::string print(std::string_view text) const {
        try {
            return debugger::evaluate(text, *job, run.machine).text;
        } catch (const BadInput& error) {
            return std::string("refused: ") + error.what();
        }
    }
    bool holds(std::string_view text) const {
        return debugger::Condition(text, *job).holds(*job, run.machine);
    }
    bool ended() const { return run.outcome.kind == running::Outcome::Kind::end; }

    std::shared_ptr<const job::Job> job;
    running::Transcript run;
};

/// Random Autocode, which never names z.
class Writer {
public:
    explicit Writer(unsigned seed) : random_(seed) {}

    /// Statements that give everything a value: rounded, unrounded, tiny, huge or 0.
    std::string preparation() {
        std::string text = "e → 5\nx → 9\n";
        for (const char index : std::string_view("ijk")) {
            text += fmt::format("{} = {}\n", index, below(4));
        }
        text += fmt::format("p = {}\nq = {}\n", below(1024) - 512, below(9) - 4);
        for (const char* name : {"a", "b", "u", "a'", "e", "e0", "e1", "e2", "e3", "x0", "x1", "x2",
                                 "x3", "x4", "x5", "x6"}) {
            text += fmt::format("{} {} {}{}*{}\n", name, pick({"=", "≈"}), pick({"", "-"}),
                                number(), number());
        }
        return text;
    }

    std::string expression() {
        std::string text = pick({"", "", "-"}) + term();
        for (int more = below(4); more > 0; --more) {
            text += pick({" + ", " - "}) + term();
        }
        return text;
    }

    std::string function() {
        switch (below(4)) {
        case 0:
            return fmt::format("φ {}({}, {})", pick({"radius", "arctan", "divide"}), expression(),
                               expression());
        case 1:
            return fmt::format("F poly({}) {}, {}", expression(), pick({"x0", "xi"}), below(4));
        default:
            return fmt::format("φ {}({})",
                               pick({"sqrt", "sin", "cos", "tan", "log", "exp", "mod", "intpt",
                                     "frpt", "sign", "parity"}),
                               expression());
        }
    }

    /// Often of two sides that are equal, or nearly so.
    std::string comparison() {
        const std::string left = below(2) == 0 ? factor() : expression();
        const std::string right = pick({left, left + " + 0.000000001", left + " + a - a", factor(),
                                        expression(), std::to_string(below(2048) - 1024)});
        const std::string sign = pick({" = ", " ≠ ", " > ", " ≥ ", " < ", " <= "});
        return below(2) == 0 ? left + sign + right : right + sign + left;
    }

private:
    int below(int limit) { return static_cast<int>(random_() % static_cast<unsigned>(limit)); }
    std::string pick(const std::vector<std::string>& choices) {
        return choices[static_cast<std::size_t>(below(static_cast<int>(choices.size())))];
    }
    std::string number() {
        return pick({"0", "1", "2", "0.5", "0.1", "3", std::to_string(below(100'000)),
                     "0." + std::to_string(below(1'000'000)), "0.00000000001",
                     "1" + std::string(20, '0')});
    }
    std::string factor() {
        return pick({number(), number(), "a", "b", "u", "a'", "e", "π", "i", "p", "q", "e3", "x5",
                     "xi", "ej", "x(i + j)", "x(jk)", "x(7i - 7i + q + 4)", "e(k + 6)"});
    }
    std::string term() {
        std::string text = factor();
        for (int more = below(3); more > 0; --more) {
            text += "*" + factor();
        }
        return below(4) == 0 ? text + "/" + factor() : text;
    }

    std::mt19937 random_;
};

const std::string sample = "e → 5\nx → 9\na = 2\nu = 3\nx3 = 5\ne3 = 7\ni = 3\n";

} // namespace

TEST_CASE("A value has the bits that the translated statement gives, or fails where it fails") {
    Writer writer(19);
    int answered = 0;
    for (int round = 0; round < 12; ++round) {
        const std::string preparation = writer.preparation();
        const Finished before(preparation);
        REQUIRE(before.ended());
        const Bytes untouched = before.run.machine.save();
        for (int trial = 0; trial < 40; ++trial) {
            const std::string value = trial % 4 == 0 ? writer.function() : writer.expression();
            const bool rounded = trial % 3 == 0;
            INFO(preparation << "z " << (rounded ? "= " : "≈ ") << value);
            const Finished after(preparation + (rounded ? "z = " : "z ≈ ") + value + '\n');
            Diagnostics warnings;
            const debugger::Formula formula((rounded ? "= " : "") + value, *before.job,
                                            debugger::Notation::debugger, &warnings);
            if (after.ended()) {
                REQUIRE(formula.word(*before.job, before.run.machine).shorts() ==
                        after.run.machine.core.get(autocode::special_address('z')).shorts());
                ++answered;
            } else {
                REQUIRE_THROWS_AS(formula.word(*before.job, before.run.machine), BadInput);
            }
        }
        REQUIRE((before.run.machine.save() == untouched));
    }
    CHECK(answered > 300);
}

TEST_CASE("A comparison is true when the translated jump is taken") {
    Writer writer(1957);
    std::array<int, 2> outcomes{};
    for (int round = 0; round < 12; ++round) {
        const std::string preparation = writer.preparation();
        const Finished before(preparation);
        for (int trial = 0; trial < 40; ++trial) {
            const std::string comparison = writer.comparison();
            INFO(preparation << comparison);
            const Finished after(preparation + "jump 1, " + comparison + "\nend\n1) t = 1\n");
            if (after.ended()) {
                const bool taken = after.run.machine.core.get(autocode::index_address('t')) == 1;
                REQUIRE(before.print(comparison).starts_with(taken ? "true" : "false"));
                ++outcomes[taken ? 1 : 0];
            }
        }
    }
    CHECK(std::min(outcomes[0], outcomes[1]) > 100);
}

TEST_CASE("What is Autocode in this program means what the program would mean") {
    const Finished run(sample);
    const std::pair<const char*, const char*> cases[] = {{"aux3", "30"},
                                                         {"auxi", "30"},
                                                         {"aux + 1", "1"},
                                                         {"2e3", "14"},
                                                         {"2e - 3", "-3"},
                                                         {"$aa", "12.566371"},
                                                         {"φ sqrt(2)", "1.4142136"},
                                                         {"F max(x0, 0, 9)", "3"},
                                                         {"1 + 1", "2"},
                                                         {"= 1 + 1", "2.00000001"},
                                                         {"x3\n", "5"},
                                                         {"a +\r\n u // why?\n", "5"},
                                                         {"x(1024 + i)", "5"},
                                                         {"i = 3 AND a = 2", "true"},
                                                         {"i=3and a=1", "false"},
                                                         {"i == 3\t&& u ⩾ a\n", "true"},
                                                         {"i = 1027", "true"},
                                                         {"φ mod(-u) > a", "true"}};
    for (const auto& [text, answer] : cases) {
        INFO(text);
        CHECK(run.print(text) == answer);
    }
    CHECK(run.holds("i = 3 And\na = 2\n"));
    CHECK(!run.holds("φ sqrt(x3) > 3"));
    CHECK(Finished("p = 2\ni = 3\n").print("pi") == "6");

    const Finished has_e("e = 5\n");
    CHECK(has_e.print("2e-3") == "7");
    CHECK(has_e.print("1e-3") == "0.001");
    CHECK_THROWS_WITH(has_e.holds("e < 2e-3"), has("Write it out, as 0.002"));
}

TEST_CASE("The debugger's own names and numbers stand wherever Autocode has no use for them") {
    const Finished run(sample + "φ7 (100) x3, 1\n");
    for (const char* text : {"aux(100)", "aux[100]", "aux 100", "aux(50a)", "long(16.18)", "5e0"}) {
        INFO(text);
        CHECK(run.print(text) == (text[0] == '5' ? "0" : "5"));
    }
    CHECK(run.print("2.5e-3") == "0.0025");
    CHECK(run.print("1e9") == "1000000000");
    CHECK(run.print("pi") == "3.1415927");
    CHECK(run.print("short(0.58)") == "3");
    CHECK(run.print("$b0 = 0 and a < 1e100") == "true");
    CHECK_THAT(run.print("$b9"), has("there is no register"));
    CHECK_THAT(run.print("aux(100) + 1"), has("stands alone"));
    CHECK(Finished("a = 1\n").print("2e3") == "2000");

    const Finished code("101 7\n990\n", "p.asm");
    CHECK(code.print("b1 = 3 + 4") == "true");
    CHECK(code.print("φ sqrt(16)") == "4");
    CHECK_THAT(code.print("2x"), has("is not a label"));
}

TEST_CASE("A routine that works in the auxiliary store leaves no mark, or is refused") {
    const Finished run("x → 3\nx0 = 1\nx1 = 2\nx2 = 3\nx3 = 4\nφ7 (0) x0, 4\n");
    const Bytes untouched = run.run.machine.save();
    for (int again = 0; again < 2; ++again) {
        CHECK(std::stod(run.print("φ25(0, 2)")) == Approx(-2));
    }
    CHECK_THAT(run.print("φ26(0, 0, 2, 2, 2)"), has("refused") && has("a' = φ26("));
    CHECK_THAT(run.print("φ7 (0) x1, 1"), has("refused"));
    CHECK_THAT(run.print("print"), has("refused"));
    CHECK((run.run.machine.save() == untouched));
}

TEST_CASE("A chapter with no reservations shows those of the chapter that called it") {
    const Scratch scratch;
    scratch.write("p.mer", "chapter 2\ny → 3\nx → 3\n1) up\nclose\nchapter 1\n1) a = 1\nup\nclose\n"
                           "chapter 0\nx → 3\nx1 = 7\ndown 1/1\nclose\n");
    const Process run = shell("mercury debug " + scratch.path("p.mer"),
                              "break 7\ncontinue\nprint x1\ninfo variables\n");
    CHECK_THAT(run.out, has("\n7\nx1 = 7\nEvery other variable is 0.\n"));
}
