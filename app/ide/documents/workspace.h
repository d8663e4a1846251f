// The centre of the window: which documents are open, and which is current. Its parts do the work on them.
// Every path here is canonical, apart from built-in ones.
#pragma once

#include "core/target/target.h"
#include "widgets/editor/editor_options.h"

#include <QStackedWidget>

#include <functional>

namespace vt {

class AssemblyWorker;
class Document;
class EditorSettings;
class FileWatcher;
class Navigator;
class Opener;
class ProgramTracker;
class Recovery;
class Saver;
class SourceDocument;
class SourceMarks;
class TabGroups;
class WorkspaceActions;

class Workspace : public QStackedWidget {
    Q_OBJECT
public:
    explicit Workspace(QWidget* parent = nullptr);
    ~Workspace() override;

    EditorSettings& settings() const { return *settings_; }
    AssemblyWorker& assembler() const { return *assembler_; }
    FileWatcher& watcher() const { return *watcher_; }
    TabGroups& tabs() const { return *tabs_; }
    ProgramTracker& programs() const { return *programs_; }
    Opener& opener() const { return *opener_; }
    Saver& saver() const { return *saver_; }
    Recovery& recovery() const { return *recovery_; }
    SourceMarks& marks() const { return *marks_; }
    Navigator& navigator() const { return *navigator_; }
    WorkspaceActions& commands() const { return *commands_; }

    /// Gives it a tab behind the others.
    template <typename Kind>
    Kind* add(std::unique_ptr<Kind> document) {
        Kind* added = document.release();
        insert(added);
        return added;
    }
    /// Asks nothing; Saver::close() does.
    void remove(Document* document);

    /// In the order of the tabs.
    std::vector<Document*> documents() const;
    std::vector<SourceDocument*> sources() const;
    Document* findDocument(const std::string& path) const;
    SourceDocument* findSource(const std::string& path) const;
    Document* currentDocument() const;
    /// Null while the current document is an image.
    SourceDocument* currentSource() const;
    /// With the keyboard focus.
    void setCurrentDocument(Document* document);
    /// Into view. The keyboard focus stays in any other view that has it.
    void bringForward(Document* document);
    /// Opens the file if need be, and puts the cursor and the keyboard focus there.
    void showLocation(const Location& location);

    /// The program being worked on: the latest current source that is not included by another, a header or read-only.
    SourceDocument* mainDocument() const;
    /// Open buffers win over the disk.
    SourceLoader loader() const;
    /// Compares every document, and every file that they use, with the disk now.
    void checkDisk();
    /// Of every editor, in points above the usual size.
    void setZoom(int points);
    void setEditorOptions(const EditorOptions& options);

signals:
    void documentAdded(vt::Document* document);
    /// Its content, title or modified state.
    void documentChanged(vt::Document* document);
    /// It has left the list of documents, and is about to be deleted.
    void documentClosed(vt::Document* document);
    void currentDocumentChanged(vt::Document* document);
    void pathChanged(const std::string& oldPath, const std::string& newPath);
    void cursorMoved(const vt::Location& location);
    /// From any document or part.
    void message(const QString& text);

private:
    void insert(Document* document);
    void connectEditor(SourceDocument* source);
    void currentTabChanged();

    EditorOptions editorOptions_;
    std::unique_ptr<EditorSettings> settings_;
    std::unique_ptr<AssemblyWorker> assembler_;
    std::unique_ptr<FileWatcher> watcher_;
    TabGroups* tabs_;
    ProgramTracker* programs_;
    Opener* opener_;
    Saver* saver_;
    Recovery* recovery_;
    SourceMarks* marks_;
    Navigator* navigator_;
    WorkspaceActions* commands_;
};

} // namespace vt
