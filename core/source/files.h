// Reading and writing whole files. Every failure throws an Error that names the file and the cause.
#pragma once

#include "core/source/bytes.h"

#include <string>

namespace vt {

/// Reads a regular file of at most `limit` bytes. A device, pipe or folder is refused without blocking.
Bytes readFile(const std::string& path, std::size_t limit);

/// Writes beside `path` and renames on commit(), so a failure leaves the old file as it was.
/// A symbolic link is followed, even a dangling one. The file keeps its owner, group, mode, extended attributes and
/// hard links; where a rename cannot keep them, commit() uses overwriteInPlace().
/// A device, a pipe or an open descriptor such as /dev/stdout is written directly, and never truncated.
class AtomicFile {
public:
    explicit AtomicFile(std::string path);
    AtomicFile(const AtomicFile&) = delete;
    AtomicFile& operator=(const AtomicFile&) = delete;
    ~AtomicFile();

    void write(ByteView bytes);
    void commit();
    /// Like commit(), but replaces nothing: false if the name is taken.
    [[nodiscard]] bool commitAsNew();

private:
    void openTemporary(unsigned mode);
    void flush();
    /// False if the rename would lose something of the old file.
    bool prepareForRename();
    bool commitInPlace();
    void close();
    [[noreturn]] void fail() const;

    std::string path_;
    std::string destination_;
    std::string temporary_;
    Bytes buffer_;
    int descriptor_ = -1;
};

void writeFile(const std::string& path, ByteView bytes);
/// False, with nothing written, if anything has that name, even a dangling link or a file that appears meanwhile.
[[nodiscard]] bool createFile(const std::string& path, ByteView bytes);

/// In lower case with its dot, or empty.
std::string extensionOf(const std::string& path);
/// Absolute and with links resolved as far as the path exists; equal for two spellings of one file.
std::string canonicalPath(const std::string& path);

} // namespace vt
