// What other routines need of the elementary functions.
#pragma once

#include "autocode/runtime/native_call.hpp"

namespace mercury::autocode {

/// The Mercury had no division order. This is what we charge for its routine (ours).
inline constexpr Duration division_time = 3'600us;

/// The nearest number to a / b, so that an exact quotient is exact.
/// Division by zero and overflow are Faults. Charges nothing.
Word quotient(Word a, Word b);

/// Charges for one use of a function that has a sector, reading it to the buffer page unless the
/// chapter keeps it as a quickie.
void charge_function(NativeCall& call, Routine function, bool quickie);

/// For a whole number on its way to an index: wraps it, or under --check faults.
int to_index(const NativeCall& call, double whole);

} // namespace mercury::autocode
