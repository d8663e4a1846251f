// Details that were read from the source of firmware 1.04, and that the conformance cases do not reach.
#include "core/vtree/eeprom/image.h"
#include "tests/core/vtree/machine/rig.h"
#include "tests/support/debugging.h"

namespace vt::vtree {

class FirmwareTest : public QObject {
    Q_OBJECT
private slots:
    void slowBytes_data() {
        QTest::addColumn<QString>("lines");
        QTest::addColumn<QList<int>>("milliseconds");
        QTest::addColumn<QString>("expected");
        const auto row = [](const char* lines, const QList<int>& milliseconds, const char* expected) {
            QTest::addRow("%s, %d", lines, milliseconds.last()) << lines << milliseconds << expected;
        };
        for (const char* lines : {"INPS 0.w", "INPU 0.w", "INP 0.w,#$81"})
            row(lines, {700, 1400}, "0.w=0x6162; BC=0; WC=0; SeqIOCnt=7");
        row("INPS 0.w", {700, 1750}, "0.w=0x6100; BC=1; WC=1; time=1700000");
        row("ZERO SeqIOLim / INPS 0.w", {25'000, 50'000}, "0.w=0x6162; WC=0");
        row("AINPS 0,#2", {700, 1400}, "0.w=0x6100; WC=1; time=1000000");
    }
    void slowBytes() {
        QFETCH(const QString, lines);
        QFETCH(const QList<int>, milliseconds);
        QFETCH(const QString, expected);
        Rig rig(lines + " / END");
        std::string byte = "a";
        for (const int time : milliseconds) {
            rig.run({.time = Micros(time) * 1000});
            rig.type(lines.contains("INPU") ? 1 : 0, byte);
            ++byte[0];
        }
        QCOMPARE(rig.run(), StopReason::Halted);
        QCOMPARE(rig.mismatches(expected), "");
    }

    void namesPassThroughBuffer1_data() {
        addProgramColumns();
        const QString filled = "MMOVE Buffer1,#9,#255 / MMOVE Buffer1[#8],#9,#255 / ";
        const auto add = [&](const QString& name, const QString& expected) {
            const QString pointer = "LEA 0.w,{P:#name} / ";
            const QString text = " / END / name: DB \"" + name + '"';
            for (const QString& lines : {"OPEN #0,\"" + name + '"', "RUN \"" + name + '"',
                                         pointer + "OPENP #0,0.w" + text, pointer + "RUNP 0.w" + text})
                addProgram(qPrintable(lines), filled + lines, expected);
        };
        add("show", "Buffer1[0]=0x73; Buffer1[3]=0x77; Buffer1[4]=0; Buffer1[5]=9");
        add("no", "error=10; Buffer1[0]=0x6E; Buffer1[2]=0; Buffer1[3]=9");
        add("fifteen-letters", "error=10; Buffer1[14]=0x73; Buffer1[15]=0");
        add("0123456789ABCDEF", "Buffer1[15]=0x46; Buffer2[0]=0");
        add("0123456789ABCDEF and more", "Buffer1[15]=0x46; Buffer2[0]=0");
        addProgram("Buffer2 is spared", "MOVE Buffer2,#7 / OPEN #0,\"0123456789ABCDEF\" / INC 0", "Buffer2[0]=7; 0=1");
        addProgram("an entry needs no name", filled + "OPEND #$40 / RUND #$60", "8=66; Buffer1[0]=9");
    }
    void namesPassThroughBuffer1() {
        MachineSetup setup = withSampleImage();
        eeprom::Image image(setup.eeprom);
        image.add("0123456789ABCDEF", eeprom::FileType::Program, assembleLines("END"));
        setup.eeprom = image.bytes();
        checkProgram(setup);
    }

    void lowBitsOnly_data() {
        addProgramColumns();
        for (const QString mnemonic : {"DOUT", "HOUT"}) {
            for (const auto& [high, digits] : {std::pair{5, "1010"}, {6, "12"}, {7, "10"}, {8, "A"}, {255, "10"}}) {
                const QString line = QString("%1 #10,#0,#%2").arg(mnemonic).arg(high * 256 + 1);
                addProgram(qPrintable(line), line, QString("serial=") + digits);
            }
        }
        addProgram("a length of 256", "MOVE 0.w,#256 / MOVE 16,#9 / INPUT 16,0.w", "16=0; serial=\r\n");
        addProgram("a length of 258", "MOVE 0.w,#258 / INPUT 16,0.w", "16.w=0x6162; 18=0");
    }
    void lowBitsOnly() { checkProgram({}, "abcd\r"); }

    void countersThatWrap_data() {
        addProgramColumns();
        const auto add = [](const char* name, const QString& counter, const QString& limit, const char* expected) {
            addProgram(name, QString("DEC %1 / IJLE %1,%2,taken / END / taken: INC 4").arg(counter, limit), expected);
        };
        add("a byte passes 255", "0", "#255", "0=0; 4=0");
        add("a byte never passes 256", "0", "#256", "0=0; 4=1");
        add("a word stops at 0", "0.w", "#$FFFF", "0.w=0; 4=0");
    }
    void countersThatWrap() { checkProgram({}); }

    void reports_data() {
        addProgramColumns();
        const auto row = [](const char* lines, const char* expected) { QTest::newRow(lines) << lines << expected; };
        row("JMP #100", "ER=08 OP=30 PC=0864 XP=0800 XO=0000");
        row("NOP / JZ 0,#100", "ER=08 OP=37 PC=0864 XP=0801 XO=0001");
        row("DJNZ 0,#100", "OP=44 PC=0864");
        row("IJLE 0,#5,#100", "OP=45 PC=0864");
        row("JEOF #100", "OP=3B PC=0864");
        row("CALL #100", "OP=46 PC=0864");
        row("PUSH #$1234 / RET", "OP=47 PC=1234 XP=0804");
        row("MOVE 0.w,#$FFFF / JMP 0.w", "OP=30 PC=07FF");

        row("INC 0", "ER=08 OP=08 PC=0802 XP=0802 XO=0002");
        row("WAIT #1", "ER=08 OP=1E");
        row("JMP last / NOP / last: DEC 0", "ER=08 OP=0B");
        row("MOVE 0,#200 / again: DJNZ 0,again", "ER=08 OP=44");
        row("SOUTU \"ab\"", "ER=08 OP=68");
        row("ZERO SeqPC", "ER=08 OP=02 PC=0000");
        row("XCHA {P:#0},#5", "ER=09 OP=03");
        row("MOVE {#$400},#$FF / MCALL #$400,0.w,2.w", "OP=79");
    }
    void reports() {
        QFETCH(const QString, lines);
        QFETCH(const QString, expected);
        Rig rig(lines);
        QCOMPARE(rig.run(), StopReason::Halted);
        const QString report = QString::fromStdString(rig.machine->haltReport().report);
        QVERIFY2(report.contains(expected), qPrintable(report));
    }

    void theLastOpcodeGoesBackWithTheRest() {
        Debugger debugger(test::launchOf("top: inc 0\n dec 1\n jmp top\n"));
        debugger.begin(Motion::Run);
        test::settle(debugger, 1'000'000);
        for (int step = 0; step < 7; ++step) {
            debugger.begin(Motion::StepBack);
            test::settle(debugger);
            const QString opcode = std::array{"OP=30", "OP=08", "OP=0B"}[debugger.machine().steps() % 3];
            QVERIFY2(reportIfInterrupted(debugger.machine()).contains(opcode), qPrintable(opcode));
        }
    }
};

VT_TEST(FirmwareTest)

} // namespace vt::vtree

#include "firmware_test.moc"
