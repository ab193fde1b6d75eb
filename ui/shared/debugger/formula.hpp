// What a user types to name a place, work out a value or state a condition: Autocode's own names
// and expressions, with registers ($a, $b1), aux(N), long(P.L), short(P.L) and assembler labels.
// Text that cannot be used is a BadInput.
#pragma once

#include "ui/shared/debugger/place.hpp"

namespace mercury::debugger {

/// A suffix is worked out now: `xi` is the variable that i picks in this machine.
Place parse_place(std::string_view text, const job::Job& job, const Machine& machine);

/// `27`, `15.10` or an assembler label. A trailing + picks the second short.
ShortAddress parse_address(std::string_view text, const job::Job& job);

/// A label of machine code, in either form.
struct Label {
    ShortAddress address;
    bool is_long = false;                       ///< What was assembled there.
    const ferranti::Chapter* chapter = nullptr; ///< Only in Ferranti's form.
};
/// `total`, `v3`, or `v3/7` and `v/7` for routine 7. Nothing, if the text is no label.
std::optional<Label> find_label(std::string_view text, const job::Job& job);

/// Throws if the text is a label whose chapter is not in core, so that another's word lies there.
void require_in_core(std::string_view text, const job::Job& job, const Machine& machine);

/// A value that can be worked out again and again, as the machine changes.
class Formula {
public:
    Formula(std::string_view text, const job::Job& job);

    double value(const job::Job& job, const Machine& machine) const {
        if (number_) {
            return *number_;
        }
        return fixed_ && in_core(*fixed_) ? number_in_core(machine.core, *fixed_)
                                          : reckon(job, machine);
    }
    /// Nothing, unless the formula is one name and nothing else.
    std::optional<Place> place(const job::Job& job, const Machine& machine) const;

private:
    friend class Condition;

    double reckon(const job::Job& job, const Machine& machine) const;

    autocode::Expression expression_;
    std::optional<Place> fixed_;   ///< In place of the expression.
    std::optional<double> number_; ///< Likewise.
    bool auxiliary_ = false;       ///< The expression is an auxiliary address.
};

/// Comparisons joined by `and`: `i = 3 and x > 0.5`. An empty one always holds.
class Condition {
public:
    Condition() = default;
    Condition(std::string_view text, const job::Job& job);

    /// Values that agree to about eight figures are equal. One that cannot be worked out holds, so
    /// that the run stops where the user can see why.
    [[gnu::always_inline]] bool holds(const job::Job& job, const Machine& machine) const {
        if (sieve_) {
            const double value = number_in_core(machine.core, sieve_->place);
            if (value < sieve_->least || value > sieve_->most) {
                return false;
            }
        }
        return test(job, machine);
    }
    /// As a jump in the program would find it: to the last bit of a long.
    bool holds_exactly(const job::Job& job, const Machine& machine) const;
    const std::string& text() const { return text_; }

private:
    struct Comparison {
        Formula left;
        Formula right;
        std::array<bool, 3> accepts; ///< Less, equal and greater.
    };

    /// The condition may be tested at every turn of a loop. If it begins by comparing a place with
    /// a number, this is the range outside which it fails.
    struct Sieve {
        Place place;
        double least = 0;
        double most = 0;
    };

    void make_sieve(const Comparison& first);
    bool test(const job::Job& job, const Machine& machine) const;

    std::string text_;
    std::optional<Sieve> sieve_;
    std::vector<Comparison> comparisons_;
};

/// The value of a formula in decimal, or of a condition as "true" or "false".
std::string evaluate(std::string_view text, const job::Job& job, const Machine& machine);

} // namespace mercury::debugger
