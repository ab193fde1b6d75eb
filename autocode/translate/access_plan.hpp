// What translation finds out about a program's moving-head file.
#pragma once

namespace mercury::autocode {

struct AccessPlan {};

} // namespace mercury::autocode
