#include "app/ide/documents/workspace.h"
#include "app/ide/window/ide.h"
#include "tests/app/ide/window/ide_driver.h"
#include "tests/support/test.h"
#include "widgets/editor/code_editor.h"
#include "widgets/listing/listing_view.h"

#include <QApplication>
#include <QDialog>
#include <QDockWidget>
#include <QMenuBar>
#include <QProcess>
#include <QTimer>
#include <QWindow>
#include <QtTest/qtest_widgets.h>

#include <random>

using namespace vt;
using test::IdeDriver;

namespace {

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

bool looksForPrinters(const IdeDriver& ide, const QAction* action) {
    return action == ide.window->ide().views.listing->printAction();
}

/// Does what a cat on the keyboard would, but says no to every dialog, so it never names a file or a host.
class Monkey {
public:
    Monkey(const IdeDriver& ide, unsigned seed) : ide_(ide), random_(seed) {
        QObject::connect(&dismisser_, &QTimer::timeout, &Monkey::dismiss);
        dismisser_.start(1);
    }

    void act() {
        const auto dice = random_() % 100;
        if (dice < 30)
            typeSomething();
        else if (dice < 55)
            pressSomething();
        else if (dice < 80)
            useTheMouse();
        else if (dice < 99)
            chooseSomething();
        else
            ide_.window->resize(900 + pick(500), 600 + pick(200));
        QCoreApplication::processEvents();
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        dismiss();
    }

    static void dismiss() {
        if (QWidget* popup = QApplication::activePopupWidget())
            popup->close();
        else if (auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget()))
            dialog->close();
    }

private:
    int pick(qsizetype count) { return int(random_() % std::uint64_t(count)); }
    QWidget* focused() const {
        return QApplication::focusWidget() != nullptr ? QApplication::focusWidget() : ide_.window.get();
    }

    void typeSomething() {
        const QString characters = "  ,,##0123456789abcdefinopw:;\"'[]{}$.";
        QTest::keyClick(focused(), characters[pick(characters.size())].toLatin1());
    }

    void pressSomething() {
        static const QList<const char*> keys = {"F5",        "F5",           "F6",
                                                "F9",        "F10",          "F11",
                                                "Shift+F11", "Ctrl+F11",     "Ctrl+Shift+F11",
                                                "Ctrl+F5",   "Ctrl+F10",     "Ctrl+Shift+F10",
                                                "Shift+F5",  "Ctrl+Z",       "Ctrl+Z",
                                                "Ctrl+Z",    "Ctrl+Shift+Z", "Return",
                                                "Tab",       "Backspace",    "Del",
                                                "Up",        "Down",         "Left",
                                                "Right",     "Home",         "End",
                                                "PgUp",      "PgDown",       "Esc",
                                                "Alt+0"};
        const QKeyCombination key = QKeySequence(keys[pick(keys.size())])[0];
        QTest::keyClick(focused(), key.key(), key.keyboardModifiers());
    }

    void useTheMouse() {
        // Below the menu bar, whose items chooseSomething() covers.
        const int top = ide_.window->menuBar()->height();
        const QPoint point(pick(ide_.window->width()), top + pick(ide_.window->height() - top));
        QWindow* window = ide_.window->windowHandle();
        switch (pick(6)) {
        case 0: QTest::mouseDClick(window, Qt::LeftButton, {}, point); break;
        case 1: QTest::mouseClick(window, Qt::RightButton, {}, point); break;
        case 2: {
            QWheelEvent wheel(point, window->mapToGlobal(point), {}, {0, 120 * (pick(9) - 4)}, {}, {},
                              Qt::NoScrollPhase, false);
            QApplication::sendEvent(window, &wheel);
            break;
        }
        case 3: {
            const QPoint end = point + QPoint(pick(9) - 4, 0);
            QTest::mousePress(window, Qt::LeftButton, {}, point);
            QTest::mouseMove(window, end);
            QTest::mouseRelease(window, Qt::LeftButton, {}, end);
            break;
        }
        default: QTest::mouseClick(window, Qt::LeftButton, {}, point);
        }
    }

    void chooseSomething() {
        const QList<QAction*> actions = actionsUnder(ide_.window->menuBar());
        QAction* action = actions[pick(actions.size())];
        if (action->objectName() != "quit" && !looksForPrinters(ide_, action))
            action->trigger();
        for (QWidget* other : QApplication::topLevelWidgets()) {
            if (other->isVisible() && other != ide_.window.get() && qobject_cast<QDockWidget*>(other) == nullptr)
                other->close();
        }
        ide_.window->activateWindow();
    }

    const IdeDriver& ide_;
    std::mt19937 random_;
    QTimer dismisser_;
};

int runIde(const QStringList& arguments, QString* output = nullptr, bool withDisplay = true) {
    QProcess process;
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"})
        environment.remove(name);
    if (withDisplay)
        environment.insert("QT_QPA_PLATFORM", "offscreen");
    process.setProcessEnvironment(environment);
    process.setProcessChannelMode(QProcess::MergedChannels);
    process.start(VTREE_BIN_DIR "/vtree-ide", arguments);
    const bool ended = process.waitForFinished(60'000) && process.exitStatus() == QProcess::NormalExit;
    if (output != nullptr)
        *output = process.readAll();
    return ended ? process.exitCode() : -1;
}

} // namespace

class WholeWindowTest : public QObject {
    Q_OBJECT

private slots:
    void everythingFitsASmallScreenAndHasItsOwnKey() {
        const IdeDriver ide;
        ide.window->start({}, false);
        QTRY_VERIFY(ide.is(RunState::Running));
        ide.choose("imageNew");
        QVERIFY(ide.window->minimumSizeHint().width() <= 1366 && ide.window->minimumSizeHint().height() <= 700);

        QMap<QString, QString> owners;
        for (const QAction* action : actionsUnder(ide.window->menuBar())) {
            if (action->shortcutContext() != Qt::WindowShortcut)
                continue;
            for (const QKeySequence& key : action->shortcuts()) {
                QVERIFY2(!owners.contains(key.toString()),
                         qPrintable(action->text() + " and " + owners[key.toString()]));
                owners[key.toString()] = action->text();
            }
        }
        QCOMPARE(owners["F5"], "&Run");
        for (const char* drawn :
             {"lamps", "display", "knob1", "treeView", "timeline", "terminal", "hexEditor", "speedSlider"})
            QVERIFY2(!ide.find(drawn)->accessibleName().isEmpty(), drawn);
    }

    void everyDialogFitsAndClosesOnEscape() {
        const IdeDriver ide;
        ide.open("a.q", "top: inc 0\n jmp top\n");
        ide.addToImage({ide.folder.filePath("a.q")});
        ide.open("a.q", "top: inc 0\n jmp top\n");
        QTRY_VERIFY(ide.frame().machine() != nullptr && ide.editor().programIsCurrent());
        for (const QString theme : {"light", "dark"}) {
            ide.find<QAction>(theme + "Theme")->trigger();
            int seen = 0;
            QTimer visitor;
            connect(&visitor, &QTimer::timeout, [&] {
                if (QWidget* dialog = QApplication::activeModalWidget()) {
                    QVERIFY2(dialog->width() <= 1366 && dialog->height() <= 700, qPrintable(dialog->windowTitle()));
                    ide.screenshot(QString("dialog-%1-%2").arg(theme).arg(seen), dialog);
                    ++seen;
                    QTest::keyClick(dialog, Qt::Key_Escape);
                }
            });
            visitor.start(1);
            for (QAction* action : actionsUnder(ide.window->menuBar())) {
                if (action->text().contains(QRegularExpression("…$|About")) && !looksForPrinters(ide, action))
                    action->trigger();
                QTRY_VERIFY2(QApplication::activeModalWidget() == nullptr, qPrintable(action->text()));
            }
            QVERIFY(seen >= 20);
        }
    }

    void theProgramAnswersOnItsCommandLine() {
        QString output;
        QCOMPARE(runIde({"--help"}, &output, false), 0);
        QVERIFY(output.contains("--run"));
        QCOMPARE(runIde({"--version"}, &output, false), 0);
        QVERIFY(output.contains("vtree-ide 1."));
        QCOMPARE(runIde({"--bogus"}, &output, false), 2);
        QCOMPARE(runIde({}, &output, false), 1);
        QVERIFY(output.contains("no display"));
    }

    void survivesTenThousandRandomActions() {
        const IdeDriver ide;
        ide.window->start({}, false);
        {
            Monkey monkey(ide, unsigned(qEnvironmentVariableIntValue("VTREE_MONKEY_SEED")));
            for (int action = 0; action < 10'000; ++action)
                monkey.act();
            QTRY_VERIFY(QApplication::activeModalWidget() == nullptr && QApplication::activePopupWidget() == nullptr);
        }
        ide.screenshot("after-monkey");
        ide.find<QAction>("realTime")->trigger();
        ide.window->ide().controller.stop();
        ide.window->start({ide.write("after.q", " move Intensity,#42\n end\n")}, true);
        QTRY_VERIFY_WITH_TIMEOUT(ide.is(RunState::Finished), 30'000);
        QCOMPARE(ide.machine().lights()[0], 42);
    }
};

VT_TEST(WholeWindowTest)
#include "whole_window_test.moc"
