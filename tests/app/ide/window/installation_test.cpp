#include "app/ide/documents/source_document.h"
#include "app/ide/documents/workspace.h"
#include "app/ide/images/image_document.h"
#include "app/ide/window/ide.h"
#include "core/source/files.h"
#include "tests/app/ide/window/ide_driver.h"
#include "tests/support/test.h"
#include "widgets/editor/code_editor.h"
#include "widgets/hex/hex_editor.h"

#include <QApplication>
#include <QComboBox>
#include <QLineEdit>
#include <QtTest/qtest_widgets.h>

using namespace vt;
using test::IdeDriver;

class InstallationTest : public QObject {
    Q_OBJECT

private slots:
    void anImageIsBuiltEditedSavedBootedAndDebugged() {
        const IdeDriver ide;
        ide.choose("imageNew");
        const QList<std::pair<QString, QByteArray>> files = {
            {"os.q", " inc 20\n jeq 20,#2,second\n run \"one\"\nsecond: run \"two\"\n"},
            {"one.q", " move Intensity,#10\n endos\n"},
            {"two.q", " open #2,\"tune\"\n move Intensity[#1],~br\n move ~bw,#'!'\n end\n"},
            {"tune.txt", "abc"}};
        for (const auto& [name, content] : files) {
            ide.willChoose(ide.write(name, content));
            ide.choose("imageAddFiles");
        }
        ide.press("Alt+9");
        auto* directory = ide.find<QAbstractItemView>("directoryTable");
        QTRY_COMPARE(directory->model()->rowCount(), 4);
        QTest::mouseClick(directory->viewport(), Qt::LeftButton, {},
                          directory->visualRect(directory->model()->index(0, 0)).center());
        ide.choose("imageRetype");
        QTRY_VERIFY(qobject_cast<QComboBox*>(QApplication::focusWidget()) != nullptr ||
                    QApplication::activePopupWidget() != nullptr);
        ide.press("End");
        ide.press("Return");
        // The first directory entry's type is at 0030.
        QTRY_COMPARE(ide.image().image().bytes().at(0x30), 3);

        // Each file takes one page from 0800 on, so the fourth is at 08C0.
        auto* hex = ide.find("eepromView")->findChild<HexEditor*>();
        hex->select({0x8C0, 1});
        QTest::mouseClick(hex->viewport(), Qt::LeftButton, {}, hex->rectOf(0x8C0).center());
        ide.type("7f");
        QCOMPARE(ide.image().image().bytes().at(0x8C0), 0x7F);
        ide.press("Ctrl+Z");
        QCOMPARE(ide.image().image().bytes().at(0x8C0), 'a');
        ide.press("Ctrl+Shift+Z");
        QCOMPARE(ide.image().image().bytes().at(0x8C0), 0x7F);

        const QString path = ide.folder.filePath("tree.eep");
        ide.willChoose(path);
        ide.press("Ctrl+S");
        ide.press("Ctrl+W");
        QVERIFY(ide.workspace().documents().empty());
        ide.willChoose(path);
        ide.choose("imageOpen");

        hex = ide.find("eepromView")->findChild<HexEditor*>();
        ide.window->start({ide.folder.filePath("two.q")}, false);
        ide.choose("moveToOtherSide");
        ide.goToLine(3);
        ide.press("F9");
        ide.press("F8");
        QTRY_VERIFY(ide.currentTab() == "two.q" && ide.isAt(3));
        QCOMPARE(ide.machine().lights(), (Levels{10, 0x7F}));

        ide.press("F10");
        QTRY_COMPARE(hex->bytes().at(0x8C1), '!');
        QVERIFY(hex->isVisible() && ide.editor().isVisible());
        QCOMPARE(readFile(path.toStdString(), 1 << 16).at(0x8C1), 'b');
        ide.screenshot("image");
        for (const char* tab : {"two.q", "two.q", "two.q", "os.q", "os.q", "os.q", "one.q"}) {
            ide.press("Ctrl+F11");
            QTRY_VERIFY(ide.is(RunState::Paused));
            QCOMPARE(ide.currentTab(), tab);
        }
        QCOMPARE(hex->bytes().at(0x8C1), 'b');
    }

    void aLinkFollowsAnUntitledSourceWhenItIsSaved() {
        const IdeDriver ide;
        ide.press("Ctrl+N");
        ide.press("Shift+F7");
        QTRY_COMPARE(ide.image().content().links.size(), 1U);
        ide.willChoose(ide.folder.filePath("show.q"));
        ide.press("Ctrl+Tab");
        ide.choose("saveFileAs");
        QCOMPARE(ide.image().content().links.begin()->second.recipe.path,
                 canonicalPath(ide.folder.filePath("show.q").toStdString()));
    }

    void aProgramWithNoSourceIsSteppedInItsDisassembly() {
        const IdeDriver ide;
        ide.addToImage({ide.write("bare.bin", QByteArray::fromHex("7c08407d"))});
        ide.press("F8");
        QTRY_VERIFY(ide.currentTab().compare("bare.q", Qt::CaseInsensitive) == 0 && ide.is(RunState::Paused));
        QVERIFY(ide.editor().isReadOnly());
        const int line = ide.editor().currentInstructionLine();
        QVERIFY(ide.editor().text(line - 1).contains("BREAK"));
        ide.press("F11");
        QTRY_VERIFY(ide.isAt(line + 1));
        QVERIFY(ide.editor().text(line).contains("INC"));
    }

    void aSavedDisassemblyStillStandsForTheRunningCode() {
        const IdeDriver ide;
        ide.addToImage({ide.write("bare.bin", QByteArray::fromHex("7c0840084108427d"))});
        ide.press("F8");
        QTRY_VERIFY(ide.currentTab().compare("bare.q", Qt::CaseInsensitive) == 0 && ide.is(RunState::Paused));
        const int lastInc = ide.editor().currentInstructionLine() + 3;
        ide.willChoose(ide.folder.filePath("mine.q"));
        ide.press("Ctrl+Shift+S");
        QTRY_COMPARE(ide.currentTab(), "mine.q");
        ide.goToLine(lastInc);
        ide.press("F9");
        ide.press("F5");
        QTRY_VERIFY(ide.currentTab() == "mine.q" && ide.isAt(lastInc));
        QCOMPARE(ide.valueOf("1.b"), 1);
        QCOMPARE(ide.valueOf("2.b"), 0);
    }
};

VT_TEST(InstallationTest)
#include "installation_test.moc"
