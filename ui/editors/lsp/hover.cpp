#include "ui/editors/lsp/hover.hpp"

#include "autocode/syntax/parse_call.hpp"
#include "emu/languages/ferranti/library.hpp"
#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"
#include "ui/editors/lsp/glossary.hpp"
#include "ui/editors/lsp/line_orders.hpp"

#include <fmt/ranges.h>

namespace mercury::editors::lsp {
namespace {

using Paragraphs = std::vector<Paragraph>;

void explain_term(Paragraphs& paragraphs, const Term* term) {
    if (term != nullptr && term->form != term->word) {
        paragraphs.push_back({std::string(term->form), true});
    }
    if (term != nullptr) {
        paragraphs.push_back({std::string(term->meaning)});
    }
}

void explain_order(Paragraphs& paragraphs, const Token& token) {
    const int digits = std::stoi(token.spelling);
    const int b = digits % 10;
    if (const Function* function = find_function(digits / 10)) {
        const int code = function->code;
        paragraphs.push_back({fmt::format(
            "Order {:02}: {}.{}", code, function->effect,
            !b_is_named(code) ? b == 0 ? "" : fmt::format(" B{} is added to its address.", b)
            : code >= 90 ? fmt::format(" The channel is {}.", b)
                              : fmt::format(" B is B{}.", b))});
    }
}

void explain_autocode_function(Paragraphs& paragraphs, const Token& token, bool to_index) {
    const autocode::Signature* function =
        autocode::find_signature(decode_utf8(token.spelling),
                                 to_index ? autocode::Result::index : autocode::Result::variable);
    if (function != nullptr) {
        const Term term{function->name, function->usage, meaning_of(*function)};
        explain_term(paragraphs, &term);
    }
}

void explain_library_routine(Paragraphs& paragraphs, const Token& token) {
    for (const ferranti::LibraryRoutine& routine : ferranti::library_routines()) {
        if (token.spelling == std::to_string(routine.number)) {
            paragraphs.push_back(
                {fmt::format("Library routine {}: {}. It is copied here, and takes {} mediums.",
                             routine.number, routine.effect, routine.mediums)});
        }
    }
}

/// A function says what a statement is for better than its equals sign does.
void explain_statement(Paragraphs& paragraphs, Language language,
                       std::span<const Token> statement) {
    const Token& first = statement.front();
    const auto function = ranges::find(statement, Token::Kind::function, &Token::kind);
    if (first.kind == Token::Kind::keyword) {
        explain_term(paragraphs, find_term(language, first.spelling));
    } else if (first.kind == Token::Kind::order) {
        explain_order(paragraphs, first);
    } else if (function == statement.end() || first.spelling == "(") {
        explain_term(paragraphs, wordless_term(language, statement));
    } else if (language == Language::ferranti) {
        explain_library_routine(paragraphs, *function);
    } else {
        explain_autocode_function(paragraphs, *function, first.kind == Token::Kind::index);
        if (const Term* quickie =
                statement.size() == 1 ? wordless_term(language, statement) : nullptr) {
            paragraphs.push_back({std::string(quickie->meaning)});
        }
    }
}

void explain_symbol(Paragraphs& paragraphs, const Symbol& symbol, const Span& mention) {
    std::string text = symbol.name + ".";
    if (!symbol.description.empty()) {
        text += " " + symbol.description;
    }
    if (symbol.definition && symbol.definition != mention) {
        text += fmt::format(" Set on line {}{}.", symbol.definition->start.line,
                            symbol.definition->start.file != 0 ? " of another file" : "");
    }
    paragraphs.push_back({std::move(text)});
}

} // namespace

std::optional<Hover> hover_at(const Analysis& analysis, Position position) {
    const Document& document = analysis.document();
    const Line& line = document.line(position.line);
    const std::span<const Token> statement = line.statement();
    const Token* token = line.token_at(position.column);
    const bool in_statement = !statement.empty() && statement.front().first <= position.column &&
                              position.column <= statement.back().end;
    if (!line.is_program ||
        (!in_statement && (token == nullptr || token->kind != Token::Kind::label))) {
        return std::nullopt;
    }

    Hover hover;
    hover.span = token != nullptr ? Span{{0, position.line, token->first}, token->end}
                                  : Span{position, position.column + 1};
    if (const auto [symbol, span] = analysis.symbol_at(hover.span.start);
        symbol != nullptr && span.end > hover.span.start.column) {
        explain_symbol(hover.paragraphs, *symbol, span);
    }
    if (!statement.empty()) {
        explain_statement(hover.paragraphs, document.language(), statement);
    }
    if (!statement.empty() && !analysis.has_error_on(position.line)) {
        const bool is_order = statement.front().kind == Token::Kind::order;
        const LineOrders orders = orders_of(analysis.job(), position.line, is_order);
        if (!orders.rows.empty()) {
            hover.paragraphs.push_back({fmt::format("{}", fmt::join(orders.rows, "\n")), true});
        }
        if (!orders.total.empty()) {
            hover.paragraphs.push_back({orders.total});
        }
    }
    return hover.paragraphs.empty() ? std::nullopt : std::optional(std::move(hover));
}

std::string hover_text(std::span<const Paragraph> paragraphs, bool markdown) {
    std::string text;
    for (const Paragraph& paragraph : paragraphs) {
        text += text.empty() ? "" : "\n\n";
        if (!markdown) {
            text += paragraph.text;
        } else if (paragraph.is_code) {
            text += "```text\n" + paragraph.text + "\n```";
        } else {
            for (const char byte : paragraph.text) {
                text +=
                    std::string_view("\\`*_[]<&~").find(byte) != std::string_view::npos ? "\\" : "";
                text += byte;
            }
        }
    }
    return text;
}

} // namespace mercury::editors::lsp
