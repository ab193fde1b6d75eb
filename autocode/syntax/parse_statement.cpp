#include "autocode/syntax/parse_statement.hpp"

#include "autocode/syntax/parse_call.hpp"
#include "autocode/syntax/parse_expression.hpp"
#include "emu/support/unicode.hpp"

namespace mercury::autocode {
namespace {

using Body = Statement::Body;

constexpr int last_chapter = 21;
constexpr int last_programme = 9999;

constexpr std::pair<std::u32string_view, Keyword> keywords[] = {
    {U"repeat", Keyword::repeat},
    {U"newline", Keyword::newline},
    {U"space", Keyword::space},
    {U"hoot", Keyword::hoot},
    {U"end", Keyword::end},
    {U"halt", Keyword::halt},
    {U"up", Keyword::up},
    {U"preserve", Keyword::preserve},
    {U"restore", Keyword::restore},
    {U"rmp", Keyword::rmp},
    {U"psa", Keyword::psa},
    {U"close", Keyword::close},
    {U"doublelength", Keyword::double_length},
};

Condition parse_condition(Scanner& scanner) {
    Expression left = parse_expression(scanner);
    const char32_t sign = scanner.peek();
    if (std::u32string_view(U"=≠>≥<≤").find(sign) == std::u32string_view::npos) {
        scanner.fail_expecting("one of = ≠ > ≥ < ≤", "The form is jump 7, a > b.");
    }
    scanner.skip(1);
    Expression right = parse_expression(scanner);
    const Condition::Relation relation = put_in_order(left, sign, right);
    return {std::move(left), relation, std::move(right)};
}

Body parse_jump(Scanner& scanner) {
    if (scanner.accept(U"(")) {
        const ComputedJump jump{parse_index(scanner)};
        scanner.expect(U')');
        return jump;
    }
    Jump jump{parse_label(scanner)};
    if (!scanner.done()) {
        scanner.expect(U',', "The forms are jump 7 and jump 7, a > b.");
        jump.condition = parse_condition(scanner);
    }
    return jump;
}

Body parse_check(Scanner& scanner) {
    constexpr std::string_view form = "The form is check(x, y, e, 7).";
    Check check;
    scanner.expect(U'(', form);
    for (Expression* part : {&check.x, &check.y, &check.tolerance}) {
        *part = parse_expression(scanner);
        scanner.expect(U',', form);
    }
    check.label = parse_label(scanner);
    scanner.expect(U')', form);
    return check;
}

Body parse_int_step(Scanner& scanner) {
    constexpr std::string_view form = "The form is int step (10).";
    scanner.expect(U'(', form);
    const IntStep step{parse_label(scanner)};
    scanner.expect(U')', form);
    return step;
}

template <bool Down>
Body parse_chapter_jump(Scanner& scanner) {
    ChapterJump jump{Down, parse_label(scanner)};
    scanner.expect(U'/', "Give the label and then the chapter, as in 7/1.");
    jump.chapter = scanner.integer("a chapter number", 0, last_chapter);
    if (scanner.accept(U"-")) {
        jump.programme = scanner.integer("a programme number", 1, last_programme);
    }
    return jump;
}

template <Directive::Kind Kind>
Body parse_directive(Scanner& scanner) {
    if (Kind != Directive::Kind::programme) {
        return Directive{Kind, scanner.integer("a chapter number", 0, last_chapter)};
    }
    scanner.accept(U"-");
    return Directive{Kind, scanner.integer("a programme number", 1, last_programme)};
}

constexpr std::pair<std::u32string_view, Body (*)(Scanner&)> openings[] = {
    {U"jump", parse_jump},
    {U"print", [](Scanner& scanner) -> Body { return parse_print(scanner); }},
    {U"read", [](Scanner& scanner) -> Body { return parse_read(scanner); }},
    {U"check", parse_check},
    {U"intstep", parse_int_step},
    {U"across", parse_chapter_jump<false>},
    {U"down", parse_chapter_jump<true>},
    {U"chapter", parse_directive<Directive::Kind::chapter>},
    {U"variables", parse_directive<Directive::Kind::variables>},
    {U"programme", parse_directive<Directive::Kind::programme>},
    {U"program", parse_directive<Directive::Kind::programme>},
};

Body parse_machine_order(Scanner& scanner) {
    const Position start = scanner.position();
    const std::size_t length = scanner.rest().find_first_not_of(U"0123456789");
    if (length != 3 || (scanner.peek(3) != U'(' && scanner.peek(3) != U',')) {
        scanner.fail("a line that starts with a number must be a label or a machine order",
                     "A label is written 7) and an order 400 (x) or 620, 27. Data goes after a "
                     "line that holds only →. Machine code belongs in a file named .asm.");
    }
    MachineOrder order{scanner.integer("an order", 0, 999), WrittenAddress{}};
    Position blamed = start;
    try {
        written_function(order.digits);
        if (scanner.accept(U"(")) {
            const std::optional<Factor> operand = parse_expression(scanner).lone_factor();
            if (!operand) {
                throw SourceError(start,
                                  "a machine order takes one variable, index, number or label");
            }
            scanner.expect(U')');
            order.operand = *operand;
        } else {
            scanner.skip(1);
            blamed = scanner.position();
            const WrittenAddress address = parse_written_address(encode_utf8(scanner.rest()));
            written_order(order.digits, address);
            scanner.skip(scanner.rest().size());
            order.operand = address;
        }
    } catch (const WrittenError& error) {
        throw SourceError(blamed, error.what(), error.remedy);
    }
    return order;
}

Body parse_keep_label(Scanner& scanner) {
    constexpr std::string_view form = "The forms are n) = 7) and n) = m).";
    KeepLabel keep{parse_index(scanner), Label{}};
    scanner.expect(U')');
    scanner.expect(U'=', form);
    if (is_index_letter(scanner.peek())) {
        keep.label = parse_index(scanner);
    } else {
        keep.label = parse_label(scanner);
    }
    scanner.expect(U')', form);
    return keep;
}

Body parse_reservation(Scanner& scanner) {
    if (!at_variable(scanner)) {
        scanner.fail("only variables (a to h, u to z) can be reserved; i to t are indices");
    }
    const char32_t letter = scanner.take();
    scanner.skip(1);
    return Reservation{letter == U'π' ? pi_letter : static_cast<char>(letter),
                       scanner.integer("the last suffix", 0, 999'999)};
}

/// Whether the rest of the line has the shape `(q)r` that ends a cycle.
bool at_cycle_step(const Scanner& scanner) {
    const std::u32string_view rest = scanner.rest();
    const std::size_t bracket = rest.find(U')');
    return rest.starts_with(U'(') && bracket != std::u32string_view::npos &&
           bracket + 1 < rest.size();
}

Body parse_cycle(Scanner& scanner, Index index, const Expression& first) {
    Cycle cycle{index, require_indices(first, "a cycle"), {}, {}};
    scanner.expect(U'(');
    cycle.step = require_indices(parse_expression(scanner), "a cycle");
    scanner.expect(U')');
    cycle.last = require_indices(parse_expression(scanner), "a cycle");
    return cycle;
}

Body parse_assignment(Scanner& scanner) {
    const Position start = scanner.position();
    const bool to_index = is_index_letter(scanner.peek());
    if (!to_index && !at_variable(scanner)) {
        scanner.fail_expecting("a statement");
    }
    const bool assigns = scanner.rest().find_first_of(U"=≈") != std::u32string_view::npos;
    if (!assigns) {
        scanner.fail("this is not a statement of Autocode");
    }
    const Place target = to_index ? Place{parse_index(scanner)} : Place{parse_variable(scanner)};
    const bool rounded = !scanner.accept(U"≈");
    if (rounded && !scanner.accept(U"=")) {
        throw SourceError(start, "the left-hand side must be one variable or one index",
                          "Names are single letters: variables a to h and u to z, with a suffix "
                          "as in x1 or xi, and indices i to t, which take no suffix.");
    }
    if (at_function(scanner)) {
        return parse_function(scanner, as_factor(target), rounded);
    }

    Expression value = parse_expression(scanner);
    if (at_cycle_step(scanner) && to_index) {
        return parse_cycle(scanner, std::get<Index>(target), value);
    }
    if (at_cycle_step(scanner) && value.lone_factor() &&
        scanner.rest().find_first_not_of(U"()-.0123456789ijklmnopqrst") ==
            std::u32string_view::npos) {
        throw SourceError(start, "a cycle counts with an index, i to t, and not with a variable",
                          "Count with i = 0(1)10, and work out the variable from it: x = 0.1i.");
    }
    if (scanner.peek() == U'(') {
        parse_factor(scanner); // It has the words for a bracket out of place.
    }
    if (to_index) {
        require_indices(value, "an index statement");
    }
    return Assignment{target, std::move(value), rounded};
}

/// `20 = φ11(0, 10, 2)`, in which a whole number is the address of the result.
std::optional<Call> parse_matrix_at_number(Scanner& scanner) {
    const std::size_t start = scanner.offset();
    scanner.skip(
        std::min(scanner.rest().find_first_not_of(U"0123456789", 1), scanner.rest().size()));
    const char32_t sign = scanner.take();
    const bool found = (sign == U'=' || sign == U'≈') && at_function(scanner);
    scanner.seek(start);
    if (!found) {
        return std::nullopt;
    }
    const Factor address = *parse_expression(scanner).lone_factor();
    scanner.skip(1);
    return parse_function(scanner, address, sign == U'=');
}

Body parse_body(Scanner& scanner) {
    for (const auto& [word, keyword] : keywords) {
        if (scanner.rest() == word) {
            scanner.skip(word.size());
            return keyword;
        }
    }
    if (const bool title = scanner.rest() == U"title"; title || scanner.rest() == U"caption") {
        scanner.skip(scanner.rest().size());
        return Text{title, {}, {}};
    }
    if (std::optional<AccessStatement> access = parse_access_statement(scanner)) {
        return std::move(*access);
    }
    for (const auto& [word, parse] : openings) {
        if (scanner.accept(word)) {
            return parse(scanner);
        }
    }
    if (std::optional<Body> function = parse_function_line(scanner)) {
        return std::move(*function);
    }
    if (is_digit(scanner.peek()) || (scanner.peek() == U'-' && is_digit(scanner.peek(1)))) {
        std::optional<Call> call = parse_matrix_at_number(scanner);
        return call ? std::move(*call) : parse_machine_order(scanner);
    }
    if (scanner.peek() == U'(') {
        return parse_pair_statement(scanner);
    }
    if (scanner.peek(1) == U'→') {
        return parse_reservation(scanner);
    }
    return scanner.peek(1) == U')' ? parse_keep_label(scanner) : parse_assignment(scanner);
}

bool assigns_something(const Statement& statement) {
    const auto* call = statement.as<Call>();
    return statement.as<Assignment>() != nullptr ||
           (call != nullptr && (call->target || call->routine >= Routine::complex_copy));
}

} // namespace

void parse_statement(Scanner& scanner, Statement& statement) {
    const bool query_first = scanner.accept(U"?");
    statement.query = scanner.accept_last(U'?') || query_first;
    if (!scanner.done()) {
        statement.body = parse_body(scanner);
        scanner.expect_end();
    }
    if (statement.query && !assigns_something(statement)) {
        throw SourceError(statement.position,
                          "? prints what a statement assigns, and this assigns nothing");
    }
}

} // namespace mercury::autocode
