// A Mercury word as five bytes of a file (ours): a 40-bit integer, low byte first, with the
// exponent in the lowest ten bits and x above it. The exponent is exclusive-ored with that of zero,
// so that the Mercury's zero is five zero bytes and a sparse matrix makes a sparse file.
#pragma once

#include "devices/floppy/layout.hpp"

namespace mercury::floppy {

inline constexpr std::size_t bytes_in_word = 5;
inline constexpr std::size_t shorts_in_word = 4;
inline constexpr std::size_t words_in_file = bytes_in_file / bytes_in_word;

/// Each takes the shorts of whole words, in the order of core, and five bytes for each word.
void encode(std::span<const Short> shorts, std::span<std::uint8_t> bytes);
void decode(std::span<const std::uint8_t> bytes, std::span<Short> shorts);

} // namespace mercury::floppy
