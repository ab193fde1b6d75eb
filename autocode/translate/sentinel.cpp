#include "autocode/translate/sentinel.hpp"

#include "autocode/translate/search.hpp"
#include "emu/support/ranges.hpp"

#include <set>
#include <utility>

namespace mercury::autocode {
namespace {

bool reads_tape(const Statement& statement) {
    constexpr std::array routines{Routine::read_number, Routine::read_index, numbered_routine(9),
                                  numbered_routine(10)};
    return statement.as<Call>() && ranges::count(routines, statement.as<Call>()->routine) > 0;
}

/// For each block, whether control can come from it to a statement that reads.
std::vector<bool> find_reading_ahead(std::span<const Statement> statements, const Flow& flow) {
    std::vector<std::vector<std::size_t>> predecessors(flow.successors.size());
    std::vector<std::size_t> waiting;
    for (std::size_t block = 0; block < flow.successors.size(); ++block) {
        for (const std::size_t next : flow.successors[block]) {
            predecessors[next].push_back(block);
        }
        if (block < statements.size() && reads_tape(statements[block])) {
            waiting.push_back(block);
        }
    }
    std::vector<bool> ahead(flow.successors.size());
    for (std::size_t next = 0; next < waiting.size(); ++next) {
        if (const std::size_t block = waiting[next]; !ahead[block]) {
            ahead[block] = true;
            waiting.insert(waiting.end(), predecessors[block].begin(), predecessors[block].end());
        }
    }
    return ahead;
}

bool uses_letter(const Statement& statement, const std::set<char>& letters) {
    const auto in_factor = [&](const Factor& factor) {
        const auto* variable = std::get_if<Variable>(&factor);
        const auto* index = std::get_if<Index>(&factor);
        return letters.contains(variable ? variable->letter : index ? index->letter : '\0');
    };
    const auto in = [&](const Expression& expression) {
        return ranges::any_of(expression.terms, [&](const Term& term) {
            return ranges::any_of(term.factors, in_factor) ||
                   (term.divisor && in_factor(*term.divisor));
        });
    };
    if (const auto* jump = statement.as<Jump>()) {
        return in(jump->condition->left) || in(jump->condition->right);
    }
    if (const auto* check = statement.as<Check>()) {
        return in(check->x) || in(check->y);
    }
    if (const auto* call = statement.as<Call>()) {
        return ranges::any_of(call->arguments, in, &Argument::expression);
    }
    return statement.as<Assignment>() && in(statement.as<Assignment>()->value);
}

} // namespace

bool stops_at_sentinel(const ParsedTape& tape, const Flow& flow) {
    const std::vector<Statement>& statements = tape.statements;
    const std::vector<bool> reading_ahead = find_reading_ahead(statements, flow);
    bool found = ranges::any_of(statements, [](const Statement& each) {
        return each.as<MachineOrder>() && each.as<MachineOrder>()->digits / 10 == 60;
    });
    Search search(tape, flow);
    const auto examine = [&](std::size_t test) {
        const std::vector<std::size_t>& ways = flow.successors[test];
        if (!reading_ahead[test] ||
            ranges::all_of(ways, [&](auto way) { return reading_ahead[way]; })) {
            return;
        }
        const std::vector<std::size_t> loop =
            search.reached_from(ways, [&](std::size_t block) { return !reading_ahead[block]; });
        std::set<char> from_data;
        for (bool grown = ranges::count(loop, test) > 0; std::exchange(grown, false);) {
            for (const std::size_t block : loop) {
                const Statement& each = statements[block];
                if (each.target() && (reads_tape(each) || uses_letter(each, from_data))) {
                    const auto letter = [](const auto& place) { return place.letter; };
                    grown |= from_data.insert(std::visit(letter, *each.target())).second;
                }
            }
        }
        found = found || uses_letter(statements[test], from_data);
    };
    search.examine_each(
        [](const Statement& each) {
            return each.as<Check>() || (each.as<Jump>() && each.as<Jump>()->condition);
        },
        examine, "a sentinel");
    return found;
}

} // namespace mercury::autocode
