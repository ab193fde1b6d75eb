#include "ui/editors/lsp/symbols.hpp"

#include "emu/disassembler.hpp"
#include "emu/languages/written_form.hpp"
#include "emu/support/unicode.hpp"
#include "ui/shared/job/job.hpp"

#include <cstdlib>
#include <fmt/format.h>
#include <map>
#include <utility>

namespace mercury::editors::lsp {
namespace {

std::string lies_at(ShortAddress address) {
    return fmt::format("At {}{}, which is medium {}.", to_string(MediumAddress{address.value / 2}),
                       address.value % 2 != 0 ? "+" : "", address.value / 2);
}

std::vector<Symbol> find_assembly_symbols(const Document& document, const Assembly& assembly) {
    std::map<std::string, Symbol> labels;
    for (int line = 1; line <= document.line_count(); ++line) {
        for (const Token& token : document.line(line).tokens) {
            if (token.kind != Token::Kind::label || token.spelling.empty()) {
                continue;
            }
            Symbol& label = labels[label_name(token.spelling)];
            const Span span{{0, line, token.first}, token.end};
            if (token.defines && !label.definition) {
                label.definition = span;
            } else {
                label.references.push_back(span);
            }
        }
    }
    std::vector<Symbol> symbols;
    for (auto& [name, label] : labels) {
        const auto placed = assembly.labels.find(name);
        label.name = "label " + name;
        label.description = placed != assembly.labels.end() ? lies_at(placed->second) : "";
        label.scope = {0, 1, document.line_count()};
        label.near_name = is_digit(static_cast<char32_t>(name.front())) ? "v" + name : name;
        symbols.push_back(std::move(label));
    }
    return symbols;
}

Span span_of(const ferranti::Mention& mention) {
    return {mention.position, mention.position.column + mention.length};
}

/// The lines of a routine or a chapter run up to the next, or to the last line of program.
std::map<int, Scope> find_ferranti_scopes(const Document& document,
                                          const ferranti::Program& program, bool of_chapters) {
    using Kind = ferranti::Symbol::Kind;
    std::map<int, Scope> scopes;
    for (const ferranti::Symbol& symbol : program.symbols) {
        if (symbol.definition &&
            (symbol.kind == Kind::chapter || (symbol.kind == Kind::routine && !of_chapters))) {
            scopes[symbol.definition->position.line] = {0, symbol.definition->position.line, 0};
        }
    }
    int last = program.data.empty() ? document.line_count() : program.data.front().start.line - 1;
    for (auto scope = scopes.rbegin(); scope != scopes.rend(); ++scope) {
        scope->second.last_line = std::exchange(last, scope->first - 1);
    }
    return scopes;
}

std::vector<Symbol> find_ferranti_symbols(const Document& document,
                                          const ferranti::Program& program) {
    using Kind = ferranti::Symbol::Kind;
    const std::map<int, Scope> chapters = find_ferranti_scopes(document, program, true);
    const std::map<int, Scope> routines = find_ferranti_scopes(document, program, false);
    std::vector<Symbol> symbols;
    for (const ferranti::Symbol& known : program.symbols) {
        Symbol& symbol = symbols.emplace_back();
        symbol.far_name = symbol.near_name = known.name();
        if (known.kind == Kind::label) {
            symbol.name = "label " + known.name();
            symbol.near_name = fmt::format("v{}", known.number);
        } else if (known.kind == Kind::parameter) {
            symbol.kind = Token::Kind::parameter;
            symbol.name = "parameter " + known.name();
        } else {
            const bool chapter = known.kind == Kind::chapter;
            symbol.kind = chapter ? Token::Kind::chapter : Token::Kind::routine;
            symbol.name = fmt::format("{} {}", chapter ? "chapter" : "routine", known.number);
            symbol.far_name = symbol.near_name = fmt::format("v/{}", known.number);
        }
        for (const ferranti::Mention& mention : known.references) {
            symbol.references.push_back(span_of(mention));
        }
        if (!known.definition) {
            continue;
        }
        symbol.definition = span_of(*known.definition);
        const int shorts = known.address.value;
        symbol.description = known.kind != Kind::parameter
                                 ? lies_at(known.address)
                                 : fmt::format("Its value is {}{}{}.", shorts < 0 ? "-" : "",
                                               std::abs(shorts) / 2, shorts % 2 != 0 ? "+" : "");
        const std::map<int, Scope>& scopes = known.kind == Kind::chapter ? chapters : routines;
        if (auto after = scopes.upper_bound(known.definition->position.line);
            after != scopes.begin()) {
            symbol.scope = (--after)->second;
        }
    }
    return symbols;
}

} // namespace

std::vector<Symbol> find_symbols(const Tape& tape, const job::Job& job) {
    const Document& document = *tape.front().document;
    if (document.language() == Language::autocode) {
        return find_autocode_symbols(tape);
    }
    if (const Assembly* assembly = job.assembly()) {
        return find_assembly_symbols(document, *assembly);
    }
    if (const ferranti::Program* program = job.ferranti()) {
        return find_ferranti_symbols(document, *program);
    }
    return {};
}

} // namespace mercury::editors::lsp
