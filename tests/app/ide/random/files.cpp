#include "tests/app/ide/random/files.h"

#include <QFile>
#include <QStandardPaths>

#include <fcntl.h>
#include <filesystem>
#include <unistd.h>

namespace vt::test {
namespace {

QString storedDataFolder() {
    return QStandardPaths::writableLocation(QStandardPaths::AppDataLocation);
}

} // namespace

std::optional<QByteArray> contentOnDisk(const QString& path) {
    // Without QFile's overhead, since every file is read after every action.
    const int file = ::open(path.toLocal8Bit().constData(), O_RDONLY);
    if (file < 0)
        return {};
    QByteArray content;
    char buffer[1 << 16];
    for (ssize_t size = 0; (size = ::read(file, buffer, sizeof buffer)) > 0;)
        content.append(buffer, size);
    ::close(file);
    return content;
}

Files filesIn(const QString& folder, const QString& suffix) {
    Files files;
    std::error_code noSuchFolder;
    for (const auto& entry : std::filesystem::directory_iterator(folder.toStdString(), noSuchFolder)) {
        const QString path = QString::fromStdString(entry.path());
        if (const auto content = path.endsWith(suffix) ? contentOnDisk(path) : std::nullopt)
            files[path] = *content;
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
    return filesIn(storedDataFolder() + "/recovery", ".json");
}

Files storedData() {
    Files data = recoveryCopies();
    data.insert(filesIn(storedDataFolder(), ".json"));
    return data;
}

void resetStoredData(const Files& data) {
    for (const QString& path : storedData().keys())
        QFile::remove(path);
    for (auto file = data.begin(); file != data.end(); ++file)
        putOnDisk(file.key(), file.value());
}

} // namespace vt::test
