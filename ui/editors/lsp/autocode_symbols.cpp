// The symbols of Autocode: which chapter each mention is in, and what it means there.
#include "autocode/translate/program.hpp"
#include "emu/support/ranges.hpp"
#include "ui/editors/lsp/symbols.hpp"

#include <algorithm>
#include <charconv>
#include <fmt/format.h>
#include <map>
#include <set>
#include <tuple>

namespace mercury::editors::lsp {
namespace {

/// The number of the first token of this kind.
std::optional<int> number_among(std::span<const Token> tokens, Token::Kind kind) {
    for (const Token& token : tokens) {
        int number = 0;
        const std::string& digits = token.spelling;
        if (token.kind == kind &&
            std::from_chars(digits.data(), digits.data() + digits.size(), number).ec ==
                std::errc{}) {
            return number;
        }
    }
    return std::nullopt;
}

/// A chapter. Unlike the translator's, it is kept even when it is out of place or doubled.
struct Section {
    int number = 0;
    int programme = 0;
    Scope scope;
    std::optional<int> variables_of{};
    std::set<std::string> reserved{};

    std::string name() const { return autocode::chapter_name(number, programme); }
};

class SymbolFinder {
public:
    using Kind = Token::Kind;

    std::vector<Symbol> find(const Tape& tape) {
        for (std::size_t file = 0; file < tape.size(); ++file) {
            if (!tape[file].source_name.ends_with(".template")) {
                divide(*tape[file].document, static_cast<int>(file));
            }
        }
        for (const auto& [at, line, section] : lines_) {
            for (const Token& token : line->tokens) {
                mention(token, at, line->statement(), section);
            }
        }
        std::vector<Symbol> found;
        for (auto& [key, symbol] : symbols_) {
            found.push_back(std::move(symbol));
        }
        return found;
    }

private:
    static constexpr std::size_t nowhere = ~std::size_t{0};

    void divide(const Document& document, int file) {
        bool open = false;
        int programme = 0;
        for (int number = 1; number <= document.line_count(); ++number) {
            const Line& line = document.line(number);
            const std::span<const Token> statement = line.statement();
            if (!line.is_program || line.tokens.empty() || line.tokens[0].kind == Kind::comment) {
                continue;
            }
            const std::string word = !statement.empty() && statement[0].kind == Kind::keyword
                                         ? statement[0].spelling
                                         : "";
            if (word == "→") {
                continue;
            }
            const std::optional<int> chapter = number_among(statement, Kind::chapter);
            if (word.starts_with("program")) {
                programme = number_among(statement, Kind::routine).value_or(0);
                open = false;
                lines_.emplace_back(Position{file, number}, &line, nowhere);
                continue;
            }
            const bool stands_outside = word == "title" || word == "template" ||
                                        word == "contents" || word == "doublelength";
            if (word == "chapter" && chapter) {
                programme = *chapter == 0 ? 0 : programme;
                open_section(*chapter, programme, {file, number, number});
            } else if (!open && stands_outside) {
                lines_.emplace_back(Position{file, number}, &line, nowhere);
                continue;
            } else if (!open) {
                open_section(0, 0, {file, number, number});
            }
            Section& section = sections_.back();
            if (word == "variables") {
                section.variables_of = chapter;
            } else if (!statement.empty() && statement[0].kind == Kind::group &&
                       statement[0].defines) {
                section.reserved.insert(statement[0].spelling);
            }
            open = word != "close";
            section.scope.last_line = open ? std::min(number + 1, document.line_count()) : number;
            lines_.emplace_back(Position{file, number}, &line, sections_.size() - 1);
        }
        if (open) {
            sections_.back().scope.last_line = document.line_count();
        }
    }

    void open_section(int number, int programme, Scope scope) {
        if (!sections_.empty() && sections_.back().scope.holds({scope.file, scope.first_line})) {
            sections_.back().scope.last_line = scope.first_line - 1;
        }
        numbered_[{number, programme}].push_back(sections_.size());
        sections_.push_back({number, programme, scope});
    }

    /// After an rmp a number may be used again. It then means the latest up to the next chapter 0.
    std::size_t section_called(int number, int programme, std::size_t from) const {
        const auto found = numbered_.find({number, number == 0 ? 0 : programme});
        if (found == numbered_.end()) {
            return nowhere;
        }
        std::size_t limit = nowhere;
        if (const auto zeros = numbered_.find({0, 0}); zeros != numbered_.end()) {
            const auto next = ranges::lower_bound(zeros->second, from);
            limit = next != zeros->second.end() ? *next : nowhere;
        }
        const auto after = ranges::upper_bound(found->second, limit);
        return after == found->second.begin() ? *after : *(after - 1);
    }

    /// A chapter 0 that asks for the variables of chapter 0 means the one before it.
    std::size_t source_of_variables(std::size_t section) const {
        const Section& asking = sections_[section];
        const std::size_t found =
            section_called(asking.variables_of.value_or(-1), asking.programme, section);
        if (found != section) {
            return found;
        }
        const std::vector<std::size_t>& alike = numbered_.at({asking.number, asking.programme});
        const auto own = ranges::lower_bound(alike, section);
        return own == alike.begin() ? nowhere : *(own - 1);
    }

    std::size_t section_reserving(const std::string& letter, std::size_t from) const {
        constexpr int longest_chain = 32;
        std::size_t section = from;
        for (int step = 0; step < longest_chain && section != nowhere; ++step) {
            if (sections_[section].reserved.contains(letter)) {
                return section;
            }
            section = source_of_variables(section);
        }
        return from;
    }

    void mention(const Token& token, Position at, std::span<const Token> statement,
                 std::size_t section) {
        if (Symbol* symbol = symbol_for(token, statement, section)) {
            const Span span{{at.file, at.line, token.first}, token.end};
            if (token.defines && !symbol->definition) {
                symbol->definition = span;
            } else {
                symbol->references.push_back(span);
            }
        }
    }

    Symbol& entry(Kind kind, std::size_t section, const std::string& key, const std::string& name) {
        const auto [place, fresh] = symbols_.try_emplace({kind, section, key}, Symbol{kind, name});
        if (fresh && section != nowhere) {
            place->second.scope = sections_[section].scope;
        }
        return place->second;
    }

    Symbol* symbol_for(const Token& token, std::span<const Token> statement, std::size_t section) {
        const std::string& spelling = token.spelling;
        if (token.kind == Kind::index) {
            Symbol& index = entry(token.kind, nowhere, spelling, "index " + spelling);
            index.description = "A whole number from −512 to 511. Beyond those it wraps round.";
            return &index;
        }
        if (token.kind == Kind::variable) {
            Symbol& variable = entry(token.kind, nowhere, spelling, "variable " + spelling);
            variable.near_name = spelling;
            variable.description = spelling == "π"
                                       ? "3.14159…, set afresh at each change of chapter."
                                       : "A special variable, which needs no reservation.";
            return &variable;
        }
        if (token.kind == Kind::group) {
            return section != nowhere ? &group_for(token, statement, section) : nullptr;
        }
        const std::optional<int> number = number_among({&token, 1}, token.kind);
        if (number && token.kind == Kind::routine) {
            return &entry(token.kind, nowhere, std::to_string(*number),
                          fmt::format("programme -{}", *number));
        }
        if (!number || section == nowhere ||
            (token.kind != Kind::label && token.kind != Kind::chapter)) {
            return nullptr;
        }
        const std::optional<int> chapter = number_among(statement, Kind::chapter);
        if (!token.defines && chapter) {
            const int programme =
                number_among(statement, Kind::routine).value_or(sections_[section].programme);
            section = statement[0].spelling == "variables"
                          ? source_of_variables(section)
                          : section_called(*chapter, programme, section);
        }
        if (section == nowhere) {
            return nullptr;
        }
        return token.kind == Kind::label ? &label_for(*number, section) : &chapter_for(section);
    }

    Symbol& label_for(int number, std::size_t section) {
        const Section& owner = sections_[section];
        const std::string digits = std::to_string(number);
        Symbol& label = entry(Kind::label, section, digits, "label " + digits);
        label.description = fmt::format("In {}.", owner.name());
        label.near_name = digits;
        label.far_name = fmt::format("{}/{}", number, owner.number) +
                         (owner.programme != 0 ? fmt::format(" - {}", owner.programme) : "");
        return label;
    }

    Symbol& chapter_for(std::size_t section) {
        Symbol& chapter = entry(Kind::chapter, section, "", sections_[section].name());
        chapter.far_name = std::to_string(sections_[section].number);
        return chapter;
    }

    Symbol& group_for(const Token& token, std::span<const Token> statement, std::size_t section) {
        const std::string& letter = token.spelling;
        section = section_reserving(letter, section);
        Symbol& group = entry(Kind::group, section, letter, "main variables " + letter);
        group.near_name = letter;
        const std::optional<int> last =
            token.defines ? number_among(statement, Kind::number) : std::nullopt;
        if (!group.definition && last) {
            group.name = fmt::format("{0}0 to {0}{1}", letter, *last);
            group.description =
                fmt::format("Main variables, reserved in {}.", sections_[section].name());
        }
        return group;
    }

    std::vector<Section> sections_;
    /// By chapter and programme, in order.
    std::map<std::pair<int, int>, std::vector<std::size_t>> numbered_;
    std::vector<std::tuple<Position, const Line*, std::size_t>> lines_;
    std::map<std::tuple<Kind, std::size_t, std::string>, Symbol> symbols_;
};

} // namespace

std::vector<Symbol> find_autocode_symbols(const Tape& tape) {
    return SymbolFinder().find(tape);
}

} // namespace mercury::editors::lsp
