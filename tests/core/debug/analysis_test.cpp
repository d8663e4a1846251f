#include "core/debug/execution_counter.h"
#include "core/debug/light_cause.h"
#include "core/debug/timeline_sampler.h"
#include "tests/support/debugging.h"
#include "tests/support/test.h"

using namespace vt;
using namespace vt::test;

namespace {

Timeline sample(const Debugger& debugger, const TimeWindow& window) {
    TimelineSampler sampler(debugger.history().recording(), *debugger.code(), window);
    while (sampler.advance()) {
    }
    return sampler.timeline();
}

QStringList marksOf(const Timeline& timeline, MarkKind kind) {
    QStringList marks;
    for (const TimelineMark& mark : timeline.marks) {
        if (mark.kind == kind)
            marks << QString("%1 %2").arg(mark.time).arg(QString::fromStdString(mark.text));
    }
    return marks;
}

LightCause causeOf(const Debugger& debugger, std::size_t light, Micros time) {
    return findLightCause(debugger.history().recording(), light, time, [] { return false; }).value();
}

} // namespace

class AnalysisTest : public QObject {
    Q_OBJECT

private slots:
    void aShortFlashShowsAtAnyZoomInThePastAndTheFuture() {
        // The flash starts on the tick at 600 s and lasts one instruction.
        Debugger debugger(
            launchOf(" wait #60000\n move Intensity[#2],#200\n zero Intensity[#2]\ntop: wait #100\n jmp top\n"));
        for (const bool isPast : {false, true}) {
            if (isPast) {
                debugger.begin(Motion::Run);
                settle(debugger, 3'600'000'000);
            }
            for (const Micros columnTime : {Micros{1} << 22, Micros{1} << 12}) {
                const TimeWindow window{(600'000'000 / columnTime - 100) * columnTime, columnTime, 400};
                const Timeline timeline = sample(debugger, window);
                QVERIFY(timeline.complete);
                QCOMPARE(timeline.columns.size(), 400U);
                QCOMPARE(timeline.columns[100].lights.high[2], 200);
                QCOMPARE(timeline.columns[100].lights.low[2], 0);
                QCOMPARE(timeline.columns[98].lights.high[2], 0);
                QCOMPARE(timeline.columns[102].lights.high[2], 0);
            }
        }
    }

    void aSummaryHasEveryFlashAndEndsWithTheRecording() {
        Debugger debugger(
            launchOf(" wait #60050\n move Intensity[#2],#200\n zero Intensity[#2]\ntop: wait #100\n jmp top\n"));
        debugger.begin(Motion::Run);
        settle(debugger, 700'000'000);
        constexpr Micros columnTime = 100'000;
        TimelineSampler sampler(debugger.history().recording(), *debugger.code(), {0, columnTime, 10'000});
        sampler.summariseOnly();
        while (sampler.advance()) {
        }
        const Timeline summary = sampler.timeline();
        QVERIFY(!summary.complete);
        QVERIFY(summary.columns.size() > 6980 && summary.columns.size() <= 7000);
        QCOMPARE(summary.columns[6005].lights.high[2], 200);
        QCOMPARE(summary.columns[5980].lights.high[2], 0);
        QCOMPARE(summary.columns[6030].lights.high[2], 0);
    }

    void marksDisplayTrafficBreaksAndFaults() {
        Debugger debugger(
            launchOf(" wait #10\n soutd \"12\"\n wait #10\n outu #1\n wait #10\n break\n wait #10\n ret\n"));
        for (int part = 0; part < 2; ++part) {
            debugger.begin(Motion::Run);
            settle(debugger);
        }
        const Timeline timeline = sample(debugger, {0, 16384, 100});
        QCOMPARE(marksOf(timeline, MarkKind::Display).last().section(' ', 1).trimmed(), "12");
        QCOMPARE(timeline.columns[200'000 / 16384].traffic, 2);
        QCOMPARE(timeline.columns[3].traffic, 0);
        QCOMPARE(marksOf(timeline, MarkKind::Break), QStringList{"300000 Break"});
        QVERIFY(marksOf(timeline, MarkKind::Fault).value(0).startsWith("400000 "));
        QCOMPARE(timeline.columns.size(), 400'000U / 16384 + 1);
    }

    void zoomedInItShowsEachInstruction() {
        const Debugger debugger(launchOf(" nop\n inc\t0\n end\n"));
        // NOP takes 50 + 37 µs, and INC 50 + 35 + 2 × 37.
        QCOMPARE(marksOf(sample(debugger, {0, 1, 1000}), MarkKind::Instruction),
                 (QStringList{"0 nop", "87 inc 0", "246 end"}));
    }

    void explainsALightByInstructionRampOrKnob() {
        Debugger debugger(launchOf(" move Intensity,#9\n"     // 1
                                   " move TransCtrl[#1],#1\n" // 2
                                   " move TransCtrl[#2],#2\n" // 3
                                   " amag #1\n"               // 4
                                   " move MAGCtrl[#1],#1\n"   // 5
                                   "top: move Intensity,#9\n" // 6
                                   " wait #10\n jmp top\n"));
        debugger.begin(Motion::Run);
        settle(debugger, 1'234'567);
        debugger.enter(KnobTurn{0, 50});
        const auto lineOf = [&](const LightCause& cause) {
            return debugger.code()->locate(cause.instruction.value()).line;
        };

        QCOMPARE(lineOf(causeOf(debugger, 0, 1'000'000)), 1);
        const LightCause ramp = causeOf(debugger, 1, 2'005'000);
        QCOMPARE(ramp.kind, LightCause::Kind::Ramp);
        QCOMPARE(ramp.level, 120);
        QCOMPARE(ramp.changedAt, 2'000'000U);
        QCOMPARE(lineOf(ramp), 5);
        QCOMPARE(causeOf(debugger, 2, 2'000'000).kind, LightCause::Kind::Input);
        QCOMPARE(causeOf(debugger, 3, 2'000'000).kind, LightCause::Kind::PowerOn);
    }

    void countsExecutionsUpToTheMomentShown() {
        // MOVE is at offset 0, INC at 3, DJNZ at 5, END at 8 and NOP at 9.
        Debugger debugger(launchOf(" move 0,#5\ntop: inc 1\n djnz 0,top\n end\n nop\n"));
        debugger.begin(Motion::Run);
        settle(debugger);
        const Recording& recording = debugger.history().recording();
        const CodeRegion region = debugger.code()->modules().front().region;
        ExecutionCounter counter(recording, region);
        const auto countTo = [&](Moment moment, bool halted) {
            while (counter.advance(recording, moment, halted)) {
            }
            return counter.counts();
        };
        using Counts = std::vector<std::uint64_t>;
        QCOMPARE(countTo(recording.atStep(4).moment(), false), (Counts{1, 0, 0, 2, 0, 1, 0, 0, 0, 0}));
        QCOMPARE(countTo(recording.end, true), (Counts{1, 0, 0, 5, 0, 5, 0, 0, 1, 0}));
        QVERIFY(!counter.canReach(recording, region, {}));
    }
};

VT_TEST(AnalysisTest)
#include "analysis_test.moc"
