#include "app/ide/documents/file_watcher.h"

#include <QFileInfo>
#include <QSet>

#include <sys/stat.h>

namespace vt {

FileWatcher::FileWatcher(QObject* parent) : QObject(parent) {
    // Long enough for another program to finish writing.
    constexpr int settleMilliseconds = 100;
    settle_.setSingleShot(true);
    settle_.setInterval(settleMilliseconds);
    connect(&settle_, &QTimer::timeout, this, &FileWatcher::check);
    connect(&watcher_, &QFileSystemWatcher::fileChanged, &settle_, qOverload<>(&QTimer::start));
    connect(&watcher_, &QFileSystemWatcher::directoryChanged, this, &FileWatcher::checkSoon);

    // The system says nothing when a folder further up is replaced, or when another computer writes to a share.
    constexpr int pollMilliseconds = 1000;
    connect(&poll_, &QTimer::timeout, this, &FileWatcher::checkSoon);
    poll_.start(pollMilliseconds);
}

void FileWatcher::checkSoon() {
    // A busy folder must not put the check off for ever.
    if (!settle_.isActive())
        settle_.start();
}

FileWatcher::Stamp FileWatcher::stampOf(const std::string& path) {
    struct stat status {};
    if (::stat(path.c_str(), &status) != 0)
        return {};
    return {static_cast<std::int64_t>(status.st_ino), status.st_size, status.st_ctim.tv_sec, status.st_ctim.tv_nsec};
}

void FileWatcher::setPaths(const QObject* owner, std::set<std::string> paths) {
    if (!owners_.contains(owner)) {
        connect(owner, &QObject::destroyed, this, [this, owner] {
            owners_.erase(owner);
            followOwners();
        });
    }
    owners_[owner] = std::move(paths);
    followOwners();
}

void FileWatcher::followOwners() {
    std::set<std::string> paths;
    for (const auto& entry : owners_)
        paths.insert(entry.second.begin(), entry.second.end());
    bool differs = std::erase_if(stamps_, [&](const auto& entry) { return !paths.contains(entry.first); }) > 0;
    for (const std::string& path : paths) {
        if (!stamps_.contains(path)) {
            stamps_[path] = stampOf(path);
            differs = true;
        }
    }
    if (differs)
        subscribe();
}

/// A watch stays with its inode when another takes the name, so all are made anew.
/// Only the folder tells of a file that comes back.
void FileWatcher::subscribe() {
    if (const QStringList watched = watcher_.files() + watcher_.directories(); !watched.isEmpty())
        watcher_.removePaths(watched);
    QSet<QString> wanted;
    for (const auto& entry : stamps_) {
        const QFileInfo file(QString::fromStdString(entry.first));
        wanted << file.filePath() << file.path();
    }
    for (const QString& path : wanted) {
        if (QFileInfo::exists(path))
            watcher_.addPath(path);
    }
}

void FileWatcher::check() {
    std::vector<std::string> paths;
    for (auto& [path, stamp] : stamps_) {
        if (const Stamp now = stampOf(path); std::exchange(stamp, now) != now)
            paths.push_back(path);
    }
    if (!paths.empty())
        subscribe();
    for (const std::string& path : paths)
        emit changed(path);
}

} // namespace vt
