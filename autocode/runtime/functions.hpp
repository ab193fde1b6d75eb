// The parts of the φ functions, such as φ sqrt, that other native routines use too.
#pragma once

#include "autocode/runtime/native_call.hpp"

namespace mercury::autocode {

/// The Autocode manual's time for a φ function that is already in core.
inline constexpr Duration function_time = 6ms;

/// The Mercury had no division order. This is what we charge for its routine (ours).
inline constexpr Duration division_time = 3'600us;

/// The nearest number to a / b, so that an exact quotient is exact.
/// Division by zero and overflow are Faults. Charges nothing.
Word quotient(Word a, Word b);

/// Charges the time of one φ function. Its sector is first read from the drum, unless it is a
/// quickie: one that the chapter keeps in core.
void charge_function(NativeCall& call, Routine function, bool quickie);

/// Wraps a whole number so that an index can hold it. That fails a check, which is shown at the row
/// of the data, if one is given.
int to_index(const NativeCall& call, double whole, std::optional<std::size_t> tape_row = {});

} // namespace mercury::autocode
