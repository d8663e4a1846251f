#include "app/io/versioned_json.h"

#include "core/source/error.h"
#include "core/source/files.h"

#include <QJsonDocument>

#include <cmath>
#include <filesystem>
#include <limits>

namespace vt {

void VersionedJson::require(const std::string& what) const {
    if (state == State::Newer)
        throw Error(what + " has format version " + std::to_string(version) + ", which is newer than this release");
    if (!isUsable())
        throw Error(what + " is damaged");
}

VersionedJson checkVersionedJson(const QJsonObject& root, int newestVersion) {
    const QJsonValue stated = root["version"];
    if (stated.toDouble() > newestVersion) {
        const double version = std::min<double>(std::ceil(stated.toDouble()), std::numeric_limits<int>::max());
        return {VersionedJson::State::Newer, static_cast<int>(version), {}};
    }
    if (stated.toInt() < 1)
        return {VersionedJson::State::Damaged, 0, {}};
    return {VersionedJson::State::Usable, stated.toInt(), root};
}

VersionedJson parseVersionedJson(ByteView text, int newestVersion) {
    const QByteArray json = QByteArray::fromRawData(asText(text).data(), std::ssize(text));
    return checkVersionedJson(QJsonDocument::fromJson(json).object(), newestVersion);
}

VersionedJson readVersionedJson(const QString& path, int newestVersion) {
    constexpr std::size_t largestFile = std::size_t{1} << 30;
    try {
        // Unlike QFileInfo, this tells a file that is not there from one that cannot be reached.
        if (!std::filesystem::exists(path.toStdString()))
            return {};
        return parseVersionedJson(readFile(path.toStdString(), largestFile), newestVersion);
    } catch (const std::exception&) {
        return {VersionedJson::State::Damaged, 0, {}};
    }
}

Bytes versionedJsonText(QJsonObject root, int version) {
    root["version"] = version;
    const QByteArray text = QJsonDocument(root).toJson();
    return {text.begin(), text.end()};
}

} // namespace vt
