#include "app/ide/documents/program_tracker.h"
#include "app/ide/documents/source_document.h"
#include "app/ide/documents/workspace.h"
#include "app/ide/images/image_document.h"
#include "app/ide/window/end_signals.h"
#include "app/ide/window/ide.h"
#include "core/source/files.h"
#include "tests/app/ide/window/ide_driver.h"
#include "tests/support/test.h"
#include "widgets/editor/code_editor.h"
#include "widgets/panel/front_panel.h"
#include "widgets/theme/theme.h"

#include <QAbstractButton>
#include <QApplication>
#include <QDirIterator>
#include <QDockWidget>
#include <QMessageBox>
#include <QMimeData>
#include <QProcess>
#include <QSettings>
#include <QStandardPaths>
#include <QtTest/qtest_widgets.h>

#include <csignal>

using namespace vt;
using test::IdeDriver;

namespace {

constexpr const char* victimVariable = "VTREE_TEST_VICTIM_DATA";
constexpr const char* signalVariable = "VTREE_TEST_VICTIM_SIGNAL";

/// What the process that is to be killed does: it makes unsaved changes, and then waits.
void workUntilKilled() {
    qputenv("XDG_DATA_HOME", qgetenv(victimVariable));
    const IdeDriver ide;
    ide.addToImage({ide.write("tune.txt", "abc")});
    ide.press("Ctrl+N");
    ide.press("Ctrl+A");
    // Whoever started the tests may be ignoring them.
    for (const int number : {SIGTERM, SIGHUP})
        std::signal(number, SIG_DFL);
    catchEndSignals(ide.window.get(), [&] { ide.window->ide().keepEverything(); });
    ide.type(" move Intensity,#200 ; precious");
    if (qEnvironmentVariableIsSet(signalVariable))
        std::raise(qEnvironmentVariableIntValue(signalVariable));
    // With no destructor run, only what the signal has stored is left.
    std::_Exit(QApplication::exec());
}

bool someFileHolds(const QString& folder, const QByteArray& text) {
    for (QDirIterator files(folder, {"*.json"}, QDir::Files, QDirIterator::Subdirectories); files.hasNext();) {
        if (QFile file(files.next()); file.open(QFile::ReadOnly) && file.readAll().contains(text))
            return true;
    }
    return false;
}

void installSettings(const QByteArray& content) {
    QSettings settings;
    settings.clear();
    settings.sync();
    QDir().mkpath(QFileInfo(settings.fileName()).path());
    writeFile(settings.fileName().toStdString(), asBytes(content.toStdString()));
}

} // namespace

class KeepingTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() {
        if (qEnvironmentVariableIsSet(victimVariable))
            workUntilKilled();
    }

    void unsavedWorkIsOfferedBackAfterAKillAndNotRun() {
        const IdeDriver ide;
        QProcess victim;
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        environment.insert(victimVariable, qEnvironmentVariable("XDG_DATA_HOME"));
        victim.setProcessEnvironment(environment);
        victim.start(QCoreApplication::applicationFilePath(), {"keeping_test"});
        QTRY_VERIFY_WITH_TIMEOUT(someFileHolds(qEnvironmentVariable("XDG_DATA_HOME"), "precious"), 60'000);
        victim.kill();
        QVERIFY(victim.waitForFinished());

        ide.willAnswer(QMessageBox::Yes);
        bool assembled = false;
        connect(&ide.window->ide().workspace->programs(), &ProgramTracker::mainAssembled, [&] { assembled = true; });
        ide.window->start({}, true);
        QCOMPARE(ide.editor().text(), " move Intensity,#200 ; precious");
        QVERIFY(ide.image().isModified());
        QCOMPARE(ide.window->ide().images.attached()->image().bytes().at(0x800), 'a');
        QTRY_VERIFY(assembled && ide.is(RunState::Ready));
        QVERIFY(ide.frame().machine() == nullptr);
        ide.press("F5");
        QTRY_VERIFY(ide.frame().machine() != nullptr && ide.machine().lights()[0] == 200);
    }

    void anEndingSignalKeepsTheLastKeystroke() {
        for (const int number : {SIGTERM, SIGHUP}) {
            const QTemporaryDir data;
            QProcess victim;
            QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
            environment.insert(victimVariable, data.path());
            environment.insert(signalVariable, QString::number(number));
            victim.setProcessEnvironment(environment);
            victim.start(QCoreApplication::applicationFilePath(), {"keeping_test"});
            QVERIFY(victim.waitForFinished(60'000));
            QCOMPARE(victim.exitCode(), 128 + number);
            QVERIFY(someFileHolds(data.path(), "precious"));
        }
    }

    void closingAsks() {
        const IdeDriver ide;
        ide.open("a.q", " end\n");
        ide.type(";");
        ide.willAnswer(QMessageBox::Cancel);
        ide.press("Ctrl+Q");
        QVERIFY(ide.window->isVisible());
        ide.willAnswer(QMessageBox::Save);
        ide.press("Ctrl+Q");
        QVERIFY(!ide.window->isVisible());
        QCOMPARE(readFile(ide.folder.filePath("a.q").toStdString(), 100), toBytes("; end\n"));
    }

    void settingsAndDocksAreRememberedAndDocksCanBeReset() {
        {
            const IdeDriver ide;
            ide.choose("lightTheme");
            ide.whenAsked([&ide](QWidget* dialog) {
                QTest::keyClick(dialog->findChild<QWidget*>("lineHz"), Qt::Key_Up);
                QTest::keyClick(dialog->findChild<QWidget*>("firmware"), Qt::Key_Space);
                QTest::keyClick(dialog->findChild<QWidget*>("seed"), Qt::Key_Up);
                ide.screenshot("machine-settings", dialog);
                QTest::keyClick(dialog, Qt::Key_Return);
            });
            ide.choose("machineSettings");
            ide.find<QDockWidget>("listingDock")->close();
            // Views that make way for another machine are not remembered as closed.
            ide.open("a.w16", "END\n");
            QTRY_VERIFY(ide.find<QDockWidget>("timelineDock")->isHidden());
            QVERIFY(ide.window->close());
        }
        const IdeDriver ide(true);
        QVERIFY(!themeOf(ide.window->palette()).isDark);
        QVERIFY(ide.find<QDockWidget>("listingDock")->isHidden());
        QVERIFY(!ide.find<QDockWidget>("timelineDock")->isHidden());
        ide.open("a.q", " move 0,#3\ntop: inc 1\n djnz 0,top\n end\n");
        ide.press("F5");
        QTRY_VERIFY(ide.is(RunState::Finished));
        QCOMPARE(ide.valueOf("1.b"), 4);
        QCOMPARE(ide.valueOf("ACPeriod"), 10000);
        QCOMPARE(ide.valueOf("RandSeed"), 2);
        ide.choose("debuggingLayout");
        QVERIFY(ide.find<QDockWidget>("listingDock")->isVisible());
    }

    void settingsOfVersionOneOpenWhole() {
        installSettings(QByteArray::fromStdString(
            std::string(asText(readFile(test::projectPath("tests/data/window-settings-v1.ini"), 1 << 16)))));
        const IdeDriver ide(true);
        QVERIFY((ide.window->ide().controller.settings() == MachineSettings{true, 1234, 50, {}, 18 * 60 + 30}));
        QVERIFY(!themeOf(ide.window->palette()).isDark);
        QVERIFY(ide.find<QAction>("liveEdit")->isChecked());
        QCOMPARE(ide.window->ide().views.panel->lampColors()[7], QColor("#123456"));
        QVERIFY(ide.find<QDockWidget>("listingDock")->isHidden());
    }

    void damagedSettingsFallBackAndNewerOnesAreLeftAlone_data() {
        QTest::addColumn<QByteArray>("content");
        QTest::newRow("noise") << QByteArray("\xff\xfe[[=\n\0\x01", 8);
        QTest::newRow("values") << QByteArray(
            "[window]\nversion=1\nseed=-4\nlineHz=7\nminuteOfDay=x\ndocks=@ByteArray(\\0\\0\\0\\xff"
            "\\0\\0\\0\\x1\\xfd\\x7f)\ngeometry=7\nlampColors=no\n");
        QTest::newRow("newer") << QByteArray("[window]\nversion=2\nseed=99\n");
    }
    void damagedSettingsFallBackAndNewerOnesAreLeftAlone() {
        QFETCH(QByteArray, content);
        installSettings(content);
        const IdeDriver ide(true);
        QVERIFY(ide.window->ide().controller.settings() == MachineSettings());
        QVERIFY(ide.find<QDockWidget>("panelDock")->isVisible());
        QVERIFY(ide.window->close());
        QCOMPARE(QSettings().value("window/seed").toInt(), content.contains("version=2") ? 99 : 1);
    }

    void aDroppedFileOpens() {
        const IdeDriver ide;
        QMimeData data;
        data.setUrls({QUrl::fromLocalFile(ide.write("dropped é.Q", " end\n"))});
        QDragEnterEvent enter({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QDropEvent drop({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QApplication::sendEvent(ide.window.get(), &enter);
        QVERIFY(enter.isAccepted());
        QApplication::sendEvent(ide.window.get(), &drop);
        QTRY_VERIFY(ide.window->windowTitle().startsWith("dropped é.Q"));
    }
};

VT_TEST(KeepingTest)
#include "keeping_test.moc"
