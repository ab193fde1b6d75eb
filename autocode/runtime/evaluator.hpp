// Evaluates an Autocode right-hand side for the debugger and the prompt. It gives the value that a
// program would get, and changes nothing in the machine.
//
// The text is read by the translator's parser. A φ function is translated, and obeyed on a copy of
// the machine. An expression may be in a breakpoint's condition, tested millions of times, so it is
// worked out here, by the same steps as the translator's orders and so to the same bits.
#pragma once

#include "autocode/runtime/checking.hpp"
#include "autocode/syntax/scanner.hpp"
#include "autocode/syntax/statement.hpp"
#include "autocode/translate/program.hpp"
#include "emu/machine.hpp"

namespace mercury::autocode {

/// The main variables that a letter stands for now: those that the chapter in core reserves, or
/// else a chapter that called it, or else any chapter. Null if none reserves the letter.
const Group* group_in_view(const Program& program, const Core& core, char letter);
/// That group for every letter, beginning with those of the chapter in core. They may overlap.
std::vector<Group> groups_in_view(const Program& program, const Core& core);
/// The first group with that letter in any chapter, or null.
const Group* group_anywhere(const Program& program, char letter);

class Evaluator {
public:
    /// What a value is worked out from.
    struct Context {
        const Program& program;
        const Machine& machine;
        Checking checking = Checking::off; ///< Of a suffix outside its group.
        Diagnostics* warnings = nullptr;   ///< Receives those, and any that a φ function gives.
    };

    /// The text is what would follow `z ≈`. If it begins with =, it is rounded as after `z =`.
    /// Throws a SourceError if a program could not have it, or if it gives no value.
    Evaluator(std::string_view text, const Program& program, Diagnostics& warnings);

    /// Throws a Fault where the program would stop.
    Word value(const Context& context) const;
    /// Where a main variable lies. Throws a Fault if that is outside the core.
    static LongAddress address_of(const Variable& variable, const Context& context);

    /// Null for a φ function.
    const Expression* expression() const { return std::get_if<Expression>(&read_); }
    /// Whether it names no variable and no index.
    bool is_constant() const;

private:
    /// A factor, with its number already in the machine's form.
    using Operand = std::variant<Word, Index, Variable>;
    struct Product {
        std::vector<Operand> factors; ///< In the order in which they are multiplied.
        std::optional<Operand> divisor;
        bool negative = false;
        bool subtracted = false; ///< One order takes it from the sum, and it is not negated first.
    };

    static Product prepare(Term term, bool first);
    static Word fetch(const Operand& operand, const Context& context);
    Word multiply_out(const Product& product, const Context& context) const;

    std::variant<Expression, Call> read_;
    std::vector<Product> products_;
    bool rounded_ = false;
};

/// Whether a jump on this relation would be taken. The machine decides by an unrounded subtraction.
bool jump_is_taken(Word left, Condition::Relation relation, Word right);

} // namespace mercury::autocode
