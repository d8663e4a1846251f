#include "app/ide/documents/source_document.h"
#include "app/ide/documents/workspace.h"
#include "app/ide/images/image_document.h"
#include "app/ide/window/ide.h"
#include "core/source/files.h"
#include "core/targets.h"
#include "tests/app/ide/window/ide_driver.h"
#include "tests/support/peers.h"
#include "tests/support/test.h"
#include "widgets/editor/code_editor.h"
#include "widgets/editor/gutter.h"
#include "widgets/eeprom/eeprom_view.h"
#include "widgets/hex/hex_editor.h"
#include "widgets/panel/front_panel.h"
#include "widgets/timeline/timeline_view.h"

#include <QApplication>
#include <QDockWidget>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QStatusBar>
#include <QThread>
#include <QtTest/qtest_widgets.h>

using namespace vt;
using test::IdeDriver;

// The linker sends every call of SourceLoader::load() through here; see tests/CMakeLists.txt.
#define VT_LOAD_SYMBOL "_ZNK2vt12SourceLoader4loadERKNSt7__cxx1112basic_stringIcSt11char_traitsIcESaIcEEE"
std::shared_ptr<const SourceFile> realLoad(const SourceLoader*, const std::string&) asm("__real_" VT_LOAD_SYMBOL);
std::shared_ptr<const SourceFile> countedLoad(const SourceLoader*, const std::string&) asm("__wrap_" VT_LOAD_SYMBOL);

namespace {

std::atomic<int> loadsOnWindowThread = 0;
std::atomic<int> loadsElsewhere = 0;

/// A show that holds light 1 at this level.
QByteArray showAt(int level) {
    return " move Intensity,#" + QByteArray::number(level) + "\ntop: wait #10\n jmp top\n";
}

bool playsLevel(const IdeDriver& ide, int level) {
    return ide.is(RunState::Running) && ide.machine().lights()[0] == level;
}

bool names(const IdeDriver& ide, const QString& name) {
    const Views& views = ide.window->ide().views;
    return ide.status().contains(name) && views.panel->programName() == name && views.timeline->programName() == name;
}

void play(const IdeDriver& ide, const QString& name, int level) {
    ide.open(name, showAt(level));
    ide.press("F5");
    QTRY_VERIFY(playsLevel(ide, level));
}

bool firstBreakpointIsLive(const IdeDriver& ide) {
    return ide.editor().gutter().isLive(ide.window->ide().breakpoints.all().at(0).id);
}

} // namespace

std::shared_ptr<const SourceFile> countedLoad(const SourceLoader* loader, const std::string& path) {
    ++(QThread::currentThread() == qApp->thread() ? loadsOnWindowThread : loadsElsewhere);
    return realLoad(loader, path);
}

class WhatRunsTest : public QObject {
    Q_OBJECT

private slots:
    void anExportHasTheNameOfTheShowThatItHolds() {
        const IdeDriver ide;
        play(ide, "playing.q", 11);
        ide.open("myshow.q", showAt(22));
        const auto exported = [&](const char* name) {
            ide.choose("exportShow");
            QWidget* dialog = QApplication::activeModalWidget();
            QTest::keyClick(dialog->findChild<QWidget*>("format"), Qt::Key_End);
            QTest::mouseClick(dialog->findChild<QWidget*>("submit"), Qt::LeftButton);
            QFile file(ide.folder.filePath(name));
            return QTest::qWaitFor([&] { return !dialog->isVisible(); }) && file.open(QFile::ReadOnly) ? file.readAll()
                                                                                                       : "";
        };
        QVERIFY(exported("playing.csv").endsWith(",11,0,0,0,0,0,0,0\n"));
        ide.press("Shift+F5");
        QTRY_VERIFY(ide.is(RunState::Ready));
        QVERIFY(exported("myshow.csv").endsWith(",22,0,0,0,0,0,0,0\n"));

        ide.goToLine(1);
        ide.type(" ?\n");
        QTRY_VERIFY(ide.status().contains("as it last assembled"));
        ide.choose("exportShow");
        QCOMPARE(ide.find<QLabel>("exportedShow")->text(), "myshow.q, as the machine has it (as it last assembled)");
    }

    void runInAnIncludedFileStartsItsProgram_data() {
        QTest::addColumn<QString>("part");
        QTest::newRow("source") << "part.q";
        QTest::newRow("header") << "part.h";
    }
    void runInAnIncludedFileStartsItsProgram() {
        QFETCH(QString, part);
        const IdeDriver ide;
        ide.open(part, showAt(22));
        ide.open("main.q", "#include \"" + part.toUtf8() + "\"\n");
        QTRY_VERIFY(ide.editor().programIsCurrent());
        play(ide, "other.q", 11);
        ide.press("Ctrl+Tab");
        QCOMPARE(ide.currentTab(), part);
        ide.press("F5");
        QTRY_VERIFY(playsLevel(ide, 22) && names(ide, "main.q"));
    }

    void everyRunKeyAgreesOnTheProgram_data() {
        QTest::addColumn<QByteArray>("key");
        QTest::addColumn<bool>("isPaused");
        for (const char* key : {"F5", "F10", "F11", "Ctrl+Shift+F5", "Ctrl+F10", "Ctrl+Shift+F10"}) {
            QTest::addRow("%s running", key) << QByteArray(key) << false;
            QTest::addRow("%s paused", key) << QByteArray(key) << true;
        }
    }
    void everyRunKeyAgreesOnTheProgram() {
        QFETCH(QByteArray, key);
        QFETCH(bool, isPaused);
        const IdeDriver ide;
        play(ide, "old.q", 11);
        if (isPaused) {
            ide.press("F6");
            QTRY_VERIFY(ide.is(RunState::Paused));
        }
        ide.open("new.q", showAt(22));
        for (const char* needsAPast : {"stepBack", "stepBackOver", "runBack", "stepOut"})
            QTRY_VERIFY(!ide.find<QAction>(needsAPast)->isEnabled());
        ide.press(key);
        QTRY_VERIFY(names(ide, "new.q") && ide.frame().state != RunState::Ready);
        QCOMPARE(ide.currentTab(), "new.q");
        QVERIFY(ide.machine().lights()[0] != 11 && ide.find<QAction>("stepBack")->isEnabled());
    }

    void theWindowNamesThePlayingProgramInAnyTab() {
        const IdeDriver ide;
        play(ide, "a.q", 11);
        ide.press("Ctrl+N");
        QTRY_COMPARE(ide.find<QDockWidget>("listingDock")->windowTitle(), "Listing of untitled.q");
        QVERIFY(ide.status() == "Running a.q" && names(ide, "a.q"));
        ide.press("Ctrl+Tab");
        ide.willChoose(ide.folder.filePath("b.q"));
        ide.press("Ctrl+Shift+S");
        QVERIFY(names(ide, "b.q"));
        ide.press("Ctrl+W");
        QTRY_VERIFY(playsLevel(ide, 11));
        QVERIFY(ide.status() == "Running b.q" && names(ide, "b.q"));
        ide.press("Shift+F5");
        QTRY_VERIFY(names(ide, "untitled.q"));
    }

    void theOldNameOfARunningSourceIsAnotherProgram() {
        const IdeDriver ide;
        play(ide, "a.q", 11);
        ide.willChoose(ide.folder.filePath("b.q"));
        ide.press("Ctrl+Shift+S");
        QVERIFY(ide.find("runState")->isVisible() && ide.find<QLabel>("statusMessage")->text() == "Saved b.q");
        ide.open("a.q", showAt(22));
        ide.goToLine(3);
        ide.press("F9");
        const Micros set = ide.machine().time();
        QTRY_VERIFY(playsLevel(ide, 11) && ide.machine().time() > set + 300'000);
        QVERIFY(!firstBreakpointIsLive(ide));
        ide.press("F5");
        QTRY_VERIFY(ide.isAt(3) && names(ide, "a.q") && ide.machine().lights()[0] == 22);
    }

    void aSourceWithErrorsKeepsItsPreviewUnderANewName() {
        const IdeDriver ide;
        ide.open("a.q", showAt(11));
        QTRY_VERIFY(ide.is(RunState::Ready) && names(ide, "a.q"));
        ide.goToLine(2);
        ide.type(" move ,,\n");
        ide.willChoose(ide.folder.filePath("b.q"));
        ide.press("Ctrl+Shift+S");
        ide.window->ide().controller.stop();
        QTRY_VERIFY(ide.is(RunState::Ready) && names(ide, "b.q"));
        ide.goToLine(2);
        ide.press("F9");
        QTRY_VERIFY(ide.editor().gutter().describe(2).contains("newer than the code"));
    }

    void writesComeIntoViewAndKeepingThemIsNoEdit() {
        const IdeDriver ide;
        ide.open("a.q", " inc {E:#$4000}\n break\n inc {E:#$5000}\n break\n end\n");
        ide.choose("imageNew");
        ide.press("Ctrl+\\");
        ide.press("Ctrl+Tab");
        for (const std::uint32_t address : {0x4000U, 0x5000U}) {
            ide.press("F5");
            QTRY_COMPARE(ide.image().view().hexEditor()->cursorAddress(), address);
            ide.choose("imageKeepWrites");
            QTRY_VERIFY(ide.is(RunState::Paused) && ide.image().image().bytes()[address] == 0);
            QVERIFY2(!ide.status().contains("edited"), qPrintable(ide.status()));
        }
    }

    void aDiscardedEditThatStillPlaysIsStale() {
        const IdeDriver ide;
        play(ide, "a.q", 11);
        ide.type(" nop\n");
        ide.press("Ctrl+Shift+F5");
        QTRY_VERIFY(playsLevel(ide, 11) && ide.status() == "Running a.q");
        ide.willAnswer(QMessageBox::Discard);
        ide.press("Ctrl+W");
        QTRY_COMPARE(ide.status(), "Running a.q  ·  edited since it started");
    }

    void filesOfOneNameAreToldApart() {
        const IdeDriver ide;
        QVERIFY(QDir(ide.folder.path()).mkpath("p/x") && QDir(ide.folder.path()).mkpath("q/x"));
        play(ide, "p/x/show.q", 11);
        ide.open("q/x/show.q", showAt(22));
        QTRY_VERIFY(names(ide, "p/x/show.q") && ide.window->windowTitle().startsWith("q/x/show.q"));
        ide.press("Ctrl+W");
        QTRY_VERIFY(names(ide, "show.q"));
    }

    void aHeaderEditedAfterItsProgramClosedIsTakenUp() {
        const IdeDriver ide;
        ide.write("level.h", showAt(11));
        ide.open("m.q", "#include \"level.h\"\n");
        ide.press("F5");
        QTRY_VERIFY(playsLevel(ide, 11));
        ide.press("Ctrl+W");
        ide.open("level.h", showAt(22));
        QTRY_VERIFY(ide.status().contains("edited"));
        ide.press("F5");
        QTRY_VERIFY(playsLevel(ide, 22) && names(ide, "m.q"));
    }

    void aCopyOfALinkedSourceIsAProgramOfItsOwn() {
        const IdeDriver ide;
        ide.addToImage({ide.write("a.q", showAt(11))});
        ide.press("F8");
        QTRY_VERIFY(playsLevel(ide, 11));
        ide.open("a.q", showAt(11));
        ide.willChoose(ide.folder.filePath("copy.q"));
        ide.press("Ctrl+Shift+S");
        ide.editor().rewrite(showAt(22).toStdString());
        ide.press("F5");
        QTRY_VERIFY(playsLevel(ide, 22) && names(ide, "copy.q"));
    }

    void theRunsOwnTextNeverHidesAFileThatComesBack() {
        const IdeDriver ide;
        play(ide, "gone.q", 11);
        ide.press("Ctrl+W");
        QVERIFY(QFile::remove(ide.folder.filePath("gone.q")));
        ide.press("F6");
        QTRY_VERIFY(ide.currentTab() == "gone.q" && ide.editor().isReadOnly());
        ide.open("gone.q", showAt(22));
        QCOMPARE(ide.editor().text(), showAt(22));
        ide.press("Ctrl+Shift+F5");
        QTRY_VERIFY(playsLevel(ide, 22));
    }

    void aBreakpointSetInAnImagesTabBelongsToItsRun() {
        const IdeDriver ide;
        ide.open("other.q", showAt(11));
        ide.addToImage({ide.write("a.q", "top: inc {E:#0}\n wait #1\n jmp top\n")});
        ide.press("F8");
        QTRY_VERIFY(ide.is(RunState::Running));
        ide.whenAsked([&](QWidget*) { ide.press("Return"); });
        ide.choose("breakOnEeprom");
        QTRY_VERIFY(ide.is(RunState::Paused) && ide.status().contains("was written"));
    }

    void programsOfOneNameInTwoImagesHaveTabsOfTheirOwn() {
        const IdeDriver ide;
        for (const char* name : {"A.eep", "B.eep"}) {
            eeprom::Image image = eeprom::Image::blank();
            image.add("show", eeprom::FileType::Program,
                      assembleText(defaultTarget(), showAt(name[0]).toStdString()).bytes);
            ide.open(name, QByteArray::fromStdString(std::string(asText(image.bytes()))));
            ide.image().view().table()->selectFile(0);
            ide.choose("imageOpenFile");
            ide.goToLine(ide.lineWith("WAIT"));
            ide.press("F9");
            if (name[0] == 'A')
                ide.press("F8");
            QTRY_VERIFY(ide.is(RunState::Paused) && ide.machine().lights()[0] == 'A');
            QCOMPARE(ide.editor().gutter().isLive(ide.window->ide().breakpoints.all().back().id), name[0] == 'A');
        }
        QCOMPARE(ide.workspace().sources().size(), 2U);
        QVERIFY(ide.window->windowTitle().startsWith("B.eep/show.q"));
    }

    void aClosedExampleIsStillDebuggedInItsOwnText() {
        const IdeDriver ide;
        ide.window->start({}, false);
        QTRY_VERIFY(ide.is(RunState::Running));
        ide.press("Ctrl+W");
        ide.press("F6");
        QTRY_COMPARE(ide.currentTab(), "chase.q");
        QVERIFY(ide.editor().isReadOnly() && ide.editor().currentInstructionLine() > 0);
        const std::uint64_t run = ide.frame().run;
        ide.press("Ctrl+Shift+F5");
        QTRY_VERIFY(ide.is(RunState::Running) && ide.frame().run > run && names(ide, "chase.q"));
    }

    void codeThatDoesNotFitLeavesTheLastAcceptedRun() {
        const IdeDriver ide;
        play(ide, "a.q", 11);
        const std::uint64_t accepted = ide.frame().run;
        ide.press("Ctrl+L");
        ide.editor().append(" ds 65000\n");
        QTRY_VERIFY(ide.status().contains("edited") && playsLevel(ide, 11));
        QVERIFY(!ide.window->statusBar()->currentMessage().isEmpty());
        ide.press("F5");
        QTRY_VERIFY(playsLevel(ide, 11));
        QCOMPARE(ide.frame().run, accepted);

        for (QPushButton* button : ide.window->ide().views.panel->findChildren<QPushButton*>()) {
            if (button->text() == "RESET")
                QTest::mouseClick(button, Qt::LeftButton);
        }
        QTRY_VERIFY(ide.frame().run > accepted && playsLevel(ide, 11));
        QVERIFY(ide.status().contains("edited"));
    }

    void poweringOnOffersToUpdate() {
        const IdeDriver ide;
        ide.addToImage({ide.write("a.q", showAt(11))});
        ide.open("a.q", showAt(11));
        ide.type(" move Intensity[#1],#7\n");
        ide.press("F9");
        ide.willAnswer(QMessageBox::Cancel);
        ide.press("F8");
        QTRY_VERIFY(ide.is(RunState::Ready));

        ide.willAnswer(QMessageBox::No);
        ide.press("F8");
        QTRY_VERIFY(playsLevel(ide, 11));
        QVERIFY(!firstBreakpointIsLive(ide) && ide.editor().gutter().describe(2).contains("update untitled.eep"));
        QCOMPARE(ide.status(), "Running untitled.eep  ·  the image is behind a.q");

        ide.willAnswer(QMessageBox::Yes);
        ide.press("F8");
        QTRY_VERIFY(ide.isAt(2));
        QVERIFY(firstBreakpointIsLive(ide) && ide.machine().lights()[1] == 7 && !ide.status().contains("behind"));
    }

    void aBreakpointThatCannotFireSaysWhy() {
        const IdeDriver ide;
        play(ide, "a.q", 11);
        ide.goToLine(3);
        ide.type(" nop\n");
        ide.press("Up");
        ide.press("F9");
        QTRY_VERIFY(ide.editor().gutter().describe(3).contains("newer than the code"));
        const Micros set = ide.machine().time();
        QTRY_VERIFY(playsLevel(ide, 11) && ide.machine().time() > set + 300'000);
        ide.press("F5");
        QTRY_VERIFY(ide.isAt(3) && firstBreakpointIsLive(ide));

        play(ide, "b.q", 22);
        ide.press("Ctrl+Tab");
        QVERIFY(!firstBreakpointIsLive(ide) && ide.editor().gutter().describe(3).contains("not part of b.q"));
    }

    void theSourceOfADataFileRunsItsImage() {
        const IdeDriver ide;
        ide.choose("example:player.eep");
        QTRY_VERIFY(ide.is(RunState::Running));
        for (int tab = 0; tab < 3; ++tab) {
            ide.press("Shift+F5");
            QTRY_VERIFY(ide.is(RunState::Ready));
            ide.press("Ctrl+Tab");
            ide.press("F5");
            // The score's first scene lights the middle pair.
            QTRY_VERIFY(ide.is(RunState::Running) && ide.machine().lights()[3] > 0);
            QVERIFY(names(ide, ide.currentTab() == "player.q" ? "player.q" : "player.eep"));
        }
    }

    void anotherImageLeavesThePlayingShowAlone() {
        const IdeDriver ide;
        ide.open("a.q", " move Intensity,#11\ntop: inc {E:#$4000}\n wait #10\n jmp top\n");
        ide.choose("imageNew");
        const ImageDocument& first = ide.image();
        ide.press("F5");
        QTRY_VERIFY(playsLevel(ide, 11) && first.view().hexEditor()->bytes().at(0x4000) != 0xFF);
        const std::uint64_t run = ide.frame().run;
        ide.press("Ctrl+L");
        ide.choose("imageNewSmall");
        const Micros opened = ide.machine().time();
        QTRY_VERIFY(playsLevel(ide, 11) && ide.machine().time() > opened + 300'000);
        QVERIFY(ide.status() == "Running a.q" && ide.frame().run == run);
        QCOMPARE(ide.image().view().hexEditor()->bytes().at(0x4000), 0xFF);
    }

    void openingAnImageDoesNotMarkTheShowAsEdited() {
        const IdeDriver ide;
        play(ide, "a.q", 11);
        ide.addToImage({ide.write("b.q", showAt(22))});
        QTRY_VERIFY(playsLevel(ide, 11));
        QCOMPARE(ide.status(), "Running a.q");
    }

    void aRunReadsTheDiskFirst() {
        const IdeDriver ide;
        QDir(ide.folder.path()).mkdir("p");
        play(ide, "p/m.q", 11);
        QVERIFY(QDir(ide.folder.path()).rename("p", "p.old") && QDir(ide.folder.path()).mkdir("p"));
        ide.write("p/m.q", showAt(22));
        ide.window->ide().controller.run();
        QCOMPARE(ide.editor().text(), showAt(22));
        QTRY_VERIFY(playsLevel(ide, 22));

        ide.write("p/m.q", showAt(33));
        QEvent activation(QEvent::ActivationChange);
        QApplication::sendEvent(ide.window.get(), &activation);
        QCOMPARE(ide.editor().text(), showAt(33));
    }

    void nothingAssemblesOnTheWindowsThread() {
        loadsOnWindowThread = loadsElsewhere = 0;
        const IdeDriver ide;
        ide.open("a.q", showAt(11));
        ide.press("Shift+F7");
        QTRY_COMPARE(ide.image().image().files().size(), 1U);
        ide.addToImage({ide.write("b.q", showAt(22))});
        ide.choose("moveToOtherSide");
        ide.press("Ctrl+Tab");
        ide.type(" nop\n");
        QTRY_COMPARE(ide.image().view().table()->rows().at(0).sourceState, "out of date");
        ide.press("F7");
        QTRY_COMPARE(ide.image().view().table()->rows().at(0).sourceState, "");
        ide.goToLine(3);
        ide.whenAsked([](QWidget* dialog) { QTest::keyClicks(dialog->findChild<QLineEdit*>(), "again\r"); });
        ide.press("Ctrl+Shift+R");
        QTRY_VERIFY(ide.editor().text().contains("jmp again"));
        ide.press("F8");
        QTRY_VERIFY(playsLevel(ide, 11));
        QVERIFY(loadsElsewhere > 5);
        QCOMPARE(loadsOnWindowThread.load(), 0);
    }

    void realLightsGoOnWhileTheWindowIsBusy() {
        const IdeDriver ide;
        test::UdpListener listener;
        ide.submitOutputDialog("liveOutput", {{"host", listener.address()}});
        ide.open("a.q", "top: inc Intensity\n wait #2\n jmp top\n");
        ide.press("F5");
        QTRY_VERIFY(ide.is(RunState::Running));
        // No event is handled in this loop. An ArtDmx packet's levels start at byte 18.
        QSet<char> levels;
        for (const QDeadlineTimer patience(10'000); levels.size() < 20 && !patience.hasExpired();) {
            if (const QList<QByteArray> packets = listener.packets(); !packets.isEmpty())
                levels << packets.last()[18];
        }
        QCOMPARE(levels.size(), 20);
    }
};

VT_TEST(WhatRunsTest)
#include "what_runs_test.moc"
