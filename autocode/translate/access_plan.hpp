// What translation finds out about a program's moving-head file.
#pragma once

#include <memory>

namespace mercury::autocode {

struct FilePlan;

struct AccessPlan {
    /// Null unless the program names a sound template. See file_plan.hpp.
    std::shared_ptr<const FilePlan> file;
};

} // namespace mercury::autocode
