#include "app/ide/window/preferences.h"

#include "app/ide/storage/settings_update.h"

#include <QSettings>

namespace vt {
namespace {

constexpr const char* lampColorsKey = "window/lampColors";
constexpr std::array versionKeys = {"window/version", "preferences/version", "ssbc/version"};
constexpr std::array switchKeys = {"ssbc/portB", "ssbc/portD"};
/// In the order of EditorOptions::Indent.
constexpr std::array indentNames = {"file", "spaces", "tabs"};

bool isFromNewerVersion(const QSettings& settings) {
    return std::ranges::any_of(
        versionKeys, [&](const char* key) { return settings.value(key).toInt() > Preferences::formatVersion; });
}

int storedNumber(const QSettings& settings, const char* key, int lowest, int highest, int fallback) {
    bool isNumber = false;
    const int value = settings.value(key).toInt(&isNumber);
    return isNumber && value >= lowest && value <= highest ? value : fallback;
}

LampColors storedLampColors(const QSettings& settings) {
    const QStringList names = settings.value(lampColorsKey).toStringList();
    LampColors colors = defaultLampColors();
    for (std::size_t light = 0; light < lightCount; ++light) {
        if (const QColor color(names.value(static_cast<qsizetype>(light))); color.isValid())
            colors[light] = color;
    }
    return colors;
}

QStringList colorNames(const LampColors& colors) {
    QStringList names;
    for (const QColor& color : colors)
        names << color.name();
    return names;
}

/// The lamps share one key, but each is a choice of its own.
QStringList withChangedLamps(QStringList stored, const QStringList& before, const QStringList& after) {
    for (qsizetype light = 0; light < after.size(); ++light) {
        if (after[light] != before.value(light))
            stored[light] = after[light];
    }
    return stored;
}

QString switchesText(std::optional<std::uint8_t> switches) {
    return switches ? QString::number(*switches) : "console";
}

QVariantMap valuesByKey(const Preferences& preferences) {
    const MachineSettings& machine = preferences.machine;
    return {{"window/theme", preferences.darkTheme ? "dark" : "light"},
            {"window/liveEdit", preferences.liveEdit ? "on" : "off"},
            {"window/geometry", preferences.geometry},
            {"window/docks", preferences.docks},
            {"window/firmware", machine.originalFirmware ? "1.04" : "notes"},
            {"window/lineHz", machine.lineHz},
            {"window/seed", int{machine.seed}},
            {"window/minuteOfDay", machine.minuteOfDay},
            {"ssbc/signMagnitude", machine.ssbc.signMagnitude ? "on" : "off"},
            {"ssbc/numericPorts", machine.ssbc.numericPorts ? "on" : "off"},
            {switchKeys[0], switchesText(machine.ssbc.switches[0])},
            {switchKeys[1], switchesText(machine.ssbc.switches[1])},
            {"preferences/fontFamily", preferences.fontFamily},
            {"preferences/fontSize", preferences.fontSize},
            {"preferences/indent", indentNames.at(static_cast<std::size_t>(preferences.editor.indent))},
            {"preferences/completion", preferences.editor.completesWhileTyping ? "on" : "off"},
            {"preferences/restoreSession", preferences.restoresSession ? "on" : "off"},
            {lampColorsKey, colorNames(preferences.lampColors)}};
}

} // namespace

Preferences Preferences::load(const QSettings& settings) {
    Preferences loaded;
    if (isFromNewerVersion(settings))
        return loaded;
    loaded.darkTheme = settings.value("window/theme") != "light";
    loaded.liveEdit = settings.value("window/liveEdit") == "on";
    loaded.geometry = settings.value("window/geometry").toByteArray();
    loaded.docks = settings.value("window/docks").toByteArray();

    MachineSettings& machine = loaded.machine;
    machine.originalFirmware = settings.value("window/firmware") == "1.04";
    machine.lineHz = settings.value("window/lineHz").toInt() == 50 ? 50 : 60;
    machine.seed = static_cast<std::uint16_t>(storedNumber(settings, "window/seed", 0, 0xFFFF, machine.seed));
    machine.minuteOfDay = storedNumber(settings, "window/minuteOfDay", 0, 24 * 60 - 1, machine.minuteOfDay);
    machine.ssbc.signMagnitude = settings.value("ssbc/signMagnitude") == "on";
    machine.ssbc.numericPorts = settings.value("ssbc/numericPorts") == "on";
    for (std::size_t port = 0; port < switchKeys.size(); ++port) {
        if (const int switches = storedNumber(settings, switchKeys[port], 0, 0xFF, -1); switches >= 0)
            machine.ssbc.switches[port] = static_cast<std::uint8_t>(switches);
    }

    loaded.fontFamily = settings.value("preferences/fontFamily").toString();
    loaded.fontSize = storedNumber(settings, "preferences/fontSize", smallestFont, largestFont, 0);
    for (std::size_t index = 0; index < indentNames.size(); ++index) {
        if (settings.value("preferences/indent") == indentNames[index])
            loaded.editor.indent = static_cast<EditorOptions::Indent>(index);
    }
    loaded.editor.completesWhileTyping = settings.value("preferences/completion") != "off";
    loaded.restoresSession = settings.value("preferences/restoreSession") != "off";

    loaded.lampColors = storedLampColors(settings);
    loaded.known_ = valuesByKey(loaded);
    return loaded;
}

void Preferences::store(QSettings& settings) {
    const QVariantMap values = valuesByKey(*this);
    if (values == known_)
        return;
    const SettingsUpdate update(settings);
    if (isFromNewerVersion(settings))
        return;
    // Going by what loads now also mends damaged values.
    const QVariantMap stored = load(settings).known_;
    for (const char* key : versionKeys)
        settings.setValue(key, formatVersion);
    for (const QString& key : values.keys()) {
        if (key == lampColorsKey)
            settings.setValue(key, withChangedLamps(stored[key].toStringList(), known_.value(key).toStringList(),
                                                    values[key].toStringList()));
        else
            settings.setValue(key, values[key] != known_.value(key) ? values[key] : stored[key]);
    }
    known_ = values;
}

} // namespace vt
