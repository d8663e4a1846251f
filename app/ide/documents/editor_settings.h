// The recent files and the zoom, in the group "editor" of the application's settings.
#pragma once

#include <QStringList>

#include <functional>

namespace vt {

/// Damaged values read as the defaults. The settings of a newer version are neither read nor changed.
/// Each change is made to what is stored at that moment, so several IDEs can share the settings.
class EditorSettings {
public:
    static constexpr int smallestZoom = -5;
    static constexpr int largestZoom = 20;

    EditorSettings();

    /// Newest first.
    const QStringList& recentFiles() const { return recentFiles_; }
    void addRecentFile(const QString& path);
    void removeRecentFile(const QString& path);
    void clearRecentFiles();
    /// That of the newest recent file, or else the user's own.
    QString startFolder() const;

    int zoom() const { return zoom_; }
    void setZoom(int points);

private:
    void changeRecentFiles(const std::function<void(QStringList&)>& change);

    QStringList recentFiles_;
    int zoom_ = 0;
};

} // namespace vt
