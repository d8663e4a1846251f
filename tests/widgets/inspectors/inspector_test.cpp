#include "tests/support/item_views.h"
#include "widgets/hex/hex_editor.h"
#include "widgets/inspectors/cell_model.h"
#include "widgets/inspectors/inspector.h"
#include "widgets/theme/theme.h"

#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QTabBar>

namespace vt {

using namespace test;

/// Drives the inspector with a made-up machine that has every style of group.
class InspectorTest : public QObject {
    Q_OBJECT

    static constexpr std::array<BitField, 2> fields = {{{"RUN", 0, 1, "Moves."}, {"MODE", 2, 2, "<b>How</b>."}}};
    static constexpr std::uint32_t controlAddress = 0x40;

    Bytes ram_;
    std::uint32_t depth_ = 0;
    std::unique_ptr<Inspector> inspector_;
    QStringList pokes_;

    Cell cellAt(std::string name, std::uint32_t address, std::uint32_t size = 1,
                CellType type = CellType::Unsigned) const {
        Cell cell{std::move(name), {0, address, size}, 0, type};
        for (std::uint32_t i = 0; i < size; ++i)
            cell.bits = cell.bits << 8 | ram_[address + i];
        return cell;
    }

    void feed() {
        std::vector<CellGroup> groups = {{"Registers", "Registers", GroupStyle::Registers, {}},
                                         {"Registers", "Stack", GroupStyle::Stack, {}},
                                         {"Registers", "Flags", GroupStyle::List, {cellAt("carry", controlAddress)}},
                                         {"Arrays", "Arrays", GroupStyle::Table, {}},
                                         {"Control",
                                          "Control",
                                          GroupStyle::List,
                                          {cellAt("Ctrl", controlAddress), cellAt("Delta", 0x42, 2, CellType::Signed),
                                           cellAt("Real", 0x48, 8, CellType::Double), cellAt("Fixed", 0x50)}}};
        for (std::uint32_t i = 0; i < 32; ++i)
            groups[0].cells.push_back(cellAt("r" + std::to_string(i), i));
        for (std::uint32_t i = depth_; i > 0; --i)
            groups[1].cells.push_back(cellAt("s" + std::to_string(i), 0x60 + i));
        groups[2].cells[0].flagMask = 0x80;
        for (std::uint32_t i = 0; i < 16; ++i) {
            const char* row = i < 8 ? "Low" : "High";
            groups[3].cells.emplace_back(cellAt(row + ("[#" + std::to_string(i % 8) + "]"), 0x20 + i)).row = row;
        }
        groups[4].cells[0].fields = fields;
        groups[4].cells[3].editable = false;
        inspector_->setCells(std::move(groups));
    }

    QAbstractItemView& openTab(const QString& title) {
        auto* bar = inspector_->findChild<QTabBar*>();
        for (int tab = 0; tab < bar->count(); ++tab) {
            if (bar->tabText(tab) == title)
                QTest::mouseClick(bar, Qt::LeftButton, {}, bar->tabRect(tab).center());
        }
        return view();
    }
    QAbstractItemView& view() const {
        QWidget* page = inspector_->findChild<QTabWidget*>()->currentWidget();
        auto* itemView = qobject_cast<QAbstractItemView*>(page);
        return itemView != nullptr ? *itemView : *page->findChild<QComboBox*>()->view();
    }
    QModelIndex item(const QString& label) const {
        return view().model()->match(indexIn(view(), 0), CellModel::LabelRole, label, 1, Qt::MatchExactly).value(0);
    }
    QString shown(const QString& label) const { return item(label).data().toString(); }
    bool isLit(const QString& label) const { return item(label).data(Qt::BackgroundRole).isValid(); }
    void trigger(const char* action) const { inspector_->findChild<QAction*>(action)->trigger(); }
    QString refusal() const {
        const auto* label = inspector_->findChild<QLabel*>("inspectorRefusal");
        return label->isVisible() ? label->text() : QString();
    }
    static QLineEdit* editor() { return qobject_cast<QLineEdit*>(QApplication::focusWidget()); }
    static void press(Qt::Key key) { QTest::keyClick(QApplication::focusWidget(), key); }

    void nameRegisters() {
        auto program = std::make_shared<Program>();
        program->symbols = {{"total", SymbolKind::Register, 3, {}, true},
                            {"ch", SymbolKind::Register, 1, {}},
                            {"last", SymbolKind::Register, 31, {}, true},
                            {"beyond", SymbolKind::Register, 32, {}},
                            {"top", SymbolKind::Label, 2, {}}};
        inspector_->setProgram(program);
    }

private slots:
    void init() {
        applyTheme(lightTheme());
        ram_.assign(256, 0);
        depth_ = 0;
        pokes_.clear();
        inspector_ = std::make_unique<Inspector>();
        connect(inspector_.get(), &Inspector::poked, this, [this](const Poke& poke) {
            pokes_.append(QString("%1:%2=%3").arg(poke.space).arg(poke.address).arg(toHex(poke.bytes)));
            std::ranges::copy(poke.bytes, ram_.begin() + poke.address);
            feed();
        });
        feed();
        QVERIFY(showChecked(*inspector_, {430, 260}));
    }
    void cleanup() { inspector_.reset(); }

    void showsNamesWordsAndBases() {
        ram_[1] = 200;
        ram_[3] = 1;
        ram_[4] = 2;
        feed();
        nameRegisters();
        QCOMPARE(shown("ch"), "C8");
        QCOMPARE(shown("total"), "0102");
        QCOMPARE(shown("last"), "00");
        QVERIFY(!item("beyond").isValid() && !item("top").isValid());
        QVERIFY(chooseFromItemMenu(view(), item("ch"), "Decimal"));
        QCOMPARE(shown("total"), "258");
        trigger("showBinary");
        QCOMPARE(shown("ch"), "11001000");
        trigger("showHex");
        trigger("showWords");
        QCOMPARE(shown("r0"), "00C8");
        QVERIFY(!item("r5").isValid());
    }

    void valuesNeverOverlapOrLeaveThePage() {
        depth_ = 5;
        feed();
        nameRegisters();
        for (const char* base : {"showHex", "showDecimal", "showBinary"}) {
            trigger(base);
            for (const char* tab : {"Registers", "Arrays"}) {
                const QAbstractItemView& page = openTab(tab);
                QCoreApplication::processEvents();
                QRegion taken;
                for (int row = 0; row < page.model()->rowCount(); ++row) {
                    const QRect rect = page.visualRect(indexIn(page, row));
                    QVERIFY(!taken.intersects(rect) && rect.right() < page.viewport()->width());
                    QVERIFY(rect.width() >= page.fontMetrics().horizontalAdvance(indexIn(page, row).data().toString()));
                    taken += rect;
                }
            }
        }
    }

    void editsByKeyboard() {
        clickItem(view(), item("r0"));
        press(Qt::Key_Down);
        press(Qt::Key_Right);
        typeIntoFocus("$7f");
        press(Qt::Key_Tab);
        typeIntoFocus("#200\n");
        QCOMPARE(pokes_, QStringList({"0:17=7f", "0:18=c8"}));
        QVERIFY(view().hasFocus());
        QVERIFY(view().accessibleDescription().startsWith("r18"));
    }

    void refusesBadTextAndKeepsIt() {
        doubleClickItem(view(), item("r2"));
        typeIntoFocus("$1ff\n");
        QCOMPARE(refusal(), "“$1ff” is out of range: 0 to $FF");
        QCOMPARE(editor()->text(), "$1ff");
        QVERIFY(pokes_.isEmpty());
        typeIntoFocus("%11\n");
        QCOMPARE(pokes_, QStringList("0:2=03"));
        QCOMPARE(refusal(), "");
    }

    void updatesLeaveAnOpenEditorAlone() {
        inspector_->setRunning(true);
        doubleClickItem(view(), item("r2"));
        typeIntoFocus("4");
        ram_[2] = 9;
        depth_ = 3;
        feed();
        nameRegisters();
        typeIntoFocus("2\n");
        QCOMPARE(pokes_, QStringList("0:2=2a"));

        // Looking at a value in the editor must not write it back once it is stale.
        press(Qt::Key_Return);
        QVERIFY(editor() != nullptr);
        ram_[2] = 1;
        feed();
        press(Qt::Key_Return);
        QCOMPARE(pokes_.size(), 1);
    }

    void highlightsLastUntilTheNextStep() {
        QVERIFY(!isLit("r5"));
        ram_[5] = ram_[0x21] = 1;
        depth_ = 1;
        feed();
        feed();
        QVERIFY(isLit("r5") && isLit("s1") && !isLit("r6") && !isLit("carry"));
        QVERIFY(showsColor(view(), item("r5"), lightTheme().changed));
        applyTheme(darkTheme());
        QTRY_VERIFY(showsColor(view(), item("r5"), darkTheme().changed));
        openTab("Arrays");
        QVERIFY(isLit("Low[#1]") && !isLit("Low[#2]"));
        ram_[6] = 1;
        feed();
        openTab("Registers");
        QVERIFY(!isLit("r5") && isLit("r6"));
    }

    void highlightsFadeWhileRunningAndThenNoTimerRuns() {
        inspector_->setRunning(true);
        bool wasLit = false;
        const auto watching =
            connect(view().model(), &QAbstractItemModel::dataChanged, this, [&] { wasLit |= isLit("r5"); });
        ram_[5] = 1;
        feed();
        disconnect(watching);
        QVERIFY(wasLit);
        QTRY_VERIFY(!isLit("r5"));
        auto& fader = static_cast<CellModel*>(view().model())->fader();
        QTRY_VERIFY(!fader.findChild<QTimer*>()->isActive());
    }

    void opensIntoBits() {
        ram_[controlAddress] = 0x84;
        feed();
        openTab("Control");
        clickItem(view(), item("Ctrl"));
        QVERIFY(!isInSight(view(), item("MODE")));
        press(Qt::Key_Right);
        QVERIFY(isInSight(view(), item("MODE")));
        QCOMPARE(shown("MODE"), "1");
        QVERIFY(item("MODE").data(Qt::ToolTipRole).toString().contains("&lt;b&gt;How"));
        press(Qt::Key_Down);
        press(Qt::Key_Space);
        QVERIFY(isLit("RUN") && isLit("Ctrl") && !isLit("MODE"));
        press(Qt::Key_Down);
        typeIntoFocus("4\n");
        QVERIFY(refusal().contains("0 to 3"));
        typeIntoFocus("2\n");
        QCOMPARE(pokes_, QStringList({"0:64=85", "0:64=89"}));
        QTest::mouseClick(view().viewport(), Qt::LeftButton, {}, {8, view().visualRect(item("Ctrl")).center().y()});
        QVERIFY(!isInSight(view(), item("MODE")));
        openTab("Registers");
        doubleClickItem(view(), item("carry"));
        QCOMPARE(pokes_.back(), "0:64=09");
    }

    void editsSignedAndDoubleCellsButNotFixedOnes() {
        trigger("showDecimal");
        openTab("Control");
        clickItem(view(), item("Delta"));
        typeIntoFocus("-2\n");
        press(Qt::Key_Down);
        typeIntoFocus("0.5\n");
        press(Qt::Key_Down);
        typeIntoFocus("1\n");
        QCOMPARE(pokes_, QStringList({"0:66=fffe", "0:72=3fe0000000000000"}));
        QCOMPARE(shown("Delta"), "-2");
        QCOMPARE(shown("Real"), "0.5");
    }

    void menuNamesTheCell() {
        const Emissions<QString> breaks(*inspector_, &Inspector::breakOnWriteRequested);
        const Emissions<std::vector<std::string>> watches(*inspector_, &Inspector::watchesChanged);
        depth_ = 1;
        feed();
        nameRegisters();
        for (const char* label : {"ch", "total", "r9", "carry"})
            QVERIFY(chooseFromItemMenu(view(), item(label), "Break on Write"));
        QCOMPARE(item("s1").data(CellModel::ExpressionRole), "");
        QCOMPARE(QStringList(breaks.begin(), breaks.end()), QStringList({"ch", "total.w", "r9", "Ctrl"}));
        for (int twice = 0; twice < 2; ++twice) {
            openTab("Arrays");
            QVERIFY(chooseFromItemMenu(view(), item("High[#3]"), "Watch"));
        }
        QCOMPARE(watches.size(), 1U);
        QCOMPARE(rowText(view(), 0), "High[#3]|");
    }

    void keepsItsTabBetweenRuns() {
        openTab("Arrays");
        inspector_->setCells({});
        QCOMPARE(view().model()->rowCount(), 0);
        feed();
        QVERIFY(item("Low[#0]").isValid() && !isLit("Low[#0]"));
        inspector_->setCells({{"CPU", "", GroupStyle::List, {cellAt("A", 0)}}});
        QVERIFY(item("A").isValid());
    }

    void watchesAreAddedEditedAndRemoved() {
        const Emissions<std::vector<std::string>> lists(*inspector_, &Inspector::watchesChanged);
        inspector_->setWatches({"a"});
        QAbstractItemView& list = openTab("Watch");
        clickItem(list, indexIn(list, 1));
        typeIntoFocus(" b + 1 \n");
        doubleClickItem(list, indexIn(list, 0));
        typeIntoFocus("c\n");
        press(Qt::Key_Delete);
        press(Qt::Key_Insert);
        typeIntoFocus("d\n");
        doubleClickItem(list, indexIn(list, 0));
        press(Qt::Key_Backspace);
        press(Qt::Key_Return);
        const std::vector<std::vector<std::string>> expected = {
            {"a", "b + 1"}, {"c", "b + 1"}, {"b + 1"}, {"b + 1", "d"}, {"d"}};
        QVERIFY(lists == expected);
    }

    void watchesShowAndEditValues() {
        inspector_->setWatches({"w", "sum", "bad", "half"});
        QAbstractItemView& list = openTab("Watch");
        const auto read = [&](double w) {
            inspector_->setWatchReadings({{"half", 0.5, {}, ""},
                                          {"w", w, MemoryRange{0, 8, 2}, ""},
                                          {"sum", 300, {}, ""},
                                          {"bad", 0, {}, "unknown name"}});
        };
        read(5);
        QCOMPARE(rowText(list, 0), "w|$0005");
        QCOMPARE(rowText(list, 2), "bad|unknown name");
        QCOMPARE(rowText(list, 3), "half|0.5");
        QVERIFY(!indexIn(list, 1, 1).flags().testFlag(Qt::ItemIsEditable));
        doubleClickItem(list, indexIn(list, 0, 1));
        typeIntoFocus("#-");
        read(6);
        QVERIFY(indexIn(list, 0, 1).data(Qt::BackgroundRole).isValid());
        typeIntoFocus("40000\n");
        QVERIFY(refusal().contains("out of range"));
        typeIntoFocus("#-2\n");
        QCOMPARE(pokes_, QStringList("0:8=fffe"));
        QVERIFY(!indexIn(list, 0, 1).data(Qt::BackgroundRole).isValid());
    }

    void aWatchedArrayEditsItsFirstElement() {
        inspector_->setWatches({"Low"});
        inspector_->setWatchReadings({{"Low", 7, MemoryRange{0, 0x20, 8}, ""}});
        QAbstractItemView& list = openTab("Watch");
        QCOMPARE(rowText(list, 0), "Low|$07");
        doubleClickItem(list, indexIn(list, 0, 1));
        typeIntoFocus("9\n");
        QCOMPARE(pokes_, QStringList("0:32=09"));
    }

    void memoryAsksOnlyForWhatIsShown() {
        const Emissions<MemoryRange> wanted(*inspector_, &Inspector::memoryWanted);
        inspector_->setMemories({{"RAM", {0, 0, 4096}}, {"ROM", {1, 0, 4096}, false}});
        QVERIFY(wanted.empty());
        openTab("Memory");
        QVERIFY(wanted.back().space == 0 && wanted.back().size > 0 && wanted.back().size < 4096);
        const MemoryReading ram{wanted.back(), Bytes(wanted.back().size, 0x11)};
        inspector_->setMemoryReading(ram);
        auto* hex = inspector_->findChild<HexEditor*>();
        QTest::mouseClick(hex->viewport(), Qt::LeftButton, {}, hex->rectOf(3).center());
        typeIntoFocus("ab");
        QCOMPARE(pokes_, QStringList("0:3=ab"));

        QTest::keyClick(inspector_->findChild<QComboBox*>("memoryChoice"), Qt::Key_Down);
        QCOMPARE(wanted.back().space, 1U);
        inspector_->setMemoryReading(ram);
        QVERIFY(hex->isReadOnly() && hex->bytes().bytes.empty());
        openTab("Calls");
        QCOMPARE(inspector_->wantedMemory().size, 0U);
    }

    void callsLeadToTheSource() {
        const Emissions<Location> places(*inspector_, &Inspector::locationActivated);
        inspector_->setCalls({{"fade+5", {"/a/lib.q", 7}, 0x845}, {"0800", {}, 0x800}});
        QAbstractItemView& list = openTab("Calls");
        QCOMPARE(rowText(list, 0), "fade+5|lib.q:7|0845");
        QCOMPARE(rowText(list, 1), "0800|no source|0800");
        clickItem(list, indexIn(list, 0));
        QVERIFY(places == std::vector<Location>({{"/a/lib.q", 7}}));
    }
};

VT_TEST(InspectorTest)

} // namespace vt

#include "inspector_test.moc"
