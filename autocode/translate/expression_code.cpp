#include "autocode/translate/expression_code.hpp"

#include "autocode/translate/index_code.hpp"

#include <cmath>
#include <fmt/format.h>
#include <utility>

namespace mercury::autocode {
namespace {

bool is_index_factor(const Factor& factor) {
    return std::holds_alternative<Index>(factor);
}

/// Whether one order can add or subtract the term.
bool is_plain(const Term& term) {
    return term.factors.size() == 1 && !term.divisor && !is_index_factor(term.factors[0]);
}

bool has_variable_suffix(const Factor& factor) {
    const auto* variable = std::get_if<Variable>(&factor);
    return variable != nullptr && variable->suffix && !variable->suffix->is_constant();
}

std::optional<int> small_whole_number(const Factor& factor) {
    const auto* number = std::get_if<Number>(&factor);
    if (number == nullptr || number->value != std::floor(number->value) ||
        std::abs(number->value) > 511) {
        return std::nullopt;
    }
    return static_cast<int>(number->value);
}

/// A routine that is given a place says for itself what it does there.
Guard::Use use_of(const Call& call, std::size_t argument) {
    return call.arguments[argument].kind == Argument::Kind::value ? Guard::Use::read
                                                                  : Guard::Use::address;
}

/// An argument once the orders that prepare it have been written.
struct ReadyArgument {
    Parameter kind = Parameter::variable;
    int n = 0;
    LongOperand operand{};
};

} // namespace

LongOperand ExpressionCode::constant(double value) {
    const Word word = to_word(value);
    return word == Word{} ? LongOperand{as_long(resident::zero)} : LongOperand{{}, 0, word};
}

const Group& ExpressionCode::group_of(const Variable& variable) const {
    if (const Group* group = find_group(code_.groups(), variable.letter)) {
        return *group;
    }
    const std::string name = letter_name(variable.letter);
    std::string remedy = fmt::format("Reserve {0}0 to {0}10, say, with the line {0} → 10.", name);
    if (const std::optional<char> index = variable.suffix->lone_index()) {
        remedy +=
            fmt::format(" For {0} times {1}, write {1}{0} or {0}*{1}: a letter i to t straight "
                        "after a variable is its suffix.",
                        name, *index);
    } else if (variable.letter == 'e' && variable.suffix->is_constant()) {
        remedy = "A number in a program has no power of ten: write 2.5e3 out in full, as 2500. If "
                 "a main variable is meant, reserve it with a line such as e → 10.";
    } else if (variable.suffix->is_constant()) {
        remedy += fmt::format(" To multiply, put the number first: {}{}.",
                              variable.suffix->constant, name);
    }
    throw SourceError(
        variable.position,
        fmt::format("{} has a suffix here, but no variables are reserved for it", name), remedy);
}

void ExpressionCode::guard_suffix(const Variable& variable, Guard::Use use,
                                  const IndexExpression& offset) {
    if (!variable.suffix) {
        return;
    }
    Guard guard{{}, *variable.suffix + offset, variable.position, group_of(variable), false, use};
    const std::int64_t suffix = guard.value.constant;
    const bool of_run = use == Guard::Use::end_of_run;
    // A run of no words ends just before it starts.
    guard.told =
        guard.value.is_constant() && (suffix < (of_run ? -1 : 0) || suffix >= guard.group->count);
    if (guard.told) {
        const Diagnostic stray = (of_run ? stray_run : stray_suffix)(
            *guard.group, static_cast<double>(suffix), code_.groups());
        code_.warn(variable.position, stray.message, stray.remedy);
    }
    code_.guard(std::move(guard));
}

LongOperand ExpressionCode::operand(const Variable& variable, Guard::Use use) {
    if (!variable.suffix) {
        return {special_address(variable.letter, variable.primed)};
    }
    guard_suffix(variable, use);
    const LongAddress address{to_short(group_of(variable).first.value + variable.suffix->constant)};
    const IndexExpression varying{variable.suffix->terms};
    if (varying.is_constant()) {
        return {address};
    }
    if (in_sac_ != varying) {
        load_index(code_, varying, KeepA::yes);
        in_sac_ = varying;
    }
    return {address, sac};
}

LongOperand ExpressionCode::operand(const Factor& factor, Guard::Use use) {
    const auto* number = std::get_if<Number>(&factor);
    return number != nullptr ? constant(number->value) : operand(std::get<Variable>(factor), use);
}

void ExpressionCode::load(Index index) {
    code_.emit(1, index_address(index.letter));
    code_.emit(11, resident::index_long + 3);
    code_.emit(400, as_long(resident::index_long));
    // Standardised, or a product would lose up to nine bits.
    code_.emit(440, as_long(resident::zero));
}

void ExpressionCode::load(Term term, bool rounded) {
    // Only A can turn an index into a number, so the indices go first.
    std::stable_partition(term.factors.begin(), term.factors.end(), is_index_factor);
    for (Factor& factor : term.factors) {
        if (auto* number = std::get_if<Number>(&factor); number != nullptr && term.negative) {
            number->value = -number->value;
            term.negative = false;
        }
    }

    const Factor& first = term.factors.front();
    if (is_index_factor(first)) {
        load(std::get<Index>(first));
    } else {
        code_.emit(400, operand(first));
    }
    if (term.negative && term.factors.size() == 1) {
        code_.emit(520, constant(-1));
    }
    for (const Factor& factor : std::span(term.factors).subspan(1)) {
        const int digits = (rounded ? 500 : 520) + (std::exchange(term.negative, false) ? 10 : 0);
        if (is_index_factor(factor)) {
            code_.emit(410, as_long(resident::product));
            load(std::get<Index>(factor));
            code_.emit(digits, as_long(resident::product));
        } else {
            code_.emit(digits, operand(factor));
        }
    }
    if (term.divisor) {
        divide(*term.divisor);
    }
}

void ExpressionCode::divide(const Factor& divisor) {
    if (const auto* index = std::get_if<Index>(&divisor)) {
        code_.trap(Routine::divide_accumulator);
        code_.parameter(Parameter::index, index_address(index->letter).value);
    } else {
        const LongOperand where = operand(divisor);
        code_.trap(Routine::divide_accumulator);
        code_.parameter(where);
    }
}

void ExpressionCode::load(const Expression& value, bool rounded) {
    const int add = rounded ? 420 : 440;
    load(value.terms.front(), rounded);
    for (const Term& term : std::span(value.terms).subspan(1)) {
        if (is_plain(term)) {
            code_.emit(add + (term.negative ? 10 : 0), operand(term.factors[0]));
        } else {
            code_.emit(410, as_long(resident::sum));
            load(term, rounded);
            code_.emit(add, as_long(resident::sum));
        }
    }
}

LongOperand ExpressionCode::in_a_long(const Expression& value, ShortAddress spare) {
    const std::optional<Factor> factor = value.lone_factor();
    if (factor && !is_index_factor(*factor) && !has_variable_suffix(*factor)) {
        return operand(*factor);
    }
    load(value, false);
    code_.emit(410, as_long(spare));
    return {as_long(spare)};
}

void ExpressionCode::load_difference(const Expression& left, const Expression& right) {
    const std::optional<Factor> factor = right.lone_factor();
    if (factor && !is_index_factor(*factor)) {
        load(left, false);
        code_.emit(450, operand(*factor));
    } else {
        const LongOperand subtrahend = in_a_long(right, resident::comparand);
        load(left, false);
        code_.emit(450, subtrahend);
    }
}

void ExpressionCode::store(const Place& target) {
    if (const auto* index = std::get_if<Index>(&target)) {
        code_.emit(210, index_address(index->letter));
    } else {
        code_.emit(410, operand(std::get<Variable>(target), Guard::Use::write));
    }
    in_sac_.reset();
}

/// Where a routine works on a run of variables whose length is in indices, guards its far end.
void ExpressionCode::guard_run(const Call& call) {
    const auto guard = [&](std::size_t first, std::size_t count, std::int64_t extra) {
        if (const std::optional<IndexExpression> length =
                call.arguments[count].expression.as_indices()) {
            guard_suffix(std::get<Variable>(*call.arguments[first].expression.lone_factor()),
                         Guard::Use::end_of_run, *length + IndexExpression::of_constant(extra));
        }
    };
    if (call.routine == Routine::poly) {
        guard(1, 2, 0);
    } else if (call.routine == Routine::max || call.routine == Routine::min) {
        guard(0, 1, 0);
        guard(0, 2, 0);
    } else if (call.routine == numbered_routine(6) || call.routine == numbered_routine(7)) {
        guard(1, 2, -1);
    } else if (call.routine == numbered_routine(40) || call.routine == numbered_routine(41)) {
        guard(2, 3, -1);
    }
}

void ExpressionCode::call(const Call& call) {
    guard_run(call);
    std::vector<ReadyArgument> ready(call.arguments.size());
    std::vector<std::size_t> to_work_out;
    for (std::size_t which = 0; which < ready.size(); ++which) {
        const std::optional<Factor> factor = call.arguments[which].expression.lone_factor();
        const Guard::Use use = use_of(call, which);
        if (!factor) {
            to_work_out.push_back(which);
        } else if (const auto* index = std::get_if<Index>(&*factor)) {
            ready[which] = {Parameter::index, index_address(index->letter).value};
        } else if (const std::optional<int> literal = small_whole_number(*factor)) {
            ready[which] = {Parameter::literal, *literal};
        } else if (has_variable_suffix(*factor)) {
            const auto& variable = std::get<Variable>(*factor);
            const ShortAddress holder = resident::addresses + static_cast<int>(which);
            guard_suffix(variable, use);
            load_index(code_, *variable.suffix +
                                  IndexExpression::of_constant(group_of(variable).first.value));
            in_sac_.reset();
            code_.emit(210, holder);
            ready[which] = {Parameter::indirect, holder.value};
        } else {
            ready[which].operand = operand(*factor, use);
        }
    }

    LongAddress spare = as_long(resident::arguments);
    for (const std::size_t which : to_work_out) {
        load(call.arguments[which].expression, call.rounded);
        if (which == to_work_out.back()) {
            ready[which].kind = Parameter::accumulator;
        } else {
            code_.emit(410, spare);
            ready[which].operand = {std::exchange(spare, spare + 1)};
        }
    }

    code_.trap(call.routine, call.unrounded_within ? unrounded_flag : 0);
    for (const ReadyArgument& argument : ready) {
        if (argument.kind == Parameter::variable) {
            code_.parameter(argument.operand);
        } else {
            code_.parameter(argument.kind, argument.n);
        }
    }
    in_sac_.reset();
    if (call.target) {
        store(*call.target);
    }
}

} // namespace mercury::autocode
