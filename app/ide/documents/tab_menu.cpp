#include "app/ide/documents/tab_menu.h"

#include "app/ide/documents/document.h"
#include "app/ide/documents/saver.h"
#include "app/ide/documents/workspace.h"
#include "app/ide/documents/workspace_actions.h"
#include "widgets/controls/actions.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QMenu>

namespace vt {

void showTabMenu(Workspace& workspace, Document* document, const QPoint& globalPosition) {
    // The shared actions work on the current document.
    workspace.setCurrentDocument(document);
    auto* menu = new QMenu(&workspace);
    menu->setObjectName("tabMenu");
    menu->setAttribute(Qt::WA_DeleteOnClose);
    // A breakpoint may bring another tab forward while the menu is open.
    QObject::connect(&workspace, &Workspace::currentDocumentChanged, menu, &QWidget::close);

    QAction* others =
        makeAction(menu, {"closeOthers", QObject::tr("Close &Others"), QObject::tr("Close every other tab")});
    others->setEnabled(workspace.documents().size() > 1);
    QObject::connect(others, &QAction::triggered, document, [&workspace, document] {
        std::vector<Document*> rest = workspace.documents();
        std::erase(rest, document);
        workspace.saver().close(rest);
    });
    QAction* copy = makeAction(menu, {"copyPath", QObject::tr("Copy &Path"), QObject::tr("Copy the file's full path")});
    copy->setEnabled(document->kind() == Document::Kind::File);
    QObject::connect(copy, &QAction::triggered, document,
                     [document] { QGuiApplication::clipboard()->setText(QString::fromStdString(document->path())); });

    const auto shared = [&](const char* name) { return workspace.commands().action(name); };
    menu->addActions({shared("saveFile"), shared("saveFileAs"), copy, makeSeparator(menu), shared("moveToOtherSide"),
                      shared("joinSides"), makeSeparator(menu), shared("closeFile"), others, shared("closeAll")});
    menu->popup(globalPosition);
}

} // namespace vt
