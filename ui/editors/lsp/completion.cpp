#include "ui/editors/lsp/completion.hpp"

#include "emu/languages/ferranti/library.hpp"
#include "emu/order_code.hpp"
#include "emu/support/duration_text.hpp"
#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"
#include "ui/editors/lsp/glossary.hpp"
#include "ui/editors/lsp/line_orders.hpp"

#include <algorithm>
#include <fmt/format.h>

namespace mercury::editors::lsp {
namespace {

constexpr std::string_view operand_characters =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789'";

Completion sign_completion(const Sign& sign, std::string filter) {
    return {Token::Kind::sign, std::string(sign.sign), std::move(filter), std::string(sign.name),
            std::string(sign.meaning)};
}

class Completer {
public:
    using Kind = Token::Kind;

    Completer(const Analysis& analysis, Position position)
        : analysis_(analysis), language_(analysis.document().language()),
          line_(analysis.document().line(position.line)), position_(position),
          before_(std::u32string_view(line_.text)
                      .substr(0, static_cast<std::size_t>(position.column - 1))),
          result_{{position, position.column}, {}} {}

    Completions complete(bool signs_only) {
        const bool in_comment = ranges::any_of(line_.tokens, [this](const Token& token) {
            return token.kind == Kind::comment && token.first < position_.column &&
                   (&token == &line_.tokens.back() || position_.column < token.end);
        });
        if (in_comment || offer_spelt_sign() || signs_only || !line_.is_program) {
            return std::move(result_);
        }
        if (language_ == Language::autocode) {
            complete_autocode();
        } else {
            complete_machine_code();
        }
        for (const Sign& sign : signs_of(language_)) {
            result_.items.push_back(sign_completion(sign, std::string(sign.name)));
        }
        return std::move(result_);
    }

private:
    int& start() { return result_.replaced.start.column; }
    std::u32string_view before_start() {
        return before_.substr(0, static_cast<std::size_t>(start() - 1));
    }

    template <class Test>
    void reach_back_over(Test belongs) {
        while (!before_start().empty() && belongs(before_start().back())) {
            --start();
        }
    }

    /// The tokens of the statement that end before what is to be replaced.
    std::span<const Token> earlier() {
        std::span<const Token> tokens = line_.statement();
        while (!tokens.empty() && tokens.back().end > start()) {
            tokens = tokens.first(tokens.size() - 1);
        }
        return tokens;
    }

    /// What Emacs takes for the word at the caret: in x->10, all of it.
    std::string emacs_symbol() const {
        const auto belongs = [this](int column) {
            const auto at = static_cast<std::size_t>(column - 1);
            const char32_t character = at < line_.text.size() ? line_.text[at] : U' ';
            return is_letter(character) || is_digit(character) || character > 0xFF ||
                   std::u32string_view(U"_-+*/&|<>=$%£").find(character) != std::u32string::npos;
        };
        int first = position_.column;
        int end = first;
        while (belongs(first - 1)) {
            --first;
        }
        while (belongs(end)) {
            ++end;
        }
        return line_.between(first, end);
    }

    bool offer_spelt_sign() {
        for (const Sign& sign : signs_of(language_)) {
            for (std::u32string_view rest = sign.typed; !rest.empty();) {
                const std::u32string_view typed = rest.substr(0, rest.find(U' '));
                rest.remove_prefix(std::min(typed.size() + 1, rest.size()));
                if (before_.ends_with(typed)) {
                    start() -= static_cast<int>(typed.size());
                    result_.items.push_back(sign_completion(sign, encode_utf8(typed)));
                    result_.items.back().stand_in = emacs_symbol();
                    return true;
                }
            }
        }
        return false;
    }

    void complete_autocode() {
        if (offer_autocode_labels()) {
            return;
        }
        start() = position_.column;
        const std::string phi = reach_back_to_phi();
        const std::span<const Token> before = earlier();
        const bool assigns = !before.empty() && before.front().kind != Kind::keyword &&
                             (before.back().spelling == "=" || before.back().spelling == "≈");
        if (before.empty() && phi.empty()) {
            offer_terms();
        }
        if (before.empty() || assigns) {
            offer_functions(phi, assigns ? &before.front() : nullptr);
        }
    }

    /// Takes in the word being typed, and any φ before it or what stands for one, which it returns.
    std::string reach_back_to_phi() {
        reach_back_over([](char32_t last) { return is_letter(last) || is_digit(last); });
        const int word = start();
        reach_back_over([](char32_t last) { return last == U' '; });
        for (const std::u32string_view phi : {U"φ", U"ϕ", U"Φ", U"F", U"phi"}) {
            if (before_start().ends_with(phi)) {
                start() -= static_cast<int>(phi.size());
                return line_.between(start(), word);
            }
        }
        start() = word;
        while (start() < position_.column &&
               is_digit(before_[static_cast<std::size_t>(start() - 1)])) {
            ++start(); // A number before a name multiplies it.
        }
        const std::string typed = line_.between(start(), position_.column);
        return typed.starts_with("phi") ? "phi" : typed.starts_with('F') ? "F" : "";
    }

    void offer_terms() {
        for (const Term& term : terms_of(language_)) {
            const std::string word(term.word);
            result_.items.push_back({Kind::keyword, word, word, std::string(term.form),
                                     std::string(term.meaning),
                                     std::string(term.form.substr(word.size()))});
        }
    }

    /// With no target, those that are a whole statement, and the quickies.
    void offer_functions(const std::string& phi, const Token* target) {
        using autocode::Result;
        for (const autocode::Signature& function : autocode::signatures()) {
            const bool quickie = target == nullptr && function.quickie_size != 0;
            if (!quickie && ((function.result == Result::none) != (target == nullptr) ||
                             (function.result == Result::index) !=
                                 (target != nullptr && target->kind == Kind::index))) {
                continue;
            }
            const std::string_view call = function.usage.substr(function.usage.find("φ"));
            const std::size_t length = call.find(function.name) + function.name.size();
            result_.items.push_back({Kind::function, std::string(call.substr(0, length)),
                                     phi + std::string(function.name),
                                     quickie ? "as a quickie" : std::string(function.usage),
                                     std::string(meaning_of(function)),
                                     quickie ? "" : std::string(call.substr(length))});
        }
    }

    /// False unless a label or a chapter is what comes here.
    bool offer_autocode_labels() {
        reach_back_over([](char32_t last) { return is_digit(last) || last == U'/'; });
        // The colourer knows where a label goes, so it is shown the line with one there.
        const Tokens tokens = Colourer(language_).next_line(std::u32string(before_start()) + U"1");
        const Kind kind = tokens.empty() || tokens.back().defines ? Kind::sign : tokens.back().kind;
        const bool far = ranges::any_of(tokens, [](const Token& token) {
            return token.spelling == "across" || token.spelling == "down" ||
                   token.spelling == "variables";
        });
        if (kind == Kind::label || kind == Kind::chapter) {
            offer_symbols(kind, !far, far);
        }
        return kind == Kind::label || kind == Kind::chapter;
    }

    void offer_symbols(Kind kind, bool near, bool far) {
        for (const Symbol& symbol : analysis_.symbols()) {
            const bool is_near = near && symbol.scope.holds(position_);
            const std::string& name = is_near ? symbol.near_name : symbol.far_name;
            if (symbol.kind == kind && symbol.definition && (is_near || far) && !name.empty()) {
                const Position& at = symbol.definition->start;
                const Line& line =
                    analysis_.tape()[static_cast<std::size_t>(at.file)].document->line(at.line);
                result_.items.push_back(
                    {kind, name, name, line.statement_text(), symbol.description});
            }
        }
    }

    void complete_machine_code() {
        reach_back_over([](char32_t last) {
            return is_letter(last) || is_digit(last) || last == U'_' || last == U'/';
        });
        // A label may come straight after an order's digits, or an address's fixed part.
        const std::size_t name =
            before_.find_first_not_of(U"0123456789", static_cast<std::size_t>(start() - 1));
        start() = name != std::u32string_view::npos ? static_cast<int>(name) + 1 : start();
        if (!earlier().empty()) {
            for (const Kind kind : {Kind::label, Kind::routine, Kind::parameter}) {
                offer_symbols(kind, true, true);
            }
            return;
        }
        for (const Function& function : order_code) {
            const std::string digits = fmt::format("{:02}", function.code);
            // B0 always holds 0, so an order that names a B register is left to be finished.
            const std::string label = digits + (b_is_named(function.code) ? "" : "0");
            if (function.code / 10 != 8) {
                result_.items.push_back({Kind::order, label, label, std::string(function.effect),
                                         function.time != 0us
                                             ? format_duration(function.time, Figures::milliseconds)
                                             : ""});
            }
        }
        offer_terms();
        if (language_ == Language::ferranti) {
            for (const ferranti::LibraryRoutine& routine : ferranti::library_routines()) {
                const std::string label = fmt::format("Q{}", routine.number);
                result_.items.push_back(
                    {Kind::function, label, label, std::string(routine.effect)});
            }
        }
    }

    const Analysis& analysis_;
    Language language_;
    const Line& line_;
    Position position_;
    std::u32string_view before_;
    Completions result_;
};

} // namespace

std::string Completion::plain_text() const {
    return label + operands.substr(0, operands.find_first_of(operand_characters));
}

std::string Completion::snippet() const {
    std::string text = label;
    int stops = 0;
    for (std::string_view rest = operands; !rest.empty();) {
        const std::string_view name = rest.substr(0, rest.find_first_not_of(operand_characters));
        text += name.empty()     ? std::string(1, rest.front())
                : name == "jump" ? std::string(name)
                                 : fmt::format("${{{}:{}}}", ++stops, name);
        rest.remove_prefix(std::max<std::size_t>(name.size(), 1));
    }
    return text;
}

Completions complete(const Analysis& analysis, Position position, bool signs_only) {
    return Completer(analysis, position).complete(signs_only);
}

} // namespace mercury::editors::lsp
