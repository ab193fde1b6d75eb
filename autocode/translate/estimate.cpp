#include "autocode/translate/estimate.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace mercury::autocode {
namespace {

/// Far below the machine's precision, and far above the error of the doubles used here.
constexpr double negligible = 1e-10;
/// A finer step is taken for a tolerance, and not for a count.
constexpr double finest_step = 0.9e-4;

/// The largest step of which both are multiples, by Euclid's algorithm.
double common_step(double a, double b) {
    while (std::abs(b) > negligible) {
        a = std::exchange(b, std::remainder(a, b));
    }
    return std::abs(a) > negligible ? std::abs(a) : 0;
}

bool is_multiple(double number, double step) {
    return std::abs(step == 0 ? number : std::remainder(number, step)) <= 10 * negligible;
}

bool is_on(const Estimate& a, double step) {
    return a.grid && is_multiple(a.grid->offset, step) && is_multiple(a.grid->step, step);
}

/// Has the faults of both, and the grid if that is still of use.
Estimate combined(const Estimate& a, const Estimate& b, std::optional<Grid> grid) {
    constexpr double largest = 1e9;
    if (grid && ((grid->step != 0 && grid->step < finest_step) ||
                 !(std::abs(grid->offset) + grid->step < largest))) {
        grid.reset();
    }
    return {.grid = grid,
            .high = a.high || b.high,
            .low = a.low || b.low,
            .inexact = a.inexact || b.inexact,
            .read = a.read || b.read,
            .counted = a.counted || b.counted};
}

Estimate worked_out(const Estimate& a, const Estimate& b, Grid grid) {
    constexpr double binary_fraction = 1.0 / 65536;
    Estimate result = combined(a, b, grid);
    result.inexact = result.inexact || !is_on(a, binary_fraction) || !is_on(b, binary_fraction);
    return result;
}

} // namespace

bool Grid::holds_zero() const {
    return least <= negligible && most >= -negligible && is_multiple(offset, step);
}

Estimate operator-(Estimate a) {
    std::swap(a.high, a.low);
    if (a.grid) {
        a.grid = Grid{-a.grid->offset, a.grid->step, -a.grid->most, -a.grid->least};
    }
    return a;
}

Estimate operator+(const Estimate& a, const Estimate& b) {
    Estimate sum = combined(a, b, std::nullopt);
    if (a.grid && b.grid) {
        const Grid& p = *a.grid;
        const Grid& q = *b.grid;
        sum = worked_out(
            a, b,
            {p.offset + q.offset, common_step(p.step, q.step), p.least + q.least, p.most + q.most});
    }
    sum.drifts = a.drifts != b.drifts;
    return sum;
}

Estimate operator*(const Estimate& a, const Estimate& b) {
    if (b.is_constant() && !a.is_constant()) {
        return b * a;
    }
    if (a.is_constant() && a.grid->offset < 0) {
        return -(-a * b);
    }
    if (!b.grid || (!a.is_constant() && !(is_on(a, 1) && is_on(b, 1)))) {
        return combined(a, b, std::nullopt);
    }
    const Grid& p = *a.grid;
    const Grid& q = *b.grid;
    Grid grid{p.offset * q.offset,
              common_step(common_step(p.offset * q.step, q.offset * p.step), p.step * q.step)};
    if (a.is_constant() && p.offset == 0) {
        grid = *Estimate::of(0).grid;
    } else if (a.is_constant() || (p.least > 0 && q.least > 0)) {
        grid.least = p.least * q.least;
        grid.most = p.most * q.most;
    }
    return worked_out(a, b, grid);
}

/// A quotient is the nearest number that the machine has, just as if it had been written out.
Estimate operator/(const Estimate& a, const Estimate& b) {
    const bool is_known = a.is_constant() && b.is_constant() && b.grid->offset != 0;
    Estimate result = combined(
        a, b, is_known ? Estimate::of(a.grid->offset / b.grid->offset).grid : std::nullopt);
    result.is_share =
        !is_known && a.grid && is_on(b, 1) && b.grid->least == -Grid::endless && !b.counted;
    return result;
}

Estimate either(const Estimate& a, const Estimate& b) {
    std::optional<Grid> grid;
    if (a.grid && b.grid) {
        const Grid& p = *a.grid;
        const Grid& q = *b.grid;
        const bool within = is_multiple(q.step, p.step) && is_multiple(p.offset - q.offset, p.step);
        grid = Grid{p.offset,
                    within ? p.step : common_step(common_step(p.step, q.step), p.offset - q.offset),
                    std::min(p.least, q.least), std::max(p.most, q.most)};
    }
    Estimate result = combined(a, b, grid);
    result.is_share = a.is_share && b.is_share;
    result.drifts = a.drifts || b.drifts;
    return result;
}

IndexEstimates::IndexEstimates(std::span<const Statement> statements, Grid unset) : unset_(unset) {
    const auto may_be_anything = [this](const Index* index) {
        if (index != nullptr) {
            known_[index->letter] = {Grid{}};
        }
    };
    for (const Statement& statement : statements) {
        const auto* index = std::get_if<Index>(statement.target());
        if (const auto* cycle = statement.as<Cycle>()) {
            std::vector<IndexExpression>& values = values_[cycle->index.letter];
            values.insert(values.end(), {cycle->first, cycle->first + cycle->step, cycle->last});
        } else if (index != nullptr && statement.as<Assignment>() != nullptr) {
            values_[index->letter].push_back(*statement.as<Assignment>()->value.as_indices());
        } else if (const auto* order = statement.as<MachineOrder>()) {
            may_be_anything(std::get_if<Index>(std::get_if<Factor>(&order->operand)));
        } else if (const auto* call = statement.as<Call>(); call != nullptr && !call->target) {
            for (const Argument& argument : call->arguments) {
                if (argument.kind == Argument::Kind::place) {
                    may_be_anything(std::get_if<Index>(&argument.expression.terms[0].factors[0]));
                }
            }
        } else {
            may_be_anything(index);
        }
    }
}

Estimate IndexEstimates::of(const IndexExpression& expression) {
    Estimate sum = Estimate::of(static_cast<double>(expression.constant));
    for (const IndexExpression::Term& term : expression.terms) {
        Estimate product = Estimate::of(static_cast<double>(term.coefficient));
        for (const char letter : term.indices) {
            product = product * of(letter);
        }
        sum = sum + product;
    }
    return sum.grid ? sum : Estimate{Grid{}};
}

Estimate IndexEstimates::of(char letter) {
    // While it is being worked out it may be anything, which is the answer for i = i + 1.
    if (const auto [entry, fresh] = known_.try_emplace(letter, Estimate{Grid{}}); !fresh) {
        return entry->second;
    }
    std::optional<Estimate> all;
    for (const IndexExpression& value : values_[letter]) {
        all = all ? either(*all, of(value)) : of(value);
    }
    return known_[letter] = all.value_or(Estimate{unset_});
}

} // namespace mercury::autocode
