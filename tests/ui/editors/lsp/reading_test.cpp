// Colours, hover, completion, and finding one's way about a program.
#include "autocode/syntax/parser.hpp"
#include "emu/support/duration_text.hpp"
#include "tests/support/running.hpp"
#include "tests/ui/editors/lsp/editor.hpp"
#include "ui/editors/lsp/analysis.hpp"
#include "ui/editors/lsp/glossary.hpp"
#include "ui/editors/lsp/line_orders.hpp"

using namespace mercury;
using namespace mercury::testing;

namespace {

using Words = std::vector<std::string>;

/// Signs are left out.
std::string coloured(std::string_view text, const std::string& name = "test.mer") {
    std::string all;
    for (const std::string& piece : Editor(text, name).colours()) {
        all += piece.starts_with("operator:") ? "" : (all.empty() ? "" : "|") + piece;
    }
    return all;
}

std::string hovered(std::string_view text, const std::string& name = "test.mer") {
    const Json hover = Editor(text, name).at_caret("hover");
    return hover.is_null() ? "" : hover["contents"]["value"].get<std::string>();
}

Words offered(std::string_view text, const std::string& name = "test.mer") {
    Words labels;
    const Json list = Editor(text, name).at_caret("completion");
    for (const Json& item : list["items"]) {
        if (item["kind"] != 1) {
            labels.push_back(item["label"]);
        }
    }
    return labels;
}

/// The text after taking the first item that what was typed leaves in the list.
std::string completed(std::string_view text, const Json& abilities = Json::object()) {
    Editor editor(text, "test.mer", abilities);
    const Json list = editor.at_caret("completion");
    for (const Json& item : list["items"]) {
        if (item["filterText"].get<std::string>().starts_with(
                editor.text_of(item["textEdit"]["range"]))) {
            editor.apply(Json::array({item["textEdit"]}));
            break;
        }
    }
    return editor.text();
}

/// The lines, from 1, of the definition and then of the references.
std::vector<int> mentioned(std::string_view text, const std::string& name = "test.mer") {
    Editor editor(text, name);
    Json places = editor.at_caret("references", {{"context", {{"includeDeclaration", false}}}});
    places.insert(places.begin(), editor.at_caret("definition"));
    std::vector<int> lines;
    for (const Json& place : places) {
        lines.push_back(place.is_null() ? 0 : place["range"]["start"]["line"].get<int>() + 1);
    }
    return lines;
}

std::string outlined(const Json& symbols) {
    std::string text;
    for (const Json& symbol : symbols) {
        text += (text.empty() ? "" : ", ") + symbol["name"].get<std::string>();
        text += symbol["children"].empty() ? "" : " (" + outlined(symbol["children"]) + ")";
    }
    return text;
}

std::string outline_of(std::string_view text, const std::string& name = "test.mer") {
    return outlined(
        Editor(text, name, {{"documentSymbol", {{"hierarchicalDocumentSymbolSupport", true}}}})
            .at_caret("documentSymbol"));
}

} // namespace

TEST_CASE("Autocode is coloured by what its letters mean") {
    CHECK(coloured("7) y = 2m xi - a' // so") ==
          "label:7|label:)|variable:y|number:2|parameter:m|property:x|parameter:i|variable:a'|"
          "comment:// so");
    CHECK(coloured("b = F cos (sh)") == "variable:b|function:F cos|parameter:s|variable:h");
    CHECK(coloured("JUMP3,x>") == "keyword:JUMP|label:3|variable:x");
    CHECK(coloured("up\nup = 1") == "keyword:up|property:u|parameter:p|number:1");
    CHECK(coloured("down 7/1 - 501") == "keyword:down|label:7|namespace:1|namespace:501");
    CHECK(coloured("check (x, 1, 2, 3)") == "keyword:check|variable:x|number:1|number:2|label:3");
    CHECK(coloured("290 (8)\n300 (8)") == "keyword:290|label:8|keyword:300|number:8");
    CHECK(coloured("on node (BT, else) jump (4, next)") ==
          "keyword:on node|type:BT|type:else|keyword:jump|label:4|type:next");
    CHECK(coloured("y = 2πr\nπ → 3\nπr = 0") ==
          "variable:y|number:2|variable:π|parameter:r|property:π|number:3|property:π|parameter:r|"
          "number:0");
    CHECK(coloured("caption\n jump // 7 \nend\n->\n1 2 // two\n→\nend") ==
          "keyword:caption|string:jump // 7|keyword:end|keyword:->|number:1 2|comment:// "
          "two|keyword:→|comment:end");
}

TEST_CASE("machine code is coloured") {
    CHECK(coloured("(two\nlines) 441 v1+6 (next ; so\n-2.5,-3\n@16.0", "a.ASM") ==
          "comment:(two|comment:lines)|keyword:441|label:v1|number:6|label:(|label:next|comment:; "
          "so|number:-2.5,-3|keyword:@|number:16.0");
}

TEST_CASE("the glossary has only what the parser takes, and every function") {
    using namespace editors::lsp;
    for (const Term& term : terms_of(Language::autocode)) {
        INFO(term.form);
        const Source source{"", std::string(term.form) + "\nend\n"};
        const autocode::ParsedTape tape = autocode::parse({&source, 1});
        CHECK(tape.diagnostics.empty());
        CHECK(tape.statements.at(0).as<autocode::Assignment>() == nullptr);
    }
    for (const autocode::Signature& function : autocode::signatures()) {
        INFO(function.usage);
        CHECK_FALSE(meaning_of(function).empty());
    }
}

TEST_CASE("the examples have no messages, and every name in them is set") {
    int count = 0;
    for (const std::string& path : example_programs()) {
        INFO(path);
        ++count;
        const std::string text = host::read_source(path).text;
        Editor editor(text, path);
        for (const Json& diagnostic : editor.diagnostics()) {
            CHECK(diagnostic["severity"] == 3);
        }
        const editors::lsp::Analysis analysis(
            {{path, path,
              std::make_shared<editors::lsp::Document>(text, *job::language_named(path))}});
        for (const editors::lsp::Symbol& symbol : analysis.symbols()) {
            INFO(symbol.name);
            using Kind = editors::lsp::Token::Kind;
            CHECK(
                (symbol.definition || symbol.kind == Kind::index || symbol.kind == Kind::variable));
        }
    }
    CHECK(count > 30);
}

TEST_CASE("hover gives a line's meaning, its orders and their time") {
    // The Programmers' Manual: 120 µs to fetch or store, 180 to add and 300 to multiply.
    const std::string sum = hovered("y ‸= ab + c\n");
    CHECK_THAT(sum, has("rounded orders") && has("A = A × b") && has("4 orders: 720 µs."));
    CHECK_THAT(hovered("‸y ≈ 1"), has("exact for whole numbers") && has("variable y"));
    CHECK_THAT(hovered("‸i = 1(1)2\nrepeat"), has("Opens a cycle"));
    CHECK_THAT(hovered("1) ‸jump 1, a > b"),
               has("Goes to a label") && has("if each is obeyed once"));
    CHECK_THAT(hovered("pr‸int (x) 1, 2"), has("Prints a value") && has("the time of print"));
    CHECK_THAT(hovered("x → 4\ny = ‸x2"), has("x0 to x4") && has("line 1"));
    CHECK_THAT(hovered("‸427 16.0", "a.asm"),
               has("A = A + L") && has("B7") && has("1 order: 180 µs."));
    CHECK_THAT(hovered("590 ‸next\n990 (next", "a.asm"), has("label next. At 1.1"));
    CHECK_THAT(hovered("‸+1.5", "a.asm"), has("A long") && !has("order"));

    // The Autocode Manual: 6 ms for a function in core.
    CHECK_THAT(hovered("y = φ sq‸rt(x)"), has("square root") && has("6.12 ms, plus the reading"));
    CHECK_THAT(hovered("y = φ sq‸rt(x)\nφ sqrt"), has("2 orders: 6.12 ms."));
    CHECK_THAT(hovered("y = φ sq‸rt(x"), has("square root") && !has("orders"));
    CHECK(hovered("end // pr‸int").empty());
    CHECK(hovered("caption\npr‸int").empty());

    Editor editor("‸(u, v) = (a, b)", "a.mer", {{"hover", {{"contentFormat", {"markdown"}}}}});
    CHECK_THAT(editor.at_caret("hover")["contents"]["value"],
               has("```text\n(u, v) = (a, b) * (c, d)\n```"));
}

TEST_CASE("the time in a hover is what the line adds to a run") {
    const std::string start = "double length\nx → 9\na = 2\nb = 3\ni = 4\n";
    const auto computing = [&](const std::string& line) {
        return run_text(start + line + "\nend\n").machine.clock.computing();
    };
    for (const std::string line :
         {"y = 2ia - b/a", "x(2i+1) ≈ a", "j = 3ii", "y = φ exp(a + b)", "j = φ intpt(b)",
          "(u, v) = (a, b) / (b, a)", "((u, v)) = ((a, 0)) * ((b, 0))"}) {
        const std::string time =
            format_duration(computing(line) - computing(""), Figures::milliseconds);
        CHECK_THAT(hovered(start + "‸" + line), has(": " + time));
    }
}

TEST_CASE("completion types the signs") {
    CHECK(completed("x ->‸ 10") == "x → 10");
    CHECK(completed("x->‸10") == "x→10");
    CHECK(completed("x ~‸") == "x ≈");
    CHECK(completed("jump 1, a !=‸") == "jump 1, a ≠");
    CHECK(completed("jump 1, a >=‸") == "jump 1, a ≥");
    CHECK(completed("y = 2pi‸") == "y = 2π");
    CHECK(completed("y = 𝜋 + $‸") == "y = 𝜋 + π");
    for (const std::string typed : {"sq", "F sq", "Fsq", "phi sq", "phisq", "φ sq", "φ"}) {
        CHECK(completed("y = " + typed + "‸") == "y = φ sqrt(");
    }
    CHECK(completed("φ6‸") == "φ6(");
    CHECK(completed("3) pri‸") == "3) print (");
    CHECK(completed("pri‸", {{"completion", {{"completionItem", {{"snippetSupport", true}}}}}}) ==
          "print (${1:x}) ${2:3}, ${3:2}");
    CHECK(completed("end // ->‸") == "end // ->");

    // The = of an assignment must not open a list.
    CHECK(Editor("y =‸")
              .at_caret("completion", {{"context", {{"triggerKind", 2}}}})["items"]
              .empty());
}

TEST_CASE("completion offers what can stand at the place") {
    const std::string start = "chapter 1\n1) up\n2) up\nclose\nchapter 0\n5) end\n";
    CHECK(offered(start + "jump ‸") == Words{"5"});
    CHECK(offered(start + "down ‸") == Words{"1/1", "2/1", "5/0"});
    CHECK(offered(start + "down 1/‸") == Words{"1/1", "2/1", "5/0"});
    CHECK(offered(start + "variables ‸") == Words{"1", "0"});
    CHECK(offered("i = ‸") == Words{"φ intpt", "φ max", "φ min"});
    CHECK(offered("y = 1 + ‸").empty());
    CHECK(offered("caption\n‸").empty());
    CHECK(offered("990 (stop\n990 (3\n590 ‸", "a.asm") == Words{"stop", "v3"});
    CHECK_THAT(Json(offered("4‸", "a.asm")).dump(), has("420"));
}

TEST_CASE("labels, chapters and reservations are followed, even from lines with errors") {
    const auto at = [](int line, const std::string& before) {
        std::vector<std::string> lines{"chapter 1", "x → 5",     "1) x1 = 0",    "jump 1, x >",
                                       "close",     "chapter 0", "variables 1",  "1) y = x2 + (",
                                       "down 1/1",  "n) = 1)",   "int step (1)", "close"};
        lines.at(line - 1).insert(before.size(), "‸");
        std::string text;
        for (const std::string& each : lines) {
            text += each + "\n";
        }
        return mentioned(text);
    };
    CHECK(at(4, "jump ") == std::vector{3, 4, 9});
    CHECK(at(9, "down ") == std::vector{3, 4, 9});
    CHECK(at(8, "") == std::vector{8, 10, 11});
    CHECK(at(9, "down 1/") == std::vector{1, 7, 9});
    CHECK(at(8, "1) y = ") == std::vector{2, 3, 8});
    CHECK(at(4, "jump 1, ") == std::vector{0, 4});

    CHECK(mentioned("chapter 0\nw → 3\nrmp\nclose\nchapter 0\nvariables 0\n‸w2 = 1\nclose") ==
          std::vector{2, 7});
    CHECK(mentioned("590 ‸v3\n990 (03\n=V3+1", "a.asm") == std::vector{2, 1, 3});
}

TEST_CASE("the outline has chapters, with their reservations and labels") {
    CHECK(outline_of("programme -501\nchapter 1\nx → 5\n1) up\nclose\nchapter 2\n1) y = (\nchapter "
                     "0\n3) end\n") ==
          "programme -501, chapter 1 of programme -501 (x0 to x5, label 1), chapter 2 of programme "
          "-501 (label 1), chapter 0 (label 3)");
    CHECK(outline_of("2) x = 1\n1) end") == "label 2, label 1");
    CHECK(outline_of("990 (stop", "a.asm") == "label stop");
    CHECK(Editor("chapter 0\n3) end").at_caret("documentSymbol").at(1)["containerName"] ==
          "chapter 0");
}

TEST_CASE("a library or a template that is open is translated with the program that uses it") {
    Editor editor("chapter 0\nx → 2\ndown ‸1/1 - 501\nclose\n", "main.mer");
    CHECK(editor.diagnostics().size() == 1);
    editor.open("programme -501\nchapter 1\nvariables 0\n1) x1 = 0\nup\nclose\n", "library.mer");
    CHECK(editor.diagnostics().empty());
    editor.uri = "file:///main.mer";
    CHECK(editor.diagnostics().empty());
    CHECK(editor.at_caret("definition")["uri"] == "file:///library.mer");
    editor.tell("textDocument/didClose", {{"textDocument", {{"uri", "file:///library.mer"}}}});
    CHECK(editor.diagnostics().size() == 1);

    editor.open("template cartridge\n", "file.mer");
    CHECK(editor.diagnostics().size() == 1);
    editor.open(host::read_source("examples/access/cartridge.template").text, "my.template");
    CHECK(editor.published.at("file:///file.mer") == Json::array());
}

TEST_CASE("Ferranti's form is served too") {
    CHECK(
        coloured("T\nA title~~ N name\nC1P2\n×3=4\n(so\nmuch) 400 2v1/7 "
                 "(5\n=1,(two),-2.5,-3\nQ12\nE v/1\n1.5",
                 "a.pig") ==
        "keyword:T|string:A "
        "title~~|keyword:N|comment:name|keyword:C|namespace:1|keyword:P|number:2|macro:×3|number:4|"
        "comment:(so|comment:much)|keyword:400|number:2|label:v1/"
        "7|label:(5|number:1|comment:(two)|number:-2.5,-3|"
        "function:Q12|keyword:E|label:v/1|number:1.5");

    const auto with = [](const std::string& line) {
        return "C1P2\nR1\n990 (1\n" + line + "\nR2\n590 v1 (1\n590 v1/1\nC2P3\nR3\nU\nE v/1\n";
    };
    CHECK(Editor(with("990"), "a.pig").diagnostics() == Json::array());
    CHECK_THAT(Editor(with("590 v9"), "a.pig").diagnostics().at(0)["message"],
               has("v9/1 is not set"));
    CHECK(mentioned(with("590 v‸1"), "a.pig") == std::vector{3, 4, 7});
    CHECK(mentioned(with("D v/‸3"), "a.pig") == std::vector{9, 4});
    CHECK(outline_of(with("4?"), "a.pig") ==
          "chapter 1 (routine 1 (label v1/1), routine 2 (label v1/2)), chapter 2 (routine 3)");
    CHECK(offered(with("590 2v‸"), "a.pig") == Words{"v1", "v1/2", "v/1", "v/2", "v/3"});
    CHECK_THAT(hovered(with("‸500 32"), "a.pig"), has("A = A × L") && has("1 order: 300 µs."));
    CHECK_THAT(hovered(with("‸Q12"), "a.pig"), has("√A") && has("35 mediums") && has(" ms."));
    CHECK_THAT(hovered(with("‸D v/3"), "a.pig"),
               has("Down: calls") && has("the change of chapter"));
}
