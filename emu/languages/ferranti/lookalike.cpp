#include "emu/languages/ferranti/lookalike.hpp"

#include "emu/languages/ferranti/statement.hpp"
#include "emu/languages/ferranti/tape_text.hpp"
#include "emu/support/ranges.hpp"

#include <algorithm>

namespace mercury::ferranti {
namespace {

bool has_own_address(const Expression& address) {
    const auto is_own = [&](const Term& term) {
        return term.kind != Term::Kind::label || term.number == 0 || term.routine ||
               term.subtracted || address.fixed != 0 || address.terms.size() > 1;
    };
    return ranges::any_of(address.terms, is_own);
}

/// Whether the line is sound in Ferranti's form, and uses something that .asm lacks.
bool is_only_ferrantis(std::string_view line) {
    const Source source{"", std::string(line.substr(0, line.find(';')))};
    const std::u32string text = keyed(source.text);
    const auto is_capital = [](char32_t character) {
        return character >= U'A' && character <= U'Z';
    };
    // Any word at all would pass for a directive, and a name such as `n` for a label.
    const bool has_word = std::adjacent_find(text.begin(), text.end(), [&](char32_t a, char32_t b) {
                              return is_capital(a) && is_capital(b);
                          }) != text.end();
    Messages messages;
    const std::vector<Statement> statements = read_statements({&source, 1}, messages).statements;
    if (has_word || messages.failed() || statements.empty()) {
        return false;
    }
    const Statement& first = statements.front();
    const bool bare_letter = first.address.terms.size() == 1 && first.address.fixed == 0 &&
                             first.address.terms.front().mention.length == 1 &&
                             first.address.terms.front().kind != Term::Kind::here;
    if (first.kind == Statement::Kind::order || first.kind == Statement::Kind::address) {
        return statements.size() > 1 ||
               (first.kind == Statement::Kind::order && first.address.unit) ||
               (!bare_letter && has_own_address(first.address));
    }
    const bool has_argument =
        first.number != 0 || first.address.fixed != 0 || !first.address.terms.empty();
    return has_argument || first.kind == Statement::Kind::up || first.kind == Statement::Kind::even;
}

} // namespace

void explain_lookalike(Diagnostics& errors, std::span<const Source> sources) {
    if (errors.empty()) {
        return;
    }
    std::vector<std::vector<std::string_view>> lines;
    for (const Source& source : sources) {
        lines.push_back(split_lines(source.text));
    }
    const auto is_ferrantis = [&](const Diagnostic& error) {
        const auto& file = lines.at(static_cast<std::size_t>(error.position.file));
        return is_only_ferrantis(file.at(static_cast<std::size_t>(error.position.line) - 1));
    };
    const bool wholly = !has_errors(translate(sources).diagnostics);
    const auto first = wholly ? errors.begin() : ranges::find_if(errors, is_ferrantis);
    if (first == errors.end()) {
        return;
    }
    first->message = "this is Ferranti's written form, which is not that of a .asm file";
    first->remedy = "Give the file a name that ends in .pig.";
    errors.erase(wholly ? first + 1 : std::remove_if(first + 1, errors.end(), is_ferrantis),
                 errors.end());
}

} // namespace mercury::ferranti
