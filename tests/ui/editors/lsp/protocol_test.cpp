// The stream, the life of a session, bad messages, and places in texts as people save them.
#include "tests/support/running.hpp"
#include "tests/ui/editors/lsp/editor.hpp"
#include "ui/editors/framing.hpp"

#include <random>

using namespace mercury;
using namespace mercury::testing;
using editors::framed;
using editors::FrameDecoder;

namespace {

using Messages = std::vector<std::string>;

Json only_reply(editors::LanguageServer& server, std::string_view message) {
    const Messages replies = server.receive(message);
    REQUIRE(replies.size() == 1);
    return Json::parse(replies[0]);
}

} // namespace

TEST_CASE("messages come whole out of a stream, however it is cut") {
    const std::string stream =
        "Content-Length: 4\r\n\r\n\"φ\""
        "content-type: application/vscode-jsonrpc\r\nCONTENT-LENGTH:2\r\n\r\n{}"
        "\r\nContent-Length: 3\nContent-Type: x\n\n[\n]";
    for (std::size_t piece = 1; piece <= stream.size(); ++piece) {
        FrameDecoder decoder;
        Messages all;
        for (std::size_t at = 0; at < stream.size(); at += piece) {
            for (const std::string& message : decoder.feed(stream.substr(at, piece))) {
                all.push_back(message);
            }
        }
        REQUIRE(all == Messages{"\"φ\"", "{}", "[\n]"});
    }
}

TEST_CASE("a bad frame is reported once, and the next is found") {
    for (const std::string bad :
         {"Content-Length: -1\r\n\r\n{}", "Content-Length: two\r\n\r\n{}",
          "Content-Length: 0\r\n\r\n", "Content-Length: 99999999999999999999999\r\n\r\n",
          "Content-Length: 2000000000\r\n\r\n{\n\n\"text\": 1\n}", "no header\nat all\n\n"}) {
        INFO(bad);
        CHECK(FrameDecoder().feed(bad + framed("[1]")) == Messages{"", "[1]"});
    }
    const std::string large(editors::largest_message + 1, 'x');
    CHECK(FrameDecoder().feed(framed(large) + framed("[1]")) == Messages{"", "[1]"});
    // A length in characters, and not bytes.
    CHECK(FrameDecoder().feed("Content-Length: 3\r\n\r\n\"φ\"" + framed("[1]")).back() == "[1]");
}

TEST_CASE("a bad message gets the protocol's error, and the server goes on") {
    Editor editor("‸print (x) 1, 0\n");
    const std::string hover = R"({"id":7,"method":"textDocument/hover","params":)";
    const std::string document = R"({"textDocument":{"uri":"file:///test.mer"},)";
    const std::vector<std::tuple<std::string, int, Json>> cases{
        {"", -32700, nullptr},
        {"{\"id\":", -32700, nullptr},
        {"\"\xFF\"", -32700, nullptr},
        {"1e999", -32700, nullptr},
        {std::string(100'000, '[') + std::string(100'000, ']'), -32700, nullptr},
        {std::string(editors::largest_message, ' ') + "{}", -32700, nullptr},
        {"[]", -32600, nullptr},
        {"3", -32600, nullptr},
        {R"({"id":"a","method":5})", -32600, "a"},
        {R"({"id":{},"method":"shutdown"})", -32600, nullptr},
        {R"({"id":7,"method":"initialize"})", -32600, 7},
        {R"({"id":7,"method":"$/none"})", -32601, 7},
        {hover + "null}", -32602, 7},
        {hover + document + R"("position":{"line":-1,"character":0}}})", -32602, 7},
        {hover + document + R"("position":{"line":1e300,"character":0}}})", -32602, 7},
    };
    for (const auto& [message, code, id] : cases) {
        INFO(message.substr(0, 200));
        const Json reply = only_reply(editor.server, message);
        CHECK(reply["error"]["code"] == code);
        CHECK(reply["id"] == id);
    }
    CHECK(editor.server.receive(R"({"method":"$/cancelRequest","params":{"id":7}})").empty());
    CHECK(editor.server.receive(R"({"id":3,"result":null})").empty());
    CHECK(
        only_reply(editor.server, R"({"method":"textDocument/didChange","params":)" + document +
                                      R"("contentChanges":[{"text":""},{"text":5}]}})")["method"] ==
        "window/logMessage");
    CHECK_FALSE(editor.at_caret("hover").is_null());
}

TEST_CASE("half a surrogate pair does not cost the text its checking") {
    Editor editor("");
    const Json reply =
        only_reply(editor.server, R"({"method":"textDocument/didOpen","params":{"textDocument":
        {"uri":"a.mer","text":"// \ud83d \\ud83d \udc00\ny = \ud835\udf11 sqrt(x) + 1"}}})");
    REQUIRE(reply["params"]["diagnostics"].size() == 1);
    CHECK(reply["params"]["diagnostics"][0]["range"]["start"] == Editor::point(1, 15));
}

TEST_CASE("a session starts with initialize and ends with shutdown and exit") {
    const std::string start =
        framed(R"({"jsonrpc":"2.0","id":1,"method":"initialize","params":{}})");
    const std::string shutdown = framed(R"({"jsonrpc":"2.0","id":2,"method":"shutdown"})");
    const std::string exit = framed(R"({"jsonrpc":"2.0","method":"exit"})");

    const Process process = shell("mercury lsp --stdio", shutdown + "rubbish\r\n" + start +
                                                             shutdown + shutdown + exit + start);
    CHECK(process.status == 0);
    CHECK(process.err.empty());
    const Messages replies = FrameDecoder().feed(process.out);
    REQUIRE(replies.size() == 5);
    CHECK(Json::parse(replies[0])["error"]["code"] == -32002);
    CHECK(Json::parse(replies[1])["error"]["code"] == -32700);
    CHECK(Json::parse(replies[2])["result"]["capabilities"]["hoverProvider"] == true);
    CHECK(Json::parse(replies[3]) == Json{{"jsonrpc", "2.0"}, {"id", 2}, {"result", nullptr}});
    CHECK(Json::parse(replies[4])["error"]["code"] == -32600);

    CHECK(shell("mercury lsp", start + exit).status == 1);
    CHECK(shell("mercury lsp", start).status == 1);
}

TEST_CASE("places are right whatever the line ends, mark and characters") {
    for (const std::string bom : {"", "\uFEFF"}) {
        for (const std::string end : {"\n", "\r\n", "\r", "\r\r\n", "\u2028"}) {
            INFO(Json(bom + end).dump());
            Editor editor(bom + "7) y = 𝜑 sqrt(𝜋 + w3)" + end + "caption" + end + "words" + end +
                          "jump ‸7" + end + "\x1A");
            REQUIRE(editor.diagnostics().size() == 1);
            CHECK(editor.text_of(editor.diagnostics()[0]["range"]) == "w3");
            CHECK(editor.text_of(editor.at_caret("definition")["range"]) == "7");
            CHECK_THAT(Json(editor.colours()).dump(), has("function:𝜑 sqrt"));
            CHECK_THAT(Json(editor.colours()).dump(), has("string:words"));

            editor.apply(editor.fixes().at(0)["edit"]["changes"][editor.uri]);
            CHECK(editor.diagnostics().empty());
            CHECK(editor.text().starts_with(bom + "   w → 3" + (end.size() <= 2 ? end : "\n") +
                                            "7)"));
        }
    }
}

TEST_CASE("a diagnostic has its remedy, and goes when the text is mended or closed") {
    Editor editor("x = 1\ngoto 7");
    REQUIRE(editor.diagnostics().size() == 1);
    const Json diagnostic = editor.diagnostics()[0];
    CHECK(diagnostic["severity"] == 1);
    CHECK(editor.text_of(diagnostic["range"]) == "goto 7");
    CHECK_THAT(diagnostic["message"], has("no goto\nWrite jump 7"));

    const Json document{{"uri", editor.uri}};
    editor.tell("textDocument/didChange",
                {{"textDocument", document}, {"contentChanges", {{{"text", "x = pi\npsa"}}}}});
    REQUIRE(editor.diagnostics().size() == 2);
    CHECK(editor.diagnostics()[0]["severity"] == 2);
    CHECK(editor.diagnostics()[1]["severity"] == 3);

    editor.tell("textDocument/didClose", {{"textDocument", document}});
    CHECK(editor.diagnostics().empty());
    CHECK(editor.at_caret("hover").is_null());
}

TEST_CASE("an editor is sent only what it has said that it takes") {
    const auto format_for = [](const Json& formats) {
        return Editor("‸x = 1", "test.mer", {{"hover", {{"contentFormat", formats}}}})
            .at_caret("hover")["contents"]["kind"];
    };
    CHECK(format_for(Json::array({"plaintext", "markdown"})) == "plaintext");
    CHECK(format_for(Json::array({"html", "markdown", "plaintext"})) == "markdown");
    CHECK(format_for(Json::array()) == "plaintext");

    const auto kind_for = [](const Json& completion) {
        return Editor("x ->‸", "test.mer", {{"completion", completion}})
            .at_caret("completion")["items"][0]["kind"];
    };
    CHECK(kind_for(Json::object()) == 1);
    CHECK(kind_for({{"completionItemKind", {{"valueSet", {1, 24}}}}}) == 24);

    CHECK_FALSE(Editor("stop").fixes().at(0).contains("isPreferred"));
    const Json prefers{{"codeActionLiteralSupport", Json::object()}, {"isPreferredSupport", true}};
    CHECK(Editor("stop", "test.mer", {{"codeAction", prefers}}).fixes().at(0)["isPreferred"] ==
          true);
    CHECK(Editor("stop", "test.mer", {{"codeAction", Json::object()}}).fixes().empty());
}

TEST_CASE("an editor without code-action literals gets a command, and then the edit") {
    Editor editor("");
    editor.server = {};
    const Json greeting =
        editor.ask("initialize", {{"capabilities", {{"workspace", {{"applyEdit", true}}}}}});
    editor.open("stop", "test.mer");
    const Json command = editor.fixes().at(0);
    CHECK(greeting["capabilities"]["codeActionProvider"] == true);
    CHECK(greeting["capabilities"]["executeCommandProvider"]["commands"][0] == command["command"]);
    CHECK_FALSE(command.contains("edit"));

    const auto replies = editor.server.receive(
        Json{{"id", 2}, {"method", "workspace/executeCommand"}, {"params", command}}.dump());
    REQUIRE(replies.size() == 2);
    const Json request = Json::parse(replies[0]);
    CHECK(request["method"] == "workspace/applyEdit");
    CHECK(editor.server.receive(Json{{"id", request["id"]}, {"result", {{"applied", true}}}}.dump())
              .empty());
    editor.apply(request["params"]["edit"]["changes"][editor.uri]);
    CHECK(editor.text() == "end");
}

TEST_CASE("the flags that editors pass are taken") {
    const std::string session = editors::framed(R"({"id":1,"method":"initialize"})") +
                                editors::framed(R"({"id":2,"method":"shutdown"})");
    for (const std::string flags : {"--stdio --clientProcessId=1", "--clientProcessId 1"}) {
        CHECK(shell("mercury lsp " + flags, session).status == 0);
    }
}

TEST_CASE("a very long data tape is not read to its end, and says so") {
    Editor editor("read (x)\n→\n" + std::string(3'000'000, '1'));
    REQUIRE(editor.diagnostics().size() == 1);
    CHECK(editor.diagnostics()[0]["severity"] == 3);
}

TEST_CASE("every request has an answer that lies in the text, at any stage of typing") {
    std::mt19937 random(1957);
    for (const std::string name :
         {"kepler.mer", "access/directory.mer", "sqrt.asm", "daylight.pig"}) {
        const std::u16string whole = to_utf16(host::read_source("examples/" + name).text);
        for (int trial = 0; trial < 25; ++trial) {
            std::u16string text = whole.substr(0, random() % whole.size() + 1);
            const std::size_t at = random() % text.size();
            text.erase(at, random() % 12).insert(at, u"‸");
            Editor editor(from_utf16(text), name);
            INFO(from_utf16(text));
            editor.colours();
            for (const Json& diagnostic : editor.diagnostics()) {
                editor.text_of(diagnostic["range"]);
            }
            for (const std::string method : {"hover", "definition"}) {
                if (const Json answer = editor.at_caret(method); !answer.is_null()) {
                    CHECK_FALSE(editor.text_of(answer["range"]).empty());
                }
            }
            for (const Json& symbol : editor.at_caret("documentSymbol")) {
                editor.text_of(symbol["location"]["range"]);
            }
            if (const Json items = editor.at_caret("completion")["items"]; !items.empty()) {
                CHECK(items[0]["textEdit"]["range"]["end"] == editor.caret);
            }
            if (const Json fixes = editor.fixes(); !fixes.empty()) {
                editor.apply(fixes[0]["edit"]["changes"][editor.uri]);
            }
        }
    }
}
