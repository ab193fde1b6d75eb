// Whole files, for tools that work on a disk outside the machine. Each gives a new disk and leaves
// the old one alone, so a failure loses nothing. The disk must be sound.
#pragma once

#include "devices/floppy/disk.hpp"

namespace mercury::floppy {

/// Replaces any file of that number. Throws BadInput if the bytes do not fit.
Disk with_file(const Disk& disk, int number, std::span<const std::uint8_t> bytes);

Disk without_file(const Disk& disk, int number);

} // namespace mercury::floppy
