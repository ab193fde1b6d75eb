#include "ui/editors/lsp/habits.hpp"

#include "autocode/syntax/parse_expression.hpp"
#include "autocode/syntax/parse_statement.hpp"
#include "emu/support/unicode.hpp"
#include "ui/editors/lsp/colourer.hpp"

#include <algorithm>
#include <optional>

namespace mercury::editors::lsp {
namespace {

using autocode::Scanner;
constexpr std::size_t absent = std::u32string_view::npos;

/// A pattern is matched against the scanned statement, and each % takes any text. In the result,
/// %1 is what the first one took.
struct Rewriting {
    std::u32string_view pattern;
    std::u32string_view result;
    bool unless_bracketed = false;
};

constexpr Rewriting rewritings[] = {
    {U"rem%", U"// %1"},
    {U"≠%", U"// %1"},
    {U";%", U"// %1"},
    {U"print(\"%\")", U"caption\n%1"},
    {U"print\"%\"", U"caption\n%1"},
    {U"caption%", U"caption\n%1"},
    {U"title%", U"title\n%1"},
    {U"%;", U"%1"},
    {U"%:=%", U"%1 = %2"},
    {U"%==%", U"%1 = %2"},
    {U"%<>%", U"%1 ≠ %2"},
    {U"%+=%", U"%1 = %1 + %2"},
    {U"%[%]%", U"%1(%2) %3"},
    {U"%**%", U"%1^%2"},
    {U"%²%", U"%1^2 %2"},
    {U"%³%", U"%1^3 %2"},
    {U"if%thengoto%", U"jump %2, %1"},
    {U"if(%)goto%", U"jump %2, %1"},
    {U"if%goto%", U"jump %2, %1"},
    {U"if%thenjump%", U"jump %2, %1"},
    {U"if%jump%", U"jump %2, %1"},
    {U"if%then%", U"jump %2, %1"},
    {U"goto%", U"jump %1"},
    {U"for%=%to%step%", U"%1 = %2(%4)%3"},
    {U"for%=%to%", U"%1 = %2(1)%3"},
    {U"next%", U"repeat"},
    {U"repeat%", U"repeat"},
    {U"let%", U"%1"},
    {U"dim%(%)", U"%1 → %2"},
    {U"input(%)", U"read (%1)"},
    {U"input%", U"read (%1)"},
    {U"stop", U"end"},
    {U"print(%)", U"print (%1) 0, 6"},
    {U"print%", U"print (%1) 0, 6", true},
    {U"read%", U"read (%1)", true},
};

/// Names from elsewhere, and what takes the place of the name and its opening bracket.
constexpr std::pair<std::u32string_view, std::u32string_view> foreign_functions[] = {
    {U"ln", U"log("},         {U"abs", U"mod("}, {U"floor", U"intpt("},
    {U"atan", U"arctan(1, "}, {U"√", U"sqrt("},
};

std::u32string_view trimmed(std::u32string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(U" \t"), text.size()));
    return text.substr(0, text.find_last_not_of(U" \t") + 1);
}

/// A statement as it was written and as it is scanned. Each rewriting gives a new text, or nothing.
class Wording {
public:
    using Result = std::optional<std::u32string>;

    explicit Wording(std::u32string text)
        : text_(std::move(text)), scanner_(encode_utf8(text_), {}), scanned_(scanner_.rest()),
          tokens_(Colourer(Language::autocode).next_line(text_)) {}

    bool parses() const {
        try {
            Scanner scanner = scanner_;
            autocode::Statement statement;
            autocode::parse_statement(scanner, statement);
            return true;
        } catch (const autocode::SourceError&) {
            return false;
        }
    }

    Result by_pattern() const {
        for (const Rewriting& rewriting : rewritings) {
            if (rewriting.unless_bracketed && scanned_.find(U'(') != absent) {
                continue;
            }
            if (const auto taken = match(rewriting.pattern)) {
                std::u32string result;
                for (std::size_t at = 0; at < rewriting.result.size(); ++at) {
                    result += rewriting.result[at] == U'%' ? (*taken)[rewriting.result[++at] - U'1']
                                                           : rewriting.result.substr(at, 1);
                }
                return result;
            }
        }
        return std::nullopt;
    }

    Result with_phi() const {
        for (const autocode::Signature& function : autocode::signatures()) {
            const std::u32string name = decode_utf8(function.name);
            if (Result result = is_digit(name[0]) ? std::nullopt : with_phi(name, name + U'(')) {
                return result;
            }
        }
        for (const auto& [name, opening] : foreign_functions) {
            if (Result result = with_phi(name, opening)) {
                return result;
            }
        }
        return std::nullopt;
    }

    Result with_pi() const {
        const std::size_t at = find_bare(U"pi");
        return at == absent || tokens_.empty() || tokens_[0].kind == Token::Kind::index
                   ? std::nullopt
                   : Result(replaced(at, at + 2, U"π"));
    }

    /// A square or a cube, as a product.
    Result without_power() const {
        const std::size_t sign = scanned_.find(U'^');
        const char32_t power = sign != absent ? scanner_.peek(sign + 1) : 0;
        if ((power != U'2' && power != U'3') || is_digit(scanner_.peek(sign + 2)) ||
            scanner_.peek(sign + 2) == U'.') {
            return std::nullopt;
        }
        for (std::size_t at = 0; at < sign; ++at) {
            if (factor_end(at) == sign) {
                const std::u32string again = U'*' + written(at, sign);
                // The next factor must not be taken for a suffix.
                const bool parted = autocode::is_index_letter(scanner_.peek(sign + 2));
                return replaced(sign, sign + 2,
                                again + (power == U'3' ? again : U"") + (parted ? U"*" : U""));
            }
        }
        return std::nullopt;
    }

    /// The first function or algebraic bracket that cannot stand where it is becomes `variable`.
    /// Gives what that must be set to, and the statement.
    std::optional<std::pair<std::u32string, std::u32string>>
    part(std::u32string_view variable) const {
        const std::size_t equals = scanned_.find_first_of(U"=≈");
        const bool assigns = autocode::at_variable(scanner_) && equals != absent &&
                             !tokens_.empty() && tokens_[0].kind != Token::Kind::keyword;
        for (std::size_t open = scanned_.find(U'(', 1); open != absent;
             open = scanned_.find(U'(', open + 1)) {
            const std::size_t end = after_bracket(open);
            std::size_t name = open;
            while (name > 0 && is_letter(scanned_[name - 1])) {
                --name;
            }
            if (end == absent) {
                break;
            }
            if (name > 1 && scanned_[name - 1] == U'φ') {
                if (!assigns || name != equals + 2 || end != scanned_.size()) {
                    return std::pair(written(name - 1, end), replaced(name - 1, end, variable));
                }
                continue;
            }
            // After f, g or a word, a function of the writer's own is likelier than a product.
            const bool product =
                name == open || (name + 1 == open && scanned_[name] != U'f' &&
                                 scanned_[name] != U'g' && factor_end(name) != end);
            const bool cycle = is_digit(scanner_.peek(end)) ||
                               factor_end(open + (scanned_[open + 1] == U'-' ? 2 : 1)) == end - 1;
            if (assigns && open > equals && product && !cycle) {
                return std::pair(written(open + 1, end - 1), replaced(open, end, variable));
            }
        }
        return std::nullopt;
    }

private:
    std::size_t index_of(std::size_t at) const {
        return static_cast<std::size_t>(scanner_.position(at).column - 1);
    }

    /// These count in the scanned text.
    std::u32string written(std::size_t first, std::size_t end) const {
        return std::u32string(trimmed(
            std::u32string_view(text_).substr(index_of(first), index_of(end) - index_of(first))));
    }
    std::u32string replaced(std::size_t first, std::size_t end, std::u32string_view by) const {
        return std::u32string(text_).replace(index_of(first), written(first, end).size(), by);
    }

    /// Whether a word that ends here is only a name of the writer's, as in `remark` or `next = 1`.
    bool is_within_name(std::size_t at) const {
        return at != 0 && is_letter(scanned_[at - 1]) &&
               (scanner_.peek(at) == U'=' || is_letter(text_[index_of(at - 1) + 1]));
    }

    std::optional<std::vector<std::u32string>> match(std::u32string_view pattern) const {
        std::vector<std::u32string> taken;
        std::size_t at = std::min(pattern.find(U'%'), pattern.size());
        if (!scanned_.starts_with(pattern.substr(0, at)) || is_within_name(at)) {
            return std::nullopt;
        }
        for (pattern.remove_prefix(at); !pattern.empty();) {
            pattern.remove_prefix(1);
            const std::u32string_view fixed = pattern.substr(0, pattern.find(U'%'));
            pattern.remove_prefix(fixed.size());
            const std::size_t found =
                pattern.empty() ? scanned_.rfind(fixed) : scanned_.find(fixed, at);
            if (found == absent || found < at) {
                return std::nullopt;
            }
            taken.push_back(written(at, found));
            at = found + fixed.size();
        }
        return at == scanned_.size() ? std::optional(taken) : std::nullopt;
    }

    /// Where a word stands with no letter or φ before it, and not at the start.
    std::size_t find_bare(std::u32string_view word) const {
        std::size_t at = scanned_.find(word, 1);
        while (at != absent && (is_letter(scanned_[at - 1]) || scanned_[at - 1] == U'φ')) {
            at = scanned_.find(word, at + 1);
        }
        return at;
    }

    Result with_phi(std::u32string_view name, std::u32string_view opening) const {
        const std::u32string phi = U"φ " + std::u32string(opening);
        if (const std::size_t at = find_bare(std::u32string(name) + U'('); at != absent) {
            return replaced(at, at + name.size() + 1, phi);
        }
        // Without brackets, only a single last factor is sure to be the argument.
        const std::size_t at = find_bare(name);
        if (at == absent || factor_end(at + name.size()) != scanned_.size() ||
            (name != U"√" && text_[index_of(at + name.size()) - 1] != U' ')) {
            return std::nullopt;
        }
        return replaced(at, scanned_.size(),
                        phi + written(at + name.size(), scanned_.size()) + U')');
    }

    std::size_t factor_end(std::size_t at) const {
        try {
            Scanner scanner = scanner_;
            scanner.skip(at);
            autocode::parse_factor(scanner);
            return scanner.offset();
        } catch (const autocode::SourceError&) {
            return absent;
        }
    }

    std::size_t after_bracket(std::size_t at) const {
        for (int depth = 0; at < scanned_.size(); ++at) {
            depth += scanned_[at] == U'(' ? 1 : scanned_[at] == U')' ? -1 : 0;
            if (depth == 0) {
                return at + 1;
            }
        }
        return absent;
    }

    std::u32string text_;
    Scanner scanner_;
    std::u32string scanned_;
    Tokens tokens_;
};

void rewrite_into(std::vector<std::string>& lines, std::u32string text, std::string& spare) {
    constexpr int most_steps = 16;
    constexpr std::size_t longest = 400;
    for (int step = 0; step < most_steps && text.size() <= longest && text.find(U'\n') == absent;
         ++step) {
        const Wording wording(text);
        const bool parses = wording.parses();
        Wording::Result next = parses ? std::nullopt : wording.by_pattern();
        next = next ? next : wording.with_phi();
        next = next ? next : wording.with_pi();
        if (!next && !parses && !spare.empty()) {
            const std::u32string variable{static_cast<char32_t>(spare.front()), U'\''};
            if (const auto parts = wording.part(variable)) {
                spare.erase(0, 1);
                const bool rounded = text.find_first_of(U"≈~") == absent;
                rewrite_into(lines, variable + (rounded ? U" = " : U" ≈ ") + parts->first, spare);
                next = parts->second;
            }
        }
        next = next || parses ? next : wording.without_power();
        if (!next) {
            break;
        }
        text = trimmed(*next);
    }
    lines.push_back(encode_utf8(text));
}

} // namespace

std::vector<std::string> rewrite_habits(std::u32string statement, std::string spare) {
    std::vector<std::string> lines;
    rewrite_into(lines, std::move(statement), spare);
    return lines;
}

} // namespace mercury::editors::lsp
