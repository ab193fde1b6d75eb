#include "autocode/runtime/routines.hpp"

namespace mercury::autocode {

void obey_floppy_routine(NativeCall& /*call*/, int number) {
    throw_no_routine(number);
}

} // namespace mercury::autocode
