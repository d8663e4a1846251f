#include "core/source/files.h"
#include "core/source/limits.h"
#include "core/vtree/assembler/warning_names.h"
#include "core/vtree/isa/instructions.h"
#include "tests/core/vtree/assembler/assembling.h"

#include <QDirIterator>
#include <QRegularExpression>

namespace vt::test {

class WarningsTest : public QObject {
    Q_OBJECT

    static void addColumns() {
        QTest::addColumn<QString>("source");
        QTest::addColumn<QString>("expected");
    }

    /// A bar stands for a line end, and END is added.
    static void row(const char* source, const char* expected) {
        QTest::newRow(source) << QString(source).replace('|', '\n') + "\ndone: END\n" << expected;
    }

    static void compare() {
        QFETCH(const QString, source);
        QFETCH(const QString, expected);
        QCOMPARE(warningsOf(assembleVTree(source.toStdString())), expected);
    }

private slots:
    void theManualHasAnExampleOfEach() {
        const Bytes page = readFile(projectPath("docs/warnings.md"), maxSourceBytes);
        const QRegularExpression section("^### (\\S+)\n(?:(?!###).*\n)*?```\n((?:.*\n)*?)```",
                                         QRegularExpression::MultilineOption);
        QStringList shown;
        for (const auto& match : section.globalMatch(QString::fromStdString(std::string(asText(page))))) {
            shown << match.captured(1);
            const QString found = warningsOf(assembleVTree(match.captured(2).toStdString()));
            QCOMPARE(found.section(':', 1), shown.back());
        }
        QStringList names;
        for (const std::string_view name : vtree::assembler::warningNames())
            names << QString::fromStdString(std::string(name));
        QCOMPARE(shown, names);
    }

    void theExamplesHaveNone() {
        int count = 0;
        QDirIterator files(QString::fromStdString(projectPath("resources/examples")), {"*.q"}, QDir::Files,
                           QDirIterator::Subdirectories);
        for (; files.hasNext(); ++count) {
            const QString path = files.next();
            QCOMPARE(path + warningsOf(vtree::target().assemble(path.toStdString(), SourceLoader(), {})), path);
        }
        QVERIFY(count > 10);
    }

    /// Tries a large constant in every operand that is read, beside byte registers.
    void knowsWhichOperandsTakeAWord() {
        // From the machine's description: these use all 16 bits, or as with SIZE none.
        const QStringList whole =
            QString("MUL1 MUL2 WAIT1 LWAIT1 MANDOR2 JZ1 JNZ1 JBS1 JABS1 JBC1 JABC1 PUSH1 OPENP2 OPEND1 SEEK1 "
                    "OUT1 OUTS1 OUTU1 OUTD1 AMOVE2 AOUT1 AOUTS1 AOUTU1 AOUTD1 DOUT1 DOUTS1 DOUTU1 DOUTD1 HOUT1 HOUTS1 "
                    "HOUTU1 HOUTD1 "
                    "SOUT1 SOUTS1 SOUTU1 SOUTD1 SPOUT1 SPOUT2 SPOUTS1 SPOUTS2 SPOUTU1 SPOUTU2 SPOUTD1 SPOUTD2 ATOI2 "
                    "RUNP1 RUND1 RUNM1 "
                    "RUNM2 SIZE2 AMAG1 MCALL1")
                .split(' ');
        QStringList accepted;
        for (const vtree::Instruction& instruction : vtree::instructions()) {
            for (std::size_t tried = 0; tried < instruction.operandCount(); ++tried) {
                const vtree::Role role = instruction.operands[tried].role;
                if (role == vtree::Role::Destination || role == vtree::Role::Target)
                    continue;
                std::string line = ' ' + std::string(instruction.mnemonic) + ' ';
                std::size_t offset = 0;
                for (std::size_t i = 0; i < instruction.operandCount(); ++i) {
                    offset = i == tried ? line.size() : offset;
                    line += i == tried ? "#$0921," : "4.b,";
                }
                line.pop_back();
                const Program program = assembleVTree(line);
                QVERIFY2(program.ok(), line.c_str());
                if (std::ranges::none_of(program.diagnostics,
                                         [&](const Diagnostic& d) { return d.span.offset == offset; }))
                    accepted << QString::fromStdString(std::string(instruction.mnemonic)) + QString::number(tried + 1);
            }
        }
        QCOMPARE(QSet(accepted.begin(), accepted.end()), QSet(whole.begin(), whole.end()));
    }

    void saysWhatWillHappen_data() {
        addColumns();
        row(" MOVE 0,#1000", "1000 is cut to 232");
        row(" MOVE 0,#-200", "-200 is cut to 56");
        row(" BAUD #9600", "selects 1200 baud");
        row(" DIV16 0.w,#1000,2", "1000 acts as 232");
        row(" JEQ 0.b,#300,done", "never jump");
        row(" JLT #300,0.b,done", "never jump");
        row(" IJLE 0.b,#300,done", "always jump");
        row(" JBC 0.b,#$100,done", "always jump");
        row(" DOUT #1,#0,#$601", "6 acts as 2");
        row("lamp = 1| INC lamp| INC Intensity[1]", "register 1, which holds 'lamp'");
        row("DREF", "DREF was dropped");
        row(" XCHB 0", "will become 0");
        row(" JLT 0.b,#0,done", "never jump");
        row(" JLE #0,Seconds,done", "always jump");
        row("n = 20| INC n| INPUT 16,#8", "registers 16 to 24, and overwrite 'n'");
    }

    void saysWhatWillHappen() {
        QFETCH(const QString, source);
        QFETCH(const QString, expected);
        const QString said = diagnosticsOf(assembleVTree(source.toStdString()), Severity::Warning);
        QVERIFY2(said.contains(expected), qPrintable(said));
    }

    void checksOperands_data() {
        addColumns();
        row(" MOVE Intensity[#0],#256| MMOVE Gain,#300,#15| MOVE DigitalON,#256",
            "1:cut-value 2:cut-value 3:cut-value");
        row(" MINC Gain,#256| AOUTS Gain,#256| INPUT 16,#256| OUT #1,#$101",
            "1:cut-value 2:cut-value 3:cut-value 4:cut-value");
        row(" MOVE 0,#done| JMP done| DS 300", "1:cut-value");
        row(" MOVE 0,#done| MOVE 1,#255| MOVE 2.w,#65535| MOVE Seconds,#300", "");
        row("M = ~4| AND 0,#M| AND 0,#~$80| ADD 0,#-200| MOVE 0,#-1| MAND Gain,#~1,#~1| MOVE 0,#LOW 1000", "");
        row("M = 65535| MOVE 0,#M", "2:cut-value");
        row(" RAND 0,#256| RAND 0,#257| DIV32 #256,4| DIV32 #1000,4", "2:cut-value 4:cut-value");
        row(" JEQ 0.b,#-1,done| JGT 0.b,#255,done| JBS 0.b,#$101,done",
            "1:fixed-condition 2:fixed-condition 3:cut-value");
        row("MAX = 255| INC 0| JGT 0,#MAX,done| JEQ 0,#255,done| IJLE 0,#255,done| JBS 0,#~1,done| JEQ "
            "Seconds,#300,done",
            "");
        row(" BAUD #7| BAUD #8| OPEN #4,\"a\"| DOUTS #1,#$1410| DOUTS #1,#17", "2:bad-code 3:bad-code 5:bad-code");
        row(" INP 0,#4| DOUT #1,#0,#$400| DOUT #1,#0,#$401| OUT #1,#0", "1:bad-code 2:bad-code");
        row(" AOUTS {P:#done},#5| MINC Gain,#$F0| ALOAD Gain[#3],#2,1,2",
            "1:clipped-block 2:clipped-block 3:clipped-block");
        row(" MINC Gain,#$FF| AOUTS Gain,#255| AINPS 16,#16| INPUT 16,#80", "");
        row(" LEA 0,{P:#done}| LEA 2,Gain| SPOUTS #0,2| LEA 4.w,{P:#done}| SPOUTS #0,4.w",
            "1:bad-address 3:bad-address");
        row(" LEA 0.w,done| LEA 0.w,#5| LEA 0.w,{P:#done}| SIZE 2,#5", "1:bad-address 2:bad-address");
        row(" OUTS {done}| OUTS {E:#done}| OUTS {P:done}| OUTS {E:#$800+done}", "1:bad-address 2:bad-address");
        row(" XCHB Gain| XCHB Seconds| XCHB 0.w| XCHN Gain", "1:cut-value");
        row("LEAST = 0| JLT Gain,#0,done| JGE Seconds,#0,done| JGT Gain,#0,done| JEQ Gain,#0,done| JLT "
            "Gain,#LEAST,done",
            "2:fixed-condition 3:fixed-condition");
        row(" INC {R:#$FFF}| INC {R:#$FFF.w}", "2:no-such-place");
    }
    void checksOperands() { compare(); }

    void findsReadsOfNothing_data() {
        addColumns();
        row("DELAY = 25| WAIT DELAY", "2:missing-hash");
        row("#define DELAY 25| WAIT DELAY", "2:missing-hash");
        row("delay = 25| INIT| WAIT delay", "3:never-written");
        row(" MOVE Intensity[1],#255| MOVE 0,25", "1:missing-hash 2:missing-hash");
        row("lamp = 2|STEP = 2| INC lamp| ADD lamp,STEP", "4:missing-hash");
        row("lamp = 2|step = 2| ADD lamp,#step| ADD lamp,step", "4:missing-hash");
        row("delay = 100| CALL done| WAIT delay", "3:missing-hash");
        row(" DOUTS 4.w,#0| AOUTS 8,#2| OUTS {P:[6]}", "1:never-written 2:never-written 3:never-written");
        row(" MOVE 4,#5| WAIT 4| INC Intensity[4]| WAIT 9.b", "");
        row("#define pause 4| INC pause| WAIT pause", "");
        row("TIME = 0|HOURS = 0| MOVE TIME.w,Clock| OUTS HOURS", "");
        row("x = 3| MUL #2,#3| OUTS x| OUTS 3", "");
        row("x = 18| ALOAD 16,#3,1,2,3| OUTS x| OUTS x+1", "4:never-written");
        row("x = 18| MMOVE 16,#1,#%100| OUTS x| OUTS x+1", "4:never-written");
        row("x = 18| INPUT 16,#2| OUTS x| OUTS x+1", "4:never-written");
        row("x = 3|y = 4| INC Register[#3]| INC {R:#4}| OUTS x| OUTS y", "");
        row("x = 15| INC 0| INC Register[0]| OUTS x| OUTS x+1", "5:never-written");
        row("x = 20| MOVE 0,#16| INC [0]| INC 0| OUTS x| OUTS x-10", "6:never-written");
        row("x = 10| MOVE 0,#16| INC [0]| DEC 0| OUTS x", "");
        row("x = 10| MOVE 0.w,#$400| INC {R:[0]}| OUTS x", "4:never-written");
        row("x = 10| LEA 0.w,x| INC {R:[0]}| OUTS x", "");
        row("x = 10| MCALL #$400,0.w,2.w| OUTS x", "");
        row("top = 111| PUSH #1| OUTS top", "");
        row("speed = 15|DELAY = 25| WAIT speed| WAIT DELAY| ENDOS", "4:missing-hash");
    }
    void findsReadsOfNothing() { compare(); }

    void findsConstantsThatHitARegisterInUse_data() {
        addColumns();
        row("DELAY = 2| MUL #3,#4| WAIT DELAY", "3:missing-hash");
        row("DELAY = 20| INPUT 16,#10| WAIT DELAY", "3:missing-hash");
        row("DELAY = 25| MCALL #$400,0.w,2.w| WAIT DELAY", "3:missing-hash");
        row("RED = 0| INC 0| INC Intensity[RED]", "3:missing-hash");
        row("p = 0|DIM = 25| MOVE p,#16| ZERO [p]| MOVE Gain,DIM| MOVE Gain,50", "5:missing-hash 6:missing-hash");
        row("n = 2|delay = 2| INC n| WAIT delay| ADD n,delay", "4:missing-hash 5:missing-hash");
        row("n = 0|speed = 1| INC n.w| WAIT speed", "4:missing-hash");
        row("level = 100| CALL done| MOVE Gain,level| MOVE Gain,100", "3:never-written 4:missing-hash");
        row(" MOVE Gain,50| ENDOS", "1:missing-hash");

        row("n = 2|delay = n| INC n| WAIT delay", "");
        row("n = 0|nLow = 1|minute = 1| INC n.w| WAIT nLow| OUTS minute", "");
        row("n = 4|RESULT = 3| INC n| MUL n,n| OUTS RESULT| OUTS 3", "");
        row("p = 0|PACKET = 16| MOVE p,#PACKET| INPS [p]| WAIT PACKET", "");
        row("PACKET = 16|RATE = 17| AINPS PACKET,#2| WAIT RATE", "");
        row("RATE = 17|LAST = RATE+1| AINPS 16,#3| WAIT LAST", "");
        row(" PUSH #1| CALL done| OUTS 111| OUTS 100.w", "");
        row(" INC 0| OUTS 20| ENDOS", "");
    }
    void findsConstantsThatHitARegisterInUse() { compare(); }

    void suggestsNoConstantWhereNoneWouldDo() {
        for (const char* source : {" INC Gain[9]\n END", " INC Gain[1.l]\n END", "n = 4\n OUTS n.b\n END"}) {
            const Program program = assembleVTree(source);
            QVERIFY(warningsOf(program).endsWith(":never-written"));
            QVERIFY(!diagnosticsOf(program, Severity::Warning).contains('#'));
        }
    }

    void findsMixedSizes_data() {
        addColumns();
        row("n = 0| MOVE n,#5| WAIT n.w", "2:byte-as-word");
        row("n = 0| MOVE n,#5|top: DJNZ n.w,top", "2:byte-as-word");
        row("p = 0| MOVE p,#done| OUTS {P:[p]}", "2:byte-as-word");
        row("n = 0| INC n| OUTS n| WAIT n.w", "4:byte-as-word");
        row("n = 0| MOVE n.w,#500| WAIT n.w| ZERO n", "4:byte-as-word");
        row("n = 0| MOVE n,#1000| WAIT n.w", "2:cut-value");
        row("n = 0| MOVE n.w,#500| WAIT n| INC n| JZ n,done", "3:word-as-byte 4:word-as-byte 5:word-as-byte");
        row("n = 0| MOVE n,#1| MOVE n+1,#2| WAIT n.w", "");
        row("n = 0| MOVE n+1,#2| WAIT n.w", "");
        row("t = 0| MOVE t,#1| WAIT t| MOVE t.w,#500| WAIT t.w", "");
        row("phase = 0| ADD phase.w,#300| MOVE Intensity,phase| WAIT phase.b", "");
        row("n = 0| ATOI n.w,Buffer1| JNZ n,done| OUTS n+1", "");
        row("n = 0| ZERO n| INC n| POP n| WAIT n.w", "2:byte-as-word");
        row("n = 0| MOVE n.w,#200| MOVE Intensity,n| DJNZ n.w,done", "3:word-as-byte");
        row("n = 0|sum = 2| INC n.w| ADD sum.w,n", "4:word-as-byte");
        row("sum = 0| ZERO sum.w| ADD sum,#9| OUTS sum+1", "3:word-as-byte");
        row("p = 0|n = 2| POP p| ZERO [p]| MOVE n.w,#500| WAIT n", "6:word-as-byte");
        row("level = 0| MOVE level,#128| SUB level.w,#40| MOVE Intensity,level| JNZ level,done", "");
        row("now = 0| MOVE now.w,Clock| JEQ now,#18,done", "");
    }
    void findsMixedSizes() { compare(); }

    void findsClashes_data() {
        addColumns();
        row("a = 0|b = 1| INC a.w| INC b", "2:overlap");
        row("a = 4|b = 4| INC a| INC b", "2:overlap");
        row("a = 0|b = a+1| INC a.w| INC b.w", "2:overlap");
        row("#define a 0|#define glow 1| INC a.w| INC glow", "2:overlap");
        row("a = 0|b = 2|c = a| INC a.w| INC b.w| INC c.w", "");
        row("t = 0|tHigh = 0|t_lo = 1| ZERO t.w| INC tHigh| INC t_lo", "");
        row("x = 100| INC x| CALL done| INC 101", "1:in-stack 4:in-stack");
        row("x = 95|y = 90| INC x.w| INPUT y,#8| PUSH #1", "1:in-stack 2:in-stack 4:overlap");
        row("n = 18| INC n| INPUT 16,#2| INPUT 16,#1| ALOAD 16,#3,1,2,3", "3:overlap");
        row("a = 0|b = 1| PUSH a.w| INC a| INC b| POP a.w", "");
        row("a = 0|b = 1| PUSH a.w| INC a.w| INC b| POP a.w", "2:overlap");
        row("x = 100| INC x", "");
        row("x = 100| MOVE SeqSPLim,#104| INC x| CALL done", "");
        row("x = 90| MOVE SeqSPLim,#80| INC x| CALL done", "1:in-stack");
        row("x = 110| MOVE SeqSP,#105| INC x| CALL done", "");
    }
    void findsClashes() { compare(); }

    void findsMistakenWords_data() {
        addColumns();
        row("CALL sub|END|sub:|INC 0|RETT", "5:misspelt-instruction");
        row(" NOP|ned", "2:misspelt-instruction");
        row(" NOP|RETURN", "2:misspelt-instruction");
        row("INC 0|FINISH", "2:misspelt-instruction");
        row("JPM init|init: NOP", "1:misspelt-instruction");
        row("#define BLINK XOR Intensity,#255| NOP|BLINKK", "3:misspelt-instruction");
        row("top| NOP|loop| JMP loop|send| NOP|end2| NOP", "");
        row(" NOP|red| NOP|Rest| NOP|stop| NOP|TOP| NOP", "");
        row(" nop|red| nop|step| nop|rte| nop", "6:misspelt-instruction");
        row("inc 0|red|inc 0", "2:misspelt-instruction");
        row(" JMP rest|rest| NOP", "");
        row("#if 0| JMP rest|#endif| NOP|rest| NOP", "");
        row("Reset| INC 0", "1:missing-colon");
        row("INC 0|Init|INC 0", "2:missing-colon");
        row(" INC 0|RESET| INC 0|Init| DB 1", "2:missing-colon 4:missing-colon");
        row(" INC 0|MSTEP| INC 0", "");
        row("RESET|INC 0", "");
        row(" INC 0|RET", "");
        row(" NOP|endif", "2:bare-directive");
        row("#if 1| NOP|else| NOP|#endif", "3:bare-directive");
        row("#if 0| NOP| else| NOP|elif 1|#endif", "3:bare-directive 5:bare-directive");
        row("#if 0| JMP else|else|#endif", "");
    }
    void findsMistakenWords() { compare(); }

    void findsMacroTraps_data() {
        addColumns();
        row("#define ADDB(a,b) ADD a.b,#b|w = 2| ADDB(0,w)| ADDB(4,w)", "1:captured-letter");
        row("#define R E| INC {R:#$400}", "2:captured-letter");
        row("#define CLEAR(r,s) ZERO r.s| CLEAR(0,w)", "");
        row("#define GET(c) MOVE 0,$c| GET(Seconds)", "1:hex-name");
        row("ad = 33| OUTS $ad", "2:hex-name");
        row("#define GET(ab) OUTS $ab| GET(Seconds)", "1:hex-name");
        row("#define SET(a) MOVE a,#$a| SET(0)", "");
        row("A = 1|#ifdef A|#endif|#ifndef A|#elif defined(A)|#endif", "2:not-a-macro 4:not-a-macro");
        row("#if defined B|#elif B|#endif|B = 1", "1:not-a-macro 2:not-a-macro");
        row("#ifndef SPEED|SPEED = 5|#endif|#ifdef OTHER|#endif", "");
    }
    void findsMacroTraps() { compare(); }

    void explainsAHexNameThatIsNoRegister() {
        const Program program = assembleVTree("face = 33\n OUTS $face\n END");
        QVERIFY(diagnosticsOf(program, Severity::Error).contains("64206 is out of range"));
        QVERIFY(diagnosticsOf(program, Severity::Warning).contains("write $(face)"));
    }

    void leavesLettersAloneThatNoMacroCouldReplace_data() {
        addColumns();
        row("#define R 0| MOVE Intensity[#R],{R:#$400}", " MOVE Intensity[#0],{R:#$400}");
        row("#define P 4|#define GET(x) OUTS {P:#x}| GET(P)", " OUTS {P:#4}");
        row("#define w 6|x = 2| MOVE x.w,#w", " MOVE 2.w,#6");
        row("#define ADDB(a,b) ADD a.b,b.b|x = 1| ADDB(x,2)", " ADD 1,2");
        row("#define PEEK(e) OUTS {e:#e}| PEEK(9)", " OUTS {E:#9}");
        // These could assemble by C's rules, which therefore hold.
        row("#define ADDB(a,b) ADD a.b,b.b|w = 2| ADDB(1,w)", " ADD 1.w,2.w");
        row("#define R Q|#define Q E| INC {R:#1}", " INC {E:#1}");
    }

    void leavesLettersAloneThatNoMacroCouldReplace() {
        QFETCH(const QString, source);
        QFETCH(const QString, expected);
        QCOMPARE(outcomeOf(assembleVTree(source.toStdString())),
                 toHex(assembleVTree(expected.toStdString() + "\n END").bytes));
    }

    void canBeSilenced_data() {
        addColumns();
        row(" MOVE 0,#256 ; nowarn cut-value| MOVE 0,#256| MOVE 0,#256 // nowarn overlap", "2:cut-value 3:cut-value");
        row(" MOVE Gain[1],#256 /* as planned: nowarn: bad-code, cut-value, since it wraps */", "");
        row(" MOVE 0,\\| #256 ; nowarn cut-value", "");
        row("; nowarn cut-value| MOVE 0,#256| SOUTS \"; nowarn x\" ; knowarn", "2:cut-value");
        row(" MOVE 0,#256|#pragma nowarn cut-value user|#warning x| BAUD #9", "4:bad-code");
        row("#if 0|#pragma nowarn cut-value|#endif| MOVE 0,#256", "4:cut-value");
        row("#define BIG MOVE 0,#256| BIG ; nowarn cut-value| BIG", "3:cut-value");
        row("#define BIG MOVE 0,#256 ; nowarn cut-value| BIG", "");
        row("#pragma nowarn| NOP ; nowarn cutvalue| NOP ; nowarn user, bad-cod",
            "1:unknown-warning 2:unknown-warning 3:unknown-warning");
    }
    void canBeSilenced() { compare(); }

    void aPragmaCoversOnlyItsOwnFile() {
        const Program program =
            assembleVTree("#include \"a.h\"\n\n BAUD #9\n END", {{"a.h", "#pragma nowarn bad-code\n BAUD #9"}});
        QCOMPARE(warningsOf(program), "3:bad-code");
    }

    void silencedOnesDoNotUseUpTheLimit() {
        const std::string source = repeated(" BAUD #9\n", 2 * maxDiagnostics) + " MOVE 0,#256\n END\n";
        QCOMPARE(assembleVTree(source).diagnostics.size(), maxDiagnostics + 1);
        QCOMPARE(warningsOf(assembleVTree(source + "#pragma nowarn bad-code")), "2001:cut-value");
    }
};

VT_TEST(WarningsTest)

} // namespace vt::test

#include "warnings_test.moc"
