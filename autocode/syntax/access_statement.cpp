#include "autocode/syntax/access_statement.hpp"

namespace mercury::autocode {

std::optional<AccessStatement> parse_access_statement(Scanner& /*scanner*/) {
    return std::nullopt;
}

} // namespace mercury::autocode
