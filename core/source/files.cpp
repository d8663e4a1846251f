#include "core/source/files.h"

#include "core/source/ascii.h"
#include "core/source/error.h"
#include "core/source/open_file.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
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

AtomicFile::AtomicFile(std::string path) : path_(std::move(path)), destination_(canonicalPath(path_)) {
    struct stat status {};
    const bool exists = ::stat(path_.c_str(), &status) == 0;
    if (exists && !S_ISREG(status.st_mode)) {
        descriptor_ = ::open(path_.c_str(), O_WRONLY | O_CLOEXEC);
        if (descriptor_ < 0)
            fail();
        return;
    }
    // A rename would replace a read-only file without complaint.
    if (exists && ::access(path_.c_str(), W_OK) != 0)
        fail();

    static std::atomic<unsigned> serial = 0;
    const std::filesystem::path folder = std::filesystem::path(destination_).parent_path();
    do {
        temporary_ = folder / fmt::format(".vtree-{}-{}.tmp", ::getpid(), serial++);
        descriptor_ = ::open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    } while (descriptor_ < 0 && errno == EEXIST);
    if (descriptor_ < 0)
        fail();
    if (exists)
        ::fchmod(descriptor_, status.st_mode & 07777);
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
    const bool direct = temporary_.empty();
    if (!direct && ::fsync(descriptor_) != 0)
        fail();
    if (::close(std::exchange(descriptor_, -1)) != 0)
        fail();
    if (!direct && ::rename(temporary_.c_str(), destination_.c_str()) != 0)
        fail();
    temporary_.clear();
}

void AtomicFile::fail() const {
    throw Error(fmt::format("cannot write {}: {}", path_, systemMessage()));
}

void writeFile(const std::string& path, ByteView bytes) {
    AtomicFile file(path);
    file.write(bytes);
    file.commit();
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
