#pragma once

#include "core/source/open_file.h"

#include <chrono>
#include <string>

namespace vt {

/// Hold one from reading a file until it is replaced, and no other holder's change is lost in between.
/// It excludes every other FileLock on that file, in this process too, whatever name or link leads there.
/// The file need not exist. Nothing is put on the disk, and the lock ends with its process.
/// Where the file system has no locks, or the folder cannot be read, it excludes nobody.
class FileLock {
public:
    /// Throws an Error if the lock is still taken after `patience`.
    explicit FileLock(const std::string& path, std::chrono::milliseconds patience = std::chrono::seconds(10));

private:
    OpenFile folder_;
    OpenFile hardLinkedFile_;
};

} // namespace vt
