// The errors and warnings for a newcomer who writes as in a later language.
#pragma once

#include "autocode/syntax/formula.hpp"
#include "autocode/syntax/statement.hpp"

namespace mercury::autocode {

/// From the start of a statement: the message to give if it proves to be in error, should it look
/// like another language's.
std::optional<Diagnostic> advice_for_error(const Scanner& scanner, const Letters& letters = {});

/// From the start of an assignment or an expression: a warning, if a product in it spells a word.
std::optional<Diagnostic> advice_for_assignment(const Scanner& scanner);

/// The same for any statement that has been read, or a warning that its x is taken for a φ.
std::optional<Diagnostic> advice_for_statement(const Scanner& scanner, const Statement& statement,
                                               const Letters& letters);

/// From just after a number: a warning, if what follows looks like its power of ten, as in 1e-3.
std::optional<Diagnostic> advice_for_number(const Scanner& scanner, std::string_view digits,
                                            const Number& number);

} // namespace mercury::autocode
