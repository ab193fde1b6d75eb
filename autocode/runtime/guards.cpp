#include "autocode/runtime/guards.hpp"

#include "autocode/runtime/source_map.hpp"

#include <algorithm>
#include <fmt/format.h>

namespace mercury::autocode {
namespace {

/// The value that an index expression would have if indices did not wrap round.
double true_value(const IndexExpression& expression, const Core& core) {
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

int least_allowed(const Guard& guard) {
    return guard.group ? 0 : -512;
}

int count_allowed(const Guard& guard) {
    return guard.group ? guard.group->count : 1024;
}

bool fails(const Guard& guard, const Machine& machine) {
    const double above_least = true_value(guard.value, machine.core) - least_allowed(guard);
    return (above_least < 0 || above_least >= count_allowed(guard)) &&
           !(guard.if_cycle_goes_on && machine.registers.st == 0);
}

/// The present values of a cycle's index, step and limit.
struct CycleNumbers {
    char letter = 'i';
    double index = 0;
    double step = 0;
    double limit = 0;
};

/// `repeat` is the guard on a cycle's jump back. Nothing, if control is outside that cycle.
std::optional<CycleNumbers> cycle_of(const Guard& repeat, const Chapter& chapter,
                                     const Machine& machine) {
    const MediumAddress top{order_at(chapter.image, repeat.at).n};
    const MediumAddress control = machine.registers.control;
    // The line that opens a cycle has guards on its first value and then on its limit.
    const auto limit =
        std::find_if(chapter.guards.rbegin(), chapter.guards.rend(), [&](const Guard& each) {
            return each.at < top && each.position == repeat.position;
        });
    if (control < top || control > repeat.at || limit == chapter.guards.rend()) {
        return std::nullopt;
    }
    // The first index that the cycle's orders store is the one that it counts with.
    for (MediumAddress address = top; address < control; address = address + 1) {
        for (char letter = 'i'; letter <= 't'; ++letter) {
            if (order_at(chapter.image, address) ==
                Order::make(21, 0, index_address(letter).value)) {
                const double index = true_value(IndexExpression::of(letter), machine.core);
                return CycleNumbers{letter, index, true_value(repeat.value, machine.core) - index,
                                    true_value(limit->value, machine.core)};
            }
        }
    }
    return std::nullopt;
}

/// A remedy that names the innermost cycle to have stepped over its limit. Empty if none has.
std::string missed_limit(const Guard& broken, const Chapter& chapter, const Machine& machine) {
    for (const Guard& guard : chapter.guards) {
        const std::optional<CycleNumbers> cycle =
            guard.if_cycle_goes_on ? cycle_of(guard, chapter, machine) : std::nullopt;
        if (cycle && (&guard == &broken || (cycle->limit - cycle->index) * cycle->step < 0)) {
            return fmt::format("The cycle's steps have missed its limit: {} is {:.10g}, the step "
                               "is {:.10g} and the limit is {:.10g}. A cycle ends only when its "
                               "index equals the limit.",
                               cycle->letter, cycle->index, cycle->step, cycle->limit);
        }
    }
    return {};
}

std::string complaint(const Guard& guard, const Core& core) {
    const double value = true_value(guard.value, core);
    return guard.group
               ? fmt::format("the suffix is {1:.10g}, and only {0}0 to {0}{2} are reserved",
                             letter_name(guard.group->letter), value, guard.group->count - 1)
               : fmt::format("{:.10g} does not fit in an index, which holds -512 to 511", value);
}

} // namespace

std::optional<Diagnostic> broken_guard(const Program& program, const Machine& machine) {
    const Chapter* chapter = current_chapter(program, machine.core);
    if (chapter == nullptr) {
        return std::nullopt;
    }
    const MediumAddress control = machine.registers.control;
    auto guard = std::partition_point(chapter->guards.begin(), chapter->guards.end(),
                                      [control](const Guard& each) { return each.at < control; });
    for (; guard != chapter->guards.end() && guard->at == control; ++guard) {
        if (fails(*guard, machine)) {
            return Diagnostic{Severity::error, guard->position, complaint(*guard, machine.core),
                              missed_limit(*guard, *chapter, machine)};
        }
    }
    return std::nullopt;
}

GuardTable::GuardTable(const Chapter* chapter) {
    if (chapter == nullptr) {
        return;
    }
    auto guard = chapter->guards.begin();
    for (int address = 0; address <= short_mask; ++address) {
        for (; guard != chapter->guards.end() && guard->at.value <= address; ++guard) {
            if (const std::optional<Bound> bound = bound_of(*guard)) {
                bounds_.push_back(*bound);
            }
        }
        first_[static_cast<std::size_t>(address) + 1] = static_cast<std::uint32_t>(bounds_.size());
    }
}

bool GuardTable::is_broken(const Guard& guard, const Machine& machine) {
    return fails(guard, machine);
}

std::optional<GuardTable::Bound> GuardTable::bound_of(const Guard& guard) {
    const auto small = [](std::int64_t number) { return number > -65'536 && number < 65'536; };
    const IndexExpression& value = guard.value;
    Bound bound{&guard};
    if (value.terms.size() > bound.terms.size() || !small(value.constant)) {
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
    const bool safe = value.is_constant() ? static_cast<unsigned>(bound.constant) < bound.count
                                          : !guard.group && value.lone_index();
    return safe ? std::nullopt : std::optional(bound);
}

} // namespace mercury::autocode
