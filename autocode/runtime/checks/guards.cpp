#include "autocode/runtime/checks/guards.hpp"

#include "emu/support/ranges.hpp"

#include <fmt/format.h>

namespace mercury::autocode {
namespace {

int least_allowed(const Guard& guard) {
    return guard.group ? 0 : -512;
}

int count_allowed(const Guard& guard) {
    return guard.group ? guard.group->count : 1024;
}

/// What the machine makes of an index expression.
int held_value(const IndexExpression& expression, const Core& core) {
    int sum = to_short(expression.constant);
    for (const IndexExpression::Term& term : expression.terms) {
        int product = to_short(term.coefficient);
        for (const char letter : term.indices) {
            product = to_short(product * core.get(index_address(letter)));
        }
        sum += product;
    }
    return to_signed(to_short(sum));
}

/// Whether the next step of a cycle that is to go on leads past its limit, or no nearer to it.
bool misses_limit(const CycleOrders& cycle, const Core& core) {
    const int step = held_value(cycle.step, core);
    const int left = held_value(cycle.last, core) - to_signed(core.get(index_address(cycle.index)));
    return step == 0 || (step > 0 ? left < step : left > step);
}

Diagnostic missed_limit(const CycleOrders& cycle, const Core& core) {
    return {
        Severity::warning,
        {},
        fmt::format("this cycle has missed its limit: {} is {}, the step is {} and the limit is {}",
                    cycle.index, to_signed(core.get(index_address(cycle.index))),
                    held_value(cycle.step, core), held_value(cycle.last, core)),
        "A cycle is obeyed at least once, and ends only when its index equals the limit. Give "
        "it a limit that the steps reach, or jump round it when there is nothing to do."};
}

} // namespace

GuardTable::GuardTable(const Chapter& chapter) : chapter_(&chapter) {
    auto guard = chapter.guards.begin();
    for (int address = 0; address <= short_mask; ++address) {
        for (; guard != chapter.guards.end() && guard->at.value <= address; ++guard) {
            if (guard->use != Guard::Use::end_of_run) {
                bounds_.push_back(bound_of(*guard));
            }
        }
        first_[static_cast<std::size_t>(address) + 1] = static_cast<std::uint32_t>(bounds_.size());
    }
}

double GuardTable::true_value(const IndexExpression& expression, const Core& core) {
    auto sum = static_cast<double>(expression.constant);
    for (const IndexExpression::Term& term : expression.terms) {
        auto product = static_cast<double>(term.coefficient);
        for (const char letter : term.indices) {
            product *= to_signed(core.get(index_address(letter)));
        }
        sum += product;
    }
    return sum;
}

bool GuardTable::is_broken(const Bound& bound, const Machine& machine) {
    const Guard& guard = *bound.guard;
    if (guard.if_cycle_goes_on && machine.registers.st == 0) {
        return false;
    }
    if (bound.cycle != nullptr) {
        return misses_limit(*bound.cycle, machine.core);
    }
    const double above_least = true_value(guard.value, machine.core) - least_allowed(guard);
    return above_least < 0 || above_least >= count_allowed(guard);
}

std::optional<Diagnostic>
GuardTable::first_broken(const Machine& machine,
                         const std::function<bool(const Guard&)>& wanted) const {
    for (const Bound& bound : at(machine.registers.control)) {
        if (const Guard& guard = *bound.guard; is_broken(bound, machine) && wanted(guard)) {
            const double value = true_value(guard.value, machine.core);
            const Diagnostic words =
                bound.cycle != nullptr ? missed_limit(*bound.cycle, machine.core)
                : guard.group          ? stray_suffix(*guard.group, value, chapter_->groups)
                                       : wrapped_index(value);
            return Diagnostic{Severity::error, guard.position, words.message, words.remedy};
        }
    }
    return std::nullopt;
}

GuardTable::Bound GuardTable::bound_of(const Guard& guard) const {
    const auto small = [](std::int64_t number) { return number > -65'536 && number < 65'536; };
    const IndexExpression& value = guard.value;
    Bound bound{&guard};
    if (const auto cycle = ranges::find(chapter_->cycles, guard.at, &CycleOrders::repeat);
        cycle != chapter_->cycles.end()) {
        bound.cycle = &*cycle;
    }
    if (bound.cycle != nullptr || value.terms.size() > bound.terms.size() ||
        !small(value.constant)) {
        return bound;
    }
    for (std::size_t which = 0; which < value.terms.size(); ++which) {
        const IndexExpression::Term& term = value.terms[which];
        if (term.indices.size() != 1 || !small(term.coefficient)) {
            return bound;
        }
        bound.terms[which] = {index_address(term.indices.front()),
                              static_cast<int>(term.coefficient)};
    }
    bound.constant = static_cast<int>(value.constant) - least_allowed(guard);
    bound.count = static_cast<unsigned>(count_allowed(guard));
    return bound;
}

} // namespace mercury::autocode
