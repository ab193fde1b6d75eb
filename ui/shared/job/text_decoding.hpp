// Text files as people really save them.
#pragma once

#include "emu/diagnostic.hpp"

#include <cstdint>

namespace mercury::job {

/// By decode_text(), and with any line ends. Throws BadInput for what is not plain text.
Source decode_source(std::string name, std::span<const std::uint8_t> bytes);

/// Throws BadInput, which names the first byte that is no row of five holes.
void require_five_holes(const std::string& name, std::span<const std::uint8_t> bytes);

} // namespace mercury::job
