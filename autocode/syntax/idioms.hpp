// What newcomers write out of habit from later languages, and what Autocode wants instead. One
// table gives both the message and the rewriting that an editor offers as its fix.
#pragma once

#include "autocode/syntax/formula.hpp"

namespace mercury::autocode {

/// The error for the first idiom that the statement has, with its general remedy.
std::optional<Diagnostic> find_idiom(const Scanner& scanner);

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
