#include "app/ide/documents/workspace.h"

#include "app/ide/documents/editor_settings.h"
#include "app/ide/documents/file_watcher.h"
#include "app/ide/documents/navigator.h"
#include "app/ide/documents/opener.h"
#include "app/ide/documents/program_tracker.h"
#include "app/ide/documents/recovery.h"
#include "app/ide/documents/saver.h"
#include "app/ide/documents/source_document.h"
#include "app/ide/documents/source_marks.h"
#include "app/ide/documents/tab_groups.h"
#include "app/ide/documents/tab_menu.h"
#include "app/ide/documents/welcome_page.h"
#include "app/ide/documents/workspace_actions.h"
#include "app/workers/assembly_worker.h"
#include "widgets/editor/code_editor.h"

#include <QApplication>
#include <QUrl>

namespace vt {

Workspace::Workspace(QWidget* parent)
    : QStackedWidget(parent), settings_(std::make_unique<EditorSettings>()),
      assembler_(std::make_unique<AssemblyWorker>()), watcher_(std::make_unique<FileWatcher>()),
      tabs_(new TabGroups(this)), programs_(new ProgramTracker(*this)), opener_(new Opener(*this)),
      saver_(new Saver(*this)), recovery_(new Recovery(*this)), marks_(new SourceMarks(*this)),
      navigator_(new Navigator(*this)), commands_(new WorkspaceActions(*this)) {
    setObjectName("workspace");
    addWidget(new WelcomePage(*this));
    addWidget(tabs_);

    connect(tabs_, &TabGroups::currentChanged, this, &Workspace::currentTabChanged);
    connect(tabs_, &TabGroups::closeRequested, this, [this](Document* document) { saver_->close({document}); });
    connect(tabs_, &TabGroups::menuRequested, this,
            [this](Document* document, const QPoint& place) { showTabMenu(*this, document, place); });
    connect(opener_, &Opener::message, this, &Workspace::message);
    connect(saver_, &Saver::message, this, &Workspace::message);
    connect(recovery_, &Recovery::message, this, &Workspace::message);
    connect(navigator_, &Navigator::message, this, &Workspace::message);
}

Workspace::~Workspace() {
    // However the program ends, what is unsaved must outlive it.
    recovery_->flush();
    // Children are deleted after the members, and must not call back then.
    qApp->disconnect(tabs_);
    for (QObject* child : findChildren<QObject*>()) {
        child->disconnect(this);
        child->disconnect(tabs_);
    }
}

void Workspace::insert(Document* document) {
    connect(document, &Document::changed, this, [this, document] {
        tabs_->showTitle(document);
        emit documentChanged(document);
    });
    connect(document, &Document::moved, this, [this, document](const std::string& oldPath) {
        tabs_->showTitles();
        emit pathChanged(oldPath, document->path());
    });
    connect(document, &Document::message, this, &Workspace::message);
    if (auto* source = qobject_cast<SourceDocument*>(document)) {
        connectEditor(source);
        programs_->track(source);
    }
    setCurrentWidget(tabs_);
    tabs_->add(document);
    emit documentAdded(document);
}

void Workspace::connectEditor(SourceDocument* source) {
    CodeEditor* editor = source->editor();
    editor->zoomTo(settings_->zoom());
    editor->setOptions(editorOptions_);
    connect(editor, &CodeEditor::cursorPositionChanged, this, [this, source] {
        if (source == currentDocument())
            emit cursorMoved(source->cursor());
    });
    connect(editor, &CodeEditor::zoomRequested, this, [this](int steps) { setZoom(settings_->zoom() + steps); });
    connect(editor, &CodeEditor::definitionRequested, this, [this, source] { navigator_->goToDefinition(*source); });
    connect(editor, &CodeEditor::contextMenuRequested, commands_, &WorkspaceActions::showContextMenu);
    connect(editor, &CodeEditor::SCN_URIDROPPED, this, [this](const QUrl& url) { opener_->openDropped({url}); });
}

void Workspace::remove(Document* document) {
    const bool hadFocus = document->isAncestorOf(QApplication::focusWidget());
    document->disconnect(this);
    auto* source = qobject_cast<SourceDocument*>(document);
    if (source != nullptr)
        programs_->letGo(source);
    tabs_->remove(document);
    if (source != nullptr)
        programs_->forget(source);
    emit documentClosed(document);
    delete document;
    if (hadFocus && currentDocument() != nullptr)
        currentDocument()->setFocus();
}

void Workspace::currentTabChanged() {
    Document* document = currentDocument();
    if (document == nullptr)
        setCurrentIndex(0);
    setFocusProxy(document);
    programs_->chooseMain();
    emit currentDocumentChanged(document);
    if (const SourceDocument* source = currentSource())
        emit cursorMoved(source->cursor());
}

std::vector<Document*> Workspace::documents() const {
    return tabs_->documents();
}

std::vector<SourceDocument*> Workspace::sources() const {
    std::vector<SourceDocument*> found;
    for (Document* document : documents()) {
        if (auto* source = qobject_cast<SourceDocument*>(document))
            found.push_back(source);
    }
    return found;
}

Document* Workspace::findDocument(const std::string& path) const {
    const std::vector<Document*> all = documents();
    const auto found = std::ranges::find(all, path, &Document::path);
    return found != all.end() ? *found : nullptr;
}

SourceDocument* Workspace::findSource(const std::string& path) const {
    return qobject_cast<SourceDocument*>(findDocument(path));
}

Document* Workspace::currentDocument() const {
    return tabs_->current();
}

SourceDocument* Workspace::currentSource() const {
    return qobject_cast<SourceDocument*>(currentDocument());
}

void Workspace::setCurrentDocument(Document* document) {
    tabs_->raise(document, true);
    document->setFocus();
}

void Workspace::bringForward(Document* document) {
    tabs_->raise(document, false);
}

void Workspace::showLocation(const Location& location) {
    if (SourceDocument* source = opener_->reveal(location.path)) {
        source->editor()->goTo(location);
        setCurrentDocument(source);
    }
}

SourceDocument* Workspace::mainDocument() const {
    return programs_->mainDocument();
}

SourceLoader Workspace::loader() const {
    SourceLoader loader;
    for (const SourceDocument* source : sources())
        loader.setBuffer(source->path(), source->text());
    return loader;
}

void Workspace::checkDisk() {
    watcher_->check();
    // By content too, since a file system's clock may be too coarse to tell two writes apart.
    for (Document* document : documents())
        document->checkDisk();
}

void Workspace::setEditorOptions(const EditorOptions& options) {
    editorOptions_ = options;
    for (SourceDocument* source : sources())
        source->editor()->setOptions(options);
}

void Workspace::setZoom(int points) {
    settings_->setZoom(points);
    for (SourceDocument* source : sources())
        source->editor()->zoomTo(settings_->zoom());
}

} // namespace vt
