// What a user types to name a place, work out a value or state a condition: Autocode, which means
// what it would in the program, with registers ($a, $b1), aux(N), long(P.L), short(P.L) and
// assembler labels besides. Text that cannot be used is a BadInput.
#pragma once

#include "autocode/runtime/evaluator.hpp"
#include "emu/fault.hpp"
#include "ui/shared/debugger/addresses.hpp"
#include "ui/shared/debugger/place.hpp"

namespace mercury::debugger {

/// A BadInput that keeps its column and its remedy apart, for whoever can show them.
struct BadFormula : BadInput {
    explicit BadFormula(Diagnostic fault);

    Diagnostic diagnostic;
};

enum class Notation {
    debugger,
    autocode, ///< Nothing but what a program could have, as at the prompt: $a is π times a.
};

/// A value that can be worked out again and again, as the machine changes.
class Formula {
public:
    /// Without `warnings` to say how it was read, a number such as 2e-3 that could equally be
    /// Autocode is refused.
    Formula(std::string_view text, const job::Job& job, Notation notation = Notation::debugger,
            Diagnostics* warnings = nullptr);

    double value(const job::Job& job, const Machine& machine,
                 Diagnostics* warnings = nullptr) const {
        if (number_) {
            return *number_;
        }
        return fixed_ && in_core(*fixed_) ? number_in_core(machine.core, *fixed_)
                                          : reckon(job, machine, warnings);
    }
    /// The value as the accumulator would hold it.
    Word word(const job::Job& job, const Machine& machine, Diagnostics* warnings = nullptr) const;
    /// Nothing, unless the formula is one name and nothing else.
    std::optional<Place> place(const job::Job& job, const Machine& machine) const;

private:
    friend class Condition;

    void read_autocode(std::string_view text, const job::Job& job, Diagnostics& warnings);
    double reckon(const job::Job& job, const Machine& machine, Diagnostics* warnings) const;

    std::optional<autocode::Evaluator> autocode_;
    std::optional<Place> fixed_;   ///< Set if the formula is a name that never moves.
    std::optional<double> number_; ///< Set if it is a constant.
    bool auxiliary_ = false;       ///< The Autocode gives an auxiliary address.
    bool check_ = false;           ///< A suffix must stay within its group.
};

/// Comparisons joined by `and`: `i = 3 and x > 0.5`. An empty one always holds.
class Condition {
public:
    Condition() = default;
    Condition(std::string_view text, const job::Job& job, Notation notation = Notation::debugger,
              Diagnostics* warnings = nullptr);

    /// Values that agree to about eight figures are equal. One that cannot be worked out holds, so
    /// that the run stops where the user can see why.
    [[gnu::always_inline]] bool holds(const job::Job& job, const Machine& machine) const {
        if (prefilter_) {
            const double value = number_in_core(machine.core, prefilter_->place);
            if (value < prefilter_->least || value > prefilter_->most) {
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
        autocode::Condition::Relation relation;
        Formula right;
        std::array<bool, 3> accepts; ///< Less, equal and greater.

        bool holds_exactly(const job::Job& job, const Machine& machine) const;
    };

    /// The condition may be tested at every turn of a loop. If it begins by comparing a place with
    /// a number, this is the range outside which it fails.
    struct Prefilter {
        Place place;
        double least = 0;
        double most = 0;
    };

    void add(Formula left, char32_t sign, Formula right, const job::Job& job,
             Diagnostics* warnings);
    void make_sieve(const Comparison& first);
    bool test(const job::Job& job, const Machine& machine) const;

    std::string text_;
    std::optional<Prefilter> prefilter_;
    std::vector<Comparison> comparisons_;
};

/// Whether the text compares anything.
bool is_condition(std::string_view text);

struct Answer {
    std::string text;               ///< A value in decimal, or "true" or "false".
    std::optional<double> number{}; ///< Nothing, for a condition.
    Diagnostics warnings{};
};

/// What a formula or a condition comes to now.
Answer evaluate(std::string_view text, const job::Job& job, const Machine& machine,
                Notation notation = Notation::debugger);

/// A suffix is worked out now: `xi` is the variable that i picks in this machine.
Place parse_place(std::string_view text, const job::Job& job, const Machine& machine);

} // namespace mercury::debugger
