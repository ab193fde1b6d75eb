// Reading names and expressions. Each function throws a SourceError if it cannot.
#pragma once

#include "autocode/syntax/expression.hpp"
#include "autocode/syntax/scanner.hpp"

namespace mercury::autocode {

bool at_variable(const Scanner& scanner);

Index parse_index(Scanner& scanner);
Variable parse_variable(Scanner& scanner);
Factor parse_factor(Scanner& scanner);

/// Stops at the first character that cannot go on with the expression.
Expression parse_expression(Scanner& scanner);

/// Throws unless the expression has only indices and whole numbers. `what` is "a suffix".
IndexExpression require_indices(const Expression& expression, std::string_view what);

} // namespace mercury::autocode
