#pragma once

#include "app/ide/window/preferences.h"

#include <QMainWindow>

namespace vt {

class Docks;
class HelpView;
class Ide;
class RunActions;
class RunStatus;
class SpeedControl;

/// Arranges the IDE's views in docks and its actions in menus.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    /// Brings back the last session's tabs, offers back unsaved work and opens the files. A first start plays an
    /// example. With `run` the old tabs stay closed, so that what runs depends on the files alone.
    void start(const QStringList& files, bool run);
    Ide& ide() const { return *ide_; }

protected:
    void changeEvent(QEvent* event) override;
    void showEvent(QShowEvent* event) override;
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void addFileMenu();
    void addViewMenu();
    void addRunMenu();
    void addExamplesMenu();
    void addHelpMenu();
    void addRunToolBar();
    void connectRunActions();
    void connectDocks();
    void applyPreferences();
    void storePreferences();
    void editPreferences();
    void assemble();
    void updateTitle();
    void showMessage(const QString& text);
    HelpView& showHelp();

    Preferences preferences_;
    std::unique_ptr<Ide> ide_;
    std::unique_ptr<RunStatus> status_;
    Docks* docks_;
    RunActions* run_;
    SpeedControl* speed_;
    HelpView* help_ = nullptr;
    bool hasStarted_ = false;
    /// As it was when the window had just come up.
    QByteArray firstGeometry_;
};

} // namespace vt
