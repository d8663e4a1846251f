#include "app/ide/documents/editor_settings.h"

#include "app/ide/storage/settings_update.h"

#include <QDir>
#include <QSettings>

namespace vt {
namespace {

constexpr int editorSettingsVersion = 1;
constexpr qsizetype mostRecentFiles = 10;

bool hasNewerEditorSettings(const QSettings& settings) {
    return settings.value("editor/version").toInt() > editorSettingsVersion;
}

QStringList storedRecentFiles(const QSettings& settings) {
    QStringList paths = settings.value("editor/recentFiles").toStringList().mid(0, mostRecentFiles);
    paths.removeIf([](const QString& path) { return !QDir::isAbsolutePath(path); });
    return paths;
}

void storeEditorSetting(QSettings& settings, const char* key, const QVariant& value) {
    if (hasNewerEditorSettings(settings))
        return;
    settings.setValue("editor/version", editorSettingsVersion);
    settings.setValue(key, value);
}

} // namespace

EditorSettings::EditorSettings() {
    const QSettings settings;
    if (hasNewerEditorSettings(settings))
        return;
    recentFiles_ = storedRecentFiles(settings);
    const int zoom = settings.value("editor/zoom").toInt();
    zoom_ = zoom >= smallestZoom && zoom <= largestZoom ? zoom : 0;
}

void EditorSettings::addRecentFile(const QString& path) {
    changeRecentFiles([&](QStringList& paths) {
        paths.removeAll(path);
        paths.prepend(path);
    });
}

void EditorSettings::removeRecentFile(const QString& path) {
    changeRecentFiles([&](QStringList& paths) { paths.removeAll(path); });
}

void EditorSettings::clearRecentFiles() {
    changeRecentFiles([](QStringList& paths) { paths.clear(); });
}

QString EditorSettings::startFolder() const {
    return recentFiles_.isEmpty() ? QDir::homePath() : QFileInfo(recentFiles_.front()).path();
}

void EditorSettings::setZoom(int points) {
    const int zoom = std::clamp(points, smallestZoom, largestZoom);
    if (std::exchange(zoom_, zoom) == zoom)
        return;
    QSettings settings;
    storeEditorSetting(settings, "editor/zoom", zoom);
}

void EditorSettings::changeRecentFiles(const std::function<void(QStringList&)>& change) {
    QSettings settings;
    const SettingsUpdate update(settings);
    const QStringList before = hasNewerEditorSettings(settings) ? recentFiles_ : storedRecentFiles(settings);
    QStringList paths = before;
    change(paths);
    recentFiles_ = paths.mid(0, mostRecentFiles);
    if (recentFiles_ != before)
        storeEditorSetting(settings, "editor/recentFiles", recentFiles_);
}

} // namespace vt
