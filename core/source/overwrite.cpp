#include "core/source/overwrite.h"

#include "core/source/bytes.h"
#include "core/source/error.h"
#include "core/source/open_file.h"

#include <fcntl.h>

#include <cerrno>
#include <csignal>
#include <system_error>

namespace vt {
namespace {

/// Makes Ctrl-C and its like wait until the file is whole.
class DeferredSignals {
public:
    DeferredSignals() {
        sigset_t deferred{};
        ::sigemptyset(&deferred);
        for (const int signal : {SIGHUP, SIGINT, SIGQUIT, SIGTERM})
            ::sigaddset(&deferred, signal);
        ::pthread_sigmask(SIG_BLOCK, &deferred, &usual_);
    }
    DeferredSignals(const DeferredSignals&) = delete;
    DeferredSignals& operator=(const DeferredSignals&) = delete;
    ~DeferredSignals() { ::pthread_sigmask(SIG_SETMASK, &usual_, nullptr); }

private:
    sigset_t usual_{};
};

/// It truncates last, so that a failed copy has given up none of the room that the old content needs.
/// Leaves the cause of a failure in errno.
bool copyContent(int from, int to) {
    Bytes block(std::size_t{64} << 10);
    off_t copied = 0;
    while (const ssize_t count = ::pread(from, block.data(), block.size(), copied)) {
        const ssize_t written = count < 0 ? count : ::pwrite(to, block.data(), static_cast<std::size_t>(count), copied);
        if (written >= 0)
            copied += written;
        else if (errno != EINTR)
            return false;
    }
    return ::ftruncate(to, copied) == 0 && ::fsync(to) == 0;
}

} // namespace

void overwriteInPlace(int destination, int source, const std::string& backupPath) {
    const DeferredSignals deferred;
    const OpenFile backup(::open(backupPath.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0600));
    if (!backup.isOpen())
        throw Error(std::generic_category().message(errno));
    const bool isBackedUp = copyContent(destination, backup.descriptor());
    if (isBackedUp && copyContent(source, destination)) {
        ::unlink(backupPath.c_str());
        return;
    }
    const std::string cause = std::generic_category().message(errno);
    if (isBackedUp && !copyContent(backup.descriptor(), destination))
        throw Error(cause + "; its old content is in " + backupPath);
    ::unlink(backupPath.c_str());
    throw Error(cause);
}

} // namespace vt
