// Reading a decimal number, the same on every host and in every locale.
#pragma once

#include <charconv>

namespace mercury {

/// As std::from_chars for a double, which libc++ lacks before version 20.
std::from_chars_result real_from_chars(const char* first, const char* last, double& value);

} // namespace mercury
