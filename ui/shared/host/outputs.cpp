#include "ui/shared/host/outputs.hpp"

#include "ui/shared/host/files.hpp"
#include "ui/shared/job/file_kind.hpp"
#include "ui/shared/job/program_tape.hpp"
#include "ui/shared/job/text_decoding.hpp"

#include <array>
#include <fmt/format.h>

namespace mercury::host {
namespace {

/// As same_file, even for a file that is yet to be made.
bool will_be_one(const std::string& other, const std::string& path) {
    return file_exists(path) ? same_file(other, path)
                             : !other.empty() && resolved(other) == resolved(path);
}

bool is_program_text(std::span<const std::uint8_t> bytes) {
    try {
        return job::recognise_program(job::decode_source({}, bytes).text).has_value();
    } catch (const BadInput&) {
        return false;
    }
}

FileContents classify_file(const std::string& path) {
    const Bytes start = read_start(path, std::size_t{1} << 16);
    const job::FileKind kind = job::kind_of(start);
    if (start.empty()) {
        return FileContents::results;
    }
    if (!job::magic_of(start).empty()) {
        return kind == job::FileKind::save_state ? FileContents::state : FileContents::image;
    }
    // For a symbolic link, its own name counts and so does its target's.
    const auto named = [names = std::array{path, resolved(path)}](job::FileUse use) {
        return job::ending_of(names[0]).use == use || job::ending_of(names[1]).use == use;
    };
    if (named(job::FileUse::program) || named(job::FileUse::templates)) {
        return FileContents::source;
    }
    if (named(job::FileUse::test)) {
        return FileContents::expectation;
    }
    if (kind == job::FileKind::tape_image) {
        return job::recognise_program(start) ? FileContents::program_tape : FileContents::tape;
    }
    // A state or an image whose opening mark is damaged may yet be mended, so go by its name too.
    if (named(job::FileUse::state)) {
        return FileContents::state;
    }
    if (named(job::FileUse::image)) {
        return FileContents::image;
    }
    return is_program_text(start) ? FileContents::program : FileContents::results;
}

void require_replaceable(const Output& output) {
    constexpr std::array<std::string_view, 8> names{"",
                                                    "an image of five-hole tape",
                                                    "a program on tape",
                                                    "a program",
                                                    "a program",
                                                    "a test",
                                                    "a save state",
                                                    "the image of a store"};
    const FileContents old = classify_file(output.path);
    if (old != FileContents::results && old != output.contents &&
        !(old == FileContents::tape && output.contents == FileContents::program_tape)) {
        throw BadInput(fmt::format("{}: this is {}, and the output would write over it; give "
                                   "another name, or remove it first",
                                   output.path, names[static_cast<std::size_t>(old)]));
    }
}

} // namespace

void require_safe_outputs(std::span<const Output> outputs, std::span<const std::string> inputs) {
    for (std::size_t which = 0; which < outputs.size(); ++which) {
        const std::string& path = outputs[which].path;
        if (path.empty() || path == "-") {
            continue;
        }
        require_writable(path);
        for (const std::string& input : inputs) {
            if (will_be_one(input == "-" ? "/dev/stdin" : input, path)) {
                throw BadInput(
                    fmt::format("{}: the command reads this file, and would write over it", path));
            }
        }
        // The standard streams are only ever added to.
        if (path == "/dev/stdout" || path == "/dev/stderr") {
            continue;
        }
        for (const Output& earlier : outputs.first(which)) {
            if (will_be_one(earlier.path, path)) {
                throw BadInput(fmt::format("{}: two outputs cannot share one file", path));
            }
        }
        require_replaceable(outputs[which]);
    }
}

void require_safe_output(const Output& output, std::span<const std::string> inputs) {
    require_safe_outputs({&output, 1}, inputs);
}

} // namespace mercury::host
