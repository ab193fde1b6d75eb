#include "devices/access/reach.hpp"
#include "devices/access/replacement.hpp"
#include "tests/devices/access/support.hpp"

#include <random>

namespace mercury::access {
namespace {

Move move_of(const Family& family, std::string_view label, std::string_view type) {
    return {*find_named(family.form->labels, label), *find_named(family.form->types, type)};
}

/// Where a path ends, if all its arcs exist.
std::optional<int> end_of_path(const Graph& graph, int node, const Path& path) {
    for (const int label : path) {
        const std::optional<Arc> next = graph.arc(node, label);
        if (!next) {
            return std::nullopt;
        }
        node = next->to;
    }
    return node;
}

/// The replacement, or the reason and the example.
std::string ported(const Family& from, const Family& to, std::string_view label,
                   std::string_view type) {
    try {
        const auto found = Association(from, to).replacement(move_of(from, label, type));
        return found ? to_text(found->path, *to.form) : "no such arc";
    } catch (const Unportable& refusal) {
        return refusal.what() + ("\n" + joined(refusal.example, "\n"));
    }
}

const std::string small_nodes = "template t\nnode A Z D E\nparameter n = 1..3\n"
                                "layout A [ E [D]n {|E} ]0..3 Z\narc W from Z to A cost 50\n"
                                "arc F from * to next cost 9\n";

Family with_random_arcs(std::minstd_rand& random) {
    const auto any = [&](const std::vector<std::string>& choices) {
        return choices[random() % choices.size()];
    };
    std::string text = small_nodes;
    for (const std::string label : {"P", "Q", "R"}) {
        text += "arc " + label + " from " + any({"*", "*", "D E", "* except D"}) + " to " +
                any({"next", "previous", "previous"}) + any({"", "", " 2"}) +
                any({"", "", " E", " D", " A E", " E Z"}) + " cost " +
                std::to_string(1 + random() % 20) + "\n";
    }
    return own(text);
}

/// Every graph of small_nodes, listed without the help of the code under test.
std::vector<Row> all_small_rows() {
    std::vector<Row> rows;
    for (int words = 1; words <= 3; ++words) {
        for (int records = 0; records <= 3; ++records) {
            for (int extras = 0; extras < 1 << records; ++extras) {
                Row row{0};
                for (int record = 0; record < records; ++record) {
                    row.push_back(1);
                    row.insert(row.end(), words, 2);
                    row.insert(row.end(), extras >> record & 1, 3);
                }
                row.push_back(4);
                rows.push_back(row);
            }
        }
    }
    return rows;
}

class BruteForce {
public:
    BruteForce(const Family& from, const Family& to) {
        for (const Row& row : all_small_rows()) {
            graphs_.emplace_back(Graph(from.form, row), Graph(to.form, row));
        }
    }

    bool replaces(Move move, const Path& path) const {
        for (const auto& [old, fresh] : graphs_) {
            for (int node = 0; node < old.size(); ++node) {
                const auto arc = old.arc(node, move.label);
                if (old.type(node) == move.type && arc &&
                    end_of_path(fresh, node, path) != arc->to) {
                    return false;
                }
            }
        }
        return true;
    }

private:
    std::vector<std::pair<Graph, Graph>> graphs_;
};

std::vector<Path> short_paths() {
    std::vector<Path> paths{{}};
    for (std::size_t index = 0; paths[index].size() < 3; ++index) {
        for (int label = 0; label < 5; ++label) {
            paths.push_back(paths[index]);
            paths.back().push_back(label);
        }
    }
    return paths;
}

} // namespace

TEST_CASE("Replacements between the built-in devices") {
    const Family tape = built_in_template("tape"), drum = built_in_template("drum");
    const Family floppy = built_in_template("floppy");
    CHECK(ported(tape, drum, "F", "DATA") == "ON");
    CHECK(ported(tape, drum, "R", "RG") == "HOME");
    CHECK(ported(tape, drum, "R", "BT") == "stay");
    CHECK(ported(tape, drum, "F", "ET") == "no such arc");
    CHECK(ported(tape, floppy, "F", "BT") == "OPEN");
    CHECK(ported(drum, tape, "AHEAD", "DATA") == "128*F");
    CHECK(Association(tape, drum).replacement(move_of(tape, "B", "ET"))->new_cost.fixed == 271us);
}

TEST_CASE("One dear arc is taken where the cheapest path is too long to write") {
    const Family tape = built_in_template("tape"), drum = built_in_template("drum");
    CHECK(ported(fixed(drum, "words", 20), tape, "HOME", "ET") == "21*B");
    CHECK(ported(fixed(drum, "words", 16'382), tape, "HOME", "ET") == "R");
    CHECK(ported(fixed(drum, "words", 16'382), tape, "BEHIND", "DATA") == "128*B");
    // Here n*B rewinds any tape of up to n nodes, so no number of trials rules them all out.
    const Family buffered = own("template t\nnodes of tape\narcs of tape\n"
                                "arc S from BT to here cost 0\n"
                                "arc S from * except BT to previous cost 1");
    CHECK(ported(tape, buffered, "R", "DATA") == "R");
}

TEST_CASE("A refinement can make a port possible") {
    const Family reflex = built_in_template("os360-f-reflex");
    const Family doubly = built_in_template("os360-f-doubly");
    CHECK(ported(reflex, doubly, "B", "BE") ==
          "no one path on os360-f-doubly does what B does from every BE node\n"
          "in DB <BB> RB C 2*D RE <BE> DE, from node 7 (BE) to node 1 (BB) is 6*B\n"
          "in DB BB RB C D RE BE <BB> RB C D RE <BE> DE, from node 12 (BE) to node 7 (BB) is 5*B");
    // Two records of 3 + 10 nodes, and the step from the first RB to BB.
    CHECK(ported(fixed(fixed(reflex, "lrecl", 10), "blocking", 2), doubly, "B", "BE") == "27*B");
    CHECK(ported(fixed(fixed(reflex, "lrecl", 80), "blocking", 10), doubly, "B", "BE") == "831*B");
}

TEST_CASE("Exact counts are taken into account, however large") {
    const std::string nodes = "template t\nnode A D Z\nparameter n = 0..90\nlayout A [D]n Z\n"
                              "arc F from * to next cost 1\n";
    const Family from = own(nodes + "arc R from Z to A cost 1");
    // K is right only when there are just 77 nodes to go back over.
    const Family to = own(nodes + "arc J from Z to previous A cost 1\n"
                                  "arc K from Z to previous 77 cost 1\n");
    const Move move = move_of(from, "R", "Z");
    CHECK(Association(from, to).replaces(move, {1}));
    CHECK_FALSE(Association(from, to).replaces(move, {2}));
    CHECK(Association(fixed(from, "n", 76), to).replaces(move, {2}));
    Family near = from;
    near.refine(0, {76, 77});
    CHECK(counterexample(near, move, *to.form, Path{2})->row.size() == 79);
}

TEST_CASE("Only associates can be ported between") {
    const Family tape = built_in_template("tape");
    CHECK_THAT(ported(tape, built_in_template("os360-u"), "F", "BT"),
               has("not an associate") && has("tape is BT [ { DATA | RG } ]words ET"));
    CHECK_THAT(
        ported(tape, own("template t\nnodes of tape\narcs of tape\nnode RG read"), "F", "BT"),
        has("a RG node is not read and written in the same way"));
    CHECK_THAT(ported(fixed(tape, "words", 20'000), built_in_template("drum"), "F", "BT"),
               has("words is 20000 here, and drum allows only 0..16382"));
    const Association altered(
        tape, own("template t\nnodes of tape\narcs of tape\nxform gap at BT remove 1 insert RG"));
    CHECK_THROWS_WITH(altered.require_transform(0), has("does not make the same change"));
    CHECK_NOTHROW(altered.require_transform(1));
}

TEST_CASE("The search agrees with trying every short path on every graph") {
    std::minstd_rand random(11);
    const std::vector<Path> paths = short_paths();
    int found = 0, refused = 0;
    for (int trial = 0; trial < 40; ++trial) {
        const Family from = with_random_arcs(random), to = with_random_arcs(random);
        Association association(from, to);
        const BruteForce brute(from, to);
        const Move move{2 + trial % 3, static_cast<int>(random() % 4)};
        INFO(trial);
        for (int sample = 0; sample < 10; ++sample) {
            const Path& path = paths[random() % (sample < 5 ? 6 : paths.size())];
            REQUIRE(association.replaces(move, path) == brute.replaces(move, path));
        }
        std::vector<Path> sound;
        std::copy_if(paths.begin(), paths.end(), std::back_inserter(sound),
                     [&](const Path& path) { return brute.replaces(move, path); });
        try {
            const std::optional<Replacement> best = association.replacement(move);
            if (!best) {
                REQUIRE(sound.size() == paths.size());
                continue;
            }
            ++found;
            REQUIRE(brute.replaces(move, best->path));
            for (const Path& path : sound) {
                Duration cost{};
                for (const int label : path) {
                    const auto& arcs = to.form->arcs[label];
                    cost += to.form->rules[**std::max_element(arcs.begin(), arcs.end())].cost.fixed;
                }
                REQUIRE(best->new_cost.fixed <= cost);
            }
        } catch (const Unportable& refusal) {
            ++refused;
            REQUIRE(sound.empty());
            REQUIRE(refusal.example.size() >= 2);
        }
    }
    CHECK(found >= 5);
    CHECK(refused >= 5);
}

TEST_CASE("Reach allows whatever any graph does") {
    std::minstd_rand random(2);
    for (int trial = 0; trial < 20; ++trial) {
        const Family family = with_random_arcs(random);
        const Reach reach(family);
        int missed = 0;
        for (const Row& row : all_small_rows()) {
            const Graph graph(family.form, row);
            for (int node = 0; node < graph.size(); ++node) {
                const TypeSet here = TypeSet{}.set(graph.type(node));
                for (int label = 0; label < 5; ++label) {
                    const auto arc = graph.arc(node, label);
                    missed += arc ? !reach.after(label, here)[graph.type(arc->to)]
                                  : reach.may_lack(label, here).none();
                }
            }
        }
        CHECK(missed == 0);
    }
}

TEST_CASE("Reach is exact for a variable-length record") {
    const Family family = built_in_template("os360-v");
    const Template& form = *family.form;
    const Reach reach(family);
    const auto after = [&](std::string_view type) {
        return form.type_names(reach.after(0, TypeSet{}.set(*find_named(form.types, type))));
    };
    CHECK(form.type_names(reach.start()) == "DB");
    CHECK(after("C") == "D");
    CHECK(after("D") == "RE, D");
    CHECK(after("RE") == "BE, RB");
    CHECK(after("DE").empty());
    CHECK(form.type_names(reach.may_lack(0, ~TypeSet{})) == "DE");
}

} // namespace mercury::access
