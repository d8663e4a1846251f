#include "tests/app/ide/window/ide_driver.h"

#include "app/ide/documents/opener.h"
#include "app/ide/documents/source_document.h"
#include "app/ide/documents/workspace.h"
#include "app/ide/images/image_builder.h"
#include "app/ide/images/image_document.h"
#include "app/ide/window/ide.h"
#include "core/source/files.h"
#include "widgets/editor/code_editor.h"
#include "widgets/listing/listing_view.h"

#include <QAbstractButton>
#include <QApplication>
#include <QDockWidget>
#include <QLabel>
#include <QLineEdit>
#include <QMenuBar>
#include <QSettings>
#include <QStandardPaths>
#include <QTimer>
#include <QtTest/qtest_widgets.h>

namespace vt::test {
namespace {

/// The actions to click, from the menu bar inwards.
QList<QAction*> routeTo(const QWidget* menu, const QString& wanted) {
    for (QAction* action : menu->actions()) {
        if (action->menu() == nullptr && (action->objectName() == wanted || action->text().remove('&') == wanted))
            return {action};
        if (action->menu() == nullptr)
            continue;
        if (const QList<QAction*> rest = routeTo(action->menu(), wanted); !rest.isEmpty())
            return QList{action} + rest;
    }
    return {};
}

QList<QAction*> actionsUnder(const QWidget* menu) {
    QList<QAction*> actions;
    for (QAction* action : menu->actions()) {
        if (action->menu() != nullptr)
            actions += actionsUnder(action->menu());
        else if (!action->isSeparator())
            actions << action;
    }
    return actions;
}

} // namespace

IdeDriver::IdeDriver(bool keepStoredData) {
    if (!keepStoredData) {
        QSettings().clear();
        QDir(QStandardPaths::writableLocation(QStandardPaths::AppDataLocation)).removeRecursively();
    }
    window = std::make_unique<MainWindow>();
    window->setWindowState(Qt::WindowNoState);
    window->resize(1366, 768);
    window->show();
    window->activateWindow();
    if (!QTest::qWaitForWindowActive(window.get()))
        qFatal("The window did not become active");
    if (!keepStoredData)
        find<QAction>("debuggingLayout")->trigger();
}

Workspace& IdeDriver::workspace() const {
    return *window->ide().workspace;
}

ImageDocument& IdeDriver::image() const {
    return *window->ide().images.front();
}

QString IdeDriver::currentTab() const {
    return workspace().currentDocument() != nullptr ? workspace().currentDocument()->name() : QString();
}

CodeEditor& IdeDriver::editor() const {
    return *window->ide().workspace->currentSource()->editor();
}

const Frame& IdeDriver::frame() const {
    return *window->ide().controller.frame();
}

QString IdeDriver::write(const QString& name, const QByteArray& content) const {
    writeFile(folder.filePath(name).toStdString(), asBytes(content.toStdString()));
    return folder.filePath(name);
}

void IdeDriver::open(const QString& name, const QByteArray& content) const {
    window->start({write(name, content)}, false);
}

/// A window manager gives the focus back when a menu or a dialog closes, but there is none here.
void IdeDriver::returnToWindow() const {
    QCoreApplication::processEvents();
    if (QApplication::activeModalWidget() != nullptr || QApplication::activePopupWidget() != nullptr)
        return;
    if (QApplication::activeWindow() != window.get()) {
        window->activateWindow();
        std::ignore = QTest::qWaitFor([this] { return QApplication::activeWindow() == window.get(); });
    }
    if (window->menuBar()->hasFocus())
        QTest::keyClick(window->menuBar(), Qt::Key_Escape);
}

void IdeDriver::press(const char* keys) const {
    returnToWindow();
    const QKeyCombination key = QKeySequence(keys)[0];
    QWidget* focused = QApplication::focusWidget();
    if (QWidget* popup = QApplication::activePopupWidget(); popup != nullptr && !popup->isAncestorOf(focused))
        focused = popup;
    QTest::keyClick(focused != nullptr ? focused : window.get(), key.key(), key.keyboardModifiers());
}

void IdeDriver::type(const QString& text) const {
    for (const QChar character : text) {
        returnToWindow();
        if (character == '\n')
            press("Return");
        else
            QTest::keyClick(QApplication::focusWidget(), character.toLatin1());
    }
}

void IdeDriver::goToLine(int line) const {
    press("Alt+0");
    press("Ctrl+Home");
    while (--line > 0)
        press("Down");
}

void IdeDriver::choose(const QString& action) const {
    const QList<QAction*> route = routeTo(window->menuBar(), action);
    if (route.isEmpty())
        qFatal("No menu has %s", qPrintable(action));
    QTest::mouseClick(window->menuBar(), Qt::LeftButton, {}, window->menuBar()->actionGeometry(route[0]).center());
    for (qsizetype level = 1; level < route.size(); ++level) {
        QMenu* menu = route[level - 1]->menu();
        if (!QTest::qWaitFor([menu] { return menu->isVisible(); }))
            qFatal("The menu of %s did not open", qPrintable(action));
        QTest::mouseClick(menu, Qt::LeftButton, {}, menu->actionGeometry(route[level]).center());
    }
}

QList<QAction*> IdeDriver::menuActions() const {
    return actionsUnder(window->menuBar());
}

bool IdeDriver::looksForPrinters(const QAction* action) const {
    return action == window->ide().views.listing->printAction();
}

void IdeDriver::whenAsked(const std::function<void(QWidget*)>& answer) const {
    auto* timer = new QTimer(window.get());
    QObject::connect(timer, &QTimer::timeout, [timer, answer] {
        QWidget* dialog = QApplication::activeModalWidget();
        if (dialog == nullptr || !dialog->isActiveWindow())
            return;
        timer->stop();
        answer(dialog);
    });
    timer->start(1);
}

void IdeDriver::willAnswer(QMessageBox::StandardButton button) const {
    whenAsked([this, button](QWidget* box) {
        screenshot(QString("question-%1").arg(button), box);
        QTest::mouseClick(qobject_cast<QMessageBox*>(box)->button(button), Qt::LeftButton);
    });
}

void IdeDriver::willChoose(const QString& path) const {
    whenAsked([path](QWidget* dialog) {
        auto* name = dialog->findChild<QLineEdit*>("fileNameEdit");
        name->setText(path);
        QTest::keyClick(name, Qt::Key_Return);
    });
}

void IdeDriver::addToImage(const QStringList& paths) const {
    if (window->ide().images.front() == nullptr)
        workspace().opener().newImage(eeprom::maxImageSize);
    const std::size_t expected = image().image().files().size() + std::size_t(paths.size());
    for (const QString& path : paths)
        image().builder().addFiles({path.toStdString()});
    QTRY_COMPARE(image().image().files().size(), expected);
}

void IdeDriver::submitOutputDialog(const QString& action, const QMap<QString, QString>& fields) const {
    choose(action);
    QWidget* dialog = QApplication::activeModalWidget();
    QVERIFY(dialog != nullptr);
    for (const auto& [name, text] : fields.asKeyValueRange()) {
        QTest::keyClick(dialog->findChild<QWidget*>(name), Qt::Key_A, Qt::ControlModifier);
        QTest::keyClicks(dialog->findChild<QWidget*>(name), text);
    }
    screenshot(action, dialog);
    QTest::mouseClick(dialog->findChild<QWidget*>("submit"), Qt::LeftButton);
    QTRY_VERIFY(!dialog->isVisible());
}

void IdeDriver::showDock(const QString& name) const {
    press(qPrintable(find<QAction>("show:" + name)->text().section('\t', 1)));
}

bool IdeDriver::is(RunState state) const {
    return window->ide().controller.isSettled() && frame().state == state;
}

bool IdeDriver::isAt(int line, RunState state) const {
    return is(state) && workspace().currentSource() != nullptr && editor().currentInstructionLine() == line;
}

int IdeDriver::lineWith(const QString& text) const {
    const QString all = editor().text();
    return int(all.left(all.indexOf(text)).count('\n')) + 1;
}

QString IdeDriver::status() const {
    return find<QLabel>("runState")->text();
}

double IdeDriver::valueOf(const std::string& expression) const {
    const Module* module = frame().code ? frame().code->currentModule(machine()) : nullptr;
    if (module == nullptr)
        return -1;
    const WatchReading reading = Watch(frame().code->target(), *module->program, expression).read(machine());
    return reading.problem.empty() ? reading.value : -1;
}

void IdeDriver::screenshot(const QString& name, QWidget* widget) const {
    const QString destination = qEnvironmentVariable("VTREE_SCREENSHOTS");
    if (destination.isEmpty())
        return;
    // Only for the picture's sake: lets the timeline arrive and animations end.
    QTest::qWait(700);
    (widget != nullptr ? widget : window.get())->grab().save(destination + '/' + name + ".png");
}

} // namespace vt::test
