#include "tests/app/ide/random/files.h"

#include <QDir>
#include <QStandardPaths>

namespace vt::test {
namespace {

QString storedDataFolder() {
    return QStandardPaths::writableLocation(QStandardPaths::AppDataLocation);
}

} // namespace

std::optional<QByteArray> contentOnDisk(const QString& path) {
    QFile file(path);
    return file.open(QFile::ReadOnly) ? std::optional(file.readAll()) : std::nullopt;
}

Files filesIn(const QString& folder, const QString& pattern) {
    Files files;
    for (const QString& name : QDir(folder).entryList({pattern}, QDir::Files, QDir::Unsorted)) {
        if (const auto content = contentOnDisk(folder + '/' + name))
            files[folder + '/' + name] = *content;
    }
    return files;
}

void putOnDisk(const QString& path, const QByteArray& content) {
    QFile file(path);
    if (!file.open(QFile::WriteOnly) || file.write(content) != content.size())
        qFatal("Cannot write %s", qPrintable(path));
}

QString lastPartOf(const QString& path) {
    return path.mid(path.lastIndexOf('/') + 1);
}

Files recoveryCopies() {
    return filesIn(storedDataFolder() + "/recovery", "*.json");
}

Files storedData() {
    Files data = recoveryCopies();
    data.insert(filesIn(storedDataFolder(), "*.json"));
    return data;
}

void resetStoredData(const Files& data) {
    for (const QString& path : storedData().keys())
        QFile::remove(path);
    for (auto file = data.begin(); file != data.end(); ++file)
        putOnDisk(file.key(), file.value());
}

} // namespace vt::test
