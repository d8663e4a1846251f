#include "app/ide/documents/checked_edits.h"

#include "app/ide/documents/source_document.h"
#include "app/ide/documents/workspace.h"
#include "app/workers/assembly_worker.h"
#include "core/source/error.h"
#include "widgets/editor/code_editor.h"

namespace vt {
namespace {

long errorCountOf(const Program& program) {
    return std::ranges::count(program.diagnostics, Severity::Error, &Diagnostic::severity);
}

/// Each language has its own rules on names and columns, so the assembler is the judge.
bool keepsMeaning(SourceLoader loader, const Target& target, const Program& before, const EditsByPath& edits) {
    for (const auto& [path, file] : edits)
        loader.setBuffer(path, withEdits(file.before, file.changes));
    AssemblyOptions options;
    for (const auto& file : before.files)
        options.libraries.push_back(file->path());
    try {
        const Program after = target.assemble(before.files.front()->path(), loader, options);
        return errorCountOf(after) <= errorCountOf(before) && (!before.ok() || after.bytes == before.bytes);
    } catch (const Error&) {
        return false;
    }
}

bool stillFit(const Workspace& workspace, const EditsByPath& edits) {
    return std::ranges::all_of(edits, [&](const auto& entry) {
        const SourceDocument* document = workspace.findSource(entry.first);
        return document != nullptr && document->text() == entry.second.before;
    });
}

} // namespace

void applyIfMeaningIsKept(Workspace& workspace, const Target& target, std::shared_ptr<const Program> program,
                          const EditsByPath& edits, std::function<void(EditsOutcome)> done) {
    const auto judge = [loader = workspace.loader(), &target, before = std::move(program), edits] {
        return keepsMeaning(loader, target, *before, edits);
    };
    workspace.assembler().run(&workspace, judge, [&workspace, edits, done = std::move(done)](bool isSafe) {
        if (!stillFit(workspace, edits)) {
            done(EditsOutcome::Outdated);
        } else if (!isSafe) {
            done(EditsOutcome::WouldChangeMeaning);
        } else {
            for (const auto& [path, file] : edits)
                workspace.findSource(path)->editor()->applyEdits(file.changes);
            done(EditsOutcome::Applied);
        }
    });
}

} // namespace vt
