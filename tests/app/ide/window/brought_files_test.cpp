// Files as people bring them: Intel HEX, files with no telling name, and the SSBC's.
#include "app/ide/documents/opener.h"
#include "app/ide/documents/program_tracker.h"
#include "app/ide/documents/source_document.h"
#include "app/ide/documents/workspace.h"
#include "app/ide/images/image_document.h"
#include "app/ide/window/ide.h"
#include "app/ide/window/preferences.h"
#include "core/source/files.h"
#include "core/targets.h"
#include "core/vtree/eeprom/intel_hex.h"
#include "tests/app/ide/window/ide_driver.h"
#include "tests/support/images.h"
#include "tests/support/test.h"
#include "widgets/editor/code_editor.h"
#include "widgets/eeprom/eeprom_view.h"

#include <QComboBox>
#include <QLabel>
#include <QSettings>
#include <QtTest/qtest_widgets.h>

using namespace vt;
using test::IdeDriver;

class BroughtFilesTest : public QObject {
    Q_OBJECT

    /// INC 3, INC 3, END.
    const QByteArray hexProgram = "; made elsewhere\n:05000000084308437DE8\n:0000000000\n";
    const QByteArray ssbcMain = ".start\npushimm 21\njsr DOUBLE\npopext PORT_A\nhalt\n";
    const QByteArray ssbcLibrary = ".global DOUBLE\nDOUBLE: popext16 r\nclone\nadd\njump ?\nr: .word 0\n";

    static bool hasErrors(const IdeDriver& ide) {
        const ProgramIndex* index = ide.workspace().programs().lastProgram(ide.workspace().mainDocument());
        return index != nullptr && !index->program()->ok();
    }

private slots:
    void aProgramInIntelHexOpensAsItsCode() {
        const IdeDriver ide;
        ide.open("two.hex", hexProgram);
        QCOMPARE(ide.currentTab(), "two.q");
        ide.press("F5");
        QTRY_VERIFY(ide.is(RunState::Finished));
        QCOMPARE(ide.valueOf("3.b"), 2);
    }

    void anImageTakesGivesAndIsSavedAsIntelHex() {
        QTemporaryDir kept;
        const std::string path = kept.filePath("tree.hex").toStdString();
        {
            const IdeDriver ide;
            ide.window->start({}, false);
            ide.addToImage({ide.write("two.hex", hexProgram)});
            QCOMPARE(test::toHex(ide.image().image().extract(0)), "084308437d");
            ide.willChoose(ide.folder.filePath("out.hex"));
            ide.choose("imageExtract");
            QCOMPARE(readFile(ide.folder.filePath("out.hex").toStdString(), 100),
                     toBytes(":05000000084308437DE8\r\n:00000001FF\r\n"));

            ide.willChoose(QString::fromStdString(path));
            ide.press("Ctrl+S");
            QVERIFY(eeprom::readIntelHex(path) == ide.image().image() && !ide.image().isModified());
            ide.addToImage({ide.write("notes", "abc")});
            ide.press("Ctrl+S");
            QCOMPARE(eeprom::readIntelHex(path).files().size(), 2U);
            ide.press("F8");
            QTRY_VERIFY(ide.is(RunState::Finished));
            QCOMPARE(ide.valueOf("3.b"), 2);
            QVERIFY(ide.window->close());
        }
        const IdeDriver ide(true);
        ide.window->start({}, false);
        QCOMPARE(ide.image().name(), "tree.hex");
        QVERIFY(ide.image().image() == eeprom::readIntelHex(path) && !ide.image().isModified());

        ide.press("Ctrl+W");
        ide.willChoose(QString::fromStdString(path));
        ide.press("Ctrl+O");
        QTRY_COMPARE(ide.currentTab(), "tree.hex");
        QCOMPARE(ide.image().content().links.size(), 2U);
    }

    void aFileWithNoTellingNameOpensForItsOwnMachine_data() {
        QTest::addColumn<QByteArray>("content");
        QTest::addColumn<QString>("place");
        QTest::newRow("c_CPU source") << QByteArray("n R2\nLDI n, 9\nEND\n") << "R2";
        QTest::newRow("c_CPU code") << QByteArray::fromHex("3202093a02ff") << "R2";
        QTest::newRow("SSBC code") << QByteArray("00000010\n00001001\n00000101\n11111111\n11111100\n00000001\n")
                                   << "PORT_A";
    }
    void aFileWithNoTellingNameOpensForItsOwnMachine() {
        QFETCH(QByteArray, content);
        QFETCH(QString, place);
        const IdeDriver ide;
        ide.open("brought", content);
        ide.press("F5");
        QTRY_VERIFY(ide.is(RunState::Finished));
        QCOMPARE(ide.valueOf(place.toStdString()), 9);
    }

    void aFileInDoubtGetsOneQuestion() {
        const IdeDriver ide;
        const std::string letter =
            ide.write("letter", QByteArray("Dear Sam, here it is.\n").repeated(50)).toStdString();
        ide.whenAsked([&ide](QWidget* dialog) {
            ide.screenshot("which-machine", dialog);
            QTest::keyClick(dialog, Qt::Key_Escape);
        });
        QVERIFY(ide.workspace().opener().open(letter) == nullptr && ide.workspace().documents().empty());
        ide.whenAsked([](QWidget* dialog) {
            QTest::keyClick(dialog->findChild<QComboBox*>(), Qt::Key_Down);
            QTest::keyClick(dialog, Qt::Key_Return);
        });
        ide.workspace().opener().open(letter);
        QCOMPARE(&ide.editor().target(), findTarget("ssbc"));

        ide.whenAsked([](QWidget* dialog) { QTest::keyClick(dialog, Qt::Key_Return); });
        ide.workspace().opener().open(ide.write("x86", QByteArray::fromHex("b0070400c3")).toStdString());
        QCOMPARE(ide.currentTab(), "x86.roc");
    }

    void ssbcSourcesOnTheCommandLineRunAsOneProgram() {
        const IdeDriver ide;
        ide.window->start({ide.write("main.ssbc", ssbcMain), ide.write("lib.ssbc", ssbcLibrary)}, true);
        QTRY_VERIFY(ide.is(RunState::Finished));
        QCOMPARE(ide.valueOf("PORT_A"), 42);
    }

    void anOpenSsbcLibraryCompletesAProgram() {
        const IdeDriver ide;
        ide.open("main.ssbc", ssbcMain);
        QTRY_VERIFY(hasErrors(ide));
        ide.open("lib.ssbc", ssbcLibrary);
        QTRY_VERIFY(ide.workspace().mainDocument()->name() == "main.ssbc" && !hasErrors(ide));
        ide.goToLine(4);
        ide.press("F9");
        ide.press("F5");
        QTRY_VERIFY(ide.isAt(4));
        ide.screenshot("ssbc-library");
        ide.press("F5");
        QTRY_VERIFY(ide.is(RunState::Finished));
        QCOMPARE(ide.valueOf("PORT_A"), 42);

        ide.workspace().showLocation(
            {ide.workspace().findSource(canonicalPath(ide.folder.filePath("lib.ssbc").toStdString()))->path(), 2});
        ide.whenAsked([](QWidget* dialog) {
            QTest::keyClicks(dialog->focusWidget(), ".twice");
            QTest::keyClick(dialog, Qt::Key_Return);
        });
        ide.press("Ctrl+Shift+R");
        QTRY_VERIFY(ide.workspace().mainDocument()->text().find("jsr .twice") != std::string::npos);
        ide.willAnswer(QMessageBox::Discard);
        ide.press("Ctrl+W");
        QTRY_VERIFY(hasErrors(ide));
    }

    void steppingAndErrorsReachTheSecondSsbcSource() {
        const IdeDriver ide;
        ide.open("lib.ssbc", ssbcLibrary);
        ide.open("main.ssbc", ssbcMain);
        ide.goToLine(3);
        ide.press("F9");
        ide.press("F5");
        QTRY_VERIFY(ide.isAt(3));
        ide.choose("stepInto");
        QTRY_VERIFY(ide.currentTab() == "lib.ssbc" && ide.isAt(2));
        ide.choose("stepOver");
        QTRY_VERIFY(ide.isAt(3));
        ide.choose("stepOut");
        QTRY_VERIFY(ide.currentTab() == "main.ssbc" && ide.isAt(4));
        ide.press("F5");
        QTRY_VERIFY(ide.is(RunState::Finished));

        ide.workspace().showLocation({canonicalPath(ide.folder.filePath("lib.ssbc").toStdString()), 4});
        ide.type("oops ");
        QTRY_VERIFY(hasErrors(ide));
        QCOMPARE(ide.workspace().mainDocument()->name(), "main.ssbc");
        const Program& program = *ide.workspace().programs().lastProgram(ide.workspace().mainDocument())->program();
        QCOMPARE(program.diagnostics.size(), 1U);
        QVERIFY(program.describeAll().find("lib.ssbc:4:1: error") != std::string::npos);
    }

    void ssbcSettingsApplyAndAreRemembered() {
        {
            const IdeDriver ide;
            ide.whenAsked([&ide](QWidget* dialog) {
                for (const char* box : {"signMagnitude", "numericPorts", "presetB", "presetD"})
                    QTest::keyClick(dialog->findChild<QWidget*>(box), Qt::Key_Space);
                QTest::keyClick(dialog->findChild<QWidget*>("switchesB"), Qt::Key_PageUp);
                QTest::keyClick(dialog->findChild<QWidget*>("switchesD"), Qt::Key_Up);
                ide.screenshot("ssbc-settings", dialog);
                QTest::keyClick(dialog, Qt::Key_Return);
            });
            ide.choose("machineSettings");
            QVERIFY(ide.window->close());
        }
        const IdeDriver ide(true);
        QVERIFY((ide.window->ide().controller.settings().ssbc == SsbcSettings{true, true, {10, 1}}));
        ide.open("a.ssbc", "start pushext PORT_B pushext PORT_D sub popext PORT_C halt\n");
        ide.press("F5");
        QTRY_VERIFY(ide.is(RunState::Finished));
        QCOMPARE(ide.valueOf("PORT_C"), 0x89);
    }

    void ssbcSettingsOfVersionOneOpenWhole() {
        const QSettings stored(QString::fromStdString(test::projectPath("tests/data/ssbc-settings-v1.ini")),
                               QSettings::IniFormat);
        QVERIFY((Preferences::load(stored).machine.ssbc == SsbcSettings{true, true, {std::nullopt, 200}}));
    }
};

VT_TEST(BroughtFilesTest)
#include "brought_files_test.moc"
