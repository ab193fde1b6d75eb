#include "ui/shared/debugger/condition.hpp"

#include "autocode/translate/index_code.hpp"
#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"

#include <cmath>
#include <fmt/format.h>

namespace mercury::debugger {
namespace {

using Relation = autocode::Condition::Relation;

/// The two sides of one comparison, each with its characters in their own columns.
struct Sides {
    std::string left;
    char32_t sign = U'=';
    std::string right{};
};

constexpr std::u32string_view relation_signs = U"=≠>≥<≤";

/// Empty, if the text compares nothing. An = at the very start asks for rounding.
std::vector<Sides> split_comparisons(std::string_view text) {
    constexpr std::size_t nowhere = std::u32string_view::npos;
    const std::string line = on_one_line(text);
    const std::u32string characters = decode_utf8(line);
    const autocode::Scanner scanner(line, {});
    const std::u32string_view signs = scanner.rest();
    const auto column = [&](std::size_t at) {
        return static_cast<std::size_t>(scanner.position(at).column - 1);
    };
    const auto part = [&](std::size_t from, std::size_t to) {
        return std::string(column(from), ' ') +
               encode_utf8(characters.substr(column(from), column(to) - column(from)));
    };

    std::vector<Sides> all;
    std::size_t start = 0;
    for (std::size_t at = signs.find_first_of(relation_signs, 1); at != nowhere;) {
        all.push_back({part(start, at), signs[at]});
        start = at + (signs.substr(at).starts_with(U"==") ? 2 : 1);
        at = signs.find_first_of(relation_signs, start);
        if (at == nowhere) {
            all.back().right = part(start, signs.size());
            break;
        }
        // The letters a, n and d may be part of a side too, so a word by itself is preferred.
        const std::u32string_view before = signs.substr(0, at);
        std::size_t joint = before.find(U"&&", start);
        for (std::size_t word = before.find(U"and", start + 1); word != nowhere;
             word = before.find(U"and", word + 1)) {
            const bool alone = column(word) > column(word - 1) + 1 &&
                               column(word + 3) > column(word + 2) + 1 && word + 3 < at;
            joint = joint == nowhere || (alone && signs[joint] != U'&') ? word : joint;
        }
        if (joint == nowhere) {
            throw BadInput("comparisons are joined by and, as in i = 3 and x > 0.5");
        }
        all.back().right = part(start, joint);
        start = joint + (signs[joint] == U'&' ? 2 : 3);
    }
    return all;
}

/// Rounding forces a sum's last bit to 1, so 1 + 1 is not quite 2, and a user means it to be.
constexpr double rounding_tolerance = 5e-8;
/// The machine may take a smaller difference than this for 0.
constexpr double least_difference = 0x1p-255;

} // namespace

Condition::Condition(std::string_view text, const job::Job& job, Notation notation,
                     Diagnostics* warnings)
    : text_(text) {
    if (compact(text).empty()) {
        text_.clear();
        return;
    }
    for (const Sides& sides : split_comparisons(text)) {
        Formula left(sides.left, job, notation, warnings);
        add(std::move(left), sides.sign, Formula(sides.right, job, notation, warnings), job,
            warnings);
    }
    if (comparisons_.empty()) {
        throw BadInput("a condition compares two values with = ≠ > ≥ < or ≤, as in i = 3");
    }
    make_prefilter(comparisons_.front());
}

void Condition::add(Formula left, char32_t sign, Formula right, const job::Job& job,
                    Diagnostics* warnings) {
    // As in a program, a number that is compared with one index wraps as the index does.
    const auto expression = [](const Formula& side) {
        return side.autocode_ && !side.auxiliary_ ? side.autocode_->expression() : nullptr;
    };
    if (expression(left) != nullptr && expression(right) != nullptr) {
        autocode::Chapter chapter;
        Diagnostics unheard;
        autocode::ChapterCode code(chapter, warnings != nullptr ? *warnings : unheard);
        if (const auto sides = as_index_comparison(code, *expression(left), *expression(right))) {
            const auto formula = [&](const autocode::IndexExpression& side) {
                return Formula(side.is_constant() ? std::to_string(side.constant)
                                                  : std::string(1, *side.lone_index()),
                               job);
            };
            left = formula(sides->first);
            right = formula(sides->second);
        }
    }

    const Relation relation = autocode::put_in_order(left, sign, right);
    const std::array accepts{relation == Relation::unequal,
                             relation == Relation::equal || relation == Relation::at_least,
                             relation != Relation::equal};
    comparisons_.push_back({std::move(left), relation, std::move(right), accepts});
}

void Condition::make_prefilter(const Comparison& first) {
    const bool reversed = first.left.number_.has_value();
    const std::optional<Place>& place = (reversed ? first.right : first.left).fixed_;
    const std::optional<double>& number = (reversed ? first.left : first.right).number_;
    if (place && in_core(*place) && number) {
        const double margin = 2 * (rounding_tolerance * std::abs(*number) + least_difference);
        prefilter_ = {*place, first.accepts[reversed ? 2 : 0] ? -HUGE_VAL : *number - margin,
                      first.accepts[reversed ? 0 : 2] ? HUGE_VAL : *number + margin};
    }
}

bool Condition::test(const job::Job& job, const Machine& machine) const {
    try {
        for (const Comparison& each : comparisons_) {
            const double left = each.left.value(job, machine);
            const double right = each.right.value(job, machine);
            const double difference = std::abs(left - right);
            const bool equal =
                difference <= rounding_tolerance * std::abs(right) &&
                (left == right || left != std::floor(left) || right != std::floor(right));
            if (!(equal                           ? each.accepts[1]
                  : difference < least_difference ? each.holds_exactly(job, machine)
                                                  : each.accepts[left < right ? 0 : 2])) {
                return false;
            }
        }
        return true;
    } catch (const BadInput&) {
        return true;
    }
}

bool Condition::Comparison::holds_exactly(const job::Job& job, const Machine& machine) const {
    return autocode::jump_is_taken(left.word(job, machine), relation, right.word(job, machine));
}

bool Condition::holds_exactly(const job::Job& job, const Machine& machine) const {
    return ranges::all_of(comparisons_,
                          [&](const Comparison& each) { return each.holds_exactly(job, machine); });
}

bool is_condition(std::string_view text) {
    return !split_comparisons(text).empty();
}

Answer evaluate(std::string_view text, const job::Job& job, const Machine& machine,
                Notation notation) {
    Answer answer;
    if (!is_condition(text)) {
        require_in_core(text, job, machine);
        answer.number =
            Formula(text, job, notation, &answer.warnings).value(job, machine, &answer.warnings);
        answer.text = format_number(*answer.number);
        return answer;
    }
    const Condition condition(text, job, notation, &answer.warnings);
    const bool truth = condition.holds_exactly(job, machine);
    answer.text = fmt::format(
        "{}{}", truth,
        truth == condition.holds(job, machine) ? "" : " (the two sides differ only by rounding)");
    return answer;
}

} // namespace mercury::debugger
