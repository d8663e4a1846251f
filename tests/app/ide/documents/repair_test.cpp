#include "tests/app/ide/documents/desk.h"

#include <QAction>

namespace vt::test {

class RepairTest : public QObject {
    Q_OBJECT

    static QString repair(Desk& desk, const char* keys = "Alt+Return") {
        desk.messages.clear();
        Desk::press(keys);
        return QTest::qWaitFor([&] { return !desk.messages.isEmpty(); }) ? desk.messages.back() : QString();
    }

private slots:
    void eachPressIsOneUndoStep() {
        Desk desk;
        const QString before = "n = 0\r\n/* é */\u00A0MOVE n,#1000\r\n WAIT n ; soon\r\n";
        desk.open("a.q", before.toStdString());
        const QString card = desk.hover(desk.pointOf("1000"));
        QVERIFY2(card.contains("[cut-value]") && card.contains("Alt+Enter") && card.contains("Write n.w"),
                 qPrintable(card));
        desk.click("MOVE");
        QCOMPARE(repair(desk), "Repaired line 2: Write n.w");
        desk.click("soon");
        QCOMPARE(repair(desk, "Ctrl+."), "Repaired line 3: Write n.w");
        QCOMPARE(repair(desk), "Repaired line 3: Add END");
        QCOMPARE(desk.text(), "n = 0\r\n/* é */\u00A0MOVE n.w,#1000\r\n WAIT n.w ; soon\r\n END\r\n");
        QCOMPARE(repair(desk), "There is nothing to repair on this line");
        QVERIFY(desk.program->diagnostics.empty());
        for (int step = 0; step < 3; ++step) {
            QVERIFY(desk.text() != before);
            Desk::press("Ctrl+Z");
        }
        QCOMPARE(desk.text(), before);
    }

    void takesTheProblemNearestTheCursor() {
        Desk desk;
        desk.open("a.q", " MOVE Gain[1],25\n END\n");
        desk.click("25");
        repair(desk);
        QCOMPARE(desk.text(), " MOVE Gain[1],#25\n END\n");
    }

    void waitsForTheProgramOfWhatWasJustTyped() {
        Desk desk;
        desk.open("a.q", " WAIT 25\n END\n");
        desk.click("WAIT");
        Desk::type("L");
        QCOMPARE(repair(desk), "Repaired line 1: Write #25");
        QCOMPARE(desk.text(), " LWAIT #25\n END\n");
    }

    void leavesTextAloneThatChangedMeanwhile() {
        Desk desk;
        desk.open("a.q", " WAIT 25\n END\n");
        QTest::keyClick(&desk.editor(), ' ');
        desk.workspace.commands().action("repair")->trigger();
        QTest::keyClick(&desk.editor(), ' ');
        QTRY_COMPARE(desk.messages, QStringList("The text has changed; nothing was repaired"));
        QCOMPARE(desk.text(), "   WAIT 25\n END\n");
    }

    void changesNoMacroAndNoOtherFile() {
        Desk desk;
        desk.write("part.inc", "DEBUG = 1\n BAUD #9600\n");
        const SourceDocument* main = desk.open(
            "a.q", "#include \"part.inc\"\n#define PAUSE(n) WAIT n\n PAUSE(25)\n#ifdef DEBUG\n#endif\n END\n");
        desk.click("25");
        QCOMPARE(repair(desk), "This problem has to be mended by hand");
        desk.click("DEBUG");
        QVERIFY(repair(desk).startsWith("Nothing was changed, as the repair belongs on line 1 of part.inc"));
        desk.click("part");
        QCOMPARE(repair(desk), "There is nothing to repair on this line");

        Desk::press("F2");
        desk.click("BAUD");
        QCOMPARE(repair(desk), "Repaired line 2: Write #3");
        QCOMPARE(desk.text(), "DEBUG = 1\n BAUD #3\n");
        QVERIFY(!main->isModified());
    }
};

VT_TEST(RepairTest)

} // namespace vt::test

#include "repair_test.moc"
