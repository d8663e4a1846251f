#include "app/ide/documents/source_marks.h"

#include "app/ide/documents/opener.h"
#include "app/ide/documents/source_document.h"
#include "app/ide/documents/workspace.h"
#include "widgets/editor/code_editor.h"
#include "widgets/editor/gutter.h"
#include "widgets/editor/tips.h"

namespace vt {

SourceMarks::SourceMarks(Workspace& workspace) : QObject(&workspace), workspace_(workspace) {
    connect(&workspace, &Workspace::documentAdded, this, [this](Document* document) {
        if (auto* source = qobject_cast<SourceDocument*>(document))
            adopt(source);
    });
    connect(&workspace, &Workspace::pathChanged, this, [this](const std::string& oldPath, const std::string& newPath) {
        for (Breakpoint& breakpoint : breakpoints_) {
            if (breakpoint.path == oldPath)
                breakpoint.path = newPath;
        }
    });
}

void SourceMarks::adopt(SourceDocument* source) {
    source->editor()->tips().setLiveValueHook(liveValue_);
    applyBreakpoints(source);
    const Gutter* gutter = &source->editor()->gutter();
    connect(gutter, &Gutter::toggleRequested, this,
            [this, source](int line) { emit breakpointToggleRequested(source->path(), line); });
    connect(gutter, &Gutter::editRequested, this,
            [this, source](int line) { emit breakpointEditRequested(source->path(), line); });
    connect(gutter, &Gutter::moved, this, &SourceMarks::moveBreakpoint);
}

void SourceMarks::setCurrentInstruction(const std::string& path, int line) {
    if (const SourceDocument* open = workspace_.findSource(path);
        open != nullptr && open->editor()->currentInstructionLine() == line)
        return;
    clearCurrentInstruction();
    if (SourceDocument* source = workspace_.opener().reveal(path)) {
        source->editor()->setCurrentInstructionLine(line);
        source->editor()->scrollToLine(line);
    }
}

void SourceMarks::clearCurrentInstruction() {
    for (SourceDocument* source : workspace_.sources())
        source->editor()->setCurrentInstructionLine(0);
}

void SourceMarks::showFault(const std::string& path, int line, const QString& text) {
    clearFault();
    if (SourceDocument* source = workspace_.opener().reveal(path))
        source->editor()->showFault(line, text);
}

void SourceMarks::clearFault() {
    for (SourceDocument* source : workspace_.sources())
        source->editor()->clearFault();
}

void SourceMarks::setBreakpoints(std::vector<Breakpoint> breakpoints) {
    breakpoints_ = std::move(breakpoints);
    for (SourceDocument* source : workspace_.sources())
        applyBreakpoints(source);
}

void SourceMarks::setBreakpointStatuses(std::vector<BreakpointStatus> statuses) {
    if (statuses == statuses_)
        return;
    statuses_ = std::move(statuses);
    for (SourceDocument* source : workspace_.sources())
        source->editor()->gutter().setStatuses(statuses_);
}

void SourceMarks::applyBreakpoints(SourceDocument* source) {
    std::vector<Breakpoint> own;
    std::ranges::copy_if(breakpoints_, std::back_inserter(own),
                         [&](const Breakpoint& b) { return b.kind == BreakKind::Line && b.path == source->path(); });
    source->editor()->gutter().setBreakpoints(own);
    source->editor()->gutter().setStatuses(statuses_);
}

void SourceMarks::moveBreakpoint(int id, int line) {
    for (Breakpoint& breakpoint : breakpoints_) {
        if (breakpoint.id == id)
            breakpoint.line = line;
    }
    emit breakpointMoved(id, line);
}

void SourceMarks::setLiveValueHook(LiveValueHook hook) {
    liveValue_ = std::move(hook);
    for (SourceDocument* source : workspace_.sources())
        source->editor()->tips().setLiveValueHook(liveValue_);
}

} // namespace vt
