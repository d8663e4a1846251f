#include "app/ide/documents/recovery.h"
#include "app/ide/images/image_document.h"
#include "core/source/files.h"
#include "core/targets.h"
#include "tests/app/ide/documents/desk.h"

#include <QDir>

namespace vt::test {

class RecoveryTest : public QObject {
    Q_OBJECT

    static QDir store() { return RecoveryStore::defaultFolder(); }
    static QStringList copies() { return store().entryList({"*.json"}); }
    static std::string firstCopy() {
        QFile file(store().filePath(copies().value(0)));
        return file.open(QIODevice::ReadOnly) ? file.readAll().toStdString() : std::string();
    }
    /// As a killed process would, though with no lock.
    static void leaveBehind(const std::string& json) {
        store().mkpath(".");
        writeFile(store().filePath("killed.json").toStdString(), asBytes(json));
    }
    static std::string fixture(const std::string& name) {
        return std::string(asText(readFile(projectPath("tests/data/" + name), 4096)));
    }
    static std::string version1() { return fixture("editor/recovery-v1.json"); }
    static std::string version1WithImage(const std::string& unsavedImage) {
        return "{\"version\": 1, \"texts\": [], \"image\": \"" +
               QByteArray::fromStdString(unsavedImage).toBase64().toStdString() + "\"}";
    }
    static std::string killedCopy() {
        QFile file(store().filePath("killed.json"));
        return file.open(QIODevice::ReadOnly) ? file.readAll().toStdString() : std::string();
    }
    static const ImageDocument& imageIn(const Desk& desk) { return *desk.workspace.findChild<ImageDocument*>(); }

private slots:
    void init() { store().removeRecursively(); }

    void unsavedWorkComesBackAndTouchesNoFile() {
        Desk first;
        first.open("a.q", "; \xE9\r\n");
        Desk::type("; mine");
        first.open("gone.q", "");
        Desk::type("; lost");
        first.open("clean.q", "");
        first.workspace.opener().openUntitled("demo.q", "", *findTarget("vtree"));
        Desk::type("; sketch");
        QTRY_VERIFY(firstCopy().find("; sketch") != std::string::npos);
        leaveBehind(firstCopy());
        QFile::remove(QString::fromStdString(first.path("gone.q")));

        Desk second;
        second.willAnswer(QMessageBox::Yes);
        QVERIFY(second.workspace.recovery().offer());
        QCOMPARE(second.prompts.size(), 1);
        const std::vector<SourceDocument*> documents = second.workspace.sources();
        QCOMPARE(documents.size(), 3U);
        QVERIFY(std::ranges::all_of(documents,
                                    [](const SourceDocument* d) { return d->isModified() && d->isRecovered(); }));
        QCOMPARE(documents[1]->text(), "; lost");
        QCOMPARE(documents[1]->path(), first.path("gone.q"));
        QCOMPARE(documents[2]->kind(), Document::Kind::Untitled);
        QCOMPARE(first.read("a.q"), "; \xE9\r\n");
        QVERIFY(copies().size() == 2 && !copies().contains("killed.json"));
        QVERIFY(second.workspace.saver().save(documents[0]));
        QCOMPARE(first.read("a.q"), "; mine; \xE9\r\n");
    }

    void savingLeavesNothingAndAnUnaskedEndLeavesEverything() {
        {
            Desk desk;
            desk.open("a.q", "");
            Desk::type(";");
            QTRY_COMPARE(copies().size(), 1);
            Desk::press("Ctrl+S");
            QTRY_COMPARE(store().entryList(QDir::Files), QStringList());
            Desk::type("last words");
        }
        QVERIFY(firstCopy().find(";last words") != std::string::npos);
    }

    void opensVersion1AndKeepsTheImageThatItCannotRestore() {
        leaveBehind(version1());
        Desk desk;
        desk.willAnswer(QMessageBox::Yes);
        desk.willAnswer(QMessageBox::Ok);
        QVERIFY(desk.workspace.recovery().offer());
        QCOMPARE(desk.text(), "; caf\u00e9\r\n        END\r\n");
        QCOMPARE(desk.workspace.currentSource()->format(), (TextFormat{Encoding::Utf16LittleEndian, true, 1}));
        Desk::type(" ");
        QVERIFY(!desk.workspace.currentSource()->isRecovered());
        // The fixture's image is six bytes that are no unsaved image.
        QVERIFY(desk.prompts.value(1).contains("damaged") && desk.prompts.value(1).contains("killed.json"));
        QVERIFY(killedCopy().find("VlRGUwAB") != std::string::npos && killedCopy().find("END") == std::string::npos);
    }

    void opensVersion2() {
        leaveBehind(fixture("editor/recovery-v2.json"));
        Desk desk;
        desk.willAnswer(QMessageBox::Yes);
        QVERIFY(desk.workspace.recovery().offer());
        QVERIFY(desk.prompts.value(0).contains("sketch.q\ndump.eep"));
        QCOMPARE(desk.workspace.sources().at(0)->text(), "; caf\u00e9\r\n        END\r\n");
        QCOMPARE(desk.workspace.sources().at(0)->format(), (TextFormat{Encoding::Utf16LittleEndian, true, 1}));
        QCOMPARE(imageIn(desk).image().bytes(), toBytes("raw dump"));
        QVERIFY(killedCopy().empty());
    }

    void opensAVersion1UnsavedImage() {
        leaveBehind(version1WithImage(fixture("images/version1-unsaved.json")));
        Desk desk;
        desk.willAnswer(QMessageBox::Yes);
        QVERIFY(desk.workspace.recovery().offer() && imageIn(desk).isModified());
        QCOMPARE(imageIn(desk).image().bytes(), toBytes("raw dump"));
    }

    void anImageThatCannotBeRestoredKeepsItsCopy_data() {
        QTest::addColumn<QString>("reason");
        QTest::newRow("{\"version\": 1, \"path\": \"\", \"ima") << "damaged";
        QTest::newRow(R"({"version": 1, "path": "/a/tree.eep", "image": "%%%"})") << "tree.eep cannot be restored";
        QTest::newRow(R"({"version": 3, "path": "", "image": "AAAA"})") << "version 3";
        // VTFS, format version 9.
        QTest::newRow(R"({"version": 1, "path": "", "image": "VlRGUwk="})") << "version 9";
    }
    void anImageThatCannotBeRestoredKeepsItsCopy() {
        QFETCH(QString, reason);
        const std::string json = version1WithImage(QTest::currentDataTag());
        leaveBehind(json);
        Desk desk;
        desk.willAnswer(QMessageBox::Yes);
        desk.willAnswer(QMessageBox::Ok);
        QVERIFY(!desk.workspace.recovery().offer() && desk.workspace.documents().empty());
        QVERIFY2(desk.prompts.value(1).contains(reason), qPrintable(desk.prompts.value(1)));
        QCOMPARE(killedCopy(), json);
    }

    void restoredWorkAsksBeforeItReplacesNewerWork_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QByteArray>("outside");
        for (const char* name : {"a.q", "a.eep"}) {
            QTest::addRow("%s unchanged", name) << name << QByteArray();
            QTest::addRow("%s newer", name) << name << QByteArray("; theirs");
            QTest::addRow("%s unreadable", name) << name << QByteArray("VTFS\x09\x01\x02");
        }
    }
    void restoredWorkAsksBeforeItReplacesNewerWork() {
        QFETCH(QString, name);
        QFETCH(QByteArray, outside);
        const QTemporaryDir folder;
        const std::string path = canonicalPath(folder.filePath(name).toStdString());
        writeFile(path, asBytes(" END"));
        {
            Desk killed;
            if (auto* image = qobject_cast<ImageDocument*>(killed.workspace.opener().open(path)))
                image->edit("", [](LinkedImage& content) { content.image.write(0, asBytes(";")); });
            else
                Desk::press("Del"), Desk::type(";");
        }
        if (!outside.isEmpty())
            writeFile(path, asBytes(outside.toStdString()));

        Desk desk;
        desk.willAnswer(QMessageBox::Yes);
        QVERIFY(desk.workspace.recovery().offer());
        QCOMPARE(desk.workspace.findChild<QWidget*>("fileNotice")->isVisible(), !outside.isEmpty());
        if (!outside.isEmpty()) {
            desk.willPress(Qt::Key_Return);
            Desk::press("Ctrl+S");
            QVERIFY(desk.prompts.value(1).contains("has changed on disk"));
            QCOMPARE(readFile(path, 99), toBytes(outside.toStdString()));
            desk.willAnswer(QMessageBox::Save);
        }
        Desk::press("Ctrl+S");
        QCOMPARE(readFile(path, 99), toBytes(";END"));
    }

    void version1HasNoHashAndSoAlwaysAsks() {
        Desk desk;
        const QString path = QString::fromStdString(desk.write("a.q", " END"));
        leaveBehind(QString(R"({"version": 1, "texts": [{"path": "%1", "text": " NOP"}]})").arg(path).toStdString());
        desk.willAnswer(QMessageBox::Yes);
        QVERIFY(desk.workspace.recovery().offer());
        desk.willAnswer(QMessageBox::Cancel);
        Desk::press("Ctrl+S");
        QVERIFY(desk.prompts.value(1).contains("may have changed"));
        QCOMPARE(desk.read("a.q") + desk.text().toStdString(), " END NOP");
    }

    void theOfferCanBePutOffOrRefused() {
        leaveBehind(version1());
        Desk desk;
        desk.willAnswer(QMessageBox::Cancel);
        QVERIFY(!desk.workspace.recovery().offer());
        QCOMPARE(firstCopy(), version1());
        desk.willAnswer(QMessageBox::Discard);
        QVERIFY(!desk.workspace.recovery().offer());
        QVERIFY(copies().isEmpty() && desk.workspace.sources().empty());
    }

    void damagedAndNewerFilesAreLeftAlone() {
        Desk desk;
        const std::string newer =
            QString::fromStdString(version1()).replace("\"version\": 1", "\"version\": 3").toStdString();
        for (const std::string& json :
             {version1().substr(0, 90), std::string(R"({"version":1,"texts":[7,{}]})"), newer}) {
            leaveBehind(json);
            QVERIFY(!desk.workspace.recovery().offer());
            QCOMPARE(firstCopy(), json);
            QVERIFY(std::exchange(desk.messages, {}).join(' ').contains("killed.json"));
        }
    }

    void saysSoWhenItCannotKeepACopy() {
        store().mkpath("..");
        store().removeRecursively();
        writeFile(store().path().toStdString(), asBytes("a file where the folder belongs"));
        Desk desk;
        desk.open("a.q", "");
        Desk::type(";");
        QTRY_VERIFY(desk.messages.join(' ').contains("not being backed up"));
        QFile::remove(store().path());
    }
};

VT_TEST(RecoveryTest)

} // namespace vt::test

#include "recovery_test.moc"
