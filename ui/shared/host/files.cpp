#include "ui/shared/host/files.hpp"

#include "emu/fault.hpp"
#include "ui/shared/host/interruption.hpp"
#include "ui/shared/host/posix.hpp"
#include "ui/shared/job/data_file.hpp"
#include "ui/shared/job/text_decoding.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <climits>
#include <cstdlib>
#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

namespace mercury::host {
namespace {

void write_all(int descriptor, const std::string& name, std::span<const std::uint8_t> bytes) {
    if (!try_to_write(descriptor, bytes)) {
        fail_on(name, "write it");
    }
}

} // namespace

Descriptor::~Descriptor() {
    if (number_ >= 0) {
        ::close(number_);
    }
}

bool file_exists(const std::string& path) {
    return status_of(path).has_value();
}

bool same_file(const std::string& first, const std::string& second) {
    const std::optional<FileStatus> a = status_of(first);
    const std::optional<FileStatus> b = status_of(second);
    return a && b && S_ISREG(a->st_mode) && same_inode(*a, *b);
}

std::string resolved(const std::string& path) {
    constexpr int most_links = 40;
    std::array<char, PATH_MAX> buffer{};
    std::string name = path;
    for (int links = 0; links < most_links; ++links) {
        const ssize_t size = ::readlink(name.c_str(), buffer.data(), buffer.size());
        if (size <= 0) {
            break;
        }
        name.resize(buffer[0] == '/' ? 0 : name.rfind('/') + 1);
        name.append(buffer.data(), static_cast<std::size_t>(size));
    }
    if (::realpath(folder_of(name).c_str(), buffer.data()) == nullptr) {
        return name;
    }
    return std::string(buffer.data()) + '/' + name.substr(name.rfind('/') + 1);
}

bool is_standard_output(const std::string& path) {
    return path == "-" ||
           (is_open_as(STDOUT_FILENO, path) && !is_open_as(STDOUT_FILENO, "/dev/null"));
}

Bytes read_start(const std::string& path, std::size_t count) {
    const std::optional<FileStatus> status = status_of(path);
    if (!status || !S_ISREG(status->st_mode)) {
        return {};
    }
    const Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
    Bytes bytes(count);
    bytes.resize(
        static_cast<std::size_t>(std::max<ssize_t>(::read(file.number(), bytes.data(), count), 0)));
    return bytes;
}

Bytes read_file(const std::string& path, std::size_t limit) {
    if (path == "-") {
        return read_all(STDIN_FILENO, "standard input", limit);
    }
    const Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
    if (!file) {
        fail_on(path, "read it");
    }
    return read_all(file.number(), path, limit);
}

Source read_source(const std::string& path) {
    return job::decode_source(job::source_name(path), read_file(path, job::largest_text));
}

job::JobInput read_job(std::span<const std::string> program_paths, const std::string& data_path) {
    job::JobInput input;
    for (const std::string& path : program_paths) {
        job::add_program_file(input, job::source_name(path), read_file(path, job::largest_text));
    }
    if (!data_path.empty()) {
        job::set_data_file(input, job::source_name(data_path),
                           read_file(data_path, job::largest_text));
    }
    return input;
}

TapeRows read_tape(const std::string& path, bool period_data) {
    job::SpareTape tape = job::tape_from_file(job::source_name(path),
                                              read_file(path, job::largest_text), period_data);
    write_message(tape.messages);
    return std::move(tape.rows);
}

bool await_input() {
    return await(STDIN_FILENO, POLLIN, stop_requested);
}

void write_output(std::string_view text) {
    write_all(STDOUT_FILENO, "standard output", job::as_bytes(text));
}

void write_message(std::string_view text) {
    try_to_write(STDERR_FILENO, job::as_bytes(text));
}

OutputFile::OutputFile(std::string path) : path_(std::move(path)) {
    const std::optional<int> stream = standard_stream(path_);
    file_ = Descriptor(stream ? ::dup(*stream)
                              : ::open(path_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC,
                                       everyone_may_write));
    if (!file_) {
        fail_on(path_, "write it");
    }
    if ((::fcntl(file_.number(), F_GETFL) & O_APPEND) == 0) {
        start_ = ::lseek(file_.number(), 0, SEEK_CUR);
    }
}

void OutputFile::append(std::span<const std::uint8_t> bytes) {
    write_all(file_.number(), path_, bytes);
}

void OutputFile::overwrite_start(std::span<const std::uint8_t> bytes) {
    if (start_ >= 0 && ::pwrite(file_.number(), bytes.data(), bytes.size(), start_) < 0 &&
        errno != ESPIPE) {
        fail_on(path_, "write it");
    }
}

} // namespace mercury::host
