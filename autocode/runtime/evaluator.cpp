#include "autocode/runtime/evaluator.hpp"

#include "autocode/runtime/functions.hpp"
#include "autocode/runtime/source_map.hpp"
#include "autocode/syntax/advice.hpp"
#include "autocode/syntax/parse_call.hpp"
#include "autocode/syntax/parse_expression.hpp"
#include "autocode/translate/expression_code.hpp"
#include "emu/processor.hpp"
#include "emu/support/ranges.hpp"

#include <algorithm>
#include <fmt/format.h>

namespace mercury::autocode {
namespace {

constexpr std::string_view group_letters = "abcdefghuvwxyz$"; // The last is pi_letter.

Word index_as_number(Short index) {
    return standardise(to_signed(index), fraction_bits, false);
}

Call parse_lone_function(Scanner& scanner, bool rounded) {
    const Signature* function =
        find_signature(scanner.rest().substr(phi_length(scanner.rest())), Result::variable);
    const Result result = function != nullptr ? function->result : Result::variable;
    if (result == Result::address || result == Result::none) {
        scanner.fail(
            fmt::format("φ{} changes the machine, and has no value to show", function->name),
            fmt::format("It is a statement{}: {}.",
                        result == Result::address ? ", with the address for its result on the left"
                                                  : "",
                        function->usage));
    }
    return parse_function(scanner, result == Result::index ? Factor{Index{}} : Factor{Variable{}},
                          rounded);
}

/// A chapter that works a value out, into A or S, and halts. Throws a SourceError if it cannot.
Chapter translate_alone(const std::variant<Expression, Call>& value, std::vector<Group> groups) {
    Chapter chapter;
    chapter.groups = std::move(groups);
    Diagnostics diagnostics;
    ChapterCode code(chapter, diagnostics);
    code.begin_statement({0, 1, 1});
    if (const auto* call = std::get_if<Call>(&value)) {
        ExpressionCode(code).call(*call);
    } else {
        ExpressionCode(code).load(std::get<Expression>(value), false);
    }
    code.emit(990);
    code.finish();
    if (has_errors(diagnostics)) {
        throw SourceError({0, 1, 1}, "this is too long for a chapter");
    }
    return chapter;
}

Word obey_on_copy(const Call& call, const Evaluator::Context& context) {
    Machine copy = context.machine;
    const Chapter chapter = translate_alone(call, groups_in_view(context.program, copy.core));
    for (int page = 0; page < chapter_pages; ++page) {
        copy.core.set(first_chapter_page + page, chapter.image.get(first_chapter_page + page));
    }
    copy.registers.control = chapter_start;
    const Runtime runtime(context.program, {context.checking});
    Stop stop;
    while (stop.paused()) {
        copy.outbox = {};
        stop = run(copy, {}, &runtime);
        for (const Notice& notice : copy.outbox.notices) {
            if (context.warnings != nullptr) {
                context.warnings->push_back({Severity::warning, {}, notice.message, notice.remedy});
            }
        }
    }
    if (stop.reason != Stop::Reason::halt) {
        throw Fault(stop.message, stop.remedy);
    }
    return std::holds_alternative<Index>(*call.target) ? index_as_number(copy.registers.b[sac])
                                                       : copy.registers.a;
}

bool has_only_numbers(const Expression& expression) {
    const auto is_number = [](const Factor& each) { return std::holds_alternative<Number>(each); };
    return ranges::all_of(expression.terms, [&](const Term& term) {
        return ranges::all_of(term.factors, is_number) &&
               is_number(term.divisor.value_or(Number{}));
    });
}

} // namespace

const Group* group_anywhere(const Program& program, char letter) {
    for (const Load& load : program.loads) {
        for (const Chapter& chapter : load.chapters) {
            if (const Group* group = find_group(chapter.groups, letter)) {
                return group;
            }
        }
    }
    return nullptr;
}

const Group* group_in_view(const Program& program, const Core& core, char letter) {
    const auto group_of = [&](ShortAddress holds_sector) {
        const Chapter* chapter =
            chapter_at(current_load(program, core), Sector{core.get(holds_sector)});
        return chapter != nullptr ? find_group(chapter->groups, letter) : nullptr;
    };
    constexpr int deepest = 2;
    const Group* group = group_of(resident::chapter);
    for (int level = std::min<int>(core.get(resident::level), deepest);
         group == nullptr && level > 0; --level) {
        group = group_of(resident::callers + (level - 1));
    }
    return group != nullptr ? group : group_anywhere(program, letter);
}

std::vector<Group> groups_in_view(const Program& program, const Core& core) {
    const Chapter* chapter = current_chapter(program, core);
    std::vector<Group> groups = chapter != nullptr ? chapter->groups : std::vector<Group>{};
    const auto own = std::ssize(groups);
    for (const char letter : group_letters) {
        const Group* group = group_in_view(program, core, letter);
        if (group != nullptr && find_group(groups, letter) == nullptr) {
            groups.push_back(*group);
        }
    }
    std::stable_sort(groups.begin() + own, groups.end(),
                     [](const Group& a, const Group& b) { return a.first < b.first; });
    return groups;
}

Evaluator::Evaluator(std::string_view text, const Program& program, Diagnostics& warnings) {
    Scanner scanner(text, {0, 1, 1});
    scanner.pi_reserved = group_anywhere(program, pi_letter) != nullptr;
    scanner.e_reserved = group_anywhere(program, 'e') != nullptr;
    rounded_ = !scanner.accept(U"≈") && scanner.accept(U"=");
    const std::optional<Diagnostic> advice = advice_for_error(scanner);
    std::optional<Diagnostic> warning;
    try {
        if (at_function(scanner)) {
            read_ = parse_lone_function(scanner, rounded_);
        } else {
            warning = advice_for_assignment(scanner);
            read_ = parse_expression(scanner);
            if (scanner.peek() == U'(') {
                parse_factor(scanner); // Throws the message for a bracket out of place.
            }
            scanner.expect_end();
        }
        translate_alone(read_, groups_in_view(program, Core{}));
    } catch (SourceError& error) {
        error.diagnostic = advice.value_or(error.diagnostic);
        throw;
    }
    warnings.insert(warnings.end(), scanner.warnings.begin(), scanner.warnings.end());
    if (warning) {
        warnings.push_back(std::move(*warning));
    }
    if (expression() != nullptr) {
        for (const Term& term : expression()->terms) {
            products_.push_back(prepare(term, products_.empty()));
        }
    }
}

Evaluator::Product Evaluator::prepare(Term term, bool first) {
    const auto is_index = [](const Factor& each) { return std::holds_alternative<Index>(each); };
    Product product;
    product.subtracted = term.negative && !first && term.factors.size() == 1 && !term.divisor &&
                         !is_index(term.factors[0]);
    product.negative = term.negative && !product.subtracted;
    const auto operand = [](const Factor& factor) {
        const auto* number = std::get_if<Number>(&factor);
        const auto* index = std::get_if<Index>(&factor);
        return number != nullptr  ? Operand{to_word(number->value)}
               : index != nullptr ? Operand{*index}
                                  : Operand{std::get<Variable>(factor)};
    };
    std::stable_partition(term.factors.begin(), term.factors.end(), is_index);
    for (Factor& factor : term.factors) {
        // The first number takes in the term's sign.
        if (auto* number = std::get_if<Number>(&factor); number != nullptr && product.negative) {
            number->value = -number->value;
            product.negative = false;
        }
        product.factors.push_back(operand(factor));
    }
    if (term.divisor) {
        product.divisor = operand(*term.divisor);
    }
    return product;
}

bool Evaluator::is_constant() const {
    if (expression() != nullptr) {
        return has_only_numbers(*expression());
    }
    const Call& call = std::get<Call>(read_);
    return call.routine > Routine::last_numbered &&
           ranges::all_of(call.arguments,
                          [](const Argument& each) { return has_only_numbers(each.expression); });
}

LongAddress Evaluator::address_of(const Variable& variable, const Context& context) {
    const Core& core = context.machine.core;
    // Unsigned, so that a product of many indices wraps, as it does in the machine.
    auto sum = static_cast<std::uint64_t>(variable.suffix->constant);
    for (const IndexExpression::Term& term : variable.suffix->terms) {
        auto product = static_cast<std::uint64_t>(term.coefficient);
        for (const char letter : term.indices) {
            product *= static_cast<std::uint64_t>(to_signed(core.get(index_address(letter))));
        }
        sum += product;
    }
    const auto suffix = static_cast<std::int64_t>(sum);
    const Group& group = *group_in_view(context.program, core, variable.letter);
    const LongAddress address{to_short(group.first.value + to_short(suffix))};
    if (suffix >= 0 && suffix < group.count) {
        return address;
    }
    // As in a program, a suffix may run on into the next group, or wrap round to another variable.
    const std::string letter = letter_name(variable.letter);
    if (context.checking == Checking::fault) {
        throw Fault(fmt::format("{0}({1}) is outside its reservation, {0}0 to {0}{2}", letter,
                                suffix, group.count - 1));
    }
    if (address - group.first != suffix && page_of(address) < first_variable_page) {
        throw Fault(fmt::format("{}({}) lies outside the core", letter, suffix));
    }
    if (context.checking == Checking::warn && context.warnings != nullptr) {
        context.warnings->push_back(stray_suffix(group, static_cast<double>(suffix),
                                                 groups_in_view(context.program, core)));
    }
    return address;
}

[[gnu::always_inline]] inline Word Evaluator::fetch(const Operand& operand,
                                                    const Context& context) {
    const Core& core = context.machine.core;
    if (const auto* variable = std::get_if<Variable>(&operand)) {
        return core.get(variable->suffix ? address_of(*variable, context)
                                         : special_address(variable->letter, variable->primed));
    }
    const auto* index = std::get_if<Index>(&operand);
    return index != nullptr ? index_as_number(core.get(index_address(index->letter)))
                            : *std::get_if<Word>(&operand);
}

[[gnu::always_inline]] inline Word Evaluator::multiply_out(const Product& product,
                                                           const Context& context) const {
    constexpr Word minus_one = standardise(-1, fraction_bits, false);
    Word result = fetch(product.factors.front(), context);
    if (product.negative && product.factors.size() == 1) {
        result = checked(multiply(result, minus_one, false));
    }
    for (std::size_t which = 1; which < product.factors.size(); ++which) {
        const Word factor = fetch(product.factors[which], context);
        result = checked(
            multiply(result, product.negative && which == 1 ? negated(factor) : factor, rounded_));
    }
    return product.divisor ? quotient(result, fetch(*product.divisor, context)) : result;
}

Word Evaluator::value(const Context& context) const {
    if (const auto* call = std::get_if<Call>(&read_)) {
        return obey_on_copy(*call, context);
    }
    Word sum;
    for (const Product& product : products_) {
        const Word term = multiply_out(product, context);
        sum = &product == products_.data()
                  ? term
                  : checked(add(sum, product.subtracted ? negated(term) : term, rounded_));
    }
    return sum;
}

bool jump_is_taken(Word left, Condition::Relation relation, Word right) {
    using Relation = Condition::Relation;
    if (relation == Relation::greater) {
        return subtract(right, left, false).x < 0;
    }
    const Word difference = subtract(left, right, false);
    // Zero is known by its exponent.
    return relation == Relation::at_least
               ? difference.x >= 0
               : (difference.y == min_exponent) == (relation == Relation::equal);
}

} // namespace mercury::autocode
