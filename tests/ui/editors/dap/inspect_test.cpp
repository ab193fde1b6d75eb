// Hovers, watches and the debug console.
#include "tests/ui/editors/dap/client.hpp"

using namespace mercury::testing;

namespace {

constexpr std::string_view program = R"(u → 3
a = 2 // the total
b = 3
i = 1
ui ≈ ab + 4ii
print (ui) 2, 0
end
)";

Json asking(std::string_view expression, std::string_view context) {
    return {{"expression", expression}, {"context", context}};
}

void run_to_print(DapClient& client) {
    client.enter(program);
    client.break_at({{{"line", 6}, {"condition", "i = 1 AND a = 2\n"}}});
    client.move("continue");
    REQUIRE(client.line() == 6);
}

} // namespace

TEST_CASE("a hover answers for the program's values, and not for its words") {
    DapClient client;
    run_to_print(client);
    for (const char* word :
         {"print", "PRINT", "end", "up", "repeat", "jump", "the", "total", "sin"}) {
        INFO(word);
        CHECK(client.send("evaluate", asking(word, "hover"))["success"] == false);
    }
    const std::pair<const char*, const char*> values[] = {{"a", "2"},  {"ui", "10"}, {"u1", "10"},
                                                          {"ab", "6"}, {"4ii", "4"}, {"ii", "1"}};
    for (const auto& [text, value] : values) {
        CHECK(client.ask("evaluate", asking(text, "hover"))["result"] == value);
    }
}

TEST_CASE("watches and the console give one answer, and only the console assigns") {
    DapClient client;
    run_to_print(client);
    const std::pair<const char*, const char*> values[] = {
        {"ui\n", "10"}, {"ba\r\n", "6"}, {"φ sqrt(8a)", "4"}, {"i = 1 AND a = 3", "false"}};
    for (const char* context : {"watch", "repl"}) {
        for (const auto& [text, value] : values) {
            CHECK(client.ask("evaluate", asking(text, context))["result"] == value);
        }
        CHECK_THAT(client.refusal("evaluate", asking("φ15(0, 1)", context)), has("no value"));
    }
    CHECK(client.ask("evaluate", asking("a = 3", "watch"))["result"] == "false");
    CHECK(client.ask("evaluate", asking("a = φ sqrt(81)\n", "repl"))["result"] == "9");
}

TEST_CASE("within a matrix routine, an expression has the variables that a name has") {
    DapClient client;
    client.enter("a = 2\n1000 = φ26(0, 0, 20, 20, 20)\nend\n");
    client.move("mercury/travel", {{"timeUs", 1'000'000}});
    REQUIRE(client.line() == 2);
    CHECK(client.value("a") == "2");
    CHECK(client.value("3a") == "6");
}

TEST_CASE("a value's bits go only to a client that can show a type") {
    for (const bool shows : {false, true}) {
        DapClient client;
        client.ask("initialize", {{"supportsVariableType", shows}});
        client.enter(program);
        CHECK(client.ask("evaluate", asking("a", "watch")).contains("type") == shows);
        CHECK(client.ask("variables", {{"variablesReference", 1}})["variables"][0].contains(
                  "type") == shows);
    }
}
