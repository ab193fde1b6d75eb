// The families of native routines, each in a file of its own.
#pragma once

#include "autocode/runtime/native_call.hpp"

namespace mercury::autocode {

/// Brooker gives 320 ms for a call and its return, of which the two chapters' transfers take 242.
/// We do not know what his routine did in the rest, so this is calibrated.
inline constexpr Duration subprogram_time = 40ms;

/// φ sqrt to φ min, and division.
void obey_function(NativeCall& call, Routine routine, bool quickie);
/// Complex and double-length arithmetic.
void obey_pair_routine(NativeCall& call, Routine routine);
/// print, read, caption and hoot.
void obey_input_output(NativeCall& call, Routine routine);
/// Computed jumps, int step, the end of a program, and the faults of the resident code.
Traps::Next obey_control_routine(NativeCall& call, Routine routine);
/// φ1 to φ28.
void obey_storage_routine(NativeCall& call, int number);

[[noreturn]] void throw_no_routine(int number);

} // namespace mercury::autocode
