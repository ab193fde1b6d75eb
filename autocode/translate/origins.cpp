#include "autocode/translate/origins.hpp"

#include "emu/support/ranges.hpp"

#include <set>

namespace mercury::autocode {
namespace {

/// A point in the search backwards for a variable. `xi` names another member of its group wherever
/// i had another value, so the search remembers what has happened to the indices of the suffix.
struct Trail {
    std::size_t block = 0;
    unsigned stepped = 0;    ///< A bit for each index that has only been stepped since.
    std::int64_t stride = 0; ///< What the first such step added to the suffix, or 0 if not known.
    bool lost = false;       ///< An index has been set afresh since.

    auto operator<=>(const Trail&) const = default;

    /// Goes back over a change of an index: by `step`, or to a fresh value if that is absent.
    void pass(const Variable& wanted, char letter, const std::optional<IndexExpression>& step) {
        const unsigned bit = 1U << (letter - 'i');
        for (std::size_t which = 0; wanted.suffix && which < wanted.suffix->terms.size(); ++which) {
            const IndexExpression::Term& term = wanted.suffix->terms[which];
            if (term.indices.find(letter) == std::string::npos) {
                continue;
            }
            if (step && stepped == 0) {
                stride = step->is_constant() && !lost ? term.coefficient * step->constant : 0;
            }
            stepped = step ? stepped | bit : stepped & ~bit;
            lost = lost || !step;
        }
    }
};

enum class Overlap { never, perhaps, surely };

Overlap overlap_of(const Variable& set, bool whole_group, const Variable& wanted,
                   const Trail& trail) {
    if (set.letter != wanted.letter || set.primed != wanted.primed ||
        set.suffix.has_value() != wanted.suffix.has_value()) {
        return Overlap::never;
    }
    if (!set.suffix || whole_group) {
        return Overlap::surely;
    }
    const IndexExpression gap = *set.suffix - *wanted.suffix;
    if (!gap.is_constant() || (trail.lost && trail.stepped == 0)) {
        return Overlap::perhaps;
    }
    if (trail.stepped == 0) {
        return gap.constant == 0 ? Overlap::surely : Overlap::never;
    }
    // An earlier turn set it only if the statement works ahead of the one that uses it.
    const bool ahead =
        trail.stride == 0 || (gap.constant % trail.stride == 0 && gap.constant / trail.stride > 0);
    return gap.constant != 0 && ahead ? Overlap::perhaps : Overlap::never;
}

Overlap overlap_of(const Statement& statement, const Variable& wanted, const Trail& trail) {
    const Setting setting(statement);
    Overlap overlap = statement.is(Keyword::restore) || (setting.moves_window && wanted.suffix)
                          ? Overlap::surely
                          : Overlap::never;
    for (const Variable* target : setting.targets) {
        overlap = std::max(overlap, overlap_of(*target, setting.whole_groups, wanted, trail));
    }
    return overlap;
}

/// Goes back over a statement. `repeated` is its cycle, if it is a repeat that went round again.
void pass_indices(Trail& trail, const Variable& wanted, const Statement& earlier,
                  const Cycle* repeated) {
    if (repeated != nullptr) {
        trail.pass(wanted, repeated->index.letter, repeated->step);
    } else if (const auto* cycle = earlier.as<Cycle>()) {
        trail.pass(wanted, cycle->index.letter, std::nullopt);
    } else if (const auto* index = std::get_if<Index>(earlier.target())) {
        std::optional<IndexExpression> step;
        if (const auto* assignment = earlier.as<Assignment>()) {
            step = *assignment->value.as_indices() - IndexExpression::of(index->letter);
        }
        trail.pass(wanted, index->letter, step && step->is_constant() ? step : std::nullopt);
    }
}

} // namespace

void add_variables(const Expression& expression, std::vector<const Variable*>& variables) {
    const auto add = [&](const Factor& factor) {
        if (const auto* variable = std::get_if<Variable>(&factor)) {
            variables.push_back(variable);
        }
    };
    for (const Term& term : expression.terms) {
        ranges::for_each(term.factors, add);
        if (term.divisor) {
            add(*term.divisor);
        }
    }
}

Setting::Setting(const Statement& statement) {
    if (const auto* variable = std::get_if<Variable>(statement.target())) {
        targets.push_back(variable);
    }
    if (const auto* assignment = statement.as<Assignment>()) {
        work_out(assignment->value, assignment->rounded);
    } else if (const auto* call = statement.as<Call>()) {
        take(*call);
    } else if (const auto* order = statement.as<MachineOrder>()) {
        const auto* operand = std::get_if<Variable>(std::get_if<Factor>(&order->operand));
        if (operand != nullptr && order->digits / 10 == 41) {
            targets.push_back(operand);
            whole_groups = true;
        }
    }
}

/// A copy, a change of sign and a quotient take no rounded order.
void Setting::work_out(const Expression& value, bool rounded) {
    rounds =
        rounds || (rounded && (value.terms.size() > 1 || value.terms.front().factors.size() > 1));
    add_variables(value, sources);
}

void Setting::take(const Call& call) {
    const Routine routine = call.routine;
    if (routine == Routine::intpt || routine == Routine::sign || routine == Routine::parity) {
        return;
    }
    rounds =
        (routine == Routine::poly || routine == numbered_routine(25)) && !call.unrounded_within;
    moves_window = routine <= numbered_routine(4);
    whole_groups = routine <= Routine::last_numbered && !call.target;
    for (const Argument& argument : call.arguments) {
        if (argument.kind == Argument::Kind::place && !call.target) {
            add_variables(argument.expression, targets);
        } else if (!whole_groups) {
            work_out(argument.expression, call.rounded);
        }
    }
}

Origins::Origins(std::span<const Statement> statements, const Flow& flow, Search& search)
    : statements_(statements), search_(search), entry_(flow.entry),
      predecessors_(flow.successors.size()) {
    for (std::size_t block = 0; block < flow.successors.size(); ++block) {
        // The flow lets a machine order jump anywhere, which would bring false alarms.
        const bool order = block < statements.size() && statements[block].as<MachineOrder>();
        for (const std::size_t next : flow.successors[block]) {
            if (!order || next < statements.size()) {
                predecessors_[next].push_back(block);
            }
        }
    }
}

const std::vector<std::size_t>& Origins::of(std::size_t block, const Variable& variable) {
    if (const auto known = found_.find(&variable); known != found_.end()) {
        return known->second;
    }
    std::vector<std::size_t> origins;
    std::vector<Trail> waiting{{block}};
    std::set<Trail> seen;
    for (std::size_t next = 0; next < waiting.size(); ++next) {
        const Trail later = waiting[next];
        if (later.block == entry_) {
            origins.push_back(start);
        }
        for (const std::size_t earlier : predecessors_[later.block]) {
            search_.step();
            Trail trail = later;
            trail.block = earlier;
            Overlap overlap = Overlap::never;
            if (earlier < statements_.size()) {
                const Statement& statement = statements_[earlier];
                const bool goes_round = statement.is(Keyword::repeat) && later.block <= earlier;
                pass_indices(trail, variable, statement,
                             goes_round ? statements_[later.block - 1].as<Cycle>() : nullptr);
                overlap = overlap_of(statement, variable, trail);
            }
            if (!seen.insert(trail).second) {
                continue;
            }
            if (overlap != Overlap::never) {
                origins.push_back(earlier);
            }
            if (overlap != Overlap::surely) {
                waiting.push_back(trail);
            }
        }
    }
    return found_[&variable] = std::move(origins);
}

} // namespace mercury::autocode
