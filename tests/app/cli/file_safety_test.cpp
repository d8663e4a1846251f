#include "core/source/file_lock.h"
#include "tests/app/cli/command_fixture.h"

class FileSafetyTest : public vt::test::CommandFixture {
    Q_OBJECT

    /// a.q says '>', waits for a key, and then marks the EEPROM. a.eep boots it.
    void makeShow() const {
        folder_->write("a.q", " OUTS #'>'\n INP 0,#1\n MOVE {E:$7000},#'M'\n END\n");
        folder_->write("data", "hello");
        VT_EXPECT(shell("vtree image new a.eep && vtree image add a.eep a.q"), 0, "");
    }

private slots:
    void changesAtOnceAllSurvive() {
        makeShow();
        VT_EXPECT(shell(R"(set -e; ln -s a.eep link.eep
            for n in 1 2 3 4; do vtree image add a.eep data --name old$n; done
            for n in 1 2 3 4; do
                vtree image add a.eep data --name new$n & vtree image add link.eep data --name linked$n &
                vtree image rm a.eep old$n & vtree image compact a.eep & vtree image boot a.eep a &
            done
            wait; vtree image check a.eep)"),
                  0, "");
        const QByteArray files = run("vtree image ls a.eep").output;
        QVERIFY2(files.count("new") == 4 && files.count("linked") == 4 && files.count("old") == 0, files);
        QCOMPARE(folder_->names(), (QStringList{"a.eep", "a.q", "data", "link.eep"}));
    }

    void onlyOneOfManyCreatesAnImage() {
        folder_->write("a.hex", ":0200000061623B\n:00000001FF\n");
        const vt::test::Finished finished = shell(R"(for n in 1 2 3 4; do
                vtree image new a.eep && echo 65536 & vtree image import a.eep a.hex && echo 32768 &
            done; wait)");
        QCOMPARE(finished.output, QByteArray::number(folder_->read("a.eep").size()) + '\n');
        QCOMPARE(finished.errors.count("already exists"), 7);
        QCOMPARE(folder_->names(), (QStringList{"a.eep", "a.hex"}));
    }

    void anImageThatChangedDuringARunIsKept_data() {
        QTest::addColumn<QString>("arguments");
        QTest::newRow("booted") << "a.eep --save-image a.eep";
        QTest::newRow("attached") << "a.q --image a.eep --save-image ./a.eep";
        QTest::newRow("only an output") << "a.q --save-image a.eep";
    }
    void anImageThatChangedDuringARunIsKept() {
        QFETCH(QString, arguments);
        makeShow();
        folder_->write("a.run-1.eep", "earlier");
        vt::test::Running show(folder_->path(), "vtree run " + arguments);
        QTRY_COMPARE(show.output(), ">");
        VT_EXPECT(run("vtree image add a.eep data"), 0, "");
        const QByteArray changed = folder_->read("a.eep");
        show.write("k");
        const vt::test::Finished finished = show.finish();
        VT_EXPECT(finished, 1, "changed during the run");
        VT_EXPECT(finished, 1, "a.run-2.eep");
        QVERIFY(folder_->read("a.eep") == changed);
        QCOMPARE(folder_->read("a.run-2.eep").mid(0x7000, 1), "M");
        QCOMPARE(folder_->read("a.run-1.eep"), "earlier");
        QCOMPARE(folder_->names(), (QStringList{"a.eep", "a.q", "a.run-1.eep", "a.run-2.eep", "data"}));
    }

    void anImageThatStaysLockedIsLeftAlone() {
        makeShow();
        const QByteArray before = folder_->read("a.eep");
        const vt::FileLock lock(folder_->filePath("a.eep").toStdString());
        vt::test::Running add(folder_->path(), "vtree image add a.eep data");
        VT_EXPECT(run("vtree run a.eep --save-image a.eep", "k"), 1, "another program");
        VT_EXPECT(add.finish(), 1, "a.eep: another program");
        QVERIFY(folder_->read("a.eep") == before);
        QCOMPARE(folder_->read("a.run-1.eep").mid(0x7000, 1), "M");
    }

    void noOutputReplacesAnImageOfAnyNameOrItsLinks() {
        makeShow();
        folder_->write("dump.img", folder_->read("a.eep"));
        folder_->write("a.eep.links", "{}");
        VT_EXPECT(run("vtree asm a.q -o dump.img"), 1, "an EEPROM image");
        VT_EXPECT(run("vtree asm a.q -o a.eep.links"), 1, "links");
        QVERIFY(folder_->read("dump.img") == folder_->read("a.eep") && folder_->read("a.eep.links") == "{}");
    }

    void noOutputReplacesASourceOrHeader() {
        makeShow();
        for (const QString name : {"defs.h", "DEFS.H", "b.inc", "b.Asm", "b.s", "b.S", "b.Q", "b.ssbc"}) {
            folder_->write(name, "precious");
            VT_EXPECT(shell("ln -sf " + name + " soft.csv; ln -f " + name + " hard.csv"), 0, "");
            for (const QString command : {"asm a.q -o ", "asm a.q -l ", "image get a.eep a -o ",
                                          "image export a.eep -o ", "run a.q --for 1ms --save-image "})
                VT_EXPECT(run("vtree " + command + name), 1, "will not write");
            for (const QString link : {"soft.csv", "hard.csv"}) {
                VT_EXPECT(run("vtree asm a.q -o " + link), 1, "will not write");
                VT_EXPECT(run("vtree run a.q --for 1ms --trace " + link), 1, "will not write");
            }
            VT_EXPECT(shell("vtree asm a.q -l /dev/stdout >> " + name), 1, "will not write");
            QCOMPARE(folder_->read(name), "precious");
        }
        VT_EXPECT(shell("ln -s data linked.h; vtree asm a.q -o linked.h"), 1, "it is a header");
        VT_EXPECT(run("vtree image get a.eep a -o new.h"), 0, "");
        VT_EXPECT(shell("vtree image get a.eep a -o /dev/stdout > new.h"), 0, "");
    }

    void twoOutputsCannotMeetThroughALink() {
        folder_->write("a.q", " END\n");
        VT_EXPECT(shell("ln -s out soft; vtree asm a.q -o soft -l out"), 1, "another output");
        VT_EXPECT(run("vtree asm a.q -o soft"), 0, "");
        QCOMPARE(folder_->read("out").toHex(), "7d");
        VT_EXPECT(shell("ln out hard; vtree asm a.q -o hard -l out"), 1, "another output");
    }

    void anOpenDescriptorIsWrittenWhereItStands() {
        folder_->write("a.q", " END\n");
        const QByteArray listing = run("vtree asm a.q -l -").output;
        for (const QString output : {"/dev/stdout >>", "/dev/stderr 2>>", "/dev/fd/5 5>>", "/proc/self/fd/5 5>>"}) {
            folder_->write("log", "before\n");
            VT_EXPECT(shell("vtree asm a.q -l " + output + "log"), 0, "");
            QCOMPARE(folder_->read("log"), "before\n" + listing);
        }
        VT_EXPECT(shell("{ echo before; vtree asm a.q -l /dev/stdout; echo after; } > log"), 0, "");
        QCOMPARE(folder_->read("log"), "before\n" + listing + "after\n");
        VT_EXPECT(shell("exec 5> log; echo before >&5; vtree asm a.q -l /proc/$$/fd/5; exit $?"), 0, "");
        QCOMPARE(folder_->read("log"), "before\n" + listing);
        QCOMPARE(shell("vtree asm a.q -l /dev/stdout | cat").output, listing);
        VT_EXPECT(shell("vtree asm a.q -l a.lst -o /dev/fd/3 3>&-"), 1, "not open");
    }
};

VT_TEST(FileSafetyTest)
#include "file_safety_test.moc"
