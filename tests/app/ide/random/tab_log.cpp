#include "tests/app/ide/random/tab_log.h"

#include "app/ide/documents/source_document.h"
#include "app/ide/documents/workspace.h"
#include "app/ide/images/image_document.h"
#include "tests/app/ide/random/files.h"

#include <QAction>

#include <utility>

namespace vt::test {
namespace {

/// A machine pads a small image.
std::size_t hashOfFirstChip(const QByteArray& content) {
    return qHash(content.left(eeprom::chipSize));
}

} // namespace

QByteArray contentOf(const Document& document) {
    if (const auto* source = qobject_cast<const SourceDocument*>(&document))
        return QByteArray::fromStdString(source->text());
    const Bytes& bytes = qobject_cast<const ImageDocument*>(&document)->image().bytes();
    return {reinterpret_cast<const char*>(bytes.data()), std::ssize(bytes)};
}

void TabLog::watch(Workspace& workspace) {
    heldByPath_.clear();
    formerPaths_.clear();
    readOnlyTexts_.clear();
    connections_ = std::make_unique<QObject>();
    QObject::connect(&workspace, &Workspace::documentAdded, connections_.get(), [this](Document* d) { add(d); });
    QObject::connect(&workspace, &Workspace::documentClosed, connections_.get(), [this](Document* document) {
        document->disconnect(connections_.get());
        std::ranges::find(tabs_, document, &Tab::document)->document = nullptr;
    });
}

void TabLog::add(Document* document) {
    Tab& tab = tabs_.emplace_back();
    tab.document = document;
    tab.path = QString::fromStdString(document->path());
    tab.saved = tab.content = contentOf(*document);
    const auto acceptDisk = [&tab] {
        if (const auto disk = contentOnDisk(tab.path))
            tab.knownVersions << qHash(*disk);
    };
    acceptDisk();
    noteContent(tab);
    QObject::connect(document->findChild<QAction*>("keepBuffer"), &QAction::triggered, connections_.get(), acceptDisk);
    QObject::connect(document, &Document::changed, connections_.get(), [this, &tab] { noteContent(tab); });
    QObject::connect(document, &Document::moved, connections_.get(), [this, &tab] {
        const QSet<std::size_t> held = heldByPath_.take(tab.path);
        const QSet<QString> former = formerPaths_.take(tab.path) << tab.path;
        const QString oldPath = std::exchange(tab.path, QString::fromStdString(tab.document->path()));
        if (readOnlyTexts_.contains(oldPath))
            readOnlyTexts_.insert(tab.path, readOnlyTexts_.take(oldPath));
        formerPaths_[tab.path] += former;
        heldByPath_[tab.path] += held;
    });
}

void TabLog::noteContent(Tab& tab) {
    const QByteArray content = contentOf(*tab.document);
    tab.knownVersions << qHash(content);
    heldByPath_[tab.path] << hashOfFirstChip(content);
    if (tab.document->kind() == Document::Kind::ReadOnly)
        readOnlyTexts_[tab.path] = content;
}

void TabLog::closeAll() {
    connections_.reset();
    for (Tab& tab : tabs_)
        tab.document = nullptr;
}

void TabLog::forgetClosed() {
    tabs_.remove_if([](const Tab& tab) { return tab.document == nullptr; });
}

bool TabLog::isOrWas(const QString& path, const QString& former) const {
    return path == former || formerPaths_.value(path).contains(former);
}

bool TabLog::standsFor(const QString& path, const QByteArray& text) const {
    return readOnlyTexts_.contains(path) && readOnlyTexts_[path] == text;
}

bool TabLog::hasHeld(const QString& name, const QByteArray& content) const {
    const std::size_t hash = hashOfFirstChip(content);
    for (auto held = heldByPath_.begin(); held != heldByPath_.end(); ++held) {
        if (held->contains(hash) && held.key().endsWith('/' + name))
            return true;
    }
    return false;
}

} // namespace vt::test
