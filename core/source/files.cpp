#include "core/source/files.h"

#include "core/source/ascii.h"
#include "core/source/error.h"
#include "core/source/file_attributes.h"
#include "core/source/links.h"
#include "core/source/open_file.h"
#include "core/source/overwrite.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <system_error>
#include <utility>

namespace vt {
namespace {

constexpr std::size_t writeBufferSize = std::size_t{64} << 10;

std::string systemMessage() {
    return std::generic_category().message(errno);
}

std::string sizeInWords(std::size_t bytes) {
    if (bytes % (1U << 20) == 0)
        return fmt::format("{} MiB", bytes >> 20);
    return bytes % 1024 == 0 ? fmt::format("{} KiB", bytes >> 10) : fmt::format("{} bytes", bytes);
}

/// Leaves the cause of a failure in errno.
bool renameWithoutReplacing(const std::string& from, const std::string& to) {
    if (::renameat2(AT_FDCWD, from.c_str(), AT_FDCWD, to.c_str(), RENAME_NOREPLACE) == 0)
        return true;
    if (errno == EEXIST)
        return false;
    // Not every file system knows that flag, but all can reserve a name.
    if (!OpenFile(::open(to.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666)).isOpen())
        return false;
    return ::rename(from.c_str(), to.c_str()) == 0;
}

/// For what is not replaced but written as it stands. Leaves the cause of a failure in errno.
int openDirectly(const std::string& path, const std::optional<NamedDescriptor>& named, mode_t mode) {
    // A duplicate shares its position with the other writers, and a socket cannot be opened by name.
    if (named && named->isOurs && (S_ISREG(mode) || S_ISSOCK(mode)))
        return ::fcntl(named->number, F_DUPFD_CLOEXEC, 0);
    return ::open(path.c_str(), O_WRONLY | O_CLOEXEC | (S_ISREG(mode) ? O_APPEND : 0));
}

} // namespace

Bytes readFile(const std::string& path, std::size_t limit) {
    const auto failure = [&](const std::string& cause) {
        return Error(fmt::format("cannot read {}: {}", path, cause));
    };
    // Checked before opening, because opening a device can already disturb it.
    struct stat status {};
    if (::stat(path.c_str(), &status) != 0)
        throw failure(systemMessage());
    if (!S_ISREG(status.st_mode))
        throw failure(S_ISDIR(status.st_mode) ? "it is a folder" : "it is a device or a pipe, not a file");
    const auto size = static_cast<std::size_t>(status.st_size);
    if (size > limit)
        throw failure("it is larger than the limit of " + sizeInWords(limit));

    const OpenFile file{::open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC)};
    if (!file.isOpen())
        throw failure(systemMessage());
    Bytes bytes(size);
    std::size_t filled = 0;
    while (filled < size) {
        const ssize_t count = ::read(file.descriptor(), bytes.data() + filled, size - filled);
        if (count == 0)
            break;
        if (count > 0)
            filled += static_cast<std::size_t>(count);
        else if (errno != EINTR)
            throw failure(systemMessage());
    }
    bytes.resize(filled);
    return bytes;
}

AtomicFile::AtomicFile(std::string path) : path_(std::move(path)), destination_(destinationOf(path_)) {
    const std::optional<NamedDescriptor> named = descriptorNamedBy(path_);
    struct stat status {};
    const bool exists = ::stat(path_.c_str(), &status) == 0;
    // Such as a loop of links, or a link that the system forbids following.
    if (!exists && errno != ENOENT)
        fail();
    if (exists && (named || !S_ISREG(status.st_mode))) {
        descriptor_ = openDirectly(path_, named, status.st_mode);
        if (descriptor_ < 0)
            fail();
        return;
    }
    // A rename would replace a read-only file without complaint.
    if (exists && ::access(path_.c_str(), W_OK) != 0)
        fail();
    openTemporary(exists ? status.st_mode & 0777 : 0666);
}

void AtomicFile::openTemporary(unsigned mode) {
    static std::atomic<unsigned> serial = 0;
    const std::filesystem::path folder = std::filesystem::path(destination_).parent_path();
    do {
        temporary_ = folder / fmt::format(".vtree-{}-{}.tmp", ::getpid(), serial++);
        descriptor_ = ::open(temporary_.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    } while (descriptor_ < 0 && errno == EEXIST);
    if (descriptor_ < 0)
        fail();
}

AtomicFile::~AtomicFile() {
    if (descriptor_ >= 0)
        ::close(descriptor_);
    if (!temporary_.empty())
        ::unlink(temporary_.c_str());
}

void AtomicFile::write(ByteView bytes) {
    buffer_.insert(buffer_.end(), bytes.begin(), bytes.end());
    if (buffer_.size() >= writeBufferSize)
        flush();
}

void AtomicFile::flush() {
    for (ByteView rest = buffer_; !rest.empty();) {
        const ssize_t count = ::write(descriptor_, rest.data(), rest.size());
        if (count >= 0)
            rest = rest.subspan(static_cast<std::size_t>(count));
        else if (errno != EINTR)
            fail();
    }
    buffer_.clear();
}

void AtomicFile::commit() {
    flush();
    if (temporary_.empty()) {
        close();
        return;
    }
    if (!prepareForRename() && commitInPlace())
        return;
    close();
    if (::rename(temporary_.c_str(), destination_.c_str()) != 0)
        fail();
    temporary_.clear();
}

bool AtomicFile::commitAsNew() {
    if (temporary_.empty())
        return false;
    flush();
    close();
    if (renameWithoutReplacing(temporary_, path_)) {
        temporary_.clear();
        return true;
    }
    if (errno != EEXIST)
        fail();
    return false;
}

bool AtomicFile::prepareForRename() {
    struct stat status {};
    if (::stat(destination_.c_str(), &status) != 0 || !S_ISREG(status.st_mode))
        return true;
    return copyFileAttributes(destination_, descriptor_) && status.st_nlink <= 1;
}

bool AtomicFile::commitInPlace() {
    // A file that cannot be read cannot be backed up, so only a rename is safe.
    const OpenFile destination(::open(destination_.c_str(), O_RDWR | O_CLOEXEC));
    if (!destination.isOpen())
        return false;
    try {
        overwriteInPlace(destination.descriptor(), descriptor_, temporary_ + ".old");
    } catch (const Error& error) {
        throw Error(fmt::format("cannot write {}: {}", path_, error.what()));
    }
    ::close(std::exchange(descriptor_, -1));
    ::unlink(std::exchange(temporary_, {}).c_str());
    return true;
}

void AtomicFile::close() {
    if (!temporary_.empty() && ::fsync(descriptor_) != 0)
        fail();
    if (::close(std::exchange(descriptor_, -1)) != 0)
        fail();
}

void AtomicFile::fail() const {
    throw Error(fmt::format("cannot write {}: {}", path_, systemMessage()));
}

void writeFile(const std::string& path, ByteView bytes) {
    AtomicFile file(path);
    file.write(bytes);
    file.commit();
}

bool createFile(const std::string& path, ByteView bytes) {
    if (struct stat status{}; ::lstat(path.c_str(), &status) == 0)
        return false;
    AtomicFile file(path);
    file.write(bytes);
    return file.commitAsNew();
}

std::string extensionOf(const std::string& path) {
    return lowerCase(std::filesystem::path(path).extension().string());
}

std::string canonicalPath(const std::string& path) {
    std::error_code error;
    const std::filesystem::path absolute = std::filesystem::absolute(path, error);
    const std::filesystem::path resolved = std::filesystem::weakly_canonical(absolute, error);
    return error ? absolute.lexically_normal() : resolved;
}

} // namespace vt
