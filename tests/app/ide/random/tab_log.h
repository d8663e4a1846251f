// What each tab has shown. It reads a document's path and content, never its hash or whether it counts as modified.
#pragma once

#include <QObject>
#include <QSet>

#include <list>
#include <memory>
#include <optional>

namespace vt {
class Document;
class Workspace;
} // namespace vt

namespace vt::test {

struct Tab {
    /// Null once it is closed.
    Document* document = nullptr;
    QString path;
    /// Hashes of what the user has had in front of them here, or has chosen Keep Mine over.
    QSet<std::size_t> knownVersions;

    /// These three are as of the last check.
    QByteArray content;
    /// What it started with, or last shared with its file.
    std::optional<QByteArray> saved;
    bool isOnlyCopy = false;
};

QByteArray contentOf(const Document& document);

class TabLog {
public:
    void watch(Workspace& workspace);
    /// Before the window goes.
    void closeAll();
    void forgetClosed();

    std::list<Tab>& tabs() { return tabs_; }
    /// Whether a document that now has this name has held this text, or an image that starts with these bytes.
    bool hasHeld(const QString& name, const QByteArray& content) const;
    /// A run knows a file by its name before Save As, even once the tab has been closed and opened again.
    bool isOrWas(const QString& path, const QString& former) const;
    /// A disassembly, or the text of a file that is gone, has a read-only tab under a path of the window's own making.
    /// That tab still stands for the text after Save As.
    bool standsFor(const QString& path, const QByteArray& text) const;

private:
    void add(Document* document);
    void noteContent(Tab& tab);

    std::list<Tab> tabs_;
    QHash<QString, QSet<std::size_t>> heldByPath_;
    QHash<QString, QSet<QString>> formerPaths_;
    QHash<QString, QByteArray> readOnlyTexts_;
    std::unique_ptr<QObject> connections_;
};

} // namespace vt::test
