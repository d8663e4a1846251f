#include "tests/core/vtree/assembler/assembling.h"

namespace vt::test {

class DiagnosticsTest : public QObject {
    Q_OBJECT

    static void addColumns() {
        QTest::addColumn<QString>("source");
        QTest::addColumn<QString>("place");
        QTest::addColumn<QString>("words");
    }

    static void row(const char* source, const char* place, const char* words) {
        QTest::newRow(QByteArray(source).replace('\n', " / ")) << source << place << words;
    }

    static void verifyOnly(const QString& found) {
        QFETCH(const QString, place);
        QFETCH(const QString, words);
        QVERIFY2(found.startsWith("main.q:" + place + ": ") && found.contains(words) && found.count('\n') == 1,
                 qPrintable(found));
    }

private slots:
    void refuses_data() {
        addColumns();
        row(" wiat #1", "1:2", "did you mean 'WAIT'?");
        row("wiat #1", "1:1", "did you mean 'WAIT'?");
        row(" again nop", "1:2", "needs a colon");
        row("JPM top\ntop: END", "1:1", "'JPM'; did you mean 'JMP'?");
        row("MOV x,#1\nx = 0", "1:1", "did you mean 'MOVE'?");
        row("GOTO top\ntop: END", "1:1", "did you mean 'JMP'?");
        row("BRANCH top\ntop: END", "1:8", "'BRANCH' in column 1 is no instruction either");
        row("top NPO", "1:5", "did you mean 'NOP'?");
        row("wai MOEV 0,#1", "1:5", "did you mean 'MOVE'?");
        row("Init\tMOVE 0,#1\n JMP Init", "1:1", "'Init' is an instruction, so as a label it needs a colon");
        row("Data DB 1,2\n DW Data", "1:1", "'Data' is a directive, so as a label it needs a colon");
        row("Wait\n JMP Wait", "1:5", "as a label, 'Wait' needs a colon");
        row("Reset\n JMP Reset", "2:6", "a label of that name needs a colon");
        row("ifdef A\n END", "1:1", "did you mean '#ifdef'?");
        row(" include \"a.h\"", "1:2", "did you mean '#include'?");
        row(" MOVE DisplayBuf[#0],#1", "1:7", "is named 'Display'");
        row(" dref", "1:2", "DREF was dropped");
        row("#incldue \"a\"", "1:2", "did you mean '#include'?");
        row("speed = 1\n wait #sped", "2:8", "did you mean 'speed'?");
        row(" inc Intensty[#1]", "1:6", "did you mean 'Intensity'?");
        row("Top: jmp top", "1:10", "did you mean 'Top'?");
        row("ab = 1\nAB = 2\n db Ab", "3:5", "several names");
        row(" db MAG_RUN", "1:5", "#include <vtree.h>");
        row(" db FFh", "1:5", "0 in front");
        row(" push #Gain", "1:8", "is an array");
        row(" case off\na: nop\nA: nop", "3:1", "already defined");
        row(" case off\n#define A 1\n db a", "3:5", "not defined");
        row("a = b\nb = a\n db a", "2:5", "circular");
        row("a = 1/0\n db a,a", "1:6", "division by zero");
        row("a = 1+\n db a", "1:7", "expected a value");
        row("a = 1.w", "1:6", "suffix");
        row(" db 1<<-1", "1:6", "negative count");
        row(" db 4294967296", "1:5", "32 bits");
        row(" db 8o", "1:5", "octal");
        row(" db ''", "1:5", "one or two");
        row(R"( db "a\q")", "1:7", "escape");
        row(R"( db "\400")", "1:6", "escape");
        row(" db \"café\"", "1:9", "non-ASCII character 'é'");
        row(" souts “hi”", "1:8", "curly quote");
        row(" souts \"hi”", "1:8", "curly quote");
        row(" outs #‘a’", "1:8", "curly quote");
        row(" nop /* open", "1:6", "no closing */");
        row(" db -129", "1:5", "-128 to 255");
        row(" dw 65536", "1:5", "-32768 to 65535");
        row(" ds -1", "1:5", "count of DS");
        row(" ds 1,2", "1:7", "1 operand");
        row(" ds 65536\n nop", "2:2", "64 KiB");
        row("a: ds b-a+1\nb:", "1:4", "circular");
        row(" tab 9,9", "1:8", "to the right");
        row(" case maybe", "1:7", "ON or OFF");
        row(" move 1", "1:8", "MOVE takes 2 operands: dest, src");
        row(" ret 1", "1:6", "no operands");
        row(" move 1,", "1:9", "expected a value");
        row(" outs \"a\"", "1:7", "no operand");
        row(" sout \"a\"", "1:7", "SOUT takes");
        row(" run 5", "1:6", "file's name");
        row(" push #5.sw", "1:7", "forms s and y");
        row(" push #256.b", "1:7", "-128 to 255");
        row(" push #-1.m", "1:7", "0 to 4095");
        row(" push #-32769", "1:7", "-32768 to 65535");
        row(" push {E:5.s}", "1:7", "no .s form");
        row(" push {[5].s}", "1:7", "no .s form");
        row(" push Gain[#1].w", "1:7", "are bytes");
        row(" push @30[#16]", "1:7", "0 to 15");
        row(" push Seconds.b", "1:7", "always a word");
        row(" push ~bb", "1:7", "no file operand");
        row("#define F(a) a\n db F(1,2)", "2:5", "takes 1 argument, not 2");
        row("#define F(a) a\n db F(1", "2:5", "no ')'");
        row("#define A 1\n#define A 2", "2:9", "already defined");
        row("#define A ## x", "1:11", "either side");
        row("#if 1\n nop", "1:1", "no #endif");
        row("#endif", "1:1", "no #if");
        row("#if 1\n#else\n#else\n#endif", "3:1", "cannot follow #else");
        row("#error don't do this", "1:1", "don't do this");
        row("#include \"none.h\"", "1:10", "cannot find 'none.h'");
    }

    void refuses() {
        QFETCH(const QString, source);
        verifyOnly(diagnosticsOf(assembleVTree(source.toStdString()), Severity::Error));
    }

    void warns_data() {
        addColumns();
        row(" inc #1\n end", "1:6", "destination is a constant");
        row(" inc ~br\n end", "1:6", "read-only");
        row(" inc 112\n end", "1:6", "no register 112");
        row(" inc Gain[200]\n end", "1:6", "no register 200");
        row(" inc 111.w\n end", "1:6", "last register");
        row(" inc @19\n end", "1:6", "no array 19");
        row(" inc $(36)\n end", "1:6", "no control variable 36");
        row(" wait 100\n end", "1:7", "reads register 100");
        row(" outs 'a'\n end", "1:7", "reads register 97");
        row("#include <vtree.h>\n move MAGCtrl,MAG_RUN\n end", "2:15", "reads register 1");
        row("a: inc 1\n jmp a+1", "2:6", "middle of the instruction on line 1");
        row(" souts #0\na: db \"x\"\n jmp a", "3:6", "middle of the instruction on line 1");
        row(" jmp a\na:", "1:6", "past the end");
        row(" aload Gain,#2\n db 1\n nop\n end", "1:2", "too short");
        row(" souts \"a\\0b\"\n end", "1:2", "holds a NUL");
        row(" nop\n inc 1", "2:2", "runs off");
        row("Rate = 4\n wait #RATE\n end", "2:8", "differs in case");
        row("A = 1\n#if A\n#endif", "2:5", "only macros");
        row("#warning mind", "1:1", "mind");
    }

    void warns() {
        QFETCH(const QString, source);
        const Program program = assembleVTree(source.toStdString());
        QVERIFY(program.ok());
        verifyOnly(diagnosticsOf(program, Severity::Warning));
    }

    void leavesSoundCodeAlone() {
        const Program program = assembleVTree(
            "n = 3\ntop: wait n\n wait 4.b\n move 1,n\n move n,1\n inc 111\n souts #0\n db \"a\"\n jmp top\n db 1");
        QVERIFY(program.diagnostics.empty());
    }

    void reportsEveryStageInReadingOrder() {
        const Program program =
            assembleVTree(" db 300\n#include \"a.h\"\n jmp none\n bogus\n#bad", {{"a.h", "\n db 1/0"}});
        QStringList places;
        for (const QString& line : diagnosticsOf(program, Severity::Error).split('\n', Qt::SkipEmptyParts))
            places << line.section(':', 0, 1);
        QCOMPARE(places, QStringList({"main.q:1", "a.h:2", "main.q:3", "main.q:4", "main.q:5"}));
    }

    void showsTheWayThroughIncludesAndMacros() {
        const Program program =
            assembleVTree("#define BAD(x) db x/0\n#include \"a.h\"\n", {{"a.h", " nop\n BAD(1)\n"}});
        QCOMPARE(program.diagnostics.size(), 1);
        QCOMPARE(QString::fromStdString(program.describe(program.diagnostics[0])),
                 "a.h:2:2: error: division by zero\n BAD(1)\n ^~~~~~\n"
                 "main.q:1:20: note: in the macro 'BAD'\n#define BAD(x) db x/0\n                   ^\n"
                 "main.q:2:1: note: included from here\n#include \"a.h\"\n^~~~~~~~~~~~~~\n");
    }

    void pointsAtTheFirstDefinition() {
        const Program program = assembleVTree("a: nop\n nop\na = 1");
        QCOMPARE(program.lineOf(program.diagnostics.at(0).notes.at(0).span), 1);
    }
};

VT_TEST(DiagnosticsTest)

} // namespace vt::test

#include "diagnostics_test.moc"
