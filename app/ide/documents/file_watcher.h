// Reports files that change, vanish or come back, including those that another program saves by renaming.
#pragma once

#include <QFileSystemWatcher>
#include <QTimer>

#include <array>
#include <map>
#include <set>

namespace vt {

/// One serves a whole window, because the system allows each user only so many.
class FileWatcher : public QObject {
    Q_OBJECT
public:
    explicit FileWatcher(QObject* parent = nullptr);

    /// Replaces the paths that are watched for this owner. They go when it does.
    void setPaths(const QObject* owner, std::set<std::string> paths);
    /// Reports at once whatever has changed.
    void check();

signals:
    void changed(const std::string& path);

private:
    /// Inode, size and time of the last change; zeros for a missing file.
    using Stamp = std::array<std::int64_t, 4>;

    static Stamp stampOf(const std::string& path);
    void followOwners();
    void subscribe();
    void checkSoon();

    std::map<const QObject*, std::set<std::string>> owners_;
    std::map<std::string, Stamp> stamps_;
    QFileSystemWatcher watcher_;
    QTimer settle_;
    QTimer poll_;
};

} // namespace vt
