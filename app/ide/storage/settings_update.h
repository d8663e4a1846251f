#pragma once

#include <QLockFile>

class QSettings;

namespace vt {

/// While this lives, the settings read as they are on disk and no other IDE updates them, so a value can be read,
/// changed and written back. They are saved when it ends.
class SettingsUpdate {
public:
    explicit SettingsUpdate(QSettings& settings);
    SettingsUpdate(const SettingsUpdate&) = delete;
    SettingsUpdate& operator=(const SettingsUpdate&) = delete;
    ~SettingsUpdate();

private:
    QSettings& settings_;
    QLockFile lock_;
};

} // namespace vt
