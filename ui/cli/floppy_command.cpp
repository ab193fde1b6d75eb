// mercury floppy: makes, fills and checks images of floppy disks.
#include "devices/floppy/files.hpp"
#include "emu/fault.hpp"
#include "ui/cli/commands.hpp"
#include "ui/shared/cards/floppy_image.hpp"
#include "ui/shared/host/files.hpp"
#include "ui/shared/host/outputs.hpp"
#include "ui/shared/host/real_files.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace mercury::cli {
namespace {

struct DiskOptions {
    std::shared_ptr<job::Files> files = host::real_files();
    std::string image;
    int number = 0;
    std::string file;
    floppy::DiskSize size = floppy::DiskSize::eight_inch;
    bool force = false;
    bool salvage = false;
    bool json = false;
};

bool is_empty_file(const host::KeptFile& file) {
    try {
        return file.read(0).empty();
    } catch (const BadInput&) {
        return false;
    }
}

int format_disk(const DiskOptions& options) {
    host::KeptFile file(options.image);
    if (file.exists() && !options.force && !is_empty_file(file)) {
        throw BadInput(fmt::format("{}: it exists already, and formatting would erase it\n"
                                   "To do that, add --force",
                                   options.image));
    }
    file.replace(floppy::to_image(floppy::Disk(options.size)));
    return 0;
}

std::string disk_json(const floppy::Inspection& inspection) {
    const floppy::Survey& survey = inspection.survey;
    nlohmann::ordered_json json;
    json["size"] = inspection.disk.size() == floppy::DiskSize::eight_inch ? "8" : "5.25";
    json["sectors"] = inspection.disk.geometry().sector_count();
    json["free_sectors"] = survey.free_sectors();
    json["files"] = nlohmann::ordered_json::array();
    for (const floppy::FileSummary& file : survey.files) {
        json["files"].push_back({{"number", file.number},
                                 {"bytes", file.length},
                                 {"sectors", file.sectors},
                                 {"damaged", file.damaged}});
    }
    json["problems"] = survey.problems;
    return json.dump(2) + '\n';
}

std::string disk_summary(const floppy::Inspection& inspection) {
    const std::size_t files = inspection.survey.files.size();
    return fmt::format("{} disk, {} {}, {} of {} sectors free\n", inspection.disk.geometry().name,
                       files, files == 1 ? "file" : "files", inspection.survey.free_sectors(),
                       inspection.disk.geometry().sector_count());
}

std::string file_table(const floppy::Survey& survey) {
    std::string text = survey.files.empty() ? "" : "File    Bytes  Sectors\n";
    for (const floppy::FileSummary& file : survey.files) {
        text += fmt::format("{:4} {:8} {:8}{}\n", file.number, file.length, file.sectors,
                            file.damaged ? "  damaged" : "");
    }
    return text;
}

/// Puts any problems on standard error, and gives the exit status.
int report_problems(const std::string& image, const std::vector<std::string>& problems) {
    constexpr std::size_t most_shown = 20;
    for (std::size_t which = 0; which < std::min(problems.size(), most_shown); ++which) {
        host::write_message(fmt::format("{}: error: damaged: {}\n", image, problems[which]));
    }
    if (problems.size() > most_shown) {
        host::write_message(fmt::format("{}: note: and {} more, which --json lists\n", image,
                                        problems.size() - most_shown));
    }
    return problems.empty() ? 0 : options::bad_input_status;
}

int list_disk(const DiskOptions& options) {
    const floppy::Inspection inspection =
        cards::inspect_floppy_image(options.image, *options.files);
    host::write_output(options.json ? disk_json(inspection)
                                    : file_table(inspection.survey) + disk_summary(inspection));
    return report_problems(options.image, inspection.survey.problems);
}

int check_disk(const DiskOptions& options) {
    const floppy::Inspection inspection =
        cards::inspect_floppy_image(options.image, *options.files);
    if (options.json) {
        host::write_output(disk_json(inspection));
    } else if (inspection.survey.problems.empty()) {
        host::write_output(fmt::format("{}: sound: {}", options.image, disk_summary(inspection)));
    }
    return report_problems(options.image, inspection.survey.problems);
}

const floppy::FileSummary& chosen_file(const DiskOptions& options, const floppy::Survey& survey) {
    const floppy::FileSummary* file = survey.find(options.number);
    if (file == nullptr) {
        report_problems(options.image, survey.problems);
        throw BadInput(fmt::format("{}: it has no file {}", options.image, options.number));
    }
    return *file;
}

int put_file(const DiskOptions& options) {
    const Bytes bytes = host::read_file(options.file, floppy::bytes_in_file);
    cards::KeptDisk kept(options.image, *options.files);
    floppy::Disk changed;
    try {
        changed = floppy::with_file(kept.disk(), options.number, bytes);
    } catch (const BadInput& error) {
        throw BadInput(fmt::format("{}: {}; nothing was changed", options.image, error.what()));
    }
    kept.keep(changed);
    return 0;
}

int get_file(const DiskOptions& options) {
    host::require_safe_output({options.file}, {&options.image, 1});
    const auto [disk, survey] = cards::inspect_floppy_image(options.image, *options.files);
    const floppy::FileSummary& file = chosen_file(options, survey);
    if (file.damaged && !options.salvage) {
        report_problems(options.image, survey.problems);
        throw BadInput(fmt::format("{}: file {} may be harmed\nTo have what can be read of it, add "
                                   "--salvage",
                                   options.image, file.number));
    }
    host::write_file(options.file, floppy::extract(disk, survey, file));
    if (!survey.problems.empty()) {
        host::write_message(fmt::format("{}: warning: the disk is damaged, {}\n", options.image,
                                        file.damaged ? "and these bytes may be wrong"
                                                     : "though not where this file lies"));
    }
    return 0;
}

int remove_file(const DiskOptions& options) {
    cards::KeptDisk kept(options.image, *options.files);
    const int number = chosen_file(options, floppy::survey(kept.disk())).number;
    kept.keep(floppy::without_file(kept.disk(), number));
    return 0;
}

} // namespace

void add_floppy_command(options::Command& mercury) {
    options::Command command =
        mercury.subcommand("floppy", "Make, fill and check floppy disk images");
    auto& options = command.keep<DiskOptions>();
    const auto verb = [&](const std::string& name, const std::string& summary,
                          int (*obey)(const DiskOptions&)) {
        options::Command added = command.subcommand(name, summary);
        added.file("IMAGE", options.image, "The disk's image").required();
        added.action([&options, obey] { return obey(options); });
        return added;
    };
    const auto add_number = [&](options::Command& added) {
        added.integer("N", options.number, 1, floppy::last_file, "The file's number, 1 to 255")
            .required();
    };

    options::Command format = verb("format", "Make a blank disk", format_disk);
    format.choice("--size", options.size, {"8", "5.25"}, "In inches (default 8)");
    format.flag("--force", options.force, "Erase the file if it exists");

    verb("ls", "List the files", list_disk).flag("--json", options.json, "As JSON");

    options::Command put = verb("put", "Copy a host file to the disk, replacing file N", put_file);
    add_number(put);
    put.file("FILE", options.file, "Up to 2 MiB (- is standard input)").required();

    options::Command get = verb("get", "Copy file N to the host", get_file);
    add_number(get);
    get.file("FILE", options.file, "Where to put it (- is standard output)").required();
    get.flag("--salvage", options.salvage, "Read it even if it is damaged; lost parts are zeros");

    options::Command remove = verb("rm", "Remove file N", remove_file);
    add_number(remove);

    verb("check", "Follow every pointer, and check every cylinder", check_disk)
        .flag("--json", options.json, "As JSON");
    command.footer("Exit status: 0 done, 2 refused or damaged.");
}

} // namespace mercury::cli
