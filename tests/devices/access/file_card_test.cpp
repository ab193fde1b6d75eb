#include "emu/fault.hpp"
#include "tests/devices/access/support.hpp"

#include <fstream>
#include <random>
#include <sstream>

namespace mercury::access {
namespace {

void go(FileCard& card, std::string_view label, int times = 1) {
    for (; times > 0; --times) {
        card.move(*find_named(card.family().form->labels, label));
    }
}

void change(FileCard& card, std::string_view name, const std::vector<int>& arguments = {}) {
    Clock clock;
    card.transform(clock, *find_named(card.family().form->transforms, name), arguments);
}

std::string nodes_of(const FileCard& card) {
    const std::string text = write_contents(card.contents(), *card.family().form);
    return text.substr(text.find(".\n") + 2);
}

Bytes saved(FileCard card) {
    Archive archive;
    card.serialise(archive);
    return archive.take();
}

FileCard loaded(const Bytes& bytes) {
    FileCard card;
    Archive archive(bytes);
    card.serialise(archive);
    archive.finish();
    return card;
}

} // namespace

TEST_CASE("Moves cost nothing until a word or a type is needed, and then go the cheapest way") {
    FileCard card;
    card.open(built_in_template("tape"));
    Clock clock;
    go(card, "F", 10);
    go(card, "B", 7);
    CHECK(clock.now == 0us);
    card.read(clock);
    CHECK(clock.store_wait == 300us);
    card.read(clock);
    CHECK(clock.now == 300us);

    go(card, "R"); // Three steps back beat a rewind.
    card.node_type(clock);
    CHECK(clock.now == 600us);

    card.open(built_in_template("drum"));
    clock = {};
    go(card, "ON", 255);
    card.write(clock, to_word(1));
    CHECK(clock.now == 2 * 13'074us + 271us);
}

TEST_CASE("The deferred cost is that of the shortest path, by Floyd and Warshall") {
    const Family family = own("template t\nnode D read\nnode A read\nlayout A [[D]2 A]6\n"
                              "arc F from * to next cost 7\narc B from * to previous cost 11\n"
                              "arc J from * to next 2 A cost 9 + 1 a node\n"
                              "arc K from D to previous 3 D cost 13");
    const Graph graph = blank_graph(family);
    const int size = graph.size();
    std::vector<std::vector<Duration>> distance(size, std::vector<Duration>(size, 1s));
    for (int node = 0; node < size; ++node) {
        distance[node][node] = 0us;
        for (int label = 0; label < 4; ++label) {
            if (const auto arc = graph.arc(node, label)) {
                distance[node][arc->to] = std::min(distance[node][arc->to], arc->cost);
            }
        }
    }
    for (int via = 0; via < size; ++via) {
        for (auto& from : distance) {
            for (int to = 0; to < size; ++to) {
                from[to] = std::min(from[to], from[via] + distance[via][to]);
            }
        }
    }
    FileCard card;
    card.open(family);
    std::minstd_rand random(3);
    for (int trial = 0; trial < 300; ++trial) {
        const int from = card.current_node();
        for (auto moves = random() % 8; moves > 0; --moves) {
            if (const auto label = static_cast<int>(random() % 4);
                graph.arc(card.current_node(), label)) {
                card.move(label);
            }
        }
        Clock clock;
        card.read(clock);
        REQUIRE(clock.now == distance[from][card.current_node()]);
    }
}

TEST_CASE("A command that cannot be done is a fault, and changes nothing") {
    Clock clock;
    CHECK_THROWS_AS(FileCard().read(clock), Fault);
    FileCard card = file_of(built_in_template("os360-u"), "DB BB 1 BE DE");
    go(card, "A");
    const Bytes before = saved(card);
    CHECK_THROWS_WITH(card.read(clock), has("node 1 (BB) of the file cannot be read"));
    CHECK_THROWS_WITH(card.write(clock, Word{}), has("cannot be written"));
    CHECK_THROWS_WITH(change(card, "block", {1}), has("cannot be made at node 1 (BB)"));
    CHECK_THROWS_AS(card.move(9), Fault);
    CHECK(saved(card) == before);
    go(card, "A", 3);
    CHECK_THROWS_WITH(go(card, "A"), has("no arc A leaves node 4 (DE)"));
}

TEST_CASE("Refinement shapes a new file and is checked against an old one") {
    FileCard card;
    card.open(built_in_template("tape"));
    card.refine(0, {2, 9});
    card.refine(0, {3, 3});
    CHECK(nodes_of(card) == "BT 3*0 ET\n");
    CHECK_THROWS_WITH(card.refine(0, {4, 4}), has("words cannot be 4: here it is 3"));

    card = file_of(built_in_template("tape"), "BT 1 2 ET");
    CHECK_THROWS_WITH(card.refine(0, {3, 3}), has("already made"));
    card.refine(0, {2, 2});
    CHECK(card.family().name() == "tape, words = 2");
}

TEST_CASE("Transforms keep the passive nodes, and length words follow") {
    FileCard card =
        file_of(fixed(built_in_template("os360-v"), "lrecl", 3), "DB BB BL RB S C 7 8 RE BE DE");
    Clock clock;
    go(card, "A", 2);
    change(card, "record", {3});
    CHECK(nodes_of(card) == "DB BB BL RB S C 3*0 RE RB S C 7 8 RE BE DE\n");
    CHECK(to_double(card.read(clock)) == 11);
    CHECK_THROWS_WITH(change(card, "record", {4}), has("node 9 is D, where template"));
    change(card, "delete");
    go(card, "A");
    CHECK(to_double(card.read(clock)) == 2);
    go(card, "A", 5);
    CHECK_THROWS_WITH(change(card, "delete"), has("past the end"));
    CHECK(nodes_of(card) == "DB BB BL RB S C 7 8 RE BE DE\n");
}

TEST_CASE("Contents must be a graph of the template") {
    const Family family = built_in_template("os360-f");
    const auto read = [&](const std::string& text) { return read_contents({"f", text}, family); };
    CHECK(read("db, bb RB C = 2 // note\n 2 * −1.5 RE BE DE") ==
          read("version 1\nDB BB RB C=+2 D=-1.5 -15e-1 RE BE DE"));
    CHECK_THROWS_WITH(read("DB BB RB C 1 2 RE\nRB C 3 RE BE DE"),
                      has("f:2:8: node 10 is RE, where template os360-f has D"));
    CHECK_THROWS_WITH(read("DB"), has("ends after 1 nodes"));
    CHECK_THROWS_WITH(read("DB DE DE"), has("nothing more"));
    CHECK_THROWS_WITH(read("DB XY"), has("no node type `XY`"));
    CHECK_THROWS_WITH(read("DB 1e99"), has("not a number that the Mercury can hold"));
    CHECK_THROWS_WITH(read("DB 999999*D"), has("at most 200000 nodes"));
    CHECK_THROWS_WITH(read("version 2 DB DE"), has("later Mercury"));
}

TEST_CASE("Kept contents give back every bit") {
    const Family family = built_in_template("tape");
    Contents contents = file_of(family, "BT 300*DATA 200*RG ET").contents();
    std::mt19937 random(5);
    for (Word& word : contents.words) {
        word = Word::from_shorts({to_short(random() % 2 == 0 ? random() : random() % 40),
                                  to_short(random()), to_short(random()), to_short(random())});
    }
    CHECK(read_contents({"kept", write_contents(contents, *family.form)}, family) == contents);
}

TEST_CASE("Contents of version 1 open whole") {
    std::stringstream text;
    text << std::ifstream("tests/fixtures/access-v1.contents").rdbuf();
    const Contents contents = read_contents({"v1", text.str()}, built_in_template("tape"));
    CHECK(contents.types == std::vector{0, 3, 3, 2, 2, 2, 3, 1});
    CHECK(contents.words == std::vector{Word{}, Word{}, Word{}, to_word(-2.5), to_word(1e20),
                                        Word{5, 3}, to_word(7), Word{}});
}

TEST_CASE("Machine code drives the file through channel 6") {
    FileCard card;
    card.open(built_in_template("tape"));
    Clock clock;
    const auto load = [&](double value) {
        Short device = 4;
        for (const Short part : to_word(value).shorts()) {
            card.output(clock, device++, part);
        }
    };
    load(5);
    card.output(clock, 2, 0); // words = 5
    card.output(clock, 0, 0); // F
    CHECK(card.input(clock, 0) == *find_named(card.family().form->types, "DATA"));
    load(2.5);
    card.output(clock, 1, 1);
    card.output(clock, 3, 0); // gap
    CHECK(nodes_of(card) == "BT 2.5 4*RG ET\n");
    load(0);
    card.output(clock, 1, 0);
    CHECK(card.input(clock, 7) == to_word(2.5).shorts()[3]);
    CHECK_THROWS_AS(card.input(clock, 12), Fault);
    CHECK_THROWS_AS(card.output(clock, 1, 2), Fault);
}

TEST_CASE("The card is a value") {
    FileCard card = file_of(own("template mine\nnodes of tape\narcs of drum"), "BT 1 2 3 ET");
    go(card, "ON", 2);
    FileCard copy = card, restored = loaded(saved(card));
    for (FileCard* each : {&copy, &restored}) {
        Clock clock;
        each->write(clock, to_word(9));
        CHECK(clock.now == 540us);
        CHECK(nodes_of(*each) == "BT 1 9 3 ET\n");
    }
    CHECK(saved(copy) == saved(restored));
    CHECK(nodes_of(card) == "BT 1 2 3 ET\n");
    CHECK_FALSE(loaded(saved(FileCard())).is_open());
}

TEST_CASE("A damaged card is refused or sound") {
    FileCard card = file_of(built_in_template("tape"), "BT 1 RG ET");
    go(card, "F");
    const Bytes bytes = saved(card);
    int refused = 0;
    for (std::size_t place = 0; place < bytes.size(); ++place) {
        Bytes damaged = bytes;
        damaged[place] ^= 0x84;
        try {
            Clock clock;
            loaded(damaged).node_type(clock);
        } catch (const BadInput&) {
            ++refused;
        }
    }
    CHECK(refused > 50);
}

} // namespace mercury::access
