#include "app/ide/images/image_links.h"

#include "app/io/versioned_json.h"
#include "core/source/files.h"

#include <QDir>

namespace vt {
namespace {

QString folderOfImage(const std::string& imagePath) {
    return QFileInfo(QString::fromStdString(imagePath)).path();
}

} // namespace

SourceLinks decodeLinks(const std::optional<Bytes>& file, const std::string& imagePath) {
    if (!file)
        return {};
    VersionedJson json = parseVersionedJson(*file, newestLinksVersion);
    if (json.isUsable() && !json.root.value("sources").isObject())
        json.state = VersionedJson::State::Damaged;
    json.require(imagePath + linksSuffix);
    return linksFromJson(json.root, folderOfImage(imagePath));
}

std::optional<Bytes> encodeLinks(const SourceLinks& links, const std::string& imagePath) {
    const std::string path = imagePath + linksSuffix;
    const VersionedJson old = readVersionedJson(QString::fromStdString(path), newestLinksVersion);
    if (links.empty() && !old.isUsable())
        return {};
    if (old.state == VersionedJson::State::Newer)
        old.require(path);
    const QJsonObject json = linksToJson(links, folderOfImage(imagePath));
    if (json == old.root)
        return {};
    return versionedJsonText(json, json["version"].toInt());
}

QJsonObject linksToJson(const SourceLinks& links, const QString& folder) {
    QJsonObject sources;
    QJsonObject copies;
    for (const auto& [name, link] : links) {
        const QString absolute = QString::fromStdString(link.recipe.path);
        const QString path = folder.isEmpty() ? absolute : QDir(folder).relativeFilePath(absolute);
        if (link.recipe.isCopy)
            copies[QString::fromStdString(name)] = QJsonObject{{"path", path}, {"sha256", QString(link.hash)}};
        else
            sources[QString::fromStdString(name)] = path;
    }
    if (copies.isEmpty())
        return {{"version", 1}, {"sources", sources}};
    return {{"version", 2}, {"sources", sources}, {"copies", copies}};
}

SourceLinks linksFromJson(const QJsonObject& json, const QString& folder) {
    SourceLinks links;
    const auto add = [&](const QString& name, const QString& path, bool isCopy, const QString& hash) {
        if (!path.isEmpty())
            links[name.toStdString()] = {{canonicalPath(QDir(folder).filePath(path).toStdString()), isCopy},
                                         hash.toLatin1()};
    };
    const QJsonObject sources = json["sources"].toObject();
    for (const QString& name : sources.keys())
        add(name, sources[name].toString(), false, {});
    const QJsonObject copies = json["copies"].toObject();
    for (const QString& name : copies.keys())
        add(name, copies[name]["path"].toString(), true, copies[name]["sha256"].toString());
    return links;
}

} // namespace vt
