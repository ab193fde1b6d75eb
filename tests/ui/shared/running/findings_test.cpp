// Each finding is held to what its remedy really saves, when the changed program is run.
#include "autocode/runtime/storage/auxiliary_store.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/running.hpp"
#include "ui/shared/debugger/debugger.hpp"
#include "ui/shared/running/profile.hpp"

#include <fmt/format.h>

using namespace mercury;
using running::Finding;
using Kind = running::FindingKind;
using Setup = running::Setup;

namespace {

struct Profiled {
    explicit Profiled(const std::string& text, const Setup& setup = {},
                      const std::string& name = "p.mer")
        : job(job::JobInput{.program = {{name, text}}}), profile(job) {
        running::Listener* const listener = &profile;
        const running::Transcript run = testing::transcribe(job, setup, {}, {&listener, 1});
        INFO(run.messages);
        REQUIRE(run.outcome.exit_status() == 0);
        machine = run.machine;
        output = run.output;
        findings = profile.findings(machine);
    }

    bool has(Kind kind) const { return std::ranges::count(findings, kind, &Finding::kind) != 0; }
    const Finding& first(Kind kind) const {
        INFO(profile.report(machine));
        REQUIRE(has(kind));
        return *std::ranges::find(findings, kind, &Finding::kind);
    }

    job::Job job;
    running::Profile profile;
    Machine machine;
    std::string output;
    std::vector<Finding> findings;
};

/// The prediction as a multiple of the real saving.
double accuracy(Kind kind, const Profiled& before, const Profiled& after) {
    const Duration saved = before.machine.clock.now - after.machine.clock.now;
    REQUIRE(saved > 0us);
    return static_cast<double>(before.first(kind).saving.count()) /
           static_cast<double>(saved.count());
}

void check_prediction(Kind kind, const Profiled& before, const Profiled& after) {
    INFO(before.profile.report(before.machine) << after.profile.report(after.machine));
    CHECK_FALSE(before.first(kind).bound);
    CHECK(std::abs(accuracy(kind, before, after) - 1) < 0.05);
}

/// A bound is of no use if it is far above what a good rewrite saves.
void check_bound(Kind kind, const Profiled& before, const Profiled& after) {
    INFO(before.profile.report(before.machine) << after.profile.report(after.machine));
    CHECK(before.first(kind).bound);
    CHECK(before.first(kind).text.find("at most") != std::string::npos);
    CHECK(accuracy(kind, before, after) >= 1);
    CHECK(accuracy(kind, before, after) < 2);
}

/// Statements that take 240 µs each.
std::string work(int statements) {
    std::string text;
    for (int count = 0; count < statements; ++count) {
        text += "u ≈ v\n";
    }
    return text;
}

std::string row_sums(int words) {
    return fmt::format("x → 63\nφ1(-1, a, 16)\nk = 1(1)100\nφ2(a, i, 32)\nj = 1(1){}\n"
                       "y = y + x(i+j-1)\nrepeat\nrepeat\nend\n",
                       words);
}

/// Numbers that are not zero, in the first sectors of the auxiliary store.
std::string filling(int sectors) {
    return fmt::format("j = 0(1)31\nxj = 1\nrepeat\nk = 1(1){}\nφ7(32k - 32) x0, 32\nrepeat\n",
                       sectors);
}

Setup on_floppy(int cache_kib) {
    return {.backing = "floppy", .cards = {{"floppy-cache", {std::to_string(cache_kib)}}}};
}

/// Runs a program with more and more work in its cycle. Wherever a turn is said to be just missed,
/// the work that the finding names is taken out. Returns how often that was.
int try_missed_turns(const std::function<std::string(int)>& program, int most, int step,
                     const Setup& setup = {}) {
    int tried = 0;
    for (int statements = 0; statements <= most; statements += step) {
        const Profiled before(program(statements), setup);
        if (!before.has(Kind::missed_turn)) {
            continue;
        }
        const std::string& text = before.first(Kind::missed_turn).text;
        const std::string cut = text.substr(text.find(" took ") + 6);
        const double microseconds = std::stod(cut) * (cut.find("ms less") != cut.npos ? 1000 : 1);
        const int fewer = statements - static_cast<int>(std::ceil(microseconds / 240 - 1e-9));
        if (fewer >= 0) {
            CAPTURE(statements, fewer);
            check_prediction(Kind::missed_turn, before, Profiled(program(fewer), setup));
            ++tried;
        }
    }
    return tried;
}

} // namespace

TEST_CASE("a row that is just too slow loses a turn, and its twin has nothing worth saying") {
    const Profiled late(row_sums(20));
    const Profiled in_time(row_sums(19));
    REQUIRE(late.findings.size() == 1);
    CHECK(late.findings[0].position.line == 4);
    CHECK(late.findings[0].saving == 99 * Drum::revolution);
    CHECK_THAT(late.findings[0].text,
               Catch::Matchers::StartsWith("Line 4 just misses its sector 99 times"));
    CHECK(late.findings[0].text.find("lines 5 to 8") != std::string::npos);
    check_prediction(Kind::missed_turn, late, in_time);
    CHECK(in_time.findings.empty());
    CHECK(Profiled(row_sums(20), {.drum = DrumTiming::flat}).findings.empty());
}

TEST_CASE("a missed turn of the drum saves what was predicted") {
    const auto blocks = [](int statements) {
        return "x → 31\nk = 1(1)100\nφ6(64k) x0, 32\n" + work(statements) + "repeat\nend\n";
    };
    const auto two_windows = [](int statements) {
        return "x → 63\ny → 63\nφ1(-1, a, 16)\nφ1(4991, b, 18)\nk = 1(1)100\nφ2(a, i, 32)\n" +
               work(statements) + "φ4(b, j, 32)\nrepeat\nφ5(b)\nend\n";
    };
    const auto printing = [](int statements) {
        return "x → 63\nφ1(-1, a, 16)\nk = 1(1)300\nφ2(a, i, 32)\n" + work(statements) +
               "jump 1, k ≠ 200\nprint(k) 3, 0\n1) repeat\nend\n";
    };
    CHECK(try_missed_turns(blocks, 90, 3) >= 3);
    CHECK(try_missed_turns(two_windows, 90, 3) >= 3);
    CHECK(try_missed_turns([&](int n) { return printing(60 + n); }, 24, 4) >= 2);
}

TEST_CASE("machine code that is one order late is told so") {
    const auto program = [](int idle) {
        std::string text = "300 0\n101 -99\n677 0 (1\n680 20\n320 1\n";
        for (int count = 0; count < idle; ++count) {
            text += "570 0\n";
        }
        return text + "181 v1\n990 0\n";
    };
    // The gap between sectors is 960 µs, and the cycle's own three orders take 180.
    const Profiled late(program(14), {}, "p.asm");
    CHECK(late.first(Kind::missed_turn).late == 60us);
    check_prediction(Kind::missed_turn, late, Profiled(program(13), {}, "p.asm"));
}

TEST_CASE("a missed turn of the floppy's interleave saves what was predicted") {
    for (const int words : {51, 102}) {
        const auto program = [words](int statements) {
            return fmt::format("x → 479\nj = 0(1)479\nxj = 1\nrepeat\nk = 0(1)19\n"
                               "φ41(1, 480k) x0, 480\nrepeat\nφ42\n"
                               "k = 0(1)59\nφ40(1, {0}k) x0, {0}\n{1}repeat\nend\n",
                               words, work(statements));
        };
        CAPTURE(words);
        CHECK(try_missed_turns(program, 60, 12, on_floppy(4)) >= 1);
    }
}

TEST_CASE("a quickie saves what was predicted") {
    const std::vector<std::pair<std::string, std::string>> shapes{
        {"k = 1(1)100\ny = φsqrt(k)\nrepeat\n", "φsqrt\n"},
        {"k = 1(1)100\ny = φsin(k)\nz = φcos(k)\n" + work(9) + "repeat\n", "φsin\nφcos\n"},
        {"x → 31\nk = 1(1)100\nφ6(32k) x0, 32\ny = φexp(x1)\nz = φexp(x2)\nrepeat\n", "φexp\n"},
        // The punch is busy during much of the wait, so far less is saved than was waited.
        {"k = 1(1)50\ny = φlog(k)\nz = φlog(k + 1)\nw = φlog(k + 2)\nspace\nrepeat\n", "φlog\n"},
    };
    for (const auto& [program, quickies] : shapes) {
        const Profiled after(program + "end\n" + quickies);
        check_prediction(Kind::quickie, Profiled(program + "end\n"), after);
        CHECK_FALSE(after.has(Kind::quickie));
    }

    // Between two waits for the floppy, all that the drum gives back is lost again.
    const auto on_disk = [](const std::string& quickie) {
        return Profiled("x → 63\n" + filling(160) +
                            "l = 1(1)4\nφ1(-1, a, 16)\nk = 1(1)100\nφ2(a, i, 20)\n" + work(10) +
                            "z = φsqrt(k)\nrepeat\nrepeat\nend\n" + quickie,
                        on_floppy(4));
    };
    const Profiled paced = on_disk("");
    CHECK((paced.machine.clock.now - on_disk("φsqrt\n").machine.clock.now) * 50 <
          paced.machine.clock.now);
    CHECK_FALSE(paced.has(Kind::quickie));
}

TEST_CASE("no quickie is advised where it would save nothing, or find no room") {
    CHECK(Profiled("k = 1(1)50\ny = φlog(k)\nspace\nrepeat\nend\n").findings.empty());
    const auto crowded = [](int statements) {
        return Profiled("k = 1(1)100\ny = φsqrt(k)\nrepeat\n" + work(statements) + "end\n");
    };
    CHECK(crowded(380).has(Kind::quickie));
    CHECK_FALSE(crowded(400).has(Kind::quickie));
}

TEST_CASE("a change of chapter in a busy cycle is bounded by the two as one") {
    const std::string body = "x → 31\n1) i = 1(1)20\ny = y + 1\nrepeat\n";
    for (const std::string extra : {"", "φ6(32k) x0, 32\n", "z = φsqrt(k)\n", "print(k) 2, 0\n"}) {
        const Profiled merged("x → 31\nk = 1(1)30\ni = 1(1)20\ny = y + 1\nrepeat\n" + extra +
                              "repeat\nend\n");
        const Profiled down(
            "chapter 1\n" + body + extra +
            "up\nclose\nchapter 0\nvariables 1\nk = 1(1)30\ndown 1/1\nrepeat\nend\nclose\n");
        const Profiled across("chapter 1\n" + body + extra +
                              "across 2/0\nclose\nchapter 0\nvariables 1\nk = 1(1)30\nacross 1/1\n"
                              "2) repeat\nend\nclose\n");
        check_bound(Kind::chapter, down, merged);
        check_bound(Kind::chapter, across, merged);
        CHECK(accuracy(Kind::chapter, down, merged) < 1.05);
        CHECK(down.first(Kind::chapter).position.line == (extra.empty() ? 11 : 12));
    }
    CHECK(Profiled("chapter 1\n1) up\nclose\nchapter 0\ndown 1/1\nend\nclose\n").findings.empty());
}

TEST_CASE("sectors moved for a few words are bounded by the words side by side") {
    const Profiled column("x → 63\nk = 0(1)199\nφ6(40k) x0, 1\ny = y + x0\nrepeat\nend\n");
    const Profiled row(
        "x → 31\nφ1(-1, a, 16)\nk = 0(1)199\nφ2(a, i, 1)\ny = y + xi\nrepeat\nend\n");
    check_bound(Kind::part_sector, column, row);
    CHECK(column.first(Kind::part_sector).position.line == 3);
    CHECK_FALSE(column.has(Kind::repeated_read));

    for (const int words : {1, 10, 32}) {
        const Profiled flanked(
            fmt::format("x → 159\nk = 0(1)199\nφ7({0}k) x0, {0}\nrepeat\nend\n", words));
        const Profiled windowed(fmt::format(
            "x → 159\nφ1(-1, a, 16)\nk = 0(1)199\nφ4(a, i, {})\nrepeat\nφ5(a)\nend\n", words));
        check_bound(Kind::part_sector, flanked, windowed);
        CHECK(flanked.first(Kind::part_sector).text.find("flanking") != std::string::npos);
        CHECK_FALSE(windowed.has(Kind::part_sector));
    }
}

TEST_CASE("sectors read again are bounded by a window, or by a block read once") {
    for (const int words : {1, 8, 20}) {
        check_bound(
            Kind::repeated_read,
            Profiled(fmt::format("x → 159\nk = 0(1)199\nφ6({0}k) x0, {0}\nrepeat\nend\n", words)),
            Profiled(fmt::format("x → 159\nφ1(-1, a, 16)\nk = 0(1)199\nφ2(a, i, {})\nrepeat\nend\n",
                                 words)));
    }
    const std::string use = "y = y + x1\nrepeat\nend\n";
    check_bound(Kind::repeated_read, Profiled("x → 95\nk = 1(1)50\nφ6(0) x0, 96\n" + use),
                Profiled("x → 95\nφ6(0) x0, 96\nk = 1(1)50\n" + use));

    // Too many for core to hold; and changed between one read and the next.
    CHECK_FALSE(Profiled("x → 31\nl = 1(1)5\nk = 0(1)39\nφ6(32k) x0, 32\nrepeat\nrepeat\nend\n")
                    .has(Kind::repeated_read));
    CHECK_FALSE(Profiled("x → 31\nk = 1(1)50\nφ6(0) x0, 32\nφ7(0) x0, 32\nrepeat\nend\n")
                    .has(Kind::repeated_read));
}

TEST_CASE("a larger cache saves what was predicted") {
    const std::vector<std::string> programs{
        filling(60) + "l = 1(1)4\nk = 0(1)59\nφ6(32k) x0, 32\nrepeat\nrepeat\nend\n",
        filling(40) + "l = 1(1)3\nk = 0(1)39\nφ7(32k) x0, 32\nrepeat\nspace\nrepeat\nend\n",
        "x0 = 1\nl = 1(1)3\nk = 0(1)39\nφ41(2, 64k) x0, 32\ny = "
        "φsqrt(k)\nrepeat\nrepeat\nφ42\nend\n",
    };
    for (const std::string& program : programs) {
        const Profiled roomy("x → 31\n" + program, on_floppy(32));
        for (const int cache_kib : {0, 4}) {
            const Profiled cramped("x → 31\n" + program, on_floppy(cache_kib));
            check_prediction(Kind::cache, cramped, roomy);
            CHECK(cramped.first(Kind::cache).text.find("--floppy-cache 32") != std::string::npos);
        }
        CHECK_FALSE(roomy.has(Kind::cache));
    }
}

TEST_CASE("a card that no setting would help is bounded by working on a part at a time") {
    const auto program = [](int sectors, bool in_parts) {
        const std::string passes = "l = 1(1)8\n";
        const std::string sweep = fmt::format("k = 1(1){}\n", sectors);
        return "x → 31\n" + filling(sectors) + (in_parts ? sweep + passes : passes + sweep) +
               "φ6(32k - 32) x0, 32\nrepeat\nrepeat\nend\n";
    };
    for (const auto& [setup, sectors] : {std::pair{on_floppy(32), 260},
                                         {{.backing = "ladder"}, 100},
                                         {{.backing = "ladder"}, 400}}) {
        const Profiled in_parts(program(sectors, true), setup);
        check_bound(Kind::cache, Profiled(program(sectors, false), setup), in_parts);
        CHECK_FALSE(in_parts.has(Kind::cache));
    }
}

TEST_CASE("there are at most five findings, the greatest first") {
    std::string program = "x → 31\nk = 0(1)99\n";
    for (int line = 1; line <= 7; ++line) {
        program += fmt::format("φ6(40k + {}) x0, {}\n", 700 * line, line);
    }
    const Profiled run(program + "repeat\nend\n");
    CHECK(run.findings.size() == 5);
    CHECK(std::ranges::is_sorted(run.findings, std::greater{}, &Finding::saving));
}

TEST_CASE("the lines account for every transfer, in a record that does not grow") {
    const auto program = [](int times) {
        return fmt::format("chapter 1\n1) y = φsqrt(k)\nup\nclose\nchapter 0\nx → 31\nk = 1(1){}\n"
                           "down 1/1\nφ7(5) x0, 30\nrepeat\nend\nclose\n",
                           times);
    };
    const Profiled run(program(20));
    std::int64_t transfers = 0;
    for (const running::Profile::Row& row : run.profile.rows()) {
        const auto count = static_cast<std::int64_t>(row.line.reads + row.line.writes);
        CHECK(row.line.spent.store_wait - row.line.latency == count * Drum::transfer_time);
        transfers += count;
    }
    CHECK(transfers == run.machine.drum.traffic().reads + run.machine.drum.traffic().writes);
    CHECK(run.profile.line({0, 9}).writes == 40);
    const auto chapters = run.profile.chapters();
    REQUIRE(chapters.size() == 2);
    CHECK(chapters[0].first == "chapter 1");
    CHECK(chapters[0].second.reads == 20 * (1 + 13));
    CHECK(Profiled(program(400)).profile.memory_used() == run.profile.memory_used());
}

TEST_CASE("in Ferranti's form, a change of chapter belongs to the line that asked for it") {
    const Profiled run(host::read_source("examples/daylight.pig").text, {}, "daylight.pig");
    CHECK(run.first(Kind::chapter).position.line != 0);
    for (const running::Profile::Row& row : run.profile.rows()) {
        const auto count = static_cast<std::int64_t>(row.line.reads + row.line.writes);
        CHECK(row.line.spent.store_wait - row.line.latency == count * Drum::transfer_time);
    }
}

TEST_CASE("the debugger's findings are the run's, and go backwards with it") {
    const std::string program = "x → 31\n" + filling(40) +
                                "l = 1(1)3\nk = 0(1)39\nφ6(32k) x0, 3\ny = φsqrt(k)\nrepeat\n"
                                "print(l) 1, 0\nrepeat\nend\n";
    const auto texts = [](const std::vector<Finding>& findings) {
        std::string all;
        for (const Finding& finding : findings) {
            all += fmt::format("{} {}\n", finding.saving.count(), finding.text);
        }
        return all;
    };
    for (const Setup& setup : {Setup{}, on_floppy(2)}) {
        const std::string whole = texts(Profiled(program, setup).findings);
        debugger::Debugger run(std::make_shared<const job::Job>(program), setup, {.profile = true});
        run.travel(4s);
        const std::string early = texts(run.findings());
        run.perform(debugger::Motion::run);
        CHECK(texts(run.findings()) == whole);
        CHECK(run.recent_transfers().back().position.line == 11);
        run.travel(4s);
        CHECK(texts(run.findings()) == early);
        CHECK(early != whole);
    }
}

TEST_CASE("both of the guide's programs relax the mesh to the known answer") {
    const Profiled plain(host::read_source("examples/tuning/plain.mer").text);
    const Profiled tuned(host::read_source("examples/tuning/tuned.mer").text);
    CHECK(plain.output == tuned.output);
    CHECK(plain.has(Kind::repeated_read));
    CHECK(plain.has(Kind::part_sector));
    CHECK(tuned.machine.clock.now * 10 < plain.machine.clock.now * 6);
    // x² - y² satisfies the difference equation exactly, so only the sweeps' error is left.
    for (int k = 0; k < 30; ++k) {
        for (int j = 0; j < 30; ++j) {
            const autocode::AuxiliaryAddress address{30 * k + j};
            const double found = to_double(autocode::peek_auxiliary(plain.machine, address));
            REQUIRE(std::abs(found - (j * j - k * k) / (29.0 * 29.0)) < 1e-4);
            REQUIRE(found == to_double(autocode::peek_auxiliary(tuned.machine, address)));
        }
    }
}
