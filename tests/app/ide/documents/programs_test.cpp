#include "app/ide/documents/workspace_actions.h"
#include "core/source/files.h"
#include "core/targets.h"
#include "tests/app/ide/documents/desk.h"

#include <QAction>
#include <QPushButton>

namespace vt::test {

class ProgramsTest : public QObject {
    Q_OBJECT

private slots:
    void theWelcomePageStartsAProgram() {
        Desk desk;
        auto* button = desk.workspace.findChild<QPushButton*>("newFileButton");
        QTest::mouseClick(button, Qt::LeftButton);
        QVERIFY(!button->isVisible());
        QCOMPARE(desk.workspace.mainDocument()->name(), "untitled.q");
        Desk::press("Ctrl+N");
        QCOMPARE(desk.workspace.mainDocument()->name(), "untitled-2.q");
        Desk::press("Ctrl+Shift+W");
        QVERIFY(button->isVisible());
        QCOMPARE(desk.workspace.mainDocument(), nullptr);
    }

    void thereIsANewFileForEachMachine() {
        Desk desk;
        for (const Target* target : allTargets()) {
            desk.workspace.commands().action(QString::fromStdString("new_" + target->info().id))->trigger();
            QCOMPARE(&desk.workspace.mainDocument()->target(), target);
            QCOMPARE(desk.workspace.mainDocument()->text(), target->info().newFileText);
        }
    }

    void untitledDocumentsAreCleanAndHavePathsOfTheirOwn() {
        Desk desk;
        const SourceDocument* first = desk.workspace.opener().openUntitled("demo.q", " DB 1", *findTarget("vtree"));
        const SourceDocument* second = desk.workspace.opener().openUntitled("demo.q", " DB 2", *findTarget("vtree"));
        desk.settle();
        QVERIFY(first->path() != second->path());
        QCOMPARE(canonicalPath(second->path()), second->path());
        QCOMPARE(desk.program->bytes, Bytes{2});
        QVERIFY(desk.workspace.saver().confirmClose(desk.workspace.documents()));
        Desk::press("Ctrl+PgUp");
        QTRY_COMPARE(desk.program->bytes, Bytes{1});
    }

    void anOpenBufferWinsOverTheDisk() {
        Desk desk;
        desk.open("sub dir/part.q", " DB 1");
        SourceDocument* main = desk.open("main.q", "#include \"SUB DIR\\PART.Q\"\n DB 9\n");
        Desk::press("Ctrl+Shift+Tab; End");
        QCOMPARE(desk.workspace.currentSource()->name(), "part.q");
        QCOMPARE(desk.workspace.mainDocument(), main);
        Desk::type(",2");
        QTRY_COMPARE(desk.program->bytes, (Bytes{1, 2, 9}));
        QCOMPARE(desk.read("sub dir/part.q"), " DB 1");
        QCOMPARE(desk.workspace.loader().load(desk.path("sub dir/part.q"))->text(), " DB 1,2");
    }

    void headersAndReadOnlyTextLeaveTheMainDocumentAlone() {
        Desk desk;
        std::vector<SourceDocument*> mains;
        connect(&desk.workspace.programs(), &ProgramTracker::mainChanged,
                [&](SourceDocument* main) { mains.push_back(main); });
        SourceDocument* first = desk.open("a.q", " END");
        SourceDocument* second = desk.open("b.q", " END");
        desk.open("names.h", "n = 1");
        SourceDocument* listing =
            desk.workspace.opener().showReadOnly("/disassembly/SHOW.q", " NOP", *findTarget("vtree"));
        desk.workspace.setCurrentDocument(listing);
        Desk::type("x\n");
        QCOMPARE(desk.workspace.opener().showReadOnly("/disassembly/SHOW.q", " END", *findTarget("vtree")), listing);
        Desk::type("x\n");
        QCOMPARE(desk.text(), " END");
        QVERIFY(!listing->isModified());
        QCOMPARE(mains, (std::vector{first, second}));
        QVERIFY(desk.workspace.saver().close({second}));
        QCOMPARE(mains.back(), first);
    }

    void theOutermostProgramOwnsANestedInclude() {
        Desk desk;
        SourceDocument* inner = desk.open("inner.q", " DB 1\n");
        desk.open("middle.q", "#include \"inner.q\"\n");
        SourceDocument* outer = desk.open("outer.q", "#include \"middle.q\"\n");
        desk.open("other.q", " END");
        desk.workspace.setCurrentDocument(inner);
        QCOMPARE(desk.workspace.mainDocument(), outer);
    }

    void anIncludeThatChangesOnDiskIsAssembledAgain() {
        Desk desk;
        desk.write("part.inc", " DB 1\n");
        desk.open("a.q", "#include \"part.inc\"\n");
        desk.write("part.inc", " DB 2\n");
        QTRY_COMPARE(desk.program->bytes, Bytes{2});
        QVERIFY(QFile::remove(QString::fromStdString(desk.path("part.inc"))));
        QTRY_VERIFY(!desk.program->ok());
        desk.write("part.inc", " DB 3\n");
        QTRY_COMPARE(desk.program->bytes, Bytes{3});
    }

    void assemblingOnRequestUsesTheLatestText() {
        Desk desk;
        desk.open("a.q", "");
        Bytes bytes;
        Desk::type(" DB 1");
        desk.workspace.programs().assemble(desk.workspace.mainDocument(),
                                           [&](const ProgramIndex& index) { bytes = index.program()->bytes; });
        Desk::type(",2");
        QTRY_COMPARE(bytes, (Bytes{1, 2}));
    }

    void closingDuringAssemblyDropsTheRequest() {
        Desk desk;
        bool called = false;
        SourceDocument* document = desk.open("a.q", " END");
        desk.workspace.programs().assemble(desk.workspace.mainDocument(), [&](const ProgramIndex&) { called = true; });
        QVERIFY(desk.workspace.saver().close({document}));
        desk.open("a.q", " DB 3");
        QCOMPARE(desk.program->bytes, Bytes{3});
        QVERIFY(!called);
    }
};

VT_TEST(ProgramsTest)

} // namespace vt::test

#include "programs_test.moc"
