// The checks of a run: what each tells, what leaves it quiet, and that proofs hide no failure.
#include "autocode/runtime/source_map.hpp"
#include "tests/autocode/language/helpers.hpp"

#include <random>

using namespace mercury;
using namespace mercury::testing;
using autocode::Checking;

namespace {

running::Transcript run_checked(const std::string& program, Checking checking) {
    const job::Job job({.program = {{"p", lines(program)}}, .checking = checking});
    running::Transcript run = transcribe(job, {}, {100'000});
    INFO(program);
    REQUIRE(run.outcome.kind != running::Outcome::Kind::limit);
    return run;
}

std::ptrdiff_t count_of(std::string_view text, std::string_view part) {
    const std::size_t at = text.find(part);
    return at == std::string_view::npos ? 0 : 1 + count_of(text.substr(at + 1), part);
}

/// One warning by default, a fault under --check, and nothing under --unchecked.
void require_told(const std::string& program, int line, const std::string& words) {
    INFO(program);
    const running::Transcript warned = run_checked(program, Checking::warn);
    CHECK_THAT(warned.messages, has(fmt::format("p:{}:", line)) && has(words));
    CHECK(count_of(warned.messages, "warning: ") == 1);
    CHECK(warned.outcome.kind == running::Outcome::Kind::end);
    const running::Transcript unchecked = run_checked(program, Checking::off);
    CHECK(unchecked.messages.empty());
    CHECK(unchecked.machine == warned.machine);
    CHECK(run_checked(program, Checking::fault).outcome.kind == running::Outcome::Kind::fault);
}

void require_quiet(const std::string& program) {
    INFO(program);
    CHECK(run_checked(program, Checking::warn).messages.empty());
    CHECK(run_checked(program, Checking::fault).messages.empty());
}

/// Lines 1 to 6, which leave (1 2; 3 4) at 0.
const std::string matrix = "a → 31|x → 3|i = 0(1)3|xi = i + 1|repeat|φ7 (0) x0, 4|";
/// Lines 1 and 2.
const std::string two_windows = "a → 31|b → 31|";

} // namespace

TEST_CASE("a suffix that leaves its group is told once, with what it reaches") {
    require_told("a → 2|b → 2|i = 0(1)4|ai = 9|repeat", 4, "a3 is b0");
    require_told("a → 2|b → 2|i = 2|x = b(i-3)", 4, "b(-1) is a2");
    require_told("a → 2|b → 2|a4 = 1", 3, "a4 is b1");
    require_told("a → 2|read (n)|j = 0(1)n|x = φ mod(aj)|repeat|→|5", 4, "a3 is a place that");
    require_told("a → 2|b → 9|x = 5|φ6 (0) a0, x", 4, "run past a2");
    require_told("a → 2|b → 9|n = 3|x = φ poly(1) a0, n", 4, "a3 is b0");
    require_told("a → 9|i = 1(1)4|k = k + 3|x = ak|repeat", 4, "the suffix is 12");
    CHECK_THAT(translation_messages("a → 2|b → 2|jump 1|x = a3|1) end"), has("a3 is b0"));
    require_quiet("a → 2|φ6 (0) a0, n|φ7 (0) a0, 0|i = 3|jump 1, i > 2|x = ai|1) end");
}

TEST_CASE("an index that wraps is told") {
    require_told("i = 30|j = ii", 2,
                 "900 does not fit in an index, which holds -512 to 511, so it "
                 "wraps round to -124");
    require_told("1) i = i + 100|jump 1, i > 0", 1, "600 does not fit");
    require_told("x = 600|i = φ intpt(x)", 2, "600 does not fit");
    require_told("k = 1(1)2|read (i)|repeat|→|600|700", 5, "600 does not fit");
}

TEST_CASE("a cycle that misses its limit is told, unless the program leaves it first") {
    require_told("read (n)|i = 1(1)n|x ≈ x + 1|repeat|→|0", 2, "the limit is 0");
    require_told("read (n)|i = 9(-3)n|repeat|→|1", 2, "i is 3, the step is -3 and the limit is 1");
    require_told("i = 1(1)4|jump 2, i > 9|i = i + 2|repeat|2) end", 1, "missed its limit");
    require_quiet("read (n)|i = 1(2)n|jump 1, i = 5|repeat|1) end|→|10");
    require_quiet("read (n)|i = 1(1)n|j = i(1)n|repeat|repeat|→|7");
}

TEST_CASE("a destroyed matrix is told of when it is used") {
    const std::string words = "φ25 on line 7 destroyed";
    for (const std::string use :
         {"z = φ25(0, 2)", "φ6 (3) x0, 2", "φ8(0, 2, 2, 1, 1)", "b' = φ15(0, 4)"}) {
        require_told(matrix + "y = φ25(0, 2)|b' = 50|" + use, 9, words);
    }
    require_told(matrix + "y = φ25(0, 2)|φ1(0, a, 16)|φ2(a, i, 1)", 9, words);
    require_told(matrix + "a' = 10|a' = φ28(0, 2, 1)|φ6 (0) x0, 1", 9, "φ28 on line 8 destroyed");
    require_told(matrix + "y = φ25(0, 2)|φ7 (1) x0, 2|φ6 (1) x0, 3", 9, "the word at 3");
    require_quiet(matrix + "y = φ25(0, 2)|φ6 (4) x0, 0|φ7 (0) x0, 4|y = φ25(0, 2)|φ6 (4) x0, 4");
    require_quiet(
        matrix + "b' = 8|k = 1(1)2|b' = φ15(0, 4)|y = φ25(8, 2)|repeat|y = φ25(0, 1)|φ6 (0) x0, 1");
    require_quiet(matrix + "a' = 10|a' = φ28(0, 2, 1)|φ6 (10) x0, 2");
}

TEST_CASE("words that a window still holds are told of") {
    const std::string filled = two_windows + "φ1(-1, a, 16)|φ4(a, i, 1)|ai = 5|";
    require_told(filled + "φ6 (0) b0, 1|φ5(a)", 6, "window opened on line 3 still holds");
    require_told(filled + "x = φ25(0, 1)|φ5(a)", 6, "window opened on line 3 still holds");
    require_told(filled + "end", 3, "still holds the new word for 0");
    require_told(filled + "φ1(99, a, 16)", 6, "the new word for 0 is lost");
    require_told(two_windows + "φ1(30, a, 16)|φ3(a, i, 1)|ai = 5|φ2(a, i, 1)", 6,
                 "φ2 moves the window on");
    require_told(two_windows + "φ1(0, a, 16)|x = 1|φ7 (1) x, 1|φ2(a, i, 1)", 6,
                 "line 5 changed it");
    CHECK_THAT(run_checked(filled + "halt|end", Checking::warn).messages, has("still holds"));
    CHECK_THAT(run_checked(filled + "read (x)", Checking::warn).messages, has("still holds"));
    require_quiet(filled + "φ6 (1) b0, 9|φ5(a)|φ6 (0) b0, 1");
    require_quiet(two_windows + "φ1(0, a, 16)|φ3(a, i, 1)|x = ai|φ6 (1) b0, 1");
}

TEST_CASE("a window may read ahead of one that writes the same table") {
    for (const std::string pair : {"φ2(a, i, 7)|φ4(b, j, 7)", "φ4(b, j, 7)|φ2(a, i, 7)"}) {
        require_quiet("a → 63|b → 63|r = 1(1)2|φ1(4, a, 16)|φ1(4, b, 18)|k = 1(1)30|" + pair +
                      "|l = 0(1)6|b(j+l) = a(i+l) + k|repeat|repeat|φ5(b)|repeat");
    }
}

TEST_CASE("a lost write is a fault that names both lines, and spares the store") {
    const std::string both = two_windows + "φ1(0, a, 16)|φ1(1, b, 17)|φ3(a, i, 1)|φ3(b, j, 1)|";
    const std::string lost = both + "ai = 1|bj = 2|φ5(a)|φ5(b)";
    const running::Transcript run = run_checked(lost, Checking::warn);
    CHECK_THAT(run.messages, has("p:10:1: error: a write would be lost") &&
                                 has("opened on line 4") && has("written by line 9"));
    CHECK(autocode::peek_auxiliary(run.machine, autocode::AuxiliaryAddress{1}) != Word{});
    const running::Transcript unchecked = run_checked(lost, Checking::off);
    CHECK(autocode::peek_auxiliary(unchecked.machine, autocode::AuxiliaryAddress{1}) == Word{});

    // By φ7, in a flanking word and in a row; and by closing a window that only read.
    CHECK_THAT(fault_in(two_windows + "x = 1|φ1(5, a, 16)|φ4(a, i, 1)|φ7 (2) x, 1|φ5(a)"),
               has("stale word at 2"));
    CHECK_THAT(fault_in(two_windows + "x = 1|φ1(5, a, 16)|φ4(a, i, 1)|φ7 (6) x, 1|φ5(a)"),
               has("stale word at 6"));
    CHECK_THAT(fault_in(two_windows + "x = 1|φ1(5, a, 16)|φ2(a, i, 1)|φ7 (6) x, 1|φ5(a)"),
               has("stale word at 6"));

    require_quiet("chapter 1|a → 31|1) φ1(6, a, 16)|φ4(a, i, 1)|ai = 3|φ5(a)|up|close|chapter "
                  "0|variables 1|x = 1|φ1(5, a, 16)|φ4(a, i, 1)|φ5(a)|φ7 (2) x, 1|down 1/1|close");
    require_quiet(both + "bj = 2|φ5(a)|φ5(b)");
    // φ5 keeps the words after the last row, and φ4 means to replace those of its row.
    require_quiet(two_windows +
                  "x = 1|φ1(5, a, 16)|φ7 (6) x, 1|φ4(a, i, 1)|ai = 2|φ7 (9) x, 1|φ5(a)");
}

TEST_CASE("a variable that another chapter has overwritten is told of when it is used") {
    // The caller's statements start on line 8.
    const std::string head = "chapter 1|y → 3|1) y0 = 7|up|close|chapter 0|x → 3|";
    const std::string words =
        "x0 shares its place with y0 of chapter 1, which has overwritten it on line 3";
    require_told(head + "x0 = 5|down 1/1|z = x0|close", 10, words);
    require_told(head + "x0 = 0|down 1/1|i = 0(1)3|z = z + xi|repeat|close", 11, words);
    require_told(head + "down 1/1|x1 = 1|φ7 (0) x0, 4|close", 10, words);
    require_quiet(head + "x0 = 5|preserve|down 1/1|restore|z = x0|x0 = 7|z = x0|close");
    require_quiet(head + "x1 = 5|down 1/1|z = x1|close");
    require_quiet(head + "down 1/1|x0 = 7|z = x0|close");
    require_quiet(head + "z = 7|φ7 (0) z, 1|down 1/1|φ6 (0) x0, 1|z = x0|close");
    require_quiet(head + "x0 = 5|k = 1(1)2|preserve|down 1/1|restore|z = x0|repeat|close");
    require_quiet("chapter 1|y → 3|1) y0 = 7|up|close|chapter 0|variables 1|x → 3|down 1/1|z = x0 "
                  "+ y0|close");
}

namespace {

/// Cycles, jumps and sums of indices, which only read the variables.
std::string random_program(std::mt19937& random) {
    const auto pick = [&](int count) {
        return static_cast<int>(random() % static_cast<unsigned>(count));
    };
    const auto index = [&] { return std::string(1, "ijkmn"[pick(5)]); };
    const auto value = [&] {
        const std::array forms{std::to_string(pick(5)),
                               std::to_string(pick(12)),
                               index(),
                               index() + "+" + std::to_string(pick(4)),
                               index() + "-" + index(),
                               index() + index(),
                               "40" + index()};
        return forms[static_cast<std::size_t>(pick(7))];
    };
    std::string text = "a → 15\nread (n)\nread (m)\n";
    int depth = 0;
    for (int label = 1; label <= 14; ++label) {
        text += fmt::format("{}) ", label);
        const int kind = pick(12);
        if (kind < 3 && depth < 3) {
            const std::array steps{"1", "1", "1", "1", "2", "-1", "m"};
            text +=
                fmt::format("{} = {}({}){}", "ijk"[depth++], pick(3) == 0 ? value() : "1",
                            steps[static_cast<std::size_t>(pick(7))], pick(3) == 0 ? value() : "n");
        } else if (kind < 5 && depth > 0) {
            text += "repeat";
            --depth;
        } else if (kind < 6) {
            text += fmt::format("jump {}, {} > {}", 1 + pick(14), index(), pick(8));
        } else if (kind < 7) {
            text += fmt::format("{} = {}", index(), value());
        } else if (kind < 9) {
            text += fmt::format("m = m + {}", pick(4));
        } else {
            text += fmt::format("x = a({})", value());
        }
        text += '\n';
    }
    for (; depth > 0; --depth) {
        text += "repeat\n";
    }
    return text + fmt::format("end\n→\n{} {}\n", pick(8), pick(3));
}

/// The first failure of each line that is found by testing every guard before every order.
std::vector<std::string> failures_of(const job::Job& job, std::uint64_t orders) {
    const autocode::Chapter& chapter = job.autocode()->loads.front().chapters.front();
    const autocode::GuardTable guards(chapter);
    std::set<int> told;
    for (const autocode::Guard& guard : chapter.guards) {
        told.insert(guard.told ? guard.position.line : 0);
    }
    std::vector<std::string> failures;
    Machine machine = running::Installation(job, {}).machine;
    do {
        while (const auto broken = guards.first_broken(machine, [&](const autocode::Guard& guard) {
            return !told.contains(guard.position.line);
        })) {
            told.insert(broken->position.line);
            failures.push_back(fmt::format("{}: {}", broken->position.line, broken->message));
        }
    } while (run(machine, {1}, job.traps()).paused() && machine.orders < orders);
    return failures;
}

struct WarningKeeper : running::Listener {
    void noticed(const Notice& notice) override {
        if (notice.position.line != 0) {
            failures.push_back(fmt::format("{}: {}", notice.position.line, notice.message));
        }
    }
    std::vector<std::string> failures;
};

} // namespace

TEST_CASE("what is proved of a program hides no failure") {
    constexpr std::uint64_t orders = 1'500;
    std::mt19937 random(1961);
    int failing = 0;
    const int trials = 150;
    for (int trial = 0; trial < trials; ++trial) {
        const std::string text = random_program(random);
        INFO(text);
        const job::Job job(text);
        WarningKeeper keeper;
        transcribe(job, {}, {orders}, std::array<running::Listener*, 1>{&keeper});
        std::vector<std::string> expected = failures_of(job, orders);
        expected.resize(std::min<std::size_t>(expected.size(), running::most_warnings));
        REQUIRE(keeper.failures == expected);
        failing += expected.empty() ? 0 : 1;
    }
    CHECK(failing > trials / 5);
    CHECK(failing < trials);
}

TEST_CASE("a program whose bounds are all known runs with no probe") {
    const auto is_watched = [](const std::string& program) {
        const job::Job job(lines(program));
        autocode::CheckRecord record;
        return job.checker(record)->probe() != nullptr;
    };
    CHECK_FALSE(
        is_watched("a → 99|n = 9|i = 0(1)n|j = i(1)n|k = 10i + j|x = ak + a(ij)|repeat|repeat"));
    CHECK_FALSE(is_watched("a → 99|k = 0|i = 1(1)33|k = k + 3|jump 1, x > 0|x = ak|1) repeat"));
    CHECK(is_watched("a → 99|k = 0|i = 1(1)34|k = k + 3|x = ak|repeat"));
}
