#pragma once

#include "core/target/target.h"
#include "widgets/editor/editor_options.h"
#include "widgets/panel/lamp_colors.h"

#include <QByteArray>
#include <QVariantMap>

class QSettings;

namespace vt {

/// What the window remembers from one start to the next, in the groups "window", "preferences" and "ssbc" of the
/// application's settings. A damaged value reads as its default. The settings of a newer version are neither read nor
/// changed.
struct Preferences {
    static constexpr int formatVersion = 1;
    static constexpr int smallestFont = 6;
    static constexpr int largestFont = 36;

    bool darkTheme = true;
    bool liveEdit = false;
    MachineSettings machine;
    LampColors lampColors = defaultLampColors();
    QByteArray geometry;
    QByteArray docks;
    /// Of code. Empty and 0 for the usual ones.
    QString fontFamily;
    int fontSize = 0;
    EditorOptions editor;
    bool restoresSession = true;

    static Preferences load(const QSettings& settings);
    /// Stores only what changed since the last load or store, and keeps what another IDE has stored meanwhile.
    void store(QSettings& settings);

private:
    /// By key, as last loaded or stored.
    QVariantMap known_;
};

} // namespace vt
