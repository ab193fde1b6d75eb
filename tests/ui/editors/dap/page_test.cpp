// Our additions to the protocol, as the web page uses them.
#include "tests/support/running.hpp"
#include "tests/ui/editors/dap/client.hpp"
#include "ui/editors/dap/arguments.hpp"
#include "ui/shared/host/files.hpp"

namespace mercury::testing {
namespace {

Json bytes_file(const Json& base64) {
    return {{"name", "kept"}, {"bytes", base64}};
}

TEST_CASE("every example prints, stops and takes the time that a plain run does") {
    int count = 0;
    for (const std::string& path : example_programs()) {
        INFO(path);
        const running::Transcript plain =
            transcribe(job::Job(host::read_job({&path, 1})), {}, {50'000'000});
        if (plain.outcome.kind == running::Outcome::Kind::limit) {
            continue;
        }
        DapClient client;
        client.enter_page("", {{"program", text_file(host::read_source(path).text, path)}});
        client.move("continue");
        CHECK(client.paper == plain.output);
        CHECK(client.state()["stop"] == plain.outcome.name());
        CHECK(client.state()["timeUs"] == plain.machine.clock.now.count());
        ++count;
    }
    CHECK(count > 30);
}

TEST_CASE("the paper and the plot follow a journey through time") {
    DapClient client;
    client.enter_page(host::read_source("examples/harmonograph.mer").text);
    client.move("continue");
    const auto plot = client.plot;
    const std::string paper = client.paper;
    const std::int64_t end = client.state()["timeUs"];
    CHECK(std::set(plot.begin(), plot.end()).size() == plot.size());

    CHECK(client.move("mercury/travel", {{"timeUs", end / 2}})["reason"] == "goto");
    CHECK(client.state()["timeUs"] == end / 2);
    CHECK(client.state()["stop"].get<std::string>().empty());
    CHECK(client.plot.size() > 100);
    CHECK(client.plot.size() < plot.size());
    client.move("mercury/travel", {{"timeUs", 0}});
    CHECK(client.plot.empty());
    CHECK(client.paper.size() <= paper.size());
    client.move("mercury/travel", {{"timeUs", end}});
    CHECK(client.state()["stop"] == "end");
    CHECK(client.plot == plot);
    CHECK(client.paper == paper);

    for (const Json& part :
         client.ask("mercury/timeline", {{"count", 5}})["parts"].get<std::vector<Json>>()) {
        CHECK(part[0].get<double>() + part[1].get<double>() + part[2].get<double>() == Approx(1));
    }
}

TEST_CASE("endless output leaves the client with its latest part") {
    DapClient client;
    client.enter_page("1) a = a + 1\nprint(a) 8, 0\nnewline\njump 1\n");
    client.ask("continue");
    while (std::stod(client.value("a")) < 40'000) {
        client.advance();
        REQUIRE(client.paper.size() <= 12'000);
    }
    client.move("pause");
    CHECK(client.state()["paper"]["cut"] == true);
    CHECK(client.state()["paper"]["rows"].size() == 160);
    CHECK(client.paper.size() <= 200'000);
    const std::vector<double> numbers = numbers_in(client.paper);
    CHECK(numbers.size() > 10'000);
    CHECK(numbers[numbers.size() - 2] - numbers[1] == static_cast<double>(numbers.size() - 3));
    CHECK(std::stod(client.value("a")) - numbers[numbers.size() - 2] < 3);
}

TEST_CASE("a paced run is heard, and never gets ahead of the host") {
    DapClient client;
    client.enter_page("", {{"program", text_file("580 0 (1\n590 v1\n", "p.asm")}, {"speed", 1}});
    const auto began = std::chrono::steady_clock::now();
    client.ask("continue");
    while (client.state()["timeUs"] < 20'000 || !client.state()["sound"].contains("samples")) {
        client.advance();
    }
    CHECK(Duration{client.state()["timeUs"].get<std::int64_t>()} <=
          std::chrono::steady_clock::now() - began);
    const Json sound = client.state()["sound"];
    const double seconds = (sound["toUs"].get<double>() - sound["fromUs"].get<double>()) / 1e6;
    CHECK(static_cast<double>(editors::dap::Arguments(sound).bytes("samples").size()) / 2 ==
          Approx(seconds * 44'100).margin(1));
}

TEST_CASE("a step goes by transfers, either way, on every store") {
    const std::string store = GENERATE("drum", "ladder", "floppy");
    DapClient client;
    client.enter_page("a → 31\nφ7(0) a0, 32\nφ7(64) a0, 32\nφ6(0) a0, 32\nend\n",
                      {{"backing", store}});
    const Json by_transfers{{"granularity", "transfer"}};
    std::vector<std::int64_t> times;
    while (times.size() < 3) {
        times.push_back(client.move("stepIn", by_transfers)["timeUs"]);
        const Json latest = client.ask("mercury/drum")["recent"].back();
        CHECK(latest["device"] == store);
        CHECK(latest["endUs"] == times.back());
        const std::string moved = "After " + latest["words"].get<std::string>();
        CHECK(client.last["stopped"]["description"] == moved);
    }
    CHECK((times[0] < times[1] && times[1] < times[2]));
    CHECK(client.move("stepBack", by_transfers)["timeUs"] == times[1]);
    CHECK(client.move("stepBack", by_transfers)["timeUs"] == times[0]);
    CHECK(client.move("next", by_transfers)["timeUs"] == times[1]);
}

TEST_CASE("an editor's console is told what a step by transfers moved") {
    DapClient client;
    client.enter("a → 31\nφ6(64) a0, 32\nend\n");
    client.move("stepIn", {{"granularity", "transfer"}});
    CHECK_THAT(client.output["console"],
               has("sector 130 to page 15: auxiliary addresses 64 to 95"));
}

TEST_CASE("a loop that waits for the hand switches says so, and goes on when they move") {
    DapClient client;
    client.enter_page(
        "", {{"program", text_file("610 9.0 (1\n200 9.0\n280 v2\n590 v1\n990 0 (2\n", "p.asm")}});
    client.ask("continue");
    while (client.state()["timeUs"] < 60'000'000) {
        client.advance();
    }
    CHECK(client.state()["running"] == true);
    CHECK(client.state()["words"] == "Waiting for the hand switches");
    CHECK(client.move("mercury/switches", {{"value", 1}})["reason"] == "halt");
}

TEST_CASE("an initial transfer keeps core, even after the end") {
    DapClient client;
    client.enter_page("a = 7\nend\n", {{"stopOnEntry", false}, {"switches", 32}});
    CHECK(client.state()["stop"] == "end");
    client.ask("mercury/initialTransfer");
    CHECK(client.state()["stop"].get<std::string>().empty());
    CHECK(client.state()["switches"] == 32);
    CHECK(client.value("a") == "7");
}

TEST_CASE("the console: a halt, the hand switches and another tape") {
    DapClient client;
    client.enter_page("", {{"program", text_file("990 0\n610 9.0\n200 9.0\n990 0\n", "p.asm")}});
    client.move("continue");
    CHECK(client.state()["stop"] == "end");
    CHECK(client.state()["halted"] == true);
    client.ask("mercury/switches", {{"value", 37}});
    client.move("continue");
    CHECK(client.state()["lamps"]["sac"] == 37);

    client.enter_page("read(a)\nprint(a) 1, 0\nend\n");
    client.move("continue");
    CHECK(client.state()["stop"] == "tape-out");
    client.ask("mercury/tape", {{"data", text_file("8\n", "data")}});
    client.move("continue");
    CHECK(client.paper == " 8  ");
    CHECK(client.state()["stop"] == "end");
}

TEST_CASE("a program with errors clears the paper, and gives them") {
    DapClient client;
    client.enter_page("print(1) 1, 0\nend\n", {{"stopOnEntry", false}});
    CHECK_FALSE(client.paper.empty());
    client.refusal("launch", {{"program", text_file("end\na = sqrt(2)\n")}, {"states", true}});
    CHECK(client.paper.empty());
    CHECK(client.state()["stop"] == "error");
    CHECK(client.state()["messages"][0]["line"] == 2);
    CHECK_THAT(client.state()["messages"][0]["remedy"], has("φ"));
}

TEST_CASE("a save state and a drum image go out and come in") {
    constexpr std::string_view program =
        "a → 0\na0 = 42\nφ7(100) a0, 1\nprint(1) 1, 0\nhalt\nprint(a0) 2, 0\nend\n";
    DapClient first;
    first.enter_page(program, {{"stopOnEntry", false}});
    const Json state = bytes_file(first.ask("mercury/save", {{"what", "state"}})["bytes"]);
    const Json drum = bytes_file(first.ask("mercury/save", {{"what", "drum"}})["bytes"]);
    // Auxiliary address 100 lies in the fourth sector from 128.
    const Json traffic = first.ask("mercury/drum")["traffic"];
    CHECK(std::count(traffic.begin(), traffic.end(), Json{131, 1, 1}) == 1);
    first.move("continue");

    DapClient second;
    CHECK(second.ask("mercury/open", {{"file", state}})["kind"] == "state");
    CHECK(second.ask("mercury/open", {{"file", drum}})["kind"] == "drum");
    second.ask("configurationDone");
    CHECK(second.ask("launch", {{"program", state},
                                {"states", true},
                                {"stopOnEntry", true}})["program"][0]["text"] == program);
    CHECK(second.paper == " 1  ");
    second.move("continue");
    CHECK(second.paper == first.paper);
    CHECK(second.state()["timeUs"] == first.state()["timeUs"]);

    second.enter_page("b → 0\nφ6(100) b0, 1\nprint(b0) 2, 0\nend\n",
                      {{"drum", drum}, {"stopOnEntry", false}});
    CHECK(second.paper == " 42  ");
    const Json cut = bytes_file(state["bytes"].get<std::string>().substr(0, 400));
    CHECK_THAT(second.refusal("mercury/open", {{"file", cut}}), has("kept: "));
}

TEST_CASE("a file is opened in its own encoding") {
    DapClient client;
    // FF FE, and then π and a line feed in UTF-16.
    CHECK(client.ask("mercury/open", {{"file", bytes_file("//7AAwoA")}})["text"] == "π\n");
    CHECK_THAT(client.refusal("mercury/open", {{"file", bytes_file("a b")}}), has("base64"));
    CHECK(editors::dap::to_base64(job::as_bytes("foob")) == "Zm9vYg=="); // RFC 4648.
    CHECK(editors::dap::to_base64(job::as_bytes("fooba")) == "Zm9vYmE=");
}

TEST_CASE("each line has its count and its time") {
    DapClient client;
    client.enter_page("", {{"program", text_file("101 -2\n181 v1 (1\n990 0\n", "p.asm")},
                           {"profile", true},
                           {"stopOnEntry", false}});
    const Json loop = client.ask("mercury/lines")["lines"][1];
    CHECK(loop["line"] == 2);
    CHECK(loop["count"] == 3);
    CHECK(loop["timeUs"] == 180);
}

TEST_CASE("the lines have their transfers, and the findings come with them") {
    DapClient client;
    client.enter_page("k = 1(1)50\ny = φsqrt(2)\nrepeat\nend\n",
                      {{"profile", true}, {"stopOnEntry", false}});
    const Json profile = client.ask("mercury/lines");
    CHECK(profile["lines"][1]["cells"]["transfers"] == "50");
    CHECK(profile["lines"][1]["cells"]["moving"] == "384.0 ms");
    CHECK(profile["findings"][0]["kind"] == "quickie");
    CHECK(profile["findings"][0]["line"] == 2);
}

TEST_CASE("stores are compared, unless the program does not end") {
    DapClient client;
    const std::string path = "examples/floppy/product.mer";
    const Json compared = client.ask(
        "mercury/compare", {{"program", text_file(host::read_source(path).text)}, {"seconds", 60}});
    CHECK(compared["agreed"] == true);
    CHECK(compared["runs"][0]["timeUs"] == run_file(path).machine.clock.now.count());
    CHECK(compared["runs"][1]["cardUs"] > 0);
    CHECK_THAT(client.refusal("mercury/compare", {{"program", text_file("1) a = a + 1\njump 1\n")},
                                                  {"seconds", 0.05}}),
               has("had not ended"));
    CHECK_THAT(client.refusal("mercury/compare", {{"program", text_file("y = 2(a + b)\n")}}),
               has("p.mer:1"));
}

} // namespace
} // namespace mercury::testing
