#include "ui/editors/lsp/answers.hpp"

#include "emu/fault.hpp"
#include "emu/support/ranges.hpp"
#include "ui/editors/lsp/completion.hpp"
#include "ui/editors/lsp/fixes.hpp"
#include "ui/editors/lsp/hover.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <utility>

namespace mercury::editors::lsp {
namespace {

/// The protocol's names and numbers for each kind of token.
struct TokenStyle {
    std::string_view colour;
    int completion_kind = 1;
    int symbol_kind = 13;
};

TokenStyle style_of(Token::Kind kind) {
    using Kind = Token::Kind;
    // clang-format off
    switch (kind) {
    case Kind::comment:   return {"comment"};
    case Kind::text:      return {"string"};
    case Kind::data:
    case Kind::number:    return {"number"};
    case Kind::keyword:
    case Kind::order:     return {"keyword", 14};
    case Kind::function:  return {"function", 3};
    case Kind::label:     return {"label", 18, 12};
    case Kind::chapter:   return {"namespace", 9, 2};
    case Kind::routine:   return {"namespace", 9, 3};
    case Kind::parameter: return {"macro", 21, 14};
    case Kind::index:     return {"parameter"};
    case Kind::variable:  return {"variable"};
    case Kind::group:     return {"property", 6, 18};
    case Kind::name:      return {"type"};
    case Kind::sign:      break;
    }
    // clang-format on
    return {"operator", 24};
}

constexpr std::array<std::string_view, 13> colour_legend{
    "comment", "string",    "number",   "keyword",  "function", "label",   "namespace",
    "macro",   "parameter", "variable", "property", "type",     "operator"};

/// A member that may be missing at any depth, and then is null.
const Json& member(const Json& object, std::initializer_list<const char*> path) {
    static const Json missing;
    const Json* found = &object;
    for (const char* name : path) {
        found = found->contains(name) ? &found->at(name) : &missing;
    }
    return *found;
}

bool lists(const Json& array, const Json& item) {
    return array.is_array() && std::find(array.begin(), array.end(), item) != array.end();
}

Json write_point(Point point) {
    return {{"line", point.line}, {"character", point.character}};
}

Json write_range(const Document& document, Position start, Position end) {
    return {{"start", write_point(document.point(start))},
            {"end", write_point(document.point(end))}};
}

Json write_range(const Document& document, const Span& span) {
    return write_range(document, span.start, {0, span.start.line, span.end});
}

Json write_location(const Analysis& analysis, const Span& span) {
    const TapePart& part = analysis.tape()[static_cast<std::size_t>(span.start.file)];
    return {{"uri", part.uri}, {"range", write_range(*part.document, span)}};
}

Json write_diagnostic(const Analysis& analysis, const Diagnostic& diagnostic) {
    const std::string& remedy = diagnostic.remedy;
    return {{"range", write_range(analysis.document(), analysis.extent_of(diagnostic))},
            {"severity", static_cast<int>(diagnostic.severity) + 1},
            {"source", "mercury"},
            {"message", diagnostic.message + (remedy.empty() ? "" : "\n" + remedy)},
            {"data", {{"message", diagnostic.message}, {"remedy", remedy}}}};
}

Position position_asked(const Question& question) {
    return question.analysis.document().position(read_point(question.parameters.at("position")));
}

Json answer_hover(const Question& question) {
    const std::optional<Hover> hover = hover_at(question.analysis, position_asked(question));
    if (!hover) {
        return nullptr;
    }
    const bool markdown = question.abilities.markdown;
    return {{"range", write_range(question.analysis.document(), hover->span)},
            {"contents",
             {{"kind", markdown ? "markdown" : "plaintext"},
              {"value", hover_text(hover->paragraphs, markdown)}}}};
}

Json answer_completion(const Question& question) {
    const bool by_character = member(question.parameters, {"context", "triggerKind"}) == 2;
    const Position position = position_asked(question);
    const std::string last = question.analysis.document()
                                 .line(position.line)
                                 .between(position.column - 1, position.column);
    const Completions found = complete(question.analysis, position, by_character && last != "φ");
    const Json range = write_range(question.analysis.document(), found.replaced);
    // An editor that lists no kinds knows those of the protocol's first version.
    constexpr int last_early_kind = 18;
    constexpr int plain_kind = 1;
    Json items = Json::array();
    for (const Completion& each : found.items) {
        const bool snippet = question.abilities.snippets && !each.operands.empty();
        const int kind = style_of(each.kind).completion_kind;
        items.push_back(
            {{"label", each.label},
             {"kind", kind <= last_early_kind || question.abilities.completion_kinds.contains(kind)
                          ? kind
                          : plain_kind},
             {"detail", each.detail},
             {"documentation", each.meaning},
             {"filterText", each.filter},
             {"insertText", each.stand_in.empty() ? each.filter : each.stand_in},
             {"sortText", std::to_string(1'000'000 + items.size())},
             {"insertTextFormat", snippet ? 2 : 1},
             {"textEdit",
              {{"range", range}, {"newText", snippet ? each.snippet() : each.plain_text()}}}});
    }
    // Incomplete, since the next character may turn f or phi into a φ.
    return {{"isIncomplete", !by_character}, {"items", std::move(items)}};
}

Json answer_definition(const Question& question) {
    const Symbol* symbol = question.analysis.symbol_at(position_asked(question)).first;
    return symbol != nullptr && symbol->definition
               ? write_location(question.analysis, *symbol->definition)
               : Json();
}

std::vector<Span> mentions_asked(const Question& question, bool with_definition) {
    const Symbol* symbol = question.analysis.symbol_at(position_asked(question)).first;
    std::vector<Span> spans = symbol != nullptr ? symbol->references : std::vector<Span>{};
    if (symbol != nullptr && symbol->definition && with_definition) {
        spans.push_back(*symbol->definition);
    }
    std::sort(spans.begin(), spans.end());
    return spans;
}

Json answer_references(const Question& question) {
    const bool with_definition =
        member(question.parameters, {"context", "includeDeclaration"}) != false;
    Json locations = Json::array();
    for (const Span& span : mentions_asked(question, with_definition)) {
        locations.push_back(write_location(question.analysis, span));
    }
    return locations;
}

Json answer_highlights(const Question& question) {
    Json highlights = Json::array();
    for (const Span& span : mentions_asked(question, true)) {
        if (span.start.file == 0) {
            highlights.push_back({{"range", write_range(question.analysis.document(), span)}});
        }
    }
    return highlights;
}

/// Takes the symbols from `next` on that are set by `last_line`, each with those within it.
Json outline_from(const Question& question, std::size_t& next, int last_line, const Symbol* outer) {
    const Document& document = question.analysis.document();
    const std::vector<Symbol>& symbols = question.analysis.symbols();
    Json outline = Json::array();
    while (next < symbols.size()) {
        const Symbol& symbol = symbols[next];
        if (!symbol.definition) {
            ++next;
            continue;
        }
        const Position& at = symbol.definition->start;
        if (at.file != 0 || at.line > last_line ||
            (outer != nullptr && outer->kind == symbol.kind)) {
            break;
        }
        ++next;
        const bool encloses =
            symbol.kind == Token::Kind::chapter || symbol.kind == Token::Kind::routine;
        const int last =
            encloses ? std::clamp(symbol.scope.last_line, at.line, last_line) : at.line;
        const Json range =
            write_range(document, {0, at.line, 1}, {0, last, std::numeric_limits<int>::max()});
        const bool nests = encloses && (outer == nullptr || symbol.scope.last_line > at.line);
        const Json inner = nests ? outline_from(question, next, last, &symbol) : Json::array();
        Json item{{"name", symbol.name}, {"kind", style_of(symbol.kind).symbol_kind}};
        if (question.abilities.nested_outline) {
            item.update({{"range", range},
                         {"selectionRange", write_range(document, *symbol.definition)},
                         {"children", inner}});
            outline.push_back(std::move(item));
        } else {
            item.update(
                {{"location", {{"uri", question.analysis.tape().front().uri}, {"range", range}}},
                 {"containerName", outer != nullptr ? outer->name : ""}});
            outline.push_back(std::move(item));
            outline.insert(outline.end(), inner.begin(), inner.end());
        }
    }
    return outline;
}

Json answer_outline(const Question& question) {
    std::size_t next = 0;
    return outline_from(question, next, question.analysis.document().line_count(), nullptr);
}

Json answer_colours(const Question& question) {
    const Document& document = question.analysis.document();
    std::vector<int> data;
    Point last;
    for (int line = 1; line <= document.line_count(); ++line) {
        for (const Token& token : document.line(line).tokens) {
            const Point start = document.point({0, line, token.first});
            const auto type = ranges::find(colour_legend, style_of(token.kind).colour);
            data.insert(data.end(),
                        {start.line - last.line,
                         start.character - (start.line == last.line ? last.character : 0),
                         document.point({0, line, token.end}).character - start.character,
                         static_cast<int>(type - colour_legend.begin()), token.defines ? 1 : 0});
            last = start;
        }
    }
    return {{"data", data}};
}

Json write_edits(const Document& document, const std::vector<Edit>& edits) {
    Json written = Json::array();
    for (const Edit& edit : edits) {
        std::string text;
        for (const char byte : edit.text) {
            text += byte == '\n' ? document.line_end() : std::string_view(&byte, 1);
        }
        written.push_back({{"range", write_range(document, edit.span)}, {"newText", text}});
    }
    return written;
}

/// An editor that takes no edit in an action gets a command, which asks the server to send it.
Json write_action(const Question& question, const Diagnostic& diagnostic, const std::string& title,
                  const Json& edit, bool preferred) {
    if (!question.abilities.action_literals) {
        return {{"title", title}, {"command", fix_command}, {"arguments", Json::array({edit})}};
    }
    Json action{{"title", title},
                {"kind", "quickfix"},
                {"diagnostics", Json::array({write_diagnostic(question.analysis, diagnostic)})},
                {"edit", edit}};
    if (question.abilities.preferred_actions) {
        action["isPreferred"] = preferred;
    }
    return action;
}

Json answer_fixes(const Question& question) {
    const Analysis& analysis = question.analysis;
    const Document& document = analysis.document();
    // Each fix costs a translation, and a selection may hold hundreds of messages.
    int messages_left =
        std::clamp(static_cast<int>(200'000 / (document.source().size() + 1)), 1, 10);
    const Json& range = question.parameters.at("range");
    const int first = document.position(read_point(range.at("start"))).line;
    const int last = document.position(read_point(range.at("end"))).line;
    const Json& only = member(question.parameters, {"context", "only"});
    const ClientCapabilities& abilities = question.abilities;
    const bool wanted = (abilities.action_literals || abilities.applies_edits) &&
                        (!only.is_array() || lists(only, "quickfix") || lists(only, ""));
    Json edits = Json::array();
    Json actions = Json::array();
    for (const Diagnostic& diagnostic : analysis.diagnostics()) {
        if (!wanted || diagnostic.position.line < first || diagnostic.position.line > last ||
            messages_left-- <= 0) {
            continue;
        }
        bool preferred = true;
        for (const Fix& fix : fixes_for(analysis, diagnostic)) {
            const Json edit{{"changes", Json::object({{analysis.tape().front().uri,
                                                       write_edits(document, fix.edits)}})}};
            if (!lists(edits, edit)) {
                edits.push_back(edit);
                actions.push_back(write_action(question, diagnostic, fix.title, edit, preferred));
            }
            preferred = false;
        }
    }
    return actions;
}

constexpr std::pair<std::string_view, Answer> answers[] = {
    {"textDocument/hover", answer_hover},
    {"textDocument/completion", answer_completion},
    {"textDocument/definition", answer_definition},
    {"textDocument/references", answer_references},
    {"textDocument/documentHighlight", answer_highlights},
    {"textDocument/documentSymbol", answer_outline},
    {"textDocument/semanticTokens/full", answer_colours},
    {"textDocument/codeAction", answer_fixes},
};

} // namespace

ClientCapabilities ClientCapabilities::of(const Json& parameters) {
    const Json& document = member(parameters, {"capabilities", "textDocument"});
    const Json& formats = member(document, {"hover", "contentFormat"});
    const auto best = std::find_if(formats.begin(), formats.end(), [](const Json& format) {
        return format == "markdown" || format == "plaintext";
    });
    ClientCapabilities abilities{
        .markdown = best != formats.end() && *best == "markdown",
        .snippets = member(document, {"completion", "completionItem", "snippetSupport"}) == true,
        .nested_outline =
            member(document, {"documentSymbol", "hierarchicalDocumentSymbolSupport"}) == true,
        .action_literals = member(document, {"codeAction", "codeActionLiteralSupport"}).is_object(),
        .preferred_actions = member(document, {"codeAction", "isPreferredSupport"}) == true,
        .applies_edits = member(parameters, {"capabilities", "workspace", "applyEdit"}) == true};
    for (const Json& kind : member(document, {"completion", "completionItemKind", "valueSet"})) {
        if (kind.is_number_integer()) {
            abilities.completion_kinds.insert(kind.get<int>());
        }
    }
    return abilities;
}

Json capabilities(const ClientCapabilities& abilities) {
    constexpr int incremental = 2;
    const Json legend{{"tokenTypes", colour_legend},
                      {"tokenModifiers", Json::array({"declaration"})}};
    Json offered{{"positionEncoding", "utf-16"},
                 {"textDocumentSync", {{"openClose", true}, {"change", incremental}}},
                 {"hoverProvider", true},
                 {"completionProvider",
                  {{"triggerCharacters", Json::array({"φ", ">", "=", "~", "#", "$"})}}},
                 {"definitionProvider", true},
                 {"referencesProvider", true},
                 {"documentHighlightProvider", true},
                 {"documentSymbolProvider", true},
                 {"codeActionProvider", true},
                 {"semanticTokensProvider", {{"legend", legend}, {"full", true}}}};
    if (abilities.action_literals) {
        offered["codeActionProvider"] = {{"codeActionKinds", Json::array({"quickfix"})}};
    } else if (abilities.applies_edits) {
        offered["executeCommandProvider"] = {{"commands", Json::array({fix_command})}};
    }
    return offered;
}

Json diagnostics_of(const Analysis& analysis) {
    Json diagnostics = Json::array();
    for (const Diagnostic& diagnostic : analysis.diagnostics()) {
        diagnostics.push_back(write_diagnostic(analysis, diagnostic));
    }
    return diagnostics;
}

Answer find_answer(std::string_view method) {
    for (const auto& [name, answer] : answers) {
        if (name == method) {
            return answer;
        }
    }
    return nullptr;
}

Point read_point(const Json& point) {
    const auto count = [&point](const char* name) {
        const Json& value = point.at(name);
        if (!value.is_number_unsigned()) {
            throw BadInput(std::string(name) + " must be a whole number, from 0");
        }
        return static_cast<int>(
            std::min<std::uint64_t>(value.get<std::uint64_t>(), std::numeric_limits<int>::max()));
    };
    return {count("line"), count("character")};
}

} // namespace mercury::editors::lsp
