#include "autocode/syntax/parse_expression.hpp"

#include "autocode/syntax/advice.hpp"
#include "autocode/syntax/parse_call.hpp"
#include "emu/address.hpp"
#include "emu/support/real_text.hpp"
#include "emu/support/unicode.hpp"
#include "emu/word.hpp"

#include <fmt/format.h>

namespace mercury::autocode {
namespace {

constexpr std::string_view no_brackets_remedy =
    "Multiply out, as in 2a + 2b, or work out the bracket on a line of its own.";

bool at_number(const Scanner& scanner) {
    return is_digit(scanner.peek()) || (scanner.peek() == U'.' && is_digit(scanner.peek(1)));
}

bool at_factor(const Scanner& scanner) {
    return at_number(scanner) || is_index_letter(scanner.peek()) || at_variable(scanner) ||
           scanner.peek() == U'φ';
}

Number parse_number(Scanner& scanner) {
    Number number{0, scanner.position()};
    std::string digits;
    while (is_digit(scanner.peek()) || scanner.peek() == U'.') {
        if (scanner.peek() == U'.' && digits.find('.') != std::string::npos) {
            scanner.fail("this number has two points", "Put * between numbers to multiply them.");
        }
        digits += static_cast<char>(scanner.take());
    }
    const auto read = real_from_chars(digits.data(), digits.data() + digits.size(), number.value);
    if (read.ec != std::errc{} || !nearest_word(number.value)) {
        throw SourceError(number.position,
                          "this number is outside the machine's range, 1e-77 to 5.8e76");
    }
    if (std::optional<Diagnostic> advice = advice_for_number(scanner, digits, number)) {
        scanner.warnings.push_back(std::move(*advice));
    }
    return number;
}

/// Only index expressions stand in a suffix, so suffixes cannot nest.
IndexExpression parse_bracketed_suffix(Scanner& scanner, char letter) {
    const Position bracket = scanner.position();
    scanner.expect(U'(');
    const std::u32string_view inside = scanner.rest().substr(0, scanner.rest().find(U')'));
    for (const char32_t character : inside) {
        if (is_variable_letter(character) || character == U'π' || character == U'(') {
            throw SourceError(
                bracket,
                fmt::format("brackets after {} hold its suffix, which has only indices and whole "
                            "numbers: Autocode has no algebraic brackets",
                            letter_name(letter)),
                std::string(no_brackets_remedy));
        }
    }
    IndexExpression suffix = require_indices(parse_expression(scanner), "a suffix");
    scanner.expect(U')', scanner.peek() == U','
                             ? "A variable has one suffix. Keep a table by rows: x(10i + j)."
                             : "");
    return suffix;
}

std::optional<IndexExpression> parse_suffix(Scanner& scanner, char letter) {
    const bool marked = scanner.accept(U"_");
    if (is_digit(scanner.peek())) {
        const int suffix = scanner.integer("a suffix", 0, longs_in_core - 1);
        if (scanner.peek() == U'.') {
            scanner.fail(fmt::format("the digits after {} are its suffix, which must be whole",
                                     letter_name(letter)),
                         "To multiply, put the number first: 2.5x.");
        }
        return IndexExpression::of_constant(suffix);
    }
    if (is_index_letter(scanner.peek())) {
        return IndexExpression::of(static_cast<char>(scanner.take()));
    }
    if (scanner.peek() == U'(') {
        return parse_bracketed_suffix(scanner, letter);
    }
    if (marked) {
        scanner.fail_expecting("a suffix");
    }
    return std::nullopt;
}

Term parse_term(Scanner& scanner, bool negative) {
    Term term{negative};
    do {
        term.factors.push_back(parse_factor(scanner));
    } while (scanner.accept(U"*") || at_factor(scanner));

    if (scanner.accept(U"/")) {
        term.divisor = parse_factor(scanner);
        if (at_factor(scanner) || scanner.peek() == U'*' || scanner.peek() == U'/') {
            scanner.fail(
                "a term has one divisor, a single number, variable or index, and it comes last",
                "Put the factors first, as in ac/b; for a/(bc) write φ divide(a, bc).");
        }
    }
    return term;
}

} // namespace

bool at_variable(const Scanner& scanner) {
    return is_variable_letter(scanner.peek()) || scanner.peek() == U'π';
}

Index parse_index(Scanner& scanner) {
    if (!is_index_letter(scanner.peek())) {
        scanner.fail_expecting("an index, i to t");
    }
    const Position position = scanner.position();
    return {static_cast<char>(scanner.take()), position};
}

Variable parse_variable(Scanner& scanner) {
    if (!at_variable(scanner)) {
        scanner.fail_expecting("a variable, a to h or u to z");
    }
    Variable variable;
    variable.position = scanner.position();
    const char32_t letter = scanner.take();
    variable.letter = letter == U'π' ? pi_letter : static_cast<char>(letter);
    variable.primed = letter != U'π' && scanner.accept(U"'");
    if (!variable.primed && (letter != U'π' || scanner.pi_reserved)) {
        variable.suffix = parse_suffix(scanner, variable.letter);
    }
    return variable;
}

Factor parse_factor(Scanner& scanner) {
    if (at_function(scanner)) {
        scanner.fail("a function must be the whole of the right-hand side",
                     "Give it a line of its own, as in u = φ sqrt(x), and then use u.");
    }
    if (at_number(scanner)) {
        return parse_number(scanner);
    }
    if (is_index_letter(scanner.peek())) {
        return parse_index(scanner);
    }
    if (scanner.peek() == U'(') {
        scanner.fail("Autocode has no algebraic brackets", no_brackets_remedy);
    }
    if (!at_variable(scanner)) {
        scanner.fail_expecting("a number, a variable or an index");
    }
    return parse_variable(scanner);
}

Expression parse_expression(Scanner& scanner) {
    Expression expression{{}, scanner.position()};
    do {
        const bool negative = scanner.accept(U"-");
        if (!negative) {
            scanner.accept(U"+");
        }
        expression.terms.push_back(parse_term(scanner, negative));
    } while (scanner.peek() == U'+' || scanner.peek() == U'-');
    return expression;
}

IndexExpression require_indices(const Expression& expression, std::string_view what) {
    if (std::optional<IndexExpression> indices = expression.as_indices()) {
        return std::move(*indices);
    }
    throw SourceError(
        expression.position,
        fmt::format("{} takes only indices (i to t) and small whole numbers, without division",
                    what),
        "To put the whole part of any expression in an index, write i = φ intpt(x).");
}

} // namespace mercury::autocode
