#include "tests/app/ide/documents/desk.h"
#include "widgets/editor/completion_list.h"

#include <QAction>
#include <QApplication>
#include <QClipboard>

namespace vt::test {

class SelectionsTest : public QObject {
    Q_OBJECT

    static constexpr const char* threeDown = "Alt+Shift+Down; Alt+Shift+Down";

private slots:
    void aColumnOfCursorsNeverWidensAtAShortLine() {
        for (const char* down : {"Alt+Shift+Down", "Ctrl+Shift+Down"}) {
            Desk desk;
            desk.open("a.q", " nop ; \u00e9\r\n nop ; ab\r\n\r\n nop\r\n");
            Desk::press("End");
            for (int line = 1; line < 4; ++line)
                Desk::press(down);
            Desk::type("X");
            QCOMPARE(desk.text().remove(' '), "nop;\u00e9X\r\nnop;aXb\r\nX\r\nnopX\r\n");
        }
    }

    void everyKeyWorksOnAColumn_data() {
        QTest::addColumn<QByteArray>("keys");
        QTest::addColumn<QString>("expected");
        QTest::addColumn<QString>("ending");
        const std::vector<std::pair<const char*, const char*>> cases = {
            {"Return", "a\nd\né\nü\ni\nl\nend"},
            {"Tab", "a       bcd\né       ñöü\ni       jkl\nend"},
            {"Tab; Shift+Backtab", "abcd\néñöü\nijkl\nend"},
            {"Backspace", "ad\néü\nil\nend"},
            {"Backspace; Backspace; Backspace", "d\nü\nl\nend"},
            {"Del; Del; Del", "a\né\ni\nend"},
            {"Del; Ctrl+Backspace; Ctrl+Backspace", "d\nü\nl\nend"},
            {"X; Y", "axyd\néxyü\nixyl\nend"},
            {"End; X", "abcdx\néñöüx\nijklx\nend"},
            {"Home; X", "xabcd\nxéñöü\nxijkl\nend"},
            {"Left; X", "axbcd\néxñöü\nixjkl\nend"},
            {"Right; X", "abcxd\néñöxü\nijkxl\nend"},
            {"Ctrl+X; End; Ctrl+V", "adbc\néüñö\niljk\nend"},
            {"Ctrl+C; Esc; Ctrl+Home; Ctrl+V", "bcabcd\nñöéñöü\njkijkl\nend"},
            {"Ctrl+D", "abcbcd\néñöñöü\nijkjkl\nend"},
            {"Del; Ctrl+D", "ad\nad\néü\néü\nil\nil\nend"},
            {"Ctrl+/", "; abcd\n; éñöü\n; ijkl\nend"},
            {"Esc; X", "abcd\néñöü\nijkxl\nend"},
            {"X; Ctrl+Z", "abcd\néñöü\nijkl\nend"},
        };
        for (const auto& [name, ending] : {std::pair("LF", "\n"), {"CRLF", "\r\n"}, {"CR", "\r"}}) {
            for (const auto& [keys, expected] : cases)
                QTest::addRow("%s %s", name, keys) << QByteArray(keys) << QString(expected) << QString(ending);
        }
    }
    void everyKeyWorksOnAColumn() {
        QFETCH(QByteArray, keys);
        QFETCH(QString, expected);
        QFETCH(QString, ending);
        Desk desk;
        desk.open("a.ccpu", QString("abcd\néñöü\nijkl\nend").replace('\n', ending).toStdString());
        Desk::press("Right");
        Desk::press(threeDown);
        Desk::press("Alt+Shift+Right; Alt+Shift+Right");
        Desk::press(keys);
        QCOMPARE(desk.text(), expected.replace('\n', ending));
    }

    void altClickAddsCursorsAndAltDragSelectsAColumn() {
        Desk desk;
        desk.open("a.q", " INC 1\n DEC 2\n NOT 3\n");
        QWidget* viewport = desk.editor().viewport();
        desk.click("1");
        QTest::mouseClick(viewport, Qt::LeftButton, Qt::AltModifier, desk.pointOf("3"));
        Desk::type("4");
        QCOMPARE(desk.text(), " INC 41\n DEC 2\n NOT 43\n");

        QTest::mousePress(viewport, Qt::LeftButton, Qt::AltModifier, desk.pointOf("INC"));
        const QPoint corner = desk.pointOf(" 2");
        QMouseEvent drag(QEvent::MouseMove, corner, viewport->mapToGlobal(corner), {}, Qt::LeftButton, Qt::AltModifier);
        QApplication::sendEvent(viewport, &drag);
        QTest::mouseRelease(viewport, Qt::LeftButton, Qt::AltModifier, corner);
        QCOMPARE(desk.editor().selections(), (std::vector<Selection>{{1, 4}, {9, 12}}));
        QTest::mouseClick(viewport, Qt::LeftButton, Qt::AltModifier | Qt::ShiftModifier, desk.pointOf(" 43"));
        Desk::type("ZERO");
        QCOMPARE(desk.text(), " ZERO 41\n ZERO 2\n ZERO 43\n");
    }

    void theMenuCutsAndPastesALineForEachSelection() {
        Desk desk;
        desk.open("a.q", " DB 1,2,3\r\n");
        desk.click("1");
        QTest::mouseClick(desk.editor().viewport(), Qt::LeftButton, Qt::AltModifier, desk.pointOf("3"));
        Desk::press("Shift+Right");
        desk.workspace.commands().action("cut")->trigger();
        QCOMPARE(desk.text(), " DB ,2,\r\n");
        QCOMPARE(QApplication::clipboard()->text(), "1\r\n3\r\n");
        desk.workspace.commands().action("paste")->trigger();
        QCOMPARE(desk.text(), " DB 1,2,3\r\n");
        QApplication::clipboard()->setText("0");
        Desk::press("Ctrl+V");
        QCOMPARE(desk.text(), " DB 10,2,30\r\n");
    }

    void labelsAndCompletionsComeAtEveryCursor() {
        Desk desk;
        desk.open("a.q", "  a\n  b\n  c\n");
        Desk::press("End");
        Desk::press(threeDown);
        Desk::type(":\tmmov");
        Desk::press("Ctrl+Space; Tab");
        QCOMPARE(desk.text(), "a:      MMOVE\nb:      MMOVE\nc:      MMOVE\n");
    }

    void twoCursorsOnALineBothReachAStop() {
        Desk desk;
        desk.open("a.q", "top:WAIT#1\n");
        desk.click("WAIT");
        QTest::mouseClick(desk.editor().viewport(), Qt::LeftButton, Qt::AltModifier, desk.pointOf("#"));
        Desk::press("Tab");
        QCOMPARE(desk.text(), "top:    WAIT    #1\n");
    }

    void cursorsThatMeetAreOne() {
        Desk desk;
        desk.open("a.q", ";a\n;b\n");
        desk.click(";b");
        QTest::mouseClick(desk.editor().viewport(), Qt::LeftButton, Qt::AltModifier, desk.pointOf(";b"));
        Desk::press("Backspace");
        QCOMPARE(desk.text(), ";a;b\n");
        Desk::press("Ctrl+End; Alt+Shift+Up; Alt+Shift+Down; Backspace");
        QCOMPARE(desk.text(), ";a;b");
    }

    void anyCharacterCanBeTypedOrComposed() {
        Desk desk;
        desk.open("a.q", ";\n;\n;\n");
        const auto typeTree = [&] { QTest::sendKeyEvent(QTest::Click, &desk.editor(), Qt::Key_unknown, "🎄", {}); };
        Desk::press("End");
        typeTree();
        Desk::press("Left");
        Desk::press(threeDown);
        QInputMethodEvent composed;
        composed.setCommitString("é");
        QApplication::sendEvent(&desk.editor(), &composed);
        typeTree();
        QCOMPARE(desk.text(), ";é🎄🎄\n;é🎄\n;é🎄\n");
    }

    void aReadOnlyColumnStaysAsItIs() {
        Desk desk;
        desk.workspace.opener().showReadOnly("<text>", "ab\ncd\nef\n", desk.open("a.q", "")->target());
        desk.workspace.setCurrentDocument(desk.workspace.findSource("<text>"));
        Desk::press(threeDown);
        Desk::press("Alt+Shift+Right; Ctrl+C; Ctrl+X; Ctrl+V; Ctrl+D; X; Del; Return");
        QCOMPARE(desk.text(), "ab\ncd\nef\n");
    }
};

VT_TEST(SelectionsTest)

} // namespace vt::test

#include "selections_test.moc"
