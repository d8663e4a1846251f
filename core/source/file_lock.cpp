#include "core/source/file_lock.h"

#include "core/source/ascii.h"
#include "core/source/error.h"
#include "core/source/links.h"

#include <fcntl.h>
#include <sys/stat.h>

#include <filesystem>
#include <limits>
#include <random>
#include <thread>

namespace vt {
namespace {

/// Far beyond any content, because some network file systems refuse writes to a locked byte.
constexpr off_t lastLockableByte = std::numeric_limits<off_t>::max() / 2;

/// FNV-1a, which every build must agree on. Some file systems ignore case.
off_t byteStandingFor(const std::string& name) {
    std::uint64_t hash = 0xCBF29CE484222325;
    for (const char c : name)
        hash = (hash ^ static_cast<std::uint8_t>(toLower(c))) * 0x100000001B3;
    return static_cast<off_t>(hash % std::uint64_t{lastLockableByte});
}

/// A folder cannot be opened for writing, so it takes only shared locks. Taking one and then finding no other is
/// as good as an exclusive lock. False only if there is a rival.
bool tryToClaim(const OpenFile& file, off_t byte) {
    const auto control = [&](int command, short type) {
        struct flock range {};
        range.l_type = type;
        range.l_start = byte;
        range.l_len = 1;
        return ::fcntl(file.descriptor(), command, &range) == 0 ? range.l_type : short{F_UNLCK};
    };
    control(F_OFD_SETLK, F_RDLCK);
    if (control(F_OFD_GETLK, F_WRLCK) == F_UNLCK)
        return true;
    control(F_OFD_SETLK, F_UNLCK);
    return false;
}

bool claimBefore(std::chrono::steady_clock::time_point deadline, const OpenFile& file, off_t byte) {
    while (!tryToClaim(file, byte)) {
        if (std::chrono::steady_clock::now() >= deadline)
            return false;
        // At random, so that two who gave way to each other do not meet again.
        std::this_thread::sleep_for(std::chrono::microseconds(1000 + std::random_device()() % 4000));
    }
    return true;
}

} // namespace

FileLock::FileLock(const std::string& path, std::chrono::milliseconds patience) {
    const auto deadline = std::chrono::steady_clock::now() + patience;
    const auto claim = [&](const OpenFile& file, off_t byte) {
        if (file.isOpen() && !claimBefore(deadline, file, byte))
            throw Error("cannot change " + path + ": another program is changing it");
    };

    // The name is locked in its folder, since a rename would take a lock on the file away with the file.
    const std::filesystem::path destination = destinationOf(path);
    folder_ = OpenFile(::open(destination.parent_path().c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    claim(folder_, byteStandingFor(destination.filename()));

    // A file with several names is written in place, so it can carry the lock that they share.
    struct stat status {};
    if (::stat(destination.c_str(), &status) == 0 && S_ISREG(status.st_mode) && status.st_nlink > 1) {
        hardLinkedFile_ = OpenFile(::open(destination.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC));
        claim(hardLinkedFile_, lastLockableByte);
    }
}

} // namespace vt
