#include "app/ide/documents/tracked_file.h"

#include "app/ide/documents/file_watcher.h"
#include "core/source/error.h"
#include "core/source/file_lock.h"
#include "core/source/files.h"
#include "core/source/limits.h"

#include <QCryptographicHash>
#include <QFileInfo>

namespace vt {

QByteArray hashOf(ByteView bytes) {
    return QCryptographicHash::hash(QByteArrayView(bytes.data(), std::ssize(bytes)), QCryptographicHash::Sha256)
        .toHex();
}

QByteArray FileContent::hash() const {
    return sidecar ? hashOf(bytes) + '+' + hashOf(*sidecar) : hashOf(bytes);
}

TrackedFile::TrackedFile(FileWatcher& watcher, Format format) : watcher_(watcher), format_(std::move(format)) {
    connect(&watcher, &FileWatcher::changed, this, [this](const std::string& path) {
        if (path == path_ || path == path_ + format_.sidecarSuffix)
            emit changed();
    });
}

void TrackedFile::track(const std::string& path, const QByteArray& hash) {
    path_ = path;
    hash_ = hash;
    watcher_.setPaths(this, {path, path + format_.sidecarSuffix});
}

std::optional<Bytes> TrackedFile::readSidecar(const std::string& path) const {
    const std::string sidecar = path + format_.sidecarSuffix;
    if (sidecar == path || !QFileInfo::exists(QString::fromStdString(sidecar)))
        return {};
    try {
        return readFile(sidecar, maxSourceBytes);
    } catch (const Error&) {
        // It reads as damaged, which must not keep the main file from opening.
        return Bytes();
    }
}

FileContent TrackedFile::read(const std::string& path) const {
    return {readFile(path, format_.sizeLimit), readSidecar(path)};
}

QByteArray TrackedFile::hashOnDisk(const std::string& path) const {
    try {
        return read(path).hash();
    } catch (const Error&) {
        return QFileInfo::exists(QString::fromStdString(path)) ? "unreadable" : QByteArray();
    }
}

TrackedFile::Outcome TrackedFile::write(const std::string& path, const FileContent& content,
                                        const QByteArray& expected) {
    // An edit by the command line takes milliseconds, and the window stands still meanwhile.
    const FileLock lock(path, std::chrono::seconds(3));
    if (const QByteArray present = hashOnDisk(path); !present.isEmpty() && present != expected)
        return {};
    FileContent written{content.bytes, readSidecar(path)};
    writeFile(path, content.bytes);
    Outcome outcome{true};
    try {
        if (content.sidecar && content.sidecar != written.sidecar) {
            writeFile(path + format_.sidecarSuffix, *content.sidecar);
            written.sidecar = content.sidecar;
        }
    } catch (const Error& error) {
        outcome.trouble = error.what();
    }
    track(path, written.hash());
    return outcome;
}

} // namespace vt
