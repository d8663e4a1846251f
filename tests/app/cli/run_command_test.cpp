#include "tests/app/cli/command_fixture.h"

#include <QJsonArray>

#include <csignal>

class RunCommandTest : public vt::test::CommandFixture {
    Q_OBJECT

    vt::test::Finished runSource(const QByteArray& source, const QString& options, const QByteArray& input = {}) const {
        folder_->write("a.q", source);
        return run("vtree run a.q " + options, input);
    }

    static constexpr const char* echo = "top: INP 0,#1\n JEQ 0,#'.',done\n OUTS 0\n JMP top\ndone: END\n";

private slots:
    void jsonIsAllThatIsPrinted() {
        const vt::test::Finished finished = runSource("MOVE Intensity[#1],#9\nOUTS #$FE\nOUTU #'u'\nEND\n", "--json");
        const QJsonObject state = finished.json();
        QCOMPARE(state.keys(), (QStringList{"arrays", "byte_carry", "control", "error", "lights", "offset", "output",
                                            "registers", "steps", "stop", "time_us", "word_carry"}));
        QCOMPARE(state["stop"], "end");
        QCOMPARE(state["steps"], 3);
        QCOMPARE(state["lights"][1], 9);
        QCOMPARE(state["output"], (QJsonObject{{"serial", "fe"}, {"usb", "75"}}));
        QCOMPARE(finished.errors, "");
    }

    void limitsAreExact() {
        const QByteArray source = "top: WAIT #7\n JMP top\n";
        QCOMPARE(runSource(source, "--json --for 8h").json()["time_us"], 28'800'000'000LL);
        QCOMPARE(runSource(source, "--json --for 0s").json()["stop"], "limit");
        QCOMPARE(runSource(source, "--json --steps 40001").json()["steps"], 40001);
        QCOMPARE(runSource(source, "--json --steps 5 --for 1h").json()["steps"], 5);
        QCOMPARE(runSource(source, "--json --for 8h --speed 1e300").json()["time_us"], 28'800'000'000LL);
        QCOMPARE(runSource(source, "--json --for 901ms --speed 9").output,
                 runSource(source, "--json --for 901ms").output);
    }

    void stepsEndsAWaitForInputThatCannotCome() {
        folder_->write("a.q", echo);
        // Standard input stays open here.
        VT_EXPECT(vt::test::Running(folder_->path(), "vtree run a.q --steps 100").finish(), 0, "waits for input");
        const vt::test::Finished paced = run("vtree run a.q --steps 100 --speed 1", "ab");
        VT_EXPECT(paced, 0, "waits for input");
        QCOMPARE(paced.output, "ab");
    }

    void settingsReachTheMachine() {
        const QJsonObject state =
            runSource("END\n", "--json --seed 77 --line-hz 50 --analog 1,2,3,255 --clock 18:45").json();
        QCOMPARE(state["control"]["RandSeed"], 77);
        QCOMPARE(state["control"]["ACPeriod"], 10000);
        QCOMPARE(state["arrays"]["AnalogIn"], (QJsonArray{1, 2, 3, 255}));
        QCOMPARE(state["control"]["Clock"], 18 * 256 + 45);
        const QByteArray loop = " MOVE 0,#3\ntop: OUTS #'x'\n DJNZ 0,top\n END\n";
        QCOMPARE(runSource(loop, "").output, "xxx");
        QCOMPARE(runSource(loop, "--firmware 1.04").output, "xxxx");
    }

    void inputComesFromFilesAndPipes() {
        folder_->write("in", "file.");
        QCOMPARE(runSource(echo, "--serial-in in --for 1s").output, "file");
        QCOMPARE(runSource(echo, "--serial-in - --for 1s", "dash.").output, "dash");
        QCOMPARE(runSource(echo, "", "pipe\n.").output, "pipe\n");
        const QByteArray many(20'000, 'x');
        QCOMPARE(runSource(echo, "--speed max", many + '.').output, many);
        VT_EXPECT(runSource(echo, "--serial-in missing"), 1, "missing");
        VT_EXPECT(runSource(echo, "--serial-in /dev/zero"), 1, "16 MiB");
    }

    void theTerminalShowsOneConsole() {
        const QByteArray source = "OUTS #'s'\nINPU 0\nOUTU 0\nEND\n";
        folder_->write("in", "u");
        QCOMPARE(runSource(source, "--console usb", "t").output, "t");
        QCOMPARE(runSource(source, "--usb-in in").output, "u");
        const vt::test::Finished serial = runSource(source, "--usb-in in --console serial");
        QCOMPARE(serial.output, "s");
        VT_EXPECT(serial, 0, "--console usb");
    }

    void aFaultNamesItsSourceLine() {
        const vt::test::Finished fault = runSource(" OUTS #'x'\n POP 0 ; too soon\n END\n", "");
        VT_EXPECT(fault, 3, "ER=0B OP=49");
        VT_EXPECT(fault, 3, "a.q:2:2: fault: ");
        VT_EXPECT(fault, 3, " POP 0 ; too soon\n");
        QCOMPARE(fault.output, "x");
        const vt::test::Finished stop = runSource(" NOP\n BREAK\n", "--json");
        VT_EXPECT(stop, 3, "a.q:2:2: break: ");
        QCOMPARE(stop.json()["stop"], "break");
        folder_->write("a.bin", QByteArray::fromHex("007f"));
        VT_EXPECT(run("vtree run a.bin"), 3, "program+0x0001: fault: ");
        VT_EXPECT(runSource("NOP\n", ""), 3, "ER=08");
    }

    void imagesChangeOnlyThroughSaveImage() {
        folder_->write("a.q", " INC {E:$7000}\n OUTS {E:$7000}\n END\n");
        VT_EXPECT(shell("vtree image new a.eep && vtree image add a.eep a.q"), 0, "");
        const QByteArray before = folder_->read("a.eep");
        QCOMPARE(run("vtree run a.eep").output.toHex(), "00");
        QCOMPARE(run("vtree run a.q --image a.eep --save-image b.eep").output.toHex(), "00");
        QCOMPARE(folder_->read("a.eep"), before);
        QCOMPARE(run("vtree run b.eep --save-image b.eep").output.toHex(), "01");
        QCOMPARE(run("vtree run b.eep").output.toHex(), "02");
        folder_->write("empty.eep", "");
        folder_->write("short.eep", "VTFS");
        VT_EXPECT(run("vtree run a.q --image empty.eep"), 1, "empty.eep");
        VT_EXPECT(run("vtree run short.eep"), 1, "short.eep");
    }

    void otherMachinesReadOnlyWhatTheyNeed() {
        folder_->write("quiet.ssbc", "start\nhalt\n");
        folder_->write("echo.ssbc", "start\npushext PORT_D\npopext PORT_C\npushext PORT_D\npopext PORT_A\nhalt\n");
        QCOMPARE(shell("echo rest | { vtree run quiet.ssbc && cat; }").output, "rest\n");
        QCOMPARE(run("vtree run echo.ssbc", "k").output, "k0\n");
        QCOMPARE(run("vtree run echo.ssbc --json", "k").json()["output"], (QJsonObject{{"console", "6b300a"}}));
    }

    void aSignalFinishesEveryOutput_data() {
        QTest::addColumn<int>("signal");
        QTest::newRow("interrupt") << SIGINT;
        QTest::newRow("terminate") << SIGTERM;
    }

    void aSignalFinishesEveryOutput() {
        QFETCH(int, signal);
        folder_->write("a.q", " MOVE Intensity,#200\ntop: JMP top\n");
        vt::test::Running process(folder_->path(), "vtree run a.q --bars --json --trace a.csv --save-image a.eep");
        QTRY_VERIFY(process.errors().contains(" 200 "));
        process.raise(signal);
        const vt::test::Finished finished = process.finish();
        VT_EXPECT(finished, 0, "");
        QCOMPARE(finished.json()["stop"], "limit");
        QVERIFY(folder_->read("a.csv").endsWith(",200,0,0,0,0,0,0,0\n"));
        QCOMPARE(folder_->read("a.eep").size(), 65536);
        QCOMPARE(folder_->names(), (QStringList{"a.csv", "a.eep", "a.q"}));
    }

    void aReaderThatLeavesEndsTheRun() {
        folder_->write("a.q", "top: OUTS #'x'\n JMP top\n");
        VT_EXPECT(shell("set -o pipefail; vtree run a.q --speed max --trace a.csv | head -c 1"), 1, "standard output");
        QCOMPARE(folder_->names(), QStringList{"a.q"});
    }
};

VT_TEST(RunCommandTest)
#include "run_command_test.moc"
