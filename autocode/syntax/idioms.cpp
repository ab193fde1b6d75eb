#include "autocode/syntax/idioms.hpp"

#include "autocode/syntax/parse_call.hpp"
#include "autocode/syntax/parse_statement.hpp"
#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"

#include <array>
#include <cstdlib>
#include <fmt/format.h>

namespace mercury::autocode {
namespace {

constexpr std::size_t nowhere = std::u32string_view::npos;

/// A pattern is matched against a scanned statement. Its capitals are blanks, each of which takes
/// the text up to the sign or word that follows it. In the result, {0} is what the first one took.
///   A  anything                            L  a label's number
///   Q  anything without quotes             I  one letter, or nothing
///   T  one item: its brackets are paired,  X  indices and whole numbers
///      and it has no comma outside them    V  anything that ends in a variable's letter
///   B  an item with no bracket first
struct Rewrite {
    std::u32string_view pattern;
    std::string_view result;
};

struct Idiom {
    bool opens;                  ///< The trigger counts only at the start of a statement.
    std::u32string_view trigger; ///< Empty where the parser's own message is the better one.
    std::string_view message;
    std::string_view remedy;
    std::array<Rewrite, 5> rewrites{};
};

constexpr std::string_view jump_remedy =
    "Jump to a label on a condition: jump 7, a > b goes to the line that starts 7).";
constexpr std::string_view cycle_remedy =
    "Write a cycle: i = 1(1)10, then the statements, then repeat. It is obeyed at least once, and "
    "its steps must land on its limit.";
constexpr std::string_view power_remedy =
    "Write xx for x squared. For x to the power y, if x is above 0: u = φ log(x), then "
    "z = φ exp(yu).";
constexpr std::string_view text_remedy =
    "Write caption on a line of its own, and the words on the next.";
constexpr std::string_view comment_remedy = "A comment starts with //.";
constexpr std::string_view subroutine_remedy =
    "In 1961 a subroutine is entered by n) = 2) and jump 7, and left by jump (n); or it is a "
    "chapter, entered by down 7/1 and left by up.";

// Powers, like brackets and functions, are rewritten with the formula that they are in.
// clang-format off
constexpr Idiom idioms[] = {
    {true, U"rem", "this is not a statement of Autocode", comment_remedy, {{{U"remA", "// {0}"}}}},
    {true, U"≠", "# stands for ≠, and does not start a comment", comment_remedy, {{{U"≠A", "// {0}"}}}},
    {true, U";", "this is not a statement of Autocode", comment_remedy, {{{U";A", "// {0}"}}}},
    {true, U"if", "Autocode has no if", jump_remedy,
     {{{U"ifTthengotoL", "jump {1}, {0}"}, {U"ifTthenjumpL", "jump {1}, {0}"},
       {U"ifTgotoL", "jump {1}, {0}"}, {U"ifTjumpL", "jump {1}, {0}"}, {U"ifTthenL", "jump {1}, {0}"}}}},
    {true, U"else", "Autocode has no else", jump_remedy},
    {true, U"while", "Autocode has no while", jump_remedy},
    {true, U"goto", "Autocode has no goto", "Write jump 7, and start the line to go to with 7).", {{{U"gotoL", "jump {0}"}}}},
    {true, U"for", "Autocode has no for", cycle_remedy,
     {{{U"forI=XtoXstepX", "{0} = {1}({3}){2}"}, {U"forI=XtoX", "{0} = {1}(1){2}"}}}},
    {true, U"next", "a cycle ends with repeat", cycle_remedy, {{{U"nextI", "repeat"}}}},
    {true, U"repeat", "repeat stands alone", "It closes the innermost cycle that is open.", {{{U"repeatI", "repeat"}}}},
    {true, U"let", "an assignment needs no let", "Write x = 1.", {{{U"letT", "{0}"}}}},
    {true, U"dim", "Autocode has no dim", "x → 10, or x -> 10, reserves x0 to x10.", {{{U"dimI(L)", "{0} → {1}"}}}},
    {true, U"input", "Autocode has no input", "read (x) takes the next number from the data tape.",
     {{{U"input(T)", "read ({0})"}, {U"inputB", "read ({0})"}}}},
    {true, U"write", "Autocode has no write", "Write print (x) 3, 2."},
    {true, U"stop", "Autocode has no stop", "Write end, or halt.", {{{U"stop", "end"}}}},
    {true, U"routine", "routine belongs to a later dialect of Autocode", subroutine_remedy},
    {true, U"jumpdown", "jumpdown belongs to a later dialect of Autocode", subroutine_remedy},
    {true, U"return", "return belongs to a later dialect of Autocode", subroutine_remedy},
    {true, U"caption", "the words of a caption go on the next line", text_remedy,
     {{{U"caption\"Q\"", "caption\n{0}"}, {U"captionQ", "caption\n{0}"}}}},
    {true, U"title", "the words of a title go on the next line", "Write title on a line of its own.",
     {{{U"title\"Q\"", "title\n{0}"}, {U"titleQ", "title\n{0}"}}}},
    {false, U"^", "Autocode has no powers", power_remedy},
    {false, U"**", "Autocode has no powers", power_remedy},
    {false, U"²", "Autocode has no powers", power_remedy},
    {false, U"³", "Autocode has no powers", power_remedy},
    {false, U"\"", "Autocode has no strings", text_remedy, {{{U"print(\"Q\")", "caption\n{0}"}, {U"print\"Q\"", "caption\n{0}"}}}},
    {false, U"“", "Autocode has no strings", text_remedy, {{{U"print(“Q”)", "caption\n{0}"}, {U"print“Q”", "caption\n{0}"}}}},
    {false, U";", "Autocode has one statement to a line, and no semicolons", comment_remedy, {{{U"A;", "{0}"}}}},
    {false, U":=", "an assignment is written with = alone", "Write x = 1.", {{{U"T:=T", "{0} = {1}"}}}},
    {false, U"==", "equality is written with one =", "Write jump 7, a = b.", {{{U"jumpL,T==T", "jump {0}, {1} = {2}"}}}},
    {false, U"<>", "'not equal' is written ≠, # or !=", "Write jump 7, a ≠ b.", {{{U"jumpL,T<>T", "jump {0}, {1} ≠ {2}"}}}},
    {false, U"+=", "Autocode has no +=", "Write x = x + 1; or x ≈ x + 1, for a count that must be exact.", {{{U"T+=T", "{0} = {0} + {1}"}}}},
    {false, U"[", "a suffix has round brackets, or none", "Write x3, xi or x(i+1).", {{{U"V[X]A", "{0}({1}) {2}"}}}},
    {false, U"", "", "",
     {{{U"print(T)", "print ({0}) 0, 6"}, {U"printB", "print ({0}) 0, 6"}, {U"readB", "read ({0})"},
       {U"jumpL,(T)", "jump {0}, {1}"}}}},
};

/// Autocode's own statements. F is a formula, and R a right-hand side, which may be a function.
constexpr std::u32string_view statements_with_formulas[] = {
    U"jumpL,F=F", U"jumpL,F≠F", U"jumpL,F>F", U"jumpL,F≥F", U"jumpL,F<F", U"jumpL,F≤F",
    U"print(F,A)", U"print(F)A", U"check(F,F,F,L)", U"(A)=(F,F)", U"T=R?", U"T≈R?", U"T=R", U"T≈R",
};
// clang-format on

/// A blank of a pattern, and the offsets of what it took.
struct Blank {
    char32_t kind = U'A';
    std::size_t first = 0;
    std::size_t end = 0;
};

/// The first `sign` that is outside brackets. A bracket that closes too many ends the search.
std::size_t find_outside_brackets(std::u32string_view text, std::u32string_view sign) {
    int depth = 0;
    for (std::size_t at = 0; at <= text.size() && depth >= 0; ++at) {
        if (depth == 0 && text.substr(at).starts_with(sign)) {
            return at;
        }
        depth += text.substr(at, 1) == U"(" ? 1 : text.substr(at, 1) == U")" ? -1 : 0;
    }
    return nowhere;
}

bool suits_blank(char32_t kind, std::u32string_view text) {
    switch (kind) {
    case U'A':
        return true;
    case U'Q':
        return text.find_first_of(U"\"“”") == nowhere;
    case U'L':
        return text.find_first_not_of(U"0123456789") == nowhere;
    case U'I':
        return text.empty() || (text.size() == 1 && is_letter(text[0]));
    case U'X':
        return text.find_first_not_of(U"0123456789ijklmnopqrst+-*") == nowhere;
    case U'V':
        return !text.empty() && is_variable_letter(text.back());
    default:
        return find_outside_brackets(std::u32string(text) + U',', U",") == text.size() &&
               (kind != U'B' || !text.starts_with(U'('));
    }
}

std::optional<std::vector<Blank>> match_pattern(const Scanner& scanner,
                                                std::u32string_view pattern) {
    const auto take_fixed = [&pattern] {
        const std::u32string_view fixed = pattern.substr(0, pattern.find_first_of(U"ABFILQRTVX"));
        pattern.remove_prefix(fixed.size());
        return fixed;
    };
    const std::u32string_view line = scanner.rest();
    const std::u32string_view opening = take_fixed();
    std::size_t at = opening.size();
    // The word may be only a name of the writer's, as in `remark` or `next = 1`.
    const bool is_name = !opening.empty() && is_letter(opening.back()) &&
                         (scanner.peek(at) == U'=' || scanner.peek(at) == U':' ||
                          (is_letter(scanner.peek(at)) && scanner.joined(at)));
    if (!line.starts_with(opening) || is_name) {
        return std::nullopt;
    }
    std::vector<Blank> blanks;
    while (!pattern.empty()) {
        const char32_t kind = pattern.front();
        pattern.remove_prefix(1);
        const std::u32string_view fixed = take_fixed();
        const std::u32string_view rest = line.substr(at);
        const std::size_t length = pattern.empty() ? rest.rfind(fixed)
                                   : kind == U'V'  ? rest.find(fixed)
                                                   : find_outside_brackets(rest, fixed);
        if (length == nowhere || !suits_blank(kind, rest.substr(0, length))) {
            return std::nullopt;
        }
        blanks.push_back({kind, at, at + length});
        at += length + fixed.size();
    }
    return at == line.size() ? std::optional(blanks) : std::nullopt;
}

/// The statement after rewriting the first idiom that fits it.
std::optional<std::string> rewrite_one_idiom(const Scanner& scanner) {
    for (const Idiom& idiom : idioms) {
        for (const Rewrite& rewrite : idiom.rewrites) {
            if (const auto blanks = match_pattern(scanner, rewrite.pattern)) {
                std::array<std::string, 4> taken;
                for (std::size_t which = 0; which < blanks->size(); ++which) {
                    taken[which] = scanner.written((*blanks)[which].first, (*blanks)[which].end);
                }
                std::string result = fmt::format(fmt::runtime(rewrite.result), taken[0], taken[1],
                                                 taken[2], taken[3]);
                if (const std::size_t at = result.find(") )"); at != std::string::npos) {
                    result.erase(at + 1, 1);
                }
                return result.erase(result.find_last_not_of(' ') + 1);
            }
        }
    }
    return std::nullopt;
}

/// Whether a word such as `not` or `total` stands where Autocode would take it for a product.
bool has_strange_word(const Scanner& scanner) {
    for (std::size_t at = scanner.word_length(); at < scanner.rest().size();) {
        const std::u32string_view word = scanner.rest().substr(at, scanner.word_length(at));
        const auto names_function = [&](std::size_t from) {
            const FunctionName* function = function_named_at(scanner, at + from);
            return function != nullptr && from + function->name.size() == word.size();
        };
        if (word == U"or" || (word.size() > 2 && word != U"phi" && !names_function(0) &&
                              !names_function(phi_length(word)))) {
            return true;
        }
        at += std::max<std::size_t>(word.size(), 1);
    }
    return false;
}

std::optional<Statement> read_statement(std::string_view text, const Letters& letters) {
    try {
        Scanner scanner(text, {});
        scanner.pi_reserved = letters.reserved.contains(pi_letter);
        Statement statement;
        parse_statement(scanner, statement);
        return statement;
    } catch (const SourceError&) {
        return std::nullopt;
    }
}

/// A for loop stops when it passes its limit, but a cycle must land on it.
std::optional<Rewriting> as_exact_cycle(const std::string& text, const Cycle& cycle) {
    const std::int64_t step = cycle.step.constant;
    const IndexExpression distance = cycle.last - cycle.first;
    const std::size_t first = text.find("= ") + 2;
    const std::size_t last = text.find(')') + 1;
    const auto wraps = [](const IndexExpression& end) {
        return end.constant < -512 || end.constant > 511;
    };
    Rewriting rewriting{{text}};
    for (const IndexExpression::Term& term : cycle.last.terms) {
        rewriting.counts_with += term.indices;
    }
    if (!cycle.step.is_constant() || step == 0 || wraps(cycle.first) || wraps(cycle.last) ||
        rewriting.counts_with.find(cycle.index.letter) != std::string::npos) {
        return std::nullopt;
    }
    rewriting.counts_with += cycle.index.letter;
    if (!distance.is_constant()) {
        rewriting.skip_if = fmt::format("{} {} {}", text.substr(first, text.find('(') - first),
                                        step > 0 ? '>' : '<', text.substr(last));
        return std::abs(step) == 1 ? std::optional(rewriting) : std::nullopt;
    }
    if (const std::int64_t over = distance.constant % step; over != 0) {
        if (!cycle.last.is_constant()) {
            return std::nullopt;
        }
        rewriting.lines = {text.substr(0, last) + std::to_string(cycle.last.constant - over)};
    }
    const bool is_empty = distance.constant != 0 && (distance.constant < 0) != (step < 0);
    return is_empty ? std::nullopt : std::optional(rewriting);
}

/// Puts each formula of a statement into Autocode, and leaves the rest as it was written.
std::optional<Rewriting> with_formulas_rewritten(const std::string& text, const Letters& letters,
                                                 std::string spare) {
    const Scanner scanner(text, {});
    for (const std::u32string_view pattern : statements_with_formulas) {
        const auto blanks = match_pattern(scanner, pattern);
        if (!blanks) {
            continue;
        }
        Temporaries temporaries{std::move(spare),
                                pattern.find(U'≈') == nowhere && pattern[0] != U'j'};
        std::u32string line = decode_utf8(text);
        for (const Blank& blank : *blanks) {
            if (blank.kind != U'F' && blank.kind != U'R') {
                continue;
            }
            const std::string old = scanner.written(blank.first, blank.end);
            const auto formula = formula_in_autocode(old, blank.kind == U'R', letters, temporaries);
            if (!formula) {
                return std::nullopt;
            }
            // Counted from the end, which the formulas before it have not moved.
            const std::size_t from_end =
                decode_utf8(text).size() + 1 -
                static_cast<std::size_t>(scanner.position(blank.first).column);
            line.replace(line.size() - from_end, decode_utf8(old).size(), decode_utf8(*formula));
        }
        temporaries.lines.push_back(encode_utf8(line));
        return Rewriting{std::move(temporaries.lines)};
    }
    return Rewriting{{text}};
}

} // namespace

std::optional<Diagnostic> find_idiom(const Scanner& scanner) {
    for (const Idiom& idiom : idioms) {
        const std::size_t at = idiom.trigger.empty() ? nowhere : scanner.rest().find(idiom.trigger);
        if (at == 0 || (at != nowhere && !idiom.opens)) {
            return Diagnostic{Severity::error, scanner.position(at), std::string(idiom.message),
                              std::string(idiom.remedy)};
        }
    }
    return std::nullopt;
}

std::optional<Rewriting> rewrite_statement(std::string statement, const Letters& letters,
                                           std::string spare) {
    constexpr int most_idioms = 16;
    constexpr std::size_t longest = 500;
    const bool was_for = Scanner(statement, {}).rest().starts_with(U"for");
    for (int count = 0;
         count < most_idioms && statement.size() <= longest && !read_statement(statement, letters);
         ++count) {
        const std::optional<std::string> mended = rewrite_one_idiom(Scanner(statement, {}));
        if (!mended) {
            break;
        }
        if (const std::size_t end = mended->find('\n'); end != std::string::npos) {
            return Rewriting{{mended->substr(0, end), mended->substr(end + 1)}, true};
        }
        statement = *mended;
    }
    if (statement.size() > longest || has_strange_word(Scanner(statement, {}))) {
        return std::nullopt;
    }
    if (was_for) {
        const std::optional<Statement> read = read_statement(statement, letters);
        return read && read->as<Cycle>() != nullptr ? as_exact_cycle(statement, *read->as<Cycle>())
                                                    : std::nullopt;
    }
    std::optional<Rewriting> rewriting =
        with_formulas_rewritten(statement, letters, std::move(spare));
    const auto is_read = [&](const std::string& line) {
        return read_statement(line, letters).has_value();
    };
    return rewriting && ranges::all_of(rewriting->lines, is_read) ? rewriting : std::nullopt;
}

} // namespace mercury::autocode
