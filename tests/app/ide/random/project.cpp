#include "tests/app/ide/random/project.h"

#include "core/targets.h"
#include "core/vtree/eeprom/image.h"
#include "tests/app/ide/random/files.h"

#include <QRegularExpression>

namespace vt::test {
namespace {

const char* const projectHeader = "pause = 10\nglow: inc Intensity[#1]\n";
const char* const projectData = "a data file\n";
const char* const projectLinks =
    "{\"version\": 2, \"sources\": {\"boot\": \"boot.q\", \"red\": \"red.q\"}, \"copies\": {\"notes\": "
    "{\"path\": \"notes.dat\", \"sha256\": \"\"}}}";

QByteArray signedShow(const QString& name) {
    // A name from Save As has the index -1.
    const qsizetype signature = 20 + 11 * Project::names().indexOf(name);
    const bool includes = name == "red.q" || name == "green.q";
    return " move Intensity,#" + QByteArray::number(signature) + '\n' +
           (includes ? "#include \"shared.h\"\n" : "pause = 20\n") +
           "top: inc Intensity[#2]\n wait #pause\n inc 0\n jmp top\n";
}

} // namespace

Project::Project() : folder_(QDir(scratch_.path()).canonicalPath()) {
    if (!scratch_.isValid())
        qFatal("There is no scratch folder");
    for (const QString& name : names())
        putOnDisk(path(name), nextVersionOf(name));
    putOnDisk(path("tree.eep.links"), projectLinks);
}

QStringList Project::names() {
    return {"shared.h", "notes.dat", "red.q", "green.q", "blue.q", "boot.q", "tree.eep"};
}

QByteArray Project::nextVersionOf(const QString& name) {
    const QByteArray stamp = "; version " + QByteArray::number(++versions_) + '\n';
    if (name.endsWith(".eep"))
        return imageWith(stamp);
    if (name.endsWith(".q"))
        return signedShow(name) + stamp;
    return (name.endsWith(".h") ? projectHeader : projectData) + stamp;
}

QByteArray Project::imageWith(const QByteArray& stamp) const {
    namespace eeprom = vtree::eeprom;
    SourceLoader loader;
    loader.setBuffer(path("shared.h").toStdString(), projectHeader);
    eeprom::Image image = eeprom::Image::blank(eeprom::chipSize);
    for (const QString name : {"boot", "red"}) {
        const std::string source = path(name + ".q").toStdString();
        loader.setBuffer(source, signedShow(name + ".q").toStdString());
        const Program program = defaultTarget().assemble(source, loader, {});
        if (!program.ok())
            qFatal("%s", program.describe(program.diagnostics.front()).c_str());
        image.add(name.toStdString(), eeprom::FileType::Program, program.bytes);
    }
    image.add("notes", eeprom::FileType::Data, asBytes(projectData));
    image.add("stamp", eeprom::FileType::Data, asBytes(stamp.toStdString()));
    return {reinterpret_cast<const char*>(image.bytes().data()), std::ssize(image.bytes())};
}

std::optional<int> Project::signatureOf(const QByteArray& text) {
    static const QRegularExpression firstLine("^ move Intensity,#([1-9][0-9]?)\n");
    const QRegularExpressionMatch match = firstLine.match(QString::fromUtf8(text));
    return match.hasMatch() ? std::optional(match.captured(1).toInt()) : std::nullopt;
}

} // namespace vt::test
