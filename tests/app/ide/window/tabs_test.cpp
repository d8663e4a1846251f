#include "app/ide/documents/source_document.h"
#include "app/ide/documents/tab_groups.h"
#include "app/ide/documents/workspace.h"
#include "app/ide/images/image_document.h"
#include "app/ide/window/examples.h"
#include "app/ide/window/ide.h"
#include "core/source/files.h"
#include "core/vtree/eeprom/intel_hex.h"
#include "tests/app/ide/window/ide_driver.h"
#include "tests/support/images.h"
#include "tests/support/test.h"
#include "widgets/editor/code_editor.h"
#include "widgets/eeprom/eeprom_view.h"
#include "widgets/hex/hex_editor.h"

#include <QApplication>
#include <QDockWidget>
#include <QMenu>
#include <QMimeData>
#include <QSettings>
#include <QStatusBar>
#include <QtTest/qtest_widgets.h>

using namespace vt;
using test::IdeDriver;

namespace {

QByteArray fixtureImage() {
    return QByteArray::fromStdString(std::string(asText(test::version1Image().bytes())));
}

QStringList tabNames(const IdeDriver& ide) {
    QStringList names;
    for (const Document* document : ide.workspace().documents())
        names << document->name();
    return names;
}

void typeIntoImage(const IdeDriver& ide, std::uint32_t address, const QString& digits) {
    HexEditor* hex = ide.image().view().hexEditor();
    QCoreApplication::processEvents();
    hex->select({address, 1});
    QTest::mouseClick(hex->viewport(), Qt::LeftButton, {}, hex->rectOf(address).center());
    ide.type(digits);
}

Bytes contentOf(const IdeDriver& ide, const QString& name) {
    return readFile(ide.folder.filePath(name).toStdString(), 1 << 16);
}

void storeSession(const QByteArray& json) {
    QFileInfo(Session::defaultFile()).dir().mkpath(".");
    writeFile(Session::defaultFile().toStdString(), asBytes(json.toStdString()));
}

} // namespace

class TabsTest : public QObject {
    Q_OBJECT

private slots:
    void everyRouteImportsIntelHex_data() {
        QTest::addColumn<QString>("route");
        for (const char* route : {"command line", "menu", "recent", "drop"})
            QTest::newRow(route) << route;
    }
    void everyRouteImportsIntelHex() {
        QFETCH(QString, route);
        const IdeDriver ide;
        const QString path = ide.write("tree.HEX", eeprom::toIntelHex(test::version1Image()).c_str());
        if (route == "menu") {
            ide.willChoose(path);
            ide.press("Ctrl+O");
        } else if (route == "drop") {
            QMimeData data;
            data.setUrls({QUrl::fromLocalFile(path)});
            QDragEnterEvent enter({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
            QDropEvent drop({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
            QApplication::sendEvent(ide.window.get(), &enter);
            QApplication::sendEvent(ide.window.get(), &drop);
        } else {
            ide.window->start({path}, false);
        }
        if (route == "recent") {
            ide.willAnswer(QMessageBox::Discard);
            ide.press("Ctrl+W");
            ide.find<QMenu>("recentFilesMenu")->popup({});
            QTest::keyClick(ide.find("recentFilesMenu"), '1');
        }
        QTRY_COMPARE(tabNames(ide), QStringList{"tree.eep"});
        QVERIFY(ide.image().image() == test::version1Image() && ide.image().isModified());
    }

    void anImageHasTheWholeEditorAreaOrSitsBesideASource() {
        const IdeDriver ide;
        ide.choose("example:player.eep");
        QTRY_VERIFY(ide.is(RunState::Running));
        ide.workspace().remove(ide.workspace().sources().back());
        QTRY_COMPARE(ide.image().width(), ide.workspace().width());
        QVERIFY(ide.image().height() > ide.workspace().height() * 9 / 10);
        const int usualWidth = ide.workspace().width();
        ide.screenshot("image-tab");

        ide.press("Ctrl+\\");
        const SourceDocument* source = ide.workspace().sources().front();
        QVERIFY(source->isVisible() && ide.image().isVisible());
        QTRY_VERIFY(ide.image().width() > 440 && ide.image().height() > 440);
        ide.screenshot("image-beside");
        // Undo and Save go to the side that was last clicked.
        typeIntoImage(ide, 0x900, "77");
        QTest::mouseClick(source->editor()->viewport(), Qt::LeftButton);
        ide.type(";");
        ide.press("Ctrl+Z");
        QVERIFY(!source->isModified() && ide.image().isModified());
        ide.open("b.q", " end\n");
        QVERIFY(ide.image().isVisible());
        ide.press("Alt+9");
        ide.press("Ctrl+Z");
        QVERIFY(!ide.image().isModified());
        ide.press("Ctrl+W");
        QVERIFY(!ide.workspace().tabs().isSplit() && ide.editor().hasFocus());
        QTRY_COMPARE(ide.workspace().width(), usualWidth);
    }

    void saveAllAndQuitTreatImagesAsSources() {
        const IdeDriver ide;
        ide.open("a.q", " end\n");
        ide.type(";");
        ide.open("tree.eep", fixtureImage());
        typeIntoImage(ide, 0x900, "77");
        ide.choose("saveAll");
        QVERIFY(contentOf(ide, "a.q").at(0) == ';' && contentOf(ide, "tree.eep").at(0x900) == 0x77);

        typeIntoImage(ide, 0x900, "78");
        ide.press("Ctrl+Tab");
        ide.type("x");
        // A second question would never be answered.
        ide.whenAsked([](QWidget* box) {
            const QString text = qobject_cast<QMessageBox*>(box)->text();
            QTest::keyClick(box, Qt::Key_Return);
            QVERIFY(text.endsWith("a.q\ntree.eep"));
        });
        ide.press("Ctrl+Q");
        QVERIFY(!ide.window->isVisible());
        QVERIFY(contentOf(ide, "a.q").at(1) == 'x' && contentOf(ide, "tree.eep").at(0x900) == 0x78);
    }

    void theNextStartBringsBackTheTabsAndRunsNothing() {
        const IdeDriver first;
        first.window->start({}, false);
        QTRY_VERIFY(first.is(RunState::Running));
        first.open("one.eep", fixtureImage());
        first.open("two.eep", fixtureImage());
        first.image().view().hexEditor()->select({0x905, 1});
        first.press("Ctrl+\\");
        first.open("gone.q", " end\n");
        first.press("Ctrl+N");
        first.type("; thrown away");
        first.open("one.eep", fixtureImage());
        first.choose("imageAttach");
        first.open("a.q", " nop\n nop ; é here\n end\n");
        first.editor().goTo({{}, 2, 10});
        const QStringList expected = tabNames(first).filter(QRegularExpression("^(?!gone|untitled)"));
        first.willAnswer(QMessageBox::Discard);
        QVERIFY(first.window->close());
        QFile::remove(first.folder.filePath("gone.q"));

        const IdeDriver ide(true);
        ide.window->start({}, false);
        QCOMPARE(tabNames(ide), expected);
        QVERIFY(expected.contains("chase.q") && ide.currentTab() == "a.q" && ide.workspace().tabs().isSplit());
        QCOMPARE(ide.workspace().currentSource()->cursor(), first.workspace().currentSource()->cursor());
        QCOMPARE(ide.window->ide().images.attached()->name(), "one.eep");
        QCOMPARE(ide.window->ide().images.all().back()->view().hexEditor()->cursorAddress(), 0x905U);
        QCOMPARE(ide.window->statusBar()->currentMessage(), "Could not open again: gone.q");
        QTRY_VERIFY(ide.frame().machine() != nullptr && ide.is(RunState::Ready));
    }

    void aLinkToAnUntitledSourceOutlivesARestartAndARecovery() {
        const QTemporaryDir kept;
        {
            const IdeDriver first;
            first.window->start({}, false);
            first.press("Shift+F7");
            QTRY_COMPARE(first.image().content().links.size(), 1U);
            first.willChoose(kept.filePath("first.eep"));
            first.press("Ctrl+S");
            first.press("Ctrl+N");
            first.type(";\n");
            first.press("Shift+F7");
            QTRY_COMPARE(first.image().content().links.size(), 2U);
        }
        const IdeDriver ide(true);
        ide.willAnswer(QMessageBox::Yes);
        ide.window->start({}, false);
        QCOMPARE(tabNames(ide), (QStringList{"chase.q", "first.eep", "untitled.q"}));
        for (const auto& [name, link] : ide.image().content().links)
            QVERIFY2(ide.workspace().findSource(link.recipe.path) != nullptr, name.c_str());

        // Once its tab has gone for good, a new copy of the example may take the file over.
        ide.workspace().remove(ide.workspace().documents().front());
        ide.press("F7");
        QTRY_COMPARE(ide.window->statusBar()->currentMessage(), "The image is up to date");
        ide.choose("example:chase.q");
        ide.press("Shift+F7");
        QTRY_COMPARE(ide.image().content().links.at("chase").recipe.path, ide.workspace().currentSource()->path());
    }

    void onlyAFirstStartPlaysTheExample() {
        {
            const IdeDriver first;
            first.window->start({}, false);
            QTRY_VERIFY(first.is(RunState::Running));
            first.press("Ctrl+W");
            QVERIFY(first.window->close());
        }
        const IdeDriver ide(true);
        ide.window->start({}, false);
        QTRY_VERIFY(ide.is(RunState::Ready));
        QCOMPARE(tabNames(ide), QStringList());
    }

    void aStartThatRunsIgnoresTheSession() {
        const IdeDriver ide;
        const QByteArray session = "{\"version\": 1, \"tabs\": [{\"path\": \"/untitled/1/old.q\", \"text\": \"\"}]}";
        storeSession(session);
        ide.window->start({ide.write("a.q", " move Intensity,#5\n end\n"), ide.write("t.eep", fixtureImage())}, true);
        QTRY_VERIFY(ide.is(RunState::Finished));
        QVERIFY(ide.machine().lights()[0] == 5 && tabNames(ide).join(' ') == "a.q t.eep");
        QVERIFY(ide.window->close());
        QCOMPARE(readFile(Session::defaultFile().toStdString(), 999), toBytes(session.toStdString()));
    }

    void aSessionOfVersion1OpensWhole() {
        const IdeDriver ide;
        ide.write("a.q", " nop\n end\n");
        ide.write("tree.eep", fixtureImage());
        QFile fixture(test::projectPath("tests/data/session-v1.json").c_str());
        QVERIFY(fixture.open(QFile::ReadOnly));
        storeSession(fixture.readAll().replace("/shows", ide.folder.path().toUtf8()));
        ide.window->start({}, false);
        QCOMPARE(tabNames(ide), (QStringList{"sketch.w16", "a.q", "tree.eep"}));
        QCOMPARE(ide.workspace().sources().front()->text(), "END\n");
        QCOMPARE(ide.workspace().sources().front()->target().info().id, "word16");
        const Location cursor = ide.workspace().currentSource()->cursor();
        QCOMPARE(std::tuple(ide.currentTab(), cursor.line, cursor.column), std::tuple("a.q", 2, 3));
        QVERIFY(ide.window->ide().images.attached() == &ide.image() && ide.image().isVisible());
        QCOMPARE(ide.image().view().hexEditor()->cursorAddress(), 0x900U);
    }

    void aDamagedSessionOpensNothingAndANewerOneIsLeftAlone() {
        for (const QByteArray json : {"{\"version\": 1, \"tabs\": [7, {\"path\": 3}]}", "{\"ver", "{\"version\": 2}"}) {
            const IdeDriver ide;
            storeSession(json);
            ide.window->start({}, false);
            QVERIFY(tabNames(ide).isEmpty() && ide.window->close());
            QCOMPARE(readFile(Session::defaultFile().toStdString(), 999) == toBytes(json.toStdString()),
                     json.contains('2'));
        }
    }

    void anUntouchedLayoutDoesNotReplaceAnotherIdes() {
        QSettings().clear();
        const IdeDriver idle(true);
        idle.window->ide().play(welcomeExample());
        QTRY_VERIFY(idle.is(RunState::Running));
        {
            const IdeDriver busy(true);
            busy.find<QDockWidget>("listingDock")->close();
            busy.choose("lightTheme");
            QVERIFY(busy.window->close());
        }
        QVERIFY(idle.window->close());
        const IdeDriver next(true);
        QVERIFY(next.find<QDockWidget>("listingDock")->isHidden() && next.find<QAction>("lightTheme")->isChecked());
    }
};

VT_TEST(TabsTest)
#include "tabs_test.moc"
