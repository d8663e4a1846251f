#include "core/targets.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/test.h"

class FileKindsTest : public QObject {
    Q_OBJECT

    using Kind = vt::FileKind;
    const QByteArray records = ":0200000061623B\r\n:00000001FF\r\n";
    vt::test::ScratchFolder folder_;

    Kind kindOf(const char* name, const QByteArray& content) const {
        return vt::identifyFile(folder_.write(name, content).toStdString()).kind;
    }

private slots:
    void intelHexIsKnownByItsContent() {
        const QByteArray comment = "; " + QByteArray(80, '-') + '\n';
        for (const char* name : {"a.hex", "a.IHX", "a.eep", "a.bin", "a.txt", "a"}) {
            for (const QByteArray& content :
                 QByteArrayList{records, comment + records, records + QByteArray(3, '\0'), "\xEF\xBB\xBF" + records,
                                records.toLower(), QByteArray(records).replace("\n", ""), records + "oops\n"})
                QVERIFY2(kindOf(name, content) == Kind::IntelHex, name + (": " + content.toPercentEncoding()));
        }
    }

    void aDamagedHexFileIsStillOne() {
        QCOMPARE(kindOf("a.hex", "Dear Sam, here is the show that you asked for\n:0200"), Kind::IntelHex);
        QCOMPARE(kindOf("a.ihx", "\x01\x02\n" + records), Kind::IntelHex);
    }

    void otherFilesAreNotTakenForIt() {
        QCOMPARE(kindOf("a.hex", " NOP\n END\n"), Kind::Source);
        QCOMPARE(kindOf("a.hex", QByteArray::fromHex("3a4142007d")), Kind::RawCode);
        QCOMPARE(kindOf("a.hex", "VTFS\x01\n" + records), Kind::Image);
        QCOMPARE(kindOf("a.eep", QByteArray(1000, '\xFF') + '\n' + records), Kind::Image);
        QCOMPARE(kindOf("a.eep", ""), Kind::Image);
        QCOMPARE(kindOf("a.txt", "/* The loader expects a last line like\n:00000001FF\n*/\n END\n"), Kind::Source);
        QCOMPARE(kindOf("a.q", records), Kind::Source);
        QCOMPARE(kindOf("a.txt", "/*\n" + records + "*/\n" + QByteArray(" NOP\n").repeated(40)), Kind::Source);
    }

    void aMissingFileGoesByItsName() {
        QCOMPARE(vt::identifyFile("missing.eep").kind, Kind::Image);
        QCOMPARE(vt::identifyFile("missing.q").kind, Kind::Source);
        QCOMPARE(vt::identifyFile("missing.eep").target, &vt::defaultTarget());
        QCOMPARE(vt::defaultTarget().info().id, "vtree");
    }

    void headersGoByTheirNames() {
        QVERIFY(vt::isHeaderName("a.h") && vt::isHeaderName("lib/A.INC"));
        QVERIFY(!vt::isHeaderName("a.hex") && !vt::isHeaderName("a.h/b"));
    }
};

VT_TEST(FileKindsTest)
#include "file_kinds_test.moc"
