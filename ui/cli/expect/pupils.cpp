#include "ui/cli/expect/pupils.hpp"

#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"
#include "ui/shared/host/files.hpp"

#include <filesystem>
#include <utility>

namespace mercury::cli::expect {
namespace {

namespace fs = std::filesystem;

/// `above` holds the folders on the way here, so that a link back to one of them ends the search.
void add_paths(const fs::path& path, std::set<fs::path> above, std::vector<std::string>& found) {
    const std::size_t before = found.size();
    std::error_code ignored; // A broken link is listed, and fails when it is read.
    if (fs::is_directory(path, ignored) && above.insert(fs::canonical(path)).second) {
        for (const fs::directory_entry& entry : fs::directory_iterator(path)) {
            if (!entry.path().filename().string().starts_with('.') && !entry.is_other(ignored)) {
                add_paths(entry.path(), above, found);
            }
        }
    }
    if (found.size() == before) {
        found.push_back(path.string());
    }
}

/// "ann", for ann.mer, ann.pdf and ann.mer.txt.
std::string without_ending(const std::string& file) {
    const std::string rest = fs::path(file).replace_extension().string();
    return job::language_named(rest) ? without_ending(rest) : rest;
}

struct SentFile {
    std::string path;
    std::string name;        ///< From the class's folder.
    std::string unusable{};  ///< Why `mercury run` could make nothing of it, if so.
    bool is_program = false; ///< By its name or by its look.
};

SentFile examine(const std::string& path, const std::string& name) {
    SentFile file{path, name};
    try {
        const std::string text = host::read_job({&path, 1}).program.front().text;
        if (text.find_first_not_of(" \t\n") == text.npos) {
            throw BadInput(path + ": the file is empty");
        }
        file.is_program = job::language_named(path) || job::recognise_program(text) ||
                          job::language_named(fs::path(path).stem().string());
    } catch (const BadInput& error) {
        std::error_code ignored;
        file.unusable = fs::is_directory(path, ignored)
                            ? path + ": the folder has no files of its own"
                            : error.what();
    }
    return file;
}

/// Nothing, if the files are not one pupil's: a test has a choice of programs, or one has no test.
std::optional<Pupil> as_pupil(const std::string& name, std::span<const SentFile> files,
                              std::span<const Test> tests) {
    const auto is_named_for = [&](const SentFile& file, const Test& test) {
        const auto stem = [](const fs::path& of) {
            return lower_case(without_ending(of.filename().string()));
        };
        return file.name.starts_with(name + '/') && test.error.empty() &&
               stem(file.path) == stem(test.options.job.program.back());
    };
    Pupil pupil{name, std::vector<std::string>(tests.size())};
    const bool only_one_text = ranges::count(files, "", &SentFile::unusable) == 1;
    std::vector<const SentFile*> unnamed;
    for (const SentFile& file : files) {
        if (!file.unusable.empty() || !(file.is_program || only_one_text)) {
            pupil.remarks +=
                (file.unusable.empty() ? file.path + ": this does not look like a program"
                                       : file.unusable) +
                '\n';
            continue;
        }
        for (std::size_t test = 0; test < tests.size(); ++test) {
            if (is_named_for(file, tests[test]) &&
                !std::exchange(pupil.programs[test], file.path).empty()) {
                return std::nullopt;
            }
        }
        if (ranges::count(pupil.programs, file.path) == 0) {
            unnamed.push_back(&file);
        }
    }
    if (std::ssize(unnamed) > (ranges::count(pupil.programs, "") > 0 ? 1 : 0)) {
        return std::nullopt;
    }
    ranges::replace(pupil.programs, "", unnamed.empty() ? "" : unnamed.front()->path);
    return pupil;
}

/// Each folder within `folder` is a pupil, and so is each set of files with one name. Any that
/// cannot be is taken apart.
void add_pupils(const std::string& folder, std::span<const SentFile> files,
                std::span<const Test> tests, std::vector<Pupil>& pupils) {
    std::map<std::string, std::vector<SentFile>> groups;
    for (const SentFile& file : files) {
        const std::size_t slash = file.name.find('/', folder.size());
        std::error_code ignored;
        const bool whole = slash != std::string::npos || fs::is_directory(file.path, ignored);
        groups[whole ? file.name.substr(0, slash) : without_ending(file.name)].push_back(file);
    }
    for (auto& [name, group] : groups) {
        if (std::optional<Pupil> pupil = as_pupil(name, group, tests)) {
            pupils.push_back(std::move(*pupil));
            continue;
        }
        std::vector<SentFile> within;
        for (const SentFile& file : group) {
            if (file.name.starts_with(name + '/')) {
                within.push_back(file);
            } else {
                pupils.push_back(as_pupil(file.name, {&file, 1}, tests).value());
            }
        }
        add_pupils(name + '/', within, tests, pupils);
    }
}

fs::path whole_path(const std::string& path) {
    return fs::absolute(path).lexically_normal();
}

/// The deepest folder that is or holds each of the paths.
fs::path common_folder(std::span<const std::string> paths) {
    fs::path common = whole_path(paths.front());
    for (const std::string& path : paths) {
        while (!fs::is_directory(common) ||
               *whole_path(path).lexically_relative(common).begin() == "..") {
            common = common.parent_path();
        }
    }
    return common;
}

} // namespace

std::vector<std::string> paths_under(const std::string& path) {
    if (!host::file_exists(path)) {
        throw BadInput(path + ": there is no such file or folder");
    }
    std::vector<std::string> found;
    add_paths(path, {}, found);
    ranges::sort(found);
    return found;
}

std::vector<Pupil> find_pupils(std::span<const std::string> paths, std::span<const Test> tests,
                               const std::set<std::string>& teachers) {
    const fs::path folder = common_folder(paths);
    std::set<std::string> seen{"."};
    std::vector<SentFile> files;
    for (const std::string& path : paths) {
        for (const std::string& file : paths_under(path)) {
            const std::string name = whole_path(file).lexically_relative(folder).generic_string();
            if (!teachers.contains(host::resolved(file)) && seen.insert(name).second) {
                files.push_back(examine(file, name));
            }
        }
    }
    std::vector<Pupil> pupils;
    add_pupils("", files, tests, pupils);
    return pupils;
}

std::vector<std::string> short_names(std::span<const Test> tests) {
    std::vector<std::string> names;
    ranges::transform(tests, std::back_inserter(names), &Test::path);
    const fs::path folder = common_folder(names);
    for (std::string& name : names) {
        name = whole_path(name).lexically_relative(folder).replace_extension().generic_string();
    }
    return names;
}

} // namespace mercury::cli::expect
