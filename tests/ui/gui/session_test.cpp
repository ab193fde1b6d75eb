#include "emu/fault.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/running.hpp"
#include "tests/ui/gui/landmarks.hpp"
#include "ui/gui/examples.hpp"
#include "ui/gui/session.hpp"
#include "ui/shared/host/files.hpp"
#include "ui/shared/scenes/windows.hpp"

using namespace mercury;
using namespace mercury::gui;
using namespace mercury::testing;
using debugger::Motion;

namespace {

void load(Session& session, std::string_view text) {
    session.open({Document::loose({"test.mer", std::string(text)})});
}

void finish(Session& session) {
    while (session.moving()) {
        session.tick(1h, 1s);
    }
}

void go(Session& session, Motion motion = Motion::run) {
    session.start(motion);
    finish(session);
}

std::vector<double> printed(const Session& session) {
    return numbers_in(session.engine().output().text());
}

} // namespace

TEST_CASE("machine time is host time multiplied by the speed") {
    const double speed = GENERATE(1e-5, 0.01, 1.0, 100.0);
    Session session;
    load(session, "1) x = x + 1\njump 1\n");
    session.speed = speed;
    const Duration start = session.engine().now();
    session.start(Motion::run);
    for (int frame = 0; frame < 100; ++frame) {
        session.tick(10ms, 1min);
    }
    CHECK(Seconds(session.engine().now() - start).count() == Approx(speed).margin(1.1e-6));
}

TEST_CASE("an edit leaves the run alone until it is sent on, and breakpoints follow it") {
    Session session;
    load(session, sum_of_squares);
    session.set_breakpoint(0, 4, "i = 3");
    go(session);
    CHECK(session.status().words == "Breakpoint at line 4");
    CHECK(value_of(session.machine(), "y") == 1 + 4 + 9);

    TextBuffer& text = session.documents().front().buffer;
    text.move_to({1, 0});
    text.insert("y ≈ 100\n");
    session.tick(1s, 1s);
    session.tick(1s, 1s);
    CHECK(session.status().words == "Edited: Run starts again");
    CHECK(value_of(session.machine(), "y") == 14);
    go(session);
    CHECK(session.status().words == "Breakpoint at line 5");
    CHECK(value_of(session.machine(), "y") == 114);
    CHECK_THROWS_AS(session.set_breakpoint(0, 4, "i ="), BadInput);
}

TEST_CASE("errors and faults are put at their lines") {
    Session session;
    load(session, "x = 1\ny = (x)\nend\n");
    go(session);
    CHECK(session.status().words == "1 error in the program");
    CHECK(session.focus().line == 2);

    load(session, "x = 0\n\ny = 1/x\nend\n");
    go(session);
    CHECK(session.status().words == "Fault at line 3");
    REQUIRE(session.messages().size() == 1);
    session.set(debugger::Place::of(autocode::special_address('x')), "2 + 2");
    CHECK(session.messages().empty());
    go(session);
    CHECK(value_of(session.machine(), "y") == 0.25);

    const Scratch scratch;
    session.load_data(scratch.write("a.csv", "1\nn/a\n"));
    go(session);
    CHECK(session.status().words == "1 error in the data");
}

TEST_CASE("a data tape takes the place of the program's own, as text or as holes") {
    const Scratch scratch;
    Session session;
    load(session, "read(x)\nprint(x) 2, 0\nend\n→\n11\n");
    const TapeRows holes = punch_data("33\n");
    for (const auto& [path, number] :
         {std::pair{scratch.write("a.dat", "22"), 22},
          {scratch.write("b", std::string(holes.begin(), holes.end())), 33},
          {"", 11}}) {
        session.load_data(path);
        go(session);
        CHECK(printed(session) == std::vector<double>{1.0 * number});
    }
}

TEST_CASE("watches and the hand switches outlast a change of backing store") {
    Session session;
    load(session, sum_of_squares);
    session.toggle_watch(debugger::Place::of(autocode::special_address('y')));
    session.set_hand_switches(5);
    session.restart();
    CHECK(session.machine().console.hand_switches == 5);
    RunSettings settings = session.settings();
    settings.setup.backing = "floppy";
    session.apply_settings(settings);
    CHECK(session.machine().backing_store().name() == "floppy");
    CHECK(session.machine().console.hand_switches == 5);
    go(session);
    CHECK_THAT(session.status().words, Catch::Matchers::StartsWith("y: 0 → 1"));

    const Scratch scratch;
    settings.setup.cards["floppy"] = {scratch.write("bad.img", "no disk")};
    CHECK_THROWS_AS(session.apply_settings(settings), BadInput);
    CHECK(session.current());
    CHECK(session.settings().setup.paths().empty());
}

TEST_CASE("the tour prints Pascal's square, and shows its windows on the way") {
    Session session;
    load(session, opening_example().text);
    go(session, Motion::transfer);
    const std::vector<scenes::OpenWindow> own = scenes::open_windows(session.engine());
    REQUIRE(own.size() == 1);
    CHECK((own[0].name == 'x' && own[0].pages == 2 && own[0].code.next_address().value == 32));

    while (session.engine().moment().transfers < 30) {
        go(session, Motion::transfer);
    }
    CHECK(describe::borrowing_routine(session.engine()) == 27);
    CHECK(scenes::open_windows(session.engine()).size() == 3);
    CHECK(to_double(describe::parked_word(session.machine(), autocode::special_address('b'))) ==
          Approx(2048));

    go(session);
    std::vector<double> square(49, 1);
    for (std::size_t place = 7; place < square.size(); ++place) {
        square[place] = place % 7 == 0 ? 1 : square[place - 1] + square[place - 7];
    }
    CHECK(printed(session) == square);
}

TEST_CASE("every example is built in, as it stands in the tree") {
    const Process found = shell("find examples -name '*.mer' -o -name '*.asm' -o -name '*.pig'");
    CHECK(examples().size() == split_lines(found.out).size());
    for (const Example& example : examples()) {
        CHECK(example.text == host::read_source("examples/" + std::string(example.name)).text);
    }
}
