// Text files as people really save them.
#pragma once

#include "emu/diagnostic.hpp"

#include <cstdint>

namespace mercury::job {

/// Takes UTF-8, UTF-16 and UTF-32 with or without a mark, and Windows-1252, with any line ends.
/// Throws BadInput for what is not plain text.
Source decode_source(std::string name, std::span<const std::uint8_t> bytes);

/// Whether the bytes look like tape with more holes than five, or with parity, and not like text.
bool is_wider_tape(std::span<const std::uint8_t> bytes);
/// Throws BadInput, which names the first byte that is no row of five holes.
void require_five_holes(const std::string& name, std::span<const std::uint8_t> bytes);

} // namespace mercury::job
