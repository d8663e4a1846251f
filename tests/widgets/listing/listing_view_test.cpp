#include "core/source/error.h"
#include "core/source/files.h"
#include "core/targets.h"
#include "tests/support/item_views.h"
#include "tests/widgets/looks.h"
#include "tests/widgets/message_boxes.h"
#include "widgets/listing/listing_model.h"
#include "widgets/listing/listing_table.h"
#include "widgets/listing/listing_view.h"
#include "widgets/theme/theme.h"

#include <QFileDialog>
#include <QLineEdit>
#include <QPrinter>
#include <QScrollBar>
#include <QTemporaryDir>

namespace vt {

using namespace test;

class ListingViewTest : public QObject {
    Q_OBJECT

    const Target& target_ = *allTargets().front();
    std::unique_ptr<ListingView> view_;
    ListingTable* table_ = nullptr;
    QTemporaryDir folder_;

    std::shared_ptr<Program> list(const std::string& source, const std::string& name = "show.q") {
        auto program = std::make_shared<Program>(assembleText(target_, source, name));
        view_->setProgram(target_, program);
        return program;
    }
    static std::string nops(int count) { return QString("\tNOP\n").repeated(count).toStdString(); }
    QModelIndex cell(int row, int column = ListingModel::Offset) const { return indexIn(*table_, row, column); }
    int currentLine() const { return view_->currentLocation().value_or(Location()).line; }
    /// The model tester walks every row at every change, which long listings cannot afford.
    void stopCheckingModel() { delete table_->model()->findChild<QAbstractItemModelTester*>(); }

private slots:
    void init() {
        applyTheme(lightTheme());
        view_ = std::make_unique<ListingView>();
        table_ = view_->findChild<ListingTable*>();
        QVERIFY(showChecked(*view_, {330, 400}));
    }
    void cleanup() { view_.reset(); }

    void showsOffsetBytesAndSourceAtTheTabStops() {
        list("\tTAB 6,12\ntop:\tWAIT\t#25\n\tNOP\n");
        QCOMPARE(rowText(*table_, 1), "||0000|1E 20 19|top: WAIT  #25");
        QCOMPARE(rowText(*table_, 2), "||0003|00|     NOP");
        QVERIFY(showsColor(*table_, cell(1, ListingModel::Source), lightTheme().colorOf(TokenKind::Mnemonic)));
        applyTheme(darkTheme());
        QTRY_VERIFY(showsColor(*table_, cell(1, ListingModel::Source), darkTheme().colorOf(TokenKind::Mnemonic)));
    }

    void wrapsBytesWhenNarrowAndHidesNone() {
        list("\tDB 1,2,3,4,5,6,7,8\n\tNOP\n");
        view_->showLine("show.q", 2);
        QCOMPARE(rowText(*table_, 1), "||0004|05 06 07 08|");
        QVERIFY(table_->columnViewportPosition(ListingModel::Source) < view_->width() / 2);
        view_->resize(800, 400);
        QTRY_COMPARE(cell(0, ListingModel::Code).data(), "01 02 03 04 05 06 07 08");
        QCOMPARE(currentLine(), 2);
    }

    void coloursFollowAnEditFarAbove() {
        const auto lastKind = [this] { return table_->listing().tokensOf(50, "\tNOP").at(0).kind; };
        list("\n" + nops(50) + "*/\n");
        QCOMPARE(lastKind(), TokenKind::Mnemonic);
        list("/*\n" + nops(50) + "*/\n");
        QCOMPARE(lastKind(), TokenKind::Comment);
    }

    void keepsItsPlaceWhileTyping() {
        stopCheckingModel();
        list(nops(20000));
        view_->showLine("show.q", 15000);
        QVERIFY(isInSight(*table_, cell(14999)));
        table_->verticalScrollBar()->setValue(9000);
        for (const int lines : {20001, 19999}) {
            list(nops(lines));
            QCoreApplication::processEvents();
            QCOMPARE(table_->rowAt(0), 9000);
            QCOMPARE(currentLine(), 15000);
        }
        view_->showLine("show.q", 20005);
        list(nops(20005));
        QVERIFY(isInSight(*table_, cell(20004)));
        list(nops(20000), "another.q");
        QCOMPARE(table_->rowAt(0), 0);
    }

    void catchesUpWhenShown() {
        view_->hide();
        list(nops(200));
        view_->setCurrentOffset(150);
        QCOMPARE(table_->model()->rowCount(), 0);
        view_->show();
        QVERIFY(isInSight(*table_, cell(150)));
        QVERIFY(showsColor(*table_, cell(150), lightTheme().currentLine));
        view_->setCurrentOffset({});
        QVERIFY(!showsColor(*table_, cell(150), lightTheme().currentLine));
        view_->setProgram(target_, nullptr);
        QVERIFY(!view_->currentLocation() && !view_->saveAction()->isEnabled());
    }

    void marginTogglesBreakpointsInIncludesToo() {
        const std::string library = canonicalPath(folder_.filePath("lib.q").toStdString());
        const std::string main = folder_.filePath("main.q").toStdString();
        writeFile(library, asBytes("\n\tNOP\n"));
        writeFile(main, asBytes("#include \"./lib.q\"\n\tEND\n"));
        view_->setProgram(target_, std::make_shared<Program>(target_.assemble(main, {}, {})));
        Breakpoint clicked;
        connect(view_.get(), &ListingView::breakpointToggled, this, [&](const std::string& path, int line) {
            clicked.path = path;
            clicked.line = line;
            view_->setBreakpoints({clicked});
        });
        clickItem(*table_, cell(2, ListingModel::Margin));
        QVERIFY(clicked.path == library && clicked.line == 2);
        QVERIFY(showsColor(*table_, cell(2, ListingModel::Margin), lightTheme().breakpoint));
        QVERIFY(!showsColor(*table_, cell(3, ListingModel::Margin), lightTheme().breakpoint));
    }

    void aBreakpointThatCannotFireLooksDifferentAndSaysWhy() {
        list(nops(3));
        Breakpoint breakpoint;
        breakpoint.id = 7;
        breakpoint.path = "show.q";
        breakpoint.line = 2;
        const QModelIndex margin = cell(1, ListingModel::Margin);
        const auto markWith = [&](bool enabled, const std::string& problem) {
            breakpoint.enabled = enabled;
            view_->setBreakpoints({breakpoint});
            view_->setBreakpointStatuses({{7, 0, problem}});
            return table_->viewport()->grab(table_->visualRect(margin)).toImage();
        };
        for (const Theme* theme : {&darkTheme(), &lightTheme()}) {
            applyTheme(*theme);
            QCoreApplication::processEvents();
            const QImage troubled = markWith(true, "no code");
            QVERIFY(differInShape(troubled, markWith(true, "")));
            QVERIFY(differInShape(troubled, markWith(false, "")));
        }
        markWith(true, "unknown name <b>");
        QVERIFY(margin.data(Qt::ToolTipRole).toString().contains("Cannot fire: unknown name &lt;b&gt;"));

        const PaintCounter paints(*view_);
        view_->setBreakpointStatuses({{7, 3, "unknown name <b>"}});
        QCOMPARE(paints.count(), 0);
        view_->setBreakpointStatuses({});
        QVERIFY(paints.count() > 0);
        QVERIFY(!margin.data(Qt::ToolTipRole).toString().contains("Cannot fire"));
    }

    void activatesRowsAndSymbols() {
        const Emissions<Location> places(*view_, &ListingView::locationActivated);
        list("size = 300\n" + nops(100) + "Bottom:\tWAIT #size\n");
        doubleClickItem(*table_, cell(3));
        QTest::keyClick(table_, Qt::Key_End);
        QVERIFY(isInSight(*table_, cell(101)));
        QTest::keyClick(table_, Qt::Key_Return);
        view_->setCurrentIndex(1);
        auto& symbols = *view_->findChild<QAbstractItemView*>("symbolList");
        QCOMPARE(rowText(symbols, 0), "Bottom|0064|100|label");
        QCOMPARE(rowText(symbols, 1), "size|012C|300|constant");
        clickItem(symbols, indexIn(symbols, 1));
        QVERIFY(places == std::vector<Location>({{"show.q", 4}, {"show.q", 102}, {"show.q", 1, 1, 4}}));
    }

    void countsMarkCodeThatNeverRan() {
        const Emissions<bool> wanted(*view_, &ListingView::countsWanted);
        list("\tNOP\n\tNOP\n\tDB 1\n");
        QVERIFY(table_->isColumnHidden(ListingModel::Count));
        view_->countsAction()->trigger();
        QCOMPARE(cell(1, ListingModel::Count).data(), "");
        view_->setCounts({12345678, 0, 0});
        QVERIFY(isInSight(*table_, cell(0, ListingModel::Count)));
        QCOMPARE(cell(0, ListingModel::Count).data(), "12M");
        QCOMPARE(cell(1, ListingModel::Count).data(), "never");
        QCOMPARE(cell(2, ListingModel::Count).data(), "");
        view_->countsAction()->trigger();
        QVERIFY(wanted == std::vector({true, false}));
        QCOMPARE(shortCount(~std::uint64_t{0}), "18E");
    }

    void savesThroughItsDialog() {
        const auto program = list("top:\tNOP\n");
        view_->saveAction()->trigger();
        auto* dialog = view_->findChild<QFileDialog*>();
        QVERIFY(QTest::qWaitForWindowActive(dialog));
        auto* name = dialog->findChild<QLineEdit*>("fileNameEdit");
        QCOMPARE(name->text(), "show.lst");
        name->setText(folder_.filePath("out"));
        QTest::keyClick(name, Qt::Key_Return);
        QVERIFY(readFile(folder_.filePath("out.lst").toStdString(), 1000) == toBytes(listingText(*program, 0)));
        QVERIFY_THROWS_EXCEPTION(Error, view_->saveTo(folder_.filePath("no/such/folder.lst")));
    }

    void saysWhyItCannotSave() {
        list("\tNOP\n");
        view_->saveAction()->trigger();
        auto* dialog = view_->findChild<QFileDialog*>();
        QVERIFY(QTest::qWaitForWindowActive(dialog));
        auto* name = dialog->findChild<QLineEdit*>("fileNameEdit");
        name->setText(folder_.filePath("no/such/folder.lst"));
        const BoxAnswerer user(Qt::Key_Return);
        QTest::keyClick(name, Qt::Key_Return);
        QVERIFY(user.text.startsWith("Cannot write") && user.text.contains("folder.lst"));
    }

    void printsEveryPageToPdf() {
        const auto pagesFor = [this](int lines) {
            list(nops(lines));
            QPrinter printer;
            printer.setOutputFileName(folder_.filePath("listing.pdf"));
            view_->printTo(printer);
            const Bytes pdf = readFile(printer.outputFileName().toStdString(), 1 << 20);
            return QByteArray(asText(pdf).data(), std::ssize(pdf)).count("/Type /Page\n");
        };
        QCOMPARE(pagesFor(10), 1);
        QVERIFY(pagesFor(300) >= 3);
    }
};

VT_TEST(ListingViewTest)

} // namespace vt

#include "listing_view_test.moc"
