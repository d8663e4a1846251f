#pragma once

#include "app/ide/window/main_window.h"
#include "app/workers/frame.h"

#include <QMessageBox>
#include <QTemporaryDir>
#include <QtTest/qtest.h>
#include <QtTest/qtest_gui.h>

#include <functional>

class QDockWidget;

namespace vt {
class CodeEditor;
class ImageDocument;
class Workspace;
} // namespace vt

namespace vt::test {

/// The real window at 1366 × 768, worked by keys and clicks as a user would.
class IdeDriver {
public:
    /// Unless told to keep them, it starts with no settings, breakpoints or recovered work.
    explicit IdeDriver(bool keepStoredData = false);

    template <typename Widget = QWidget>
    Widget* find(const QString& name) const {
        auto* found = window->findChild<Widget*>(name);
        if (found == nullptr)
            qFatal("The window has nothing named %s", qPrintable(name));
        return found;
    }
    Workspace& workspace() const;
    CodeEditor& editor() const;
    /// The one that the Image menu acts on.
    ImageDocument& image() const;
    QString currentTab() const;
    const Frame& frame() const;
    const Machine& machine() const { return *frame().machine(); }

    /// Writes a file into the scratch folder and returns its path.
    QString write(const QString& name, const QByteArray& content) const;
    void open(const QString& name, const QByteArray& content) const;
    /// To whatever has the focus.
    void press(const char* keys) const;
    void type(const QString& text) const;
    void goToLine(int line) const;
    /// Clicks through the menu bar to the action with this object name or text.
    void choose(const QString& action) const;
    QList<QAction*> menuActions() const;
    bool looksForPrinters(const QAction* action) const;
    /// Does this to the next modal dialog, once it is up.
    void whenAsked(const std::function<void(QWidget*)>& answer) const;
    void willAnswer(QMessageBox::StandardButton button) const;
    /// In the next file dialog.
    void willChoose(const QString& path) const;
    /// Puts files into the image in front, or into a new one, and waits until they are there.
    void addToImage(const QStringList& paths) const;
    /// Chooses the action, fills in its dialog's fields by object name, and submits it.
    void submitOutputDialog(const QString& action, const QMap<QString, QString>& fields) const;
    /// By its key.
    void showDock(const QString& name) const;

    /// The machine has done all that it was told, and is in this state.
    bool is(RunState state) const;
    /// The state, and the editor's mark on this line of the current tab.
    bool isAt(int line, RunState state = RunState::Paused) const;
    /// Of the first line in the current tab that has this text.
    int lineWith(const QString& text) const;
    /// Some of it is on the screen.
    static bool shows(const QWidget* widget) { return !widget->visibleRegion().isEmpty(); }
    QString status() const;
    double valueOf(const std::string& expression) const;
    /// Saves the window in the folder that VTREE_SCREENSHOTS names, if it is set.
    void screenshot(const QString& name, QWidget* widget = nullptr) const;

    QTemporaryDir folder;
    std::unique_ptr<MainWindow> window;

private:
    void returnToWindow() const;
};

} // namespace vt::test
