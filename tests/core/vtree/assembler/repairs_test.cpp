#include "tests/core/vtree/assembler/assembling.h"

namespace vt::test {

class RepairsTest : public QObject {
    Q_OBJECT

    /// A bar stands for a line end.
    static std::string linesOf(const char* text) { return QString(text).replace('|', '\n').toStdString(); }

private slots:
    void mendTheSource_data() {
        QTest::addColumn<QByteArray>("expected");
        const std::pair<const char*, const char*> rows[] = {
            {"n = 0| MOVE n,#1000| END", "n = 0| MOVE n.w,#1000| END"},
            {"top: IJLE 0.B,#300,top| END", "top: IJLE 0.w,#300,top| END"},
            {" INC 0| MOVE [0],#300| END", " INC 0| MOVE [0].w,#300| END"},
            {"top: JEQ 0.b,#-1,top| END", "top: JEQ 0.b,#LOW(-1),top| END"},
            {" BAUD #9600| END", " BAUD #3| END"},
            {" BAUD #115200| END", " BAUD #7| END"},
            {" BAUD 9600| END", " BAUD #3| END"},
            {" WAIT 500| END", " WAIT #500| END"},
            {" ADD 0,-1| END", " ADD 0,#-1| END"},
            {" XCHB 0| END", " XCHB 0.w| END"},
            {"top: LEA 0.w,top| END", "top: LEA 0.w,{P:top}| END"},
            {"top: OUTS {top.w}| END", "top: OUTS {P:top.w}| END"},
            {"top: OUTS {E:#top}| END", "top: OUTS {P:#top}| END"},
            {"face = 33| OUTS $face| END", "face = 33| OUTS $(face)| END"},
            {" AOUTS Gain,#8| END", " AOUTS Gain,#4| END"},
            {" INC #1| END", " INC 1| END"},
            {" ZERO ~wr| END", " ZERO ~ww| END"},
            {" WAIT 200| END", " WAIT #200| END"},
            {"DELAY = 25| WAIT DELAY*2| END", "DELAY = 25| WAIT #DELAY*2| END"},
            {"#define DELAY 25| WAIT DELAY| END", "#define DELAY 25| WAIT #DELAY| END"},
            {"#define TWICE(x) x+x| WAIT TWICE(5)| END", "#define TWICE(x) x+x| WAIT #TWICE(5)| END"},
            {" INC Intensity[1]| END", " INC Intensity[#1]| END"},
            {" SOUT 1,\"a\"| END", " SOUT #1,\"a\"| END"},
            {"n = 0| ZERO n| WAIT n.w| END", "n = 0| ZERO n.w| WAIT n.w| END"},
            {" INC 0| OUTS 0| WAIT 0.w| END", " INC 0| OUTS 0| WAIT 0| END"},
            {"n = 0| INC n.w| WAIT n| END", "n = 0| INC n.w| WAIT n.w| END"},
            {"a = 0|b = 1| INC a.w| INC b| END", "a = 0|b = 2| INC a.w| INC b| END"},
            {"#define x 100| INC 0| INC x.w| PUSH x.w| END", "#define x 1| INC 0| INC x.w| PUSH x.w| END"},
            {" NOP|RETT| END", " NOP|RET| END"},
            {"Reset| INC 0| END", "Reset:| INC 0| END"},
            {"#if 0|else|#endif| END", "#if 0|#else|#endif| END"},
            {"#if 1| END|endif", "#if 1| END|#endif"},
            {"Rate = 4| WAIT #RATE| END", "Rate = 4| WAIT #Rate| END"},
            {"#define SET(a,b) MOVE a.b,#b|w = 2| SET(0,w)| END", "#define SET(a,b) MOVE a.B,#b|w = 2| SET(0,w)| END"},
            {"#define GET(c) OUTS $c| GET(Seconds)| END", "#define GET(c) OUTS $##c| GET(Seconds)| END"},
            {"A EQU $01 ; on|#ifdef A|#endif| END", "#define A $01 ; on|#ifdef A|#endif| END"},
            {" END ; nowarn overlaps", " END ; nowarn overlap"},
            {"top:\tINC 0 ; more|", "top:\tINC 0 ; more|    \tEND|"},
            {" SOUTS #0| DB \"a\"| DB 1", " SOUTS #0| DB \"a\"| END| DB 1"},
            {"JPM top|top: END", "JMP top|top: END"},
            {"Init\tINC 0| JMP Init", "Init:\tINC 0| JMP Init"},
            {" INC DisplayBuf[#1]| END", " INC Display[#1]| END"},
            {" DREF| END", " | END"},
        };
        for (const auto& [source, expected] : rows)
            QTest::newRow(source) << QByteArray(expected);
    }

    void mendTheSource() {
        QFETCH(const QByteArray, expected);
        std::string source = linesOf(QTest::currentDataTag());
        const Program program = assembleVTree(source);
        const auto problem =
            std::ranges::find_if(program.diagnostics, [](const Diagnostic& d) { return d.repair.has_value(); });
        QVERIFY2(problem != program.diagnostics.end(), qPrintable(warningsOf(program)));
        const Repair repair = problem->repair.value_or(Repair());
        source.replace(repair.span.offset, repair.span.length, repair.text);
        QCOMPARE(QString::fromStdString(source), QString::fromStdString(linesOf(expected)));
        QCOMPARE(warningsOf(assembleVTree(source)), "");
    }

    void areWithheldWhereTheyCouldDoHarm_data() {
        QTest::addColumn<QString>("name");
        const std::pair<const char*, const char*> rows[] = {
            {"#define PAUSE(n) WAIT n| PAUSE(25)| END", "missing-hash"},
            {"#define PAUSE WAIT 25| PAUSE| END", "missing-hash"},
            {"#define DO(op,n) op n| DO(WAIT,25)| END", "missing-hash"},
            {"#define BOTH 0,#300| MOVE BOTH| END", "cut-value"},
            {"#define BOTH(a,b) a,b| MOVE BOTH(0,#300)| END", "cut-value"},
            {"#define LAMP(n) Intensity[n]| INC LAMP(1)| END", "missing-hash"},
            {"#define ID(x) x|Rate = 1| WAIT #ID(RATE)| END", "case-mismatch"},
            {" INC Gain[9]| END", "never-written"},
            {" INC 500| END", ""},
            {" MOVE Intensity[#0],#256| END", "cut-value"},
            {" INC 0| MOVE #5,0| END", "unwritable"},
            {"a = 0|b = 1|c = b+1| INC a.w| INC b| INC c| END", "overlap"},
            {"a = 0|b = 1| INC a.w| INC b| ENDOS", "overlap"},
            {"A = 0|#ifdef A|#endif| END", "not-a-macro"},
            {" WAIT #A|A = 1|#ifdef A|#endif| END", "not-a-macro"},
            {" INC 0 /* a|comment */", "runs-off-end"},
            {"#include \"a.h\"|#include \"a.h\"| END", "bad-code"},
        };
        for (const auto& [source, name] : rows)
            QTest::newRow(source) << name;
    }

    void areWithheldWhereTheyCouldDoHarm() {
        QFETCH(const QString, name);
        const Program program = assembleVTree(linesOf(QTest::currentDataTag()), {{"a.h", " BAUD #9600"}});
        QVERIFY(!program.diagnostics.empty());
        for (const Diagnostic& warning : program.diagnostics) {
            QCOMPARE(QString::fromStdString(warning.name), name);
            QVERIFY(!warning.repair);
        }
    }
};

VT_TEST(RepairsTest)

} // namespace vt::test

#include "repairs_test.moc"
