#include "tests/app/ide/documents/desk.h"
#include "widgets/editor/gutter.h"

#include <QAction>

namespace vt::test {

class FormatSourceTest : public QObject {
    Q_OBJECT

    static QString format(Desk& desk, const char* keys = "Ctrl+;") {
        desk.messages.clear();
        Desk::press(keys);
        return QTest::qWaitFor([&] { return !desk.messages.isEmpty(); }) ? desk.messages.back() : QString();
    }

private slots:
    void followsANewTabDirectiveInOneStep() {
        Desk desk;
        desk.open("a.q", "top:    WAIT    #1 ; é\r\n JMP top\r");
        desk.click("top:");
        Desk::type(" TAB 11,21,41\n");
        const QString typed = desk.text();
        QCOMPARE(format(desk), "Formatted a.q");
        QVERIFY2(desk.text().endsWith("\r\ntop:      WAIT      #1                  ; é\r\n          JMP       top\r"),
                 qPrintable(desk.text()));
        QCOMPARE(format(desk, "Ctrl+Shift+I"), "a.q is formatted already");
        Desk::press("Ctrl+Z");
        QCOMPARE(desk.text(), typed);
    }

    void keepsTheCursorAndTheMarks() {
        Desk desk;
        desk.open("a.q", "NOP\n   top:   NOP\nWAIT #12\n             END\n");
        CodeEditor& editor = desk.editor();
        std::vector<Breakpoint> breakpoints(3);
        for (int line = 2; Breakpoint & breakpoint : breakpoints)
            breakpoint.id = breakpoint.line = line++;
        editor.gutter().setBreakpoints(breakpoints);
        editor.setCurrentInstructionLine(3);
        desk.click("2\n");
        QCOMPARE(format(desk), "Formatted a.q");
        QCOMPARE(editor.utf8({editor.caret() - 2, editor.caret() + 2}), "#12\n");
        for (const char* keys : {"End", "Ctrl+Z", "Ctrl+Y"}) {
            Desk::press(keys);
            QCOMPARE(editor.gutter().breakpoints(), breakpoints);
            QCOMPARE(editor.currentInstructionLine(), 3);
        }
    }

    void anIncludedFileGetsItsProgramsStops() {
        Desk desk;
        desk.write("part.inc", " WAIT #1\n");
        const SourceDocument* main = desk.open("a.q", " TAB 5,12\n#include \"part.inc\"\n END\n");
        desk.click("part");
        Desk::press("F2");
        QCOMPARE(format(desk), "Formatted part.inc");
        QCOMPARE(desk.text(), "    WAIT   #1\n");
        QVERIFY(!main->isModified());
    }

    void refusesToChangeWhatTheProgramMeans() {
        Desk desk;
        // Only the preprocessor knows that the second line starts with a label, which must stay in column 1.
        const SourceDocument* document = desk.open("a.q", "#define NOP top\nNOP JMP top\n");
        QVERIFY(desk.program->ok());
        const Bytes bytes = desk.program->bytes;
        const QString answer = format(desk);
        desk.settle();
        QCOMPARE(desk.program->bytes, bytes);
        QVERIFY2(answer.contains("same bytes") && !document->isModified(), qPrintable(answer));
    }

    void typingMeanwhileIsNotLost() {
        Desk desk;
        desk.open("a.q", " END\n");
        desk.workspace.commands().action("formatSource")->trigger();
        QTest::keyClick(&desk.editor(), ';');
        QTRY_COMPARE(desk.messages, QStringList("The text has changed; nothing was formatted"));
        QCOMPARE(desk.text(), "; END\n");
    }
};

VT_TEST(FormatSourceTest)

} // namespace vt::test

#include "format_source_test.moc"
