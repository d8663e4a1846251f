#include "app/ide/documents/source_document.h"
#include "app/ide/documents/workspace.h"
#include "app/ide/window/examples.h"
#include "app/ide/window/ide.h"
#include "tests/app/ide/window/ide_driver.h"
#include "tests/support/test.h"
#include "widgets/console/console_view.h"
#include "widgets/controls/speed_control.h"
#include "widgets/editor/code_editor.h"
#include "widgets/panel/front_panel.h"
#include "widgets/problems/problem_list.h"

#include <QAbstractButton>
#include <QDockWidget>
#include <QtTest/qtest_widgets.h>

using namespace vt;
using test::IdeDriver;

namespace {

int lampBrightness(const IdeDriver& ide, std::size_t light) {
    FrontPanel* panel = ide.window->ide().views.panel;
    return panel->grab(QRect(panel->lampCenter(light), QSize(1, 1))).toImage().pixelColor(0, 0).value();
}

void clickPanelButton(const IdeDriver& ide, const QString& text) {
    for (QAbstractButton* button : ide.window->ide().views.panel->findChildren<QAbstractButton*>()) {
        if (button->text() == text)
            QTest::mouseClick(button, Qt::LeftButton);
    }
}

} // namespace

class RunningTest : public QObject {
    Q_OBJECT

private slots:
    void aTypedProgramLightsTheLampsAndSteps() {
        const IdeDriver ide;
        ide.window->start({}, false);
        QTRY_VERIFY(ide.is(RunState::Running));
        ide.press("Ctrl+N");
        ide.press("Shift+F5");
        QTRY_VERIFY(ide.is(RunState::Ready));
        const int dark = lampBrightness(ide, 2);

        ide.press("Ctrl+A");
        ide.type("top: xor Intensity[#2],#255\nwait #30\njmp #top ;");
        ide.press("F5");
        QTRY_VERIFY(lampBrightness(ide, 2) > dark + 100);
        QTRY_COMPARE(lampBrightness(ide, 2), dark);

        ide.press("F6");
        QTRY_VERIFY(ide.is(RunState::Paused));
        int line = ide.editor().currentInstructionLine();
        QVERIFY(line >= 1 && line <= 3);
        for (int step = 0; step < 4; ++step) {
            ide.press("F11");
            line = line % 3 + 1;
            QTRY_VERIFY(ide.isAt(line));
        }
        ide.press("Shift+F5");
        QTRY_VERIFY(ide.isAt(0, RunState::Ready));
    }

    void runTakesUpEditsToARunningShow() {
        const IdeDriver ide;
        ide.open("a.q", "top: wait #1\n jmp top\n");
        ide.press("F5");
        QTRY_VERIFY(ide.is(RunState::Running));
        ide.type(" move Intensity,#77\n");
        QTRY_VERIFY(ide.status().contains("edited"));
        QCOMPARE(ide.machine().lights()[0], 0);
        ide.press("F5");
        QTRY_COMPARE(ide.machine().lights()[0], 77);
    }

    void aProblemLeadsToItsLine() {
        const IdeDriver ide;
        ide.open("a.q", " nop\n nop ; é\n  wiat #1\n end\n");
        ide.press("F5");
        ProblemList* problems = ide.window->ide().views.problems;
        QTRY_VERIFY(!problems->viewport()->visibleRegion().isEmpty() && problems->model()->rowCount() == 1);
        QVERIFY(ide.is(RunState::Ready));
        ide.screenshot("problems");
        QTest::mouseClick(problems->viewport(), Qt::LeftButton, {},
                          problems->visualRect(problems->model()->index(0, 0)).center());
        const Location cursor = ide.window->ide().workspace->currentSource()->cursor();
        QCOMPARE(std::pair(cursor.line, cursor.column), std::pair(3, 3));
    }

    void theSerialConsoleAndTheDisplayAnswerTyping() {
        const IdeDriver ide;
        ide.open("double.q", " input Buffer2,#7\n atoi 0.w,Buffer2\n shl 0.w\n douts 0.w,#0\n doutd 0.w,#4\n end\n");
        ide.press("F5");
        QTRY_VERIFY(ide.status().contains("waiting for input"));
        ide.showDock("console1");
        ide.type("619");
        ide.press("Backspace");
        ide.type("7\n");
        QTRY_VERIFY(ide.is(RunState::Finished));
        QCOMPARE(ide.window->ide().views.consoles[0]->text().simplified(), "617 1234");
        QCOMPARE(ide.machine().display(), (Digits{0x06, 0x5B, 0x4F, 0x66}));
        QVERIFY(ide.find("display")->accessibleDescription().contains("1234"));
        ide.screenshot("console");
    }

    void aFaultStopsOnItsLineWithTheReport() {
        const IdeDriver ide;
        ide.open("a.q", " move 0,#9\n inc Gain[0]\n end\n");
        ide.press("F5");
        QTRY_VERIFY(ide.isAt(2, RunState::Finished));
        QVERIFY(ide.status().startsWith("Fault at a.q:2"));
        const QString note = ide.editor().annotation(1);
        QVERIFY2(note.contains("ER=05 OP=08") && note.contains("XO=0003") && note.contains("Gain"), qPrintable(note));
        QCOMPARE(ide.window->ide().views.consoles[0]->text().trimmed(), "");
        ide.screenshot("fault");
        ide.press("Ctrl+F11");
        QTRY_VERIFY(ide.isAt(2));
        QCOMPARE(ide.editor().annotation(1), "");
    }

    void theKnobsAndButtonsReachTheMachine() {
        const IdeDriver ide;
        ide.open("a.q", " inc {E:#$7000}\ntop: move Intensity,AnalogIn[#1]\n wait #1\n jmp top\n");
        ide.press("F5");
        QTRY_VERIFY(ide.is(RunState::Running));
        QTest::keyClick(ide.find("knob1"), Qt::Key_End);
        QTRY_COMPARE(ide.machine().lights()[0], 255);
        clickPanelButton(ide, "INT");
        QTRY_VERIFY(ide.is(RunState::Paused) && ide.machine().halt() == Halt::Break);

        // The EEPROM outlives a reset: FF goes to 0 in the first run, and to 1 in the second.
        clickPanelButton(ide, "RESET");
        QTRY_COMPARE(ide.valueOf("{E:#$7000}"), 1);
        QTRY_COMPARE(ide.machine().lights()[0], 255);
    }

    void stopAndEveryCloseButtonWorkDuringAFlood() {
        const IdeDriver ide;
        ide.open("a.q", "top: sout #0,#3,\"flood\\r\\n\"\n inc Intensity\n jmp top\n");
        QTest::keyClick(ide.find("speedSlider"), Qt::Key_End);
        ide.press("F5");
        QTRY_VERIFY(ide.frame().playback && ide.frame().playback->console(0).beginIndex() > 0);
        QVERIFY(ide.window->ide().views.consoles[0]->text().contains("flood\nflood"));
        for (QDockWidget* dock : ide.window->findChildren<QDockWidget*>()) {
            QVERIFY(dock->close());
            const Micros before = ide.machine().time();
            QTRY_VERIFY(ide.machine().time() > before);
        }
        ide.press("Shift+F5");
        QTRY_VERIFY(ide.is(RunState::Ready));
        ide.press("F5");
        QTRY_VERIFY(ide.is(RunState::Running));
        QVERIFY(ide.window->close());
    }

    void everyExampleRunsFromTheMenu() {
        const IdeDriver ide;
        const std::vector<Example> examples = builtInExamples();
        QVERIFY(examples.size() >= 20);
        for (const Example& example : examples) {
            QVERIFY2(!example.summary.isEmpty(), qPrintable(example.path));
            const std::uint64_t before = ide.frame().run;
            ide.choose("example:" + example.path.section('/', -1));
            QTRY_VERIFY2(ide.frame().run > before && (ide.is(RunState::Running) || ide.is(RunState::Finished)) &&
                             (ide.machine().time() > 0 || ide.machine().awaitsInput()),
                         qPrintable(example.path));
            QCOMPARE(&ide.frame().code->target(), example.target);
            QVERIFY2(ide.machine().halt() != Halt::Fault, qPrintable(example.path));
        }
    }

    void machineCodeOpensAsSourceAndRuns() {
        const IdeDriver ide;
        ide.window->start({ide.write("show.BIN", QByteArray::fromHex("01a00020c87d"))}, true);
        QTRY_VERIFY(ide.is(RunState::Finished));
        QCOMPARE(ide.machine().lights()[0], 200);
        QVERIFY(ide.editor().text().contains("Intensity"));
    }
};

VT_TEST(RunningTest)
#include "running_test.moc"
