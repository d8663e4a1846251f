#include "core/targets.h"
#include "tests/support/test.h"
#include "tests/widgets/looks.h"
#include "widgets/panel/front_panel.h"
#include "widgets/panel/knob.h"
#include "widgets/panel/lamp_row.h"
#include "widgets/panel/nameplate.h"
#include "widgets/panel/port_row.h"
#include "widgets/panel/segment_display.h"
#include "widgets/panel/status_strip.h"
#include "widgets/theme/theme.h"

#include <QColorDialog>
#include <QMenu>
#include <QSignalSpy>

namespace vt {

class FrontPanelTest : public QObject {
    Q_OBJECT

    std::unique_ptr<FrontPanel> panel_;
    Panel state_;

    template <typename Part = QWidget>
    Part& part(const char* name) {
        return *panel_->findChild<Part*>(name);
    }
    void send(Micros time = 0) { panel_->setPanel(state_, time); }
    int lampGray(std::size_t light) { return test::grayAt(*panel_, panel_->lampCenter(light)); }

private slots:
    void init() {
        applyTheme(darkTheme());
        state_ = {.lights = Levels{},
                  .display = Digits{},
                  .displayText = {},
                  .knobs = {0, 0, 0, 0},
                  .hasInterruptButton = true,
                  .activity = {{"Serial", 0}, {"USB", 0}, {"EEPROM", 0}},
                  .ports = {}};
        panel_ = std::make_unique<FrontPanel>();
        panel_->resize(430, 270);
        panel_->show();
        send();
        QVERIFY(QTest::qWaitForWindowExposed(panel_.get()));
    }
    void cleanup() { panel_.reset(); }

    void eachLampBrightensWithItsOwnLevel() {
        for (std::size_t light = 0; light < lightCount; ++light) {
            int before = -1;
            state_.lights = Levels{};
            for (const int level : {0, 4, 32, 128, 255}) {
                (*state_.lights)[light] = static_cast<std::uint8_t>(level);
                send();
                QVERIFY(lampGray(light) > before);
                before = lampGray(light);
            }
            QVERIFY(before > 220);
            QVERIFY(lampGray((light + 1) % lightCount) < 70);
        }
    }

    void rampShowsItsCountBetweenItsBounds() {
        state_.ramps[2] = {.count = 128, .low = 64, .high = 192, .running = true, .drivesLight = true};
        send();
        auto& lamps = part<LampRow>("lamps");
        const QRectF track = lamps.rampTrack(2);
        const auto at = [&](double count) {
            return test::grayAt(lamps,
                                QPointF(track.left() + track.width() * count / 255, track.center().y()).toPoint());
        };
        QCOMPARE(at(30), at(225));
        QVERIFY(at(160) > at(225));
        QVERIFY(at(96) > at(160));
    }

    void displayLightsExactlyItsSegments() {
        const Digits digits{0x01, 0x86, 0x5B, 0x74};
        state_.display = digits;
        state_.displayText = "?12h";
        send();
        auto& display = part<SegmentDisplay>("display");
        QCOMPARE(display.accessibleDescription(), "?12h");
        for (std::size_t digit = 0; digit < 4; ++digit)
            for (std::size_t segment = 0; segment < 8; ++segment)
                QCOMPARE(test::colorAt(display, display.segmentCenter(digit, segment).toPoint()).red() > 200,
                         (digits[digit] >> segment & 1) != 0);
        // Segment a is at the top, b at the right and d at the bottom.
        QVERIFY(display.segmentCenter(0, 0).y() < display.segmentCenter(0, 3).y());
        QVERIFY(display.segmentCenter(0, 1).x() > display.segmentCenter(0, 5).x());
    }

    void activityFlashesAndGoesOut() {
        auto& strip = part<StatusStrip>("statusStrip");
        const auto isLit = [&](std::size_t light) {
            return test::grayAt(strip, strip.lightCenter(light).toPoint()) > 150;
        };
        QVERIFY(!isLit(1));
        ++state_.activity[1].count;
        send();
        QVERIFY(isLit(1));
        QVERIFY(!isLit(0));
        QTRY_VERIFY(!isLit(1));
    }

    void repaintsOnlyWhatChanged() {
        const test::PaintCounter paints(*panel_);
        send();
        QCOMPARE(paints.count(), 0);
        const QImage before = panel_->grab().toImage();
        const int afterGrab = paints.count();
        send(12'340'000);
        QCOMPARE(paints.count(), afterGrab + 1);
        QVERIFY(panel_->grab().toImage() != before);
    }

    void knobTurnsByKeysWheelAndMouse() {
        std::pair<std::size_t, int> turned;
        connect(panel_.get(), &FrontPanel::knobTurned, this, [&](std::size_t knob, int value) {
            turned = {knob, value};
        });
        auto& knob = part<Knob>("knob2");
        QTest::keyClick(&knob, Qt::Key_Up);
        // A frame from before the turn must not undo it.
        send();
        QTest::keyClick(&knob, Qt::Key_PageUp);
        QCOMPARE(turned, std::pair(std::size_t{2}, 17));
        test::turnWheel(knob, {9, 9}, 1);
        QCOMPARE(turned.second, 17 + QApplication::wheelScrollLines());
        QTest::mousePress(&knob, Qt::LeftButton, {}, {20, 20});
        QTest::mouseMove(&knob, {20, -300});
        QTest::mouseRelease(&knob, Qt::LeftButton, {}, {20, -300});
        QCOMPARE(turned.second, 255);
    }

    void knobFollowsTheMachineQuietly() {
        const QSignalSpy turns(panel_.get(), &FrontPanel::knobTurned);
        state_.knobs[1] = 77;
        send();
        QCOMPARE(part<Knob>("knob1").value(), 77);
        QVERIFY(turns.isEmpty());
    }

    void buttonsAndLampsSignal() {
        const QSignalSpy interrupts(panel_.get(), &FrontPanel::interruptPressed);
        const QSignalSpy resets(panel_.get(), &FrontPanel::resetPressed);
        std::vector<std::size_t> asked;
        connect(panel_.get(), &FrontPanel::lampClicked, this, [&](std::size_t light) { asked.push_back(light); });
        QTest::mouseClick(&part("interruptButton"), Qt::LeftButton);
        QCOMPARE(interrupts.size(), 1);
        QTest::keyClick(&part("resetButton"), Qt::Key_Space);
        QCOMPARE(resets.size(), 1);
        QTest::mouseClick(panel_->windowHandle(), Qt::LeftButton, {}, panel_->lampCenter(5));
        QTest::keyClick(&part("lamps"), Qt::Key_Right);
        QTest::keyClick(&part("lamps"), Qt::Key_Return);
        QCOMPARE(asked, std::vector<std::size_t>({5, 6}));
    }

    void coloursComeFromPresetsOrADialog() {
        const QSignalSpy changes(panel_.get(), &FrontPanel::lampColorsChanged);
        panel_->findChild<QAction*>("lampPreset2")->trigger();
        QCOMPARE(panel_->lampColors(), lampPresets()[2].colors);
        panel_->lampColorMenu()->findChild<QAction*>("lampColor0")->trigger();
        auto* dialog = panel_->findChild<QColorDialog*>();
        dialog->setCurrentColor(Qt::blue);
        dialog->accept();
        QCOMPARE(changes.size(), 2);
        QVERIFY(!panel_->findChild<QAction*>("lampPreset2")->isChecked());
        (*state_.lights)[0] = 120;
        send();
        const QColor lamp = test::colorAt(*panel_, panel_->lampCenter(0));
        QVERIFY(lamp.blue() > lamp.red() + 40);
        panel_->setLampColors({});
        QCOMPARE(panel_->lampColors(), defaultLampColors());
    }

    void portsReplaceWhatTheMachineLacks() {
        state_ = {};
        state_.ports = {{"OUT", {0, 0xFFFC, 1}, 0x81, false}, {"IN", {3, 0xFFFD, 1}, 0x01, true}};
        send();
        for (const char* name : {"lamps", "display", "knob0", "interruptButton", "statusStrip"})
            QVERIFY2(part(name).isHidden(), name);
        auto& leds = part<PortRow>("OUT");
        auto& switches = part<PortRow>("IN");
        for (std::size_t cell = 0; cell < 8; ++cell)
            QCOMPARE(test::colorAt(leds, leds.cellRect(cell).center().toPoint()).red() > 200, cell == 0 || cell == 7);
        std::vector<Poke> pokes;
        connect(panel_.get(), &FrontPanel::poked, this, [&](const Poke& poke) { pokes.push_back(poke); });
        QTest::mouseClick(&leds, Qt::LeftButton, {}, leds.cellRect(1).center().toPoint());
        QTest::mouseClick(&switches, Qt::LeftButton, {}, switches.cellRect(1).center().toPoint());
        QCOMPARE(pokes.size(), 1U);
        QCOMPARE(pokes[0].space, 3U);
        QCOMPARE(pokes[0].address, 0xFFFDU);
        QCOMPARE(pokes[0].bytes, Bytes{0x41});
    }

    void partsFitWithoutOverlapAtAnySize() {
        for (const QSize size : {panel_->minimumSizeHint(), QSize(1300, 200), QSize(300, 700), QSize(1600, 1000)}) {
            panel_->resize(size);
            QRegion taken;
            for (const QWidget* child : panel_->findChildren<QWidget*>(Qt::FindDirectChildrenOnly)) {
                if (child->isWindow())
                    continue;
                QVERIFY(panel_->rect().contains(child->geometry()));
                QVERIFY(!taken.intersects(child->geometry().adjusted(1, 1, -1, -1)));
                taken += child->geometry();
            }
        }
    }

    void namesTheProgramOfEveryMachine() {
        const auto& plate = part<Nameplate>("nameplate");
        panel_->resize(423, 234);
        for (const Target* target : allTargets()) {
            state_ = target->powerOn({assembleText(*target, target->info().newFileText).bytes, {}, {}, {}})->panel();
            send();
            panel_->setProgramName({});
            QCOMPARE(panel_->accessibleDescription(), "");
            const QImage blank = panel_->grab().toImage();
            panel_->setProgramName("installation.eep");
            QCOMPARE(panel_->programName(), "installation.eep");
            QCOMPARE(plate.shownName(), "installation.eep");
            QVERIFY(panel_->accessibleDescription().contains("installation.eep"));
            QVERIFY(panel_->grab().toImage() != blank);
            QVERIFY(plate.isVisible() && panel_->rect().contains(plate.geometry()));
            for (const QWidget* child : panel_->findChildren<QWidget*>(Qt::FindDirectChildrenOnly))
                QVERIFY(child == &plate || child->isHidden() || !child->geometry().intersects(plate.geometry()));
        }
    }

    void aLongNameIsElidedAndMovesNothing() {
        const auto& plate = part<Nameplate>("nameplate");
        const auto layout = [&] { return std::tuple(panel_->sizeHint(), panel_->minimumSizeHint(), plate.geometry()); };
        const auto before = layout();
        const QString name = "<b>" + QString(200, 'x') + ".q";
        panel_->setProgramName(name);
        QVERIFY(plate.shownName().startsWith("<b>x") && plate.shownName().endsWith("x.q"));
        QVERIFY(plate.shownName().contains(u'…'));
        QVERIFY(plate.toolTip().contains(name.toHtmlEscaped()));
        const test::PaintCounter paints(*panel_);
        panel_->setProgramName(name);
        QCOMPARE(paints.count(), 0);
        QVERIFY(layout() == before);
    }

    void followsTheTheme() {
        QCOMPARE(test::colorAt(part("lamps"), {0, 0}), darkTheme().window);
        applyTheme(lightTheme());
        QTRY_COMPARE(test::colorAt(part("lamps"), {0, 0}), lightTheme().window);
    }
};

VT_TEST(FrontPanelTest)

} // namespace vt

#include "front_panel_test.moc"
