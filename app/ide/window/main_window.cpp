#include "app/ide/window/main_window.h"

#include "app/ide/documents/navigator.h"
#include "app/ide/documents/opener.h"
#include "app/ide/documents/program_tracker.h"
#include "app/ide/documents/recovery.h"
#include "app/ide/documents/source_document.h"
#include "app/ide/documents/source_marks.h"
#include "app/ide/documents/tab_groups.h"
#include "app/ide/documents/workspace.h"
#include "app/ide/documents/workspace_actions.h"
#include "app/ide/images/image_document.h"
#include "app/ide/run/run_actions.h"
#include "app/ide/window/docks.h"
#include "app/ide/window/examples.h"
#include "app/ide/window/ide.h"
#include "app/ide/window/machine_settings_dialog.h"
#include "app/ide/window/preferences_dialog.h"
#include "app/ide/window/run_status.h"
#include "widgets/controls/speed_control.h"
#include "widgets/help/help_view.h"
#include "widgets/panel/front_panel.h"
#include "widgets/panel/tree_view.h"
#include "widgets/theme/theme.h"
#include "widgets/timeline/timeline_view.h"

#include <QCloseEvent>
#include <QGuiApplication>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QStatusBar>

namespace vt {
namespace {

constexpr int messageMs = 8000;

void applyLook(const Preferences& preferences) {
    applyTheme(preferences.darkTheme ? darkTheme() : lightTheme());
    chooseCodeFont(preferences.fontFamily, preferences.fontSize);
}

Preferences loadAndApplyLook() {
    Preferences preferences = Preferences::load(QSettings());
    applyLook(preferences);
    return preferences;
}

} // namespace

MainWindow::MainWindow()
    : preferences_(loadAndApplyLook()), ide_(std::make_unique<Ide>(this)), docks_(new Docks(*this, ide_->views)),
      run_(new RunActions(ide_->controller, this)), speed_(new SpeedControl) {
    setWindowIcon(themedIcon("app"));
    setAcceptDrops(true);
    setCentralWidget(ide_->workspace);
    statusBar()->setSizeGripEnabled(false);
    statusBar()->addPermanentWidget(ide_->liveOutput.indicator());
    statusBar()->addPermanentWidget(ide_->serialBridge.indicator());
    status_ = std::make_unique<RunStatus>(*statusBar(), ide_->controller, *ide_->workspace);
    connect(ide_.get(), &Ide::message, this, &MainWindow::showMessage);
    connect(qApp, &QGuiApplication::commitDataRequest, this, [this] { ide_->keepEverything(); });
    connect(ide_->workspace, &Workspace::currentDocumentChanged, this, &MainWindow::updateTitle);
    connect(ide_->workspace, &Workspace::documentChanged, this, &MainWindow::updateTitle);
    connect(&ide_->images, &ImageShelf::changed, this, &MainWindow::updateTitle);

    addFileMenu();
    addViewMenu();
    addRunMenu();
    addExamplesMenu();
    addHelpMenu();
    addRunToolBar();
    connectRunActions();
    applyPreferences();
    connectDocks();
    updateTitle();
}

MainWindow::~MainWindow() {
    ide_->keepEverything();
    // The widgets outlive the parts that drive them, and must not call back while they are taken down.
    ide_->workspace->disconnect(this);
    ide_->images.disconnect(this);
    ide_->workspace->marks().setLiveValueHook({});
}

void MainWindow::start(const QStringList& files, bool run) {
    Workspace& workspace = *ide_->workspace;
    bool isFirstEver = false;
    if (!std::exchange(hasStarted_, true)) {
        firstGeometry_ = saveGeometry();
        // A release with no sessions has left only its settings.
        isFirstEver = !run && !ide_->session.resume(preferences_.restoresSession) && preferences_.geometry.isEmpty();
    }
    // A layout that an earlier release stored stays as it is.
    if (tabifiedDockWidgets(docks_->timeline).contains(docks_->consoles[0]))
        showMessage(tr("View > Layout has arrangements that show the timeline beside the consoles."));
    const bool recovered = workspace.recovery().offer();
    Document* toRun = nullptr;
    for (const QString& file : files) {
        Document* opened = workspace.opener().open(file.toStdString());
        // The last source, or else the last image.
        if (qobject_cast<SourceDocument*>(opened) || (opened && !qobject_cast<SourceDocument*>(toRun)))
            toRun = opened;
    }
    if (files.isEmpty() && !recovered && (run || isFirstEver)) {
        ide_->play(welcomeExample());
    } else if (run && toRun != nullptr && !toRun->isRecovered()) {
        workspace.setCurrentDocument(toRun);
        workspace.programs().whenOwnerIsKnown(workspace.currentSource(), [this] { ide_->controller.run(); });
    }
}

void MainWindow::showMessage(const QString& text) {
    statusBar()->showMessage(text, messageMs);
}

void MainWindow::applyPreferences() {
    if (!restoreGeometry(preferences_.geometry)) {
        constexpr QSize roomy(1860, 1000);
        resize(roomy.boundedTo(screen()->availableSize()));
        // Only the window manager knows how much of a small screen its frame will take.
        if (size() != roomy)
            setWindowState(Qt::WindowMaximized);
    }
    docks_->restoreLayout(preferences_.docks);
    ide_->controller.setSettings(preferences_.machine);
    ide_->workspace->setEditorOptions(preferences_.editor);
    run_->liveEdit->setChecked(preferences_.liveEdit);

    const Views& views = ide_->views;
    connect(views.panel, &FrontPanel::lampColorsChanged, views.tree, &TreeView::setLampColors);
    connect(views.panel, &FrontPanel::lampColorsChanged, views.timeline, &TimelineView::setLampColors);
    views.panel->setLampColors(preferences_.lampColors);
    connect(views.panel, &FrontPanel::lampColorsChanged, this, &MainWindow::storePreferences);
}

void MainWindow::storePreferences() {
    preferences_.liveEdit = run_->liveEdit->isChecked();
    preferences_.machine = ide_->controller.settings();
    preferences_.lampColors = ide_->views.panel->lampColors();
    QSettings settings;
    preferences_.store(settings);
}

void MainWindow::editPreferences() {
    PreferencesDialog dialog(preferences_, this);
    if (dialog.exec() != QDialog::Accepted)
        return;
    dialog.writeTo(preferences_);
    applyLook(preferences_);
    findChild<QAction*>(preferences_.darkTheme ? "darkTheme" : "lightTheme")->setChecked(true);
    ide_->workspace->setEditorOptions(preferences_.editor);
    storePreferences();
}

void MainWindow::connectRunActions() {
    RunController& controller = ide_->controller;
    const auto atCursor = [this](QAction* action, std::function<void(const Location&)> act) {
        connect(action, &QAction::triggered, this, [this, act = std::move(act)] {
            if (const auto place = ide_->sourcePresenter.cursor())
                act(*place);
        });
    };
    atCursor(run_->runToCursor, [&](const Location& place) { controller.runTo(place); });
    atCursor(run_->setNextStatement, [&](const Location& place) { controller.setNextStatement(place); });
    atCursor(run_->toggleBreakpoint,
             [this](const Location& at) { ide_->breakpointPresenter.toggle(at.path, at.line); });
    atCursor(run_->editBreakpoint, [this](const Location& at) { ide_->breakpointPresenter.edit(at.path, at.line); });
    ide_->workspace->commands().setContextActions(
        {run_->toggleBreakpoint, run_->editBreakpoint, run_->runToCursor, run_->setNextStatement});

    connect(run_->assemble, &QAction::triggered, this, &MainWindow::assemble);
    connect(speed_, &SpeedControl::speedChanged, &controller, &RunController::setSpeed);
    connect(run_->faster, &QAction::triggered, speed_, &SpeedControl::faster);
    connect(run_->slower, &QAction::triggered, speed_, &SpeedControl::slower);
    connect(run_->realTime, &QAction::triggered, this, [this] { speed_->setSpeed({}); });
    connect(run_->machineSettings, &QAction::triggered, this, [this] {
        MachineSettingsDialog dialog(ide_->controller.settings(), this);
        if (dialog.exec() != QDialog::Accepted)
            return;
        ide_->controller.setSettings(dialog.settings());
        storePreferences();
    });
}

void MainWindow::connectDocks() {
    const RunController& controller = ide_->controller;
    const auto adapt = [this] { docks_->adaptTo(ide_->controller.target()); };
    connect(&controller, &RunController::modelChanged, this, adapt);
    adapt();
    // Queued, so that tabs which a session has only just brought back have their size.
    connect(
        &ide_->workspace->tabs(), &TabGroups::splitChanged, this,
        [this] { docks_->makeRoomForTwo(ide_->workspace->tabs().isSplit()); }, Qt::QueuedConnection);
    connect(&controller, &RunController::errorsFound, this, [this] {
        docks_->reveal(docks_->problems);
        showMessage(tr("The program has errors, so it was not started."));
    });
    connect(&ide_->workspace->navigator(), &Navigator::usesFound, this, [this](const QString& name) {
        docks_->uses->setWindowTitle(tr("Uses of %1").arg(name));
        docks_->reveal(docks_->uses);
    });
    connect(&ide_->sourcePresenter, &SourcePresenter::listingChanged, this, [this](QString name) {
        docks_->listing->setWindowTitle(name.isEmpty() ? tr("Listing")
                                                       : tr("Listing of %1").arg(name.replace('&', "&&")));
    });
    // A program that has just started to talk wants its console seen, unless the user is looking at something.
    connect(&ide_->consolePresenter, &ConsolePresenter::firstUsed, this, [this](std::size_t console) {
        if (!docks_->consoles[console]->isHidden() && !docks_->hidesSomethingInUse(docks_->consoles[console]))
            docks_->consoles[console]->raise();
    });
    connect(&ide_->inputFocus, &InputFocus::consoleWanted, this, [this](std::size_t console, bool takesFocus) {
        if (takesFocus)
            docks_->focus(docks_->consoles[console]);
        else if (!docks_->hidesSomethingInUse(docks_->consoles[console]))
            docks_->reveal(docks_->consoles[console]);
    });
}

void MainWindow::assemble() {
    SourceDocument* document = ide_->workspace->mainDocument();
    if (document == nullptr)
        return;
    ide_->workspace->checkDisk();
    ide_->workspace->programs().assemble(document, [this, document](const ProgramIndex& index) {
        const Program* program = index.program().get();
        if (!program->diagnostics.empty())
            docks_->reveal(docks_->problems);
        showMessage(program->ok()
                        ? tr("%1 assembles to %2 bytes.").arg(document->name(), QString::number(program->bytes.size()))
                        : tr("%1 has errors.").arg(document->name()));
    });
}

void MainWindow::updateTitle() {
    QStringList parts;
    const Document* current = ide_->workspace->currentDocument();
    const Document* attached = ide_->images.attached();
    for (const Document* document : {current, attached != current ? attached : nullptr}) {
        if (document != nullptr)
            parts << ide_->workspace->tabs().nameOf(document->path()) + (document->isModified() ? "*" : "");
    }
    setWindowTitle((parts << tr("vTree IDE")).join(" – "));
}

HelpView& MainWindow::showHelp() {
    if (help_ == nullptr) {
        help_ = new HelpView(":/docs", this);
        help_->setWindowFlag(Qt::Window);
        help_->setWindowTitle(tr("vTree IDE Manual"));
        help_->resize(help_->sizeHint().boundedTo(screen()->availableSize()));
    }
    help_->show();
    help_->raise();
    help_->activateWindow();
    return *help_;
}

void MainWindow::changeEvent(QEvent* event) {
    // The user may be coming back from another program that changed the files.
    if (event->type() == QEvent::ActivationChange && isActiveWindow())
        ide_->workspace->checkDisk();
    QMainWindow::changeEvent(event);
}

void MainWindow::showEvent(QShowEvent* event) {
    QMainWindow::showEvent(event);
    if (!event->spontaneous())
        QMetaObject::invokeMethod(docks_, &Docks::raiseFloating, Qt::QueuedConnection);
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted(ide_->confirmClose());
    if (!event->isAccepted())
        return;
    // An arrangement that was not touched here must not replace one that another IDE has stored meanwhile.
    if (const QByteArray geometry = saveGeometry(); geometry != firstGeometry_)
        preferences_.geometry = geometry;
    if (docks_->wasRearranged())
        preferences_.docks = docks_->saveLayout();
    storePreferences();
    // In this order, or it would be chance whether the last packets are a blackout.
    ide_->liveOutput.stop();
    ide_->controller.stop();
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (std::ranges::any_of(event->mimeData()->urls(), &QUrl::isLocalFile))
        event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
    ide_->workspace->opener().openDropped(event->mimeData()->urls());
    event->acceptProposedAction();
}

} // namespace vt
