// What the SSBC's original tools and its courses have beyond the manual.
#include "tests/core/companion/session.h"

using namespace vt;
using namespace vt::test;

class SsbcTest : public QObject {
    Q_OBJECT

    static Program withLibraries(const std::vector<std::string>& texts) {
        SourceLoader loader;
        loader.useBuffersOnly();
        AssemblyOptions options;
        for (const std::string& text : texts)
            loader.setBuffer(options.libraries.emplace_back("f" + std::to_string(options.libraries.size())), text);
        return companionTarget("ssbc").assemble("f0", loader, options);
    }

private slots:
    void labelsAndStrings_data() {
        QTest::addColumn<QString>("bytes");
        QTest::newRow("pushext array array: .byte 7") << "03000307";
        QTest::newRow("start: word : move word start jump ? byte: word byte") << "030000050000020005fffb06000c";
        QTest::newRow(".global ascii ascii: pushimm >ascii + 3 word ascii") << "02030000";
        QTest::newRow("noop .done: jnz .done") << "00060001";
        QTest::newRow("a.b: ..c1: add.start: word a.b+1 jnn add.start word ..c1") << "00010700000000";
        QTest::newRow("halt.byte 5") << "0105";
        QTest::newRow(".ascii \"a\n// b\" halt") << "610a2f2f206201";
        QTest::newRow(".asciz \"\r\n\\\"\"") << "0a2200";
    }
    void labelsAndStrings() {
        QFETCH(QString, bytes);
        QCOMPARE(toHex(Session("ssbc", QString(".raw ") + QTest::currentDataTag()).program.bytes), bytes);
    }

    void aStringOfTwoLinesIsColouredAsOne() {
        const Target& target = companionTarget("ssbc");
        std::vector<Highlight> tokens;
        const int state = target.highlight("ascii \"a", 0, tokens);
        tokens.clear();
        QCOMPARE(target.highlight("halt\" jump array", state, tokens), 0);
        QVERIFY((tokens == std::vector<Highlight>{
                               {0, 5, TokenKind::String}, {6, 4, TokenKind::Mnemonic}, {11, 5, TokenKind::Name}}));
    }

    void dottedLabelsWorkInWatchesAndRenames() {
        const Session session("ssbc", ".n: byte 4 my.count: byte 5 array: byte 6 start halt");
        QCOMPARE(session.value(".n + my.count * array"), 34);
        QVERIFY(session.target.isValidName(".loop") && !session.target.isValidName(".byte"));
    }

    void subtractsInSignAndMagnitude_data() {
        QTest::addColumn<int>("top");
        QTest::addColumn<int>("second");
        QTest::addColumn<int>("result");
        QTest::addColumn<int>("flags");
        QTest::newRow("1 - 3") << 0x01 << 0x03 << 0x82 << 0x40;
        QTest::newRow("3 - 1") << 0x03 << 0x01 << 0x02 << 0;
        QTest::newRow("-2 - 3") << 0x82 << 0x03 << 0x85 << 0x40;
        QTest::newRow("-2 - -7") << 0x82 << 0x87 << 0x05 << 0;
        QTest::newRow("-0 - 0") << 0x80 << 0x00 << 0x00 << 0x80;
        QTest::newRow("127 - -2 wraps") << 0x7F << 0x82 << 0xFF << 0x40;
        QTest::newRow("-127 - 1") << 0xFF << 0x01 << 0x00 << 0x80;
    }
    void subtractsInSignAndMagnitude() {
        QFETCH(int, top);
        QFETCH(int, second);
        Session session("ssbc", QString("start pushimm %1 pushimm %2 sub popext PORT_A halt").arg(second).arg(top),
                        {.ssbc = {.signMagnitude = true}});
        QVERIFY(session.finish() == Halt::End);
        QTEST(int(session.value("PORT_A")), "result");
        QTEST(int(session.value("PSW")), "flags");
    }

    void theConsoleFollowsSignAndMagnitude() {
        Session session("ssbc", "start move PORT_B PORT_A halt", {.ssbc = {.signMagnitude = true}});
        session.finish("-5");
        QCOMPARE(session.value("PORT_B"), 0x85);
        QCOMPARE(session.output(), "-5\n");
    }

    void presetSwitchesHoldUntilInputComes() {
        Session session("ssbc", "start move PORT_D PORT_C move PORT_B PORT_A move PORT_D PORT_C halt",
                        {.ssbc = {.numericPorts = true, .switches = {7, 65}}});
        session.run(9);
        QCOMPARE(session.output(), "65\n7\n");
        session.finish("-12");
        QCOMPARE(session.output(), "65\n7\n-12\n");
        QVERIFY(session.machine->inspect().front().cells.back().help.ends_with("a decimal number"));
    }

    void onlyLibrariesThatAreNeededJoin() {
        const Program program = withLibraries({"start jump A", ".global B B: halt", "A: noop", "start A: halt",
                                               ".global C C: halt", ".global A A: jump B"});
        QCOMPARE(diagnosticsOf(program), "");
        QCOMPARE(program.files.size(), 3U);
        QVERIFY(program.files[1]->path() == "f5" && program.files[2]->path() == "f1");
        QCOMPARE(withLibraries({"jump A", ".global A A: halt"}).files.size(), 1U);
        QVERIFY(diagnosticsOf(withLibraries({"start jump A", "A: halt"}))
                    .contains("1:12: warning: this label is taken from f1"));
    }
};

VT_TEST(SsbcTest)
#include "ssbc_test.moc"
