#include "tests/support/item_views.h"
#include "widgets/breakpoints/breakpoint_dialog.h"
#include "widgets/breakpoints/breakpoint_list.h"

#include <QComboBox>
#include <QCompleter>
#include <QLabel>
#include <QLineEdit>
#include <QSpinBox>

namespace vt {

using namespace test;

class BreakpointListTest : public QObject {
    Q_OBJECT

    std::unique_ptr<BreakpointList> list_;
    QAbstractItemView* view_ = nullptr;
    std::vector<Breakpoint> breakpoints_;

    static BreakpointContext context(bool isController) {
        auto program = std::make_shared<Program>();
        program->files = {std::make_shared<SourceFile>("/a/show.q", "top:\nfade:\n")};
        program->symbols = {{"top", SymbolKind::Label, 0, {0, 0, 3}}, {"fade", SymbolKind::Label, 4, {0, 5, 4}}};
        return {"/a/show.q", program, isController,
                [](const QString& text) { return text.contains("oops") ? "unknown name <oops>" : QString(); }};
    }

    static Breakpoint make(int id, BreakKind kind, const std::string& subject = {}) {
        Breakpoint breakpoint;
        breakpoint.id = id;
        breakpoint.kind = kind;
        breakpoint.path = "/a/show.q";
        breakpoint.line = kind == BreakKind::Line ? 14 : 0;
        breakpoint.subject = subject;
        return breakpoint;
    }

    static BreakpointDialog* dialog() { return qobject_cast<BreakpointDialog*>(QApplication::activeModalWidget()); }
    static bool dialogIsUp() {
        return dialog() != nullptr && QTest::qWaitFor([] { return QApplication::activeWindow() == dialog(); });
    }
    static QString mistake() { return dialog()->findChild<QLabel*>("breakpointMistake")->text(); }
    bool open(const char* action) const {
        list_->findChild<QAction*>(action)->trigger();
        return dialogIsUp();
    }
    static void fill(const char* field, std::string_view keys) {
        auto* widget = dialog()->findChild<QWidget*>(field);
        QVERIFY(widget->isVisible());
        widget->setFocus();
        QTest::keyClick(widget, Qt::Key_A, Qt::ControlModifier);
        typeIntoFocus(keys);
    }

private slots:
    void init() {
        list_ = std::make_unique<BreakpointList>();
        view_ = list_->findChild<QAbstractItemView*>("breakpointTable");
        breakpoints_ = {make(1, BreakKind::Line), make(2, BreakKind::Label, "fade"), make(3, BreakKind::Write, "n.w")};
        list_->setContext(context(true));
        list_->setBreakpoints(breakpoints_);
        QVERIFY(showChecked(*list_, {700, 160}));
    }
    void cleanup() { list_.reset(); }

    void describesEach() {
        breakpoints_[0].condition = "n > 2";
        breakpoints_[0].fromHit = 3;
        breakpoints_[0].logMessage = "n={n}";
        breakpoints_.push_back(make(4, BreakKind::Light));
        breakpoints_.emplace_back(make(5, BreakKind::Write, "{E:#$0100}")).length = 64;
        list_->setBreakpoints(breakpoints_);
        list_->setStatuses({{2, 0, "no such label"}, {1, 12, ""}});
        QCOMPARE(rowText(*view_, 0), "Line 14|show.q|12|if n > 2, from hit 3, log “n={n}”");
        QCOMPARE(rowText(*view_, 1), "Label fade|show.q||no such label");
        QCOMPARE(rowText(*view_, 2), "Write to n.w|show.q||");
        QCOMPARE(rowText(*view_, 3), "Light 1 crosses 128|show.q||");
        QCOMPARE(rowText(*view_, 4), "Write to EEPROM $0100 to $013F|show.q||");
    }

    void onlyAnEnabledBreakpointHasAProblem() {
        list_->setStatuses({{1, 0, "unknown name <b>"}});
        QVERIFY(indexIn(*view_, 0, 3).data(Qt::ToolTipRole).toString().contains("Cannot fire: unknown name &lt;b&gt;"));
        QVERIFY(indexIn(*view_, 0, 3).data(Qt::DecorationRole).isValid());
        breakpoints_[0].enabled = false;
        list_->setBreakpoints(breakpoints_);
        QCOMPARE(rowText(*view_, 0), "Line 14|show.q||");
        QVERIFY(!indexIn(*view_, 0, 3).data(Qt::DecorationRole).isValid());
    }

    void enablesAndRemoves() {
        const Emissions<Breakpoint> updates(*list_, &BreakpointList::updateRequested);
        const Emissions<std::vector<int>> removals(*list_, &BreakpointList::removeRequested);
        const QRect first = view_->visualRect(indexIn(*view_, 0));
        QTest::mouseClick(view_->viewport(), Qt::LeftButton, {}, {first.left() + 9, first.center().y()});
        clickItem(*view_, indexIn(*view_, 1, 3));
        clickItem(*view_, indexIn(*view_, 2, 3), Qt::ShiftModifier);
        QTest::keyClick(view_, Qt::Key_Space);
        for (Breakpoint& breakpoint : breakpoints_)
            breakpoint.enabled = false;
        QVERIFY(updates == breakpoints_);
        QTest::keyClick(view_, Qt::Key_Delete);
        list_->removeAllAction()->trigger();
        QVERIFY(removals == std::vector<std::vector<int>>({{2, 3}, {1, 2, 3}}));
        list_->setBreakpoints({});
        QTest::keyClick(view_, Qt::Key_Delete);
        QVERIFY(removals.size() == 2 && !list_->removeAllAction()->isEnabled());
    }

    void activationGoesToTheSourceOrElseEdits() {
        const Emissions<Location> places(*list_, &BreakpointList::locationActivated);
        doubleClickItem(*view_, indexIn(*view_, 0, 3));
        QTest::keyClick(view_, Qt::Key_Down);
        QTest::keyClick(view_, Qt::Key_Return);
        QVERIFY(places == std::vector<Location>({{"/a/show.q", 14}, {"/a/show.q", 2, 1, 4}}));
        doubleClickItem(*view_, indexIn(*view_, 2, 3));
        QVERIFY(dialogIsUp());
        QVERIFY(dialog()->breakpoint() == breakpoints_[2]);
    }

    void addsALabelByCompletion() {
        const Emissions<Breakpoint> added(*list_, &BreakpointList::addRequested);
        QVERIFY(open("breakAtLabel"));
        typeIntoFocus("fadd\n");
        QCOMPARE(mistake(), "The program has no label 'fadd'; did you mean 'fade'?");
        fill("breakLabel", "F");
        QWidget* popup = dialog()->findChild<QCompleter*>()->popup();
        QTRY_VERIFY(popup->isVisible());
        QTest::keyClick(popup, Qt::Key_Down);
        QTest::keyClick(popup, Qt::Key_Return);
        QVERIFY(added == std::vector({make(0, BreakKind::Label, "fade")}));
    }

    void checksExpressions() {
        const Emissions<Breakpoint> updates(*list_, &BreakpointList::updateRequested);
        clickItem(*view_, indexIn(*view_, 0, 3));
        QTest::keyClick(view_, Qt::Key_Return, Qt::ControlModifier);
        QVERIFY(dialogIsUp());
        typeIntoFocus("oops\n");
        QCOMPARE(mistake(), "unknown name <oops>");
        fill("breakCondition", "n = 0");
        fill("breakFromHit", "5");
        fill("breakLog", "{n} {oops}\n");
        QCOMPARE(mistake(), "In {oops}: unknown name <oops>");
        fill("breakLog", "{{R:#5}\n");
        QVERIFY(mistake().contains("not closed") && updates.empty());
        fill("breakLog", "at {{R:#5}}\n");
        breakpoints_[0].condition = "n = 0";
        breakpoints_[0].fromHit = 5;
        breakpoints_[0].logMessage = "at {{R:#5}}";
        QVERIFY(updates == std::vector({breakpoints_[0]}));
    }

    void anotherProgramsNamesAreNotJudged() {
        breakpoints_[1].path = "/a/other.q";
        breakpoints_[1].subject = "elsewhere";
        breakpoints_[1].condition = "oops";
        const Emissions<Breakpoint> updates(*list_, &BreakpointList::updateRequested);
        list_->edit(breakpoints_[1]);
        QVERIFY(dialogIsUp());
        typeIntoFocus("\n");
        QVERIFY(updates == std::vector({breakpoints_[1]}));
    }

    void addsWritesRangesAndLights() {
        const Emissions<Breakpoint> added(*list_, &BreakpointList::addRequested);
        QVERIFY(open("breakOnWrite"));
        typeIntoFocus("\n");
        QCOMPARE(mistake(), "Name the place to watch");
        typeIntoFocus("Gain");
        fill("breakLength", "4\n");
        QVERIFY(open("breakOnEeprom"));
        fill("breakFirstAddress", "8c0\n");
        QVERIFY(mistake().contains("before the first"));
        fill("breakLastAddress", "8ff\n");
        QVERIFY(open("breakOnLight"));
        fill("breakLight", "8");
        fill("breakLevel", "200\n");

        std::vector expected = {make(0, BreakKind::Write, "Gain"), make(0, BreakKind::Write, "{E:#$08C0}"),
                                make(0, BreakKind::Light)};
        expected[0].length = 4;
        expected[1].length = 64;
        expected[2].light = 7;
        expected[2].level = 200;
        QVERIFY(added == expected);
        for (const Breakpoint& breakpoint : expected)
            QVERIFY(BreakpointDialog(breakpoint, context(true)).breakpoint() == breakpoint);
    }

    void offersOnlyWhatTheMachineHas() {
        list_->setContext(context(false));
        QVERIFY(!list_->findChild<QAction*>("breakOnLight")->isVisible());
        QVERIFY(open("breakAtLabel"));
        QCOMPARE(dialog()->findChild<QComboBox*>()->count(), 2);
        list_->setContext({});
        QVERIFY(!list_->findChild<QAction*>("breakAtLabel")->isEnabled());
    }
};

VT_TEST(BreakpointListTest)

} // namespace vt

#include "breakpoint_list_test.moc"
