#include "core/debug/line_tracker.h"
#include "core/debug/pacer.h"
#include "core/source/error.h"
#include "tests/support/debugging.h"
#include "tests/support/test.h"

using namespace vt;
using namespace vt::test;

namespace {

const char* const callingShow = "count = 2\n"               // 1
                                "top:   inc count.w\n"      // 2
                                "       call outer\n"       // 3
                                "       wait #10\n"         // 4
                                "       jmp top\n"          // 5
                                "outer: move Intensity,3\n" // 6
                                "       call inner\n"       // 7
                                "       ret\n"              // 8
                                "inner: move 5,#7\n"        // 9
                                "       ret\n";             // 10

int lineOf(const Debugger& debugger) {
    return debugger.code()->currentLocation(debugger.machine()).line;
}

int lineAfter(Debugger& debugger, Motion motion) {
    debugger.begin(motion);
    settle(debugger);
    return debugger.isMoving() ? -1 : lineOf(debugger);
}

double valueOf(const Debugger& debugger, const std::string& expression) {
    const WatchReading reading =
        Watch(debugger.code()->target(), *debugger.code()->currentModule(debugger.machine())->program, expression)
            .read(debugger.machine());
    return reading.problem.empty() ? reading.value : -1;
}

Breakpoint breakOn(BreakKind kind, std::string subject) {
    Breakpoint breakpoint = breakAt(0);
    breakpoint.kind = kind;
    breakpoint.subject = std::move(subject);
    return breakpoint;
}

} // namespace

class DebuggerTest : public QObject {
    Q_OBJECT

private slots:
    void stepsIntoOverAndOut() {
        Debugger debugger(launchOf(callingShow));
        for (const int line : {2, 3, 6, 7, 9})
            QCOMPARE(lineAfter(debugger, Motion::StepInto), line);
        const std::vector<StackEntry> stack = debugger.code()->stack(debugger.machine());
        QCOMPARE(stack.size(), 3U);
        QCOMPARE(stack[0].name, std::string("inner"));
        QCOMPARE(stack[1].name, std::string("outer+4"));
        QCOMPARE(stack[2].location.line, 3);
        QCOMPARE(lineAfter(debugger, Motion::StepOut), 8);
        QCOMPARE(lineAfter(debugger, Motion::StepOut), 4);
        QCOMPARE(lineAfter(debugger, Motion::StepOver), 5);
        QCOMPARE(debugger.machine().time(), 100'000U);
        for (const int line : {2, 3, 4})
            QCOMPARE(lineAfter(debugger, Motion::StepOver), line);
    }

    void stepsBackIntoAndOver() {
        Debugger debugger(launchOf(callingShow));
        debugger.runTo(mainPath, 5);
        settle(debugger);
        for (const int line : {4, 8, 10})
            QCOMPARE(lineAfter(debugger, Motion::StepBack), line);
        for (const int line : {9, 7, 6, 3, 2, 2})
            QCOMPARE(lineAfter(debugger, Motion::StepBackOver), line);
        QCOMPARE(valueOf(debugger, "count"), 0);
        debugger.runTo(mainPath, 4);
        settle(debugger);
        QCOMPARE(lineAfter(debugger, Motion::StepBackOver), 3);
    }

    void stepsThroughIncludesAndBreaksInThem() {
        Debugger debugger(launchOf(" nop\n#include \"part.h\"\n end\n", "; part\n inc 0\n"));
        Breakpoint inPart = breakAt(1);
        inPart.path = "/project/part.h";
        debugger.setBreakpoints({inPart});
        QCOMPARE(lineAfter(debugger, Motion::Run), 2);
        QCOMPARE(debugger.code()->currentLocation(debugger.machine()).path, inPart.path);
        QCOMPARE(lineAfter(debugger, Motion::StepInto), 3);
    }

    void withNoSourceItStepsInTheDisassembly() {
        Launch launch = launchOf(" nop\n inc 0\n end\n");
        launch.sources.clear();
        Debugger debugger(launch);
        const int first = lineAfter(debugger, Motion::StepInto);
        QCOMPARE(lineAfter(debugger, Motion::StepInto), first + 1);
        const Module& module = *debugger.code()->currentModule(debugger.machine());
        QVERIFY(module.isDisassembly);
        QVERIFY(module.program->files[0]->line(first + 1).find("INC") != std::string::npos);
    }

    void breaksOnTheFirstInstructionAndOnLabels() {
        Debugger debugger(launchOf(callingShow));
        debugger.setBreakpoints({breakAt(1), breakOn(BreakKind::Label, "inner"), breakOn(BreakKind::Label, "iner")});
        for (const int line : {2, 9, 2})
            QCOMPARE(lineAfter(debugger, Motion::Run), line);
        QCOMPARE(debugger.breakpointStatuses()[0].hits, 2U);
        QCOMPARE(debugger.breakpointStatuses()[2].problem,
                 std::string("there is no label 'iner'; did you mean 'inner'?"));
    }

    void conditionsHitCountsAndLogPoints() {
        Debugger debugger(launchOf(callingShow));
        Breakpoint counted = breakAt(4, "Intensity[#0] > 2 && count.w % 2 = 0");
        counted.fromHit = 3;
        Breakpoint logging = breakAt(3);
        logging.logMessage = "pass {count} of {{P:#0}}";
        debugger.setBreakpoints({counted, logging});
        QCOMPARE(lineAfter(debugger, Motion::Run), 4);
        QCOMPARE(valueOf(debugger, "count"), 8);
        QCOMPARE(debugger.log().endIndex(), 8U);
        QCOMPARE(debugger.log()[7].text, std::string("pass 8 of 8"));
    }

    void watchesWritesEvenOfTheSameValue() {
        Debugger debugger(launchOf(callingShow));
        debugger.setBreakpoints({breakOn(BreakKind::Write, "5.b")});
        for (const int pass : {1, 2}) {
            QCOMPARE(lineAfter(debugger, Motion::Run), 10);
            QCOMPARE(valueOf(debugger, "count"), pass);
        }
        QCOMPARE(lineAfter(debugger, Motion::RunBack), 10);
        QCOMPARE(valueOf(debugger, "count"), 1);
    }

    void watchesArraysControlVariablesAndEepromRanges() {
        Debugger debugger(
            launchOf(" move Gain[#2],#1\n move DigitalON,#1\n move {E:#$7010},#1\n move {E:#$700F},#1\n end\n"));
        Breakpoint range = breakOn(BreakKind::Write, "{E:#$7000}");
        range.length = 16;
        debugger.setBreakpoints({breakOn(BreakKind::Write, "Gain[#2]"), breakOn(BreakKind::Write, "DigitalON"), range});
        for (const int line : {2, 3, 5})
            QCOMPARE(lineAfter(debugger, Motion::Run), line);
    }

    void watchesALightThatARampMoves() {
        Debugger debugger(launchOf(" move TransCtrl[#1],#1\n move MAGCtrl[#1],#5\n amag #1\n wait #6000\n end\n"));
        Breakpoint crossing = breakOn(BreakKind::Light, "");
        crossing.light = 1;
        crossing.level = 120;
        debugger.setBreakpoints({crossing});
        QCOMPARE(lineAfter(debugger, Motion::Run), 4);
        QCOMPARE(debugger.machine().time(), 2'000'000U);
        QCOMPARE(debugger.machine().lights()[1], 120);
        lineAfter(debugger, Motion::Run);
        QCOMPARE(debugger.pauseReason(), std::string("Light 2 fell below 120"));
        lineAfter(debugger, Motion::RunBack);
        QCOMPARE(debugger.machine().time(), 2'000'000U);
    }

    void breakPausesCarriesOnAndReplays() {
        Debugger debugger(launchOf(" inc 0\n break\n inc 0\n end\n"));
        for (int round = 0; round < 2; ++round) {
            QCOMPARE(lineAfter(debugger, Motion::Run), 2);
            QCOMPARE(debugger.machine().halt(), Halt::Break);
            QCOMPARE(lineAfter(debugger, Motion::Run), 4);
            QCOMPARE(debugger.machine().halt(), Halt::End);
            QCOMPARE(valueOf(debugger, "0.b"), 2);
            debugger.seek(0);
        }
        QCOMPARE(debugger.history().recording().branch, 0U);
    }

    void runsBackToBreakpointsAndThenTheStart() {
        Debugger debugger(launchOf(callingShow));
        debugger.seek(30'000'000);
        settle(debugger);
        debugger.setBreakpoints({breakAt(4, "count = 3 || count = 250")});
        for (const int count : {250, 3, 0}) {
            lineAfter(debugger, Motion::RunBack);
            QCOMPARE(valueOf(debugger, "count"), count);
        }
        QCOMPARE(debugger.machine().steps(), 0U);
    }

    void setsTheNextStatementEvenAfterTheEnd() {
        Debugger debugger(launchOf(" inc 0\n inc 1\n end\n"));
        lineAfter(debugger, Motion::Run);
        debugger.setNextStatement(mainPath, 2);
        QCOMPARE(lineAfter(debugger, Motion::Run), 3);
        QCOMPARE(valueOf(debugger, "0.b * 10 + 1.b"), 12);
        QVERIFY_THROWS_EXCEPTION(Error, debugger.setNextStatement(mainPath, 4));
    }

    void inputReplaysAndAChangeInThePastStartsANewFuture() {
        Debugger debugger(launchOf("top: inp 0,#1\n outs 0\n jmp top\n"));
        debugger.begin(Motion::Run);
        settle(debugger, 1'000'000);
        debugger.enter(ConsoleInput{0, toBytes("ab")});
        settle(debugger, 2'000'000);
        const auto sent = [&] { return std::string(asText(debugger.playback().console(0).since(0))); };
        debugger.seek(500'000);
        QCOMPARE(sent(), std::string());
        debugger.seek(1'500'000);
        QCOMPARE(sent(), std::string("ab"));

        debugger.seek(500'000);
        debugger.enter(ConsoleInput{0, toBytes("z")});
        QCOMPARE(debugger.history().recording().end.time, 500'000U);
        debugger.seek(3'000'000);
        settle(debugger);
        QCOMPARE(sent(), std::string("z"));
    }

    void newCodeCarriesOnFromTheSameShowTime() {
        Debugger before(launchOf("top: move Intensity,AnalogIn\n inc 0\n wait #100\n jmp top\n"));
        before.begin(Motion::Run);
        settle(before, 1'500'000);
        before.enter(KnobTurn{0, 99});
        settle(before, 2'500'000);

        Debugger after(launchOf("top: move Intensity[#1],AnalogIn\n add 0,#2\n wait #100\n jmp top\n"));
        after.catchUpWith(before);
        while (after.isCatchingUp())
            after.advance();
        QVERIFY(after.isPaced());
        QCOMPARE(after.machine().time(), 2'500'000U);
        QCOMPARE(after.machine().lights()[1], 99);
        QCOMPARE(valueOf(after, "0.b"), 6);
    }

    void realTimeDoesNotDrift() {
        Pacer pacer;
        Pacer::Clock::time_point now;
        Moment machine;
        for (int frame = 0; frame <= 4000; ++frame, now += std::chrono::nanoseconds(15'000'000 + frame % 2 * 666 - 333))
            machine.time = pacer.allowance({}, machine, now).time;
        QCOMPARE(machine.time, 60'000'000U);
    }

    void anySpeedMakesProgress() {
        using namespace std::chrono_literals;
        const Pacer::Clock::time_point start;
        const auto dueAfter = [&](double ratio, std::chrono::seconds wait) {
            Pacer pacer;
            pacer.restartAt({Speed::Kind::Ratio, ratio}, {}, start);
            return pacer.allowance({Speed::Kind::Ratio, ratio}, {}, start + wait).time;
        };
        QCOMPARE(dueAfter(2, 1s), 2'000'000U);
        QCOMPARE(dueAfter(1e-7, 15s), 1U);
        QVERIFY(dueAfter(1e300, 1s) > 1'000'000'000'000'000U);
    }

    void instructionsDoNotBurstAfterAWait() {
        using namespace std::chrono_literals;
        const Speed twoASecond{Speed::Kind::Instructions, 2};
        Pacer pacer;
        Pacer::Clock::time_point now;
        QCOMPARE(pacer.allowance(twoASecond, {}, now).steps, 0U);
        for (int tick = 0; tick < 100; ++tick)
            QCOMPARE(pacer.allowance(twoASecond, {}, now += 125ms).steps, tick < 3 ? 0U : 1U);
    }

    void linesAreTrackedThroughEdits() {
        const SourceFile before("f", "a\nnop\nb\nnop\nc\nd\n");
        const SourceFile after("f", "new\na\nnop\nB\nnop\nd\n");
        const LineTracker tracker(before, after);
        for (const auto& [old, now] : {std::pair{1, 2}, {2, 3}, {3, 4}, {4, 5}, {5, 6}, {6, 6}})
            QCOMPARE(tracker.toAfter(old), now);
        QCOMPARE(tracker.toBefore(1), 1);
        QCOMPARE(tracker.toBefore(5), 4);
        QCOMPARE(tracker.toBefore(6), 6);
    }
};

VT_TEST(DebuggerTest)
#include "debugger_test.moc"
