#include "devices/ladder/ladder_card.hpp"
#include "emu/fault.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/running.hpp"
#include "ui/shared/host/real_files.hpp"

#include <filesystem>

using namespace mercury;
using namespace mercury::testing;
using ladder::LadderCard;

namespace {

const LadderCard& card_of(const running::Transcript& run) {
    const auto* card = run.machine.find_card<LadderCard>();
    REQUIRE(card != nullptr);
    return *card;
}

std::vector<int> top_records(const running::Transcript& run, int count) {
    const std::vector<std::uint16_t>& order = card_of(run).records().order();
    return {order.begin(), order.begin() + count};
}

std::string fault_of(const std::string& statements, int loops = 512) {
    const running::Transcript run =
        run_text("x → 31\n" + statements + "\nend\n",
                 {.cards = {{"ladder-loops", {std::to_string(loops)}}}});
    CHECK(run.outcome.exit_status() == 1);
    return run.messages;
}

running::Setup kept_in(const std::string& image, const std::vector<std::string>& loops = {}) {
    return {.cards = {{"ladder-image", {image}}, {"ladder-loops", loops}},
            .files = host::real_files()};
}

} // namespace

TEST_CASE("φ30 to φ32 move 32 variables, and keep records in order of use") {
    const running::Transcript run = run_text("a → 2\nx → 33\n"
                                             "i = 0(1)33\nxi ≈ i + 1\nrepeat\n"
                                             "φ31 (9) x1\nφ30 (2.5 + 2.5) x0\ny = x31\nz = x32\n"
                                             "φ30 (9) x2\nφ32 (3, 2)\nu = x2\nv = x33\nend\n");
    CHECK(value_of(run.machine, "y") == 0);
    CHECK(value_of(run.machine, "z") == Approx(33));
    CHECK(value_of(run.machine, "u") == Approx(2));
    CHECK(value_of(run.machine, "v") == Approx(33));
    CHECK(top_records(run, 6) == std::vector{1, 2, 9, 5, 0, 3});
}

TEST_CASE("A record's depth and the bit rate set its time") {
    const auto time_for = [](int record, int rate) {
        const std::string program = "x → 31\nφ30 (" + std::to_string(record) + ") x0\nend\n";
        return run_text(program, {.cards = {{"ladder-rate", {std::to_string(rate)}}}})
            .machine.clock.now;
    };
    CHECK(time_for(402, 100'000) - time_for(2, 100'000) == 200 * 320us);
    CHECK(time_for(402, 1'000'000) - time_for(2, 1'000'000) == 200 * 32us);
}

TEST_CASE("Misuse of the ladder is a fault with its line") {
    CHECK_THAT(fault_of("φ30 (512) x0"), has(":2:") && has("is 512") && has("0 to 511"));
    CHECK_THAT(fault_of("φ31 (-1) x0"), has("is -1"));
    CHECK_THAT(fault_of("φ32 (8, 1)", 8), has("depth") && has("0 to 7"));
    CHECK_THAT(fault_of("φ32 (6, 3)", 8), has("1 to 2"));
    CHECK_THAT(fault_of("φ34 x0"), has("empty"));
    CHECK_THAT(fault_of("φ33 x0\nφ33 x0\nφ33 x0", 2), has(":4:") && has("full"));
    CHECK_THAT(fault_of("φ33 x0\nφ30 (0) x0"), has("do not mix"));
    CHECK_THAT(fault_of("φ31 (0) x0\nφ33 x0"), has("do not mix"));
    CHECK_THAT(fault_of("i = 449\nφ30 (0) xi"), has("outside the main variables"));

    const Scratch scratch;
    const std::string short_group = scratch.write("short.mer", "x → 30\nφ30 (0) x0\nend\n");
    CHECK(shell("mercury run " + short_group).status == 0);
    CHECK_THAT(shell("mercury run --check " + short_group).err, has("run past x30"));
}

TEST_CASE("The ladder is fitted only when it is wanted, and survives a save state") {
    CHECK(run_text("end\n").machine.find_card<LadderCard>() == nullptr);
    const Machine machine = run_file("examples/ladder/records.mer").machine;
    CHECK(Machine::load(machine.save(), cards::blank_card) == machine);
}

TEST_CASE("A ladder image keeps records from run to run, even past a fault") {
    const Scratch scratch;
    const std::string image = scratch.path("bubbles.img");
    const std::string reader = "x → 31\nφ30 (6) x0\ny = x31\nend\n";
    run_text("x → 31\nx31 = 42\nφ31 (6) x0\nφ30 (3) x0\nφ30 (8) x0\nend\n", kept_in(image, {"8"}));
    const running::Transcript second = run_text(reader, kept_in(image));
    CHECK(value_of(second.machine, "y") == Approx(42));
    CHECK(card_of(second).shape().loops == 8);
    CHECK(top_records(second, 3) == std::vector{6, 3, 0});

    const std::string kept = scratch.read("bubbles.img");
    CHECK_THROWS_WITH(run_text(reader, kept_in(image, {"9"})),
                      has("bubbles.img") && has("has 8 loops"));
    CHECK(scratch.read("bubbles.img") == kept);

    const std::string other = scratch.write("notes.txt", "not an image");
    CHECK_THROWS_WITH(run_text(reader, kept_in(other)),
                      has("notes.txt: not a Mercury ladder image"));
    CHECK(scratch.read("notes.txt") == "not an image");
}

TEST_CASE("The ladder's examples") {
    CHECK(numbers_in(run_file("examples/ladder/records.mer").output) ==
          std::vector<double>{100, 52800, 200, 105600, 300, 158400, 400, 211200, 500, 264000});

    std::vector<double> binomials;
    for (int n = 8; n >= 1; --n) {
        for (int k = 0, value = 1; k <= n; value = value * (n - k) / (k + 1), ++k) {
            binomials.push_back(value);
        }
    }
    CHECK(numbers_in(run_file("examples/ladder/stack.mer").output) == binomials);

    const running::Transcript channel = run_file("examples/ladder/channel.asm");
    CHECK(channel.output == "BUBBLE\nLADDER\n");
    CHECK(top_records(channel, 3) == std::vector{300, 7, 0});
}

TEST_CASE("As backing store, the ladder holds address a in record a/32") {
    const running::Setup setup{.backing = "ladder", .cards = {{"ladder-loops", {"8"}}}};
    const running::Transcript run = run_text("x → 31\nx1 = 7\nφ7 (159) x0, 2\nφ7 (-32) x0, 2\n"
                                             "φ30 (5) x0\ny = x0\nφ6 (255) x0, 2\nend\n",
                                             setup);
    CHECK(value_of(run.machine, "y") == Approx(7));
    CHECK(top_records(run, 3) == std::vector{5, 4, 0});
    CHECK(run.machine.drum.traffic().writes == 1);
    CHECK_THAT(run.messages, has(":7:") && has("to 255"));
}

TEST_CASE("Every storage example prints the same on the ladder as on the drum") {
    int examples = 0;
    for (const auto& file : std::filesystem::directory_iterator("examples/storage")) {
        if (file.path().extension() != ".mer") {
            continue;
        }
        const std::string path = file.path().string();
        CAPTURE(path);
        const running::Transcript drum = run_file(path);
        const running::Transcript bubbles = run_file(path, {.backing = "ladder"});
        CHECK_FALSE(drum.output.empty());
        CHECK(bubbles.output == drum.output);
        CHECK(bubbles.outcome.kind == drum.outcome.kind);
        CHECK(card_of(bubbles).latest().has_value());
        ++examples;
    }
    CHECK(examples > 0);
}

TEST_CASE("Locality pays") {
    const auto with_batch = [](const std::string& batch) {
        const Scratch scratch;
        const std::vector<std::string> program{"examples/ladder/locality.mer"};
        return transcribe(job::Job(host::read_job(program, scratch.write("data", batch))));
    };
    const running::Transcript sweeping = with_batch("480");
    const running::Transcript local = with_batch("8");
    CHECK(numbers_in(local.output) == std::vector<double>{55 * 479 * 240});
    CHECK(sweeping.output == local.output);
    CHECK(sweeping.machine.clock.now > 5 * local.machine.clock.now);
}

TEST_CASE("mercury ladder") {
    CHECK(shell("mercury ladder --loops 8 --json top:5 exchange:1 climb:7:2 block:4:2:3").out ==
          "{\"periods\":8.0,\"order\":[0,3,7,5,1,2,4,6]}\n");
    CHECK_THAT(shell("mercury ladder --loops 4 top:3").out, has("S2      ..####..\n"));
    CHECK_THAT(shell("mercury ladder --loops 4 --json push push pop").out,
               has("\"stack\":[0],\"out\":[1]"));

    const Process torn = shell("mercury ladder --loops 4 --json exchange:1+exchange:2");
    CHECK(torn.status == 1);
    CHECK_THAT(torn.out, has("[null,null,null,3]") && has("\"rule\":3"));
    CHECK_THAT(torn.err, has("rule 3"));

    const Process beyond = shell("mercury ladder --loops 4 top:4");
    CHECK(beyond.status == 2);
    CHECK(beyond.out.empty());
    CHECK_THAT(beyond.err, has("'top:4'") && has("0 to 3"));
}
