#include "app/ide/window/ide.h"
#include "core/source/files.h"
#include "tests/app/ide/window/ide_driver.h"
#include "tests/support/peers.h"
#include "tests/support/test.h"

#include <QApplication>
#include <QDeadlineTimer>
#include <QDialog>
#include <QtTest/qtest_widgets.h>
#include <termios.h>

using namespace vt;
using test::IdeDriver;

class OutsideWorldTest : public QObject {
    Q_OBJECT

    static void connectPort(const IdeDriver& ide, const test::TerminalEnd& port) {
        ide.choose("serialBridge");
        QWidget* realPort = ide.find("realPort");
        QTest::mouseClick(realPort, Qt::LeftButton, {}, {8, realPort->height() / 2});
        QTest::keyClicks(ide.find("device"), port.path());
        QTest::keyClick(ide.find("device"), Qt::Key_Return);
        QTRY_COMPARE(ide.window->ide().serialBridge.indicator()->accessibleName(), "Serial: " + port.path());
    }

private slots:
    void realLightsFollowTheRunAndNeverThePreview() {
        const IdeDriver ide;
        test::UdpListener listener;
        ide.submitOutputDialog("liveOutput", {{"host", listener.address()}});
        bool previewed = false;
        connect(&ide.window->ide().analysis, &AnalysisWorker::sampled, [&](const auto& timeline) {
            previewed = previewed || (!timeline->columns.empty() && timeline->columns.back().lights.high[0] == 99);
        });
        ide.open("a.q", " move Intensity,#99\ntop: wait #100\n jmp top\n");
        QTRY_VERIFY(previewed);
        const qsizetype seen = listener.packets().size();
        QTRY_VERIFY(listener.packets().size() > seen + 3);
        // An ArtDmx packet's levels start at byte 18.
        for (const QByteArray& packet : listener.packets())
            QCOMPARE(int(packet[18]), 0);

        ide.press("F5");
        QTRY_COMPARE(int(listener.packets().last()[18]), 99);
        ide.screenshot("live");
        ide.press("Shift+F5");
        QTRY_COMPARE(int(listener.packets().last()[18]), 0);

        ide.press("F5");
        QTRY_COMPARE(int(listener.packets().last()[18]), 99);
        QVERIFY(ide.window->close());
        QVERIFY(!ide.window->ide().liveOutput.action()->isChecked());
        QTRY_VERIFY(ide.is(RunState::Ready));
        QCOMPARE(int(listener.packets().last()[18]), 99);
    }

    void realLightsMoveWhileTheWindowIsBusy() {
        const IdeDriver ide;
        test::UdpListener listener;
        ide.submitOutputDialog("liveOutput", {{"host", listener.address()}});
        ide.open("a.q", "top: inc Intensity\n wait #3\n jmp top\n");
        ide.press("F5");
        QTRY_VERIFY(ide.is(RunState::Running));
        // This thread is the window's, and it handles no event here.
        QSet<char> levels;
        const qsizetype before = listener.packets().size();
        for (const QDeadlineTimer deadline(30'000); levels.size() < 5 && !deadline.hasExpired();) {
            if (listener.packets().size() > before)
                levels += listener.packets().last()[18];
        }
        QCOMPARE(levels.size(), 5);
    }

    void aBreakOnThePortPausesTheShow() {
        const IdeDriver ide;
        test::TerminalEnd port;
        connectPort(ide, port);
        ide.open("a.q", "top: wait #100\n jmp top\n");
        ide.press("F5");
        QTRY_VERIFY(ide.is(RunState::Running));
        QVERIFY(port.sendBreak());
        QTRY_VERIFY(ide.is(RunState::Paused));
        QCOMPARE(ide.machine().halt(), Halt::Break);
        ide.press("F5");
        QTRY_VERIFY(ide.is(RunState::Running));
    }

    void theFirstBytesAfterBaudLeaveAtTheNewSpeed() {
        const IdeDriver ide;
        test::TerminalEnd port;
        connectPort(ide, port);
        ide.open("a.q", " baud #0\n inp 0,#1\n baud #7\n souts \"fast\"\n end\n");
        ide.press("F5");
        QTRY_COMPARE(port.speed(), speed_t{B1200});
        port.send("g");
        QVERIFY(QTest::qWaitFor([&] { return !port.received().isEmpty(); }));
        QCOMPARE(port.speed(), speed_t{B115200});
        QTRY_COMPARE(port.received(), "fast");
    }

    void aTerminalTalksToTheRunningProgram() {
        const IdeDriver ide;
        const SerialBridge& bridge = ide.window->ide().serialBridge;
        ide.submitOutputDialog(bridge.action()->objectName(), {});
        test::TerminalEnd terminal(bridge.indicator()->accessibleName().section(' ', 1));
        ide.open("a.q", " souts \">\"\ntop: inp 0,#1\n inc 0\n outs 0\n jmp top\n");
        ide.press("F5");
        QTRY_COMPARE(terminal.received(), ">");
        terminal.send("HAL");
        QTRY_COMPARE(terminal.received(), ">IBM");
    }

    void anExportHoldsWhatWasTurnedDuringTheRun() {
        const IdeDriver ide;
        ide.open("a.q", " move TransCtrl,#2\ntop: wait #100\n jmp top\n");
        ide.press("F5");
        QTRY_VERIFY(ide.is(RunState::Running));
        QTest::keyClick(ide.find("knob0"), Qt::Key_End);
        QTRY_COMPARE(ide.machine().lights()[0], 255);
        const QString path = ide.folder.filePath("show.csv");
        ide.submitOutputDialog("exportShow", {{"path", path}, {"to", "10m"}});
        QVERIFY(asText(readFile(path.toStdString(), 4096)).ends_with(",255,0,0,0,0,0,0,0\n"));
    }
};

VT_TEST(OutsideWorldTest)
#include "outside_world_test.moc"
