// Saves and closes documents of every kind, and asks whatever must be asked so that no work is lost.
// Each function returns false if the user cancels or a file cannot be written.
#pragma once

#include <QMessageBox>

#include <string>
#include <vector>

namespace vt {

class Document;
class Workspace;

class Saver : public QObject {
    Q_OBJECT
public:
    explicit Saver(Workspace& workspace);

    bool save(Document* document);
    bool saveAs(Document* document);
    bool saveAll();
    bool close(const std::vector<Document*>& documents);
    /// Asks once about all of these that are unsaved. Those that are still modified afterwards may be discarded.
    bool confirmClose(std::vector<Document*> documents);

signals:
    void message(const QString& text);

private:
    QMessageBox::StandardButton askAboutUnsaved(const std::vector<Document*>& unsaved);
    bool saveEach(std::vector<Document*> documents);
    bool write(Document* document, const std::string& path, QByteArray expectedHash);
    bool confirmOverwrite(const std::string& path, bool isCertain);

    Workspace& workspace_;
};

} // namespace vt
