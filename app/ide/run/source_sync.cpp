#include "app/ide/run/source_sync.h"

#include "app/ide/documents/opener.h"
#include "app/ide/documents/source_document.h"
#include "app/ide/documents/workspace.h"
#include "core/debug/native_routine.h"
#include "core/target/listing.h"

#include <QFileInfo>

#include <utility>

namespace vt {

namespace {

constexpr std::string_view disassemblyFolder = "/disassembly";

/// Of the source that runs on its own; empty when an image was booted.
std::string programPathIn(const CodeMap* code) {
    if (code == nullptr)
        return {};
    const auto own = std::ranges::find_if(code->modules(), [](const Module& m) { return m.region.name.empty(); });
    return own != code->modules().end() && !own->isDisassembly ? own->paths.front() : std::string();
}

} // namespace

std::string disassemblyInEditor(const std::string& runPath, const std::string& imagePath) {
    const bool isDisassembly = runPath.starts_with(disassemblyFolder) && runPath.rfind('/') == disassemblyFolder.size();
    return isDisassembly ? std::string(runPath).insert(disassemblyFolder.size(), imagePath) : runPath;
}

std::string disassemblyInRun(const std::string& editorPath, const std::string& imagePath) {
    const bool isOfImage = editorPath.starts_with(std::string(disassemblyFolder) + imagePath + '/');
    return isOfImage ? std::string(editorPath).erase(disassemblyFolder.size(), imagePath.size()) : editorPath;
}

SourceSync::SourceSync(Workspace& workspace) : workspace_(workspace) {
    const auto forget = [this](const Document* document) {
        trackers_.erase(runPathOf(document->path()));
        emit changed();
    };
    connect(&workspace, &Workspace::pathChanged, this, [this](const std::string& oldPath, const std::string& newPath) {
        // Whatever includes or links the old file still means that one, if it is there.
        if (runPathOf(oldPath) == programPathIn(code_.get()) ||
            (isInRun(oldPath) && !QFileInfo::exists(QString::fromStdString(oldPath))))
            renamed_[runPathOf(oldPath)] = newPath;
        retranslate();
    });
    for (const auto signal : {&Workspace::documentAdded, &Workspace::documentChanged, &Workspace::documentClosed})
        connect(&workspace, signal, this, forget);
}

void SourceSync::load(std::shared_ptr<const CodeMap> code, const std::string& programPath, std::string imagePath) {
    imagePath_ = std::move(imagePath);
    code_ = std::move(code);
    renamed_.clear();
    // A source with errors is previewed as it last assembled, which may have been before Save As.
    if (const std::string assembledAs = programPathIn(code_.get()); !assembledAs.empty() && assembledAs != programPath)
        renamed_[assembledAs] = programPath;
    retranslate();
}

void SourceSync::setCode(const std::shared_ptr<const CodeMap>& code) {
    if (code != std::exchange(code_, code))
        retranslate();
}

void SourceSync::retranslate() {
    trackers_.clear();
    emit changed();
}

std::string SourceSync::editorPathOf(const std::string& runPath) const {
    const auto found = renamed_.find(runPath);
    return found != renamed_.end() ? found->second : disassemblyInEditor(runPath, imagePath_);
}

std::string SourceSync::runPathOf(const std::string& editorPath) const {
    const auto found = std::ranges::find_if(renamed_, [&](const auto& entry) { return entry.second == editorPath; });
    if (found != renamed_.end())
        return found->first;
    // The run's text has moved to another name, so the file that has this one now is no part of it.
    return renamed_.contains(editorPath) ? "/left-behind" + editorPath : disassemblyInRun(editorPath, imagePath_);
}

const SourceFile* SourceSync::fileInRun(const std::string& runPath) const {
    if (!code_)
        return nullptr;
    for (const Module& module : code_->modules()) {
        if (const auto path = std::ranges::find(module.paths, runPath); path != module.paths.end())
            return module.program->files[static_cast<std::size_t>(path - module.paths.begin())].get();
    }
    return nullptr;
}

const LineTracker* SourceSync::trackerOf(const std::string& runPath) const {
    const auto [entry, isNew] = trackers_.try_emplace(runPath);
    // A routine's tab is never edited; it can only lag behind until it is next revealed.
    const SourceFile* assembled = isNew && !isRoutinePath(runPath) ? fileInRun(runPath) : nullptr;
    const SourceDocument* document = assembled != nullptr ? workspace_.findSource(editorPathOf(runPath)) : nullptr;
    if (document != nullptr) {
        if (const SourceFile present(runPath, document->text()); present.text() != assembled->text())
            entry->second.emplace(*assembled, present);
    }
    return entry->second ? &*entry->second : nullptr;
}

Location SourceSync::toEditor(Location inRun) const {
    if (const LineTracker* tracker = inRun.line > 0 ? trackerOf(inRun.path) : nullptr)
        inRun.line = tracker->toAfter(inRun.line);
    inRun.path = editorPathOf(inRun.path);
    return inRun;
}

Location SourceSync::toRun(Location inEditor) const {
    inEditor.path = runPathOf(inEditor.path);
    if (const LineTracker* tracker = inEditor.line > 0 ? trackerOf(inEditor.path) : nullptr)
        inEditor.line = tracker->toBefore(inEditor.line);
    return inEditor;
}

bool SourceSync::isInRun(const std::string& editorPath) const {
    // Any run may come to a native routine, though its code is unknown until then.
    return fileInRun(runPathOf(editorPath)) != nullptr ||
           (code_ && code_->target().info().isController && isRoutinePath(editorPath));
}

bool SourceSync::isNewLine(const Location& inEditor) const {
    return toEditor(toRun(inEditor)).line != inEditor.line;
}

bool SourceSync::isEdited() const {
    return std::ranges::any_of(workspace_.documents(), [this](const Document* document) {
        return trackerOf(runPathOf(document->path())) != nullptr;
    });
}

Location SourceSync::reveal(const CodeMap& code, const Location& inRun) {
    std::string path = editorPathOf(inRun.path);
    for (const Module& module : code.modules()) {
        const auto file = std::ranges::find(module.paths, inRun.path);
        if (file == module.paths.end())
            continue;
        const bool isNowhere =
            workspace_.findDocument(path) == nullptr && !QFileInfo::exists(QString::fromStdString(path));
        // Under its own path, the stand-in would hide a file that came back.
        if (isNowhere && !module.isDisassembly && !isBuiltInPath(path))
            path = renamed_[inRun.path] = untitledPath(fileNameOf(path));
        if (module.isDisassembly || isNowhere)
            workspace_.opener().showReadOnly(
                path, module.program->files[static_cast<std::size_t>(file - module.paths.begin())]->text(),
                code.languageOf(module));
        else if (workspace_.findDocument(path) == nullptr)
            // The file may have changed since, and only an open one can be compared with the run's text.
            workspace_.opener().reveal(path);
        break;
    }
    return toEditor(inRun);
}

} // namespace vt
