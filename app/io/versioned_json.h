// Stored files are JSON objects whose member "version" counts from 1.
#pragma once

#include "core/source/bytes.h"

#include <QJsonObject>

#include <cstdint>
#include <string>

namespace vt {

struct VersionedJson {
    enum class State : std::uint8_t { Missing, Damaged, Newer, Usable };

    State state = State::Missing;
    /// 0 if it is missing or damaged.
    int version = 0;
    /// Empty unless it is usable.
    QJsonObject root;

    bool isUsable() const { return state == State::Usable; }
    /// Throws an Error unless usable: "<what> is damaged" or "<what> has format version N, which is newer than this
    /// release".
    void require(const std::string& what) const;
};

/// Usable for versions 1 to `newestVersion`.
VersionedJson checkVersionedJson(const QJsonObject& root, int newestVersion);
VersionedJson parseVersionedJson(ByteView text, int newestVersion);
/// Never throws: a file that cannot be read, or is larger than 1 GiB, counts as damaged.
VersionedJson readVersionedJson(const QString& path, int newestVersion);
Bytes versionedJsonText(QJsonObject root, int version);

} // namespace vt
