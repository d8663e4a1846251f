#include "app/ide/documents/opener.h"

#include "app/ide/documents/editor_settings.h"
#include "app/ide/documents/file_dialogs.h"
#include "app/ide/documents/program_tracker.h"
#include "app/ide/documents/source_document.h"
#include "app/ide/documents/workspace.h"
#include "app/ide/images/image_document.h"
#include "core/source/error.h"
#include "core/source/files.h"
#include "core/target/listing.h"
#include "core/targets.h"
#include "core/vtree/eeprom/intel_hex.h"
#include "widgets/controls/prompt.h"
#include "widgets/editor/code_editor.h"

#include <QFileInfo>
#include <QUrl>

namespace vt {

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

std::unique_ptr<Document> Opener::read(const std::string& path, As as) const {
    FileType type = identifyFile(path);
    if (as == As::Image && type.kind != FileKind::IntelHex)
        type.kind = FileKind::Image;
    const QString stem = QFileInfo(QString::fromStdString(path)).completeBaseName();
    const Target& target = *type.target;
    switch (type.kind) {
    case FileKind::Source: return readSource(path);
    case FileKind::Image: {
        auto image = std::make_unique<ImageDocument>(Document::Kind::File, path, workspace_);
        image->load();
        return image;
    }
    case FileKind::IntelHex: {
        auto image = std::make_unique<ImageDocument>(Document::Kind::Untitled, freePath(stem + ".eep"), workspace_,
                                                     eeprom::readIntelHex(path));
        image->markUnsaved();
        return image;
    }
    case FileKind::RawCode:
    case FileKind::CodeFile: break;
    }
    // Machine code opens as source that assembles to the same bytes.
    const Bytes code = type.kind == FileKind::CodeFile ? target.readCodeFile(*SourceLoader().load(path))
                                                       : readFile(path, target.info().maxProgramSize);
    return std::make_unique<SourceDocument>(Document::Kind::Untitled,
                                            freePath(stem + target.info().sourceExtension.c_str()),
                                            workspace_.watcher(), target, target.disassemble(code));
}

Document* Opener::open(const std::string& path, As as) {
    const std::string canonical = canonicalPath(path);
    const QString shown = QString::fromStdString(canonical);
    Document* document = workspace_.findDocument(canonical);
    const bool isOnDisk = document == nullptr || document->kind() == Document::Kind::File;
    try {
        if (document == nullptr)
            document = workspace_.add(read(canonical, as));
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
