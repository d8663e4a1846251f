#include "app/ide/window/examples.h"

#include "core/source/files.h"
#include "core/targets.h"

#include <QDir>
#include <QDirIterator>
#include <QRegularExpression>
#include <QStandardPaths>

namespace vt {
namespace {

std::string resourceBytes(const QString& path) {
    QFile file(path);
    return file.open(QFile::ReadOnly) ? file.readAll().toStdString() : std::string();
}

Example describeExample(const QString& path, const FileType& type) {
    const QFileInfo file(path);
    if (type.kind == FileKind::Image) {
        QString title = file.baseName();
        title[0] = title[0].toUpper();
        return {path, QObject::tr("%1 (EEPROM image)").arg(title),
                QObject::tr("Power on from an image, with its sources"), type.target, true};
    }
    static const QRegularExpression heading("^\\W*([^:\\n]+): *([^\\n]*)");
    const auto match = heading.match(QString::fromStdString(resourceBytes(path)));
    return {path, match.hasMatch() ? match.captured(1) : file.fileName(), match.captured(2), type.target, false};
}

} // namespace

std::vector<Example> builtInExamples() {
    std::vector<Example> examples;
    for (QDirIterator files(":/examples", QDir::Files, QDirIterator::Subdirectories); files.hasNext();) {
        const QFileInfo file(files.next());
        const auto type = identifyName(file.fileName().toStdString());
        const bool belongsToImage = !file.dir().entryList({"*.eep"}).isEmpty();
        if (type && type->kind == (belongsToImage ? FileKind::Image : FileKind::Source))
            examples.push_back(describeExample(file.filePath(), *type));
    }
    std::ranges::sort(examples, {}, [](const Example& example) {
        return std::tuple(std::ranges::find(allTargets(), example.target), example.isImage, example.title);
    });
    return examples;
}

Example welcomeExample() {
    return describeExample(":/examples/chase.q", {&defaultTarget(), FileKind::Source});
}

std::string exampleText(const Example& example) {
    return resourceBytes(example.path);
}

QString unpackExample(const Example& example) {
    const QFileInfo image(example.path);
    const QDir folder(QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/examples/" +
                      image.baseName());
    folder.mkpath(".");
    for (const QFileInfo& file : image.dir().entryInfoList(QDir::Files)) {
        if (!folder.exists(file.fileName()))
            writeFile(folder.filePath(file.fileName()).toStdString(), asBytes(resourceBytes(file.filePath())));
    }
    return folder.filePath(image.fileName());
}

} // namespace vt
