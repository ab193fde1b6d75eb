#include "ui/shared/cards/floppy_image.hpp"

#include <fmt/format.h>

namespace mercury::cards {
namespace {

/// Above the size of any disk, so that a file a little too long is told what the sizes are.
constexpr std::size_t largest_floppy_image = std::size_t{4} << 20;

void require_floppy_image(const std::string& path, const job::Files& files) {
    if (!files.exists(path)) {
        throw BadInput(fmt::format(
            "{0}: there is no such file\nFor a blank disk, run mercury floppy format {0}", path));
    }
}

floppy::Inspection inspect_floppy_bytes(const std::string& path, const Bytes& bytes) {
    return job::naming_file(path, [&] { return floppy::inspect_image(bytes); });
}

floppy::Disk sound_disk(const std::string& path, floppy::Inspection inspection) {
    try {
        inspection.survey.require_sound();
    } catch (const BadInput& error) {
        throw BadInput(fmt::format("{}: {}\nmercury floppy ls shows which files are harmed, and "
                                   "mercury floppy get still reads the others",
                                   path, error.what()));
    }
    return std::move(inspection.disk);
}

} // namespace

floppy::Inspection inspect_floppy_image(const std::string& path, const job::Files& files) {
    require_floppy_image(path, files);
    return inspect_floppy_bytes(path, files.read(path, largest_floppy_image));
}

KeptDisk::KeptDisk(const std::string& path, job::Files& files)
    : path_(path), file_(files.keep(path)) {
    require_floppy_image(path, files);
    disk_ = sound_disk(path, inspect_floppy_bytes(path, file_->read(largest_floppy_image)));
}

bool KeptDisk::writable() const {
    try {
        file_->require_writable();
        return true;
    } catch (const BadInput&) {
        return false;
    }
}

void KeptDisk::keep(const floppy::Disk& disk) {
    if (disk != disk_) {
        file_->replace(floppy::to_image(disk));
        disk_ = disk;
    }
}

} // namespace mercury::cards
