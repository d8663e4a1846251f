#include "app/ide/documents/workspace.h"
#include "app/ide/window/ide.h"
#include "tests/app/ide/window/ide_driver.h"
#include "tests/support/test.h"
#include "widgets/console/console_view.h"
#include "widgets/editor/code_editor.h"
#include "widgets/listing/listing_model.h"
#include "widgets/panel/front_panel.h"
#include "widgets/theme/theme.h"
#include "widgets/timeline/timeline_view.h"

#include <QAbstractItemView>
#include <QDockWidget>
#include <QScrollBar>
#include <QWindow>

using namespace vt;
using test::IdeDriver;

namespace {

/// Counts the times that a widget is shown.
class ShowCounter : public QObject {
public:
    explicit ShowCounter(QWidget* widget) { widget->installEventFilter(this); }
    int count = 0;

    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        count += event->type() == QEvent::Show ? 1 : 0;
        return false;
    }
};

} // namespace

class LayoutTest : public QObject {
    Q_OBJECT

private slots:
    void noViewClipsOrdinaryCodeAndLightsShowBesideOutput_data() {
        QTest::addColumn<QSize>("size");
        QTest::addColumn<QByteArray>("key");
        // Less a title bar.
        for (const QSize size : {QSize(1366, 748), QSize(1920, 1060)}) {
            for (const char* key : {"Ctrl+1", "Ctrl+2"})
                QTest::addRow("%d %s", size.width(), key) << size << QByteArray(key);
        }
    }
    void noViewClipsOrdinaryCodeAndLightsShowBesideOutput() {
        QFETCH(QSize, size);
        QFETCH(QByteArray, key);
        const IdeDriver ide;
        ide.window->resize(size);
        ide.press(key);
        // As long as all but five lines of code in the examples, and with a comment that ends in column 80.
        const QByteArray code = "        MOVE    MAGCtrl[#1],#MAG_RUN|MAG_BOUNCE|MAG_DOWN  ";
        ide.open("a.q", "#include <vtree.h>\n" + (code + "; ").leftJustified(80, 'x') + "\n souts \"hello\"\n" +
                            QByteArray(" nop\n").repeated(99) + "top: wait #10\n jmp top\n");
        ide.press("F5");
        const Views& views = ide.window->ide().views;
        QTRY_VERIFY(views.consoles[0]->text().contains("hello") && IdeDriver::shows(views.consoles[0]));
        QVERIFY(IdeDriver::shows(views.timeline) && IdeDriver::shows(ide.find("lamps")));
        QVERIFY(views.timeline->width() > size.width() / 2 && views.consoles[0]->width() > 400);
        QCOMPARE(ide.window->size(), size);

        QVERIFY(ide.editor().viewport()->rect().contains(ide.editor().cellAt(ide.editor().lineRange(2).end - 1)));
        ide.showDock("listing");
        const auto* listing = ide.find<QAbstractItemView>("listingTable");
        QTRY_VERIFY(listing->model()->rowCount() > 100);
        const int codeEnd = listing->visualRect(listing->model()->index(0, ListingModel::Source)).left() +
                            QFontMetrics(codeFont()).horizontalAdvance(code);
        QVERIFY2(codeEnd <= listing->viewport()->width(),
                 qPrintable(QString("%1 of %2").arg(codeEnd).arg(listing->viewport()->width())));
        ide.showDock("inspector");
        QTRY_COMPARE(ide.find<QAbstractItemView>("cellsRegisters")->horizontalScrollBar()->maximum(), 0);
    }

    void watchingShowsLampsTreeTimelineAndConsole() {
        const IdeDriver ide;
        ide.window->start({}, false);
        ide.press("Ctrl+3");
        for (const char* view : {"lamps", "treeView", "timeline", "console1Dock"})
            QTRY_VERIFY2(IdeDriver::shows(ide.find(view)), view);
        QVERIFY(ide.find("timeline")->height() > 230);
    }

    void viewsKeepTheirSizeThroughOtherMachines() {
        const IdeDriver ide;
        ide.open("a.q", " end\n");
        QTRY_VERIFY(ide.frame().machine() != nullptr);
        const QSize panel = ide.find("panelDock")->size();
        const QSize timeline = ide.find("timelineDock")->size();
        const auto isNear = [](QSize a, QSize b) {
            return std::abs(a.width() - b.width()) + std::abs(a.height() - b.height()) < 12;
        };
        for (const char* example : {"factorials.ccpu", "greeting.ssbc", "divisor.w16", "chase.q"}) {
            ide.choose(QString("example:") + example);
            QTRY_VERIFY(ide.window->ide().controller.programName() == example);
            // Without the tree beside it, the panel takes the room of the tabs too.
            if (!ide.find("panelDock")->isHidden())
                QTRY_VERIFY2(ide.find("panelDock")->height() > panel.height() - 12, example);
        }
        QTRY_VERIFY(isNear(ide.find("panelDock")->size(), panel));
        QTRY_VERIFY2(isNear(ide.find("timelineDock")->size(), timeline),
                     qPrintable(QDebug::toString(ide.find("timelineDock")->size() - timeline)));
    }

    void theConsoleFillsTheRoomThatTheTimelineLeaves() {
        const IdeDriver ide;
        MainWindow window;
        window.resize(1366, 768);
        window.show();
        QVERIFY(QTest::qWaitForWindowExposed(&window));
        window.start({ide.write("slip.ssbc", "start\npushim 3\n")}, false);
        QTRY_VERIFY(window.findChild<QWidget*>("timelineDock")->isHidden());
        const auto* terminal = window.findChild<QWidget*>("console1Dock")->findChild<QWidget*>("terminal");
        QTRY_COMPARE(terminal->width(), window.width());
    }

    void aFloatingViewAppearsAfterItsWindow() {
        {
            const IdeDriver ide;
            ide.showDock("listing");
            ide.find<QDockWidget>("listingDock")->setFloating(true);
            QVERIFY(ide.window->close());
        }
        MainWindow window;
        auto* dock = window.findChild<QDockWidget*>("listingDock");
        window.show();
        const ShowCounter shown(dock);
        QTRY_COMPARE(shown.count, 1);
        QVERIFY(dock->isFloating() && dock->isVisible());
        QCOMPARE(dock->windowHandle()->transientParent(), window.windowHandle());
    }
};

VT_TEST(LayoutTest)
#include "layout_test.moc"
