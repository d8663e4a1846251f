#include "tests/app/ide/images/image_bench.h"
#include "widgets/editor/code_editor.h"

#include <QAction>
#include <QApplication>
#include <QComboBox>
#include <QSignalSpy>

using namespace vt;
using namespace vt::test;

class ImageEditingTest : public QObject {
    Q_OBJECT
private slots:
    void buildsEditsSavesAndReopensAnInstallation() {
        ImageBench ide;
        QVERIFY(ide.trigger("imageNew"));
        ide.drop(
            {ide.folder.write("one.q", " WAIT #1\n ENDOS\n"), ide.folder.write("src é/two.q", " WAIT #2\n ENDOS\n")});
        QVERIFY(ide.open(ide.folder.write("os.q", " RUN \"two\"\n")));
        QVERIFY(ide.trigger("imageAddSource"));
        QVERIFY(ide.trigger("closeFile"));
        QVERIFY(ide.trigger("imageAddData", {typing("TUNE")}));
        ide.doubleClickCell(2, DirectoryTable::Type);
        auto* types = ide.view()->findChild<QComboBox*>();
        QTest::keyClick(types->view(), Qt::Key_End);
        QTest::keyClick(types->view(), Qt::Key_Return);
        QTRY_COMPARE(ide.column(DirectoryTable::Type), "Program, boots|Program|OS|Data");
        QVERIFY(ide.trigger("imageBoot"));
        QCOMPARE(ide.column(DirectoryTable::Name), "os|one|two|TUNE");
        QCOMPARE(ide.column(DirectoryTable::Size), "5|3|3|256");

        ide.typeHex(0x8C1, "2A");
        QVERIFY(ide.hex()->describe(0x8C1).endsWith("TUNE+0001 · unsaved"));
        ide.press(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(ide.hex()->bytes().at(0x8C1), 0xFF);
        QCOMPARE(ide.hex()->cursorAddress(), 0x8C1U);
        ide.press(Qt::Key_Y, Qt::ControlModifier);
        QVERIFY(ide.answering([&] { ide.press(Qt::Key_S, Qt::ControlModifier); }, {typing(ide.folder.path("all"))}));
        QVERIFY(!ide.document().isModified() && !ide.hex()->describe(0x8C1).contains("unsaved"));

        QVERIFY(ide.trigger("closeFile") && ide.shelf.attached() == nullptr);
        QVERIFY(ide.trigger("imageOpen", {typing(ide.folder.path("all.eep"))}));
        QCOMPARE(ide.image().extract(3)[1], 0x2A);
        QCOMPARE(ide.column(DirectoryTable::Source), "os.q|one.q|two.q|");
        QCOMPARE(ide.links()["two"], ide.folder.path("src é/two.q"));
        const QSignalSpy boots(&ide.shelf, &ImageShelf::powerOnRequested);
        QVERIFY(ide.trigger("imageAttach") && ide.shelf.attached() == nullptr);
        QVERIFY(ide.trigger("imagePowerOn"));
        QCOMPARE(boots.size(), 1);
        QVERIFY(ide.image().bytes() == ide.folder.read("all.eep"));
    }

    void everyChangeIsOneStepOfOneUndoStack() {
        ImageBench ide;
        ide.openFixture();
        const std::vector<std::function<void()>> changes{
            [&] { ide.clickCell(1), ide.press(Qt::Key_F2), ide.enter("Other"); },
            [&] { ide.doubleClickCell(1, DirectoryTable::Size), ide.enter("300"); },
            [&] { ide.clickCell(1, DirectoryTable::ReadOnly); },
            [&] { ide.clickCell(2), ide.press(Qt::Key_Space); },
            [&] { ide.trigger("imageLink", {typing(ide.folder.write("t.q", " DB 1\n"))}); },
            [&] { ide.clickCell(0), ide.press(Qt::Key_Delete); },
            [&] { ide.trigger("imageCompact"); },
            [&] { ide.trigger("imageAddFiles", {typing(ide.folder.write("raw.bin", "x"))}); },
            [&] { ide.typeHex(0x20, "52"); }};
        const auto state = [&] { return std::pair(ide.image().bytes(), ide.document().content().links); };
        std::vector states{state()};
        for (const auto& change : changes) {
            change();
            QVERIFY2(state() != states.back(), qPrintable(QString::number(states.size())));
            states.push_back(state());
        }
        QCOMPARE(ide.column(DirectoryTable::Name), "Raw|Other|Sixteen chars 16|EMPTY");
        QCOMPARE(ide.column(DirectoryTable::Size), "1|300|100|0");
        QTRY_COMPARE(ide.column(DirectoryTable::Source), "raw.bin|show.q (out of date)|t.q (out of date)|");
        QVERIFY(ide.image().file(1).readOnly && !ide.image().file(3).readOnly);
        for (std::size_t i = changes.size(); i-- > 0;)
            QVERIFY(ide.trigger("undo") && state() == states[i] && ide.document().isModified() == (i > 0));
        for (std::size_t i = 1; i < states.size(); ++i)
            QVERIFY(ide.trigger("redo") && state() == states[i]);
    }

    void refusalsAreShownAndChangeNothing() {
        ImageBench ide;
        ide.openFixture();
        const QString good = ide.folder.write("good.txt", "x");
        QStringList sixtyFiles;
        for (int i = 0; i < 60; ++i)
            sixtyFiles << ide.folder.write(QString::number(i), "x");
        const std::vector<std::pair<std::function<void()>, const char*>> attempts{
            {[&] {
                 ide.drop({good, ide.folder.write("big.txt", Bytes(31000))});
             },
             "too full"},
            {[&] { ide.drop(sixtyFiles); }, "at most 63 files"},
            {[&] {
                 ide.drop({good, ide.folder.write("os.txt", "x")});
             },
             "already has a file named 'OS'"},
            {[&] { ide.drop({ide.folder.write("bad.q", " NOP\n WIAT #1\n")}); }, "bad.q:2:"},
            {[&] { ide.drop({ide.folder.path("sources")}); }, "it is a folder"},
            {[&] { ide.clickCell(1), ide.press(Qt::Key_F2), ide.enter("abcdefghijklmnopq"); }, "too long"},
            {[&] { ide.doubleClickCell(1, DirectoryTable::Size), ide.enter("40000"); }, "too full"},
            {[&] { ide.typeHex(4, "02"); }, "version 2"}};
        for (const auto& [attempt, reason] : attempts) {
            attempt();
            QVERIFY2(ide.notice().contains(reason), qPrintable(ide.notice()));
            QVERIFY(ide.image() == version1Image() && !ide.document().isModified());
        }
        QVERIFY(ide.answering([&] { ide.drop({ide.folder.write("newer.eep", "VTFS\3")}); },
                              {saying("version 3 is newer")}));
        QCOMPARE(ide.shelf.all().size(), 1U);
    }

    void offersAnotherNameForOneThatIsRefused() {
        ImageBench ide;
        QVERIFY(ide.open(ide.folder.write("a name that is too long.q", " END\n")));
        QVERIFY(ide.trigger("imageAddSource") && ide.notice().contains("too long"));
        QVERIFY(ide.trigger("imageAddRenamed", {typing("short")}));
        ide.folder.write("a name that is too long.q", " NOP\n END\n");
        QVERIFY(ide.trigger("imageAddSource"));
        ide.drop({ide.folder.write("short.txt", "x")});
        QVERIFY(ide.trigger("imageAddRenamed", {typing("text")}));
        QCOMPARE(ide.column(DirectoryTable::Name), "short|text");
        QCOMPARE(ide.column(DirectoryTable::Size), "2|1");
    }

    void updatesStaleProgramsFromOpenBuffersAndIncludes() {
        ImageBench ide;
        QVERIFY(ide.trigger("imageNew"));
        const QString one = ide.folder.write("one.q", " WAIT #1\n END\n");
        ide.folder.write("time.h", "T = 2\n");
        ide.drop({one, ide.folder.write("two.q", "#include \"time.h\"\n WAIT #T\n END\n"),
                  ide.folder.write("three.q", " END\n")});
        QVERIFY(ide.open(one));
        CodeEditor* buffer = ide.workspace.currentSource()->editor();
        buffer->rewrite(" WIAT #9\n END\n");
        ide.folder.write("time.h", "T = 7\n");
        QTRY_COMPARE(ide.column(DirectoryTable::Source), "one.q (has errors)|two.q (out of date)|three.q");
        const eeprom::Image before = ide.image();
        QVERIFY(ide.trigger("imageUpdate") && ide.notice().contains("one.q:1:") && ide.image() == before);

        buffer->rewrite(" WAIT #9\n END\n");
        QVERIFY(ide.trigger("imageUpdate"));
        QCOMPARE(ide.messages.back(), "Rebuilt one, two");
        QCOMPARE(toHex(ide.image().extract(0)) + toHex(ide.image().extract(1)), "1e097d1e077d");
        QCOMPARE(ide.column(DirectoryTable::Source), "one.q|two.q|three.q");

        QVERIFY(QFile::remove(ide.folder.path("three.q")));
        QVERIFY(ide.trigger("imageUpdate") && ide.notice().contains("three.q"));
        QVERIFY(ide.column(DirectoryTable::Source).endsWith("(missing)"));
        QVERIFY(ide.trigger("imageUnlink") && ide.trigger("imageUpdate"));
        QCOMPARE(ide.messages.back(), "The image is up to date");
    }

    void opensASourceOrElseADisassembly() {
        ImageBench ide;
        ide.openFixture();
        const auto closeOpened = [&] {
            const SourceDocument* source = ide.workspace.currentSource();
            std::string opened =
                source != nullptr
                    ? source->path() + ' ' + toHex(assembleText(source->target(), source->text()).bytes).toStdString()
                    : "";
            ide.trigger("closeFile");
            return opened;
        };
        ide.doubleClickCell(0, DirectoryTable::Name);
        QCOMPARE(closeOpened(), "/disassembly" + ide.document().path() + "/OS.q 7053484f5700");
        ide.press(Qt::Key_Down);
        ide.press(Qt::Key_Return);
        QCOMPARE(closeOpened(), ide.folder.path("sources/show.q").toStdString() + " 01a00020ff7d");
        QVERIFY(QFile::remove(ide.folder.path("sources/show.q")));
        ide.press(Qt::Key_Return);
        QCOMPARE(closeOpened(), "/disassembly" + ide.document().path() + "/SHOW.q 01a00020ff7d");
        ide.doubleClickCell(2, DirectoryTable::Name);
        QVERIFY(ide.hex()->hasFocus());
    }

    void namesDamageAndStillExtracts() {
        ImageBench ide;
        eeprom::Image damaged = version1Image();
        setAddresses(damaged, 1, 0x7000, 0x9000);
        QVERIFY(ide.open(ide.folder.write("damaged.eep", damaged.bytes())));
        QVERIFY(ide.notice("imageDamage").contains("'SHOW' (entry 2) is out of range"));
        ide.clickCell(0);
        QVERIFY(ide.trigger("imageExtract", {typing(ide.folder.path("os.bin"))}));
        QCOMPARE(ide.folder.read("os.bin"), version1Image().extract(0));
        ide.clickCell(1);
        ide.press(Qt::Key_Delete);
        QCOMPARE(ide.notice("imageDamage"), "");
    }

    void saysWhenThereIsNothingToBoot() {
        ImageBench ide;
        const QSignalSpy boots(&ide.shelf, &ImageShelf::powerOnRequested);
        QVERIFY(ide.trigger("imageNewSmall") && ide.trigger("imagePowerOn"));
        QCOMPARE(ide.image().bytes().size(), 32768U);
        QVERIFY(ide.notice().contains("nothing to boot") && boots.isEmpty());
    }
};

VT_TEST(ImageEditingTest)
#include "image_editing_test.moc"
