// The File and Edit commands. The keys of those that act on text work only while the focus is in the workspace,
// so that other views keep their own Ctrl+Z, Ctrl+F and F2.
#pragma once

#include <QObject>

#include <functional>

class QAction;
class QMenu;
class QPoint;

namespace vt {

class SourceDocument;
class Target;
struct ActionSpec;
class Workspace;

class WorkspaceActions : public QObject {
    Q_OBJECT
public:
    explicit WorkspaceActions(Workspace& workspace);

    // Ready for QMenu::addActions(), with separators and submenus.
    const QList<QAction*>& fileActions() const { return file_; }
    const QList<QAction*>& editActions() const { return edit_; }
    /// Zoom, and the tabs.
    const QList<QAction*>& viewActions() const { return view_; }
    /// By object name: "newFile", "openFile", "saveFile", "undo", "redo", "find", "contextHelp" and so on.
    QAction* action(const QString& name) const;

    /// These head the editor's context menu, which first moves the cursor to the click.
    void setContextActions(const QList<QAction*>& actions) { context_ = actions; }
    void showContextMenu(const QPoint& globalPosition);

signals:
    /// `word` is a name from the target's vocabulary, or empty.
    void helpRequested(const vt::Target* target, const QString& word);

private:
    enum class Needs : std::uint8_t { Nothing, Document, Writable, Source, WritableSource, Undo, Redo, TwoTabs, Split };

    QAction* create(const ActionSpec& spec, Needs needs, std::function<void()> run);
    QAction* createForText(const ActionSpec& spec, Needs needs, std::function<void(SourceDocument&)> run);
    QAction* createLocal(const ActionSpec& spec, Needs needs, std::function<void()> run);
    void createFileActions();
    void createClipboardActions();
    void createSearchActions();
    void createCodeActions();
    void createViewActions();
    QAction* createNewMenu();
    QAction* createRecentMenu();
    void fillRecentMenu(QMenu& menu);
    void requestHelp();
    bool has(Needs needs) const;
    void updateEnabled();

    Workspace& workspace_;
    QList<QAction*> file_;
    QList<QAction*> edit_;
    QList<QAction*> view_;
    QList<QAction*> context_;
    std::vector<std::pair<QAction*, Needs>> needs_;
};

} // namespace vt
