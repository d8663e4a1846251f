#include "app/ide/breakpoints/breakpoint_file.h"

#include "app/ide/breakpoints/breakpoint_merge.h"
#include "app/io/versioned_json.h"
#include "core/source/error.h"
#include "core/source/files.h"
#include "core/target/state.h"

#include <QDir>
#include <QJsonArray>
#include <QJsonObject>
#include <QLockFile>

namespace vt {
namespace {

constexpr int breakpointFileVersion = 1;
constexpr std::array<std::string_view, 4> breakKindNames = {"line", "label", "write", "light"};

QJsonObject breakpointToJson(const Breakpoint& breakpoint) {
    QJsonObject json{{"kind", breakKindNames.at(static_cast<std::size_t>(breakpoint.kind)).data()},
                     {"enabled", breakpoint.enabled}};
    const auto addText = [&](const char* key, const std::string& text) {
        if (!text.empty())
            json[key] = QString::fromStdString(text);
    };
    const auto addNumber = [&](const char* key, qint64 number) {
        if (number != 0)
            json[key] = number;
    };
    addNumber("line", breakpoint.line);
    addText("subject", breakpoint.subject);
    addNumber("length", breakpoint.length);
    if (breakpoint.kind == BreakKind::Light) {
        json["light"] = breakpoint.light;
        json["level"] = breakpoint.level;
    }
    addText("condition", breakpoint.condition);
    addNumber("fromHit", static_cast<qint64>(breakpoint.fromHit));
    addText("log", breakpoint.logMessage);
    return json;
}

std::optional<Breakpoint> breakpointFromJson(const QJsonObject& json, const std::string& path) {
    const auto text = [&](const char* key) { return json[key].toString().toStdString(); };
    bool inRange = true;
    const auto number = [&]<typename T>(const char* key, T& field) {
        const qint64 value = json[key].toInteger(static_cast<qint64>(field));
        inRange = inRange && std::in_range<T>(value);
        field = static_cast<T>(value);
    };
    const auto* const kind = std::ranges::find(breakKindNames, text("kind"));
    Breakpoint breakpoint;
    breakpoint.kind = static_cast<BreakKind>(kind - breakKindNames.begin());
    breakpoint.enabled = json["enabled"].toBool(true);
    breakpoint.path = path;
    breakpoint.subject = text("subject");
    breakpoint.condition = text("condition");
    breakpoint.logMessage = text("log");
    number("line", breakpoint.line);
    number("length", breakpoint.length);
    number("light", breakpoint.light);
    number("level", breakpoint.level);
    number("fromHit", breakpoint.fromHit);

    const bool hasTrigger = breakpoint.kind == BreakKind::Line    ? breakpoint.line > 0
                            : breakpoint.kind == BreakKind::Light ? breakpoint.light < lightCount
                                                                  : !breakpoint.subject.empty();
    if (kind == breakKindNames.end() || !inRange || !hasTrigger)
        return {};
    return breakpoint;
}

QJsonObject rememberedToJson(const RememberedFile& file) {
    QJsonArray breakpoints;
    for (const Breakpoint& breakpoint : file.breakpoints)
        breakpoints.append(breakpointToJson(breakpoint));
    QJsonArray watches;
    for (const std::string& watch : file.watches)
        watches.append(QString::fromStdString(watch));
    return {{"breakpoints", breakpoints}, {"watches", watches}};
}

RememberedFile rememberedFromJson(const QJsonObject& json, const std::string& path) {
    RememberedFile file;
    for (const auto& value : json["breakpoints"].toArray()) {
        if (auto breakpoint = breakpointFromJson(value.toObject(), path))
            file.breakpoints.push_back(std::move(*breakpoint));
    }
    for (const auto& value : json["watches"].toArray()) {
        if (!value.toString().isEmpty())
            file.watches.push_back(value.toString().toStdString());
    }
    return file;
}

} // namespace

RememberedFiles readBreakpointFile(const QString& path) {
    const QJsonObject entries = readVersionedJson(path, breakpointFileVersion).root.value("files").toObject();
    RememberedFiles files;
    for (auto entry = entries.begin(); entry != entries.end(); ++entry) {
        const std::string source = entry.key().toStdString();
        files[source] = rememberedFromJson(entry->toObject(), source);
    }
    return files;
}

void updateBreakpointFile(const QString& path, const std::map<std::string, RememberedChange>& changes) {
    constexpr int lockMilliseconds = 500;
    QFileInfo(path).dir().mkpath(".");
    QLockFile lock(path + ".lock");
    // Where no lock can be made at all, the write below fails too and names the cause.
    if (!lock.tryLock(lockMilliseconds) && lock.error() == QLockFile::LockFailedError)
        throw Error("cannot write " + path.toStdString() + ": another vTree IDE is writing it");

    const VersionedJson stored = readVersionedJson(path, breakpointFileVersion);
    if (stored.state == VersionedJson::State::Newer)
        stored.require(path.toStdString());
    const QJsonObject storedEntries = stored.root["files"].toObject();
    QJsonObject entries = storedEntries;
    for (const auto& [source, change] : changes) {
        const QString key = QString::fromStdString(source);
        // A lost file is nobody's wish to remove anything.
        const RememberedFile file = stored.isUsable()
                                        ? applyChange(change, rememberedFromJson(storedEntries[key].toObject(), source))
                                        : change.after;
        if (file.breakpoints.empty() && file.watches.empty())
            entries.remove(key);
        else
            entries[key] = rememberedToJson(file);
    }
    if (entries != storedEntries)
        writeFile(path.toStdString(), versionedJsonText({{"files", entries}}, breakpointFileVersion));
}

} // namespace vt
