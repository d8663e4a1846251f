#include "app/ide/documents/source_document.h"
#include "app/ide/documents/workspace.h"
#include "app/ide/run/staleness.h"
#include "app/ide/window/examples.h"
#include "app/ide/window/ide.h"
#include "core/targets.h"
#include "tests/app/ide/window/ide_driver.h"
#include "tests/support/item_views.h"
#include "widgets/editor/code_editor.h"
#include "widgets/editor/completion_list.h"
#include "widgets/editor/descriptions.h"
#include "widgets/help/help_view.h"
#include "widgets/inspectors/call_list.h"
#include "widgets/inspectors/inspector.h"
#include "widgets/listing/listing_model.h"
#include "widgets/listing/listing_table.h"
#include "widgets/listing/listing_view.h"
#include "widgets/timeline/timeline_view.h"

#include <QLabel>
#include <QListWidget>
#include <QSlider>
#include <QTabBar>
#include <QTextBrowser>
#include <QTextDocumentFragment>

#include <set>

using namespace vt;
using test::IdeDriver;

namespace {

QByteArray exampleNamed(const QString& name) {
    return QByteArray::fromStdString(exampleText({":/examples/" + name, {}, {}, nullptr, false}));
}

ListingTable& shownListing(const IdeDriver& ide) {
    ide.showDock("listing");
    return *ide.window->ide().views.listing->findChild<ListingTable*>();
}

QString listedAtArrow(const IdeDriver& ide, int column) {
    const ListingTable& table = shownListing(ide);
    return test::indexIn(table, table.listing().currentRow(), column).data().toString().simplified();
}

CallList& shownCalls(const IdeDriver& ide) {
    ide.showDock("inspector");
    auto* tabs = ide.window->ide().views.inspector->findChild<QTabBar*>();
    for (int tab = 0; tab < tabs->count(); ++tab) {
        if (tabs->tabText(tab).startsWith("Calls"))
            QTest::mouseClick(tabs, Qt::LeftButton, {}, tabs->tabRect(tab).center());
    }
    return *ide.find<CallList>("callList");
}

bool isInRoutineAt(const IdeDriver& ide, int line) {
    return ide.isAt(line) && ide.currentTab() == "ST7-0400";
}

void stepIntoRoutine(const IdeDriver& ide) {
    constexpr int mcallLine = 25;
    ide.open("mcall.q", exampleNamed("mcall.q"));
    ide.goToLine(mcallLine);
    ide.press("Ctrl+F10");
    QTRY_VERIFY(ide.isAt(mcallLine));
    ide.press("F11");
    QTRY_VERIFY(isInRoutineAt(ide, 1));
}

/// How many of 20 places between the start of the run and its middle are drawn unlike the dark lane.
int litPlacesOf(TimelineView& timeline, Micros now, std::size_t light, std::size_t darkLight) {
    const QImage image = timeline.grab().toImage();
    int lit = 0;
    for (Micros part = 1; part <= 20; ++part) {
        const QPoint point = timeline.pointAt(light, now / 40 * part);
        lit += timeline.rows().lanes.contains(point) &&
               image.pixelColor(point) != image.pixelColor(timeline.pointAt(darkLight, now / 40 * part));
    }
    return lit;
}

} // namespace

class CodeViewsTest : public QObject {
    Q_OBJECT

private slots:
    void stepsThroughSt7Code() {
        const IdeDriver ide;
        stepIntoRoutine(ide);
        QVERIFY(ide.editor().isReadOnly());
        QCOMPARE(ide.editor().text(3).simplified(), "DEC Y ; 0405");
        ide.press("F10");
        QTRY_VERIFY(isInRoutineAt(ide, 2));
        QCOMPARE(ide.status(), "Paused at ST7-0400:2 in mcall.q  ·  A=01 X=00 Y=08 S=FD CC=-----");
        QCOMPARE(listedAtArrow(ide, ListingModel::Offset), "0403");
        QCOMPARE(listedAtArrow(ide, ListingModel::Code), "44");
        ide.screenshot("st7-listing");
        QCOMPARE(ide.valueOf("count"), 1);

        CallList& calls = shownCalls(ide);
        QCOMPARE(test::rowText(calls, 0), "L0403|ST7-0400:2|0403");
        QVERIFY(test::rowText(calls, 1).contains("|mcall.q:25|"));
        ide.screenshot("st7-calls");
        test::clickItem(calls, test::indexIn(calls, 1));
        QCOMPARE(ide.currentTab(), "mcall.q");

        ide.press("Ctrl+F11");
        QTRY_VERIFY(isInRoutineAt(ide, 1));
        ide.press("Shift+F11");
        QTRY_VERIFY(ide.isAt(26) && ide.currentTab() == "mcall.q");
        ide.press("Ctrl+F11");
        QTRY_VERIFY(isInRoutineAt(ide, 6));

        ide.goToLine(1);
        ide.press("F1");
        QTRY_COMPARE(ide.find<HelpView>("helpView")->pageName(), "vtree-machine.md");
    }

    void st7BreakpointsFireInThisRunAndTheNext() {
        const IdeDriver ide;
        stepIntoRoutine(ide);
        ide.goToLine(4);
        ide.press("F9");
        ide.press("F5");
        QTRY_VERIFY(isInRoutineAt(ide, 4));
        ide.press("F9");

        CodeEditor& editor = ide.editor();
        QTest::mouseClick(editor.viewport(), Qt::LeftButton, {},
                          {editor.marginWidth(0) / 2, editor.cellAt(editor.lineRange(6).start).center().y()});
        ide.press("F5");
        QTRY_VERIFY(isInRoutineAt(ide, 6));

        ListingTable& listing = shownListing(ide);
        test::clickItem(listing, test::indexIn(listing, 2, ListingModel::Margin));
        ide.press("Shift+F5");
        QTRY_VERIFY(ide.is(RunState::Ready));
        const Ide& parts = ide.window->ide();
        const auto statuses = explainBreakpoints(parts.breakpoints.all(), parts.controller.model(),
                                                 ide.window->ide().controller.sources());
        QVERIFY(statuses.size() == 2 && statuses[0].problem.empty() && statuses[1].problem.empty());
        ide.press("F5");
        QTRY_VERIFY(isInRoutineAt(ide, 3));
        QCOMPARE(ide.valueOf("count"), 1);
        QVERIFY(ide.status().contains("Breakpoint") && !ide.status().contains("edited"));
        ide.screenshot("st7-breakpoints");
    }

    void theCallsShowTheListingsOffsetsOnEveryMachine() {
        for (const char* name :
             {"chase.q", "ssbc/multiply.ssbc", "ccpu/factorials.ccpu", "word16/divisor.w16", "roc/primes.roc"}) {
            const IdeDriver ide;
            ide.open(QFileInfo(name).fileName(), exampleNamed(name));
            for (std::uint64_t step = 0; step < 2; ++step) {
                ide.press("F11");
                QTRY_VERIFY2(ide.is(RunState::Paused) && ide.machine().steps() >= step, name);
            }
            const QString listed = listedAtArrow(ide, ListingModel::Offset);
            QVERIFY(!listed.isEmpty());
            QCOMPARE(test::rowText(shownCalls(ide), 0).section('|', -1), listed);
        }
    }

    void aPlaceWithNoLineIsNeverShownAsOne_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QByteArray>("source");
        QTest::addColumn<QString>("status");
        QTest::newRow("roc returns") << "hello.roc" << exampleNamed("roc/hello.roc") << "Finished  ·  hello.roc";
        QTest::newRow("roc jumps away") << "a.roc" << QByteArray("e9 00 10 00 00\n")
                                        << "Fault at address 401005 in a.roc";
        QTest::newRow("vTree ends") << "a.q" << QByteArray(" nop\n end\n") << "Finished at a.q:2";
    }
    void aPlaceWithNoLineIsNeverShownAsOne() {
        QFETCH(const QString, name);
        QFETCH(const QByteArray, source);
        QFETCH(const QString, status);
        const IdeDriver ide;
        ide.open(name, source);
        ide.press("F5");
        QTRY_VERIFY(ide.is(RunState::Finished));
        QVERIFY2(ide.status().startsWith(status), qPrintable(ide.status()));
    }

    void unlimitedSpeedShowsASummaryOfTheWholeRun_data() {
        QTest::addColumn<QByteArray>("loop");
        QTest::newRow("waiting") << QByteArray("top: inc Intensity\n wait #1000\n jmp top\n");
        QTest::newRow("computing") << QByteArray("top: inc 0.w\n jmp top\n");
    }
    void unlimitedSpeedShowsASummaryOfTheWholeRun() {
        QFETCH(const QByteArray, loop);
        const IdeDriver ide;
        ide.open("a.q", " move Intensity[#2],#255\n" + loop);
        ide.showDock("timeline");
        TimelineView& timeline = *ide.window->ide().views.timeline;
        const double chosenSpan = timeline.axis().span();
        QTest::keyClick(ide.find<QSlider>("speedSlider"), Qt::Key_End);
        ide.press("F5");
        QTRY_VERIFY(ide.is(RunState::Running) && ide.machine().time() > 3'600'000'000);
        const Micros early = ide.machine().time();
        QTRY_COMPARE(litPlacesOf(timeline, ide.machine().time(), 2, 5), 20);
        QTRY_VERIFY_WITH_TIMEOUT(ide.machine().time() > 4 * early, 60'000);
        QTRY_COMPARE(litPlacesOf(timeline, ide.machine().time(), 2, 5), 20);
        QVERIFY(timeline.axis().start == 0 && timeline.axis().shows(ide.machine().time()));

        ide.press("F6");
        QTRY_VERIFY(ide.is(RunState::Paused));
        QCOMPARE(timeline.axis().span(), chosenSpan);
        QTest::keyClick(&timeline, Qt::Key_0);
        QVERIFY(timeline.axis().shows(ide.machine().time()));
    }

    void anExampleAtUnlimitedSpeedStaysInView() {
        const IdeDriver ide;
        ide.open("chase.q", exampleNamed("chase.q"));
        ide.showDock("timeline");
        QTest::keyClick(ide.find<QSlider>("speedSlider"), Qt::Key_End);
        ide.press("F5");
        QTRY_VERIFY(ide.is(RunState::Running) && ide.machine().time() > 3'600'000'000);
        ide.screenshot("unlimited");
        const TimeAxis& axis = ide.window->ide().views.timeline->axis();
        QVERIFY(axis.shows(0) && axis.shows(ide.machine().time()));
        TimelineView* timeline = ide.window->ide().views.timeline;
        QTest::keyClick(timeline, Qt::Key_Plus);
        const TimeAxis zoomed = axis;
        QTRY_VERIFY_WITH_TIMEOUT(!axis.shows(ide.machine().time()), 60'000);
        QVERIFY(axis.start == zoomed.start && axis.scale == zoomed.scale);
        QTest::keyClick(timeline, Qt::Key_F);
        QTRY_VERIFY(axis.shows(0) && axis.shows(ide.machine().time()));
    }

    void slowingDownBringsBackTheZoom() {
        const IdeDriver ide;
        ide.open("chase.q", exampleNamed("chase.q"));
        ide.showDock("timeline");
        const TimeAxis& axis = ide.window->ide().views.timeline->axis();
        QTest::keyClick(ide.find<QSlider>("speedSlider"), Qt::Key_End);
        ide.press("F5");
        QTRY_VERIFY(axis.span() > 3600e6);
        ide.press("Ctrl+Shift+F6");
        QTRY_VERIFY(!axis.shows(0) && axis.shows(ide.machine().time()));
    }

    void everyNameOfTheHeaderHasASentence() {
        const IdeDriver ide;
        const Program header = assembleText(defaultTarget(), "#include <vtree.h>\n");
        QVERIFY(header.symbols.size() > 80);
        QByteArray source = "#include <vtree.h>\n";
        for (const Symbol& symbol : header.symbols)
            source += " DW " + QByteArray::fromStdString(symbol.name) + '\n';
        ide.open("a.q", source);
        QTRY_VERIFY(ide.editor().programIsCurrent());

        std::set<QString> sentences;
        int line = 1;
        for (const Symbol& symbol : header.symbols) {
            const Word* word = defaultTarget().findWord(symbol.name);
            QVERIFY2(word != nullptr, symbol.name.c_str());
            const QString help = QString::fromStdString(word->help);
            QVERIFY2(help.count(' ') >= 3 && help[0].isUpper() && help.endsWith('.'), symbol.name.c_str());
            QVERIFY2(sentences.insert(help).second, symbol.name.c_str());
            QCOMPARE(summaryOf(symbol, 0), help);
            const QString hover = hoverText(ide.editor(), ide.editor().lineRange(++line).start + 5, {});
            QVERIFY2(QTextDocumentFragment::fromHtml(hover).toPlainText().endsWith(help), qPrintable(hover));
        }
    }

    void theHeadersHelpShowsAsTheUserTypes() {
        const IdeDriver ide;
        ide.open("a.q", "#include <vtree.h>\nMAG_STOP = 77\n");
        QTRY_VERIFY(ide.editor().programIsCurrent());
        const QString help = "At a bound, the ramp turns round.";
        ide.goToLine(3);
        ide.type(" DB MAG_STOP,MAG_BOU");
        ide.press("Ctrl+Space");
        const auto* completions = ide.editor().findChild<CompletionList*>();
        QTRY_VERIFY(completions->isVisible());
        QCOMPARE(test::rowText(*completions, 0), "MAG_BOUNCE|" + help);
        ide.press("Tab");
        ide.press("Left");
        QTRY_VERIFY(ide.editor().programIsCurrent());
        ide.press("Ctrl+I");
        const auto* card = ide.editor().findChild<QLabel*>("hoverCard");
        QTRY_VERIFY(card->isVisible() && card->text().contains("constant 4") && card->text().contains(help));
        ide.screenshot("header-help");
        // A program's own definition of the name is not the header's.
        QVERIFY(!hoverText(ide.editor(), ide.editor().lineRange(3).start + 5, {}).contains("ramp"));
    }

    void f1LeadsToASearchOfTheWholeManual() {
        const IdeDriver ide;
        ide.open("a.q", " NOP\n");
        ide.press("F1");
        auto* help = ide.find<HelpView>("helpView");
        QTRY_VERIFY(help->findChild<QTextBrowser*>()->hasFocus());
        ide.screenshot("manual", help);
        QTest::keyClick(QApplication::focusWidget(), Qt::Key_K, Qt::ControlModifier);
        test::typeIntoFocus("live edit");
        QVERIFY(help->findChild<QListWidget*>("helpResults")->count() > 1);
        QTest::keyClick(QApplication::focusWidget(), Qt::Key_Down);
        ide.screenshot("manual-search", help);
        test::typeIntoFocus("\n");
        const auto* page = help->findChild<QTextBrowser*>();
        QVERIFY(page->hasFocus() && !help->pageName().startsWith("reference/"));
        QCOMPARE(page->textCursor().selectedText().toLower(), "live");
    }
};

VT_TEST(CodeViewsTest)
#include "code_views_test.moc"
