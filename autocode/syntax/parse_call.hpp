// Reading the statements that call a native routine.
#pragma once

#include "autocode/syntax/statement.hpp"

namespace mercury::autocode {

/// Whether a φ comes next, or an F, X or phi that stands for one.
bool at_function(const Scanner& scanner);

/// A φ on the right of `target =`.
Call parse_function(Scanner& scanner, const Place& target);

/// A line that starts with a φ: a transfer, or a quickie. Nothing if it is some other line.
std::optional<Statement::Body> parse_function_line(Scanner& scanner);

/// `(u, v) = ...` and `((u, v)) = ...`
Call parse_pair_statement(Scanner& scanner);

/// What follows the word.
Call parse_print(Scanner& scanner);
Call parse_read(Scanner& scanner);

} // namespace mercury::autocode
