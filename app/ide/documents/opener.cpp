#include "app/ide/documents/opener.h"

#include "app/ide/documents/editor_settings.h"
#include "app/ide/documents/file_dialogs.h"
#include "app/ide/documents/machine_question.h"
#include "app/ide/documents/program_tracker.h"
#include "app/ide/documents/source_document.h"
#include "app/ide/documents/workspace.h"
#include "app/ide/images/image_document.h"
#include "core/code_files.h"
#include "core/source/error.h"
#include "core/source/files.h"
#include "core/target/listing.h"
#include "core/targets.h"
#include "core/vtree/eeprom/intel_hex.h"
#include "widgets/controls/prompt.h"
#include "widgets/editor/code_editor.h"
#include "widgets/eeprom/eeprom_view.h"

#include <QFileInfo>
#include <QUrl>

namespace vt {
namespace {

QString stemOf(const std::string& path) {
    return QFileInfo(QString::fromStdString(path)).completeBaseName();
}

} // namespace

Opener::Opener(Workspace& workspace) : QObject(&workspace), workspace_(workspace) {}

std::string Opener::freePath(const QString& wanted) const {
    const std::vector<Document*> open = workspace_.documents();
    const auto isTaken = [&](const QString& name) {
        return std::ranges::any_of(open,
                                   [&](const Document* d) { return isUntitledPath(d->path()) && d->name() == name; });
    };
    const QString stem = QFileInfo(wanted).completeBaseName();
    QString name = wanted;
    for (int number = 2; isTaken(name); ++number)
        name = stem + '-' + QString::number(number) + wanted.mid(stem.size());
    return untitledPath(name);
}

SourceDocument* Opener::newFile(const Target& target) {
    return openUntitled(tr("untitled") + target.info().sourceExtension.c_str(), target.info().newFileText, target);
}

ImageDocument* Opener::newImage(std::size_t size) {
    ImageDocument* image = workspace_.add(std::make_unique<ImageDocument>(
        Document::Kind::Untitled, freePath(tr("untitled") + ".eep"), workspace_, eeprom::Image::blank(size)));
    workspace_.setCurrentDocument(image);
    return image;
}

SourceDocument* Opener::openUntitled(const QString& name, std::string_view text, const Target& target) {
    SourceDocument* source = workspace_.add(
        std::make_unique<SourceDocument>(Document::Kind::Untitled, freePath(name), workspace_.watcher(), target, text));
    workspace_.setCurrentDocument(source);
    return source;
}

SourceDocument* Opener::showReadOnly(const std::string& path, std::string_view text, const Target& target) {
    SourceDocument* source = workspace_.findSource(path);
    if (source == nullptr)
        return workspace_.add(
            std::make_unique<SourceDocument>(Document::Kind::ReadOnly, path, workspace_.watcher(), target, text));
    if (source->kind() == Document::Kind::ReadOnly && source->text() != text)
        source->editor()->rewrite(text);
    return source;
}

/// A file with a neutral extension is in the language of the program that includes it.
const Target* Opener::targetOfIncluder(const std::string& path) const {
    for (SourceDocument* owner : workspace_.sources()) {
        if (const ProgramIndex* program = workspace_.programs().lastProgram(owner); program && program->file(path))
            return &owner->target();
    }
    return nullptr;
}

std::unique_ptr<SourceDocument> Opener::readSource(const std::string& path, const Target* chosen) const {
    auto source = std::make_unique<SourceDocument>(
        Document::Kind::File, path, workspace_.watcher(),
        *identifyFile(path, chosen != nullptr ? chosen : targetOfIncluder(path)).target);
    source->load();
    return source;
}

bool Opener::opensAsImage(const std::string& path) {
    try {
        const FileType type = identifyFile(path);
        std::string ignored;
        // Intel HEX that fills a chip is a dump, though it may have no directory.
        return isWholeImage(type, path) || (type.kind == FileKind::IntelHex && type.target->info().isController &&
                                            readCode(type, path, ignored).size() >= eeprom::chipSize);
    } catch (const Error&) {
        return false;
    }
}

std::unique_ptr<Document> Opener::importImage(const std::string& path) {
    std::string warnings;
    auto image = std::make_unique<ImageDocument>(Document::Kind::Untitled, freePath(stemOf(path) + ".eep"), workspace_,
                                                 eeprom::readIntelHex(path, &warnings));
    image->markUnsaved();
    image->view().setAlert(QString::fromStdString(warnings).trimmed());
    return image;
}

std::unique_ptr<Document> Opener::readAsDisassembly(const std::string& path, const FileType& type) {
    const Target& target = *type.target;
    std::string warnings;
    const std::string text = target.disassemble(readCode(type, path, warnings));
    if (!warnings.empty())
        prompt(&workspace_, QMessageBox::Warning, tr("Open"), QString::fromStdString(warnings).trimmed());
    return std::make_unique<SourceDocument>(Document::Kind::Untitled,
                                            freePath(stemOf(path) + target.info().sourceExtension.c_str()),
                                            workspace_.watcher(), target, text);
}

std::unique_ptr<Document> Opener::read(const std::string& path, As as) {
    if (as == As::ImportedImage)
        return importImage(path);
    FileType type =
        as == As::Image ? FileType{&defaultTarget(), FileKind::Image} : identifyFile(path, targetOfIncluder(path));
    // Intel HEX with links beside it was saved from here, and a copy of it would lose them.
    if (type.kind == FileKind::Image ||
        (type.kind == FileKind::IntelHex && QFileInfo::exists(QString::fromStdString(path + linksSuffix)))) {
        auto image = std::make_unique<ImageDocument>(Document::Kind::File, path, workspace_);
        image->load();
        return image;
    }
    if (type.kind == FileKind::IntelHex && opensAsImage(path))
        return importImage(path);
    if (!type.doubt.empty() && !isHeaderName(path))
        type.target = askForMachine(&workspace_, type);
    if (type.target == nullptr)
        return nullptr;
    return type.kind == FileKind::Source ? readSource(path, type.target) : readAsDisassembly(path, type);
}

Document* Opener::open(const std::string& path, As as) {
    const std::string canonical = canonicalPath(path);
    const QString shown = QString::fromStdString(canonical);
    Document* document = workspace_.findDocument(canonical);
    const bool isOnDisk = document == nullptr || document->kind() == Document::Kind::File;
    try {
        if (document == nullptr) {
            std::unique_ptr<Document> fresh = read(canonical, as);
            if (fresh == nullptr)
                return nullptr;
            document = workspace_.add(std::move(fresh));
        }
    } catch (const Error& error) {
        workspace_.settings().removeRecentFile(shown);
        prompt(&workspace_, QMessageBox::Warning, tr("Open"), asSentence(error.what()));
        return nullptr;
    }
    if (isOnDisk)
        workspace_.settings().addRecentFile(shown);
    workspace_.setCurrentDocument(document);
    return document;
}

void Opener::chooseAndOpen(const QString& title, const QString& filter, As as) {
    for (const std::string& path : askFilesToOpen(&workspace_, title, workspace_.settings().startFolder(), filter))
        open(path, as);
}

void Opener::openDropped(const QList<QUrl>& urls) {
    const auto openAll = [this, urls] {
        for (const QUrl& url : urls) {
            if (url.isLocalFile())
                open(url.toLocalFile().toStdString());
        }
    };
    QMetaObject::invokeMethod(this, openAll, Qt::QueuedConnection);
}

SourceDocument* Opener::reveal(const std::string& path) {
    SourceDocument* source = workspace_.findSource(documentPath(path));
    for (SourceDocument* owner : workspace_.sources()) {
        const ProgramIndex* program = workspace_.programs().lastProgram(owner);
        if (source == nullptr && program != nullptr && isBuiltInPath(path) && program->file(path) != nullptr)
            source = showReadOnly(path, program->file(path)->text(), owner->target());
    }
    try {
        if (source == nullptr && workspace_.findDocument(documentPath(path)) != nullptr)
            throw Error(path + " is open as an image");
        if (source == nullptr)
            source = workspace_.add(readSource(documentPath(path)));
    } catch (const Error& error) {
        emit message(asSentence(error.what()));
        return nullptr;
    }
    workspace_.bringForward(source);
    return source;
}

} // namespace vt
