#include "app/ide/documents/editor_settings.h"
#include "app/ide/documents/workspace_actions.h"
#include "core/targets.h"
#include "tests/app/ide/documents/desk.h"
#include "widgets/editor/find_bar.h"
#include "widgets/theme/theme.h"

#include <QAction>
#include <QApplication>
#include <QClipboard>
#include <QMenu>
#include <QToolButton>

namespace vt::test {

class EditingTest : public QObject {
    Q_OBJECT

private slots:
    void enterIndentsAndALabelOutdents() {
        Desk desk;
        desk.open("a.q", "");
        Desk::type("speed = 4\ntop:  NOP\nWAIT #speed\nagain:\nEND\n\n");
        QCOMPARE(desk.text(), "speed = 4\ntop:  NOP\n      WAIT #speed\nagain:\n        END\n\n        ");
    }

    void tabGoesToTheFilesStops() {
        Desk desk;
        desk.open("a.q", "\n TAB 11,21,41\n");
        Desk::type("\t");
        QCOMPARE(desk.editor().columnOf(desk.editor().caret()), 9);
        Desk::press("Ctrl+End");
        Desk::type("top:\tWAIT\t#1\t; a");
        QCOMPARE(desk.editor().text(2), "top:      WAIT      #1                  ; a");
        Desk::press("Backspace; Backspace; Backspace; Shift+Backtab");
        QCOMPARE(desk.editor().text(2), "top:      WAIT      #1");
    }

    void aFileWithTabsGetsTabsAndShowsThemAtItsStops() {
        Desk desk;
        desk.open("a.q", "\tTAB 5,31\n");
        Desk::press("Ctrl+End");
        Desk::type("\tWAIT\t#1");
        QCOMPARE(desk.editor().text(1), "\tWAIT\t#1");
        desk.editor().grab();
        const int left = desk.editor().cellAt(0).left();
        QCOMPARE(qRound((desk.pointOf("#1").x() - left) / desk.editor().characterWidth()), 30);
    }

    void theOptionsChooseTabsOrSpaces() {
        using enum EditorOptions::Indent;
        Desk desk;
        desk.open("a.q", "\n\tEND\n");
        for (const auto& [indent, typed] : {std::pair(Spaces, "        \n"), {AsFile, "\t\n"}}) {
            desk.editor().setOptions({.indent = indent});
            Desk::press("Tab");
            QCOMPARE(desk.editor().text(0), typed);
            Desk::press("Ctrl+Z");
        }
        desk.open("b.q", "");
        desk.editor().setOptions({.indent = Tabs});
        Desk::type("top:\nWAIT\t#1");
        QCOMPARE(desk.text(), "top:\n\tWAIT\t#1");
    }

    void tabIndentsSelectedLines() {
        Desk desk;
        desk.open("a.q", "NOP\nEND\n");
        Desk::press("Ctrl+A; Tab");
        QCOMPARE(desk.text(), "        NOP\n        END\n");
        Desk::press("Shift+Backtab");
        QCOMPARE(desk.text(), "NOP\nEND\n");
    }

    void aBlockMovesFromStopToStop() {
        Desk desk;
        desk.open("a.q", " TAB 4,11\r\nNOP\r\n\r\n     END\r\n; a\r\n");
        Desk::press("Down; Shift+Down; Shift+Down; Shift+Down; Tab");
        QCOMPARE(desk.text(), " TAB 4,11\r\n   NOP\r\n\r\n          END\r\n; a\r\n");
        Desk::press("Shift+Backtab");
        QCOMPARE(desk.text(), " TAB 4,11\r\nNOP\r\n\r\n   END\r\n; a\r\n");
    }

    void togglesCommentsInEveryLanguage() {
        Desk desk;
        for (const Target* target : allTargets()) {
            desk.workspace.opener().openUntitled("a", "one\n\n  two\nthree", *target);
            const QString sign = QString::fromStdString(target->info().lineComment);
            Desk::press("Shift+Down; Shift+Down; Shift+Down; Ctrl+/");
            QCOMPARE(desk.text(), sign + " one\n\n  " + sign + " two\nthree");
            Desk::press("Ctrl+/");
            QCOMPARE(desk.text(), "one\n\n  two\nthree");
            Desk::press("Ctrl+Z; Ctrl+Z");
            QVERIFY(!desk.workspace.currentSource()->isModified());
        }
    }

    void findsForwardsAndBackwardsPastWideCharacters() {
        Desk desk;
        desk.open("a.q", "; \u00e9\u2728 \U0001F384 wait\n WAIT #1\n WAIT #2 ; awaited\n");
        Desk::press("Ctrl+F");
        Desk::type("wait");
        QCOMPARE(desk.plainTextOf("matchCount"), "1 of 4");
        QCOMPARE(desk.editor().selectedText(), "wait");
        Desk::press("Return");
        QCOMPARE(desk.line(), 2);
        QCOMPARE(desk.editor().selectedText(), "WAIT");
        Desk::press("Shift+F3; Shift+Return");
        QCOMPARE(desk.plainTextOf("matchCount"), "4 of 4");
        for (const char* option : {"wholeWords", "matchCase"})
            QTest::mouseClick(desk.workspace.currentSource()->findChild<QToolButton*>(option), Qt::LeftButton);
        QCOMPARE(desk.plainTextOf("matchCount"), "1 of 1");
        Desk::press("Esc");
        QVERIFY(!desk.workspace.currentSource()->findBar()->isVisible());
        QVERIFY(desk.editor().hasFocus());
    }

    void replacesOneAndThenAllInOneStep() {
        Desk desk;
        desk.open("a.q", " WAIT #1\r\n WAIT #22\r\n WAIT #3\r\n");
        Desk::press("Ctrl+H");
        QTest::mouseClick(desk.workspace.currentSource()->findChild<QToolButton*>("regularExpression"), Qt::LeftButton);
        Desk::type("#(\\d+");
        QCOMPARE(desk.plainTextOf("matchCount"), "Bad pattern");
        Desk::type(")$\t#\\1*2\n");
        QCOMPARE(desk.text(), " WAIT #1*2\r\n WAIT #22\r\n WAIT #3\r\n");
        Desk::press("Ctrl+Return");
        QCOMPARE(desk.text(), " WAIT #1*2\r\n WAIT #22*2\r\n WAIT #3*2\r\n");
        QCOMPARE(desk.plainTextOf("matchCount"), "2 replaced");
        Desk::press("Esc; Ctrl+Z");
        QCOMPARE(desk.text(), " WAIT #1*2\r\n WAIT #22\r\n WAIT #3\r\n");
    }

    void goesToALine() {
        Desk desk;
        desk.open("a.q", std::string(300, '\n'));
        Location reported;
        connect(&desk.workspace, &Workspace::cursorMoved, [&](const Location& location) { reported = location; });
        desk.willEnter("250");
        Desk::press("Ctrl+G");
        QTRY_COMPARE(reported, (Location{desk.path("a.q"), 250, 1, 0}));
        QVERIFY(desk.editor().viewport()->rect().contains(desk.editor().cellAt(desk.editor().caret())));
    }

    void zoomsEveryEditorAndRemembers() {
        Desk desk;
        const CodeEditor* first = desk.open("a.q", " END")->editor();
        const int height = first->textHeight(0);
        const int margin = first->marginWidth(0);
        desk.open("b.q", " END");
        Desk::press("Ctrl+=; Ctrl++; Ctrl+=; Ctrl+-");
        QWheelEvent wheel({50, 50}, {}, {}, {0, 120}, {}, Qt::ControlModifier, Qt::NoScrollPhase, false);
        QApplication::sendEvent(desk.editor().viewport(), &wheel);
        QCOMPARE(EditorSettings().zoom(), 3);
        QVERIFY(first->textHeight(0) > height && first->marginWidth(0) > margin);
        Desk::press("Ctrl+0");
        QCOMPARE(first->textHeight(0), height);
    }

    void leavesTheWindowsShortcutsAlone() {
        Desk desk;
        desk.open("a.q", " NOP\n END\n");
        for (const char* keys : {"F5", "Shift+F5", "F6", "F9", "Ctrl+F9", "F10", "Ctrl+F10", "F11", "Shift+F11",
                                 "Ctrl+B", "Ctrl+L", "Ctrl+Shift+L", "Ctrl+Q", "Ctrl+T", "Ctrl+U", "Ctrl+[", "Alt+1"}) {
            QAction action;
            action.setShortcut(QKeySequence(keys));
            desk.workspace.addAction(&action);
            bool triggered = false;
            connect(&action, &QAction::triggered, [&] { triggered = true; });
            Desk::press(keys);
            QVERIFY2(triggered, keys);
        }
        QCOMPARE(desk.text(), " NOP\n END\n");
    }

    void undoAndRedoFollowTheHistory() {
        Desk desk;
        const QAction* undo = desk.workspace.commands().action("undo");
        const QAction* redo = desk.workspace.commands().action("redo");
        QVERIFY(!desk.workspace.commands().action("saveFile")->isEnabled());
        desk.open("a.q", "");
        QVERIFY(!undo->isEnabled());
        Desk::type(";a");
        QVERIFY(undo->isEnabled() && !redo->isEnabled());
        Desk::press("Ctrl+Z");
        QVERIFY(!undo->isEnabled() && redo->isEnabled());
        Desk::press("Ctrl+Shift+Z");
        QCOMPARE(desk.text(), ";a");
        QVERIFY(undo->isEnabled() && !redo->isEnabled());
    }

    void pastedAndTypedLinesEndAsTheFilesDo() {
        Desk desk;
        desk.open("a.q", ";a\r;b\r");
        QApplication::clipboard()->setText(";c\n;d");
        Desk::press("Ctrl+End; Ctrl+V; Return");
        QCOMPARE(desk.text(), ";a\r;b\r;c\r;d\r");
    }

    void enterMakesALineBesideAnotherKindOfLineEnd() {
        Desk desk;
        desk.open("a.q", ";a\r;b\n;c\n");
        Desk::press("Down; Return");
        QCOMPARE(desk.text(), ";a\r\r;b\n;c\n");
        desk.open("b.q", ";a\n;b\r;c\r");
        Desk::press("End; Return");
        QCOMPARE(desk.text(), ";a\n\n;b\r;c\r");
    }

    void theContextMenuMovesTheCursorAndHoldsTheWindowsActions() {
        Desk desk;
        desk.open("a.q", "top: NOP\n JMP top\n");
        QAction runToCursor("Run to Cursor");
        desk.workspace.commands().setContextActions({&runToCursor});
        desk.rightClick(desk.pointOf("JMP"));
        auto* menu = desk.workspace.findChild<QMenu*>("editorContextMenu");
        QVERIFY(menu != nullptr && menu->isVisible());
        QCOMPARE(menu->actions().front(), &runToCursor);
        QCOMPARE(desk.line(), 2);
        menu->close();
    }

    void followsALiveChangeOfTheme() {
        Desk desk;
        desk.open("a.q", " NOP\n END\n");
        for (const Theme* theme : {&darkTheme(), &lightTheme()}) {
            applyTheme(*theme);
            QTRY_COMPARE(desk.pixel({400, 200}), theme->base);
            QCOMPARE(desk.pixel({2, 200}), theme->raised);
            const long ink = desk.editor().send(CodeEditor::SCI_STYLEGETFORE, static_cast<long>(TokenKind::Mnemonic));
            QCOMPARE(QColor(ink & 255, ink >> 8 & 255, ink >> 16), theme->colorOf(TokenKind::Mnemonic));
        }
    }

    void sizesFollowTheApplicationsFont() {
        Desk desk;
        desk.open("a.q", " END\n");
        const int height = desk.editor().textHeight(0);
        const QFont usual = QApplication::font();
        QFont large = usual;
        large.setPointSizeF(usual.pointSizeF() * 2);
        QApplication::setFont(large);
        QCoreApplication::processEvents();
        const int largeHeight = desk.editor().textHeight(0);
        const int largeMargin = desk.editor().marginWidth(0);
        QApplication::setFont(usual);
        QVERIFY(largeHeight > height * 3 / 2 && largeMargin >= largeHeight);
    }
};

VT_TEST(EditingTest)

} // namespace vt::test

#include "editing_test.moc"
