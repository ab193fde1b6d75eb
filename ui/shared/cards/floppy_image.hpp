// Floppy images as files. Every failure is a BadInput that names the file.
#pragma once

#include "devices/floppy/image.hpp"
#include "ui/shared/job/files.hpp"

namespace mercury::cards {

/// Reads an image, damaged or not. This needs no lock, since a writer replaces the file in one
/// step.
floppy::Inspection inspect_floppy_image(const std::string& path, const job::Files& files);

/// A sound image that may be changed. While this exists, a second writer is refused.
class KeptDisk {
public:
    KeptDisk(const std::string& path, job::Files& files);

    const std::string& path() const { return path_; }
    bool writable() const;
    /// As the file has it.
    const floppy::Disk& disk() const { return disk_; }
    /// Replaces the file in one step, unless it holds this disk already.
    void keep(const floppy::Disk& disk);

private:
    std::string path_;
    std::unique_ptr<job::KeptImage> file_;
    floppy::Disk disk_;
};

} // namespace mercury::cards
