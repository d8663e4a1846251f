// What ties a document to the disk: where its file is, and the hash of the content that the document started from.
// It replaces a file only if that still has the hash that the caller expects.
#pragma once

#include "core/source/bytes.h"

#include <QObject>

#include <optional>
#include <string>

namespace vt {

class FileWatcher;

/// SHA-256, in hex.
QByteArray hashOf(ByteView bytes);

struct FileContent {
    Bytes bytes;
    /// A second file that belongs with the first, as an image's links do.
    std::optional<Bytes> sidecar = {};

    QByteArray hash() const;
};

class TrackedFile : public QObject {
    Q_OBJECT
public:
    struct Format {
        std::size_t sizeLimit = 0;
        /// Added to the path, it names the sidecar. Empty for none.
        std::string sidecarSuffix = {};
    };
    struct Outcome {
        /// False if the file has changed since the caller looked; then nothing was written.
        bool isWritten = false;
        /// Why the sidecar was not written with it, if it was not.
        std::string trouble = {};
    };

    TrackedFile(FileWatcher& watcher, Format format);

    /// Empty if that is not known, so that no file counts as unchanged.
    const QByteArray& hash() const { return hash_; }
    void track(const std::string& path, const QByteArray& hash);

    /// Throws an Error that names the file.
    FileContent read(const std::string& path) const;
    /// Empty if there is no such file. One that cannot be read has a hash that no content has.
    QByteArray hashOnDisk(const std::string& path) const;
    /// Takes the lock that the command line takes, writes if the file is missing or has the expected hash, and then
    /// tracks it. With no sidecar in `content`, the one on disk stays. An Error leaves everything as it was.
    Outcome write(const std::string& path, const FileContent& content, const QByteArray& expected);

signals:
    /// On disk, perhaps.
    void changed();

private:
    std::optional<Bytes> readSidecar(const std::string& path) const;

    FileWatcher& watcher_;
    Format format_;
    std::string path_;
    QByteArray hash_;
};

} // namespace vt
