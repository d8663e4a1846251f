#include "app/ide/documents/editor_settings.h"
#include "app/ide/window/preferences.h"
#include "tests/support/test.h"

#include <QProcess>
#include <QSettings>

namespace vt {

/// Each object stands for one IDE's copy of the settings.
class SharedSettingsTest : public QObject {
    Q_OBJECT

    static constexpr const char* folderVariable = "VTREE_SHARED_SETTINGS";

    static Preferences load() { return Preferences::load(QSettings()); }
    static void store(Preferences& preferences) {
        QSettings settings;
        preferences.store(settings);
    }

private slots:
    void init() {
        if (qEnvironmentVariableIsSet(folderVariable))
            qputenv("XDG_CONFIG_HOME", qgetenv(folderVariable));
        else
            QSettings().clear();
    }

    void eachPreferenceIsKeptOnItsOwn() {
        Preferences first = load();
        Preferences second = load();
        first.darkTheme = false;
        first.machine.seed = 9;
        first.machine.originalFirmware = true;
        first.docks = "first";
        first.lampColors[0] = Qt::blue;
        store(first);
        second.liveEdit = true;
        second.machine.lineHz = 50;
        second.machine.minuteOfDay = 7;
        second.geometry = "second";
        second.lampColors[7] = Qt::green;
        store(second);

        const Preferences both = load();
        QVERIFY(!both.darkTheme && both.liveEdit);
        QVERIFY(both.machine == MachineSettings({.originalFirmware = true, .seed = 9, .lineHz = 50, .minuteOfDay = 7}));
        QVERIFY(both.docks == "first" && both.geometry == "second");
        LampColors colors = defaultLampColors();
        colors[0] = Qt::blue;
        colors[7] = Qt::green;
        QCOMPARE(both.lampColors, colors);
    }

    void aPreferenceIsWrittenOnceForEachChange() {
        Preferences first = load();
        store(first);
        QVERIFY(QSettings().allKeys().isEmpty());
        first.machine.seed = 9;
        store(first);
        Preferences second = load();
        second.machine.seed = 10;
        store(second);
        first.liveEdit = true;
        store(first);
        QCOMPARE(load().machine.seed, 10);
        first.machine.seed = 1;
        store(first);
        QCOMPARE(load().machine.seed, 1);
    }

    void zoomAndRecentFilesDoNotUndoEachOther() {
        EditorSettings().addRecentFile("/old.q");
        EditorSettings first;
        EditorSettings second;
        first.setZoom(4);
        first.addRecentFile("/a.q");
        first.removeRecentFile("/old.q");
        second.setZoom(0);
        second.addRecentFile("/b.q");
        QCOMPARE(EditorSettings().zoom(), 4);
        QCOMPARE(EditorSettings().recentFiles(), QStringList({"/b.q", "/a.q"}));
        QCOMPARE(second.recentFiles(), QStringList({"/b.q", "/a.q"}));
        first.clearRecentFiles();
        second.setZoom(2);
        QVERIFY(EditorSettings().recentFiles().isEmpty());
    }

    void aNewerReleaseThatStartsMeanwhileIsLeftAlone() {
        Preferences preferences = load();
        EditorSettings editor;
        QSettings().setValue("window/version", 2);
        QSettings().setValue("editor/version", 2);
        preferences.liveEdit = true;
        store(preferences);
        editor.setZoom(3);
        editor.addRecentFile("/a.q");
        editor.addRecentFile("/b.q");
        QCOMPARE(editor.recentFiles(), QStringList({"/b.q", "/a.q"}));
        QCOMPARE(QSettings().allKeys(), QStringList({"editor/version", "window/version"}));
        QCOMPARE(QSettings().value("editor/version").toInt(), 2);
    }

    void anotherProcessIsSeen() {
        EditorSettings editor;
        Preferences preferences = load();
        if (qEnvironmentVariableIsSet(folderVariable)) {
            editor.addRecentFile("/there.q");
            preferences.lampColors[1] = Qt::blue;
            store(preferences);
            return;
        }
        QProcess other;
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        environment.insert(folderVariable, qEnvironmentVariable("XDG_CONFIG_HOME"));
        other.setProcessEnvironment(environment);
        other.start(QCoreApplication::applicationFilePath(), {"shared_settings_test", "anotherProcessIsSeen"});
        QVERIFY(other.waitForFinished() && other.exitCode() == 0);

        editor.addRecentFile("/here.q");
        preferences.lampColors[2] = Qt::green;
        store(preferences);
        QCOMPARE(EditorSettings().recentFiles(), QStringList({"/here.q", "/there.q"}));
        QVERIFY(load().lampColors[1] == Qt::blue && load().lampColors[2] == Qt::green);
    }
};

VT_TEST(SharedSettingsTest)

} // namespace vt

#include "shared_settings_test.moc"
