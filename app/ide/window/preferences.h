#pragma once

#include "core/target/target.h"
#include "widgets/panel/lamp_colors.h"

#include <QByteArray>
#include <QVariantMap>

class QSettings;

namespace vt {

/// What the window remembers from one start to the next, in the group "window" of the application's settings.
/// A damaged value reads as its default. The settings of a newer version are neither read nor changed.
struct Preferences {
    static constexpr int formatVersion = 1;

    bool darkTheme = true;
    bool liveEdit = false;
    MachineSettings machine;
    LampColors lampColors = defaultLampColors();
    QByteArray geometry;
    QByteArray docks;

    static Preferences load(const QSettings& settings);
    /// Stores only what changed since the last load or store, and keeps what another IDE has stored meanwhile.
    void store(QSettings& settings);

private:
    /// By key, as last loaded or stored.
    QVariantMap known_;
};

} // namespace vt
