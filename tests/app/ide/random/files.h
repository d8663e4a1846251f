// The disk as the test sees it, without the product's readers and writers.
#pragma once

#include <QMap>
#include <QString>

#include <optional>

namespace vt::test {

/// Contents by absolute path.
using Files = QMap<QString, QByteArray>;

std::optional<QByteArray> contentOnDisk(const QString& path);
Files filesIn(const QString& folder, const QString& suffix = {});
void putOnDisk(const QString& path, const QByteArray& content);
QString lastPartOf(const QString& path);

Files recoveryCopies();
/// With the session and the breakpoints, but without the locks, which end with their process.
Files storedData();
void resetStoredData(const Files& data);

} // namespace vt::test
