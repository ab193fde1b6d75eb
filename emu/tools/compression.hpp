// Compression in zlib's format, and CRC-32. A build without zlib, such as the browser's, uses stb.
#pragma once

#include "emu/archive.hpp"

#include <optional>

namespace mercury {

/// CRC-32, as in zlib and PNG.
std::uint32_t checksum(std::span<const std::uint8_t> bytes);

/// For at most 1 GiB.
Bytes compress_bytes(std::span<const std::uint8_t> plain);
/// Gives nothing if `packed` is damaged, or does not expand to exactly `size` bytes.
std::optional<Bytes> expand_bytes(std::span<const std::uint8_t> packed, std::size_t size);

} // namespace mercury
