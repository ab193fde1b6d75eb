#include "autocode/translate/rounding.hpp"

#include "autocode/translate/flow.hpp"
#include "emu/support/ranges.hpp"

#include <deque>
#include <fmt/format.h>
#include <set>

namespace mercury::autocode {
namespace {

/// Far more than any real program needs. It bounds the time spent on one that is not.
constexpr int most_search_steps = 500'000;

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

bool is_same_name(const Variable& a, const Variable& b) {
    return a.letter == b.letter && a.primed == b.primed && a.suffix == b.suffix;
}

bool in_same_group(const Variable& a, const Variable& b) {
    return a.letter == b.letter && a.suffix && b.suffix;
}

/// What a statement does to variables.
struct Setting {
    std::vector<const Variable*> targets;
    bool whole_groups = false; ///< It may set any member of their groups.
    bool moves_window = false; ///< It may fill any main variables from the drum.
    std::vector<const Variable*> sources;
    bool rounds = false;

    explicit Setting(const Statement& statement) {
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
    void work_out(const Expression& value, bool rounded) {
        rounds = rounds ||
                 (rounded && (value.terms.size() > 1 || value.terms.front().factors.size() > 1));
        add_variables(value, sources);
    }

    void take(const Call& call) {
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
};

/// Goes backwards from a test, through copies and exact arithmetic, in search of a rounding.
class RoundingSearch {
public:
    RoundingSearch(std::span<const Statement> statements, const Flow& flow)
        : statements_(statements), predecessors_(flow.successors.size()) {
        for (std::size_t block = 0; block < flow.successors.size(); ++block) {
            // The flow lets a machine order jump anywhere, which would bring false alarms.
            const bool order = is_statement(block) && statements[block].as<MachineOrder>();
            for (const std::size_t next : flow.successors[block]) {
                if (!order || is_statement(next)) {
                    predecessors_[next].push_back(block);
                }
            }
        }
    }

    /// The nearest statement whose rounding `variable` may hold on reaching `block`, or null.
    const Statement* origin(std::size_t block, const Variable& variable) {
        seen_.clear();
        waiting_.clear();
        look_before(block, variable);
        for (; !waiting_.empty(); waiting_.pop_front()) {
            const auto [earlier, wanted] = waiting_.front();
            if (!is_statement(earlier)) {
                look_before(earlier, *wanted);
            } else if (passes_rounding(earlier, *wanted)) {
                return &statements_[earlier];
            }
        }
        return nullptr;
    }

private:
    bool is_statement(std::size_t block) const { return block < statements_.size(); }

    void look_before(std::size_t block, const Variable& variable) {
        for (const std::size_t earlier : predecessors_[block]) {
            if (steps_ == most_search_steps) {
                return;
            }
            ++steps_;
            if (seen_.emplace(earlier, &variable).second) {
                waiting_.emplace_back(earlier, &variable);
            }
        }
    }

    /// Whether the statement rounds the variable. If not, says where to look next.
    bool passes_rounding(std::size_t block, const Variable& wanted) {
        const Setting setting(statements_[block]);
        bool surely_set =
            statements_[block].is(Keyword::restore) || (setting.moves_window && wanted.suffix);
        bool perhaps_set = false;
        for (const Variable* target : setting.targets) {
            const bool grouped = in_same_group(*target, wanted);
            const bool same = is_same_name(*target, wanted) || (grouped && setting.whole_groups);
            surely_set = surely_set || same;
            perhaps_set =
                perhaps_set || same ||
                (grouped && !(target->suffix->is_constant() && wanted.suffix->is_constant()));
        }
        if (!surely_set) {
            look_before(block, wanted);
        }
        for (std::size_t which = 0; perhaps_set && which < setting.sources.size(); ++which) {
            look_before(block, *setting.sources[which]);
        }
        return perhaps_set && setting.rounds;
    }

    using Question = std::pair<std::size_t, const Variable*>; ///< Is it rounded after this block?

    std::span<const Statement> statements_;
    std::vector<std::vector<std::size_t>> predecessors_;
    std::set<Question> seen_;
    std::deque<Question> waiting_;
    int steps_ = 0;
};

std::vector<const Variable*> tested_for_equality(const Statement& statement) {
    std::vector<const Variable*> variables;
    const auto* jump = statement.as<Jump>();
    if (jump != nullptr && jump->condition && jump->condition->is_equality()) {
        add_variables(jump->condition->left, variables);
        add_variables(jump->condition->right, variables);
    }
    return variables;
}

Diagnostic rounding_warning(const Variable& variable, Position origin, bool typed) {
    const bool has_line = !typed && origin.file == variable.position.file;
    return {Severity::warning, variable.position,
            fmt::format("this is tested for exact equality, but comes from rounded arithmetic{}",
                        has_line ? fmt::format(" on line {}", origin.line) : ""),
            "Rounding forces the last bit to 1, so even 1 + 1 is not 2. Work out whole numbers "
            "with ≈, which is exact; test others with ≥, or with check (x, y, e, 7)."};
}

} // namespace

Diagnostics warnings_of_rounding(const ParsedTape& tape) {
    const bool tests = ranges::any_of(
        tape.statements, [](const Statement& each) { return !tested_for_equality(each).empty(); });
    const std::optional<Flow> flow = tests ? trace_flow(tape) : std::nullopt;
    if (!flow) {
        return {};
    }
    Diagnostics warnings;
    RoundingSearch search(tape.statements, *flow);
    for (std::size_t block = 0; block < tape.statements.size(); ++block) {
        for (const Variable* variable : tested_for_equality(tape.statements[block])) {
            if (const Statement* origin = search.origin(block, *variable)) {
                warnings.push_back(rounding_warning(*variable, origin->position, tape.typed));
                break;
            }
        }
    }
    return warnings;
}

} // namespace mercury::autocode
