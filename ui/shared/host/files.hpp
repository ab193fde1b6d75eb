// Host files. Every failure is a BadInput that names the file and the cause.
#pragma once

#include "ui/shared/job/files.hpp"
#include "ui/shared/job/job_input.hpp"

#include <utility>

namespace mercury::host {

/// An open file.
class Descriptor {
public:
    explicit Descriptor(int number = -1) : number_(number) {}
    Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
    Descriptor& operator=(Descriptor other) noexcept {
        std::swap(number_, other.number_);
        return *this;
    }
    ~Descriptor();

    int number() const { return number_; }
    explicit operator bool() const { return number_ >= 0; }

private:
    int number_;
};

bool file_exists(const std::string& path);
/// Whether both paths lead to one ordinary file.
bool same_file(const std::string& first, const std::string& second);
/// The whole path, with every link followed, even to a file that is not there yet.
std::string resolved(const std::string& path);
/// Whether writing to the path would mix with what goes to standard output.
bool is_standard_output(const std::string& path);

/// `-` is standard input. A file of more than `limit` bytes is refused.
Bytes read_file(const std::string& path, std::size_t limit);
/// Up to `count` bytes of an ordinary file. Empty for anything else, or if it cannot be read.
Bytes read_start(const std::string& path, std::size_t count);
/// A text file, as decode_source() gives it.
Source read_source(const std::string& path);
/// The program's files, and a data file if one is named.
job::JobInput read_job(std::span<const std::string> program_paths,
                       const std::string& data_path = {});
/// The tape that a data file gives. Any notes about the file go to standard error.
TapeRows read_tape(const std::string& path, bool period_data);

/// Replaces the file in one step, so that a failure or a kill leaves the old one whole.
/// A device or a pipe is simply written to, and `-` is standard output.
void write_file(const std::string& path, std::span<const std::uint8_t> bytes);
void write_file(const std::string& path, std::string_view text);
/// Throws now if write_file would fail later, so that a long run is not wasted.
void require_writable(const std::string& path);

/// Waits until standard input has something to give. False if a signal asked for a stop first.
bool await_input();

/// Standard output, unbuffered. A full disk or a closed pipe is a BadInput. Once a signal has asked
/// for a stop, what a stream will not take is dropped.
void write_output(std::string_view text);
/// Standard error. Never fails, since there would be nowhere to say so.
void write_message(std::string_view text);

/// A file that is written as a run goes on.
class OutputFile {
public:
    explicit OutputFile(std::string path);

    void append(std::span<const std::uint8_t> bytes);
    /// Goes back to put in a header. Does nothing to a pipe.
    void overwrite_start(std::span<const std::uint8_t> bytes);

private:
    std::string path_;
    Descriptor file_;
    std::int64_t start_ = -1; ///< Negative if there is no going back.
};

/// An image that a run reads and then replaces. While this exists, a second writer is refused.
class KeptFile {
public:
    /// The file need not exist yet.
    explicit KeptFile(std::string path);

    const std::string& path() const { return path_; }
    bool exists() const { return static_cast<bool>(file_); }
    Bytes read(std::size_t limit) const;
    /// In one step, as write_file does, keeping the lock.
    void replace(std::span<const std::uint8_t> bytes);

private:
    std::string path_;
    Descriptor file_;
};

} // namespace mercury::host
