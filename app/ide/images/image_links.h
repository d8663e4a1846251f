// Which file on the computer each file of an image was made from. Kept beside the image, with relative paths.
#pragma once

#include "core/source/bytes.h"

#include <QString>

#include <map>
#include <optional>
#include <string>

class QJsonObject;

namespace vt {

inline constexpr auto linksSuffix = ".links";
/// Of the links file, and of the links in an unsaved image.
inline constexpr int newestLinksVersion = 2;

/// How to make the bytes of a file.
struct Recipe {
    /// Absolute.
    std::string path;
    /// Taken as it is, rather than assembled.
    bool isCopy = false;
    auto operator<=>(const Recipe&) const = default; // NOLINT(modernize-use-nullptr): the 0 is the compiler's own
};

struct SourceLink {
    Recipe recipe;
    /// For a copy, of what was copied. It tells a changed source from data that was edited in the image.
    QByteArray hash = {};
    bool operator==(const SourceLink&) const = default;
};

/// By a file's name in the image.
using SourceLinks = std::map<std::string, SourceLink>;

/// None if there is no such file. Throws an Error for one that is damaged or of a newer version.
SourceLinks decodeLinks(const std::optional<Bytes>& file, const std::string& imagePath);
/// Nothing if the file that is there should stay, as when there are no links and it does not exist.
/// A newer version always stays: with links to keep, that is an Error.
std::optional<Bytes> encodeLinks(const SourceLinks& links, const std::string& imagePath);

/// With the oldest version that can hold them. Paths are relative to `folder`, or absolute if that is empty.
QJsonObject linksToJson(const SourceLinks& links, const QString& folder);
SourceLinks linksFromJson(const QJsonObject& json, const QString& folder);

} // namespace vt
