#include "autocode/port/access_porter.hpp"
#include "devices/access/file_card.hpp"
#include "devices/access/library.hpp"
#include "devices/access/reach.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/running.hpp"

#include <fmt/format.h>
#include <random>

namespace mercury::autocode {
namespace {

using access::Family;
using access::TypeSet;

// On `awkward` most single steps take two arcs, and which two depends on the node's type.
const Source own_templates{"own.template", R"(
template awkward
nodes of os360-v
arc ONE from DB BE BB BL RB to next cost 500
arc TWO from * except BB BL to next 2 cost 30
arc BACK from * except DE to previous cost 7
arc LAST from DE to previous cost 9
arc HOME from * to DB cost 100

template renamed
parameter length = 0..50000, usually 569
node ET BT read
node RG DATA read write
layout BT [{DATA | RG}]length ET
arc B from * to next cost 3
arc F from * to previous cost 3
arc ZERO from * to BT cost 9
)"};

Family family_named(const std::string& name) {
    return name == "awkward" || name == "renamed" ? access::load_template(own_templates, name)
                                                  : access::built_in_template(name);
}

/// The new text, or the messages.
std::string ported(const std::string& text, const std::string& to) {
    const std::vector<Source> sources{{"p.mer", text}, own_templates};
    const Port result = port(sources, family_named(to));
    std::string messages;
    for (const Diagnostic& each : result.diagnostics) {
        messages += render(each, sources);
    }
    return result.sources.empty() ? messages : result.sources.front().text;
}

/// Notes the node of every read and write, by watching the card.
class TouchRecorder final : public running::Listener {
public:
    bool watches_orders() const override { return true; }
    void after_order(const Machine& machine) override {
        const auto* card = machine.find_card<access::FileCard>();
        const std::vector<Statistic> counts = card->statistics();
        for (const std::size_t which : {0U, 1U}) {
            if (std::exchange(seen_[which], std::get<0>(counts[which].value)) != seen_[which]) {
                touches.push_back(counts[which].name + std::to_string(card->current_node()));
            }
        }
    }

    std::vector<std::string> touches;

private:
    std::array<std::int64_t, 2> seen_{};
};

struct History {
    std::vector<std::string> touches;
    std::string output;
    std::vector<Word> words;
};

History history_of(const std::string& text) {
    const job::Job job(job::JobInput{{{"p.mer", text}, own_templates}});
    TouchRecorder recorder;
    const std::array<running::Listener*, 1> listeners{&recorder};
    const running::Transcript run = testing::transcribe(job, {}, {100'000}, listeners);
    INFO(text << run.messages);
    REQUIRE(run.outcome.exit_status() == 0);
    return {recorder.touches, run.output,
            run.machine.find_card<access::FileCard>()->contents().words};
}

/// Blocks that each test the node, do something that is safe there, and jump by the data read.
class ProgramMaker {
public:
    ProgramMaker(const Family& family, unsigned seed)
        : form_(*family.form), reach_(family), random_(seed) {}

    std::string make(const std::string& contents) {
        constexpr int blocks = 10;
        std::string text = fmt::format("template {}\ncontents {}\n", form_.name, contents);
        for (int block = 1; block <= blocks; ++block) {
            TypeSet safe;
            const std::string action = below(2) == 0 ? move(safe) : touch(safe);
            const std::string types = form_.type_names(safe);
            std::string nexts;
            for (std::size_t count = 0; count < safe.count(); ++count) {
                nexts += "next, ";
            }
            text += fmt::format("{}) m = m + 1\njump 99, m > 120\n", block);
            if (safe.any()) {
                text += fmt::format("on node ({}, else) jump ({}{})\n{}\n", types, nexts,
                                    block % blocks + 1, action);
            }
            text +=
                below(3) == 0 ? fmt::format("jump {}, x > {}\n", 1 + below(blocks), below(40)) : "";
        }
        return text + "jump 1\n99) end\n";
    }

private:
    int below(int limit) { return static_cast<int>(random_() % static_cast<unsigned>(limit)); }

    std::string move(TypeSet& safe) {
        access::Path path;
        for (int steps = 1 + below(3); steps > 0; --steps) {
            path.push_back(below(2) == 0 ? 0 : below(access::size_of(form_.labels)));
        }
        for (std::size_t type = 0; type < form_.types.size(); ++type) {
            TypeSet at = TypeSet{}.set(type);
            safe.set(type);
            for (const int label : path) {
                safe[type] = safe[type] && reach_.may_lack(label, at).none();
                at = reach_.after(label, at);
            }
        }
        return "moveh " + to_text(path, form_);
    }

    std::string touch(TypeSet& safe) {
        const int choice = below(5);
        if (const auto record = find_named(form_.transforms, "record"); record && choice == 0) {
            safe = form_.transforms[static_cast<std::size_t>(*record)].context;
            return "xform record (2)";
        }
        for (std::size_t type = 0; type < form_.types.size(); ++type) {
            safe[type] = choice < 2 ? form_.types[type].writable : form_.types[type].readable;
        }
        return choice < 2 ? "writew (m)" : "readw (x)\nprint (x) 3, 0";
    }

    const access::Template& form_;
    access::Reach reach_;
    std::minstd_rand random_;
};

} // namespace

TEST_CASE("Random programs touch the same words in the same order after a port") {
    const std::string tape = "BT 1 2 3 RG=4 5 6 RG=7 RG=8 9 10 11 12 ET";
    const std::string records = "DB BB BL RB S C 1 2 RE RB S C 3 RE BE BB BL RB S C 4 5 6 RE BE DE";
    const auto [from, to, contents] = GENERATE_COPY(table<std::string, std::string, std::string>({
        {"tape", "drum", tape},
        {"tape", "floppy", tape},
        {"tape", "renamed", tape},
        {"floppy", "tape", tape},
        {"os360-v", "os360-v-reflex", records},
        {"os360-v-doubly", "awkward", records},
        {"awkward", "os360-v-doubly", records},
    }));
    std::size_t touches = 0;
    for (unsigned seed = 1; seed <= 20; ++seed) {
        const std::string before = ProgramMaker(family_named(from), seed * 7919).make(contents);
        const std::string after = ported(before, to);
        INFO(before << "\nbecame\n" << after);
        REQUIRE(after.starts_with("template " + to));
        const History old = history_of(before), fresh = history_of(after);
        REQUIRE(fresh.touches == old.touches);
        REQUIRE(fresh.output == old.output);
        REQUIRE(fresh.words == old.words);
        touches += old.touches.size();

        const auto old_lines = split_lines(before), new_lines = split_lines(after);
        REQUIRE(new_lines.size() == old_lines.size());
        for (std::size_t line = 1; line < old_lines.size(); ++line) {
            if (!old_lines[line].starts_with("moveh") && old_lines[line] != new_lines[line]) {
                FAIL("line " << line + 1 << " was changed");
            }
        }
    }
    INFO(from << " to " << to);
    CHECK(touches > 100);
}

TEST_CASE("A port changes names and nothing else") {
    CHECK(ported("// π stays\n"
                 "  TEMPLATE  tape ,words=1 .. 99999   // why\n"
                 "refine words = n + 1\n"
                 "\n"
                 "7)\tMOVEH f ,  2 * B,R       // there\n"
                 "caption\nmoveh F\n"
                 "→\nmoveh F\n",
                 "renamed") == "// π stays\n"
                               "  TEMPLATE  renamed ,length=1..50000  // why\n"
                               "refine length = n + 1\n"
                               "\n"
                               "7)\tMOVEH B ,  2 * F,ZERO    // there\n"
                               "caption\nmoveh F\n"
                               "→\nmoveh F\n");
}

TEST_CASE("A port tests the node's type only where it must") {
    CHECK(ported("template tape\nmoveh F\nmoveh F\n1) moveh B, F\njump 1", "floppy") ==
          "template floppy\nmoveh OPEN\nmoveh ON\n"
          "1) moveh BACK, [OPEN (BT); ON (DATA, RG)]\njump 1\n");
    CHECK(ported("template tape\nmoveh R, F", "drum") == "template drum\nmoveh stay, ON\n");
    CHECK(ported("template tape\nmoveh F, F, B, B, R", "drum") ==
          "template drum\nmoveh ON, ON, BACK, BACK, HOME\n");
    CHECK(ported("template drum\nmoveh 2*AHEAD", "tape") ==
          "template tape, words = 0..16382\nmoveh 2*[128*F]\n");
}

TEST_CASE("A refinement at the start of a program counts towards its port") {
    const std::string rest = "moveh A\n1) moveh A\non node (BE, else) jump (next, 1)\nmoveh B\n";
    const std::string head = "template os360-f-reflex, blocking = 1\n";
    CHECK_THAT(ported(head + "refine lrecl = 5\n" + rest, "os360-f-doubly"), has("moveh 9*B"));
    CHECK_THAT(ported(head + "refine lrecl = n\n" + rest, "os360-f-doubly"),
               has("p.mer:6:7: error: this cannot be ported: no one path"));
}

TEST_CASE("An impossible port is refused with the reason") {
    CHECK_THAT(ported("template os360-u-doubly\nmoveh 4*A, B", "os360-u"),
               has("does what B does from every") && has("from node"));
    CHECK_THAT(ported("template tape\nmoveh F", "scope"), has("not an associate"));
    CHECK_THAT(ported("template tape\nxform gap", "renamed"), has("renamed has no xform gap"));
    CHECK_THAT(ported("template tape\n916, 0", "drum"), has("old template's numbers"));
    CHECK_THAT(ported("template tape\ncontents BT 20000*1 ET", "drum"), has("on drum, node 16383"));
    CHECK_THAT(ported("x = 1", "drum"), has("no template line"));
    CHECK_THAT(ported("template tape\nmoveh Q", "drum"), has("no arc q"));
}

} // namespace mercury::autocode
