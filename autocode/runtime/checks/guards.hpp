// Tests the translator's guards: that a suffix stays in its group, that a value fits an index, and
// that a cycle does not miss its limit.
#pragma once

#include "autocode/translate/program.hpp"
#include "emu/machine.hpp"

#include <array>
#include <functional>
#include <vector>

namespace mercury::autocode {

/// One chapter's guards, made quick to test. Each function is about the order at control.
class GuardTable {
public:
    /// The chapter must outlive this.
    explicit GuardTable(const Chapter& chapter);

    /// The error, if the order is about to break a guard that is `wanted`.
    std::optional<Diagnostic> first_broken(const Machine& machine,
                                           const std::function<bool(const Guard&)>& wanted) const;

    /// Gives `visit` each guard on a suffix that is within its group, and the variable's address.
    template <class Visit>
    void each_variable(const Machine& machine, Visit visit) const {
        for (const Bound& bound : at(machine.registers.control)) {
            const Guard& guard = *bound.guard;
            const double suffix = guard.group ? true_value(guard.value, machine.core) : -1;
            if (suffix >= 0 && suffix < guard.group->count) {
                visit(guard, guard.group->first + static_cast<int>(suffix));
            }
        }
    }

    /// A quick first test, for whether any is broken.
    bool may_break(const Machine& machine) const {
        for (const Bound& bound : at(machine.registers.control)) {
            int sum = bound.constant;
            for (const Bound::Term& term : bound.terms) {
                sum += term.coefficient * to_signed(machine.core.get(term.index));
            }
            if (static_cast<unsigned>(sum) >= bound.count && is_broken(bound, machine)) {
                return true;
            }
        }
        return false;
    }

private:
    /// A guard as `constant` plus multiples of two indices. It holds if that sum is at least 0 and
    /// below `count`. One that has no such form has a `count` of 0, and so is always tested in
    /// full.
    struct Bound {
        struct Term {
            ShortAddress index{};
            int coefficient = 0;
        };

        const Guard* guard = nullptr;
        const CycleOrders* cycle = nullptr; ///< Whose repeat it is on.
        std::array<Term, 2> terms{};
        int constant = 0;
        unsigned count = 0;
    };

    /// The value that an index expression would have if indices did not wrap round.
    static double true_value(const IndexExpression& expression, const Core& core);
    static bool is_broken(const Bound& bound, const Machine& machine);
    Bound bound_of(const Guard& guard) const;

    std::span<const Bound> at(MediumAddress address) const {
        const auto which = static_cast<std::size_t>(address.value);
        return {bounds_.data() + first_[which], bounds_.data() + first_[which + 1]};
    }

    const Chapter* chapter_;
    std::vector<Bound> bounds_;
    std::array<std::uint32_t, short_mask + 2> first_{}; ///< Into bounds_, by address.
};

} // namespace mercury::autocode
