// A folder with, for each running IDE that has unsaved work, <id>.json and the lock <id>.lock.
#pragma once

#include <QJsonObject>

#include <memory>

class QLockFile;

namespace vt {

struct UnsavedDocument {
    static constexpr auto sourceType = "source";
    static constexpr auto imageType = "image";

    QString type;
    /// Version 1 has only a name for a document that was never saved.
    std::string path;
    /// Of the file that the work started from; empty if that is not known.
    QByteArray hash;
    /// In the form that its type of document gives it.
    QJsonObject content;
};
using UnsavedWork = std::vector<UnsavedDocument>;

/// Left by a process that has ended. It is locked while this lives, so that only one IDE offers it.
struct AbandonedWork {
    UnsavedWork work;
    QString file;
    std::shared_ptr<QLockFile> lock;

    /// With nothing, the file goes. Throws an Error.
    void keepOnly(const UnsavedWork& rest) const;
};

class RecoveryStore {
public:
    explicit RecoveryStore(QString folder = defaultFolder());
    static QString defaultFolder();

    /// Replaces this process's copy; with no work, removes it. Throws an Error.
    void write(const UnsavedWork& work);
    /// Newest first. A file that is damaged or of a newer version has no work.
    std::vector<AbandonedWork> findAbandoned() const;

private:
    QString folder_;
    QString file_;
    std::shared_ptr<QLockFile> lock_;
};

} // namespace vt
