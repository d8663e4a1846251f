#include "tests/app/cli/command_fixture.h"

#include <QJsonArray>

class CommandWarningsTest : public vt::test::CommandFixture {
    Q_OBJECT

private slots:
    void werrorFailsAndWritesNothing() {
        folder_->write("a.q", " MOVE 0,#1000\n OUTS #'x'\n END\n");
        VT_EXPECT(run("vtree image new a.eep"), 0, "");
        for (const QString command : {"asm a.q -l a.lst", "run a.q", "image add a.eep a.q"}) {
            const vt::test::Finished refused = run("vtree " + command + " --werror");
            VT_EXPECT(refused, 1,
                      "a.q:1:9: warning: the destination is a byte, so 1000 is cut to 232; write 0.w [cut-value]");
            VT_EXPECT(refused, 1, "--werror");
            QCOMPARE(refused.output, "");
        }
        QCOMPARE(folder_->names(), (QStringList{"a.eep", "a.q"}));
        QVERIFY(run("vtree image ls a.eep").output.contains("0 of"));

        VT_EXPECT(run("vtree asm a.q"), 0, "[cut-value]");
        folder_->write("a.q", " MOVE 0,#1000 ; nowarn cut-value\n END\n");
        VT_EXPECT(shell("vtree asm a.q --werror && vtree run a.q --werror && vtree image add a.eep a.q --werror"), 0,
                  "");
    }

    void jsonHasTheNameAndTheRepair() {
        folder_->write("a.q", "/* é */ WAIT 25\n BAUD #8\n END\n");
        const QJsonArray warnings = run("vtree run a.q --json").json()["warnings"].toArray();
        QCOMPARE(warnings.size(), 2);
        QCOMPARE(warnings[0]["name"], "missing-hash");
        QCOMPARE(
            warnings[0]["repair"].toObject(),
            (QJsonObject{
                {"title", "Write #25"}, {"text", "#25"}, {"file", "a.q"}, {"line", 1}, {"column", 14}, {"length", 2}}));
        QCOMPARE(warnings[1]["line"], 2);
        QVERIFY(warnings[1]["message"].toString().contains("selects 1200") && warnings[1]["repair"].isNull());

        folder_->write("a.q", " END\n");
        const QJsonObject clean = run("vtree run a.q --json").json();
        QVERIFY(clean.contains("stop") && !clean.contains("warnings"));
    }

    void likeWarningsWithNoNameAreCounted() {
        QByteArray source;
        for (int i = 0; i < 67; ++i)
            source += "CP R3, " + QByteArray::number(i % 9) + '\n';
        folder_->write("a.ccpu", source + "CP R3, [R2\n");
        for (const QString command : {"asm a.ccpu", "run a.ccpu --steps 1"}) {
            const vt::test::Finished finished = run("vtree " + command);
            VT_EXPECT(finished, 0, "(the first of 67 like it)");
            VT_EXPECT(finished, 0, "do not match\n");
            QCOMPARE(finished.errors.count(": warning: "), 2);
        }
        QCOMPARE(run("vtree run a.ccpu --steps 1 --json").json()["warnings"].toArray().size(), 68);
        VT_EXPECT(run("vtree asm a.ccpu --werror"), 1, "--werror");
    }
};

VT_TEST(CommandWarningsTest)
#include "warnings_test.moc"
