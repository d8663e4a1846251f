// Follows docs/tutorial.md. Every word of it stands here, in order, before the code that does and checks what it says.
#include "app/ide/documents/source_document.h"
#include "app/ide/documents/workspace.h"
#include "app/ide/window/ide.h"
#include "tests/app/ide/window/ide_driver.h"
#include "tests/support/test.h"
#include "widgets/editor/code_editor.h"
#include "widgets/editor/completion_list.h"
#include "widgets/editor/gutter.h"
#include "widgets/help/help_view.h"
#include "widgets/inspectors/cell_model.h"
#include "widgets/inspectors/cell_view.h"
#include "widgets/panel/front_panel.h"
#include "widgets/problems/problem_list.h"
#include "widgets/theme/theme.h"
#include "widgets/timeline/timeline_view.h"

#include <QApplication>
#include <QLabel>
#include <QtTest/qtest_widgets.h>

using namespace vt;
using test::IdeDriver;

/// The next words of the tutorial must be these, and all before them must have worked.
#define READ(words)                                                                                                    \
    do {                                                                                                               \
        QVERIFY(!QTest::currentTestFailed());                                                                          \
        const QString expected = QString(words).simplified();                                                          \
        QCOMPARE(unread_.left(expected.size()), expected);                                                             \
        unread_ = unread_.mid(expected.size()).trimmed();                                                              \
    } while (false)

class TutorialTest : public QObject {
    Q_OBJECT

    std::unique_ptr<IdeDriver> ide_;
    QString unread_;

    const Views& views() const { return ide_->window->ide().views; }
    int brightness(std::size_t light) const {
        return views()
            .panel->grab(QRect(views().panel->lampCenter(light), QSize(1, 1)))
            .toImage()
            .pixelColor(0, 0)
            .value();
    }
    bool laneIsLit(std::size_t light, Micros time) const {
        const QImage image = views().timeline->grab().toImage();
        const QColor color = image.pixelColor(views().timeline->pointAt(light, time) * image.devicePixelRatio());
        return color.hsvSaturation() > 90 && color.value() > 70;
    }
    void photograph(const QString& name) const {
        const bool wantsLight = name.endsWith("light");
        if (wantsLight)
            ide_->find<QAction>("lightTheme")->trigger();
        ide_->screenshot(name);
        if (wantsLight)
            ide_->find<QAction>("darkTheme")->trigger();
    }

    void watch() {
        const IdeDriver& ide = *ide_;
        READ("Start the IDE with `scripts/run`. The first time, it opens `chase.q` and plays it;");
        ide.window->start({}, false);
        QTRY_VERIFY(ide.is(RunState::Running) && ide.currentTab() == "chase.q");
        READ("**Examples > Chase** brings it back at any time.");
        ide.press("Ctrl+W");
        ide.choose("Chase");
        QTRY_VERIFY(ide.is(RunState::Running) && ide.currentTab() == "chase.q" && ide.machine().time() > 500'000);
        photograph("running-dark");

        READ("The front panel shows the eight lights. Under each lamp are its level and the ramp that drives it.");
        QVERIFY(IdeDriver::shows(ide.find("lamps")) && ide.machine().panel().ramps[0] != Ramp());
        READ("The timeline at the bottom has a lane for each light: left of the playhead is what happened, right of "
             "it what will happen.");
        QVERIFY(IdeDriver::shows(views().timeline) && views().timeline->mapTo(ide.window.get(), QPoint()).y() > 500);
        // The comet's head takes 110 ms from lamp to lamp.
        for (std::size_t light = 0; light < lightCount; ++light)
            QTRY_VERIFY(laneIsLit(light, light * 110'000 + 70'000));
        READ("The slider in the tool bar sets the speed, from one instruction a second to unlimited.");
        const RunController& controller = ide.window->ide().controller;
        QWidget* slider = ide.find("speedSlider");
        ide.press("F6");
        QTest::keyClick(slider, Qt::Key_Home);
        QVERIFY((controller.speed() == Speed{Speed::Kind::Instructions, 1}));
        QTest::keyClick(slider, Qt::Key_End);
        QCOMPARE(controller.speed().kind, Speed::Kind::Unlimited);
        READ("A double click on it returns to real time.");
        QTest::mouseDClick(slider, Qt::LeftButton);
        QVERIFY(controller.speed() == Speed());
        ide.press("F5");

        READ("**View > Theme** switches between dark and light.");
        for (const bool dark : {false, true}) {
            ide.choose(dark ? "Dark" : "Light");
            QTRY_COMPARE(themeOf(ide.window->palette()).isDark, dark);
        }
        READ("**View > Layout** arranges the views for writing, debugging or watching.");
        for (const auto& [layout, view] :
             {std::pair{"Writing", "listingTable"}, {"Watching", "treeView"}, {"Debugging", "inspector"}}) {
            QVERIFY(!IdeDriver::shows(ide.find(view)));
            ide.choose(layout);
            QTRY_VERIFY(IdeDriver::shows(ide.find(view)));
        }
    }

    void breakAndStep() {
        const IdeDriver& ide = *ide_;
        const int ignite = ide.lineWith("ignite:");
        READ("Choose **Debug > Break at Label**, type `ignite` and press Enter.");
        ide.whenAsked([&](QWidget*) { ide.type("ignite\n"); });
        ide.choose("breakAtLabel");
        READ("A red disc marks that label.");
        const Gutter& gutter = ide.editor().gutter();
        QTRY_COMPARE(gutter.breakpoints().size(), 1U);
        QVERIFY(gutter.breakpoints()[0].line == ignite && gutter.isLive(gutter.breakpoints()[0].id));
        READ("The show pauses as it calls the subroutine, and an arrow marks the next instruction.");
        QTRY_VERIFY(ide.isAt(ignite) && ide.machine().callDepth() == 1);
        READ("A click in the margin, or F9, sets a breakpoint on a line instead.");
        ide.goToLine(ignite + 2);
        const QRect cell = ide.editor().cellAt(ide.editor().caret());
        QTest::mouseClick(ide.editor().viewport(), Qt::LeftButton, {}, {6, cell.center().y()});
        QCOMPARE(gutter.breakpoints().size(), 2U);
        ide.press("F9");
        QCOMPARE(gutter.breakpoints().size(), 1U);

        READ("Press Ctrl+Shift+F5 to start the show again. It pauses at `ignite` with every lamp dark.");
        ide.press("Ctrl+Shift+F5");
        QTRY_VERIFY(ide.isAt(ignite) && ide.machine().lights() == Levels{});
        READ("The source calls register 0 `lamp`, so the inspector does too. It holds the number of the lamp to light "
             "next, counted from 0.");
        auto* registers = ide.find<CellView>("cellsRegisters");
        const QModelIndex lamp = registers->model()->index(0, 0);
        QVERIFY(IdeDriver::shows(registers->viewport()) && lamp.data(CellModel::LabelRole) == "lamp");
        QCOMPARE(ide.valueOf("lamp"), 0);
        const int dark = brightness(5);
        READ("Double-click its value, type `5` and press Enter.");
        QTest::mouseClick(registers->viewport(), Qt::LeftButton, {}, registers->visualRect(lamp).center());
        QTest::mouseDClick(registers->viewport(), Qt::LeftButton, {}, registers->visualRect(lamp).center());
        ide.type("5\n");
        QTRY_COMPARE(lamp.data().toString(), "5");
        READ("Press F10. The instruction runs, and a line under the inspector tells what it changed: `MAGCount[#5]`, "
             "on the **Arrays** tab, is now 255, and the sixth lamp lights up.");
        ide.press("F10");
        QTRY_VERIFY(ide.isAt(ignite + 1) && IdeDriver::shows(ide.find("changeLine")));
        QVERIFY2(ide.find<QLabel>("changeLine")
                     ->text()
                     .contains(QRegularExpression("^<nobr>Arrays: <a[^>]*>MAGCount\\[#5\\]</a> 0 → 255")),
                 qPrintable(ide.find<QLabel>("changeLine")->text()));
        QTRY_VERIFY(brightness(5) > dark + 100);
        photograph("paused-light");
        // Stepping has tests of its own; doing it here would take the reader off the path.
        READ("F11 would follow a `CALL`, and Shift+F11 runs to the end of a subroutine.");
        QCOMPARE(ide.find<QAction>("stepInto")->shortcut(), QKeySequence("F11"));
        QCOMPARE(ide.find<QAction>("stepOut")->shortcut(), QKeySequence("Shift+F11"));
        READ("Press F5. The comet carries on from there, and the show pauses at `ignite` again.");
        ide.press("F5");
        QTRY_VERIFY(ide.isAt(ignite));
        QCOMPARE(ide.valueOf("lamp"), 6);
    }

    void goBack() {
        const IdeDriver& ide = *ide_;
        READ("Press Ctrl+F11 a few times: each press undoes a line.");
        for (const char* line : {"right:", "JLT", "INC     lamp"}) {
            ide.press("Ctrl+F11");
            QTRY_VERIFY(ide.isAt(ide.lineWith(line)));
        }
        READ("Ctrl+F5 runs backwards to the breakpoint before.");
        ide.press("Ctrl+F5");
        QTRY_VERIFY(ide.isAt(ide.lineWith("ignite:")) && ide.machine().time() < 100'000);
        READ("Or drag the playhead in the timeline; the lamps, registers and consoles all show that moment.");
        const QPoint onRuler(views().timeline->pointAt(0, 3'000'000).x(), 4);
        QTest::mousePress(views().timeline, Qt::LeftButton, {}, onRuler + QPoint(20, 0));
        QTest::mouseMove(views().timeline, onRuler);
        QTest::mouseRelease(views().timeline, Qt::LeftButton, {}, onRuler);
        QTRY_VERIFY(ide.is(RunState::Paused) && std::abs(double(ide.machine().time()) - 3e6) < 5e4);
        QCOMPARE(ide.find<CellView>("cellsRegisters")->model()->index(1, 0).data().toDouble(), ide.valueOf("laps"));
        QVERIFY(ide.valueOf("laps") >= 2 && brightness(std::size_t(ide.valueOf("lamp"))) > 200);
        READ("Click a lamp. The cursor goes to the instruction that is responsible for its level.");
        ide.goToLine(1);
        QWidget* lamps = ide.find("lamps");
        QTest::mouseClick(lamps, Qt::LeftButton, {}, lamps->mapFrom(views().panel, views().panel->lampCenter(3)));
        QTRY_VERIFY(ide.editor().text(ide.workspace().currentSource()->cursor().line - 1).contains("[lamp]"));
    }

    void makeAMistake() {
        const IdeDriver& ide = *ide_;
        READ("Choose **Debug > Remove All Breakpoints**.");
        ide.choose("removeAllBreakpoints");
        QVERIFY(ide.editor().gutter().breakpoints().empty());
        READ("Put the cursor at the end of the line above `JMP lap`, press Enter and type `BRAEK`.");
        const int added = ide.lineWith("JMP     lap");
        ide.goToLine(added - 1);
        ide.press("End");
        ide.type("\nBRAEK");
        READ("It is underlined at once, and **Problems** lists it.");
        QTRY_VERIFY(ide.editor().send(CodeEditor::SCI_INDICATORALLONFOR, ide.editor().caret() - 2) != 0);
        QTRY_VERIFY(IdeDriver::shows(views().problems->viewport()) && views().problems->model()->rowCount() == 1);
        READ("With the cursor at the end of the word, press Ctrl+Space and then Tab to take the suggestion, `BREAK`.");
        ide.press("Ctrl+Space");
        QTRY_VERIFY(ide.editor().completion().isVisible());
        photograph("completion-dark");
        ide.press("Tab");
        QCOMPARE(ide.editor().text(added - 1).trimmed(), "BREAK");
        QTRY_COMPARE(views().problems->model()->rowCount(), 0);
        READ("A run keeps the code that it started with, so press Ctrl+Shift+F5 to restart.");
        QTRY_VERIFY(ide.status().contains("edited since it started"));
        ide.press("Ctrl+Shift+F5");
        READ("After one lap the show pauses on your `BREAK`, and F5 carries on.");
        QTRY_VERIFY_WITH_TIMEOUT(ide.isAt(added), 20'000);
        QVERIFY(ide.machine().halt() == Halt::Break && ide.valueOf("laps") == 1);
        ide.press("F5");
        QTRY_VERIFY(ide.is(RunState::Running) && ide.valueOf("laps") == 2);
    }

    void writeAShow() {
        const IdeDriver& ide = *ide_;
        READ("Press Shift+F5 to stop, then Ctrl+N, and replace the text with this: ```");
        ide.press("Shift+F5");
        ide.press("Ctrl+N");
        ide.press("Ctrl+A");
        const QString show =
            "top: MXOR Intensity,#255,#%01010101\nWAIT #25\nMXOR Intensity,#255,#%10101010\nWAIT #25\nJMP top\n";
        READ(show + "```");
        ide.type(show);
        QCOMPARE(ide.editor().text().simplified(), show.simplified());
        READ("The timeline draws the show before you run it.");
        // Light 1 is on for the first half of each second.
        QTRY_VERIFY(laneIsLit(0, 2'250'000) && !laneIsLit(0, 2'750'000));
        QVERIFY(ide.frame().state == RunState::Ready);
        READ("Press F5, then switch on **Live Edit** (Ctrl+L) and change a `25`: the lamps take up the new rhythm "
             "without starting again.");
        ide.press("F5");
        ide.press("Ctrl+L");
        QTRY_VERIFY(ide.is(RunState::Running) && ide.machine().time() > 700'000);
        ide.goToLine(2);
        for (const char* key : {"End", "Left", "Shift+Left"})
            ide.press(key);
        const std::uint64_t run = ide.frame().run;
        ide.type("7");
        QTRY_VERIFY(ide.frame().run != run && ide.is(RunState::Running));
        QVERIFY(ide.machine().time() > 700'000);
        // Now for every other second.
        QTRY_VERIFY(laneIsLit(0, 2'750'000) && !laneIsLit(0, 3'250'000));
        READ("Mind the `#`: without it, `WAIT 25` reads register 25.");
        QCOMPARE(assembleText(ide.editor().target(), " WAIT 25").bytes,
                 assembleText(ide.editor().target(), " WAIT 25.b").bytes);

        READ("Hover over an instruction for its help, or press F1 on it.");
        const QPoint wait = ide.editor().cellAt(long(ide.editor().utf8().find("WAIT")) + 1).center();
        for (const QPoint& step : {wait + QPoint(200, 200), wait})
            QTest::mouseMove(ide.window->windowHandle(), ide.editor().viewport()->mapTo(ide.window.get(), step));
        const auto* card = ide.workspace().currentSource()->findChild<QLabel*>("hoverCard");
        QTRY_VERIFY(card->isVisible() && card->text().contains("WAIT"));
        ide.press("Home");
        ide.press("F1");
        QTRY_VERIFY(ide.window->findChild<HelpView*>() != nullptr && ide.window->findChild<HelpView*>()->isVisible());
    }

private slots:
    void isTrueWordForWord() {
        QFile file(test::projectPath("docs/tutorial.md").c_str());
        QVERIFY(file.open(QFile::ReadOnly));
        // Headings, pictures and the closing links ask nothing of the reader.
        unread_ = QString(file.readAll())
                      .section("## Where next", 0, 0)
                      .remove(QRegularExpression("^[#!].*$", QRegularExpression::MultilineOption))
                      .simplified();
        ide_ = std::make_unique<IdeDriver>();
        READ("In ten minutes you will watch a show, stop it, change it, travel back through it and write one of your "
             "own.");
        for (const auto part : {&TutorialTest::watch, &TutorialTest::breakAndStep, &TutorialTest::goBack,
                                &TutorialTest::makeAMistake, &TutorialTest::writeAShow}) {
            (this->*part)();
            if (QTest::currentTestFailed())
                return;
        }
        QCOMPARE(unread_, "");
    }
    void cleanup() { ide_.reset(); }
};

VT_TEST(TutorialTest)
#include "tutorial_test.moc"
