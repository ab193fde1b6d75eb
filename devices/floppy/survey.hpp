// Checks a disk. It follows every pointer, trusting none, and lists the files and any damage.
#pragma once

#include "devices/floppy/layout.hpp"

namespace mercury::floppy {

struct FileSummary {
    int number = 0;
    std::size_t length = 0; ///< In bytes.
    int sectors = 0;        ///< Header, bins and data.
    bool damaged = false;   ///< Some problem touches it.
};

struct Survey {
    std::vector<FileSummary> files;         ///< By number.
    std::vector<std::optional<Role>> roles; ///< For each sector; nothing for the label or if free.
    std::vector<std::string> problems;      ///< Empty if the disk is sound.

    const FileSummary* find(int file) const;
    int free_sectors() const;
    /// Marks the file as damaged, if it is there.
    void suspect(int file);
    /// Throws BadInput, which gives the first problem, unless the disk is sound.
    void require_sound() const;
};

/// Visits each sector at most once, whatever the disk holds.
Survey survey(const Disk& disk);

/// The bytes of a file in the survey. A part that a bad pointer hides reads as zeros.
Bytes extract(const Disk& disk, const Survey& found, const FileSummary& file);

} // namespace mercury::floppy
