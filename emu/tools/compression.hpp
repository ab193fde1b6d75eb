// zlib's format and its checksum. A build that cannot link zlib, such as the browser's, expands
// with stb and does the rest here, since stb makes neither its compressor nor its checksum public.
#pragma once

#include "emu/archive.hpp"

#include <optional>

namespace mercury {

/// CRC-32, as in zlib and PNG.
std::uint32_t checksum(std::span<const std::uint8_t> bytes);

/// For at most 1 GiB.
Bytes compress_bytes(std::span<const std::uint8_t> plain);
/// What compress_bytes() is without zlib. Every build has it, so that zlib can check it in the
/// tests.
Bytes compress_without_zlib(std::span<const std::uint8_t> plain);
/// Nothing, unless they come to exactly `size` bytes.
std::optional<Bytes> expand_bytes(std::span<const std::uint8_t> packed, std::size_t size);

} // namespace mercury
