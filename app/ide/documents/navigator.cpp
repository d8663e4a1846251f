#include "app/ide/documents/navigator.h"

#include "app/ide/documents/opener.h"
#include "app/ide/documents/program_tracker.h"
#include "app/ide/documents/source_document.h"
#include "app/ide/documents/workspace.h"
#include "app/workers/assembly_worker.h"
#include "core/source/error.h"
#include "widgets/editor/code_editor.h"

#include <QInputDialog>

namespace vt {
namespace {

struct FileEdits {
    /// The text that they are for.
    std::string before;
    std::vector<TextEdit> changes;
};
using EditsByPath = std::map<std::string, FileEdits>;

std::string withEdits(const std::string& text, const std::vector<TextEdit>& edits) {
    std::string result;
    std::size_t copied = 0;
    for (const TextEdit& edit : edits) {
        result.append(text, copied, static_cast<std::size_t>(edit.range.start) - copied).append(edit.text);
        copied = static_cast<std::size_t>(edit.range.end);
    }
    return result.append(text, copied);
}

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

long errorCountOf(const Program& program) {
    return std::ranges::count(program.diagnostics, Severity::Error, &Diagnostic::severity);
}

/// Each language has its own rules on which names clash, so the assembler is the judge.
bool keepsMeaning(SourceLoader loader, const Target& target, const Program& before, const EditsByPath& edits) {
    for (const auto& [path, file] : edits)
        loader.setBuffer(path, withEdits(file.before, file.changes));
    try {
        const Program after = target.assemble(before.files.front()->path(), loader, {});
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

/// Returns what to tell the user.
QString applyRename(const Workspace& workspace, const EditsByPath& edits, const QString& newName) {
    std::size_t count = 0;
    for (const auto& [path, file] : edits) {
        workspace.findSource(path)->editor()->applyEdits(file.changes);
        count += file.changes.size();
    }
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
        if (!destination) {
            emit message(tr("Nothing at the cursor has a definition in the source"));
            return;
        }
        trail_.push_back(place);
        workspace_.showLocation(*destination);
    });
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
    const auto judge = [loader = workspace_.loader(), &target, before = program.program(), edits] {
        return keepsMeaning(loader, target, *before, edits);
    };
    const QString oldName = QString::fromStdString(symbol.name);
    const auto finish = [this, place, edits, oldName, shown, &target, paths = program.paths()](bool isSafe) {
        if (!isSafe) {
            askNewName(place, oldName, shown,
                       tr("With “%1” the program would no longer assemble to the same bytes.").arg(shown));
        } else if (!stillFit(workspace_, edits)) {
            emit message(tr("The text has changed; nothing was renamed"));
        } else {
            emit message(applyRename(workspace_, edits, shown));
            emit renamed(paths, &target, oldName, shown);
        }
    };
    workspace_.assembler().run(this, judge, finish);
    return {};
}

} // namespace vt
