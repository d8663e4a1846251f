#include "app/ide/documents/source_formatter.h"

#include "app/ide/documents/checked_edits.h"
#include "app/ide/documents/program_tracker.h"
#include "app/ide/documents/source_document.h"
#include "app/ide/documents/workspace.h"
#include "widgets/editor/code_editor.h"
#include "widgets/editor/formatting.h"

namespace vt {

SourceFormatter::SourceFormatter(Workspace& workspace) : QObject(&workspace), workspace_(workspace) {
    connect(this, &SourceFormatter::message, &workspace, &Workspace::message);
}

void SourceFormatter::format(SourceDocument& document) {
    ProgramTracker& programs = workspace_.programs();
    programs.whenAssembled(programs.ownerOf(&document), [this, path = document.path()](const ProgramIndex& program) {
        SourceDocument* stillOpen = workspace_.findSource(path);
        if (stillOpen == nullptr)
            return;
        // It has just left that program, which can no longer vouch for it.
        if (program.file(path) == nullptr)
            emit message(tr("The text has changed; nothing was formatted"));
        else
            formatAsPartOf(program, *stillOpen);
    });
}

void SourceFormatter::formatAsPartOf(const ProgramIndex& program, SourceDocument& document) {
    const Target& target = workspace_.programs().ownerOf(&document)->target();
    FileEdits file = {document.text(), {}};
    file.changes =
        formattingEdits(file.before, target, program.tabStopsIn(document.path()), document.editor()->usesTabs());
    const QString name = document.name();
    if (file.changes.empty()) {
        emit message(tr("%1 is formatted already").arg(name));
        return;
    }
    const auto report = [this, name](EditsOutcome outcome) {
        switch (outcome) {
        case EditsOutcome::Applied: emit message(tr("Formatted %1").arg(name)); break;
        case EditsOutcome::WouldChangeMeaning:
            emit message(tr("%1 was left as it is: formatted, it would not assemble to the same bytes").arg(name));
            break;
        case EditsOutcome::Outdated: emit message(tr("The text has changed; nothing was formatted")); break;
        }
    };
    applyIfMeaningIsKept(workspace_, target, program.program(), {{document.path(), std::move(file)}}, report);
}

} // namespace vt
