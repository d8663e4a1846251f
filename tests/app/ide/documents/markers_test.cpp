#include "core/targets.h"
#include "tests/app/ide/documents/desk.h"
#include "widgets/editor/gutter.h"
#include "widgets/theme/theme.h"

#include <QMenu>

#include <random>

namespace vt::test {

class MarkersTest : public QObject {
    Q_OBJECT

    /// Keeps a list as the window does, and hands it back after every change.
    struct DebugDesk : Desk {
        std::vector<Breakpoint> breakpoints;

        DebugDesk() {
            connect(&workspace.marks(), &SourceMarks::breakpointToggleRequested,
                    [this](const std::string& path, int line) {
                        if (std::erase_if(breakpoints, [&](const Breakpoint& b) { return b.line == line; }) == 0)
                            breakpoints.push_back({.id = line, .path = path, .line = line});
                        workspace.marks().setBreakpoints(breakpoints);
                    });
            connect(&workspace.marks(), &SourceMarks::breakpointMoved, [this](int id, int line) {
                std::ranges::find(breakpoints, id, &Breakpoint::id)->line = line;
                workspace.marks().setBreakpoints(breakpoints);
            });
        }
        QPoint margin(int line) const {
            return {editor().marginWidth(0) / 2, editor().cellAt(editor().lineRange(line).start).center().y()};
        }
        void toggle(int line) const { QTest::mouseClick(editor().viewport(), Qt::LeftButton, {}, margin(line)); }
        QString lines() const {
            QStringList numbers;
            for (const Breakpoint& breakpoint : breakpoints)
                numbers << QString::number(breakpoint.line);
            return numbers.join(' ');
        }
        const Theme& theme() const { return themeOf(workspace.palette()); }
    };

    static constexpr std::string_view show = "top: NOP\n     WAIT #1\n     WAIT #2\n     JMP top\n";

private slots:
    void aClickInTheMarginToggles() {
        DebugDesk desk;
        desk.open("a.q", show);
        desk.toggle(2);
        QCOMPARE(desk.breakpoints.at(0).path, desk.path("a.q"));
        QCOMPARE(desk.pixel(desk.margin(2)), desk.theme().breakpoint);
        desk.toggle(2);
        QCOMPARE(desk.lines(), "");
        QVERIFY(desk.pixel(desk.margin(2)) != desk.theme().breakpoint);
    }

    void eachKindHasItsOwnMarkAndDescription() {
        DebugDesk desk;
        const std::string path = desk.path("a.q");
        desk.workspace.marks().setBreakpoints({{.id = 1, .path = path, .line = 1},
                                               {.id = 2, .enabled = false, .path = path, .line = 2},
                                               {.id = 3, .path = path, .line = 3, .condition = "a<b && b>1"},
                                               {.id = 4, .path = path, .line = 4, .logMessage = "here"},
                                               {.id = 5, .kind = BreakKind::Label, .path = path, .line = 5},
                                               {.id = 6, .path = desk.path("other.q"), .line = 5}});
        desk.open("a.q", show);
        QCOMPARE(desk.editor().gutter().breakpoints().size(), 4U);
        QList<QImage> marks;
        const int height = desk.editor().textHeight(0);
        for (int row = 0; row < 5; ++row) {
            const QImage mark = desk.editor().grab({0, row * height, desk.editor().marginWidth(0), height}).toImage();
            QVERIFY(!marks.contains(mark));
            marks << mark;
        }
        QCOMPARE(desk.hover(desk.margin(3)), "Breakpoint if a<b && b>1");
    }

    void theMarginsMenuAsksToEdit() {
        DebugDesk desk;
        desk.open("a.q", show);
        int edited = 0;
        connect(&desk.workspace.marks(), &SourceMarks::breakpointEditRequested,
                [&](const auto&, int line) { edited = line; });
        desk.rightClick(desk.margin(3));
        auto* menu = desk.workspace.findChild<QMenu*>("gutterMenu");
        QTest::mouseClick(menu, Qt::LeftButton, {}, menu->actionGeometry(menu->actions().at(1)).center());
        QCOMPARE(edited, 3);
    }

    void breakpointsRideOnEdits_data() {
        QTest::addColumn<QByteArray>("keys");
        QTest::addColumn<QString>("lines");
        QTest::newRow("Enter on the line above") << QByteArray("End; Return") << "3 4";
        QTest::newRow("Enter in column 1") << QByteArray("Down; Return") << "3 4";
        QTest::newRow("Enter before the word") << QByteArray("Down; Home; Return") << "3 4";
        QTest::newRow("Enter at the end") << QByteArray("Down; End; Return") << "2 4";
        QTest::newRow("line above deleted") << QByteArray("Shift+Down; Del") << "1 2";
        QTest::newRow("own line deleted") << QByteArray("Down; Shift+Down; Del") << "2 2";
        QTest::newRow("joined to the line above") << QByteArray("Down; Backspace") << "1 2";
        QTest::newRow("retyped") << QByteArray("Down; Shift+End; Space; X; Return") << "2 4";
        QTest::newRow("everything deleted") << QByteArray("Ctrl+A; Del") << "1 1";
        QTest::newRow("commented out") << QByteArray("Ctrl+A; Ctrl+/") << "2 3";
    }
    void breakpointsRideOnEdits() {
        QFETCH(QByteArray, keys);
        QFETCH(QString, lines);
        DebugDesk desk;
        desk.open("a.q", show);
        desk.toggle(2);
        desk.toggle(3);
        Desk::press(keys);
        desk.settle();
        QTRY_COMPARE(desk.lines(), lines);
        while (desk.editor().isUndoAvailable())
            Desk::press("Ctrl+Z");
        QTRY_COMPARE(desk.lines(), "2 3");
        while (desk.editor().isRedoAvailable())
            Desk::press("Ctrl+Y");
        QTRY_COMPARE(desk.lines(), lines);
    }

    void breakpointsSurviveAReload() {
        DebugDesk desk;
        desk.open("a.q", show);
        desk.toggle(3);
        desk.write("a.q", "; new\n; lines\n" + std::string(show) + "; and more\n");
        QTRY_COMPARE(desk.lines(), "5");
    }

    void breakpointsRideInAnIncludeAndGoBackWhenItIsDiscarded() {
        DebugDesk desk;
        desk.write("part.inc", show);
        desk.open("a.q", "#include \"part.inc\"\n");
        desk.workspace.showLocation({desk.path("part.inc"), 1});
        desk.toggle(2);
        Desk::press("Return; Return");
        QTRY_COMPARE(desk.program->lineOf(desk.program->statements.at(1).span), 4);
        QCOMPARE(desk.lines(), "4");
        desk.willAnswer(QMessageBox::Discard);
        Desk::press("Ctrl+W");
        QCOMPARE(desk.lines(), "2");
        QTRY_COMPARE(desk.program->lineOf(desk.program->statements.at(1).span), 2);
    }

    void theCurrentInstructionOpensItsFileAndShows() {
        DebugDesk desk;
        const CodeEditor* first = desk.open("a.q", show)->editor();
        desk.workspace.marks().setCurrentInstruction(desk.path("a.q"), 1);
        QCOMPARE(desk.pixel({400, desk.margin(1).y()}), desk.theme().currentLine);
        QCOMPARE(desk.pixel(desk.margin(1)), desk.theme().currentArrow);

        desk.workspace.marks().setCurrentInstruction(desk.write("far.inc", std::string(500, '\n')), 400);
        QCOMPARE(first->currentInstructionLine(), 0);
        QCOMPARE(desk.pixel(desk.margin(400)), desk.theme().currentArrow);
        desk.workspace.marks().clearCurrentInstruction();
        QCOMPARE(desk.pixel(desk.margin(400)), desk.theme().raised);

        desk.workspace.marks().setCurrentInstruction(desk.path("gone.q"), 1);
        QVERIFY(desk.messages.back().contains("gone.q"));
    }

    void aFaultShowsUnderItsLineUntilAnEdit() {
        DebugDesk desk;
        desk.open("a.q", show);
        const QString report = QString("the stack is full ").repeated(12) + "<b>";
        desk.workspace.marks().showFault(desk.path("a.q"), 2, report);
        QVERIFY(desk.editor().annotation(1).contains('\n'));
        QCOMPARE(desk.editor().annotation(1).replace('\n', ' '), report);
        QCOMPARE(desk.pixel(desk.margin(3)), desk.theme().raised);
        desk.toggle(3);
        QCOMPARE(desk.pixel(desk.margin(3)), desk.theme().breakpoint);
        Desk::type(" ");
        QCOMPARE(desk.editor().annotation(1), "");
    }

    // Scintilla aborts on a position or line that is out of range.
    void randomUseCanBeUndoneOnEveryMachine() {
        const std::vector<const char*> keys = {"Return",
                                               "Tab",
                                               "Shift+Backtab",
                                               "Backspace",
                                               "Del",
                                               "Home",
                                               "End",
                                               "Up",
                                               "Down",
                                               "Left",
                                               "Shift+Right",
                                               "Shift+Down",
                                               "Ctrl+A",
                                               "Ctrl+/",
                                               "Ctrl+Space",
                                               "Ctrl+I",
                                               "Ctrl+D",
                                               "Ctrl+X",
                                               "Ctrl+V",
                                               "Ctrl+Z",
                                               "Ctrl+Y",
                                               "F1",
                                               "F2",
                                               "Ctrl+Shift+U",
                                               "Ctrl+Backspace",
                                               "Ctrl+F; Return; Esc",
                                               "Ctrl+H; Tab; Q; Ctrl+Return; Esc",
                                               "Esc"};
        const std::vector<const char*> words = {"a:", " ", "MO", "\"", "/*", "[", "#", ",", " TAB 3,5\n", "."};
        std::seed_seq seed = {2005};
        std::mt19937 random(seed);
        const auto upTo = [&](auto limit) {
            return static_cast<decltype(limit)>(random() % static_cast<unsigned>(limit));
        };
        for (const Target* target : allTargets()) {
            DebugDesk desk;
            const std::string original = target->info().newFileText + "\u00e9\u00a0\t\U0001F384\r\n\r";
            const std::string path = desk.workspace.opener().openUntitled("a", original, *target)->path();
            desk.toggle(2);
            for (int step = 0; step < 150; ++step) {
                Desk::press(keys[upTo(keys.size())]);
                switch (upTo(8)) {
                case 0: desk.workspace.marks().showFault(path, upTo(20), "fault"); break;
                case 1: desk.workspace.marks().setCurrentInstruction(path, upTo(20)); break;
                case 2: desk.workspace.showLocation({path, upTo(20), upTo(40), upTo(9)}); break;
                case 3: desk.settle(); break;
                default: Desk::type(words[upTo(words.size())]);
                }
                QCoreApplication::processEvents();
                desk.workspace.setCurrentDocument(desk.workspace.findSource(path));
            }
            while (desk.editor().isUndoAvailable())
                desk.editor().undo();
            QCOMPARE(desk.editor().utf8(), original);
            QTRY_COMPARE(desk.lines(), "2");
        }
    }
};

VT_TEST(MarkersTest)

} // namespace vt::test

#include "markers_test.moc"
