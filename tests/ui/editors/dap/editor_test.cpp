// The adapter as an editor uses it.
#include "tests/ui/editors/dap/client.hpp"
#include "ui/editors/framing.hpp"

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

TEST_CASE("a breakpoint may come before the launch, and under another name for the file") {
    DapClient client(
        disk_with({{"/a/p.mer", squares}, {"/link/p.mer", squares}, {"/b/p.mer", "end"}}));
    const Json set = client.break_at({{{"line", 3}}, {{"line", 30}}}, "/link/p.mer");
    CHECK(set[0]["verified"] == true);
    CHECK(set[0]["line"] == 4);
    CHECK(set[1]["verified"] == false);
    const Json stranger = client.break_at({{{"line", 1}}}, "/b/p.mer")[0];
    client.ask("configurationDone");
    const Json stopped = client.move("launch", {{"program", "/a/p.mer"}});
    CHECK(stopped["reason"] == "breakpoint");
    CHECK(stopped["hitBreakpointIds"] == Json::array({set[0]["id"]}));
    CHECK(client.line() == 4);
    CHECK(client.last["breakpoint"]["breakpoint"]["id"] == stranger["id"]);
    CHECK(client.last["breakpoint"]["breakpoint"]["verified"] == false);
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
