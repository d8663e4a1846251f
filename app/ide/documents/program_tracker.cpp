#include "app/ide/documents/program_tracker.h"

#include "app/ide/documents/file_watcher.h"
#include "app/ide/documents/source_document.h"
#include "app/ide/documents/workspace.h"
#include "app/workers/assembly_worker.h"
#include "core/target/listing.h"
#include "core/targets.h"
#include "widgets/editor/code_editor.h"
#include "widgets/editor/gutter.h"

namespace vt {

bool ProgramTracker::canBeMain(const SourceDocument* document) {
    return document != nullptr && document->kind() != Document::Kind::ReadOnly && !isHeaderName(document->path());
}

ProgramTracker::ProgramTracker(Workspace& workspace) : QObject(&workspace), workspace_(workspace) {
    constexpr int debounceMilliseconds = 10;
    debounce_.setSingleShot(true);
    debounce_.setInterval(debounceMilliseconds);
    connect(&debounce_, &QTimer::timeout, this, &ProgramTracker::submitOutdated);
    connect(&workspace.assembler(), &AssemblyWorker::finished, this, &ProgramTracker::receive);
    connect(&workspace.watcher(), &FileWatcher::changed, this, [this](const std::string& path) {
        if (workspace_.findSource(path) == nullptr)
            invalidate(path);
    });
    connect(&workspace, &Workspace::pathChanged, this, [this] {
        for (auto& entry : entries_)
            outdate(entry.second);
        chooseMain();
    });
}

void ProgramTracker::track(SourceDocument* document) {
    outdate(entries_[document]);
    if (document->target().info().takesSeveralSources)
        invalidate(document->path());
    connect(document->editor(), &CodeEditor::changed, this, [this, document] { invalidate(document->path()); });
}

void ProgramTracker::letGo(SourceDocument* document) {
    document->editor()->disconnect(this);
    workspace_.assembler().cancel(entries_.at(document).path);
    entries_.erase(document);
    std::erase(mainHistory_, document);
}

void ProgramTracker::forget(SourceDocument* document) {
    chooseMain();
    watchIncludes();
    // Those that include it now read the disk.
    invalidate(document->path());
}

void ProgramTracker::invalidate(const std::string& path) {
    for (auto& [document, entry] : entries_) {
        // A job under way may turn out to include the file, and a program with errors may find a missing name in it.
        if (entry.state != State::Current || document->path() == path || entry.program->file(path) != nullptr ||
            std::ranges::count(entry.lastGoodPaths, path) > 0 ||
            (document->target().info().takesSeveralSources && !entry.program->program()->ok()))
            outdate(entry);
    }
}

void ProgramTracker::outdate(Entry& entry) {
    if (std::exchange(entry.state, State::Outdated) == State::Submitted)
        workspace_.assembler().cancel(entry.path);
    if (!debounce_.isActive())
        debounce_.start();
}

std::vector<std::string> ProgramTracker::librariesFor(const SourceDocument& document) const {
    std::vector<std::string> paths;
    for (const SourceDocument* other : workspace_.sources()) {
        if (&other->target() == &document.target() && other->kind() != Document::Kind::ReadOnly)
            paths.push_back(other->path());
    }
    return paths;
}

void ProgramTracker::submitOutdated() {
    const SourceLoader loader = workspace_.loader();
    const auto submit = [&](SourceDocument* document, Entry& entry) {
        if (entry.state != State::Outdated)
            return;
        entry.state = State::Submitted;
        entry.path = document->path();
        workspace_.assembler().submit(document->target(), entry.path, loader, document == main_,
                                      {.includeFolders = {}, .defines = {}, .libraries = librariesFor(*document)});
    };
    if (main_ != nullptr)
        submit(main_, entries_.at(main_));
    for (auto& [document, entry] : entries_)
        submit(document, entry);
}

void ProgramTracker::receive(const std::string& path, const std::shared_ptr<const Program>& program) {
    Entry& entry = entries_.at(workspace_.findSource(path));
    const auto index = std::make_shared<const ProgramIndex>(program);
    entry.program = index;
    entry.state = State::Current;
    if (program->ok()) {
        entry.lastGood = program;
        entry.lastGoodPaths = index->paths();
    }
    watchIncludes();
    const std::vector<Callback> waiting = std::exchange(entry.waiting, {});
    chooseMain();
    emit anyAssembled();
    for (const Callback& callback : waiting)
        callback(*index);
}

bool ProgramTracker::includes(SourceDocument* outer, const SourceDocument* inner) const {
    const ProgramIndex* program = lastProgram(outer);
    return outer != inner && program != nullptr && program->file(inner->path()) != nullptr;
}

SourceDocument* ProgramTracker::ownerOf(SourceDocument* document) const {
    if (includes(main_, document))
        return main_;
    // Of several, the one with the most files is the outermost.
    SourceDocument* owner = document;
    for (SourceDocument* other : workspace_.sources()) {
        if (canBeMain(other) && includes(other, document) && !includes(document, other) &&
            (owner == document || lastProgram(other)->paths().size() > lastProgram(owner)->paths().size()))
            owner = other;
    }
    return owner;
}

const ProgramIndex* ProgramTracker::lastProgram(SourceDocument* document) const {
    const auto found = entries_.find(document);
    return found == entries_.end() ? nullptr : found->second.program.get();
}

std::shared_ptr<const Program> ProgramTracker::lastGoodProgram(SourceDocument* document) const {
    const auto found = entries_.find(document);
    return found == entries_.end() ? nullptr : found->second.lastGood;
}

void ProgramTracker::chooseMain() {
    SourceDocument* current = workspace_.currentSource();
    if (SourceDocument* owner = current != nullptr ? ownerOf(current) : nullptr; canBeMain(owner)) {
        std::erase(mainHistory_, owner);
        mainHistory_.push_back(owner);
    }
    std::erase_if(mainHistory_, [](const SourceDocument* document) { return !canBeMain(document); });
    SourceDocument* previous = std::exchange(main_, mainHistory_.empty() ? nullptr : mainHistory_.back());
    for (const auto& tracked : entries_) {
        if (const Entry& owner = entries_.at(ownerOf(tracked.first)); owner.state == State::Current)
            tracked.first->editor()->setProgram(owner.program);
    }
    if (main_ != previous) {
        announced_.reset();
        emit mainChanged(main_);
    }
    announceMain();
}

void ProgramTracker::announceMain() {
    const auto found = entries_.find(main_);
    if (found == entries_.end() || found->second.state != State::Current || found->second.program == announced_)
        return;
    announced_ = found->second.program;
    emit mainAssembled(main_, announced_->program());
}

void ProgramTracker::watchIncludes() {
    std::set<std::string> paths;
    for (const auto& tracked : entries_) {
        if (const auto& program = tracked.second.program)
            paths.insert(program->paths().begin() + 1, program->paths().end());
        if (const auto& good = tracked.second.lastGoodPaths; !good.empty())
            paths.insert(good.begin() + 1, good.end());
    }
    std::erase_if(paths, [](const std::string& path) { return isBuiltInPath(path); });
    workspace_.watcher().setPaths(this, std::move(paths));
}

void ProgramTracker::whenAssembled(SourceDocument* document, Callback callback) {
    Entry& entry = entries_.at(document);
    if (entry.state != State::Current)
        entry.waiting.push_back(std::move(callback));
    else if (const auto keptAlive = entry.program)
        callback(*keptAlive);
}

void ProgramTracker::whenOwnerIsKnown(SourceDocument* document, const std::function<void()>& callback) {
    if (document == nullptr || !document->target().info().takesSeveralSources)
        return callback();
    const auto pending = std::ranges::find_if(entries_, [&](const auto& entry) {
        return entry.first != document && &entry.first->target() == &document->target() &&
               entry.second.program == nullptr;
    });
    if (pending == entries_.end())
        return callback();
    whenAssembled(pending->first, [this, document = QPointer(document), callback](const ProgramIndex&) {
        if (document != nullptr)
            whenOwnerIsKnown(document, callback);
    });
}

void ProgramTracker::assemble(SourceDocument* document, Callback callback) {
    invalidate(document->path());
    whenAssembled(document, [this, callback = std::move(callback)](const ProgramIndex& program) {
        for (SourceDocument* each : workspace_.sources())
            each->editor()->gutter().reportMoves();
        callback(program);
    });
}

} // namespace vt
