#include "autocode/translate/access/context.hpp"
#include "autocode/translate/translator.hpp"
#include "devices/access/file_card.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/running.hpp"

namespace mercury::autocode {
namespace {

using testing::numbers_in;
using testing::run_text;

const std::string short_tape = "template tape\ncontents BT 1 2 RG 600 ET\n";

std::string errors_in(const std::string& text) {
    const job::Job job(text);
    return job.runnable() ? "" : job.render(job.diagnostics());
}

/// The context of the last access statement.
std::string last_context(const std::string& text) {
    const Source source{"", text};
    const Program program = translate(text);
    REQUIRE_FALSE(has_errors(program.diagnostics));
    const Contexts contexts = find_contexts(parse({&source, 1}), *program.file_plan);
    return contexts.family.form->type_names(contexts.of_statements.rbegin()->second);
}

Duration file_wait(const std::string& text) {
    return run_text(text).machine.clock.store_wait - run_text("end").machine.clock.store_wait;
}

} // namespace

TEST_CASE("The access statements read, write and branch") {
    const running::Transcript run = run_text("TEMPLATE Tape, WORDS = 2..5\n"
                                             "contents bt −1.5, 2\ncontents RG ET\n"
                                             "x → 2\ni = 1\n"
                                             "M O V E H f\nreadw (x(i+1))\n"
                                             "moveh F\nreadw (j)\nwritew (jx2 + 10)\n"
                                             "moveh 2 F, stay, 2*[B]\nreadw (y)\n"
                                             "moveh [R (ET); F (RG, DATA)]\n"
                                             "on node (DATA, RG, else) goto (1, next, 1)\n"
                                             "print (x2) 1, 1\nprint (j) 1, 0\nprint (y) 1, 0\n"
                                             "1) end");
    CHECK(numbers_in(run.output) == std::vector{-1.5, 2.0, 7.0});
}

TEST_CASE("Arc costs go on the machine's clock, by the cheapest way") {
    CHECK(file_wait("template tape\nmoveh 100*F") == 0us);
    CHECK(file_wait("template tape\nmoveh 100*F\nreadw (x)") == 100 * 100us);
    CHECK(file_wait("template tape\nmoveh 100*F\nmoveh 60*B\nreadw (x)") == 40 * 100us);
    CHECK(file_wait("template tape, words = 5000\nmoveh 5000*F\nreadw (x)\nmoveh R\nreadw (x)") ==
          5000 * 100us + 100ms + 5000 * 20us);
}

TEST_CASE("A fault of the file names its line") {
    const auto [lines, message] = GENERATE(table<std::string, std::string>({
        {"moveh 6*F", ":3:1: error: no arc F leaves node 5 (ET)"},
        {"moveh 5*F\nwritew (1)", ":4:1: error: node 5 (ET) of the file cannot be written"},
        {"moveh 3*F\non node (DATA) jump (next)", "node 3 (RG), a type that this on node does not"},
        {"moveh 3*F, [F (DATA)]", "a type that this moveh does not list"},
        {"moveh 4*F\nreadw (i)", "the word read is 600"},
        {"n = 9\nrefine words = n", "already made"},
        {"moveh 3*F\nxform gap", "past the end of the file"},
    }));
    const running::Transcript run = run_text(short_tape + lines);
    CHECK(run.outcome.exit_status() == 1);
    CHECK_THAT(run.messages, has(message));
}

TEST_CASE("Mistakes in access statements are reported before the run") {
    const auto [text, message] = GENERATE(table<std::string, std::string>({
        {"moveh F", "has not said what kind of file"},
        {"template tap", "there is no template `tap`"},
        {"template tape\ntemplate drum", "a program has one file"},
        {"template tape, size = 3", "no parameter size"},
        {"template drum, words = 20000", ":1:24: error: words cannot be 20000"},
        {"template os360-f, blocks = 9000, lrecl = 9000", "too large to expand"},
        {"template tape\nmoveh F, Q", ":2:10: error: template tape has no arc q"},
        {"template tape\nmoveh", "expected an arc's label"},
        {"template tape\nmoveh 1000*[1000*F]", "at most 100000 moves"},
        {"template tape\non node (BT, BT) jump (next, next)", "already in the list"},
        {"template tape\non node (else, BT) jump (next, next)", "else must be the last"},
        {"template tape\non node (BT, ET) jump (next)", "for each type: 2 in all"},
        {"template tape\non node (BOT) goto (next)", "no node type bot"},
        {"template tape\non node (BT) jump (7)", "label 7"},
        {"template tape\nwritew x", "Write writew (x)"},
        {"template os360-u\nxform block", "takes (q)"},
        {"template tape\ncontents BT\ncontents 1 2 BT", ":3:14: error: node 3 is BT"},
        // And these from their contexts.
        {"template tape\nwritew (1)", "the head is at BT, which cannot be written"},
        {"template tape\nmoveh F\nmoveh R, B", ":3:10: error: this cannot succeed"},
        {"template os360-u\nmoveh A\nreadw (x)", "the head is at DE or BB, which cannot be read"},
        {"template os360-v\nmoveh A\non node (RB) jump (next)", "which is not in the list"},
        {"template os360-v\nxform record (1)", "the transform is made at RE or BL"},
        {"template tape\nrefine words = 3\nmoveh F\nrefine words = 4", "here it is 3"},
    }));
    INFO(text);
    CHECK_THAT(errors_in(text), has(message));
}

TEST_CASE("Contexts follow every way that control can go") {
    const std::string head = "template os360-u\n";
    const std::string probe = "on node (else) jump (next)\n";
    const auto [text, types] = GENERATE_COPY(table<std::string, std::string>({
        {probe, "DB"},
        {"end\n" + probe, ""},
        {"moveh A, A\n" + probe, "D"},
        {"jump 1, x > 0\nmoveh A\n1) " + probe, "DB, DE, BB"},
        {"jump 1\nmoveh A\n1) " + probe, "DB"},
        {"check (x, y, e, 1)\nmoveh A, A\n1) " + probe, "DB, D"},
        {"moveh A\non node (DE, else) jump (1, next)\nend\n1) " + probe, "DE"},
        {"moveh A, A\ni = 1(1)n\nmoveh [A (D); stay]\nrepeat\n" + probe, "BE, D"},
        {"n) = 1)\nmoveh A, A\njump (n)\n2) moveh R\n1) " + probe, "D"},
        {"read (n)\nmoveh A, A\njump (n)\n2) moveh R\n1) " + probe, "DB, D"},
        {"490 (1)\nend\n1) " + probe, "DB"},
        {"916, 0\n" + probe, "DB, DE, BB, BE, D"},
        {"rmp\nclose\nchapter 0\n" + probe + "close", "DB"},
        {"f → 1\ng → 1\nh → 1\ny → 1\njump 2\n1) moveh R, A, A\n592, 0\n2) int step (1)\n" + probe,
         "D"},
    }));
    INFO(text);
    CHECK(last_context(head + text) == types);
}

TEST_CASE("The head keeps its place across chapters") {
    const std::string text = short_tape + "chapter 1\n1) moveh F\nup\nclose\n"
                                          "chapter 0\ndown 1/1\ndown 1/1\nreadw (x)\nclose";
    CHECK(testing::value_of(run_text(text).machine, "x") == 2);
    CHECK(last_context(text) == "ET, DATA, RG");
}

TEST_CASE("A machine with a file is saved and loaded whole") {
    const Machine machine = run_text(short_tape + "moveh F\nwritew (5)\nmoveh F").machine;
    const Machine loaded = Machine::load(machine.save(), cards::blank_card);
    CHECK(loaded.find_card<access::FileCard>()->current_node() == 2);
    CHECK(loaded.find_card<access::FileCard>()->contents().words[1] == to_word(5));
}

} // namespace mercury::autocode
