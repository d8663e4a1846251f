// What each machine's instructions do where the conformance cases are silent.
#include "tests/core/companion/session.h"

using namespace vt;
using namespace vt::test;

namespace {

void addRunColumns() {
    for (const char* column : {"id", "source", "expected", "input"})
        QTest::addColumn<QString>(column);
}

void addRun(const char* id, const QString& source, const char* expected, const char* input = "") {
    QTest::addRow("%s: %s %s", id, qPrintable(QString(source).replace('\n', '|')),
                  qPrintable(QString(input).simplified()))
        << id << source << expected << input;
}

} // namespace

class BehaviourTest : public QObject {
    Q_OBJECT
private slots:
    void results_data() {
        addRunColumns();
        addRun("ssbc", "w: word 0x1234 b: byte 7 start halt",
               "w = 0x1234 && [w + 1] = 0x34 && b = 7 && >b = 14 && <PSW = 255 && 010 = 8 && '\\n' = 10");
        addRun("ssbc", "start pushimm 9 popext PORT_B move PORT_B ASM pushimm 0x80 popext PSW halt",
               "[ASM] = 9 && PORT_B = 9 && Z && !N", "none");
        addRun("ssbc", "start move PORT_B ASM move PORT_D ASM2 halt", "ASM = 1 && ASM2 = ','", " +257,");
        addRun("ccpu", "LDI R1, -2147483648\nLDI R2, -1\nDIV R1, R2\nEND", "R1 = -2147483648");
        addRun("ccpu", "LDI R1, 2147483647\nMOV R2, R1\nINC R2\nCP R1, R2\nEND", "R2 < 0 && C = 4294967295");
        addRun("ccpu", "IN_STACK\nPOP R1\nSTS 31, R1\nEND", "[31] = -2147483648", "-2147483648.9");
        addRun("ccpu", "IN_STACK\nCOPY_STACK\nCP_STACK\nBREQ x\nBRPL x\nBRMI x\nBRNE y\nx: END\ny: SER R1\nEND", "R1",
               "nan");
        addRun("word16", "MOVE d2 USR0\nEXPO d16 USR0", "USR0 = 0 && Z && O && C");
        addRun("word16", "MOVE d3 USR0\nEXPO d65535 USR0", "USR0 = 43691 && O");
        addRun("word16", "MOVE d255 USR0\nEXPO d2 USR0", "USR0 = 65025 && !O");
        addRun("word16", "MOVE x1234 @FFFF\nMOVE @FFFF USR0", "USR0 = x1234 && byte[0] = x34");
        addRun("word16", "REF d16\nMOVE d32 $0\nSWAP RREF $0", "RREF = 32 && @10 = 16 && $FFF0 = d16");
        addRun("word16", "MOVE d4 USR0\nSWAP STAT USR0", "STAT = 4");
        addRun("word16", "DECR USR0", "USR0 = d-1 && USR0-1 = d65535-1");
        addRun("word16", "COMP d1 d1\nINCR USR0", "E && L && P && !Z");
        addRun("word16", "GSUB A\nINCR USR0\nEND\nA: ADD d8 SUBR\nRTRN", "USR0 = 0");
        addRun("word16", "MOVE x0200 @8008\nINCR USR0", "USR0 = 0 && PC = x8008");

        // The gaps of libx86emu. `b2 7f fe c2` sets both SF and OF.
        addRun("roc", "b3 01 b2 7f fe c2 0f 4c c3 0f 4d cb 0f 4e f3 0f 4f fb",
               "eax = 0 && ecx = 1 && esi = 0 && edi = 1");
        addRun("roc", "40 b1 nb 33 d3 e0", "eax = 2");
        addRun("roc", "40 f9 c1 e8 nb 32", "eax = 1 && CF");
        addRun("roc", "b0 81 b1 nb 33 d2 c0 b3 01 d2 db", "al = 3 && bl = 0x80 && CF");
        addRun("roc", "b0 80 b1 09 d2 f8 b3 40 d2 fb", "al = 255 && bl = 0");
        addRun("roc", "b0 90 b1 03 d2 f8", "al = 0xF2 && !CF && SF");
        addRun("roc", "40 4b 0f a4 d8 nb 36", "eax = 0x1F");
        addRun("roc", "48 b3 02 0f c1 d8", "eax = 1 && ebx = hlFFFFFFFF && CF && !OF");
        addRun("roc", "6a 05 58 6a 05 b3 09 f0 0f b1 1c 24", "dword[esp] = 9 && ZF");
        addRun("roc", "6a 05 b3 09 0f b1 1c 24", "dword[esp] = 5 && eax = 5 && !ZF && CF");
        addRun("roc", "50 50 b3 01 b1 02 0f c7 0c 24", "dword[esp] = 1 && dword[esp + 4] = 2 && ZF");
        addRun("roc", "6a 07 6a 06 0f c7 0c 24", "eax = 6 && edx = 7 && !ZF");
        addRun("roc", "40 0f a2", "eax >> 8 = 5 && edx & 0x8000");
        addRun("roc", "90 90 0f 31", "eax = 2 && edx = 0");
        addRun("roc", "6a nb -7 58 99 b1 02 f7 f9", "eax = hlFFFFFFFD && edx = hlFFFFFFFF");
        addRun("roc", "66 b8 nw -256 b1 02 f6 f9", "al = 0x80 && ah = 0");
        addRun("roc", "6a 00 6a 00 b0 nb 33 0f ab 04 24", "dword[esp + 4] = 2");
        addRun("roc", "66 66 2e 2e 2e 2e 2e 2e 2e 2e 2e 2e 2e 2e 48", "eax = 0xFFFF");
        addRun("roc", "bf hl 480000 b0 07 b1 03 f3 aa f3 aa", "dword[0x480000] = 0x070707 && ecx = 0");
        addRun("roc", "e8 gl go [abc] 00 .go 5f 49 f2 ae f7 d1", "ecx = 4");
        addRun("roc", "6a ff 9d 9c 58", "eax = 0x240CD7");
        addRun("roc", "1e 07 8c d8 8e c0 c8 nw 8 00 c9 f4 40", "eax = 0x23 && ebp = 0 && esp = 0x4FFFFC");
        addRun("roc", "bf hl 480000 b2 e9 b1 02 f3 6c ec", "word[0x480000] = 0x6261 && al = 0", "ab");
        addRun("roc", "48 0f bc c3", "eax = nl-1 && ZF");
        addRun("roc", "54 58 6a nb -2 5b 66 6a nb -1 66 59",
               "eax = 0x4FFFFC && ebx = nl-2 && ecx = 0xFFFF && esp = 0x4FFFFC");
        addRun("roc", "68 hl 480000 5c", "esp = 0x480000");
        addRun("roc", "6a 01 6a 02 8f 04 24", "dword[esp] = 2 && esp = 0x4FFFF8");
        addRun("roc", "6a 07 ff 34 24", "dword[esp] = 7 && esp = 0x4FFFF4");
        addRun("roc", "40 4f 60 8b 5c 24 0c 89 1c 24 31 c0 61",
               "eax = 1 && ebx = 0 && edi = 0x4FFFFC && esp = 0x4FFFFC");
        addRun("roc", "50 e8 gl f c3 .f c2 nw 4", "esp = 0x500000");
        addRun("roc", "68 hl 400009 ff 14 24 f4 58", "eax = 0x400008");
        addRun("roc", "68 hl 400009 ff 24 24 40 43", "eax = 0 && ebx = 1");
        addRun("roc", "41 c7 04 8d hl 480000 nl 5 a1 hl 480004 8b 1d hl 480004", "eax = 5 && ebx = 5");
        addRun("roc", "4b 4e 67 8d 40 01", "eax = 0xFFFF");
        addRun("roc", "b9 hl 10000 e3 g aa 40 .aa 67 e3 g bb 43 .bb", "eax = 1 && ebx = 0");
        addRun("roc", "b9 hl 10001 ( 40 e2 r )", "eax = 0x10001");
        addRun("roc", "b1 09 ( 40 3c 03 e0 r ) ( 43 39 c0 e1 r )", "eax = 3 && ebx = 6");
        addRun("roc", "b0 38 04 45 27 88 c3 2c 19 2f", "bl = 0x83 && al = 0x64");
        addRun("roc", "b0 99 04 01 27", "al = 0 && CF && ZF");
        addRun("roc", "b0 08 04 05 37 89 c3 2c 05 3f", "bx = 0x103 && ax = 8 && CF");
        addRun("roc", "b0 nb 47 d4 0a 89 c3 d5 10", "bx = 0x407 && ax = 0x47");
        addRun("roc", "b0 47 d4 10 82 c0 01", "ax = 0x408");
        addRun("roc", "c8 nw 4 00 c8 nw 0 02", "ebp = 0x4FFFF0 && dword[esp] = ebp && esp = 0x4FFFE8");
        addRun("roc", "d9 e8 da c1", "st0 != st0 && fsw & 0x40");
        addRun("roc", "b1 02 ( b0 01 fe 05 hl 400003 e2 r )", "al = 2");

        addRun("roc", "6a 08 db 04 24 d9 e8 de e9 d9 e0", "st0 = -7");
        addRun("roc", "6a 08 db 04 24 d9 e8 de e1 d9 e1", "st0 = 7");
        addRun("roc", "6a 04 d9 e8 da 34 24 d9 fa d9 e8 d8 f1 d9 c9", "st0 = 0.5 && st1 = 2");
        addRun("roc", "68 ns 2.5 d9 04 24 dc c8 50 dd 14 24 df 1c 24", "word[esp] = 6 && dword[esp + 4] = 0x40190000");
        addRun("roc", "68 ns 2.5 d9 04 24 db 14 24 58 68 hl b7f d9 2c 24 db 1c 24 5b", "eax = 2 && ebx = 3");
        addRun("roc", "d9 eb 50 50 50 db 3c 24 db 2c 24",
               "dword[esp] = 0x2168C235 && word[esp + 8] = 0x4000 && st0 > 3.14159");
        addRun("roc", "6a nb -42 db 04 24 50 50 df 34 24 df 24 24", "[esp] = 0x42 && [esp + 9] = 0x80 && st0 = -42");
        addRun("roc", "d9 e8 d9 ee de d9 9b df e0 9e", "CF && !ZF && ax = 0x100");
        addRun("roc", "d9 e8 d9 ee db f1 da c1", "CF && st0 = 1");
        addRun("roc", "d9 e8 d9 ee de f9 d9 e5", "st0 > 1e308 && fsw = 0x3D04");
        addRun("roc", "d8 c1 50 db 1c 24 58", "eax = 0x80000000 && (fsw & 0x41) = 0x41");
    }
    void results() {
        QFETCH(QString, id);
        QFETCH(QString, source);
        QFETCH(QString, expected);
        QFETCH(QString, input);
        Session session(id, source);
        QVERIFY2(session.finish(input.toStdString()) == Halt::End, qPrintable(session.explanation()));
        for (const QString& condition : expected.split("&&"))
            QVERIFY2(session.value(condition) != 0, qPrintable(condition));
    }

    void faults_data() {
        addRunColumns();
        addRun("ssbc", "start byte 11", "0B is no instruction");
        addRun("ssbc", "start jump PSW", "ran into the status byte");
        addRun("ssbc", "start popinh popinh popinh", "stack is empty");
        addRun("ssbc", "start popinh add", "needs two bytes");
        addRun("ccpu", "NOP", "is an END missing");
        addRun("ccpu", "JMP -1", "offset -1");
        addRun("ccpu", ".byte 9", "09 is no opcode");
        addRun("ccpu", ".byte 1, 0", "middle of this ADD");
        addRun("ccpu", "INC 128", "no register 128");
        addRun("ccpu", "LDS R1, 32", "no cell 32");
        addRun("ccpu", "STD R1, -1, R1", "no cell -1");
        addRun("ccpu", "PUSH_NUM 1\nSWAP_STACK", "holds 1, but this instruction needs 2");
        addRun("ccpu", "RET", "no CALL");
        addRun("ccpu", "a: CALL a", "more than 1048576 deep");
        addRun("ccpu", "a: PUSH R0\nJMP a", "value stack is full");
        addRun("ccpu", "DIV R1, R1", "by zero");
        addRun("ccpu", "IN_STACK\nPOP R1", "cannot fit", "2147483648");
        addRun("ccpu", "IN_STACK\nPOP R1", "cannot fit", "nan");
        addRun("ccpu", "IN R1", "input has ended", " \n");
        addRun("ccpu", "IN R1", "something else", "x");
        addRun("word16", ".BYTE x04", "04 is no opcode");
        addRun("word16", ".BYTE x42 x04", "04 is no operand mode");
        addRun("word16", ".BYTE x42 x00 x00 x07", "No register has the code 07");
        addRun("word16", ".BYTE x33 x01", "INCR cannot write to a literal");
        addRun("word16", "DIVI USR0 USR1", "by zero");
        addRun("word16", "DEQU USR0", "queue is empty");
        addRun("word16", "A: ENQU d1\nGOTO A", "queue is full");
        addRun("word16", "RTRN", "no GSUB");
        addRun("word16", "A: GSUB A", "more than 256 deep");
        addRun("roc", "8b 00", "reads address 00000000");
        addRun("roc", "a3 hl 4ffffd", "writes to address 004FFFFD");
        addRun("roc", "ff e0", "went to address 00000000");
        addRun("roc", "b8 hl 4fffff c6 00 b8 ff e0", "past the end of memory");
        addRun("roc", "bf hl 4ff000 49 f3 ab", "writes to address 00500000");
        addRun("roc", "e6 80", "no port 80");
        addRun("roc", "66 ba hw 3f8 ec", "no port 3F8");
        addRun("roc", "e7 e9", "one byte wide");
        addRun("roc", "cd 80", "raised an interrupt");
        addRun("roc", "cc", "raised an interrupt");
        addRun("roc", "f7 f1", "divisor is zero");
        addRun("roc", "ba hl 80000000 49 f7 f9", "quotient is too large");
        addRun("roc", "d4 00", "aam");
        addRun("roc", "40 50 50 48 62 04 24", "out of range");
        addRun("roc", "0f 04", "no valid x86 instruction");
        addRun("roc", QString("66 ").repeated(15) + "90", "no valid x86 instruction");
        addRun("roc", "8e d8", "segment register");
        for (const char* code :
             {"fa", "0f 22 c0", "0f 32", "0f 01 04 24", "cb", "cf", "0f 05", "0f 0b", "0f 77", "db 0c 24"})
            addRun("roc", code, "is not among the instructions");
    }
    void faults() {
        QFETCH(QString, id);
        QFETCH(QString, source);
        QFETCH(QString, expected);
        QFETCH(QString, input);
        Session session(id, source);
        QCOMPARE(session.finish(input.toStdString()), Halt::Fault);
        QVERIFY2(session.explanation().contains(expected), qPrintable(session.explanation()));
    }

    void ssbcCannotPushAtAddressZero() {
        Session session("ssbc", "start halt");
        session.machine->apply(Poke{session.place("SP").space, session.place("SP").address, {0, 0}});
        QCOMPARE(session.finish(), Halt::Fault);
        QVERIFY(session.explanation().contains("stack is full"));
    }

    void inputMayArriveInPieces_data() {
        addRunColumns();
        addRun("ssbc", "start move PORT_B PORT_A move PORT_D PORT_C move PORT_B PORT_A halt", "-12\n,34\n", " -12,34");
        addRun("ccpu", "IN R1\nOUT R1\nIN_STACK\nOUT_STACK\nIN_STACK\nOUT_STACK\nEND", "\n31\n-0\n150",
               "0x1f -0\n+1.5e2");
        addRun("roc", "( e4 e9 84 c0 74 x e6 e9 eb r )", "ab", "ab");
    }
    void inputMayArriveInPieces() {
        QFETCH(QString, id);
        QFETCH(QString, source);
        QFETCH(QString, input);
        Session pieces(id, source);
        for (const char character : input.toStdString()) {
            QCOMPARE(pieces.run(), StopReason::NeedsInput);
            QVERIFY(pieces.machine->awaitsInput());
            pieces.type({&character, 1});
        }
        QCOMPARE(pieces.run(), StopReason::NeedsInput);
        pieces.machine->apply(EndOfInput{});
        QVERIFY(!pieces.machine->awaitsInput());
        QCOMPARE(pieces.run(), StopReason::Halted);
        QTEST(pieces.output(), "expected");
        Session whole(id, source);
        whole.finish(input.toStdString());
        QCOMPARE(stateOf(*whole.machine), stateOf(*pieces.machine));
    }

    void ssbcSwitchesStandInForTheConsole() {
        Session session("ssbc", "start move PORT_B PORT_A move PORT_D PORT_C halt");
        for (const std::size_t index : {1, 3}) {
            QCOMPARE(session.run(), StopReason::NeedsInput);
            const Port port = session.machine->panel().ports.at(index);
            QVERIFY(port.isInput);
            session.machine->apply(Poke{port.range.space, port.range.address, {65}});
        }
        QCOMPARE(session.run(), StopReason::Halted);
        QCOMPARE(session.output(), "65\nA");
        QCOMPARE(session.machine->panel().ports.at(0), (Port{"PORT_A", session.place("PORT_A"), 65, false}));
    }

    void ssbcJumpOverARecursiveCallIsNoReturn() {
        Session session("ssbc", "n: byte 2 start f: dec n jnz deeper jump after deeper: jsr f after: halt");
        session.finish();
        QCOMPARE(session.machine->callDepth(), 1U);
    }

    void ccpuDeepStacksAreSharedAndKept() {
        Session session("ccpu", "LDI R1, 50000\na: PUSH R1\nDEC R1\nCP R1, R0\nBRNE a\n"
                                "LDI R1, 49999\nb: ADD_STACK\nDEC R1\nCP R1, R0\nBRNE b\nPOP R2\nEND");
        session.run(200'001);
        const std::size_t alone = session.machine->footprint();
        const auto copy = session.machine->clone();
        QVERIFY(copy->footprint() < alone * 2 / 3);
        const std::uint32_t values = copy->inspect().at(2).cells.at(0).range.space;
        copy->apply(Poke{values, 0, Bytes(8)});
        session.finish();
        QCOMPARE(session.value("R2"), 50000.0 * 50001 / 2);
        session.machine = copy->clone();
        session.finish();
        QCOMPARE(session.value("R2"), 50000.0 * 49999 / 2);
    }

    void ccpuRunsEditedCode() {
        Session session("ccpu", "LDI R1, 1\nEND");
        session.machine->apply(Poke{session.machine->memories().at(1).range.space, 2, {9}});
        session.finish();
        QCOMPARE(session.value("R1"), 9);
    }

    void word16RandomNumbersFollowTheSeed() {
        const auto draw = [](std::uint16_t seed) {
            Session session("word16", "MOVE RAND USR0\nMOVE RAND USR1", {.seed = seed});
            const double shown = session.value("RAND");
            session.finish();
            return std::array{shown, session.value("USR0"), session.value("USR1")};
        };
        QCOMPARE(draw(0), draw(0));
        QVERIFY(draw(0) != draw(1));
        QCOMPARE(draw(5)[0], draw(5)[1]);
        QVERIFY(draw(5)[1] != draw(5)[2]);
    }

    void rocRepeatsOneRoundAStep() {
        Session session("roc", "bf hl 480000 49 f3 aa");
        QCOMPARE(session.run(12), StopReason::Limit);
        QCOMPARE(session.value("edi - 0x480000"), 10);
        QCOMPARE(session.machine->pc(), 0x400006U);
    }

    void rocCallThatFetchesDataIsSoonOver() {
        Session session("roc", "e8 gl go [x] .go 5e 90");
        session.run(2);
        QCOMPARE(session.machine->callDepth(), 0U);
    }

    /// Every opcode, with each size prefix and varied registers, either completes or faults.
    void rocSurvivesEveryOpcode() {
        Session session("roc", "89 e3 89 e6 89 e7 49 ba hl 80000000 $20");
        session.run(5);
        session.machine->apply(EndOfInput{});
        const std::uint32_t start = session.machine->pc();
        int completed = 0;
        for (const char* prefix : {"", "66", "67", "0f", "660f"}) {
            for (int opcode = 0; opcode < 256; ++opcode) {
                const auto machine = session.machine->clone();
                for (int form = 0; form < 16; ++form) {
                    Bytes code = fromHex(prefix);
                    for (const int byte : {opcode, form / 2 * 8 + (form % 2 == 0 ? 0x03 : 0xC1), 0, 0, 0, 0})
                        code.push_back(static_cast<std::uint8_t>(byte));
                    machine->apply(Poke{session.place("[eip]").space, start, code});
                    machine->apply(Jump{start});
                    const StopReason reason = machine->run({.steps = machine->steps() + 1}, session.probes);
                    QVERIFY(reason == StopReason::Limit || machine->halt() != Halt::None);
                    completed += reason == StopReason::Limit ? 1 : 0;
                }
            }
        }
        QVERIFY(completed > 8000);
    }
};

VT_TEST(BehaviourTest)
#include "behaviour_test.moc"
