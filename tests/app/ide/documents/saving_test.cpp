#include "app/ide/documents/editor_settings.h"
#include "core/targets.h"
#include "tests/app/ide/documents/desk.h"

#include <QApplication>
#include <QClipboard>
#include <QDir>
#include <QMenu>
#include <QMimeData>
#include <QSettings>
#include <QTabWidget>

#include <csignal>
#include <sys/fsuid.h>
#include <sys/resource.h>
#include <unistd.h>

namespace vt::test {

class SavingTest : public QObject {
    Q_OBJECT

    static bool noticeShows(const Desk& desk) { return desk.workspace.findChild<QWidget*>("fileNotice")->isVisible(); }
    static void choose(const Desk& desk, const char* button) {
        QTRY_VERIFY(noticeShows(desk));
        for (QObject* holder : desk.workspace.findChild<QAction*>(button)->associatedObjects())
            QTest::mouseClick(qobject_cast<QWidget*>(holder), Qt::LeftButton);
    }
    static void verifyNothingWasLost(const Desk& desk, const char* cause) {
        QVERIFY2(desk.prompts.value(0).contains(cause), qPrintable(desk.prompts.value(0)));
        QVERIFY(desk.prompts.value(0).contains("a.q"));
        QCOMPARE(desk.read("a.q"), " END\n");
        QCOMPARE(desk.text(), "; mine\n END\n");
        QVERIFY(desk.workspace.currentSource()->isModified());
        QCOMPARE(QDir(desk.folder.path()).entryList(QDir::Files | QDir::Hidden), QStringList{"a.q"});
    }

private slots:
    void init() { QSettings().clear(); }

    void filesAreSavedAsTheyWere_data() {
        using namespace std::string_literals;
        QTest::addColumn<QByteArray>("before");
        QTest::addColumn<QByteArray>("after");
        const auto row = [](const char* name, const std::string& before, const std::string& after) {
            QTest::newRow(name) << QByteArray::fromStdString(before) << QByteArray::fromStdString(after);
        };
        row("UTF-8, no final newline", "\xC3\xA9\t\xC2\xA0", "x\n\xC3\xA9\t\xC2\xA0");
        row("UTF-8 with a mark", "\xEF\xBB\xBF\xC3\xA9\n", "\xEF\xBB\xBFx\n\xC3\xA9\n");
        row("UTF-16 LE", "\xFF\xFE\xE9\0\r\0\n\0"s, "\xFF\xFEx\0\r\0\n\0\xE9\0\r\0\n\0"s);
        row("UTF-16 BE, no mark", "\0z\0\n"s, "\0x\0\n\0z\0\n"s);
        row("Windows-1252, Ctrl-Z", "\xE9\x93\x80\r\n\x1A", "x\r\n\xE9\x93\x80\r\n\x1A");
        row("CR", "z\rz\r", "x\rz\rz\r");
        row("mixed line ends", "z\r\nz\nz\rz\r\n", "x\r\nz\r\nz\nz\rz\r\n");
    }
    void filesAreSavedAsTheyWere() {
        QFETCH(QByteArray, before);
        QFETCH(QByteArray, after);
        Desk desk;
        for (const Target* target : allTargets()) {
            const std::string name = "d\u00e9j\u00e0 vu/SHOW 1" +
                                     QString::fromStdString(target->info().sourceExtension).toUpper().toStdString();
            const SourceDocument* document = desk.open(name, before.toStdString());
            QCOMPARE(&document->target(), target);
            Desk::press("Ctrl+S");
            QCOMPARE(QByteArray::fromStdString(desk.read(name)), before);
            Desk::type("x");
            Desk::press("Return; Shift+Home");
            if (desk.editor().hasSelectedText())
                Desk::press("Del");
            Desk::press("Ctrl+S");
            QCOMPARE(QByteArray::fromStdString(desk.read(name)), after);
            QVERIFY(!document->isModified());
        }
    }

    void offersUtf8WhenWindows1252CannotHoldACharacter() {
        Desk desk;
        desk.open("a.q", "; \xE9");
        QApplication::clipboard()->setText("\u2728");
        desk.willAnswer(QMessageBox::Cancel);
        Desk::press("End; Ctrl+V; Ctrl+S");
        QVERIFY(desk.prompts.value(0).contains("U+2728"));
        QCOMPARE(desk.read("a.q"), "; \xE9");
        desk.willAnswer(QMessageBox::Save);
        Desk::press("Ctrl+S");
        QCOMPARE(desk.read("a.q"), "; \u00e9\u2728");
        QVERIFY(desk.plainTextOf("fileFormat").contains("UTF-8"));
    }

    void aFullDiskLosesNothing() {
        Desk desk;
        SourceDocument* document = desk.open("a.q", " END\n");
        Desk::type("; mine\n");
        rlimit usual{};
        QCOMPARE(getrlimit(RLIMIT_FSIZE, &usual), 0);
        const rlimit full = {4, usual.rlim_max};
        const auto handler = std::signal(SIGXFSZ, SIG_IGN);
        // Lifted as soon as the save has failed, because the test's own log may be a file.
        QTimer::singleShot(0, [&] { setrlimit(RLIMIT_FSIZE, &usual); });
        desk.willAnswer(QMessageBox::Ok);
        setrlimit(RLIMIT_FSIZE, &full);
        const bool saved = desk.workspace.saver().save(document);
        setrlimit(RLIMIT_FSIZE, &usual);
        std::signal(SIGXFSZ, handler);
        QVERIFY(!saved);
        verifyNothingWasLost(desk, "File too large");
    }

    void aReadOnlyFolderLosesNothing() {
        Desk desk;
        SourceDocument* document = desk.open("a.q", " END\n");
        Desk::type("; mine\n");
        const QFile::Permissions usual = QFile::permissions(desk.folder.path());
        QFile::setPermissions(desk.folder.path(), QFile::Permissions::fromInt(0x5555));
        desk.willAnswer(QMessageBox::Save);
        desk.willAnswer(QMessageBox::Ok);
        // Permissions do not bind root, so this thread gives that up for the moment. For others it does nothing.
        constexpr uid_t nobody = 65534;
        setfsuid(nobody);
        const bool closed = desk.workspace.saver().close({document});
        setfsuid(geteuid());
        QFile::setPermissions(desk.folder.path(), usual);
        QVERIFY(!closed);
        desk.prompts.removeFirst();
        verifyNothingWasLost(desk, "Permission denied");
    }

    void saveAsGivesAnUntitledDocumentItsFile() {
        Desk desk;
        desk.write("part.inc", " DB 5\n");
        const SourceDocument* document =
            desk.workspace.opener().openUntitled("demo.q", "#include \"part.inc\"\n", *findTarget("vtree"));
        const std::string oldPath = document->path();
        std::pair<std::string, std::string> change;
        connect(&desk.workspace, &Workspace::pathChanged, [&](const auto& from, const auto& to) {
            change = {from, to};
        });
        desk.willEnter("");
        Desk::press("Ctrl+S");
        QCOMPARE(document->path(), oldPath);
        desk.willEnter(desk.path("R&B"));
        Desk::press("Ctrl+S");
        QCOMPARE(change, std::pair(oldPath, desk.path("R&B.q")));
        QCOMPARE(desk.read("R&B.q"), document->text());
        QCOMPARE(desk.workspace.findChild<QTabWidget*>("documentTabs")->tabText(0), "R&&B.q");
        QTRY_VERIFY(desk.program && desk.program->bytes == Bytes{5});
    }

    void saveAsWillNotTakeTheFileOfAnotherTab() {
        Desk desk;
        desk.open("a.q", " END\n");
        QFile::remove(QString::fromStdString(desk.path("a.q")));
        desk.willEnter(desk.path("a.q"));
        desk.willAnswer(QMessageBox::Ok);
        QVERIFY(!desk.workspace.saver().saveAs(desk.workspace.opener().newFile(*findTarget("vtree"))));
        QVERIFY(desk.prompts.back().contains("another tab"));
    }

    void closingAsksAndCancelLosesNothing() {
        Desk desk;
        const SourceDocument* first = desk.open("<b>a.q", "");
        Desk::type("; one");
        desk.open("b.q", "");
        Desk::type("; two");
        desk.willAnswer(QMessageBox::Cancel);
        Desk::press("Ctrl+Shift+W");
        QVERIFY(desk.prompts.value(0).contains("<b>a.q\nb.q"));
        QCOMPARE(first->text(), "; one");
        desk.willAnswer(QMessageBox::Discard);
        Desk::press("Ctrl+W");
        QCOMPARE(desk.read("b.q"), "");
        desk.open("b.q", "");
        Desk::type("; two");
        desk.willAnswer(QMessageBox::Save);
        Desk::press("Ctrl+Shift+W");
        QCOMPARE(desk.read("<b>a.q") + desk.read("b.q"), "; one; two");
        QVERIFY(desk.prompts.size() == 3 && desk.workspace.documents().empty());
    }

    void discardingCoversOnlyTheFilesThatTheQuestionNamed() {
        Desk desk;
        desk.open("a.q", "; only here");
        desk.open("b.q", "");
        Desk::type("; two");
        desk.willAnswer(QMessageBox::Discard, [&] { QFile::remove(QString::fromStdString(desk.path("a.q"))); });
        desk.willAnswer(QMessageBox::Cancel);
        Desk::press("Ctrl+Shift+W");
        QCOMPARE(desk.prompts.size(), 2);
        QVERIFY(desk.prompts[0].contains("to b.q?") && desk.prompts[1].contains("to a.q?"));
        QCOMPARE(desk.text(), "; two");

        desk.write("a.q", "; only here");
        desk.willAnswer(QMessageBox::Discard, [&] { QFile::remove(QString::fromStdString(desk.path("a.q"))); });
        desk.willAnswer(QMessageBox::Save);
        Desk::press("Ctrl+Shift+W");
        QCOMPARE(desk.read("a.q") + desk.read("b.q"), "; only here");
        QVERIFY(desk.prompts.size() == 4 && desk.workspace.documents().empty());
    }

    void aCleanBufferFollowsItsFile() {
        Desk desk;
        const SourceDocument* document = desk.open("a.q", " DB 1\n");
        for (const char* text : {" DB 2\n", " DB 3\r\n"}) {
            desk.write("a.q", text);
            QTRY_COMPARE(desk.text(), text);
            QVERIFY(!document->isModified() && !noticeShows(desk));
        }
        QTRY_COMPARE(desk.program->bytes, Bytes{3});
        QVERIFY(desk.plainTextOf("fileFormat").endsWith("CRLF"));
    }

    void undoingAReloadThatNobodyAskedForAsksAtTheSave() {
        Desk desk;
        desk.open("a.q", "; mine");
        desk.write("a.q", "; theirs");
        QTRY_COMPARE(desk.text(), "; theirs");
        Desk::press("Ctrl+Z");
        QTRY_VERIFY(desk.text() == "; mine" && noticeShows(desk));
        desk.willPress(Qt::Key_Return);
        Desk::press("Ctrl+S");
        QCOMPARE(desk.read("a.q"), "; theirs");
        Desk::press("Ctrl+Y");
        QTRY_VERIFY(!noticeShows(desk) && !desk.workspace.currentDocument()->isModified());
    }

    void aModifiedBufferIsNeverReloadedUnasked() {
        Desk desk;
        const SourceDocument* document = desk.open("a.q", "");
        Desk::type("; mine");
        desk.write("a.q", "; theirs");
        choose(desk, "reloadFile");
        QCOMPARE(desk.text(), "; theirs");
        QVERIFY(!document->isModified());
        Desk::press("Ctrl+Z");
        QCOMPARE(desk.text(), "; mine");

        desk.write("a.q", "; theirs again");
        choose(desk, "keepBuffer");
        QCOMPARE(desk.text(), "; mine");
        Desk::press("Ctrl+S");
        QCOMPARE(desk.read("a.q"), "; mine");
    }

    void savingOverAnUnseenChangeAsks() {
        Desk desk;
        SourceDocument* document = desk.open("a.q", "");
        Desk::type("; mine");
        desk.write("a.q", "; theirs");
        for (const Qt::Key key : {Qt::Key_Return, Qt::Key_Escape}) {
            desk.willPress(key);
            QVERIFY(!desk.workspace.saver().save(document));
            QCOMPARE(desk.read("a.q") + document->text(), "; theirs; mine");
        }
    }

    void leaveToOverwriteHoldsOnlyForWhatWasThere() {
        Desk desk;
        SourceDocument* document = desk.open("a.q", "");
        Desk::type("; mine");
        desk.write("a.q", "; theirs");
        QTimer::singleShot(0, [&] { desk.write("a.q", "; theirs, while the question was open"); });
        desk.willAnswer(QMessageBox::Save);
        desk.willAnswer(QMessageBox::Cancel);
        QVERIFY(!desk.workspace.saver().save(document));
        QCOMPARE(desk.read("a.q"), "; theirs, while the question was open");
    }

    void aFolderThatIsSwappedForACopyIsNoticed() {
        Desk desk;
        desk.open("top/p/m.q", " DB 1\n");
        QVERIFY(QDir(desk.folder.path()).rename("top", "top.old"));
        for (const char* text : {" DB 2\n", " DB 3\n"}) {
            desk.write("top/p/m.q", text);
            QTRY_COMPARE(desk.text(), text);
        }
    }

    void aDeletedFileLeavesItsTextToBeSaved() {
        Desk desk;
        const SourceDocument* document = desk.open("a.q", " END\n");
        QFile::remove(QString::fromStdString(document->path()));
        QTRY_VERIFY(noticeShows(desk) && document->isModified());
        desk.write("a.q", " NOP\n");
        QTRY_COMPARE(desk.text(), " NOP\n");
        QVERIFY(!noticeShows(desk) && !document->isModified());
    }

    void whatCannotBeOpenedIsExplained() {
        Desk desk;
        QFile huge(QString::fromStdString(desk.write("huge.q", "")));
        QVERIFY(huge.resize((16 << 20) + 1));
        const std::vector<std::pair<std::string, const char*>> cases = {
            {desk.write("code.q", "\x01\x02\x03"), "binary"},
            {desk.path("huge.q"), "16 MiB"},
            {desk.path("none.q"), "No such file"},
            {desk.path("."), "folder"}};
        for (const auto& [path, cause] : cases) {
            desk.willAnswer(QMessageBox::Ok);
            QCOMPARE(desk.workspace.opener().open(path), nullptr);
            QVERIFY2(desk.prompts.back().contains(cause), cause);
        }
    }

    void opensByDialogDropAndRecentList() {
        Desk desk;
        desk.willEnter(desk.write("a.q", " END"));
        desk.workspace.setFocus();
        Desk::press("Ctrl+O");
        QCOMPARE(desk.workspace.currentSource()->name(), "a.q");

        QMimeData files;
        files.setUrls({QUrl::fromLocalFile(desk.write("b.q", " END").c_str()),
                       QUrl::fromLocalFile(desk.write("c.eep", "VTFS").c_str())});
        QDragEnterEvent enter({99, 99}, Qt::CopyAction, &files, Qt::LeftButton, {});
        QDropEvent drop({99, 99}, Qt::CopyAction, &files, Qt::LeftButton, {});
        QApplication::sendEvent(desk.editor().viewport(), &enter);
        QApplication::sendEvent(desk.editor().viewport(), &drop);
        QTRY_COMPARE(desk.workspace.currentDocument()->name(), "c.eep");
        QVERIFY(desk.workspace.currentSource() == nullptr && desk.workspace.findSource(desk.path("b.q")) != nullptr);

        auto* recent = desk.workspace.findChild<QMenu*>("recentFilesMenu");
        recent->popup({});
        QTest::keyClick(recent, '3');
        QCOMPARE(desk.workspace.currentSource()->name(), "a.q");
        QCOMPARE(desk.workspace.sources().size(), 2U);
    }

    void readsVersion1Settings() {
        const QSettings fixture(projectPath("tests/data/editor/settings-v1.ini").c_str(), QSettings::IniFormat);
        for (const QString& key : fixture.allKeys())
            QSettings().setValue(key, fixture.value(key));
        QCOMPARE(EditorSettings().recentFiles(), (QStringList{"/shows/chase.q", "/shows/tree, large.q"}));
        QCOMPARE(EditorSettings().zoom(), 3);
    }

    void damagedAndNewerSettingsGiveTheDefaults() {
        QSettings().setValue("editor/zoom", 9999);
        QSettings().setValue("editor/recentFiles", 17);
        QVERIFY(EditorSettings().zoom() == 0 && EditorSettings().recentFiles().isEmpty());
        QSettings().setValue("editor/version", 2);
        QSettings().setValue("editor/zoom", 4);
        EditorSettings newer;
        QCOMPARE(newer.zoom(), 0);
        newer.setZoom(1);
        QCOMPARE(QSettings().value("editor/zoom").toInt(), 4);
    }
};

VT_TEST(SavingTest)

} // namespace vt::test

#include "saving_test.moc"
