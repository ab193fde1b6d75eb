#include "devices/access/words.hpp"
#include "devices/floppy/floppy_card.hpp"
#include "devices/ladder/ladder_card.hpp"
#include "emu/drum.hpp"
#include "tests/devices/access/support.hpp"

#include <fstream>
#include <random>
#include <sstream>

namespace mercury::access {
namespace {

/// "0F1 0R0 1F2 ...": every arc, between its nodes.
std::string arcs_of(const Graph& graph) {
    std::vector<std::string> arcs;
    for (int node = 0; node < graph.size(); ++node) {
        for (int label = 0; label < size_of(graph.form().labels); ++label) {
            if (const std::optional<Arc> arc = graph.arc(node, label)) {
                arcs.push_back(std::to_string(node) + graph.form().labels[label] +
                               std::to_string(arc->to));
            }
        }
    }
    return joined(arcs, " ");
}

const std::string ring = "template t\nnode A Z D E\narc F from * to next cost 1\n"
                         "arc R from Z to A cost 1\n";

double mean_read(BackingStore& store, Clock& clock, int reads, const std::function<int(int)>& at) {
    const Duration start = clock.now;
    for (int count = 0; count < reads; ++count) {
        store.read(clock, Sector{at(count)});
    }
    return static_cast<double>((clock.now - start).count()) / reads;
}

double cost_of(const Graph& graph, int node, std::string_view label) {
    return static_cast<double>(
        graph.arc(node, *find_named(graph.form().labels, label))->cost.count());
}

void check_costs(BackingStore& store) {
    INFO(store.name());
    const Graph graph = blank_graph(built_in_template(store.name()));
    Clock clock;
    std::minstd_rand random;
    const double on = mean_read(store, clock, 512, [](int count) { return count; }) / 32;
    const double back = mean_read(store, clock, 512, [](int count) { return 511 - count; }) / 32;
    const double any =
        mean_read(store, clock, 2048, [&](int) { return static_cast<int>(random() % 512); });
    CHECK(cost_of(graph, 200, "ON") == Approx(on).margin(0.5));
    CHECK(cost_of(graph, 200, "BACK") == Approx(back).margin(0.5));
    for (const std::string_view label : {"HOME", "AHEAD", "BEHIND"}) {
        CHECK(cost_of(graph, 200, label) == Approx(any).margin(0.5));
    }
}

} // namespace

TEST_CASE("The tape is the report's: 571 words, with F, B and R") {
    const Graph full = blank_graph(built_in_template("tape"));
    CHECK(full.sketch() == "BT 569*DATA ET");
    CHECK_FALSE(full.kind(0).writable);
    CHECK_FALSE(full.kind(570).writable);
    CHECK(arcs_of(blank_graph(fixed(built_in_template("TAPE"), "words", 1))) ==
          "0F1 0R0 1F2 1B0 1R0 2B1 2R0");
}

TEST_CASE("Every built-in template loads and says what it is") {
    const std::vector<std::string> names = template_names(built_in_text());
    CHECK(names.size() >= 20);
    for (const std::string& name : names) {
        INFO(name);
        const Family family = built_in_template(name);
        CHECK_FALSE(family.form->about.empty());
        CHECK(blank_graph(family).size() > 1);
    }
    CHECK_THROWS_WITH(built_in_template("tap"), has("tape, drum"));
}

TEST_CASE("The drum, ladder and floppy templates cost what the devices do") {
    Drum drum;
    check_costs(drum);
    ladder::LadderCard ladder;
    check_costs(ladder);

    floppy::FloppyCard filler;
    Clock clock;
    PageData data;
    data.shorts.fill(5);
    for (int sector = 0; sector < 512; ++sector) {
        filler.write(clock, Sector{sector}, data);
    }
    const floppy::Disk disk = filler.controller().contents(0);
    floppy::FloppyCard cold(floppy::Controller({&disk, 1})), unopened = cold;
    check_costs(cold);
    clock = {};
    CHECK(cost_of(blank_graph(built_in_template("floppy")), 0, "OPEN") ==
          mean_read(unopened, clock, 1, [](int) { return 0; }));
}

TEST_CASE("Brackets, macros and parameters expand") {
    const auto blank = [](const std::string& lines) {
        return blank_graph(own(ring + lines)).sketch();
    };
    CHECK(blank("layout A [D E]2 Z") == "A D E D E Z");
    CHECK(blank("layout A [D]0 Z") == "A Z");
    CHECK(blank("layout A [\n  [D]3 // a comment\n E ]2 Z") == "A 3*D E 3*D E Z");
    CHECK(blank("parameter n = 1..9 usually 5\nlayout A [D]1..n [E]2..* Z") == "A 5*D 2*E Z");
    CHECK(blank("parameter k = 1..3, usually 2\nlayout A {D | E E | D D D}k Z") == "A 2*E Z");
    CHECK(blank("macro m(p, q) = [D]p [E]q\nmacro w(p) = m(p, 1) m(1, p)\nlayout A w(2) Z") ==
          "A 2*D E D 2*E Z");
    CHECK(blank("LAYOUT\u00a0a\t[d]2 z\r") == "A 2*D Z");
}

TEST_CASE("A representative node applies within its macro") {
    // Section 6.2: RS leads from each node of a record to the start of that record.
    const Graph graph = blank_graph(own(ring + "macro record = E [D]2\nlayout A [record]2 Z\n"
                                               "arc RS in record from * to E cost 1\n"
                                               "arc H from D to next 2 D cost 1"));
    CHECK(arcs_of(graph) ==
          "0F1 1F2 1RS1 2F3 2RS1 2H5 3F4 3RS1 3H6 4F5 4RS4 5F6 5RS4 6F7 6RS4 7R0");
}

TEST_CASE("A template may borrow nodes and arcs, and override") {
    const Family family =
        own("version 1\ntemplate first\nnodes of tape\narcs of tape\n"
            "template second\nnodes of first\narcs of first\nparameter words = 2\n"
            "arc W from ET to BT cost 5");
    CHECK(family.form->name == "second");
    CHECK_THAT(arcs_of(blank_graph(family)), has("3B2 3R0 3W0"));
}

TEST_CASE("Templates of version 1 open whole") {
    std::stringstream text;
    text << std::ifstream("tests/fixtures/access-v1.template").rdbuf();
    const Graph graph = blank_graph(own(text.str()));
    CHECK(graph.sketch() == "A N L 2*D E Z");
    CHECK(arcs_of(graph) == "0F1 0H0 1F2 2F3 2S1 3F4 3S1 4F5 4S1 5F6 5S1 6R0");
    CHECK(graph.form().transforms.at(0).cost == 5us);
}

TEST_CASE("A bad template is refused with its place and the reason") {
    const auto [lines, message] = GENERATE(table<std::string, std::string>({
        {"layout A D Z\narc F from D to A cost 2",
         "own:6:5: two arcs labelled F leave a D node: this one and that of line 3"},
        {"layout A Z [D]0..3", "in <A> Z <D> no path leads from node 2 (D) to node 0 (A)"},
        {"layout D A Z", "not strongly connected"},
        {"layout A [[D]1000]1000 Z", "too large to expand"},
        {"macro p = D D D D D D D D D\nmacro q = p p p p p p p p p\nlayout A q q q q q q q Z",
         "too large to expand"},
        {"macro m = D m\nlayout A m Z", "cannot use itself"},
        {"layout A [[D]0..2]3 Z", "might repeat nothing"},
        {"layout A [D]3..2 Z", "smaller count comes first"},
        {"layout A [D] Z", "no parameter `Z`"},
        {"layout A [D]99999999999 Z", "must be from 0 to 200000"},
        {"layout A [D Z", "own:5:10: this bracket is never closed"},
        {"layout A Q Z", "neither a node type nor a macro"},
        {"layout A [D]2 Z\narc G from A to D cost 1", "does not always have exactly one D"},
        {"layout A Z\narc G from A to Z", "expected `cost`"},
        {"layout A Z\narc G in m from A to Z cost 1", "no macro `m`"},
        {"layout A Z\nnodes of nothing", "no template nothing"},
        {"layout A Z\nbridge", "not a line of a template"},
        {"layout A ; Z", "own:5:10: this character"},
        {"", "has no nodes"},
        {"version 2", "later Mercury"},
    }));
    INFO(lines);
    CHECK_THROWS_WITH(own(ring + lines), has(message));
}

TEST_CASE("Damaged template text is loaded or refused, and nothing worse") {
    const std::string sound = ring + "parameter n = 1..3\nmacro m(p) = E [{D|E}]p\n"
                                     "layout A [m(1..n)]0..* Z\nxform x(q) at E insert m(q)\n"
                                     "arc B in m from D to previous E cost 3 + 1 a node\n";
    std::minstd_rand random(8);
    int refused = 0;
    for (int trial = 0; trial < 300; ++trial) {
        std::string text = sound;
        text[random() % text.size()] = sound[random() % sound.size()];
        try {
            own(text);
        } catch (const BadInput&) {
            ++refused;
        }
    }
    CHECK(refused > 100);
}

TEST_CASE("A graph is drawn as a table and for Graphviz") {
    const Graph graph = blank_graph(fixed(built_in_template("tape"), "words", 1));
    CHECK_THAT(
        draw_text(graph),
        has("     1  DATA    read write  F → 2 (100 µs), B → 0 (100 µs), R → 0 (100.02 ms)"));
    CHECK_THAT(draw_dot(graph), has("n2 -> n1 [label=\"B 100 µs\"];"));
}

} // namespace mercury::access
