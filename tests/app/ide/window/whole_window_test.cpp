#include "app/ide/documents/workspace.h"
#include "app/ide/window/ide.h"
#include "tests/app/ide/window/ide_driver.h"
#include "tests/support/test.h"
#include "widgets/editor/code_editor.h"

#include <QAction>
#include <QApplication>
#include <QProcess>
#include <QTimer>
#include <QtTest/qtest_widgets.h>

using namespace vt;
using test::IdeDriver;

namespace {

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
        for (const QAction* action : ide.menuActions()) {
            if (action->shortcutContext() != Qt::WindowShortcut)
                continue;
            for (const QKeySequence& key : action->shortcuts()) {
                QVERIFY2(!owners.contains(key.toString()),
                         qPrintable(action->text() + " and " + owners[key.toString()]));
                owners[key.toString()] = action->text();
            }
        }
        for (const QMenu* menu : ide.window->menuBar()->findChildren<QMenu*>()) {
            QMap<QKeySequence, QString> letters;
            for (const QAction* action : menu->actions()) {
                const QKeySequence letter = QKeySequence::mnemonic(action->text());
                QVERIFY2(letter.isEmpty() || !letters.contains(letter),
                         qPrintable(action->text() + " and " + letters[letter]));
                letters[letter] = action->text();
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
            for (QAction* action : ide.menuActions()) {
                if (action->text().contains(QRegularExpression("…$|About")) && !ide.looksForPrinters(action))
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
};

VT_TEST(WholeWindowTest)
#include "whole_window_test.moc"
