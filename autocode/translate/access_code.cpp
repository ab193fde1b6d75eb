#include "autocode/translate/access_code.hpp"

namespace mercury::autocode {

void plan_access(const ParsedTape& /*tape*/, Program& /*program*/) {}

void translate_access(ChapterCode& /*code*/, const AccessStatement& /*statement*/,
                      const AccessPlan& /*plan*/) {}

} // namespace mercury::autocode
