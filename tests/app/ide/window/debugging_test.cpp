#include "app/ide/documents/source_document.h"
#include "app/ide/documents/workspace.h"
#include "app/ide/window/ide.h"
#include "tests/app/ide/window/ide_driver.h"
#include "tests/support/test.h"
#include "widgets/editor/code_editor.h"
#include "widgets/help/help_view.h"
#include "widgets/inspectors/cell_model.h"
#include "widgets/inspectors/cell_view.h"
#include "widgets/inspectors/inspector.h"
#include "widgets/listing/listing_view.h"
#include "widgets/problems/log_view.h"
#include "widgets/problems/problem_list.h"

#include <QDockWidget>
#include <QLabel>
#include <QtTest/qtest_widgets.h>

using namespace vt;
using test::IdeDriver;

namespace {

const char* const countingShow = "count = 2\n"            // 1
                                 "top: inc count\n"       // 2
                                 " call blink\n"          // 3
                                 " wait #2\n"             // 4
                                 " jmp top\n"             // 5
                                 " nop\n"                 // 6
                                 "blink: inc Intensity\n" // 7
                                 " ret\n";                // 8

void editRegister(const IdeDriver& ide, const QString& name, const QString& value) {
    auto* registers = ide.find<CellView>("cellsRegisters");
    for (int row = 0; row < registers->model()->rowCount(); ++row) {
        const QModelIndex index = registers->model()->index(row, 0);
        if (index.data(CellModel::LabelRole).toString() != name)
            continue;
        registers->scrollTo(index);
        QTest::mouseClick(registers->viewport(), Qt::LeftButton, {}, registers->visualRect(index).center());
        ide.press("Return");
        ide.press("Ctrl+A");
        ide.type(value + "\n");
        return;
    }
}

/// Fills in the breakpoint dialog's fields, by object name, and presses Enter.
void answerBreakpointDialog(const IdeDriver& ide, const QMap<QString, QString>& fields) {
    ide.whenAsked([&ide, fields](QWidget* dialog) {
        for (const auto& [name, text] : fields.asKeyValueRange()) {
            dialog->findChild<QWidget*>(name)->setFocus();
            ide.press("Ctrl+A");
            ide.type(text);
        }
        ide.screenshot("breakpoint-dialog", dialog);
        ide.press("Return");
    });
}

QStringList columnOf(const QAbstractItemView* view, int column) {
    QStringList texts;
    for (int row = 0; row < view->model()->rowCount(); ++row)
        texts << view->model()->index(row, column).data().toString();
    return texts;
}

} // namespace

class DebuggingTest : public QObject {
    Q_OBJECT

private slots:
    void stepsEveryWayWithACallStack() {
        const IdeDriver ide;
        ide.open("a.q", countingShow);
        for (const auto& [key, line] : {std::pair{"F11", 2},
                                        {"F11", 3},
                                        {"F11", 7},
                                        {"Shift+F11", 4},
                                        {"F10", 5},
                                        {"Ctrl+F11", 4},
                                        {"Ctrl+Shift+F11", 3},
                                        {"F10", 4}}) {
            ide.press(key);
            QTRY_VERIFY2(ide.isAt(line), key);
        }
        ide.goToLine(8);
        ide.press("Ctrl+F10");
        QTRY_VERIFY(ide.isAt(8));
        QCOMPARE(ide.valueOf("count"), 2);
        ide.find<QTabWidget>("inspectorTabs")->setCurrentWidget(ide.find("callList"));
        QTRY_COMPARE(columnOf(ide.find<QAbstractItemView>("callList"), 0), (QStringList{"blink+3", "top+2"}));

        ide.goToLine(7);
        ide.press("Ctrl+Shift+F10");
        QTRY_VERIFY(ide.isAt(7));
        ide.press("F10");
        QTRY_COMPARE(ide.machine().lights()[0], 3);
    }

    void conditionsLogPointsAndWatchpoints() {
        const IdeDriver ide;
        ide.open("a.q", countingShow);
        QTRY_VERIFY(ide.frame().machine() != nullptr);
        ide.goToLine(3);
        answerBreakpointDialog(ide, {{"breakLog", "<b>pass {count}"}});
        ide.press("Shift+F9");
        QTRY_COMPARE(ide.window->ide().breakpoints.all().size(), 1U);
        answerBreakpointDialog(ide,
                               {{"breakPlace", "Intensity[#0]"}, {"breakCondition", "Intensity[#0] > 2 && count = 4"}});
        ide.choose("breakOnWrite");
        QTRY_COMPARE(ide.window->ide().breakpoints.all().size(), 2U);
        ide.press("F5");
        QTRY_VERIFY(ide.isAt(8));
        QVERIFY(ide.status().endsWith("Intensity[#0] was written"));
        ide.choose("show:log");
        QTRY_COMPARE(columnOf(ide.window->ide().views.log, 0).filter("<b>pass").size(), 4);
        ide.showDock("breakpoints");
        ide.screenshot("breakpoints");
    }

    void breakpointsFollowEditsDuringARunAndAreRemembered() {
        const QTemporaryDir kept;
        const QString path = kept.filePath("main.q");
        {
            const IdeDriver ide;
            QVERIFY(QFile::copy(ide.write("main.q", "top: inc 0\n#include \"part.h\"\n jmp top\n"), path));
            QVERIFY(QFile::copy(ide.write("part.h", " inc 1\n wait #1\n"), kept.filePath("part.h")));
            ide.window->start({path, kept.filePath("part.h")}, false);
            ide.goToLine(2);
            ide.press("F9");
            ide.press("F5");
            QTRY_VERIFY(ide.isAt(2));

            ide.goToLine(2);
            ide.type("\n\n");
            ide.press("Ctrl+Z");
            ide.press("Ctrl+Z");
            ide.goToLine(1);
            ide.type("\n");
            QTRY_COMPARE(ide.window->ide().breakpoints.all().at(0).line, 3);
            ide.press("F5");
            QTRY_VERIFY(ide.valueOf("1.b") == 2 && ide.isAt(3));
            ide.press("Ctrl+Shift+F5");
            QTRY_VERIFY(ide.valueOf("1.b") == 1 && ide.isAt(3));
            ide.press("Ctrl+S");
            QVERIFY(ide.window->close());
        }
        const IdeDriver again(true);
        again.window->start({path}, true);
        QTRY_VERIFY(again.isAt(3));
        QCOMPARE(again.window->ide().workspace->currentSource()->name(), "part.h");
    }

    void theListingTakesBreakpointsAndShowsCounts() {
        const IdeDriver ide;
        ide.open("a.q", countingShow);
        auto* table = ide.find<QAbstractItemView>("listingTable");
        QTRY_COMPARE(table->model()->rowCount(), 8);
        ide.goToLine(5);
        ide.showDock("listing");
        table->setFocus();
        ide.press("Up");
        ide.press("F9");
        for (int pass = 1; pass <= 3; ++pass) {
            ide.press("F5");
            QTRY_VERIFY(ide.isAt(4) && ide.valueOf("count") == pass);
        }
        ide.choose(ide.window->ide().views.listing->countsAction()->objectName());
        const auto hasCounts = [&] {
            for (int column = 0; column < table->model()->columnCount(); ++column) {
                if (columnOf(table, column).mid(1, 4) == QStringList{"3", "3", "2", "2"})
                    return true;
            }
            return false;
        };
        QTRY_VERIFY(hasCounts());
        ide.screenshot("counts");
    }

    void aWatchOnAFileOperandDoesNotAdvanceTheFile() {
        const IdeDriver ide;
        ide.open("self.q", " open #0,\"self\"\n break\n move 0,~br\n end\n");
        ide.press("F5");
        QTRY_VERIFY(ide.isAt(2));
        const double position = ide.valueOf("FilePos");
        ide.window->ide().views.inspector->addWatch("~br");
        // The file is the program itself, which starts with OPEN: opcode 4B.
        const auto* watches = ide.find<QAbstractItemView>("watchList");
        QTRY_VERIFY(columnOf(watches, 1).value(0).contains(QRegularExpression("75|4B")));
        QCOMPARE(ide.valueOf("FilePos"), position);
        ide.press("F5");
        QTRY_VERIFY(ide.is(RunState::Finished));
        QCOMPARE(ide.valueOf("0.b"), 0x4B);
    }

    void hoverShowsALiveValueWhenPaused() {
        const IdeDriver ide;
        ide.open("a.q", "count = 2\n move count,#200\n break\n");
        ide.press("F5");
        QTRY_VERIFY(ide.isAt(3));
        const QPoint name = ide.editor().cellAt(ide.editor().lineRange(2).start + 8).center();
        QTest::mouseMove(ide.window->windowHandle(), ide.editor().viewport()->mapTo(ide.window.get(), name));
        QTRY_VERIFY(ide.find<QLabel>("hoverCard")->text().contains("200 ($C8)"));
    }

    void registersCanBeEditedWhileRunning() {
        const IdeDriver ide;
        ide.open("a.q", "count = 2\ntop: move Intensity,count\n wait #1\n jmp top\n");
        ide.press("F5");
        QTRY_VERIFY(ide.is(RunState::Running) && ide.machine().steps() > 3);
        editRegister(ide, "count", "$C8");
        QTRY_COMPARE(ide.machine().lights()[0], 200);
    }

    void atTheSlowestSpeedTheMarkWalksByItself() {
        const IdeDriver ide;
        ide.open("a.q", countingShow);
        QTest::keyClick(ide.find("speedSlider"), Qt::Key_Home);
        ide.press("F5");
        QTRY_VERIFY(ide.isAt(2, RunState::Running));
        QTRY_VERIFY(ide.isAt(3, RunState::Running));
    }

    void helpOpensAtTheInstruction() {
        const IdeDriver ide;
        ide.open("a.q", "madd Intensity,#1,#1\n");
        ide.press("F1");
        QTRY_VERIFY(ide.window->findChild<HelpView*>() != nullptr);
        QCOMPARE(ide.window->findChild<HelpView*>()->pageName(), "reference/vtree.md");
        ide.screenshot("help", ide.window->findChild<HelpView*>());
    }

    void everyMachineBreaksStepsAndStepsBack_data() {
        QTest::addColumn<QString>("file");
        QTest::addColumn<QByteArray>("source");
        QTest::addColumn<QString>("counter");
        QTest::addColumn<QStringList>("docks");
        const auto row = [](const char* file, const char* source, const char* counter, const QStringList& docks) {
            QTest::newRow(file) << file << QByteArray(source) << counter << docks;
        };
        // In each, lines 2, 3 and 4 add one to the counter.
        row("a.q", " nop\n inc 0\n inc 0\n inc 0\n end\n", "0.b", {"panel", "timeline", "console1", "console2"});
        row("a.ssbc", "n: byte 0 start\ninc n\ninc n\ninc n\nhalt\n", "[n]", {"panel", "console1"});
        row("a.ccpu", "NOP\nINC R1\nINC R1\nINC R1\nEND\n", "R1", {"console1"});
        row("a.w16", "START\nINCR USR0\nINCR USR0\nINCR USR0\nEND\n", "USR0", {});
        row("a.roc", "90\n40\n40\n40\nc3\n", "eax", {"console1"});
    }
    void everyMachineBreaksStepsAndStepsBack() {
        QFETCH(QString, file);
        QFETCH(QByteArray, source);
        QFETCH(QString, counter);
        QFETCH(QStringList, docks);
        const IdeDriver ide;
        ide.open(file, source);
        ide.goToLine(3);
        ide.press("F9");
        for (const auto& [key, line] :
             {std::pair{"F5", 3}, {"F11", 4}, {"F10", 5}, {"Ctrl+F11", 4}, {"Ctrl+F5", 3}, {"Ctrl+F11", 2}}) {
            ide.press(key);
            QTRY_VERIFY2(ide.isAt(line), key);
            QCOMPARE(ide.valueOf(counter.toStdString()), line - 2);
        }
        for (const QString dock : {"panel", "timeline", "console1", "console2"})
            QCOMPARE(ide.find<QDockWidget>(dock + "Dock")->isHidden(), !docks.contains(dock));
        ide.screenshot("machine-" + file);
    }
};

VT_TEST(DebuggingTest)
#include "debugging_test.moc"
