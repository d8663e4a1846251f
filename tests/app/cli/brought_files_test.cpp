// Files as people bring them: Intel HEX, files with no telling name, and the SSBC's.
#include "core/targets.h"
#include "tests/app/cli/command_fixture.h"

class BroughtFilesTest : public vt::test::CommandFixture {
    Q_OBJECT

    /// As srec_cat reads it.
    QByteArray bytesOfHex(const QString& name) const { return run("srec_cat " + name + " -intel -o - -binary").output; }

    void expectOneMessage(const QString& command, const char* text) const {
        const vt::test::Finished finished = run(command);
        VT_EXPECT(finished, 1, text);
        QCOMPARE(finished.errors.count('\n'), 1);
        QCOMPARE(finished.output, "");
    }

private slots:
    void codeIsWrittenAndReadAsIntelHex() {
        for (const vt::Target* target : vt::allTargets()) {
            const QString source = QString::fromStdString("a" + target->info().sourceExtension);
            const QString machine = QString::fromStdString(" --target " + target->info().id);
            folder_->write(source, QByteArray::fromStdString(target->info().newFileText));
            VT_EXPECT(shell("vtree asm " + source + " && vtree asm " + source + " -o a.HEX"), 0, "");
            QCOMPARE(bytesOfHex("a.HEX"), folder_->read("a.bin"));
            QCOMPARE(run("vtree disasm a.HEX" + machine).output, run("vtree disasm a.bin" + machine).output);
            const vt::test::Finished state = run("vtree run --steps 500 --json a.HEX" + machine);
            VT_EXPECT(state, 0, "");
            QCOMPARE(state.output, run("vtree run --steps 500 --json a.bin" + machine).output);
        }
        expectOneMessage("vtree asm a.HEX", "vtree disasm");
    }

    void codeInIntelHexMayStartAtItsLoadAddress() {
        folder_->write("a.q", " JMP on\n BREAK\non: OUTS #'v'\n END\n");
        VT_EXPECT(shell("vtree asm a.q && srec_cat a.bin -binary -offset 0x800 -o a.hex -intel"), 0, "");
        QCOMPARE(run("vtree run a.hex").output, "v");
        folder_->write("b.w16", "START\nMOVE d9 USR0\nEND\n");
        VT_EXPECT(shell("vtree asm b.w16 && srec_cat b.bin -binary -offset 0x8000 -o b.hex -intel"), 0, "");
        QCOMPARE(run("vtree run b.hex --json").json()["registers"].toObject()["USR0"].toInt(), 9);
    }

    void everyImageCommandTakesIntelHex() {
        folder_->write("a.q", " INC {E:$7000}\n OUTS {E:$7000}\n END\n");
        folder_->write("data", "hello");
        for (const QString name : {"n.eep", "n.hex"}) {
            VT_EXPECT(shell(QString("set -e; vtree image new %1 --size 32; vtree image add %1 data --name old; "
                                    "vtree image add %1 data; vtree image add %1 a.q; vtree image rm %1 old; "
                                    "vtree image compact %1; vtree image boot %1 a; vtree image check %1; "
                                    "vtree run %1 --save-image %1; vtree run a.q --image %1 --save-image out-%1")
                                .arg(name)),
                      0, "");
        }
        QVERIFY(bytesOfHex("n.hex") == folder_->read("n.eep"));
        QVERIFY(bytesOfHex("out-n.hex") == folder_->read("out-n.eep"));
        QCOMPARE(run("vtree run out-n.hex").output.toHex(), "02");
        QCOMPARE(run("vtree image ls n.hex").output, run("vtree image ls n.eep").output);
        VT_EXPECT(run("vtree image get n.hex data -o got.ihx"), 0, "");
        QCOMPARE(bytesOfHex("got.ihx"), "hello");
        expectOneMessage("vtree disasm n.hex", "EEPROM image");
        expectOneMessage("vtree image add n.eep n.hex", "whole image");
        expectOneMessage("vtree asm a.q -o n.hex", "an EEPROM image");
        VT_EXPECT(run("vtree image export out-n.eep -o n.hex"), 0, "");
        expectOneMessage("vtree image export n.hex -o n.eep", "an EEPROM image");
    }

    void anImageKeepsItsFormUnderAnyName() {
        folder_->write("a.q", " END\n");
        VT_EXPECT(shell("vtree image new a.hex && mv a.hex avr.eep && vtree image add avr.eep a.q && "
                        "vtree run avr.eep --save-image avr.eep"),
                  0, "");
        QVERIFY(bytesOfHex("avr.eep").startsWith("VTFS"));
        // As earlier releases wrote it.
        VT_EXPECT(shell("vtree image new raw.eep && vtree image add raw.eep a.q && mv raw.eep raw.hex"), 0, "");
        VT_EXPECT(run("vtree run raw.hex"), 0, "");
    }

    void aBinFileMayHoldAnImageOrIntelHex() {
        folder_->write("a.q", " OUTS #'b'\n END\n");
        VT_EXPECT(shell("set -e; vtree image new raw.bin; vtree image add raw.bin a.q; vtree asm a.q -o a.ihex; "
                        "cp a.ihex code.bin; vtree image export raw.bin -o image.bin"),
                  0, "");
        QVERIFY(bytesOfHex("a.ihex").endsWith("b\x7D"));
        for (const QString name : {"raw.bin", "code.bin", "image.bin"})
            QCOMPARE(run("vtree run " + name).output, "b");
        expectOneMessage("vtree disasm raw.bin", "EEPROM image");
        VT_EXPECT(run("vtree disasm raw.bin --target vtree"), 0, "");
    }

    void addingIntelHexAddsItsBytes() {
        folder_->write("a.q", " OUTS #'h'\n END\n");
        VT_EXPECT(shell("vtree asm a.q -o a.hex && vtree image new a.eep && vtree image add a.eep a.hex"), 0, "");
        QCOMPARE(run("vtree run a.eep").output, "h");
    }

    void intelHexThatMayBeCutShortGetsAWarning() {
        folder_->write("cut.hex", ":010000007D82\n");
        VT_EXPECT(run("vtree image new a.eep"), 0, "");
        for (const QString command :
             {"run cut.hex", "disasm cut.hex", "image add a.eep cut.hex", "image import b.eep cut.hex"})
            VT_EXPECT(run("vtree " + command), 0, "cut.hex: warning: the end-of-file record is missing");
        folder_->write("bad.hex", "; title\n:010000007D83\n");
        expectOneMessage("vtree run bad.hex", "bad.hex:2: the checksum");
    }

    void aFileWithNoTellingNameRunsOnItsOwnMachine() {
        folder_->write("sum.txt", "a R4\nLDI a, 20\nADD a, a\nOUT a\nEND\n");
        QCOMPARE(run("vtree run sum.txt").output, "\n40");
        VT_EXPECT(shell("vtree asm sum.txt && cp sum.bin sum && vtree asm sum.txt -o sum.hex"), 0, "");
        for (const QString name : {"sum", "sum.bin", "sum.hex"}) {
            QCOMPARE(run("vtree run " + name).output, "\n40");
            QVERIFY(run("vtree disasm " + name).output.startsWith("LDI R4, 20\n"));
        }
        VT_EXPECT(run("vtree disasm sum.txt"), 0, "sum.txt looks like text; taking it as vTree code");
        folder_->write("mac", "00000010 push 9\r\n00001001\r\n00000101 to A\r\n11111111\r\n11111100\r\n00000001\r\n");
        QCOMPARE(run("vtree run mac").output, "9\n");
        expectOneMessage("vtree asm mac", "machine code");
        folder_->write("mac", folder_->read("mac") + "0000001\n");
        expectOneMessage("vtree run mac", "mac:7: expected eight binary digits");
    }

    void aFileForNoMachineGetsOneMessage() {
        folder_->write("letter", QByteArray("Dear Sam, here is the show.\n").repeated(3000));
        folder_->write("noise", QByteArray::fromHex("ff00ffffffff"));
        folder_->write("x86", QByteArray::fromHex("b041e6e990900400c3"));
        for (const QString command : {"run letter", "asm letter", "run noise", "run x86", "asm x86"})
            expectOneMessage("vtree " + command, "--target");
        QCOMPARE(run("vtree run x86 --target roc").output, "A");
        VT_EXPECT(run("vtree disasm noise"), 0, "--target");
        VT_EXPECT(shell("mv noise noise.bin; vtree run noise.bin"), 3, "ran as vTree code; --target");
    }

    void aMisleadingExtensionGetsOneMessage() {
        folder_->write("a.q", QByteArray("LDI R1, 7\nOUT R1\n").repeated(900) + "END\n");
        expectOneMessage("vtree run a.q", "--target ccpu");
        folder_->write("a.ssbc", QByteArray("00000000\n").repeated(3000));
        expectOneMessage("vtree run a.ssbc", "the extension .mac");
    }

    void aVTreeSourceKeepsItsErrorsUnderAnyName() {
        folder_->write("show.asm", "top: WIAT 5\n JMP tpo\n END\n");
        const vt::test::Finished finished = run("vtree run show.asm");
        VT_EXPECT(finished, 1, "show.asm:1:6: error");
        VT_EXPECT(finished, 1, "show.asm:2:6: error");
        VT_EXPECT(finished, 1, "as vTree source; --target");
    }

    void ssbcTakesSeveralSources() {
        folder_->write("main.ssbc", ".start\npushimm 20\njsr DOUBLE_NEXT\npopext PORT_A\nhalt\n");
        folder_->write("next.ssbc", "DOUBLE_NEXT: popext16 r pushimm 1 add jsr DOUBLE jump ? r: .word 0\n");
        folder_->write("double.s", ".global DOUBLE\nDOUBLE: popext16 r clone add jump ? r: .word 0\n");
        QCOMPARE(run("vtree run main.ssbc next.ssbc double.s").output, "42\n");
        QCOMPARE(run("vtree run --steps 900 double.s main.ssbc --target ssbc next.ssbc next.ssbc").output, "42\n");
        VT_EXPECT(run("vtree asm main.ssbc next.ssbc double.s -o mac.mac -l all.lst"), 0, "");
        QCOMPARE(run("vtree run mac.mac").output, "42\n");
        QVERIFY(folder_->read("all.lst").contains("clone add"));

        VT_EXPECT(run("vtree run main.ssbc next.ssbc"), 1, "next.ssbc:1:43: error: 'DOUBLE' is not defined");
        VT_EXPECT(run("vtree run main.ssbc gone.ssbc"), 1, "gone.ssbc");
        VT_EXPECT(run("vtree run main.ssbc mac.mac"), 2, "must all be SSBC sources");
        VT_EXPECT(shell("cp mac.mac mac; vtree run main.ssbc mac"), 2, "must all be SSBC sources");
        folder_->write("wrong.ssbc", "DOUBLE_NEXT:\n.byte 77\n");
        VT_EXPECT(run("vtree run main.ssbc wrong.ssbc"), 3, "wrong.ssbc:2:1: fault");
        VT_EXPECT(run("vtree asm main.ssbc next.ssbc double.s -o double.s"), 1, "it is an input");
    }

    void ssbcOptionsReachTheMachine() {
        folder_->write("a.ssbc", "start pushext PORT_B pushext PORT_D sub popext PORT_C halt\n");
        const QString preset = "vtree run a.ssbc --port-b 5 --port-d 0b10 ";
        QCOMPARE(run(preset + "--json").json()["registers"].toObject()["PORT_C"].toInt(), 0xFD);
        QCOMPARE(run(preset + "--json --sign-magnitude").json()["registers"].toObject()["PORT_C"].toInt(), 0x83);
        QCOMPARE(run(preset + "--numeric-ports").output, "-3\n");
        QCOMPARE(run("vtree run a.ssbc --numeric-ports", "30 100").output, "70\n");
        VT_EXPECT(run("vtree run a.ssbc --port-b 256"), 2, "0 to 255");
        VT_EXPECT(run("vtree run a.q --sign-magnitude"), 2, "--sign-magnitude does not apply to vTree");
    }
};

VT_TEST(BroughtFilesTest)
#include "brought_files_test.moc"
