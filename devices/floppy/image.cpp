#include "devices/floppy/image.hpp"

#include "emu/fault.hpp"

#include <fmt/format.h>

namespace mercury::floppy {
namespace {

constexpr std::size_t envelope_overhead = 20;
using CylinderChecks = std::array<std::uint16_t, (bytes_in_sector - envelope_overhead) / 2>;

Bytes raw_sectors(const Disk& disk) {
    Bytes bytes;
    bytes.reserve(disk.geometry().image_size());
    for (DiskSector sector; disk.geometry().holds(sector); ++sector.value) {
        const SectorData& data = disk.get(sector);
        bytes.insert(bytes.end(), data.begin(), data.end());
    }
    return bytes;
}

CylinderChecks checks_of(std::span<const std::uint8_t> sectors, const Geometry& geometry) {
    const auto cylinders = static_cast<std::size_t>(geometry.cylinders);
    const std::size_t length = sectors.size() / cylinders;
    CylinderChecks checks{};
    for (std::size_t cylinder = 0; cylinder < cylinders; ++cylinder) {
        checks[cylinder] =
            static_cast<std::uint16_t>(checksum(sectors.subspan(cylinder * length, length)));
    }
    return checks;
}

CylinderChecks read_label(std::span<const std::uint8_t> image) {
    const auto label = image.first(std::min(image.size(), bytes_in_sector));
    Archive payload(unseal(image_format, label).payload);
    CylinderChecks checks{};
    payload(checks);
    return checks;
}

DiskSize size_of_image(std::size_t length) {
    for (const DiskSize size : {DiskSize::eight_inch, DiskSize::five_inch}) {
        if (length == geometry_of(size).image_size()) {
            return size;
        }
    }
    throw BadInput(
        fmt::format("damaged: it has {} bytes, where an 8-inch disk has {} and a 5¼-inch disk {}",
                    length, geometry_of(DiskSize::eight_inch).image_size(),
                    geometry_of(DiskSize::five_inch).image_size()));
}

void report_cylinder(Survey& found, const Geometry& geometry, int cylinder) {
    const DiskSector first{cylinder * geometry.sectors_in_cylinder()};
    const DiskSector last = first + (geometry.sectors_in_cylinder() - 1);
    found.problems.push_back(fmt::format("cylinder {} (sectors {} to {}) fails its check", cylinder,
                                         first.value, last.value));
    for (DiskSector sector = first; sector <= last; ++sector.value) {
        if (const std::optional<Role>& role = found.roles[index_of(sector)]) {
            found.suspect(role->file);
        }
    }
    if (cylinder == geometry.cylinder_of(disk_header_sector(0))) {
        for (FileSummary& file : found.files) {
            file.damaged = true;
        }
    }
}

} // namespace

Bytes to_image(const Disk& disk) {
    Bytes image = raw_sectors(disk);
    CylinderChecks checks = checks_of(image, disk.geometry());
    Archive payload;
    payload(checks);
    const Bytes label = seal(image_format, payload.take());
    std::copy(label.begin(), label.end(), image.begin());
    return image;
}

Inspection inspect_image(std::span<const std::uint8_t> image) {
    const CylinderChecks recorded = read_label(image);
    Disk disk(size_of_image(image.size()));
    const Geometry& geometry = disk.geometry();
    for (DiskSector sector{1}; geometry.holds(sector); ++sector.value) {
        SectorData data;
        std::copy_n(&image[index_of(sector) * bytes_in_sector], bytes_in_sector, data.begin());
        disk.set(sector, data);
    }
    Survey found = survey(disk);
    const CylinderChecks actual = checks_of(raw_sectors(disk), geometry);
    for (std::size_t cylinder = 0; cylinder < static_cast<std::size_t>(geometry.cylinders);
         ++cylinder) {
        if (actual[cylinder] != recorded[cylinder]) {
            report_cylinder(found, geometry, static_cast<int>(cylinder));
        }
    }
    return {std::move(disk), std::move(found)};
}

Disk from_image(std::span<const std::uint8_t> image) {
    Inspection inspection = inspect_image(image);
    inspection.survey.require_sound();
    return std::move(inspection.disk);
}

} // namespace mercury::floppy
