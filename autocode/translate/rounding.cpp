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
        : tape_(tape), statements_(tape.statements), origins_(tape.statements, flow),
          indices_(tape.statements, Grid{}) {}

    std::optional<UnsafeTest> check(std::size_t block, const Condition& condition) {
        std::vector<const Variable*> variables;
        add_variables(condition.left, variables);
        add_variables(condition.right, variables);
        const std::vector<std::size_t> makers = makers_of(block, variables);
        settle(makers);
        // Each origin is tried alone: a count that starts at an exact 0 may be rounded only from 1.
        for (const Variable* variable : variables) {
            for (const std::size_t origin : origins_.of(block, *variable)) {
                if (steps_ >= most_search_steps) {
                    return std::nullopt;
                }
                pinned_ = {variable, origin};
                const std::optional<Estimate> value = estimate(block, *variable);
                const std::optional<Estimate> left = estimate(block, condition.left, false);
                const std::optional<Estimate> right = estimate(block, condition.right, false);
                pinned_ = {};
                if (value && left && right &&
                    (value->high || value->low || value->inexact || value->drifts) &&
                    is_unsafe(*left, condition, *right)) {
                    return report(variable->position, condition, makers, is_inexact(*left, *right));
                }
            }
        }
        return std::nullopt;
    }

private:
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

    UnsafeTest report(Position position, const Condition& condition,
                      const std::vector<std::size_t>& makers, bool inexact) const {
        const char* const opening =
            condition.is_equality()
                ? "this is tested for exact equality, but"
                : "this test can go the wrong way when its sides should be equal, since one";
        if (inexact) {
            return {
                {Severity::warning, position,
                 fmt::format(
                     "{} is worked out from a fraction that the machine cannot hold exactly",
                     opening),
                 "Count whole steps, and work out the fraction from the count: i = 1(1)10, then "
                 "x = 0.1i. Or put the limit half a step short, as in jump 1, 0.95 > x."},
                {}};
        }
        std::vector<Position> roundings;
        for (const std::size_t maker : makers) {
            if (Setting(statements_[maker]).rounds) {
                roundings.push_back(statements_[maker].position);
            }
        }
        return {
            {Severity::warning, position,
             fmt::format("{} comes from rounded arithmetic{}", opening,
                         roundings.empty() ? "" : on_line(tape_, roundings.front(), position)),
             fmt::format(
                 "Rounding forces the last bit to 1, so 1 + 1 is a little over 2. Work "
                 "out whole numbers with ≈ in place of =, since that is exact.{}",
                 condition.is_equality()
                     ? " For others, check (x, y, 0.00001, 7) jumps to 7 if x and y are that close."
                     : "")},
            roundings};
    }

    /// The statements that the variables' values come from, however indirectly, the nearest first.
    std::vector<std::size_t> makers_of(std::size_t block,
                                       const std::vector<const Variable*>& variables) {
        std::vector<std::size_t> makers;
        std::set<std::size_t> seen{Origins::start};
        const auto add = [&](std::size_t user, const std::vector<const Variable*>& used) {
            for (const Variable* variable : used) {
                for (const std::size_t origin : origins_.of(user, *variable)) {
                    if (++steps_ < most_search_steps && seen.insert(origin).second) {
                        makers.push_back(origin);
                    }
                }
            }
        };
        add(block, variables);
        for (std::size_t next = 0; next < makers.size() && steps_ < most_search_steps; ++next) {
            add(makers[next], Setting(statements_[makers[next]]).sources);
        }
        return makers;
    }

    void settle(const std::vector<std::size_t>& makers) {
        for (bool changed = true; changed && steps_ < most_search_steps;) {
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
                    result->drifts || step->is_share || (step->is_constant() && result->inexact);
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
        std::optional<Estimate> all;
        for (const std::size_t origin : origins_.of(block, variable)) {
            ++steps_;
            if ((origin == Origins::start || results_.contains(origin)) &&
                (pinned_.first != &variable || pinned_.second == origin)) {
                const Estimate one =
                    origin == Origins::start ? at_start(variable) : results_[origin];
                all = all ? either(*all, one) : one;
            }
        }
        return all;
    }

    Estimate at_start(const Variable& variable) const {
        if (variable.letter == pi_letter && !variable.suffix) {
            return Estimate::of(std::numbers::pi);
        }
        return tape_.typed ? Estimate{.grid = Grid{}, .read = true} : Estimate::of(0);
    }

    const ParsedTape& tape_;
    std::span<const Statement> statements_;
    Origins origins_;
    IndexEstimates indices_;
    std::map<std::size_t, Estimate> results_; ///< Of the statements, by their blocks.
    /// A variable that is for the moment supposed to come from one origin alone.
    std::pair<const Variable*, std::size_t> pinned_{};
    int steps_ = 0;
};

} // namespace

std::vector<UnsafeTest> find_unsafe_tests(const ParsedTape& tape, const Flow& flow) {
    std::vector<UnsafeTest> tests;
    TestChecker checker(tape, flow);
    for (std::size_t block = 0; block < tape.statements.size(); ++block) {
        const auto* jump = tape.statements[block].as<Jump>();
        if (jump != nullptr && jump->condition) {
            if (std::optional<UnsafeTest> test = checker.check(block, *jump->condition)) {
                tests.push_back(std::move(*test));
            }
        }
    }
    return tests;
}

} // namespace mercury::autocode
