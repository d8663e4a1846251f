#include "app/ide/documents/navigator.h"

#include "app/ide/documents/checked_edits.h"
#include "app/ide/documents/missing_include.h"
#include "app/ide/documents/opener.h"
#include "app/ide/documents/program_tracker.h"
#include "app/ide/documents/source_document.h"
#include "app/ide/documents/workspace.h"
#include "core/source/files.h"
#include "widgets/editor/code_editor.h"
#include "widgets/editor/repairs.h"

#include <QInputDialog>

namespace vt {
namespace {

/// Opens the files that hold the uses. Empty if one cannot be opened.
EditsByPath editsForRename(Workspace& workspace, const ProgramIndex& program, const Symbol& symbol,
                           const std::string& newName) {
    EditsByPath edits;
    for (const SymbolUse& use : program.usesOf(symbol)) {
        SourceDocument* document = workspace.findSource(use.location.path);
        if (document == nullptr)
            document = workspace.opener().reveal(use.location.path);
        if (document == nullptr)
            return {};
        const TextRange range = document->editor()->rangeOf(use.location);
        // A use that a macro makes may be reported at the macro's own name, which must stay.
        const Symbol* written = program.symbolNamed(document->editor()->utf8(range));
        if (written == nullptr || written->kind != SymbolKind::Macro || written->name == symbol.name)
            edits[document->path()].changes.push_back({range, newName});
    }
    for (auto& [path, file] : edits) {
        file.before = workspace.findSource(path)->text();
        std::ranges::sort(file.changes, {}, [](const TextEdit& edit) { return edit.range.start; });
    }
    return edits;
}

QString describeRename(const EditsByPath& edits, const QString& newName) {
    std::size_t count = 0;
    for (const auto& entry : edits)
        count += entry.second.changes.size();
    const QString places = count == 1 ? Navigator::tr("1 place") : Navigator::tr("%1 places").arg(count);
    const QString files = edits.size() == 1 ? QString() : Navigator::tr(" in %1 files").arg(edits.size());
    return Navigator::tr("Renamed to %1 at %2%3").arg(newName, places, files);
}

} // namespace

Navigator::Navigator(Workspace& workspace) : QObject(&workspace), workspace_(workspace) {}

void Navigator::withProgram(const Location& place, const std::function<void(const ProgramIndex&)>& act) {
    if (SourceDocument* document = workspace_.findSource(place.path))
        workspace_.programs().whenAssembled(workspace_.programs().ownerOf(document), act);
}

void Navigator::repair(SourceDocument& document) {
    const Location place = document.cursor();
    withProgram(place, [this, place, asked = document.text()](const ProgramIndex& program) {
        SourceDocument* stillOpen = workspace_.findSource(place.path);
        if (stillOpen == nullptr)
            return;
        if (stillOpen->text() != asked || program.file(place.path) == nullptr)
            emit message(tr("The text has changed; nothing was repaired"));
        else
            emit message(repairProblemAt(place, program, *stillOpen->editor()));
    });
}

void Navigator::withSymbol(const Location& place, const SymbolCallback& act) {
    withProgram(place, [this, place, act](const ProgramIndex& program) {
        if (const Symbol* symbol = program.symbolAt(place))
            act(program, *symbol);
        else
            emit message(tr("The cursor is not on a name that the program defines"));
    });
}

void Navigator::goToDefinition(SourceDocument& document) {
    withProgram(document.cursor(), [this, place = document.cursor()](const ProgramIndex& program) {
        std::optional<Location> destination;
        if (const Symbol* symbol = program.symbolAt(place))
            destination = program.definitionOf(*symbol);
        else if (const auto included = program.includedAt(place))
            destination = Location{*included, 1};
        if (destination)
            jump(place, *destination);
        else if (const auto missing = missingIncludeAt(workspace_, program, place))
            createInclude(place, *missing);
        else
            emit message(tr("Nothing at the cursor has a definition in the source"));
    });
}

void Navigator::jump(const Location& from, const Location& to) {
    trail_.push_back(from);
    workspace_.showLocation(to);
}

void Navigator::createInclude(const Location& place, const std::string& path) {
    if (const SourceDocument* includer = workspace_.findSource(place.path); includer->kind() != Document::Kind::File) {
        emit message(tr("Save %1 first, so that what it includes has a folder to go in").arg(includer->name()));
        return;
    }
    if (!offerToCreateInclude(workspace_, path))
        return;
    // Only as part of the program does the new file open in that program's language.
    workspace_.programs().invalidate(place.path);
    withProgram(place, [this, place, path](const ProgramIndex&) { jump(place, {canonicalPath(path), 1}); });
}

void Navigator::goBack() {
    if (trail_.empty())
        return;
    const Location place = trail_.back();
    trail_.pop_back();
    workspace_.showLocation(place);
}

void Navigator::findUses(SourceDocument& document) {
    withSymbol(document.cursor(), [this](const ProgramIndex& program, const Symbol& symbol) {
        emit usesFound(QString::fromStdString(symbol.name), program.usesOf(symbol));
    });
}

void Navigator::rename(SourceDocument& document) {
    withSymbol(document.cursor(), [this, place = document.cursor()](const ProgramIndex& program, const Symbol& symbol) {
        const QString name = QString::fromStdString(symbol.name);
        if (symbol.isBuiltIn || !program.definitionOf(symbol))
            emit message(tr("%1 is built in and cannot be renamed").arg(name));
        else
            askNewName(place, name, name, {});
    });
}

void Navigator::askNewName(const Location& place, const QString& oldName, const QString& suggestion,
                           const QString& refusal) {
    const QString question = tr("New name for <b>%1</b>:").arg(oldName.toHtmlEscaped());
    const QString label = refusal.isEmpty() ? question : "<p>" + refusal.toHtmlEscaped() + "</p>" + question;
    const QString newName =
        QInputDialog::getText(&workspace_, tr("Rename"), label, QLineEdit::Normal, suggestion).trimmed();
    if (newName.isEmpty() || newName == oldName)
        return;
    // Looked up again, because a file may have been reloaded while the dialog was open.
    withSymbol(place, [this, place, oldName, newName](const ProgramIndex& program, const Symbol& symbol) {
        if (symbol.name != oldName.toStdString()) {
            emit message(tr("The text has changed; nothing was renamed"));
            return;
        }
        if (const QString reason = beginRename(place, program, symbol, newName); !reason.isEmpty())
            askNewName(place, oldName, newName, reason);
    });
}

QString Navigator::beginRename(const Location& place, const ProgramIndex& program, const Symbol& symbol,
                               const QString& shown) {
    SourceDocument* document = workspace_.findSource(place.path);
    const Target& target = workspace_.programs().ownerOf(document)->target();
    const std::string newName = shown.toStdString();
    if (!target.isValidName(newName))
        return tr("“%1” is reserved, or is not a name in %2.").arg(shown, target.info().name.c_str());
    if (program.symbolNamed(newName) != nullptr)
        return tr("“%1” is already taken.").arg(shown);

    const EditsByPath edits = editsForRename(workspace_, program, symbol, newName);
    workspace_.setCurrentDocument(document);
    if (edits.empty())
        return tr("Not every file that uses the name can be opened.");
    const QString oldName = QString::fromStdString(symbol.name);
    const auto finish = [this, place, edits, oldName, shown, &target, paths = program.paths()](EditsOutcome outcome) {
        switch (outcome) {
        case EditsOutcome::Applied:
            emit message(describeRename(edits, shown));
            emit renamed(paths, &target, oldName, shown);
            break;
        case EditsOutcome::WouldChangeMeaning:
            askNewName(place, oldName, shown,
                       tr("With “%1” the program would no longer assemble to the same bytes.").arg(shown));
            break;
        case EditsOutcome::Outdated: emit message(tr("The text has changed; nothing was renamed")); break;
        }
    };
    applyIfMeaningIsKept(workspace_, target, program.program(), edits, finish);
    return {};
}

} // namespace vt
