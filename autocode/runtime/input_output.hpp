// Printing and reading one number, for print and read and for the matrix routines.
#pragma once

#include "autocode/runtime/native_call.hpp"

namespace mercury::autocode {

/// The most places that may be asked for on either side of the point.
inline constexpr int most_print_places = 511;

/// Punches a figure shift, the number and two spaces, and charges for it.
void print_number(NativeCall& call, Word value, int m, int n);
void print_newline(NativeCall& call);

/// The next number on the data tape. Throws TapeOut, or a Fault that knows the place on the tape.
Word read_number(NativeCall& call);
/// For the end of a run.
std::optional<Notice> unread_data(const Program& program, RunRules rules, const TapeReader& reader);

} // namespace mercury::autocode
