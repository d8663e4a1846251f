#include "app/ide/window/session.h"

#include "app/ide/documents/opener.h"
#include "app/ide/documents/source_document.h"
#include "app/ide/documents/tab_groups.h"
#include "app/ide/documents/workspace.h"
#include "app/ide/images/image_document.h"
#include "app/ide/images/image_shelf.h"
#include "app/io/versioned_json.h"
#include "core/source/error.h"
#include "core/source/files.h"
#include "core/targets.h"
#include "widgets/editor/code_editor.h"
#include "widgets/eeprom/eeprom_view.h"
#include "widgets/hex/hex_editor.h"

#include <QDir>
#include <QJsonArray>
#include <QStandardPaths>

namespace vt {
namespace {

constexpr int sessionVersion = 1;

void restoreCursor(Document& document, const QJsonObject& tab) {
    if (const auto* source = qobject_cast<SourceDocument*>(&document)) {
        source->editor()->goTo({{}, std::max(1, tab["line"].toInt()), std::max(1, tab["column"].toInt())});
    } else if (const auto* image = qobject_cast<ImageDocument*>(&document)) {
        const int last = static_cast<int>(image->image().bytes().size()) - 1;
        image->view().hexEditor()->select({static_cast<std::uint32_t>(std::clamp(tab["address"].toInt(), 0, last)), 1});
    }
}

} // namespace

Session::Session(Workspace& workspace, ImageShelf& images) : workspace_(workspace), images_(images) {
    constexpr int pauseMilliseconds = 2000;
    pause_.setSingleShot(true);
    pause_.setInterval(pauseMilliseconds);
    connect(&pause_, &QTimer::timeout, this, &Session::store);
    const auto storeSoon = [this] {
        if (isFollowing_ && !pause_.isActive())
            pause_.start();
    };
    for (const auto signal :
         {&Workspace::documentAdded, &Workspace::documentClosed, &Workspace::currentDocumentChanged})
        connect(&workspace, signal, this, storeSoon);
    connect(&workspace, &Workspace::cursorMoved, this, storeSoon);
    connect(&workspace, &Workspace::pathChanged, this, storeSoon);
    connect(&workspace.tabs(), &TabGroups::splitChanged, this, storeSoon);
    connect(&images, &ImageShelf::changed, this, storeSoon);
}

QString Session::defaultFile() {
    return QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/session.json";
}

/// Empty for a tab that is not to come back.
QJsonObject Session::describe(const Document& document) const {
    const auto* source = qobject_cast<const SourceDocument*>(&document);
    QJsonObject tab{{"path", QString::fromStdString(document.path())}};
    // An example, or machine code that was opened as source.
    if (document.kind() == Document::Kind::Untitled && source != nullptr && !document.isModified())
        tab["text"] = QString::fromStdString(source->text());
    else if (document.kind() != Document::Kind::File)
        return {};
    if (source != nullptr) {
        tab["target"] = QString::fromStdString(source->target().info().id);
        tab["line"] = source->cursor().line;
        tab["column"] = source->cursor().column;
    } else {
        tab["address"] = static_cast<int>(images_.find(document.path())->view().hexEditor()->cursorAddress());
        tab["attached"] = &document == images_.attached();
    }
    tab["side"] = workspace_.tabs().sideOf(&document);
    tab["onTop"] = workspace_.tabs().isOnTop(&document);
    tab["current"] = &document == workspace_.currentDocument();
    return tab;
}

void Session::store() {
    pause_.stop();
    QJsonArray tabs;
    for (const Document* document : workspace_.documents()) {
        if (const QJsonObject tab = describe(*document); !tab.isEmpty())
            tabs.append(tab);
    }
    const VersionedJson old = readVersionedJson(defaultFile(), sessionVersion);
    if (old.state == VersionedJson::State::Newer || (old.isUsable() && old.root["tabs"] == tabs))
        return;
    try {
        QFileInfo(defaultFile()).dir().mkpath(".");
        writeFile(defaultFile().toStdString(), versionedJsonText({{"tabs", tabs}}, sessionVersion));
    } catch (const Error& error) {
        isFollowing_ = false;
        emit message(tr("The open tabs are not remembered: %1").arg(error.what()));
    }
}

void Session::keep() {
    if (isFollowing_)
        store();
}

void Session::end() {
    keep();
    isFollowing_ = false;
}

Document* Session::reopen(const QJsonObject& tab) {
    const Target* target = findTarget(tab["target"].toString().toStdString());
    const std::string path = canonicalPath(tab["path"].toString().toStdString());
    if (Document* open = workspace_.findDocument(path))
        return open;
    if (tab["text"].isString() && isUntitledPath(path))
        return workspace_.add(std::make_unique<SourceDocument>(Document::Kind::Untitled, path, workspace_.watcher(),
                                                               target != nullptr ? *target : defaultTarget(),
                                                               tab["text"].toString().toStdString()));
    if (tab.contains("address"))
        return workspace_.add(workspace_.opener().read(path, Opener::As::Image));
    return workspace_.add(workspace_.opener().readSource(path, target));
}

bool Session::resume(bool opensTabs) {
    isFollowing_ = true;
    const VersionedJson json = readVersionedJson(defaultFile(), sessionVersion);
    std::vector<std::pair<Document*, QJsonObject>> opened;
    QStringList lost;
    for (const auto& element : opensTabs&& json.isUsable() ? json.root["tabs"].toArray() : QJsonArray()) {
        const QJsonObject tab = element.toObject();
        try {
            opened.emplace_back(reopen(tab), tab);
        } catch (const Error&) {
            lost << QFileInfo(tab["path"].toString()).fileName();
        }
    }
    ImageDocument* attached = nullptr;
    for (const auto& [document, tab] : opened) {
        workspace_.tabs().moveToSide(document, tab["side"] == 1 ? 1 : 0);
        restoreCursor(*document, tab);
        if (tab["attached"].toBool())
            attached = qobject_cast<ImageDocument*>(document);
    }
    images_.attach(attached);
    for (const char* key : {"onTop", "current"}) {
        for (const auto& [document, tab] : opened) {
            if (tab[key].toBool())
                workspace_.setCurrentDocument(document);
        }
    }
    if (!lost.isEmpty())
        emit message(tr("Could not open again: %1").arg(lost.join(", ")));
    return json.state != VersionedJson::State::Missing;
}

} // namespace vt
