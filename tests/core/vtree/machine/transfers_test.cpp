#include "tests/core/vtree/machine/rig.h"

namespace vt::vtree {

class TransfersTest : public QObject {
    Q_OBJECT
private slots:
    void numbers_data() {
        addProgramColumns();
        addProgram("zero", "DOUTS #0,#0", "serial=0");
        addProgram("a field that is too narrow", "DOUTS #12345,#$200", "serial=12345");
        addProgram("forced bases", "DOUT #10,#0,#$101 / HOUT #10,#0,#$201 / HOUT #10,#0,#$301 / DOUT #10,#0,#$401",
                   "serial=10101210A");
        addProgram("at most 16 digits", "DOUT #$8001,#$1220,#$101",
                   "serial=  1000000000000001; Buffer1[15]=0x31; Buffer2[0]=0; IOCount=18");
        addProgram("Buffer1 keeps the digits", "MMOVE Buffer1,#9,#255 / HOUTU #$AB,#$500",
                   "usb=   AB; Buffer1[0]=0x41; Buffer1[1]=0x42; Buffer1[2]=0; Buffer1[3]=9");
        const auto atoi = [](const QString& text, int value, int failed) {
            addProgram(
                qPrintable("ATOI '" + text + "'"),
                QString("MOVE 0.w,#1 / SETBC / ALOAD Buffer2,#%1,\"%2\" / ATOI 0.w,Buffer2").arg(text.size()).arg(text),
                QString("0.w=%1; WC=%2; BC=1").arg(value).arg(failed));
        };
        atoi("  65535", 65535, 0);
        atoi("$fF 7", 255, 0);
        atoi("%101", 5, 0);
        atoi("00000012", 12, 0);
        for (const char* text : {"65536", " ", "$", "12x", "%2", "-1", "+1", "$0x1"})
            atoi(text, 0, 1);
        addProgram("ATOI ends at the extent",
                   "MOVE 0.w,#'12' / MOVE Buffer3,#'3' / AMOVE Buffer2[#6],0,#2 / "
                   "ATOI 4,Buffer2[#6]",
                   "4=12; WC=0");
    }
    void numbers() { checkProgram(); }

    void display_data() {
        addProgramColumns();
        addProgram("digits", "SOUTD \"0169\"", "Display[0]=0x3F; Display[1]=6; Display[2]=0x7D; Display[3]=0x6F");
        addProgram("scrolls", "SOUTD \"123456\"", "display=3456; DispIndex=4");
        addProgram("points", "SOUTD \".1.234.\"", "display=1.234.; Display[0]=0x86; DispIndex=4");
        addProgram("CR", "SOUTD \"123\\r9\"", "display=923 ; DispIndex=1");
        addProgram("backspace", "SOUTD \"\\b12\\b3\"", "display=13  ");
        addProgram("LF", "SOUTD \"123\\n4\"", "display=4   ");
        addProgram("FF", "SOUTD \"123\\f\"", "display=    ; DispIndex=0");
        addProgram("other bytes", "OUTD #$0180", "display=    ; DispIndex=0");
        addProgram("DispIndex is live", "MOVE DispIndex,#2 / OUTD #'5' / MOVE DispIndex,#99 / OUTD #'6'",
                   "display= 5 6");
        addProgram("a pattern that is no character", "MOVE Display,#$12", "display=?   ");
        addProgram("blank", "OUTD #'8' / MOVE DispCtrl,#1", "display=    ; Display[0]=0x7F");
        addProgram("blink, lit", "OUTD #'8' / MOVE DispCtrl,#2 / WAIT #100", "display=8   ");
        addProgram("blink, dark", "OUTD #'8' / MOVE DispCtrl,#2 / WAIT #50", "display=    ");
        addProgram("every printable character has a glyph",
                   "MOVE 0,#'!' / again: OUTD #'\\f ' / JEQ 0,#'.',draw / OUTD #'\\r' / draw: OUTD 0 / "
                   "JZ Display,done / IJLE 0,#'~',again / done: NOP",
                   "0=127");
    }
    void display() { checkProgram(); }

    void timeOuts_data() {
        addProgramColumns();
        addProgram("after a second", "INPS 0 / MOVE 1,SeqCtrl", "time=1000268; 1=0x87; SeqIOCnt=10");
        addProgram("ticks run freely", "WAIT #15 / MOVE SeqIOLim,#1 / INPU 0", "time=200000");
        addProgram("0 means 256", "ZERO SeqIOLim / INPS 0", "time=25600000; WC=1");
        addProgram("do not wait", "INP 0,#$C3 / MOVE 1,SeqCtrl", "time=536; 1=0x81");
        addProgram("the next attempt clears the flags", "INPS 0 / OUTU #1", "SeqCtrl=0");
    }
    void timeOuts() { checkProgram(); }

    void lineInput_data() {
        QTest::addColumn<QString>("lines");
        QTest::addColumn<QString>("serial");
        QTest::addColumn<QString>("usb");
        QTest::addColumn<QString>("expected");
        QTest::newRow("backspace") << "INPUT 0,#8"
                                   << "\bab\bc\177d\n"
                                   << ""
                                   << "0.w=0x6164; 2=0; serial=ab\b \bc\b \bd\r\n";
        QTest::newRow("length") << "INPUT 0,#2"
                                << ""
                                << "abcd\r"
                                << "0.w=0x6162; 2=0; usb=ab\r\n; serial=";
        QTest::newRow("extent") << "INPUT Gain[#2],#9"
                                << "abc\r"
                                << ""
                                << "Gain[2]=0x61; Gain[3]=0";
        QTest::newRow("CR LF is one end") << "INPUT 0,#3 / INPUT 4,#3"
                                          << "a\r\nb\r"
                                          << ""
                                          << "0=0x61; 4=0x62";
        QTest::newRow("LF CR is two") << "INPUT 0,#3 / INPUT 4,#3"
                                      << "a\n\rb\r"
                                      << ""
                                      << "0=0x61; 4=0";
        QTest::newRow("no echo") << "MOVE ConSCICtrl,#1 / INPUT 0,#3"
                                 << "a\r"
                                 << ""
                                 << "0=0x61; serial=";
        QTest::newRow("not listening") << "ZERO ConSCICtrl / INPUT 0,#3"
                                       << "a\r"
                                       << "b\r"
                                       << "0=0x62";
        QTest::newRow("constant") << "INPUT #1,#3"
                                  << "a\r"
                                  << ""
                                  << "error=9; serial=";
    }
    void lineInput() {
        QFETCH(const QString, serial);
        QFETCH(const QString, usb);
        checkProgram({}, serial.toStdString(), usb.toStdString());
    }

    void inputArrivesInTheMiddleOfAnInstruction() {
        Rig rig("INPUT 0,#3 / INPUT 4,#3 / END");
        QCOMPARE(rig.run(), StopReason::NeedsInput);
        QVERIFY(rig.machine->awaitsInput());
        QCOMPARE(rig.run({.time = 60'000'000}), StopReason::Limit);
        rig.type(1, "a\r");
        QVERIFY(!rig.machine->awaitsInput());
        QCOMPARE(rig.run(), StopReason::NeedsInput);
        rig.type(1, "\nb\r");
        QCOMPARE(rig.run(), StopReason::Halted);
        QCOMPARE(rig.mismatches("0.w=0x6100; 4.w=0x6200; usb=a\r\nb\r\n"), "");
    }

    void aTransferThatMayTimeOutDoesNotAwaitInput() {
        Rig rig("INPS 0 / END");
        rig.run({.time = 450'000});
        QVERIFY(!rig.machine->awaitsInput());
        rig.type(0, "x");
        rig.run();
        QCOMPARE(rig.mismatches("0=0x78; WC=0; SeqIOCnt=4; time=450001"), "");
    }

    void bytesLeaveOneAtATime() {
        Rig rig("SOUTS \"abc\" / END");
        rig.run({.time = 1237});
        QCOMPARE(rig.mismatches("serial=a; steps=0"), "");
        rig.run({.time = 1238});
        QCOMPARE(rig.mismatches("serial=ab"), "");
        QCOMPARE(rig.machine->panel().activity[0].count, 2U);
        QCOMPARE(rig.machine->baudRate(), 9600U);
    }

    void aFloodRespectsTheTimeLimitAndIsShared() {
        Rig rig("INPUT 0,#3 / END");
        rig.type(1, std::string(1'000'000, 'x') + "\r");
        QCOMPARE(rig.run({.time = 1000}), StopReason::Limit);
        const auto copy = rig.machine->clone();
        QVERIFY(copy->footprint() < 600'000);
        QCOMPARE(rig.run(), StopReason::Halted);
    }
};

VT_TEST(TransfersTest)

} // namespace vt::vtree

#include "transfers_test.moc"
