#include "app/ide/documents/recovery_store.h"

#include "app/io/versioned_json.h"
#include "core/source/error.h"
#include "core/source/files.h"

#include <QDir>
#include <QJsonArray>
#include <QLockFile>
#include <QStandardPaths>
#include <QUuid>

#include <climits>

namespace vt {
namespace {

constexpr int recoveryVersion = 2;

void writeRecoveryFile(const QString& file, const UnsavedWork& work) {
    if (work.empty()) {
        QFile::remove(file);
        return;
    }
    QJsonArray documents;
    for (const UnsavedDocument& document : work)
        documents.append(QJsonObject{{"type", document.type},
                                     {"path", QString::fromStdString(document.path)},
                                     {"hash", QString::fromLatin1(document.hash)},
                                     {"content", document.content}});
    writeFile(file.toStdString(), versionedJsonText({{"documents", documents}}, recoveryVersion));
}

/// Version 1 has no hashes, and at most one image, whose own JSON it holds in Base64.
UnsavedWork workOfVersion1(const QJsonObject& root) {
    UnsavedWork work;
    for (const auto& element : root["texts"].toArray()) {
        const QJsonObject text = element.toObject();
        if (text["text"].isString() && !text["path"].toString().isEmpty())
            work.push_back({UnsavedDocument::sourceType, text["path"].toString().toStdString(), {}, text});
    }
    if (const QString encoded = root["image"].toString(); !encoded.isEmpty()) {
        const std::string json = QByteArray::fromBase64(encoded.toLatin1()).toStdString();
        // Whether its version can be restored is for the image to say.
        QJsonObject image = parseVersionedJson(asBytes(json), INT_MAX).root;
        if (image.isEmpty())
            image = {{"damaged", encoded}};
        const std::string path = image.value("path").toString().toStdString();
        work.push_back({UnsavedDocument::imageType, path.empty() ? "untitled.eep" : path, {}, image});
    }
    return work;
}

UnsavedWork readRecoveryFile(const QString& path) {
    const VersionedJson json = readVersionedJson(path, recoveryVersion);
    if (!json.isUsable())
        return {};
    if (json.version == 1)
        return workOfVersion1(json.root);
    UnsavedWork work;
    for (const auto& element : json.root["documents"].toArray()) {
        const QJsonObject entry = element.toObject();
        work.push_back({entry["type"].toString(), entry["path"].toString("untitled").toStdString(),
                        entry["hash"].toString().toLatin1(), entry["content"].toObject()});
    }
    return work;
}

/// Null while a live process holds the lock.
std::shared_ptr<QLockFile> lockRecoveryFile(const QString& file) {
    auto lock = std::make_shared<QLockFile>(file.chopped(QStringView(u".json").size()) + ".lock");
    lock->setStaleLockTime(0);
    return lock->tryLock(0) ? lock : nullptr;
}

} // namespace

void AbandonedWork::keepOnly(const UnsavedWork& rest) const {
    writeRecoveryFile(file, rest);
}

RecoveryStore::RecoveryStore(QString folder)
    : folder_(std::move(folder)), file_(folder_ + '/' + QUuid::createUuid().toString(QUuid::WithoutBraces) + ".json") {}

QString RecoveryStore::defaultFolder() {
    return QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/recovery";
}

void RecoveryStore::write(const UnsavedWork& work) {
    if (!lock_ && !work.empty()) {
        QDir().mkpath(folder_);
        QFile::setPermissions(folder_, QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner);
        lock_ = lockRecoveryFile(file_);
        if (!lock_)
            throw Error("cannot write in " + folder_.toStdString());
    }
    writeRecoveryFile(file_, work);
    if (work.empty())
        lock_.reset();
}

std::vector<AbandonedWork> RecoveryStore::findAbandoned() const {
    std::vector<AbandonedWork> found;
    for (const QFileInfo& file : QDir(folder_).entryInfoList({"*.json"}, QDir::Files, QDir::Time)) {
        const std::shared_ptr<QLockFile> lock = lockRecoveryFile(file.filePath());
        if (lock)
            found.push_back({readRecoveryFile(file.filePath()), file.filePath(), lock});
    }
    return found;
}

} // namespace vt
