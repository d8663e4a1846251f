#include "app/ide/run/source_sync.h"

#include "app/ide/documents/opener.h"
#include "app/ide/documents/source_document.h"
#include "app/ide/documents/workspace.h"
#include "core/debug/native_routine.h"
#include "core/target/listing.h"

#include <QFileInfo>

namespace vt {

namespace {

constexpr std::string_view disassemblyFolder = "/disassembly";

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
        const bool isProgram = code_ && std::ranges::any_of(code_->modules(), [&](const Module& module) {
                                   return module.region.name.empty() && module.paths.front() == runPathOf(oldPath);
                               });
        if (isProgram || (isInRun(oldPath) && !QFileInfo::exists(QString::fromStdString(oldPath))))
            renamed_[runPathOf(oldPath)] = newPath;
    });
    for (const auto signal : {&Workspace::documentAdded, &Workspace::documentChanged, &Workspace::documentClosed})
        connect(&workspace, signal, this, forget);
}

void SourceSync::setCode(std::shared_ptr<const CodeMap> code, const std::string& imagePath) {
    if (code == code_)
        return;
    imagePath_ = imagePath;
    code_ = std::move(code);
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
