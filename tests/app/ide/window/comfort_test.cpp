// Ordinary habits in the whole window: values, focus, tabs and preferences.
#include "app/ide/breakpoints/renaming.h"
#include "app/ide/documents/source_document.h"
#include "app/ide/documents/workspace.h"
#include "app/ide/window/ide.h"
#include "core/source/files.h"
#include "tests/app/ide/window/ide_driver.h"
#include "tests/support/test.h"
#include "widgets/console/console_view.h"
#include "widgets/editor/code_editor.h"
#include "widgets/editor/gutter.h"
#include "widgets/inspectors/cell_model.h"
#include "widgets/inspectors/cell_view.h"
#include "widgets/inspectors/inspector.h"
#include "widgets/listing/listing_model.h"
#include "widgets/theme/theme.h"

#include <QApplication>
#include <QClipboard>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QSettings>
#include <QTabBar>
#include <QTabWidget>
#include <QtTest/qtest_widgets.h>

using namespace vt;
using test::IdeDriver;

namespace {

const char* const lampLoop = "lamp = 0\n"                  // 1
                             "top: inc lamp\n"             // 2
                             " and lamp,#7\n"              // 3
                             " move Intensity[lamp],#99\n" // 4
                             " jmp top\n";                 // 5

/// Whether the widget that has the focus looks different without it.
bool focusShows(const IdeDriver& ide) {
    QWidget* focused = QApplication::focusWidget();
    // A blinking caret is the sign in these.
    if (focused == nullptr || qobject_cast<QLineEdit*>(focused) || qobject_cast<CodeEditor*>(focused))
        return focused != nullptr && focused->isVisible();
    const QImage with = ide.window->grab().toImage();
    focused->clearFocus();
    const QImage without = ide.window->grab().toImage();
    focused->setFocus();
    const QRect area(focused->mapTo(ide.window.get(), QPoint()), focused->size());
    return with.copy(area) != without.copy(area);
}

QString currentCell() {
    const auto* view = qobject_cast<CellView*>(QApplication::focusWidget());
    return view != nullptr ? view->currentIndex().data(CellModel::LabelRole).toString() : "no cell";
}

} // namespace

class ComfortTest : public QObject {
    Q_OBJECT

private slots:
    void cleanup() { chooseCodeFont({}, 0); }

    void aWholeSessionWorksByKeyboardAlone() {
        const IdeDriver ide;
        ide.press("Ctrl+N");
        ide.press("Ctrl+A");
        ide.type("pace = 0\n");
        ide.type("level = 1\n");
        ide.type("top: move Intensity,level\nwait #1\njmp top\n");
        QVERIFY(focusShows(ide));
        ide.goToLine(4);
        ide.press("F9");
        ide.press("F5");
        QTRY_VERIFY(ide.isAt(4));

        ide.press("Alt+2");
        QVERIFY(focusShows(ide));
        QCOMPARE(currentCell(), "level");
        ide.press("Down");
        ide.press("Up");
        ide.press("Return");
        QVERIFY(focusShows(ide));
        ide.type("200\n");
        QTRY_VERIFY(currentCell() == "level" && focusShows(ide));
        ide.press("F5");
        QTRY_VERIFY(ide.isAt(4) && ide.machine().lights()[0] == 200);

        ide.press("Ctrl+Tab");
        QCOMPARE(currentCell(), "Intensity[#0]");
        QCOMPARE(qobject_cast<CellView*>(QApplication::focusWidget())->currentIndex().data(), "200");
        ide.type("99\n");
        QTRY_COMPARE(ide.machine().lights()[0], 99);

        for (const char* page : {"Control", "Memory", "Watch", "Calls", "Registers"}) {
            ide.press("Ctrl+Tab");
            const auto* tabs = ide.find<QTabWidget>("inspectorTabs");
            QCOMPARE(tabs->tabText(tabs->currentIndex()), page);
        }
        for (int view = 1; view <= 8; ++view) {
            const QWidget* before = QApplication::focusWidget();
            ide.press(QByteArray("Alt+" + QByteArray::number(view)));
            QTRY_VERIFY2(QApplication::focusWidget() != before && focusShows(ide), QByteArray::number(view));
        }
        ide.press("Alt+0");
        ide.whenAsked([&](QWidget*) {
            ide.press("Ctrl+A");
            ide.type(ide.folder.filePath("mine.q") + '\n');
        });
        ide.press("Ctrl+S");
        QCOMPARE(readFile(ide.folder.filePath("mine.q").toStdString(), 999), toBytes(ide.editor().utf8()));
    }

    void aChangeOnAHiddenTabIsToldAndLeadsThere() {
        const IdeDriver ide;
        ide.open("a.q", " move Gain[#2],#77\n end\n");
        ide.press("F11");
        QTRY_VERIFY(ide.isAt(1));
        ide.press("F11");
        auto* line = ide.find<QLabel>("changeLine");
        QTRY_VERIFY2(line->isVisible() &&
                         line->accessibleName().contains(QRegularExpression("^Arrays: Gain\\[#2\\] \\d+ → 77$")),
                     qPrintable(line->accessibleName()));
        const int onName = line->contentsRect().left() + line->fontMetrics().horizontalAdvance("Arrays: Ga");
        QTest::mouseClick(line, Qt::LeftButton, {}, {onName, line->height() / 2});
        QCOMPARE(currentCell(), "Gain[#2]");
        QVERIFY(!line->accessibleName().contains("Gain"));
        ide.press("Shift+F5");
        QTRY_VERIFY(ide.is(RunState::Ready) && !line->isVisible());
    }

    void aLabelBreakpointIsMarkedAndRidesWithItsLabel() {
        const IdeDriver ide;
        ide.open("a.q", lampLoop);
        QTRY_VERIFY(ide.editor().programIsCurrent());
        ide.whenAsked([&](QWidget*) { ide.type("top\n"); });
        ide.choose("breakAtLabel");
        QTRY_COMPARE(ide.editor().gutter().breakpoints().size(), 1U);
        ide.goToLine(1);
        ide.type("\n");
        ide.showDock("listing");
        const auto* listing = static_cast<ListingModel*>(ide.find<QAbstractItemView>("listingTable")->model());
        QTRY_VERIFY(listing->rowCount() > 5 && listing->breakpointAt(2) != nullptr);
        QCOMPARE(ide.editor().gutter().breakpoints()[0].line, 3);
        QCOMPARE(ide.window->ide().breakpoints.all().at(0).line, 0);
        ide.goToLine(3);
        ide.press("F9");
        QVERIFY(ide.window->ide().breakpoints.all().empty());
    }

    void conditionsAndWatchesFollowARename() {
        const IdeDriver ide;
        ide.open("a.q", lampLoop);
        QTRY_VERIFY(ide.frame().machine() != nullptr);
        BreakpointStore& store = ide.window->ide().breakpoints;
        const std::string path = ide.workspace().currentSource()->path();
        store.add({.path = path, .line = 5, .condition = "lamp = 3"});
        ide.window->ide().views.inspector->addWatch("Intensity[lamp]");
        ide.press("F5");
        QTRY_VERIFY(ide.isAt(5));
        ide.goToLine(1);
        ide.whenAsked([&](QWidget*) { ide.type("bulb\n"); });
        ide.press("Ctrl+Shift+R");
        QTRY_COMPARE(store.all().at(0).condition, "bulb = 3");
        // First in the run that still has the old name, and then in a new one.
        for (const auto& [key, name] : {std::pair{"F5", "lamp"}, {"Ctrl+Shift+F5", "bulb"}}) {
            ide.press(key);
            QTRY_VERIFY(ide.isAt(5));
            QCOMPARE(ide.valueOf(name), 3);
        }
        const QAbstractItemModel* watches = ide.find<QAbstractItemView>("watchList")->model();
        QTRY_COMPARE(watches->index(0, 0).data().toString() + watches->index(0, 1).data().toString(),
                     "Intensity[bulb]99");

        // Undo takes back only the text.
        ide.press("Alt+0");
        ide.press("Ctrl+Z");
        ide.press("Ctrl+Shift+F5");
        QTRY_VERIFY(ide.isAt(5) && ide.valueOf("lamp") == 1);
        QVERIFY2(ide.status().contains("its condition has no value") && ide.status().contains("bulb"),
                 qPrintable(ide.status()));
    }

    void marksSetAfterAFormatKeepTheirLinesWhenItIsUndone() {
        const IdeDriver ide;
        ide.open("a.q", lampLoop);
        ide.choose("formatSource");
        QTRY_VERIFY(ide.editor().isModified());
        ide.goToLine(3);
        ide.press("F9");
        ide.press("F5");
        QTRY_VERIFY(ide.isAt(3));
        ide.press("Ctrl+Z");
        QCOMPARE(ide.editor().text(), lampLoop);
        QVERIFY(ide.editor().gutter().breakpoints().at(0).line == 3 && ide.editor().currentInstructionLine() == 3);
    }

    void onlyWholeNamesAreRenamed() {
        QCOMPARE(renamedIn("b + b.b + bb + $b + 'b' + 1b + ~b + {E:[b]}", "b", "long"),
                 "long + long.b + bb + $b + 'b' + 1b + ~b + {E:[long]}");
        QCOMPARE(renamedIn("{E:#E}", "E", "n"), "{E:#n}");
        QCOMPARE(renamedIn(Breakpoint{.logMessage = "lamp is {lamp}"}, "lamp", "n").logMessage, "lamp is {n}");
    }

    void typingReachesAProgramThatWaitsUnlessTheUserWasEditing() {
        const IdeDriver ide;
        const QByteArray source = " wait #50\n inp Intensity,#1\n break\n end\n";
        ide.open("a.q", source);
        const ConsoleView* console = ide.window->ide().views.consoles[0];
        ide.press("F5");
        QTRY_VERIFY(console->isAncestorOf(QApplication::focusWidget()));
        ide.type("A");
        QTRY_VERIFY(ide.is(RunState::Paused) && ide.machine().lights()[0] == 'A');
        ide.type("BC");
        ide.press("Shift+F5");
        QTRY_VERIFY(ide.is(RunState::Ready) && ide.editor().hasFocus());
        QCOMPARE(ide.editor().text(), source);

        ide.showDock("problems");
        ide.press("Alt+0");
        ide.press("Ctrl+Shift+F5");
        ide.type(" ");
        QTRY_VERIFY(ide.status().contains("waiting for input") && IdeDriver::shows(console));
        QVERIFY(ide.editor().hasFocus());
    }

    void theConsoleThatIsReadTakesTheKeysFromAnyView() {
        const IdeDriver ide;
        ide.open("a.q", " inp Intensity,#2\n end\n");
        QTRY_VERIFY(ide.frame().machine() != nullptr);
        ide.press("Alt+2");
        ide.press("F5");
        QTRY_VERIFY(ide.window->ide().views.consoles[1]->isAncestorOf(QApplication::focusWidget()));
        ide.type("A");
        QTRY_VERIFY(ide.is(RunState::Finished) && ide.machine().lights()[0] == 'A');
    }

    void cancellingADialogTakesBackWhatWasTyped() {
        const IdeDriver ide;
        ide.open("a.q", lampLoop);
        QTRY_VERIFY(ide.frame().machine() != nullptr);
        for (int round = 0; round < 2; ++round) {
            ide.choose("exportShow");
            auto* end = QApplication::activeModalWidget()->findChild<QLineEdit*>("to");
            QCOMPARE(end->text(), "1m");
            QTest::keyClicks(end, "never\r");
            QTest::keyClick(end, Qt::Key_Escape);
        }
    }

    void tabsHaveAMenuAndCloseOnAMiddleClick() {
        const IdeDriver ide;
        for (const char* name : {"a.q", "b.q", "c.q", "d.q"})
            ide.open(name, " end\n");
        QTabBar* bar = ide.find<QTabWidget>("documentTabs")->tabBar();
        const auto onTab = [bar](int index) { return bar->tabRect(index).topLeft() + QPoint(8, 8); };
        QTest::mouseClick(bar, Qt::MiddleButton, {}, onTab(0));
        QVERIFY(bar->count() == 3 && bar->tabText(0) == "b.q" && ide.currentTab() == "d.q");
        const auto chooseOn = [&](int index, char key) {
            QContextMenuEvent event(QContextMenuEvent::Mouse, onTab(index), bar->mapToGlobal(onTab(index)));
            QApplication::sendEvent(bar, &event);
            QTest::keyClick(QApplication::activePopupWidget(), key);
        };
        chooseOn(0, 'p');
        QCOMPARE(QApplication::clipboard()->text().toStdString(),
                 canonicalPath(ide.folder.filePath("b.q").toStdString()));
        chooseOn(1, 'o');
        QVERIFY(bar->count() == 1 && ide.currentTab() == "c.q");
    }

    void preferencesReachEveryViewAndAreKept() {
        const auto verifyChosen = [](const IdeDriver& ide) {
            QTRY_VERIFY(ide.frame().machine() != nullptr);
            for (const char* view : {"listingTable", "cellsRegisters", "terminal"})
                QCOMPARE(ide.find(view)->font().pointSize(), 14);
            QCOMPARE(ide.editor().send(CodeEditor::SCI_STYLEGETSIZE, CodeEditor::STYLE_DEFAULT), 14);
            QTRY_VERIFY(!themeOf(ide.window->palette()).isDark && ide.find<QAction>("lightTheme")->isChecked());
            ide.goToLine(1);
            ide.press("Tab");
            QVERIFY(ide.editor().text().startsWith('\t'));
            ide.press("Ctrl+Z");
        };
        {
            const IdeDriver ide;
            ide.open("a.q", "\n end\n");
            ide.whenAsked([&](QWidget* dialog) {
                for (const char* key : {"Alt+T", "Up", "Alt+S", "Ctrl+A", "1", "4", "Alt+I", "End", "Alt+C", "Alt+B"})
                    ide.press(key);
                // A mnemonic's click is animated.
                QTRY_VERIFY(!dialog->findChild<QWidget*>("restoresSession")->property("checked").toBool());
                ide.screenshot("preferences", dialog);
                ide.press("Return");
            });
            ide.press("Ctrl+,");
            verifyChosen(ide);
            QVERIFY(ide.window->close());
        }
        const QSettings fixture(test::projectPath("tests/data/preferences-v1.ini").c_str(), QSettings::IniFormat);
        for (const QString& key : fixture.allKeys())
            QCOMPARE(QSettings().value(key).toString(), fixture.value(key).toString());
        chooseCodeFont({}, 0);
        const IdeDriver next(true);
        next.open("b.q", "\n end\n");
        QCOMPARE(next.workspace().documents().size(), 1U);
        verifyChosen(next);
    }
};

VT_TEST(ComfortTest)
#include "comfort_test.moc"
