// The adapter as an editor uses it.
#include "tests/support/running.hpp"
#include "tests/ui/editors/dap/client.hpp"
#include "ui/editors/dap/client_paths.hpp"
#include "ui/editors/framing.hpp"
#include "ui/shared/host/real_files.hpp"

#include <filesystem>
#include <thread>

namespace mercury::testing {
namespace {

constexpr std::string_view squares = "x → 4\n"            // 1
                                     "i = 0(1)4\n"        // 2
                                     "  // a comment\n"   // 3
                                     "  xi ≈ ii\n"        // 4
                                     "  print(xi) 2, 0\n" // 5
                                     "repeat\n"           // 6
                                     "end\n";

constexpr std::string_view two_chapters = "chapter 1\n" // 1
                                          "1) a = 7\n"  // 2
                                          "up\n"        // 3
                                          "close\n"     // 4
                                          "chapter 0\n" // 5
                                          "down 1/1\n"  // 6
                                          "b = a\n"     // 7
                                          "end\n"       // 8
                                          "close\n";

std::shared_ptr<job::MemoryFiles> disk_with(const std::map<std::string, std::string_view>& texts) {
    auto files = std::make_shared<job::MemoryFiles>();
    for (const auto& [path, text] : texts) {
        files->contents[path] = Bytes(text.begin(), text.end());
    }
    return files;
}

/// By name.
std::map<std::string, Json> listed(const Json& list) {
    std::map<std::string, Json> all;
    for (const Json& each : list) {
        all[each["name"]] = each;
    }
    return all;
}

std::map<std::string, Json> variables_in(DapClient& client, const Json& holder) {
    return listed(client.ask("variables",
                             {{"variablesReference", holder["variablesReference"]}})["variables"]);
}

TEST_CASE("a run waits for the configuration, and ends as the protocol says") {
    DapClient client(disk_with({{"/p.mer", "read(a)\nprint(a) 1, 0\nend\n"}, {"/d", "6\n"}}));
    client.ask("initialize");
    client.ask("launch", {{"program", "/p.mer"}, {"data", "/d"}});
    CHECK_FALSE(client.adapter.running());
    client.move("configurationDone");
    std::erase(client.order, "output");
    CHECK(client.order == std::vector<std::string>{"initialize", "initialized", "launch",
                                                   "configurationDone", "exited", "terminated"});
    CHECK(client.output["stdout"] == " 6  ");
    CHECK_THAT(client.output["console"], has("on the Mercury"));
    CHECK(client.last["exited"]["exitCode"] == 0);
    CHECK_FALSE(client.adapter.finished());
    client.ask("disconnect");
    CHECK(client.adapter.finished());
}

TEST_CASE("a breakpoint may come before the launch; it hits through a link, and not in a copy") {
    const Scratch scratch;
    const std::string program = scratch.write("p.mer", std::string(squares));
    const std::filesystem::path folder = std::filesystem::path(program).parent_path();
    std::filesystem::create_symlink(program, folder / "link.mer");
    std::filesystem::create_directory(folder / "copy");
    std::filesystem::copy(program, folder / "copy");
    DapClient client(host::real_files());
    const Json set =
        client.break_at({{{"line", 3}}, {{"line", 30}}}, (folder / "link.mer").string());
    CHECK(set[0]["verified"] == true);
    CHECK(set[0]["line"] == 4);
    CHECK(set[1]["verified"] == false);
    const Json stranger = client.break_at({{{"line", 1}}}, (folder / "copy/p.mer").string())[0];
    client.ask("configurationDone");
    const Json stopped = client.move("launch", {{"program", program}});
    CHECK(stopped["reason"] == "breakpoint");
    CHECK(stopped["hitBreakpointIds"] == Json::array({set[0]["id"]}));
    CHECK(client.line() == 4);
    CHECK(client.last["breakpoint"]["breakpoint"]["id"] == stranger["id"]);
    CHECK(client.last["breakpoint"]["breakpoint"]["verified"] == false);
}

TEST_CASE("a file is known by any spelling of its path") {
    const auto [launched, marked, hits] = GENERATE(table<std::string, std::string, bool>({
        {R"(C:\Work\p.mer)", R"(c:\Work\p.mer)", true},
        {R"(C:\Work\p.mer)", "c:/work/sub/../P.MER", true},
        {R"(C:\Work\p.mer)", "file:///c%3A/Work/p.mer", true},
        {R"(C:\Work\p.mer)", R"(D:\Work\p.mer)", false},
        {R"(\\host\share\p.mer)", "file://host/share/p.mer", true},
        {"/my work/π.mer", "file:///my%20work/%CF%80.mer", true},
        {"/a/p.mer", "/a//./p.mer", true},
        {"/a/p.mer", "/A/p.mer", false},
        {"/a/p.mer", "a/p.mer", false},
    }));
    INFO(launched << " and " << marked);
    DapClient client(disk_with({{launched, squares}}));
    client.enter("", {{"program", launched}});
    CHECK(client.break_at({{{"line", 4}}}, marked)[0]["verified"] == hits);
}

TEST_CASE("paths and URIs are turned into one another") {
    const editors::dap::ClientPaths paths{{}, R"(c:\work)", true};
    CHECK(paths.path_of("p.mer") == R"(c:\work\p.mer)");
    CHECK(paths.path_of("D:/p.mer") == "D:/p.mer");
    CHECK(paths.path_of("file://localhost/100%/a%2") == "/100%/a%2");
    CHECK(paths.for_client(R"(c:\my work\p.mer)") == "file:///c:/my%20work/p.mer");
    CHECK(paths.for_client(R"(\\host\share\p.mer)") == "file://host/share/p.mer");
    CHECK(editors::dap::base_name(R"(c:\work\p.mer)") == "p.mer");
}

TEST_CASE("a client that asks for URIs is given them") {
    DapClient client(disk_with({{"/a b/π#.mer", squares}}));
    const std::string uri = "file:///a%20b/%CF%80%23.mer";
    client.ask("initialize", {{"pathFormat", "uri"}});
    CHECK(client.break_at({{{"line", 4}}}, uri)[0]["verified"] == true);
    client.enter("", {{"program", uri}, {"stopOnEntry", false}});
    const Json source = client.ask("stackTrace")["stackFrames"][0]["source"];
    CHECK(source["path"] == uri);
    CHECK(source["name"] == "π#.mer");
}

TEST_CASE("a restart that cannot be made succeeds, says why, and ends the session") {
    const auto disk = disk_with({{"/p.mer", squares}});
    DapClient client(disk);
    client.enter("", {{"program", "/p.mer"}});
    SECTION("a typing mistake") {
        disk->contents["/p.mer"].front() = '(';
        client.ask("restart");
        CHECK_THAT(client.output["stderr"], has("/p.mer:1"));
    }
    SECTION("a file that has gone") {
        client.ask("restart", {{"arguments", {{"program", "/q.mer"}}}});
        CHECK_THAT(client.output["stderr"], has("/q.mer"));
    }
    CHECK(client.order.back() == "terminated");
    CHECK_FALSE(client.adapter.running());
    client.ask("terminate");
}

TEST_CASE("an endless print comes no faster than an editor can show it, and none is lost") {
    const bool has_lines = GENERATE(true, false);
    DapClient client;
    client.enter(std::string("1) a = a + 1\nprint(a) 7, 0\n") + (has_lines ? "newline\n" : "") +
                 "jump 1\n");
    const auto began = std::chrono::steady_clock::now();
    client.ask("continue");
    const std::string& printed = client.output["stdout"];
    while (printed.size() < (has_lines ? 12'000U : 80'000U)) {
        client.advance();
        std::this_thread::sleep_for(client.adapter.wait());
    }
    const std::size_t before_pause = printed.size();
    const auto lines = static_cast<double>(std::count(printed.begin(), printed.end(), '\n')) +
                       static_cast<double>(printed.size()) / 120;
    CHECK(lines <
          510 +
              2'000 *
                  std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count());
    client.ask("pause");
    CHECK(client.order.back() == "stopped");
    CHECK(printed.size() - before_pause < 2'000);

    const std::vector<double> numbers = numbers_in(printed);
    CHECK(numbers.back() == static_cast<double>(numbers.size()));
    CHECK(std::stod(client.value("a")) - numbers.back() < 1.5);
    CHECK(client.output["console"].empty() == has_lines); // A long line is broken by notes.
}

TEST_CASE("a long printout from one routine comes whole before the end, or its cut is announced") {
    DapClient client;
    client.enter("φ8(0, 700, 1, 1, 0)\nend\n");
    const std::string& printed = client.output["stdout"];
    SECTION("left to run") {
        client.move("continue");
        CHECK(numbers_in(printed).size() == 700);
        CHECK(client.order.back() == "terminated");
    }
    SECTION("paused") {
        client.enter("φ8(0, 9000, 1, 1, 0)\nhalt\nend\n");
        client.ask("continue");
        while (printed.empty()) {
            client.advance();
        }
        client.ask("pause");
        CHECK(client.order.back() == "stopped");
        CHECK((numbers_in(printed).size() == 9000) !=
              (client.output["console"].find("left out") != std::string::npos));
    }
}

TEST_CASE("a run gives ten warnings, once each, and then says that there are more") {
    std::string data;
    for (int count = 0; count < 30; ++count) {
        data += "1,5\n";
    }
    DapClient client;
    client.enter_page("1) read(a)\njump 1\n", {{"data", text_file(data, "data")}});
    const std::size_t before = client.state()["messages"].size();
    for (const char* motion : {"continue", "reverseContinue", "continue", "reverseContinue"}) {
        client.move(motion);
    }
    REQUIRE(client.state()["messages"].size() == before + 11);
    CHECK_THAT(client.state()["messages"][10]["message"], has("further warnings"));
}

TEST_CASE("conditions hold forwards and backwards") {
    DapClient client;
    client.enter(squares);
    CHECK(client.last["stopped"]["reason"] == "entry");
    const Json set = client.break_at(
        {{{"line", 5}, {"condition", "xi > 3"}}, {{"line", 4}, {"condition", "nonsense"}}});
    CHECK_THAT(set[1]["message"], has("compares"));
    client.move("continue");
    client.move("continue");
    CHECK(client.value("i") == "3");
    client.move("reverseContinue");
    CHECK(client.value("xi") == "4");
    client.move("stepBack");
    CHECK(client.line() == 4);
    CHECK(client.value("x2") == "0");
    CHECK(client.move("reverseContinue")["reason"] == "entry");
    client.break_at(Json::array());
    client.move("continue");
    CHECK(client.last.contains("terminated"));
}

TEST_CASE("a data breakpoint stops at the write, in both directions") {
    DapClient client;
    client.enter(squares);
    const Json info = client.ask("dataBreakpointInfo", {{"name", "x3"}});
    client.ask("setDataBreakpoints", {{"breakpoints", {{{"dataId", info["dataId"]}}}}});
    const Json stopped = client.move("continue");
    CHECK(stopped["reason"] == "data breakpoint");
    CHECK_THAT(stopped["description"], has("x3: 0 → 9"));
    client.move("next");
    client.move("reverseContinue");
    CHECK(client.line() == 4);
    CHECK(client.value("x3") == "0");
    CHECK(client.ask("dataBreakpointInfo", {{"name", "x3 + 1"}})["dataId"].is_null());
}

TEST_CASE("steps go into, over and out of a down") {
    DapClient client;
    client.enter(two_chapters);
    CHECK(client.line() == 6);
    CHECK(client.move("stepIn")["reason"] == "step");
    const Json frames = client.ask("stackTrace")["stackFrames"];
    REQUIRE(frames.size() == 2);
    CHECK(frames[0]["name"] == "chapter 1");
    CHECK(frames[0]["line"] == 2);
    CHECK(frames[1]["line"] == 6);
    CHECK(client.ask("stackTrace", {{"startFrame", 1}, {"levels", 5}})["stackFrames"][0] ==
          frames[1]);
    CHECK(client.ask("source", frames[0]["source"])["content"] == two_chapters);
    client.move("stepOut");
    CHECK(client.line() == 7);
    client.move("restart");
    client.move("next");
    CHECK(client.line() == 7);
    CHECK(client.value("a") == "7");
}

TEST_CASE("lines count from 0 for a client that asks") {
    DapClient client;
    client.ask("initialize", {{"linesStartAt1", false}});
    client.enter(squares);
    CHECK(client.break_at({{{"line", 2}}})[0]["line"] == 3);
    client.move("continue");
    CHECK(client.line() == 3);
}

TEST_CASE("variables come by group, and can be set") {
    DapClient client;
    client.enter(squares);
    client.break_at({{{"line", 5}, {"condition", "i = 3"}}});
    client.move("continue");
    std::map<std::string, Json> scopes = listed(client.ask("scopes")["scopes"]);
    CHECK(variables_in(client, scopes["Indices"])["i"]["value"] == "3");
    CHECK(variables_in(client, scopes["Registers"])["Sac"]["evaluateName"] == "$b7");
    CHECK(variables_in(client, scopes["Machine time"])["Time"]["value"] == client.value("$time"));
    const Json group = variables_in(client, scopes["Variables"])["x → 4"];
    CHECK(group["value"] == "0, 1, 4, 9, …");
    CHECK(variables_in(client, group).size() == 5);

    CHECK(client.ask("setVariable", {{"variablesReference", group["variablesReference"]},
                                     {"name", "x3"},
                                     {"value", "2x2 + 70"}})["value"] == "78");
    CHECK_THAT(client.refusal("setExpression", {{"expression", "i"}, {"value", "0.5"}}),
               has("whole number"));
    client.ask("evaluate", {{"expression", "a = 2.5"}, {"context", "repl"}});
    client.ask("evaluate", {{"expression", "a = 3"}, {"context", "hover"}});
    client.ask("evaluate", {{"expression", "a >= 3"}, {"context", "repl"}});
    CHECK(client.value("2a") == "5");
    client.move("continue");
    CHECK(client.output["stdout"] == "  0    1    4   78   16  ");
}

TEST_CASE("an endless loop can be paused, and breakpoints set while it runs") {
    DapClient client;
    client.enter("1) a = a + 1\njump 1\n");
    client.ask("continue");
    client.advance();
    CHECK(client.adapter.running());
    CHECK(client.move("pause")["reason"] == "pause");
    CHECK(client.value("a") != "0");
    client.ask("continue");
    client.advance();
    CHECK(client.move("setBreakpoints",
                      {{"source", {{"path", "p.mer"}}}, {"lines", {2}}})["reason"] == "breakpoint");
}

TEST_CASE("a fault can be mended; to go on without that is to end") {
    DapClient client;
    client.enter("a = -4\nb = φsqrt(a)\nprint(b) 1, 0\nend\n");
    CHECK(client.move("continue")["reason"] == "exception");
    CHECK(client.line() == 2);
    CHECK_THAT(client.output["stderr"], has("p.mer:2"));
    CHECK_THAT(client.ask("exceptionInfo")["description"], has("negative"));
    SECTION("mended") {
        client.move("stepBack");
        client.ask("setExpression", {{"expression", "a"}, {"value", "4"}});
        client.move("continue");
        CHECK(client.output["stdout"] == " 2  ");
        CHECK(client.last["exited"]["exitCode"] == 0);
    }
    SECTION("not") {
        client.move("continue");
        CHECK(client.last["exited"]["exitCode"] == 1);
    }
}

TEST_CASE("machine code is stepped and disassembled by orders") {
    DapClient client;
    client.enter("", {{"program", text_file("101 5\n121 2\n990 0\n", "p.asm")}});
    const Json here = client.ask("stackTrace")["stackFrames"][0]["instructionPointerReference"];
    const Json orders = client.ask("disassemble", {{"memoryReference", here},
                                                   {"instructionOffset", -100},
                                                   {"instructionCount", 103}})["instructions"];
    REQUIRE(orders.size() == 103);
    CHECK(orders[0]["presentationHint"] == "invalid");
    CHECK(orders[100]["address"] == here);
    CHECK_THAT(orders[101]["instruction"], has("121 2"));
    CHECK(orders[101]["line"] == 2);
    client.ask("setInstructionBreakpoints",
               {{"breakpoints", {{{"instructionReference", orders[102]["address"]}}}}});
    CHECK(client.move("continue")["reason"] == "instruction breakpoint");
    CHECK(client.value("$b1") == "7");
    CHECK(client.value("$time") == "0.000120 s"); // Two orders of 60 µs.
    client.move("stepBack", {{"granularity", "instruction"}});
    CHECK(client.value("$b1") == "5");
    client.move("continue");
    CHECK(client.move("continue")["reason"] == "halt");
}

TEST_CASE("Ferranti's form has its chapters, its labelled words and its calm end") {
    DapClient client;
    client.enter("",
                 {{"program", text_file("C3\nR1\n400 v2\n590 v1 (1\n+2.5 (2\nEv/1\n", "p.pig")}});
    CHECK(client.ask("stackTrace")["stackFrames"][0]["name"] == "chapter 3");
    CHECK(client.line() == 3);
    std::map<std::string, Json> scopes = listed(client.ask("scopes")["scopes"]);
    const Json word = variables_in(client, scopes["Labelled words"])["v2/1"];
    CHECK(word["value"] == "2.5");
    CHECK(client.value(word["evaluateName"].get<std::string>()) == "2.5");
    client.move("continue");
    CHECK(client.last["exited"]["exitCode"] == 0);
}

TEST_CASE("without debugging, nothing stops a run") {
    DapClient client;
    client.break_at({{{"line", 1}}});
    client.enter("halt\nend\n", {{"noDebug", true}});
    CHECK_FALSE(client.last.contains("stopped"));
    CHECK(client.last["exited"]["exitCode"] == 0);
}

TEST_CASE("a launch that cannot be made says why") {
    DapClient client(disk_with({{"/bad.mer", "a = 1\nb = sqrt(a)\nend\n"}}));
    CHECK_THAT(client.refusal("launch"), has("'program'"));
    CHECK_THAT(client.refusal("launch", {{"program", "/none.mer"}}), has("/none.mer"));
    CHECK_THAT(client.refusal("launch", {{"program", "bad.mer"}, {"cwd", "/"}}), has("bad.mer:2"));
    CHECK_THAT(client.output["stderr"], has("φ"));
    CHECK_THAT(client.refusal("launch", {{"program", "/bad.mer"}, {"backing", "disc"}}),
               has("drum, ladder, floppy"));
    CHECK_THAT(client.refusal("launch", {{"program", "/bad.mer"}, {"cards", {{"colour", 1}}}}),
               has("'colour'"));
    CHECK_THAT(client.refusal("next"), has("no program"));
}

TEST_CASE("a bad message gets an error, and the adapter goes on") {
    DapClient client;
    client.enter(squares);
    for (const std::string& message :
         {std::string(), std::string("{"), std::string("[]"), std::string("null"),
          std::string(100'000, '['), std::string(editors::largest_message + 1, ' '),
          std::string(R"({"seq":"x"})"),
          std::string(R"({"seq":1,"type":"event","command":"next"})"),
          std::string(R"({"seq":1,"type":"request","command":"fly"})"),
          std::string(R"({"seq":1,"type":"request","command":"next","arguments":3})")}) {
        const Json response = client.raw(message);
        CHECK(response["type"] == "response");
        CHECK(response["success"] == false);
        CHECK(response["body"]["error"]["id"] != 4);
    }
    CHECK_THAT(client.refusal("variables", {{"variablesReference", 1e30}}),
               has("'variablesReference'"));
    CHECK_THAT(client.refusal("disassemble", {{"memoryReference", "0"}, {"instructionCount", 1e9}}),
               has("'instructionCount'"));
    client.refusal("setBreakpoints", {{"source", {{"path", "p.mer"}}}, {"breakpoints", {1, 2}}});
    client.move("next");
    CHECK(client.line() == 4);
}

} // namespace
} // namespace mercury::testing
