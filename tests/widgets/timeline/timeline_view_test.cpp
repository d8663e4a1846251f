#include "tests/support/test.h"
#include "tests/widgets/looks.h"
#include "widgets/panel/nameplate.h"
#include "widgets/theme/theme.h"
#include "widgets/timeline/timeline_view.h"

#include <QToolButton>
#include <QToolTip>

#include <bit>

namespace vt {

class TimelineViewTest : public QObject {
    Q_OBJECT

    static constexpr Micros second = 1'000'000;
    static constexpr Micros frame = 16'667;

    std::unique_ptr<TimelineView> view_;
    std::vector<TimeWindow> windows_;
    std::vector<Micros> seeks_;
    std::vector<std::pair<std::size_t, Micros>> questions_;

    const TimeAxis& axis() const { return view_->axis(); }
    bool isNear(Micros a, Micros b) const { return std::abs(axis().xOf(a) - axis().xOf(b)) <= 1; }
    QPoint inRow(const QRect& row, Micros time) const { return {view_->pointAt(0, time).x(), row.center().y()}; }
    QColor colorAt(QPoint point) { return test::colorAt(*view_, point); }
    void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {}) { QTest::keyClick(view_.get(), key, modifiers); }
    void drag(QPoint from, QPoint to) {
        QTest::mousePress(view_.get(), Qt::LeftButton, {}, from);
        QTest::mouseMove(view_.get(), to);
        QTest::mouseRelease(view_.get(), Qt::LeftButton, {}, to);
    }
    void play(Micros from, Micros step, Micros frames) {
        for (Micros now = from; now <= from + step * frames; now += step)
            view_->setPlayhead(now, now, true);
    }
    static std::shared_ptr<Timeline> darkShow(const TimeWindow& window) {
        auto timeline = std::make_shared<Timeline>();
        timeline->window = window;
        timeline->columns.resize(window.columns);
        return timeline;
    }

private slots:
    void init() {
        applyTheme(darkTheme());
        view_ = std::make_unique<TimelineView>();
        windows_.clear();
        seeks_.clear();
        questions_.clear();
        connect(view_.get(), &TimelineView::windowWanted, this,
                [this](const TimeWindow& window) { windows_.push_back(window); });
        connect(view_.get(), &TimelineView::seekRequested, this, [this](Micros time) { seeks_.push_back(time); });
        connect(view_.get(), &TimelineView::explainRequested, this,
                [this](std::size_t light, Micros time) { questions_.emplace_back(light, time); });
        view_->resize(1300, 170);
        view_->show();
        QVERIFY(QTest::qWaitForWindowExposed(view_.get()));
    }
    void cleanup() { view_.reset(); }

    void asksForDataOnlyWhileShown() {
        QCOMPARE(windows_.size(), 1U);
        QCOMPARE(axis().span(), 10e6);
        QVERIFY(windows_[0].end() > 10 * second);
        view_->hide();
        QCOMPARE(windows_.back().columns, 0U);
        play(0, second, 100);
        QCOMPARE(windows_.size(), 2U);
        view_->show();
        QVERIFY(windows_.back().start <= 100 * second && windows_.back().end() > 100 * second);
    }

    void windowsSuitEveryZoom() {
        for (TimeAxis at{.start = 123'456'789, .scale = TimeAxis::finest, .width = 1200}; at.scale < TimeAxis::coarsest;
             at.setScale(at.scale * 1.3, 0)) {
            const TimeWindow window = at.wantedWindow();
            const double pixels = static_cast<double>(window.columnTime) / at.scale;
            QVERIFY(std::has_single_bit(window.columnTime) && window.start % window.columnTime == 0);
            QVERIFY(pixels >= 1 && pixels < 2);
            TimeAxis later = at;
            later.pan(240);
            QVERIFY(at.isServedBy(window) && later.isServedBy(window));
        }
    }

    void aFlashShowsAtAnyZoom() {
        view_->setPlayhead(9 * second, 9 * second, false);
        auto timeline = darkShow({.start = 4'096'000, .columnTime = 64, .columns = 2000});
        timeline->columns[1001].lights.high[3] = 255;
        view_->setTimeline(timeline);
        const auto flashes = [this](std::size_t light) {
            const QPoint point = view_->pointAt(light, 4'096'000 + 1001 * 64);
            return std::ranges::any_of(std::array{-1, 0, 1}, [&](int dx) {
                return colorAt(point + QPoint(dx, 0)) == defaultLampColors()[light];
            });
        };
        for (int zoom = 0; zoom < 5; ++zoom) {
            QVERIFY(flashes(3));
            QVERIFY(!flashes(2) && !flashes(4));
            test::turnWheel(*view_, view_->pointAt(0, 0), -1);
        }
    }

    void heightIsLevelAndTheFutureIsDimmer() {
        auto timeline = darkShow(windows_.back());
        for (TimelineColumn& column : timeline->columns)
            column.lights.low = column.lights.high = {255, 40, 0};
        view_->setTimeline(timeline);
        view_->setPlayhead(3 * second, 3 * second, false);
        const QColor full = colorAt(view_->pointAt(0, second));
        QVERIFY(full.red() > 2 * full.blue());
        QVERIFY(colorAt(view_->pointAt(0, 5 * second)).red() < full.red() - 40);
        QCOMPARE(colorAt(view_->pointAt(1, second)), darkTheme().base);
        QVERIFY(colorAt({view_->pointAt(1, second).x(), view_->rows().lane(1).bottom() - 1}).red() > 120);
        LampColors blue;
        blue.fill(QColor(0x4080FF));
        view_->setLampColors(blue);
        QVERIFY(colorAt(view_->pointAt(0, second)).blue() > 120);
        applyTheme(lightTheme());
        QTRY_COMPARE(colorAt(view_->pointAt(2, second)), lightTheme().base);
    }

    void marksHaveTheirRows() {
        auto timeline = darkShow(windows_.back());
        timeline->columns[second / timeline->window.columnTime].traffic = 1;
        timeline->marks = {{2 * second, MarkKind::Display, "<b>1"},
                           {3 * second, MarkKind::Break, ""},
                           {3 * second + 1, MarkKind::Input, "Knob"},
                           {5 * second, MarkKind::Fault, "stack"},
                           {7 * second, MarkKind::End, ""}};
        view_->setTimeline(timeline);
        view_->setPlayhead(9 * second, 9 * second, false);
        const TimelineRows& rows = view_->rows();
        QVERIFY(rows.instructions.isEmpty());
        QCOMPARE(colorAt(inRow(rows.events, 3 * second)), darkTheme().warning);
        QCOMPARE(colorAt(inRow(rows.events, 5 * second)), darkTheme().error);
        QCOMPARE(colorAt(inRow(rows.events, 7 * second)), darkTheme().success);
        QVERIFY(colorAt(inRow(rows.traffic, second) - QPoint(0, 2)) != darkTheme().raised);
        QCOMPARE(colorAt(inRow(rows.display, second)), darkTheme().raised);
        const QPoint text = inRow(rows.display, 4 * second);
        QVERIFY(colorAt(text) != darkTheme().raised);
        QHelpEvent help(QEvent::ToolTip, text, view_->mapToGlobal(text));
        QApplication::sendEvent(view_.get(), &help);
        QVERIFY(QToolTip::text().contains("&lt;b&gt;1"));

        timeline = darkShow(windows_.back());
        timeline->marks = {{second, MarkKind::Instruction, "WAIT #25"}};
        view_->setTimeline(timeline);
        QVERIFY(!rows.instructions.isEmpty());
        QVERIFY(colorAt(inRow(rows.instructions, 4 * second)) != darkTheme().raised);
    }

    void zoomsAboutThePointerFromMicrosecondsToDays() {
        const QPoint pointer = view_->pointAt(2, 6 * second);
        const Micros under = axis().timeAt(pointer.x() - view_->rows().lanes.left());
        test::turnWheel(*view_, pointer, 60);
        QCOMPARE(axis().scale, 1.0);
        QCOMPARE(view_->pointAt(2, under), pointer);
        QTRY_COMPARE(windows_.back().columnTime, 1U);
        for (int i = 0; i < 40; ++i)
            press(Qt::Key_Minus);
        QVERIFY(axis().span() > 24 * 3600e6);
        view_->setPlayhead(second, 28'800 * second, false);
        QTest::mouseClick(view_->findChild<QToolButton*>("timelineFit"), Qt::LeftButton);
        QVERIFY(axis().shows(0) && axis().shows(28'800 * second) && !axis().shows(36'000 * second));
    }

    void followsUntilPanned() {
        play(0, frame, 1200);
        QCOMPARE(axis().span(), 10e6);
        QVERIFY(std::abs(axis().xOf(1200 * frame) - axis().width / 3) < 1);
        const double start = axis().start;
        drag({900, 60}, {1000, 60});
        play(1200 * frame, frame, 60);
        QCOMPARE(axis().start, start - 100 * axis().scale);
        QVERIFY(seeks_.empty() && questions_.empty());
        press(Qt::Key_F);
        QVERIFY(std::abs(axis().xOf(1260 * frame) - axis().width / 3) < 1);
        view_->setPlayhead(500 * second, 900 * second, false);
        QVERIFY(axis().shows(500 * second));
    }

    void widensForAFastShowAndComesBack() {
        play(0, 1000 * frame, 40);
        QVERIFY(axis().span() > 1000e6);
        view_->setPlayhead(700 * second, 700 * second, false);
        QCOMPARE(axis().span(), 10e6);
        QVERIFY(axis().shows(700 * second));
    }

    void seeksByRulerPlayheadAndKeys() {
        view_->setPlayhead(2 * second, 8 * second, false);
        drag(inRow(view_->rows().ruler, 4 * second), inRow(view_->rows().ruler, 6 * second));
        QVERIFY(isNear(seeks_.front(), 4 * second) && isNear(seeks_.back(), 6 * second));
        drag(view_->pointAt(4, 6 * second), {-50, 60});
        QCOMPARE(seeks_.back(), 0U);
        view_->setPlayhead(2 * second, 8 * second, false);
        press(Qt::Key_Right);
        QVERIFY(seeks_.back() > 2 * second && seeks_.back() < 3 * second);
        press(Qt::Key_Left, Qt::ShiftModifier);
        QVERIFY(seeks_.back() < 2 * second && seeks_.back() > second);
        press(Qt::Key_End);
        QCOMPARE(seeks_.back(), 8 * second);
        QVERIFY(questions_.empty());
    }

    void asksWhyByClickOrDigit() {
        view_->setPlayhead(2 * second, 2 * second, false);
        QTest::mouseClick(view_.get(), Qt::LeftButton, {}, view_->pointAt(6, 7 * second));
        press(Qt::Key_3);
        QCOMPARE(questions_.size(), 2U);
        QVERIFY(questions_[0].first == 6 && isNear(questions_[0].second, 7 * second));
        QCOMPARE(questions_[1], std::pair(std::size_t{2}, 2 * second));
    }

    void showsANoticeAndRestsWhenNothingChanges() {
        const QImage plain = view_->grab().toImage();
        view_->setNotice("Older history was thinned");
        QVERIFY(view_->grab().toImage() != plain);
        const test::PaintCounter paints(*view_);
        view_->setNotice("Older history was thinned");
        view_->setPlayhead(0, 0, false);
        QCOMPARE(paints.count(), 0);
    }

    void namesTheProgramBesideTheData() {
        const auto* plate = view_->findChild<Nameplate*>();
        const QRect data(view_->rows().ruler.topLeft(), view_->rect().bottomRight());
        const QImage blank = view_->grab().toImage();
        const QSize hint = view_->sizeHint();
        view_->setProgramName("installation.eep");
        QCOMPARE(view_->programName(), "installation.eep");
        QCOMPARE(plate->shownName(), "installation.eep");
        QVERIFY(view_->accessibleDescription().contains("installation.eep"));
        QVERIFY(view_->grab().toImage() != blank);
        for (const QToolButton* button : view_->findChildren<QToolButton*>())
            QVERIFY(!button->geometry().intersects(plate->geometry()) && !button->geometry().intersects(data));

        view_->setProgramName(QString(200, 'x'));
        QCOMPARE(view_->grab().toImage().copy(data), blank.copy(data));
        QCOMPARE(view_->sizeHint(), hint);
        view_->setProgramName({});
        QCOMPARE(view_->accessibleDescription(), view_->statusTip());
        QCOMPARE(view_->grab().toImage(), blank);
    }

    void fillsAnySize() {
        auto timeline = darkShow(windows_.back());
        for (TimelineColumn& column : timeline->columns)
            column.lights.low = column.lights.high = {1, 40, 77, 128, 200, 254, 255, 0};
        view_->setTimeline(timeline);
        for (int height = 1; height < 130; height += 3) {
            view_->resize(height * 3, height);
            QCOMPARE(colorAt({0, 0}), darkTheme().window);
            QCOMPARE(view_->grab().deviceIndependentSize().toSize(), view_->size());
        }
    }
};

VT_TEST(TimelineViewTest)

} // namespace vt

#include "timeline_view_test.moc"
