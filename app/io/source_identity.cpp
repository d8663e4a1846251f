#include "app/io/source_identity.h"

#include "app/io/versioned_json.h"
#include "core/source/error.h"
#include "core/source/files.h"

#include <QDir>
#include <QHostAddress>
#include <QStandardPaths>
#include <QUuid>
#include <fmt/core.h>
#include <unistd.h>

namespace vt {
namespace {

constexpr int identityVersion = 1;

/// Null if the file cannot be made or used. One that is there is never replaced.
QUuid storedIdentity(const QString& path) {
    try {
        // Of two programs that start together, one makes the file and both read it.
        if (!QFileInfo::exists(path) && QDir().mkpath(QFileInfo(path).path())) {
            const QJsonObject root{{"cid", QUuid::createUuid().toString(QUuid::WithoutBraces)}};
            std::ignore = createFile(path.toStdString(), versionedJsonText(root, identityVersion));
        }
    } catch (const Error&) {
        return {};
    }
    return QUuid::fromString(readVersionedJson(path, identityVersion).root.value("cid").toString());
}

/// It is a hash, so the machine's id stays private.
QUuid identityOfComputerAndUser() {
    return QUuid::createUuidV5(QUuid(), "vtree sACN " + QSysInfo::machineUniqueId() + ' ' +
                                            QSysInfo::machineHostName().toUtf8() + ' ' +
                                            QByteArray::number(::getuid()));
}

/// Takes the lowest number that no other stream has under this name, and gives it.
int claimStreamNumber(const std::string& name, std::optional<FileLock>& claim) {
    constexpr int mostStreams = 16;
    constexpr std::chrono::milliseconds patience{50};
    for (int number = 1; number <= mostStreams; ++number) {
        try {
            claim.emplace(fmt::format("{} {}", name, number), patience);
            return number;
        } catch (const Error&) {
            continue;
        }
    }
    return mostStreams + ::getpid();
}

} // namespace

SourceIdentity::SourceIdentity(const QHostAddress& host, std::uint16_t port, int universe) {
    const QString path = QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) + "/vtree/sacn.json";
    QUuid identity = storedIdentity(path);
    if (identity.isNull())
        identity = identityOfComputerAndUser();

    // A lock puts nothing on the disk and needs only a folder to read, so it lies in the one that is always there.
    const std::string stream = fmt::format("/vtree {} {} {} {}", identity.toString().toStdString(),
                                           host.toString().toStdString(), port, universe);
    if (const int number = claimStreamNumber(stream, claim_); number > 1)
        identity = QUuid::createUuidV5(identity, QByteArray::number(number));
    std::ranges::copy(identity.toRfc4122(), id_.begin());
}

} // namespace vt
