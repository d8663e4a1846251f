#include "app/ide/documents/workspace_actions.h"

#include "app/ide/documents/editor_settings.h"
#include "app/ide/documents/file_dialogs.h"
#include "app/ide/documents/navigator.h"
#include "app/ide/documents/opener.h"
#include "app/ide/documents/saver.h"
#include "app/ide/documents/source_document.h"
#include "app/ide/documents/source_formatter.h"
#include "app/ide/documents/tab_groups.h"
#include "app/ide/documents/workspace.h"
#include "core/targets.h"
#include "widgets/controls/actions.h"
#include "widgets/editor/code_editor.h"
#include "widgets/editor/completion_list.h"
#include "widgets/editor/find_bar.h"
#include "widgets/editor/outline_box.h"
#include "widgets/editor/repairs.h"
#include "widgets/editor/tips.h"
#include "widgets/editor/typing.h"

#include <QFileInfo>
#include <QInputDialog>
#include <QMenu>

namespace vt {
namespace {

void askForLine(SourceDocument& document) {
    const int lines = document.editor()->lines();
    bool accepted = false;
    const int line = QInputDialog::getInt(&document, WorkspaceActions::tr("Go to Line"),
                                          WorkspaceActions::tr("Line (1 to %1):").arg(lines), document.cursor().line, 1,
                                          lines, 1, &accepted);
    if (accepted)
        document.editor()->goTo({document.path(), line});
    document.setFocus();
}

void stepThroughTabs(Workspace& workspace, long step) {
    const std::vector<Document*> all = workspace.documents();
    const long index = std::find(all.begin(), all.end(), workspace.currentDocument()) - all.begin();
    workspace.setCurrentDocument(all[static_cast<std::size_t>((index + step + std::ssize(all)) % std::ssize(all))]);
}

} // namespace

WorkspaceActions::WorkspaceActions(Workspace& workspace) : QObject(&workspace), workspace_(workspace) {
    createFileActions();
    createClipboardActions();
    createSearchActions();
    createCodeActions();
    createViewActions();
    create({"contextHelp", tr("Help on &Word"), tr("Open the reference at the instruction under the cursor"), "F1",
            "help"},
           Needs::Nothing, [this] { requestHelp(); });
    for (const auto signal : {&Workspace::currentDocumentChanged, &Workspace::documentChanged,
                              &Workspace::documentAdded, &Workspace::documentClosed})
        connect(&workspace, signal, this, &WorkspaceActions::updateEnabled);
    connect(&workspace.tabs(), &TabGroups::splitChanged, this, &WorkspaceActions::updateEnabled);
    updateEnabled();
}

QAction* WorkspaceActions::action(const QString& name) const {
    return findChild<QAction*>(name);
}

QAction* WorkspaceActions::create(const ActionSpec& spec, Needs needs, std::function<void()> run) {
    QAction* action = makeAction(this, spec);
    connect(action, &QAction::triggered, this, std::move(run));
    workspace_.addAction(action);
    needs_.emplace_back(action, needs);
    return action;
}

QAction* WorkspaceActions::createLocal(const ActionSpec& spec, Needs needs, std::function<void()> run) {
    QAction* action = create(spec, needs, std::move(run));
    action->setShortcutContext(Qt::WidgetWithChildrenShortcut);
    return action;
}

QAction* WorkspaceActions::createForText(const ActionSpec& spec, Needs needs,
                                         std::function<void(SourceDocument&)> run) {
    return createLocal(spec, needs, [this, run = std::move(run)] { run(*workspace_.currentSource()); });
}

void WorkspaceActions::createFileActions() {
    file_ << create(
        {"newFile", tr("&New"), tr("Start a %1 program").arg(defaultTarget().info().name.c_str()), "Ctrl+N", "new"},
        Needs::Nothing, [this] { workspace_.opener().newFile(defaultTarget()); });
    file_ << createNewMenu();
    file_ << create({"openFile", tr("&Open…"), tr("Open a source, machine code or an image"), "Ctrl+O", "open"},
                    Needs::Nothing, [this] { workspace_.opener().chooseAndOpen(tr("Open"), openableFilter()); });
    file_ << createRecentMenu() << makeSeparator(this);
    file_ << create({"saveFile", tr("&Save"), tr("Save the current file"), "Ctrl+S", "save"}, Needs::Writable,
                    [this] { workspace_.saver().save(workspace_.currentDocument()); });
    file_ << create({"saveFileAs", tr("Save &As…"), tr("Save the current file under another name"), "Ctrl+Shift+S"},
                    Needs::Document, [this] { workspace_.saver().saveAs(workspace_.currentDocument()); });
    file_ << create({"saveAll", tr("Save A&ll"), tr("Save every modified source and image")}, Needs::Document,
                    [this] { workspace_.saver().saveAll(); });
    file_ << makeSeparator(this);
    file_ << create({"closeFile", tr("&Close"), tr("Close the current file"), "Ctrl+W", "close"}, Needs::Document,
                    [this] { workspace_.saver().close({workspace_.currentDocument()}); });
    file_ << create({"closeAll", tr("Clos&e All"), tr("Close every tab"), "Ctrl+Shift+W"}, Needs::Document,
                    [this] { workspace_.saver().close(workspace_.documents()); });
}

QAction* WorkspaceActions::createNewMenu() {
    auto* menu = new QMenu(tr("New for &Machine"), &workspace_);
    menu->setObjectName("newForMachineMenu");
    for (const Target* target : allTargets()) {
        const QString machine = QString::fromStdString(target->info().name);
        const QString name = QString::fromStdString("new_" + target->info().id);
        menu->addAction(create({name, machine, tr("Start a %1 program").arg(machine)}, Needs::Nothing,
                               [this, target] { workspace_.opener().newFile(*target); }));
    }
    return menu->menuAction();
}

QAction* WorkspaceActions::createRecentMenu() {
    auto* menu = new QMenu(tr("Open &Recent"), &workspace_);
    menu->setObjectName("recentFilesMenu");
    connect(menu, &QMenu::aboutToShow, this, [this, menu] { fillRecentMenu(*menu); });
    return menu->menuAction();
}

void WorkspaceActions::fillRecentMenu(QMenu& menu) {
    menu.clear();
    EditorSettings& settings = workspace_.settings();
    for (const QString& path : settings.recentFiles()) {
        const QFileInfo file(path);
        const QString folder =
            menu.fontMetrics().elidedText(file.path(), Qt::ElideMiddle, 20 * menu.fontMetrics().height());
        const QString shown = QString(file.fileName() + "  —  " + folder).replace('&', "&&");
        const QString key = QString("&%1  ").arg((menu.actions().size() + 1) % 10);
        menu.addAction(key + shown, this, [this, path] { workspace_.opener().open(path.toStdString()); })
            ->setStatusTip(path);
    }
    menu.addSeparator();
    menu.addAction(tr("&Clear List"), this, [&settings] { settings.clearRecentFiles(); })
        ->setEnabled(!settings.recentFiles().isEmpty());
}

void WorkspaceActions::createClipboardActions() {
    const auto add = [this](const ActionSpec& spec, Needs needs, void (CodeEditor::*command)()) {
        edit_ << createForText(spec, needs, [command](SourceDocument& document) { (document.editor()->*command)(); });
    };
    edit_ << createLocal({"undo", tr("&Undo"), tr("Undo the last change"), "Ctrl+Z", "undo"}, Needs::Undo,
                         [this] { workspace_.currentDocument()->take(Document::Step::Undo); });
    edit_ << createLocal({"redo", tr("&Redo"), tr("Redo the change last undone"), "Ctrl+Shift+Z; Ctrl+Y", "redo"},
                         Needs::Redo, [this] { workspace_.currentDocument()->take(Document::Step::Redo); });
    edit_ << makeSeparator(this);
    add({"cut", tr("Cu&t"), tr("Move the selection to the clipboard"), "Ctrl+X"}, Needs::WritableSource,
        &CodeEditor::cut);
    add({"copy", tr("&Copy"), tr("Copy the selection"), "Ctrl+C"}, Needs::Source, &CodeEditor::copy);
    add({"paste", tr("&Paste"), tr("Insert the clipboard's text"), "Ctrl+V"}, Needs::WritableSource,
        &CodeEditor::paste);
    edit_ << createForText({"selectAll", tr("Select &All"), tr("Select the whole text"), "Ctrl+A"}, Needs::Source,
                           [](SourceDocument& document) { document.editor()->send(CodeEditor::SCI_SELECTALL); });
    edit_ << makeSeparator(this);
}

void WorkspaceActions::createSearchActions() {
    edit_ << createForText({"find", tr("&Find…"), tr("Find text in this file"), "Ctrl+F", "search"}, Needs::Source,
                           [](SourceDocument& document) { document.findBar()->open(false); });
    edit_ << createForText({"findNext", tr("Find &Next"), tr("Go to the next match"), "F3"}, Needs::Source,
                           [](SourceDocument& document) { document.findBar()->findNext(); });
    edit_ << createForText({"findPrevious", tr("Find Pre&vious"), tr("Go to the previous match"), "Shift+F3"},
                           Needs::Source, [](SourceDocument& document) { document.findBar()->findNext(true); });
    edit_ << createForText({"replace", tr("R&eplace…"), tr("Replace text in this file"), "Ctrl+H"},
                           Needs::WritableSource, [](SourceDocument& document) { document.findBar()->open(true); });
    edit_ << makeSeparator(this);
    edit_ << createForText({"goToLine", tr("&Go to Line…"), tr("Go to a line by its number"), "Ctrl+G"}, Needs::Source,
                           askForLine);
    edit_ << createForText({"goToLabel", tr("Go to &Label…"), tr("List this file's labels"), "Ctrl+Shift+O"},
                           Needs::Source, [](SourceDocument& document) { document.outline()->showPopup(); });
    edit_ << createForText({"goToDefinition", tr("Go to &Definition"),
                            tr("Go to where the name under the cursor is defined, or to the included file"), "F2"},
                           Needs::Source,
                           [this](SourceDocument& document) { workspace_.navigator().goToDefinition(document); });
    edit_ << createForText({"goBack", tr("Go Bac&k"), tr("Return from a definition"), "Alt+Left"}, Needs::Source,
                           [this](SourceDocument&) { workspace_.navigator().goBack(); });
    edit_ << createForText(
        {"findUses", tr("F&ind Uses"), tr("List every use of the name under the cursor"), "Ctrl+Shift+U"},
        Needs::Source, [this](SourceDocument& document) { workspace_.navigator().findUses(document); });
    edit_ << makeSeparator(this);
}

void WorkspaceActions::createCodeActions() {
    edit_ << createForText({"repair", tr("Repair T&his Problem"),
                            tr("Make the repair that the problem on this line suggests"), repairKeys},
                           Needs::WritableSource,
                           [this](SourceDocument& document) { workspace_.navigator().repair(document); });
    edit_ << createForText(
        {"rename", tr("Rena&me…"), tr("Rename the name under the cursor in every file of the program"), "Ctrl+Shift+R"},
        Needs::WritableSource, [this](SourceDocument& document) { workspace_.navigator().rename(document); });
    edit_ << createForText(
        {"toggleComment", tr("Toggle C&omment"), tr("Comment the selected lines out or in"), "Ctrl+/"},
        Needs::WritableSource, [](SourceDocument& document) { toggleComment(*document.editor()); });
    edit_ << createForText(
        {"formatSource", tr("Format &Source"), tr("Align labels, instructions, operands and comments to the tab stops"),
         "Ctrl+;; Ctrl+Shift+I"},
        Needs::WritableSource,
        [formatter = new SourceFormatter(workspace_)](SourceDocument& document) { formatter->format(document); });
    edit_ << createForText({"complete", tr("Complete &Word"), tr("Offer completions, or a correction"), "Ctrl+Space"},
                           Needs::WritableSource, [](SourceDocument& document) {
                               document.setFocus();
                               document.editor()->completion().offer();
                           });
    edit_ << createForText(
        {"describeWord", tr("Descri&be Word"), tr("Show what hovering at the cursor would"), "Ctrl+I"}, Needs::Source,
        [](SourceDocument& document) { document.editor()->tips().describeCursor(); });
}

void WorkspaceActions::createViewActions() {
    const auto zoomBy = [this](int points) {
        return [this, points](SourceDocument&) { workspace_.setZoom(workspace_.settings().zoom() + points); };
    };
    view_ << createForText({"zoomIn", tr("Zoom &In"), tr("Make the source text larger"), "Ctrl++; Ctrl+=", "zoom-in"},
                           Needs::Source, zoomBy(1));
    view_ << createForText({"zoomOut", tr("Zoom &Out"), tr("Make the source text smaller"), "Ctrl+-", "zoom-out"},
                           Needs::Source, zoomBy(-1));
    view_ << createForText({"zoomReset", tr("Reset &Zoom"), tr("Show the source text at its usual size"), "Ctrl+0"},
                           Needs::Source, [this](SourceDocument&) { workspace_.setZoom(0); });
    view_ << makeSeparator(this);
    view_ << createLocal({"nextTab", tr("&Next File"), tr("Show the next tab"), "Ctrl+Tab; Ctrl+PgDown"},
                         Needs::Document, [this] { stepThroughTabs(workspace_, 1); });
    view_ << createLocal(
        {"previousTab", tr("Pre&vious File"), tr("Show the previous tab"), "Ctrl+Shift+Tab; Ctrl+PgUp"},
        Needs::Document, [this] { stepThroughTabs(workspace_, -1); });
    view_ << create({"moveToOtherSide", tr("Move to Other &Side"), tr("Show this tab beside the others"), "Ctrl+\\"},
                    Needs::TwoTabs, [this] {
                        Document* document = workspace_.currentDocument();
                        workspace_.tabs().moveToSide(document, 1 - workspace_.tabs().sideOf(document));
                        document->setFocus();
                    });
    view_ << create({"joinSides", tr("&Join Sides"), tr("Put all tabs in one row again")}, Needs::Split, [this] {
        workspace_.tabs().joinSides();
        workspace_.currentDocument()->setFocus();
    });
}

void WorkspaceActions::requestHelp() {
    const SourceDocument* document = workspace_.currentSource();
    if (document == nullptr) {
        emit helpRequested(&defaultTarget(), {});
        return;
    }
    CodeEditor& editor = *document->editor();
    const Word* word = editor.wordAt(editor.caret());
    // Among the operands, the line's instruction is what the user is asking about.
    for (const SourceToken& token : editor.tokensOn(editor.lineOf(editor.caret()))) {
        if (word == nullptr && (token.kind == TokenKind::Mnemonic || token.kind == TokenKind::Directive))
            word = editor.target().findWord(editor.utf8(token.range));
    }
    emit helpRequested(&editor.target(), word != nullptr ? QString::fromStdString(word->name) : QString());
}

bool WorkspaceActions::has(Needs needs) const {
    const Document* document = workspace_.currentDocument();
    const bool isWritable = document != nullptr && document->kind() != Document::Kind::ReadOnly;
    switch (needs) {
    case Needs::Nothing: break;
    case Needs::Document: return document != nullptr;
    case Needs::Writable: return isWritable;
    case Needs::Source: return workspace_.currentSource() != nullptr;
    case Needs::WritableSource: return isWritable && has(Needs::Source);
    case Needs::Undo: return isWritable && document->canTake(Document::Step::Undo);
    case Needs::Redo: return isWritable && document->canTake(Document::Step::Redo);
    case Needs::TwoTabs: return workspace_.documents().size() > 1;
    case Needs::Split: return workspace_.tabs().isSplit();
    }
    return true;
}

void WorkspaceActions::updateEnabled() {
    for (const auto& [action, needs] : needs_)
        action->setEnabled(has(needs));
}

void WorkspaceActions::showContextMenu(const QPoint& globalPosition) {
    auto* menu = new QMenu(&workspace_);
    menu->setObjectName("editorContextMenu");
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addActions(context_);
    for (const QStringList& group : {QStringList{"goToDefinition", "findUses", "rename", "repair", "contextHelp"},
                                     QStringList{"cut", "copy", "paste", "toggleComment"}}) {
        menu->addSeparator();
        for (const QString& name : group)
            menu->addAction(action(name));
    }
    menu->popup(globalPosition);
}

} // namespace vt
