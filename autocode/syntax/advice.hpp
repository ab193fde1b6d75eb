// What newcomers write out of habit from later languages, and what Autocode wants instead. One
// table gives both the message and the rewriting that an editor offers as its fix.
#pragma once

#include "autocode/syntax/formula.hpp"
#include "autocode/syntax/statement.hpp"

namespace mercury::autocode {

/// From the start of a statement: the message to give if it proves to be in error, should it look
/// like one of these habits.
std::optional<Diagnostic> advice_for_error(const Scanner& scanner, const Letters& letters = {});

/// From the start of an assignment or an expression: a warning, if a product in it spells a word.
std::optional<Diagnostic> advice_for_assignment(const Scanner& scanner);

/// The same for any statement that has been read, or a warning that its x is taken for a φ.
std::optional<Diagnostic> advice_for_statement(const Scanner& scanner, const Statement& statement,
                                               const Letters& letters);

/// From just after a number: a warning, if what follows looks like its power of ten, as in 1e-3.
std::optional<Diagnostic> advice_for_number(const Scanner& scanner, std::string_view digits,
                                            const Number& number);

struct Rewriting {
    std::vector<std::string> lines;
    bool ends_in_words = false; ///< The last line is a caption's, so no comment may follow it.
    /// For a cycle: the indices that its statements must leave alone.
    std::string counts_with{};
    /// A for loop may be obeyed no times, and a cycle cannot. This is the condition on which the
    /// cycle must be jumped over, unless it cannot arise.
    std::string skip_if{};
};

/// What a statement, without its label or comment, is in Autocode. Nothing if that would be a
/// guess. `spare` has the letters of the primed variables that may be used for working.
std::optional<Rewriting> rewrite_statement(std::string statement, const Letters& letters,
                                           std::string spare);

} // namespace mercury::autocode
