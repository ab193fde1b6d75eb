#include "autocode/translate/rounding.hpp"

#include "autocode/translate/estimate.hpp"
#include "autocode/translate/origins.hpp"
#include "emu/support/ranges.hpp"

#include <fmt/format.h>
#include <numbers>
#include <set>

namespace mercury::autocode {
namespace {

/// Follows the values that a test compares back through the statements that make them, and
/// estimates each in turn until going round the program's loops changes nothing more.
class TestChecker {
public:
    TestChecker(const ParsedTape& tape, const Flow& flow)
        : tape_(tape), statements_(tape.statements), flow_(flow), search_(tape, flow),
          origins_(tape.statements, flow, search_), indices_(tape.statements, Grid{}) {}

    std::vector<UnsafeTest> check_all() {
        std::vector<UnsafeTest> tests;
        const std::optional<Diagnostic> unchecked = search_.examine_each(
            [](const Statement& each) { return each.as<Jump>() && each.as<Jump>()->condition; },
            [&](std::size_t block) {
                if (auto test = check(block, *statements_[block].as<Jump>()->condition)) {
                    tests.push_back(std::move(*test));
                }
            },
            "the effects of rounding");
        if (unchecked) {
            tests.push_back({*unchecked, {}});
        }
        return tests;
    }

private:
    std::optional<UnsafeTest> check(std::size_t block, const Condition& condition) {
        pinned_ = {};
        std::vector<const Variable*> variables;
        add_variables(condition.left, variables);
        add_variables(condition.right, variables);
        settle(makers_of(block, variables, settled_));
        const std::optional<Estimate> gap = gap_of(block, condition);
        if (gap && condition.is_equality() && gap->counted && !gap->read && gap->grid &&
            !gap->inexact && gap->grid->steps_over_zero()) {
            return UnsafeTest{{Severity::warning, variables.front()->position,
                               "this is tested for exact equality, but the steps of the count miss "
                               "the limit",
                               "Make the limit one of the steps, or test with > or ≥."},
                              {}};
        }
        // Each origin is tried alone: a count that starts at an exact 0 may be rounded only from 1.
        for (const Variable* variable : variables) {
            for (const std::size_t origin : origins_.of(block, *variable)) {
                const Estimate value = value_from(origin, *variable).value_or(Estimate{});
                if (!value.high && !value.low && !value.inexact && !value.drifts) {
                    continue;
                }
                pinned_ = {variable, origin};
                const std::optional<Estimate> left = estimate(block, condition.left, false);
                const std::optional<Estimate> right = estimate(block, condition.right, false);
                pinned_ = {};
                if (left && right && is_unsafe(*left, condition, *right)) {
                    return is_inexact(*left, *right)
                               ? report_inexact(*variable, condition, (*left + -*right).inexact)
                               : report_rounded(*variable, condition,
                                                makers_of(block, variables, {}),
                                                gap->grid && gap->grid->holds_zero());
                }
            }
        }
        return std::nullopt;
    }

    std::optional<Estimate> gap_of(std::size_t block, const Condition& condition) {
        const std::optional<Estimate> left = estimate(block, condition.left, false);
        const std::optional<Estimate> right = estimate(block, condition.right, false);
        return left && right ? std::optional(*left + -*right) : std::nullopt;
    }

    /// A value that converges is left out, since it may well come to equal that of its last turn.
    static bool is_inexact(const Estimate& left, const Estimate& right) {
        return (left.grid && left.inexact) || (right.grid && right.inexact) ||
               left.drifts != right.drifts;
    }

    static bool is_unsafe(const Estimate& left, const Condition& condition, const Estimate& right) {
        const Estimate gap = left + -right;
        const bool inexact = is_inexact(left, right);
        if (condition.is_equality()) {
            return gap.high || gap.low || inexact;
        }
        // A test of order goes wrong only where the sides should be equal, and then only if the
        // error is on the wrong side. Data is seldom equal to anything, unless it is counted to.
        return gap.grid && gap.grid->holds_zero() && (!gap.read || gap.counted) &&
               (inexact ||
                (condition.relation == Condition::Relation::greater ? gap.high : gap.low));
    }

    static const char* opening_for(const Condition& condition) {
        return condition.is_equality()
                   ? "this is tested for exact equality, but"
                   : "this test can go the wrong way when its sides should be equal, since one";
    }

    static UnsafeTest report_inexact(const Variable& variable, const Condition& condition,
                                     bool surely) {
        return {{Severity::warning, variable.position,
                 fmt::format("{} is {} a fraction that the machine cannot hold exactly",
                             opening_for(condition),
                             surely ? "worked out from" : "counted in steps that may be"),
                 "Count whole steps, and work out the fraction from the count: i = 1(1)10, then "
                 "x = 0.1i. Or put the limit half a step short, as in jump 1, 0.95 > x."},
                {}};
    }

    UnsafeTest report_rounded(const Variable& variable, const Condition& condition,
                              const std::vector<std::size_t>& makers, bool can_be_equal) {
        std::vector<Position> roundings;
        bool curable = can_be_equal;
        for (const std::size_t maker : makers) {
            if (Setting(statements_[maker]).rounds) {
                roundings.push_back(statements_[maker].position);
                curable = curable && is_exact_unrounded(maker);
            }
        }
        const Position position = variable.position;
        return {
            {Severity::warning, position,
             fmt::format("{} comes from rounded arithmetic{}", opening_for(condition),
                         roundings.empty() ? "" : on_line(tape_, roundings.front(), position)),
             fmt::format(
                 "Rounding forces the last bit to 1, so 1 + 1 is a little over 2. Work "
                 "out whole numbers with ≈ in place of =, since that is exact.{}",
                 condition.is_equality()
                     ? " For others, check (x, y, 0.00001, 7) jumps to 7 if x and y are that close."
                     : "")},
            curable ? roundings : std::vector<Position>{}};
    }

    /// Data may have any fraction, so nothing more is sure of it than a count by a known step.
    bool is_exact_unrounded(std::size_t block) {
        const auto* assignment = statements_[block].as<Assignment>();
        const Estimate result = result_of(block).value_or(Estimate{});
        return assignment != nullptr && result.grid && !result.inexact && !result.drifts &&
               (!result.read || step_of(block, *assignment).value_or(Estimate{}).is_constant());
    }

    /// The statements that the variables' values come from, however indirectly, the nearest first.
    /// The search goes no further back than those that are `known`.
    std::vector<std::size_t> makers_of(std::size_t block,
                                       const std::vector<const Variable*>& variables,
                                       const std::set<std::size_t>& known) {
        std::vector<std::size_t> makers;
        std::set<std::size_t> seen{Origins::start};
        const auto add = [&](std::size_t user, const std::vector<const Variable*>& used) {
            for (const Variable* variable : used) {
                for (const std::size_t origin : origins_.of(user, *variable)) {
                    search_.step();
                    if (!known.contains(origin) && seen.insert(origin).second) {
                        makers.push_back(origin);
                    }
                }
            }
        };
        add(block, variables);
        for (std::size_t next = 0; next < makers.size(); ++next) {
            add(makers[next], Setting(statements_[makers[next]]).sources);
        }
        return makers;
    }

    void settle(const std::vector<std::size_t>& makers) {
        for (bool changed = true; changed;) {
            changed = false;
            for (auto maker = makers.rbegin(); maker != makers.rend(); ++maker) {
                const std::optional<Estimate> result = result_of(*maker);
                if (!result) {
                    continue;
                }
                const auto [entry, fresh] = results_.try_emplace(*maker, *result);
                const Estimate old = entry->second;
                Estimate& now = entry->second = either(old, *result);
                // A bound that moves once is taken to move for ever.
                if (now.grid) {
                    now.grid->least =
                        now.grid->least < old.grid->least ? -Grid::endless : now.grid->least;
                    now.grid->most =
                        now.grid->most > old.grid->most ? Grid::endless : now.grid->most;
                }
                changed = changed || fresh || now != old;
            }
        }
        settled_.insert(makers.begin(), makers.end());
    }

    /// Nothing, while the statement uses a variable of which nothing is known yet.
    std::optional<Estimate> result_of(std::size_t block) {
        const Statement& statement = statements_[block];
        if (const auto* assignment = statement.as<Assignment>()) {
            std::optional<Estimate> result =
                estimate(block, assignment->value, assignment->rounded);
            if (const std::optional<Estimate> step = step_of(block, *assignment); result && step) {
                result->counted = result->counted || step->is_constant();
                result->drifts =
                    result->drifts || step->is_share ||
                    (step->is_constant() ? result->inexact
                                         : (step->read || !step->grid) && repeats_step(block));
            }
            return result;
        }
        const auto* call = statement.as<Call>();
        const Routine routine = call != nullptr ? call->routine : Routine::end;
        if (routine == Routine::read_number || routine == Routine::intpt) {
            return Estimate{.grid = Grid{}, .read = routine == Routine::read_number};
        }
        const Setting setting(statement);
        bool rounded = setting.rounds;
        for (const Variable* source : setting.sources) {
            const Estimate value = estimate(block, *source).value_or(Estimate{});
            rounded = rounded || value.high || value.low;
        }
        return Estimate{.high = rounded, .low = rounded};
    }

    /// Whether x = x + h can be obeyed again with the same h, as it cannot in a sum of data.
    bool repeats_step(std::size_t block) {
        if (const auto known = repeats_step_.find(block); known != repeats_step_.end()) {
            return known->second;
        }
        const Setting setting(statements_[block]);
        std::set<std::size_t> changes;
        for (const Variable* source : setting.sources) {
            if (source->suffix && !source->suffix->is_constant()) {
                return false;
            }
            const std::vector<std::size_t>& origins = origins_.of(block, *source);
            changes.insert(origins.begin(), origins.end());
        }
        const std::vector<std::size_t> later = search_.reached_from(
            flow_.successors[block], [&](std::size_t each) { return changes.contains(each); });
        return repeats_step_[block] = ranges::count(later, block) > 0;
    }

    /// The h of a statement like x = x + h.
    std::optional<Estimate> step_of(std::size_t block, const Assignment& assignment) {
        const auto& target = std::get<Variable>(assignment.target);
        const std::vector<Term>& terms = assignment.value.terms;
        const auto own = ranges::find_if(terms, [&target](const Term& term) {
            const auto* variable = std::get_if<Variable>(&term.factors.front());
            return variable != nullptr && variable->letter == target.letter &&
                   term.factors.size() == 1 && variable->suffix == target.suffix &&
                   !term.negative && !term.divisor;
        });
        if (own == terms.end() || terms.size() != 2) {
            return std::nullopt;
        }
        return estimate(block, terms[own == terms.begin() ? 1 : 0], false);
    }

    std::optional<Estimate> estimate(std::size_t block, const Expression& expression,
                                     bool rounded) {
        std::optional<Estimate> sum = estimate(block, expression.terms.front(), rounded);
        for (const Term& term : std::span(expression.terms).subspan(1)) {
            const std::optional<Estimate> next = estimate(block, term, rounded);
            if (!sum || !next) {
                return std::nullopt;
            }
            sum = *sum + *next;
            sum->high = sum->high || rounded;
        }
        return sum;
    }

    std::optional<Estimate> estimate(std::size_t block, const Term& term, bool rounded) {
        std::optional<Estimate> product;
        for (const Factor& factor : term.factors) {
            const std::optional<Estimate> next = estimate(block, factor);
            if (!next) {
                return std::nullopt;
            }
            product = product ? *product * *next : term.negative ? -*next : *next;
        }
        product->high = product->high || (rounded && term.factors.size() > 1);
        if (!term.divisor) {
            return product;
        }
        const std::optional<Estimate> divisor = estimate(block, *term.divisor);
        return divisor ? std::optional(*product / *divisor) : std::nullopt;
    }

    std::optional<Estimate> estimate(std::size_t block, const Factor& factor) {
        if (const auto* number = std::get_if<Number>(&factor)) {
            return Estimate::of(number->value);
        }
        if (const auto* index = std::get_if<Index>(&factor)) {
            return indices_.of(IndexExpression::of(index->letter));
        }
        return estimate(block, std::get<Variable>(factor));
    }

    std::optional<Estimate> estimate(std::size_t block, const Variable& variable) {
        if (pinned_.variable == &variable) {
            return value_from(pinned_.origin, variable);
        }
        std::optional<Estimate> all;
        for (const std::size_t origin : origins_.of(block, variable)) {
            search_.step();
            if (const std::optional<Estimate> one = value_from(origin, variable)) {
                all = all ? either(*all, *one) : one;
            }
        }
        return all;
    }

    std::optional<Estimate> value_from(std::size_t origin, const Variable& variable) const {
        if (origin == Origins::start) {
            return at_start(variable);
        }
        const auto result = results_.find(origin);
        return result != results_.end() ? std::optional(result->second) : std::nullopt;
    }

    Estimate at_start(const Variable& variable) const {
        if (variable.letter == pi_letter && !variable.suffix) {
            return Estimate::of(std::numbers::pi);
        }
        return tape_.typed ? Estimate{.grid = Grid{}, .read = true} : Estimate::of(0);
    }

    const ParsedTape& tape_;
    std::span<const Statement> statements_;
    const Flow& flow_;
    Search search_;
    Origins origins_;
    IndexEstimates indices_;
    std::map<std::size_t, Estimate> results_; ///< Of the statements, by their blocks.
    std::set<std::size_t> settled_;           ///< Those whose results are final.
    std::map<std::size_t, bool> repeats_step_;
    /// A variable that is for the moment supposed to come from one origin alone.
    struct {
        const Variable* variable = nullptr;
        std::size_t origin = 0;
    } pinned_{};
};

} // namespace

std::vector<UnsafeTest> find_unsafe_tests(const ParsedTape& tape, const Flow& flow) {
    return TestChecker(tape, flow).check_all();
}

} // namespace mercury::autocode
