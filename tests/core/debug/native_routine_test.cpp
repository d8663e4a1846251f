#include "core/debug/native_routine.h"
#include "core/source/error.h"
#include "tests/support/debugging.h"
#include "tests/support/test.h"

using namespace vt;
using namespace vt::test;

namespace {

// LD X,#2; again: CALLR sub; DEC X; JRNE again; RET; a byte of data; sub: INC A; RET
const char* const nativeShow = "passes = 8\n"
                               " aload {R:#$400},#11,$AE,2,$AD,5,$5A,$26,-5,$81,$31,$4C,$81\n"
                               "top: inc passes\n"
                               " mcall #$400,0.w,2.w\n"
                               " jmp top\n";

const char* const shownRoutine = "/disassembly/native/ST7-0400";

Breakpoint breakInRoutine(int line, std::string condition = {}) {
    Breakpoint breakpoint = breakAt(line, std::move(condition));
    breakpoint.path = shownRoutine;
    return breakpoint;
}

/// The text of the line that the motion ends on, without its comment.
QString textAfter(Debugger& debugger, Motion motion) {
    debugger.begin(motion);
    settle(debugger, 1'000'000);
    const Module* module = debugger.code()->moduleAt(debugger.machine().pc());
    if (debugger.isMoving() || module == nullptr)
        return "nowhere";
    const int line = debugger.code()->currentLocation(debugger.machine()).line;
    return QString::fromStdString(std::string(module->program->files[0]->line(line))).section(';', 0, 0).simplified();
}

} // namespace

class NativeRoutineTest : public QObject {
    Q_OBJECT

private slots:
    void stepsThroughARoutineInBothDirections() {
        Debugger debugger(launchOf(nativeShow));
        debugger.runTo(mainPath, 4);
        settle(debugger);
        QCOMPARE(textAfter(debugger, Motion::StepInto), "L0400: LD X,#$02");
        QCOMPARE(QString::fromStdString(debugger.code()->modules().back().program->files[0]->text()),
                 "L0400:  LD      X,#$02      ; 0400\n"
                 "L0402:  CALLR   L0409       ; 0402\n"
                 "        DEC     X           ; 0404\n"
                 "        JRNE    L0402       ; 0405\n"
                 "        RET                 ; 0407\n"
                 "\n"
                 "L0409:  INC     A           ; 0409\n"
                 "        RET                 ; 040A\n");
        QCOMPARE(textAfter(debugger, Motion::StepOver), "L0402: CALLR L0409");
        QCOMPARE(textAfter(debugger, Motion::StepOver), "DEC X");
        QCOMPARE(textAfter(debugger, Motion::StepBackOver), "L0402: CALLR L0409");
        QCOMPARE(textAfter(debugger, Motion::StepInto), "L0409: INC A");

        const std::vector<StackEntry> stack = debugger.code()->stack(debugger.machine());
        QCOMPARE(stack.size(), 3U);
        QVERIFY(stack[0].listedOffset == 0x409U && stack[1].location.line == 2 && stack[2].location.line == 4);
        QCOMPARE(debugger.code()->currentModule(debugger.machine()), &debugger.code()->modules().front());
        QCOMPARE(debugger.code()->modules().size(), 2U);

        QCOMPARE(textAfter(debugger, Motion::StepOut), "DEC X");
        debugger.setNextStatement(shownRoutine, 5);
        QCOMPARE(textAfter(debugger, Motion::StepInto), "jmp top");
        QVERIFY_THROWS_EXCEPTION(Error, debugger.setNextStatement(shownRoutine, 1));
        QCOMPARE(textAfter(debugger, Motion::StepBack), "RET");
    }

    void aBreakpointWaitsForItsRoutineAndKnowsTheCallersNames() {
        for (const auto& [line, text] : {std::pair{1, "L0400: LD X,#$02"}, {6, "L0409: INC A"}}) {
            Debugger debugger(launchOf(nativeShow));
            debugger.setBreakpoints({breakInRoutine(line, "passes = 3")});
            QCOMPARE(debugger.breakpointStatuses()[0].problem, "");
            QCOMPARE(textAfter(debugger, Motion::Run), text);
            QCOMPARE(debugger.machine().peek({0, 8, 1})[0], 3);
            QCOMPARE(debugger.breakpointStatuses()[0].hits, 1U);
        }
    }

    void runningBackFindsARoutineThatWasNeverShown() {
        Debugger debugger(launchOf(" aload {R:#$400},#2,$4C,$81\n mcall #$400,0.w,2.w\n end\n"));
        QCOMPARE(textAfter(debugger, Motion::Run), "end");
        debugger.setBreakpoints({breakInRoutine(2)});
        QCOMPARE(textAfter(debugger, Motion::RunBack), "RET");
    }

    void followsCodeThatIsReplaced() {
        Debugger debugger(launchOf(" aload {R:#$400},#4,$A6,1,$4C,$81\n mcall #$400,0.w,2.w\n"
                                   " aload {R:#$400},#3,$9D,$4A,$81\n mcall #$400,0.w,2.w\n end\n"));
        debugger.setBreakpoints({breakInRoutine(2)});
        QCOMPARE(textAfter(debugger, Motion::Run), "INC A");
        QCOMPARE(textAfter(debugger, Motion::Run), "DEC A");
        QCOMPARE(textAfter(debugger, Motion::RunBack), "INC A");
        debugger.enter(Poke{0, 0x403, {0x31}});
        QVERIFY(isInMemory(debugger.code()->modules().back(), debugger.machine()));
        QCOMPARE(textAfter(debugger, Motion::Run), "DB $31");
        QCOMPARE(debugger.machine().halt(), Halt::Fault);
    }

    void showsWhereAComputedOrOverlappingJumpLands() {
        // JP ($0404,X); data; LD A,#$81; JRA into its operand, which is a RET
        Debugger debugger(launchOf(" aload {R:#$400},#8,$DC,4,4,0,$A6,$81,$20,-3\n mcall #$400,0.w,2.w\n end\n"));
        debugger.runTo(mainPath, 2);
        settle(debugger);
        for (const char* text : {"L0400: JP ($0404,X)", "L0404: LD A,#$81", "JRA L0405", "L0405: RET", "end"})
            QCOMPARE(textAfter(debugger, Motion::StepInto), text);
    }

    void aRunThatIsPacedInInstructionsShowsTheRoutine() {
        Debugger debugger(launchOf(nativeShow));
        debugger.begin(Motion::Run);
        while (debugger.advance({4, never})) {
        }
        QVERIFY(debugger.isMoving());
        QCOMPARE(debugger.code()->currentLocation(debugger.machine()), (Location{shownRoutine, 2, 9, 13}));
    }

    void onlyARoutinesPathHasAnEntry() {
        const Debugger debugger(launchOf(nativeShow));
        QVERIFY(routineEntryOf(debugger.machine(), shownRoutine) == 0x20400U);
        for (const char* path : {"/project/ST7-0400", "/disassembly/native/ST7-1000", "/disassembly/native/ST7-", ""})
            QVERIFY(!routineEntryOf(debugger.machine(), path));
    }
};

VT_TEST(NativeRoutineTest)
#include "native_routine_test.moc"
