#include "app/ide/documents/recovery_store.h"
#include "core/source/file_lock.h"
#include "core/source/files.h"
#include "core/vtree/eeprom/intel_hex.h"
#include "tests/app/ide/images/image_bench.h"
#include "widgets/hex/hex_text.h"

#include <QAction>
#include <QApplication>

#include <sys/resource.h>

#include <csignal>

using namespace vt;
using namespace vt::test;

class ImageFilesTest : public QObject {
    Q_OBJECT

    static Bytes fixtureWith(std::uint32_t address, std::uint8_t value) {
        Bytes bytes = version1Image().bytes();
        bytes[address] = value;
        return bytes;
    }

private slots:
    void opensVersion1Links() {
        ImageBench ide;
        ide.openFixture();
        QCOMPARE(ide.links(), (QMap<QString, QString>{{"SHOW", ide.folder.path("sources/show.q")}}));
        QCOMPARE(ide.column(DirectoryTable::Source), "|show.q||");
    }

    void anImageThatIsOnlyOpenedChecksItsLinks() {
        ImageBench ide;
        ide.openFixture();
        ide.folder.write("sources/show.q", " END\n");
        QTRY_COMPARE(ide.column(DirectoryTable::Source), "|show.q (out of date)||");
    }

    void aSaveTakesInTheCellThatIsBeingEdited() {
        ImageBench ide;
        ide.openFixture();
        ide.clickCell(1);
        ide.press(Qt::Key_F2);
        QTest::keyClicks(QApplication::focusWidget(), "typed");
        ide.press(Qt::Key_S, Qt::ControlModifier);
        QVERIFY(eeprom::Image(ide.folder.read("a.eep")).find("typed"));
    }

    void aLookAtASecondImageLeavesTheFirstAttached() {
        ImageBench ide;
        ide.openFixture();
        QVERIFY(ide.open(ide.folder.write("b.eep", version1Image().bytes())));
        QCOMPARE(ide.shelf.attached()->name(), "b.eep");
        QVERIFY(ide.trigger("closeFile"));
        QCOMPARE(ide.shelf.attached()->name(), "a.eep");
    }

    void linksAreRelativeToWhereTheImageIsSaved() {
        ImageBench ide;
        ide.openFixture();
        ide.folder.write("out/b.eep.links", R"({"version": 1, "sources": {"OS": "stale.q"}})");
        QVERIFY(ide.trigger("saveFileAs", {typing(ide.folder.path("out/b.eep"))}));
        QCOMPARE(toByteArray(ide.folder.read("out/b.eep.links")).simplified(),
                 R"({ "sources": { "SHOW": "../sources/show.q" }, "version": 1 })");
        QVERIFY(ide.trigger("imageNew") && ide.trigger("saveFile", {typing(ide.folder.path("plain.eep"))}));
        QVERIFY(!QFile::exists(ide.folder.path("plain.eep.links")));
    }

    void survivesBadLinks_data() {
        QTest::addColumn<QString>("reason");
        QTest::newRow("{\"version\": 1, \"sour") << "damaged";
        QTest::newRow("{\"version\": 1, \"sources\": []}") << "damaged";
        QTest::newRow("{\"version\": 3}") << "format version 3";
    }
    void survivesBadLinks() {
        QFETCH(QString, reason);
        ImageBench ide;
        const std::string links = QTest::currentDataTag();
        ide.folder.write("a.eep.links", links);
        QVERIFY(ide.open(ide.folder.write("a.eep", version1Image().bytes())));
        QVERIFY(ide.notice().contains(reason) && ide.image() == version1Image());
        ide.drop({ide.folder.write("new.q", " END\n")});
        const bool isNewer = reason != "damaged";
        QVERIFY(ide.trigger("saveFile", QList<Answer>(isNewer ? 1 : 0, pressing(QMessageBox::Ok))));
        QCOMPARE(ide.document().isModified(), isNewer);
        QCOMPARE(ide.folder.read("a.eep.links") == toBytes(links), isNewer);
        QVERIFY(ide.folder.read("a.eep") == ide.image().bytes());
    }

    void savesARawDumpByteForByte() {
        ImageBench ide;
        Bytes dump(12345, 0x5A);
        QVERIFY(ide.open(ide.folder.write("dump.eep", dump)));
        QVERIFY(ide.notice("imageDamage").contains("raw dump") && ide.shelf.attached() == nullptr);
        ide.drop({ide.folder.write("x.txt", "x")});
        QVERIFY(ide.notice().contains("no VTFS header"));
        QVERIFY(ide.trigger("imageFormat", {pressing(QMessageBox::Cancel)}));
        ide.typeHex(12344, "01");
        dump.back() = 1;
        QVERIFY(ide.trigger("saveFile") && ide.folder.read("dump.eep") == dump);

        QVERIFY(ide.trigger("imageFormat", {pressing(QMessageBox::Yes)}));
        QVERIFY(ide.hex()->bytes().bytes == eeprom::Image::blank(32768).bytes());
        QVERIFY(ide.trigger("undo") && ide.hex()->bytes().bytes == dump);
    }

    void exportsAndImportsIntelHex() {
        ImageBench ide;
        ide.openFixture();
        QVERIFY(ide.trigger("imageExport", {typing(ide.folder.path("out"))}));
        QVERIFY(
            ide.trigger("imageImport", {typing(ide.folder.write("bad.hex", "\n:00000001FE")), saying("bad.hex:2:")}));
        QCOMPARE(ide.document().name(), "a.eep");
        QVERIFY(ide.open(ide.folder.write("hex.eep", ide.folder.read("out.hex"))));
        QVERIFY(ide.image() == version1Image() && ide.document().isModified());
        QCOMPARE(ide.document().kind(), Document::Kind::Untitled);
    }

    void aFullDiskLosesNeitherTheFileNorTheEdits() {
        ImageBench ide;
        ide.openFixture();
        ide.typeHex(0x900, "77");
        rlimit usual{};
        getrlimit(RLIMIT_FSIZE, &usual);
        const rlimit small{4096, usual.rlim_max};
        std::signal(SIGXFSZ, SIG_IGN);
        setrlimit(RLIMIT_FSIZE, &small);
        // Lifted as soon as the save has failed, because the test's own log may be a file.
        QTimer::singleShot(0, [&] { setrlimit(RLIMIT_FSIZE, &usual); });
        const bool explained = ide.trigger("saveFile", {saying("Cannot write")});
        setrlimit(RLIMIT_FSIZE, &usual);
        QVERIFY(explained && ide.document().isModified());
        QVERIFY(ide.folder.read("a.eep") == version1Image().bytes());
        QVERIFY(ide.save() && ide.folder.read("a.eep") == fixtureWith(0x900, 0x77));
    }

    void closingAsks() {
        ImageBench ide;
        ide.openFixture();
        ide.typeHex(0x900, "77");
        QVERIFY(ide.trigger("closeFile", {pressing(QMessageBox::Cancel)}) && ide.document().isModified());
        QVERIFY(ide.trigger("closeFile", {pressing(QMessageBox::Save)}));
        QVERIFY(ide.folder.read("a.eep") == fixtureWith(0x900, 0x77) && ide.open(ide.folder.path("a.eep")));
        ide.typeHex(0x900, "78");
        QVERIFY(ide.trigger("closeFile", {pressing(QMessageBox::Discard)}) && ide.shelf.all().empty());
    }

    void reloadsOnlyWhenClean() {
        ImageBench ide;
        ide.openFixture();
        for (const std::uint8_t value : Bytes{0x11, 0x22}) {
            ide.folder.write("a.eep", fixtureWith(0x900, value));
            QTRY_COMPARE(ide.hex()->bytes().at(0x900), value);
            QVERIFY(!ide.document().isModified());
        }
        ide.typeHex(0x900, "33");
        ide.folder.write("a.eep", fixtureWith(0x900, 0x44));
        QTRY_VERIFY(ide.notice("fileNotice").contains("changed on disk"));
        QVERIFY(ide.trigger("saveFile", {pressing(QMessageBox::Cancel)}));
        QCOMPARE(ide.hex()->bytes().at(0x900), 0x33);
        QVERIFY(ide.trigger("reloadFile") && ide.hex()->bytes().at(0x900) == 0x44 && !ide.document().isModified());
        QVERIFY(ide.trigger("undo") && ide.hex()->bytes().at(0x900) == 0x33);
    }

    void aDeletedFileLeavesTheImageUnsaved() {
        ImageBench ide;
        ide.openFixture();
        QVERIFY(QFile::remove(ide.folder.path("a.eep")));
        QTRY_VERIFY(ide.document().isModified());
        QVERIFY(ide.notice("fileNotice").contains("only copy"));
        QVERIFY(ide.save() && ide.folder.read("a.eep") == version1Image().bytes());
    }

    void followsAFileThatIsBuiltAgain() {
        ImageBench ide;
        ide.openFixture();
        QVERIFY(QFile::remove(ide.folder.path("a.eep")));
        QTRY_VERIFY(ide.document().isModified());
        ide.folder.write("a.eep", fixtureWith(0x900, 0x11));
        QTRY_VERIFY(!ide.document().isModified());
        QCOMPARE(ide.hex()->bytes().at(0x900), 0x11);
        ide.folder.write("a.eep.links", R"({"version": 1, "sources": {"os": "os.q"}})");
        QTRY_VERIFY(ide.links().contains("OS"));
    }

    void recoversUnsavedWork() {
        ImageBench ide;
        ide.openFixture();
        ide.drop({ide.folder.write("tune.txt", "abc")});
        const UnsavedDocument copy = ide.document().unsavedCopy();
        for (const bool fileIsGone : {false, true}) {
            QVERIFY(!fileIsGone || QFile::remove(ide.folder.path("a.eep")));
            ImageDocument next(Document::Kind::File, copy.path, ide.workspace);
            next.restore(copy);
            QVERIFY(next.isModified() && next.content() == ide.document().content());
        }
    }

    void theDiskIsCheckedAtEverySave_data() {
        QTest::addColumn<bool>("isEdited");
        QTest::newRow("clean") << false;
        QTest::newRow("edited") << true;
    }
    void theDiskIsCheckedAtEverySave() {
        QFETCH(bool, isEdited);
        ImageBench ide;
        ide.openFixture();
        if (isEdited)
            ide.typeHex(0x900, "77");
        // With no event loop in between, no watcher can have told of it.
        eeprom::Image theirs = version1Image();
        theirs.add("ADDED", eeprom::FileType::Data, Bytes{1});
        ide.folder.write("a.eep", theirs.bytes());
        QVERIFY(ide.trigger("saveFile", QList<Answer>(isEdited ? 1 : 0, saying("has changed on disk"))));
        QVERIFY(ide.folder.read("a.eep") == theirs.bytes());
        QCOMPARE(ide.image().find("ADDED").has_value(), !isEdited);
    }

    void aSaveWaitsForTheCommandLinesLock() {
        ImageBench ide;
        ide.openFixture();
        ide.typeHex(0x900, "77");
        {
            const FileLock lock(ide.document().path());
            QVERIFY(ide.trigger("saveFile", {saying("Nothing on disk was changed")}));
            QVERIFY(ide.folder.read("a.eep") == version1Image().bytes());
        }
        QVERIFY(ide.trigger("saveFile") && ide.folder.read("a.eep") == fixtureWith(0x900, 0x77));
    }

    void aDataFileFollowsItsSourceButKeepsEditsUntilThen() {
        ImageBench ide;
        QVERIFY(ide.trigger("imageNew"));
        ide.drop({ide.folder.write("tune.txt", "abc")});
        ide.typeHex(0x800, "41");
        QVERIFY(ide.trigger("saveFile", {typing(ide.folder.path("a.eep"))}));
        QCOMPARE(ide.folder.read("a.eep.links"), readFile(projectPath("tests/data/images/version2.eep.links"), 999));
        QVERIFY(ide.trigger("closeFile") && ide.open(ide.folder.path("a.eep")) && ide.trigger("imageUpdate"));
        QCOMPARE(ide.image().extract(0), toBytes("Abc"));

        ide.folder.write("tune.txt", "wxyz");
        QTRY_COMPARE(ide.column(DirectoryTable::Source), "tune.txt (out of date)");
        QVERIFY(ide.trigger("imageUpdate"));
        QCOMPARE(ide.image().extract(0), toBytes("wxyz"));
        QVERIFY(QFile::remove(ide.folder.path("tune.txt")) && ide.trigger("imageUpdate"));
        QCOMPARE(ide.column(DirectoryTable::Source) + ide.notice(), "tune.txt (missing)");
        QCOMPARE(ide.image().extract(0), toBytes("wxyz"));
    }

    void exportOffersToUpdate_data() {
        QTest::addColumn<QMessageBox::StandardButton>("answer");
        QTest::addColumn<QString>("code");
        QTest::newRow("update") << QMessageBox::Yes << "1e027d";
        QTest::newRow("as it is") << QMessageBox::No << "1e017d";
        QTest::newRow("cancel") << QMessageBox::Cancel << "";
    }
    void exportOffersToUpdate() {
        QFETCH(QMessageBox::StandardButton, answer);
        QFETCH(QString, code);
        ImageBench ide;
        QVERIFY(ide.trigger("imageNew"));
        ide.drop({ide.folder.write("one.q", " WAIT #1\n END\n")});
        ide.folder.write("one.q", " WAIT #2\n END\n");
        const QString out = ide.folder.path("out.hex");
        QVERIFY(ide.trigger("imageExport", QList{pressing(answer), typing(out)}.mid(0, code.isEmpty() ? 1 : 2)));
        QCOMPARE(QFile::exists(out) ? toHex(eeprom::readIntelHex(out.toStdString()).extract(0)) : "", code);
    }
};

VT_TEST(ImageFilesTest)
#include "image_files_test.moc"
