#include "devices/floppy/survey.hpp"

#include "emu/fault.hpp"

#include <fmt/format.h>

namespace mercury::floppy {
namespace {

class DiskChecker {
public:
    explicit DiskChecker(const Disk& disk) : disk_(disk) {
        found_.roles.resize(static_cast<std::size_t>(disk.geometry().sector_count()));
    }

    Survey run() && {
        for (int index = 0; index < disk_header_sectors; ++index) {
            found_.roles[index_of(disk_header_sector(index))] = Role{Level::disk, 0, index};
        }
        if (pointer(disk_.get(disk_header_sector(0)), 0) != null_sector) {
            found_.problems.emplace_back("the disk header lists a file 0");
        }
        for (int number = 1; number <= last_file; ++number) {
            visit_file({Level::file, number, 0});
        }
        return std::move(found_);
    }

private:
    void visit_file(const Role& role) {
        const SectorData& directory = disk_.get(disk_header_sector(role.parent().index));
        if (pointer(directory, role.place_in_parent()) == null_sector) {
            return;
        }
        FileSummary& file = found_.files.emplace_back(FileSummary{.number = role.file});
        const SectorData* header = follow(directory, role);
        if (header == nullptr) {
            return;
        }
        file.length = std::min(file_length(*header), bytes_in_file);
        if (file.length != file_length(*header)) {
            report(role, fmt::format("claims a length of {} bytes", file_length(*header)));
        }
        for (int index = 0; index < bins_in_file; ++index) {
            visit_bin(*header, {Level::bin, role.file, index});
        }
    }

    void visit_bin(const SectorData& header, const Role& role) {
        const SectorData* bin = follow(header, role);
        if (bin == nullptr) {
            return;
        }
        if (all_zero(*bin)) {
            report(role, "is empty but was not freed");
        }
        for (int place = 0; place < pointers_in_sector; ++place) {
            visit_data(*bin, {Level::data, role.file, role.index * pointers_in_sector + place});
        }
    }

    void visit_data(const SectorData& bin, const Role& role) {
        const SectorData* data = follow(bin, role);
        if (data == nullptr) {
            return;
        }
        const std::size_t start = static_cast<std::size_t>(role.index) * bytes_in_sector;
        const std::size_t end = std::clamp(found_.files.back().length, start, start + data->size());
        if (all_zero(*data)) {
            report(role, "is all zero but was not freed");
        } else if (!all_zero(std::span(*data).subspan(end - start))) {
            report(role, "holds bytes beyond the end of the file");
        }
    }

    /// The sector that has this role, unless its pointer is null or bad.
    const SectorData* follow(const SectorData& parent, const Role& role) {
        const DiskSector sector = pointer(parent, role.place_in_parent());
        if (sector == null_sector) {
            return nullptr;
        }
        if (!disk_.geometry().holds(sector)) {
            report(role, fmt::format("is at sector {}, and the disk ends at {}", sector.value,
                                     disk_.geometry().sector_count() - 1));
            return nullptr;
        }
        std::optional<Role>& owner = found_.roles[index_of(sector)];
        if (owner) {
            report(role, fmt::format("is at sector {}, which is already used for {}", sector.value,
                                     describe(*owner)));
            found_.suspect(owner->file);
            return nullptr;
        }
        owner = role;
        ++found_.files.back().sectors;
        return &disk_.get(sector);
    }

    void report(const Role& role, std::string_view what) {
        found_.problems.push_back(fmt::format("{} {}", describe(role), what));
        found_.files.back().damaged = true;
    }

    const Disk& disk_;
    Survey found_;
};

} // namespace

const FileSummary* Survey::find(int file) const {
    const auto found = std::find_if(files.begin(), files.end(),
                                    [&](const FileSummary& each) { return each.number == file; });
    return found == files.end() ? nullptr : &*found;
}

int Survey::free_sectors() const {
    return static_cast<int>(
        std::count(roles.begin() + reserved_sectors, roles.end(), std::nullopt));
}

void Survey::suspect(int file) {
    for (FileSummary& each : files) {
        each.damaged = each.damaged || each.number == file;
    }
}

void Survey::require_sound() const {
    if (problems.empty()) {
        return;
    }
    const std::string others =
        problems.size() > 1 ? fmt::format(" (the first of {} problems)", problems.size()) : "";
    throw BadInput(fmt::format("damaged: {}{}", problems.front(), others));
}

Survey survey(const Disk& disk) {
    return DiskChecker(disk).run();
}

Bytes extract(const Disk& disk, const Survey& found, const FileSummary& file) {
    Bytes bytes(bytes_in_file);
    for (DiskSector sector; disk.geometry().holds(sector); ++sector.value) {
        const std::optional<Role>& role = found.roles[index_of(sector)];
        if (role && role->level == Level::data && role->file == file.number) {
            std::copy_n(disk.get(sector).begin(), bytes_in_sector,
                        &bytes[static_cast<std::size_t>(role->index) * bytes_in_sector]);
        }
    }
    bytes.resize(file.length);
    return bytes;
}

} // namespace mercury::floppy
