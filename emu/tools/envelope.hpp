// The wrapping that every file format of ours shares, so that each has a version and a checksum:
// an 8-byte mark, a 32-bit version, a 32-bit length, the payload, and the CRC-32 of all before it.
// Integers are little-endian.
#pragma once

#include "emu/tools/compression.hpp"

namespace mercury {

inline constexpr std::size_t magic_size = 8;

struct Format {
    std::string_view magic;
    std::string_view name; ///< For messages: "drum image".
    std::uint32_t version; ///< The one written, and the newest that can be read.
};

struct Unsealed {
    std::uint32_t version;
    std::span<const std::uint8_t> payload; ///< Within the bytes that were given.
};

Bytes seal(const Format& format, std::span<const std::uint8_t> payload);

/// Throws BadInput for another kind of file, a later version, or damage.
Unsealed unseal(const Format& format, std::span<const std::uint8_t> bytes);

} // namespace mercury
