// --check: catches a suffix that leaves its group of variables, and a value too large for an index.
// The translator notes each such risk as a Guard, which is tested here before its order is obeyed.
#pragma once

#include "autocode/translate/program.hpp"
#include "emu/machine.hpp"

#include <array>
#include <vector>

namespace mercury::autocode {

/// The error, if the next order is about to break a guard.
std::optional<Diagnostic> broken_guard(const Program& program, const Machine& machine);

/// One chapter's guards, made quick to test. Those that cannot be broken are left out.
class GuardTable {
public:
    /// The chapter, which may be null, must outlive this.
    explicit GuardTable(const Chapter* chapter = nullptr);

    bool guards(MediumAddress address) const { return !at(address).empty(); }

    /// A quick first test. It never misses what broken_guard() would find, and seldom errs
    /// otherwise.
    bool may_break(const Machine& machine) const {
        for (const Bound& bound : at(machine.registers.control)) {
            int sum = bound.constant;
            for (const Bound::Term& term : bound.terms) {
                sum += term.coefficient * to_signed(machine.core.get(term.index));
            }
            if (static_cast<unsigned>(sum) >= bound.count && is_broken(*bound.guard, machine)) {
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
        std::array<Term, 2> terms{};
        int constant = 0;
        unsigned count = 0;
    };

    static bool is_broken(const Guard& guard, const Machine& machine);
    static std::optional<Bound> bound_of(const Guard& guard);

    std::span<const Bound> at(MediumAddress address) const {
        const auto which = static_cast<std::size_t>(address.value);
        return {bounds_.data() + first_[which], bounds_.data() + first_[which + 1]};
    }

    std::vector<Bound> bounds_;
    std::array<std::uint32_t, short_mask + 2> first_{}; ///< Into bounds_, by address.
};

} // namespace mercury::autocode
