#include "tests/app/cli/command_fixture.h"
#include "tests/support/peers.h"

#include <QRegularExpression>
#include <termios.h>

#include <csignal>

class ConnectionsTest : public vt::test::CommandFixture {
    Q_OBJECT

    /// tshark's view of the packets, a row each, read from a capture file in which they go to `port`.
    QStringList decoded(const QByteArrayList& packets, int port, const QString& arguments) const {
        QByteArray dump;
        for (const QByteArray& packet : packets)
            dump += "0000 " + packet.toHex(' ') + '\n';
        folder_->write("dump", dump);
        return QString(shell(QString("text2pcap -q -4 127.0.0.1,127.0.0.1 -u 40000,%1 dump capture >&2 &&"
                                     "tshark -n -r capture -Y '!_ws.malformed' -T fields -E separator=' ' %2")
                                 .arg(port)
                                 .arg(arguments))
                           .output)
            .split('\n', Qt::SkipEmptyParts);
    }

    static QString pathShownBy(vt::test::Running& process) {
        return QRegularExpression("is on (/dev/\\S+)\n").match(process.errors()).captured(1);
    }

    static constexpr const char* steadyLights =
        " MOVE Intensity,#255\n MOVE Intensity[#7],#17\ntop: WAIT #99\n JMP top\n";
    static constexpr const char* shout =
        "top: INP 0,#1\n JEQ 0,#'.',done\n SUB 0,#32\n OUTS 0\n JMP top\ndone: OUTS #'!'\n END\n";

private slots:
    void tsharkReadsTheLiveStreams() {
        folder_->write("a.q", steadyLights);
        vt::test::UdpListener artNet;
        vt::test::UdpListener sacn;
        vt::test::Running process(folder_->path(), "vtree run a.q --universe 300 --first-channel 4 --artnet " +
                                                       artNet.address() + " --sacn " + sacn.address());
        QTRY_VERIFY(artNet.packets().size() >= 8 && sacn.packets().size() >= 8 && sacn.packets().last()[136] == 17);
        process.raise(SIGINT);
        VT_EXPECT(process.finish(), 0, "sending Art-Net to " + artNet.address().toUtf8());

        const QByteArray universe = QByteArray("000000ff00000000000011").leftJustified(1024, '0');
        QStringList rows = decoded(artNet.packets(), 6454,
                                   "-e artnet.header.opcode -e artnet.output.sequence -e artnet.output.universe "
                                   "-e artnet.output.length -e dmx_chan.data_filter");
        QCOMPARE(rows.size(), artNet.packets().size());
        QCOMPARE(rows.last(), QString("0x5000 %1 300 512 ").arg(rows.size()) + universe);

        rows = decoded(sacn.packets(), 5568,
                       "--enable-heuristic acn -o acn.dmx_enable:TRUE -e acn.dmx.source_name -e acn.dmx.seq_number "
                       "-e acn.dmx.universe -e acn.dmx.count -e acn.dmx.option_s");
        QCOMPARE(rows.size(), sacn.packets().size());
        for (qsizetype index = 0; index < rows.size(); ++index)
            QCOMPARE(rows[index], QString("vTree %1 300 513 %2").arg(index).arg(index < rows.size() - 3 ? 0 : 1));
        QCOMPARE(sacn.packets().last().mid(125).toHex(), "00" + universe);
    }

    void evenTheShortestRunSendsItsLastLevels() {
        folder_->write("a.q", steadyLights);
        vt::test::UdpListener listener;
        VT_EXPECT(run("vtree run a.q --steps 2 --artnet " + listener.address()), 0, "--speed 1");
        QVERIFY(!listener.packets().isEmpty());
        QCOMPARE(listener.packets().last().mid(14, 12).toHex(), "00000200ff00000000000011");
    }

    void everyRunIsTheSameSacnSource() {
        folder_->write("a.q", steadyLights);
        vt::test::UdpListener listener;
        for (int start = 0; start < 2; ++start)
            VT_EXPECT(run("vtree run a.q --steps 2 --sacn " + listener.address()), 0, "");
        QVERIFY(listener.packets().size() >= 8);
        QCOMPARE(listener.packets().last().mid(22, 16), listener.packets().first().mid(22, 16));
    }

    void tracesAgreeAndGtkWaveReadsTheVcd() {
        folder_->write("a.q", "top: ADD Intensity[#7],#5\n WAIT #100\n JMP top\n");
        VT_EXPECT(run("vtree run a.q --from 1.5s --for 3s --trace a.csv --trace a.vcd --trace a.fseq"), 0, "");
        QCOMPARE(folder_->read("a.csv"), "time_s,ch1,ch2,ch3,ch4,ch5,ch6,ch7,ch8\n"
                                         "1.500000,0,0,0,0,0,0,0,10\n2.000254,0,0,0,0,0,0,0,15\n");
        QCOMPARE(folder_->read("a.fseq").mid(32), QByteArray::fromHex("000000000000000a").repeated(21) +
                                                      QByteArray::fromHex("000000000000000f").repeated(39));
        const vt::test::Finished converted = shell("vcd2fst a.vcd a.fst && fst2vcd a.fst");
        VT_EXPECT(converted, 0, "");
        for (const char* part : {"1us", " ch8 [7:0] ", "#1500000\n", "b00001010 ", "#2000254\nb00001111 ", "#3000000"})
            QVERIFY2(converted.output.contains(part), converted.output.constData());
        VT_EXPECT(run("vtree run a.q --trace missing/a.csv"), 1, "missing/a.csv");
        VT_EXPECT(run("vtree run a.q --steps 3 --from 1h --trace b.csv"), 1, "before the trace starts");
    }

    void picocomTalksToTheProgram() {
        folder_->write("a.q", shout);
        vt::test::Running process(folder_->path(), "vtree run a.q --pty");
        QTRY_VERIFY(!pathShownBy(process).isEmpty());
        for (const QByteArray word : {"first", "second"}) {
            vt::test::Running picocom(folder_->path(), "picocom --quiet --nolock " + pathShownBy(process));
            picocom.write(word);
            QTRY_COMPARE(picocom.output(), word.toUpper());
        }
        vt::test::TerminalEnd script(pathShownBy(process));
        script.send(".");
        QTRY_COMPARE(script.received(), "!");
        VT_EXPECT(process.finish(), 0, "");
        QCOMPARE(process.output(), "");
    }

    void nobodyNeedsToReadThePseudoTerminal() {
        folder_->write("a.q", "top: DOUTS #12345,#0\n JMP top\n");
        QCOMPARE(run("vtree run a.q --pty --for 5m --json").json()["time_us"], 300'000'000);
    }

    void aBreakOnThePortInterrupts() {
        folder_->write("a.q", QByteArray(" OUTS #'>'\n") + shout);
        vt::test::TerminalEnd port;
        vt::test::Running process(folder_->path(), "vtree run a.q --port " + port.path());
        QTRY_COMPARE(port.received(), ">");
        QVERIFY(port.sendBreak());
        VT_EXPECT(process.finish(), 3, "ER=FF OP=50");
    }

    void outputThatThePortNeverTookIsMentioned() {
        folder_->write("a.q", "top: DOUTS #12345,#0\n JMP top\n");
        const vt::test::TerminalEnd port;
        VT_EXPECT(run("vtree run a.q --for 5m --port " + port.path()), 0,
                  "gave up waiting for " + port.path().toUtf8());
    }

    void aPortFollowsBaudAndMayVanish() {
        folder_->write("a.q", QByteArray(" BAUD #6\n OUTS #'>'\n") + shout);
        vt::test::TerminalEnd port;
        vt::test::Running process(folder_->path(), "vtree run a.q --port " + port.path());
        QTRY_COMPARE(port.received(), ">");
        QCOMPARE(port.speed(), speed_t{B57600});
        port.send("abc");
        QTRY_COMPARE(port.received(), ">ABC");
        port.close();
        QTRY_VERIFY(process.errors().contains("lost " + port.path().toUtf8()));
        process.raise(SIGINT);
        VT_EXPECT(process.finish(), 0, "");
        VT_EXPECT(run("vtree run a.q --port ./missing"), 1, "./missing");
    }
};

VT_TEST(ConnectionsTest)
#include "connections_test.moc"
