// The statements that steer a moving-head file.
#pragma once

#include "autocode/syntax/scanner.hpp"

namespace mercury::autocode {

struct AccessStatement {};

/// Nothing, with the scanner where it was, if the line is not one of these statements.
std::optional<AccessStatement> parse_access_statement(Scanner& scanner);

} // namespace mercury::autocode
