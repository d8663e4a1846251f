#include "app/ide/storage/settings_update.h"

#include <QDir>
#include <QSettings>

namespace vt {

// QSettings takes "<file>.lock" itself, but only while it writes.
SettingsUpdate::SettingsUpdate(QSettings& settings) : settings_(settings), lock_(settings.fileName() + ".update.lock") {
    constexpr int lockMilliseconds = 500;
    QFileInfo(settings.fileName()).dir().mkpath(".");
    // Going on without the lock risks one value; giving up would lose it for certain.
    lock_.tryLock(lockMilliseconds);
    settings_.sync();
}

SettingsUpdate::~SettingsUpdate() {
    settings_.sync();
}

} // namespace vt
