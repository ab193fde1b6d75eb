// The prompt, as a newcomer meets it.

#include "tests/support/catch.hpp"
#include "tests/support/running.hpp"
#include "ui/shared/host/files.hpp"
#include "ui/shared/prompt/dialogue.hpp"
#include "ui/shared/prompt/entries.hpp"

#include <algorithm>

using namespace mercury;
using namespace mercury::testing;

namespace {

Process typed(std::string lines) {
    std::replace(lines.begin(), lines.end(), '|', '\n');
    return shell("timeout 60 mercury repl", lines + '\n');
}

std::vector<std::string> programs_in(const std::string& path) {
    constexpr std::string_view fence = "```autocode\n";
    const std::string page = host::read_source(path).text;
    std::vector<std::string> programs;
    for (std::size_t at = page.find(fence); at != std::string::npos; at = page.find(fence, at)) {
        at += fence.size();
        programs.push_back(page.substr(at, page.find("```", at) - at));
    }
    return programs;
}

std::string times(int count, const std::string& text) {
    std::string result;
    for (; count > 0; --count) {
        result += text;
    }
    return result;
}

} // namespace

TEST_CASE("each program of the tutorial, typed, prints what it prints from a file") {
    const std::vector<std::string> programs = programs_in("docs/tutorial.md");
    REQUIRE(programs.size() >= 6);
    std::string session;
    std::string all_printed;
    for (const std::string& program : programs) {
        INFO(program);
        const job::Job job(program);
        const Process result = typed(program);
        CHECK(result.status == 0);
        if (job.runnable()) {
            CHECK(result.out == run_text(program).output);
            CHECK(result.err.empty());
        } else {
            CHECK_THAT(result.err, has(job.diagnostics().front().message));
        }
        session += program;
        all_printed += result.out;
    }
    CHECK(typed(session).out == all_printed);
    CHECK(typed(programs[3] + programs[3]).out == times(2, typed(programs[3]).out));
}

TEST_CASE("so does each program of the manual that is one chapter") {
    for (const std::string& program : programs_in("docs/autocode.md")) {
        if (program.find("chapter") == std::string::npos) {
            INFO(program);
            const Process result = typed(program);
            CHECK(result.out == run_text(program).output);
            CHECK(result.err.empty());
        }
    }
}

TEST_CASE("a read waits for its data, while the rest of the program is typed") {
    CHECK(typed("read (x)|print (x) 1, 0|5").out == " 5  ");
    CHECK(typed("read (x)|caption|1961|620, 1|print (x) 1, 0|->|5|->|620, 2").out ==
          "1961\n1 5  2");
    CHECK(typed("read (x)|->|1|2 -3|read (y)|read (z)|print (z) 1, 0|2+2").out == "-3  4\n");
    CHECK(typed("1) read (x)|print (x) 1, 0|jump 1|end|->|1 2|3").out == " 1   2   3  ");
    CHECK(typed("read (x)|space|:cancel|620, 2").out == "2");
    CHECK(typed("read (x)|quit|5|620, 2").out.empty());
    CHECK(shell("mercury repl --period-data", "read (x)\n1 200\nx?\n").out == "1200\n");
    CHECK_THAT(typed("read (x)|five").err, has("not a number"));
    CHECK_THAT(typed("read (x)|space|y = 1/z|->|5|->|y = ^").err,
               has("<stdin>:3:1: error: division") && has("<stdin>:7:5: error"));

    const Process starved = typed("read (x)|print (x) 1, 0");
    CHECK(starved.out.empty());
    CHECK_THAT(starved.err, has("the data has run out"));
}

TEST_CASE("a jump waits for its label") {
    CHECK(typed("jump 2|620, 1|2) 620, 2|620, 4").out == "24");
    CHECK(typed("i = 1(1)3|jump 5, i = 2|repeat|5) print (i) 1, 0").out == " 2  ");
    CHECK(typed("590 (3)|620, 1|3) 620, 2").out == "2");
    CHECK(typed("chapter 0|jump 2|close|2) 620, 2|close").out == "2");
    CHECK_THAT(typed("1) x = x + 1|jump 1, x = 10").err, has("<stdin>:2:9: warning"));
    CHECK_THAT(typed("i = 1(1)2|1) space|1) space|repeat").err, has(":3:1: error: label 1 is set"));

    const Process lost = typed("jump 7|space");
    CHECK(lost.status == 2);
    CHECK_THAT(lost.err, has("<stdin>:1:6: error: label 7 is not set"));
    prompt::Entries entries(autocode::Checking::warn);
    entries.take("jump 7");
    CHECK_THAT(entries.prompt(), has("label 7"));
}

TEST_CASE("a bare expression shows its value, and changes nothing") {
    const std::pair<const char*, const char*> cases[] = {{"2+2", "4"},
                                                         {"2 + 2 = ?", "4"},
                                                         {"x?", "2.5"},
                                                         {"?x", "2.5"},
                                                         {"x", "2.5"},
                                                         {"i?", "-7"},
                                                         {"2ix - 1", "-36"},
                                                         {"xxx?", "15.625"},
                                                         {"1/8", "0.125"},
                                                         {"-x", "-2.5"},
                                                         {"F sqrt(16)", "4"},
                                                         {"φ mod(i)", "7"},
                                                         {"a → 3|a2?", "0"},
                                                         {"y = 1 + 1|y?", "2.00000001"},
                                                         {"1000*1000", "1000000"}};
    for (const auto& [question, answer] : cases) {
        INFO(question);
        const Process result = typed(std::string("x = 2.5|i = -7|") + question);
        CHECK(result.out == answer + std::string("\n"));
        CHECK(result.err.empty());
    }
    CHECK(typed("400 (3)|2+2|410 (x)|print (πx) 1, 3").out == "4\n 9.425  ");
    CHECK_THAT(typed("2^3").err, has("<stdin>:1:2: error: Autocode has no powers"));
    CHECK_THAT(typed("2(3+4)").err, has("no algebraic brackets"));
    CHECK_THAT(typed("sqrt(2)").err, has("a function needs φ"));
    CHECK_THAT(typed("1/0").err, has("division by zero"));
    CHECK_THAT(typed("list").err, has("not a statement") && has("Type help"));
    CHECK_THAT(typed("y = 9 + 1|:vars").err, has("y = 10.00000003\n"));
}

TEST_CASE("help and quit are understood however they are asked for") {
    for (const char* help : {"help", "HELP", ":help", "?", "help()", "help print"}) {
        CHECK(typed(help).err == prompt::prompt_help);
    }
    for (const std::string quit : {"quit", "exit", ":q", "quit()", "Exit;", "end"}) {
        const Process result = typed("620, 1|" + quit + "|620, 2");
        CHECK(result.out + result.err == "1");
    }
    CHECK(typed("caption|help|caption|quit").out == "HELP\nQUIT\n");
}

TEST_CASE("a title is printed once") {
    CHECK(typed("chapter 1|title|one|1) up|close|down 1/1|down 1/1").out == "ONE\n");
    CHECK(typed("1) title|two|i = i + 1|jump 1, 3 > i|i?").out == "TWO\n3\n");
}

TEST_CASE("an entry that cannot be mended is dropped, and the prompt goes on") {
    const Process result = typed("i = 1(1)2|" + times(4'000, "x = x + 1|") + "repeat|620, 1");
    CHECK_THAT(result.err, has("does not fit") && has("lines 1 to 4002 are dropped"));
    CHECK(result.out == "1");
}

TEST_CASE("what is translated for a line does not grow with what came before") {
    prompt::Entries entries(autocode::Checking::warn);
    int number = 0;
    const auto take = [&](const std::string& line) { return entries.take(line, ++number); };
    take("chapter 1");
    for (int count = 0; count < 200; ++count) {
        take("x = 1");
    }
    take("close");
    const auto size_of_next = [&] { return take("y = 1").job->source(0).text.size(); };
    take("φ sqrt");
    const std::size_t early = size_of_next();
    for (int count = 0; count < 200; ++count) {
        take("φ sqrt");
        take("1) x = 2");
    }
    CHECK(size_of_next() == early);
    CHECK(early < 100);
}
