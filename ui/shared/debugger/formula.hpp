// What a user types to name a place or work out a value: Autocode, which means what it would in
// the program, with registers ($a, $b1), aux(N), long(P.L), short(P.L) and
// assembler labels besides. Text that cannot be used is a BadInput.
#pragma once

#include "autocode/runtime/checking.hpp"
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

/// Without its comments, or a ? at the end. Each character that is left keeps its column.
std::string on_one_line(std::string_view text);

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
                                          : evaluate(job, machine, warnings);
    }
    /// The value as the accumulator would hold it.
    Word word(const job::Job& job, const Machine& machine, Diagnostics* warnings = nullptr) const;
    /// Nothing, unless the formula is one name and nothing else.
    std::optional<Place> place(const job::Job& job, const Machine& machine) const;

private:
    friend class Condition;

    void read_autocode(std::string_view text, const job::Job& job, Diagnostics& warnings);
    double evaluate(const job::Job& job, const Machine& machine, Diagnostics* warnings) const;

    std::optional<autocode::Evaluator> autocode_;
    std::optional<Place> fixed_;   ///< Set if the formula is a name that never moves.
    std::optional<double> number_; ///< Set if it is a constant.
    bool auxiliary_ = false;       ///< The Autocode gives an auxiliary address.
    autocode::Checking checking_ = autocode::Checking::off; ///< Of suffixes.
};

/// A suffix is worked out now: `xi` is the variable that i picks in this machine.
Place parse_place(std::string_view text, const job::Job& job, const Machine& machine);

} // namespace mercury::debugger
