// Brings back the tabs, their cursors and the attached image at the next start. It is kept in session.json.
#pragma once

#include <QTimer>

class QJsonObject;

namespace vt {

class Document;
class ImageShelf;
class Workspace;

class Session : public QObject {
    Q_OBJECT
public:
    Session(Workspace& workspace, ImageShelf& images);
    static QString defaultFile();

    /// Opens what was open, runs nothing, and from then on keeps the file up with the tabs, so that it outlives a kill.
    /// False if no session was ever stored. One that is damaged or of a newer version opens nothing.
    bool resume(bool opensTabs);
    /// Stores it now, if it has been resumed.
    void keep();
    /// Likewise, for the last time.
    void end();

signals:
    void message(const QString& text);

private:
    /// One of a newer version is left alone. Unsaved work is the business of Recovery.
    void store();
    QJsonObject describe(const Document& document) const;
    Document* reopen(const QJsonObject& tab);

    Workspace& workspace_;
    ImageShelf& images_;
    bool isFollowing_ = false;
    QTimer pause_;
};

} // namespace vt
