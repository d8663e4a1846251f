#include "app/ide/documents/source_document.h"
#include "app/ide/documents/workspace.h"
#include "app/ide/window/ide.h"
#include "tests/app/ide/window/ide_driver.h"
#include "tests/support/test.h"
#include "widgets/console/console_view.h"
#include "widgets/editor/code_editor.h"
#include "widgets/panel/front_panel.h"
#include "widgets/timeline/timeline_view.h"

#include <QStatusBar>
#include <QtTest/qtest_widgets.h>

using namespace vt;
using test::IdeDriver;

namespace {

void dragPlayhead(const IdeDriver& ide, Micros time) {
    ide.showDock("timeline");
    TimelineView* timeline = ide.window->ide().views.timeline;
    const QPoint onRuler(timeline->pointAt(0, time).x(), 4);
    QTest::mousePress(timeline, Qt::LeftButton, {}, onRuler + QPoint(3, 0));
    QTest::mouseMove(timeline, onRuler);
    QTest::mouseRelease(timeline, Qt::LeftButton, {}, onRuler);
}

bool isPausedNear(const IdeDriver& ide, Micros time) {
    return ide.is(RunState::Paused) && ide.machine().time() + 100'000 > time && ide.machine().time() < time + 100'000;
}

} // namespace

class TimeTravelTest : public QObject {
    Q_OBJECT

private slots:
    void theFutureIsRedrawnAsTheUserTypes() {
        const IdeDriver ide;
        ide.open("a.q", "top: wait #100\n jmp top\n");
        TimelineView* timeline = ide.window->ide().views.timeline;
        const auto lane = [&] { return timeline->grab().toImage().pixelColor(timeline->pointAt(3, 4'500'000)); };
        QTRY_VERIFY(ide.frame().machine() != nullptr);
        const QColor dark = lane();
        ide.type(" move Intensity[#3],#255\n");
        QTRY_VERIFY(lane() != dark);
        QVERIFY(ide.is(RunState::Ready));
        QCOMPARE(ide.machine().lights()[3], 0);
    }

    void draggingThePlayheadShowsThatMomentEverywhere() {
        const IdeDriver ide;
        ide.open("a.q",
                 "top: inc Intensity\n inp 0,#$41\n jbcs quiet\n outs 0\nquiet: outs #'.'\n wait #100\n jmp top\n");
        QTRY_VERIFY(ide.frame().machine() != nullptr);
        const ConsoleView* serial = ide.window->ide().views.consoles[0];
        const auto visit = [&](Micros time, int level, const char* text) {
            dragPlayhead(ide, time);
            QTRY_VERIFY(isPausedNear(ide, time));
            QCOMPARE(ide.machine().lights()[0], level);
            QCOMPARE(serial->text().trimmed(), text);
            QCOMPARE(ide.editor().currentInstructionLine(), 6);
        };
        visit(2'500'000, 3, "...");
        ide.showDock("console1");
        ide.type("x");
        visit(4'500'000, 5, "...x..");
        visit(1'500'000, 2, "..");
        visit(3'500'000, 4, "...x.");
        ide.screenshot("travel");

        // Typing in the past replaces the future, and the x with it.
        visit(500'000, 1, ".");
        ide.showDock("console1");
        ide.type("y");
        visit(4'500'000, 5, ".y....");
    }

    void aClickOnALaneOrALampGoesToTheCause() {
        const IdeDriver ide;
        ide.open("a.q", " move Intensity[#1],#50\n move TransCtrl[#2],#1\n amag #1\n move MAGCtrl[#2],#1\n"
                        " wait #200\n move Intensity[#1],#90\ntop: wait #10\n jmp top\n");
        QTRY_VERIFY(ide.frame().machine() != nullptr);
        const auto cursorLine = [&] { return ide.window->ide().workspace->currentSource()->cursor().line; };
        TimelineView* timeline = ide.window->ide().views.timeline;
        QTest::mouseClick(timeline, Qt::LeftButton, {}, timeline->pointAt(1, 3'000'000));
        QTRY_COMPARE(cursorLine(), 6);
        QVERIFY(ide.window->statusBar()->currentMessage().startsWith("Light 2 is at 90: set by a.q:6 at 00:02.000"));

        dragPlayhead(ide, 1'000'000);
        QTRY_VERIFY(isPausedNear(ide, 1'000'000));
        FrontPanel* panel = ide.window->ide().views.panel;
        QWidget* lamps = ide.find("lamps");
        QTest::mouseClick(lamps, Qt::LeftButton, {}, lamps->mapFrom(panel, panel->lampCenter(2)));
        QTRY_COMPARE(cursorLine(), 4);
        ide.screenshot("why");
    }

    void liveEditCarriesOnAndIgnoresErrors() {
        const IdeDriver ide;
        ide.open("a.q", "top: inc 0.w\n wait #10\n jmp top\n");
        QTRY_VERIFY(ide.frame().machine() != nullptr);
        dragPlayhead(ide, 5'000'000);
        ide.press("F5");
        ide.press("Ctrl+L");
        QTRY_VERIFY(ide.is(RunState::Running) && ide.machine().time() > 5'000'000);

        const std::uint64_t run = ide.frame().run;
        ide.goToLine(1);
        ide.type(" move Intensity,#\n");
        const Micros whileBroken = ide.machine().time();
        QTRY_VERIFY(ide.machine().time() > whileBroken + 300'000);
        QCOMPARE(ide.frame().run, run);

        ide.goToLine(1);
        ide.press("End");
        ide.type("9");
        QTRY_COMPARE(ide.machine().lights()[0], 9);
        QTRY_VERIFY(ide.is(RunState::Running) && ide.machine().time() > whileBroken);
        QVERIFY(ide.valueOf("0.w") > 50);
    }
};

VT_TEST(TimeTravelTest)
#include "time_travel_test.moc"
