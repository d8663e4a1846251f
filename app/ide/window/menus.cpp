// Where each action of the main window goes in its menus and tool bar.
#include "app/ide/documents/document.h"
#include "app/ide/documents/tab_groups.h"
#include "app/ide/documents/workspace.h"
#include "app/ide/documents/workspace_actions.h"
#include "app/ide/images/image_document.h"
#include "app/ide/run/run_actions.h"
#include "app/ide/window/docks.h"
#include "app/ide/window/examples.h"
#include "app/ide/window/ide.h"
#include "app/ide/window/main_window.h"
#include "core/targets.h"
#include "widgets/breakpoints/breakpoint_list.h"
#include "widgets/controls/actions.h"
#include "widgets/controls/speed_control.h"
#include "widgets/help/help_view.h"
#include "widgets/inspectors/inspector.h"
#include "widgets/listing/listing_view.h"
#include "widgets/panel/front_panel.h"
#include "widgets/panel/tree_view.h"
#include "widgets/theme/theme.h"

#include <QActionGroup>
#include <QLayout>
#include <QMenuBar>
#include <QMessageBox>
#include <QToolBar>
#include <QToolButton>

namespace vt {
namespace {

/// Null stands for a separator.
void addAll(QWidget* menu, std::initializer_list<QAction*> actions) {
    for (QAction* action : actions)
        menu->addAction(action != nullptr ? action : makeSeparator(menu));
}

} // namespace

void MainWindow::addFileMenu() {
    QAction* quit = makeAction(this, {"quit", tr("&Quit"), tr("Leave the IDE"), "Ctrl+Q"});
    connect(quit, &QAction::triggered, this, &QWidget::close);
    const ListingView* listing = ide_->views.listing;
    QMenu* menu = menuBar()->addMenu(tr("&File"));
    menu->addActions(ide_->workspace->commands().fileActions());
    addAll(menu, {nullptr, listing->saveAction(), listing->printAction(), nullptr, quit});
    QAction* preferences = makeAction(
        this, {"preferences", tr("Preferences…"), tr("Theme, font, indenting, completion and start"), "Ctrl+,"});
    connect(preferences, &QAction::triggered, this, &MainWindow::editPreferences);
    QMenu* edit = menuBar()->addMenu(tr("&Edit"));
    edit->addActions(ide_->workspace->commands().editActions());
    addAll(edit, {nullptr, preferences});
}

void MainWindow::addViewMenu() {
    QAction* editor = makeAction(this, {"focusEditor", tr("&Editor"), tr("Go to the editor"), "Alt+0"});
    connect(editor, &QAction::triggered, this, [this] {
        activateWindow();
        if (Document* document = ide_->workspace->currentDocument())
            document->setFocus(Qt::ShortcutFocusReason);
    });
    QAction* image = makeAction(this, {"focusImage", tr("EEPROM Ima&ge"), tr("Go to the image's tab"), "Alt+9"});
    connect(image, &QAction::triggered, this, [this] {
        activateWindow();
        if (ImageDocument* front = ide_->images.front())
            ide_->workspace->setCurrentDocument(front);
        else
            showMessage(tr("No image is open; the Image menu makes or opens one."));
    });
    QAction* fullScreen = makeAction(
        this, {"fullScreenTree", tr("&Full-Screen Tree"), tr("Fill the screen with the tree"), "F12", "fullscreen"});
    connect(fullScreen, &QAction::triggered, ide_->views.tree, &TreeView::toggleFullScreen);

    QAction* rearrange =
        makeAction(this, {"rearrangeViews", tr("Re&arrange Views"), tr("Give every view a title bar to drag it by")});
    rearrange->setCheckable(true);
    connect(rearrange, &QAction::toggled, docks_, &Docks::setRearranging);

    QMenu* menu = menuBar()->addMenu(tr("&View"));
    menu->addAction(editor);
    menu->addAction(image);
    menu->addMenu(tr("S&how"))->addActions(docks_->actions());
    menu->addSeparator();
    QMenu* layouts = menu->addMenu(tr("La&yout"));
    const auto addLayout = [this, layouts](const ActionSpec& spec, Layout layout) {
        QAction* action = makeAction(this, spec);
        connect(action, &QAction::triggered, this, [this, layout] {
            docks_->arrange(layout);
            this->layout()->activate();
            docks_->makeRoomForTwo(ide_->workspace->tabs().isSplit());
        });
        layouts->addAction(action);
    };
    addLayout({"writingLayout", tr("&Writing"), tr("The editor with the listing and the problems"), "Ctrl+1"},
              Layout::Writing);
    addLayout({"debuggingLayout", tr("&Debugging"), tr("Put every view back in its first place"), "Ctrl+2"},
              Layout::Debugging);
    addLayout({"watchingLayout", tr("W&atching"), tr("Large lamps, tree, timeline and console"), "Ctrl+3"},
              Layout::Watching);
    addAll(menu, {rearrange, fullScreen, nullptr});
    QMenu* themes = menu->addMenu(tr("&Theme"));
    auto* group = new QActionGroup(this);
    for (const bool dark : {false, true}) {
        QAction* action = makeAction(group, {dark ? "darkTheme" : "lightTheme", dark ? tr("&Dark") : tr("&Light"), {}});
        action->setCheckable(true);
        action->setChecked(dark == preferences_.darkTheme);
        connect(action, &QAction::triggered, this, [this, dark] {
            preferences_.darkTheme = dark;
            applyTheme(dark ? darkTheme() : lightTheme());
            storePreferences();
        });
    }
    themes->addActions(group->actions());
    menu->addMenu(ide_->views.panel->lampColorMenu());
    menu->addMenu(tr("Num&bers"))->addActions(ide_->views.inspector->formatActions());
    addAll(menu, {ide_->views.listing->countsAction(), nullptr});
    menu->addActions(ide_->workspace->commands().viewActions());
}

void MainWindow::addRunMenu() {
    const RunActions& a = *run_;
    QMenu* run = menuBar()->addMenu(tr("&Run"));
    addAll(run, {a.run, a.pause, a.stop, a.restart, nullptr, a.assemble, a.liveEdit, nullptr, a.faster, a.slower,
                 a.realTime, nullptr, ide_->liveOutput.action(), ide_->serialBridge.action(), ide_->showExport.action(),
                 nullptr, a.machineSettings});

    QMenu* debug = menuBar()->addMenu(tr("&Debug"));
    addAll(debug, {a.stepInto, a.stepOver, a.stepOut, a.runToCursor, a.setNextStatement, nullptr, a.stepBack,
                   a.stepBackOver, a.runBack, nullptr, a.toggleBreakpoint, a.editBreakpoint});
    debug->addActions(ide_->views.breakpoints->addingActions());
    debug->addAction(ide_->views.breakpoints->removeAllAction());

    menuBar()->addMenu(tr("&Image"))->addActions(ide_->imageMenu.actions());
}

void MainWindow::addExamplesMenu() {
    QMenu* const top = menuBar()->addMenu(tr("E&xamples"));
    QMenu* menu = top;
    const Target* target = &defaultTarget();
    for (const Example& example : builtInExamples()) {
        if (std::exchange(target, example.target) != example.target) {
            if (menu == top)
                top->addSeparator();
            menu = top->addMenu(QString::fromStdString(target->info().name));
        }
        QAction* action =
            menu->addAction(QString(example.title).replace('&', "&&"), this, [this, example] { ide_->play(example); });
        action->setObjectName("example:" + example.path.section('/', -1));
        action->setStatusTip(example.summary);
    }
}

void MainWindow::addHelpMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&Help"));
    menu->addAction(tr("&Tutorial"), this, [this] { showHelp().showPage("tutorial.md"); });
    menu->addAction(themedIcon("help"), tr("&Manual"), this, [this] { showHelp().showPage("debugger.md"); });
    menu->addAction(tr("&Language"), this, [this] {
        showHelp().showPage(QString::fromStdString(ide_->controller.target().info().manualPages.front()));
    });
    addAll(menu, {ide_->workspace->commands().action("contextHelp"), nullptr});
    menu->addAction(tr("&About vTree IDE"), this, [this] {
        QMessageBox::about(this, tr("About vTree IDE"),
                           tr("<h3>vTree IDE %1</h3><p>Write, watch and debug shows for the vTree light controller.</p>"
                              "<p>Free software under the GNU General Public License, version 3, with no warranty. "
                              "Built with Qt and QScintilla.</p>")
                               .arg(VTREE_VERSION));
    });
    connect(&ide_->workspace->commands(), &WorkspaceActions::helpRequested, this,
            [this](const Target* target, const QString& word) { showHelp().showWord(*target, word); });
}

void MainWindow::addRunToolBar() {
    const RunActions& a = *run_;
    const WorkspaceActions& files = ide_->workspace->commands();
    QToolBar* bar = addToolBar(tr("Tool Bar"));
    bar->setObjectName("toolBar");
    bar->setMovable(false);
    bar->toggleViewAction()->setVisible(false);
    const int iconSize = fontMetrics().height() * 6 / 5;
    bar->setIconSize({iconSize, iconSize});
    addAll(bar, {files.action("newFile"), files.action("openFile"), files.action("saveFile"), nullptr, a.run, a.pause,
                 a.stop, a.restart, nullptr, a.runBack, a.stepBackOver, a.stepBack, a.stepInto, a.stepOver, a.stepOut,
                 nullptr});
    bar->addWidget(speed_);
    addAll(bar, {nullptr, a.liveEdit});
    for (QAction* labelled : {a.run, a.pause, a.stop, a.stepBack, a.stepInto, a.stepOver, a.stepOut, a.liveEdit})
        static_cast<QToolButton*>(bar->widgetForAction(labelled))->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
}

} // namespace vt
