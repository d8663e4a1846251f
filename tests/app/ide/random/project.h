// A scratch folder with several shows, a header, a data file and an image that is linked to them.
#pragma once

#include <QTemporaryDir>

#include <optional>

namespace vt::test {

class Project {
public:
    Project();

    const QString& folder() const { return folder_; }
    QString path(const QString& name) const { return folder_ + '/' + name; }
    bool holds(const QString& path) const { return path == this->path(path.section('/', -1)); }
    /// Of the files that it starts with.
    static QStringList names();
    /// Content for a file of this name that no file has had before.
    QByteArray nextVersionOf(const QString& name);

    /// Each show begins by setting light 1 to a level of its own. Nothing if the text does not begin so.
    static std::optional<int> signatureOf(const QByteArray& text);

private:
    QByteArray imageWith(const QByteArray& stamp) const;

    QTemporaryDir scratch_;
    QString folder_;
    int versions_ = 0;
};

} // namespace vt::test
