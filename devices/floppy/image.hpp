// A disk as the bytes of an image: its raw sectors, in order.
//
// Sector 0 is the label, an envelope (emu/tools/envelope.hpp) of exactly 256 bytes. Its payload is
// a 16-bit check for each cylinder, then zeros. The checks stand in for those that a drive records
// beside each sector, for which a raw image has no room. The label belongs to the image alone: in a
// Disk, and when the checks are worked out, sector 0 is zero.
#pragma once

#include "devices/floppy/survey.hpp"
#include "emu/tools/envelope.hpp"

namespace mercury::floppy {

inline constexpr Format image_format{"MERCFLOP", "floppy image", 1};

Bytes to_image(const Disk& disk);

struct Inspection {
    Disk disk;
    Survey survey; ///< Its problems include the cylinders that fail their checks.
};

/// Reads an image, damaged or not. Throws BadInput only if its length or its label is wrong.
Inspection inspect_image(std::span<const std::uint8_t> image);

/// Throws BadInput unless the image is wholly sound.
Disk from_image(std::span<const std::uint8_t> image);

} // namespace mercury::floppy
