// Statements, as trees.
#pragma once

#include "autocode/syntax/access_statement.hpp"
#include "autocode/syntax/expression.hpp"
#include "autocode/syntax/label.hpp"
#include "autocode/syntax/routine.hpp"
#include "emu/languages/written_form.hpp"

namespace mercury::autocode {

/// `x → 10`
struct Reservation {
    char letter = 'a';
    int last = 0;
};

/// `y = 2mn x - a/b`. With an index on the left, the value has only indices and whole numbers.
struct Assignment {
    Place target;
    Expression value;
    bool rounded = true;
};

struct Argument {
    enum class Kind {
        value,
        place, ///< A lone variable or index, which the routine may alter or count on from.
    };

    Kind kind = Kind::value;
    Expression expression;
};

/// Whatever a native routine does: a φ, print, read, complex and double-length arithmetic.
struct Call {
    Routine routine = Routine::end;
    std::vector<Argument> arguments{};
    std::optional<Place> target{}; ///< Receives A, or S.
    bool rounded = true;           ///< How the arguments are worked out.
    bool unrounded_within = false; ///< Its own sums and products are asked for with ≈.
};

/// `φ sqrt`, alone.
struct Quickie {
    const Signature* function = nullptr;
};

struct Condition {
    enum class Relation { equal, unequal, greater, at_least };

    Expression left;
    Relation relation = Relation::equal;
    Expression right;

    bool is_equality() const {
        return relation == Relation::equal || relation == Relation::unequal;
    }
};

/// The relation for one of = ≠ > ≥ < ≤. The last two become > and ≥, by exchanging the sides.
template <class Side>
Condition::Relation put_in_order(Side& left, char32_t sign, Side& right) {
    using Relation = Condition::Relation;
    if (sign == U'<' || sign == U'≤') {
        std::swap(left, right);
    }
    return sign == U'='                   ? Relation::equal
           : sign == U'≠'                 ? Relation::unequal
           : sign == U'>' || sign == U'<' ? Relation::greater
                                          : Relation::at_least;
}

/// `jump 7` and `jump 7, a > b`
struct Jump {
    Label label;
    std::optional<Condition> condition{};
};

/// `jump (n)`
struct ComputedJump {
    Index index;
};

/// `n) = 7)` and `n) = m)`
struct KeepLabel {
    Index target;
    std::variant<Label, Index> label;
};

/// `check(x, y, e, 7)`
struct Check {
    Expression x;
    Expression y;
    Expression tolerance;
    Label label;
};

/// `i = p(q)r`
struct Cycle {
    Index index;
    IndexExpression first;
    IndexExpression step;
    IndexExpression last;
};

/// `int step (10)`
struct IntStep {
    Label label;
};

/// `across 7/1` and `down 7/1 - 501`
struct ChapterJump {
    bool down = false;
    Label label;
    int chapter = 0;
    std::optional<int> programme{};
};

/// `400 (x)` and `620, 27`
struct MachineOrder {
    int digits = 0; ///< The function code and b, as written.
    std::variant<Factor, WrittenAddress> operand;

    bool jumps() const { return written_function(digits).operand == Operand::jump; }
};

/// `title` or `caption`, with the line after it.
struct Text {
    bool title = false;
    std::string text;
    Position position; ///< Of the text.
};

/// `chapter 1`, `variables 1` and `programme -501`
struct Directive {
    enum class Kind { chapter, variables, programme };

    Kind kind = Kind::chapter;
    int number = 0;
};

/// A statement that is one word.
enum class Keyword {
    none, ///< A line with only a label, or one that could not be read.
    repeat,
    newline,
    space,
    hoot,
    end,
    halt,
    up,
    preserve,
    restore,
    rmp,
    psa,
    close,
    double_length,
};

struct Statement {
    using Body = std::variant<Keyword, Reservation, Assignment, Call, Quickie, Jump, ComputedJump,
                              KeepLabel, Check, Cycle, IntStep, ChapterJump, MachineOrder, Text,
                              Directive, AccessStatement>;

    Position position; ///< Of what follows the label.
    std::optional<Label> label{};
    Body body{};
    bool query = false; ///< Marked `?`: print what is assigned.
    /// It could not be read, but seems to open a cycle, so its repeat is not a second error.
    bool broken_cycle = false;
    /// What a newcomer probably meant, to be said instead if the statement cannot be translated.
    std::optional<Diagnostic> advice{};
    /// A warning, to be given only if it can.
    std::optional<Diagnostic> warning{};

    template <class Kind>
    const Kind* as() const {
        return std::get_if<Kind>(&body);
    }
    bool is(Keyword keyword) const { return as<Keyword>() != nullptr && *as<Keyword>() == keyword; }

    /// Whether it only says something about the whole tape, and so may stand outside any chapter.
    bool is_declaration() const {
        const auto* access = as<AccessStatement>();
        return access != nullptr ? access->is_directive() : is(Keyword::double_length);
    }
    /// The one variable or index that it gives a value to, or null.
    const Place* target() const {
        if (const auto* call = as<Call>()) {
            return call->target ? &*call->target : nullptr;
        }
        if (const auto* access = as<AccessStatement>()) {
            return access->target();
        }
        return as<Assignment>() != nullptr ? &as<Assignment>()->target : nullptr;
    }
    /// Empty, unless it is a jump of several ways.
    Ways ways() const {
        return as<AccessStatement>() != nullptr ? as<AccessStatement>()->ways() : Ways{};
    }
};

} // namespace mercury::autocode
