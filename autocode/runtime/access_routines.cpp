#include "autocode/runtime/routines.hpp"

namespace mercury::autocode {

void obey_access_routine(NativeCall& /*call*/, Routine routine) {
    throw_no_routine(static_cast<int>(routine));
}

} // namespace mercury::autocode
