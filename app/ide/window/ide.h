#pragma once

#include "app/ide/breakpoints/breakpoint_store.h"
#include "app/ide/images/image_menu.h"
#include "app/ide/images/image_shelf.h"
#include "app/ide/outputs/live_output.h"
#include "app/ide/outputs/serial_bridge.h"
#include "app/ide/outputs/show_export.h"
#include "app/ide/presenters/breakpoint_presenter.h"
#include "app/ide/presenters/console_presenter.h"
#include "app/ide/presenters/input_focus.h"
#include "app/ide/presenters/inspector_presenter.h"
#include "app/ide/presenters/panel_presenter.h"
#include "app/ide/presenters/source_presenter.h"
#include "app/ide/presenters/timeline_presenter.h"
#include "app/ide/presenters/views.h"
#include "app/ide/run/run_controller.h"
#include "app/ide/window/session.h"

namespace vt {

struct Example;

/// The parts of the IDE and the wires between them. Where they sit on the screen is the window's business.
class Ide : public QObject {
    Q_OBJECT

public:
    explicit Ide(QWidget* window);

    /// Opens it and runs it.
    void play(const Example& example);
    /// Asks once about all unsaved work, and stores the session. False if the user wants to stay.
    bool confirmClose();
    /// For an end that cannot ask: stores the unsaved work, the session and the breakpoints.
    void keepEverything();

    Workspace* const workspace;
    const Views views;
    BreakpointStore breakpoints;
    ImageShelf images;
    ImageMenu imageMenu;
    Session session;
    RunController controller;
    AnalysisWorker analysis;

    PanelPresenter panelPresenter;
    ConsolePresenter consolePresenter;
    InputFocus inputFocus;
    InspectorPresenter inspectorPresenter;
    SourcePresenter sourcePresenter;
    BreakpointPresenter breakpointPresenter;
    TimelinePresenter timelinePresenter;

    LiveOutput liveOutput;
    SerialBridge serialBridge;
    ShowExport showExport;

signals:
    /// One line for the status bar.
    void message(const QString& text);

private:
    void connectImages();
    void connectOutputs();
    void followBaudRate();
    void showStorage(const Frame& frame);
    void markTabs();
};

} // namespace vt
