// Orders for expressions, which are worked out in A, and for the calls of native routines.
// They use S, B1 and places of their own in page 0. One of these serves one statement.
#pragma once

#include "autocode/translate/chapter_code.hpp"

namespace mercury::autocode {

class ExpressionCode {
public:
    explicit ExpressionCode(ChapterCode& code) : code_(code) {}

    /// A = value.
    void load(const Expression& value, bool rounded);
    /// A = left - right, unrounded.
    void load_difference(const Expression& left, const Expression& right);
    /// Where the value is, after working it out into `spare` if it is not a plain one.
    LongOperand in_a_long(const Expression& value, ShortAddress spare);
    /// From A for a variable, and from S for an index.
    void store(const Place& target);

    void call(const Call& call);

    /// The variable as an operand, after setting S to whatever part of its suffix is not constant.
    LongOperand operand(const Variable& variable, Guard::Use use);
    static LongOperand constant(double value);

    /// The variable's group; throws a SourceError if there is none.
    const Group& group_of(const Variable& variable) const;
    /// Holds the variable's suffix, plus `offset`, within its group: now, if it is a number.
    void guard_suffix(const Variable& variable, Guard::Use use, const IndexExpression& offset = {});

private:
    LongOperand operand(const Factor& factor, Guard::Use use = Guard::Use::read);
    void load(Index index);
    void load(Term term, bool rounded);
    void divide(const Factor& divisor);
    void guard_run(const Call& call);

    ChapterCode& code_;
    std::optional<IndexExpression> in_sac_;
};

} // namespace mercury::autocode
