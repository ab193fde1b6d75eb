// The part of files.hpp that replaces a file in one step, and locks an image.

#include "ui/shared/host/files.hpp"
#include "ui/shared/host/posix.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>

namespace mercury::host {
namespace {

void lock(const Descriptor& file, const std::string& path, int kind) {
    if (::flock(file.number(), kind | LOCK_NB) == 0) {
        return;
    }
    if (errno == EWOULDBLOCK) {
        throw BadInput(fmt::format("{}: it is in use by another writer", path));
    }
    fail_on(path, "lock it");
}

/// Makes a new name outlast a power cut. Some file systems cannot, so a failure is ignored.
void sync_folder(const std::string& path) {
    const Descriptor folder(::open(folder_of(path).c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    ::fsync(folder.number());
}

/// A file's new contents, in a temporary file beside it, which the destructor removes.
class Draft {
public:
    Draft(const std::string& path, std::span<const std::uint8_t> bytes)
        : path_(path), target_(resolved(path)),
          name_(fmt::format("{}.{}.part", target_, ::getpid())), bytes_(bytes) {}
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;
    ~Draft() { ::unlink(name_.c_str()); }

    /// With the owner, group and permissions of the old file, if we may give them.
    void write() {
        const std::optional<FileStatus> old = status_of(target_);
        ::unlink(name_.c_str());
        file = Descriptor(::open(name_.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC,
                                 old ? S_IRUSR | S_IWUSR : everyone_may_write));
        FileStatus made{};
        require(file && ::fstat(file.number(), &made) == 0);
        if (old) {
            owned_ = (made.st_uid == old->st_uid && made.st_gid == old->st_gid) ||
                     ::fchown(file.number(), old->st_uid, old->st_gid) == 0;
            ::fchmod(file.number(), old->st_mode);
        }
        require(try_to_write(file.number(), bytes_) && ::fsync(file.number()) == 0);
    }

    /// Renames the draft over the target, and returns true. If the draft could not be given to the
    /// target's owner, writes over the target instead, and keeps the draft should that fail.
    bool replace() {
        if (owned_) {
            require(::rename(name_.c_str(), target_.c_str()) == 0);
            sync_folder(target_);
            return true;
        }
        sync_folder(target_);
        const Descriptor old(::open(target_.c_str(), O_WRONLY | O_CLOEXEC));
        require(static_cast<bool>(old));
        if (!try_to_write(old.number(), bytes_) ||
            ::ftruncate(old.number(), static_cast<off_t>(bytes_.size())) != 0 ||
            ::fsync(old.number()) != 0) {
            const int error = errno;
            fail_on(path_, "copy it from " + std::exchange(name_, {}), error);
        }
        return false;
    }

    /// For a new file. link() fails if another writer has made it first; rename() is the fallback
    /// for file systems that have no links.
    void create() {
        require(::link(name_.c_str(), target_.c_str()) == 0 ||
                (errno != EEXIST && ::rename(name_.c_str(), target_.c_str()) == 0));
        sync_folder(target_);
    }

    Descriptor file;

private:
    void require(bool sound) const {
        if (!sound) {
            fail_on(path_, "write it");
        }
    }

    std::string path_;
    std::string target_;
    std::string name_;
    std::span<const std::uint8_t> bytes_;
    bool owned_ = true;
};

} // namespace

void require_writable(const std::string& path) {
    const std::optional<FileStatus> status = status_of(path);
    if (!status && errno == ELOOP) {
        fail_on(path, "write it");
    }
    if (status && S_ISDIR(status->st_mode)) {
        fail_on(path, "write it", EISDIR);
    }
    if (standard_stream(path)) {
        return;
    }
    const bool replaced = !status || S_ISREG(status->st_mode);
    if ((status && ::access(path.c_str(), W_OK) != 0) ||
        (replaced && ::access(folder_of(resolved(path)).c_str(), W_OK) != 0)) {
        fail_on(path, "write it");
    }
}

void write_file(const std::string& path, std::span<const std::uint8_t> bytes) {
    require_writable(path);
    const std::optional<FileStatus> status = status_of(path);
    if (standard_stream(path) || (status && !S_ISREG(status->st_mode))) {
        OutputFile(path).append(bytes);
    } else {
        Draft draft(path, bytes);
        draft.write();
        draft.replace();
    }
}

void write_file(const std::string& path, std::string_view text) {
    write_file(path, job::as_bytes(text));
}

KeptFile::KeptFile(std::string path) : path_(std::move(path)) {
    // The lock belongs to the file and not to its name, and a writer may replace it as we open it.
    do {
        // Over NFS, only a writer can have an exclusive lock.
        file_ = Descriptor(::open(path_.c_str(), O_RDWR | O_CLOEXEC | O_NONBLOCK));
        const bool writer = static_cast<bool>(file_);
        if (!writer) {
            file_ = Descriptor(::open(path_.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK));
        }
        if (!file_ && errno == ENOENT) {
            return;
        }
        FileStatus status{};
        if (!file_ || ::fstat(file_.number(), &status) != 0) {
            fail_on(path_, "read it");
        }
        if (!S_ISREG(status.st_mode)) {
            throw BadInput(fmt::format("{}: an image must be an ordinary file", path_));
        }
        lock(file_, path_, writer ? LOCK_EX : LOCK_SH);
    } while (!is_open_as(file_.number(), path_));
}

Bytes KeptFile::read(std::size_t limit) const {
    if (!file_) {
        fail_on(path_, "read it", ENOENT);
    }
    ::lseek(file_.number(), 0, SEEK_SET);
    return read_all(file_.number(), path_, limit);
}

void KeptFile::replace(std::span<const std::uint8_t> bytes) {
    require_writable(path_);
    Draft draft(path_, bytes);
    draft.write();
    lock(draft.file, path_, LOCK_EX);
    if (!exists()) {
        draft.create();
    } else if (!draft.replace()) {
        return;
    }
    file_ = std::move(draft.file);
}

} // namespace mercury::host
