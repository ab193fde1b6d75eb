// What newcomers write out of habit from later languages, and what Autocode wants instead.
// Each function is given the scanner at the start of the statement.
#pragma once

#include "autocode/syntax/scanner.hpp"

namespace mercury::autocode {

/// For a statement that is in error: a better message, if it looks like one of these habits.
std::optional<Diagnostic> lesson_for_error(const Scanner& scanner);

/// For a sound assignment: a warning, if it is a product of indices that spells a word.
std::optional<Diagnostic> lesson_for_assignment(const Scanner& scanner);

} // namespace mercury::autocode
