// Warnings of what we translate and run as it was meant, but Ferranti's Input Routine would have
// refused or spoilt.
#pragma once

#include "emu/languages/ferranti/statement.hpp"

#include <span>

namespace mercury::ferranti {

void warn_of_original_limits(std::span<const Statement> statements, Messages& messages);

} // namespace mercury::ferranti
